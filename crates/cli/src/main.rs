//! The `dispgb` program.

mod args;
mod backend;
mod commands;
mod help;
mod invocation;
mod memory;
mod output;
mod rows;
mod run;
mod watch;

use clap::{CommandFactory, FromArgMatches, Parser};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Solves polynomial systems with parameters, exactly
///
/// dispgb splits the values of the parameters into cases, and answers each exactly: how many solutions
/// there are, which they are, whether a statement holds, or what the best value is.
#[derive(Debug, Parser)]
#[command(name = "dispgb", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    options: args::Options,
}

const AFTER_HELP: &str = "\
Examples:
  dispgb solve --vars x -e \"a*x^2 + b*x + c\"
  dispgb solve arm.eqs --at r=1,z=1,l=1
  dispgb solve arm.eqs --timeout 60 -o arm.json

Exit status:
  0    a complete answer, whatever it says
  1    verify found a fault, or the program failed
  2    bad input or usage
  3    stopped by --timeout or --memory; a partial answer was printed
  130  interrupted; a partial answer was printed";

fn main() {
    dispgb_flint::divert_messages();
    let matches = help::grouped(Cli::command()).get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let status = run::run(cli.command, cli.options);
    // A thread may still be inside FLINT, where the handlers of a normal exit would race with it.
    signal_hook::low_level::exit(status as i32)
}
