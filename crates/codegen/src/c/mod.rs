//! The solver as one file of C99.
//!
//! What works in each precision is written once with `@` in its names, and appears three times.

use dispgb_problem::Result;
use rug::Rational;

use crate::program::{Column, List, Program};
use crate::steps::{Dialect, Steps};

/// The prefixes for doubles, and for sums of two and of four.
const PRECISIONS: [&str; 3] = ["dg_q", "dg_m", "dg_c"];

/// Numbers with bounds on their errors.
struct Bounded;

/// Plain doubles.
struct Plain;

/// The double next to a number, and what that leaves.
fn split(value: &Rational) -> (String, Rational) {
    let rest = |high: f64| Rational::from_f64(high).map_or_else(Rational::new, |high| value - high);
    let high = value.to_f64() + rest(value.to_f64()).to_f64();
    (format!("{high:?}").replace("inf", "HUGE_VAL"), rest(high))
}

/// Two doubles, and what they leave.
fn parts(value: &Rational) -> (String, Rational) {
    let (high, rest) = split(value);
    let (low, rest) = split(&rest);
    (format!("{high}, {low}"), rest)
}

impl Dialect for Bounded {
    fn number(&self, value: &Rational) -> String {
        match parts(value) {
            (first, rest) if rest == 0 => format!("@num({first})"),
            (first, rest) => format!("@add(@num({first}), @num({}))", parts(&rest).0),
        }
    }

    fn scaled(&self, factor: &Rational, value: &str) -> String {
        match parts(factor) {
            (first, rest) if rest == 0 => format!("@scale({first}, {value})"),
            _ => self.binary('*', &self.number(factor), value),
        }
    }

    fn binary(&self, sign: char, left: &str, right: &str) -> String {
        let name = match sign {
            '+' => "add",
            '-' => "sub",
            _ => "mul",
        };
        format!("@{name}({left}, {right})")
    }
}

impl Dialect for Plain {
    fn number(&self, value: &Rational) -> String {
        split(value).0
    }

    fn scaled(&self, factor: &Rational, value: &str) -> String {
        self.binary('*', &self.number(factor), value)
    }

    fn binary(&self, sign: char, left: &str, right: &str) -> String {
        format!("({left} {sign} {right})")
    }
}

fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", ")
}

/// The variable and the cosine of each column, and an end mark.
fn pairs(columns: &[Column]) -> String {
    let pair =
        |own: &Column| format!("{{{}, {}}}", own.variable, own.cosine.map_or(-1, |v| v as i64));
    listed(columns.iter().map(pair).chain(["{-1, -1}".to_owned()]))
}

fn in_each_precision(text: &str) -> String {
    PRECISIONS.map(|prefix| text.replace('@', prefix)).join("\n")
}

impl Program {
    fn c_function(&self, name: &str, list: &List, is_plain: bool) -> Result<String> {
        let (dialect, kind): (&dyn Dialect, _) =
            if is_plain { (&Plain, "double") } else { (&Bounded, "@") };
        let Steps { variables, assignments, results } = Steps::new(list, &self.names, dialect)?;
        let mut text = format!("static void {name}(const {kind} *_in, {kind} *_out) {{\n");
        text.extend(variables.is_empty().then_some("    (void)_in;\n"));
        text.extend(results.is_empty().then_some("    (void)_out;\n"));
        let loads = variables.iter().map(|&v| (self.names[v].clone(), format!("_in[{v}]")));
        text.extend(
            loads
                .chain(assignments)
                .map(|(name, value)| format!("    const {kind} {name} = {value};\n")),
        );
        text.extend(
            results
                .iter()
                .enumerate()
                .map(|(index, value)| format!("    _out[{index}] = {value};\n")),
        );
        Ok(text + "}\n\n")
    }

    fn c_tables(&self) -> String {
        let mut text = String::from("static const dg_step dg_steps[] = {\n");
        for ladder in &self.ladders {
            for step in ladder {
                let member = |&list: &usize| {
                    format!(
                        "{{{}, dg_qlist{list}, dg_mlist{list}, dg_clist{list}}}",
                        self.lists[list].len() - 1
                    )
                };
                let members =
                    listed(step.members.iter().map(member).chain(["{0, 0, 0, 0}".to_owned()]));
                let (variable, kind) =
                    (step.variable, u8::from(step.is_given) + 2 * u8::from(step.is_mirrored));
                text += &format!(
                    "    {{{variable}, {kind}, {{{members}}}}}, /* {} */\n",
                    self.names[variable]
                );
            }
            text += "    {-1, 0, {{0, 0, 0, 0}}},\n";
        }
        text += "    {-2, 0, {{0, 0, 0, 0}}}\n};\n";
        let circular = (0..self.names.len()).map(|v| u8::from(self.circular.contains(&v)));
        text += &format!("static const char dg_is_circular[] = {{{}}};\n", listed(circular));
        text += &format!("static const char dg_relations[] = \"{}\";\n", self.conditions.1);
        text += &format!("static const int dg_inputs[][2] = {{{}}};\n", pairs(&self.inputs));
        text += &format!("static const int dg_outputs[][2] = {{{}}};\n", pairs(&self.outputs));
        let fixed = self
            .fixed
            .iter()
            .map(|([cosine, sine], angle)| format!("{{{{{sine}, {cosine}}}, {angle:?}}}"));
        text + &format!(
            "static const dg_angle dg_angles[] = {{{}}};\n\n",
            listed(fixed.chain(["{{-1, -1}, 0}".to_owned()]))
        )
    }

    /// One file of C99 that needs only `libm`.
    pub fn c(&self) -> Result<String> {
        let steps = || self.ladders.iter().flatten();
        let sizes = [
            ("VARIABLES", self.names.len()),
            ("STATED", self.stated),
            ("UNKNOWNS", self.unknowns),
            ("EQUATIONS", self.equations.len()),
            ("CONDITIONS", self.conditions.0.len()),
            ("DEGREE", self.lists.iter().map(|list| list.len() - 1).max().unwrap_or(0).max(2)),
            ("MEMBERS", steps().map(|step| step.members.len()).max().unwrap_or(0)),
            ("COLUMNS", self.outputs.len()),
            ("ROWS", self.most as usize),
        ];
        let sizes =
            String::from_iter(sizes.map(|(name, value)| format!("#define DG_{name} {value}\n")));
        let mut lists = self.c_function("@conditions", &self.conditions.0, false)?;
        for (index, list) in self.lists.iter().enumerate() {
            lists += &self.c_function(&format!("@list{index}"), list, false)?;
        }
        let mut problem = in_each_precision(&lists);
        for (name, list) in [
            ("dg_equations", &self.equations),
            ("dg_sizes", &self.sizes),
            ("dg_jacobian", &self.jacobian),
        ] {
            problem += &self.c_function(name, list, true)?;
        }
        let ([inputs, outputs], name, most) = (self.legend(), &self.name, self.most);
        let (capital, signature) = (
            name.to_uppercase(),
            format!("int {name}(const double *parameters, double *solutions)"),
        );
        let other = if capital == "SOLVE" {
            String::new()
        } else {
            format!("#define {capital}_MAX_SOLUTIONS {most}\n")
        };
        let head = format!(
            include_str!("head.txt"),
            signature = signature,
            inputs = inputs,
            outputs = outputs,
            most = most,
            other = other
        );
        let parts = [
            head,
            sizes,
            include_str!("numbers.c").to_owned(),
            problem + &self.c_tables(),
            include_str!("checks.c").to_owned(),
            in_each_precision(include_str!("roots.c")),
            in_each_precision(include_str!("climb.c")),
            include_str!("solve.c").to_owned(),
            format!("{signature} {{\n    return dg_solve(parameters, solutions);\n}}\n"),
        ];
        Ok(parts.join("\n"))
    }
}
