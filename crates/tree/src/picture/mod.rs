//! Pictures of a tree: decisions at the inner vertices, leading power products at the leaves.

mod dot;
mod layout;
mod outline;
mod svg;

use dispgb_poly::{Poly, Ring};

use crate::{Diagram, Role, Vertex};

/// The characters in a line of a caption, and the lines in a caption.
const LINE: usize = 26;
const MOST_LINES: usize = 8;

impl Diagram {
    /// What a vertex says, on one line.
    fn text(&self, vertex: &Vertex) -> String {
        let list =
            |polys: &[Poly]| polys.iter().map(Poly::to_string).collect::<Vec<_>>().join(", ");
        match &vertex.role {
            Role::Decision(polys) => list(polys),
            Role::Case(_) => {
                let heads = vertex.basis.iter().rev().map(|sheaf| self.ring.lpp(&sheaf[0]));
                let heads = heads.map(|head| power_product(self.ring.unknowns(), &head));
                format!("[{}]", heads.collect::<Vec<_>>().join(", "))
            }
            Role::Excluded => "not assumed".to_owned(),
            Role::Open => "open".to_owned(),
        }
    }

    /// The text of a vertex in short lines. One that is too long to read in a picture is cut off.
    fn caption(&self, vertex: &Vertex) -> Vec<String> {
        let text = self.text(vertex);
        let is_list = matches!(vertex.role, Role::Decision(_));
        let mut lines: Vec<String> = Vec::new();
        let mut words = text.split(' ');
        while let Some(word) = words.next() {
            // A sign stays with its term.
            let word = match word {
                "+" | "-" => format!("{word} {}", words.next().unwrap_or_default()),
                _ => word.to_owned(),
            };
            // Each polynomial of a decision starts a line.
            match lines.last_mut().filter(|line| !(is_list && line.ends_with(','))) {
                Some(line) if line.chars().count() + word.chars().count() < LINE => {
                    line.push(' ');
                    line.push_str(&word);
                }
                _ => lines.push(word),
            }
        }
        if lines.len() > MOST_LINES {
            lines.truncate(MOST_LINES - 1);
            lines.push("…".to_owned());
        }
        lines
    }

    /// What the edge into a vertex says.
    fn answer(vertex: &Vertex) -> &'static str {
        if vertex.label.last() == Some(&0) { "= 0" } else { "≠ 0" }
    }
}

fn power_product(unknowns: &Ring, exponents: &[u32]) -> String {
    unknowns.monomial(exponents).map(|monomial| monomial.to_string()).unwrap_or_default()
}
