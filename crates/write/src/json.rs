//! The JSON of answers, and its parts for those who add keys to one.

use std::fmt::Display;

use dispgb_poly::Ring;
use dispgb_spec::{Case, PTree, Piece};
pub use serde_json::{Map, Value, json};

use crate::Document;
use crate::document::Part;
use crate::formula;

/// The width within which a list or an object stays on one line.
const WIDTH: usize = 100;

/// A list of strings.
pub fn polynomials(polys: &[impl Display]) -> Value {
    polys.iter().map(ToString::to_string).collect()
}

fn lists(lists: &[Vec<impl Display>]) -> Value {
    lists.iter().map(|list| polynomials(list)).collect()
}

/// Power products in the names of a ring, as a list of strings.
pub fn power_products(ring: &Ring, products: &[Vec<u32>]) -> Value {
    products.iter().map(|exponents| formula::power_product(ring, exponents).plain()).collect()
}

/// A union of pieces, as a list of objects with `zero` and `except`.
pub fn region(pieces: &[Piece]) -> Value {
    let piece = |p: &Piece| json!({"zero": polynomials(&p.zero), "except": lists(&p.except)});
    pieces.iter().map(piece).collect()
}

fn ptree(nodes: &[PTree]) -> Value {
    let node = |n: &PTree| json!({"prime": polynomials(&n.prime), "children": ptree(&n.children)});
    nodes.iter().map(node).collect()
}

/// One member of `cases`.
pub fn case(case: &Case) -> Value {
    let solutions = case.solutions().and_then(|n| n.to_string().parse::<serde_json::Number>().ok());
    let mut value = json!({
        "lpp": power_products(case.ring.unknowns(), &case.lpp),
        "dimension": case.dimension().map_or(-1, |dimension| dimension as i64),
        "solutions": solutions,
    });
    value["basis"] = lists(&case.basis);
    value["region"] = region(&case.region);
    if let Some(roots) = &case.ptree {
        value["ptree"] = ptree(roots);
    }
    value
}

pub(crate) fn render(answer: &Document) -> String {
    let mut top = Map::new();
    let mut set = |key: &str, value: Value| top.insert(key.to_owned(), value);
    set("format", 1.into());
    set("complete", answer.is_complete().into());
    if !answer.is_proved() {
        set("proved", false.into());
    }
    if let Some(problem) = answer.problem() {
        let parameters = problem.ring().parameters().names();
        set("vars", problem.ring().unknowns().names().into());
        set("params", parameters.clone().into());
        set("order", problem.order().name().into());
        set("param_order", problem.param_order().name().into());
        if problem.has_assumptions() {
            set("assumptions", region(&problem.assumed()));
        }
        if !problem.denominators().is_empty() {
            set("denominators", polynomials(problem.denominators()));
        }
        let name = |variable| problem.ring().full().name(variable).into_owned();
        if !problem.angles().is_empty() {
            let angles = problem.angles().iter();
            set(
                "angles",
                angles
                    .map(|a| json!({"name": a.name, "sin": name(a.sine), "cos": name(a.cosine)}))
                    .collect(),
            );
        }
        if !problem.roots().is_empty() {
            let root = |r: &dispgb_problem::Root| json!({"name": name(r.variable), "index": r.index, "numerator": r.numerator.to_string(), "denominator": r.denominator.to_string(), "constant": r.exact});
            set("radicals", problem.roots().iter().map(root).collect());
        }
        if !problem.fixed().is_empty() {
            set("fixed", problem.fixed().iter().cloned().collect());
        }
        if let Some((point, index)) = &answer.focus {
            set(
                "point",
                parameters.into_iter().zip(point.iter().map(ToString::to_string)).collect(),
            );
            set("case_number", (index + 1).into());
            set("case", case(&answer.cases()[*index]));
        }
    }
    if let (Some(cases), None) = (&answer.cases, &answer.focus) {
        set("cases", cases.iter().map(case).collect());
    }
    if let Some(open) = &answer.open {
        set("open", region(open));
    }
    for part in &answer.parts {
        match part {
            Part::Text(_) => None,
            Part::Polynomials { key, polys, .. } => set(key, polynomials(polys)),
            Part::Lists { key, lists: all, .. } => set(key, lists(all)),
            Part::Region { key, pieces, .. } => set(key, region(pieces)),
        };
    }
    top.extend(answer.data.iter().map(|(key, datum)| (key.to_string(), datum.to_json())));
    top.extend(answer.values.clone());
    let mut out = String::new();
    write(&mut out, &Value::Object(top), 0);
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
fn write(out: &mut String, value: &Value, depth: usize) {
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
