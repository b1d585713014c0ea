//! `solve`, `cover` and `cgs`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use dispgb::{Answer, CheckpointFile, Goal, Result, Session, StoredResult};

use crate::args::Input;
use crate::job::Job;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The canonical discussion with the fewest cases
    Solve {
        #[command(flatten)]
        discussion: Discussion,
        /// Show only the case of this point, such as a=1,b=2/3, and the reduced basis there; with only some values, discuss the rest
        #[arg(long, value_name = "POINT")]
        at: Option<String>,
        /// Stop at this codimension and leave the rest open; 0 gives the generic case
        #[arg(long, value_name = "K")]
        codim: Option<usize>,
    },
    /// The Gröbner cover
    Cover(Discussion),
    /// Some disjoint reduced comprehensive Gröbner system, by the quickest way
    Cgs {
        #[command(flatten)]
        discussion: Discussion,
        /// Leave the tails of the bases unreduced
        #[arg(long)]
        unreduced: bool,
        /// Give bases whose members lie in the ideal of the equations
        #[arg(long, conflicts_with_all = ["unreduced", "resume", "checkpoint"])]
        faithful: bool,
    },
}

#[derive(Debug, Args)]
pub struct Discussion {
    #[command(flatten)]
    input: Input,
    /// Go on from the JSON of a partial answer
    #[arg(long, value_name = "RESULT.json", value_hint = ValueHint::FilePath)]
    resume: Option<PathBuf>,
    /// Save the work to this file as it goes, and go on from the work that it already holds
    #[arg(long, value_name = "WORK.json", value_hint = ValueHint::FilePath)]
    checkpoint: Option<PathBuf>,
}

impl Discussion {
    fn run(&self, job: &Job, goal: Goal, at: Option<&str>, codim: Option<usize>) -> Result<Answer> {
        self.resume.iter().for_each(|file| job.resumes_from(file));
        let stored = self.resume.as_ref().map(StoredResult::read).transpose()?;
        let problem = job.problem_at(
            &self.input,
            at.or(stored.as_ref().and_then(StoredResult::fixed).as_deref()),
        )?;
        let point = at
            .filter(|_| problem.fixed().is_empty())
            .map(|text| problem.point(text))
            .transpose()?;
        let narrowed = |answer: Answer| match &point {
            Some(point) => answer.narrowed_to(point),
            None => Ok(answer),
        };
        if let Some(path) = &self.checkpoint {
            job.protect_checkpoint(path)?;
            let file = CheckpointFile::open(path, &problem, goal, codim, stored.as_ref())?;
            return narrowed(job.checkpoint(file).finish(job.context())?);
        }
        let session = match &stored {
            Some(stored) => Session::resuming(&problem, goal, stored)?,
            None => Session::new(&problem, goal),
        };
        let session = codim.into_iter().fold(session, Session::with_codimension);
        // No partial answer is worth as much as a complete one that is already there.
        let keeps_file = job.replaces_work() && stored.is_some_and(|stored| stored.is_complete());
        let answer =
            if keeps_file { &session } else { job.session(session) }.finish(job.context())?;
        narrowed(answer)
    }
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Solve { discussion, at, codim } => {
                discussion.run(job, Goal::Solve, at.as_deref(), codim)
            }
            Command::Cover(discussion) => discussion.run(job, Goal::Cover, None, None),
            Command::Cgs { discussion, faithful: true, .. } => {
                job.problem(&discussion.input)?.faithful_cgs(job.context())
            }
            Command::Cgs { discussion, unreduced, .. } => {
                discussion.run(job, if unreduced { Goal::Unreduced } else { Goal::Cgs }, None, None)
            }
        }
    }
}
