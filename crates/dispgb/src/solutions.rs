//! The solutions themselves, their number, and the rank of a matrix.

use std::sync::OnceLock;

use dispgb_arith::Rational;
use dispgb_count::{Count, Counting, Kernel, Partition, Ranking, RealCounting, RealCounts};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_problem::{InputError, shorten};
use dispgb_read::{Scope, Table};
use dispgb_roots::{Field, Formulas, Options, Solver};
use dispgb_spec::System;

use crate::{Case, Context, Error, Problem, Result, limits};

/// Points for a [`Solver`], with the places that they were read from.
#[derive(Clone, Debug)]
pub struct Points {
    table: Table,
    /// The values of the parameters that head no column.
    fixed: Vec<Rational>,
    /// For each parameter, its place among the columns and then those values.
    places: Vec<usize>,
    /// The same for the angles that the solver measures, and their names.
    angles: Vec<usize>,
    measured: Vec<String>,
    rows: OnceLock<Vec<Vec<Rational>>>,
}

/// Reads a value for each of some names, from a text such as `a=1, b=2/3`.
fn values(names: &[String], text: &str) -> Result<Vec<Rational>> {
    Ok(Scope::new(&Ring::new(names, Order::Lex)).point("--at", text)?)
}

pub(crate) fn check_digits(digits: u32) -> Result<()> {
    if !(1..=limits::DIGITS).contains(&(digits as usize)) {
        return Err(
            InputError::new(format!("the digits must be from 1 to {}", limits::DIGITS)).into()
        );
    }
    Ok(())
}

impl Points {
    /// Reads one point such as `a=1, b=2/3`.
    pub fn one(solver: &Solver, text: &str) -> Result<Vec<Rational>> {
        values(&solver.parameters(), text)
    }

    /// Reads a table with names of parameters as its header. `origin` names it in errors, and `fixed`
    /// gives the other parameters their values, as in `l=1`.
    pub fn read(solver: &Solver, origin: &str, text: &str, fixed: Option<&str>) -> Result<Points> {
        let angles = Vec::from_iter(solver.given_angles().map(|angle| angle.name.clone()));
        let table = Table::with_angles(
            origin,
            text,
            &[&angles[..], &solver.parameters()].concat(),
            &angles,
        )?;
        let is_fixed = |name: &&String| {
            fixed.is_some_and(|text| {
                text.split([',', ';']).any(|own| own.split('=').next().map(str::trim) == Some(name))
            })
        };
        let fixed_angles = Vec::from_iter(
            angles.iter().filter(is_fixed).filter(|own| !table.names().contains(own)).cloned(),
        );
        let solver = solver.measuring(&[table.names(), &fixed_angles].concat());
        let (names, measured) = (solver.parameters(), solver.measured());
        if let Some(name) =
            table.names().iter().find(|own| !names.contains(own) && !measured.contains(own))
        {
            let error =
                InputError::new(format!("`{}` has a column, and so has its angle", shorten(name)));
            return Err(table.place(None, error).into());
        }
        let others: Vec<String> = names
            .iter()
            .filter(|name| !table.names().contains(name))
            .chain(&fixed_angles)
            .cloned()
            .collect();
        if let (Some(name), None) = (others.first(), fixed) {
            let full = solver.problem().ring().full();
            let angle = solver.given_angles().find(|own| {
                full.name(own.sine) == **name
                    && others.contains(&full.name(own.cosine).into_owned())
            });
            let name = angle.map_or(name, |angle| &angle.name);
            let error = InputError::new(format!("no column is headed by `{}`", shorten(name)));
            return Err(table
                .place(
                    None,
                    error.with_help(format!("add one, or give one value with `--at {name}=1`")),
                )
                .into());
        }
        let fixed = values(&others, fixed.unwrap_or_default())?;
        let given = [table.names(), &others].concat();
        let places: Vec<usize> =
            names.iter().filter_map(|name| given.iter().position(|own| own == name)).collect();
        let angles =
            measured.iter().filter_map(|name| given.iter().position(|own| own == name)).collect();
        Ok(Points { table, fixed, places, angles, measured, rows: OnceLock::new() })
    }

    /// The solver for these points, which differs if a column has an angle.
    pub fn solver(&self, solver: &Solver) -> Solver {
        solver.measuring(&self.measured)
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.table.len()
    }

    /// One point, which is read only now.
    pub(crate) fn row(&self, index: usize) -> Vec<Rational> {
        let values = [&self.table.row(index)[..], &self.fixed].concat();
        let size = |&column: &usize| match column < self.table.names().len()
            && self.table.is_turn(index, column)
        {
            true => [Rational::ZERO, values[column].clone()],
            false => [values[column].clone(), Rational::ZERO],
        };
        self.places
            .iter()
            .map(|&place| values[place].clone())
            .chain(self.angles.iter().flat_map(size))
            .collect()
    }

    /// Each point, as [`Points::solver`] takes it.
    pub fn rows(&self) -> &[Vec<Rational>] {
        self.rows.get_or_init(|| (0..self.count()).map(|index| self.row(index)).collect())
    }

    /// The columns that are not used.
    pub fn warnings(&self) -> &[InputError] {
        self.table.warnings()
    }

    /// Puts a fault of the input at the row of a point.
    pub(crate) fn place(&self, row: usize, error: Error) -> Error {
        match error {
            Error::Input(error) => self.table.place(Some(row), error).into(),
            other => other,
        }
    }
}

impl Problem {
    /// The region of each number of distinct complex solutions.
    pub fn count(&self, context: &Context) -> Result<Partition<Count>> {
        Ok(Counting::new(self.complex_system()?).finish(context)?)
    }

    /// The region of each number of distinct real solutions that meet the inequalities. With `codim`,
    /// walls of a greater codimension are left open.
    ///
    /// ```
    /// use dispgb::count::Count;
    /// use dispgb::{Context, Problem};
    ///
    /// let (problem, context) = ("vars: x \n x^2 = a \n x > 1".parse::<Problem>()?, Context::default());
    /// let counts = problem.count_real(None, &context)?;
    /// assert_eq!(counts.at(&problem.point("a=2")?, context.budget())?, Some(Count::Finite(1)));
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn count_real(&self, codim: Option<usize>, context: &Context) -> Result<RealCounts> {
        Ok(self.real_counting(codim)?.finish(context)?)
    }

    pub(crate) fn real_counting(&self, codim: Option<usize>) -> Result<RealCounting> {
        if self.roots().iter().any(|root| root.is_imaginary_unit()) {
            let error =
                InputError::new("a count of real solutions has no place for the imaginary unit");
            return Err(error
                .with_help("write the real and the imaginary part as two equations")
                .into());
        }
        Ok(RealCounting::new(self, codim)?)
    }

    /// The cases of [`Problem::solve`], each with its formulas. They take no account of inequalities.
    pub fn formulas(&self, context: &Context) -> Result<Vec<(Case, Formulas)>> {
        self.refuse_formula()?;
        let cases = dispgb_cgs::solve(self.system(), context)?;
        let formulas = self.formulas_of(&cases, Options::default(), context)?;
        Ok(cases.into_iter().zip(formulas).collect())
    }

    pub(crate) fn formulas_of(
        &self,
        cases: &[Case],
        options: Options,
        context: &Context,
    ) -> Result<Vec<Formulas>> {
        Ok(context.budget().map(cases, |case| Formulas::solving(case, self, options, context))?)
    }

    /// What gives the solutions at any point to `digits` significant digits.
    ///
    /// ```
    /// use dispgb::{Context, Field, Points, Problem};
    ///
    /// let solver = "vars: x \n x^2 = a".parse::<Problem>()?.solver(Field::Real, 5)?;
    /// let found = solver.solve(&Points::one(&solver, "a=2")?, &Context::default())?;
    /// assert_eq!(found.unwrap()[1].values[0].real.to_string(), "1.4142");
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn solver(&self, field: Field, digits: u32) -> Result<Solver> {
        self.refuse_formula()?;
        check_digits(digits)?;
        Ok(Solver::new(self, field, digits))
    }

    /// The error for an option that only solutions as numbers have.
    pub fn needs_point(&self, option: &str) -> InputError {
        let names = Solver::new(self, Field::Complex, 1).parameters().join(", ");
        InputError::new(format!("`{option}` is for solutions as numbers")).with_help(
            match &*names {
                "" => "leave out `--formulas`".to_owned(),
                _ => format!("give values to {names} with `--at` or `--at-file`"),
            },
        )
    }

    /// The region of each rank of the matrix whose rows are the equations, as
    /// [`read_matrix`](dispgb_read::Reader::read_matrix) gives them.
    ///
    /// ```
    /// use dispgb::{Context, Problem, Reader};
    ///
    /// let matrix = Problem::from(Reader::new().read_matrix("m", "[a 1; 1 a]")?);
    /// assert_eq!(matrix.ranks(&Context::default())?.regions.len(), 2);
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn ranks(&self, context: &Context) -> Result<Partition<usize>> {
        Ok(Ranking::new(self.matrix_system()?).finish(context)?)
    }

    /// Bases of the null space of that matrix, on regions that partition the assumed set.
    pub fn kernels(&self, context: &Context) -> Result<Vec<Kernel>> {
        Ok(Ranking::new(self.matrix_system()?).kernels(context)?)
    }

    pub(crate) fn matrix_system(&self) -> Result<&System> {
        let is_row =
            |f: &Poly| self.ring().coefficients(f).all(|(m, _)| m.iter().sum::<u32>() == 1);
        if !self.system().equations().iter().all(is_row) || !self.system().inequations().is_empty()
        {
            return Err(InputError::new(
                "the equations are not the rows of a matrix: each must be linear and homogeneous",
            )
            .into());
        }
        Ok(self.complex_system()?)
    }
}
