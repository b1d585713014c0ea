//! The tree as a drawing that needs no other program.

use super::layout::centres;
use crate::{Diagram, Role, Vertex};

/// Lengths in pixels. A monospaced character is 0.6 of the font size wide.
const FONT: f64 = 13.0;
const CHARACTER: f64 = 0.61 * FONT;
const LINE_HEIGHT: f64 = 16.0;
const PADDING: f64 = 7.0;
const ROW_GAP: f64 = 38.0;
const MARGIN: f64 = 16.0;

const NULL_COLOUR: &str = "#b3261e";
const NON_NULL_COLOUR: &str = "#1a56a8";

/// The box of a vertex. `x` is its centre and `y` its top.
struct Frame {
    lines: Vec<String>,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl Diagram {
    /// The tree as an SVG document. Null branches go to the left, and a tooltip holds the whole text
    /// of each vertex.
    pub fn to_svg(&self) -> String {
        let frames = self.frames();
        let extent = |end: fn(&Frame) -> f64| frames.iter().map(end).fold(0.0, f64::max) + MARGIN;
        let (width, height) = (extent(|f| f.x + f.width / 2.0), extent(|f| f.y + f.height));
        let mut parts = vec![
            format!(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" \
                 height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
                 font-family=\"monospace\" font-size=\"{FONT}\" text-anchor=\"middle\">"
            ),
            "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>".to_owned(),
        ];
        for edge in self.graph.raw_edges() {
            let (from, to) = (&frames[edge.source().index()], &frames[edge.target().index()]);
            parts.push(connector(from, to, &self.graph[edge.target()]));
        }
        parts.extend(self.vertices().zip(&frames).map(|(vertex, f)| self.labelled_box(vertex, f)));
        parts.join("\n") + "\n</svg>\n"
    }

    fn frames(&self) -> Vec<Frame> {
        let frame = |vertex: &Vertex| {
            let mut lines: Vec<String> = self.caption(vertex).iter().map(|l| typeset(l)).collect();
            if let Role::Case(case) = vertex.role {
                lines.push(format!("case {}", case + 1));
            }
            let longest = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0).max(3);
            let width = longest as f64 * CHARACTER + 2.0 * PADDING;
            let height = lines.len() as f64 * LINE_HEIGHT + PADDING;
            Frame { lines, x: 0.0, y: 0.0, width, height }
        };
        let mut frames: Vec<Frame> = self.vertices().map(frame).collect();
        let mut children = vec![None; frames.len()];
        for edge in self.graph.raw_edges() {
            // In preorder the non-null child follows its parent at once, and the null child comes later.
            let (parent, child) = (edge.source().index(), edge.target().index());
            children[parent] = Some([child, parent + 1]);
        }
        let widths: Vec<f64> = frames.iter().map(|frame| frame.width).collect();
        let mut rows: Vec<f64> = Vec::new();
        for (vertex, frame) in self.vertices().zip(&frames) {
            let depth = vertex.label.len();
            rows.resize(rows.len().max(depth + 1), 0.0);
            rows[depth] = rows[depth].max(frame.height + ROW_GAP);
        }
        let places = self.vertices().zip(centres(&widths, &children));
        for (frame, (vertex, x)) in frames.iter_mut().zip(places) {
            frame.x = MARGIN + x;
            frame.y = MARGIN + rows[..vertex.label.len()].iter().sum::<f64>();
        }
        frames
    }

    fn labelled_box(&self, vertex: &Vertex, frame: &Frame) -> String {
        let Frame { x, y, width, height, .. } = frame;
        let (fill, radius) = match vertex.role {
            Role::Decision(_) => ("white", 9),
            Role::Case(_) => ("#e6f2e6", 0),
            Role::Excluded | Role::Open => ("#eeeeee", 0),
        };
        let mut group = format!(
            "<g><title>{}</title><rect x=\"{:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" \
             height=\"{height:.1}\" rx=\"{radius}\" fill=\"{fill}\" stroke=\"#444444\"/>",
            escaped(&self.text(vertex)),
            x - width / 2.0,
        );
        for (number, line) in (1..).zip(&frame.lines) {
            let is_note = matches!(vertex.role, Role::Case(_)) && number == frame.lines.len();
            let style = if is_note { " fill=\"#555555\" font-size=\"11\"" } else { "" };
            let baseline = y + number as f64 * LINE_HEIGHT;
            group +=
                &format!("<text x=\"{x:.1}\" y=\"{baseline:.1}\"{style}>{}</text>", escaped(line));
        }
        group + "</g>"
    }
}

/// A line that runs down, across in the gap between the rows, and down again, with its answer.
fn connector(from: &Frame, to: &Frame, child: &Vertex) -> String {
    let (colour, side) =
        if child.label.last() == Some(&0) { (NULL_COLOUR, -1.0) } else { (NON_NULL_COLOUR, 1.0) };
    format!(
        "<path d=\"M{:.1} {:.1}V{:.1}H{:.1}V{:.1}\" fill=\"none\" stroke=\"{colour}\"/>\
         <text x=\"{:.1}\" y=\"{:.1}\" fill=\"{colour}\" font-size=\"11\">{}</text>",
        from.x + 3.0 * side,
        from.y + from.height,
        to.y - 0.6 * ROW_GAP,
        to.x,
        to.y,
        to.x + 15.0 * side,
        to.y - 7.0,
        Diagram::answer(child),
    )
}

/// Raised exponents, dots for products and true minus signs.
fn typeset(line: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let (mut text, mut in_exponent) = (String::new(), false);
    for c in line.chars() {
        let digit = c.to_digit(10).filter(|_| in_exponent);
        in_exponent = c == '^' || digit.is_some();
        match (c, digit) {
            ('^', _) => {}
            ('*', _) => text.push('·'),
            ('-', _) => text.push('−'),
            (_, Some(digit)) => text.push(RAISED[digit as usize]),
            _ => text.push(c),
        }
    }
    text
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
