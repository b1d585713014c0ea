//! The formats of an answer.

/// A way to write an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text for people.
    #[default]
    Text,
    /// JSON for programs.
    Json,
    /// A LaTeX document around a table.
    Latex,
    /// Markdown with a table.
    Markdown,
    /// A script that Singular loads.
    Singular,
    /// A Python module that builds the answer in SymPy.
    Sympy,
    /// One self-contained web page.
    Html,
    /// Graphviz source, for an answer with a tree.
    Dot,
    /// A picture, for an answer with a tree or a real count.
    Svg,
    /// Comma-separated values, for solutions as numbers.
    Csv,
    /// SMT-LIB, for the condition that quantifier elimination gives.
    Smt2,
    /// A solver in floating point, as one file of C99.
    C,
    /// The same as a Python module for NumPy.
    Numpy,
}

/// Each format with its name and its usual file endings.
const FORMATS: [(Format, &str, &[&str]); 13] = [
    (Format::Text, "text", &["txt"]),
    (Format::Json, "json", &["json"]),
    (Format::Latex, "latex", &["tex"]),
    (Format::Markdown, "markdown", &["md"]),
    (Format::Singular, "singular", &["sing"]),
    (Format::Sympy, "sympy", &["py"]),
    (Format::Html, "html", &["html", "htm"]),
    (Format::Dot, "dot", &["dot", "gv"]),
    (Format::Svg, "svg", &["svg"]),
    (Format::Csv, "csv", &["csv"]),
    (Format::Smt2, "smt2", &["smt2"]),
    (Format::C, "c", &["c"]),
    (Format::Numpy, "numpy", &[]),
];

impl Format {
    /// Every format.
    pub fn all() -> impl Iterator<Item = Format> {
        FORMATS.iter().map(|&(format, ..)| format)
    }

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        FORMATS[self as usize].1
    }

    /// The format with this name or this file ending, in any case.
    pub fn from_name(name: &str) -> Option<Format> {
        let name = name.to_ascii_lowercase();
        let known =
            FORMATS.iter().find(|(_, own, endings)| *own == name || endings.contains(&&*name));
        known.map(|&(format, ..)| format)
    }
}
