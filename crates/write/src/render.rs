//! From a document to its text in one format.

use dispgb_problem::{InputError, Result};

use crate::formats::{html, json, latex, markdown, singular, sympy, text};
use crate::{Document, Format};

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
        Format::Singular | Format::Dot | Format::C => after("", format!("// {CAVEAT}")),
        Format::Smt2 => after("", format!("; {CAVEAT}")),
        Format::Sympy | Format::Numpy | Format::Csv => after("", format!("# {CAVEAT}")),
    }
}

impl Document {
    /// The document as text in some format. The same document always gives the same bytes.
    pub fn render(&self, format: Format) -> Result<String> {
        let text = self.body(format)?;
        Ok(if self.is_proved() { text } else { with_caveat(text, format) })
    }

    fn body(&self, format: Format) -> Result<String> {
        if let Some((_, output)) = self.outputs.iter().find(|(own, _)| *own == format) {
            return Ok(output.clone());
        } else if let Some(result) = &self.result
            && let Some(output) = result.output(self, format)?
        {
            return Ok(output);
        }
        let missing = |what: &str| {
            InputError::new(format!(
                "`--format {}` {what}, and this answer has none",
                format.name()
            ))
        };
        Ok(match format {
            Format::Json => json::render(self),
            Format::Singular => singular::render(self),
            Format::Sympy => sympy::render(self),
            Format::Text => text::render(&self.report()?),
            Format::Latex => latex::render(&self.report()?),
            Format::Markdown => markdown::render(&self.report()?),
            Format::Html => html::render(self, &self.report()?)?,
            Format::Svg => {
                let help = "trees have one, and so have loci in the plane and finished real answers in one or two names, with rational coefficients";
                self.picture()?.ok_or_else(|| missing("shows a picture").with_help(help))?.svg(true)
            }
            Format::Dot => Err(missing("draws a tree"))?,
            Format::C | Format::Numpy => Err(missing("writes a solver"))?,
            Format::Smt2 => Err(missing("states a condition without quantifiers"))?,
            Format::Csv => Err(missing("lists solutions as numbers"))?,
        })
    }
}
