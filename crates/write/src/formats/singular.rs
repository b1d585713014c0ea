//! A script that Singular loads: a ring, and the answer as lists of ideals.

use dispgb_poly::Order;
use serde_json::Value;

use super::identifiers::{Identifiers, ascii, comment};
use crate::Document;
use crate::datum::{Datum, get};
use crate::math::{self, Math, Symbol};

/// Singular's keywords, and what it defines at start-up.
const RESERVED: &str = include_str!("singular_words.txt");

const SHAPE: &str = "\
Each key of the JSON is a name here. An object is the list of its values, and null is -1.
A case is list(lpp, basis, region, dimension, solutions), and then its P-tree or formulas if it has any.
A basis holds one ideal for each sheaf: at a point, use any member that does not vanish there.
A region is a list of pieces list(zero, except): where zero vanishes and no ideal in except does.";

struct Script<'a> {
    answer: &'a Document,
    names: Identifiers,
}

pub(crate) fn render(answer: &Document) -> String {
    let reserved = |name: &str| {
        (name.starts_with("dispgb_") && !name.ends_with('_'))
            || RESERVED.split_whitespace().any(|word| word == name)
    };
    let mut data = answer.data();
    data.extend(get(&data, "case").map(|case| ("cases".to_owned(), Datum::list([case.clone()]))));
    let script = Script { answer, names: Identifiers::new(answer, &data, reserved) };
    let mut out = String::from_iter(answer.texts().chain([SHAPE]).map(|text| comment("//", text)));
    out += &script.ring();
    for (key, datum) in &data {
        if let ("cases", Datum::List(cases)) = (&**key, datum) {
            out += "list dispgb_cases;\n";
            for (index, case) in (1..).zip(cases) {
                out += &format!("dispgb_cases[{index}] = {};\n", script.datum(case));
            }
            continue;
        }
        let value = script.datum(datum);
        let kind = match value.split_once('(') {
            _ if value.starts_with('"') => "string",
            Some((kind, _)) => kind,
            None => "int",
        };
        out += &format!("{kind} dispgb_{} = {value};\n", ascii(key));
    }
    out
}

fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ")
    )
}

/// The keys of such an object are not known in advance, so it is a list of pairs.
fn plain(value: &Value) -> String {
    match value {
        Value::Null => "-1".to_owned(),
        Value::Bool(value) => u8::from(*value).to_string(),
        Value::Number(number) => match number.to_string() {
            digits if digits.parse::<i32>().is_ok() => digits,
            digits if digits.contains(['.', 'e']) => string(&digits),
            digits => format!("bigint({digits})"),
        },
        Value::String(text) => string(text),
        Value::Array(items) => call("list", items.iter().map(plain)),
        Value::Object(members) => call(
            "list",
            members.iter().map(|(key, value)| call("list", [string(key), plain(value)])),
        ),
    }
}

fn call(function: &str, arguments: impl IntoIterator<Item = String>) -> String {
    format!("{function}({})", arguments.into_iter().collect::<Vec<_>>().join(", "))
}

impl Script<'_> {
    fn ring(&self) -> String {
        let Identifiers { unknowns, parameters, .. } = &self.names;
        let mut out = String::new();
        for name in unknowns.iter().chain(parameters).filter(|name| self.names.get(name) != **name)
        {
            out += &comment("//", &format!("{name} is written {}.", self.names.get(name)));
        }
        let order = |order| match order {
            Order::Lex => "lp",
            Order::Grlex => "Dp",
            Order::Grevlex => "dp",
        };
        let problem = self.answer.problem();
        let [first, second] =
            problem.map_or(["dp"; 2], |p| [p.order(), p.param_order()].map(order));
        let [vars, params] = [unknowns, parameters].map(|names| self.names.list(names));
        // Over a field of parameters, an ideal with a generator in them alone would be the unit ideal.
        let ring = match (unknowns.len(), parameters.len()) {
            (0, 0) => "0, (dispgb_x), dp".to_owned(),
            (_, 0) => format!("0, ({vars}), {first}"),
            (0, _) => format!("0, ({params}), {second}"),
            _ if self.answer.cases.is_some() => format!("(0, {params}), ({vars}), {first}"),
            (n, m) => format!("0, ({vars}, {params}), ({first}({n}), {second}({m}))"),
        };
        out + &format!("ring dispgb_ring = {ring};\n")
    }

    fn spelt(&self, formula: &Math) -> String {
        formula.spelt(|symbol| match symbol {
            Symbol::Name(name) => Some(self.names.get(name)),
            _ => None,
        })
    }

    /// What is no polynomial, as a decimal or a square root is not, becomes a string.
    fn datum(&self, datum: &Datum) -> String {
        match datum {
            Datum::Plain(value) => plain(value),
            Datum::Number(_) => plain(&datum.to_json()),
            Datum::Polynomial(f) => call("poly", [self.spelt(&math::expanded(f))]),
            Datum::Ideal(polys) if polys.is_empty() => "ideal(0)".to_owned(),
            Datum::Ideal(polys) => {
                call("ideal", polys.iter().map(|f| self.spelt(&math::expanded(f))))
            }
            Datum::Expression(formula) => {
                let is_foreign = |s: &Symbol| {
                    matches!(
                        s,
                        Symbol::Sqrt(_)
                            | Symbol::Quotient(..)
                            | Symbol::Words(_)
                            | Symbol::Exponent(..)
                            | Symbol::Builtin(_)
                    )
                };
                let text = self.spelt(formula);
                if formula.0.iter().any(is_foreign) { string(&text) } else { call("poly", [text]) }
            }
            Datum::List(items) => call("list", items.iter().map(|item| self.datum(item))),
            Datum::Record(members) => {
                let mut values = Vec::from_iter(members.iter().map(|(_, value)| self.datum(value)));
                if get(members, "lpp").is_none() {
                    return call("list", values);
                }
                values[1..5].rotate_left(2);
                format!("list(\n  {})", values.join(",\n  "))
            }
        }
    }
}
