//! The constructions of the DISPGB papers on a [`Problem`], and the checker: one function for each
//! command of the program.
//!
//! ```
//! use dispgb::{Context, Problem, papers};
//!
//! let problem: Problem = "vars: x \n u*(u*x + 1) \n (u*x + 1)*x".parse()?;
//! let context = Context::default();
//! assert_eq!(papers::chain(&problem, &context)?.cases().len(), 2);
//! let answer = papers::weispfenning_discriminant(&problem, &context)?;
//! assert_eq!(answer.polynomials("polynomials").unwrap()[0].to_string(), "u");
//! # Ok::<(), dispgb::Error>(())
//! ```

mod trees;
mod verdict;

use dispgb_comprehensive::{Failure, comprehensive_basis, failures};
use dispgb_tree::{Discriminant, Tree, gaussian_elimination};

pub use self::trees::{Rewriting, TreeOptions, TreeSession, chain, tree};
pub use self::verdict::{Verdict, verify};
use crate::json::{self, Value, json};
use crate::{Answer, Context, InputError, Problem, Result};

/// The generalized Gaussian elimination of the equations, under `polynomials`.
pub fn gge(problem: &Problem, context: &Context) -> Result<Answer> {
    let rows = gaussian_elimination(problem.system().equations(), context)?;
    Ok(Answer::new(problem).with_polynomials("polynomials", "Equivalent equations", rows))
}

/// The discriminant ideal N under `polynomials`, with `principal` and its prime `components`.
pub fn discriminant(problem: &Problem, context: &Context) -> Result<Answer> {
    let found = Tree::build(problem.system(), context)?.discriminant(context)?;
    let meaning = "Off its variety, the leading power products are the generic ones.";
    Ok(discriminant_answer(problem, "The discriminant ideal N", meaning, &found))
}

/// Weispfenning's discriminant ideal J, under the keys of [`discriminant`].
pub fn weispfenning_discriminant(problem: &Problem, context: &Context) -> Result<Answer> {
    let found = dispgb_tree::weispfenning_discriminant(problem.system(), context)?;
    let meaning = "Off its variety, the generic basis specializes to the reduced basis.";
    Ok(discriminant_answer(problem, "Weispfenning's discriminant ideal J", meaning, &found))
}

fn discriminant_answer(
    problem: &Problem,
    title: &str,
    meaning: &str,
    found: &Discriminant,
) -> Answer {
    let listed = |ideal: &dispgb_ideal::Ideal| dispgb_spec::listed(ideal.generators());
    let kind = if found.is_principal() { "principal" } else { "not principal" };
    let components = found.components().iter().map(|prime| listed(prime));
    Answer::new(problem)
        .with_polynomials("polynomials", title, listed(found.ideal()))
        .with_text(format!("It is {kind}. {meaning}"))
        .with_value("principal", found.is_principal())
        .with_lists("components", "Prime component", components)
}

/// A comprehensive Gröbner basis from which no element can be dropped, under `polynomials`.
pub fn cgb(problem: &Problem, context: &Context) -> Result<Answer> {
    if !problem.system().inequations().is_empty() {
        let cause = "a system that excludes solutions need have no comprehensive Gröbner basis";
        let help = "drop the inequations and denominators in the unknowns, or use `solve`";
        return Err(InputError::new(cause).with_help(help).into());
    }
    let basis = comprehensive_basis(problem.system(), context)?;
    Ok(Answer::new(problem).with_polynomials("polynomials", "A comprehensive Gröbner basis", basis))
}

/// Whether the equations as given are a comprehensive Gröbner basis, under `comprehensive`. The points
/// where they are not are under `fails`, and by the leading power product they lack under `failures`.
pub fn check_cgb(problem: &Problem, context: &Context) -> Result<Answer> {
    let found = failures(problem.system(), problem.system().equations(), context)?;
    let unknowns = problem.ring().unknowns();
    let missing = found.iter().map(|failure| Ok(unknowns.monomial(&failure.missing)?.to_string()));
    let missing = missing.collect::<Result<Vec<String>>>()?;
    let entry = |(failure, missing): (&Failure, &String)| json!({"missing": missing, "region": json::region(&failure.region)});
    let answer = Answer::new(problem)
        .with_value("comprehensive", found.is_empty())
        .with_value("failures", found.iter().zip(&missing).map(entry).collect::<Value>());
    if found.is_empty() {
        let answer = answer.with_text("The equations are a comprehensive Gröbner basis.");
        return Ok(answer.with_value("fails", json::region(&[])));
    }
    let mut pieces = Vec::new();
    for piece in found.into_iter().flat_map(|failure| failure.region) {
        pieces.extend((!pieces.contains(&piece)).then_some(piece));
    }
    let text = format!(
        "The equations are not a comprehensive Gröbner basis. Leading power products that they lack \
         somewhere: {}.",
        missing.join(", ")
    );
    Ok(answer.with_text(text).with_region("fails", "They fail", pieces))
}
