//! The commands on ideals, geometric statements and polynomial maps.

mod ideals;
mod maps;
mod prove;

use clap::Subcommand;
use dispgb::{Answer, Result};

use crate::job::Job;

#[derive(Debug, Subcommand)]
pub enum Command {
    #[command(flatten)]
    Ideals(ideals::Command),
    /// The verdict on a statement of plane geometry
    Prove(prove::Prove),
    #[command(flatten)]
    Maps(maps::Command),
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Ideals(command) => command.run(job),
            Command::Prove(command) => command.run(job),
            Command::Maps(command) => command.run(job),
        }
    }
}
