//! `roots`, `count` and `rank`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use dispgb::{
    Answer, Field, Format, InputError, Inquiry, Points, Problem, Reader, Result, limits, read_text,
};

use crate::args::Input;
use crate::job::Job;
use crate::output;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The solutions: as formulas for each case, or as certified numbers at a point
    Roots(Roots),
    /// Where there are how many distinct solutions, complex or real
    Count(Count),
    /// Where a matrix has which rank
    Rank(Rank),
}

#[derive(Debug, Args)]
pub struct Roots {
    #[command(flatten)]
    input: Input,
    /// Solve at this point, such as a=1,b=2/3; with only some values, give formulas in the rest, or take the rest from --at-file
    #[arg(long, value_name = "POINT")]
    at: Option<String>,
    /// Solve at each row of a table that has the parameters' names as its header
    #[arg(long, value_name = "POINTS.csv", value_hint = ValueHint::FilePath)]
    at_file: Option<PathBuf>,
    /// The significant digits of each number [default: 15]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=limits::DIGITS as i64))]
    digits: Option<u32>,
    /// Keep only the real solutions
    #[arg(long)]
    real: bool,
    /// Give formulas at the point, or for a system without parameters, in place of numbers
    #[arg(long, conflicts_with_all = ["at_file", "digits", "real"])]
    formulas: bool,
}

#[derive(Debug, Args)]
pub struct Count {
    #[command(flatten)]
    input: Input,
    /// Count the real solutions that meet the inequalities, at real values of the parameters
    #[arg(long)]
    pub real: bool,
    /// Stop at this codimension and leave the rest open; 0 gives the open regions and their walls
    #[arg(long, value_name = "K", requires = "real")]
    codim: Option<usize>,
    /// Give some of the parameters values, such as l=1, for a slice of the answer
    #[arg(long, value_name = "VALUES")]
    at: Option<String>,
}

#[derive(Debug, Args)]
pub struct Rank {
    /// The file with the matrix; - is standard input
    #[arg(required_unless_present = "matrix", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// The matrix itself, such as "[a 1; 1 a]", in place of a file
    #[arg(short = 'e', long, conflicts_with = "file")]
    matrix: Option<String>,
    /// Add a basis of the null space for each case
    #[arg(long)]
    kernel: bool,
    /// The parameters, greatest first [default: every name, sorted]
    #[arg(long, value_name = "NAMES")]
    params: Option<String>,
    /// The order in which conditions are printed [default: grevlex]
    #[arg(long, value_name = "ORDER")]
    param_order: Option<String>,
    /// Conditions on the parameters, such as "a != 0, b = 1 or a = 0"; may be repeated
    #[arg(long, value_name = "CONDITIONS", allow_hyphen_values = true)]
    assume: Vec<String>,
}

impl Roots {
    fn inquiry(&self, job: &Job) -> Result<Inquiry> {
        // What is no whole rational point is put in as the problem is read. A table keeps what it can
        // as columns.
        let is_exact =
            |text: &&str| ["pi", "Pi", "π", "sqrt", "√"].iter().any(|word| text.contains(word));
        let put_in = self.at.as_deref().filter(|text| self.at_file.is_none() || is_exact(text));
        let problem = match self.formulas {
            true => job.slice(&self.input, put_in)?,
            false => job.problem_at(&self.input, put_in)?,
        };
        let at = self.at.as_deref().filter(|_| problem.fixed().is_empty());
        let field = if self.real { Field::Real } else { Field::Complex };
        let solver = problem.solver(field, self.digits.unwrap_or(15))?;
        if let Some(file) = &self.at_file {
            job.protect(file)?;
            let (origin, text) = read_text(file)?;
            let points = Points::read(&solver, &origin, &text, at)?;
            points
                .warnings()
                .iter()
                .for_each(|warning| output::message(format_args!("warning: {warning}")));
            return Ok(Inquiry::table(solver, points));
        } else if !self.formulas && (at.is_some() || solver.parameters().is_empty()) {
            let point = Points::one(&solver, at.unwrap_or_default())?;
            return Ok(Inquiry::roots(solver, point));
        }
        let numerical = [
            (self.real, "--real"),
            (self.digits.is_some(), "--digits"),
            (job.format() == Format::Csv, "--format csv"),
        ];
        if let Some((_, option)) = numerical.iter().find(|(is_given, _)| *is_given) {
            let names = solver.parameters().join(", ");
            let help = match self.formulas {
                true => "leave out `--formulas`".to_owned(),
                false => format!(
                    "give values to {names} with `--at` or `--at-file`; `count --real` counts the real solutions for all values"
                ),
            };
            return Err(InputError::new(format!("`{option}` is for solutions as numbers"))
                .with_help(help)
                .into());
        }
        Ok(Inquiry::formulas(&problem))
    }
}

impl Count {
    fn inquiry(&self, job: &Job) -> Result<Inquiry> {
        let problem = job.slice(&self.input, self.at.as_deref())?;
        if !self.real {
            return Inquiry::count(&problem);
        }
        let parameters = problem.ring().parameters().variables();
        if job.format() == Format::Svg && !(1..=2).contains(&parameters) {
            let cause =
                format!("a picture shows one or two parameters, and there are {parameters}");
            let error = InputError::new(cause);
            let help = "give the others values with `--at`";
            return Err(if parameters > 2 { error.with_help(help) } else { error }.into());
        }
        Inquiry::count_real(&problem, self.codim)
    }
}

impl Rank {
    fn read(&self, job: &Job) -> Result<Problem> {
        let reader = self.params.iter().fold(Reader::new(), |reader, text| reader.params(text));
        let reader = self.param_order.iter().fold(reader, |reader, text| reader.param_order(text));
        let reader = self.assume.iter().fold(reader, |reader, text| reader.assume(text));
        let (origin, text) = match &self.file {
            Some(file) => job.protect(file).and_then(|()| Ok(read_text(file)?))?,
            None => ("-e".to_owned(), self.matrix.clone().unwrap_or_default()),
        };
        Ok(job.adopt(reader.read_matrix(&origin, &text)?.into()))
    }
}

impl Command {
    pub fn run(self, job: &Job) -> Result<Answer> {
        let inquiry = match self {
            Command::Roots(roots) => roots.inquiry(job)?,
            Command::Count(count) => count.inquiry(job)?,
            Command::Rank(rank) => Inquiry::rank(&rank.read(job)?, rank.kernel)?,
        };
        job.inquiry(inquiry).finish(job.context())
    }
}
