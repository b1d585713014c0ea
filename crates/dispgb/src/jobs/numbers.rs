//! The jobs that solve at points.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use dispgb_arith::Rational;
use dispgb_roots::Solver;
use dispgb_write::Solved;

use crate::job::common;
use crate::{
    Answer, Context, Error, Finding, Format, InputError, Inquiry, Job, Points, Problem, Result,
};

/// The points of a table that are in hand at once. It bounds the rows that wait for an earlier one.
const BATCH: usize = 256;

/// What takes the rows of a table in their order, each with the number of those before it.
pub type Sink = Box<dyn Fn(usize, Solved) -> Result<()> + Send + Sync>;

/// The solutions at each point of a table. With a sink, each row goes there as soon as it and all before
/// it are solved, and the answer holds none.
pub fn table(solver: Solver, points: Points, sink: Option<Sink>) -> Inquiry {
    let problem = solver.problem().clone().into();
    Inquiry::new(&problem, Table { solver, points, sink, rows: Mutex::default() })
}

fn numerical(format: Format) -> std::result::Result<(), InputError> {
    if format == Format::Csv { Ok(()) } else { common(format) }
}

fn first_rows(problem: &Problem, solver: &Solver, rows: Vec<Solved>) -> Answer {
    Answer::new(problem).with_finding(Finding::Table(solver.clone(), rows))
}

pub(crate) struct AtPoint(pub Solver, pub Vec<Rational>);

impl Job for AtPoint {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let solved = (self.1.clone(), self.0.solve(&self.1, context)?);
        Ok(Answer::new(problem).with_finding(Finding::Roots(self.0.clone(), solved)))
    }

    fn known(&self, problem: &Problem) -> Answer {
        first_rows(problem, &self.0, Vec::new()).with_open(Vec::new())
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((0, 1))
    }

    fn admits(&self, _: &Problem, format: Format) -> std::result::Result<(), InputError> {
        numerical(format)
    }
}

struct Table {
    solver: Solver,
    points: Points,
    sink: Option<Sink>,
    rows: Mutex<Rows>,
}

#[derive(Default)]
struct Rows {
    /// How many are solved in a row from the start.
    done: usize,
    /// Those, unless a sink has taken them.
    kept: Vec<Solved>,
    /// Later ones, by their indices.
    early: BTreeMap<usize, Solved>,
}

impl Table {
    fn rows(&self) -> MutexGuard<'_, Rows> {
        self.rows.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn solve(&self, index: usize, context: &Context) -> Result<()> {
        context.budget().check()?;
        let point = self.points.row(index);
        let found = self.solver.solve(&point, context).map_err(|e| self.points.place(index, e))?;
        let mut rows = self.rows();
        rows.early.insert(index, (point, found));
        // The sink may block, and must not keep others from asking for the progress.
        loop {
            let done = rows.done;
            let Some(next) = rows.early.remove(&done) else { return Ok(()) };
            match &self.sink {
                Some(sink) => {
                    drop(rows);
                    sink(done, next)?;
                    rows = self.rows();
                }
                None => rows.kept.push(next),
            }
            rows.done += 1;
        }
    }
}

impl Job for Table {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let (done, all) = (self.rows().done, self.points.count());
        for start in (done..all).step_by(BATCH) {
            let batch = Vec::from_iter(start..all.min(start + BATCH));
            // The first bad row is the one to report, whichever thread finds it.
            let faults = context.budget().map(&batch, |&row| match self.solve(row, context) {
                Err(Error::Compute(error)) => Err(error),
                outcome => Ok(outcome),
            });
            faults?.into_iter().collect::<Result<()>>()?;
        }
        Ok(first_rows(problem, &self.solver, self.rows().kept.clone()))
    }

    fn known(&self, problem: &Problem) -> Answer {
        first_rows(problem, &self.solver, self.rows().kept.clone()).with_open(Vec::new())
    }

    fn progress(&self) -> Option<(usize, usize)> {
        let done = self.rows().done;
        Some((done, self.points.count() - done))
    }

    fn admits(&self, _: &Problem, format: Format) -> std::result::Result<(), InputError> {
        numerical(format)
    }
}
