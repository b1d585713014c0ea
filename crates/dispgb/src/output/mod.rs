//! The formats of an answer.

mod formula;
mod html;
mod identifiers;
pub mod json;
mod latex;
mod markdown;
mod report;
mod singular;
mod sympy;
mod text;

use crate::{Answer, InputError, Result};

/// A way to write an [`Answer`].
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
    /// A picture, for an answer with a tree.
    Svg,
}

/// Each format with its name and its usual file endings.
const FORMATS: [(Format, &str, &[&str]); 9] = [
    (Format::Text, "text", &["txt"]),
    (Format::Json, "json", &["json"]),
    (Format::Latex, "latex", &["tex"]),
    (Format::Markdown, "markdown", &["md"]),
    (Format::Singular, "singular", &["sing"]),
    (Format::Sympy, "sympy", &["py"]),
    (Format::Html, "html", &["html", "htm"]),
    (Format::Dot, "dot", &["dot", "gv"]),
    (Format::Svg, "svg", &["svg"]),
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

pub(crate) fn render(answer: &Answer, format: Format) -> Result<String> {
    match format {
        Format::Json => Ok(json::render(answer)),
        Format::Text => Ok(text::render(&report::Report::new(answer)?)),
        Format::Latex => Ok(latex::render(&report::Report::new(answer)?)),
        Format::Markdown => Ok(markdown::render(&report::Report::new(answer)?)),
        Format::Html => html::render(answer, &report::Report::new(answer)?),
        Format::Singular => Ok(singular::render(answer)),
        Format::Sympy => Ok(sympy::render(answer)),
        Format::Dot | Format::Svg => {
            let cause =
                format!("`--format {}` draws a tree, and this answer has none", format.name());
            Err(InputError::new(cause).into())
        }
    }
}
