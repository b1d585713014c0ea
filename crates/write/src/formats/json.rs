//! The JSON of answers, and its parts for those who add keys to one.

use std::fmt::Display;

use dispgb_poly::Ring;
use dispgb_spec::{Case, Piece};
pub use serde_json::{Map, Value, json};

use crate::Document;
use crate::datum::Datum;

/// The width within which a list or an object stays on one line.
const WIDTH: usize = 100;

/// A list of strings.
pub fn polynomials(polys: &[impl Display]) -> Value {
    polys.iter().map(ToString::to_string).collect()
}

/// Power products in the names of a ring, as a list of strings.
pub fn power_products(ring: &Ring, products: &[Vec<u32>]) -> Value {
    products.iter().map(|exponents| crate::math::power_product(ring, exponents).plain()).collect()
}

/// A union of pieces, as a list of objects with `zero` and `except`.
pub fn region(pieces: &[Piece]) -> Value {
    Datum::region(pieces, Datum::ideal).to_json()
}

/// One member of `cases`.
pub fn case(case: &Case) -> Value {
    Datum::record(Datum::case(case)).to_json()
}

pub(crate) fn render(answer: &Document) -> String {
    let (mut out, value) = (String::new(), Datum::Record(answer.data()).to_json());
    write(&mut out, &value, 0);
    out + "\n"
}

/// The room that is left after a value on one line, if it fits.
fn room_after(value: &Value, room: usize) -> Option<usize> {
    match value {
        Value::String(text) => room.checked_sub(text.len() + 4),
        Value::Array(items) => items.iter().try_fold(room.checked_sub(2)?, |r, v| room_after(v, r)),
        Value::Object(members) => members.iter().try_fold(room.checked_sub(2)?, |r, (key, v)| {
            room_after(v, r.checked_sub(key.len() + 4)?)
        }),
        _ => room.checked_sub(6),
    }
}

/// Like a pretty printer, but short lists and objects stay on one line.
pub(crate) fn write(out: &mut String, value: &Value, depth: usize) {
    let (brackets, members): (_, Vec<(Option<&String>, &Value)>) = match value {
        Value::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
        Value::Object(map) => (['{', '}'], map.iter().map(|(key, v)| (Some(key), v)).collect()),
        _ => return out.push_str(&value.to_string()),
    };
    let lone = matches!(members[..], [(None, Value::String(_))]);
    let broken = depth == 0 || !(lone || room_after(value, WIDTH - 16).is_some());
    let new_line = |out: &mut String, depth: usize| out.extend(["\n", &"  ".repeat(depth)]);
    out.push(brackets[0]);
    for (index, (key, member)) in members.into_iter().enumerate() {
        out.push_str(if index == 0 {
            ""
        } else if broken {
            ","
        } else {
            ", "
        });
        if broken {
            new_line(out, depth + 1);
        }
        out.extend(key.map(|key| format!("{}: ", Value::from(key.as_str()))));
        write(out, member, depth + 1);
    }
    if broken {
        new_line(out, depth);
    }
    out.push(brackets[1]);
}
