//! `qe`.

use clap::{Args, Subcommand};
use dispgb::{Field, Inquiry, Reader, Result, jobs};

use crate::args::Input;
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
}

#[derive(Debug, Args)]
pub struct Question {
    #[command(flatten)]
    input: Input,
    /// Give some of the free names values, such as a=1,b=2/3
    #[arg(long, value_name = "VALUES")]
    at: Option<String>,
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
                jobs::qe(&question.read(call, Reader::new().question())?, field)
            }
        }
    }
}
