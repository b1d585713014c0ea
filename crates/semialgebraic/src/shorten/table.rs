//! A short formula in the signs of some polynomials that is true on some rows and false on the others.

use std::cmp::Ordering;
use std::ops::Not;

use dispgb_formula::{Formula, Signs};

/// The most rows that each start a conjunction, of which the best is kept.
const SEEDS: usize = 12;

/// A column, and the signs that it may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal(pub(super) usize, pub(super) Signs);

impl Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal(self.0, !self.1)
    }
}

/// The sign of each column at one point.
pub(super) type Row<'a> = &'a [Ordering];

impl Literal {
    fn holds(self, row: Row) -> bool {
        self.1.allows(row[self.0])
    }
}

fn holds(formula: &Formula<Literal>, row: Row) -> bool {
    formula.value(&mut |literal| Some(literal.holds(row))) == Some(true)
}

/// The columns that may be used, and what an atom in each column costs.
pub(super) struct Table<'a> {
    pub(super) columns: &'a [usize],
    pub(super) costs: &'a [u64],
}

impl Table<'_> {
    pub(super) fn cost(&self, formula: &Formula<Literal>) -> u64 {
        formula.atoms().map(|literal| self.costs[literal.0]).sum()
    }

    /// A formula that holds on `yes` and fails on `no`, from which no part can go. The columns must tell
    /// them apart. Of a formula and its dual, it is the cheaper one.
    pub(super) fn formula(&self, yes: &[Row], no: &[Row]) -> Option<Formula<Literal>> {
        let both = [self.build(yes, no), self.build(no, yes).map(Not::not)];
        let is_right = |f: &Formula<Literal>| {
            yes.iter().all(|row| holds(f, row)) && !no.iter().any(|row| holds(f, row))
        };
        let tidy = |formula: Formula<Literal>| {
            let Ok(found) = formula.pruned(&mut |f| Ok::<_, std::convert::Infallible>(is_right(f)));
            found
        };
        both.into_iter().flatten().map(tidy).min_by_key(|formula| self.cost(formula))
    }

    /// The literal that holds on all of `yes` and rules out the most of `no` for its cost, with that ratio.
    fn necessary(&self, yes: &[Row], no: &[Row]) -> Option<(u64, Literal)> {
        let worth = |&column: &usize| {
            let literal = Literal(column, yes.iter().map(|row| row[column]).collect());
            let gain = no.iter().filter(|row| !literal.holds(row)).count() as u64;
            (gain > 0).then(|| ((gain << 32) / no.len() as u64 / self.costs[column], literal))
        };
        self.columns.iter().rev().filter_map(worth).max_by_key(|own| own.0)
    }

    fn build(&self, yes: &[Row], no: &[Row]) -> Option<Formula<Literal>> {
        if yes.is_empty() || no.is_empty() {
            return Some((!yes.is_empty()).into());
        }
        let rest = |rows: &[_], literal: Literal| {
            Vec::from_iter(rows.iter().copied().filter(|row: &Row| literal.holds(row)))
        };
        if let Some((_, literal)) = self.necessary(yes, no) {
            return Some(Formula::Atom(literal) & self.build(yes, &rest(no, literal))?);
        } else if let Some((_, literal)) = self.necessary(no, yes) {
            return Some(Formula::Atom(!literal) | self.build(&rest(yes, literal), no)?);
        }
        let seeds = yes.iter().step_by(yes.len().div_ceil(SEEDS));
        let worth = |cube: &Formula<Literal>| {
            ((yes.iter().filter(|row| holds(cube, row)).count() as u64) << 32) / self.cost(cube)
        };
        let cube = seeds.filter_map(|seed| self.conjunction(seed, yes, no)).max_by_key(worth)?;
        let left = Vec::from_iter(yes.iter().copied().filter(|row| !holds(&cube, row)));
        Some(cube | self.build(&left, no)?)
    }

    /// A conjunction that holds on a row and on many of `yes`, and on none of `no`.
    fn conjunction(&self, seed: Row, yes: &[Row], no: &[Row]) -> Option<Formula<Literal>> {
        let (mut yes, mut rivals, mut cube) = (yes.to_vec(), no.to_vec(), Vec::<Literal>::new());
        let relations = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE]
            .into_iter()
            .flat_map(|signs| [signs, !signs]);
        while !rivals.is_empty() {
            let all = self
                .columns
                .iter()
                .flat_map(|&column| relations.clone().map(move |signs| Literal(column, signs)));
            let worth = |literal: Literal| {
                let count =
                    |rows: &[Row]| rows.iter().filter(|row| literal.holds(row)).count() as u64;
                let gain = rivals.len() as u64 - count(&rivals);
                (gain > 0).then(|| {
                    (((gain * count(&yes)) << 16) / self.costs[literal.0], !literal.1, literal)
                })
            };
            let (.., best) = all.filter(|literal| literal.holds(seed)).filter_map(worth).max()?;
            [&mut yes, &mut rivals].into_iter().for_each(|rows| rows.retain(|row| best.holds(row)));
            match cube.iter_mut().find(|own| own.0 == best.0) {
                Some(own) => own.1 = own.1 & best.1,
                None => cube.push(best),
            }
        }
        for index in (0..cube.len()).rev() {
            let literal = cube.remove(index);
            if no.iter().any(|row| cube.iter().all(|own| own.holds(row))) {
                cube.insert(index, literal);
            }
        }
        Some(Formula::all(cube.into_iter().map(Formula::Atom)))
    }
}
