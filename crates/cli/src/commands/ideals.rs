//! The commands on the ideal of a problem, whose parameters count as further variables.

use clap::Subcommand;
use dispgb::commands::Operation;
use dispgb::poly::{Poly, RationalPoly};
use dispgb::{Answer, InputError, Result, Scope};

use crate::args::Input;
use crate::job::Job;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis in the product order
    Gb {
        #[command(flatten)]
        input: Input,
        /// Work over the field of the parameters, and say where the basis may fail
        #[arg(long)]
        generic: bool,
    },
    /// The elimination ideal
    Eliminate {
        #[command(flatten)]
        input: Input,
        /// The unknowns or parameters to eliminate; may be repeated
        #[arg(long, required = true, value_name = "NAMES")]
        drop: Vec<String>,
    },
    /// The saturation by an ideal
    Saturate {
        #[command(flatten)]
        input: Input,
        /// The generators of the ideal, such as "f, g"; repeat to saturate by several in turn
        #[arg(long, required = true, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
        by: Vec<String>,
    },
    /// The radical
    Radical(Input),
    /// The minimal primes over Q
    Primes(Input),
    /// The quotient by an ideal
    Quotient {
        #[command(flatten)]
        input: Input,
        /// The generators of the ideal; repeat to divide by several in turn
        #[arg(long, required = true, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
        by: Vec<String>,
    },
    /// The intersection with an ideal
    Intersect {
        #[command(flatten)]
        input: Input,
        /// The generators of the ideal; may be repeated
        #[arg(long, required = true, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
        with: Vec<String>,
    },
    /// Whether polynomials lie in the ideal, or in its radical
    Member {
        #[command(flatten)]
        input: Input,
        /// A polynomial or a list of them; may be repeated
        #[arg(long, required = true, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
        poly: Vec<String>,
        /// Ask about the radical
        #[arg(long)]
        radical: bool,
    },
    /// The quotients and the remainder on division by the equations as written
    Divide {
        #[command(flatten)]
        input: Input,
        /// The polynomial to divide
        #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
        poly: String,
    },
    /// The dimension and the degree
    #[command(visible_alias = "degree")]
    Dimension(Input),
}

type Read<T> = std::result::Result<T, InputError>;

/// The lists that an option was given. An empty one is more likely a slip than the zero ideal.
fn lists(scope: &mut Scope, option: &str, texts: &[String]) -> Read<Vec<Vec<RationalPoly>>> {
    let list = |text: &String| match scope.polynomials(option, text)? {
        polys if polys.is_empty() => Err(InputError::new(format!("`{option}` has no polynomial"))),
        polys => Ok(polys),
    };
    texts.iter().map(list).collect()
}

fn ideals(scope: &mut Scope, option: &str, texts: &[String]) -> Read<Vec<Vec<Poly>>> {
    let whole =
        |list: Vec<RationalPoly>| list.into_iter().map(RationalPoly::into_numerator).collect();
    Ok(lists(scope, option, texts)?.into_iter().map(whole).collect())
}

impl Command {
    fn input(&self) -> &Input {
        match self {
            Command::Gb { input, .. }
            | Command::Eliminate { input, .. }
            | Command::Saturate { input, .. }
            | Command::Quotient { input, .. }
            | Command::Intersect { input, .. }
            | Command::Member { input, .. }
            | Command::Divide { input, .. }
            | Command::Radical(input)
            | Command::Primes(input)
            | Command::Dimension(input) => input,
        }
    }

    fn operation(&self, scope: &mut Scope) -> Read<Operation> {
        Ok(match self {
            Command::Gb { generic: true, .. } => Operation::GenericBasis,
            Command::Gb { .. } => Operation::Basis,
            Command::Eliminate { drop, .. } => {
                Operation::Eliminate(scope.variables("--drop", &drop.join(", "))?)
            }
            Command::Saturate { by, .. } => Operation::Saturate(ideals(scope, "--by", by)?),
            Command::Quotient { by, .. } => Operation::Quotient(ideals(scope, "--by", by)?),
            Command::Intersect { with, .. } => Operation::Intersect(ideals(scope, "--with", with)?),
            Command::Member { poly, radical, .. } => {
                let polys = lists(scope, "--poly", poly)?.concat();
                if *radical { Operation::RadicalMember(polys) } else { Operation::Member(polys) }
            }
            Command::Divide { poly, .. } => Operation::Divide(scope.polynomial("--poly", poly)?),
            Command::Radical(_) => Operation::Radical,
            Command::Primes(_) => Operation::Primes,
            Command::Dimension(_) => Operation::Dimension,
        })
    }

    pub fn run(self, job: &Job) -> Result<Answer> {
        let problem = job.ideal(self.input())?;
        self.operation(&mut problem.scope())?.apply(&problem, job.context())
    }
}
