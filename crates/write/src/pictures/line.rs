//! The line of one parameter, coloured by the count, and the real solutions over it.
//!
//! Where the count is constant, the k-th least value of an unknown moves continuously, as a rule. So the
//! points of equal rank are joined.

use dispgb_arith::Rational;
use dispgb_count::{Count, RealCounts, Stretch};
use dispgb_ideal::Context;
use dispgb_problem::{Formulation, Result};
use dispgb_roots::{Field, Solver};

use super::frame::{Frame, UNBOUNDED, range_around};
use super::legend::{self, style, words};

const WIDTH: f64 = 600.0;
/// The most unknowns that are drawn.
const PANELS: usize = 4;

/// A value of the parameter, and for each unknown its values at the solutions, ascending.
type Column = (f64, Vec<Vec<f64>>);

/// A short rational number strictly between two floats, at about this share of the way.
fn between([low, high]: [f64; 2], share: f64) -> Option<Rational> {
    let scale = 2_f64.powi(24 - (high - low).log2() as i32);
    let steps = ((low + (high - low) * share.clamp(1e-5, 1.0 - 1e-5)) * scale).round();
    let [top, bottom] = if scale < 1.0 { [steps / scale, 1.0] } else { [steps, scale] };
    format!("{top:.0}/{bottom:.0}").parse().ok()
}

fn columns(
    solver: &Solver,
    ends: [f64; 2],
    count: usize,
    steps: usize,
    context: &Context,
) -> Result<Vec<Column>> {
    let share = |k: usize| (1.0 - (std::f64::consts::PI * k as f64 / steps as f64).cos()) / 2.0;
    let points: Vec<Rational> = (0..=steps).filter_map(|k| between(ends, share(k))).collect();
    let found = context.budget().map(&points, |point| {
        // A point that the assumptions leave out is passed over.
        let all = solver.solve(std::slice::from_ref(point), context).ok().flatten();
        Ok(all.filter(|all| all.len() == count).map(|all| {
            let values = |k: usize| {
                let own = all.iter().filter_map(|s| s.angles.iter().chain(&s.values).nth(k));
                let mut values: Vec<f64> = own.map(|x| x.real.to_f64()).collect();
                values.sort_by(f64::total_cmp);
                values
            };
            (point.to_f64(), (0..PANELS).map(values).collect())
        }))
    })?;
    Ok(found.into_iter().flatten().collect())
}

/// The range of most values: a few run off to infinity where a solution does.
fn usual_range(mut values: Vec<f64>) -> [f64; 2] {
    values.sort_by(f64::total_cmp);
    let [low, high] =
        [values.len() / 5, values.len() * 4 / 5].map(|k| values.get(k).copied().unwrap_or(0.0));
    values.retain(|x| (low - 2.0 * (high - low)..=high + 2.0 * (high - low)).contains(x));
    range_around(values.into_iter(), UNBOUNDED)
}

pub(super) fn draw(
    problem: &Formulation,
    found: &RealCounts,
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let stretches = found.stretches(context)?;
    let mut spans = Vec::new();
    for Stretch { count, ends, .. } in &stretches {
        let mut span = UNBOUNDED;
        for (value, (end, _)) in
            span.iter_mut().zip(ends).filter_map(|(v, end)| Some((v, end.as_ref()?)))
        {
            *value = end.number.clone().decimal(17, context.budget())?.to_f64();
        }
        spans.push((*count, span));
    }
    let range = range_around(spans.iter().flat_map(|span| span.1), legend::bounds(problem, 0));
    let seen = |[low, high]: [f64; 2]| [low.max(range[0]), high.min(range[1])];

    let solver = Solver::new(problem, Field::Real, 6);
    let terms: usize = problem.system().equations().iter().map(|f| f.len()).sum();
    let mut branches = Vec::new();
    for &(count, span) in spans.iter().filter(|span| span.1[0] < span.1[1]) {
        if let (Some(Count::Finite(n @ 1..)), [low, high]) = (count, seen(span)) {
            let steps = (if terms < 50 { 240.0 } else { 100.0 } * (high - low)
                / (range[1] - range[0])) as usize;
            branches.push((count, columns(&solver, [low, high], n, steps + 6, context)?));
        }
    }
    let mut names = [solver.angles(), problem.ring().unknowns().names()].concat();
    let shown = if solver.angles().is_empty() { PANELS } else { PANELS.min(solver.angles().len()) };
    names.truncate(if branches.is_empty() { 0 } else { shown });
    let height = [0.0, 320.0, 200.0, 150.0, 130.0][names.len()];

    let band = |frame: &Frame| -> String {
        let [bottom, top] = frame.ranges[1];
        let area = |&(count, span): &(Option<Count>, [f64; 2])| {
            let [low, high] = seen(span);
            let path = frame.path(&[[low, bottom], [high, bottom], [high, top], [low, top]]);
            format!(
                "<path class=\"area\" {} d=\"{path}Z\"><title>{}</title></path>\n",
                style(found, count),
                words(count)
            )
        };
        spans.iter().filter(|span| span.1[0] < span.1[1]).map(area).collect()
    };
    let mut out = String::new();
    for (k, name) in names.iter().enumerate() {
        let values = branches.iter().flat_map(|b| &b.1).flat_map(|column| column.1[k].clone());
        let corner = [72.0, 8.0 + (height + 12.0) * k as f64];
        let frame =
            Frame { ranges: [range, usual_range(values.collect())], corner, size: [WIDTH, height] };
        let ([x, y], mut path) = (corner, String::new());
        for (_, columns) in &branches {
            for rank in 0..columns.first().map_or(0, |column| column.1[k].len()) {
                path += &frame
                    .path(&Vec::from_iter(columns.iter().map(|(t, values)| [*t, values[k][rank]])));
            }
        }
        out += &(frame.axes([None, Some(name)]) + &band(&frame));
        out += &format!(
            "<svg x=\"{x}\" y=\"{y}\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"{x} {y} {WIDTH} {height}\">\
             <path class=\"curve\" {} d=\"{path}\"/></svg>\n",
            style(found, None)
        );
    }
    let top = 8.0 + (height + 12.0) * names.len() as f64;
    let frame = Frame { ranges: [range, [0.0, 1.0]], corner: [72.0, top], size: [WIDTH, 22.0] };
    out += &(frame.axes([Some(&problem.ring().parameters().name(0)), None]) + &band(&frame));
    for &(count, span) in &spans {
        let [low, high] = seen(span).map(|t| frame.pixel(0, t));
        let (style, title, y) =
            (style(found, count), format!("<title>{}</title>", words(count)), top + 11.0);
        out += &match span[0] < span[1] {
            true => format!(
                "<path class=\"curve\" {style} d=\"M{low:.1} {y}H{high:.1}\">{title}</path>\n"
            ),
            false => String::new(),
        };
    }
    for (count, point) in legend::examples(found) {
        let title = format!("{} at {}", words(Some(count)), point[0] as f32);
        out += &frame.dot([point[0], 1.0], "example", &style(found, Some(count)), &title);
    }
    for &(count, [t, _]) in spans.iter().filter(|span| span.1[0] == span.1[1]) {
        let place = format!("cx=\"{:.1}\" cy=\"{}\"", frame.pixel(0, t), top + 11.0);
        let title = format!("<title>{} at {}</title>", words(count), t as f32);
        out += &format!(
            "<circle class=\"point\" {} {place} r=\"5\">{title}</circle>\n",
            style(found, count)
        );
    }
    let dimension = |count| {
        spans.iter().filter(|s| s.0 == count).map(|s| 2 * usize::from(s.1[0] < s.1[1])).max()
    };
    out += &legend::keys(found, [72.0 + WIDTH + 16.0, 8.0], dimension);
    Ok((out, [72.0 + WIDTH + 16.0 + legend::WIDTH, legend::height(found).max(top + 62.0)]))
}
