//! The diagram of which region bounds which: the components of the regions, ordered by inclusion
//! of their closures.

use dispgb_ideal::{Context, Result};

use super::varieties::Variety;
use crate::markup::{colour, escape};
use crate::math::Math;

/// A diagram with more boxes cannot be read, so the smallest regions are left out.
const BOXES: usize = 200;
const MARGIN: f64 = 92.0;
/// The most lines in a box, and the most characters in each.
const LINES: usize = 6;
const CHARACTERS: usize = 32;
/// A bound on the width of a character in the boxes' font, which is monospaced, and a line's height.
const ADVANCE: f64 = 7.5;
const LEADING: f64 = 15.0;

/// The characters that a text is as wide as. Scripts past Greek and Cyrillic may take two each.
fn characters(text: &str) -> usize {
    text.chars().map(|c| if c < '\u{530}' || c == '…' { 1 } else { 2 }).sum()
}

/// The equations of a variety, broken between terms into lines that fit in a box.
fn wrapped(variety: &Variety) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for equation in variety.equations() {
        lines.push(String::new());
        for run in equation.runs().map(|run| Math(run.to_vec()).plain()) {
            match lines.last_mut() {
                Some(line)
                    if line.is_empty() || characters(line) + characters(&run) <= CHARACTERS =>
                {
                    *line += &run
                }
                _ => lines.push(run.trim_start().to_owned()),
            }
        }
    }
    if lines.is_empty() {
        lines.push("nearly all values".to_owned());
    } else if lines.len() > LINES {
        lines.splice(LINES - 1.., ["…".to_owned()]);
    }
    for line in lines.iter_mut().filter(|line| characters(line) > CHARACTERS) {
        *line = line.chars().take(CHARACTERS).collect();
        while characters(line) >= CHARACTERS {
            line.pop();
        }
        line.push('…');
    }
    lines
}

/// For each variety, those that it lies in with no other between.
fn parents(nodes: &[&Variety], context: &Context) -> Result<Vec<Vec<usize>>> {
    let mut above: Vec<Vec<usize>> = Vec::new();
    for node in nodes {
        let mut larger = Vec::new();
        for (index, other) in nodes.iter().enumerate() {
            if other.dimension > node.dimension
                && node.ideal.contains_ideal(&other.ideal, context)?
            {
                larger.push(index);
            }
        }
        above.push(larger);
    }
    let direct = |larger: &Vec<usize>| {
        let implied = |far: &usize| larger.iter().any(|&near| above[near].contains(far));
        larger.iter().copied().filter(|far| !implied(far)).collect()
    };
    Ok(above.iter().map(direct).collect())
}

pub(super) fn render(varieties: &[Variety], context: &Context) -> Result<String> {
    let mut nodes: Vec<&Variety> =
        varieties.iter().filter(|variety| variety.is_component).collect();
    let left_out = nodes.len().saturating_sub(BOXES);
    nodes.truncate(BOXES);
    let parents = parents(&nodes, context)?;
    let indices: Vec<usize> = (0..nodes.len()).collect();
    let rows: Vec<&[usize]> =
        indices.chunk_by(|&a, &b| nodes[a].dimension == nodes[b].dimension).collect();
    let columns = rows.iter().map(|row| row.len()).max().unwrap_or(0) as f64;
    let texts: Vec<Vec<String>> = nodes.iter().map(|node| wrapped(node)).collect();
    let longest = texts.iter().flatten().map(|line| characters(line)).max().unwrap_or(0);
    let box_width = 16.0 + ADVANCE * longest.max(10) as f64;
    let box_height = 30.0 + LEADING * texts.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let (column_width, row_height) = (box_width + 14.0, box_height + 56.0);
    let width = MARGIN + columns * column_width;
    let height = (rows.len().max(1) - 1) as f64 * row_height + box_height + 4.0;

    let (mut edges, mut boxes) = (String::new(), String::new());
    let mut centres = vec![(0.0, 0.0); nodes.len()];
    for (level, row) in rows.iter().enumerate() {
        // Each box goes as near as it can to the mean of those above it.
        let pull = |node: usize| {
            parents[node].iter().map(|&p| centres[p].0).sum::<f64>()
                / parents[node].len().max(1) as f64
        };
        let mut row = row.to_vec();
        row.sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
        let y = 2.0 + level as f64 * row_height;
        let (middle, dimension) = (y + box_height / 2.0 + 4.0, nodes[row[0]].dimension);
        boxes +=
            &format!("<text class=\"faint\" x=\"0\" y=\"{middle}\">dimension {dimension}</text>\n");
        for (column, &node) in row.iter().enumerate() {
            let x =
                MARGIN + (column as f64 + 0.5 + (columns - row.len() as f64) / 2.0) * column_width;
            centres[node] = (x, y);
            for &parent in &parents[node] {
                let (from_x, from_y) = (centres[parent].0, centres[parent].1 + box_height);
                edges += &format!("<path class=\"edge\" d=\"M{from_x} {from_y}L{x} {y}\"/>\n");
            }
            boxes += &node_box(nodes[node], &texts[node], [x, y], [box_width, box_height]);
        }
    }
    let rest = match left_out {
        0 => String::new(),
        count => format!(" The {count} smallest components are left out."),
    };
    Ok(format!(
        "<h2>Which region bounds which</h2>\n<figure>\n<div class=\"wide\">\
         <svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         aria-label=\"The components of the regions, ordered by inclusion\">\n{edges}{boxes}</svg></div>\n\
         <figcaption>Each box is one irreducible component of a region. A line leads down to a \
         component that lies in the closure of the one above.{rest}</figcaption>\n</figure>\n"
    ))
}

fn node_box(
    variety: &Variety,
    lines: &[String],
    [x, y]: [f64; 2],
    [width, height]: [f64; 2],
) -> String {
    let number = variety.case.unwrap_or(0);
    let whole: Vec<String> = variety.equations().iter().map(Math::plain).collect();
    let mut out = format!(
        "<a href=\"#case-{number}\" {}><title>{}</title>\
         <rect class=\"box\" x=\"{}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\"/>\
         <text x=\"{x}\" y=\"{}\" text-anchor=\"middle\" font-weight=\"bold\">Case {number}</text>",
        colour(variety.case),
        escape(&whole.join("\n")),
        x - width / 2.0,
        y + 18.0,
    );
    for (index, line) in lines.iter().enumerate() {
        let baseline = y + 35.0 + LEADING * index as f64;
        out += &format!(
            "<text class=\"condition\" x=\"{x}\" y=\"{baseline}\" text-anchor=\"middle\">{}</text>",
            escape(line)
        );
    }
    out + "</a>\n"
}
