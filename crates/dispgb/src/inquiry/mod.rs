//! A job with its problem.

mod checkpoint;
mod resume;

use std::sync::Arc;
use std::{fmt, io};

use dispgb_arith::Rational;
use dispgb_write::View;
use serde_json::json;

use crate::answer::Doubt;
use crate::{Answer, Context, Format, Job, Problem, Result};
use checkpoint::Saver;
pub use resume::Plan;
use resume::{Inherited, checkpoint};

/// One question about one problem, as the functions of `jobs` make it. While a thread is in
/// [`Inquiry::finish`], others may ask for the progress or a partial answer. Clones share the work.
///
/// ```
/// use dispgb::{Context, Format, Inquiry, Problem};
///
/// let problem: Problem = "vars: x \n x^2 + b*x + c".parse()?;
/// let answer = Inquiry::count(&problem)?.finish(&Context::default())?;
/// assert!(answer.render(Format::Text)?.contains("when b^2 - 4*c = 0"));
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Clone)]
pub struct Inquiry {
    pub(crate) problem: Problem,
    pub(crate) job: Arc<dyn Job>,
    /// The command whose work this is, as a checkpoint names it.
    pub(crate) command: String,
    pub(crate) inherited: Option<Arc<Inherited>>,
    pub(crate) saver: Option<Arc<Saver>>,
    pub(crate) doubt: Arc<Doubt>,
    pub(crate) point: Option<Vec<Rational>>,
    pub(crate) view: View,
}

impl Inquiry {
    /// An inquiry that has not started.
    pub fn new(problem: &Problem, job: impl Job) -> Inquiry {
        let (command, inherited, saver, doubt, point, view) = Default::default();
        let (problem, job) = (problem.clone(), Arc::new(job));
        Inquiry { problem, job, command, inherited, saver, doubt, point, view }
    }

    /// Makes the finished answer show only the case of a point, as [`Answer::narrowed_to`] does.
    pub fn narrowed_to(self, point: Vec<Rational>) -> Inquiry {
        Inquiry { point: Some(point), ..self }
    }

    /// Sets what is asked of the answer's picture. Its names must be the problem's, or else `value`.
    pub fn viewed(self, view: View) -> Result<Inquiry> {
        view.check(&self.problem)?;
        Ok(Inquiry { view, ..self })
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The job.
    pub fn job(&self) -> &dyn Job {
        &*self.job
    }

    /// Computes the answer. If it leaves something open, its JSON holds the work to go on from.
    pub fn finish(&self, context: &Context) -> Result<Answer> {
        self.doubt.note(context);
        self.inherited.iter().try_for_each(|own| own.hand_over(self.job(), context))?;
        let answer = self.job.finish(&self.problem, context)?.viewed(self.view.clone());
        self.inherited.iter().try_for_each(|own| own.compare(&answer))?;
        self.point.iter().try_fold(self.marked(answer), |answer, point| answer.narrowed_to(point))
    }

    /// What is proved so far, and the open region. Give this a context of its own with a short time
    /// limit: what does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Answer {
        self.doubt.note(context);
        self.marked(self.job.partial(&self.problem, context))
    }

    /// A partial answer that is quick to make, with the work done.
    pub fn saved(&self) -> Answer {
        self.marked(self.job.known(&self.problem))
    }

    fn marked(&self, answer: Answer) -> Answer {
        self.doubt.mark(match self.job.walk().filter(|_| !answer.is_complete()) {
            Some(walk) => answer.with_value("resume", json!(checkpoint(self, walk.work()))),
            None => answer,
        })
    }

    /// The numbers of varieties, or of points, that are done and that are waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.job.progress().unwrap_or((0, 1))
    }

    /// Refuses a format in which the answer cannot be written.
    pub fn admits(&self, format: Format) -> Result<()> {
        Ok(self.job.admits(&self.problem, format)?)
    }

    /// Whether the order on the unknowns has a bearing on the work.
    pub fn depends_on_order(&self) -> bool {
        self.job.depends_on_order()
    }

    /// Whether the work is saved to a file as it goes.
    pub fn has_checkpoint(&self) -> bool {
        self.saver.is_some()
    }

    /// Saves that file for the last time. The error names it.
    pub fn close(&self) -> io::Result<()> {
        self.saver.as_ref().map_or(Ok(()), |saver| saver.save(true))
    }
}

impl fmt::Debug for Inquiry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inquiry").field("problem", &self.problem).finish_non_exhaustive()
    }
}
