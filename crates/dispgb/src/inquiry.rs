//! `count`, `rank`, `roots`, `locus` and `envelope` as runs that can be watched and stopped.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use dispgb_arith::Rational;
use dispgb_count::{Counting, Partition, Ranking, RealCounting, RealCounts};
use dispgb_locus::Figure;
use dispgb_roots::{Formulas, Solver};
use dispgb_write::{Document, Finding, Solved};

use crate::answer::Doubt;
use crate::{
    Answer, Case, Construction, Context, Error, Goal, Points, Problem, Result, Roles, Session,
};

/// The points of a table that are solved between two looks at what is done.
const BATCH: usize = 256;

/// One question about one problem. While a thread is in [`Inquiry::finish`], others may ask for the
/// progress or a partial answer.
///
/// ```
/// use dispgb::{Context, Format, Inquiry, Problem};
///
/// let problem: Problem = "vars: x \n x^2 + b*x + c".parse()?;
/// let answer = Inquiry::count(&problem)?.finish(&Context::default())?;
/// assert!(answer.render(Format::Text)?.contains("when b^2 - 4*c = 0"));
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Debug)]
pub struct Inquiry {
    problem: Problem,
    work: Work,
    doubt: Doubt,
}

#[derive(Debug)]
enum Work {
    Count(Counting),
    RealCount(Box<RealCounting>),
    Rank { ranking: Ranking, kernel: bool, ranks: OnceLock<Partition<usize>> },
    Formulas { session: Box<Session>, cases: OnceLock<Vec<Case>> },
    Roots(Solver, Vec<Rational>),
    Locus(Figure),
    Envelope(Figure),
    Trace(Construction),
    Table { solver: Solver, points: Points, done: Mutex<Vec<Solved>> },
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Inquiry {
    /// As [`Problem::count`].
    pub fn count(problem: &Problem) -> Result<Inquiry> {
        Ok(Inquiry {
            doubt: Doubt::default(),
            problem: problem.clone(),
            work: Work::Count(Counting::new(problem.complex_system()?)),
        })
    }

    /// As [`Problem::count_real`].
    pub fn count_real(problem: &Problem, codim: Option<usize>) -> Result<Inquiry> {
        let work = Work::RealCount(Box::new(problem.real_counting(codim)?));
        Ok(Inquiry { doubt: Doubt::default(), problem: problem.clone(), work })
    }

    /// As [`Problem::ranks`], and with `kernel` as [`Problem::kernels`] too.
    pub fn rank(problem: &Problem, kernel: bool) -> Result<Inquiry> {
        let ranking = Ranking::new(problem.matrix_system()?);
        Ok(Inquiry {
            doubt: Doubt::default(),
            problem: problem.clone(),
            work: Work::Rank { ranking, kernel, ranks: OnceLock::new() },
        })
    }

    /// As [`Problem::formulas`].
    pub fn formulas(problem: &Problem) -> Inquiry {
        let session = Box::new(Session::new(&problem.without_inequalities().into(), Goal::Solve));
        Inquiry {
            doubt: Doubt::default(),
            problem: problem.clone(),
            work: Work::Formulas { session, cases: OnceLock::new() },
        }
    }

    /// The solutions at one point, which has a value for each of [`Solver::parameters`].
    pub fn roots(solver: Solver, point: Vec<Rational>) -> Inquiry {
        Inquiry {
            doubt: Doubt::default(),
            problem: solver.problem().clone().into(),
            work: Work::Roots(solver, point),
        }
    }

    /// The solutions at each point of a table.
    pub fn table(solver: Solver, points: Points) -> Inquiry {
        Inquiry {
            doubt: Doubt::default(),
            problem: solver.problem().clone().into(),
            work: Work::Table { solver, points, done: Mutex::default() },
        }
    }

    /// As [`Problem::locus`].
    pub fn locus(problem: &Problem, roles: &Roles) -> Result<Inquiry> {
        Ok(Inquiry {
            doubt: Doubt::default(),
            problem: problem.clone(),
            work: Work::Locus(problem.figure(roles)?),
        })
    }

    /// As [`Problem::envelope`].
    pub fn envelope(problem: &Problem, roles: &Roles) -> Result<Inquiry> {
        Ok(Inquiry {
            doubt: Doubt::default(),
            problem: problem.clone(),
            work: Work::Envelope(problem.family(roles)?),
        })
    }

    /// As [`Construction::locus`].
    pub fn trace(construction: Construction) -> Inquiry {
        Inquiry {
            doubt: Doubt::default(),
            problem: construction.problem(),
            work: Work::Trace(construction),
        }
    }

    fn answer(&self, finding: Finding) -> Answer {
        self.doubt.mark(Document::new(&self.problem).with_finding(finding).into())
    }

    fn real_answer(&self, found: RealCounts) -> Answer {
        let open = Vec::from_iter(found.open.iter().map(|own| own.piece.clone()));
        let is_whole = open.is_empty() && !found.is_stopped;
        let answer = self.answer(Finding::RealCounts(found));
        if is_whole { answer } else { answer.with_open(open) }
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Answer> {
        self.doubt.note(context);
        Ok(match &self.work {
            Work::Count(counting) => self.answer(Finding::Counts(counting.finish(context)?)),
            Work::RealCount(counting) => self.real_answer(counting.finish(context)?),
            Work::Rank { ranking, kernel, ranks } => {
                let found = ranking.finish(context)?;
                ranks.get_or_init(|| found.clone());
                self.answer(Finding::Ranks(
                    found,
                    kernel.then(|| ranking.kernels(context)).transpose()?,
                ))
            }
            Work::Formulas { session, cases } => {
                let found = session.finish(context)?.cases().to_vec();
                cases.get_or_init(|| found.clone());
                self.answer(Finding::Formulas(self.problem.formulas_of(&found, context)?))
                    .with_cases(found)
            }
            Work::Locus(figure) => self.answer(Finding::Locus(figure.locus(context)?, None)),
            Work::Envelope(family) => {
                self.answer(Finding::Locus(crate::loci::envelope(family, context)?, None))
            }
            Work::Trace(own) => {
                self.answer(Finding::Locus(own.locus(context)?, Some(Box::new(own.0.clone()))))
            }
            Work::Roots(solver, point) => self.answer(Finding::Roots(
                solver.clone(),
                (point.clone(), solver.solve(point, context)?),
            )),
            Work::Table { solver, points, done } => {
                let rows: Vec<usize> = (lock(done).len()..points.rows().len()).collect();
                for batch in rows.chunks(BATCH) {
                    let solved = Mutex::new(vec![None; batch.len()]);
                    let outcome = context.budget().map(batch, |&row| {
                        let point = &points.rows()[row];
                        match solver.solve(point, context) {
                            Ok(found) => {
                                lock(&solved)[row - batch[0]] = Some((point.clone(), found))
                            }
                            Err(Error::Compute(error)) => return Err(error),
                            Err(error) => return Ok(Some(points.place(row, error))),
                        }
                        // What is done in a row from the start can be shown.
                        let (mut done, mut solved) = (lock(done), lock(&solved));
                        while let Some(next) =
                            solved.get_mut(done.len() - batch[0]).and_then(Option::take)
                        {
                            done.push(next);
                        }
                        Ok(None)
                    });
                    outcome?.into_iter().flatten().next().map_or(Ok(()), Err)?;
                }
                self.answer(Finding::Table(solver.clone(), lock(done).clone()))
            }
        })
    }

    /// Whether the order on the unknowns has a bearing on the work.
    pub fn depends_on_order(&self) -> bool {
        matches!(self.work, Work::Formulas { .. })
    }

    /// The numbers of varieties, or of points, that are done and that are waiting.
    pub fn progress(&self) -> (usize, usize) {
        match &self.work {
            Work::Count(counting) => counting.progress(),
            Work::RealCount(counting) => counting.progress(),
            Work::Rank { ranking, .. } => ranking.progress(),
            Work::Formulas { session, .. } => session.progress(),
            Work::Roots(..) | Work::Locus(_) | Work::Envelope(_) | Work::Trace(_) => (0, 1),
            Work::Table { points, done, .. } => {
                let done = lock(done).len();
                (done, points.rows().len() - done)
            }
        }
    }

    /// What is proved so far, and the open region. Give this a context of its own with a short time
    /// limit: what does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Answer {
        self.doubt.note(context);
        match &self.work {
            Work::Count(counting) => {
                let found = counting.partial(context);
                self.answer(Finding::Counts(found.clone())).with_open(found.open)
            }
            Work::RealCount(counting) => self.real_answer(counting.partial(context)),
            Work::Rank { ranking, ranks, .. } => {
                let found = ranks.get().cloned().unwrap_or_else(|| ranking.partial(context));
                self.answer(Finding::Ranks(found.clone(), None)).with_open(found.open)
            }
            Work::Formulas { session, cases } => {
                let (cases, open) =
                    cases.get().map(|cases| (cases.clone(), Vec::new())).unwrap_or_else(|| {
                        let partial = session.partial(context);
                        (partial.cases().to_vec(), partial.open().to_vec())
                    });
                let of = |case: &Case| Formulas::of(case, &[], context).unwrap_or_default();
                self.answer(Finding::Formulas(cases.iter().map(of).collect()))
                    .with_cases(cases)
                    .with_open(open)
            }
            Work::Locus(_) | Work::Envelope(_) | Work::Trace(_) => {
                Answer::new(&self.problem).with_open(self.problem.assumed())
            }
            Work::Roots(solver, _) => {
                self.answer(Finding::Table(solver.clone(), Vec::new())).with_open(Vec::new())
            }
            Work::Table { solver, done, .. } => self
                .answer(Finding::Table(solver.clone(), lock(done).clone()))
                .with_open(Vec::new()),
        }
    }
}
