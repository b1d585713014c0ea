//! The jobs about an objective.

use dispgb_formula::Quantifier;
use dispgb_optimize::{Optimization, Optimum, Sense};
use dispgb_qe::SolutionSet;
use dispgb_write::present::optima::optima;
use dispgb_write::present::sets;

use crate::job::{common, drawn};
use crate::{Answer, Context, Format, InputError, Inquiry, Job, Problem, Result};

/// The least or the greatest value of the problem's objective. Without parameters, numbers have so many
/// significant `digits`.
pub fn optimize(problem: &Problem, digits: u32) -> Result<Inquiry> {
    crate::solutions::check_digits(digits)?;
    Ok(Inquiry::new(problem, Optimizing(problem.optimization()?, digits)))
}

/// All values that the problem's objective takes.
pub fn range(problem: &Problem) -> Result<Inquiry> {
    problem.optimization()?;
    Ok(Inquiry::new(problem, Ranging))
}

struct Optimizing(Optimization, u32);

impl Job for Optimizing {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(optima(problem, &self.0.finish(context)?, self.1, true)?.into())
    }

    fn partial(&self, problem: &Problem, _: &Context) -> Answer {
        optima(problem, &self.0.partial(), self.1, false)
            .map_or_else(|_| self.known(problem), Answer::from)
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((self.0.partial().len(), 1))
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        drawn(format, problem.ring().parameters().variables(), "parameters")
    }
}

struct Ranging;

impl Job for Ranging {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(sets::range(problem, &problem.range(context)?)?.into())
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((0, 1))
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        match format {
            Format::Svg => drawn(format, 1 + problem.ring().parameters().variables(), "names"),
            _ => common(format),
        }
    }
}

impl Problem {
    fn optimization(&self) -> Result<Optimization> {
        let question = self.question()?;
        let (unknowns, value) = question.objective(self.objective())?;
        let is_greatest = self.objective().is_some_and(|own| own.is_greatest);
        let sense = if is_greatest { Sense::Greatest } else { Sense::Least };
        Ok(Optimization::new(&question.system(), &unknowns, value, sense))
    }

    /// The least or the greatest value of the objective, on regions that partition the assumed set.
    ///
    /// ```
    /// use dispgb::{Context, Reader};
    ///
    /// let problem = Reader::new().programme().read_text("vars: x \n minimize: x^2 - 2*a*x")?;
    /// assert!(problem.find_optima(15, &Context::default())?.to_string().contains("value = -a^2"));
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn optima(&self, context: &Context) -> Result<Vec<Optimum>> {
        Ok(self.optimization()?.finish(context)?)
    }

    /// All values that the objective takes.
    pub fn range(&self, context: &Context) -> Result<SolutionSet> {
        let question = self.question()?;
        let (unknowns, value) = question.objective(self.objective())?;
        let mut query = question.system();
        query.free.retain(|v| !unknowns.contains(v));
        query.formula = query.formula.quantified(Quantifier::Exists, unknowns);
        Ok(dispgb_qe::solution_set(&query, &[value], context)?)
    }
}
