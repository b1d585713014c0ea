//! Regions of the parameter space.

use dispgb::poly::ParametricRing;

use crate::arguments::{item, required};
use crate::poly::List;
use crate::status::value;

/// A union of pieces.
pub struct Region {
    pieces: Vec<Piece>,
}

/// The points where all of one list vanish, less the variety of each of some others.
pub struct Piece {
    zero: List,
    except: Vec<List>,
}

impl Piece {
    pub fn new(ring: &ParametricRing, piece: &dispgb::Piece) -> Piece {
        let list = |polys: &Vec<dispgb::poly::Poly>| List::new(ring, polys.clone());
        Piece { zero: list(&piece.zero), except: piece.except.iter().map(list).collect() }
    }
}

impl Region {
    pub fn new(ring: &ParametricRing, pieces: &[dispgb::Piece]) -> Region {
        Region { pieces: pieces.iter().map(|piece| Piece::new(ring, piece)).collect() }
    }
}

/// The number of pieces.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_region_piece_count(region: Option<&Region>) -> usize {
    value(|| Ok(required(region, "region")?.pieces.len()))
}

/// One piece.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_region_piece(region: Option<&Region>, index: usize) -> Option<&Piece> {
    value(|| item(&required(region, "region")?.pieces, index).map(Some))
}

/// The polynomials that vanish on a piece.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_piece_zero(piece: Option<&Piece>) -> Option<&List> {
    value(|| Ok(Some(&required(piece, "piece")?.zero)))
}

/// The number of varieties that a piece leaves out.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_piece_except_count(piece: Option<&Piece>) -> usize {
    value(|| Ok(required(piece, "piece")?.except.len()))
}

/// Polynomials that do not all vanish at any point of a piece.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_piece_except(piece: Option<&Piece>, index: usize) -> Option<&List> {
    value(|| item(&required(piece, "piece")?.except, index).map(Some))
}
