//! The regions of the parameters on each of which the optimum has one formula.

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Budget, Result};
use dispgb_qe::substituted;
use dispgb_real::Tower;
use dispgb_semialgebraic::{Limit, Reasoner, Truths};

use crate::programme::{Programme, Sense};

/// One formula of the optimum.
pub(crate) struct Piece {
    pub limit: Limit,
    /// Where it holds, within the assumptions.
    pub condition: Formula,
    /// Where the variable of the objective has that value, within that region.
    pub graph: Truths,
    /// If it is known, a condition that is met by every optimal point.
    pub critical: Option<Formula>,
}

/// A way to state the ray of the values that are reached or beaten.
#[derive(Clone, Copy)]
pub(crate) struct Way {
    pub handicap: u64,
    /// Whether only critical points are searched, where that is enough.
    is_critical: bool,
    /// The greatest degree of an unknown that is substituted.
    degree: u32,
}

pub(crate) const WAYS: [Way; 3] = [
    Way { handicap: 0, is_critical: true, degree: 1 },
    Way { handicap: 200_000_000, is_critical: false, degree: 2 },
    Way { handicap: 600_000_000, is_critical: true, degree: 2 },
];

impl Way {
    /// Pieces that partition the assumed set. Some may be empty.
    pub fn pieces(self, programme: &Programme, budget: &Budget) -> Result<Vec<Piece>> {
        let _span = tracing::info_span!("values", self.is_critical, self.degree).entered();
        let reasoner = &Reasoner::new(&programme.ring, budget);
        let values = Values { programme, reasoner, degree: self.degree };
        if !self.is_critical {
            return values.pieces(&values.ray(&Formula::TRUE)?, &Formula::TRUE);
        }
        let sure = programme.attainment(reasoner)?;
        if programme.is_convex(reasoner, false)? {
            return values.convex(&sure);
        }
        let mut rays = Vec::new();
        if sure != Formula::TRUE {
            rays.push(!sure.clone() & values.ray(&Formula::TRUE)?);
        }
        if sure != Formula::FALSE {
            for critical in programme.critical(reasoner)? {
                rays.push(sure.clone() & values.ray(&critical)?);
            }
        }
        values.pieces(&Formula::any(rays), &Formula::TRUE)
    }
}

struct Values<'a> {
    programme: &'a Programme,
    reasoner: &'a Reasoner,
    degree: u32,
}

impl Values<'_> {
    /// The values that are reached or beaten by a feasible point that meets a condition.
    fn ray(&self, condition: &Formula) -> Result<Formula> {
        let Values { programme, reasoner, degree } = *self;
        let own = programme.beats(reasoner)? & condition.clone();
        substituted(reasoner, &programme.variables, &own, &programme.assumed, degree)
    }

    /// The ends of a ray, where a condition holds.
    fn pieces(&self, ray: &Formula, within: &Formula) -> Result<Vec<Piece>> {
        let Values { programme, reasoner, .. } = *self;
        let (assumed, is_rising) =
            (programme.assumed.clone() & within.clone(), programme.sense == Sense::Least);
        let found = reasoner.thresholds(ray, &assumed, programme.value, is_rising)?;
        let piece = |(label, limit): (usize, &Limit)| {
            let mut condition = reasoner.describe(&found.region(label), &Formula::TRUE)?;
            // On an equation, a long polynomial often has a short remainder.
            let is_thin = condition.atoms().any(|atom| atom.signs == Signs::ZERO);
            if *within != Formula::TRUE || is_thin {
                condition = reasoner.shorten(&(condition & within.clone()), &programme.assumed)?;
            }
            Ok(Piece { limit: limit.clone(), condition, graph: found.graph(label), critical: None })
        };
        found.limits.iter().enumerate().map(piece).collect()
    }

    fn is_possible(&self, condition: Formula) -> Result<bool> {
        let (whole, nowhere) =
            (condition & self.programme.assumed.clone(), Tower::new(self.reasoner.ring()));
        Ok(self.reasoner.satisfy(&whole, &nowhere)?.is_some())
    }

    /// The pieces of a convex programme. Each critical point is optimal, so no two values are compared.
    /// Where there is none, an optimum that is `sure` to be attained does not exist.
    fn convex(&self, sure: &Formula) -> Result<Vec<Piece>> {
        let Values { programme, reasoner, .. } = *self;
        let (is_unique, mut found) = (programme.is_convex(reasoner, true)?, Vec::new());
        for critical in programme.critical(reasoner)? {
            for piece in self.pieces(&self.ray(&critical)?, &Formula::TRUE)? {
                if piece.limit != Limit::Nowhere {
                    let apart = piece
                        .condition
                        .atoms()
                        .map(|atom| Formula::sign(atom.poly.clone(), Signs::NONZERO));
                    let is_thin =
                        !self.is_possible(Formula::all(apart) & piece.condition.clone())?;
                    found.push((
                        is_thin,
                        Piece { critical: is_unique.then(|| critical.clone()), ..piece },
                    ));
                }
            }
        }
        found.sort_by_key(|own| own.0);
        let (mut all, mut rest) = (Vec::<Piece>::new(), Formula::TRUE);
        for (_, piece) in found {
            let own = piece.condition.clone() & rest.clone();
            if !self.is_possible(own.clone())? {
                continue;
            }
            rest = rest & !piece.condition.clone();
            let truths = reasoner.decompose(&own, &programme.assumed, None)?;
            let condition = reasoner.describe(&truths, &piece.condition)?;
            let is_rational =
                matches!(&piece.limit, Limit::At(own) if own.poly.degree_in(programme.value) == 1);
            match all.iter_mut().find(|known| is_rational && known.limit == piece.limit) {
                Some(known) => {
                    known.condition = reasoner
                        .shorten(&(known.condition.clone() | condition), &programme.assumed)?;
                    known.critical = known.critical.take().zip(piece.critical).map(|(a, b)| a | b);
                }
                None => all.push(Piece { condition, ..piece }),
            }
        }
        if self.is_possible(rest.clone())? {
            let rest = reasoner.shorten(&rest, &programme.assumed)?;
            let ray = if *sure == Formula::TRUE { Formula::FALSE } else { self.ray(&rest)? };
            all.extend(self.pieces(&ray, &rest)?);
        }
        Ok(all)
    }
}
