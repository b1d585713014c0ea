//! `prove`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use dispgb::{Answer, Result, Theorem};

use crate::job::Job;
use crate::output;

#[derive(Debug, Args)]
pub struct Prove {
    /// The geometry file; - is standard input
    #[arg(value_name = "FILE.geo", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Print the translation into equations, and prove nothing
    #[arg(long, visible_alias = "equations")]
    translate: bool,
    /// Do not look for the positions to exclude, or those where a false statement holds
    #[arg(long, conflicts_with = "translate")]
    verdict_only: bool,
}

impl Prove {
    pub fn run(self, job: &Job) -> Result<Answer> {
        job.protect(&self.file)?;
        let theorem = Theorem::read(&self.file)?;
        for warning in theorem.warnings() {
            output::message(format_args!("warning: {warning}"));
        }
        job.start();
        if self.translate {
            return theorem.translation();
        }
        let decision = theorem.decide(job.context())?;
        if self.verdict_only {
            return Ok(theorem.announce(decision.verdict()));
        }
        job.hold(theorem.announce(decision.verdict()));
        theorem.explain(&decision, job.context())
    }
}
