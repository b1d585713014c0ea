//! Rational functions on an irreducible variety whose denominators have known factors.

use dispgb_arith::Int;
use dispgb_groebner::NormalForms;
use dispgb_ideal::{Budget, Error, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};

use dispgb_matrix::Matrix;

/// A numerator over an integer and a power of each pole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    pub(crate) numerator: Poly,
    pub(crate) scale: Int,
    pub(crate) powers: Vec<u32>,
}

/// The arithmetic of the fractions on one variety.
pub(crate) struct Fractions<'a> {
    ring: &'a Ring,
    /// Irreducible polynomials that do not vanish on the variety.
    poles: &'a [Poly],
    forms: NormalForms<'a>,
    budget: &'a Budget,
}

impl<'a> Fractions<'a> {
    pub(crate) fn new(
        prime: &'a PrimeIdeal,
        poles: &'a [Poly],
        budget: &'a Budget,
    ) -> Fractions<'a> {
        Fractions { ring: prime.ring(), poles, forms: prime.basis().normal_forms(), budget }
    }

    pub(crate) fn whole(&self, numerator: Poly) -> Fraction {
        Fraction { numerator, scale: Int::ONE, powers: vec![0; self.poles.len()] }
    }

    /// A quotient whose denominator has no factor but poles.
    pub(crate) fn quotient(&self, numerator: Poly, denominator: &Poly) -> Result<Fraction> {
        let (mut rest, mut fraction) = (denominator.clone(), self.whole(numerator));
        for (pole, power) in self.poles.iter().zip(&mut fraction.powers) {
            while let Some(quotient) = rest.div_exact(pole) {
                (rest, *power) = (quotient, *power + 1);
            }
        }
        match rest.is_constant() {
            true => Ok(Fraction { scale: rest.content(), ..fraction }),
            false => Err(Error::impossible("a denominator has a factor that is no pole")),
        }
    }

    fn times_poles(&self, mut f: Poly, powers: impl Iterator<Item = u32>) -> Result<Poly> {
        for (pole, power) in self.poles.iter().zip(powers).filter(|&(_, power)| power > 0) {
            f = f.times_within(&pole.pow(power)?, self.budget)?;
        }
        Ok(f)
    }

    /// The sum of products.
    pub(crate) fn dot<'f>(
        &mut self,
        pairs: impl Iterator<Item = (&'f Fraction, &'f Fraction)>,
    ) -> Result<Fraction> {
        let pairs: Vec<_> =
            pairs.filter(|(a, b)| !a.numerator.is_zero() && !b.numerator.is_zero()).collect();
        let mut sum = self.whole(self.ring.zero());
        for (a, b) in &pairs {
            sum.scale = sum.scale.lcm(&(&a.scale * &b.scale));
            (0..sum.powers.len())
                .for_each(|k| sum.powers[k] = sum.powers[k].max(a.powers[k] + b.powers[k]));
        }
        for (a, b) in &pairs {
            self.budget.check()?;
            let (short, long) = if a.numerator.len() < b.numerator.len() { (a, b) } else { (b, a) };
            let missing = (0..sum.powers.len()).map(|k| sum.powers[k] - a.powers[k] - b.powers[k]);
            let term = self
                .times_poles(short.numerator.clone(), missing)?
                .times_within(&long.numerator, self.budget)?;
            sum.numerator = sum.numerator.combine(
                &Int::ONE,
                &term,
                &sum.scale.div_exact(&(&a.scale * &b.scale)),
            );
        }
        self.cancel(&mut sum);
        let (reduced, scale) = self.forms.scaled(&sum.numerator, self.budget)?;
        if reduced != sum.numerator {
            (sum.numerator, sum.scale) = (reduced, &sum.scale * &scale);
            self.cancel(&mut sum);
        }
        let common = sum.numerator.content().gcd(&sum.scale);
        Ok(Fraction {
            numerator: sum.numerator.unscaled(&common),
            scale: sum.scale.div_exact(&common),
            powers: sum.powers,
        })
    }

    fn cancel(&self, fraction: &mut Fraction) {
        for (pole, power) in self.poles.iter().zip(&mut fraction.powers) {
            while *power > 0
                && let Some(quotient) = fraction.numerator.div_exact(pole)
            {
                (fraction.numerator, *power) = (quotient, *power - 1);
            }
        }
    }

    /// A matrix of polynomials that differs by a product of poles and a number in each row and column.
    pub(crate) fn cleared(&self, rows: &[Vec<Fraction>]) -> Result<Matrix> {
        let poles = 0..self.poles.len();
        let most = |row: &Vec<Fraction>| {
            poles.clone().map(|k| row.iter().map(|x| x.powers[k]).max().unwrap_or(0)).collect()
        };
        let most: Vec<Vec<u32>> = rows.iter().map(most).collect();
        let spare = |j: usize, k: usize| {
            let present = rows.iter().zip(&most).filter(|(row, _)| !row[j].numerator.is_zero());
            present.map(|(row, most)| most[k] - row[j].powers[k]).min().unwrap_or(0)
        };
        let spare: Vec<Vec<u32>> = (0..rows.first().map_or(0, Vec::len))
            .map(|j| poles.clone().map(|k| spare(j, k)).collect())
            .collect();
        let row = |(row, most): (&Vec<Fraction>, &Vec<u32>)| {
            let scale = row.iter().fold(Int::ONE, |lcm, x| lcm.lcm(&x.scale));
            let entry = |(x, spare): (&Fraction, &Vec<u32>)| {
                let missing =
                    poles.clone().map(|k| (most[k] - x.powers[k]).saturating_sub(spare[k]));
                self.times_poles(x.numerator.scaled(&scale.div_exact(&x.scale)), missing)
            };
            row.iter().zip(&spare).map(entry).collect()
        };
        rows.iter().zip(&most).map(row).collect()
    }
}
