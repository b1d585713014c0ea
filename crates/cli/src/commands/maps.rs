//! `map` and `bifurcations`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum, ValueHint};
use dispgb::dynamics::Bifurcation;
use dispgb::{Context, InputError, Inquiry, MapProblem, MapView, Problem, Reader, Result};

use crate::invocation::Invocation;

/// The greatest period, and the most iterations.
const STEPS: i64 = 1000;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compose, iterate or differentiate a polynomial map
    Map {
        #[command(flatten)]
        input: MapInput,
        /// Compose with this map, which is applied first; may be repeated
        #[arg(long, value_name = "COMPONENTS", allow_hyphen_values = true)]
        after: Vec<String>,
        /// Apply the whole map this many times
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(0..=STEPS))]
        iterate: u32,
        /// Print the derivatives of the result by this unknown or parameter
        #[arg(long, value_name = "NAME")]
        derivative: Option<String>,
        /// Print the Jacobian of the result, and its determinant
        #[arg(long, conflicts_with = "derivative")]
        jacobian: bool,
    },
    /// The parameter values of the flip or fold bifurcations of a polynomial map
    #[command(alias = "bifurcation")]
    Bifurcations {
        #[command(flatten)]
        input: MapInput,
        /// The period; its divisors take part too
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=STEPS))]
        period: u32,
        /// The kind of bifurcation
        #[arg(long, value_enum, default_value_t)]
        kind: Kind,
    },
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum Kind {
    /// An eigenvalue is -1
    #[default]
    Flip,
    /// An eigenvalue is 1
    Fold,
}

#[derive(Debug, Args)]
pub struct MapInput {
    /// A problem file with the image of each unknown in place of equations; - is standard input
    #[arg(required_unless_present = "expression", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// The image of an unknown, or a list of them, in place of a file; may be repeated
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "file")]
    expression: Vec<String>,
    /// The unknowns, in the order of their images
    #[arg(long, value_name = "NAMES")]
    vars: Option<String>,
    /// The parameters, greatest first [default: every other name, sorted]
    #[arg(long, value_name = "NAMES")]
    params: Option<String>,
}

impl MapInput {
    fn read(&self, call: &Invocation) -> Result<MapProblem> {
        let reader = self.vars.iter().fold(Reader::new(), |reader, text| reader.vars(text));
        let reader = self.params.iter().fold(reader, |reader, text| reader.params(text));
        let map = match &self.file {
            Some(file) => call.protect(file).and_then(|()| MapProblem::read(&reader, file))?,
            None => MapProblem::parse(&reader, &self.expression.join(",\n"))?,
        };
        call.start(map.problem().warnings());
        Ok(map)
    }
}

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        match self {
            Command::Map { input, after, iterate, derivative, jacobian } => {
                let map = input.read(call)?;
                let scope = map.problem().scope();
                let by =
                    derivative.map(|name| scope.variables("--derivative", &name)).transpose()?;
                let view = match by.as_deref() {
                    None if jacobian => MapView::Jacobian,
                    None => MapView::Components,
                    Some(&[variable]) => MapView::Derivative(variable),
                    Some(_) => return Err(InputError::new("`--derivative` takes one name").into()),
                };
                Ok(Inquiry::new(&map.problem().clone(), move |_: &Problem, context: &Context| {
                    let compose = |map: MapProblem, text| map.after("--after", text, context);
                    let map = after.iter().map(String::as_str).try_fold(map.clone(), compose)?;
                    map.iterate(iterate, context)?.show(view, context)
                }))
            }
            Command::Bifurcations { input, period, kind } => {
                let kind = match kind {
                    Kind::Flip => Bifurcation::Flip,
                    Kind::Fold => Bifurcation::Fold,
                };
                let map = input.read(call)?;
                Ok(Inquiry::new(&map.problem().clone(), move |_: &Problem, context: &Context| {
                    map.bifurcations(kind, period, context)
                }))
            }
        }
    }
}
