//! What is found.

use dispgb_poly::Poly;
use dispgb_spec::Piece;

/// How a component arises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// Each point has finitely many figures, and the mover's positions have its dimension.
    Normal,
    /// Each point has finitely many figures, and the mover's positions have a lower dimension.
    Special,
    /// Each point has infinitely many figures, and the codimension is at most 1.
    Degenerate,
    /// Each point has infinitely many figures, and the codimension is greater.
    Accumulation,
}

impl Kind {
    /// `normal`, `special`, `degenerate` or `accumulation`.
    pub fn name(self) -> &'static str {
        ["normal", "special", "degenerate", "accumulation"][self as usize]
    }
}

/// An irreducible variety less some proper subvarieties.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// How it arises.
    pub kind: Kind,
    /// Its prime and those of its holes, in the ring of the parameters.
    pub piece: Piece,
    /// Its dimension, once the parameters that are not the tracer's have values.
    pub dimension: usize,
    /// The same for the mover's positions, if each point has finitely many figures.
    pub mover_dimension: Option<usize>,
    /// The primes, in the full ring, of the mover's positions that sweep out a dense part of it. Of a
    /// normal component only those of full dimension are listed, and of the last two kinds none.
    pub positions: Vec<Vec<Poly>>,
    /// For an envelope, equations for the members of the family that touch at a point of the
    /// component. They hold where their leading coefficients under grevlex do not vanish.
    pub member: Vec<Poly>,
}

/// A locus or an envelope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locus {
    /// The components, by kind and then by falling dimension. Their union is the locus.
    pub components: Vec<Component>,
    /// The primes, in the full ring, of the fixed positions of the mover that make the whole space a
    /// solution. A figure with such a position counts only as the limit of others.
    pub left_out: Vec<Vec<Poly>>,
    /// The mover's coordinates, as indices of unknowns. With none, the tracer moves itself.
    pub mover: Vec<usize>,
    /// The tracer's coordinates, as indices of parameters.
    pub tracer: Vec<usize>,
    /// Whether it is an envelope.
    pub is_envelope: bool,
    /// What lies past the codimension that was asked for. The components leave it out.
    pub open: Vec<Piece>,
}
