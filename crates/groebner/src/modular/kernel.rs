//! The inner loop of elimination: subtracting a multiple of a sparse row from a dense one.
//!
//! Each entry holds one value for each of `L` primes. Dense entries stay in `0..p²`, so the loop
//! needs no division: a difference that falls below zero gets p² back.

#![allow(unsafe_code)]

/// The number of primes in a replay.
pub(super) const LANES: usize = 8;

pub(super) struct Multiple<'a, const L: usize> {
    pub(super) factor: [u32; L],
    pub(super) columns: &'a [u32],
    pub(super) coefficients: &'a [[u32; L]],
    /// The square of each prime.
    pub(super) squares: &'a [i64; L],
}

/// A way to subtract a multiple.
pub(super) type Kernel<const L: usize> = fn(&mut [[i64; L]], &Multiple<L>);

/// The quickest kernel that this processor has.
pub(super) fn best() -> Kernel<LANES> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return |dense, multiple| unsafe { avx2(dense, multiple) };
    }
    portable
}

pub(super) fn portable<const L: usize>(dense: &mut [[i64; L]], multiple: &Multiple<L>) {
    for (&column, coefficient) in multiple.columns.iter().zip(multiple.coefficients) {
        let entry = &mut dense[column as usize];
        for lane in 0..L {
            let value =
                entry[lane] - i64::from(multiple.factor[lane]) * i64::from(coefficient[lane]);
            entry[lane] = value + ((value >> 63) & multiple.squares[lane]);
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2(dense: &mut [[i64; LANES]], multiple: &Multiple<LANES>) {
    use std::arch::x86_64::*;
    // SAFETY: every load and store below touches four lanes from lane 0 or 4 of an array of eight.
    unsafe {
        let widen = |lanes: &[u32; LANES], at: usize| {
            _mm256_cvtepu32_epi64(_mm_loadu_si128(lanes.as_ptr().add(at).cast()))
        };
        let factors = [widen(&multiple.factor, 0), widen(&multiple.factor, 4)];
        let squares = multiple.squares.as_ptr();
        let squares =
            [_mm256_loadu_si256(squares.cast()), _mm256_loadu_si256(squares.add(4).cast())];
        for (&column, coefficient) in multiple.columns.iter().zip(multiple.coefficients) {
            let entry = dense[column as usize].as_mut_ptr();
            for half in 0..2 {
                let place = entry.add(4 * half).cast::<__m256i>();
                let product = _mm256_mul_epu32(factors[half], widen(coefficient, 4 * half));
                let value = _mm256_sub_epi64(_mm256_loadu_si256(place), product);
                let negative = _mm256_cmpgt_epi64(_mm256_setzero_si256(), value);
                _mm256_storeu_si256(
                    place,
                    _mm256_add_epi64(value, _mm256_and_si256(negative, squares[half])),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use dispgb_arith::{PrimeField, Sequence};

    use super::*;

    #[test]
    fn both_kernels_subtract_modulo_the_squares() {
        let primes: Vec<u32> = PrimeField::descending().take(LANES).map(|f| f.prime()).collect();
        let squares = std::array::from_fn(|lane| i64::from(primes[lane]).pow(2));
        for kernel in [portable, best()] {
            let mut dice = Sequence::new(1);
            let mut lanes = || std::array::from_fn(|lane| dice.below(primes[lane]));
            let (mut dense, mut expected) = (vec![[0; LANES]; 6], vec![[0; LANES]; 6]);
            for _ in 0..200 {
                let (factor, columns, coefficients) =
                    (lanes(), [0, 2, 5], [lanes(), lanes(), lanes()]);
                kernel(
                    &mut dense,
                    &Multiple {
                        factor,
                        columns: &columns,
                        coefficients: &coefficients,
                        squares: &squares,
                    },
                );
                for (column, coefficient) in columns.into_iter().zip(coefficients) {
                    for (lane, entry) in expected[column as usize].iter_mut().enumerate() {
                        let product = i64::from(factor[lane]) * i64::from(coefficient[lane]);
                        *entry = (*entry - product).rem_euclid(squares[lane]);
                    }
                }
                assert_eq!(dense, expected);
            }
        }
    }
}
