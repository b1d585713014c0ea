//! The subcommands. Each reads its input through the [`Invocation`], and names its job.

mod discuss;
mod equilibria;
mod ideals;
mod loci;
mod manual;
mod maps;
mod prove;
mod questions;
mod solutions;
mod trees;

use std::sync::Arc;

use clap::Subcommand;
use dispgb::{Inquiry, Result};

use crate::invocation::Invocation;

#[derive(Debug, Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only ever one")]
pub enum Command {
    #[command(flatten)]
    Discuss(discuss::Command),
    #[command(flatten)]
    Solutions(solutions::Command),
    #[command(flatten)]
    Questions(questions::Command),
    /// Where differential equations or reactions have how many equilibria, and how many are stable
    Equilibria(equilibria::Equilibria),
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
    /// Whether `--probable` has no bearing on it.
    pub fn always_proves(&self) -> bool {
        matches!(self, Command::Trees(trees::Command::Verify { .. }))
    }

    pub fn start(self, call: &Arc<Invocation>) -> Result<Inquiry> {
        match self {
            Command::Discuss(command) => command.start(call),
            Command::Solutions(command) => command.start(call),
            Command::Questions(command) => command.start(call),
            Command::Equilibria(command) => command.start(call),
            Command::Trees(command) => command.start(call),
            Command::Ideals(command) => command.start(call),
            Command::Prove(command) => command.start(call),
            Command::Loci(command) => command.start(call),
            Command::Maps(command) => command.start(call),
            Command::Manual(command) => command.start(call),
        }
    }
}
