//! The line of one parameter, coloured by its regions, and the curves over it.
//!
//! Where the curves are continuous, so is the k-th least of their values. So the points of equal rank are
//! joined.

use dispgb_ideal::Context;
use dispgb_problem::{InputError, Result, shorten};

use super::branches::{Line, Span};
use super::frame::{Axis, Frame, UNBOUNDED, label, rounded};
use super::legend::{DASHES, Legend, symbol};
use super::regions::{Curves, INK, Regions};
use crate::View;
use crate::markup::escape;

const LEFT: f64 = 72.0;
const WIDTH: f64 = 600.0;
/// The most quantities that are drawn unasked.
const PANELS: usize = 4;
/// The most rows of values above the picture.
const ROWS: usize = 4;

/// The indices of the quantities that a view asks for, or else of the first `most`.
fn shown(curves: &Curves, view: &View, most: usize) -> Result<Vec<usize>> {
    let index = |name: &String| {
        curves.names.iter().position(|own| own == name).ok_or_else(|| {
            let error = InputError::new(format!("`{name}` cannot be shown over the parameter"));
            error.with_help(format!("choose among {}", shorten(&curves.names.join(", ")))).into()
        })
    };
    match view.shown.is_empty() {
        true => Ok((0..curves.names.len().min(most)).collect()),
        false => view.shown.iter().map(index).collect(),
    }
}

/// The curves as a table.
pub(super) fn csv(regions: &Regions, view: &View, context: &Context) -> Result<Option<String>> {
    let Some(curves) = &regions.curves else { return Ok(None) };
    let shown = shown(curves, view, usize::MAX)?;
    Ok(Some(Line::new(regions, view, context)?.csv(&regions.ring.name(0), curves, &shown)))
}

struct Drawing<'a> {
    regions: &'a Regions<'a>,
    line: Line,
}

impl Drawing<'_> {
    /// The axis of a quantity. It leaves out the values that run off to infinity at the end of a strip.
    fn axis(&self, name: &str, index: usize, view: &View) -> Axis {
        let values = |margin: usize| {
            let inner = self.line.strips.iter().flat_map(move |own| {
                own.iter().skip(margin).take(own.len().saturating_sub(2 * margin))
            });
            inner.flat_map(|column| &column.1).map(|dot| dot.values[index])
        };
        let [low, high] = values(3).fold([f64::MAX, f64::MIN], |[a, b], x| [a.min(x), b.max(x)]);
        let is_usual =
            |x: &f64| view.is_log(name) || (2.0 * low - high..=2.0 * high - low).contains(x);
        Axis::around(name, values(0).filter(is_usual), UNBOUNDED, 0.06, view)
    }

    fn bands(&self, frame: &Frame) -> String {
        let [bottom, top] = frame.axes[1].range;
        let area = |&(label, [low, high]): &Span| {
            let path = frame.path(&[[low, bottom], [high, bottom], [high, top], [low, top]]);
            let (style, title) = (self.regions.style(label), escape(self.regions.words(label)));
            format!("<path class=\"area\" {style} d=\"{path}Z\"><title>{title}</title></path>\n")
        };
        self.line.spans.iter().filter(|span| span.1[0] < span.1[1]).map(area).collect()
    }

    /// The solid and the dashed curves of one quantity, cut to their frame.
    fn curves(&self, frame: &Frame, index: usize) -> String {
        let mut paths = [String::new(), String::new()];
        for columns in &self.line.strips {
            let sorted = Vec::from_iter(columns.iter().map(|(place, dots)| {
                let mut own = Vec::from_iter(
                    dots.iter().map(|dot| ([*place, dot.values[index]], dot.unstable > 0)),
                );
                own.sort_by(|a, b| a.0[1].total_cmp(&b.0[1]).then(a.1.cmp(&b.1)));
                own
            }));
            for rank in 0..sorted[0].len() {
                let (dots, mut last) = (Vec::from_iter(sorted.iter().map(|own| own[rank])), None);
                for run in dots.chunk_by(|a, b| a.1 == b.1) {
                    let points =
                        Vec::from_iter(last.into_iter().chain(run.iter().map(|dot| dot.0)));
                    paths[usize::from(run[0].1)] += &frame.path(&points);
                    last = points.last().copied();
                }
            }
        }
        let ([x, y], [width, height]) = (frame.corner, frame.size);
        let drawn = paths.iter().zip([DASHES[0], DASHES[2]]).filter(|own| !own.0.is_empty());
        let element =
            |(path, dashes)| format!("<path class=\"curve\" {INK}{dashes} d=\"{path}\"/>");
        format!(
            "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">{}</svg>\n",
            String::from_iter(drawn.map(element))
        )
    }

    /// The landmarks at one value of the parameter, by their indices.
    fn landmarks_at(&self, place: f64) -> impl Iterator<Item = usize> {
        self.line.landmarks.iter().filter(move |own| own.1 == [place; 2]).filter_map(|own| own.0)
    }

    /// The values at which something changes, in rows above the picture, and the height that they take.
    fn values(&self, frame: &Frame) -> (Vec<(f64, usize, String)>, f64) {
        let (mut ends, mut all) = (Vec::<f64>::new(), Vec::new());
        let changes = &self.line.changes;
        let is_telling = |digits: &usize| {
            changes.windows(2).all(|p| rounded(p[0], *digits) != rounded(p[1], *digits))
        };
        let digits = (5..15).find(is_telling).unwrap_or(15);
        for &place in changes {
            let kinds =
                Vec::from_iter(self.landmarks_at(place).map(|k| self.regions.landmarks[k].text));
            let text = format!("{} {}", kinds.join(", "), rounded(place, digits)).trim().to_owned();
            let (x, half) = (frame.pixel(0, place), 3.6 * text.chars().count() as f64 + 4.0);
            let row = ends.iter().position(|end| *end < x - half).unwrap_or(ends.len());
            if row < ROWS {
                ends.resize(ends.len().max(row + 1), 0.0);
                ends[row] = x + half;
                all.push((x, row, text));
            }
        }
        (all, 15.0 * ends.len() as f64)
    }

    /// The line itself, with its single points and the examples.
    fn strip(&self, frame: &Frame) -> String {
        let (regions, y) = (self.regions, frame.pixel(1, 0.5));
        let mut out = frame.grid([Some(&regions.ring.name(0)), None]) + &self.bands(frame);
        for &(label, span) in self.line.spans.iter().filter(|span| span.1[0] < span.1[1]) {
            let ([low, high], style) = (span.map(|t| frame.pixel(0, t)), regions.style(label));
            out += &format!("<path class=\"curve\" {style} d=\"M{low:.1} {y}H{high:.1}\"/>\n");
        }
        let dot = |label, class, point: [f64; 2]| {
            let title = format!("{} at {}", regions.words(label), point[0] as f32);
            frame.dot(point, class, &regions.style(label), &title)
        };
        out.extend(regions.examples().map(|(label, at)| dot(Some(label), "example", [at[0], 1.0])));
        let points = self.line.spans.iter().filter(|span| span.1[0] == span.1[1]);
        out + &String::from_iter(points.map(|&(label, [t, _])| dot(label, "point", [t, 0.5])))
    }

    fn legend(&self, top: f64) -> Legend {
        let (regions, line) = (self.regions, &self.line);
        let mut legend = Legend::new(LEFT + WIDTH + 16.0, top);
        if let Some(Curves { legend: (solid, dashed), .. }) = &regions.curves {
            let dots = || line.strips.iter().flatten().flat_map(|column| &column.1);
            if dots().any(|dot| dot.unstable == 0) {
                legend.add("curve", INK, solid);
            }
            if let Some(dashed) = dashed.filter(|_| dots().any(|dot| dot.unstable > 0)) {
                legend.add("curve", &format!("{INK}{}", DASHES[2]), dashed);
            }
        }
        for (index, own) in regions.landmarks.iter().enumerate() {
            if line.landmarks.iter().any(|span| span.0 == Some(index) && span.1[0] == span.1[1]) {
                legend.add_symbol(own.shape, INK, own.text);
            }
        }
        for label in (0..regions.labels.len()).map(Some).chain([None]) {
            let spans = line.spans.iter().filter(|span| span.0 == label);
            if let Some(is_wide) = spans.map(|span| span.1[0] < span.1[1]).max() {
                let class = if is_wide { "area" } else { "point" };
                legend.add(class, &regions.style(label), regions.words(label));
            }
        }
        if regions.examples().any(|(_, at)| line.axis.contains(at[0])) {
            legend.add("example", INK, "an example");
        }
        legend
    }
}

pub(super) fn draw(
    regions: &Regions,
    view: &View,
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let mut panels =
        regions.curves.iter().try_fold(Vec::new(), |_, own| shown(own, view, PANELS))?;
    let drawing = Drawing { regions, line: Line::new(regions, view, context)? };
    let (line, names) = (&drawing.line, regions.curves.as_ref().map_or(&[][..], |own| &own.names));
    panels.retain(|_| !line.strips.is_empty());
    let frame = |axis: Axis, top: f64, height: f64| Frame {
        axes: [line.axis, axis],
        corner: [LEFT, top],
        size: [WIDTH, height],
    };
    let unit = Axis::linear([0.0, 1.0]);
    let (values, header) = drawing.values(&frame(unit, 0.0, 0.0));
    let axes =
        Vec::from_iter(names.iter().enumerate().map(|(k, name)| drawing.axis(name, k, view)));
    let sizes = (0..names.len()).map(|k| drawing.axis("", k, &View::default()).range);
    let sizes = Vec::from_iter(sizes.map(|[low, high]| high - low));
    let (start, height) =
        (8.0 + header, [0.0, 320.0, 200.0, 150.0, 130.0][panels.len().min(PANELS)]);
    let (mut out, mut marks, mut top) = (String::new(), String::new(), start);
    for &index in &panels {
        let frame = frame(axes[index], top, height);
        out += &(frame.grid([None, Some(&names[index])]) + &drawing.bands(&frame));
        marks += &drawing.curves(&frame, index);
        for &place in &line.changes {
            for own in drawing.landmarks_at(place).map(|k| &regions.landmarks[k]) {
                let points = line.turns(place, &sizes).into_iter().map(|turn| [place, turn[index]]);
                marks.extend(points.filter(|point| frame.contains(*point)).map(|[x, y]| {
                    let title = format!("{} at {}, {}", own.text, rounded(x, 6), rounded(y, 3));
                    symbol(own.shape, [frame.pixel(0, x), frame.pixel(1, y)], INK, &title)
                }));
            }
        }
        top += height + 12.0;
    }
    for (x, row, text) in values {
        let y = start - 5.0 - 15.0 * row as f64;
        out += &format!("<path class=\"idle\" {INK} d=\"M{x:.1} {}V{top}\"/>", y + 2.0);
        marks += &label([x, y], "middle", "", &text);
    }
    let legend = drawing.legend(start);
    out += &(marks + &drawing.strip(&frame(unit, top, 22.0)) + &legend.elements);
    Ok((out, [legend.corner[0], (legend.corner[1] + 8.0).max(top + 62.0)]))
}
