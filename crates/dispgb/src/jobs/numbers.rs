//! The jobs that solve at points.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use dispgb_arith::Rational;
use dispgb_roots::{Formulas, Options, Solver};
use dispgb_write::Solved;
use dispgb_write::present::Remarks;

use crate::job::common;
use crate::{
    Answer, Case, Context, Document, Error, Field, Finding, Format, InputError, Inquiry, Job,
    Points, Problem, Result,
};

/// The points of a table that are in hand at once. It bounds the rows that wait for an earlier one.
const BATCH: usize = 256;

/// The work for each remark on a point without solutions, or with a family.
const REMARK_WORK: u64 = 3_000_000_000;

/// What takes the rows of a table in their order, each with the number of those before it.
pub type Sink = Box<dyn Fn(usize, Solved) -> Result<()> + Send + Sync>;

/// The solutions at each point of a table. With a sink, each row goes there as soon as it and all before
/// it are solved, and the answer holds none.
pub fn table(solver: Solver, points: Points, sink: Option<Sink>) -> Inquiry {
    let (problem, solver) = (solver.problem().clone().into(), points.solver(&solver));
    Inquiry::new(&problem, Table { solver, points, sink, rows: Mutex::default() })
}

fn numerical(format: Format) -> std::result::Result<(), InputError> {
    if format == Format::Csv { Ok(()) } else { common(format) }
}

fn first_rows(problem: &Problem, solver: &Solver, rows: Vec<Solved>) -> Answer {
    Answer::new(problem).with_finding(Finding::Table(solver.clone(), rows))
}

/// The answer for the solutions at one point.
pub(crate) fn at_point(
    problem: &Problem,
    solver: Solver,
    solved: Solved,
    context: &Context,
) -> Result<Answer> {
    let document = Document::new(problem).with_remarks(remarks(&solver, &solved, context)?);
    Ok(document.with_finding(Finding::Roots(solver, solved)).into())
}

/// What else there is to say where the solutions are none or infinitely many, if it takes little work.
fn remarks(solver: &Solver, (point, solutions): &Solved, context: &Context) -> Result<Remarks> {
    fn attempt<T>(
        context: &Context,
        way: impl FnOnce(&Context) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let found = context.budget().attempt(REMARK_WORK, |budget| {
            match way(&context.with_budget(budget)) {
                Err(Error::Compute(error)) => Err(error),
                outcome => Ok(outcome.ok().flatten()),
            }
        });
        Ok(found?.flatten())
    }
    let mut remarks = Remarks::new(solver);
    let is_complex = solver.field() == Field::Complex && solver.problem().inequalities().is_empty();
    match solutions {
        Some(all) if all.is_empty() => {
            remarks.rounding = attempt(context, |own| solver.rounding(point, own))?
        }
        None if is_complex => {
            remarks.isolated = attempt(context, |own| solver.isolated(point, own))?;
            remarks.family = attempt(context, |own| family(solver, point, own))?;
        }
        _ => {}
    }
    Ok(remarks)
}

/// The one case of a point, with its formulas.
fn family(
    solver: &Solver,
    point: &[Rational],
    context: &Context,
) -> Result<Option<(Case, Formulas)>> {
    let (problem, mut alternatives) =
        (solver.problem(), solver.problem().system().assumptions().to_vec());
    let ring = problem.ring().parameters();
    for (variable, value) in
        solver.parameters().iter().filter_map(|name| ring.index_of(name)).zip(point)
    {
        let f = &ring.variable(variable).scaled(value.denominator())
            - &ring.constant(value.numerator().clone());
        alternatives.iter_mut().for_each(|own| own.zero.push(f.clone()));
    }
    let system = problem.system().clone().with_assumptions(alternatives);
    let Ok([case]) = <[Case; 1]>::try_from(dispgb_cgs::solve(&system, context)?) else {
        return Ok(None);
    };
    let formulas = Formulas::solving(&case, problem, Options::default(), context)?;
    Ok(formulas.is_exhaustive.then_some((case, formulas)))
}

pub(crate) struct AtPoint(pub Solver, pub Vec<Rational>);

impl Job for AtPoint {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let solved = (self.1.clone(), self.0.solve(&self.1, context)?);
        at_point(problem, self.0.clone(), solved, context)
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
