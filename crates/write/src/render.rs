//! From a document to its text in one format.

use dispgb_problem::{InputError, Result};

use crate::{Document, Format, findings, html, json, latex, markdown, singular, sympy, text};

impl Document {
    /// The document as text in some format. The same document always gives the same bytes.
    pub fn render(&self, format: Format) -> Result<String> {
        if let Some((_, output)) = self.pictures.iter().find(|(own, _)| *own == format) {
            return Ok(output.clone());
        }
        match format {
            Format::Json => Ok(json::render(&findings::with_data(self, format)?)),
            Format::Text => Ok(text::render(&findings::report(self)?)),
            Format::Latex => Ok(latex::render(&findings::report(self)?)),
            Format::Markdown => Ok(markdown::render(&findings::report(self)?)),
            Format::Html => html::render(self, &findings::report(self)?),
            Format::Singular => Ok(singular::render(&findings::with_data(self, format)?)),
            Format::Sympy => Ok(sympy::render(&findings::with_data(self, format)?)),
            Format::Csv => findings::csv(self),
            Format::Dot | Format::Svg => {
                let cause =
                    format!("`--format {}` draws a tree, and this answer has none", format.name());
                Err(InputError::new(cause).into())
            }
        }
    }
}
