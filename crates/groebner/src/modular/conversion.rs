//! A change of order modulo a prime, and what it proves over Q.
//!
//! Let p divide no leading coefficient of a basis over Q. Then every p-integral member of the ideal
//! reduces modulo p into the ideal of the images, and every primitive remainder stays a non-zero
//! remainder. So if the ideal of the images is prime, or has f as no zero divisor, the same holds over
//! Q; and members with the leading monomials of that ideal are a basis.

use dispgb_arith::PrimeField;
use dispgb_poly::{Poly, Ring};

use super::f4::F4;
use super::lift::{Lifting, fields_for};
use super::trace::Trace;
use crate::completion::part::Part;
use crate::monomials::grading::{Grading, moved};
use crate::monomials::hilbert::Hilbert;
use crate::{Budget, Error, NormalForms, Result, Staircase};

/// The reduced basis, modulo a prime and under a new order, of an ideal that has a basis over Q. The
/// prime divides no leading coefficient of that basis.
pub struct Conversion<'a> {
    source: &'a [Poly],
    ring: Ring,
    field: PrimeField,
    /// The source, homogenized under the new order.
    generators: Vec<Poly>,
    trace: Trace,
    /// The basis modulo the prime, in the ring of the generators.
    outputs: Vec<Poly>,
}

impl<'a> Conversion<'a> {
    pub(crate) fn learn(
        source: &'a [Poly],
        target: &Grading,
        part: Part,
        attempt: usize,
        budget: &Budget,
    ) -> Result<Conversion<'a>> {
        let _span = tracing::debug_span!("learn").entered();
        let field = fields_for(source)
            .nth(attempt)
            .ok_or_else(|| Error::Failed("no prime is left".to_owned()))?;
        let grading = target.with_homogenizer();
        let generators = grading.homogenized(source)?;
        // Where each element leads with its top degree, homogenizing keeps the basis and its staircase.
        let leads_with_top = |g: &Poly| {
            let old = Grading { ring: g.ring().clone(), ..target.clone() };
            old.of(g.monomial(0)) == old.of_poly(g)
        };
        let hilbert = source.iter().all(leads_with_top).then(|| {
            let zeros = grading.products_of_components();
            let staircase = Staircase::new(
                grading.weights.len(),
                source.iter().map(|g| [g.exponents(0), vec![0]].concat()).chain(zeros.clone()),
            );
            Hilbert::new(&staircase, &grading.weights, zeros)
        });
        let mut f4 = F4::new(&grading, &generators, 0, field);
        f4.complete(hilbert, budget)?;
        let (trace, outputs) = f4.finish(Some(target.ring.variables()), part, budget)?;
        Ok(Conversion { source, ring: target.ring.clone(), field, generators, trace, outputs })
    }

    /// The field.
    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// The monic basis in ascending order, with residues as coefficients.
    pub fn image(&self) -> Result<Vec<Poly>> {
        moved(&self.outputs, &self.ring)
    }

    /// What the element of the image with this index most likely is over Q. Nothing is proved.
    pub fn guess(&self, index: usize, budget: &Budget) -> Result<Option<Poly>> {
        let _span = tracing::debug_span!("guess").entered();
        let wanted = self.outputs.iter().enumerate().skip(index).take(1);
        let candidate = self.lifting(wanted).candidate(budget)?;
        Ok(moved(&candidate.unwrap_or_default(), &self.ring)?.pop())
    }

    /// True only if the image of `f`, which lies in the ring of the basis over Q, is no zero divisor
    /// modulo the ideal of the images. That ring's order must be graded.
    pub fn is_regular(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        is_regular_in(self.field, self.source, f, budget)
    }

    /// Each attempt goes on from its own prime, so that no run of unlucky ones can stop them all.
    fn lifting<'s>(&'s self, outputs: impl Iterator<Item = (usize, &'s Poly)>) -> Lifting<'s> {
        let fields = fields_for(self.source).skip_while(|field| *field != self.field);
        Lifting::new(&self.trace, &self.generators, fields.skip(1), outputs)
    }

    /// The basis over Q, or `None` if the prime was unlucky.
    fn prove(&self, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let mut lifting = self.lifting(self.outputs.iter().enumerate());
        let mut refuted = None;
        while let Some(candidate) =
            lifting.candidate(budget)?.filter(|new| refuted.as_ref() != Some(new))
        {
            let _span = tracing::debug_span!("prove").entered();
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
            if budget.map(&[0, 1], are_members)? == [true, true] {
                return moved(&candidate, &self.ring).map(Some);
            }
            refuted = Some(candidate);
        }
        Ok(None)
    }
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
    fields_for(basis).next().map_or(Ok(false), |field| is_regular_in(field, basis, f, budget))
}

/// A form is no zero divisor exactly when adding it multiplies the Hilbert series by 1 − t^deg.
fn is_regular_in(field: PrimeField, basis: &[Poly], f: &Poly, budget: &Budget) -> Result<bool> {
    let _span = tracing::debug_span!("regular").entered();
    let generators = [basis, std::slice::from_ref(f)].concat();
    let grading = Grading::standard(f.ring()).fitted(&[&generators]).with_homogenizer();
    let generators = grading.homogenized(&generators)?;
    let (known, degree) = (&generators[..basis.len()], grading.of_poly(&generators[basis.len()]));
    let hilbert = Hilbert::after_regular(known, degree, &grading.weights);
    F4::new(&grading, &generators, basis.len(), field).complete(Some(hilbert), budget)
}
