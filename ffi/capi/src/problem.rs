//! Problems, and reading them.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use dispgb::Reader;

use crate::arguments::{c_string, create, item, required, string};
use crate::status::{Result, Status, value};

/// A parametric system. Its variables are numbered from 0: the unknowns, then the parameters.
pub struct Problem {
    pub(crate) inner: dispgb::Problem,
    names: Vec<CString>,
    warnings: CString,
}

impl From<dispgb::Problem> for Problem {
    fn from(inner: dispgb::Problem) -> Problem {
        let names = inner.ring().full().names().into_iter().map(c_string).collect();
        let warnings: String = inner.warnings().iter().map(|w| format!("{w}\n")).collect();
        Problem { inner, names, warnings: c_string(warnings) }
    }
}

/// Reads the text of a problem file or of a Singular script.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_problem_parse(
    text: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Problem>>>>,
) -> Status {
    create(out, || Ok(unsafe { string(text, "text") }?.parse::<dispgb::Problem>()?.into()))
}

/// Reads a problem file or a Singular script, in any encoding. The path "-" is standard input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_problem_read(
    path: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Problem>>>>,
) -> Status {
    create(out, || Ok(dispgb::Problem::read(unsafe { string(path, "path") }?)?.into()))
}

/// Frees a problem.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_problem_free(problem: Option<Box<Problem>>) {
    drop(problem);
}

/// The number of unknowns.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_problem_unknown_count(problem: Option<&Problem>) -> usize {
    value(|| Ok(required(problem, "problem")?.inner.ring().unknowns().variables()))
}

/// The number of parameters.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_problem_parameter_count(problem: Option<&Problem>) -> usize {
    value(|| Ok(required(problem, "problem")?.inner.ring().parameters().variables()))
}

/// The name of a variable.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_problem_name(problem: Option<&Problem>, variable: usize) -> *const c_char {
    value(|| Ok(item(&required(problem, "problem")?.names, variable)?.as_ptr()))
}

/// Where the reader chose a reading that the writer may not have meant; most often "".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_problem_warnings(problem: Option<&Problem>) -> *const c_char {
    value(|| Ok(required(problem, "problem")?.warnings.as_ptr()))
}

/// Reads a text, with `values` such as "a=1, b=2" for some of its parameters, or "" for none.
pub(crate) unsafe fn sliced(
    reader: Reader,
    text: *const c_char,
    values: *const c_char,
) -> Result<dispgb::Problem> {
    let values = Some(unsafe { string(values, "values") }?).filter(|own| !own.is_empty());
    let reader = values.into_iter().fold(reader, Reader::slice);
    Ok(reader.read_text(unsafe { string(text, "text") }?)?)
}
