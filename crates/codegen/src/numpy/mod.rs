//! The solver as a Python module for NumPy.

use dispgb_problem::Result;
use rug::Rational;

use crate::program::{Column, List, Program};
use crate::steps::{Dialect, Steps};

/// Python's operators. `_k` makes a constant of the precision at hand from two hexadecimal integers, which
/// the interpreter reads at any length.
struct Python;

impl Dialect for Python {
    fn number(&self, value: &Rational) -> String {
        match value.is_integer() && value.numer().significant_bits() < 200 {
            true => format!("_k({value})"),
            false => format!("_k({:#x}, {:#x})", value.numer(), value.denom()),
        }
    }

    fn scaled(&self, factor: &Rational, value: &str) -> String {
        self.binary('*', &self.number(factor), value)
    }

    fn binary(&self, sign: char, left: &str, right: &str) -> String {
        format!("({left} {sign} {right})")
    }
}

fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", "))
}

fn pairs(columns: &[Column]) -> String {
    list(
        columns
            .iter()
            .map(|own| format!("({}, {})", own.variable, own.cosine.map_or(-1, |v| v as i64))),
    )
}

impl Program {
    fn python_function(&self, name: &str, polys: &List) -> Result<String> {
        let Steps { variables, assignments, results } = Steps::new(polys, &self.names, &Python)?;
        let loads = variables.iter().map(|&v| (self.names[v].clone(), format!("_in[{v}]")));
        let body = String::from_iter(
            loads.chain(assignments).map(|(name, value)| format!("    {name} = {value}\n")),
        );
        Ok(format!(
            "def {name}(_in: Any, _k: Any) -> list[Any]:\n{body}    return {}\n\n\n",
            list(results)
        ))
    }

    /// A Python module with a function that takes an array for each parameter.
    pub fn numpy(&self) -> Result<String> {
        let mut problem = String::new();
        for (index, polys) in self.lists.iter().enumerate() {
            problem += &self.python_function(&format!("_list{index}"), polys)?;
        }
        let checks = [&self.conditions.0, &self.equations, &self.sizes, &self.jacobian];
        for (name, polys) in
            ["_conditions", "_equations", "_sizes", "_jacobian"].into_iter().zip(checks)
        {
            problem += &self.python_function(name, polys)?;
        }
        let ladders = self.ladders.iter().map(|ladder| {
            list(ladder.iter().map(|step| {
                let members = step
                    .members
                    .iter()
                    .map(|&own| format!("({}, _list{own})", self.lists[own].len() - 1));
                format!(
                    "\n    ({}, {}, {})",
                    step.variable,
                    if step.is_given { "True" } else { "False" },
                    list(members)
                )
            }))
        });
        let fixed = self
            .fixed
            .iter()
            .map(|([cosine, sine], angle)| format!("(({sine}, {cosine}), {angle:?})"));
        let fields = [
            ("variables", self.names.len().to_string()),
            ("stated", self.stated.to_string()),
            ("unknowns", self.unknowns.to_string()),
            ("rows", "SOLVE_MAX_SOLUTIONS".to_owned()),
            ("circular", list(&self.circular)),
            ("inputs", pairs(&self.inputs)),
            ("outputs", pairs(&self.outputs)),
            ("angles", list(fixed)),
            ("ladders", list(ladders)),
            ("relations", format!("{:?}", self.conditions.1)),
        ];
        let checks =
            ["conditions", "equations", "sizes", "jacobian"].map(|name| (name, format!("_{name}")));
        let fields = String::from_iter(
            fields.iter().chain(&checks).map(|(name, value)| format!("    {name}={value},\n")),
        );
        let names =
            |columns: &[Column]| list(columns.iter().map(|own| format!("{:?}", own.identifier)));
        let arguments =
            Vec::from_iter(self.inputs.iter().map(|own| format!("{}: Any", own.identifier)));
        let [inputs, outputs] = self.legend();
        Ok(format!(
            include_str!("module.txt"),
            runtime =
                include_str!("runtime.py").split_once("\"\"\"\n\n").map_or("", |(_, code)| code),
            problem = problem,
            fields = fields,
            name = self.name,
            most = self.most,
            parameters = names(&self.inputs),
            unknowns = names(&self.outputs),
            arguments = arguments.join(", "),
            values = list(self.inputs.iter().map(|own| &own.identifier)),
            inputs = inputs,
            outputs = outputs,
        ))
    }
}
