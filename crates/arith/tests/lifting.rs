//! Integers and fractions come back from their residues.

use dispgb_arith::crt::{Moduli, short_fraction};
use dispgb_arith::{Int, PrimeField, Sequence};

fn random(dice: &mut Sequence, limbs: u32) -> Int {
    let limbs: Vec<u64> = (0..limbs).map(|_| dice.word() >> dice.below(2)).collect();
    Int::from_limbs(dice.below(2) == 0, &limbs)
}

#[test]
fn fractions_of_any_shape_come_back_from_any_number_of_primes() {
    let (mut dice, fields) = (Sequence::new(1), Vec::from_iter(PrimeField::descending().take(300)));
    for _ in 0..300 {
        let (above, below) = (dice.below(70), 1 + dice.below(70));
        let (numerator, denominator) = (random(&mut dice, above), random(&mut dice, below).abs());
        let fields = &fields[..(numerator.bits() + denominator.bits() + 72) as usize / 31];
        let moduli = Moduli::new(fields);
        let weighted = |(field, &weight): (&PrimeField, &u32)| {
            let inverse = field.inverse(field.image(&denominator)).unwrap();
            field.mul(field.mul(field.image(&numerator), inverse), weight)
        };
        let weighted: Vec<u32> = fields.iter().zip(moduli.weights()).map(weighted).collect();
        let (residue, modulus) = (moduli.combine(&weighted), moduli.product());
        assert!((&residue + &residue).abs() <= modulus);
        let (top, bottom) = short_fraction(&residue, &modulus, 36).unwrap();
        assert!(!bottom.is_negative() && !bottom.is_zero());
        assert_eq!(&top * &denominator, &bottom * &numerator);
        assert_eq!(short_fraction(&random(&mut dice, 200), &modulus, 36), None);
    }
}
