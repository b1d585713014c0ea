//! The numbers agree with GMP and obey the laws of rings and fields.

use dispgb_arith::{Accumulator, Int, PrimeField, Rational, crt::Residues};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Integer;

/// Integers that crowd around the edges of the inline range.
fn integer() -> impl Strategy<Value = Integer> {
    let shift = prop::sample::select(vec![0u32, 1, 31, 62, 63, 64, 126, 127, 200]);
    (-3i64..4, shift, -2i64..3).prop_map(|(a, shift, b)| (Integer::from(a) << shift) + b)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn integers_agree_with_gmp(a in integer(), b in integer()) {
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        prop_assert_eq!(&x + &y, Int::from(a.clone() + &b));
        prop_assert_eq!(&x - &y, Int::from(a.clone() - &b));
        prop_assert_eq!(&x * &y, Int::from(a.clone() * &b));
        prop_assert_eq!(-&x, Int::from(-a.clone()));
        prop_assert_eq!(x.gcd(&y), Int::from(a.clone().gcd(&b)));
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!(x.is_divisible_by(&y), a.is_divisible(&b));
        prop_assert_eq!(x.bits(), u64::from(a.significant_bits()));
        prop_assert_eq!(x.to_string().parse::<Int>().unwrap(), x.clone());
        if !y.is_zero() {
            prop_assert_eq!((&x * &y).div_exact(&y), x.clone());
        }
        let mut limbs = Vec::new();
        x.push_limbs(&mut limbs);
        prop_assert_eq!(Int::from_limbs(x.is_negative(), &limbs), x);
    }

    #[test]
    fn accumulator_sums_and_scales(steps in prop::collection::vec((integer(), integer(), any::<bool>()), 0..8)) {
        let (mut sum, mut expected) = (Accumulator::default(), Integer::new());
        for (a, b, scale) in steps {
            expected += &a * &b;
            sum.add_mul(&a.clone().into(), &b.into());
            if scale {
                expected *= &a;
                sum.scale(&a.into());
            }
        }
        prop_assert_eq!(sum.take(), Int::from(expected));
    }

    #[test]
    fn fractions_survive_reduction_and_reconstruction(a in integer(), b in integer()) {
        let Some(fraction) = Rational::new(a.into(), b.into()) else { return Ok(()) };
        let mut residues = Residues::new(2);
        for field in PrimeField::descending().skip(20).take(16) {
            let inverse = field.inverse(field.image(fraction.denominator())).unwrap();
            residues.include(field, &[1, field.mul(field.image(fraction.numerator()), inverse)]);
        }
        let ratios = vec![fraction.denominator().clone(), fraction.numerator().clone()];
        prop_assert_eq!(residues.ratios(), Some(ratios));
        prop_assert_eq!(residues.fraction(1), Some(fraction));
    }
}

#[test]
fn prime_fields_exist_for_primes_only() {
    for n in 0..3000u32 {
        assert_eq!(PrimeField::new(n).is_some(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
}

#[test]
fn malformed_numbers_are_refused() {
    for text in ["", "-", "1_000", "1 2", "1/0", "0x10", "99999999999999999999 9"] {
        assert!(text.parse::<Rational>().is_err(), "{text}");
    }
}
