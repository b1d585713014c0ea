//! Answers, which reach Python as text.

use dispgb::poly::{Order, ParametricRing, Ring};
use dispgb::spec::System;
use dispgb::write::View;
use dispgb::{Format, InputError, StoredResult};
use pyo3::prelude::*;

use crate::fault::Result;

/// What a job found.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Answer(pub dispgb::Answer);

#[pymethods]
impl Answer {
    /// The cases of a stored result, which does not hold the equations.
    #[staticmethod]
    fn of_cases(
        py: Python<'_>,
        text: &str,
        names: [Vec<String>; 2],
        orders: [String; 2],
        is_proved: bool,
    ) -> Result<Answer> {
        py.detach(|| {
            let stored = StoredResult::parse("the answer", text)?;
            let ring = |side: usize| match Order::from_name(&orders[side]) {
                Some(order) => Ok(Ring::new(&names[side], order)),
                None => Err(InputError::new(format!("`{}` is not an order", orders[side]))),
            };
            let ring = ParametricRing::new(&ring(0)?, &ring(1)?);
            let problem = dispgb::Problem::from(System::new(&ring, Vec::new()));
            let cases = stored.cases(&problem)?.into_iter().map(|stored| stored.case).collect();
            let mut document = dispgb::Document::new(&problem).with_cases(cases);
            if !stored.is_complete() {
                document = document.with_open(stored.open(&problem)?);
            }
            Ok(Answer(if is_proved { document } else { document.unproved() }.into()))
        })
    }

    fn render(&self, py: Python<'_>, format: &str) -> Result<String> {
        let Some(format) = Format::from_name(format) else {
            let known = Format::all().map(Format::name).collect::<Vec<_>>().join(", ");
            let error = InputError::new(format!("`{format}` is not a format"));
            return Err(error.with_help(format!("the formats are {known}")).into());
        };
        py.detach(|| Ok(self.0.render(format)?))
    }

    fn viewed(&self, window: &str, logs: &str, shown: &str) -> Result<Answer> {
        let view = View::new(window, logs, shown)?;
        self.0.problem().map_or(Ok(()), |problem| view.check(problem))?;
        Ok(Answer(self.0.clone().viewed(view)))
    }

    fn is_complete(&self) -> bool {
        self.0.is_complete()
    }
}
