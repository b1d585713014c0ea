//! Polynomial maps, read as problem files with one expression for each unknown.

use std::path::Path;

use dispgb_dynamics::{Bifurcation, Map};
use dispgb_poly::RationalPoly;
use dispgb_read::refuse_equations;
use dispgb_write::wording;

use crate::{Answer, Context, InputError, Problem, Reader, Result};

/// A polynomial map with the names that it was written in.
///
/// ```
/// use dispgb::MapProblem;
/// use dispgb::dynamics::Bifurcation;
///
/// let henon = MapProblem::parse(&dispgb::Reader::new(), "vars: x, y \n a - x^2 + b*y \n x")?;
/// let folds = henon.map().bifurcations(Bifurcation::Fold, 1, &dispgb::Context::default())?;
/// assert_eq!(folds.generators()[0].to_string(), "b^2 + 4*a - 2*b + 1");
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MapProblem {
    problem: Problem,
    map: Map,
}

/// What to show of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapView {
    /// Its components.
    Components,
    /// Their derivatives by the variable with this index.
    Derivative(usize),
    /// Its Jacobian matrix and the determinant.
    Jacobian,
}

impl MapProblem {
    /// Reads a file; `-` is standard input.
    pub fn read(reader: &Reader, path: &Path) -> Result<MapProblem> {
        let (origin, text) = crate::read_text(path)?;
        refuse_equations(&origin, &text)?;
        MapProblem::new(if path.is_file() {
            reader.components().read_file(path)?
        } else {
            reader.components().read_text(&text)?
        })
    }

    /// Reads the text of a file.
    pub fn parse(reader: &Reader, text: &str) -> Result<MapProblem> {
        refuse_equations("<input>", text)?;
        MapProblem::new(reader.components().read_text(text)?)
    }

    fn new(problem: Problem) -> Result<MapProblem> {
        problem.refuse_inequalities()?;
        if !problem.angles().is_empty() || !problem.roots().is_empty() {
            return Err(
                InputError::new("a map must be polynomial, with no angle and no root").into()
            );
        }
        if problem.has_assumptions() || !problem.system().inequations().is_empty() {
            let cause = "a map must be polynomial, with no name in a denominator and no assumption";
            return Err(InputError::new(cause).into());
        }
        Ok(MapProblem { map: map_of(&problem, problem.equations().to_vec())?, problem })
    }

    /// The problem, whose equations are the components as they were read.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// This map after another, whose components are read from a text that errors call `origin`.
    pub fn after(self, origin: &str, text: &str, context: &Context) -> Result<MapProblem> {
        refuse_equations(origin, text)?;
        let inner = map_of(&self.problem, self.problem.scope().polynomials(origin, text)?);
        let inner = inner.map_err(|error| error.at(origin, text, 0..text.len()))?;
        Ok(MapProblem { map: self.map.compose(&inner, context)?, ..self })
    }

    /// This map applied several times.
    pub fn iterate(self, times: u32, context: &Context) -> Result<MapProblem> {
        Ok(MapProblem { map: self.map.iterate(times, context)?, ..self })
    }

    /// The map or its derivatives, under the key `polynomials`. The Jacobian is under `jacobian`, by
    /// rows, and its determinant under `polynomials`.
    ///
    /// # Panics
    /// On a derivative by a variable that the ring lacks.
    pub fn show(&self, view: MapView, context: &Context) -> Result<Answer> {
        let problem = &self.problem;
        Ok(Answer::from(match view {
            MapView::Components => wording::maps::components(problem, &self.map),
            MapView::Derivative(variable) => {
                wording::maps::derivative(problem, variable, &self.map.derivative(variable))
            }
            MapView::Jacobian => {
                let matrix = self.map.jacobian();
                wording::maps::jacobian(problem, &matrix, &matrix.determinant(context)?)
            }
        })
        .found_under(context))
    }

    /// The ideal of the parameter values of a bifurcation under the key `polynomials`, and its minimal
    /// primes under `components`.
    pub fn bifurcations(
        &self,
        kind: Bifurcation,
        period: u32,
        context: &Context,
    ) -> Result<Answer> {
        let ideal = self.map.bifurcations(kind, period, context)?;
        let primes = ideal.minimal_primes(context)?;
        let document = wording::maps::bifurcations(&self.problem, kind, period, &ideal, &primes);
        Ok(Answer::from(document).found_under(context))
    }
}

fn map_of(problem: &Problem, parts: Vec<RationalPoly>) -> std::result::Result<Map, InputError> {
    Map::new(problem.ring(), parts).map_err(|error| {
        let unknowns = dispgb_problem::shorten(&problem.ring().unknowns().names().join(", "));
        InputError::new(error.to_string())
            .with_help(format!("give the images of {unknowns}, in order"))
    })
}
