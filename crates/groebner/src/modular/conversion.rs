//! A change of order modulo a prime, and what it proves over Q.
//!
//! Let p divide no leading coefficient of a basis over Q. Then every p-integral member of the ideal
//! reduces modulo p into the ideal of the images, and every primitive remainder stays a non-zero
//! remainder. So if the ideal of the images is prime, or has f as no zero divisor, the same holds over
//! Q; and members with the leading monomials of that ideal are a basis.

use dispgb_arith::PrimeField;
use dispgb_poly::{Poly, Ring};

use crate::completion::part::Part;
use crate::error::no_prime;
use crate::f4::learn::F4;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::{Grading, moved};
use crate::monomials::hilbert::Hilbert;
use crate::proof::criterion::reduce_to_zero;
use crate::{Budget, NormalForms, Result, Staircase};

/// Coefficients of more bits are quicker to reduce in many fields than over the integers.
const MODULAR_REDUCTION_BITS: u64 = 256;

/// The reduced basis, modulo a prime and under a new order, of an ideal that has a basis over Q. The
/// prime divides no leading coefficient of that basis.
pub struct Conversion<'a> {
    source: &'a [Poly],
    ring: Ring,
    /// The run on the source, homogenized under the new order.
    run: F4,
    /// Its polynomials that are wanted, ascending.
    outputs: Vec<usize>,
    /// The primes after that of the run, so that no stretch of unlucky ones can stop all attempts.
    primes: Primes,
}

impl<'a> Conversion<'a> {
    pub(crate) fn learn(
        source: &'a [Poly],
        target: &Grading,
        part: Part,
        attempt: usize,
        budget: &Budget,
    ) -> Result<Conversion<'a>> {
        let mut primes = Primes::for_input(&source, budget);
        let mut usable = primes.by_ref().filter(|m| keeps_heads(m, source)).skip(attempt);
        let (run, outputs) = reorder(source, target, part, &mut usable, budget)?;
        Ok(Conversion { source, ring: target.ring.clone(), run, outputs, primes })
    }

    /// The field.
    pub fn field(&self) -> PrimeField {
        self.run.image.0.field
    }

    /// The monic basis in ascending order, with residues as coefficients.
    pub fn image(&self) -> Result<Vec<Poly>> {
        moved(&self.outputs.iter().map(|&g| self.run.residues(g)).collect::<Vec<_>>(), &self.ring)
    }

    /// What the element of the image with this index most likely is over Q. Nothing is proved.
    pub fn guess(&self, index: usize, budget: &Budget) -> Result<Option<Poly>> {
        let _span = tracing::debug_span!("guess").entered();
        let Some(wanted) = self.outputs.get(index..=index) else { return Ok(None) };
        Ok(self.lifted(wanted, budget)?.unwrap_or_default().pop())
    }

    /// True only if the image of `f`, which lies in the ring of the basis over Q, is no zero divisor
    /// modulo the ideal of the images. That ring's order must be graded.
    pub fn is_regular(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        is_regular_in(self.run.image.0, self.source, f, budget)
    }

    fn lifted(&self, wanted: &[usize], budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let poly =
            |(&g, lift)| Ok(self.run.trace.supports.poly(g, lift).to_ring(&self.ring)?.primitive());
        let lifts = self.run.lift(wanted, &mut self.primes.clone(), budget)?;
        lifts.map(|lifts| wanted.iter().zip(lifts).map(poly).collect()).transpose()
    }

    /// The basis over Q, or `None` if the prime was unlucky.
    fn prove(&self, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let Some(candidate) = self.lifted(&self.outputs, budget)? else { return Ok(None) };
        if budget.is_probable() {
            return Ok(Some(candidate));
        }
        let _span = tracing::debug_span!("prove").entered();
        let is_long = |g: &Poly| g.coefficients().iter().any(|c| c.bits() > MODULAR_REDUCTION_BITS);
        if candidate.iter().any(is_long) {
            let members = moved(&candidate, self.source[0].ring())?;
            return Ok(reduce_to_zero(self.source, &members, budget)?.then_some(candidate));
        }
        let are_members = |start: &usize| {
            let mut forms = NormalForms::new(self.source);
            let mut is_member =
                |g: &Poly| forms.vanishes(&g.to_ring(self.source[0].ring())?, budget);
            candidate
                .iter()
                .skip(*start)
                .step_by(2)
                .try_fold(true, |all, g| Ok(all && is_member(g)?))
        };
        Ok((budget.map(&[0, 1], are_members)? == [true, true]).then_some(candidate))
    }
}

/// The run that changes the order of a basis modulo the first of the `primes`, which must divide no
/// leading coefficient, and its polynomials that are wanted, ascending.
pub(super) fn reorder(
    source: &[Poly],
    target: &Grading,
    part: Part,
    primes: &mut impl Iterator<Item = Modulus>,
    budget: &Budget,
) -> Result<(F4, Vec<usize>)> {
    let _span = tracing::debug_span!("learn").entered();
    let grading = target.with_homogenizer();
    let generators = grading.homogenized(source)?;
    // Where each element leads with its top degree, homogenizing keeps the basis and its staircase.
    let leads_with_top = |g: &Poly| {
        let old = Grading { ring: g.ring().clone(), ..target.clone() };
        old.of(g.monomial(0)) == old.of_poly(g)
    };
    let mut hilbert = source.iter().all(leads_with_top).then(|| {
        let zeros = grading.products_of_components();
        let staircase = Staircase::new(
            grading.weights.len(),
            source.iter().map(|g| [g.exponents(0), vec![0]].concat()).chain(zeros.clone()),
        );
        Hilbert::new(&staircase, &grading.weights, zeros)
    });
    let mut run = loop {
        let mut run = F4::new(&grading, &generators, 0, primes)?;
        // The basis must be complete for certain, which the series shows if it is known.
        run.is_exhaustive = hilbert.is_none();
        if run.complete(hilbert.take(), budget)? {
            break run;
        }
    };
    let minimal = run.dehomogenize(Some(target.ring.variables()));
    let exponents =
        |&g: &usize| grading.ring.packing().exponents(run.trace.supports.head(g)).collect();
    let outputs = run.reduce_tails(&part.to_lift(minimal.clone(), exponents), &minimal, budget)?;
    Ok((run, outputs))
}

pub(super) fn keeps_heads(modulus: &Modulus, polys: &[Poly]) -> bool {
    polys.iter().all(|g| modulus.field.image(&g.coefficients()[0]) != 0)
}

/// Part of the reduced basis under `target`'s order of the ideal with the reduced basis `source`. Only
/// that part is lifted and proved: a remainder by it has no leading monomial that the rest could divide.
pub(crate) fn convert(
    source: &[Poly],
    target: &Grading,
    part: Part,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let _span = tracing::debug_span!("modular").entered();
    let mut attempt = 0;
    loop {
        if let Some(basis) =
            Conversion::learn(source, target, part, attempt, budget)?.prove(budget)?
        {
            return Ok(basis);
        }
        attempt += 1;
    }
}

/// True only if `f` is no zero divisor modulo a basis under a graded order.
pub(crate) fn is_regular(basis: &[Poly], f: &Poly, budget: &Budget) -> Result<bool> {
    let modulus = Primes::all().find(|m| keeps_heads(m, basis)).ok_or_else(no_prime)?;
    is_regular_in(modulus, basis, f, budget)
}

/// A form is no zero divisor exactly when adding it multiplies the Hilbert series by 1 − t^deg.
pub(super) fn is_regular_in(
    modulus: Modulus,
    basis: &[Poly],
    f: &Poly,
    budget: &Budget,
) -> Result<bool> {
    let _span = tracing::debug_span!("regular").entered();
    let generators = [basis, std::slice::from_ref(f)].concat();
    if !keeps_heads(&modulus, &generators) {
        return Ok(false);
    }
    let grading = Grading::standard(f.ring()).fitted(&[&generators]).with_homogenizer();
    let generators = grading.homogenized(&generators)?;
    let (known, degree) = (&generators[..basis.len()], grading.of_poly(&generators[basis.len()]));
    let hilbert = Hilbert::after_regular(known, degree, &grading.weights);
    F4::new(&grading, &generators, basis.len(), &mut std::iter::once(modulus))?
        .complete(Some(hilbert), budget)
}
