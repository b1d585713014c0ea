//! A discussion that can be watched, stopped and resumed.

use std::io;
use std::path::Path;
use std::sync::Arc;

use dispgb_cgs::Run;

use crate::jobs::{Discussion, planned};
use crate::{Answer, Context, Goal, Inquiry, Plan, Problem, Result, StoredResult};

/// One discussion of one problem. While a thread is in [`Session::finish`], others may ask for the
/// progress or a partial answer; after an error, the work done is kept.
///
/// ```
/// use dispgb::{Budget, Context, Format, Goal, Problem, Session, StoredResult};
///
/// let problem: Problem = "vars: x \n a*x + b".parse()?;
/// let stopped = Context::new(Budget::new().with_time_limit(std::time::Duration::ZERO));
/// let session = Session::new(&problem, Goal::Solve);
/// assert!(session.finish(&stopped).is_err());
/// let saved = session.partial(&Context::default()).render(Format::Json)?;
///
/// let later = Session::resuming(&problem, Goal::Solve, &StoredResult::parse("saved", &saved)?)?;
/// let answer = later.finish(&Context::default())?;
/// assert_eq!(answer.cases().len(), 3);
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Debug)]
pub struct Session {
    pub(crate) inquiry: Inquiry,
    run: Arc<Run>,
    /// Whether it goes on from a complete answer, which no codimension cuts short.
    is_whole: bool,
}

impl Problem {
    /// The canonical discussion with the fewest cases.
    pub fn solve(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Solve).finish(context)
    }

    /// The Gröbner cover (Montes and Wibmer 2010).
    pub fn cover(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Cover).finish(context)
    }

    /// Some disjoint reduced comprehensive Gröbner system, by the quickest way.
    pub fn cgs(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Cgs).finish(context)
    }
}

impl Session {
    /// A session that has not started.
    pub fn new(problem: &Problem, goal: Goal) -> Session {
        Session::planned(problem, goal, &Plan::default()).expect("only a plan can fail")
    }

    fn planned(problem: &Problem, goal: Goal, plan: &Plan) -> Result<Session> {
        let (inquiry, run) = planned(problem, goal, plan)?;
        Ok(Session { inquiry, run, is_whole: false })
    }

    /// A session that goes on from a partial answer, to the answer that a new one gives. The result
    /// of another problem or command is refused, and so is one that was altered. Work that was not
    /// proved can be finished only under a context that allows probable results.
    pub fn resuming(problem: &Problem, goal: Goal, stored: &StoredResult) -> Result<Session> {
        let session =
            Session::planned(problem, goal, &Plan::new(None, Some(stored.clone()), None))?;
        Ok(Session { is_whole: stored.is_complete(), ..session })
    }

    /// Makes [`Session::finish`] stop at the varieties of this codimension in the assumed set, where 0
    /// gives the generic case. What lies deeper is left open, and [`Session::resuming`] goes on from it.
    pub fn with_codimension(mut self, codimension: usize) -> Session {
        let codimension = Some(codimension).filter(|_| !self.is_whole);
        self.inquiry.job = Arc::new(Discussion(self.run.clone(), codimension));
        self
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Answer> {
        self.inquiry.problem.refuse_inequalities()?;
        self.inquiry.finish(context)
    }

    /// The numbers of varieties in the parameter space that are done and that are waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.inquiry.progress()
    }

    /// As [`Inquiry::partial`]. Its JSON holds the work for [`Session::resuming`].
    pub fn partial(&self, context: &Context) -> Answer {
        self.inquiry.partial(context)
    }

    /// A partial answer with the work done and no cases, which is quick to make.
    pub fn saved(&self) -> Answer {
        self.inquiry.saved()
    }
}

/// Saves the work of a session to a file from which [`Session::resuming`] goes on, so that a process
/// that is killed loses only the varieties that were in hand. The file is replaced all at once.
///
/// ```
/// use dispgb::{CheckpointFile, Context, Goal, Problem};
///
/// let folder = tempfile::tempdir()?;
/// let problem: Problem = "vars: x \n a*x + b".parse()?;
/// let file = CheckpointFile::open(&folder.path().join("work.json"), &problem, Goal::Solve, None, None)?;
/// assert_eq!(file.session().finish(&Context::default())?.cases().len(), 3);
/// file.close()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct CheckpointFile(Arc<Session>);

impl CheckpointFile {
    /// Starts to save a new session, with its [codimension](Session::with_codimension) if it has one.
    /// That goes on from the work in the file or in `resume`, whichever is further. A file that holds
    /// anything but work on this problem is refused, and left as it is.
    pub fn open(
        path: &Path,
        problem: &Problem,
        goal: Goal,
        codimension: Option<usize>,
        resume: Option<&StoredResult>,
    ) -> Result<CheckpointFile> {
        let plan = Plan::new(codimension, resume.cloned(), Some(path.into()));
        Ok(CheckpointFile(Arc::new(Session::planned(problem, goal, &plan)?)))
    }

    /// The session whose work is saved.
    pub fn session(&self) -> &Arc<Session> {
        &self.0
    }

    /// Saves for the last time. The error names the file.
    pub fn close(&self) -> io::Result<()> {
        self.0.inquiry.close()
    }
}
