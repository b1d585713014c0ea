//! What a visit does only to make the answer shorter. No count depends on these choices.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_semialgebraic::{Feature, size};

/// The greatest degree of a variety that is visited only to make the answer shorter.
const LOW_DEGREE: u32 = 18;
/// The most signs that are followed onto a variety for that purpose.
const FOLLOWED: usize = 8;
/// The most points in which two curves of a plane may meet for that purpose.
const PLANAR_DEGREE: u32 = 160;

/// Judges what is cheap on one variety.
pub(super) struct Brevity<'a> {
    prime: &'a PrimeIdeal,
    pub(super) dimension: usize,
    pub(super) degree: u32,
    /// The features of the varieties around it, each with the greatest dimension of one that has it.
    around: &'a BTreeMap<Feature, usize>,
    context: &'a Context,
}

impl<'a> Brevity<'a> {
    pub(super) fn new(
        prime: &'a PrimeIdeal,
        around: &'a BTreeMap<Feature, usize>,
        context: &'a Context,
    ) -> Result<Brevity<'a>> {
        let most = u16::MAX;
        let degree =
            prime.degree(context)?.to_i64().and_then(|d| d.try_into().ok()).unwrap_or(most);
        let dimension = prime.dimension().expect("a prime is not the whole ring");
        Ok(Brevity { prime, dimension, degree: degree.into(), around, context })
    }

    /// Whether this lies in a plane, and the coefficients are short. Then its points are cheap to find.
    fn is_planar(&self) -> bool {
        self.prime.ring().variables() == 2
            && self.around.keys().flat_map(|own| own.poly().coefficients()).all(|c| c.bits() <= 40)
    }

    fn is_small(&self) -> bool {
        self.prime.generators().iter().all(|f| size(f) <= 100)
            && self.degree <= if self.dimension < 3 { LOW_DEGREE / 2 } else { LOW_DEGREE / 3 }
    }

    /// Whether it is cheap to see if there is an assumed real point at all.
    pub(super) fn is_worth_a_look(&self) -> bool {
        self.is_small() || matches!(self.prime.generators(), [f] if f.support().len() == 1)
    }

    /// Whether a visit is cheap and adds no clauses, if the variety is no wall.
    pub(super) fn is_worth_a_visit(&self) -> bool {
        match self.around.keys().any(|a| matches!(a, Feature::Below(..))) {
            true => self.degree == 1,
            false => {
                self.is_small()
                    || (self.is_planar() && self.degree <= [PLANAR_DEGREE, 24, 1][self.dimension])
            }
        }
    }

    /// Whether it is cheap to cut the cells by the zeros of `f`.
    pub(super) fn is_cheap(&self, f: &Poly) -> bool {
        self.dimension == 0 || (f.degree() * self.degree <= LOW_DEGREE && size(f) <= 100)
    }

    /// Adds those features of the varieties around this one that are cheap to follow. With them, a
    /// condition found there can be seen to hold here too.
    pub(super) fn add_followed(&self, features: &mut Vec<Feature>) -> Result<()> {
        let (mut inherited, mut room) = (Vec::from_iter(self.around.clone()), FOLLOWED);
        // The conditions of the largest varieties are the ones that people read first.
        inherited.sort_by_cached_key(|(feature, dimension)| {
            (matches!(feature, Feature::Below(..)), Reverse(*dimension), feature.cost())
        });
        for (feature, _) in inherited {
            let is_followed = match &feature {
                _ if features.contains(&feature) => false,
                Feature::Sign(f)
                    if self.dimension == 0 || self.prime.contains(f, self.context)? =>
                {
                    true
                }
                Feature::Sign(f)
                    if room > 0
                        && (self.is_cheap(f)
                            || (self.is_planar() && f.degree() * self.degree <= PLANAR_DEGREE)) =>
                {
                    room -= 1;
                    true
                }
                Feature::Sign(_) => false,
                Feature::Below(f, variable) => {
                    let is_fixed = |v: usize| {
                        self.prime
                            .generators()
                            .iter()
                            .any(|g| g.degree() == 1 && g.support() == [v])
                    };
                    f.support().into_iter().all(|v| v == *variable || is_fixed(v))
                        && features.contains(&Feature::Sign(f.clone()))
                }
            };
            features.extend(is_followed.then_some(feature));
        }
        Ok(())
    }
}
