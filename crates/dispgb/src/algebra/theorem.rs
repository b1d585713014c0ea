//! A geometry file, and the answers about it.

use std::path::Path;
use std::str::FromStr;

use dispgb_geometry::{Decision, Locus, Statement, Verdict};
use dispgb_spec::Piece;

use super::geo_file;
use crate::json::{self, Value};
use crate::{Answer, Context, Error, InputError, Result};

/// A statement of plane geometry, as read from a `.geo` file.
#[derive(Clone, Debug)]
pub struct Theorem {
    pub(super) statement: Statement,
    pub(super) origin: String,
    pub(super) text: String,
    /// Where the first `free` line lies in the text.
    pub(super) free_line: std::ops::Range<usize>,
    /// The `given` lines and the `show` lines, as written.
    pub(super) lines: [Vec<String>; 2],
    pub(super) warnings: Vec<InputError>,
}

impl Theorem {
    /// Reads a file in any encoding. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> std::result::Result<Theorem, InputError> {
        let (origin, text) = crate::read_text(path.as_ref())?;
        geo_file::read(origin, text)
    }

    /// The statement.
    pub fn statement(&self) -> &Statement {
        &self.statement
    }

    /// The places that look like slips.
    pub fn warnings(&self) -> &[InputError] {
        &self.warnings
    }

    /// Finds the verdict. Free points that the hypotheses constrain are an [`Error::Input`].
    pub fn decide(&self, context: &Context) -> Result<Decision> {
        self.statement.decide(context).map_err(|error| self.locate(error))
    }

    fn locate(&self, error: dispgb_geometry::Error) -> Error {
        match error {
            dispgb_geometry::Error::Algebra(error) => error.into(),
            dispgb_geometry::Error::NotFree(_) => InputError::new(error.to_string())
                .at(&self.origin, &self.text, self.free_line.clone())
                .with_help("list only points that no hypothesis ties down; one on a given line or circle is not free")
                .into(),
            _ => InputError::new(format!("{}: {error}", self.origin)).into(),
        }
    }

    /// The verdict with the positions that it speaks of.
    pub fn prove(&self, context: &Context) -> Result<Answer> {
        self.explain(&self.decide(context)?, context)
    }

    /// The answer that holds a verdict alone.
    pub fn announce(&self, verdict: Verdict) -> Answer {
        let meaning = match verdict {
            Verdict::Contradictory => "No configuration meets the hypotheses.",
            Verdict::True => {
                "The conclusion holds in every configuration that meets the hypotheses."
            }
            Verdict::GenericallyTrue => {
                "The conclusion holds for almost all positions of the free points."
            }
            Verdict::False if self.statement.free_points().is_empty() => {
                "Some configuration meets the hypotheses but not the conclusion. It may be a degenerate \
                 one: name the points that can be chosen at will in a `free` line to find out."
            }
            Verdict::False => {
                "For almost all positions of the free points, the conclusion can fail."
            }
        };
        let real = match verdict {
            Verdict::Contradictory => "so no real figure meets the hypotheses either",
            Verdict::True => "so this one holds for every real figure",
            Verdict::GenericallyTrue => {
                "so this one holds for every real figure that is not excluded"
            }
            Verdict::False => "and a counterexample may have no real figure",
        };
        Answer::default()
            .with_text(format!("Verdict: {verdict}"))
            .with_text(format!("{meaning}\nVerdicts are over the complex numbers, {real}."))
            .with_value("verdict", verdict.to_string())
            .with_value("field", "complex")
            .with_value("free", self.statement.free_points())
    }

    /// The answer for a decision on this statement. It lists the positions of the free points under
    /// the key `exclude` or `holds`, and in words under `conditions`.
    pub fn explain(&self, decision: &Decision, context: &Context) -> Result<Answer> {
        let mut answer = self.announce(decision.verdict());
        if let Some(relation) = decision.degeneracy(context).map_err(|error| self.locate(error))? {
            let hint = format!(
                "In one family of counterexamples, {relation}. A `given not` line can rule that out."
            );
            answer = answer.with_text(hint).with_value("degeneracy", relation.to_string());
        }
        let (key, heading) = match decision.verdict() {
            Verdict::GenericallyTrue => ("exclude", "Exclude the degenerate positions where:"),
            Verdict::False if !self.statement.free_points().is_empty() => {
                ("holds", "The statement does hold where one of these is so:")
            }
            _ => return Ok(answer),
        };
        let loci = decision.positions(context).map_err(|error| self.locate(error))?;
        let words: Vec<String> = loci.iter().map(Locus::to_string).collect();
        let pieces: Vec<Piece> = loci.iter().map(Locus::to_piece).collect();
        let text = match words.is_empty() {
            true => "No position of the free points makes the statement hold.".to_owned(),
            false => format!("{heading}\n  {}", words.join("\n  ")),
        };
        Ok(answer
            .with_text(text)
            .with_value(key, json::region(&pieces))
            .with_value("conditions", words))
    }

    /// The equations and inequations that the statement stands for, line by line.
    pub fn translation(&self) -> Result<Answer> {
        let translation = self.statement.translate().map_err(|error| self.locate(error))?;
        let names = translation.ring.names();
        let mut answer = Answer::default()
            .with_text(format!("Coordinates: {}", names.join(", ")))
            .with_value("coordinates", names);
        let sides =
            [("hypotheses", translation.hypotheses), ("conclusions", translation.conclusions)];
        for ((key, formulas), lines) in sides.into_iter().zip(&self.lines) {
            let mut entries = Vec::new();
            for (line, pieces) in lines.iter().zip(&formulas) {
                let alternatives: Vec<String> = pieces.iter().map(conditions).collect();
                answer = answer.with_text(format!("{line}\n  {}", alternatives.join("\nor\n  ")));
                entries.push(json::json!({"line": line, "region": json::region(pieces)}));
            }
            answer = answer.with_value(key, Value::Array(entries));
        }
        Ok(answer)
    }
}

/// A piece, with one condition on each line.
fn conditions(piece: &Piece) -> String {
    let hole = |polys: &Vec<_>| match polys.is_empty() {
        true => "0 != 0".to_owned(),
        false => polys.iter().map(|f| format!("{f} != 0")).collect::<Vec<_>>().join(" or "),
    };
    let zero = piece.zero.iter().map(|f| format!("{f} = 0"));
    let lines: Vec<String> = zero.chain(piece.except.iter().map(hole)).collect();
    if lines.is_empty() { "0 = 0".to_owned() } else { lines.join("\n  ") }
}

impl FromStr for Theorem {
    type Err = InputError;

    fn from_str(text: &str) -> std::result::Result<Theorem, InputError> {
        geo_file::read("<input>".to_owned(), crate::decode(text.as_bytes()))
    }
}
