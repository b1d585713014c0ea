//! Real curves and points in a plane, each in a style of its own.

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_real::{PlaneCurves, real_points};

use super::frame::{Frame, UNBOUNDED, label};
use crate::markup::escape;

/// The side of the plot in pixels.
const SIDE: f64 = 480.0;
/// The greatest degree of a curve that is drawn, and the greatest product of that and its terms.
const LIMITS: [usize; 2] = [200, 30_000];

/// An irreducible curve or a finite set, in a ring with two variables.
pub(crate) struct Figure {
    pub prime: Ideal,
    /// Attributes of its elements, such as a colour.
    pub style: String,
    /// The text that a pointer over it shows.
    pub title: String,
    pub mark: Mark,
}

/// How the points of a figure are shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Dot,
    /// As left out; a curve is dashed.
    Ring,
    /// As a dot with the title beside it.
    Named,
}

/// Some figures with their axes.
pub(crate) struct Plot {
    pub elements: String,
    pub size: [f64; 2],
    /// For each figure, why nothing is seen of it, in brackets after a space; or else no text.
    pub remarks: Vec<&'static str>,
}

/// The curve of a figure if it is one, and its real points that lie on no arc.
type Shape = (Option<PlaneCurves>, Vec<[f64; 2]>);

/// That of a figure, unless it is too large to draw.
fn shape(prime: &Ideal, context: &Context) -> Result<Option<Shape>> {
    let [f] = prime.generators() else { return Ok(Some((None, real_points(prime, context)?))) };
    if f.degree() as usize > LIMITS[0] || f.degree() as usize * f.len() > LIMITS[1] {
        return Ok(None);
    }
    let curve = PlaneCurves::new(prime.generators(), context)?;
    let points = curve.isolated_points(context.budget())?.into_iter().map(|own| own.1).collect();
    Ok(Some((Some(curve), points)))
}

/// Draws the figures in a window that holds their points, turns and singularities.
pub(crate) fn plot(names: [&str; 2], figures: &[Figure], context: &Context) -> Result<Plot> {
    let budget = context.budget();
    let shapes = budget.map(figures, |figure| shape(&figure.prime, context))?;
    let mut landmarks = Vec::new();
    for (curve, points) in shapes.iter().flatten() {
        landmarks.extend(points);
        if let Some(curve) = curve {
            landmarks.extend(curve.landmarks(budget)?);
        }
    }
    let frame = Frame::around(&landmarks, [UNBOUNDED; 2], SIDE);
    let (mut arcs, mut dots, mut remarks) = (String::new(), String::new(), Vec::new());
    for (Figure { style, title, mark, .. }, shape) in figures.iter().zip(&shapes) {
        let Some((curve, points)) = shape else {
            remarks.push(" (too large to draw)");
            continue;
        };
        let drawing = curve.as_ref().map(|own| own.draw(frame.ranges(), budget)).transpose()?;
        let path: String =
            drawing.iter().flat_map(|own| &own.arcs).map(|arc| frame.path(&arc.points)).collect();
        if !path.is_empty() {
            let title = escape(title);
            let style = format!(
                "{style}{}",
                if *mark == Mark::Ring { " stroke-dasharray=\"2 6\"" } else { "" }
            );
            arcs += &format!(
                "<path class=\"curve\" {style} d=\"{path}\"><title>{title}</title></path>\n"
            );
        }
        let class = if *mark == Mark::Ring { "example" } else { "point" };
        for &[x, y] in points {
            dots += &frame.dot([x, y], class, style, title);
            let beside = [frame.pixel(0, x) + 7.0, frame.pixel(1, y) - 7.0];
            dots.extend(
                (*mark == Mark::Named)
                    .then(|| label(beside, "start", "font-weight=\"bold\"", title)),
            );
        }
        remarks.push(match (path.is_empty(), points.is_empty(), curve) {
            (true, true, _) => " (no real point)",
            (true, false, Some(_)) => " (only isolated real points)",
            _ => "",
        });
    }
    let elements = frame.grid(names.map(Some)) + &arcs + &dots;
    Ok(Plot { elements, size: [frame.corner[0] + SIDE + 16.0, SIDE + 48.0], remarks })
}
