//! Pictures in SVG: curves in a plane, loci, and real counts over one or two parameters.

mod figures;
mod frame;
mod legend;
mod line;
mod locus;
mod plane;

use dispgb_count::RealCounts;
use dispgb_ideal::Context;
use dispgb_locus::{Construction, Locus};
use dispgb_problem::{Formulation, Result};
pub(crate) use figures::{Figure, Mark, Plot, plot};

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

/// The picture of a real count with one or two parameters. One that was stopped is due at once, and has
/// none. Neither has a count with an irrational constant.
pub(crate) fn of_counts(problem: &Formulation, found: &RealCounts) -> Result<Option<Picture>> {
    let ((elements, size), title, caption) = match problem.ring().parameters().variables() {
        _ if found.is_stopped || problem.roots().iter().any(|root| root.exact) => return Ok(None),
        1 => (
            line::draw(problem, found, &Context::default())?,
            "The real solutions over the parameter",
            "Each colour is a count, and rings mark the examples. Above the line are the real solutions, one unknown at a time.",
        ),
        2 => (
            plane::draw(problem, found, &Context::default())?,
            "The real parameter plane",
            "Each colour is a count, and rings mark the examples. Narrow the assumptions to zoom in.",
        ),
        _ => return Ok(None),
    };
    Ok(Some(Picture { elements, size, title, caption }))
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
