//! From a document to its text in one format.

use dispgb_problem::{InputError, Result};

use crate::report::Report;
use crate::{Document, Format, html, json, latex, markdown, singular, sympy, text};

impl Document {
    /// The document as text in some format. The same document always gives the same bytes.
    pub fn render(&self, format: Format) -> Result<String> {
        if let Some((_, output)) = self.pictures.iter().find(|(own, _)| *own == format) {
            return Ok(output.clone());
        }
        match format {
            Format::Json => Ok(json::render(self)),
            Format::Text => Ok(text::render(&Report::new(self)?)),
            Format::Latex => Ok(latex::render(&Report::new(self)?)),
            Format::Markdown => Ok(markdown::render(&Report::new(self)?)),
            Format::Html => html::render(self, &Report::new(self)?),
            Format::Singular => Ok(singular::render(self)),
            Format::Sympy => Ok(sympy::render(self)),
            Format::Dot | Format::Svg => {
                let cause =
                    format!("`--format {}` draws a tree, and this answer has none", format.name());
                Err(InputError::new(cause).into())
            }
        }
    }
}
