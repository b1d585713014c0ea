//! Membership of polynomials of high degree in an ideal with finitely many zeros.
//!
//! A plain division would pass through nearly all monomials of lower degree. Here a normal form is
//! taken after each multiplication, and so nothing strays far from the staircase.

use dispgb_arith::Int;
use dispgb_poly::{Exponents, Poly, Ring};
use rustc_hash::FxHashMap;

use crate::reduction::reducer::product_work;
use crate::{Budget, NormalForms, Result};

/// A polynomial over a positive denominator.
type Fraction = (Poly, Int);

/// The normal form of a fraction, in lowest terms.
fn reduced(forms: &mut NormalForms, (f, below): (Poly, &Int), budget: &Budget) -> Result<Fraction> {
    let (form, scale) = forms.scaled(&f, budget)?;
    let below = below * &scale;
    let mut common = below.clone();
    for c in form.coefficients() {
        if !common.is_one() && !c.is_divisible_by(&common) {
            common = common.gcd(c);
        }
    }
    budget.spend((form.len() as u64 + 10) * 4 * product_work(below.bits(), scale.bits()))?;
    Ok((form.unscaled(&common), below.div_exact(&common)))
}

/// Whether Σ cₖ·elementᵏ lies in the ideal of a basis. The partial sums of Horner's rule are about as
/// long as the coefficients, where the powers themselves can be far longer.
pub(crate) fn vanishes_at(
    coefficients: impl DoubleEndedIterator<Item = Poly>,
    element: &Poly,
    basis: &[Poly],
    budget: &Budget,
) -> Result<bool> {
    let _span = tracing::debug_span!("horner").entered();
    let (mut forms, mut sum) = (NormalForms::new(basis), (element.ring().zero(), Int::ONE));
    for c in coefficients.rev() {
        let next = sum.0.times(element)?.combine(&Int::ONE, &c, &sum.1);
        sum = reduced(&mut forms, (next, &sum.1), budget)?;
    }
    Ok(sum.0.is_zero())
}

/// The normal forms of monomials.
struct Powers<'a> {
    ring: &'a Ring,
    forms: NormalForms<'a>,
    known: FxHashMap<Exponents, Fraction>,
}

impl Powers<'_> {
    /// Finds that of a monomial from that of a divisor, by way of its last variables.
    fn learn(&mut self, mut monomial: Exponents, budget: &Budget) -> Result<()> {
        let mut path = Vec::new();
        while !self.known.contains_key(&monomial) {
            let Some(variable) = monomial.iter().rposition(|&e| e > 0) else { break };
            monomial[variable] -= 1;
            path.push(variable);
        }
        for variable in path.into_iter().rev() {
            let (parent, below) = &self.known[&monomial];
            let product = parent.times(&self.ring.variable(variable))?;
            let form = reduced(&mut self.forms, (product, below), budget)?;
            monomial[variable] += 1;
            self.known.insert(monomial.clone(), form);
        }
        Ok(())
    }

    /// Whether the normal form of a polynomial is zero, once those of its monomials are known.
    fn vanishes(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        let mut terms: Vec<(&Fraction, &Int)> =
            f.terms().map(|(monomial, c)| (&self.known[&monomial], c)).collect();
        terms.sort_by_key(|((_, below), _)| std::cmp::Reverse(below.bits()));
        let mut common = Int::ONE;
        for ((_, below), _) in &terms {
            budget.spend(2 * product_work(common.bits(), below.bits()))?;
            if !common.is_divisible_by(below) {
                common = common.lcm(below);
            }
        }
        let mut sums: FxHashMap<&[u64], Int> = FxHashMap::default();
        for ((form, below), c) in terms {
            let factor = c * &common.div_exact(below);
            let bits = form.coefficients().first().map_or(0, Int::bits);
            budget.spend((form.len() as u64 + 2) * (20 + product_work(factor.bits(), bits)))?;
            form.packed_terms().for_each(|(m, c)| sums.entry(m).or_default().add_mul(c, &factor));
        }
        Ok(sums.values().all(Int::is_zero))
    }
}

/// Whether some polynomials lie in the ideal of a non-empty basis.
pub(crate) fn are_members(polys: &[Poly], basis: &[Poly], budget: &Budget) -> Result<bool> {
    let (_span, ring) = (tracing::debug_span!("members").entered(), basis[0].ring());
    if let [f] = polys
        && let [variable] = f.support()[..]
    {
        let mut coefficients = vec![ring.zero(); f.degree() as usize + 1];
        f.terms().for_each(|(m, c)| coefficients[m[variable] as usize] = ring.constant(c.clone()));
        return vanishes_at(coefficients.into_iter(), &ring.variable(variable), basis, budget);
    }
    let known = [(vec![0; ring.variables()], (ring.one(), Int::ONE))].into_iter().collect();
    let mut powers = Powers { ring, forms: NormalForms::new(basis), known };
    for (monomial, _) in polys.iter().flat_map(Poly::terms) {
        powers.learn(monomial, budget)?;
    }
    Ok(budget.map(polys, |f| powers.vanishes(f, budget))?.into_iter().all(|is_zero| is_zero))
}
