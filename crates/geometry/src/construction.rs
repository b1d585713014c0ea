//! Making relations, which are checked to be well formed.

use dispgb_arith::Rational;
use dispgb_poly::Poly;

use crate::relation::{Shape, split_coordinate};
use crate::{Comparison, Error, Kind, Position, Relation, Result, Term};

impl Relation {
    /// A relation of this kind between the points, in the order of [`Kind::usage`].
    pub fn new(
        kind: Kind,
        points: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Relation> {
        let points: Vec<String> = points.into_iter().map(Into::into).collect();
        let (least, most) = kind.arity().into_inner();
        if !kind.arity().contains(&points.len()) {
            let wanted =
                if least == most { least.to_string() } else { format!("{least} to {most}") };
            let (name, given) = (kind.name(), points.len());
            return Err(Error::Invalid(format!("`{name}` takes {wanted} points, not {given}")));
        }
        Ok(Relation { shape: Shape::Plain(kind), points })
    }

    /// M lies on the line AB with AM : MB = `p` : `q`, in signed lengths. The points are `[A, B, M]`.
    pub fn ratio(points: [&str; 3], p: Rational, q: Rational) -> Result<Relation> {
        if (&p + &q).is_zero() {
            return Err(Error::Invalid(format!("no point divides a segment as {p} : {q}")));
        }
        Ok(Relation { shape: Shape::Ratio(p, q), points: points.map(str::to_owned).into() })
    }

    /// Some points are in a position, in the order of [`Position::ALL`].
    pub fn position(
        position: Position,
        points: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Relation> {
        let points: Vec<String> = points.into_iter().map(Into::into).collect();
        if points.len() != position.arity() {
            let (wanted, given) = (position.arity(), points.len());
            return Err(Error::Invalid(format!("this takes {wanted} points, not {given}")));
        }
        Ok(Relation { shape: Shape::Position(position), points })
    }

    /// A comparison of measures, coordinates and numbers holds.
    pub fn comparison(comparison: Comparison) -> Result<Relation> {
        let mut points: Vec<String> = Vec::new();
        for (_, term) in &comparison.terms {
            if matches!(term, Term::Measure(own, points) if !own.takes(points.len())) {
                return Err(Error::Invalid("a measure has the wrong number of points".to_owned()));
            }
            points.extend(Vec::from_iter(
                term.points().iter().filter(|own| !points.contains(own)).cloned(),
            ));
        }
        Ok(Relation { shape: Shape::Comparison(Box::new(comparison)), points })
    }

    /// The point has these coordinates.
    pub fn fixed(point: &str, x: Rational, y: Rational) -> Relation {
        Relation { shape: Shape::Fixed(x, y), points: vec![point.to_owned()] }
    }

    /// A polynomial in the coordinates vanishes. Those of a point P are named `P_x` and `P_y`.
    pub fn equation(poly: Poly) -> Result<Relation> {
        let mut points = Vec::new();
        for variable in poly.support() {
            let name = poly.ring().name(variable);
            let (point, _) = split_coordinate(&name).ok_or_else(|| {
                Error::Invalid(format!("`{name}` is not a coordinate of a point"))
            })?;
            if !points.iter().any(|known| known == point) {
                points.push(point.to_owned());
            }
        }
        Ok(Relation { shape: Shape::Equation(poly), points })
    }
}
