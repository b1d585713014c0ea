//! The jobs about formulas over the reals.

use dispgb_arith::Rational;
use dispgb_formula::Formula;
use dispgb_problem::Question;
use dispgb_qe::{Eliminated, Elimination, SolutionSet};
use dispgb_roots::{Field, Solver};
use dispgb_write::present::{quantified, sets};

use crate::job::drawn;
use crate::{
    Answer, Budget, Context, Finding, Format, InputError, Inquiry, Job, Plan, Problem, Result,
};

/// The work on the complex formulas that go with a set of real solutions.
const FORMULAS: u64 = 2_000_000_000;

/// The condition without quantifiers that is equivalent to the problem's formula over some field.
pub fn qe(problem: &Problem, field: Field) -> Result<Inquiry> {
    Ok(Inquiry::new(problem, Eliminating::new(problem, field)?))
}

/// All real solutions, for all real values of the parameters. With `has_cases`, programs also find the
/// `cases` of [`formulas`](super::formulas) in the answer, unless those take long.
pub fn solution_set(problem: &Problem, has_cases: bool) -> Result<Inquiry> {
    let other =
        (has_cases && problem.is_system()).then(|| super::formulas(problem, &Plan::default()));
    Ok(Inquiry::new(
        problem,
        Solving { question: problem.question()?, formulas: other.transpose()? },
    ))
}

/// The solutions at one point, which has a value for each of [`Solver::parameters`]. If they must be real
/// and the complex ones are infinitely many, the answer is their set.
pub fn roots(solver: Solver, point: Vec<Rational>) -> Inquiry {
    let numbers = Inquiry::roots(solver.clone(), point.clone());
    let problem = solver.problem();
    let has_unit = problem.roots().iter().any(|root| root.is_imaginary_unit());
    if has_unit || (solver.field() == Field::Complex && problem.inequalities().is_empty()) {
        return numbers;
    }
    let point = solver.parameters().into_iter().zip(point).collect();
    Inquiry::new(&numbers.problem().clone(), AtPoint { numbers, point })
}

struct Eliminating {
    question: Question,
    elimination: Elimination,
    field: Field,
}

impl Eliminating {
    fn new(problem: &Problem, field: Field) -> Result<Eliminating> {
        let question = problem.question()?;
        let elimination = match field {
            Field::Real => Elimination::new(&question.query()),
            _ => question.refuse_order().map(|()| Elimination::complex(&question.query()))?,
        };
        Ok(Eliminating { question, elimination, field })
    }

    fn answer(&self, problem: &Problem, found: &Eliminated) -> Result<Answer> {
        Ok(quantified::condition(problem, &self.question, found)?.into())
    }
}

impl Job for Eliminating {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        self.answer(problem, &self.elimination.finish(context)?)
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let found = self.answer(problem, &self.elimination.partial(context));
        found.expect("only a witness can fail, and a partial answer has none")
    }

    fn known(&self, problem: &Problem) -> Answer {
        self.partial(
            problem,
            &Context::new(Budget::new().with_time_limit(std::time::Duration::ZERO)),
        )
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some(self.elimination.progress())
    }

    fn admits(&self, _: &Problem, format: Format) -> std::result::Result<(), InputError> {
        match (format, self.field) {
            (Format::Smt2, Field::Real) => Ok(()),
            (Format::Smt2 | Format::Svg | Format::Csv, Field::Complex) => Err(InputError::new(
                format!("the format {} is for the real numbers", format.name()),
            )),
            _ => drawn(format, self.question.query().free.len(), "free names"),
        }
    }
}

struct Solving {
    question: Question,
    formulas: Option<Inquiry>,
}

impl Job for Solving {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let found = problem.solution_set(context)?;
        let formulas = |own: &Inquiry| {
            context.budget().attempt(FORMULAS, |budget| {
                own.finish(&context.with_budget(&budget.clone().with_threads(1))).map_err(|error| {
                    match error {
                        crate::Error::Compute(error) => error,
                        other => dispgb_ideal::Error::Failed(other.to_string()),
                    }
                })
            })
        };
        let other = self.formulas.as_ref().map(formulas).transpose()?.flatten();
        Ok(sets::solutions(problem, &self.question, &found, other.as_deref()).into())
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((0, 1))
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        match format {
            Format::Csv => Err(problem.needs_point("--format csv")),
            _ => drawn(format, self.question.system().free.len(), "names"),
        }
    }
}

struct AtPoint {
    numbers: Inquiry,
    point: Vec<(String, Rational)>,
}

impl Job for AtPoint {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let numbers = self.numbers.finish(context)?;
        if !matches!(numbers.finding(), Some(Finding::Roots(_, (_, None)))) {
            return Ok(numbers);
        }
        let question = problem.question()?;
        let place = |(name, value): &(String, Rational)| {
            Some((question.ring().index_of(name)?, value.clone()))
        };
        let (mut query, values) =
            (question.system(), Vec::from_iter(self.point.iter().filter_map(place)));
        for own in [&mut query.formula, &mut query.assumed] {
            *own = own.map(|atom| {
                Formula::sign(atom.poly.specialize(&values).into_numerator(), atom.signs)
            });
        }
        let found = dispgb_qe::solution_set(&query, &question.unknowns(), context)?;
        Ok(sets::solutions(problem, &question, &found, Some(&numbers)).into())
    }

    fn known(&self, problem: &Problem) -> Answer {
        self.numbers.job().known(problem)
    }

    fn progress(&self) -> Option<(usize, usize)> {
        self.numbers.job().progress()
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        match format {
            Format::Svg => {
                drawn(format, problem.question().map_or(0, |own| own.unknowns().len()), "unknowns")
            }
            _ => self.numbers.job().admits(problem, format),
        }
    }
}

impl Problem {
    /// The condition without quantifiers that is equivalent to the problem's formula over some field.
    ///
    /// ```
    /// use dispgb::{Context, Field, Reader};
    ///
    /// let problem = Reader::new().question().read_text("forall x: x^2 + k*x + 1 > 0")?;
    /// assert_eq!(problem.find_condition(Field::Real, &Context::default())?.to_string(), "-2 < k < 2\n");
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn condition(&self, field: Field, context: &Context) -> Result<Eliminated> {
        Ok(Eliminating::new(self, field)?.elimination.finish(context)?)
    }

    /// All real solutions, for all real values of the parameters, in the ring of the
    /// [question](crate::Formulation::question).
    pub fn solution_set(&self, context: &Context) -> Result<SolutionSet> {
        let question = self.question()?;
        Ok(dispgb_qe::solution_set(&question.system(), &question.unknowns(), context)?)
    }
}
