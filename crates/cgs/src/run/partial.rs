//! The answer of a run that has not finished.

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Order, Poly};
use dispgb_spec::{Case, Component, Piece};

use super::{Goal, Run};
use crate::segments::Atlas;
use crate::walk::lock;
use crate::{disjoint, output};

/// What an unfinished [`Run`] has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partial {
    /// Disjoint cases with reduced bases, in the form that [`crate::cgs`] gives.
    pub cases: Vec<Case>,
    /// The rest of the assumed set. Some of these pieces may be empty.
    pub open: Vec<Piece>,
}

impl Run {
    /// The cases proved so far. Reducing their bases is work, so give this a context of its own with
    /// a short time limit: whatever does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Partial {
        self.proved(context).unwrap_or_else(|_| Partial {
            cases: Vec::new(),
            open: self.assumed_part(&Piece::default()),
        })
    }

    fn proved(&self, context: &Context) -> Result<Partial> {
        let homogeneous = self.goal == Goal::Cover;
        let strata = lock(&self.journals[usize::from(homogeneous)]).strata.clone();
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let atlas = Atlas::new(&system, &self.inner_ring(homogeneous), strata);
        let ring = self.system.ring();
        let plain = |prime: &PrimeIdeal| -> Result<Vec<Poly>> {
            prime
                .generators()
                .iter()
                .map(|g| Ok(g.to_ring(ring.parameters())?.primitive()))
                .collect()
        };
        let size = |part: &Component| {
            let heads = atlas.strata.get(&part.prime).and_then(|stratum| stratum.heads.as_ref());
            heads.map(|heads| heads.iter().flatten().map(Poly::len).sum::<usize>())
        };
        let parts = disjoint::parts(&atlas, context)?;
        let mut by_size: Vec<usize> = (0..parts.len()).collect();
        by_size.sort_by_key(|&index| size(&parts[index]));
        let mut bases = vec![None; parts.len()];
        for index in by_size {
            bases[index] = disjoint::basis(&atlas, &parts[index].prime, context).ok();
        }
        let (mut done, mut open) = (Vec::new(), Vec::new());
        for (part, basis) in parts.iter().zip(bases) {
            let piece = Piece {
                zero: plain(&part.prime)?,
                except: part.holes.iter().map(plain).collect::<Result<_>>()?,
            };
            match basis {
                Some(basis) => done.push((piece, basis)),
                None => open.extend(self.assumed_part(&piece)),
            }
        }
        Ok(Partial { cases: output::gathered(done, ring)?, open })
    }

    fn assumed_part(&self, piece: &Piece) -> Vec<Piece> {
        let mut parts: Vec<Piece> =
            self.system.assumptions().iter().map(|c| c.to_piece()).collect();
        for part in &mut parts {
            part.zero.extend(
                piece.zero.iter().filter(|f| !part.zero.contains(f)).cloned().collect::<Vec<_>>(),
            );
            part.except.extend(piece.except.iter().cloned());
        }
        parts
    }
}
