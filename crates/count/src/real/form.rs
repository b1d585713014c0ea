//! A Hermite matrix as a function on a real variety, whose signature is read at samples.

use std::iter::repeat_n;

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Result};
use dispgb_poly::Poly;
use dispgb_real::{Ball, Interval, Sample, signature};

use crate::fraction::Fraction;

/// A symmetric matrix of fractions, which has one rank wherever it is asked.
#[derive(Debug)]
pub(super) struct Form {
    /// The distinct entries.
    entries: Vec<Fraction>,
    layout: Vec<Vec<usize>>,
    /// Each pole, with an even power that clears it.
    poles: Vec<(Poly, u32)>,
    rank: usize,
}

impl Form {
    pub(super) fn new(rows: &[Vec<Fraction>], poles: &[Poly], rank: usize) -> Form {
        let mut entries: Vec<Fraction> = Vec::new();
        let mut place = |x: &Fraction| {
            entries.iter().position(|known| known == x).unwrap_or_else(|| {
                entries.push(x.clone());
                entries.len() - 1
            })
        };
        let layout = rows.iter().map(|row| row.iter().map(&mut place).collect()).collect();
        let power = |k: usize| entries.iter().map(|x| x.powers[k].next_multiple_of(2)).max();
        let poles = poles.iter().enumerate().map(|(k, f)| (f.clone(), power(k).unwrap_or(0)));
        Form { poles: poles.collect(), entries, layout, rank }
    }

    /// The number of terms that a signature has to evaluate.
    pub(super) fn terms(&self) -> usize {
        self.entries.iter().map(|x| x.numerator.len()).sum()
    }

    fn matrix<T: Clone>(&self, value: impl Fn(&Fraction) -> T) -> Vec<Vec<T>> {
        let values: Vec<T> = self.entries.iter().map(value).collect();
        self.layout.iter().map(|row| row.iter().map(|&k| values[k].clone()).collect()).collect()
    }

    /// The [`Form::signature`], if machine words show it.
    pub(super) fn plain_signature(&self, sides: &[Ball]) -> Option<i64> {
        let inverse = |(pole, _): &(Poly, u32)| Ball::evaluate(pole, sides).inverse();
        let inverses: Vec<Ball> = self.poles.iter().map(inverse).collect();
        let value = |x: &Fraction| {
            let start = Ball::evaluate(&x.numerator, sides) * Ball::from(&x.scale).inverse();
            let factors =
                inverses.iter().zip(&x.powers).flat_map(|(&y, &k)| repeat_n(y, k as usize));
            factors.fold(start, |value, factor| value * factor)
        };
        Ball::signature(self.matrix(value), self.rank)
    }

    /// The signature at a point where no pole vanishes and the rank is the given one.
    pub(super) fn signature(&self, sample: &mut Sample, budget: &Budget) -> Result<i64> {
        let mut bits = 128;
        loop {
            let sides = sample.enclose(bits, budget)?;
            let powers = |(pole, most): &(Poly, u32)| -> Vec<Interval> {
                let value = Interval::evaluate(pole, sides, bits);
                let next = |last: &Interval| Some((last * &value).rounded(bits));
                let all = std::iter::successors(Some(Interval::from(&Int::ONE)), next);
                all.take(*most as usize + 1).collect()
            };
            let powers: Vec<Vec<Interval>> = self.poles.iter().map(powers).collect();
            let value = |x: &Fraction| {
                let scale = Rational::new(Int::ONE, x.scale.clone()).unwrap_or(Rational::ONE);
                let start = &Interval::evaluate(&x.numerator, sides, bits)
                    * &Interval::around(&scale, bits);
                let factors =
                    powers.iter().zip(&x.powers).map(|(all, &k)| &all[all.len() - 1 - k as usize]);
                factors.fold(start.rounded(bits), |value, factor| (&value * factor).rounded(bits))
            };
            if let Some(found) = signature(self.matrix(value), self.rank, bits) {
                return Ok(found);
            }
            bits *= 2;
        }
    }
}
