//! Nested data with formulas and numbers in it, for the formats that programs read.

use dispgb_poly::Poly;
use dispgb_roots::Number;
use dispgb_spec::Piece;
use serde_json::Value;

use crate::formula::{self, Formula};

#[derive(Clone, Debug)]
pub(crate) enum Datum {
    /// `null`, a truth value, an integer or a text.
    Plain(Value),
    Expression(Formula),
    Number(Number),
    List(Vec<Datum>),
    Record(Vec<(String, Datum)>),
}

impl Datum {
    pub fn plain(value: impl Into<Value>) -> Datum {
        Datum::Plain(value.into())
    }

    pub fn list(items: impl IntoIterator<Item = Datum>) -> Datum {
        Datum::List(items.into_iter().collect())
    }

    pub fn record(members: impl IntoIterator<Item = (impl Into<String>, Datum)>) -> Datum {
        Datum::Record(members.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    pub fn polynomials(polys: &[Poly]) -> Datum {
        Datum::list(polys.iter().map(|f| Datum::Expression(formula::poly(f))))
    }

    /// The members of a piece.
    pub fn piece(piece: &Piece) -> Vec<(&'static str, Datum)> {
        let holes = piece.except.iter().map(|hole| Datum::polynomials(hole));
        vec![("zero", Datum::polynomials(&piece.zero)), ("except", Datum::list(holes))]
    }

    pub fn region(pieces: &[Piece]) -> Datum {
        Datum::list(pieces.iter().map(|piece| Datum::record(Datum::piece(piece))))
    }

    pub fn to_json(&self) -> Value {
        match self {
            Datum::Plain(value) => value.clone(),
            Datum::Expression(formula) => formula.plain().into(),
            Datum::Number(number) => [number.real.to_string(), number.imaginary.to_string()].into(),
            Datum::List(items) => items.iter().map(Datum::to_json).collect(),
            Datum::Record(members) => {
                members.iter().map(|(key, value)| (key.clone(), value.to_json())).collect()
            }
        }
    }
}
