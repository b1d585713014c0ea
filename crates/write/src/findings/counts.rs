//! The regions of the numbers of distinct complex solutions.

use dispgb_count::{Count, Partition};
use dispgb_problem::{Formulation, Result};

use crate::datum::Datum;
use crate::report::{Report, outcome_of};

pub(super) fn outcome(count: Count) -> String {
    match count {
        Count::Finite(0) => outcome_of(None, None),
        Count::Finite(n) => outcome_of(Some(0), Some(n.into())),
        Count::Infinite(dimension) => outcome_of(Some(dimension), None),
    }
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    found: &Partition<Count>,
    polish: bool,
) -> Result<()> {
    for (count, pieces) in &found.regions {
        report.add_case(problem, outcome(*count), pieces, Vec::new(), polish)?;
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
