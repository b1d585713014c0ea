//! `solve`, `cover` and `cgs`.

use clap::{Args, Subcommand};
use dispgb::{Goal, Inquiry, Problem, Reader, Result, jobs};

use crate::args::{Input, Walk};
use crate::invocation::Invocation;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The canonical discussion with the fewest cases
    Solve {
        #[command(flatten)]
        discussion: Discussion,
        /// Show only the case of this point, such as a=1,b=2/3, and the reduced basis there; with only some values, discuss the rest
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
        /// Give bases whose members lie in the ideal of the equations
        #[arg(long, conflicts_with_all = ["unreduced", "codim", "resume", "checkpoint"])]
        faithful: bool,
    },
}

#[derive(Debug, Args)]
pub struct Discussion {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    walk: Walk,
}

impl Discussion {
    fn start(self, call: &Invocation, goal: Goal, at: Option<String>) -> Result<Inquiry> {
        let plan = call.plan(&self.walk)?;
        let values = at.clone().or(plan.fixed());
        let problem = call.read(&self.input, values.iter().fold(Reader::new(), |r, v| r.at(v)))?;
        let point = at.filter(|_| problem.fixed().is_empty()).map(|text| problem.point(&text));
        let (point, inquiry) = (point.transpose()?, jobs::discuss(&problem, goal, &plan)?);
        Ok(point.into_iter().fold(inquiry, Inquiry::narrowed_to))
    }
}

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        match self {
            Command::Solve { discussion, at } => discussion.start(call, Goal::Solve, at),
            Command::Cover(discussion) => discussion.start(call, Goal::Cover, None),
            Command::Cgs { discussion, faithful: true, .. } => {
                Ok(jobs::unwatched(&call.problem(&discussion.input)?, Problem::faithful_cgs))
            }
            Command::Cgs { discussion, unreduced, .. } => {
                discussion.start(call, if unreduced { Goal::Unreduced } else { Goal::Cgs }, None)
            }
        }
    }
}
