//! The arguments that commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Args, ValueHint};
use dispgb::write::View;
use dispgb::{Format, InputError, Inquiry, Problem, Reader};

use crate::backend::Backend;

/// The most threads that can be asked for.
const THREADS: i64 = 1024;

/// The options of every command.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Output and limits")]
pub struct Options {
    /// How to write the answer; dot is for tree, svg for trees, loci and real answers, csv for numbers and curves, c and numpy for a solver from roots, smt2 for qe [default: by the ending of -o, or text]
    #[arg(long, global = true, ignore_case = true, value_parser = formats())]
    format: Option<Format>,
    /// Write the answer to a file, all at once or not at all
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Leave the P-trees out of the answer for people
    #[arg(long, global = true)]
    pub brief: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=THREADS))]
    pub threads: Option<u16>,
    /// Check modular steps at fresh primes, and skip their proofs; the answer says so
    #[arg(long, global = true)]
    pub probable: bool,
    /// Stop after this long, and print what is proved so far
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// Stop at this much memory, such as 500M or 4G, and print what is proved so far
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub memory: Option<u64>,
    /// End standard error with a line of JSON that holds the time and the memory used
    #[arg(long, global = true)]
    pub stats: bool,
    /// Show the stages of the work on standard error; repeat for more
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub verbose: u8,
    /// What computes Gröbner bases, radicals and minimal primes
    #[arg(long, global = true, value_enum, default_value_t)]
    pub backend: Backend,
}

impl Options {
    /// The file to write, if not standard output.
    pub fn output(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn format(&self) -> Format {
        let by_ending = || Format::from_name(self.output()?.extension()?.to_str()?);
        self.format.or_else(by_ending).unwrap_or_default()
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::all().map(Format::name))
        .try_map(|name| Format::from_name(&name).ok_or("not a format"))
}

/// A number and the unit after it.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let unit = text.trim()[number.len()..].to_ascii_lowercase();
    number.trim().parse().ok().filter(|value| *value >= 0.0).map(|value| (value, unit))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text).and_then(|(value, unit)| match unit.as_str() {
        "ms" => Some(value / 1000.0),
        "" | "s" => Some(value),
        "m" | "min" => Some(value * 60.0),
        "h" => Some(value * 3600.0),
        _ => None,
    });
    let seconds =
        seconds.ok_or("expected seconds, such as 30 or 0.5, or a time such as 10m or 2h")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn size(text: &str) -> Result<u64, &'static str> {
    let bytes = quantity(text).and_then(|(value, unit)| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix)?;
        Some((value * 1024_f64.powi(power as i32)) as u64)
    });
    bytes.filter(|&bytes| bytes > 0).ok_or("expected a size, such as 500M or 4G")
}

/// The options of the commands that walk over varieties.
#[derive(Clone, Debug, Args)]
pub struct Walk {
    /// Stop at this codimension and leave the rest open; 0 gives the generic case
    #[arg(long, value_name = "K")]
    pub codim: Option<usize>,
    /// Go on from the JSON of a partial answer
    #[arg(long, value_name = "RESULT.json", value_hint = ValueHint::FilePath)]
    pub resume: Option<PathBuf>,
    /// Save the work to this file as it goes, and go on from the work that it already holds
    #[arg(long, value_name = "WORK.json", value_hint = ValueHint::FilePath)]
    pub checkpoint: Option<PathBuf>,
}

/// The options of the commands that draw regions.
#[derive(Clone, Debug, Args)]
pub struct Picture {
    /// The ranges of some axes of the picture, such as "K=40..60, x=0..1"
    #[arg(long, value_name = "RANGES")]
    window: Vec<String>,
    /// The axes of the picture that are logarithmic
    #[arg(long, value_name = "NAMES")]
    log: Vec<String>,
    /// The unknowns that are drawn over one parameter [default: the first four]
    #[arg(long, value_name = "NAMES")]
    show: Vec<String>,
}

impl Picture {
    /// The inquiry whose answer is drawn like this.
    pub fn of(&self, inquiry: Inquiry) -> dispgb::Result<Inquiry> {
        let [window, log, show] = [&self.window, &self.log, &self.show].map(|all| all.join(","));
        inquiry.viewed(View::new(&window, &log, &show)?)
    }
}

/// A problem, from a file, from the command line, or from both.
#[derive(Clone, Debug, Args)]
pub struct Input {
    /// The problem file or Singular script; - is standard input
    #[arg(required_unless_present = "equation", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// An equation or a list of them, in place of a file or beside it; may be repeated
    #[arg(short, long, allow_hyphen_values = true)]
    equation: Vec<String>,
    /// The unknowns, greatest first
    #[arg(long, value_name = "NAMES")]
    vars: Option<String>,
    /// The parameters, greatest first [default: every other name, sorted]
    #[arg(long, value_name = "NAMES")]
    params: Option<String>,
    /// The order on the unknowns: lex, grlex or grevlex [default: lex]
    #[arg(long)]
    order: Option<String>,
    /// The order in which conditions are printed [default: grevlex]
    #[arg(long, value_name = "ORDER")]
    param_order: Option<String>,
    /// Conditions on the parameters, such as "a != 0, b = 1 or a = 0"; may be repeated
    #[arg(long, value_name = "CONDITIONS", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// The name of the imaginary unit, such as I
    #[arg(long, value_name = "NAME")]
    imaginary: Option<String>,
}

impl Input {
    /// Whether no option adds to the file or replaces a part of it.
    pub fn is_file_alone(&self) -> bool {
        let parts = [&self.vars, &self.params, &self.order, &self.param_order, &self.imaginary];
        self.equation.is_empty()
            && self.assume.is_empty()
            && parts.iter().all(|part| part.is_none())
    }

    /// Reads the problem with these options on top of a reader's own.
    pub fn read(&self, reader: Reader) -> Result<Problem, InputError> {
        let reader = self.vars.iter().fold(reader, |reader, text| reader.vars(text));
        let reader = self.params.iter().fold(reader, |reader, text| reader.params(text));
        let reader = self.order.iter().fold(reader, |reader, text| reader.order(text));
        let reader = self.param_order.iter().fold(reader, |reader, text| reader.param_order(text));
        let reader = self.assume.iter().fold(reader, |reader, text| reader.assume(text));
        let reader = self.imaginary.iter().fold(reader, |reader, text| reader.imaginary(text));
        let reader = self.equation.iter().fold(reader, |reader, text| reader.equation(text));
        self.file.as_ref().map_or_else(|| reader.read_text(""), |file| reader.read_file(file))
    }
}
