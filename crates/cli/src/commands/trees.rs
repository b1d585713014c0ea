//! Trees, discriminants, comprehensive bases, and the checker.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Subcommand, ValueHint};
use dispgb::{
    Context, InputError, Inquiry, Problem, Reader, Result, Rewriting, StoredResult, TreeOptions,
    commands, jobs,
};

use crate::args::Input;
use crate::invocation::Invocation;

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
    pub fn start(self, call: &Arc<Invocation>) -> Result<Inquiry> {
        let unwatched = |input, job: fn(&Problem, &Context) -> _| {
            Ok(jobs::unwatched(&call.problem(&input)?, job))
        };
        match self {
            Command::Tree { input, rewriting, gge } => {
                let options = TreeOptions::default().rewriting(rewriting.chosen()).gge(gge);
                Ok(jobs::tree(&call.problem(&input)?, options.only_for(call.options.format())))
            }
            Command::Chain(input) => Ok(jobs::chain(&call.problem(&input)?)),
            Command::Discriminant { input, weispfenning: true } => {
                unwatched(input, commands::weispfenning_discriminant)
            }
            Command::Discriminant { input, .. } => unwatched(input, commands::discriminant),
            Command::Cgb { input, check: true } => unwatched(input, commands::check_cgb),
            Command::Cgb { input, .. } => unwatched(input, commands::cgb),
            Command::Gge(input) => unwatched(input, commands::gge),
            Command::Verify { input, result } => verify(call.clone(), &input, &result),
        }
    }
}

fn verify(call: Arc<Invocation>, input: &Input, result: &Path) -> Result<Inquiry> {
    if result.as_os_str() == "-" && input.file.as_deref() == Some(result) {
        return Err(
            InputError::new("the problem and the result cannot both be standard input").into()
        );
    }
    call.protect(result)?;
    let stored = StoredResult::read(result)?;
    let problem = call.read(input, stored.fixed().iter().fold(Reader::new(), |r, v| r.at(v)))?;
    Ok(jobs::unwatched(&problem, move |problem: &Problem, context: &Context| {
        let verdict = dispgb::verify(problem, &stored, context)?;
        if !verdict.is_valid() {
            call.has_fault.get_or_init(|| ());
        }
        Ok(verdict.to_answer(problem))
    }))
}
