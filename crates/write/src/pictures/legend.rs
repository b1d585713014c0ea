//! The meaning of each mark of a picture.

use super::frame::label;

/// The strokes of the three kinds of landmarks in a plane.
pub(super) const DASHES: [&str; 3] =
    ["", " stroke-dasharray=\"0.5 5\"", " stroke-dasharray=\"7 6\""];

/// A disc, a diamond or a square around a pixel.
pub(super) fn symbol(shape: usize, [x, y]: [f64; 2], style: &str, title: &str) -> String {
    let outline = ["m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "m-7 0l7 7 7-7-7-7", "m-5-5h10v10h-10"];
    let (outline, title) = (outline[shape], crate::markup::escape(title));
    format!(
        "<path class=\"point\" {style} d=\"M{x:.1} {y:.1}{outline}Z\"><title>{title}</title></path>\n"
    )
}

/// One line of a legend: a sample of a class of elements, and its meaning.
pub(super) fn key([x, y]: [f64; 2], class: &str, style: &str, text: &str) -> String {
    let sample = match class {
        "curve" | "idle" => format!("<path class=\"{class}\" {style} d=\"M{x} {y}h20\"/>"),
        "area" => format!(
            "<path class=\"area\" {style} stroke=\"var(--own)\" d=\"M{x} {}h20v14h-20Z\"/>",
            y - 7.0
        ),
        _ => format!("<circle class=\"{class}\" {style} cx=\"{}\" cy=\"{y}\" r=\"5\"/>", x + 10.0),
    };
    sample + &label([x + 28.0, y + 4.0], "start", "", text)
}

/// A column of keys, and its lower right corner.
pub(super) struct Legend {
    left: f64,
    pub elements: String,
    pub corner: [f64; 2],
}

impl Legend {
    pub fn new(left: f64, top: f64) -> Legend {
        Legend { left, elements: String::new(), corner: [left, top] }
    }

    /// The place of the next key.
    fn next(&mut self, text: &str) -> [f64; 2] {
        let right = self.left + 40.0 + 7.0 * text.chars().count() as f64;
        self.corner = [self.corner[0].max(right), self.corner[1] + 22.0];
        [self.left, self.corner[1] - 10.0]
    }

    pub fn add(&mut self, class: &str, style: &str, text: &str) {
        let place = self.next(text);
        self.elements += &key(place, class, style, text);
    }

    pub fn add_symbol(&mut self, shape: usize, style: &str, text: &str) {
        let [x, y] = self.next(text);
        self.elements += &symbol(shape, [x + 10.0, y], style, text);
        self.elements += &label([x + 28.0, y + 4.0], "start", "", text);
    }
}
