//! The plane of two parameters, coloured by the count.

use std::collections::BTreeMap;

use dispgb_arith::{Int, Rational};
use dispgb_count::{Count, Locator, RealCounts, RealPiece};
use dispgb_ideal::{Budget, Context};
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};
use dispgb_real::{Face, PlaneCurves, exact};

use super::frame::{Frame, UNBOUNDED, label};
use super::legend::{self, style, words};

/// The sides of the main view and of a close-up.
const SIDES: [f64; 2] = [520.0, 300.0];
/// The square pixels under which a region gets a close-up, and the most close-ups.
const TINY: (f64, usize) = (120.0, 2);
/// How many times the usual size a coordinate of a landmark may have.
const FAR: f64 = 50.0;

/// The irreducible curves across which, or on which, something may change.
fn curves(problem: &Formulation, found: &RealCounts, context: &Context) -> Result<Vec<Poly>> {
    let mut all = found.walls.clone();
    // The point that stands for a face has few digits, and could lie on a short curve that is left open.
    let open = found.undecided.iter().filter(|zero| zero.len() == 1).flatten();
    all.extend(open.filter(|f| f.degree() <= 2).cloned());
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
    locator: &Locator,
    budget: &Budget,
) -> Result<bool> {
    let vanishes = |f: &Poly| f.div_exact(curve).is_some();
    if !piece.piece.zero.iter().all(vanishes)
        || piece.positive.iter().any(vanishes)
        || piece.piece.except.iter().any(|hole| hole.iter().all(vanishes))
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
    Ok(locator.holds(&rest, &lower, budget)?)
}

/// How far a point is from a segment.
fn distance(point: [f64; 2], [from, to]: [[f64; 2]; 2]) -> f64 {
    let ([x, y], [u, v]) = ([0, 1].map(|k| point[k] - from[k]), [0, 1].map(|k| to[k] - from[k]));
    let share = ((x * u + y * v) / (u * u + v * v).max(1e-30)).clamp(0.0, 1.0);
    (x - share * u).hypot(y - share * v)
}

/// Drops the landmarks that are so far out that a window around them would hide the examples and the rest.
fn drop_far(landmarks: &mut Vec<[f64; 2]>, examples: &[[f64; 2]]) {
    for axis in [0, 1] {
        let mut sizes = Vec::from_iter(landmarks.iter().map(|point| point[axis].abs()));
        sizes.sort_by(f64::total_cmp);
        let middle = sizes.get(sizes.len().saturating_sub(1) / 2).copied().unwrap_or(0.0);
        let usual = examples.iter().fold(middle, |most, point| most.max(point[axis].abs()));
        landmarks.retain(|point| usual == 0.0 || point[axis].abs() <= FAR * usual);
    }
}

/// What one frame shows. A count of none stands for what is left open.
#[derive(Default)]
struct View {
    faces: BTreeMap<Count, Vec<Face>>,
    arcs: BTreeMap<Option<Count>, Vec<Vec<[f64; 2]>>>,
    /// The open walls that have one count on both sides.
    idle: Vec<Vec<[f64; 2]>>,
    points: Vec<(Option<Count>, [f64; 2])>,
}

struct Plane<'a> {
    found: &'a RealCounts,
    polys: Vec<Poly>,
    curves: PlaneCurves,
    /// The real points of the walls that lie on no arc, where they are left open.
    isolated: Vec<[f64; 2]>,
    locator: Locator,
    budget: &'a Budget,
}

impl Plane<'_> {
    /// The counts on a small circle around a point.
    fn counts_around(&self, point: [f64; 2]) -> Result<Vec<Count>> {
        let mut counts = Vec::new();
        for (sine, cosine) in (0..8).map(|k| (0.3 + f64::from(k) * 0.785).sin_cos()) {
            let near = |x: f64, share: f64| {
                exact(f64::from((x + share * 1e-3 * x.abs().max(1e-3)) as f32))
            };
            counts.extend(self.locator.count(
                self.found,
                &[near(point[0], cosine), near(point[1], sine)],
                self.budget,
            )?);
        }
        counts.dedup();
        Ok(counts)
    }

    fn view(&self, frame: &Frame) -> Result<View> {
        let (found, budget, mut view) = (self.found, self.budget, View::default());
        let drawing = self.curves.draw(frame.ranges, budget)?;
        let samples: Vec<&[Rational; 2]> = drawing.faces.iter().map(|face| &face.sample).collect();
        let counts = budget.map(&samples, |sample| self.locator.count(found, *sample, budget))?;
        let counts: BTreeMap<_, _> = samples.into_iter().zip(counts).collect();
        for (face, count) in drawing.faces.iter().filter_map(|f| Some((f, counts[&f.sample]?))) {
            view.faces.entry(count).or_default().push(face.clone());
        }
        let decided =
            found.regions.iter().flat_map(|r| r.pieces.iter().map(|piece| (Some(r.count), piece)));
        let pieces: Vec<_> = found.open.iter().map(|piece| (None, piece)).chain(decided).collect();
        for arc in &drawing.arcs {
            for (count, piece) in &pieces {
                if holds_on(piece, &self.polys[arc.curve], &arc.near, &self.locator, budget)? {
                    let sides = arc.beside.each_ref().map(|side| counts[side]);
                    match count {
                        None if sides[0] == sides[1] => view.idle.push(arc.points.clone()),
                        _ if sides == [*count; 2] => {}
                        _ => view.arcs.entry(*count).or_default().push(arc.points.clone()),
                    }
                    break;
                }
            }
        }
        for (count, point) in &found.points {
            let point = [point[0].to_f64(), point[1].to_f64()];
            let pixel = |p: [f64; 2]| [0, 1].map(|axis| frame.pixel(axis, p[axis]));
            let is_near =
                |step: &[[f64; 2]]| distance(pixel(point), [step[0], step[1]].map(pixel)) < 0.3;
            let is_met =
                |arcs: &Vec<Vec<[f64; 2]>>| arcs.iter().flat_map(|arc| arc.windows(2)).any(is_near);
            let met =
                Vec::from_iter(view.arcs.iter().filter(|own| is_met(own.1)).map(|own| *own.0));
            if frame.contains(point)
                && met != [Some(*count)]
                && (!met.is_empty() || self.counts_around(point)? != [*count])
            {
                view.points.push((Some(*count), point));
            }
        }
        view.points.extend(self.isolated.iter().map(|&point| (None, point)));
        Ok(view)
    }
}

impl View {
    fn elements(&self, frame: &Frame, found: &RealCounts) -> String {
        let element = |class: &str, count: Option<Count>, path: String| {
            let (style, title) = (style(found, count), words(count));
            format!("<path class=\"{class}\" {style} d=\"{path}\"><title>{title}</title></path>\n")
        };
        let lines =
            |arcs: &[Vec<[f64; 2]>]| String::from_iter(arcs.iter().map(|arc| frame.path(arc)));
        let mark = |class: &str, count: Option<Count>, [x, y]: [f64; 2]| {
            let title = format!("{} at ({}, {})", words(count), x as f32, y as f32);
            frame.dot([x, y], class, &style(found, count), &title)
        };
        let mut out = String::new();
        for (&count, faces) in &self.faces {
            out += &element(
                "area",
                Some(count),
                faces.iter().map(|face| frame.path(&face.outline) + "Z").collect(),
            );
        }
        out.extend((!self.idle.is_empty()).then(|| element("idle", None, lines(&self.idle))));
        out.extend(self.arcs.iter().map(|(&count, arcs)| element("curve", count, lines(arcs))));
        out.extend(
            legend::examples(found).map(|(count, p)| mark("example", Some(count), [p[0], p[1]])),
        );
        out.extend(self.points.iter().map(|&(count, point)| mark("point", count, point)));
        out
    }

    /// For each count whose area can hardly be seen, the corners of its largest part and those near that.
    fn tiny(&self, frame: &Frame) -> Vec<(Count, Vec<[f64; 2]>)> {
        let pixel = |p: &[f64; 2]| [0, 1].map(|axis| frame.pixel(axis, p[axis]));
        let area = |face: &Face| {
            let corners =
                Vec::from_iter(face.outline.iter().chain(face.outline.first()).map(pixel));
            corners
                .windows(2)
                .map(|c| (c[1][0] - c[0][0]) * (c[0][1] + c[1][1]) / 2.0)
                .sum::<f64>()
                .abs()
        };
        let own = |(&count, faces): (&Count, &Vec<Face>)| {
            (faces.iter().map(area).sum::<f64>() < TINY.0).then_some(())?;
            let largest = faces.iter().max_by(|a, b| area(a).total_cmp(&area(b)))?;
            let centre = pixel(largest.outline.first()?);
            let is_near = |p: &&[f64; 2]| (0..2).all(|k| (pixel(p)[k] - centre[k]).abs() < 30.0);
            Some((
                count,
                faces.iter().flat_map(|face| &face.outline).filter(is_near).copied().collect(),
            ))
        };
        self.faces.iter().rev().filter_map(own).take(TINY.1).collect()
    }
}

pub(super) fn draw(
    problem: &Formulation,
    found: &RealCounts,
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let (ring, budget, polys) =
        (problem.ring().parameters(), context.budget(), curves(problem, found, context)?);
    let curves = PlaneCurves::new(&polys, context)?;
    let is_open = |curve: usize| found.undecided.iter().any(|zero| *zero == [polys[curve].clone()]);
    let isolated = curves
        .isolated_points(budget)?
        .into_iter()
        .filter(|own| is_open(own.0))
        .map(|own| own.1)
        .collect();
    let plane = Plane { found, polys, curves, isolated, locator: Locator::default(), budget };

    // The window holds the examples, and the landmarks at which something changes.
    let mut landmarks = plane.curves.landmarks(budget)?;
    let mut changes = Vec::new();
    for &point in &landmarks {
        changes.extend((plane.counts_around(point)?.len() > 1).then_some(point));
    }
    if !changes.is_empty() {
        landmarks = changes;
    }
    for (count, point) in &found.points {
        let point = [point[0].to_f64(), point[1].to_f64()];
        landmarks.extend((plane.counts_around(point)? != [*count]).then_some(point));
    }
    let examples = Vec::from_iter(legend::examples(found).map(|(_, p)| [p[0], p[1]]));
    drop_far(&mut landmarks, &examples);
    landmarks.extend(examples);
    let frame =
        Frame::around(&landmarks, [0, 1].map(|axis| legend::bounds(problem, axis)), SIDES[0]);

    let (view, names) = (plane.view(&frame)?, [ring.name(0), ring.name(1)]);
    let names = [Some(&*names[0]), Some(&*names[1])];
    let mut out = frame.axes(names) + &view.elements(&frame, found);
    let dimension = |count: Option<Count>| match count {
        Some(own) if view.faces.contains_key(&own) => Some(2),
        _ if view.arcs.contains_key(&count) || (count.is_none() && !view.idle.is_empty()) => {
            Some(1)
        }
        _ => view.points.iter().any(|point| point.0 == count).then_some(0),
    };
    out += &legend::keys(found, [frame.corner[0] + SIDES[0] + 16.0, 8.0], dimension);
    let mut height = legend::height(found).max(SIDES[0] + 48.0);
    let tiny = view.tiny(&frame);
    for (index, (count, corners)) in tiny.iter().enumerate() {
        let corner = [frame.corner[0] + (SIDES[1] + 88.0) * index as f64, height + 32.0];
        let close = Frame { corner, ..Frame::around(corners, [UNBOUNDED; 2], SIDES[1]) };
        out += &label(
            [corner[0], corner[1] - 8.0],
            "start",
            "",
            &format!("Close-up: {}", words(Some(*count))),
        );
        out += &(close.axes(names) + &plane.view(&close)?.elements(&close, found));
    }
    height += if tiny.is_empty() { 0.0 } else { SIDES[1] + 80.0 };
    Ok((out, [frame.corner[0] + SIDES[0] + 16.0 + legend::WIDTH, height]))
}
