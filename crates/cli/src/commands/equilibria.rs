//! `equilibria`.

use clap::Args;
use dispgb::{Inquiry, Reader, Result, jobs, limits};

use crate::args::{Input, Picture, Walk};
use crate::invocation::Invocation;

#[derive(Debug, Args)]
pub struct Equilibria {
    #[command(flatten)]
    input: Input,
    /// Give some of the parameters values, such as a=1,b=2/3; with all, list each equilibrium and its eigenvalues
    #[arg(long, value_name = "VALUES")]
    at: Option<String>,
    /// The significant digits of each number in that list
    #[arg(long, value_name = "N", default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..=limits::DIGITS as i64))]
    digits: u32,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    walk: Walk,
}

impl Equilibria {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        let plan = call.plan(&self.walk)?;
        let reader =
            self.at.or(plan.fixed()).iter().fold(Reader::new().flow(), |own, text| own.slice(text));
        self.picture.of(jobs::equilibria(&call.read(&self.input, reader)?, self.digits, &plan)?)
    }
}
