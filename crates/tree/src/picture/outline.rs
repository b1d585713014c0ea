//! The tree as indented text.

use crate::{Diagram, Role};

impl Diagram {
    /// One line for each vertex, indented by its depth: its label, the answer that leads to it, and at
    /// a leaf the number of its case and its leading power products.
    pub fn to_outline(&self) -> String {
        let mut lines = Vec::new();
        let mut decisions: Vec<String> = Vec::new();
        for vertex in self.vertices() {
            decisions.truncate(vertex.label.len());
            let digits: Vec<String> = vertex.label.iter().map(u8::to_string).collect();
            let relation = if vertex.label.last() == Some(&0) { "=" } else { "!=" };
            let answer = decisions.last().map_or("all".to_owned(), |f| format!("{f} {relation} 0"));
            let (text, mut end) = (self.text(vertex), String::new());
            match &vertex.role {
                Role::Decision(polys) if polys.len() > 1 => decisions.push(format!("({text})")),
                Role::Decision(_) => decisions.push(text),
                Role::Case(index) => end = format!(": case {}, {text}", index + 1),
                Role::Excluded | Role::Open => end = format!(": {text}"),
            }
            let indent = "  ".repeat(digits.len() + 1);
            lines.push(format!("{indent}[{}] {answer}{end}\n", digits.join(",")));
        }
        lines.concat()
    }
}
