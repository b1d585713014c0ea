//! Formulas as unions of pieces or of clauses, and back.

use std::cmp::Ordering;

use dispgb_arith::Rational;
use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::{Error, Result};
use dispgb_poly::Poly;
use dispgb_real::Tower;

use crate::feature::size;
use crate::reasoner::Reasoner;
use crate::region::{Clause, Condition, Coordinate, RealPiece, Region};
use crate::simplify::Scope;

/// The work of the check that a piece has a point. Without it a needless piece may stay.
const CHECK: u64 = 5_000_000;
/// The work of each search for shorter clauses. It is about a tenth of what a textbook count takes to print.
const REWORDING: u64 = 20_000_000;
/// The digits of a coordinate that is not rational.
pub(crate) const DIGITS: u32 = 8;

impl Reasoner {
    /// The region of a short formula without quantifiers, within some assumptions.
    pub fn region(&self, formula: &Formula, assumed: &Formula) -> Result<Region> {
        let whole = formula.clone() & assumed.clone();
        let pieces = self.pieces(&whole)?;
        let clauses = match formula.alternatives(pieces.len().max(1) * 4) {
            Some(all) => all.into_iter().map(Clause::of).collect(),
            None => pieces.iter().map(|piece| Clause::of(&piece.atoms())).collect(),
        };
        Ok(Region { pieces, clauses, example: self.example(&whole)? })
    }

    /// A point of a formula, with a coordinate for each variable of the ring, if it has any.
    pub fn example(&self, formula: &Formula) -> Result<Option<Vec<Coordinate>>> {
        let Some(mut point) = self.satisfy(formula, &Tower::new(self.ring()))? else {
            return Ok(None);
        };
        let coordinate = |variable: usize| {
            if point.level([variable]).is_none() {
                return Ok(Coordinate::Exact(Rational::ZERO));
            }
            let mut number = point.number(variable, self.context())?;
            Ok(match number.to_rational() {
                Some(value) => Coordinate::Exact(value.clone()),
                None => Coordinate::Near(number.decimal(DIGITS, self.budget())?),
            })
        };
        (0..self.ring().variables()).map(coordinate).collect::<Result<_>>().map(Some)
    }

    /// Clauses with the same union within some assumptions, which are shorter if a short search finds any.
    pub fn reworded(&self, clauses: &[Clause], assumed: &Formula) -> Result<Vec<Clause>> {
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        for clause in clauses {
            match clause.formula()? {
                Some(formula) => plain.push(formula),
                None => others.push(clause.clone()),
            }
        }
        let given = Formula::any(plain);
        if given.atoms().count() < 2 {
            return Ok(clauses.to_vec());
        }
        let scope = Scope::default();
        let candidates = [
            self.attempt(REWORDING, |own| own.simplify(&given, &scope))?,
            self.attempt(REWORDING, |own| own.shorten(&given, assumed))?,
        ];
        let cost = |atom: &Atom| 20 + size(&atom.poly);
        let total = |all: &Vec<Vec<&Atom>>| all.iter().flatten().copied().map(cost).sum::<u64>();
        let shortest = candidates.iter().flatten().filter_map(|own| own.alternatives(64));
        Ok(match shortest.min_by_key(total) {
            Some(all) if total(&all) < given.atoms().map(cost).sum::<u64>() => {
                all.into_iter().map(Clause::of).chain(others).collect()
            }
            _ => clauses.to_vec(),
        })
    }

    /// Pieces whose union is the set of a formula without quantifiers.
    pub fn pieces(&self, formula: &Formula) -> Result<Vec<RealPiece>> {
        let (mut waiting, mut all) = (vec![(Vec::<Atom>::new(), formula.clone())], Vec::new());
        while let Some((mut atoms, formula)) = waiting.pop() {
            let rest = self.simplify(&formula, &Scope::default().with(&atoms))?;
            let is_plain = |part: &&Formula| {
                part.as_atom()
                    .is_some_and(|atom| atom.signs == Signs::ZERO || atom.signs.is_strict())
            };
            let (plain, mut open): (Vec<&Formula>, Vec<&Formula>) =
                rest.conjuncts().iter().partition(is_plain);
            atoms.extend(plain.into_iter().flat_map(Formula::atoms).cloned());
            let whole = Formula::all(
                atoms.iter().cloned().map(Formula::Atom).chain(open.iter().copied().cloned()),
            );
            if let Some(None) =
                self.attempt(CHECK, |own| own.satisfy(&whole, &Tower::new(own.ring())))?
            {
                continue;
            }
            let cases = match open.pop() {
                Some(Formula::Atom(Atom { poly, signs })) => {
                    signs.iter().map(|sign| Formula::sign(poly.clone(), sign.into())).collect()
                }
                Some(Formula::Or(parts)) => parts.clone(),
                Some(_) => return Err(Error::Failed("a piece has a quantifier".into())),
                None => {
                    all.push(piece(atoms));
                    continue;
                }
            };
            let open = Formula::all(open.into_iter().cloned());
            waiting
                .extend(cases.into_iter().rev().map(|case| (atoms.clone(), case & open.clone())));
        }
        Ok(all)
    }
}

/// The piece of some equations and strict atoms.
fn piece(atoms: Vec<Atom>) -> RealPiece {
    let mut own = RealPiece::default();
    for Atom { poly, signs } in atoms {
        match signs {
            Signs::ZERO => own.piece.zero.push(poly),
            Signs::NONZERO => own.piece.except.push(vec![poly]),
            _ => own.positive.push(if signs.allows(Ordering::Less) { -&poly } else { poly }),
        }
    }
    own
}

impl RealPiece {
    /// The atoms of a piece that [`piece`] has made.
    fn atoms(&self) -> Vec<Atom> {
        let all = self.formula().into_iter();
        all.flat_map(|own| Vec::from_iter(own.atoms().cloned())).collect()
    }

    /// The piece as a formula, unless it counts roots.
    pub fn formula(&self) -> Option<Formula> {
        let signed = |polys: &[Poly], signs| Vec::from_iter(each(polys, signs));
        let holes = self.piece.except.iter().map(|hole| Formula::any(each(hole, Signs::NONZERO)));
        let atoms =
            [signed(&self.piece.zero, Signs::ZERO), signed(&self.positive, Signs::POSITIVE)];
        self.roots_below.is_empty().then(|| Formula::all(atoms.concat().into_iter().chain(holes)))
    }
}

fn each(polys: &[Poly], signs: Signs) -> impl Iterator<Item = Formula> {
    polys.iter().map(move |f| Formula::sign(f.clone(), signs))
}

impl Clause {
    fn of<'a>(atoms: impl IntoIterator<Item = &'a Atom>) -> Clause {
        let mut clause = Clause { zero: Vec::new(), conditions: Vec::new() };
        for Atom { poly, signs } in atoms.into_iter().cloned() {
            match signs {
                Signs::ZERO => clause.zero.push(poly),
                _ => clause.conditions.push(Condition::Sign(poly, signs.iter().collect())),
            }
        }
        clause
    }

    /// The clause as a formula, unless it names a root.
    fn formula(&self) -> Result<Option<Formula>> {
        let mut parts = Vec::from_iter(each(&self.zero, Signs::ZERO));
        let signed = |f, orders: &[Ordering]| Formula::sign(f, orders.iter().copied().collect());
        for condition in &self.conditions {
            parts.push(match condition {
                Condition::Sign(f, orders) => signed(f.clone(), orders),
                Condition::Product(all, orders) => {
                    signed(Poly::product(all[0].ring(), all)?, orders)
                }
                Condition::Outside(all) => Formula::any(each(all, Signs::NONZERO)),
                Condition::Bound { .. } | Condition::RootsBelow { .. } => return Ok(None),
            });
        }
        Ok(Some(Formula::all(parts)))
    }
}
