//! Rational reconstruction without separate bounds on the two parts (Monagan 2004).
//!
//! A fraction that is shorter than the modulus shows as one large quotient in Euclid's algorithm. The
//! small quotients before it are taken many at a time from the leading words (Lehmer 1938).

use rug::Integer;

use crate::Int;

/// The first numerator and positive denominator with this residue whose lengths add up to `margin`
/// bits less than that of the modulus. Noise passes with a chance of about the modulus' bits in
/// 2^`margin`.
///
/// ```
/// use dispgb_arith::{Int, crt::short_fraction};
///
/// let (residue, modulus) = (Int::from(142_857_147), Int::from(1_000_000_007));
/// assert_eq!(short_fraction(&residue, &modulus, 12), Some((22.into(), 7.into())));
/// assert_eq!(short_fraction(&residue, &modulus, 25), None);
/// ```
pub fn short_fraction(residue: &Int, modulus: &Int, margin: u32) -> Option<(Int, Int)> {
    let modulus = modulus.to_rug().into_owned();
    let room = modulus.significant_bits().checked_sub(margin)?;
    // Each pair (r, s) has r ≡ s · residue, and the two generate all such pairs.
    let mut low = (Integer::from(&*residue.to_rug() % &modulus), Integer::from(1));
    let mut high = (modulus, Integer::new());
    loop {
        for pair in [&mut low, &mut high].into_iter().filter(|pair| pair.0.is_negative()) {
            *pair = (-std::mem::take(&mut pair.0), -std::mem::take(&mut pair.1));
        }
        if low.0 > high.0 {
            std::mem::swap(&mut low, &mut high);
        }
        if low.0.significant_bits() + low.1.significant_bits() <= room {
            let (numerator, denominator) = if low.1 < 0 { (-low.0, -low.1) } else { low };
            return Some((numerator.into(), denominator.into()));
        }
        if low.0.is_zero() {
            return None;
        }
        if let Some(rows) = small_steps(&high.0, &low.0, margin) {
            let mix = |[a, b]: [i64; 2], x: &Integer, y: &Integer| Integer::from(x * a) + y * b;
            [high, low] = rows.map(|row| (mix(row, &high.0, &low.0), mix(row, &high.1, &low.1)));
        } else {
            let (quotient, rest): (Integer, Integer) = high.0.div_rem_round_ref(&low.0).into();
            high = (rest, high.1 - &quotient * &low.1);
        }
    }
}

/// The matrix of the steps that the leading bits decide, up to the first large quotient.
fn small_steps(high: &Integer, low: &Integer, margin: u32) -> Option<[[i64; 2]; 2]> {
    let shift = high.significant_bits().saturating_sub(126);
    let [mut a, mut b] = [high, low].map(|r| Integer::from(r >> shift).to_u128_wrapping());
    let mut rows = [[1, 0], [0, 1]];
    while b >> 66 != 0 {
        let (quotient, rest) = (a / b, a % b);
        if quotient >> margin.saturating_sub(4).min(40) != 0 {
            break;
        }
        let next = [0, 1].map(|column| rows[0][column] - quotient as i64 * rows[1][column]);
        (rows, a, b) = ([rows[1], next], b, rest);
    }
    (rows[0] != [1, 0]).then_some(rows)
}
