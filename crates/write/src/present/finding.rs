//! The results of `count`, `rank` and `roots`, which are put into words only for the format at hand.

use dispgb_count::{Count, Kernel, Partition, RealCounts};
use dispgb_locus::{Construction, Locus};
use dispgb_problem::Result;
use dispgb_roots::{Formulas, Solver, Stratum};

use super::numbers::Solved;
use super::{counts, csv, formulas, locus, numbers, ranks, real};
use crate::datum::Keys;
use crate::document::Present;
use crate::pictures::{self, Picture};
use crate::report::Report;
use crate::{Document, Format};

/// A result that is more than cases and lists of polynomials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// The regions of the numbers of distinct complex solutions.
    Counts(Partition<Count>),
    /// The regions of the numbers of distinct real solutions.
    RealCounts(RealCounts),
    /// The regions of the ranks of a matrix, and its null spaces if they were asked for.
    Ranks(Partition<usize>, Option<Vec<Kernel>>),
    /// A locus or an envelope, and the construction that it comes from if there is one.
    Locus(Locus, Option<Box<Construction>>),
    /// The formulas of each case of the document.
    Formulas(Vec<Formulas>),
    /// Regions with their formulas, from a walk without a discussion.
    Strata(Vec<Stratum>),
    /// The solutions at one point.
    Roots(Solver, Solved),
    /// The solutions at each point of a table, or at its first ones.
    Table(Solver, Vec<Solved>),
}

impl Document {
    /// Sets the result of `count`, `rank` or `roots`, which lies in the problem's ring.
    pub fn with_finding(self, finding: Finding) -> Document {
        self.with_result(finding)
    }

    /// The result of `count`, `rank` or `roots`.
    pub fn finding(&self) -> Option<&Finding> {
        (self.result.as_deref()? as &dyn std::any::Any).downcast_ref()
    }
}

impl Present for Finding {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        let (Some(problem), is_complete) = (document.problem(), document.is_complete()) else {
            return Ok(());
        };
        report.title = Some(match self {
            Finding::Counts(_) => "The number of complex solutions",
            Finding::RealCounts(_) => "The number of real solutions",
            Finding::Ranks(..) => "The rank of a matrix",
            Finding::Locus(..) => "Locus",
            Finding::Formulas(_) | Finding::Strata(_) => "Formulas for the solutions",
            Finding::Roots(..) | Finding::Table(..) => "The solutions as numbers",
        });
        report.shows_order = matches!(self, Finding::Formulas(_));
        report.is_principal =
            !matches!(self, Finding::Counts(_) | Finding::Ranks(..) | Finding::Locus(..));
        match self {
            Finding::Counts(found) => counts::describe(report, problem, found, is_complete)?,
            Finding::RealCounts(found) => real::describe(report, problem, found)?,
            Finding::Ranks(found, kernels) => {
                ranks::describe(report, problem, found, kernels.as_deref(), is_complete)?
            }
            Finding::Locus(found, construction) => {
                locus::describe(report, problem, found, construction.as_deref())
            }
            Finding::Formulas(all) => formulas::describe(report, document, problem, all)?,
            Finding::Strata(all) => formulas::describe_strata(report, document, problem, all)?,
            Finding::Roots(solver, solved) => numbers::describe(report, solver, solved),
            Finding::Table(solver, rows) => {
                report.summary = Some(numbers::table_summary(rows.len(), is_complete));
                report.sections = numbers::table_sections(solver, 0, rows);
            }
        }
        Ok(())
    }

    fn data(&self, document: &Document) -> Keys<'_> {
        let Some(problem) = document.problem() else { return Vec::new() };
        match self {
            Finding::Counts(found) => vec![("counts", counts::data(found))],
            Finding::RealCounts(found) => real::data(found, document.is_complete()),
            Finding::Ranks(found, kernels) => {
                vec![("ranks", ranks::data(found, kernels.as_deref()))]
            }
            Finding::Locus(found, construction) => {
                locus::data(problem, found, construction.as_deref())
            }
            Finding::Formulas(all) => {
                vec![("cases", formulas::cases(problem, document.cases(), all))]
            }
            Finding::Strata(all) => vec![("cases", formulas::strata(problem, all))],
            Finding::Roots(solver, solved) => numbers::data(solver, solved),
            Finding::Table(solver, rows) => vec![("points", numbers::table_data(solver, rows))],
        }
    }

    fn picture(&self, document: &Document) -> Result<Option<Picture>> {
        match (self, document.problem()) {
            (Finding::RealCounts(found), Some(problem)) => pictures::of_counts(problem, found)
                .map_or(Ok(None), |own| own.picture("The real solutions", &document.view)),
            (Finding::Locus(found, construction), Some(problem)) => {
                pictures::of_locus(problem, found, construction.as_deref())
            }
            _ => Ok(None),
        }
    }

    fn colour(&self, case: usize) -> Option<usize> {
        match self {
            Finding::RealCounts(found) => pictures::counts::colour(
                found.regions.chunk_by(|a, b| a.count == b.count).nth(case - 1)?[0].count,
            ),
            _ => Some(case),
        }
    }

    fn output(&self, document: &Document, format: Format) -> Result<Option<String>> {
        let (solver, rows) = match (self, format) {
            (Finding::RealCounts(found), Format::Csv) => {
                let regions = document.problem().and_then(|own| pictures::of_counts(own, found));
                return regions.map_or(Ok(None), |own| own.csv(&document.view));
            }
            (Finding::Roots(solver, solved), Format::Csv) => (solver, std::slice::from_ref(solved)),
            (Finding::Table(solver, rows), Format::Csv) => (solver, &rows[..]),
            _ => return Ok(None),
        };
        Ok(Some(csv::header(solver) + &csv::lines(solver, 0, rows)))
    }
}
