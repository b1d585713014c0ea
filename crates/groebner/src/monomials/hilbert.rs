//! The count of the leading monomials that a homogeneous basis still lacks (Traverso 1996).

use dispgb_arith::Int;
use dispgb_poly::{Exponents, Poly};

use crate::Staircase;

#[derive(Clone)]
pub(crate) struct Hilbert {
    weights: Vec<u32>,
    heads: Vec<Exponents>,
    /// The Hilbert numerator of `heads`, less the one that is sought.
    excess: Vec<Int>,
}

impl Hilbert {
    /// Seeks the Hilbert series of `target`, starting from the monomials `heads`.
    pub(crate) fn new(target: &Staircase, weights: &[u32], heads: Vec<Exponents>) -> Hilbert {
        let excess = Staircase::new(weights.len(), heads.clone()).hilbert_numerator(weights);
        let mut hilbert = Hilbert { weights: weights.to_vec(), heads, excess };
        hilbert.subtract(&target.hilbert_numerator(weights), 0);
        hilbert
    }

    /// Seeks the series that a homogeneous `basis` has after one more form of this `degree`, if that is
    /// no zero divisor: its own times 1 − t^degree. No form gives a lower one.
    pub(crate) fn after_regular(basis: &[Poly], degree: u32, weights: &[u32]) -> Hilbert {
        let heads: Vec<Exponents> = basis.iter().map(|g| g.exponents(0)).collect();
        let numerator = Staircase::new(weights.len(), heads.clone()).hilbert_numerator(weights);
        Hilbert {
            weights: weights.to_vec(),
            heads,
            excess: [vec![Int::ZERO; degree as usize], numerator].concat(),
        }
    }

    fn subtract(&mut self, numerator: &[Int], shift: usize) {
        self.excess.resize(self.excess.len().max(shift + numerator.len()), Int::ZERO);
        self.excess[shift..].iter_mut().zip(numerator).for_each(|(excess, c)| *excess -= c);
    }

    /// Takes in a new leading monomial m: N(J + m) = N(J) − t^deg(m) · N(J : m).
    pub(crate) fn add(&mut self, head: Exponents) {
        let colon = self
            .heads
            .iter()
            .map(|old| old.iter().zip(&head).map(|(a, b)| a.saturating_sub(*b)).collect());
        let numerator = Staircase::new(head.len(), colon).hilbert_numerator(&self.weights);
        self.subtract(
            &numerator,
            head.iter().zip(&self.weights).map(|(e, w)| (e * w) as usize).sum(),
        );
        self.heads.push(head);
    }

    /// The lowest degree in which monomials are missing, and how many; `None` when none are.
    pub(crate) fn missing(&self) -> Option<(u32, usize)> {
        let degree = self.excess.iter().position(|excess| !excess.is_zero())?;
        Some((
            degree as u32,
            self.excess[degree].to_i64().map_or(usize::MAX, |count| count as usize),
        ))
    }
}
