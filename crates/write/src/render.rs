//! From a document to its text in one format.

use dispgb_problem::{InputError, Result};

use crate::pictures::Picture;
use crate::{
    Document, Finding, Format, findings, html, json, latex, markdown, singular, sympy, text,
};

const CAVEAT: &str = "Not proved: the modular steps were only checked at fresh primes.";

/// Puts [`CAVEAT`] at the top: where it is seen in a page, and as a comment in code.
pub(crate) fn with_caveat(text: String, format: Format) -> String {
    let after = |mark: &str, line: String| {
        let place = text.find(mark).map_or(0, |start| start + mark.len());
        format!("{}{line}\n{}", &text[..place], &text[place..])
    };
    match format {
        Format::Json => text,
        Format::Text => after("", CAVEAT.to_owned()),
        Format::Markdown => after("", format!("**{CAVEAT}**\n")),
        Format::Latex => after("\\begin{document}\n", format!("\\textbf{{{CAVEAT}}}\n")),
        Format::Html => after("<body>\n", format!("<p><strong>{CAVEAT}</strong></p>")),
        Format::Svg => after("", format!("<!-- {CAVEAT} -->")),
        Format::Singular | Format::Dot => after("", format!("// {CAVEAT}")),
        Format::Sympy | Format::Csv => after("", format!("# {CAVEAT}")),
    }
}

impl Document {
    /// The document as text in some format. The same document always gives the same bytes.
    pub fn render(&self, format: Format) -> Result<String> {
        let text = self.body(format)?;
        Ok(if self.is_proved() { text } else { with_caveat(text, format) })
    }

    fn body(&self, format: Format) -> Result<String> {
        if let Some((_, output)) = self.pictures.iter().find(|(own, _)| *own == format) {
            return Ok(output.clone());
        }
        match format {
            Format::Json => Ok(json::render(self)),
            Format::Text => Ok(text::render(&findings::report(self)?)),
            Format::Latex => Ok(latex::render(&findings::report(self)?)),
            Format::Markdown => Ok(markdown::render(&findings::report(self)?)),
            Format::Html => html::render(self, &findings::report(self)?),
            Format::Singular => Ok(singular::render(self)),
            Format::Sympy => Ok(sympy::render(self)),
            Format::Csv => findings::csv(self),
            Format::Svg if matches!(self.finding(), Some(Finding::RealCounts(_))) => {
                let none = || {
                    InputError::new(
                        "a picture needs a finished count with one or two parameters, and rational coefficients",
                    )
                };
                Ok(Picture::of(self)?.ok_or_else(none)?.svg(true))
            }
            Format::Svg if matches!(self.finding(), Some(Finding::Locus(..))) => {
                let none = || {
                    InputError::new(
                        "a picture needs a locus in the plane, with rational coefficients",
                    )
                };
                Ok(Picture::of(self)?.ok_or_else(none)?.svg(true))
            }
            Format::Dot | Format::Svg => {
                let cause =
                    format!("`--format {}` draws a tree, and this answer has none", format.name());
                Err(InputError::new(cause).into())
            }
        }
    }
}
