//! Polynomials in unknowns whose coefficients are polynomials in parameters.

use std::cmp::Ordering;

use dispgb_arith::Rational;

use crate::{Block, Clock, Exponents, Monomial, Order, Poly, Result, Ring};

/// The ring Q\[a\]\[x\] as three rings: the unknowns x, the parameters a, and both together in the
/// product order, where the unknowns come first.
///
/// ```
/// use dispgb_poly::{Order, ParametricRing, Ring};
///
/// let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Grevlex));
/// let f = ring.full().parse("a*x^2 + x^2 + a")?;
/// assert_eq!(ring.lpp(&f), [2]);
/// assert_eq!(ring.lc(&f).to_string(), "a + 1");
/// # Ok::<(), dispgb_poly::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParametricRing {
    full: Ring,
    unknowns: Ring,
    parameters: Ring,
}

/// Both sides of these moves have the same blocks, so what fits one fits the other.
const SAME_BLOCKS: &str = "a monomial fits wherever its blocks do";

impl ParametricRing {
    /// The product of two rings.
    pub fn new(unknowns: &Ring, parameters: &Ring) -> ParametricRing {
        let n = unknowns.variables();
        let shifted = parameters.blocks().iter().map(|block| block.renamed(|v| Some(v + n)));
        let blocks: Vec<Block> = unknowns.blocks().iter().cloned().chain(shifted).collect();
        let names = unknowns.names().into_iter().chain(parameters.names());
        let full = Ring::build(names.collect(), blocks, n);
        ParametricRing { full, unknowns: unknowns.clone(), parameters: parameters.clone() }
    }

    /// The same ring with another order on the parameters.
    pub fn with_parameter_order(&self, order: Order) -> ParametricRing {
        if self.parameters.has_order(order) {
            return self.clone();
        }
        ParametricRing::new(&self.unknowns, &self.parameters.with_order(order))
    }

    /// The ring of the unknowns, then the parameters.
    pub fn full(&self) -> &Ring {
        &self.full
    }

    /// The ring of the unknowns alone.
    pub fn unknowns(&self) -> &Ring {
        &self.unknowns
    }

    /// The ring of the parameters alone.
    pub fn parameters(&self) -> &Ring {
        &self.parameters
    }

    /// The leading power product in the unknowns.
    ///
    /// # Panics
    /// If `f` is zero.
    pub fn lpp(&self, f: &Poly) -> Exponents {
        self.full.packing().exponents(f.monomial(0)).take(self.unknowns.variables()).collect()
    }

    /// The leading coefficient, in the ring of the parameters; 0 for zero.
    pub fn lc(&self, f: &Poly) -> Poly {
        self.coefficients(f).next().map_or_else(|| self.parameters.zero(), |(_, c)| c)
    }

    /// The power products in the unknowns with their coefficients, the leading one first.
    pub fn coefficients<'a>(&'a self, f: &'a Poly) -> impl Iterator<Item = (Exponents, Poly)> + 'a {
        assert!(*f.ring() == self.full, "the polynomial lies in another ring");
        let (n, from, to) =
            (self.unknowns.variables(), self.full.packing(), self.parameters.packing());
        let mut terms = f.packed_terms().peekable();
        std::iter::from_fn(move || {
            let head: Exponents = from.exponents(terms.peek()?.0).take(n).collect();
            let same = |m: &[u64]| from.exponents(m).zip(&head).all(|(a, b)| a == *b);
            let mut coefficient = self.parameters.zero();
            while let Some((monomial, c)) = terms.next_if(|(m, _)| same(m)) {
                let mut narrow = to.one();
                for (variable, exponent) in from.exponents(monomial).skip(n).enumerate() {
                    to.raise(&mut narrow, variable, exponent).expect(SAME_BLOCKS);
                }
                coefficient.push(&narrow, c.clone());
            }
            Some((head, coefficient))
        })
    }

    /// The sum of coefficients times power products in the unknowns: the inverse of
    /// [`ParametricRing::coefficients`].
    pub fn assemble<'a>(
        &self,
        terms: impl IntoIterator<Item = (&'a [u32], &'a Poly)>,
    ) -> Result<Poly> {
        let (n, to) = (self.unknowns.variables(), self.full.packing());
        let mut result = self.full.zero();
        for (head, coefficient) in terms {
            assert!(*coefficient.ring() == self.parameters, "the coefficient lies in another ring");
            let head = to.pack(head)?;
            for (narrow, c) in coefficient.packed_terms() {
                let mut monomial: Monomial = head.clone();
                for (variable, exponent) in self.parameters.packing().exponents(narrow).enumerate()
                {
                    to.raise(&mut monomial, n + variable, exponent)?;
                }
                result.monomials.extend_from_slice(&monomial);
                result.coefficients.push(c.clone());
            }
        }
        Ok(result.sorted())
    }

    /// A polynomial in the parameters, as one of the full ring.
    pub fn lift(&self, coefficient: &Poly) -> Poly {
        self.assemble([(&[][..], coefficient)]).expect(SAME_BLOCKS)
    }

    /// `f` in another ring with the same parameters. Unknowns keep their indices, and those that
    /// `target` lacks become 1.
    pub fn transfer(&self, f: &Poly, target: &ParametricRing) -> Result<Poly> {
        let (from, to) = (self.unknowns.variables(), target.unknowns.variables());
        if from == to {
            return f.to_ring(&target.full);
        }
        f.rename(
            &target.full,
            |v| if v >= from { Some(v - from + to) } else { (v < to).then_some(v) },
        )
    }

    /// `f` in the ring of the parameters, if no unknown occurs.
    pub fn to_parameters(&self, f: &Poly) -> Option<Poly> {
        (f.is_zero() || self.lpp(f).iter().all(|&e| e == 0)).then(|| self.lc(f))
    }

    /// Compares two power products in the unknowns.
    ///
    /// # Panics
    /// If one of them is past the greatest degree.
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let packing = self.unknowns.packing();
        let pack =
            |exponents: &[u32]| packing.pack(exponents).expect("a power product of the ring");
        packing.compare(&pack(a), &pack(b))
    }

    /// The primitive gcd of the coefficients, in the ring of the parameters.
    pub fn content(&self, f: &Poly) -> Result<Poly> {
        self.content_within(f, &Clock::default())
    }

    /// [`ParametricRing::content`], until the clock stops.
    pub fn content_within(&self, f: &Poly, clock: &Clock) -> Result<Poly> {
        let coefficients: Vec<Poly> = self.coefficients(f).map(|(_, c)| c).collect();
        Poly::gcd_of_within(&self.parameters, &coefficients, clock)
    }

    /// `f` without its content in the parameters and its integer content.
    pub fn primitive_part(&self, f: &Poly) -> Result<Poly> {
        self.primitive_part_within(f, &Clock::default())
    }

    /// [`ParametricRing::primitive_part`], until the clock stops.
    pub fn primitive_part_within(&self, f: &Poly, clock: &Clock) -> Result<Poly> {
        let content = self.content_within(f, clock)?;
        Ok(if content.is_constant() { f.clone() } else { f.over(&self.lift(&content))? }
            .primitive())
    }

    /// The primitive multiple of `f` at a point of the parameter space, in the ring of the unknowns.
    ///
    /// # Panics
    /// Unless the point has one coordinate for each parameter.
    pub fn specialize(&self, f: &Poly, point: &[Rational]) -> Poly {
        assert_eq!(point.len(), self.parameters.variables(), "one coordinate for each parameter");
        let n = self.unknowns.variables();
        let values: Vec<(usize, Rational)> = (n..).zip(point.iter().cloned()).collect();
        f.specialize(&values).numerator().to_ring(&self.unknowns).expect(SAME_BLOCKS).primitive()
    }
}
