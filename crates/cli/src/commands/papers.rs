//! The commands of the DISPGB papers, and the checker.

use clap::Subcommand;
use dispgb::{Answer, Result};

use crate::job::Job;

#[derive(Debug, Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _job: &Job) -> Result<Answer> {
        match self {}
    }
}
