//! The verdicts on statements about real figures.

use dispgb_formula::Signs;
use dispgb_geometry::{Equality, Figure, Relation, Statement, Verdict};
use dispgb_ideal::{Budget, Order, Ring};
use dispgb_problem::Result;
use dispgb_qe::{End, Ends};

use super::conditions::Phrases;
use super::quantified;
use crate::Document;
use crate::datum::Datum;
use crate::math::{self, Symbol};

/// A verdict, with the counterexample if there is one, and the positions that a generic truth excludes.
pub fn verdict(
    statement: &Statement,
    verdict: Verdict,
    figure: Option<&Figure>,
    excluded: &[Relation],
) -> Result<Document> {
    let meaning = match verdict {
        Verdict::Contradictory => "No real figure meets the hypotheses.",
        Verdict::True => "The conclusion holds in every real figure that meets the hypotheses.",
        Verdict::GenericallyTrue => {
            "The conclusion holds in every real figure that meets the hypotheses, unless:"
        }
        Verdict::False => "A real figure meets the hypotheses, but not the conclusion.",
    };
    let excluded = excluded.iter().filter(|_| verdict == Verdict::GenericallyTrue);
    let excluded = Vec::from_iter(excluded.map(Relation::to_string));
    let mut answer =
        Document::default().with_value("field", "real").with_value("free", statement.free_points());
    if statement.has_conclusion() || verdict == Verdict::Contradictory {
        let meaning = [&[meaning.to_owned()][..], &excluded].concat().join("\n  ");
        answer = answer
            .with_text(format!("Verdict: {verdict}"))
            .with_text(meaning)
            .with_value("verdict", verdict.to_string());
    }
    if !excluded.is_empty() {
        answer = answer.with_value("conditions", excluded);
    }
    let Some(figure) = figure else { return Ok(answer) };
    let (text, data) = points(figure)?;
    Ok(answer.with_text(format!("A counterexample:\n{text}")).with_datum("counterexample", data))
}

/// The lines and the data of a figure.
fn points(figure: &Figure) -> Result<(String, Datum)> {
    let (ring, budget) = (Ring::new(["t"], Order::Lex), &Budget::new());
    let (mut lines, mut members) = (Vec::new(), Vec::new());
    for (name, coordinates) in figure {
        let [x, y] = coordinates.each_ref().map(|own| quantified::end(&ring, 0, own, budget));
        let ends = [x?, y?];
        let spelt = |digits| -> Result<String> {
            let value = |end: &End| {
                Ok(Phrases::in_full(&ring).bound(end, Signs::ZERO, digits, budget)?.2.plain())
            };
            Ok(format!("({})", ends.iter().map(value).collect::<Result<Vec<String>>>()?.join(", ")))
        };
        let near =
            ends.iter().any(|own| own.poly.degree() > 1).then(|| spelt(Some(6))).transpose()?;
        lines.push(format!(
            "  {name} = {}{}",
            spelt(None)?,
            near.map(|own| format!(", about {own}")).unwrap_or_default()
        ));
        members.push((name.clone(), Datum::list(ends.iter().map(quantified::number))));
    }
    Ok((lines.join("\n"), Datum::Record(members)))
}

/// Adds the cases of equality, under `equality`.
pub fn with_equalities(mut answer: Document, all: &[Equality]) -> Result<Document> {
    let mut entries = Vec::new();
    for own in all {
        let cases = Vec::from_iter(
            own.cases.iter().map(|case| Vec::from_iter(case.iter().map(Relation::to_string))),
        );
        let listed = Vec::from_iter(cases.iter().map(|case| case.join(" and "))).join("\n  or ");
        let (figure, example) = own.example.as_ref().map(points).transpose()?.unzip();
        let words = match (figure, own.is_exact) {
            (None, _) => "never holds.".to_owned(),
            (_, true) if listed.is_empty() => "always holds.".to_owned(),
            (_, true) => format!("holds exactly where:\n  {listed}"),
            (Some(figure), false) if cases.is_empty() => {
                format!("holds in some figures, such as:\n{figure}")
            }
            (_, false) => format!("holds in some figures, among them all where:\n  {listed}"),
        };
        answer = answer.with_text(format!("In {}, equality {words}", own.text));
        entries.push(Datum::record([
            ("inequality", Datum::plain(&*own.text)),
            ("cases", Datum::plain(cases)),
            ("exact", Datum::plain(own.is_exact)),
            ("example", example.unwrap_or(Datum::NULL)),
        ]));
    }
    Ok(if all.is_empty() { answer } else { answer.with_datum("equality", Datum::List(entries)) })
}

/// Adds the values that some expressions take, under `ranges`.
pub fn with_ranges(mut answer: Document, all: &[(String, Vec<Ends>)]) -> Result<Document> {
    let (ring, mut entries) = (Ring::new(["t"], Order::Lex), Vec::new());
    let moved = |end: &End| {
        Ok(End::new(end.poly.rename(&ring, |_| Some(0))?, end.index, end.number.clone()))
    };
    for (text, intervals) in all {
        let mut line = intervals.clone();
        for (end, _) in line.iter_mut().flatten().flatten() {
            *end = (moved(end) as Result<End>)?;
        }
        let spelt = |digits| -> Result<String> {
            let mut found =
                quantified::union(&line, digits, &mut Phrases::in_full(&ring), &Budget::new())?;
            // The name within a `root` stays.
            let is_side = |index: usize| {
                [index.wrapping_sub(1), index + 1]
                    .iter()
                    .any(|&k| matches!(found.0.get(k), Some(Symbol::Relation(_))))
            };
            let places = Vec::from_iter(
                (0..found.0.len()).filter(|&k| found.0[k] == math::name("t").0[0] && is_side(k)),
            );
            places.into_iter().for_each(|k| found.0[k] = Symbol::Words(text.clone()));
            Ok(found.plain())
        };
        let is_rational = line.iter().flatten().flatten().all(|end| end.0.poly.degree() == 1);
        let words = match &line[..] {
            [] => format!("{text} has no value in any figure."),
            [[None, None]] => format!("{text} takes every real value."),
            _ if is_rational => spelt(None)?,
            _ => format!("{}, about {}", spelt(None)?, spelt(Some(8))?),
        };
        entries.push(Datum::record([
            ("expression", Datum::plain(&**text)),
            ("range", Datum::plain(&*words)),
            ("intervals", Datum::list(line.iter().map(quantified::interval))),
        ]));
        answer = answer.with_text(words);
    }
    Ok(if all.is_empty() { answer } else { answer.with_datum("ranges", Datum::List(entries)) })
}
