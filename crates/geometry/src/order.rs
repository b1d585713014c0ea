//! What only real figures have: lengths, areas and radii, comparisons of them, and the order of points.

use std::fmt;

use dispgb_formula::Query;

/// A number that some points determine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// `A B`: the length of AB.
    Length,
    /// `A B C …`: the area of a polygon that does not cross itself.
    Area,
    /// `A B C …`: its perimeter.
    Perimeter,
    /// `A B C`: half of that. This and the measures below need a triangle that is not flat.
    Semiperimeter,
    /// `A B C`: the radius of the circle through the points.
    Circumradius,
    /// `A B C`: the radius of the inscribed circle.
    Inradius,
    /// `A B C`: the radius of the escribed circle opposite A.
    Exradius,
    /// `A B C`: the sine of the angle at B.
    Sine,
    /// `A B C`: its cosine.
    Cosine,
}

impl Measure {
    /// Each measure, and how it is written.
    pub const ALL: &[(Measure, &str)] = &[
        (Measure::Length, "length(A, B)"),
        (Measure::Area, "area(A, B, C)"),
        (Measure::Perimeter, "perimeter(A, B, C)"),
        (Measure::Semiperimeter, "semiperimeter(A, B, C)"),
        (Measure::Circumradius, "circumradius(A, B, C)"),
        (Measure::Inradius, "inradius(A, B, C)"),
        (Measure::Exradius, "exradius(A, B, C)"),
        (Measure::Sine, "sin(A, B, C)"),
        (Measure::Cosine, "cos(A, B, C)"),
    ];

    /// Whether it can take so many points.
    pub fn takes(self, count: usize) -> bool {
        match self {
            Measure::Length => count == 2,
            Measure::Area | Measure::Perimeter => count >= 3,
            _ => count == 3,
        }
    }
}

/// What a name in a comparison stands for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// The coordinate of a point: 0 for x, and 1 for y.
    Coordinate(String, usize),
    /// A measure of some points.
    Measure(Measure, Vec<String>),
    /// A number with a name, which the hypotheses speak of.
    Number(String),
}

impl Term {
    /// The points that it speaks of.
    pub fn points(&self) -> &[String] {
        match self {
            Term::Coordinate(point, _) => std::slice::from_ref(point),
            Term::Measure(_, points) => points,
            Term::Number(_) => &[],
        }
    }
}

/// A condition on some terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    /// The condition, in which only variables with a term are free.
    pub query: Query,
    /// Those variables, with their terms.
    pub terms: Vec<(usize, Term)>,
    /// How it was written.
    pub text: String,
    /// For a weak inequality, that its sides are equal.
    pub equality: Option<Box<Comparison>>,
}

/// The relations between points that need an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Position {
    /// `A M B`: M lies on the segment AB, or at one of its ends.
    Between,
    /// `P A B C`: P lies inside the triangle ABC, and on none of its sides.
    Inside,
    /// `A B C`: all angles of the triangle are acute.
    Acute,
    /// `A B C`: the points lie on no line.
    Triangle,
}

impl Position {
    /// Each position, and how it is written.
    pub const ALL: &[(Position, &str)] = &[
        (Position::Between, "between A M B"),
        (Position::Inside, "inside P A B C"),
        (Position::Acute, "acute A B C"),
        (Position::Triangle, "triangle A B C"),
    ];

    /// How many points it takes.
    pub fn arity(self) -> usize {
        if self == Position::Inside { 4 } else { 3 }
    }

    pub(crate) fn describe(self, p: &[String], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Position::Between => write!(f, "{} lies between {} and {}", p[1], p[0], p[2]),
            Position::Inside => {
                write!(f, "{} lies inside the triangle {}", p[0], p[1..].join(", "))
            }
            Position::Acute => write!(f, "the triangle {} is acute", p.join(", ")),
            Position::Triangle => write!(f, "{} are not collinear", p.join(", ")),
        }
    }
}
