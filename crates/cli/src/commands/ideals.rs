//! The commands on the ideal of a problem, whose parameters count as further variables.

use clap::Subcommand;
use dispgb::commands::Operation;
use dispgb::{Inquiry, Reader, Result};

use crate::args::Input;
use crate::invocation::Invocation;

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

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        let (input, name, option, texts) = match self {
            Command::Gb { input, generic: true } => (input, "generic", "", vec![]),
            Command::Gb { input, .. } => (input, "gb", "", vec![]),
            Command::Eliminate { input, drop } => (input, "eliminate", "--drop", drop),
            Command::Saturate { input, by } => (input, "saturate", "--by", by),
            Command::Quotient { input, by } => (input, "quotient", "--by", by),
            Command::Intersect { input, with } => (input, "intersect", "--with", with),
            Command::Member { input, poly, radical: true } => {
                (input, "radical_member", "--poly", poly)
            }
            Command::Member { input, poly, .. } => (input, "member", "--poly", poly),
            Command::Divide { input, poly } => (input, "divide", "--poly", vec![poly]),
            Command::Radical(input) => (input, "radical", "", vec![]),
            Command::Primes(input) => (input, "primes", "", vec![]),
            Command::Dimension(input) => (input, "dimension", "", vec![]),
        };
        // Where no unknowns are declared, every name that is not a parameter is one.
        let problem = call.read(&input, Reader::new().vars_optional())?;
        Ok(Operation::read(&problem, name, option, &texts)?.about(&problem))
    }
}
