//! Real curves and points in a plane, each in a style of its own.

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_real::{PlaneCurves, real_points};

use super::frame::{Frame, UNBOUNDED};
use crate::markup::escape;

/// The side of the plot in pixels.
const SIDE: f64 = 480.0;
/// The greatest degree of a curve that is drawn, and the greatest product of that and its terms.
const LIMITS: [usize; 2] = [200, 30_000];

/// An irreducible curve or a finite set, in a ring with two variables.
pub(crate) struct Figure<'a> {
    pub prime: &'a Ideal,
    /// Attributes of its elements, such as a colour.
    pub style: String,
    /// The text that a pointer over it shows.
    pub title: String,
}

/// Some figures with their axes.
pub(crate) struct Sketch {
    pub elements: String,
    pub size: [f64; 2],
    /// For each figure, why nothing is seen of it, in brackets after a space; or else no text.
    pub remarks: Vec<&'static str>,
}

/// The curve of a figure if it is one and can be drawn, and its real points that lie on no arc.
fn shape(prime: &Ideal, context: &Context) -> Result<Option<(Option<PlaneCurves>, Vec<[f64; 2]>)>> {
    let [f] = prime.generators() else { return Ok(Some((None, real_points(prime, context)?))) };
    if f.degree() as usize > LIMITS[0] || f.degree() as usize * f.len() > LIMITS[1] {
        return Ok(None);
    }
    let curve = PlaneCurves::new(prime.generators(), context)?;
    let points = curve.isolated_points(context.budget())?.into_iter().map(|own| own.1).collect();
    Ok(Some((Some(curve), points)))
}

/// Draws the figures in a window that holds their points, turns and singularities.
pub(crate) fn sketch(names: [&str; 2], figures: &[Figure], context: &Context) -> Result<Sketch> {
    let budget = context.budget();
    let shapes = budget.map(figures, |figure| shape(figure.prime, context))?;
    let mut landmarks = Vec::new();
    for (curve, points) in shapes.iter().flatten() {
        landmarks.extend(points);
        if let Some(curve) = curve {
            landmarks.extend(curve.landmarks(budget)?);
        }
    }
    let frame = Frame::around(&landmarks, [UNBOUNDED; 2], SIDE);
    let (mut arcs, mut dots, mut remarks) = (String::new(), String::new(), Vec::new());
    for (Figure { style, title, .. }, shape) in figures.iter().zip(&shapes) {
        let Some((curve, points)) = shape else {
            remarks.push(" (too large to draw)");
            continue;
        };
        let drawing = curve.as_ref().map(|own| own.draw(frame.ranges, budget)).transpose()?;
        let path: String =
            drawing.iter().flat_map(|own| &own.arcs).map(|arc| frame.path(&arc.points)).collect();
        if !path.is_empty() {
            let title = escape(title);
            arcs += &format!(
                "<path class=\"curve\" {style} d=\"{path}\"><title>{title}</title></path>\n"
            );
        }
        dots.extend(points.iter().map(|&point| frame.dot(point, "point", style, title)));
        remarks.push(match (path.is_empty(), points.is_empty(), curve) {
            (true, true, _) => " (no real point)",
            (true, false, Some(_)) => " (only isolated real points)",
            _ => "",
        });
    }
    let elements = frame.axes(names.map(Some)) + &arcs + &dots;
    Ok(Sketch { elements, size: [frame.corner[0] + SIDE + 16.0, SIDE + 48.0], remarks })
}
