//! The reduced Gröbner basis of an ideal.

use std::hash::{Hash, Hasher};

use dispgb_poly::{Block, Order, ParametricRing, Poly, Ring, divides};

use crate::completion::buchberger::reduce_basis;
use crate::completion::part::Part;
use crate::modular::{Conversion, is_regular};
use crate::monomials::grading::Grading;
use crate::route::{complete, convert};
use crate::{Budget, NormalForms, Result, Staircase};

/// The reduced Gröbner basis of an ideal over Q: primitive integer polynomials with positive leading
/// coefficients, in ascending order.
///
/// Methods panic if they are given a polynomial of another ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroebnerBasis {
    ring: Ring,
    elements: Vec<Poly>,
}

impl GroebnerBasis {
    /// The basis of the ideal with these generators.
    pub fn new(
        ring: &Ring,
        generators: impl IntoIterator<Item = Poly>,
        budget: &Budget,
    ) -> Result<GroebnerBasis> {
        GroebnerBasis::zero(ring).extend(generators, budget)
    }

    /// The empty basis of the zero ideal.
    pub fn zero(ring: &Ring) -> GroebnerBasis {
        GroebnerBasis::proved(ring, Vec::new())
    }

    /// The basis `[1]` of the whole ring.
    pub fn unit(ring: &Ring) -> GroebnerBasis {
        GroebnerBasis::proved(ring, vec![ring.one()])
    }

    /// The elements of a basis that another process of the same computation has proved, in their
    /// order. Nothing is checked.
    #[doc(hidden)]
    pub fn proved_elsewhere(ring: &Ring, elements: Vec<Poly>) -> GroebnerBasis {
        GroebnerBasis::proved(ring, elements)
    }

    pub(crate) fn proved(ring: &Ring, elements: Vec<Poly>) -> GroebnerBasis {
        GroebnerBasis { ring: ring.clone(), elements }
    }

    /// The basis of this ideal with more generators. Pairs of present elements are not formed again.
    pub fn extend(
        &self,
        generators: impl IntoIterator<Item = Poly>,
        budget: &Budget,
    ) -> Result<GroebnerBasis> {
        let mut generators: Vec<Poly> =
            generators.into_iter().filter(|f| !f.is_zero()).map(Poly::primitive).collect();
        assert!(generators.iter().all(|f| *f.ring() == self.ring), "a generator's ring differs");
        if generators.is_empty() || self.is_unit() {
            return Ok(self.clone());
        }
        if generators.iter().any(Poly::is_unit) {
            return Ok(GroebnerBasis::unit(&self.ring));
        }
        if !self.is_zero() || generators.len() > 1 {
            generators =
                complete(&self.ring, &self.elements, &generators, &[], Part::ALL, budget)?.elements;
        }
        Ok(GroebnerBasis::proved(&self.ring, generators))
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The elements, ascending.
    pub fn elements(&self) -> &[Poly] {
        &self.elements
    }

    /// Whether the ideal is zero.
    pub fn is_zero(&self) -> bool {
        self.elements.is_empty()
    }

    /// Whether the ideal is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.elements.first().is_some_and(Poly::is_unit)
    }

    /// The ideal of the leading monomials.
    pub fn staircase(&self) -> Staircase {
        Staircase::new(self.ring.variables(), self.elements.iter().map(|g| g.exponents(0)))
    }

    /// A reducer for many normal forms.
    pub fn normal_forms(&self) -> NormalForms<'_> {
        NormalForms::new(&self.elements)
    }

    /// The normal form, up to the rational factor that makes it primitive.
    pub fn normal_form(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        self.normal_forms().primitive(f, budget)
    }

    /// Whether `f` lies in the ideal.
    pub fn contains(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        self.normal_forms().vanishes(f, budget)
    }

    /// Whether all the polynomials lie in the ideal.
    pub fn contains_all(&self, polys: &[Poly], budget: &Budget) -> Result<bool> {
        let mut forms = self.normal_forms();
        for f in polys {
            if !self.elements.contains(f) && !forms.vanishes(f, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The basis of the same ideal in a ring where its variables have the same indices.
    pub fn to_ring(&self, ring: &Ring, budget: &Budget) -> Result<GroebnerBasis> {
        self.embed(ring, |variable| variable, budget)
    }

    /// The basis of the ideal that this one generates in `ring`, where variable `v` is `image(v)`.
    /// The images of the variables that occur must be distinct.
    pub fn embed(
        &self,
        ring: &Ring,
        image: impl Fn(usize) -> usize,
        budget: &Budget,
    ) -> Result<GroebnerBasis> {
        let rename = |g: &Poly| Ok(g.rename(ring, |v| Some(image(v)))?);
        let mut moved = self.elements.iter().map(rename).collect::<Result<Vec<Poly>>>()?;
        // A basis stays one under any order that gives it the same leading monomials.
        let same_head = |(old, new): (&Poly, &Poly)| {
            let (from, to) = (self.ring.packing(), ring.packing());
            let mut exponents = from.exponents(old.monomial(0)).enumerate();
            from.degree(old.monomial(0)) == to.degree(new.monomial(0))
                && exponents.all(|(v, e)| e == 0 || to.exponent(new.monomial(0), image(v)) == e)
        };
        if self.elements.iter().zip(&moved).all(same_head) {
            moved.sort_unstable();
            return Ok(GroebnerBasis::proved(ring, moved));
        }
        // The old order, carried over to the new variables.
        let mut taken = vec![false; ring.variables()];
        let occurs = |v: usize| self.elements.iter().any(|g| g.degree_in(v) > 0);
        let mut blocks: Vec<Block> = self
            .ring
            .blocks()
            .iter()
            .map(|block| block.renamed(|v| occurs(v).then(|| image(v))))
            .collect();
        blocks.iter().flat_map(Block::variables).for_each(|&v| taken[v] = true);
        blocks.push(Block::new((0..ring.variables()).filter(|&v| !taken[v]), Order::Lex));
        let old = ring.reordered(blocks);
        let source = moved.iter().map(|g| Ok(g.to_ring(&old)?)).collect::<Result<Vec<Poly>>>()?;
        Ok(GroebnerBasis::proved(ring, convert(&source, ring, Part::ALL, budget)?))
    }

    /// True only if `f` is no zero divisor modulo the ideal. One prime proves it, so this is quick; it
    /// can be false by mischance, and always is under an order that is not graded.
    pub fn is_plainly_regular(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        let f = self.normal_form(f, budget)?;
        if f.is_constant() || !self.ring.is_graded() {
            return Ok(f.is_unit());
        }
        is_regular(&self.elements, &f, budget)
    }

    /// The basis, in the same ring, of the polynomials of the ideal that are free of some variables.
    pub fn eliminate(&self, dropped: &[usize], budget: &Budget) -> Result<GroebnerBasis> {
        if let Some(part) = self.part_without(dropped) {
            return Ok(part);
        }
        let (first, last) = (0..self.ring.variables()).partition(|v| dropped.contains(v));
        let blocks =
            [first, last].map(|variables: Vec<usize>| Block::new(variables, Order::Grevlex));
        let ring = self.ring.reordered(blocks.into());
        GroebnerBasis::proved(
            &ring,
            convert(&self.elements, &ring, Part::Without(dropped), budget)?,
        )
        .to_ring(&self.ring, budget)
    }

    /// If each element whose leading monomial is free of `dropped` is so throughout, reduction never
    /// brings those variables in, and these elements are the basis of the elimination ideal.
    fn part_without(&self, dropped: &[usize]) -> Option<GroebnerBasis> {
        let is_free = |m: &[u64]| dropped.iter().all(|&v| self.ring.packing().exponent(m, v) == 0);
        let part = self.elements.iter().filter(|g| is_free(g.monomial(0)));
        let closed = part.clone().all(|g| g.packed_terms().all(|(m, _)| is_free(m)));
        closed.then(|| GroebnerBasis::proved(&self.ring, part.cloned().collect()))
    }

    /// The ideal of the coefficients of the power product `head` in the members that lead with it, as
    /// a basis in the ring of the parameters.
    pub fn leading_coefficients(
        &self,
        ring: &ParametricRing,
        head: &[u32],
        budget: &Budget,
    ) -> Result<GroebnerBasis> {
        // Under the product order those of the elements that divide `head` are already a basis.
        let dividing = self.elements.iter().filter(|g| divides(&ring.lpp(g), head));
        let elements = reduce_basis(dividing.map(|g| ring.lc(g)).collect(), budget)?;
        Ok(GroebnerBasis::proved(ring.parameters(), elements))
    }
}

impl<'a> Conversion<'a> {
    /// Converts to the order of `ring`, which has the same variables. Each `attempt` has its own prime.
    pub fn new(
        basis: &'a GroebnerBasis,
        ring: &Ring,
        attempt: usize,
        budget: &Budget,
    ) -> Result<Conversion<'a>> {
        let source = basis.elements();
        let grading = Grading::standard(basis.ring()).fitted(&[source]);
        Conversion::learn(
            source,
            &Grading { ring: ring.clone(), ..grading },
            Part::ALL,
            attempt,
            budget,
        )
    }
}

impl Hash for GroebnerBasis {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.elements.hash(state);
    }
}
