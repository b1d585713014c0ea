//! The library's errors as Python's exceptions.

use pyo3::PyErr;

pyo3::import_exception!(dispgb._errors, InputError);
pyo3::import_exception!(dispgb._errors, ComputationError);

/// An error on its way to Python.
pub struct Fault(dispgb::Error);

pub type Result<T> = std::result::Result<T, Fault>;

impl<E: Into<dispgb::Error>> From<E> for Fault {
    fn from(error: E) -> Fault {
        Fault(error.into())
    }
}

impl From<Fault> for PyErr {
    fn from(Fault(error): Fault) -> PyErr {
        match error {
            dispgb::Error::Input(error) => {
                let origin = error.origin().map(str::to_owned);
                InputError::new_err((error.to_string(), origin, error.line(), error.column()))
            }
            other => ComputationError::new_err(other.to_string()),
        }
    }
}
