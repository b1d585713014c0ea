//! Members of the ideal that specialize to a given polynomial.

use dispgb_groebner::PairModule;
use dispgb_ideal::{Context, Error, GroebnerBasis, Ideal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::System;
use dispgb_spec::reduced::Restriction;

/// For polynomials of I + N, members of I that are congruent to multiples of them by numbers.
pub(crate) fn lifted(
    ring: &ParametricRing,
    equations: &[Poly],
    null: &Ideal,
    targets: &[Poly],
    context: &Context,
) -> Result<Vec<Poly>> {
    let _span = tracing::debug_span!("preimage").entered();
    // In each pair the second component lies in I, and differs from the first by a member of N.
    let own = equations.iter().map(|f| (f.clone(), f.clone()));
    let conditions = null.generators().iter().map(|p| (ring.lift(p), ring.full().zero()));
    let zero = GroebnerBasis::zero(ring.full());
    let module = PairModule::new(&zero, own.chain(conditions), context.budget())?;
    let preimage = |lift: Option<(Poly, _)>| match lift {
        Some((f, _)) => Ok(f.primitive()),
        None => Err(Error::Failed("a member of the specialized ideal has no preimage".to_owned())),
    };
    module.lift(targets, context.budget())?.into_iter().map(preimage).collect()
}

/// Members of the ideal of the equations that are, modulo `null`, `g` times a polynomial in the
/// parameters (Manubens and Montes 2006, section 4).
///
/// Every such member is a combination of these and of members that vanish modulo `null`. So there is
/// just one if `g` itself has a preimage, and none if no multiple has.
///
/// # Panics
/// Unless `g` lies in the system's full ring and `null` in that of its parameters.
#[doc(alias = "PREIMAGE")]
pub fn preimages(system: &System, g: &Poly, null: &Ideal, context: &Context) -> Result<Vec<Poly>> {
    let ring = system.ring();
    let residues = Restriction::new(ring, null, context)?;
    let quotient =
        residues.ideal_with(system.equations())?.quotient(std::slice::from_ref(g), context)?;
    let mut multiples = Vec::new();
    for factor in quotient.generators().iter().filter(|q| ring.to_parameters(q).is_some()) {
        let multiple = residues.reduce(&factor.times(g)?)?;
        multiples.extend((!multiple.is_zero()).then_some(multiple));
    }
    lifted(ring, system.equations(), null, &multiples, context)
}
