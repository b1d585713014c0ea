//! A Python module that builds the answer in SymPy, with the keys of the JSON as its variables.

use dispgb_arith::Int;
use dispgb_poly::{Poly, RationalPoly};
use dispgb_spec::{Case, Piece};
use serde_json::Value;

use crate::Document;
use crate::datum::Datum;
use crate::document::Part;
use crate::formula::{self, Formula, Symbol};
use crate::identifiers::{Identifiers, ascii, comment};
use crate::report::outcome;

/// Python's keywords, and what the module itself defines.
const RESERVED: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield Add Integer Rational Symbol unknowns parameters order complete \
    assumptions cases open_regions";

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

fn truth(value: bool) -> String {
    if value { "True" } else { "False" }.to_owned()
}

fn key_of(part: &Part) -> Option<&str> {
    match part {
        Part::Text(_) => None,
        Part::Polynomials { key, .. } | Part::Lists { key, .. } | Part::Region { key, .. } => {
            Some(key)
        }
    }
}

pub(crate) fn render(answer: &Document) -> String {
    let keys =
        answer.parts.iter().filter_map(key_of).chain(answer.values.keys().map(String::as_str));
    let keys = keys.chain(answer.data.iter().map(|(key, _)| *key));
    let keys: Vec<String> =
        keys.map(ascii).chain(RESERVED.split_whitespace().map(Into::into)).collect();
    let module =
        Module { names: Identifiers::new(answer, |name| keys.iter().any(|key| key == name)) };
    let Identifiers { unknowns, parameters, .. } = &module.names;
    let mut out = "from sympy import Add, Integer, Rational, Symbol\n\n".to_owned();
    if !answer.data.is_empty() {
        out.insert_str(0, "import sympy as _sympy\n");
    }
    for name in unknowns.iter().chain(parameters) {
        out += &format!("{} = Symbol({})\n", module.names.get(name), Value::from(name.as_str()));
    }
    out += &format!("\nunknowns = [{}]\n", module.names.list(unknowns));
    out += &format!("parameters = [{}]\n", module.names.list(parameters));
    if let Some(problem) = answer.problem() {
        out += &format!("order = \"{}\"\n", problem.order());
        out += &format!("assumptions = {}\n", module.region(&problem.assumed()));
    }
    out += &format!("complete = {}\n", truth(answer.is_complete()));
    if answer.cases.is_some() {
        out += "\n# Each member of a basis is a sheaf: at a point, use any member that does not vanish there.\n";
        out += "# A piece of a region is where all of \"zero\" vanish, and no list in \"except\" does.\n";
        out += "cases = [\n";
        out.extend(answer.shown().map(|(number, case)| module.case(number, case)));
        out += "]\n";
    }
    out.extend(answer.plain_open().map(|open| format!("open_regions = {}\n", module.region(open))));
    out.extend(answer.parts.iter().map(|part| module.part(part)));
    out.extend(answer.data.iter().map(|&(key, ref datum)| {
        let name = if key == "open" { "open_regions" } else { key };
        format!("\n{name} = {}\n", module.datum(datum, true))
    }));
    for (key, value) in &answer.values {
        let value = match value {
            Value::Bool(value) => truth(*value),
            Value::Number(_) | Value::String(_) => value.to_string(),
            _ => continue,
        };
        out += &format!("{} = {value}\n", ascii(key));
    }
    out
}

impl Module {
    fn expression(&self, formula: &Formula) -> String {
        let spelling = |symbol: &Symbol| match symbol {
            Symbol::Name(name) => Some(self.names.get(name)),
            Symbol::Power(exponent) => Some(format!("**{exponent}")),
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
            let term =
                |run: &[Symbol]| Formula(run.to_vec()).spelt(spelling).replace([' ', '+'], "");
            format!("Add({})", formula.runs().map(term).collect::<Vec<_>>().join(", "))
        } else if let [Symbol::Number(_)] | [Symbol::Negative, Symbol::Number(_)] = formula.0[..] {
            format!("Integer({})", formula.spelt(spelling))
        } else {
            formula.spelt(spelling)
        }
    }

    fn datum(&self, datum: &Datum, is_outermost: bool) -> String {
        let float = |value: &dispgb_real::Decimal| format!("_sympy.Float(\"{value}\")");
        match datum {
            Datum::Plain(Value::Null) => "None".to_owned(),
            Datum::Plain(Value::Bool(value)) => truth(*value),
            Datum::Plain(value) => value.to_string(),
            Datum::Expression(formula) => self.expression(formula),
            Datum::Number(x) if x.imaginary.is_zero() => float(&x.real),
            Datum::Number(x) => format!("{} + {}*_sympy.I", float(&x.real), float(&x.imaginary)),
            Datum::List(items) if is_outermost => {
                format!(
                    "[\n{}]",
                    String::from_iter(
                        items.iter().map(|item| format!("    {},\n", self.datum(item, false)))
                    )
                )
            }
            Datum::List(items) => list(items.iter().map(|item| self.datum(item, false))),
            Datum::Record(members) => {
                let member = |(key, value): &(String, Datum)| {
                    format!("{}: {}", Value::from(key.as_str()), self.datum(value, false))
                };
                format!("{{{}}}", members.iter().map(member).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn rational(&self, polys: &[RationalPoly]) -> String {
        list(polys.iter().map(|f| self.expression(&formula::expanded(f))))
    }

    fn integral(&self, polys: &[Poly]) -> String {
        self.rational(&polys.iter().cloned().map(Into::into).collect::<Vec<_>>())
    }

    fn region(&self, pieces: &[Piece]) -> String {
        list(pieces.iter().map(|piece| {
            let holes = list(piece.except.iter().map(|hole| self.integral(hole)));
            format!("{{\"zero\": {}, \"except\": {holes}}}", self.integral(&piece.zero))
        }))
    }

    fn case(&self, number: usize, case: &Case) -> String {
        let product =
            |e: &Vec<u32>| self.expression(&formula::power_product(case.ring.unknowns(), e));
        let members = [
            ("lpp", list(case.lpp.iter().map(product))),
            ("dimension", case.dimension().map_or(-1, |dimension| dimension as i64).to_string()),
            ("solutions", case.solutions().map_or("None".to_owned(), |n| literal(&n.to_string()))),
            ("basis", list(case.basis.iter().map(|sheaf| self.integral(sheaf)))),
            ("region", self.region(&case.region)),
        ];
        let members = members.map(|(key, value)| format!("        \"{key}\": {value},\n")).concat();
        format!("    {{  # Case {number}: {}\n{members}    }},\n", outcome(case))
    }

    fn part(&self, part: &Part) -> String {
        let (key, title, value) = match part {
            Part::Text(text) => return format!("\n{}", comment("#", text)),
            Part::Polynomials { key, title, polys } => (key, title, self.rational(polys)),
            Part::Lists { key, title, lists } => {
                (key, title, list(lists.iter().map(|polys| self.rational(polys))))
            }
            Part::Region { key, title, pieces } => (key, title, self.region(pieces)),
        };
        format!("\n{}{} = {value}\n", comment("#", title), ascii(key))
    }
}
