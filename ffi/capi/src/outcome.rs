//! Results and their cases. What C walks is built when it is first asked for.

use std::collections::HashMap;
use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dispgb::locus::Locus;
use dispgb::write::View;
use dispgb::{Answer, Finding, Format};

use crate::arguments::{c_string, create, invalid, item, required, string};
use crate::component::Component;
use crate::poly::List;
use crate::region::Region;
use crate::status::{Result, Status, status, value};

/// What a computation found: cases, lists of polynomials under the keys of its JSON, or both.
pub struct Outcome {
    answer: Answer,
    cases: OnceLock<Vec<Case>>,
    open: OnceLock<Region>,
    components: OnceLock<Vec<Component>>,
    /// Entries are never removed, and what C points to does not move when a table grows.
    lists: Mutex<HashMap<String, Arc<[List]>>>,
    renderings: Mutex<HashMap<Format, CString>>,
}

/// A region of the parameter space, and the reduced Gröbner basis on it.
pub struct Case {
    dimension: i64,
    solutions: Option<CString>,
    lpp: List,
    sheaves: Vec<List>,
    region: Region,
}

impl From<Answer> for Outcome {
    fn from(answer: Answer) -> Outcome {
        let (cases, open, components, lists, renderings) = Default::default();
        Outcome { answer, cases, open, components, lists, renderings }
    }
}

impl Outcome {
    pub fn problem(&self) -> Result<&dispgb::Problem> {
        self.answer.problem().ok_or_else(|| invalid("this result has no polynomials"))
    }

    pub fn cases(&self) -> &[dispgb::Case] {
        self.answer.cases()
    }

    fn locus(&self) -> Option<&Locus> {
        match self.answer.finding() {
            Some(Finding::Locus(found, _)) => Some(found),
            _ => None,
        }
    }

    fn lists(&self, key: &str) -> Result<Arc<[List]>> {
        let mut known = self.lists.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(lists) = known.get(key) {
            return Ok(lists.clone());
        }
        let single = self.answer.polynomials(key).map(|polys| vec![polys.to_vec()]);
        let found = single.or_else(|| self.answer.lists(key).map(<[_]>::to_vec));
        let found = found.or_else(|| {
            let positions = self.locus().filter(|_| key == "left_out")?.left_out.iter();
            Some(positions.map(|prime| prime.iter().cloned().map(Into::into).collect()).collect())
        });
        let found =
            found.ok_or_else(|| invalid(format!("this result has nothing under {key:?}")))?;
        let ring = self.problem()?.ring();
        let lists = found.into_iter().map(|polys| List::new(ring, polys)).collect();
        Ok(known.entry(key.to_owned()).or_insert(lists).clone())
    }
}

impl Case {
    fn new(case: &dispgb::Case) -> Case {
        let ring = &case.ring;
        let product = |head: &Vec<u32>| ring.full().monomial(head).expect("it leads a polynomial");
        Case {
            dimension: case.dimension().map_or(-1, |dimension| dimension as i64),
            solutions: case.solutions().map(c_string),
            lpp: List::new(ring, case.lpp.iter().map(product)),
            sheaves: case.basis.iter().map(|sheaf| List::new(ring, sheaf.clone())).collect(),
            region: Region::new(ring, &case.region),
        }
    }
}

/// Frees a result, and everything that was taken from it.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_free(result: Option<Box<Outcome>>) {
    drop(result);
}

/// Whether the computation ran to its end.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_is_complete(result: Option<&Outcome>) -> bool {
    value(|| Ok(required(result, "result")?.answer.is_complete()))
}

/// A copy of a result whose picture has another view. `window` has ranges such as "K=40..60, x=0..1",
/// `logs` names the logarithmic axes, and `shown` the unknowns over one parameter. Each may be "".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_result_view(
    result: Option<&Outcome>,
    window: *const c_char,
    logs: *const c_char,
    shown: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    create(out, || {
        let result = required(result, "result")?;
        let view = unsafe {
            View::new(string(window, "window")?, string(logs, "logs")?, string(shown, "shown")?)
        }?;
        view.check(result.problem()?)?;
        Ok(result.answer.clone().viewed(view).into())
    })
}

/// Whether all its steps were proved: see dispgb_context_set_probable.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_is_proved(result: Option<&Outcome>) -> bool {
    value(|| Ok(required(result, "result")?.answer.is_proved()))
}

/// The region that a partial result leaves undecided. It has no pieces in a complete one.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_open(result: Option<&Outcome>) -> Option<&Region> {
    value(|| {
        let result = required(result, "result")?;
        let ring = result.problem()?.ring();
        Ok(Some(result.open.get_or_init(|| Region::new(ring, result.answer.open()))))
    })
}

/// The result as the program prints it in a format, such as "json", "text" or "latex".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_result_render(
    result: Option<&Outcome>,
    format: *const c_char,
) -> *const c_char {
    value(|| {
        let (result, name) = (required(result, "result")?, unsafe { string(format, "format") }?);
        let format =
            Format::from_name(name).ok_or_else(|| invalid(format!("{name:?} is not a format")))?;
        let mut known = result.renderings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(text) = known.get(&format) {
            return Ok(text.as_ptr());
        }
        Ok(known.entry(format).or_insert(c_string(result.answer.render(format)?)).as_ptr())
    })
}

/// The result in JSON.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_json(result: Option<&Outcome>) -> *const c_char {
    // SAFETY: the format is a C string.
    unsafe { dispgb_result_render(result, c"json".as_ptr()) }
}

/// The number of lists under a key: one under "polynomials", any number under "components".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_result_list_count(
    result: Option<&Outcome>,
    key: *const c_char,
) -> usize {
    value(|| Ok(required(result, "result")?.lists(unsafe { string(key, "key") }?)?.len()))
}

/// One of the lists under a key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_result_list(
    result: Option<&Outcome>,
    key: *const c_char,
    index: usize,
) -> *const List {
    value(|| {
        let lists = required(result, "result")?.lists(unsafe { string(key, "key") }?)?;
        item(&lists, index).map(std::ptr::from_ref)
    })
}

/// The number of cases.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_case_count(result: Option<&Outcome>) -> usize {
    value(|| Ok(required(result, "result")?.answer.cases().len()))
}

/// One case.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_case(result: Option<&Outcome>, index: usize) -> Option<&Case> {
    value(|| {
        let result = required(result, "result")?;
        let cases =
            result.cases.get_or_init(|| result.answer.cases().iter().map(Case::new).collect());
        item(cases, index).map(Some)
    })
}

/// The number of components of a locus or an envelope.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_component_count(result: Option<&Outcome>) -> usize {
    value(|| Ok(required(result, "result")?.locus().map_or(0, |found| found.components.len())))
}

/// One of those components.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_result_component(
    result: Option<&Outcome>,
    index: usize,
) -> Option<&Component> {
    value(|| {
        let result = required(result, "result")?;
        let (ring, found) =
            (result.problem()?.ring(), result.locus().map_or(&[][..], |own| &own.components));
        item(
            result
                .components
                .get_or_init(|| found.iter().map(|own| Component::new(ring, own)).collect()),
            index,
        )
        .map(Some)
    })
}

/// The index of the case of a point, such as "a=1, b=2/3".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_result_find_case(
    result: Option<&Outcome>,
    point: *const c_char,
    out: Option<&mut MaybeUninit<usize>>,
) -> Status {
    status(|| {
        let result = required(result, "result")?;
        let point = result.problem()?.point(unsafe { string(point, "point") }?)?;
        required(out, "out")?.write(result.answer.at(&point)?.case);
        Ok(())
    })
}

/// The dimension of the solution set; -1 if it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_case_dimension(one_case: Option<&Case>) -> i64 {
    value(|| Ok(required(one_case, "one_case")?.dimension))
}

/// The number of solutions with multiplicity, in decimal; NULL if there are infinitely many.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_case_solutions(one_case: Option<&Case>) -> *const c_char {
    value(|| {
        let solutions = required(one_case, "one_case")?.solutions.as_ref();
        Ok(solutions.map_or(std::ptr::null(), |number| number.as_ptr()))
    })
}

/// The leading power products of the basis: just 1 for no solution, none if every point is one.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_case_lpp(one_case: Option<&Case>) -> Option<&List> {
    value(|| Ok(Some(&required(one_case, "one_case")?.lpp)))
}

/// The number of sheaves, which is that of the leading power products.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_case_sheaf_count(one_case: Option<&Case>) -> usize {
    value(|| Ok(required(one_case, "one_case")?.sheaves.len()))
}

/// One element of the basis. At each point of the region, each member of the list becomes zero or a
/// multiple of that element, and not all become zero.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_case_sheaf(one_case: Option<&Case>, index: usize) -> Option<&List> {
    value(|| item(&required(one_case, "one_case")?.sheaves, index).map(Some))
}

/// The region of a case.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_case_region(one_case: Option<&Case>) -> Option<&Region> {
    value(|| Ok(Some(&required(one_case, "one_case")?.region)))
}
