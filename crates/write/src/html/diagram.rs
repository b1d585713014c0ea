//! The diagram of which region bounds which: the components of the regions, ordered by inclusion
//! of their closures.

use dispgb_ideal::{Context, Result};

use super::mathml::escape;
use super::palette::colour;
use super::varieties::Variety;
use crate::formula::Formula;

/// A diagram with more boxes cannot be read, so the smallest regions are left out.
const BOXES: usize = 200;
const BOX_WIDTH: f64 = 150.0;
const BOX_HEIGHT: f64 = 74.0;
const COLUMN: f64 = BOX_WIDTH + 14.0;
const ROW: f64 = BOX_HEIGHT + 56.0;
const MARGIN: f64 = 92.0;
/// The equations in a box, and the characters in each.
const LINES: usize = 3;
const CHARACTERS: usize = 22;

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
    let (width, height) =
        (MARGIN + columns * COLUMN, (rows.len().max(1) - 1) as f64 * ROW + BOX_HEIGHT + 4.0);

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
        let y = 2.0 + level as f64 * ROW;
        let (middle, dimension) = (y + BOX_HEIGHT / 2.0 + 4.0, nodes[row[0]].dimension);
        boxes +=
            &format!("<text class=\"faint\" x=\"0\" y=\"{middle}\">dimension {dimension}</text>\n");
        for (column, &node) in row.iter().enumerate() {
            let x = MARGIN + (column as f64 + 0.5 + (columns - row.len() as f64) / 2.0) * COLUMN;
            centres[node] = (x, y);
            for &parent in &parents[node] {
                let (from_x, from_y) = (centres[parent].0, centres[parent].1 + BOX_HEIGHT);
                edges += &format!("<path class=\"edge\" d=\"M{from_x} {from_y}L{x} {y}\"/>\n");
            }
            boxes += &node_box(nodes[node], x, y);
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

fn node_box(variety: &Variety, x: f64, y: f64) -> String {
    let number = variety.case.unwrap_or(0);
    let mut lines: Vec<String> = variety.equations().iter().map(Formula::plain).collect();
    if lines.is_empty() {
        lines.push("nearly all values".to_owned());
    }
    let mut out = format!(
        "<a href=\"#case-{number}\" {}><title>{}</title>\
         <rect class=\"box\" x=\"{}\" y=\"{y}\" width=\"{BOX_WIDTH}\" height=\"{BOX_HEIGHT}\" rx=\"6\"/>\
         <text x=\"{x}\" y=\"{}\" text-anchor=\"middle\" font-weight=\"bold\">Case {number}</text>",
        colour(variety.case),
        escape(&lines.join("\n")),
        x - BOX_WIDTH / 2.0,
        y + 18.0,
    );
    if lines.len() > LINES {
        let more = format!("and {} more", lines.len() + 1 - LINES);
        lines.splice(LINES - 1.., [more]);
    }
    for (index, line) in lines.iter().enumerate() {
        let mut short: String = line.chars().take(CHARACTERS).collect();
        short.extend((short.len() < line.len()).then_some('…'));
        let baseline = y + 35.0 + 15.0 * index as f64;
        out += &format!(
            "<text x=\"{x}\" y=\"{baseline}\" text-anchor=\"middle\">{}</text>",
            escape(&short)
        );
    }
    out + "</a>\n"
}
