//! The function field of a variety, as rational functions in some parameters.
//!
//! A largest independent set of the parameters is free. The others become the least unknowns, and the
//! variety's own equations, which then define a field, join those of the system.

use dispgb_arith::Int;
use dispgb_groebner::{GroebnerBasis, Result};
use dispgb_poly::{Block, Monomial, Order, Packing, ParametricRing, Poly, Ring};

use crate::element::{Element, Factors};
use crate::field::Field;
use crate::scaling::Symmetry;

/// How many independent sets are compared.
const CANDIDATES: usize = 64;

/// A symmetry leaves the number of terms as it is, and costs an exception. It pays where so few variables
/// are left that products are dense.
const DENSE_VARIABLES: usize = 2;

pub(crate) struct Coordinates<'a> {
    ring: &'a ParametricRing,
    /// The variables of the full ring that are free.
    free: Vec<usize>,
    /// The unknowns, and then the parameters that are not.
    bound: Vec<usize>,
    /// Their variables are neither, but 1.
    symmetries: Vec<Symmetry>,
}

impl<'a> Coordinates<'a> {
    /// `polys` are all that will be imported.
    pub(crate) fn new(
        ring: &'a ParametricRing,
        prime: &GroebnerBasis,
        polys: &[&Poly],
    ) -> Coordinates<'a> {
        let (n, m) = (ring.unknowns().variables(), ring.parameters().variables());
        let free = match prime.elements() {
            // The equations are reduced, and so lack the variable that a hyperplane leads with.
            [f] if f.degree() == 1 => (0..m).filter(|&v| f.exponents(0)[v] == 0).collect(),
            _ => prime.free_variables(CANDIDATES).expect("a prime has a variety"),
        };
        let mut free: Vec<usize> = free.into_iter().map(|v| v + n).collect();
        let bound = (0..n + m).filter(|v| !free.contains(v)).collect();
        let mut symmetries = Symmetry::all(polys, n + m, &free);
        if free.len() - symmetries.len() > DENSE_VARIABLES {
            symmetries.clear();
        }
        free.retain(|&v| symmetries.iter().all(|symmetry| symmetry.variable != v));
        Coordinates { ring, free, bound, symmetries }
    }

    /// The parameters that are taken to be 1, and so must not vanish.
    pub(crate) fn fixed(&self) -> impl Iterator<Item = Poly> {
        let n = self.ring.unknowns().variables();
        self.symmetries
            .iter()
            .map(move |symmetry| self.ring.parameters().variable(symmetry.variable - n))
    }

    pub(crate) fn free(&self) -> usize {
        self.free.len()
    }

    /// The ring of the bound variables, in which the unknowns have the order of `unknowns`.
    pub(crate) fn ring(&self, unknowns: &Ring) -> Ring {
        let last = Block::new(unknowns.variables()..self.bound.len(), Order::Grevlex);
        unknowns.reordered(unknowns.blocks().iter().cloned().chain([last]).collect())
    }

    /// A non-zero polynomial of the full ring.
    pub(crate) fn import(&self, f: &Poly, ring: &Ring, field: &Field) -> Result<Element> {
        let (inner, mut exponents) = (field.ring().packing(), Vec::new());
        let mut terms: Vec<(Monomial, Monomial, &Int)> = Vec::with_capacity(f.len());
        for (monomial, c) in f.packed_terms() {
            exponents.clear();
            exponents.extend(f.ring().packing().exponents(monomial));
            let part = |variables: &[usize], packing: &Packing| -> Result<Monomial> {
                let mut part = packing.one();
                for (place, &v) in variables.iter().enumerate().filter(|(_, v)| exponents[**v] > 0)
                {
                    packing.raise(&mut part, place, exponents[v])?;
                }
                Ok(part)
            };
            terms.push((part(&self.bound, ring.packing())?, part(&self.free, inner)?, c));
        }
        terms.sort_unstable_by(|a, b| {
            ring.packing().compare(&b.0, &a.0).then_with(|| inner.compare(&b.1, &a.1))
        });
        // A symmetry's variable is determined by the others, so no two terms fall together.
        let term = |alike: &[(Monomial, Monomial, &Int)]| {
            let mut coefficient = Poly::with_capacity(field.ring(), alike.len());
            alike.iter().for_each(|(_, free, c)| coefficient.push(free, (*c).clone()));
            Ok((alike[0].0.clone(), field.import(coefficient)?))
        };
        let terms = terms.chunk_by(|a, b| a.0 == b.0).map(term).collect::<Result<_>>()?;
        Ok(Element::new(terms, Factors::new(), field))
    }

    /// The primitive multiple of a monic element, in the full ring.
    pub(crate) fn export(&self, g: &Element, ring: &Ring, field: &Field) -> Result<Poly> {
        let coefficients = field.cleared(&g.terms.iter().map(|(_, c)| c).collect::<Vec<_>>())?;
        let terms = g.terms.iter().zip(&coefficients).flat_map(|((monomial, _), (scale, c))| {
            let bound: Vec<u32> = ring.packing().exponents(monomial).collect();
            c.packed_terms().map(move |(free, c)| (self.exponents(&bound, free, field), c * scale))
        });
        self.restored(terms.collect())
    }

    /// A factor of the field, in the ring of the parameters.
    pub(crate) fn factor(&self, index: u32, field: &Field) -> Result<Poly> {
        let factor = field.factor(index)?;
        let terms =
            factor.packed_terms().map(|(free, c)| (self.exponents(&[], free, field), c.clone()));
        Ok(self.ring.lc(&self.restored(terms.collect())?))
    }

    fn restored(&self, mut terms: Vec<(Vec<u32>, Int)>) -> Result<Poly> {
        self.symmetries.iter().for_each(|symmetry| symmetry.restore(&mut terms));
        Ok(Poly::from_terms(self.ring.full(), terms)?.primitive())
    }

    fn exponents(&self, bound: &[u32], free: &[u64], field: &Field) -> Vec<u32> {
        let mut exponents = vec![0; self.ring.full().variables()];
        let free = self.free.iter().zip(field.ring().packing().exponents(free));
        let places = self.bound.iter().zip(bound.iter().copied()).chain(free);
        places.for_each(|(&v, exponent)| exponents[v] = exponent);
        exponents
    }
}
