//! A [`Finding`] in words, as data and as a table.

mod counts;
mod formulas;
mod locus;
pub(crate) mod numbers;
mod ranks;
mod real;
mod relations;
mod shapes;
mod signs;
pub(crate) mod table;

use dispgb_problem::{InputError, Result};

use crate::Document;
use crate::datum::Datum;
use crate::finding::Finding;
use crate::report::Report;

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
        Finding::Table(solver, rows) => {
            report.summary = Some(numbers::table_summary(rows.len(), polish));
            report.sections = numbers::table_sections(solver, 0, rows);
        }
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

/// The keys of the finding, for the formats that programs read.
pub(crate) fn data(document: &Document) -> Vec<(&'static str, Datum)> {
    let (Some(finding), Some(problem)) = (document.finding(), document.problem()) else {
        return Vec::new();
    };
    match finding {
        Finding::Counts(found) => vec![("counts", counts::data(found))],
        Finding::RealCounts(found) => {
            let mut data = vec![("counts", real::data(found))];
            data.extend((!document.is_complete()).then(|| ("open", real::region(&found.open))));
            data.extend(found.is_stopped.then(|| ("examples", real::examples(found))));
            data.extend([
                ("walls", Datum::polynomials(&found.walls)),
                ("real", Datum::plain(true)),
            ]);
            data
        }
        Finding::Ranks(found, kernels) => vec![("ranks", ranks::data(found, kernels.as_deref()))],
        Finding::Locus(found, construction) => locus::data(problem, found, construction.as_deref()),
        Finding::Formulas(all) => vec![("cases", formulas::cases(document.cases(), all))],
        Finding::Roots(solver, solved) => numbers::data(solver, solved),
        Finding::Table(solver, rows) => vec![("points", numbers::table_data(solver, rows))],
    }
}

pub(crate) fn csv(document: &Document) -> Result<String> {
    match document.finding() {
        Some(Finding::Roots(solver, solved)) => {
            Ok(table::header(solver) + &table::lines(solver, 0, std::slice::from_ref(solved)))
        }
        Some(Finding::Table(solver, rows)) => {
            Ok(table::header(solver) + &table::lines(solver, 0, rows))
        }
        _ => Err(InputError::new(
            "`--format csv` lists solutions as numbers, and this answer has none",
        )
        .into()),
    }
}
