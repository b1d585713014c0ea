//! A [`Finding`] in words, as data and as a table.

mod counts;
mod formulas;
mod locus;
mod numbers;
mod ranks;
mod real;
mod relations;
mod shapes;
mod signs;
mod table;

use dispgb_problem::{InputError, Result};

use crate::datum::Datum;
use crate::finding::Finding;
use crate::report::Report;
use crate::{Document, Format};

/// What the formats for people show.
pub(crate) fn report(document: &Document) -> Result<Report> {
    let mut report = in_names(document)?;
    if let Some(problem) = document.problem() {
        let is_principal = !matches!(
            document.finding(),
            None | Some(
                Finding::Counts(_) | Finding::Ranks(..) | Finding::Formulas(_) | Finding::Locus(..)
            )
        );
        let place = report.facts.len().min(2);
        report.facts.splice(place..place, crate::derived::facts(problem, is_principal));
        let spellings = crate::derived::spellings(problem);
        report.revise(|formula| crate::derived::respell(formula, &spellings));
    }
    Ok(report)
}

/// The report in the names of the ring.
fn in_names(document: &Document) -> Result<Report> {
    let mut report = Report::new(document)?;
    let (Some(finding), Some(problem)) = (document.finding(), document.problem()) else {
        return Ok(report);
    };
    let polish = document.is_complete();
    signs::add_facts(&mut report, problem);
    match finding {
        Finding::Counts(found) => counts::describe(&mut report, problem, found, polish)?,
        Finding::RealCounts(found) => real::describe(&mut report, problem, found)?,
        Finding::Ranks(found, kernels) => {
            ranks::describe(&mut report, problem, found, kernels.as_deref(), polish)?
        }
        Finding::Locus(found, construction) => {
            locus::describe(&mut report, problem, found, construction.as_deref())
        }
        Finding::Formulas(all) => formulas::describe(&mut report, problem, document.cases(), all),
        Finding::Roots(solver, solved) => numbers::describe(&mut report, solver, solved),
        Finding::Table(solver, rows) => numbers::describe_table(&mut report, solver, rows, polish),
    }
    if !matches!(finding, Finding::Formulas(_)) {
        // No order has a bearing on these answers.
        report
            .facts
            .iter_mut()
            .filter(|(label, _)| *label == "Unknowns")
            .for_each(|(_, names)| drop(names.0.pop()));
    }
    Ok(report)
}

/// The document with its finding as parts, for a format that programs read.
pub(crate) fn with_data(document: &Document, format: Format) -> Result<Document> {
    let plain = document.clone();
    Ok(match (document.finding(), format) {
        (None, _) => plain,
        (Some(Finding::Counts(found)), _) => plain.with_datum("counts", counts::data(found)),
        (Some(Finding::RealCounts(found)), _) => {
            let mut document = plain.with_datum("counts", real::data(found));
            document
                .data
                .extend((!document.is_complete()).then(|| ("open", real::region(&found.open))));
            document.data.extend(found.is_stopped.then(|| ("examples", real::examples(found))));
            document.with_datum("walls", Datum::polynomials(&found.walls)).with_value("real", true)
        }
        (Some(Finding::Ranks(found, kernels)), _) => {
            plain.with_datum("ranks", ranks::data(found, kernels.as_deref()))
        }
        (Some(Finding::Locus(found, construction)), _) => {
            let data = document
                .problem()
                .map(|problem| locus::data(problem, found, construction.as_deref()));
            data.into_iter()
                .flatten()
                .fold(plain, |document, (key, datum)| document.with_datum(key, datum))
        }
        (Some(_), Format::Singular) => {
            let error =
                InputError::new("`--format singular` has no place for square roots or decimals");
            return Err(error.with_help("`--format sympy` and `--format json` have").into());
        }
        (Some(Finding::Formulas(all)), Format::Json) => {
            plain.with_value("cases", formulas::cases(document.cases(), all))
        }
        (Some(Finding::Formulas(all)), _) => {
            plain.with_datum("formulas", formulas::data(document.cases(), all))
        }
        (Some(Finding::Roots(solver, solved)), _) => numbers::data(solver, solved)
            .into_iter()
            .fold(plain, |document, (key, datum)| document.with_datum(key, datum)),
        (Some(Finding::Table(solver, rows)), _) => {
            plain.with_datum("points", numbers::table_data(solver, rows))
        }
    })
}

pub(crate) fn csv(document: &Document) -> Result<String> {
    match document.finding() {
        Some(Finding::Roots(solver, solved)) => {
            Ok(table::render(solver, std::slice::from_ref(solved)))
        }
        Some(Finding::Table(solver, rows)) => Ok(table::render(solver, rows)),
        _ => Err(InputError::new(
            "`--format csv` lists solutions as numbers, and this answer has none",
        )
        .into()),
    }
}
