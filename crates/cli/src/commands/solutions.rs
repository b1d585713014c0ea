//! `roots`, `count` and `rank`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use dispgb::roots::Options;
use dispgb::{
    Field, Format, InputError, Inquiry, Plan, Points, Reader, Result, jobs, limits, read_text,
};

use crate::args::{Input, Picture, Walk};
use crate::invocation::Invocation;
use crate::rows::Rows;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The solutions: as formulas for each case, as real sets, or as certified numbers at a point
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
    /// Give the real solutions alone, be they points, intervals or regions
    #[arg(long)]
    real: bool,
    /// Give formulas at the point, or for a system without parameters, in place of numbers
    #[arg(long, conflicts_with_all = ["at_file", "digits", "real"])]
    formulas: bool,
    /// Give formulas, with Cardano's for the roots of a cubic
    #[arg(long, conflicts_with_all = ["at_file", "digits", "real"])]
    cubics: bool,
    /// The name of the function that --format c or --format numpy writes [default: solve]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    #[command(flatten)]
    walk: Walk,
}

#[derive(Debug, Args)]
pub struct Count {
    #[command(flatten)]
    input: Input,
    /// Count the real solutions that meet the inequalities, at real values of the parameters
    #[arg(long)]
    real: bool,
    #[command(flatten)]
    walk: Walk,
    /// Give some of the parameters values, such as l=1, for a slice of the answer
    #[arg(long, value_name = "VALUES")]
    at: Option<String>,
    #[command(flatten)]
    picture: Picture,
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
    #[command(flatten)]
    walk: Walk,
}

fn refuse_plan(plan: &Plan) -> Result<()> {
    let cause =
        "`--codim`, `--resume` and `--checkpoint` are for formulas, not for numbers or real sets";
    plan.is_default().then_some(()).ok_or_else(|| InputError::new(cause).into())
}

impl Roots {
    fn generate(&self, call: &Invocation) -> Result<Inquiry> {
        let has_more =
            self.at_file.is_some() || self.digits.is_some() || self.formulas || self.cubics;
        if has_more || !call.plan(&self.walk)?.is_default() {
            let error = InputError::new(
                "a generated solver gives all real solutions in doubles, at any point",
            );
            return Err(error
                .with_help("of the options of `roots` it takes `--name`, `--at` and `--real`")
                .into());
        }
        let reader = self.at.iter().fold(Reader::new(), |reader, values| reader.slice(values));
        jobs::generate(&call.read(&self.input, reader)?, self.name.as_deref().unwrap_or("solve"))
    }

    fn start(&self, call: &Invocation) -> Result<Inquiry> {
        if self.name.is_some() || matches!(call.options.format(), Format::C | Format::Numpy) {
            return self.generate(call);
        }
        // What is no whole rational point is put in as the problem is read. A table keeps what it can
        // as columns.
        let is_exact = |text: &String| {
            ["pi", "Pi", "π", "sqrt", "√", "°"].iter().any(|word| text.contains(word))
        };
        let plan = call.plan(&self.walk)?;
        let values = self.at.clone().filter(|text| self.at_file.is_none() || is_exact(text));
        let formulas = self.formulas || self.cubics;
        let put_in = if formulas { Reader::slice } else { Reader::at };
        let reader = values.or(plan.fixed()).as_deref().into_iter().fold(Reader::new(), put_in);
        let takes_formulas = !formulas && self.at_file.is_none() && self.digits.is_none();
        let problem =
            call.read(&self.input, if takes_formulas { reader.formulas() } else { reader })?;
        if !problem.is_system() {
            return refuse_plan(&plan).and_then(|()| jobs::solution_set(&problem, false));
        }
        let at = self.at.as_deref().filter(|_| problem.fixed().is_empty());
        let field = if self.real { Field::Real } else { Field::Complex };
        let solver = problem.solver(field, self.digits.unwrap_or(15))?;
        let has_point = self.at_file.is_some() || at.is_some() || solver.parameters().is_empty();
        let is_ordered = !problem.inequalities().is_empty() && plan.is_default();
        let is_set = !has_point && !formulas && (self.real || is_ordered);
        if !has_point && self.digits.is_some() {
            return Err(problem.needs_point("--digits").into());
        } else if !is_set && (formulas || !has_point) {
            return jobs::formulas_with(
                &problem,
                &plan,
                Options::default().with_cubics(self.cubics),
            );
        }
        refuse_plan(&plan)?;
        if is_set {
            return jobs::solution_set(&problem, !self.real);
        }
        let Some(file) = &self.at_file else {
            let point = Points::one(&solver, at.unwrap_or_default())?;
            return Ok(jobs::roots(solver, point));
        };
        call.protect(file)?;
        let (origin, text) = read_text(file)?;
        let points = Points::read(&solver, &origin, &text, at)?;
        call.start(points.warnings());
        let (rows, sink) = Rows::new(&points.solver(&solver), &call.options).unzip();
        rows.map(|rows| call.rows.set(rows));
        Ok(jobs::table(solver, points, sink))
    }
}

impl Count {
    fn start(&self, call: &Invocation) -> Result<Inquiry> {
        let plan = call.plan(&self.walk)?;
        let reader = self.at.clone().or(plan.fixed()).iter().fold(Reader::new(), |r, v| r.slice(v));
        match self.real {
            true => self
                .picture
                .of(jobs::count_real(&call.read(&self.input, reader.formulas())?, &plan)?),
            false => jobs::count(&call.read(&self.input, reader)?, &plan),
        }
    }
}

impl Rank {
    fn start(&self, call: &Invocation) -> Result<Inquiry> {
        let plan = call.plan(&self.walk)?;
        let reader = self.params.iter().fold(Reader::new(), |reader, text| reader.params(text));
        let reader = self.param_order.iter().fold(reader, |reader, text| reader.param_order(text));
        let reader = self.assume.iter().fold(reader, |reader, text| reader.assume(text));
        let (origin, text) = match &self.file {
            Some(file) => call.protect(file).and_then(|()| Ok(read_text(file)?))?,
            None => ("-e".to_owned(), self.matrix.clone().unwrap_or_default()),
        };
        let matrix = reader.read_matrix(&origin, &text)?;
        call.start(matrix.warnings());
        jobs::rank(&matrix.into(), self.kernel, &plan)
    }
}

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        match self {
            Command::Roots(roots) => roots.start(call),
            Command::Count(count) => count.start(call),
            Command::Rank(rank) => rank.start(call),
        }
    }
}
