//! Real plane curves as polylines, and the faces between them.
//!
//! Between two critical abscissas the real branches neither meet nor end. So exact isolation in a few
//! columns of each such strip finds every branch, however thin its loop, and tells which points to join.

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Context, Ideal, Result};
use dispgb_poly::Poly;
use rug::Integer;

use crate::interval::dyadic;
use crate::{Chart, Eliminator, Interval, RealAlgebraic, Univariate};

/// The bits to which critical values are known. The outer columns of a strip are nearly as close to them.
const BITS: u32 = 160;
/// A step of a polyline is at most about this share of the window.
const STEP: f64 = 1.0 / 120.0;

/// The real zeros of distinct irreducible polynomials in two variables.
///
/// ```
/// use dispgb_ideal::Context;
/// use dispgb_poly::{Order, Ring};
/// use dispgb_real::PlaneCurves;
///
/// let (ring, context) = (Ring::new(["x", "y"], Order::Grevlex), Context::default());
/// let curves = PlaneCurves::new(&ring.parse_list("y^2 - x^3 + x^2")?, &context)?;
/// assert_eq!(curves.isolated_points(context.budget())?, [(0, [0.0, 0.0])]);
/// assert_eq!(curves.draw([[-2.0, 2.0], [-9.0, 9.0]], context.budget())?.arcs.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PlaneCurves {
    curves: Vec<Poly>,
    /// For each axis, its critical values to [`BITS`] bits, ascending.
    critical: [Vec<Rational>; 2],
}

/// What a window shows of some curves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Drawing {
    /// Together they are the curves, but for isolated points.
    pub arcs: Vec<Branch>,
    /// They tile the window, and no curve runs through one.
    pub faces: Vec<Face>,
}

/// A piece of one curve that meets no other and has no singular point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// The index of the curve.
    pub curve: usize,
    /// The polyline.
    pub points: Vec<[f64; 2]>,
    /// A point that has about 160 bits in common with one of the branch.
    pub near: [Rational; 2],
    /// A point in the face on each side.
    pub beside: [[Rational; 2]; 2],
}

/// A connected part of the window.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Face {
    /// The corners of a polygon.
    pub outline: Vec<[f64; 2]>,
    /// A point within.
    pub sample: [Rational; 2],
}

/// The rational number that a finite float is.
pub fn exact(value: f64) -> Rational {
    let value = rug::Rational::from_f64(value).unwrap_or_default().into_numer_denom();
    Rational::new(value.0.into(), value.1.into()).unwrap_or(Rational::ZERO)
}

/// A point that has come very nearly this share of the way, with no more digits than that takes.
fn along(from: &Rational, to: &Rational, share: &Rational) -> Rational {
    let point = from + &(&(to - from) * share);
    let size = |x: &Rational| x.numerator().bits() as i64 - x.denominator().bits() as i64;
    let room = size(&(&point - from)).min(size(&(to - &point)));
    let bits = 24 + (size(&point) - room).max(0) as u32;
    let [near, _] = Interval::around(&point, bits).ends();
    near
}

/// A share of the way that no curve is likely to single out.
fn odd_share() -> Rational {
    exact(0.4871)
}

/// The real roots of univariate polynomials without a common one, ascending and nearly, with their owners.
fn roots(
    polys: &[Poly],
    variable: usize,
    bits: u32,
    budget: &Budget,
) -> Result<Vec<(Rational, usize)>> {
    let mut all = Vec::new();
    for (owner, f) in polys.iter().enumerate() {
        for mut root in RealAlgebraic::roots(&Univariate::from_poly(f, variable), budget)? {
            let [low, _] = root.enclose(bits, budget)?.ends();
            all.push((root.to_rational().cloned().unwrap_or(low), owner));
        }
    }
    all.sort();
    Ok(all)
}

impl PlaneCurves {
    /// Finds the critical values.
    pub fn new(curves: &[Poly], context: &Context) -> Result<PlaneCurves> {
        let eliminator = Eliminator::new(context);
        let critical = |&axis: &usize| -> Result<Vec<Rational>> {
            let (mut all, across) = (Vec::new(), 1 - axis);
            for (index, f) in curves.iter().enumerate() {
                all.extend(eliminator.guards(f, across)?);
                for g in
                    curves[..index].iter().filter(|g| f.degree_in(across) * g.degree_in(across) > 0)
                {
                    all.extend_from_slice(&eliminator.resultant(f, g, across)?);
                }
            }
            all.sort_unstable();
            all.dedup();
            Ok(roots(&all, axis, BITS, context.budget())?.into_iter().map(|x| x.0).collect())
        };
        let (xs, ys) = context.budget().join(|| critical(&0), || critical(&1))?;
        Ok(PlaneCurves { curves: curves.to_vec(), critical: [xs, ys] })
    }

    /// The curves' points on the line where the coordinate `axis` has a value, by their other coordinate.
    fn section(
        &self,
        axis: usize,
        value: &Rational,
        bits: u32,
        budget: &Budget,
    ) -> Result<Vec<(Rational, usize)>> {
        let at = |f: &Poly| f.specialize(&[(axis, value.clone())]).into_numerator();
        roots(&Vec::from_iter(self.curves.iter().map(at)), 1 - axis, bits, budget)
    }

    /// The curves' points just before and just after a critical value.
    fn flanks(
        &self,
        axis: usize,
        value: &Rational,
        budget: &Budget,
    ) -> Result<[Vec<(f64, usize)>; 2]> {
        let gap = &exact(value.to_f64().abs().max(1e-30)) * &dyadic(Integer::ONE, -100);
        let side = |value: Rational| -> Result<_> {
            Ok(self
                .section(axis, &value, 53, budget)?
                .iter()
                .map(|(y, k)| (y.to_f64(), *k))
                .collect())
        };
        Ok([
            side(along(value, &(value - &gap), &odd_share()))?,
            side(along(value, &(value + &gap), &odd_share()))?,
        ])
    }

    /// The points where branches turn, meet or cross an axis, and the isolated ones. A window around them
    /// shows all that happens.
    pub fn landmarks(&self, budget: &Budget) -> Result<Vec<[f64; 2]>> {
        let mut all: Vec<[f64; 2]> =
            self.isolated_points(budget)?.into_iter().map(|p| p.1).collect();
        for axis in [0, 1] {
            let point = |own: f64, other: f64| if axis == 0 { [own, other] } else { [other, own] };
            let found = budget.map(&self.critical[axis], |value| {
                let is_line = |f: &Poly| {
                    f.degree_in(1 - axis) == 0 && is_near_zero(f, &[value.clone(), value.clone()])
                };
                let (is_line, mut found) = (self.curves.iter().any(is_line), Vec::new());
                for side in self.flanks(axis, value, budget)? {
                    let meets = |pair: &&[(f64, usize)]| is_close(pair[0].0, pair[1].0);
                    found.extend(
                        side.windows(2)
                            .filter(meets)
                            .map(|pair| f64::midpoint(pair[0].0, pair[1].0)),
                    );
                    found.extend(side.iter().map(|y| y.0).filter(|y| is_line && y.abs() < 1e4));
                }
                Ok(Vec::from_iter(found.into_iter().map(|other| point(value.to_f64(), other))))
            })?;
            all.extend(found.into_iter().flatten());
            all.extend(
                self.section(axis, &Rational::ZERO, 53, budget)?
                    .iter()
                    .map(|y| point(0.0, y.0.to_f64())),
            );
        }
        // A curve that shows nothing of this, such as a hyperbola, is met on the diagonals.
        for f in self.curves.iter().filter(|_| all.is_empty()).collect::<Vec<_>>() {
            for slope in [1_i64, -1] {
                let term = |(e, c): (Vec<u32>, &Int)| {
                    (vec![e[0] + e[1], 0], c * &Int::from(slope.pow(e[1] % 2)))
                };
                let line = Poly::from_terms(f.ring(), f.terms().map(term))?;
                let xs = roots(&[line], 0, 53, budget)?.into_iter().map(|x| x.0.to_f64());
                all.extend(
                    xs.flat_map(|x| [1.0, 3.0].map(|far| [far * x, far * x * slope as f64])),
                );
            }
        }
        all.retain(|point| point.iter().all(|x| x.abs() < 1e12));
        // What is left of a 0 is no feature.
        let noise = 1e-12 * all.iter().flatten().fold(1e-9, |most: f64, x| most.max(x.abs()));
        all.iter_mut().flatten().filter(|x| x.abs() < noise).for_each(|x| *x = 0.0);
        Ok(all)
    }

    /// The real points that lie on no real branch of their curve, each with the index of that. They are
    /// the pairs of critical values at which a curve is singular to 150 bits.
    pub fn isolated_points(&self, budget: &Budget) -> Result<Vec<(usize, [f64; 2])>> {
        let ([xs, ys], mut found) = (&self.critical, Vec::new());
        for (curve, f) in self.curves.iter().enumerate().filter(|(_, f)| f.support().len() == 2) {
            let all = [f.clone(), f.derivative(0), f.derivative(1)];
            for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
                budget.check()?;
                if all.iter().all(|g| is_near_zero(g, &[x.clone(), y.clone()])) {
                    let (flanks, point) =
                        (self.flanks(0, x, budget)?.concat(), [x.to_f64(), y.to_f64()]);
                    let is_reached =
                        flanks.iter().any(|&(y, k)| k == curve && is_close(y, point[1]));
                    found.extend((!is_reached).then_some((curve, point)));
                }
            }
        }
        Ok(found)
    }

    /// The branches and the faces within the ranges of the two axes.
    pub fn draw(&self, window: [[f64; 2]; 2], budget: &Budget) -> Result<Drawing> {
        let [[left, right], frame] = window.map(|range| range.map(exact));
        let mut polys = Vec::new();
        for y in &frame {
            polys.extend(
                self.curves.iter().map(|f| f.specialize(&[(1, y.clone())]).into_numerator()),
            );
        }
        let inner = roots(&polys, 0, BITS, budget)?
            .into_iter()
            .map(|x| x.0)
            .chain(self.critical[0].iter().cloned())
            .filter(|x| left < *x && *x < right);
        let mut fences: Vec<Rational> =
            [left.clone()].into_iter().chain(inner).chain([right.clone()]).collect();
        fences.sort();
        fences.dedup_by(|a, b| (&*a - b).to_f64() <= 1e-25 * a.to_f64().abs());
        let pairs: Vec<&[Rational]> = fences.windows(2).collect();
        let strips = budget.map(&pairs, |ends| self.strip(ends, &frame, window, budget))?;
        let mut drawing = Drawing::default();
        for (index, strip) in strips.iter().enumerate() {
            drawing.arcs.extend(strip.arcs.iter().cloned());
            drawing.faces.extend(strip.faces.iter().cloned());
            if index > 0 {
                drawing.arcs.extend(self.upright(&fences[index], [&strips[index - 1], strip]));
            }
        }
        Ok(drawing)
    }

    fn strip(
        &self,
        ends: &[Rational],
        frame: &[Rational; 2],
        window: [[f64; 2]; 2],
        budget: &Budget,
    ) -> Result<Drawing> {
        let column = |x: &Rational, bits: u32| -> Result<Vec<(Rational, usize)>> {
            let mut all = self.section(0, x, bits, budget)?;
            all.retain(|(y, _)| frame[0] < *y && *y < frame[1]);
            Ok([vec![(frame[0].clone(), 0)], all, vec![(frame[1].clone(), 0)]].concat())
        };
        let middle = along(&ends[0], &ends[1], &odd_share());
        let own = column(&middle, BITS)?;
        let (width, height) = ((&ends[1] - &ends[0]).to_f64(), window[1][1] - window[1][0]);
        let edge = dyadic(Integer::ONE, -70);
        // Angles from 0 to π, whose cosines crowd at the ends, where branches turn.
        let at = |angle: f64| -> Result<Vec<[f64; 2]>> {
            let share = exact(f64::from(((1.0 - angle.cos()) / 2.0) as f32))
                .clamp(edge.clone(), &Rational::ONE - &edge);
            let x = along(&ends[0], &ends[1], &share);
            // Where a branch leaves the window, it takes all bits to tell on which side it is.
            let rough = column(&x, 40)?;
            let found = if rough.len() == own.len() { rough } else { column(&x, BITS)? };
            Ok(found.iter().map(|(y, _)| [x.to_f64(), y.to_f64()]).collect())
        };
        let steps = if own.len() == 2 {
            1.0
        } else {
            (1.5 * width / (window[0][1] - window[0][0]) / STEP).ceil().max(2.0)
        };
        let angles = (1..=steps as usize).rev().map(|k| std::f64::consts::PI * k as f64 / steps);
        let mut waiting =
            angles.map(|angle| Ok((angle, at(angle)?))).collect::<Result<Vec<_>>>()?;
        let mut columns = vec![(0.0, at(0.0)?)];
        while let (Some(next), Some(last)) = (waiting.pop(), columns.last()) {
            let is_steep =
                last.1.iter().zip(&next.1).any(|(p, q)| (p[1] - q[1]).abs() > STEP * height);
            if is_steep && next.0 - last.0 > 2e-3 {
                let angle = f64::midpoint(last.0, next.0);
                waiting.extend([next, (angle, at(angle)?)]);
            } else {
                columns.push(next);
            }
        }
        columns.retain(|(_, points)| points.len() == own.len());
        let line = |k: usize| columns.iter().map(move |(_, points)| points[k]);
        let sample = |k: usize| [middle.clone(), along(&own[k].0, &own[k + 1].0, &odd_share())];
        let face = |k: usize| Face {
            outline: line(k).chain(line(k + 1).rev()).collect(),
            sample: sample(k),
        };
        let arc = |k: usize| Branch {
            curve: own[k].1,
            points: line(k).collect(),
            near: [middle.clone(), own[k].0.clone()],
            beside: [sample(k - 1), sample(k)],
        };
        Ok(Drawing {
            arcs: (1..own.len() - 1).map(arc).collect(),
            faces: (0..own.len() - 1).map(face).collect(),
        })
    }

    /// The branches of a vertical line between two strips, if that is one of the curves.
    fn upright(&self, x: &Rational, [before, after]: [&Drawing; 2]) -> Vec<Branch> {
        let is_here =
            |f: &Poly| f.degree_in(1) == 0 && is_near_zero(f, &[x.clone(), Rational::ZERO]);
        let Some(curve) = self.curves.iter().position(is_here) else { return Vec::new() };
        let mut arcs = Vec::new();
        for (left, right) in
            before.faces.iter().flat_map(|l| after.faces.iter().map(move |r| (l, r)))
        {
            let (half, last) = (left.outline.len() / 2, right.outline.len().saturating_sub(1));
            if half == 0 || last == 0 {
                continue;
            }
            let low = left.outline[half - 1][1].max(right.outline[0][1]);
            let high = left.outline[half][1].min(right.outline[last][1]);
            arcs.extend((low < high && !is_close(low, high)).then(|| Branch {
                curve,
                points: vec![[x.to_f64(), low], [x.to_f64(), high]],
                near: [x.clone(), along(&exact(low), &exact(high), &odd_share())],
                beside: [left.sample.clone(), right.sample.clone()],
            }));
        }
        arcs
    }
}

/// The real points of a finite set in a plane, nearly.
pub fn real_points(ideal: &Ideal, context: &Context) -> Result<Vec<[f64; 2]>> {
    let (budget, mut points) = (context.budget(), Vec::new());
    for prime in ideal.minimal_primes(context)?.iter().filter(|own| own.dimension() == Some(0)) {
        for mut sheet in Chart::new(prime, context)?.sheets(&[Rational::ZERO; 2], budget)? {
            let [x, y] = [0, 1].map(|axis| sheet.sample.decimal(axis, 17, budget));
            points.push([x?.to_f64(), y?.to_f64()]);
        }
    }
    Ok(points)
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-5 * a.abs().max(b.abs()).max(0.1)
}

/// Whether `f` may vanish at a point that has most of the [`BITS`] in common with this one.
fn is_near_zero(f: &Poly, point: &[Rational; 2]) -> bool {
    let slack = Interval {
        low: (Integer::from(1) << (BITS - 8)) - 1,
        high: (Integer::from(1) << (BITS - 8)) + 1,
        exponent: 8 - i64::from(BITS),
    };
    let sides = point.each_ref().map(|x| &Interval::around(x, BITS) * &slack);
    Interval::evaluate(f, &sides, 2 * BITS).sign().is_none_or(|sign| sign.is_eq())
}
