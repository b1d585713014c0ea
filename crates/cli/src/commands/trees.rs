//! Trees, discriminants, comprehensive bases, and the checker.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Subcommand, ValueHint};
use dispgb::{
    Answer, InputError, Result, Rewriting, StoredResult, TreeOptions, TreeSession, commands,
};

use crate::args::Input;
use crate::job::Job;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The dichotomic tree of DISPGB; --format dot and svg draw it
    Tree {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        rewriting: RewritingFlags,
        /// Start from the generalized Gaussian elimination of the equations
        #[arg(long)]
        gge: bool,
    },
    /// The ascending chain of discriminant ideals, with a case for each
    Chain(Input),
    /// The ideal of the points whose leading power products are not the generic ones
    Discriminant {
        #[command(flatten)]
        input: Input,
        /// Weispfenning's ideal J in place of N
        #[arg(long)]
        weispfenning: bool,
    },
    /// A comprehensive Gröbner basis
    Cgb {
        #[command(flatten)]
        input: Input,
        /// Say whether the equations as given are one, and where they fail
        #[arg(long)]
        check: bool,
    },
    /// The generalized Gaussian elimination of the equations
    Gge(Input),
    /// Check a stored result against its problem, exactly
    #[command(allow_missing_positional = true)]
    Verify {
        #[command(flatten)]
        input: Input,
        /// What solve, cover, cgs, tree or chain printed with --format json; - is standard input
        #[arg(value_name = "RESULT.json", value_hint = ValueHint::FilePath)]
        result: PathBuf,
    },
}

#[derive(Debug, Args)]
#[group(multiple = false)]
pub struct RewritingFlags {
    /// Put the discriminant ideal at the root, and compact the rest
    #[arg(long)]
    rebuild: bool,
    /// Put the minimal singular variety at the root, with the special cases inside it
    #[arg(long)]
    gencase: bool,
    /// Only drop the decisions that a common basis makes needless
    #[arg(long)]
    compact: bool,
}

impl RewritingFlags {
    fn chosen(&self) -> Rewriting {
        match self {
            RewritingFlags { rebuild: true, .. } => Rewriting::Rebuild,
            RewritingFlags { gencase: true, .. } => Rewriting::GenericCase,
            RewritingFlags { compact: true, .. } => Rewriting::Compact,
            _ => Rewriting::None,
        }
    }
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        match self {
            Command::Tree { input, rewriting, gge } => {
                let options = TreeOptions::default().rewriting(rewriting.chosen()).gge(gge);
                session(job, &input, options)?.tree(job.context())
            }
            Command::Chain(input) => {
                session(job, &input, TreeOptions::default())?.chain(job.context())
            }
            Command::Discriminant { input, weispfenning: false } => {
                commands::discriminant(&job.problem(&input)?, job.context())
            }
            Command::Discriminant { input, weispfenning: true } => {
                commands::weispfenning_discriminant(&job.problem(&input)?, job.context())
            }
            Command::Cgb { input, check: false } => {
                commands::cgb(&job.problem(&input)?, job.context())
            }
            Command::Cgb { input, check: true } => {
                commands::check_cgb(&job.problem(&input)?, job.context())
            }
            Command::Gge(input) => commands::gge(&job.problem(&input)?, job.context()),
            Command::Verify { input, result } => verify(job, &input, &result),
        }
    }
}

/// A session whose finished leaves are printed after a stop.
fn session(job: &Job, input: &Input, options: TreeOptions) -> Result<Arc<TreeSession>> {
    let (problem, options) = (job.problem(input)?, options.only_for(job.format()));
    let session = Arc::new(TreeSession::new(&problem, options, job.context())?);
    let watched = Arc::clone(&session);
    job.on_stop(move |context| watched.partial(context));
    Ok(session)
}

fn verify(job: &Job, input: &Input, result: &Path) -> Result<Answer> {
    if result.as_os_str() == "-" && input.file.as_deref() == Some(result) {
        return Err(
            InputError::new("the problem and the result cannot both be standard input").into()
        );
    }
    job.protect(result)?;
    let stored = StoredResult::read(result)?;
    let problem = job.problem_at(input, stored.fixed().as_deref())?;
    let verdict = dispgb::verify(&problem, &stored, job.strict_context())?;
    if !verdict.is_valid() {
        job.report_fault();
    }
    Ok(verdict.to_answer(&problem))
}
