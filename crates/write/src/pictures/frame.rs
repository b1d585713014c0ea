//! A rectangle of the page that shows a range of each of two quantities, with its axes.

use crate::View;
use crate::markup::escape;

/// The bounds of a quantity that has none.
pub(crate) const UNBOUNDED: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// The range of one quantity, and its scale.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub range: [f64; 2],
    pub is_log: bool,
}

/// The axes, and the pixels that they take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub axes: [Axis; 2],
    /// The upper left corner.
    pub corner: [f64; 2],
    pub size: [f64; 2],
}

/// A range around some values, with a share of their spread as its margin. It reaches to a bound that is
/// near, and not far past it.
fn range_around(values: impl Iterator<Item = f64>, bounds: [f64; 2], share: f64) -> [f64; 2] {
    let values = values.filter(|x| x.is_finite() && (bounds[0]..=bounds[1]).contains(x));
    let ends = |all: &[f64]| {
        [f64::min, f64::max].map(|pick| all.iter().copied().reduce(pick).unwrap_or(0.0))
    };
    let mut values = Vec::from_iter(values);
    let [low, high] = ends(&values);
    let is_flat = high - low <= 1e-9 * high.abs();
    let is_near = |end: &f64| is_flat || (low - end).max(end - high) <= 2.0 * (high - low);
    values.extend(bounds.into_iter().filter(|end| end.is_finite()).filter(is_near));
    let [low, high] = ends(&values);
    let size = if high == 0.0 { 1.0 } else { high.abs() };
    let spread = if high - low > 1e-9 * size { high - low } else { 3.0 * size };
    let edges = [bounds[0] - 0.03 * spread, bounds[1] + 0.03 * spread];
    [(low - share * spread).max(edges[0]), (high + share * spread).min(edges[1])]
}

/// A few features say little of how far their regions reach.
fn margin(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values.map(|x| x as f32));
    values.sort_by(f32::total_cmp);
    values.dedup();
    if values.len() <= 4 { 0.6 } else { 0.2 }
}

/// A number with at most so many significant digits.
pub(crate) fn rounded(value: f64, digits: usize) -> String {
    let value: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    let is_plain = value == 0.0 || (1e-4..1e7).contains(&value.abs());
    if is_plain { format!("{}", value + 0.0) } else { format!("{value:e}") }.replace('-', "−")
}

impl Axis {
    pub fn linear(range: [f64; 2]) -> Axis {
        Axis { range, is_log: false }
    }

    fn logarithmic(values: impl Iterator<Item = f64>, bounds: [f64; 2], share: f64) -> Axis {
        let values = Vec::from_iter(values.filter(|x| *x > 0.0 && x.is_finite()).map(f64::log10));
        let bounds = bounds.map(|end| end.max(0.0).log10());
        let range = match values.first() {
            Some(&x) if values.iter().all(|y| (x - y).abs() < 1e-9) => [x - 1.0, x + 1.0],
            _ => range_around(values.into_iter(), bounds, share),
        };
        Axis { range: range.map(|end| 10_f64.powf(end)), is_log: true }
    }

    /// The axis that a view asks for, or else one around some values with this margin.
    pub fn around(
        name: &str,
        values: impl Iterator<Item = f64>,
        bounds: [f64; 2],
        share: f64,
        view: &View,
    ) -> Axis {
        match (view.range(name), view.is_log(name)) {
            (Some(range), is_log) => Axis { range, is_log },
            (None, true) => Axis::logarithmic(values, bounds, share),
            (None, false) => Axis::linear(range_around(values, bounds, share)),
        }
    }

    /// The axis around the ascending places at which an answer changes. It is logarithmic if only that
    /// keeps them apart.
    pub fn of_changes(name: &str, places: &[f64], bounds: [f64; 2], view: &View) -> Axis {
        let share = margin(places.iter().copied());
        let plain = Axis::around(name, places.iter().copied(), bounds, share, view);
        let other = Axis::logarithmic(places.iter().copied(), bounds, 0.2);
        let narrowest = |axis: &Axis| {
            places
                .windows(2)
                .map(|pair| axis.share(pair[1]) - axis.share(pair[0]))
                .fold(1.0, f64::min)
        };
        let is_free = view.range(name).is_none() && !view.is_log(name) && bounds[0] >= 0.0;
        let is_better = narrowest(&plain) < 0.03 && narrowest(&other) > 3.0 * narrowest(&plain);
        if is_free && is_better && places[0] > 0.0 { other } else { plain }
    }

    /// A value on the scale, where equal steps look equal.
    pub fn scaled(&self, value: f64) -> f64 {
        if self.is_log { value.max(f64::MIN_POSITIVE).log10() } else { value }
    }

    pub fn unscaled(&self, value: f64) -> f64 {
        if self.is_log { 10_f64.powf(value) } else { value }
    }

    /// How far along the range a value lies.
    pub fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range.map(|end| self.scaled(end));
        (self.scaled(value) - low) / (high - low)
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.range[0]..=self.range[1]).contains(&value)
    }

    /// At most so many round values.
    fn ticks(&self, most: f64) -> Vec<f64> {
        let [low, high] = self.range;
        if self.is_log && high > 8.0 * low {
            let decades = (high / low).log10();
            let factors = if 3.0 * decades <= most { &[1.0, 2.0, 5.0][..] } else { &[1.0] };
            let step = (decades / most).ceil() as i32;
            let powers =
                (low.log10().floor() as i32..=high.log10() as i32).filter(|k| k % step == 0);
            let all =
                powers.flat_map(|k| factors.iter().map(move |factor| factor * 10_f64.powi(k)));
            return all.filter(|&value| self.contains(value)).collect();
        }
        let power = ((high - low) / most).log10().floor();
        let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10_f64.powf(power));
        let step = steps.into_iter().find(|step| (high - low) / step <= most).unwrap_or(steps[3]);
        let indices = (low / step).ceil() as i64..=(high / step).floor() as i64;
        indices.take(20).map(|index| index as f64 * step).collect()
    }
}

pub(crate) fn label([x, y]: [f64; 2], anchor: &str, style: &str, text: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {style}>{}</text>\n",
        escape(text)
    )
}

impl Frame {
    /// A square around those points that lie within the bounds of each axis. Where the two ranges are
    /// alike they get one scale, so that a circle looks like one.
    pub fn around(points: &[[f64; 2]], bounds: [[f64; 2]; 2], side: f64) -> Frame {
        let is_within = |point: &&[f64; 2]| {
            (0..2).all(|k| (bounds[k][0] - 1e-9..=bounds[k][1] + 1e-9).contains(&point[k]))
        };
        // A coordinate that is 0 comes with the noise of its approximation.
        let values = |axis: usize| {
            let own = points.iter().filter(is_within).map(move |point| point[axis]);
            own.map(|x| if x.abs() < 1e-13 { 0.0 } else { x })
        };
        let mut ranges = [0, 1].map(|k| range_around(values(k), bounds[k], margin(values(k))));
        let spreads = ranges.map(|[low, high]| high - low);
        let narrow = usize::from(spreads[1] < spreads[0]);
        let first = values(narrow).next().unwrap_or_default();
        let is_flat = values(narrow).all(|x| (x - first).abs() <= 1e-7 * spreads[1 - narrow]);
        let room = bounds[narrow].map(|bound| f64::from(bound.is_infinite()));
        if (is_flat || spreads[1 - narrow] < 5.0 * spreads[narrow]) && room != [0.0; 2] {
            let more = (spreads[1 - narrow] - spreads[narrow]) / (room[0] + room[1]);
            ranges[narrow] =
                [ranges[narrow][0] - more * room[0], ranges[narrow][1] + more * room[1]];
        }
        Frame { axes: ranges.map(Axis::linear), corner: [72.0, 8.0], size: [side, side] }
    }

    pub fn ranges(&self) -> [[f64; 2]; 2] {
        self.axes.map(|axis| axis.range)
    }

    /// A mark at a point, if that is in view.
    pub fn dot(&self, [x, y]: [f64; 2], class: &str, style: &str, title: &str) -> String {
        if !self.contains([x, y]) {
            return String::new();
        }
        let (x, y, title) = (self.pixel(0, x), self.pixel(1, y), escape(title));
        format!(
            "<circle class=\"{class}\" {style} cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4.5\"><title>{title}</title></circle>\n"
        )
    }

    /// A value far outside the range is brought nearer.
    pub fn pixel(&self, axis: usize, value: f64) -> f64 {
        let share = self.axes[axis].share(value).clamp(-20.0, 20.0);
        self.corner[axis] + self.size[axis] * if axis == 0 { share } else { 1.0 - share }
    }

    pub fn contains(&self, point: [f64; 2]) -> bool {
        self.axes[0].contains(point[0]) && self.axes[1].contains(point[1])
    }

    /// The commands of a path through some points.
    pub fn path(&self, points: &[[f64; 2]]) -> String {
        let spelt = |&[x, y]: &[f64; 2]| format!("{:.1} {:.1}", self.pixel(0, x), self.pixel(1, y));
        let mut corners: Vec<String> = points.iter().map(spelt).collect();
        corners.dedup();
        // A path that stays on one pixel is still drawn, as a dot.
        corners.extend((corners.len() == 1).then(|| corners[0].clone()));
        if corners.is_empty() { String::new() } else { format!("M{}", corners.join("L")) }
    }

    /// Round values along an axis, with their labels.
    fn ticks(&self, axis: usize) -> Vec<(f64, String)> {
        let most = (self.size[axis] / [64.0, 30.0][axis]).clamp(2.0, 9.0);
        let values = self.axes[axis].ticks(most);
        let mut texts = Vec::from_iter(values.iter().map(|&value| rounded(value, 12)));
        // Equal steps get equally many decimals.
        if !self.axes[axis].is_log && texts.iter().all(|text| !text.contains('e')) {
            let decimals =
                texts.iter().filter_map(|text| Some(text.split_once('.')?.1.len())).max();
            for (text, value) in texts.iter_mut().zip(&values).filter(|own| *own.1 != 0.0) {
                *text = format!("{value:.*}", decimals.unwrap_or(0)).replace('-', "−");
            }
        }
        values.into_iter().zip(texts).collect()
    }

    /// The border, and the grid and the labels of each axis that has a name.
    pub fn grid(&self, names: [Option<&str>; 2]) -> String {
        let ([left, top], [width, height]) = (self.corner, self.size);
        let (right, bottom) = (left + width, top + height);
        let mut out =
            format!("<path class=\"edge\" d=\"M{left} {top}H{right}V{bottom}H{left}Z\"/>\n");
        let (faint, bold) = ("class=\"faint\"", "font-weight=\"bold\" font-style=\"italic\"");
        for (value, text) in self.ticks(0) {
            let x = self.pixel(0, value);
            out += &format!("<path class=\"rule\" d=\"M{x:.1} {top}V{bottom}\"/>");
            out.extend(names[0].map(|_| label([x, bottom + 16.0], "middle", faint, &text)));
        }
        out.extend(
            names[0].map(|name| label([left + width / 2.0, bottom + 34.0], "middle", bold, name)),
        );
        let Some(name) = names[1] else { return out };
        for (value, text) in self.ticks(1) {
            let y = self.pixel(1, value);
            out += &format!("<path class=\"rule\" d=\"M{left} {y:.1}H{right}\"/>");
            out += &label([left - 6.0, y + 4.0], "end", faint, &text);
        }
        out + &label(
            [-top - height / 2.0, left - 60.0],
            "middle",
            &format!("{bold} transform=\"rotate(-90)\""),
            name,
        )
    }
}
