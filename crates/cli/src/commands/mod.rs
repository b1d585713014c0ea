//! The subcommands. Each reads its input through the [`Job`], and returns an answer.

mod discuss;
mod ideals;
mod loci;
mod manual;
mod maps;
mod prove;
mod solutions;
mod trees;

use clap::Subcommand;
use dispgb::{Answer, Format, Result};

use crate::job::Job;

#[derive(Debug, Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
pub enum Command {
    #[command(flatten)]
    Discuss(discuss::Command),
    #[command(flatten)]
    Solutions(solutions::Command),
    #[command(flatten)]
    Trees(trees::Command),
    #[command(flatten)]
    Ideals(ideals::Command),
    /// The verdict on a statement of plane geometry
    Prove(prove::Prove),
    #[command(flatten)]
    Loci(loci::Command),
    #[command(flatten)]
    Maps(maps::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

impl Command {
    /// If only other commands have a format, words that name them.
    pub fn lacks(&self, format: Format) -> Option<&'static str> {
        use solutions::Command::{Count, Roots};
        match (self, format) {
            (Command::Trees(trees::Command::Tree { .. }), Format::Dot | Format::Svg) => None,
            (Command::Loci(_), Format::Svg) => None,
            (Command::Solutions(Roots(_)), Format::Csv) => None,
            (Command::Solutions(Count(count)), Format::Svg) if count.real => None,
            (_, Format::Dot) => Some("`dispgb tree` has"),
            (_, Format::Svg) => Some("`dispgb tree`, `count --real`, `locus` and `envelope` have"),
            (_, Format::Csv) => Some("`dispgb roots` has"),
            _ => None,
        }
    }

    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Discuss(command) => command.run(job),
            Command::Solutions(command) => command.run(job),
            Command::Trees(command) => command.run(job),
            Command::Ideals(command) => command.run(job),
            Command::Prove(command) => command.run(job),
            Command::Loci(command) => command.run(job),
            Command::Maps(command) => command.run(job),
            Command::Manual(command) => command.run(job),
        }
    }
}
