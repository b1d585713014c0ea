//! Reading a problem.

use std::path::PathBuf;

use dispgb::{InputError, Reader, read_text};
use pyo3::prelude::*;

use crate::fault::Result;

/// A system or a matrix that was read.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Problem(pub dispgb::Problem);

/// The text of a file, or its path.
#[derive(FromPyObject)]
pub enum Source {
    Text(String),
    File(PathBuf),
}

/// Each option is its key, what errors call it, and its text.
fn reader(options: &[[String; 3]]) -> Result<Reader> {
    options.iter().try_fold(Reader::new(), |reader, [key, origin, text]| {
        let add = match key.as_str() {
            "vars" => Reader::vars,
            "params" => Reader::params,
            "order" => Reader::order,
            "param_order" => Reader::param_order,
            "assume" => Reader::assume,
            "imaginary" => Reader::imaginary,
            "at" => return Ok(reader.at(text)),
            "slice" => return Ok(reader.slice(text)),
            "flow" => return Ok(reader.flow()),
            "formulas" => return Ok(reader.formulas()),
            "question" => return Ok(reader.question()),
            "programme" => return Ok(reader.programme()),
            "minimize" | "maximize" => {
                return Ok(reader.objective(key == "maximize", text).called(origin));
            }
            "equation" => Reader::equation,
            _ => return Err(InputError::new(format!("there is no option `{key}`")).into()),
        };
        Ok(add(reader, text).called(origin))
    })
}

#[pymethods]
impl Problem {
    #[staticmethod]
    fn system(
        py: Python<'_>,
        source: Source,
        options: Vec<[String; 3]>,
        needs_unknowns: bool,
    ) -> Result<Problem> {
        py.detach(|| {
            let reader = reader(&options)?;
            let reader = if needs_unknowns { reader } else { reader.vars_optional() };
            Ok(Problem(match source {
                Source::Text(text) => reader.read_text(&text)?,
                Source::File(path) => reader.read_file(&path)?,
            }))
        })
    }

    #[staticmethod]
    fn matrix(py: Python<'_>, source: Source, options: Vec<[String; 3]>) -> Result<Problem> {
        py.detach(|| {
            let (origin, text) = match source {
                Source::Text(text) => ("matrix".to_owned(), text),
                Source::File(path) => read_text(&path)?,
            };
            Ok(Problem(reader(&options)?.read_matrix(&origin, &text)?.into()))
        })
    }

    /// The unknowns and the parameters as they were written: an angle for its sine and its cosine,
    /// and no root or constant angle.
    fn names(&self) -> [Vec<String>; 2] {
        let (problem, ring) = (&self.0, self.0.ring());
        let written = |variable: usize| {
            let mut angles = problem.angles().iter();
            match angles.find(|angle| [angle.sine, angle.cosine].contains(&variable)) {
                Some(angle) if problem.constant_angles().iter().any(|own| own.0 == *angle) => None,
                Some(angle) => (angle.sine == variable).then(|| angle.name.clone()),
                None if problem.roots().iter().any(|root| root.variable == variable) => None,
                None if problem
                    .objective()
                    .is_some_and(|own| own.name == ring.full().name(variable)) =>
                {
                    None
                }
                None => Some(ring.full().name(variable).into_owned()),
            }
        };
        let unknowns = ring.unknowns().variables();
        [0..unknowns, unknowns..ring.full().variables()]
            .map(|variables| variables.filter_map(written).collect())
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(ToString::to_string).collect()
    }

    /// Whether values took the places of some parameters.
    fn is_fixed(&self) -> bool {
        !self.0.fixed().is_empty()
    }

    fn has_inequalities(&self) -> bool {
        self.0.has_inequalities() || !self.0.is_system()
    }

    /// Whether an inequality selects among the solutions.
    fn has_filters(&self) -> bool {
        !self.0.inequalities().is_empty()
    }

    fn is_system(&self) -> bool {
        self.0.is_system()
    }
}
