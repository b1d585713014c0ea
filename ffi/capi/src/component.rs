//! The components of a locus.

use dispgb::locus;
use dispgb::poly::ParametricRing;

use crate::arguments::{item, required};
use crate::poly::List;
use crate::region::Piece;
use crate::status::value;

/// How a component of a locus arises.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub enum Kind {
    /// Each point has finitely many figures, and the mover's positions have its dimension.
    #[default]
    Normal = 0,
    /// Each point has finitely many figures, and the mover's positions have a lower dimension.
    Special = 1,
    /// Each point has infinitely many figures, and the codimension is at most 1.
    Degenerate = 2,
    /// Each point has infinitely many figures, and the codimension is greater.
    Accumulation = 3,
}

/// An irreducible component of a locus or an envelope.
pub struct Component {
    kind: Kind,
    dimension: usize,
    mover_dimension: i64,
    piece: Piece,
    positions: Vec<List>,
    member: List,
}

impl Component {
    pub fn new(ring: &ParametricRing, found: &locus::Component) -> Component {
        Component {
            kind: match found.kind {
                locus::Kind::Normal => Kind::Normal,
                locus::Kind::Special => Kind::Special,
                locus::Kind::Degenerate => Kind::Degenerate,
                locus::Kind::Accumulation => Kind::Accumulation,
            },
            dimension: found.dimension,
            mover_dimension: found.mover_dimension.map_or(-1, |own| own as i64),
            piece: Piece::new(ring, &found.piece),
            positions: found.positions.iter().map(|prime| List::new(ring, prime.clone())).collect(),
            member: List::new(ring, found.member.clone()),
        }
    }
}

/// The kind of a component.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_kind(component: Option<&Component>) -> Kind {
    value(|| Ok(required(component, "component")?.kind))
}

/// Its dimension, once the parameters that are not the tracer's have values.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_dimension(component: Option<&Component>) -> usize {
    value(|| Ok(required(component, "component")?.dimension))
}

/// The same for the mover's positions; -1 if each point has infinitely many figures.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_mover_dimension(component: Option<&Component>) -> i64 {
    value(|| Ok(required(component, "component")?.mover_dimension))
}

/// Its prime, and those of its holes.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_piece(component: Option<&Component>) -> Option<&Piece> {
    value(|| Ok(Some(&required(component, "component")?.piece)))
}

/// The number of primes of the mover's positions that sweep it out.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_position_count(component: Option<&Component>) -> usize {
    value(|| Ok(required(component, "component")?.positions.len()))
}

/// One of those primes.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_position(
    component: Option<&Component>,
    index: usize,
) -> Option<&List> {
    value(|| item(&required(component, "component")?.positions, index).map(Some))
}

/// For an envelope, equations for the members of the family that touch at a point of the component.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_component_member(component: Option<&Component>) -> Option<&List> {
    value(|| Ok(Some(&required(component, "component")?.member)))
}
