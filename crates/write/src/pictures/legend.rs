//! The colours of the counts, and what the pictures of counts share.

use dispgb_arith::Rational;
use dispgb_count::{Coordinate, Count, RealCounts};
use dispgb_problem::Formulation;

use super::frame::{UNBOUNDED, label};
use crate::markup::colour;

/// The width of a legend.
pub(super) const WIDTH: f64 = 170.0;

/// The style of a count, which is that of its case; for none, the colour of ink.
pub(super) fn style(found: &RealCounts, count: Option<Count>) -> String {
    match found.regions.iter().position(|region| Some(region.count) == count) {
        Some(index) => colour(Some(index + 1)),
        None => "style=\"--own:var(--ink)\"".to_owned(),
    }
}

pub(super) fn words(count: Option<Count>) -> String {
    match count {
        None => "left open".to_owned(),
        Some(Count::Finite(0)) => "no solution".to_owned(),
        Some(Count::Finite(1)) => "1 solution".to_owned(),
        Some(Count::Finite(n)) => format!("{n} solutions"),
        Some(Count::Infinite(dimension)) => format!("complex family, dim. {dimension}"),
    }
}

/// The example of each count that has one.
pub(super) fn examples(found: &RealCounts) -> impl Iterator<Item = (Count, Vec<f64>)> {
    let float = |x: &Coordinate| match x {
        Coordinate::Exact(x) => x.to_f64(),
        Coordinate::Near(x) => x.to_f64(),
    };
    found
        .regions
        .iter()
        .filter_map(move |r| Some((r.count, r.example.as_ref()?.iter().map(float).collect())))
}

/// One line of a legend: a sample of a class of elements, and its meaning.
pub(super) fn key([x, y]: [f64; 2], class: &str, style: &str, text: &str) -> String {
    let sample = match class {
        "curve" => format!("<path class=\"curve\" {style} d=\"M{x} {y}h20\"/>"),
        "area" => format!(
            "<path class=\"area\" {style} stroke=\"var(--own)\" d=\"M{x} {}h20v14h-20Z\"/>",
            y - 7.0
        ),
        _ => format!("<circle class=\"{class}\" {style} cx=\"{}\" cy=\"{y}\" r=\"5\"/>", x + 10.0),
    };
    sample + &label([x + 28.0, y + 4.0], "start", "", text)
}

/// A key for each count, by the largest `dimension` on which it is seen.
pub(super) fn keys(
    found: &RealCounts,
    [x, top]: [f64; 2],
    dimension: impl Fn(Option<Count>) -> Option<usize>,
) -> String {
    let counts = found.regions.iter().map(|region| Some(region.count));
    let mut out = String::new();
    for (row, count) in counts.chain(dimension(None).map(|_| None)).enumerate() {
        let class = ["point", "curve", "area"][dimension(count).unwrap_or(2)];
        out +=
            &key([x, top + 12.0 + 22.0 * row as f64], class, &style(found, count), &words(count));
    }
    out
}

pub(super) fn height(found: &RealCounts) -> f64 {
    22.0 * (found.regions.len() + 2) as f64
}

/// The bounds that the assumptions plainly put on one parameter.
pub(super) fn bounds(problem: &Formulation, variable: usize) -> [f64; 2] {
    let own = |signs: &Vec<dispgb_problem::Inequality>| {
        let mut bounds = UNBOUNDED;
        for f in signs
            .iter()
            .map(|sign| &sign.poly)
            .filter(|f| f.degree() == 1 && f.support() == [variable])
        {
            let (slope, constant) = (f.coefficients()[0].clone(), f.coefficients().get(1).cloned());
            let value = Rational::new(-&constant.unwrap_or_default(), slope.clone())
                .map_or(0.0, |x| x.to_f64());
            match slope.is_negative() {
                true => bounds[1] = bounds[1].min(value),
                false => bounds[0] = bounds[0].max(value),
            }
        }
        bounds
    };
    let all = problem.assumed_inequalities().iter().map(own);
    all.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or(UNBOUNDED)
}
