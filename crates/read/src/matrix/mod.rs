//! A matrix, read as the homogeneous linear system of its rows.
//!
//! The entries are written out as equations for the [`Reader`], so they have all of its notation. Each
//! stands on a line of its own there, which leads a fault back to its place in the file.

mod layout;

use dispgb_problem::Formulation;

use crate::error::{InputError, Result};
use crate::matrix::layout::{Layout, Place};
use crate::problem::Reader;
use crate::text::decode::plain_lines;

/// The origin that the reader gives to a text.
const GENERATED: &str = "<input>";

/// Whether a line opens with a key, such as `params:`.
fn is_keyed(line: &str) -> bool {
    let is_word = |key: &str| {
        key.trim().len() > 2 && key.chars().all(|c| c.is_alphabetic() || " -_".contains(c))
    };
    line.split_once(':').is_some_and(|(key, rest)| {
        is_word(key) && !rest.trim_start().starts_with(['=', '[', '{']) && !rest.starts_with('-')
    })
}

impl Reader {
    /// Reads a matrix of polynomials or fractions, with lines such as `params:` and `assume:` beside it.
    /// Its rows become the equations, and its columns the unknowns. `origin` names the text in errors.
    ///
    /// ```
    /// let problem = dispgb_read::Reader::new().read_matrix("m", "[a 1; 1 a]")?;
    /// assert_eq!(problem.equations()[0].to_string(), "a*x1 + x2");
    /// # Ok::<(), dispgb_problem::InputError>(())
    /// ```
    pub fn read_matrix(&self, origin: &str, text: &str) -> Result<Formulation> {
        let original = plain_lines(text);
        // The matrix alone, with blanks for all else; and each generated line with its start in the file.
        let (mut matrix, mut lines) = (String::new(), Vec::<(String, usize)>::new());
        for line in original.split_inclusive('\n') {
            let kept = if is_keyed(line) { 0 } else { line.find(['#', '%']).unwrap_or(line.len()) };
            if is_keyed(line) {
                lines.push((line.trim_end().to_owned(), matrix.len()));
            }
            matrix += &line[..kept];
            matrix.extend(line[kept..].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        }
        let matrix = matrix.replace("...\n", "    ").replace("\\hline", "      ");
        let entries = Layout { origin, original: &original, text: &matrix }.entries()?;

        let mut stem = "x".to_owned();
        let is_taken = |stem: &str| {
            original.match_indices(stem).any(|(at, _)| {
                original[at + stem.len()..]
                    .trim_start_matches(['_', '{', '[', '('])
                    .starts_with(char::is_numeric)
            })
        };
        while is_taken(&stem) || (stem.len() == 1 && original.contains(&stem)) {
            stem = if stem.len() == 1 { "column".to_owned() } else { stem + "s" };
        }
        let columns: Vec<String> =
            (1..=entries[0].len()).map(|column| format!("{stem}{column}")).collect();
        for row in &entries {
            for (index, (Place { start, end }, column)) in row.iter().zip(&columns).enumerate() {
                lines.push((if index == 0 { "(" } else { "" }.to_owned() + column + "*(", *start));
                lines.push((matrix[*start..*end].replace('\n', " "), *start));
                lines.push((
                    if index + 1 == row.len() { ")) = 0;" } else { ") +" }.to_owned(),
                    *end,
                ));
            }
        }
        let moved = |error: InputError| {
            let Some((line, start)) = error
                .line()
                .filter(|_| error.origin() == Some(GENERATED))
                .and_then(|line| lines.get(line - 1))
            else {
                return error;
            };
            let is_copied = matrix[*start..].replace('\n', " ").starts_with(line) || is_keyed(line);
            let offset = line
                .char_indices()
                .nth(error.column().unwrap_or(1) - 1)
                .filter(|_| is_copied)
                .map_or(0, |(at, _)| at);
            error.at(origin, &original, start + offset..start + offset + 1)
        };
        if let Some((_, start)) = lines.iter().find(|(line, _)| {
            is_keyed(line)
                && ["var", "unknown"]
                    .iter()
                    .any(|key| line.trim_start().to_lowercase().starts_with(key))
        }) {
            let error = InputError::new("a matrix has no unknowns")
                .with_help("list its names under `params:`, or leave them undeclared");
            return Err(error.at(origin, &original, *start..*start + 4));
        }
        let generated: String = lines.iter().flat_map(|(line, _)| [line, "\n"]).collect();
        let problem =
            self.clone().vars(&columns.join(", ")).read_text(&generated).map_err(moved)?;
        let mut parts = problem.parts().clone();
        parts.warnings = parts.warnings.into_iter().map(moved).collect();
        parts.first_inequality = parts.first_inequality.map(moved);
        Ok(parts.into())
    }
}
