//! `qe` and `optimize`.

use clap::{Args, Subcommand};
use dispgb::{Field, Inquiry, Reader, Result, jobs, limits};

use crate::args::{Input, Picture};
use crate::invocation::Invocation;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// When a formula with "for all" and "there is" holds: quantifier elimination
    Qe {
        #[command(flatten)]
        question: Question,
        /// Let all names range over the complex numbers, and not over the real ones
        #[arg(long)]
        complex: bool,
    },
    /// The least or the greatest value of an expression, for all values of the parameters
    #[command(mut_arg("file", |file| file.required_unless_present_any(["minimize", "maximize"])))]
    Optimize {
        #[command(flatten)]
        question: Question,
        /// The expression to make least, in place of the file's objective
        #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
        minimize: Option<String>,
        /// The expression to make greatest
        #[arg(
            long,
            value_name = "EXPRESSION",
            allow_hyphen_values = true,
            conflicts_with = "minimize"
        )]
        maximize: Option<String>,
        /// Give the set of all values that the expression takes
        #[arg(long)]
        range: bool,
        /// The significant digits of each number, where no parameter is left
        #[arg(long, value_name = "N", default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..=limits::DIGITS as i64))]
        digits: u32,
    },
}

#[derive(Debug, Args)]
pub struct Question {
    #[command(flatten)]
    input: Input,
    /// Give some of the free names values, such as a=1,b=2/3
    #[arg(long, value_name = "VALUES")]
    at: Option<String>,
    #[command(flatten)]
    picture: Picture,
}

impl Question {
    fn read(&self, call: &Invocation, reader: Reader) -> Result<dispgb::Problem> {
        call.read(&self.input, self.at.iter().fold(reader, |reader, values| reader.slice(values)))
    }
}

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        match self {
            Command::Qe { question, complex } => {
                let field = if complex { Field::Complex } else { Field::Real };
                let problem = question.read(call, Reader::new().question())?;
                question.picture.of(jobs::qe(&problem, field)?)
            }
            Command::Optimize { question, minimize, maximize, range, digits } => {
                let given =
                    minimize.map(|text| (false, text)).or(maximize.map(|text| (true, text)));
                let reader = given
                    .iter()
                    .fold(Reader::new().programme(), |own, given| own.objective(given.0, &given.1));
                let problem = question.read(call, reader)?;
                question.picture.of(if range {
                    jobs::range(&problem)
                } else {
                    jobs::optimize(&problem, digits)
                }?)
            }
        }
    }
}
