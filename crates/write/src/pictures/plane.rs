//! The plane of two parameters, coloured by its regions.

use std::collections::BTreeMap;

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Context};
use dispgb_poly::Poly;
use dispgb_problem::Result;
use dispgb_real::{Drawing, Face, PlaneCurves, exact};
use dispgb_semialgebraic::{RealPiece, RootCache};

use super::frame::{Axis, Frame, UNBOUNDED, label};
use super::legend::{DASHES, Legend};
use super::regions::{INK, Regions};
use crate::View;
use crate::markup::escape;

/// The sides of the main view and of a close-up.
const SIDES: [f64; 2] = [520.0, 300.0];
/// The square pixels under which a region gets a close-up, and the most close-ups.
const TINY: (f64, usize) = (120.0, 2);
/// How many times the usual size a coordinate of a landmark may have.
const FAR: f64 = 50.0;

/// Whether a piece holds a point of a curve that is very near to a given one, and is otherwise generic.
fn holds_on(
    piece: &RealPiece,
    curve: &Poly,
    near: &[Rational; 2],
    locator: &RootCache,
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

/// The points of a curve, in order.
type Arc = Vec<[f64; 2]>;

/// What one frame shows, by the indices of the labels. None stands for what is left open.
#[derive(Default)]
struct Scene {
    faces: BTreeMap<usize, Vec<Face>>,
    arcs: BTreeMap<Option<usize>, Vec<Arc>>,
    /// The arcs of each landmark, which are in no other list.
    landmarks: BTreeMap<usize, Vec<Arc>>,
    /// The open walls that have one label on both sides.
    idle: Vec<Arc>,
    points: Vec<(Option<usize>, [f64; 2])>,
}

struct Plane<'a> {
    regions: &'a Regions<'a>,
    polys: Vec<Poly>,
    curves: PlaneCurves,
    /// The single points with their labels.
    points: Vec<(usize, [f64; 2])>,
    /// The real points of the walls that lie on no arc, where they are left open.
    isolated: Vec<[f64; 2]>,
    locator: RootCache,
    budget: &'a Budget,
}

/// The parts of an axis within which equal steps look about equal.
fn parts(axis: &Axis) -> Vec<[f64; 2]> {
    let [low, high] = axis.range.map(|end| axis.scaled(end));
    let count = if axis.is_log { (high - low).ceil().clamp(1.0, 12.0) as usize } else { 1 };
    let cut = |k: usize| axis.unscaled(low + (high - low) * k as f64 / count as f64);
    (0..count).map(|k| [cut(k), cut(k + 1)]).collect()
}

/// Joins the arcs of which one starts where the other ends, so that dashes keep their rhythm.
fn joined(arcs: &[Arc], frame: &Frame) -> Vec<Arc> {
    let mut all: Vec<Arc> = Vec::new();
    for arc in arcs.iter().filter(|arc| !arc.is_empty()) {
        let meets = |end: &[f64; 2]| {
            (0..2).all(|k| (frame.pixel(k, end[k]) - frame.pixel(k, arc[0][k])).abs() < 0.05)
        };
        match all.iter_mut().find(|own| own.last().is_some_and(meets)) {
            Some(earlier) => earlier.extend(arc),
            None => all.push(arc.clone()),
        }
    }
    all
}

impl<'a> Plane<'a> {
    fn new(regions: &'a Regions<'a>, context: &'a Context) -> Result<Plane<'a>> {
        let (polys, budget) = (regions.irreducible_walls(context)?, context.budget());
        let (curves, points) =
            (PlaneCurves::new(&polys, context)?, regions.single_points(context)?);
        let is_open =
            |curve: usize| regions.open.iter().any(|own| own.piece.zero == polys[curve..=curve]);
        let isolated = curves.isolated_points(budget)?.into_iter();
        let isolated = isolated.filter(|own| is_open(own.0)).map(|own| own.1).collect();
        Ok(Plane {
            regions,
            polys,
            curves,
            points,
            isolated,
            locator: RootCache::default(),
            budget,
        })
    }

    /// The label of a point, unless that is undecided or has none.
    fn label(&self, point: &[Rational]) -> dispgb_ideal::Result<Option<usize>> {
        for (label, piece) in self.regions.pieces().take_while(|own| own.0.is_some()) {
            if self.locator.holds(piece, point, self.budget)? {
                return Ok(label);
            }
        }
        Ok(None)
    }

    /// The labels on a small circle around a point.
    fn labels_around(&self, point: [f64; 2]) -> Result<Vec<Option<usize>>> {
        let mut labels = Vec::new();
        for (sine, cosine) in (0..8).map(|k| (0.3 + f64::from(k) * 0.785).sin_cos()) {
            let near =
                [0, 1].map(|k| point[k] + [cosine, sine][k] * 1e-3 * point[k].abs().max(1e-3));
            let bounds = self.regions.bounds;
            if (0..2).all(|k| bounds[k][0] < near[k] && near[k] < bounds[k][1]) {
                labels.push(self.label(&near.map(|x| exact(f64::from(x as f32))))?);
            }
        }
        labels.dedup();
        Ok(labels)
    }

    /// The frame that a view asks for. By default it holds the examples, and the landmarks at which
    /// something changes.
    fn frame(&self, view: &View) -> Result<Frame> {
        let (mut places, mut changes) = (self.curves.landmarks(self.budget)?, Vec::new());
        for &point in &places {
            changes.extend((self.labels_around(point)?.len() > 1).then_some(point));
        }
        if !changes.is_empty() {
            places = changes;
        }
        for &(label, point) in &self.points {
            places.extend((self.labels_around(point)? != [Some(label)]).then_some(point));
        }
        let examples = Vec::from_iter(self.regions.examples().map(|(_, p)| [p[0], p[1]]));
        drop_far(&mut places, &examples);
        places.extend(examples);
        let mut frame = Frame::around(&places, self.regions.bounds, SIDES[0]);
        for (k, name) in self.regions.ring.names().iter().enumerate() {
            if view.is_log(name) || view.range(name).is_some() {
                let high = frame.axes[k].range[1];
                let values = places.iter().map(|point| point[k]).chain([high, high / 100.0]);
                frame.axes[k] = Axis::around(name, values, self.regions.bounds[k], 0.1, view);
            }
        }
        Ok(frame)
    }

    fn add(&self, drawing: &Drawing, scene: &mut Scene) -> Result<()> {
        let samples: Vec<&[Rational; 2]> = drawing.faces.iter().map(|face| &face.sample).collect();
        let labels = self.budget.map(&samples, |sample| self.label(*sample))?;
        let labels: BTreeMap<_, _> = samples.into_iter().zip(labels).collect();
        for (face, label) in drawing.faces.iter().filter_map(|f| Some((f, labels[&f.sample]?))) {
            scene.faces.entry(label).or_default().push(face.clone());
        }
        let mut pieces = Vec::from_iter(self.regions.pieces());
        pieces.sort_by_key(|own| own.0);
        for arc in &drawing.arcs {
            let curve = &self.polys[arc.curve];
            let holds = |piece| holds_on(piece, curve, &arc.near, &self.locator, self.budget);
            let mut is_marked = false;
            for (index, own) in self.regions.landmarks.iter().enumerate() {
                let mut on_curves = own.pieces.iter().filter(|own| !own.piece.zero.is_empty());
                if on_curves.try_fold(false, |is, piece| holds(piece).map(|own| is || own))? {
                    scene.landmarks.entry(index).or_default().push(arc.points.clone());
                    is_marked = true;
                }
            }
            for (label, piece) in pieces.iter().filter(|_| !is_marked) {
                if holds(piece)? {
                    let sides = arc.beside.each_ref().map(|side| labels[side]);
                    match label {
                        None if sides[0] == sides[1] => scene.idle.push(arc.points.clone()),
                        _ if sides == [*label; 2] => {}
                        _ => scene.arcs.entry(*label).or_default().push(arc.points.clone()),
                    }
                    break;
                }
            }
        }
        Ok(())
    }

    fn scene(&self, frame: &Frame) -> Result<Scene> {
        let mut scene = Scene::default();
        for across in parts(&frame.axes[0]) {
            for up in parts(&frame.axes[1]) {
                self.add(&self.curves.draw([across, up], self.budget)?, &mut scene)?;
            }
        }
        for &(label, point) in self.points.iter().filter(|own| frame.contains(own.1)) {
            let pixel = |p: [f64; 2]| [0, 1].map(|axis| frame.pixel(axis, p[axis]));
            let is_near =
                |step: &[[f64; 2]]| distance(pixel(point), [step[0], step[1]].map(pixel)) < 0.3;
            let is_met = |arcs: &Vec<Arc>| arcs.iter().flat_map(|arc| arc.windows(2)).any(is_near);
            let met =
                Vec::from_iter(scene.arcs.iter().filter(|own| is_met(own.1)).map(|own| *own.0));
            if met != [Some(label)]
                && !scene.landmarks.values().any(is_met)
                && (!met.is_empty() || self.labels_around(point)? != [Some(label)])
            {
                scene.points.push((Some(label), point));
            }
        }
        scene.points.extend(self.isolated.iter().map(|&point| (None, point)));
        Ok(scene)
    }
}

impl Scene {
    fn elements(&self, frame: &Frame, regions: &Regions) -> String {
        let element = |class: &str, style: &str, title: &str, path: String| {
            let title = escape(title);
            format!("<path class=\"{class}\" {style} d=\"{path}\"><title>{title}</title></path>\n")
        };
        let labelled =
            |class, label, path| element(class, &regions.style(label), regions.words(label), path);
        let lines = |arcs: &[Arc]| joined(arcs, frame).iter().map(|arc| frame.path(arc)).collect();
        let mark = |class: &str, label: Option<usize>, [x, y]: [f64; 2]| {
            let title = format!("{} at ({}, {})", regions.words(label), x as f32, y as f32);
            frame.dot([x, y], class, &regions.style(label), &title)
        };
        let mut out = String::new();
        for (&label, faces) in &self.faces {
            let path = faces.iter().map(|face| frame.path(&face.outline) + "Z").collect();
            out += &labelled("area", Some(label), path);
        }
        out.extend((!self.idle.is_empty()).then(|| labelled("idle", None, lines(&self.idle))));
        out.extend(self.arcs.iter().map(|(&label, arcs)| labelled("curve", label, lines(arcs))));
        for (own, arcs) in self.landmarks.iter().map(|(&k, arcs)| (&regions.landmarks[k], arcs)) {
            out += &element("curve", &format!("{INK}{}", DASHES[own.shape]), own.text, lines(arcs));
        }
        out.extend(regions.examples().map(|(label, p)| mark("example", Some(label), [p[0], p[1]])));
        out.extend(self.points.iter().map(|&(label, point)| mark("point", label, point)));
        out
    }

    /// A key for each kind of mark that some scene has.
    fn legend(scenes: &[&Scene], frame: &Frame, regions: &Regions) -> Legend {
        let mut legend = Legend::new(frame.corner[0] + SIDES[0] + 16.0, 8.0);
        let any = |has: &dyn Fn(&Scene) -> bool| scenes.iter().any(|scene| has(scene));
        for label in (0..regions.labels.len()).map(Some).chain([None]) {
            let classes = [
                ("area", any(&|own| label.is_some_and(|label| own.faces.contains_key(&label)))),
                ("curve", any(&|own| own.arcs.contains_key(&label))),
                ("point", any(&|own| own.points.iter().any(|point| point.0 == label))),
            ];
            for (class, _) in classes.into_iter().filter(|own| own.1) {
                legend.add(class, &regions.style(label), regions.words(label));
            }
        }
        if any(&|own| !own.idle.is_empty()) {
            legend.add("idle", INK, "left open, alike on both sides");
        }
        for (index, own) in regions.landmarks.iter().enumerate() {
            if any(&|scene| scene.landmarks.contains_key(&index)) {
                legend.add("curve", &format!("{INK}{}", DASHES[own.shape]), own.text);
            }
        }
        if regions.examples().any(|(_, p)| frame.contains([p[0], p[1]])) {
            legend.add("example", INK, "an example");
        }
        legend
    }

    /// For each label whose area can hardly be seen, the corners of its largest part and those near that.
    fn tiny(&self, frame: &Frame) -> Vec<(usize, Vec<[f64; 2]>)> {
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
        let own = |(&label, faces): (&usize, &Vec<Face>)| {
            (faces.iter().map(area).sum::<f64>() < TINY.0).then_some(())?;
            let largest = faces.iter().max_by(|a, b| area(a).total_cmp(&area(b)))?;
            let centre = pixel(largest.outline.first()?);
            let is_near = |p: &&[f64; 2]| (0..2).all(|k| (pixel(p)[k] - centre[k]).abs() < 30.0);
            Some((
                label,
                faces.iter().flat_map(|face| &face.outline).filter(is_near).copied().collect(),
            ))
        };
        self.faces.iter().rev().filter_map(own).take(TINY.1).collect()
    }
}

/// The curves as a table, with a row for each of their points.
pub(super) fn csv(regions: &Regions, view: &View, context: &Context) -> Result<String> {
    let plane = Plane::new(regions, context)?;
    let frame = plane.frame(view)?;
    let scene = plane.scene(&frame)?;
    let marked = scene.landmarks.iter().map(|(&k, arcs)| (regions.landmarks[k].text, arcs));
    let all = marked.chain(scene.arcs.iter().map(|(&label, arcs)| (regions.words(label), arcs)));
    let all =
        all.flat_map(|(text, arcs)| joined(arcs, &frame).into_iter().map(move |arc| (text, arc)));
    let mut out = format!("curve,{},label\n", regions.ring.names().join(","));
    for (number, (text, arc)) in (1..).zip(all) {
        let text = text.replace('"', "\"\"");
        out.extend(arc.iter().map(|[x, y]| format!("{number},{x:.9e},{y:.9e},\"{text}\"\n")));
    }
    Ok(out)
}

pub(super) fn draw(
    regions: &Regions,
    view: &View,
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let (plane, names) = (Plane::new(regions, context)?, regions.ring.names());
    let (frame, names) = (plane.frame(view)?, [Some(&*names[0]), Some(&*names[1])]);
    let scene = plane.scene(&frame)?;
    let (mut out, mut close_ups) =
        (frame.grid(names) + &scene.elements(&frame, regions), Vec::new());
    for (label, corners) in scene.tiny(&frame) {
        let close = Frame::around(&corners, [UNBOUNDED; 2], SIDES[1]);
        close_ups.push((label, close, plane.scene(&close)?));
    }
    let scenes = Vec::from_iter([&scene].into_iter().chain(close_ups.iter().map(|own| &own.2)));
    let legend = Scene::legend(&scenes, &frame, regions);
    let [mut width, mut height] = [legend.corner[0], legend.corner[1].max(SIDES[0] + 48.0)];
    for (index, (own, close, scene)) in close_ups.iter().enumerate() {
        let corner = [frame.corner[0] + (SIDES[1] + 88.0) * index as f64, height + 32.0];
        let (close, title) = (Frame { corner, ..*close }, regions.words(Some(*own)));
        out += &label([corner[0], corner[1] - 8.0], "start", "", &format!("Close-up: {title}"));
        out += &(close.grid(names) + &scene.elements(&close, regions));
        width = width.max(corner[0] + SIDES[1] + 24.0);
    }
    height += if close_ups.is_empty() { 0.0 } else { SIDES[1] + 80.0 };
    Ok((out + &legend.elements, [width, height]))
}
