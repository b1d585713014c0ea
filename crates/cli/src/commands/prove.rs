//! `prove`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use dispgb::{Context, Inquiry, Problem, Result, Theorem, jobs};

use crate::invocation::Invocation;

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
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        call.protect(&self.file)?;
        let theorem = Theorem::read(&self.file)?;
        call.start(theorem.warnings());
        if self.translate {
            let translate = move |_: &Problem, _: &Context| theorem.translation();
            return Ok(Inquiry::new(&Problem::default(), translate));
        }
        Ok(jobs::prove(theorem, !self.verdict_only))
    }
}
