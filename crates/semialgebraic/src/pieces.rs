//! A formula as a union of pieces.

use std::cmp::Ordering;

use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::{Error, Result};
use dispgb_real::Tower;

use crate::reasoner::Reasoner;
use crate::region::RealPiece;
use crate::simplify::Scope;

/// The work of the check that a piece has a point. Without it a needless piece may stay.
const CHECK: u64 = 5_000_000;

impl Reasoner {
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
