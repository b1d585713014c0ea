//! The canonical form of a set that is known one irreducible variety at a time.

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Ring;
use rustc_hash::FxHashMap;

use super::{Constructible, Node};
use crate::Strata;

impl Constructible {
    /// The canonical form of a set. `strata` is asked only about the zero ideal and the primes that
    /// it returns.
    pub fn from_strata(
        ring: &Ring,
        strata: &impl Strata,
        context: &Context,
    ) -> Result<Constructible> {
        let mut builder =
            Builder { strata, context, flips: FxHashMap::default(), nodes: FxHashMap::default() };
        let space = builder.node(&PrimeIdeal::zero(ring))?;
        let is_dense = strata.holds(space.prime(), context)?;
        Ok(Constructible::from_roots(
            ring,
            if is_dense { vec![space] } else { space.children().to_vec() },
        ))
    }
}

struct Builder<'a, S> {
    strata: &'a S,
    context: &'a Context,
    flips: FxHashMap<PrimeIdeal, Vec<PrimeIdeal>>,
    nodes: FxHashMap<PrimeIdeal, Node>,
}

impl<S: Strata> Builder<'_, S> {
    /// The largest subvarieties whose generic points lie on the other side of the set.
    fn flips(&mut self, prime: &PrimeIdeal) -> Result<Vec<PrimeIdeal>> {
        if let Some(known) = self.flips.get(prime) {
            return Ok(known.clone());
        }
        self.context.budget().check()?;
        let side = self.strata.holds(prime, self.context)?;
        let mut found = Vec::new();
        for smaller in self.strata.boundary(prime, self.context)? {
            if self.strata.holds(&smaller, self.context)? == side {
                found.extend(self.flips(&smaller)?);
            } else {
                found.push(smaller);
            }
        }
        let found = PrimeIdeal::minimal(found, self.context)?;
        self.flips.insert(prime.clone(), found.clone());
        Ok(found)
    }

    fn node(&mut self, prime: &PrimeIdeal) -> Result<Node> {
        if let Some(known) = self.nodes.get(prime) {
            return Ok(known.clone());
        }
        let children =
            self.flips(prime)?.iter().map(|flip| self.node(flip)).collect::<Result<_>>()?;
        let node = Node::new(prime.clone(), children);
        self.nodes.insert(prime.clone(), node.clone());
        Ok(node)
    }
}
