//! Where to stop for an ideal that is homogeneous in its unknowns.
//!
//! Over the field of a prime of the parameters, the elements with minimal power products are a basis
//! once their own S-polynomials and the generators reduce to zero. A basis that is complete up to the
//! degree of those shows that. Higher degrees speak only of special fibres, and are often most of the
//! work.

use dispgb_poly::{Exponents, Poly, divides};

pub(crate) struct Horizon {
    unknowns: usize,
    /// The minimal power products so far, other than 1.
    heads: Vec<Exponents>,
    /// The greatest degree of a generator.
    floor: u32,
    degree: u32,
}

impl Horizon {
    /// `None` unless all the generators are homogeneous in the first `unknowns` variables.
    pub(crate) fn new(unknowns: usize, generators: &[Poly]) -> Option<Horizon> {
        let mut floor = 0;
        for f in generators {
            let degree = |monomial: &[u64]| {
                f.ring().packing().exponents(monomial).take(unknowns).sum::<u32>()
            };
            let top = degree(f.monomial(0));
            f.packed_terms().all(|(monomial, _)| degree(monomial) == top).then_some(())?;
            floor = floor.max(top);
        }
        Some(Horizon { unknowns, heads: Vec::new(), floor, degree: floor })
    }

    /// Whether a monomial lies within the horizon.
    pub(crate) fn sees(&self, exponents: impl Iterator<Item = u32>) -> bool {
        exponents.take(self.unknowns).sum::<u32>() <= self.degree
    }

    /// Takes in the leading monomial of a new element.
    pub(crate) fn add(&mut self, exponents: impl Iterator<Item = u32>) {
        let head: Exponents = exponents.take(self.unknowns).collect();
        if head.iter().all(|&e| e == 0) || self.heads.iter().any(|known| divides(known, &head)) {
            return;
        }
        self.heads.retain(|known| !divides(&head, known));
        self.heads.push(head);
        self.degree = self.heads.iter().map(|head| head.iter().sum()).fold(self.floor, u32::max);
        let lcm_degree =
            |a: &[u32], b: &[u32]| a.iter().zip(b).map(|(a, b)| *a.max(b)).sum::<u32>();
        for (index, a) in self.heads.iter().enumerate() {
            for b in &self.heads[..index] {
                let degree = lcm_degree(a, b);
                let is_coprime = || a.iter().zip(b).all(|(a, b)| *a.min(b) == 0);
                let bridges = |c: &Exponents| {
                    let divides_lcm =
                        c.iter().zip(a.iter().zip(b)).all(|(c, (a, b))| c <= a.max(b));
                    divides_lcm && lcm_degree(a, c) < degree && lcm_degree(b, c) < degree
                };
                if degree > self.degree && !is_coprime() && !self.heads.iter().any(bridges) {
                    self.degree = degree;
                }
            }
        }
    }
}
