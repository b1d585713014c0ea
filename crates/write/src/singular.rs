//! A script that Singular loads: a ring, and the answer as lists of ideals.

use dispgb_poly::{Order, Poly, RationalPoly};
use dispgb_spec::{Case, Piece};

use crate::Document;
use crate::datum::Datum;
use crate::document::Part;
use crate::formula::{self, Formula, Symbol};
use crate::identifiers::{Identifiers, ascii, comment};
use crate::report::outcome;

/// Singular's keywords, and what it defines at start-up.
const RESERVED: &str = include_str!("singular_words.txt");

const SHAPE: &str = "\
A case is list(lpp, basis, region, dimension, solutions), with -1 for infinitely many solutions.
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
    let script = Script { answer, names: Identifiers::new(answer, reserved) };
    let mut out = script.ring();
    out += &format!("int dispgb_complete = {};\n", u8::from(answer.is_complete()));
    if answer.cases.is_some() {
        out += &comment("//", SHAPE);
        out += "list dispgb_cases;\n";
        for (index, (number, case)) in (1..).zip(answer.shown()) {
            out += &format!("// Case {number}: {}\n", outcome(case));
            out += &format!("dispgb_cases[{index}] = {};\n", script.case(case));
        }
    }
    if let Some(problem) = answer.problem().filter(|problem| problem.has_assumptions()) {
        out += &format!("list dispgb_assumptions = {};\n", script.region(&problem.assumed()));
    }
    if let Some(open) = answer.plain_open() {
        out += &format!("list dispgb_open = {};\n", script.region(open));
    }
    out.extend(answer.parts.iter().map(|part| script.part(part)));
    for (key, datum) in &answer.data {
        out +=
            &comment("//", "An object of the JSON is the list of its values here, and null is -1.");
        out += &format!("list dispgb_{key} = {};\n", script.datum(datum));
    }
    out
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

    fn ideal(&self, formulas: impl Iterator<Item = Formula>) -> String {
        let name = |symbol: &Symbol| match symbol {
            Symbol::Name(name) => Some(self.names.get(name)),
            _ => None,
        };
        let members: Vec<String> = formulas.map(|formula| formula.spelt(name)).collect();
        if members.is_empty() { "ideal(0)".to_owned() } else { call("ideal", members) }
    }

    fn datum(&self, datum: &Datum) -> String {
        match datum {
            Datum::Plain(serde_json::Value::Null) => "-1".to_owned(),
            Datum::Expression(formula) => {
                self.ideal([formula.clone()].into_iter()).replacen("ideal", "poly", 1)
            }
            Datum::List(items) => call("list", items.iter().map(|item| self.datum(item))),
            Datum::Record(members) => {
                call("list", members.iter().map(|(_, value)| self.datum(value)))
            }
            other => other.to_json().to_string(),
        }
    }

    fn integral(&self, polys: &[Poly]) -> String {
        self.ideal(polys.iter().map(formula::poly))
    }

    fn rational(&self, polys: &[RationalPoly]) -> String {
        self.ideal(polys.iter().map(formula::expanded))
    }

    fn region(&self, pieces: &[Piece]) -> String {
        let piece = |piece: &Piece| {
            let holes = call("list", piece.except.iter().map(|hole| self.integral(hole)));
            call("list", [self.integral(&piece.zero), holes])
        };
        call("list", pieces.iter().map(piece))
    }

    fn case(&self, case: &Case) -> String {
        let lpp =
            self.ideal(case.lpp.iter().map(|e| formula::power_product(case.ring.unknowns(), e)));
        let basis = call("list", case.basis.iter().map(|sheaf| self.integral(sheaf)));
        let region = self.region(&case.region);
        let dimension = case.dimension().map_or(-1, |dimension| dimension as i64);
        let solutions = case.solutions().unwrap_or((-1).into());
        let solutions = if solutions.bits() < 31 {
            solutions.to_string()
        } else {
            format!("bigint({solutions})")
        };
        format!("list(\n  {lpp},\n  {basis},\n  {region},\n  {dimension}, {solutions})")
    }

    fn part(&self, part: &Part) -> String {
        let (kind, key, title, value) = match part {
            Part::Text(text) => return comment("//", text),
            Part::Polynomials { key, title, polys } => ("ideal", key, title, self.rational(polys)),
            Part::Lists { key, title, lists } => {
                ("list", key, title, call("list", lists.iter().map(|list| self.rational(list))))
            }
            Part::Region { key, title, pieces } => ("list", key, title, self.region(pieces)),
        };
        format!("{}{kind} dispgb_{} = {value};\n", comment("//", title), ascii(key))
    }
}
