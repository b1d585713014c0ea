//! Polynomials that stay inside FLINT, for work that multiplies and divides large ones many times.

use std::ptr::{NonNull, null_mut};
use std::sync::Arc;

use dispgb_arith::Int;
use dispgb_runtime::Clock;

use crate::call::{Flat, receive};
use crate::door::{Error, FlintError, enter, pass_at};
use crate::shim;
use crate::terms::Terms;

/// The polynomials over the integers in some number of variables. Cloning is cheap.
#[derive(Clone)]
pub struct MpolyRing(Arc<OwnedRing>);

/// A polynomial that FLINT holds. It never changes, and cloning is cheap. Its operations stop with the
/// clock, but leave it to the caller to count their work.
///
/// ```
/// use dispgb_flint::{MpolyRing, Terms};
///
/// let mut terms = Terms::new(1); // x + 1
/// terms.push(&[1], 1.into());
/// terms.push(&[0], 1.into());
/// let (f, clock) = (MpolyRing::new(1)?.import(&terms)?, Default::default());
/// let square = f.times(&f, &clock)?;
/// assert_eq!(square.terms(), 3);
/// assert_eq!(square.quotient(&f, &clock)?.map(|q| q.export()), Some(Ok(terms)));
/// # Ok::<(), dispgb_flint::Error>(())
/// ```
#[derive(Clone)]
pub struct Mpoly(Arc<Owned>);

struct OwnedRing {
    raw: NonNull<shim::flint_shim_ring>,
    variables: usize,
}

struct Owned {
    raw: NonNull<shim::flint_shim_mpoly>,
    ring: MpolyRing,
    terms: usize,
    limbs: u64,
}

// SAFETY: both are only read once they are made, and a thread-safe FLINT frees on any thread.
unsafe impl Send for OwnedRing {}
unsafe impl Sync for OwnedRing {}
unsafe impl Send for Owned {}
unsafe impl Sync for Owned {}

impl Drop for OwnedRing {
    fn drop(&mut self) {
        // SAFETY: each polynomial keeps its ring alive.
        unsafe { shim::flint_shim_ring_free(self.raw.as_ptr()) }
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: this is the one owner, and the ring is the one that made it.
        enter(|| unsafe { shim::flint_shim_mpoly_free(self.raw.as_ptr(), self.ring.raw()) })
    }
}

fn made<T>(status: i32, raw: *mut T) -> Result<NonNull<T>, FlintError> {
    NonNull::new(raw).filter(|_| status != 0).ok_or(FlintError)
}

impl MpolyRing {
    /// The ring.
    ///
    /// # Panics
    /// If there are no variables.
    pub fn new(variables: usize) -> Result<MpolyRing, FlintError> {
        assert!(variables > 0, "FLINT needs at least one variable");
        let mut raw = null_mut();
        // SAFETY: it writes only `raw`.
        let status = enter(|| unsafe { shim::flint_shim_ring_new(&mut raw, variables) });
        Ok(MpolyRing(Arc::new(OwnedRing { raw: made(status, raw)?, variables })))
    }

    /// The sum of the terms.
    ///
    /// # Panics
    /// If the numbers of variables differ.
    pub fn import(&self, f: &Terms) -> Result<Mpoly, FlintError> {
        assert_eq!(f.variables, self.0.variables, "the polynomial has other variables");
        let (flat, mut raw) = (Flat::new(f), null_mut());
        // SAFETY: `flat` outlives the call, and has this ring's variables.
        let status =
            enter(|| unsafe { shim::flint_shim_mpoly_new(&mut raw, &flat.raw(), self.raw()) });
        self.own(status, raw)
    }

    fn raw(&self) -> *const shim::flint_shim_ring {
        self.0.raw.as_ptr()
    }

    fn own(&self, status: i32, raw: *mut shim::flint_shim_mpoly) -> Result<Mpoly, FlintError> {
        let owned = made(status, raw)?;
        // SAFETY: the shim has just made it.
        let (terms, bits) =
            unsafe { (shim::flint_shim_mpoly_terms(raw), shim::flint_shim_mpoly_bits(raw)) };
        Ok(Mpoly(Arc::new(Owned { raw: owned, ring: self.clone(), terms, limbs: 1 + bits / 62 })))
    }
}

impl Mpoly {
    /// The number of terms.
    pub fn terms(&self) -> usize {
        self.0.terms
    }

    /// An estimate of the machine words in all its coefficients.
    pub fn words(&self) -> u64 {
        self.0.terms as u64 * self.0.limbs
    }

    /// The terms, in descending lexicographic order.
    pub fn export(&self) -> Result<Terms, FlintError> {
        let ring = &self.0.ring;
        // SAFETY: the polynomial is of this ring.
        let call =
            |sink: &_| unsafe { shim::flint_shim_mpoly_export(sink, self.raw(), ring.raw()) };
        Ok(enter(|| receive(ring.0.variables, call))?.pop().ok_or(FlintError)?.0)
    }

    /// The product.
    pub fn times(&self, other: &Mpoly, clock: &Clock) -> Result<Mpoly, Error> {
        self.apply(shim::FLINT_SHIM_PRODUCT, other, clock)
    }

    /// The quotient of this non-zero polynomial, if the division is exact.
    pub fn quotient(&self, divisor: &Mpoly, clock: &Clock) -> Result<Option<Mpoly>, Error> {
        let quotient = self.apply(shim::FLINT_SHIM_QUOTIENT, divisor, clock)?;
        Ok((quotient.terms() > 0).then_some(quotient))
    }

    /// `a * self + b * other`, as a content and a primitive part with a positive leading coefficient.
    pub fn combine(&self, a: &Int, other: &Mpoly, b: &Int) -> Result<(Int, Mpoly), FlintError> {
        let (ring, mut raw) = (self.ring_with(other), null_mut());
        let (flat, f, g) = (Flat::list(&[a.clone(), b.clone()]), self.raw(), other.raw());
        // SAFETY: both are of this ring, and there are two scalars.
        let call = |sink: &_| unsafe {
            shim::flint_shim_mpoly_combine(&mut raw, sink, &flat.raw(), f, g, ring.raw())
        };
        let (mut content, _) = enter(|| receive(1, call))?.pop().ok_or(FlintError)?;
        Ok((content.coefficients.pop().ok_or(FlintError)?, ring.own(1, raw)?))
    }

    fn raw(&self) -> *const shim::flint_shim_mpoly {
        self.0.raw.as_ptr()
    }

    fn ring_with(&self, other: &Mpoly) -> &MpolyRing {
        assert!(Arc::ptr_eq(&self.0.ring.0, &other.0.ring.0), "the rings differ");
        &self.0.ring
    }

    fn apply(
        &self,
        operation: shim::flint_shim_operation,
        other: &Mpoly,
        clock: &Clock,
    ) -> Result<Mpoly, Error> {
        let (f, g) = (self.clone(), other.clone());
        pass_at(0, clock, f.words().saturating_mul(g.words()).saturating_mul(64), move || {
            let (ring, mut raw) = (f.ring_with(&g), null_mut());
            // SAFETY: both are of this ring.
            let status = unsafe {
                shim::flint_shim_mpoly_apply(&mut raw, operation, f.raw(), g.raw(), ring.raw())
            };
            ring.own(status, raw)
        })
    }
}
