//! Interpolation modulo a prime on a grid of geometric progressions.
//!
//! The terms that a shape allows are closed under lowering an index. So divided differences may be taken
//! along one axis after another, on as many points as there are terms. On a geometric progression they
//! are convolutions, and so is the way back to powers (Bostan and Schost 2005).

use dispgb_arith::{Int, PrimeField};
use dispgb_ideal::{Budget, Result};
use dispgb_poly::{Exponents, Poly};

use super::shape::{Axis, Shape};

/// The points of a shape, and how some polynomials are evaluated there, one axis at a time.
pub(super) struct Grid<'a> {
    shape: &'a Shape,
    variables: usize,
    coefficients: Vec<&'a Int>,
    /// For each axis, the exponents of the terms that are left, in runs that each become one term.
    runs: Vec<Vec<Vec<u32>>>,
    /// The points by their places in the box of the axes, ascending.
    pub(super) places: Vec<usize>,
}

/// One axis modulo a prime. Its nodes are the powers of q = `base`^stride.
struct Progression {
    base: u32,
    /// The inverse of `base`^low.
    unshift: u32,
    /// With u(k) = (q − 1)⋯(q^k − 1) and t(k) = q^(k(k−1)/2): 1/u(k), u(k)/t(k) and (−1)^k·t(k)/u(k).
    tables: [Vec<u32>; 3],
}

fn dot<'a>(pairs: impl Iterator<Item = (&'a u32, &'a u32)>, field: PrimeField) -> u32 {
    let (mut high, mut low) = (0, 0);
    for product in pairs.map(|(a, b)| u64::from(*a) * u64::from(*b)) {
        (high, low) = (high + (product >> 32), low + (product & u64::from(u32::MAX)));
    }
    field.reduce((u64::from(field.reduce(high)) << 32) + low)
}

impl Progression {
    /// None if two nodes coincide.
    fn new(axis: &Axis, base: u32, field: PrimeField) -> Option<Progression> {
        let q = field.pow(base, axis.stride.into());
        let (mut u, mut t, mut power, mut tables) = (1, 1, 1, [const { Vec::new() }; 3]);
        for k in 0..axis.count {
            let inverse = field.inverse(field.mul(u, t))?;
            let ratio = field.mul(field.mul(t, t), inverse);
            tables[0].push(field.mul(t, inverse));
            tables[1].push(field.mul(field.mul(u, u), inverse));
            tables[2].push(if k % 2 == 0 { ratio } else { field.sub(0, ratio) });
            (t, power) = (field.mul(t, power), field.mul(power, q));
            u = field.mul(u, field.sub(power, 1));
        }
        Some(Progression {
            base,
            unshift: field.inverse(field.pow(base, axis.low.into()))?,
            tables,
        })
    }

    /// From values to divided differences, each times u(k).
    fn differences(&self, line: &mut [u32], field: PrimeField) {
        let [inverses, scales, kernel] = &self.tables;
        line.iter_mut().zip(inverses).for_each(|(x, &y)| *x = field.mul(*x, y));
        for k in (0..line.len()).rev() {
            let sum = dot(line[..=k].iter().zip(kernel[..=k].iter().rev()), field);
            line[k] = field.mul(sum, scales[k]);
        }
    }

    /// From those to coefficients.
    fn powers(&self, line: &mut [u32], field: PrimeField) {
        let [inverses, _, kernel] = &self.tables;
        for k in 0..line.len() {
            line[k] = field.mul(dot(line[k..].iter().zip(kernel), field), inverses[k]);
        }
    }
}

impl<'a> Grid<'a> {
    pub(super) fn new(shape: &'a Shape, inputs: &[&'a Poly]) -> Grid<'a> {
        static ZERO: Int = Int::ZERO;
        // A key is the number of the input, and then the exponents from the last axis to the first.
        let mut terms: Vec<(Vec<u32>, &Int)> = Vec::new();
        for (index, f) in (0..).zip(inputs) {
            let zero = f.is_zero().then(|| (vec![0; f.ring().variables()], &ZERO));
            for (exponents, c) in f.terms().chain(zero) {
                let own = shape.axes.iter().rev().map(|axis| exponents[axis.variable]);
                terms.push(([index].into_iter().chain(own).collect(), c));
            }
        }
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let (mut keys, coefficients): (Vec<Vec<u32>>, _) = terms.into_iter().unzip();
        let mut runs = Vec::new();
        for last in (1..=shape.axes.len()).rev() {
            let chunks = keys.chunk_by(|a, b| a[..last] == b[..last]);
            runs.push(chunks.map(|run| run.iter().map(|key| key[last]).collect()).collect());
            keys.dedup_by(|a, b| a[..last] == b[..last]);
        }
        let variables = inputs[0].ring().variables();
        let mut grid = Grid { shape, variables, coefficients, runs, places: Vec::new() };
        let mut starts = vec![(0, grid.room())];
        for axis in &shape.axes {
            let own = |(place, room): (usize, u32)| {
                (0..axis.length(room))
                    .map(move |k| (place * axis.count + k, room - k as u32 * axis.stride))
            };
            starts = starts.into_iter().flat_map(own).collect();
        }
        grid.places = starts.into_iter().map(|start| start.0).collect();
        grid
    }

    /// The degree that is left above the least exponents.
    fn room(&self) -> u32 {
        self.shape.axes.iter().fold(self.shape.degree, |room, axis| room.saturating_sub(axis.low))
    }

    /// The exponents of the term of a point.
    pub(super) fn exponents(&self, point: usize) -> Exponents {
        let (mut place, mut exponents) = (self.places[point], vec![0; self.variables]);
        for axis in self.shape.axes.iter().rev() {
            exponents[axis.variable] = axis.low + axis.stride * (place % axis.count) as u32;
            place /= axis.count;
        }
        exponents
    }

    /// The coefficients of the polynomial that has this `value`, one for each point.
    pub(super) fn image(
        &self,
        field: PrimeField,
        value: &impl Fn(&mut [u32], PrimeField) -> u32,
        budget: &Budget,
    ) -> Result<Vec<u32>> {
        let progression = |axis| (3..).find_map(|base| Progression::new(axis, base, field));
        let progressions = Vec::from_iter(self.shape.axes.iter().filter_map(progression));
        let mut terms = Vec::from_iter(self.coefficients.iter().map(|c| field.image(c)));
        let mut sweep =
            Sweep { grid: self, progressions: &progressions, field, budget, found: Vec::new() };
        sweep.run(0, &mut terms, self.room(), 1, value)?;
        // A place outside the shape holds no residue.
        let mut all = vec![u32::MAX; self.shape.points()];
        self.places.iter().zip(sweep.found).for_each(|(&place, value)| all[place] = value);
        for step in [Progression::differences, Progression::powers] {
            let mut gap = all.len();
            for (axis, progression) in self.shape.axes.iter().zip(&progressions) {
                gap /= axis.count;
                for &start in self.places.iter().filter(|&place| place / gap % axis.count == 0) {
                    let own = all[start..].iter().step_by(gap).take(axis.count).copied();
                    let mut line = Vec::from_iter(own.take_while(|&x| x != u32::MAX));
                    if line.len() > 64 {
                        budget.check()?;
                    }
                    step(progression, &mut line, field);
                    all[start..].iter_mut().step_by(gap).zip(line).for_each(|(x, y)| *x = y);
                }
            }
        }
        Ok(self.places.iter().map(|&place| all[place]).collect())
    }
}

/// The evaluation at all points modulo one prime.
struct Sweep<'a> {
    grid: &'a Grid<'a>,
    progressions: &'a [Progression],
    field: PrimeField,
    budget: &'a Budget,
    found: Vec<u32>,
}

impl Sweep<'_> {
    /// Goes through the axes from `depth` on. The `scale` divides the least exponents out.
    fn run(
        &mut self,
        depth: usize,
        terms: &mut [u32],
        room: u32,
        mut scale: u32,
        value: &impl Fn(&mut [u32], PrimeField) -> u32,
    ) -> Result<()> {
        let (field, Some(axis)) = (self.field, self.grid.shape.axes.get(depth)) else {
            self.found.push(self.field.mul(value(terms, self.field), scale));
            return Ok(());
        };
        let (runs, progression) = (&self.grid.runs[depth], &self.progressions[depth]);
        let mut powers = vec![1; runs.iter().flatten().max().map_or(0, |&e| e as usize) + 1];
        let steps =
            Vec::from_iter((0..powers.len()).map(|e| field.pow(progression.base, e as u64)));
        let mut next = vec![0; runs.len()];
        for k in 0..axis.length(room) {
            if k % 256 == 0 {
                self.budget.check()?;
            }
            let mut rest = terms.iter();
            for (sum, run) in next.iter_mut().zip(runs) {
                *sum = dot(run.iter().map(|&e| &powers[e as usize]).zip(&mut rest), field);
            }
            self.run(depth + 1, &mut next, room - k as u32 * axis.stride, scale, value)?;
            powers.iter_mut().zip(&steps).for_each(|(x, &y)| *x = field.mul(*x, y));
            scale = field.mul(scale, progression.unshift);
        }
        Ok(())
    }
}
