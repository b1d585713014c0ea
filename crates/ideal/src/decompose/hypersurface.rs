//! The order that projects a variety onto a hypersurface.

use dispgb_groebner::Result;
use dispgb_poly::{Block, Exponents, Order, Poly, Ring, divides};

use crate::Ideal;

/// The projection that keeps a largest independent set and one more variable.
pub(super) struct Hypersurface {
    /// The ring whose order eliminates the others.
    pub(super) ring: Ring,
    pub(super) kept: usize,
    eliminated: Vec<usize>,
}

impl Hypersurface {
    /// `bound` holds the variables outside the independent set.
    pub(super) fn new(ideal: &Ideal, bound: &[usize]) -> Hypersurface {
        // The variable of the greatest degree is the likeliest to tell the points of a fibre apart.
        let degree = |&v: &usize| ideal.generators().iter().map(|g| g.degree_in(v)).max();
        let unsolved = bound.iter().copied().filter(|&v| !is_solved(ideal, v));
        let kept = unsolved.max_by_key(degree).unwrap_or(bound[0]);
        let (eliminated, rest): (Vec<usize>, Vec<usize>) =
            (0..ideal.ring().variables()).partition(|v| *v != kept && bound.contains(v));
        let blocks =
            [&eliminated, &rest].map(|block| Block::new(block.iter().copied(), Order::Grevlex));
        Hypersurface { ring: ideal.ring().reordered(blocks.into()), kept, eliminated }
    }

    /// The projection along the variables of least degree, whose image is most often far shorter. Its
    /// image may have a lower dimension.
    pub(super) fn shortest(ideal: &Ideal) -> Hypersurface {
        let degree = |v: usize| ideal.generators().iter().map(|g| g.degree_in(v)).max();
        let mut variables: Vec<usize> = (0..ideal.ring().variables()).collect();
        variables.retain(|&v| degree(v) > Some(0));
        variables.sort_by_cached_key(|&v| (!is_solved(ideal, v), degree(v)));
        variables.truncate(ideal.ring().variables() - ideal.dimension().unwrap_or(0));
        Hypersurface::new(ideal, &variables)
    }

    fn head(&self, monomial: &[u64]) -> Exponents {
        self.eliminated.iter().map(|&v| self.ring.packing().exponent(monomial, v)).collect()
    }

    /// For a basis whose first element alone is free of the eliminated variables: the elements that
    /// are a minimal basis over the hypersurface, and whether they are all linear there.
    pub(super) fn minimal(&self, basis: &[Poly]) -> (Vec<usize>, bool) {
        let (mut heads, mut indices) = (Vec::<Exponents>::new(), Vec::new());
        for (index, g) in basis.iter().enumerate().skip(1) {
            let head = self.head(g.monomial(0));
            if !heads.iter().any(|earlier| divides(earlier, &head)) {
                heads.push(head);
                indices.push(index);
            }
        }
        let is_linear = heads.iter().all(|head| head.iter().sum::<u32>() == 1);
        (indices, is_linear && heads.len() == self.eliminated.len())
    }

    /// The leading coefficient over the hypersurface, in `ring`.
    pub(super) fn coefficient(&self, g: &Poly, ring: &Ring) -> Result<Poly> {
        let (head, mut leading) = (self.head(g.monomial(0)), self.ring.zero());
        g.packed_terms()
            .take_while(|(m, _)| self.head(m) == head)
            .for_each(|(m, c)| leading.push(m, c.clone()));
        Ok(leading.rename(ring, |v| (!self.eliminated.contains(&v)).then_some(v))?.primitive())
    }
}

/// Whether a linear element leads with the variable.
fn is_solved(ideal: &Ideal, variable: usize) -> bool {
    ideal.generators().iter().any(|g| g.degree() == 1 && g.exponents(0)[variable] == 1)
}
