//! The plane of two parameters, coloured by the count.

use std::collections::BTreeMap;

use dispgb_arith::{Int, Rational};
use dispgb_count::{Coordinate, Count, RealCounts, RealPiece};
use dispgb_ideal::{Budget, Context};
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};
use dispgb_real::PlaneCurves;

use super::frame::Frame;
use super::legend::{self, style, words};

const SIDE: f64 = 520.0;

/// The irreducible curves across which, or on which, something changes.
fn curves(problem: &Formulation, found: &RealCounts, context: &Context) -> Result<Vec<Poly>> {
    let mut all = found.walls.clone();
    let signs = problem.assumed_inequalities().iter().flatten().map(|sign| &sign.poly);
    for f in signs.chain(problem.system().assumptions().iter().flat_map(|own| &own.zero)) {
        all.extend_from_slice(&context.factors(f)?);
    }
    all.sort_unstable();
    all.dedup();
    Ok(all)
}

/// Whether a piece holds a point of a curve that is very near to a given one, and is otherwise generic.
fn holds_on(
    piece: &RealPiece,
    curve: &Poly,
    near: &[Rational; 2],
    budget: &Budget,
) -> Result<bool> {
    let vanishes = |f: &Poly| f.div_exact(curve).is_some();
    let holes = piece.piece.except.iter();
    if !piece.piece.zero.iter().all(vanishes)
        || piece.positive.iter().any(vanishes)
        || holes.clone().any(|hole| hole.iter().all(vanishes))
    {
        return Ok(false);
    }
    let mut rest = piece.clone();
    rest.piece = Default::default();
    // The point's own root must not be counted.
    let mut lower = near.clone();
    let hair = Rational::new(Int::ONE, Int::from(2).pow(100)).unwrap_or(Rational::ZERO);
    for (_, variable, _) in piece.roots_below.iter().filter(|below| vanishes(&below.0)) {
        let sign = Rational::from(if near[*variable] < Rational::ZERO { 1 } else { -1 });
        lower[*variable] = &near[*variable] + &(&(&sign * &near[*variable]) * &hair);
    }
    Ok(rest.contains(&lower, budget)?)
}

pub(super) fn draw(
    problem: &Formulation,
    found: &RealCounts,
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let (ring, budget, polys) =
        (problem.ring().parameters(), context.budget(), curves(problem, found, context)?);
    let curves = PlaneCurves::new(&polys, context)?;
    let float = |x: &Coordinate| match x {
        Coordinate::Exact(x) => x.to_f64(),
        Coordinate::Near(x) => x.to_f64(),
    };
    let examples = found.regions.iter().filter_map(|r| Some((r.count, r.example.as_ref()?)));
    let examples: Vec<(Count, [f64; 2])> =
        examples.map(|(count, p)| (count, [float(&p[0]), float(&p[1])])).collect();
    let points: Vec<(Count, [f64; 2])> =
        found.points.iter().map(|(count, p)| (*count, [p[0].to_f64(), p[1].to_f64()])).collect();
    let mut landmarks = curves.landmarks(budget)?;
    landmarks.extend(examples.iter().chain(&points).map(|point| point.1));
    let frame = Frame::around(&landmarks, [0, 1].map(|axis| legend::bounds(problem, axis)), SIDE);
    let drawing = curves.draw(frame.ranges, budget)?;

    let samples: Vec<&[Rational; 2]> = drawing.faces.iter().map(|face| &face.sample).collect();
    let counts = budget.map(&samples, |sample| found.at(*sample, budget))?;
    let counts: BTreeMap<_, _> = samples.into_iter().zip(counts).collect();
    // For each count, the path of its areas and that of its arcs.
    let mut paths = BTreeMap::<Option<Count>, [String; 2]>::new();
    for face in drawing.faces.iter().filter(|face| counts[&face.sample].is_some()) {
        paths.entry(counts[&face.sample]).or_default()[0] += &(frame.path(&face.outline) + "Z");
    }
    let decided =
        found.regions.iter().flat_map(|r| r.pieces.iter().map(|piece| (Some(r.count), piece)));
    let pieces: Vec<_> = decided.chain(found.open.iter().map(|piece| (None, piece))).collect();
    for arc in &drawing.arcs {
        for (count, piece) in &pieces {
            if holds_on(piece, &polys[arc.curve], &arc.near, budget)? {
                if count.is_none() || arc.beside.iter().any(|side| counts.get(side) != Some(count))
                {
                    paths.entry(*count).or_default()[1] += &frame.path(&arc.points);
                }
                break;
            }
        }
    }

    let mut out = frame.axes([Some(&ring.name(0)), Some(&ring.name(1))]);
    for (layer, class) in ["area", "curve"].into_iter().enumerate() {
        for (count, path) in
            paths.iter().map(|(count, own)| (*count, &own[layer])).filter(|own| !own.1.is_empty())
        {
            out += &format!(
                "<path class=\"{class}\" {} d=\"{path}\"><title>{}</title></path>\n",
                style(found, count),
                words(count)
            );
        }
    }
    let mark = |class: &str, count: Option<Count>, [x, y]: [f64; 2]| {
        let title = format!("{} at ({}, {})", words(count), x as f32, y as f32);
        frame.dot([x, y], class, &style(found, count), &title)
    };
    out.extend(examples.iter().map(|&(count, point)| mark("example", Some(count), point)));
    for (curve, point) in curves.isolated_points(budget)? {
        let is_open = found.undecided.iter().any(|zero| *zero == [polys[curve].clone()]);
        out.extend(is_open.then(|| mark("point", None, point)));
    }
    out.extend(points.iter().map(|&(count, point)| mark("point", Some(count), point)));
    let dimension = |count: Option<Count>| match paths.get(&count) {
        Some([area, _]) => Some(1 + usize::from(!area.is_empty())),
        None => points.iter().any(|point| Some(point.0) == count).then_some(0),
    };
    out += &legend::keys(found, [72.0 + SIDE + 16.0, 8.0], dimension);
    Ok((out, [72.0 + SIDE + 16.0 + legend::WIDTH, legend::height(found).max(SIDE + 48.0)]))
}
