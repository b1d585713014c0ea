//! A Python module that builds the answer in SymPy, with the keys of the JSON as its variables.

use dispgb_arith::Int;
use serde_json::Value;

use super::identifiers::{Identifiers, ascii, comment};
use crate::Document;
use crate::datum::{Datum, get};
use crate::math::{self, Math, Symbol};

/// Python's keywords, and what the module itself defines.
const RESERVED: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield Add Integer Rational Symbol unknowns parameters order complete \
    assumptions cases open_regions";

const SHAPE: &str = "\
Each member of a basis is a sheaf: at a point, use any member that does not vanish there.
A piece of a region is where all of \"zero\" vanish, and no list in \"except\" does.";

/// Python compiles a chain of `+` by recursion, so a longer sum is a call.
const CHAIN: usize = 100;

/// Python refuses decimal literals of some thousand digits, but not hexadecimal ones.
const DECIMAL: usize = 600;

struct Module {
    names: Identifiers,
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

fn literal(digits: &str) -> String {
    match digits.parse::<Int>() {
        Ok(value) if digits.len() > DECIMAL => format!("{:#x}", &*value.to_rug()),
        _ => digits.to_owned(),
    }
}

fn dictionary<'a>(members: impl Iterator<Item = (&'a String, String)>) -> String {
    let members = members.map(|(key, value)| format!("{}: {value}", Value::from(key.as_str())));
    format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
}

fn plain(value: &Value) -> String {
    match value {
        Value::Null => "None".to_owned(),
        Value::Bool(value) => if *value { "True" } else { "False" }.to_owned(),
        Value::Number(number) => literal(&number.to_string()),
        Value::String(_) => value.to_string(),
        Value::Array(items) => list(items.iter().map(plain)),
        Value::Object(members) => dictionary(members.iter().map(|(key, own)| (key, plain(own)))),
    }
}

/// The variable for a key of the JSON. Some of those are built into Python.
fn variable(key: &str) -> String {
    ascii(match key {
        "format" => "format_version",
        "vars" => "unknowns",
        "params" => "parameters",
        "open" => "open_regions",
        _ => key,
    })
}

pub(crate) fn render(answer: &Document) -> String {
    let mut data = answer.data();
    data.retain(|(key, _)| key != "vars" && key != "params");
    // These variables are there even where the JSON says the same in another way.
    if let Some(problem) = answer.problem().filter(|problem| !problem.has_assumptions()) {
        data.push(("assumptions".to_owned(), Datum::region(&problem.assumed(), Datum::ideal)));
    }
    data.extend(get(&data, "case").map(|case| ("cases".to_owned(), Datum::list([case.clone()]))));
    let has_formulas =
        matches!(answer.finding(), Some(crate::Finding::Formulas(_) | crate::Finding::Strata(_)));
    let keys = data
        .iter()
        .map(|(key, _)| variable(key))
        .chain(RESERVED.split_whitespace().map(Into::into));
    let keys: Vec<String> = keys.chain(has_formulas.then(|| "formulas".to_owned())).collect();
    let module = Module {
        names: Identifiers::new(answer, &data, |name| keys.iter().any(|key| key == name)),
    };
    let Identifiers { unknowns, parameters, .. } = &module.names;
    let mut out = String::from_iter(answer.texts().chain([SHAPE]).map(|text| comment("#", text)));
    out += "import sympy as _sympy\nfrom sympy import Add, Integer, Rational, Symbol\n\n";
    for name in unknowns.iter().chain(parameters) {
        out += &format!("{} = Symbol({})\n", module.names.get(name), Value::from(name.as_str()));
    }
    out += &format!("\nunknowns = [{}]\n", module.names.list(unknowns));
    out += &format!("parameters = [{}]\n", module.names.list(parameters));
    for (key, datum) in &data {
        let value = match datum {
            Datum::List(items) if !items.is_empty() => {
                let lines = items.iter().map(|item| format!("    {},\n", module.datum(item)));
                format!("[\n{}]", String::from_iter(lines))
            }
            _ => module.datum(datum),
        };
        out += &format!("{} = {value}\n", variable(key));
    }
    out + if has_formulas { "formulas = [_case[\"formulas\"] for _case in cases]\n" } else { "" }
}

impl Module {
    fn expression(&self, formula: &Math) -> String {
        let spelling = |symbol: &Symbol| match symbol {
            Symbol::Name(name) => Some(self.names.get(name)),
            Symbol::Power(exponent) => Some(format!("**{exponent}")),
            Symbol::Exponent(top, bottom) => Some(format!("**Rational({top}, {bottom})")),
            Symbol::Builtin(name) => Some(format!("_sympy.{name}")),
            Symbol::Number(digits) => Some(literal(digits)),
            Symbol::Fraction(top, bottom) => {
                Some(format!("Rational({}, {})", literal(top), literal(bottom)))
            }
            Symbol::Sqrt(inner) => Some(format!("_sympy.sqrt({})", self.expression(inner))),
            // Python divides two of its own integers in floating point.
            Symbol::Quotient(top, bottom) => {
                Some(format!("_sympy.S({})/({})", self.expression(top), self.expression(bottom)))
            }
            _ => None,
        };
        if formula.runs().count() > CHAIN {
            let term = |run: &[Symbol]| Math(run.to_vec()).spelt(spelling).replace([' ', '+'], "");
            format!("Add({})", formula.runs().map(term).collect::<Vec<_>>().join(", "))
        } else if let [Symbol::Number(_)] | [Symbol::Negative, Symbol::Number(_)] = formula.0[..] {
            format!("Integer({})", formula.spelt(spelling))
        } else {
            formula.spelt(spelling)
        }
    }

    fn datum(&self, datum: &Datum) -> String {
        let float = |value: &dispgb_real::Decimal| format!("_sympy.Float(\"{value}\")");
        match datum {
            Datum::Plain(value) => plain(value),
            Datum::Polynomial(f) => self.expression(&math::expanded(f)),
            Datum::Ideal(polys) => list(polys.iter().map(|f| self.expression(&math::expanded(f)))),
            Datum::Expression(formula) => self.expression(formula),
            Datum::Number(x) if x.imaginary.is_zero() => float(&x.real),
            Datum::Number(x) => format!("{} + {}*_sympy.I", float(&x.real), float(&x.imaginary)),
            Datum::List(items) => list(items.iter().map(|item| self.datum(item))),
            Datum::Record(members) => {
                dictionary(members.iter().map(|(key, own)| (key, self.datum(own))))
            }
        }
    }
}
