//! What `roots` adds at a point with no solution, or with infinitely many.

use std::sync::Arc;

use dispgb_problem::Result;
use dispgb_roots::{Formulas, Rounding, Solution, Solver};
use dispgb_spec::Case;

use super::{formulas, numbers};
use crate::Document;
use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::report::{Report, Section, counted};

/// Remarks on the solutions at one point.
#[derive(Clone, Debug)]
pub struct Remarks {
    solver: Solver,
    /// The formulas for all solutions, where they are infinitely many.
    pub family: Option<(Case, Formulas)>,
    /// The solutions that lie on no family.
    pub isolated: Option<Vec<Solution>>,
    /// Equations that would have solutions, where there are none.
    pub rounding: Option<Rounding>,
}

impl Remarks {
    /// None so far.
    pub fn new(solver: &Solver) -> Remarks {
        Remarks { solver: solver.clone(), family: None, isolated: None, rounding: None }
    }
}

impl Document {
    /// Adds remarks after the solutions at a point.
    pub fn with_remarks(mut self, remarks: Remarks) -> Document {
        self.remarks = Some(Arc::new(remarks));
        self
    }
}

fn rounded(Rounding { equations, solutions, gap, .. }: &Rounding) -> String {
    let numbers = Vec::from_iter(equations.iter().map(|index| (index + 1).to_string()));
    let chosen = match &numbers[..] {
        [] => "Without them there is".to_owned(),
        [only] => format!("Equation {only} alone has"),
        [others @ .., last] => format!("Equations {} and {last} alone have", others.join(", ")),
    };
    let found = match solutions {
        Some(count) => counted(*count, "real solution"),
        None => "a family of solutions".to_owned(),
    };
    format!(
        "The equations contradict each other, but only by a relative {gap:.0e}, which rounded decimals would \
        explain.\n{chosen} {found} at which the others hold that closely."
    )
}

impl Present for Remarks {
    fn describe(&self, _: &Document, report: &mut Report) -> Result<()> {
        report.sections.extend(self.rounding.iter().map(|own| Section::Text(rounded(own))));
        if let Some((_, own)) = &self.family {
            report.notes.clear();
            report.add_list("All solutions", formulas::lines(self.solver.problem(), own));
            formulas::add_notes(report, self.solver.problem(), std::iter::once(own));
        }
        let isolated = self.isolated.as_deref().unwrap_or_default();
        report.sections.extend(numbers::sections(&self.solver, "Isolated solution", isolated));
        Ok(())
    }

    fn data(&self, _: &Document) -> Keys<'_> {
        let family = self.family.as_ref().map(|(case, own)| {
            let size =
                [("dimension", Datum::dimension(case.dimension())), ("solutions", Datum::NULL)];
            (
                "family",
                Datum::record(size.into_iter().chain(formulas::data(self.solver.problem(), own))),
            )
        });
        let isolated =
            self.isolated.as_ref().map(|all| ("isolated", numbers::solutions(&self.solver, all)));
        let rounding = self.rounding.as_ref().map(|own| {
            let members = [
                (
                    "equations",
                    Datum::plain(Vec::from_iter(own.equations.iter().map(|index| index + 1))),
                ),
                ("solutions", Datum::plain(own.solutions)),
                ("gap", Datum::plain(format!("{:.0e}", own.gap))),
            ];
            ("rounding", Datum::record(members))
        });
        [family, isolated, rounding].into_iter().flatten().collect()
    }
}
