//! The regions of the numbers of distinct complex solutions.

use dispgb_count::{Count, Partition};
use dispgb_problem::{Formulation, Result};

use super::cases;
use crate::datum::Datum;
use crate::report::Report;

pub(super) fn outcome(count: Count) -> String {
    match count {
        Count::Finite(0) => cases::outcome(None, None),
        Count::Finite(n) => cases::outcome(Some(0), Some(n.into())),
        Count::Infinite(dimension) => cases::outcome(Some(dimension), None),
    }
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    found: &Partition<Count>,
    polish: bool,
) -> Result<()> {
    for (count, pieces) in &found.regions {
        cases::add(report, problem, outcome(*count), pieces, Vec::new(), polish)?;
    }
    report.count_cases(polish);
    report.notes.push("Solutions are complex, and a multiple one counts once.");
    Ok(())
}

/// `dimension` and `solutions`.
pub(super) fn members(count: Count) -> Vec<(&'static str, Datum)> {
    let (dimension, solutions) = match count {
        Count::Finite(n) => (-i64::from(n == 0), Some(n)),
        Count::Infinite(dimension) => (dimension as i64, None),
    };
    vec![("dimension", Datum::plain(dimension)), ("solutions", Datum::plain(solutions))]
}

pub(super) fn data(found: &Partition<Count>) -> Datum {
    let entry = |(count, pieces): &(Count, Vec<_>)| {
        Datum::record(
            [members(*count), vec![("region", Datum::region(pieces, Datum::polynomials))]].concat(),
        )
    };
    Datum::list(found.regions.iter().map(entry))
}
