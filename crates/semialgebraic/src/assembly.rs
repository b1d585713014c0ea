//! From conjunctions and rows to the region of each label.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use dispgb_arith::Rational;
use dispgb_formula::Signs;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_real::{Decimal, Sample};
use dispgb_spec::listed;

use crate::clauses::{bound, multiply};
use crate::cover::{Survey, Term, Test};
use crate::feature::{Feature, size};
use crate::locator::RootCache;
use crate::pieces::DIGITS;
use crate::region::{Clause, Condition, Coordinate, RealPiece, Region};
use crate::{Key, Label, Strata};

/// The greatest size of the equations of a hole for which a shorter description is sought.
const SHORT: u64 = 40;

/// Finds short conditions for labelled strata.
pub struct Assembly<'a> {
    /// The assumed set is their union. Each asks that some polynomials be `=`, `!=`, `>` or `>=` 0.
    pub alternatives: &'a [Vec<(Poly, Signs)>],
    /// The ring of the answer.
    pub target: &'a Ring,
    /// The context that it computes in.
    pub context: &'a Context,
}

/// The regions of some labels. With `open`, they partition the assumed set.
#[derive(Clone, Debug)]
pub struct Description<L> {
    /// Each label once, ascending, with its region and the strata in which it occurs.
    pub regions: Vec<(L, Region, Vec<Key>)>,
    /// What is undecided, with the assumptions among its conditions.
    pub open: Vec<RealPiece>,
    /// The varieties whose assumed parts are `open`, each by the generators of its prime.
    pub undecided: Vec<Vec<Poly>>,
    /// In a plane, the points that are strata of their own, nearly.
    pub points: Vec<(L, Vec<Decimal>)>,
}

/// About the room that a point takes on a page.
pub fn length<'a>(point: impl IntoIterator<Item = &'a Rational>) -> u64 {
    let own = |x: &Rational| {
        2 * (x.numerator().bits() + x.denominator().bits()) + u64::from(*x < Rational::ZERO)
    };
    point.into_iter().map(own).sum()
}

fn add<T: PartialEq>(list: &mut Vec<T>, item: T) {
    list.extend((!list.contains(&item)).then_some(item));
}

impl Assembly<'_> {
    fn moved(&self, f: &Poly) -> Result<Poly> {
        Ok(f.to_ring(self.target)?)
    }

    fn generators(&self, prime: &PrimeIdeal) -> Result<Vec<Poly>> {
        let all = prime.generators().iter().map(|g| Ok(self.moved(g)?.primitive()));
        Ok(listed(&all.collect::<Result<Vec<Poly>>>()?))
    }

    /// The equations of those varieties that have one.
    pub fn walls(&self, primes: &[PrimeIdeal]) -> Result<Vec<Poly>> {
        let single = primes.iter().filter(|prime| prime.generators().len() == 1);
        Ok(single.map(|prime| self.generators(prime)).collect::<Result<Vec<_>>>()?.concat())
    }

    fn variety(&self, prime: &PrimeIdeal) -> Result<RealPiece> {
        let mut piece = RealPiece::default();
        piece.piece.zero = self.generators(prime)?;
        Ok(piece)
    }

    fn add_sign(&self, piece: &mut RealPiece, f: &Poly, wanted: Signs) -> Result<()> {
        let f = self.moved(f)?;
        match wanted {
            Signs::ZERO if f.is_zero() => {}
            Signs::ZERO => add(&mut piece.piece.zero, f.primitive()),
            Signs::NONZERO => add(&mut piece.piece.except, vec![f.primitive()]),
            _ => add(&mut piece.positive, f),
        }
        Ok(())
    }

    /// The assumed parts of the varieties.
    pub fn open<L>(&self, primes: &[PrimeIdeal]) -> Result<Description<L>> {
        let (regions, open, undecided, points) = Default::default();
        let mut found = Description { regions, open, undecided, points };
        for prime in primes {
            let before = found.open.len();
            'alternatives: for all in self.alternatives {
                let mut pieces = vec![self.variety(prime)?];
                for (f, wanted) in all {
                    match (prime.contains(f, self.context)?, *wanted) {
                        (true, _) if wanted.is_strict() => continue 'alternatives,
                        (true, _) => continue,
                        (false, Signs::NONNEGATIVE) => pieces.extend_from_within(..),
                        (false, _) => {}
                    }
                    let half =
                        if *wanted == Signs::NONNEGATIVE { pieces.len() / 2 } else { usize::MAX };
                    for (index, piece) in pieces.iter_mut().enumerate() {
                        self.add_sign(piece, f, if index < half { *wanted } else { Signs::ZERO })?;
                    }
                }
                found.open.extend(pieces);
            }
            if found.open.len() > before {
                found.undecided.push(self.generators(prime)?);
            }
        }
        Ok(found)
    }

    /// The regions of all strata that are reached from the `root`.
    pub fn describe<L: Label>(&self, strata: &Strata<L>, root: &Key) -> Result<Description<L>> {
        let survey = &Survey::new(strata, root, self.context)?;
        let (mut found, terms) = (self.open(&survey.open)?, survey.terms()?);
        let (variables, assumed) = (self.target.variables(), self.assumed()?);
        let locator = RootCache::default();
        for label in BTreeSet::from_iter(terms.iter().map(|term| term.label)) {
            let rows = || survey.rows.iter().filter(|(.., row)| row.label == label);
            let mut region = Region::default();
            for term in terms.iter().filter(|term| term.label == label) {
                add(&mut region.clauses, self.clause(term, survey)?);
                for mut piece in self.pieces(term, survey)? {
                    if variables > 1 {
                        self.prefer_signs(&mut piece, &locator)?;
                    }
                    add(&mut region.pieces, piece);
                }
            }
            for (.., row) in
                rows().filter(|own| variables == 2 && own.0.prime.dimension() == Some(0))
            {
                for sample in &row.samples {
                    add(&mut found.points, (label, self.decimals(sample)?));
                }
            }
            multiply(&mut region.clauses);
            for clause in &mut region.clauses {
                // One parameter has its stretches, which are made of the pieces.
                for variable in (0..variables).rev().filter(|_| variables > 1) {
                    bound(clause, variable, &assumed, self.context)?;
                }
            }
            let samples = rows()
                .flat_map(|(key, _, row)| row.samples.iter().map(|s| (key.prime.dimension(), s)));
            region.example = self.example(&region, samples.collect(), &locator)?;
            found.regions.push((label, region, rows().map(|own| own.0.clone()).collect()));
        }
        Ok(found)
    }

    /// The conditions that every alternative has.
    fn assumed(&self) -> Result<Vec<Condition>> {
        let all = self.alternatives;
        let shared = all.iter().take(1).flatten().filter(|c| all.iter().all(|own| own.contains(c)));
        let condition = |(f, wanted): &(Poly, Signs)| {
            Ok(Condition::Sign(self.moved(f)?, wanted.iter().collect()))
        };
        shared.map(condition).collect()
    }

    fn clause<L>(&self, term: &Term<L>, survey: &Survey<L>) -> Result<Clause> {
        let (mut conditions, mut zero) = (Vec::new(), self.generators(&term.prime)?);
        let mut places = Vec::new();
        for (test, allowed) in term.tests.iter().rev() {
            match test {
                Test::Outside(hole) => {
                    conditions.push(match &self.briefly_beyond(hole, &term.prime)?[..] {
                        [f] => Condition::Sign(f.clone(), vec![Ordering::Less, Ordering::Greater]),
                        polys => Condition::Outside(polys.to_vec()),
                    })
                }
                Test::Feature(Feature::Sign(f)) if *allowed == [0] => {
                    add(&mut zero, self.moved(f)?.primitive())
                }
                Test::Feature(Feature::Sign(f)) => conditions.push(Condition::Sign(
                    self.moved(f)?,
                    allowed.iter().map(|sign| sign.cmp(&0)).collect(),
                )),
                Test::Feature(Feature::Below(f, variable)) => places.push((f, *variable, allowed)),
            }
        }
        for (f, variable, allowed) in places {
            let (poly, range) = (
                self.moved(f)?.primitive(),
                allowed[0] as usize..=allowed[allowed.len() - 1] as usize,
            );
            let is_root = zero.contains(&poly) || term.prime.contains(f, self.context)?;
            let is_own = |g: &Poly| g.clone().primitive() == poly;
            let is_strict = !is_root && (survey.open.iter().any(|hole| hole.generators() == [f.clone()])
                || conditions.iter().any(|c| matches!(c, Condition::Sign(g, orders) if is_own(g) && !orders.contains(&Ordering::Equal))));
            zero.retain(|g| *g != poly || allowed.len() > 1);
            conditions.push(Condition::RootsBelow { poly, variable, range, is_root, is_strict });
        }
        Ok(Clause { zero, conditions })
    }

    /// The generators of a hole that do not vanish on all of a variety.
    fn beyond(&self, hole: &PrimeIdeal, variety: &PrimeIdeal) -> Result<Vec<Poly>> {
        let mut rest = Vec::new();
        for g in hole.generators() {
            if !variety.contains(g, self.context)? {
                rest.push(self.moved(g)?.primitive());
            }
        }
        Ok(listed(&rest))
    }

    /// The same zeros on the variety by fewer and shorter polynomials, where those are cheap to find.
    fn briefly_beyond(&self, hole: &PrimeIdeal, variety: &PrimeIdeal) -> Result<Vec<Poly>> {
        let (all, context) = (self.beyond(hole, variety)?, self.context);
        if all.len() < 2
            || hole.generators().iter().chain(variety.generators()).any(|f| size(f) > SHORT)
        {
            return Ok(all);
        }
        let forms = hole.generators().iter().map(|f| variety.normal_form(f, context));
        let mut forms = forms.collect::<Result<Vec<Poly>>>()?;
        forms.sort_by_key(size);
        let (mut known, mut kept) = (variety.ideal().clone(), Vec::new());
        for f in forms {
            if !known.radical_contains(&f, context)? {
                known = known.extend([f.clone()], context)?;
                kept.push(self.moved(&f)?.squarefree_part_within(context.budget())?);
            }
        }
        let room = |polys: &[Poly]| polys.iter().map(size).sum::<u64>();
        Ok(if room(&kept) < room(&all) { listed(&kept) } else { all })
    }

    /// A piece for each alternative and each choice among the allowed values that some row makes.
    fn pieces<L>(&self, term: &Term<L>, survey: &Survey<L>) -> Result<Vec<RealPiece>> {
        let mut choices = BTreeSet::new();
        for (id, values) in &term.covered {
            let (_, stratum, row) = survey.rows[*id];
            // 2 stands for either sign.
            let merged = |(value, (test, allowed)): (&i16, &(Test, Vec<i16>))| match test {
                Test::Feature(Feature::Sign(_)) if *allowed == [-1, 1] => 2,
                _ => *value,
            };
            let values: Vec<i16> = values.iter().zip(&term.tests).map(merged).collect();
            for &alternative in &row.alternatives {
                let is_end = |(f, wanted): &(Poly, Signs)| {
                    let column = stratum
                        .features
                        .iter()
                        .position(|a| matches!(a, Feature::Sign(g) if g == f));
                    *wanted == Signs::NONNEGATIVE && column.is_none_or(|k| row.values[k] == 0)
                };
                let ends: Vec<bool> = self.alternatives[alternative].iter().map(is_end).collect();
                choices.insert((alternative, ends, values.clone()));
            }
        }
        let mut pieces = Vec::new();
        for (alternative, ends, values) in choices {
            let (mut piece, mut nonzero) = (self.variety(&term.prime)?, Vec::new());
            for ((f, wanted), is_end) in self.alternatives[alternative].iter().zip(ends) {
                if !term.prime.contains(f, self.context)? {
                    self.add_sign(&mut piece, f, if is_end { Signs::ZERO } else { *wanted })?;
                }
            }
            for ((test, _), value) in term.tests.iter().zip(values).rev() {
                match (test, value) {
                    (Test::Outside(hole), _) => {
                        add(&mut piece.piece.except, self.beyond(hole, &term.prime)?)
                    }
                    (Test::Feature(Feature::Below(f, variable)), _) => piece.roots_below.push((
                        self.moved(f)?.primitive(),
                        *variable,
                        value as usize,
                    )),
                    (Test::Feature(Feature::Sign(f)), 0) => {
                        self.add_sign(&mut piece, f, Signs::ZERO)?
                    }
                    (Test::Feature(Feature::Sign(f)), sign) => {
                        nonzero.push(f);
                        let wanted = if sign == 2 { Signs::NONZERO } else { Signs::POSITIVE };
                        self.add_sign(&mut piece, &if sign < 0 { -f } else { f.clone() }, wanted)?
                    }
                }
            }
            for hole in survey.open.iter().filter(|_| term.prime.dimension() > Some(0)) {
                if !matches!(hole.generators(), [f] if nonzero.contains(&f)) {
                    add(&mut piece.piece.except, self.beyond(hole, &term.prime)?);
                }
            }
            pieces.push(piece);
        }
        Ok(pieces)
    }

    /// Puts signs, which are cheaper to check, for the places among constant roots that the piece leaves out.
    fn prefer_signs(&self, piece: &mut RealPiece, locator: &RootCache) -> Result<()> {
        for (f, variable, count) in std::mem::take(&mut piece.roots_below) {
            let is_own = |g: &Poly| *g == f || -g == f;
            let is_hole = |hole: &Vec<Poly>| matches!(&hole[..], [g] if is_own(g));
            let is_off =
                piece.positive.iter().any(is_own) || piece.piece.except.iter().any(is_hole);
            if is_off && f.support() == [variable] {
                piece.piece.except.retain(|hole| !is_hole(hole));
                for g in locator.gap(&f, variable, count, self.context.budget())? {
                    add(&mut piece.positive, g);
                }
            } else {
                piece.roots_below.push((f, variable, count));
            }
        }
        piece.positive.sort_by_cached_key(size);
        Ok(())
    }

    fn decimals(&self, sample: &Sample) -> Result<Vec<Decimal>> {
        let (mut sample, all) = (sample.clone(), 0..self.target.variables());
        all.map(|v| sample.decimal(v, DIGITS, self.context.budget())).collect()
    }

    /// A rational point before any other, then one of a large variety, and then a short one.
    fn example(
        &self,
        region: &Region,
        mut samples: Vec<(Option<usize>, &Sample)>,
        locator: &RootCache,
    ) -> Result<Option<Vec<Coordinate>>> {
        let all = 0..self.target.variables();
        let exact = |sample: &Sample| -> Option<Vec<Rational>> {
            all.clone().map(|v| sample.rational(v).cloned()).collect()
        };
        samples.sort_by_cached_key(|(dimension, sample)| {
            let known = all.clone().filter_map(|v| sample.rational(v));
            (exact(sample).is_none(), std::cmp::Reverse(*dimension), length(known))
        });
        for (_, sample) in samples {
            let Some(point) = exact(sample) else {
                let coordinate = |(v, near)| {
                    sample.rational(v).cloned().map_or(Coordinate::Near(near), Coordinate::Exact)
                };
                return Ok(Some(
                    self.decimals(sample)?.into_iter().enumerate().map(coordinate).collect(),
                ));
            };
            for piece in &region.pieces {
                if locator.holds(piece, &point, self.context.budget())? {
                    return Ok(Some(point.into_iter().map(Coordinate::Exact).collect()));
                }
            }
        }
        Ok(None)
    }
}
