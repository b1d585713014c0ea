//! The window of a line, and the curves over it as numbers.

use dispgb_arith::Rational;
use dispgb_ideal::Context;
use dispgb_problem::Result;
use dispgb_real::{Decimal, exact};
use dispgb_semialgebraic::{RealPiece, stretches};

use super::frame::{Axis, UNBOUNDED};
use super::regions::{Curves, Dot, Regions};
use crate::View;

/// An interval or a point, with the index of its label unless it is undecided.
pub(super) type Span = (Option<usize>, [f64; 2]);

/// A value of the parameter, and the dots over it.
pub(super) type Column = (f64, Vec<Dot>);

/// What a window shows of a line.
pub(super) struct Line {
    pub axis: Axis,
    /// Cut to the window.
    pub spans: Vec<Span>,
    /// Where the label changes.
    pub changes: Vec<f64>,
    /// The index of a landmark, and one of its intervals or points.
    pub landmarks: Vec<Span>,
    /// The columns of each interval over which the curves are continuous.
    pub strips: Vec<Vec<Column>>,
}

fn spans(pieces: &[(Option<usize>, &RealPiece)], context: &Context) -> Result<Vec<Span>> {
    let mut spans = Vec::new();
    for (label, ends) in stretches(pieces, context)? {
        let mut span = UNBOUNDED;
        for (value, end) in span.iter_mut().zip(ends) {
            if let Some((mut end, _)) = end {
                *value = end.number.decimal(17, context.budget())?.to_f64();
            }
        }
        spans.push((label, span));
    }
    Ok(spans)
}

/// The ends of the spans, but for the undecided points that have one label on both sides.
fn changes(spans: &[Span], bounds: [f64; 2]) -> Vec<f64> {
    let mut joined: Vec<Span> = Vec::new();
    for &(label, [low, high]) in spans.iter().filter(|own| own.0.is_some() || own.1[0] < own.1[1]) {
        match joined.last_mut() {
            Some(last) if last.0 == label && last.1[1] == low => last.1[1] = high,
            _ => joined.push((label, [low, high])),
        }
    }
    let ends = joined.iter().flat_map(|span| span.1);
    ends.filter(|end| bounds[0] < *end && *end < bounds[1]).collect()
}

/// A short decimal strictly within an interval, at about this share of the way along an axis.
fn between(axis: &Axis, ends: [f64; 2], share: f64) -> Rational {
    let [low, high] = ends.map(|end| axis.scaled(end));
    let value = axis.unscaled(low + (high - low) * share.clamp(1e-6, 1.0 - 1e-6));
    let room = (value - ends[0]).min(ends[1] - value);
    let digits = (value.abs() / room).log10().clamp(0.0, 14.0) as u32 + 4;
    Decimal::of(&exact(value), digits).to_rational()
}

impl Line {
    pub fn new(regions: &Regions, view: &View, context: &Context) -> Result<Line> {
        let mut all = spans(&Vec::from_iter(regions.pieces()), context)?;
        let (mut changes, mut landmarks) = (changes(&all, regions.bounds[0]), Vec::new());
        for (index, own) in regions.landmarks.iter().enumerate() {
            let pieces = Vec::from_iter(own.pieces.iter().map(|piece| (Some(index), piece)));
            landmarks.extend(spans(&pieces, context)?);
        }
        changes.extend(landmarks.iter().flat_map(|own| own.1).filter(|end| end.is_finite()));
        changes.sort_by(f64::total_cmp);
        changes.dedup();
        let axis = Axis::of_changes(&regions.ring.name(0), &changes, regions.bounds[0], view);
        let [low, high] = axis.range;
        for list in [&mut all, &mut landmarks] {
            list.retain(|(_, own)| own[0] <= high && own[1] >= low);
            list.retain(|(_, own)| own[0] == own[1] || (own[0] < high && own[1] > low));
            list.iter_mut().for_each(|(_, own)| *own = own.map(|end| end.clamp(low, high)));
        }
        changes.retain(|end| (low..=high).contains(end));
        let mut line = Line { axis, spans: all, changes, landmarks, strips: Vec::new() };
        if let Some(curves) = &regions.curves {
            line.strips = line.strips(curves, context)?;
        }
        Ok(line)
    }

    fn strips(&self, curves: &Curves, context: &Context) -> Result<Vec<Vec<Column>>> {
        let mut strips = Vec::new();
        for &(label, [low, high]) in self.spans.iter().filter(|span| span.1[0] < span.1[1]) {
            let Some(label) = label else { continue };
            let inner = self.changes.iter().copied().filter(|end| low < *end && *end < high);
            let cuts = Vec::from_iter([low].into_iter().chain(inner).chain([high]));
            for ends in cuts.windows(2) {
                strips.push(self.columns(curves, label, [ends[0], ends[1]], context)?);
            }
        }
        strips.retain(|columns| !columns.is_empty());
        Ok(strips)
    }

    /// The columns crowd at the ends, where curves turn.
    fn columns(
        &self,
        curves: &Curves,
        label: usize,
        ends: [f64; 2],
        context: &Context,
    ) -> Result<Vec<Column>> {
        let width = self.axis.share(ends[1]) - self.axis.share(ends[0]);
        let steps = (curves.steps as f64 * width) as usize + 12;
        let share = |k: usize| (1.0 - (std::f64::consts::PI * k as f64 / steps as f64).cos()) / 2.0;
        let points = Vec::from_iter((0..=steps).map(|k| between(&self.axis, ends, share(k))));
        let column =
            |point: &Rational| Ok((point.to_f64(), (curves.sampler)(label, point, context)?));
        let mut columns: Vec<Column> = context.budget().map(&points, column)?;
        let most = columns.iter().map(|own| own.1.len()).max().unwrap_or(0);
        columns.retain(|own| own.1.len() == most && most > 0);
        Ok(columns)
    }

    /// The points of the curves at which they meet, end or change their stability over one value of the
    /// parameter, as far as the nearest columns show. `sizes` has the range of each quantity.
    pub fn turns(&self, place: f64, sizes: &[f64]) -> Vec<Vec<f64>> {
        let side = |is_before: bool| {
            let ends = self
                .strips
                .iter()
                .filter_map(|own| if is_before { own.last() } else { own.first() });
            let gap = |column: &&Column| (self.axis.share(column.0) - self.axis.share(place)).abs();
            let near = ends.filter(|own| (own.0 <= place) == is_before && gap(own) < 1e-5);
            near.min_by(|a, b| gap(a).total_cmp(&gap(b))).map_or(&[][..], |own| &own.1)
        };
        let is_near = |a: &Dot, b: &Dot| {
            (0..sizes.len()).all(|k| (a.values[k] - b.values[k]).abs() <= 0.01 * sizes[k])
        };
        let (sides, mut turns) = ([side(true), side(false)], Vec::new());
        for dot in sides.concat() {
            let near =
                sides.map(|own| Vec::from_iter(own.iter().filter(|other| is_near(&dot, other))));
            if !matches!((&near[0][..], &near[1][..]), ([a], [b]) if a.unstable == b.unstable) {
                let all = near.concat();
                let mean =
                    |k: usize| all.iter().map(|own| own.values[k]).sum::<f64>() / all.len() as f64;
                let point = Vec::from_iter((0..sizes.len()).map(mean));
                turns.extend((!turns.contains(&point)).then_some(point));
            }
        }
        turns
    }

    /// A row for each dot. The branches are numbered interval by interval.
    pub fn csv(&self, name: &str, curves: &Curves, shown: &[usize]) -> String {
        let names = String::from_iter(shown.iter().map(|&k| format!(",{}", curves.names[k])));
        let has_dashes = curves.legend.1.is_some();
        let mut out = format!("branch,{name}{names}{}\n", if has_dashes { ",stable" } else { "" });
        let ranks = self.strips.iter().flat_map(|own| (0..own[0].1.len()).map(move |k| (own, k)));
        for (number, (columns, rank)) in (1..).zip(ranks) {
            for (place, dots) in columns {
                out += &format!("{number},{place:?}");
                out.extend(shown.iter().map(|&k| format!(",{:?}", dots[rank].values[k])));
                out.extend(has_dashes.then(|| format!(",{}", u8::from(dots[rank].unstable == 0))));
                out += "\n";
            }
        }
        out
    }
}
