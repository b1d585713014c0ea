//! One solution of a system without parameters, held exactly.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_groebner::{Budget, Error, Result};
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::Poly;
use dispgb_real::{Interval, RealAlgebraic};

use super::orbit::Orbit;
use super::radical::Radical;
use super::rectangle::{Rectangle, accuracy, failure, from_arb, to_arb};
use super::representation::Representation;

/// Where solutions are sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Field {
    /// The complex numbers.
    #[default]
    Complex,
    /// The real numbers.
    Real,
}

/// A point with algebraic coordinates. It is known exactly, and is enclosed as tightly as each question
/// needs.
///
/// ```
/// use dispgb_ideal::{Context, Ideal};
/// use dispgb_poly::{Order, Ring};
/// use dispgb_roots::{Field, Point};
///
/// let (ring, context) = (Ring::new(["x", "y"], Order::Grevlex), Context::default());
/// let ideal = Ideal::new(&ring, ring.parse_list("x^2 - 2, y - x^3")?, &context)?;
/// let mut points = Point::all(&ideal, &[], Field::Real, &context)?.ok_or("infinitely many")?;
/// assert_eq!(points.len(), 2);
/// assert!(points[0].sign(&ring.parse("y - 2*x")?, context.budget())?.is_eq());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Point {
    pub(crate) orbit: Arc<Orbit>,
    place: Place,
    /// The bits that evaluation has been seen to lose.
    loss: u32,
    /// The tightest rectangles so far, and their accuracy.
    known: (u32, Vec<Rectangle>),
    /// The coordinates that are powers of those which are printed.
    pub(super) radicals: Vec<Radical>,
}

/// Which root of the orbit's polynomial.
#[derive(Clone)]
enum Place {
    Real(RealAlgebraic),
    Upper(usize),
    Lower(usize),
}

impl Point {
    /// The distinct points of an ideal at which none of `nonzero` vanishes, or `None` if the complex
    /// ones are infinitely many.
    pub fn all(
        ideal: &Ideal,
        nonzero: &[Poly],
        field: Field,
        context: &Context,
    ) -> Result<Option<Vec<Point>>> {
        Point::given(ideal, ideal.generators(), nonzero, field, context)
    }

    /// As [`Point::all`], with the `generators` that the ideal was made of.
    pub(crate) fn given(
        ideal: &Ideal,
        generators: &[Poly],
        nonzero: &[Poly],
        field: Field,
        context: &Context,
    ) -> Result<Option<Vec<Point>>> {
        let is_finite = ideal.dimension() == Some(0);
        let (mut ideal, budget) = (ideal.clone(), context.budget());
        if nonzero.iter().any(Poly::is_zero) {
            return Ok(Some(Vec::new()));
        }
        for f in nonzero {
            if ideal.dimension() > Some(0) {
                ideal = ideal.saturate(f, context)?;
            }
        }
        let generators = if is_finite { generators } else { ideal.generators() };
        let Some(representation) =
            Representation::given(ideal.basis(), generators, budget)?.map(Arc::new)
        else {
            return Ok(ideal.is_unit().then(Vec::new));
        };
        let factors = tracing::debug_span!("factor")
            .in_scope(|| representation.characteristic.factor(budget))?;
        let _span = tracing::debug_span!("isolate").entered();
        let orbits = budget.map(&factors, |factor| {
            let real = RealAlgebraic::simple_roots(&factor.0, budget)?;
            let pairs = if field == Field::Real { 0 } else { (factor.0.degree() - real.len()) / 2 };
            if real.len() + pairs == 0 {
                return Ok(Vec::new());
            }
            let orbit =
                Arc::new(Orbit::new(&ideal, &representation, factor.clone(), pairs, budget)?);
            for f in nonzero {
                if orbit.vanishes(f, budget)? {
                    return Ok(Vec::new());
                }
            }
            let loss = 16 + representation.denominator.degree() as u32;
            let unreal = (0..pairs).flat_map(|index| [Place::Upper(index), Place::Lower(index)]);
            let point = |place| Point {
                orbit: orbit.clone(),
                place,
                loss,
                known: (0, Vec::new()),
                radicals: Vec::new(),
            };
            Ok(real.into_iter().map(Place::Real).chain(unreal).map(point).collect())
        })?;
        Ok(Some(orbits.into_iter().flatten().collect()))
    }

    /// The same point, whose [`Point::numbers`] are these radicals.
    pub(super) fn with_radicals(&self, radicals: Vec<Radical>) -> Point {
        Point { radicals, ..self.clone() }
    }

    /// Whether all coordinates are real.
    pub fn is_real(&self) -> bool {
        matches!(self.place, Place::Real(_))
    }

    /// The multiplicity in the ideal.
    pub fn multiplicity(&self) -> u32 {
        self.orbit.multiplicity
    }

    /// A coordinate, if it is rational.
    pub fn rational(&self, variable: usize) -> Option<&Rational> {
        self.orbit.rational[variable].as_ref()
    }

    /// Whether a polynomial of the ideal's ring vanishes here.
    pub fn vanishes(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        self.orbit.vanishes(f, budget)
    }

    /// How the value of a polynomial compares with zero. The coordinates that occur in it must be real.
    pub fn sign(&mut self, f: &Poly, budget: &Budget) -> Result<Ordering> {
        let f = self.orbit.simplified(f);
        if f.is_constant() {
            return Ok(f.coefficients().first().map_or(Ordering::Equal, |c| c.to_rug().cmp0()));
        }
        let (mut bits, mut may_vanish) = (self.known.0.max(64), true);
        loop {
            if let Some(sign) = Interval::evaluate(&f, &self.real_parts(bits, budget)?, bits).sign()
            {
                return Ok(sign);
            } else if std::mem::take(&mut may_vanish) && self.vanishes(&f, budget)? {
                return Ok(Ordering::Equal);
            }
            bits *= 2;
        }
    }

    /// Intervals around the real parts of the coordinates. Each is known to `bits` bits of its coordinate.
    pub fn real_parts(&mut self, bits: u32, budget: &Budget) -> Result<Vec<Interval>> {
        Ok(self.enclose(bits, budget)?.iter().map(|[real, _]| real.clone()).collect())
    }

    /// Rectangles around the coordinates, each with at least this accuracy.
    pub(crate) fn enclose(&mut self, bits: u32, budget: &Budget) -> Result<&[Rectangle]> {
        while self.known.0 < bits {
            budget.check()?;
            let Some(found) = self.irrational(bits + self.loss, budget)? else {
                self.loss = 2 * self.loss + 64;
                continue;
            };
            let least = found.iter().map(accuracy).min().unwrap_or(i64::MAX);
            if least < i64::from(bits) {
                let missing = if least > 0 { bits - least as u32 } else { bits + self.loss };
                self.loss += missing + 16;
                continue;
            }
            let mut found = found.into_iter();
            let rectangle = |value: &Option<Rational>| match value {
                Some(value) => Ok([Interval::around(value, bits + 3), Interval::default()]),
                None => found.next().ok_or_else(|| Error::impossible("a coordinate has no value")),
            };
            self.known = (bits, self.orbit.rational.iter().map(rectangle).collect::<Result<_>>()?);
        }
        Ok(&self.known.1)
    }

    /// The coordinates that are not rational, and so not zero, with this working precision.
    fn irrational(&mut self, precision: u32, budget: &Budget) -> Result<Option<Vec<Rectangle>>> {
        let root = match &mut self.place {
            _ if self.orbit.minimal.degree() == 1 => return Ok(Some(Vec::new())),
            Place::Real(root) => [root.enclose(precision, budget)?, Interval::default()],
            Place::Upper(index) => self.orbit.upper.enclose(*index, precision, budget)?,
            Place::Lower(index) => {
                let [real, imaginary] = self.orbit.upper.enclose(*index, precision, budget)?;
                [real, -&imaginary]
            }
        };
        let found =
            dispgb_flint::quotients(&self.orbit.fractions, to_arb(root), precision + 16, budget);
        Ok(found.map_err(failure)?.map(|found| found.into_iter().map(from_arb).collect()))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Point");
        fields
            .field("rational", &self.orbit.rational)
            .field("is_real", &self.is_real())
            .finish_non_exhaustive()
    }
}
