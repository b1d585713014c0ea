//! The verdicts on geometric statements.

use dispgb_geometry::{Locus, Relation, Statement, Translation, Verdict};
use dispgb_spec::Piece;

use crate::Document;
use crate::datum::Datum;

/// A verdict alone.
pub fn verdict(statement: &Statement, verdict: Verdict) -> Document {
    let meaning = match verdict {
        Verdict::Contradictory => "No configuration meets the hypotheses.",
        Verdict::True => "The conclusion holds in every configuration that meets the hypotheses.",
        Verdict::GenericallyTrue => {
            "The conclusion holds for almost all positions of the free points."
        }
        Verdict::False if statement.free_points().is_empty() => {
            "Some configuration meets the hypotheses but not the conclusion. It may be a degenerate \
                 one: name the points that can be chosen at will in a `free` line to find out."
        }
        Verdict::False => "For almost all positions of the free points, the conclusion can fail.",
    };
    let real = match verdict {
        Verdict::Contradictory => "so no real figure meets the hypotheses either",
        Verdict::True => "so this one holds for every real figure",
        Verdict::GenericallyTrue => "so this one holds for every real figure that is not excluded",
        Verdict::False => "and a counterexample may have no real figure",
    };
    Document::default()
        .with_text(format!("Verdict: {verdict}"))
        .with_text(format!("{meaning}\nVerdicts are over the complex numbers, {real}."))
        .with_value("verdict", verdict.to_string())
        .with_value("field", "complex")
        .with_value("free", statement.free_points())
}

/// A verdict with a relation that holds in some counterexamples, and with the positions of the free
/// points: under the key `exclude` or `holds`, and in words under `conditions`.
pub fn explanation(
    statement: &Statement,
    found: Verdict,
    degeneracy: Option<&Relation>,
    positions: Option<&[Locus]>,
) -> Document {
    let mut answer = verdict(statement, found);
    if let Some(relation) = degeneracy {
        let hint = format!(
            "In one family of counterexamples, {relation}. A `given not` line can rule that out."
        );
        answer = answer.with_text(hint).with_value("degeneracy", relation.to_string());
    }
    let Some(loci) = positions else { return answer };
    let (key, heading) = match found {
        Verdict::GenericallyTrue => ("exclude", "Exclude the degenerate positions where:"),
        _ => ("holds", "The statement does hold where one of these is so:"),
    };
    let words: Vec<String> = loci.iter().map(Locus::to_string).collect();
    let pieces: Vec<Piece> = loci.iter().map(Locus::to_piece).collect();
    let text = match words.is_empty() {
        true => "No position of the free points makes the statement hold.".to_owned(),
        false => format!("{heading}\n  {}", words.join("\n  ")),
    };
    answer
        .with_text(text)
        .with_datum(key, Datum::region(&pieces, Datum::ideal))
        .with_value("conditions", words)
}

/// The equations and inequations for each of the `given` lines and the `show` lines.
pub fn translation(translation: &Translation, lines: &[Vec<String>; 2]) -> Document {
    let names = translation.ring.names();
    let mut answer = Document::default()
        .with_text(format!("Coordinates: {}", names.join(", ")))
        .with_value("coordinates", names);
    let sides =
        [("hypotheses", &translation.hypotheses), ("conclusions", &translation.conclusions)];
    for ((key, formulas), lines) in sides.into_iter().zip(lines) {
        let mut entries = Vec::new();
        for (line, pieces) in lines.iter().zip(formulas) {
            let alternatives: Vec<String> = pieces.iter().map(conditions).collect();
            answer = answer.with_text(format!("{line}\n  {}", alternatives.join("\nor\n  ")));
            entries.push(Datum::record([
                ("line", Datum::plain(&**line)),
                ("region", Datum::region(pieces, Datum::ideal)),
            ]));
        }
        answer = answer.with_datum(key, Datum::List(entries));
    }
    answer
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
