//! `locus` and `envelope`.

use std::path::Path;

use clap::{Args, Subcommand};
use dispgb::{Construction, InputError, Inquiry, Result, Roles, jobs, read_text};

use crate::args::{Input, Walk};
use crate::invocation::Invocation;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The components of the locus of a point, and their kinds; the file may be a .geo file
    Locus(Figure),
    /// The same for the envelope of the first equation's family, which the others constrain
    #[command(alias = "envelop")]
    Envelope(Figure),
}

#[derive(Debug, Args)]
pub struct Figure {
    #[command(flatten)]
    input: Input,
    /// The mover's coordinates, or its point in a .geo file [default: the last n unknowns, for a tracer with n]
    #[arg(long, value_name = "NAMES")]
    mover: Option<String>,
    /// The tracer's coordinates; other parameters are constants of the figure [default: all parameters]
    #[arg(long, value_name = "NAMES")]
    tracer: Option<String>,
    #[command(flatten)]
    walk: Walk,
}

/// Whether a file is one of geometry, by its ending or by a line `trace P`.
fn is_geometry(file: &Path) -> bool {
    let traces =
        |line: &str| matches!(Vec::from_iter(line.split_whitespace().take(3))[..], ["trace", _]);
    file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("geo"))
        || (file.is_file() && read_text(file).is_ok_and(|(_, text)| text.lines().any(traces)))
}

impl Figure {
    fn start(&self, call: &Invocation, is_envelope: bool) -> Result<Inquiry> {
        let plan = call.plan(&self.walk)?;
        if let Some(file) = self.input.file.as_deref().filter(|file| is_geometry(file)) {
            if is_envelope || self.tracer.is_some() || !self.input.is_file_alone() {
                let error = InputError::new(
                    "a .geo file is for `dispgb locus`, with no option on its problem but `--mover`",
                );
                return Err(error.into());
            }
            call.protect(file)?;
            let construction = Construction::read(file)?;
            let construction =
                self.mover.iter().try_fold(construction, |own, point| own.with_mover(point))?;
            call.start(&[]);
            return jobs::trace(construction, &plan);
        }
        let roles = self.mover.iter().fold(Roles::new(), |roles, names| roles.mover(names));
        let roles = self.tracer.iter().fold(roles, |roles, names| roles.tracer(names));
        let job = if is_envelope { jobs::envelope } else { jobs::locus };
        job(&call.problem(&self.input)?, &roles, &plan)
    }
}

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        match self {
            Command::Locus(figure) => figure.start(call, false),
            Command::Envelope(figure) => figure.start(call, true),
        }
    }
}
