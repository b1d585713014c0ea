//! The proof over Q that the tested rows of a matrix lie in the span of its pivots.
//!
//! The claim is that a [`Recurrence`] leaves no remainder, whatever its seeds. Give one seed the value
//! Δ, and solve modulo the primes of a product M. Let integers Z of at most M be congruent to the
//! solution, and suppose that they are so modulo the primes of another product N too. Then with its
//! denominators cleared, each equation holds for Z modulo M·N. If the absolute values of its
//! coefficients add up to less than N, both sides are below M·N, and it holds over the integers.
//!
//! Δ and M come from a guess, on which nothing rests. The integers Z are never formed: their residues
//! modulo N are a product of matrices (Kawamura, Koike, Sano and Shimbo 2000).

use dispgb_arith::{Int, Sequence};

use super::candidates::{Candidates, Images};
use crate::linear::kernel::{Lanes, NARROW, WIDE, vectorized};
use crate::linear::lift::Remainders;
use crate::linear::matrix::Matrix;
use crate::linear::modulus::{Image, Modulus, PRIME_BITS};
use crate::linear::recurrence::Recurrence;
use crate::{Budget, Result};

/// The most residues that the solutions for one block of seeds should take up.
const MOST_RESIDUES: usize = 1 << 25;

/// The unknowns whose residues one thread compares at a time.
const RUN: usize = 256;

/// The side from which the claim is proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Side {
    /// By the multipliers of the pivots. There is a seed for each tested row.
    Multipliers,
    /// By the normal forms of the monomials, which are shorter numbers. There is a seed for each free
    /// column.
    Forms,
}

impl Side {
    fn recurrence(self, matrix: &Matrix) -> Recurrence {
        match self {
            Side::Multipliers => Recurrence::of_multipliers(matrix),
            Side::Forms => Recurrence::of_forms(matrix),
        }
    }

    fn cheaper(matrix: &Matrix) -> Side {
        if 2 * (matrix.tested.len() + NARROW) < matrix.free.len() {
            Side::Multipliers
        } else {
            Side::Forms
        }
    }
}

/// Whether the tested rows lie in the span of the pivots, where the polynomials are the candidates.
pub(crate) fn is_spanned(
    mut matrix: Matrix,
    candidates: &Candidates,
    budget: &Budget,
) -> Result<bool> {
    let Some(mut images) = Images::new(&mut matrix, candidates) else { return Ok(false) };
    let side = Side::cheaper(&matrix);
    let (common, norm) = clearing(&matrix, side, &images);
    budget.spend(4 * matrix.entries.len() as u64)?;
    let recurrence = side.recurrence(&matrix);
    let _span = tracing::trace_span!(
        "span",
        ?side,
        seeds = recurrence.seeds,
        unknowns = recurrence.unknowns,
        norm
    )
    .entered();
    drop(matrix);
    let mut open: Vec<usize> = (0..recurrence.seeds).collect();
    let mut guess = Guess { denominator: common, bits: 0 };
    for round in 0.. {
        if open.is_empty() {
            break;
        }
        let Some(better) = guess.improved(&recurrence, round, &mut images, budget)? else {
            return Ok(false);
        };
        guess = better;
        let counts = [guess.bits + 1, norm + 1].map(|bits| bits.div_ceil(PRIME_BITS) as usize);
        tracing::trace!(?counts, open = open.len(), "primes");
        images.reserve(counts[0] + counts[1], budget)?;
        let (defining, checking) = images.list[..counts[0] + counts[1]].split_at(counts[0]);
        let system = System::new(&guess.denominator, defining, checking);
        let lanes = MOST_RESIDUES / ((counts[0] + counts[1]) * recurrence.unknowns).max(1);
        let blocks: Vec<&[usize]> =
            open.chunks((lanes - lanes % NARROW).clamp(NARROW / 2, WIDE)).collect();
        let verdicts =
            budget.map(&blocks, |seeds| system.decide(&recurrence.restricted(seeds), budget))?;
        if verdicts.contains(&Some(false)) {
            return Ok(false);
        }
        let undecided = blocks.into_iter().zip(verdicts).filter(|(_, verdict)| verdict.is_none());
        open = undecided.flat_map(|(seeds, _)| seeds).copied().collect();
    }
    Ok(true)
}

/// As [`is_spanned`], modulo one prime.
pub(crate) fn is_spanned_modulo(
    modulus: Modulus,
    matrix: &Matrix,
    candidates: &Candidates,
    budget: &Budget,
) -> Result<bool> {
    let Some(image) = candidates.image(modulus) else { return Ok(false) };
    let side =
        if matrix.tested.len() < matrix.free.len() { Side::Multipliers } else { Side::Forms };
    let recurrence = side.recurrence(matrix);
    let seeds: Vec<usize> = (0..recurrence.seeds).collect();
    let verdicts = budget.map(&Vec::from_iter(seeds.chunks(WIDE)), |seeds| {
        let own = recurrence.restricted(seeds);
        budget.spend(own.work(WIDE))?;
        Ok(solution::<WIDE>(&own, &image, 1).is_some())
    })?;
    Ok(!verdicts.contains(&false))
}

/// A common multiple of the leading coefficients, and a bound on the bits of the sum of the absolute
/// coefficients of an equation that is cleared of denominators.
fn clearing(matrix: &Matrix, side: Side, images: &Images) -> (Int, u64) {
    let (mut common, mut height, mut excess) = (Int::ONE, 0, 0);
    for (candidate, _) in &images.used {
        if !common.is_divisible_by(&candidate.leading) {
            common = common.lcm(&candidate.leading);
        }
        height = height.max(candidate.height);
        excess = excess.max(candidate.height + 1 - candidate.leading.bits());
    }
    // An equation is a row in the one case, and a column with entries of any rows in the other.
    let (terms, bits) = match side {
        Side::Forms => (matrix.width(), height),
        Side::Multipliers => (matrix.pivots.len() + matrix.tested.len(), common.bits() + excess),
    };
    (common, bits + u64::from(terms.max(1).ilog2()) + 1)
}

/// A likely common denominator of the unknowns, and the likely bits of it and of their numerators.
struct Guess {
    denominator: Int,
    bits: u64,
}

impl Guess {
    /// Reconstructs a few random combinations of the unknowns for random seeds. `None` if a remainder
    /// is not zero, which refutes the claim.
    fn improved(
        &self,
        recurrence: &Recurrence,
        round: u64,
        images: &mut Images,
        budget: &Budget,
    ) -> Result<Option<Guess>> {
        let mut dice = Sequence::new(round);
        let mut weights = |count: usize| -> Vec<[u32; NARROW]> {
            (0..count).map(|_| dice.word().to_le_bytes().map(|byte| 1 + u32::from(byte))).collect()
        };
        let (seeds, unknowns) = (weights(recurrence.seeds), weights(recurrence.unknowns));
        let probe = |(modulus, coefficients): &Image| {
            budget.spend(recurrence.work(NARROW))?;
            let values = recurrence.solve((modulus, coefficients), |seed| Lanes(seeds[seed]));
            let (values, remainders) = values[recurrence.seeds..].split_at(recurrence.unknowns);
            let mut sums = [0u64; NARROW];
            for (run, weights) in values.chunks(1 << 20).zip(unknowns.chunks(1 << 20)) {
                for (value, weights) in run.iter().zip(weights) {
                    (0..NARROW)
                        .for_each(|i| sums[i] += u64::from(value.0[i]) * u64::from(weights[i]));
                }
                sums = sums.map(|sum| modulus.field.reduce(sum).into());
            }
            Ok(remainders.iter().all(Lanes::is_zero).then_some(sums.map(|sum| sum as u32)))
        };
        let mut probes: Vec<[u32; NARROW]> = Vec::new();
        let mut count = (self.denominator.bits() + 64).div_ceil(PRIME_BITS) as usize;
        loop {
            images.reserve(count, budget)?;
            for found in budget.map(&images.list[probes.len()..count], probe)? {
                let Some(found) = found else { return Ok(None) };
                probes.push(found);
            }
            let moduli = || images.list[..count].iter().map(|(modulus, _)| *modulus);
            let remainders = Remainders::new(moduli());
            let take_lane = |Guess { denominator, bits }, lane: usize| {
                let residue =
                    remainders.integer(moduli().zip(probes.iter().map(|sums| sums[lane])));
                let (numerator, rest) = remainders.fraction(&(&residue * &denominator))?;
                let bits = (bits + rest.bits() - 1).max(numerator.bits());
                Some(Guess { denominator: &denominator * &rest, bits })
            };
            let found = (0..NARROW)
                .try_fold(Guess { denominator: self.denominator.clone(), bits: 0 }, take_lane);
            budget.spend(remainders.work().1)?;
            if let Some(Guess { denominator, bits }) = found {
                let bits = bits.max(denominator.bits()).max(self.bits) + 32 * round;
                return Ok(Some(Guess { denominator, bits }));
            }
            count += 2 + 2 * (count / 12);
        }
    }
}

/// The primes of M and of N, and the value of the seeds.
struct System<'a> {
    defining: &'a [Image],
    checking: &'a [Image],
    /// The residues of Δ. For the primes p of M they are divided by M/p, and so are the solutions.
    seeds: Vec<u32>,
    /// 1/p for the primes of M.
    reciprocals: Vec<f64>,
}

impl<'a> System<'a> {
    /// Δ must be positive and at most M.
    fn new(delta: &Int, defining: &'a [Image], checking: &'a [Image]) -> System<'a> {
        let remainders = Remainders::new(defining.iter().map(|(modulus, _)| *modulus));
        assert!(!delta.is_zero() && delta.abs() <= remainders.product, "Δ lies within the modulus");
        let weights = remainders.moduli.weights().iter().copied().chain(std::iter::repeat(1));
        let seed = |((m, _), weight): (&Image, u32)| m.field.mul(m.field.image(delta), weight);
        System {
            defining,
            checking,
            seeds: defining.iter().chain(checking).zip(weights).map(seed).collect(),
            reciprocals: defining.iter().map(|(m, _)| 1.0 / f64::from(m.prime())).collect(),
        }
    }

    /// Whether no seed of a small system leaves a remainder, or `None` if the guess was too small.
    fn decide(&self, recurrence: &Recurrence, budget: &Budget) -> Result<Option<bool>> {
        let jobs: Vec<(&Image, &u32)> =
            self.defining.iter().chain(self.checking).zip(&self.seeds).collect();
        let solve = |&(image, &seed): &(&Image, &u32)| {
            budget.spend(recurrence.work(recurrence.seeds))?;
            Ok(match recurrence.seeds {
                ..=8 => solution::<8>(recurrence, image, seed).map(|all| packed(&all, recurrence)),
                9..=16 => {
                    solution::<16>(recurrence, image, seed).map(|all| packed(&all, recurrence))
                }
                _ => solution(recurrence, image, seed),
            })
        };
        let solutions: Option<Vec<Vec<Lanes>>> = budget.map(&jobs, solve)?.into_iter().collect();
        let Some(solutions) = solutions else { return Ok(Some(false)) };
        let (defining, checking) = solutions.split_at(self.defining.len());
        let runs: Vec<_> = self.checking.chunks(2 * WIDE).zip(checking.chunks(2 * WIDE)).collect();
        let verdicts = budget
            .map(&runs, |(images, expected)| self.agrees(defining, images, expected, budget))?;
        Ok((!verdicts.contains(&false)).then_some(true))
    }

    /// Whether the integers with the `defining` residues have the `expected` ones modulo a few primes of
    /// N. The factors for those, and the residues of one unknown, stay in the cache.
    fn agrees(
        &self,
        defining: &[Vec<Lanes>],
        images: &[Image],
        expected: &[Vec<Lanes>],
        budget: &Budget,
    ) -> Result<bool> {
        let length = defining[0].len();
        let factors: Vec<Vec<u32>> =
            images.iter().map(|(modulus, _)| self.factors(modulus)).collect();
        let agrees = |&start: &usize| {
            let mut run = start..length.min(start + RUN);
            budget.spend((2 * run.len() * (defining.len() + 8) * (images.len() + 2)) as u64)?;
            let mut sources = Vec::with_capacity(defining.len() + 1);
            Ok(vectorized(
                #[inline(always)]
                || {
                    for index in &mut run {
                        sources.clear();
                        sources.extend(defining.iter().map(|solution| solution[index]));
                        sources.push(self.wraps(&sources));
                        for (((modulus, _), factors), expected) in
                            images.iter().zip(&factors).zip(expected)
                        {
                            if modulus.minus_sum(factors.iter().copied().zip(&sources))
                                != expected[index]
                            {
                                return false;
                            }
                        }
                    }
                    true
                },
            ))
        };
        let starts: Vec<usize> = (0..length).step_by(RUN).collect();
        Ok(!budget.map(&starts, agrees)?.contains(&false))
    }

    /// The α of Z = Σ y·M/p − α·M, which is Σ y/p, rounded. The error of that sum is far below a half.
    #[inline(always)]
    fn wraps(&self, residues: &[Lanes]) -> Lanes {
        let mut sums = [0.5; WIDE];
        for (lanes, reciprocal) in residues.iter().zip(&self.reciprocals) {
            for (sum, &y) in sums.iter_mut().zip(&lanes.0) {
                *sum += f64::from(y as i32) * reciprocal;
            }
        }
        // From 2^52 on, the low bits of a float are those of the integer.
        let mut wraps = Lanes::ZERO;
        for (wrap, sum) in wraps.0.iter_mut().zip(&sums) {
            *wrap = (sum.floor() + (1u64 << 52) as f64).to_bits() as u32;
        }
        wraps
    }

    /// The held residues of −M/p for each prime p of M, and that of M.
    fn factors(&self, modulus: &Modulus) -> Vec<u32> {
        let square = modulus.hold(modulus.one);
        let held: Vec<u32> =
            self.defining.iter().map(|(p, _)| modulus.mul(square, p.prime())).collect();
        let mut factors = vec![modulus.one];
        held.iter()
            .enumerate()
            .for_each(|(index, &p)| factors.push(modulus.mul(factors[index], p)));
        let mut later = modulus.negate(modulus.one);
        for (factor, &p) in factors.iter_mut().zip(&held).rev() {
            (*factor, later) = (modulus.mul(*factor, later), modulus.mul(later, p));
        }
        factors
    }
}

/// The seeds and the unknowns, for each seed in turn having a value; `None` if there is a remainder.
fn solution<const W: usize>(
    recurrence: &Recurrence,
    (modulus, coefficients): &Image,
    value: u32,
) -> Option<Vec<Lanes<W>>> {
    let mut values = recurrence.solve((modulus, coefficients), |seed| Lanes::single(seed, value));
    let are_zero = values.drain(recurrence.seeds + recurrence.unknowns..).all(|r| r.is_zero());
    are_zero.then_some(values)
}

/// The lanes that are in use, packed tightly.
fn packed<const W: usize>(values: &[Lanes<W>], recurrence: &Recurrence) -> Vec<Lanes> {
    let width = recurrence.seeds.next_power_of_two();
    let mut packed = vec![Lanes::ZERO; values.len().div_ceil(WIDE / width)];
    for (packed, values) in packed.iter_mut().zip(values.chunks(WIDE / width)) {
        for (part, value) in packed.0.chunks_mut(width).zip(values) {
            part.iter_mut().zip(&value.0).for_each(|(place, lane)| *place = *lane);
        }
    }
    packed
}
