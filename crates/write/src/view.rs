//! What the user asks of a picture.

use dispgb_problem::{Formulation, InputError, shorten};

/// The window, the logarithmic axes and the unknowns of a picture. The default leaves all to the picture.
///
/// ```
/// assert!(dispgb_write::View::new("K=40..60, M=0..5e2", "K", "M").is_ok());
/// assert!(dispgb_write::View::new("K=0..60", "K", "").is_err());
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    ranges: Vec<(String, [f64; 2])>,
    logs: Vec<String>,
    pub(crate) shown: Vec<String>,
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn number(text: &str) -> Option<f64> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    let value = top.trim().parse::<f64>().ok()? / bottom.trim().parse::<f64>().ok()?;
    (value == 0.0 || (1e-100..1e100).contains(&value.abs())).then_some(value)
}

fn range(item: &str) -> Option<(String, [f64; 2])> {
    let (name, ends) = item.split_once('=')?;
    let (low, high) = ends.split_once("..").or_else(|| ends.split_once(':'))?;
    let (low, high) = (number(low)?, number(high)?);
    (high - low > 1e-9 * low.abs()).then(|| (name.trim().to_owned(), [low, high]))
}

impl View {
    /// Reads ranges such as `a=0..2, x=-1..1`, and two lists of names. Each text may be empty.
    pub fn new(window: &str, logs: &str, shown: &str) -> Result<View, InputError> {
        let names =
            |text| Vec::from_iter(items(text).flat_map(str::split_whitespace).map(Into::into));
        let mut view = View { ranges: Vec::new(), logs: names(logs), shown: names(shown) };
        for item in items(window) {
            let fault = |cause| InputError::new(format!("the window `{}` {cause}", shorten(item)));
            let (name, ends) = range(item).ok_or_else(|| {
                fault("is no range").with_help("write the lower end first, as in `K=40..60`")
            })?;
            if view.range(&name).is_some() {
                return Err(fault("is the second one of its axis"));
            } else if view.is_log(&name) && ends[0] <= 0.0 {
                return Err(fault("must be positive, since its axis is logarithmic"));
            }
            view.ranges.push((name, ends));
        }
        Ok(view)
    }

    /// Refuses a view with a name that is neither the problem's nor `value`.
    pub fn check(&self, problem: &Formulation) -> Result<(), InputError> {
        let mut names = problem.ring().full().names();
        names.extend(problem.angles().iter().map(|angle| angle.name.clone()));
        let mut own = self.ranges.iter().map(|own| &own.0).chain(&self.logs).chain(&self.shown);
        own.find(|name| !names.contains(name) && *name != "value").map_or(Ok(()), |name| {
            let error = InputError::new(format!("the picture has no axis `{}`", shorten(name)));
            Err(error.with_help(format!("its names are {}", shorten(&names.join(", ")))))
        })
    }

    pub(crate) fn range(&self, name: &str) -> Option<[f64; 2]> {
        self.ranges.iter().find(|own| own.0 == name).map(|own| own.1)
    }

    pub(crate) fn is_log(&self, name: &str) -> bool {
        self.logs.iter().any(|own| own == name)
    }
}
