//! Discriminant ideals: where the generic case ends.

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, Order, Ring};
use dispgb_spec::reduced::Restriction;
use dispgb_spec::{Constructible, System};

use crate::tree::{Node, Tree};

/// A radical ideal of the parameters, with its prime components.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Discriminant {
    ideal: Ideal,
    components: Vec<PrimeIdeal>,
}

impl Discriminant {
    /// The ideal in `ring` of the union of some varieties.
    fn new(ring: &Ring, primes: Vec<PrimeIdeal>, context: &Context) -> Result<Discriminant> {
        let primes = PrimeIdeal::minimal(primes, context)?;
        let ideal = Ideal::intersection_of(ring, primes.iter().map(PrimeIdeal::ideal), context)?;
        let moved = primes.iter().map(|prime| prime.to_ring(ring, context));
        Ok(Discriminant { ideal, components: moved.collect::<Result<_>>()? })
    }

    /// The ideal. It is the whole ring if the generic case holds everywhere.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The minimal primes, those of the largest varieties first.
    pub fn components(&self) -> &[PrimeIdeal] {
        &self.components
    }

    /// Whether one polynomial generates the ideal.
    pub fn is_principal(&self) -> bool {
        self.ideal.generators().len() <= 1
    }
}

impl Tree {
    /// The ideal N of the assumed points whose leading power products are not the generic ones
    /// (Manubens and Montes 2006, theorem 1). Each component of the assumed set has its own generic ones.
    #[doc(alias = "DISCRIMINANTIDEAL")]
    pub fn discriminant(&self, context: &Context) -> Result<Discriminant> {
        let visible = |leaf: &Node| -> Option<Vec<Exponents>> {
            Some(self.lpp(leaf)?.into_iter().filter(|lpp| self.is_visible(lpp)).collect())
        };
        let mut primes = Vec::new();
        if let Some(root) = self.root() {
            for prime in self.graph[root].specification.components() {
                let generic = visible(self.locate(root, prime, context)?);
                let is_singular = |leaf: &Node| visible(leaf).is_some_and(|l| Some(l) != generic);
                primes.extend(self.closure_within(prime, is_singular, context)?);
            }
        }
        Discriminant::new(self.system.ring().parameters(), primes, context)
    }

    /// The components of the closure of the points of a variety whose leaves are `selected`.
    pub(crate) fn closure_within(
        &self,
        variety: &PrimeIdeal,
        selected: impl Fn(&Node) -> bool,
        context: &Context,
    ) -> Result<Vec<PrimeIdeal>> {
        let (mut found, mut crossing) = (Vec::new(), Vec::new());
        for leaf in self.root().into_iter().flat_map(|root| self.leaves(root)) {
            if !selected(leaf) || leaf.specification.excludes(variety, context)? {
                continue;
            }
            for prime in leaf.specification.components() {
                if prime.lies_in(variety, context)? {
                    found.push(prime.clone());
                } else if prime.dimension() > Some(0) && variety.dimension() > Some(0) {
                    crossing.push((leaf, prime));
                }
            }
        }
        let inside = PrimeIdeal::minimal(found, context)?;
        let meetings = context.budget().map(&crossing, |(leaf, prime)| {
            let (meeting, mut kept) = (variety.sum(prime, context)?, Vec::new());
            for known in &inside {
                if meeting.contains_ideal(known, context)? {
                    return Ok(kept);
                }
            }
            for part in meeting.minimal_primes(context)? {
                kept.extend((!leaf.specification.excludes(&part, context)?).then_some(part));
            }
            Ok(kept)
        })?;
        PrimeIdeal::minimal([inside, meetings.concat()].concat(), context)
    }
}

/// Weispfenning's discriminant ideal J: the radical of the intersection of the ideals
/// J(g) = {a : a·g ∈ I}, for the elements g of the monic generic basis. It lies in that of
/// [`Tree::discriminant`], and may be smaller.
///
/// With assumptions, it is the ideal of the assumed points among those that I + P has in this way on
/// each component V(P). Inequations count as in [`System::with_inverse_unknown`].
pub fn weispfenning_discriminant(system: &System, context: &Context) -> Result<Discriminant> {
    let inner = system
        .with_parameter_order(Order::Grevlex)?
        .with_inverse_unknown_within(context.budget())?;
    let (ring, assumed) = (inner.ring(), inner.assumed_set(context)?);
    // J(g) lies in the ideal C(g) of the leading coefficients of the members of I that lead as g does.
    // Near a point outside all V(C(g)) such members are monic and reduce to the g. So the union of the
    // V(J(g)) is that of the V(C(g)), which one basis in the product order gives.
    let mut essential = Vec::new();
    for root in assumed.roots() {
        let residues = Restriction::new(ring, root.prime(), context)?;
        let ideal = residues.ideal_with(inner.equations())?;
        for g in residues.minimal_basis(&ideal)? {
            let leading =
                ideal.basis().leading_coefficients(ring, &ring.lpp(&g), context.budget())?;
            essential.push(Ideal::from(leading));
        }
    }
    let mut primes = Vec::new();
    for prime in Ideal::components_of_union(&essential, context)? {
        let part = Constructible::variety(&prime, context)?.intersection(&assumed, context)?;
        primes.extend(part.roots().iter().map(|root| root.prime().clone()));
    }
    Discriminant::new(system.ring().parameters(), primes, context)
}
