//! Relations between points: their equations and their words.

use std::fmt;
use std::ops::RangeInclusive;

use dispgb_arith::Rational;
use dispgb_poly::{Poly, RationalPoly, Result, Ring};
use itertools::Itertools;

use crate::order::{Comparison, Position};

/// The most points that one relation may name.
pub const MAX_RELATED: usize = 12;

/// The relations that take points only. Each is a set of equations, and so holds where its figure
/// degenerates: a segment AA is parallel and perpendicular to every other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `A B`: the points coincide.
    Identical,
    /// `A B M`: M halves AB.
    Midpoint,
    /// `A B C …`: the points lie on one line.
    Collinear,
    /// `A B`: the squared length of AB is zero. Real points then coincide; complex ones need not.
    ZeroLength,
    /// `A B C D`: AB is parallel to CD.
    Parallel,
    /// `A B C D`: AB is perpendicular to CD.
    Perpendicular,
    /// `A B C D`: AB is as long as CD.
    Equidistant,
    /// `A B C D …`: the points lie on one circle or one line.
    Concyclic,
    /// `P O A`: P lies on the circle with centre O through A.
    OnCircle,
    /// `A B C D E F`: the directed angles ABC and DEF are equal modulo 180°.
    EqualAngles,
    /// `P A B F`: F is the foot of the perpendicular from P to AB. Unlike the others, this relation
    /// excludes its degenerate figure: the length of AB is not zero.
    Foot,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Kind] = &[
        Kind::Identical,
        Kind::Midpoint,
        Kind::Collinear,
        Kind::ZeroLength,
        Kind::Parallel,
        Kind::Perpendicular,
        Kind::Equidistant,
        Kind::Concyclic,
        Kind::OnCircle,
        Kind::EqualAngles,
        Kind::Foot,
    ];

    /// How the relation is written: its name, then a letter for each point that it needs.
    pub fn usage(self) -> &'static str {
        match self {
            Kind::Identical => "identical A B",
            Kind::Midpoint => "midpoint A B M",
            Kind::Collinear => "collinear A B C",
            Kind::ZeroLength => "zero-length A B",
            Kind::Parallel => "parallel A B C D",
            Kind::Perpendicular => "perpendicular A B C D",
            Kind::Equidistant => "equidistant A B C D",
            Kind::Concyclic => "concyclic A B C D",
            Kind::OnCircle => "on-circle P O A",
            Kind::EqualAngles => "equal-angles A B C D E F",
            Kind::Foot => "foot P A B F",
        }
    }

    /// The name, such as `on-circle`.
    pub fn name(self) -> &'static str {
        self.usage().split(' ').next().unwrap_or_default()
    }

    /// How many points the relation takes.
    pub fn arity(self) -> RangeInclusive<usize> {
        let least = self.usage().matches(' ').count();
        least..=if matches!(self, Kind::Collinear | Kind::Concyclic) { MAX_RELATED } else { least }
    }
}

/// A relation between named points. It displays in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub(crate) shape: Shape,
    pub(crate) points: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Plain(Kind),
    Ratio(Rational, Rational),
    Fixed(Rational, Rational),
    Equation(Poly),
    Position(Position),
    Comparison(Box<Comparison>),
}

impl Relation {
    /// The points, in order.
    pub fn points(&self) -> &[String] {
        &self.points
    }

    /// The point and its coordinates, if the relation fixes one.
    pub(crate) fn as_fixed(&self) -> Option<(&str, [&Rational; 2])> {
        let Shape::Fixed(x, y) = &self.shape else { return None };
        Some((&self.points[0], [x, y]))
    }

    /// Whether only real figures can meet it.
    pub(crate) fn is_real(&self) -> bool {
        matches!(self.shape, Shape::Position(_) | Shape::Comparison(_))
    }

    /// Whether the relation speaks of coordinates, and so depends on the origin.
    pub(crate) fn is_absolute(&self) -> bool {
        matches!(self.shape, Shape::Equation(_) | Shape::Fixed(..))
    }

    /// The polynomial that does not vanish where the relation holds, if there is one.
    pub(crate) fn guard(&self, plane: &Plane) -> Result<Option<Poly>> {
        let Shape::Plain(Kind::Foot) = self.shape else { return Ok(None) };
        let line = plane.position(&self.points[1]).to(&plane.position(&self.points[2]));
        Ok(Some(line.square()?.into_numerator().primitive()))
    }

    /// The polynomials that vanish where the relation holds, none of them zero.
    pub(crate) fn equations(&self, plane: &Plane) -> crate::Result<Vec<Poly>> {
        let at: Vec<Vector> = self.points.iter().map(|point| plane.position(point)).collect();
        let values = match &self.shape {
            Shape::Plain(kind) => plain_equations(*kind, &at)?,
            Shape::Ratio(p, q) => {
                at[0].to(&at[2]).scaled(q).to(&at[2].to(&at[1]).scaled(p)).0.into()
            }
            Shape::Fixed(x, y) => Vector::constant(&plane.ring, [x, y]).to(&at[0]).0.into(),
            Shape::Equation(poly) => {
                let moved = poly.rename(&plane.ring, |v| plane.ring.index_of(&poly.ring().name(v)));
                vec![moved?.into()]
            }
            Shape::Position(_) | Shape::Comparison(_) => {
                return Err(crate::Error::Invalid(format!(
                    "`{self}` is about real figures, and only `prove` takes it"
                )));
            }
        };
        let polys = values.into_iter().map(|value| value.into_numerator().primitive());
        Ok(polys.filter(|f| !f.is_zero()).collect())
    }
}

fn plain_equations(kind: Kind, at: &[Vector]) -> Result<Vec<RationalPoly>> {
    let side = |from: usize, to: usize| at[from].to(&at[to]);
    Ok(match kind {
        Kind::Identical => side(0, 1).0.into(),
        Kind::Midpoint => side(0, 2).to(&side(2, 1)).0.into(),
        Kind::Collinear => {
            let area = |(a, b, c)| side(a, b).cross(&side(a, c));
            (0..at.len()).tuple_combinations().map(area).try_collect()?
        }
        Kind::ZeroLength => vec![side(0, 1).square()?],
        Kind::Parallel => vec![side(0, 1).cross(&side(2, 3))?],
        Kind::Perpendicular => vec![side(0, 1).dot(&side(2, 3))?],
        Kind::Equidistant => vec![&side(0, 1).square()? - &side(2, 3).square()?],
        Kind::OnCircle => vec![&side(1, 0).square()? - &side(1, 2).square()?],
        Kind::Concyclic => {
            let inscribed = |(a, b, c, d)| equal_angles([c, c, d, d], [a, b, a, b], at);
            (0..at.len()).tuple_combinations().map(inscribed).try_collect()?
        }
        Kind::EqualAngles => vec![equal_angles([1, 1, 4, 4], [0, 2, 3, 5], at)?],
        Kind::Foot => vec![side(1, 2).cross(&side(1, 3))?, side(1, 2).dot(&side(0, 3))?],
    })
}

/// The angle from the first ray to the second has the tangent of that from the third to the fourth.
fn equal_angles(from: [usize; 4], to: [usize; 4], at: &[Vector]) -> Result<RationalPoly> {
    let [a, b, c, d] = [0, 1, 2, 3].map(|ray| at[from[ray]].to(&at[to[ray]]));
    Ok(&a.cross(&b)?.times(&c.dot(&d)?)? - &c.cross(&d)?.times(&a.dot(&b)?)?)
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = &self.points;
        let joint = if p.iter().all(|name| is_one_letter(name)) { "" } else { "-" };
        let path = |indices: &[usize]| indices.iter().map(|&i| &p[i]).join(joint);
        let pair = |verb: &str| format!("{} {verb} {}", path(&[0, 1]), path(&[2, 3]));
        f.write_str(&match &self.shape {
            Shape::Plain(Kind::Identical) => format!("{} and {} coincide", p[0], p[1]),
            Shape::Plain(Kind::Midpoint) => {
                format!("{} is the midpoint of {}", p[2], path(&[0, 1]))
            }
            Shape::Plain(Kind::Collinear) => format!("{} are collinear", p.join(", ")),
            Shape::Plain(Kind::ZeroLength) => format!("{} has length zero", path(&[0, 1])),
            Shape::Plain(Kind::Parallel) => pair("is parallel to"),
            Shape::Plain(Kind::Perpendicular) => pair("is perpendicular to"),
            Shape::Plain(Kind::Equidistant) => pair("="),
            Shape::Plain(Kind::Concyclic) => format!("{} are concyclic", p.join(", ")),
            Shape::Plain(Kind::OnCircle) => {
                format!("{} lies on the circle with centre {} through {}", p[0], p[1], p[2])
            }
            Shape::Plain(Kind::EqualAngles) => {
                format!(
                    "the directed angles {} and {} are equal",
                    path(&[0, 1, 2]),
                    path(&[3, 4, 5])
                )
            }
            Shape::Plain(Kind::Foot) => {
                format!(
                    "{} is the foot of the perpendicular from {} to {}",
                    p[3],
                    p[0],
                    path(&[1, 2])
                )
            }
            Shape::Ratio(a, b) => format!("{} divides {} as {a} : {b}", p[2], path(&[0, 1])),
            Shape::Fixed(x, y) => format!("{} is at ({x}, {y})", p[0]),
            Shape::Equation(poly) => format!("{poly} = 0"),
            Shape::Position(own) => return own.describe(p, f),
            Shape::Comparison(own) => own.text.clone(),
        })
    }
}

/// Whether a name is a letter with digits or primes, so that two can stand side by side.
fn is_one_letter(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() == 1
}

/// The point of a coordinate's name, and 0 for x or 1 for y.
pub(crate) fn split_coordinate(name: &str) -> Option<(&str, usize)> {
    let (point, axis) = name.rsplit_once('_').filter(|(point, _)| !point.is_empty())?;
    Some((point, ["x", "y"].iter().position(|known| *known == axis)?))
}

/// The coordinates of some points: point `i` has the variables `2i` and `2i + 1`, unless it is pinned.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub ring: Ring,
    pub points: Vec<String>,
    pinned: Vec<Option<[Rational; 2]>>,
}

impl Plane {
    pub fn new(points: Vec<String>) -> Plane {
        let names = points.iter().flat_map(|point| [format!("{point}_x"), format!("{point}_y")]);
        let ring = Ring::new(names, dispgb_poly::Order::Grevlex);
        Plane { ring, pinned: vec![None; points.len()], points }
    }

    pub fn index(&self, point: &str) -> usize {
        self.points.iter().position(|known| known == point).expect("a point of the statement")
    }

    /// Gives a point constant coordinates.
    pub fn pin(&mut self, point: usize, at: [Rational; 2]) {
        self.pinned[point] = Some(at);
    }

    pub fn is_pinned(&self, point: usize) -> bool {
        self.pinned[point].is_some()
    }

    fn position(&self, point: &str) -> Vector {
        let index = self.index(point);
        match &self.pinned[index] {
            Some(at) => Vector::constant(&self.ring, at.each_ref()),
            None => Vector([0, 1].map(|axis| self.ring.variable(2 * index + axis).into())),
        }
    }
}

struct Vector([RationalPoly; 2]);

impl Vector {
    fn constant(ring: &Ring, at: [&Rational; 2]) -> Vector {
        Vector(at.map(|value| RationalPoly::constant(ring, value)))
    }

    fn to(&self, end: &Vector) -> Vector {
        Vector([0, 1].map(|axis| &end.0[axis] - &self.0[axis]))
    }

    fn scaled(&self, factor: &Rational) -> Vector {
        Vector(self.0.each_ref().map(|value| value.scaled(factor)))
    }

    fn dot(&self, other: &Vector) -> Result<RationalPoly> {
        Ok(&self.0[0].times(&other.0[0])? + &self.0[1].times(&other.0[1])?)
    }

    fn cross(&self, other: &Vector) -> Result<RationalPoly> {
        Ok(&self.0[0].times(&other.0[1])? - &self.0[1].times(&other.0[0])?)
    }

    fn square(&self) -> Result<RationalPoly> {
        self.dot(self)
    }
}
