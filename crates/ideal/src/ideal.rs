//! The ideal type: construction, membership and size.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use dispgb_arith::Int;
use dispgb_groebner::{GroebnerBasis, Result};
use dispgb_poly::{Order, Packing, Poly, Ring};
use rustc_hash::FxBuildHasher;

use crate::Context;

/// An ideal of a polynomial ring over Q, held as its reduced Gröbner basis. Cloning is cheap.
///
/// Ideals of one ring sort by dimension, the greatest first, and then by their bases. Methods panic
/// if they are given a polynomial or an ideal of another ring.
#[derive(Clone)]
pub struct Ideal(Arc<Shared>);

struct Shared {
    basis: GroebnerBasis,
    hash: u64,
    dimension: OnceLock<Option<usize>>,
}

impl Ideal {
    /// The ideal with these generators.
    pub fn new(
        ring: &Ring,
        generators: impl IntoIterator<Item = Poly>,
        context: &Context,
    ) -> Result<Ideal> {
        Ideal::zero(ring).extend(generators, context)
    }

    /// The zero ideal.
    pub fn zero(ring: &Ring) -> Ideal {
        GroebnerBasis::zero(ring).into()
    }

    /// The whole ring.
    pub fn unit(ring: &Ring) -> Ideal {
        GroebnerBasis::unit(ring).into()
    }

    /// This ideal with more generators.
    pub fn extend(
        &self,
        generators: impl IntoIterator<Item = Poly>,
        context: &Context,
    ) -> Result<Ideal> {
        let budget = context.budget();
        let Some(backend) = &context.backend else {
            return Ok(self.basis().extend(generators, budget)?.into());
        };
        let all: Vec<Poly> = self.generators().iter().cloned().chain(generators).collect();
        let basis = backend.groebner_basis(self.ring(), &all, budget)?;
        Ok(GroebnerBasis::new(self.ring(), basis, budget)?.into())
    }

    /// The same ideal in a ring where its variables have the same indices.
    pub fn to_ring(&self, ring: &Ring, context: &Context) -> Result<Ideal> {
        if ring == self.ring() {
            return Ok(self.clone());
        }
        Ok(self.basis().to_ring(ring, context.budget())?.into())
    }

    /// The same ideal under grevlex, where most operations are quickest.
    pub(crate) fn graded(&self, context: &Context) -> Result<Ideal> {
        self.to_ring(&self.ring().with_order(Order::Grevlex), context)
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        self.0.basis.ring()
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self) -> &GroebnerBasis {
        &self.0.basis
    }

    /// The elements of the reduced Gröbner basis, ascending.
    pub fn generators(&self) -> &[Poly] {
        self.0.basis.elements()
    }

    /// The number of terms in the basis.
    pub(crate) fn terms(&self) -> usize {
        self.generators().iter().map(Poly::len).sum()
    }

    /// Whether this is the zero ideal.
    pub fn is_zero(&self) -> bool {
        self.0.basis.is_zero()
    }

    /// Whether this is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.0.basis.is_unit()
    }

    /// Whether the leading monomials are variables, so that the quotient is a polynomial ring in the
    /// other ones.
    pub fn is_coordinate_graph(&self) -> bool {
        self.generators().iter().all(|g| self.ring().packing().degree(g.monomial(0)) == 1)
    }

    /// The normal form, up to the rational factor that makes it primitive.
    pub fn normal_form(&self, f: &Poly, context: &Context) -> Result<Poly> {
        self.basis().normal_form(f, context.budget())
    }

    /// Whether `f` is a member.
    pub fn contains(&self, f: &Poly, context: &Context) -> Result<bool> {
        self.basis().contains(f, context.budget())
    }

    /// Whether all of `other` lies in this ideal, so that its variety holds this one's.
    pub fn contains_ideal(&self, other: &Ideal, context: &Context) -> Result<bool> {
        let leads = |f: &Poly| {
            self.generators().iter().any(|g| Packing::divides(g.monomial(0), f.monomial(0)))
        };
        if other.is_zero() || self == other {
            return Ok(true);
        }
        if !other.generators().iter().all(leads) {
            return Ok(false);
        }
        let compute = || self.basis().contains_all(other.generators(), context.budget());
        context.memory.inclusions.memo().get_or_compute(&(self.clone(), other.clone()), compute)
    }

    /// The dimension of the variety, or `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        *self.0.dimension.get_or_init(|| match self.generators().len() {
            _ if self.is_unit() => None,
            count if count <= 1 || self.is_coordinate_graph() => {
                Some(self.ring().variables() - count)
            }
            _ => self.basis().staircase().dimension(),
        })
    }

    /// The degree of the variety, with multiplicities: for finitely many points their number, and 0
    /// if it is empty.
    pub fn degree(&self, context: &Context) -> Result<Int> {
        let as_it_is = self.ring().is_graded() || self.dimension() <= Some(0);
        let graded = if as_it_is { self.clone() } else { self.graded(context)? };
        Ok(graded.basis().staircase().degree())
    }
}

impl From<GroebnerBasis> for Ideal {
    fn from(basis: GroebnerBasis) -> Ideal {
        let hash = FxBuildHasher.hash_one(&basis);
        Ideal(Arc::new(Shared { basis, hash, dimension: OnceLock::new() }))
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Ideal) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.basis() == other.basis())
    }
}

impl Eq for Ideal {}

impl Hash for Ideal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Ideal {
    fn cmp(&self, other: &Ideal) -> Ordering {
        let by_basis = || self.generators().cmp(other.generators());
        other.dimension().cmp(&self.dimension()).then_with(by_basis)
    }
}

impl PartialOrd for Ideal {
    fn partial_cmp(&self, other: &Ideal) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<String> = self.generators().iter().map(Poly::to_string).collect();
        write!(f, "⟨{}⟩", if self.is_zero() { "0".to_owned() } else { generators.join(", ") })
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
