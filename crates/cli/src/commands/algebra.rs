//! The commands on ideals, geometric statements and polynomial maps.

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
