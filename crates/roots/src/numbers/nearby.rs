//! The solutions where the cosines and sines of some angles are known only within intervals.
//!
//! The system is solved exactly at a rational point of those. If the generic basis holds on all of them,
//! the solutions move continuously and their number stays. A simple one keeps to a box on which
//! x − Y·F(x) contracts (Krawczyk 1969), and it is real throughout if it is real at the point.

use dispgb_arith::Rational;
use dispgb_generic::GenericBasis;
use dispgb_groebner::Result;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_real::Interval;
use dispgb_spec::Case;

use super::pivots::left_inverse;
use super::point::Point;
use super::rectangle::{Rectangle, magnitude, product};

/// A system whose parameters are cosines and sines in turn, and the intervals that these lie in.
pub(super) struct Neighbourhood<'a> {
    pub ring: &'a ParametricRing,
    pub equations: &'a [Poly],
    pub sides: &'a [Interval],
    /// The accuracy of the sides.
    pub bits: u32,
    /// How many of those bits a box gives away.
    pub margin: u32,
    pub context: &'a Context,
}

fn exactly(value: f64) -> Option<Interval> {
    let (top, bottom) = rug::Rational::from_f64(value)?.into_numer_denom();
    Some(Interval::around(&Rational::new(top.into(), bottom.into())?, 64))
}

impl Neighbourhood<'_> {
    /// The number of solutions with some more equations, which is none for infinitely many. There is no
    /// answer unless it is the same throughout.
    pub fn count(&self, more: &[Poly]) -> Result<Option<Option<usize>>> {
        let (ring, parameters) = (self.ring, self.ring.parameters());
        let circle = |v: usize| {
            Ok(&(&parameters.variable(v).pow(2)? + &parameters.variable(v + 1).pow(2)?)
                - &parameters.one())
        };
        let circles =
            (0..parameters.variables()).step_by(2).map(circle).collect::<Result<Vec<Poly>>>()?;
        let circles = Ideal::new(parameters, circles, self.context)?;
        let basis = GenericBasis::new(
            ring,
            circles.basis(),
            &[self.equations, more].concat(),
            self.context.budget(),
        )?;
        let is_regular = basis.exceptional.iter().all(|f| {
            Interval::evaluate(f, self.sides, self.bits + 64)
                .sign()
                .is_some_and(|sign| sign.is_ne())
        });
        let count =
            Case::new(ring, basis.elements.into_iter().map(|f| vec![f]).collect(), Vec::new())
                .solutions();
        Ok(is_regular.then(|| count.and_then(|count| count.to_i64()).map(|count| count as usize)))
    }

    /// A rectangle around the values of a polynomial of the full ring on a box.
    pub fn value(&self, f: &Poly, boxes: &[Rectangle]) -> Rectangle {
        let sides =
            Vec::from_iter(self.sides.iter().map(|side| [side.clone(), Interval::default()]));
        f.terms().fold(Rectangle::default(), |[real, imaginary], (powers, c)| {
            let factors = boxes
                .iter()
                .chain(&sides)
                .zip(powers)
                .flat_map(|(x, e)| std::iter::repeat_n(x, e as usize));
            let [a, b] = factors.fold([Interval::from(c), Interval::default()], |term, x| {
                product(&term, x, self.bits + 64)
            });
            [&real + &a, &imaginary + &b]
        })
    }

    /// A box that holds the solution throughout, if that can be shown.
    pub fn enclose(&self, point: &mut Point) -> Result<Option<Vec<Rectangle>>> {
        let centers = point.enclose(self.bits + 64, self.context.budget())?.to_vec();
        let exponent = centers.iter().map(magnitude).max().unwrap_or(0).max(0)
            - i64::from(self.bits - self.margin);
        let reach = Interval { low: (-1).into(), high: 1.into(), exponent };
        let mut boxes =
            Vec::from_iter(centers.iter().map(|own| own.each_ref().map(|part| part + &reach)));
        let (mut jacobian, mut values, n) =
            (Vec::<Vec<Interval>>::new(), Vec::new(), centers.len());
        for f in self.equations.iter().filter(|f| !f.is_zero()) {
            let slopes = Vec::from_iter((0..n).map(|v| self.value(&f.derivative(v), &boxes)));
            let shift = slopes.iter().map(magnitude).max().unwrap_or(0);
            let scaled = |part: Interval| Interval { exponent: part.exponent - shift, ..part };
            jacobian.push(slopes.iter().flat_map(|[a, b]| [a.clone(), -b]).map(scaled).collect());
            jacobian.push(
                slopes.iter().flat_map(|[a, b]| [b.clone(), a.clone()]).map(scaled).collect(),
            );
            values.extend(self.value(f, &centers).map(scaled));
        }
        let middle = Vec::from_iter(
            jacobian.iter().map(|row| Vec::from_iter(row.iter().map(|x| x.ends()[0].to_f64()))),
        );
        let share = -2 - i64::from((2 * n).next_power_of_two().ilog2());
        for (i, row) in left_inverse(&middle, 0, 0.0).1.into_iter().enumerate() {
            let Some(row) = row.into_iter().map(exactly).collect::<Option<Vec<Interval>>>() else {
                return Ok(None);
            };
            let times = |column: &mut dyn Iterator<Item = &Interval>| {
                row.iter().zip(column).fold(Interval::default(), |sum, (y, x)| &sum + &(y * x))
            };
            let is_below = |x: Interval, exponent: i64| {
                x.sign().is_some_and(|sign| sign.is_eq()) || x.magnitude() <= exponent
            };
            let contracts = (0..2 * n).all(|j| {
                let unit = Interval::from(&i64::from(i == j).into());
                is_below(&times(&mut jacobian.iter().map(|own| &own[j])) + &-&unit, share)
            });
            if !contracts || !is_below(times(&mut values.iter()), exponent - 2) {
                return Ok(None);
            }
        }
        if point.is_real() {
            boxes.iter_mut().for_each(|own| own[1] = Interval::default());
        }
        Ok((!jacobian.is_empty()).then_some(boxes))
    }
}
