//! `solve`, `cover` and `cgs`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use dispgb::{Answer, Goal, Problem, Result, StoredResult};

use crate::args::Input;
use crate::job::Job;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The canonical discussion with the fewest cases
    Solve {
        #[command(flatten)]
        discussion: Discussion,
        /// Show only the case of this point, such as a=1,b=2/3, and the reduced basis there
        #[arg(long, value_name = "POINT")]
        at: Option<String>,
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
    },
}

#[derive(Debug, Args)]
pub struct Discussion {
    #[command(flatten)]
    input: Input,
    /// Go on from the JSON of a partial answer
    #[arg(long, value_name = "RESULT.json", value_hint = ValueHint::FilePath)]
    resume: Option<PathBuf>,
}

impl Discussion {
    /// Reads the stored result first, so that the clock starts after it.
    fn read(&self, job: &Job) -> Result<(Option<StoredResult>, Problem)> {
        Ok((self.resume.as_ref().map(StoredResult::read).transpose()?, job.problem(&self.input)?))
    }

    fn run(&self, job: &Job, goal: Goal, at: Option<&str>) -> Result<Answer> {
        let (stored, problem) = self.read(job)?;
        let point = at.map(|text| problem.point(text)).transpose()?;
        let session = job.session(&problem, goal);
        let answer = match stored {
            Some(stored) => session.resume(&stored, job.context())?,
            None => session.finish(job.context())?,
        };
        match point {
            Some(point) => answer.narrowed_to(&point),
            None => Ok(answer),
        }
    }
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Solve { discussion, at } => discussion.run(job, Goal::Solve, at.as_deref()),
            Command::Cover(discussion) => discussion.run(job, Goal::Cover, None),
            Command::Cgs { discussion, unreduced } => {
                discussion.run(job, if unreduced { Goal::Unreduced } else { Goal::Cgs }, None)
            }
        }
    }
}
