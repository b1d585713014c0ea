//! Pictures in SVG: curves in a plane, loci, and labelled regions of one or two parameters.
//!
//! To draw regions, give each a [`Label`], and call [`Regions::picture`] with the document's view:
//!
//! ```text
//! let label = Label { text: "true".into(), colour: Some(1), pieces: &pieces, example: None };
//! Regions::new(parameters, vec![label]).picture("Where it holds", &document.view)
//! ```
//!
//! The other fields of [`Regions`] add to that: [`Curves::of_roots`] draws a value over a line, and
//! [`Regions::within`] keeps the window to the assumptions. [`Regions::csv`] gives the curves as numbers.

mod branches;
pub(crate) mod counts;
pub(crate) mod equilibria;
mod figures;
mod frame;
mod legend;
mod line;
mod locus;
mod plane;
mod regions;

use dispgb_count::RealCounts;
use dispgb_equilibria::Equilibria;
use dispgb_ideal::Context;
use dispgb_locus::{Construction, Locus};
use dispgb_problem::{Formulation, Result};
pub(crate) use figures::{Figure, Mark, Plot, plot};
#[allow(unused_imports, reason = "for the pictures of other commands")]
pub(crate) use regions::{Curves, Label, Regions};

use crate::View;

/// What a page's style sheet gives a picture, for one that stands alone.
const STYLE: &str = "<style>text{font:12px system-ui,sans-serif;fill:#1d2330}\
text[font-weight]{font-weight:bold;font-style:italic}.faint{fill:#5d6675}.rule{stroke:#d5dae3;fill:none}\
.edge{stroke:#5d6675;fill:none}.curve{stroke:currentColor;stroke-width:2.2;stroke-linecap:round;\
stroke-linejoin:round;fill:none}.point{fill:currentColor;stroke:#fff;stroke-width:1.5}\
.area{fill:currentColor;fill-opacity:.3}.example{fill:#fff;stroke:currentColor;stroke-width:2}\
.idle{stroke:currentColor;opacity:.35;fill:none}</style>\n\
<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n";

/// The elements of a picture, and its size.
pub(crate) struct Picture {
    elements: String,
    size: [f64; 2],
    pub title: &'static str,
    pub caption: &'static str,
}

/// The picture of a locus, if it lies in the plane.
pub(crate) fn of_locus(
    problem: &Formulation,
    found: &Locus,
    construction: Option<&Construction>,
) -> Result<Option<Picture>> {
    let (ring, fixed) =
        (problem.ring().parameters(), construction.map_or(&[][..], Construction::fixed_points));
    if found.tracer.len() != 2 || ring.variables() != 2 {
        return Ok(None);
    }
    let (elements, size) = locus::draw(ring, found, fixed, &Context::default())?;
    let caption = "Each colour is a kind. Rings mark the points that a component leaves out.";
    Ok(Some(Picture { elements, size, title: "The real components", caption }))
}

/// Whether a problem's parameters can be drawn. An irrational constant cannot.
fn is_drawable(problem: &Formulation) -> bool {
    !problem.roots().iter().any(|root| root.exact)
}

/// The regions of a real count. One that was stopped is due at once, and has no picture.
pub(crate) fn of_counts<'a>(
    problem: &'a Formulation,
    found: &'a RealCounts,
) -> Option<Regions<'a>> {
    (!found.is_stopped && is_drawable(problem)).then(|| counts::regions(problem, found))
}

/// The same for the equilibria of a flow.
pub(crate) fn of_equilibria<'a>(
    problem: Option<&'a Formulation>,
    found: &'a Equilibria,
) -> Result<Option<Regions<'a>>> {
    let problem = problem.filter(|own| !found.is_stopped && is_drawable(own));
    problem.map(|own| equilibria::regions(own, found)).transpose()
}

impl Regions<'_> {
    /// The picture, if there are one or two parameters.
    pub fn picture(&self, title: &'static str, view: &View) -> Result<Option<Picture>> {
        let ((elements, size), caption) = match self.ring.variables() {
            1 => (
                line::draw(self, view, &Context::default())?,
                "Each colour is a case, and the values above the picture are where something changes.",
            ),
            2 => (plane::draw(self, view, &Context::default())?, "Each colour is a case."),
            _ => return Ok(None),
        };
        Ok(Some(Picture { elements, size, title, caption }))
    }

    /// The curves of that picture as comma-separated values, if it has any.
    pub fn csv(&self, view: &View) -> Result<Option<String>> {
        match self.ring.variables() {
            1 => line::csv(self, view, &Context::default()),
            2 => plane::csv(self, view, &Context::default()).map(Some),
            _ => Ok(None),
        }
    }
}

impl Picture {
    /// An `svg` element, with a style of its own or for a page.
    pub fn svg(&self, stands_alone: bool) -> String {
        let Picture { elements, size: [width, height], title, .. } = self;
        // Programs other than browsers know no variables in styles.
        let plain = [
            ("style=\"--own:", "color=\""),
            ("\"var(--ink)", "\"#1d2330"),
            ("\"var(--own)", "\"currentColor"),
        ];
        let plain = plain.iter().filter(|_| stands_alone);
        let elements = plain.fold(elements.clone(), |text, (from, to)| text.replace(from, to));
        let (space, style) =
            if stands_alone { (" xmlns=\"http://www.w3.org/2000/svg\"", STYLE) } else { ("", "") };
        format!(
            "<svg{space} width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
             aria-label=\"{title}\">\n{style}{elements}</svg>\n"
        )
    }
}
