//! Weighted degrees, and homogenization by them.

use dispgb_poly::{Block, Exponents, Order, Poly, Ring};

use super::weights::homogeneous_weights;
use crate::Result;

/// The degree by which work is scheduled.
#[derive(Clone, Debug)]
pub(crate) struct Grading {
    pub(crate) ring: Ring,
    pub(crate) weights: Vec<u32>,
    /// Variables that stand for the components of a free module. No product of two is formed.
    pub(crate) components: Vec<usize>,
}

impl Grading {
    pub(crate) fn standard(ring: &Ring) -> Grading {
        Grading { ring: ring.clone(), weights: vec![1; ring.variables()], components: Vec::new() }
    }

    /// With weights that make the polynomials homogeneous, if they are many and some are found.
    pub(crate) fn fitted(self, polys: &[&[Poly]]) -> Grading {
        let polys = polys.iter().copied().flatten();
        let is_worthwhile = polys.clone().map(Poly::len).sum::<usize>() > 24;
        let weights = is_worthwhile.then(|| homogeneous_weights(&self.ring, polys)).flatten();
        Grading { weights: weights.unwrap_or(self.weights), ..self }
    }

    #[inline]
    pub(crate) fn of(&self, monomial: &[u64]) -> u32 {
        self.ring.packing().exponents(monomial).zip(&self.weights).map(|(e, w)| e * w).sum()
    }

    pub(crate) fn of_poly(&self, f: &Poly) -> u32 {
        f.packed_terms().map(|(monomial, _)| self.of(monomial)).max().unwrap_or(0)
    }

    /// The grading with one more variable, which is last in the order and has weight 1.
    pub(crate) fn with_homogenizer(&self) -> Grading {
        let last = Block::new([self.ring.variables()], Order::Lex);
        let ring = self.ring.reordered(self.ring.blocks().iter().cloned().chain([last]).collect());
        Grading {
            ring,
            weights: [&self.weights[..], &[1]].concat(),
            components: self.components.clone(),
        }
    }

    /// The polynomials in this ring, made homogeneous by its last variable.
    pub(crate) fn homogenized(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        let h = self.ring.variables() - 1;
        polys
            .iter()
            .map(|f| Ok(f.to_ring(&self.ring)?.homogenize(h, &self.weights)?.primitive()))
            .collect()
    }

    /// The monomials that count as zero.
    pub(crate) fn products_of_components(&self) -> Vec<Exponents> {
        let product = |a: usize, b: usize| {
            (0..self.weights.len()).map(|v| u32::from(v == a) + u32::from(v == b)).collect()
        };
        self.components
            .iter()
            .flat_map(|&a| self.components.iter().map(move |&b| product(a, b)))
            .collect()
    }

    pub(crate) fn mixes_components(&self, monomial: &[u64]) -> bool {
        self.components.iter().map(|&v| self.ring.packing().exponent(monomial, v)).sum::<u32>() > 1
    }
}

/// The primitive multiples of the polynomials, in a ring with another order.
pub(crate) fn moved(polys: &[Poly], ring: &Ring) -> Result<Vec<Poly>> {
    polys.iter().map(|f| Ok(f.to_ring(ring)?.primitive())).collect()
}
