//! The tree for Graphviz.

use crate::{Diagram, Role};

impl Diagram {
    /// The tree in the DOT language. Null branches go to the left.
    pub fn to_dot(&self) -> String {
        let mut lines = vec![
            "digraph discussion {".to_owned(),
            "  ordering=out;".to_owned(),
            "  node [shape=box, fontname=\"monospace\"];".to_owned(),
        ];
        for (index, vertex) in self.vertices().enumerate() {
            let mut caption: Vec<String> =
                self.caption(vertex).iter().map(|l| escaped(l)).collect();
            let style = match vertex.role {
                Role::Decision(_) => "rounded",
                Role::Case(case) => {
                    caption.push(format!("case {}", case + 1));
                    "filled"
                }
                Role::Excluded | Role::Open => "dashed",
            };
            let (label, tooltip) = (caption.join("\\n"), escaped(&self.text(vertex)));
            lines.push(format!(
                "  v{index} [label=\"{label}\", tooltip=\"{tooltip}\", style={style}];"
            ));
        }
        for edge in self.graph.raw_edges().iter().rev() {
            let (from, to) = (edge.source().index(), edge.target().index());
            let answer = Diagram::answer(&self.graph[edge.target()]);
            lines.push(format!("  v{from} -> v{to} [label=\" {answer}\"];"));
        }
        lines.join("\n") + "\n}\n"
    }
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}
