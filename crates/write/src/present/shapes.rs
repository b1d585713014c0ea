//! Points, lines, circles and conics of the plane, in words.

use dispgb_arith::{Int, Rational};
use dispgb_poly::Poly;

type Point = [Rational; 2];

/// The points that have names.
pub(super) struct NamedPoints<'a>(pub &'a [(String, Point)]);

/// The coefficient of xⁱyʲ.
fn coefficient(f: &Poly, exponents: [u32; 2]) -> Rational {
    f.terms()
        .find(|(own, _)| own[..] == exponents)
        .map_or(Rational::ZERO, |(_, c)| c.clone().into())
}

fn over(top: &Rational, bottom: &Rational) -> Rational {
    top * &bottom.inverse().unwrap_or(Rational::ZERO)
}

fn arrow(from: &Point, to: &Point) -> Point {
    [0, 1].map(|axis| &to[axis] - &from[axis])
}

fn dot(u: &Point, v: &Point) -> Rational {
    &(&u[0] * &v[0]) + &(&u[1] * &v[1])
}

fn middle(a: &Point, b: &Point) -> Point {
    [0, 1].map(|axis| over(&(&a[axis] + &b[axis]), &2.into()))
}

/// A positive number's root.
fn root(square: &Rational) -> String {
    let exact = |n: &Int| {
        let n = u64::try_from(n.to_i64()?).ok()?;
        (n.isqrt().pow(2) == n).then(|| n.isqrt())
    };
    match (exact(square.numerator()), exact(square.denominator())) {
        (Some(top), Some(1)) => top.to_string(),
        (Some(top), Some(bottom)) => format!("{top}/{bottom}"),
        (None, Some(bottom @ 2..)) => format!("sqrt({})/{bottom}", square.numerator()),
        _ => format!("sqrt({square})"),
    }
}

impl NamedPoints<'_> {
    /// Each two distinct points, with the name of their segment.
    fn segments(&self) -> impl Iterator<Item = (String, &Point, &Point)> {
        let pairs = self
            .0
            .iter()
            .enumerate()
            .flat_map(|(i, a)| self.0[i + 1..].iter().map(move |b| (a, b)));
        pairs.filter(|(a, b)| a.1 != b.1).map(|((a, p), (b, q))| {
            let is_short = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() == 1;
            (format!("{a}{}{b}", if is_short(a) && is_short(b) { "" } else { "-" }), p, q)
        })
    }

    fn known(&self, point: &Point) -> Option<String> {
        self.0.iter().find(|(_, at)| at == point).map(|(name, _)| name.clone())
    }

    fn place(&self, point: &Point) -> String {
        self.known(point).unwrap_or_else(|| format!("({}, {})", point[0], point[1]))
    }

    /// The name or the coordinates of a prime's point, if it is one rational point.
    pub fn point(&self, prime: &[Poly]) -> Option<String> {
        let value = |axis: usize| {
            let f = prime.iter().find(|f| f.degree() == 1 && f.support() == [axis])?;
            Some(-&over(&coefficient(f, [0, 0]), &f.coefficients()[0].clone().into()))
        };
        Some(self.place(&[value(0)?, value(1)?]))
    }

    /// What the variety of a prime is called, if it has a name.
    pub fn name(&self, prime: &[Poly]) -> Option<String> {
        match prime {
            [f] if f.degree() == 1 => Some(self.line(f)),
            [f] if f.degree() == 2 => Some(self.conic(f)),
            _ => self.point(prime).map(|point| format!("the point {point}")),
        }
    }

    /// The named points on a curve, each place once.
    fn on(&self, f: &Poly) -> Vec<&str> {
        let on = self
            .0
            .iter()
            .filter(|(name, at)| f.evaluate(at).is_zero() && self.known(at).as_ref() == Some(name));
        on.map(|(name, _)| &**name).collect()
    }

    fn line(&self, f: &Poly) -> String {
        let holds = |point: &Point| f.evaluate(point).is_zero();
        let normal = [coefficient(f, [1, 0]), coefficient(f, [0, 1])];
        let along = [-&normal[1], normal[0].clone()];
        let across = |direction: &Point| {
            Vec::from_iter(
                self.segments().filter(|(_, a, b)| dot(&arrow(a, b), direction).is_zero()),
            )
        };
        let (parallel, perpendicular) = (across(&normal), across(&along));
        if let Some((name, ..)) = parallel.iter().find(|(_, a, _)| holds(a)) {
            return format!("the line {name}");
        } else if let Some((name, ..)) = perpendicular.iter().find(|(_, a, b)| holds(&middle(a, b)))
        {
            return format!("the perpendicular bisector of {name}");
        }
        let direction = parallel.first().map(|own| format!("parallel to {}", own.0));
        let direction =
            direction.or(perpendicular.first().map(|own| format!("perpendicular to {}", own.0)));
        match (self.on(f).first(), direction) {
            (Some(point), Some(direction)) => format!("the line through {point} {direction}"),
            (Some(point), None) => format!("a line through {point}"),
            (None, Some(direction)) => format!("a line {direction}"),
            (None, None) => "a line".to_owned(),
        }
    }

    fn conic(&self, f: &Poly) -> String {
        let [a, b, c, d, e, g] =
            [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]].map(|own| coefficient(f, own));
        let four = Rational::from(4);
        let shape = &(&four * &(&a * &c)) - &(&b * &b);
        // Four times the determinant of the conic.
        let determinant =
            &(&(&shape * &g) + &(&b * &(&d * &e))) - &(&(&a * &(&e * &e)) + &(&c * &(&d * &d)));
        let (zero, is_round) = (Rational::ZERO, a == c && b.is_zero());
        match shape.cmp(&zero) {
            _ if determinant.is_zero() && shape > zero => {
                "two complex lines through one real point"
            }
            _ if determinant.is_zero() => "two conjugate lines",
            std::cmp::Ordering::Less => "a hyperbola",
            std::cmp::Ordering::Equal => "a parabola",
            _ if &a * &determinant > zero => "a conic with no real point",
            _ if is_round => return self.circle(f, [d, e].map(|own| -&over(&own, &(&a + &a))), &a),
            _ => "an ellipse",
        }
        .to_owned()
    }

    fn circle(&self, f: &Poly, centre: Point, scale: &Rational) -> String {
        let (on, radius) = (self.on(f), root(&-&over(&f.evaluate(&centre), scale)));
        let diameter =
            self.segments().find(|(_, a, b)| middle(a, b) == centre && f.evaluate(*a).is_zero());
        let plain = format!("with centre {} and radius {radius}", self.place(&centre));
        match (self.known(&centre), &on[..], diameter) {
            (Some(centre), [point, ..], _) => {
                format!("the circle with centre {centre} through {point}")
            }
            (_, _, Some((name, ..))) => format!("the circle with diameter {name}"),
            (_, [a, b, c, ..], _) => format!("the circle through {a}, {b} and {c}"),
            (_, [a, b], _) => format!("the circle through {a} and {b}, {plain}"),
            _ => format!("the circle {plain}"),
        }
    }
}
