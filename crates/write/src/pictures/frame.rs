//! A rectangle of the page that shows a range of each of two quantities, with its axes.

use crate::markup::escape;

/// The bounds of a quantity that has none.
pub(crate) const UNBOUNDED: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// The ranges, and the pixels that they take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub ranges: [[f64; 2]; 2],
    /// The upper left corner.
    pub corner: [f64; 2],
    pub size: [f64; 2],
}

/// A range around some values, with a margin. It does not reach far past the `bounds`.
pub(crate) fn range_around(values: impl Iterator<Item = f64>, bounds: [f64; 2]) -> [f64; 2] {
    let values =
        values.chain(bounds).filter(|x| x.is_finite() && (bounds[0]..=bounds[1]).contains(x));
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values.dedup_by(|a, b| *a as f32 == *b as f32);
    // A few features say little of how far their regions reach.
    let share = if values.len() <= 4 { 0.6 } else { 0.2 };
    let [low, high] = [values.first(), values.last()].map(|end| end.copied().unwrap_or(0.0));
    let spread = if low < high { high - low } else { 3.0 * high.abs().max(1.0) };
    let margin = |is_bound: bool| spread * if is_bound { 0.03 } else { share };
    [low - margin(low == bounds[0]), high + margin(high == bounds[1])]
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
        let mut ranges = [0, 1].map(|axis| range_around(values(axis), bounds[axis]));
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
        Frame { ranges, corner: [72.0, 8.0], size: [side, side] }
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
        let [low, high] = self.ranges[axis];
        let share = ((value - low) / (high - low)).clamp(-20.0, 20.0);
        self.corner[axis] + self.size[axis] * if axis == 0 { share } else { 1.0 - share }
    }

    pub fn contains(&self, point: [f64; 2]) -> bool {
        point.iter().zip(self.ranges).all(|(x, [low, high])| (low..=high).contains(x))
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
        let ([low, high], most) =
            (self.ranges[axis], (self.size[axis] / [64.0, 40.0][axis]).clamp(2.0, 8.0));
        let power = ((high - low) / most).log10().floor();
        let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10_f64.powf(power));
        let step = steps.into_iter().find(|step| (high - low) / step <= most).unwrap_or(steps[3]);
        let tick = |index: i64| {
            let value = index as f64 * step;
            let label = match -(step * 1.01).log10().floor() as i32 {
                _ if index == 0 => "0".to_owned(),
                decimals if (-4..=3).contains(&decimals) || index.abs() > 99 => {
                    format!("{value:.*}", decimals.max(0) as usize)
                }
                _ => format!("{value:.1e}"),
            };
            (value, label.replace('-', "−"))
        };
        ((low / step).ceil() as i64..=(high / step).floor() as i64).take(20).map(tick).collect()
    }

    /// The border, and the grid and the labels of each axis that has a name.
    pub fn axes(&self, names: [Option<&str>; 2]) -> String {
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
