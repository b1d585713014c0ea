//! Ball arithmetic, from Arb. Every result holds the true value for all members of the arguments.

use std::ffi::c_int;
use std::sync::Arc;

use dispgb_arith::Int;
use dispgb_runtime::Clock;

use crate::call::{Flat, receive};
use crate::door::{Error, FlintError, pass};
use crate::shim;

/// The real numbers from `low`·2^`exponent` to `high`·2^`exponent`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    /// The lower end, in units of 2^`exponent`.
    pub low: Int,
    /// The upper end, which is not less.
    pub high: Int,
    /// The scale.
    pub exponent: i64,
}

/// Bounds on a real part and on an imaginary part.
pub type Rectangle = [Bounds; 2];

/// Polynomials in one variable, made ready for many evaluations. Cloning is cheap.
#[derive(Clone)]
pub struct Dense {
    polynomials: Arc<[Flat<'static>]>,
    terms: u64,
}

impl Dense {
    /// The polynomials with these coefficients of 1, x, x², ….
    pub fn new(polynomials: &[Vec<Int>]) -> Dense {
        let terms = polynomials.iter().map(Vec::len).sum::<usize>() as u64;
        Dense { polynomials: polynomials.iter().map(|f| Flat::list(f)).collect(), terms }
    }
}

fn flat(rectangles: &[Rectangle]) -> Flat<'static> {
    let spell = |side: &Bounds| [side.low.clone(), side.high.clone(), side.exponent.into()];
    Flat::list(&rectangles.iter().flatten().flat_map(spell).collect::<Vec<Int>>())
}

/// What a call gives: `None` for each result that is unbounded.
fn rectangles(
    call: impl FnOnce(&shim::flint_shim_sink) -> c_int,
) -> Result<Vec<Option<Rectangle>>, FlintError> {
    let rectangle = |list: Vec<Int>| {
        let [a, b, e, c, d, f] = <[Int; 6]>::try_from(list).ok()?;
        let real = Bounds { low: a, high: b, exponent: e.to_i64()? };
        Some([real, Bounds { low: c, high: d, exponent: f.to_i64()? }])
    };
    Ok(receive(1, call)?.into_iter().map(|(list, _)| rectangle(list.coefficients)).collect())
}

/// About the bit operations of one product.
fn product_cost(bits: u32) -> u64 {
    u64::from(bits).pow(2) / 64 + 4096
}

/// Disjoint rectangles around the roots above the real axis, one in each and to `bits` bits. The
/// polynomial has these coefficients of 1, x, x², …, and must be square-free.
///
/// # Panics
/// If it is constant, or its last coefficient is zero.
pub fn upper_roots(f: &[Int], bits: u32, clock: &Clock) -> Result<Vec<Rectangle>, Error> {
    assert!(f.len() > 1 && !f[f.len() - 1].is_zero(), "the polynomial has no leading term");
    // A cluster, as tight as the coefficients are long, is resolved a few bits at a time.
    let rounds = 16 + f.iter().map(Int::bits).max().unwrap_or(0);
    let cost = (f.len() as u64).pow(3).saturating_mul(product_cost(bits)).saturating_mul(rounds);
    let f = Flat::list(f);
    pass(clock, cost, move || {
        // SAFETY: `f` outlives the call, and has the leading coefficient that the shim needs.
        let found =
            rectangles(|sink| unsafe { shim::flint_shim_upper_roots(&f.raw(), bits.into(), sink) });
        found?.into_iter().collect::<Option<_>>().ok_or(FlintError)
    })
}

/// The quotient of each polynomial but the last by that one, on a rectangle and with `bits` bits of
/// working precision. There is none if the divisor cannot be told from zero.
pub fn quotients(
    f: &Dense,
    at: Rectangle,
    bits: u32,
    clock: &Clock,
) -> Result<Option<Vec<Rectangle>>, Error> {
    let (f, at) = (f.clone(), flat(&[at]));
    pass(clock, f.terms.saturating_mul(product_cost(bits)), move || {
        let raw: Vec<_> = f.polynomials.iter().map(Flat::raw).collect();
        // SAFETY: `f` and `at` outlive the call, and `at` has the six integers of a rectangle.
        let found = rectangles(|sink| unsafe {
            shim::flint_shim_quotients(raw.len(), raw.as_ptr(), &at.raw(), bits.into(), sink)
        });
        Ok(found?.into_iter().collect())
    })
}

/// The angle with this cosine and this sine, whose real part lies in (−π, π]. There is none if the
/// rectangles are too wide.
pub fn angle(
    cosine_and_sine: [Rectangle; 2],
    bits: u32,
    clock: &Clock,
) -> Result<Option<Rectangle>, Error> {
    let both = flat(&cosine_and_sine);
    pass(clock, 64 * product_cost(bits), move || {
        // SAFETY: `both` outlives the call, and has the twelve integers of two rectangles.
        let found =
            rectangles(|sink| unsafe { shim::flint_shim_angle(&both.raw(), bits.into(), sink) });
        Ok(found?.pop().flatten())
    })
}
