//! Scripts that would have to be run. Each is refused as a whole, with the way through Python.

use super::hints::{PYTHON, among};
use crate::error::{InputError, Result};
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// Refuses a script for z3.
pub(crate) fn refuse_z3(origin: &str, text: &str) -> Result<()> {
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let code = line.split('#').next().unwrap_or_default().trim_end();
        let imports =
            ["from z3 ", "import z3"].iter().any(|own| code.trim_start().starts_with(own));
        let declares =
            ["= Solver()", "=Solver()", "= Real('", "= Real(\"", "= Reals('", "= Reals(\""];
        if imports || declares.iter().any(|own| code.contains(own)) {
            let help = "let it print `solver.to_smt2()`, and give that to `dispgb qe`, or in Python call `dispgb.qe(solver.to_smt2())`";
            let error = InputError::new("this is a script for z3, and scripts are not run");
            return Err(error.at(origin, text, offset..offset + code.len()).with_help(help));
        }
        offset += line.len();
    }
    Ok(())
}

pub(super) fn a_loop(source: &Source, span: Span) -> InputError {
    source
        .fault(span, "this loop could change the system, and the script is not run")
        .with_help(PYTHON)
}

/// Refuses a loop within a statement, as in `[f(i) for i in range(3)]` or `Table[f[i], {i, 3}]`.
pub(super) fn refuse_inner_loops(source: &Source, sentence: &[Token]) -> Result<()> {
    let mut depth = 0_usize;
    for (index, token) in sentence.iter().enumerate() {
        let (word, rest) = (source.word_of(token).unwrap_or_default(), &sentence[index + 1..]);
        let ranges = || rest.iter().take(8).any(|own| among(source.text(own.span), "in = ∈"));
        let is_call = rest.first().is_some_and(|next| next.kind.opens() && token.touches(next));
        if (word == "for" && depth > 0 && ranges())
            || (is_call && among(word, "Table Array Do seq makelist"))
        {
            return Err(a_loop(source, token.span));
        }
        depth = (depth + usize::from(token.kind.opens()))
            .saturating_sub(usize::from(token.kind == Kind::Close));
    }
    Ok(())
}

pub(super) fn second_call(source: &Source, span: Span) -> InputError {
    let help = "keep one of the two, or in Python call `dispgb.roots(equations, unknowns)` in the place of each";
    source
        .fault(span, "this second call of a solver has another system, and the script is not run")
        .with_help(help)
}
