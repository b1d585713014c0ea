//! Submodules of the free module of rank two.

use dispgb_arith::Int;
use dispgb_poly::{Block, Order, Poly, Ring};

use crate::completion::buchberger::reduce_basis;
use crate::completion::part::Part;
use crate::monomials::grading::Grading;
use crate::route::complete_module;
use crate::{Budget, GroebnerBasis, NormalForms, Result};

/// A module of pairs of polynomials modulo an ideal, with a Gröbner basis that eliminates the first
/// component. The second component records how the first was made, which gives intersections,
/// quotients and preimages.
///
/// ```
/// use dispgb_groebner::{Budget, GroebnerBasis, PairModule};
/// use dispgb_poly::{Order, Ring};
///
/// let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
/// let (x, y) = (ring.variable(0), ring.variable(1));
/// let rows = [(x.clone(), x), (y, ring.zero())];
/// let module = PairModule::new(&GroebnerBasis::zero(&ring), rows, &budget)?;
/// assert_eq!(module.kernel(&budget)?.elements(), ring.parse_list("x*y")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairModule {
    ring: Ring,
    /// The ring with two more variables: the pair (f, g) is `f * first + g * second`.
    vectors: Ring,
    elements: Vec<Poly>,
}

impl PairModule {
    /// The module that the `rows` generate, with both components taken modulo `base`.
    pub fn new(
        base: &GroebnerBasis,
        rows: impl IntoIterator<Item = (Poly, Poly)>,
        budget: &Budget,
    ) -> Result<PairModule> {
        PairModule::build(base, rows, false, budget)
    }

    /// The [`PairModule::kernel`] alone, which can cost far less than the whole module.
    pub fn kernel_of(
        base: &GroebnerBasis,
        rows: impl IntoIterator<Item = (Poly, Poly)>,
        budget: &Budget,
    ) -> Result<GroebnerBasis> {
        PairModule::build(base, rows, true, budget)?.kernel(budget)
    }

    fn build(
        base: &GroebnerBasis,
        rows: impl IntoIterator<Item = (Poly, Poly)>,
        kernel_only: bool,
        budget: &Budget,
    ) -> Result<PairModule> {
        let (ring, n) = (base.ring(), base.ring().variables());
        let blocks = std::iter::once(Block::new([n, n + 1], Order::Lex));
        let vectors = ring.reordered(blocks.chain(ring.blocks().iter().cloned()).collect());
        let mut module = PairModule { ring: ring.clone(), vectors, elements: Vec::new() };
        let rows: Vec<_> = rows.into_iter().filter(|(f, g)| !f.is_zero() || !g.is_zero()).collect();
        // The shift of the second component that makes homogeneous rows homogeneous.
        let gaps = rows.iter().filter(|(f, g)| !f.is_zero() && !g.is_zero());
        let shift = gaps.map(|(f, g)| f.degree().saturating_sub(g.degree())).max().unwrap_or(0);
        let mut grading = Grading::standard(&module.vectors);
        grading.weights[n..].copy_from_slice(&[1, shift + 1]);
        grading.components = vec![n, n + 1];
        let rows = rows.iter().map(|(f, g)| module.vector(f, g)).collect::<Result<Vec<Poly>>>()?;
        let base = base.to_ring(&module.vectors, budget)?;
        module.elements = match base.is_unit() {
            true => base.elements().to_vec(),
            false => complete_module(
                grading,
                base.elements(),
                &rows,
                Part::Without(&[n][..usize::from(kernel_only)]),
                budget,
            )?,
        };
        Ok(module)
    }

    fn vector(&self, first: &Poly, second: &Poly) -> Result<Poly> {
        let place = |f: &Poly, component: usize| {
            f.to_ring(&self.vectors)?
                .times(&self.vectors.variable(self.ring.variables() + component))
        };
        Ok(&place(first, 0)? + &place(second, 1)?)
    }

    /// The two components. A member of the base ideal counts as a second component.
    fn pair(&self, vector: &Poly) -> Result<(Poly, Poly)> {
        let n = self.ring.variables();
        let mut parts = vector.coefficients_in(n).into_iter();
        let mut next = || match parts.next() {
            Some(part) => part.rename(&self.ring, |v| (v < n).then_some(v)),
            None => Ok(self.ring.zero()),
        };
        let second = next()?;
        Ok((next()?, second))
    }

    /// The pairs of the basis whose first component is not zero. With the base ideal, those first
    /// components are a Gröbner basis of the ideal of all first components.
    pub fn rows(&self) -> Result<Vec<(Poly, Poly)>> {
        let leads_first = |g: &&Poly| g.degree_in(self.ring.variables()) > 0;
        self.elements.iter().filter(leads_first).map(|g| self.pair(g)).collect()
    }

    /// The ideal of all g with (0, g) in the module. It contains the base ideal.
    pub fn kernel(&self, budget: &Budget) -> Result<GroebnerBasis> {
        let in_kernel = self.elements.iter().filter(|g| g.degree_in(self.ring.variables()) == 0);
        let seconds = in_kernel.map(|g| Ok(self.pair(g)?.1)).collect::<Result<Vec<Poly>>>()?;
        Ok(GroebnerBasis::proved(&self.ring, reduce_basis(seconds, budget)?))
    }

    /// For each f, a polynomial g and a positive integer s with (s·f, g) in the module, or `None` if
    /// f is not a first component. Each g is reduced modulo the kernel.
    pub fn lift(&self, firsts: &[Poly], budget: &Budget) -> Result<Vec<Option<(Poly, Int)>>> {
        let mut forms = NormalForms::new(&self.elements);
        let lift = |f: &Poly| {
            let (remainder, scale) = forms.scaled(&self.vector(f, &self.ring.zero())?, budget)?;
            let (first, second) = self.pair(&remainder)?;
            Ok(first.is_zero().then(|| (-&second, scale)))
        };
        firsts.iter().map(lift).collect()
    }
}
