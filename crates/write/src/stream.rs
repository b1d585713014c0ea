//! A table of solutions in parts, for those who write its rows as they come.

use dispgb_problem::{InputError, Result};
use dispgb_roots::Solver;

use crate::datum::Datum;
use crate::formats::{json, markdown, text};
use crate::present::{csv::lines, numbers, problem};
use crate::render::with_caveat;
use crate::report::Report;
use crate::{Document, Format, Solved};

/// The text of some rows of a table that `before` others precede, to stand within
/// [`Document::table_frame`]. There is none for a format that must see all rows at once.
pub fn table_rows(
    solver: &Solver,
    before: usize,
    rows: &[Solved],
    format: Format,
) -> Option<String> {
    let render = match format {
        Format::Csv => return Some(lines(solver, before, rows)),
        Format::Json => {
            let mut out = String::new();
            for (index, row) in (before..).zip(rows) {
                out += if index == 0 { "\n    " } else { ",\n    " };
                json::write(&mut out, &Datum::record(numbers::data(solver, row)).to_json(), 2);
            }
            return Some(out);
        }
        Format::Text => text::render,
        Format::Markdown => markdown::render,
        _ => return None,
    };
    let mut report =
        Report { sections: numbers::table_sections(solver, before, rows), ..Report::default() };
    problem::respell(solver.problem(), &mut report);
    Some(if rows.is_empty() { String::new() } else { format!("\n{}", render(&report)) })
}

impl Document {
    /// What stands before and after `count` rows of [`table_rows`]. This must be a table without rows.
    pub fn table_frame(&self, count: usize, format: Format) -> Result<(String, String)> {
        let render = match format {
            Format::Csv => return Ok((self.render(format)?, String::new())),
            Format::Json => {
                let (whole, opening) = (self.render(format)?, "\n  \"points\": [");
                let (head, tail) = whole
                    .split_once(opening)
                    .ok_or_else(|| InputError::new("this answer is no table"))?;
                return Ok((
                    format!("{head}{opening}"),
                    format!("{}{tail}", if count == 0 { "" } else { "\n  " }),
                ));
            }
            Format::Text => text::render,
            Format::Markdown => markdown::render,
            _ => {
                return Err(InputError::new(format!(
                    "`{}` cannot be written in parts",
                    format.name()
                ))
                .into());
            }
        };
        let summary = Some(numbers::table_summary(count, self.is_complete()));
        let head = render(&Report { summary, ..self.report()? });
        Ok((if self.is_proved() { head } else { with_caveat(head, format) }, String::new()))
    }
}
