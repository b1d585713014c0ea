//! The real curves and points that separate the cases in a plane of two parameters.

use dispgb_ideal::{Context, Result};
use dispgb_poly::Ring;

use super::mathml::{escape, math};
use super::palette::colour;
use super::roots::Curve;
use super::varieties::Variety;
use crate::formula::Formula;

/// The side of the plot in pixels, and the room around it.
const SIDE: f64 = 480.0;
const MARGIN: f64 = 56.0;
/// The cells along a side in which curves are traced.
const CELLS: usize = 240;

/// A variety with its curve and some points on that, or with just its real points.
type Shape<'a> = (&'a Variety, Option<Curve>, Vec<[f64; 2]>);

/// The range of each axis.
#[derive(Clone, Copy)]
struct Window([(f64, f64); 2]);

impl Window {
    /// A window around the origin and some points, with one scale where their spreads are alike.
    fn around(points: &[[f64; 2]]) -> Window {
        let range = |axis: usize| {
            let values = points.iter().map(|point| point[axis]).filter(|value| value.abs() < 1e15);
            values.fold((0.0_f64, 0.0_f64), |(low, high), value| (low.min(value), high.max(value)))
        };
        let ranges = [range(0), range(1)];
        let spreads = ranges.map(|(low, high)| high - low);
        let widest = spreads[0].max(spreads[1]);
        Window([0, 1].map(|axis| {
            let own = if spreads[axis] > 1e-12 && spreads[axis] < widest / 8.0 {
                spreads[axis]
            } else {
                widest
            };
            let half = if own < 1e-12 {
                3.0
            } else if own < 0.1 {
                own
            } else {
                (0.8 * own).max(2.0)
            };
            let middle = f64::midpoint(ranges[axis].0, ranges[axis].1);
            (middle - half, middle + half)
        }))
    }

    fn pixel(self, axis: usize, value: f64) -> f64 {
        let share = (value - self.0[axis].0) / (self.0[axis].1 - self.0[axis].0);
        if axis == 0 { MARGIN + SIDE * share } else { 8.0 + SIDE * (1.0 - share) }
    }

    /// The grid is slightly off round numbers, where a curve would run through its corners.
    fn grid(self, axis: usize, index: f64) -> f64 {
        let (low, high) = self.0[axis];
        low + (high - low) * (index + [0.0173, 0.0311][axis]) / CELLS as f64
    }

    /// Round values along an axis, with their labels.
    fn ticks(self, axis: usize) -> Vec<(f64, String)> {
        let (low, high) = self.0[axis];
        let power = ((high - low) / 8.0).log10().floor();
        let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10_f64.powf(power));
        let step = steps.into_iter().find(|step| (high - low) / step <= 8.0).unwrap_or(steps[3]);
        let tick = |index: i64| {
            let value = index as f64 * step;
            let label = match -(step * 1.01).log10().floor() as i32 {
                _ if index == 0 => "0".to_owned(),
                decimals @ -3..=3 => format!("{value:.*}", decimals.max(0) as usize),
                _ => format!("{value:.1e}"),
            };
            (value, label.replace('-', "−"))
        };
        ((low / step).ceil() as i64..=(high / step).floor() as i64).map(tick).collect()
    }
}

/// The real points of a variety of dimension 0.
fn real_points(variety: &Variety, context: &Context) -> Result<Vec<[f64; 2]>> {
    let coordinates = |axis: usize| -> Result<Vec<f64>> {
        let projection = variety.ideal.eliminate(&[1 - axis], context)?;
        Ok(projection.generators().first().map_or(Vec::new(), |f| Curve::new(f).roots(axis, 0.0)))
    };
    let (xs, ys) = (coordinates(0)?, coordinates(1)?);
    let curves: Vec<Curve> = variety.ideal.generators().iter().map(Curve::new).collect();
    let pairs = xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y]));
    Ok(pairs.filter(|&point| curves.iter().all(|curve| curve.passes_through(point))).collect())
}

/// Some points of a curve that show where it lies: on the axes, or else on a far vertical line.
fn landmarks(curve: &Curve) -> Vec<[f64; 2]> {
    let vertical = |x: f64| curve.roots(1, x).into_iter().map(move |y| [x, y]);
    let mut points: Vec<[f64; 2]> = curve.roots(0, 0.0).into_iter().map(|x| [x, 0.0]).collect();
    points.extend(vertical(0.0));
    for step in 1..=200 {
        if !points.is_empty() {
            break;
        }
        let x = if step <= 100 { f64::from(step) / 2.0 } else { 50.0 * 1.1_f64.powi(step - 100) };
        points.extend(vertical(x).chain(vertical(-x)));
    }
    points
}

/// The path of a curve by marching squares. An irreducible polynomial changes sign across every
/// real arc of its curve.
fn trace(curve: &Curve, window: Window) -> String {
    let at = |i: f64, j: f64| [window.grid(0, i), window.grid(1, j)];
    let column = |i: usize| (0..=CELLS).map(|j| curve.value(at(i as f64, j as f64))).collect();
    let values: Vec<Vec<f64>> = (0..=CELLS).map(column).collect();
    let mut path = String::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)];
        let crossing = |side: &[(usize, usize)]| {
            let [(i, j), (k, l)] = [side[0], side[1]];
            let share = values[i][j] / (values[i][j] - values[k][l]);
            ((values[i][j] > 0.0) != (values[k][l] > 0.0) && share.is_finite()).then(|| {
                let between = |a: usize, b: usize| a as f64 + share * (b as f64 - a as f64);
                let [x, y] = at(between(i, k), between(j, l));
                format!("{:.1} {:.1}", window.pixel(0, x), window.pixel(1, y))
            })
        };
        let crossings: Vec<String> = corners.windows(2).filter_map(crossing).collect();
        path.extend(crossings.chunks_exact(2).map(|ends| format!("M{}L{}", ends[0], ends[1])));
    }
    path
}

fn axes(ring: &Ring, window: Window) -> String {
    let (right, bottom) = (MARGIN + SIDE, 8.0 + SIDE);
    let mut out = format!("<path class=\"edge\" d=\"M{MARGIN} 8H{right}V{bottom}H{MARGIN}Z\"/>\n");
    let label = |x: f64, y: f64, anchor: &str, style: &str, text: &str| {
        format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {style}>{}</text>\n",
            escape(text)
        )
    };
    for (value, text) in window.ticks(0) {
        let x = window.pixel(0, value);
        out += &format!("<path class=\"rule\" d=\"M{x:.1} 8V{bottom}\"/>");
        out += &label(x, bottom + 16.0, "middle", "class=\"faint\"", &text);
    }
    for (value, text) in window.ticks(1) {
        let y = window.pixel(1, value);
        out += &format!("<path class=\"rule\" d=\"M{MARGIN} {y:.1}H{right}\"/>");
        out += &label(MARGIN - 6.0, y + 4.0, "end", "class=\"faint\"", &text);
    }
    let bold = "font-weight=\"bold\" font-style=\"italic\"";
    out += &label(MARGIN + SIDE / 2.0, bottom + 34.0, "middle", bold, &ring.name(0));
    out + &label(
        -8.0 - SIDE / 2.0,
        12.0,
        "middle",
        &format!("{bold} transform=\"rotate(-90)\""),
        &ring.name(1),
    )
}

pub(super) fn render(ring: &Ring, varieties: &[Variety], context: &Context) -> Result<String> {
    let mut shapes: Vec<Shape> = Vec::new();
    for variety in varieties {
        match (variety.dimension, variety.ideal.generators()) {
            (0, _) => shapes.push((variety, None, real_points(variety, context)?)),
            (1, [equation]) => {
                let curve = Curve::new(equation);
                let points = landmarks(&curve);
                shapes.push((variety, Some(curve), points));
            }
            _ => {}
        }
    }
    let window =
        Window::around(&shapes.iter().flat_map(|(.., points)| points.clone()).collect::<Vec<_>>());
    let (mut drawing, mut legend) = (axes(ring, window), String::new());
    for (variety, curve, points) in &shapes {
        let (style, equations) = (colour(variety.case), Formula::join(variety.equations(), ", "));
        let owner =
            variety.case.map_or("Not discussed".to_owned(), |number| format!("Case {number}"));
        let title = format!("<title>{owner}: {}</title>", escape(&equations.plain()));
        let marks: String = match curve.as_ref().map(|curve| trace(curve, window)) {
            Some(path) if path.is_empty() => path,
            Some(path) => format!("<path class=\"curve\" {style} d=\"{path}\">{title}</path>\n"),
            None => String::from_iter(points.iter().map(|&[x, y]| {
                let (x, y) = (window.pixel(0, x), window.pixel(1, y));
                format!("<circle class=\"point\" {style} cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"5.5\">{title}</circle>\n")
            })),
        };
        let remark = match (marks.is_empty(), curve) {
            (false, _) => "",
            (true, Some(_)) => " (no real arc in view)",
            (true, None) => " (no real point)",
        };
        let key = if curve.is_some() { "key" } else { "key dot" };
        legend += &format!(
            "<li><span class=\"{key}\" {style}></span>{owner}: {}{remark}</li>\n",
            math(&equations)
        );
        drawing += &marks;
    }
    let elsewhere =
        match varieties.iter().find(|variety| variety.dimension == 2).and_then(|v| v.case) {
            Some(number) => format!("Every other point lies in case {number}."),
            None => "The assumptions leave out every other point.".to_owned(),
        };
    let (width, height) = (MARGIN + SIDE + 16.0, SIDE + 48.0);
    Ok(format!(
        "<h2>The real parameter plane</h2>\n<figure>\n<div class=\"plot\">\
         <svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         aria-label=\"The real curves that separate the cases\">\n{drawing}</svg>\n<ul>\n{legend}</ul></div>\n\
         <figcaption>The real curves and points that separate the cases, drawn numerically. \
         {elsewhere}</figcaption>\n</figure>\n"
    ))
}
