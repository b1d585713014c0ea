//! The subcommands. Each reads its input through the [`Job`], and returns an answer.

mod discuss;
mod ideals;
mod manual;
mod maps;
mod prove;
mod trees;

use clap::Subcommand;
use dispgb::{Answer, Result};

use crate::job::Job;

#[derive(Debug, Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
pub enum Command {
    #[command(flatten)]
    Discuss(discuss::Command),
    #[command(flatten)]
    Trees(trees::Command),
    #[command(flatten)]
    Ideals(ideals::Command),
    /// The verdict on a statement of plane geometry
    Prove(prove::Prove),
    #[command(flatten)]
    Maps(maps::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Discuss(command) => command.run(job),
            Command::Trees(command) => command.run(job),
            Command::Ideals(command) => command.run(job),
            Command::Prove(command) => command.run(job),
            Command::Maps(command) => command.run(job),
            Command::Manual(command) => command.run(job),
        }
    }
}
