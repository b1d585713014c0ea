//! The subcommands. Each reads its input through the [`Job`], and returns an answer.

mod algebra;
mod discuss;
mod manual;
mod papers;

use clap::Subcommand;
use dispgb::{Answer, Result};

use crate::job::Job;

#[derive(Debug, Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
pub enum Command {
    #[command(flatten)]
    Discuss(discuss::Command),
    #[command(flatten)]
    Papers(papers::Command),
    #[command(flatten)]
    Algebra(algebra::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Discuss(command) => command.run(job),
            Command::Papers(command) => command.run(job),
            Command::Algebra(command) => command.run(job),
            Command::Manual(command) => command.run(job),
        }
    }
}
