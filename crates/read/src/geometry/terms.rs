//! Comparisons of lengths, areas and other numbers in a `.geo` file.
//!
//! The reader of formulas gets the text with one letter for each term, and so with the same columns.

use std::collections::BTreeMap;

use dispgb_geometry::{Comparison, Measure, Term};

use super::words::{coordinates, first_word, is_in_name, plain, words};
use crate::Reader;
use crate::error::InputError;

/// An error, and the part of the text that it is about.
pub(super) type Fault<'a> = (&'a str, InputError);

/// The first of the letters that stand for terms.
const LETTERS: u32 = 0x4E00;

/// The names that `let` and `triangle` have given.
#[derive(Default)]
pub(super) struct Numbers(BTreeMap<String, Term>);

/// A term, and how it is written.
pub(super) struct Found<'a> {
    text: &'a str,
    term: Term,
    pub points: Vec<&'a str>,
}

/// The two points of a word such as `AB` or `A1B'`.
fn segment(word: &str) -> Option<[&str; 2]> {
    let mut letters = word.char_indices().filter(|own| own.1.is_alphabetic());
    match (letters.next()?, letters.next()?, letters.next()) {
        ((0, a), (place, b), None) if a.is_uppercase() && b.is_uppercase() => {
            Some([&word[..place], &word[place..]])
        }
        _ => None,
    }
}

impl Numbers {
    /// Gives the usual names of a triangle that are not yet taken.
    pub fn name_triangle(&mut self, p: &[String]) {
        let sides = [("a", [1, 2]), ("b", [0, 2]), ("c", [0, 1])];
        let sides = sides.map(|(name, ends)| {
            (name, Term::Measure(Measure::Length, ends.map(|k| p[k].clone()).into()))
        });
        let others = [
            ("s", Measure::Semiperimeter),
            ("S", Measure::Area),
            ("R", Measure::Circumradius),
            ("r", Measure::Inradius),
        ];
        for (name, term) in sides
            .into_iter()
            .chain(others.map(|(name, own)| (name, Term::Measure(own, p.to_vec()))))
        {
            self.0.entry(name.to_owned()).or_insert(term);
        }
    }

    /// Makes a name a number of its own, unless `let` has done so before.
    pub fn define(&mut self, name: &str) -> bool {
        let term = Term::Number(name.to_owned());
        self.0.insert(name.to_owned(), term.clone()) != Some(term)
    }

    /// The measures and the coordinates in a text.
    pub fn terms<'a>(&self, text: &'a str) -> Result<Vec<Found<'a>>, Fault<'a>> {
        let (mut all, mut rest) = (Vec::new(), text);
        while let Some(start) = rest.find(char::is_alphabetic) {
            let (before, from) = (&rest[..start], &rest[start..]);
            let (word, after) = from.split_at(from.find(|c| !is_in_name(c)).unwrap_or(from.len()));
            let call = after.strip_prefix('(').and_then(|own| Some(own.split_once(')')?.0));
            let measure = Measure::ALL.iter().find(|own| first_word(own.1).0 == word);
            let coordinate = coordinates(from).next().filter(|own| own.0.as_ptr() == from.as_ptr());
            let (length, term, points) = match (measure.zip(call), coordinate, segment(word)) {
                (Some((&(measure, usage), inner)), ..) => {
                    let (points, length) = (words(inner), word.len() + inner.len() + 2);
                    if !measure.takes(points.len()) {
                        let error = InputError::new(format!(
                            "`{word}` cannot take {} points",
                            points.len()
                        ));
                        return Err((
                            &from[..length],
                            error.with_help(format!("write it as in `{usage}`")),
                        ));
                    }
                    (
                        length,
                        Term::Measure(measure, points.iter().map(|own| plain(own)).collect()),
                        points,
                    )
                }
                (_, Some((own, point)), _) => (
                    own.len(),
                    Term::Coordinate(plain(point), own.ends_with('y').into()),
                    vec![point],
                ),
                (.., Some(ends)) if !self.0.contains_key(word) => (
                    word.len(),
                    Term::Measure(Measure::Length, ends.map(plain).into()),
                    ends.into(),
                ),
                _ => {
                    rest = after;
                    continue;
                }
            };
            let bars = usize::from(before.ends_with('|') && from[length..].starts_with('|'));
            all.push(Found { text: &rest[start - bars..start + length + bars], term, points });
            rest = &from[length + bars..];
        }
        Ok(all)
    }

    /// Whether a text has an inequality, a measure or the name of a number.
    pub fn is_real(&self, text: &str) -> bool {
        let is_named =
            |word: &str| self.0.contains_key(word.trim_start_matches(|c: char| !c.is_alphabetic()));
        let is_measure = |own: &Found| matches!(own.term, Term::Measure(..));
        text.replace("<>", "").contains(['<', '>', '≤', '≥', '⩽', '⩾'])
            || text.split(|c| !is_in_name(c) && c != '.').any(is_named)
            || self.terms(text).map_or(true, |all| all.iter().any(is_measure))
    }

    /// Reads a relation, or with `is_ratio` an expression that defines a number named by its text.
    pub fn comparison<'a>(&self, text: &'a str, is_ratio: bool) -> Result<Comparison, Fault<'a>> {
        let (mut names, mut written) = (Vec::from_iter(self.0.clone()), Vec::new());
        let (mut spelt, mut done) = (String::new(), 0);
        let letter = |count: usize| {
            char::from_u32(LETTERS + count as u32 % 0x5000).unwrap_or('?').to_string()
        };
        for Found { text: own, term, .. } in self.terms(text)? {
            let start = own.as_ptr().addr() - text.as_ptr().addr();
            spelt.extend([
                &text[done..start],
                &" ".repeat(own.chars().count() - 1),
                &letter(names.len()),
            ]);
            written.push((letter(names.len()), own));
            names.push((letter(names.len()), term));
            done = start + own.len();
        }
        spelt += &text[done..];
        let title = text.split_whitespace().collect::<Vec<_>>().join(" ");
        if is_ratio {
            spelt += &format!(" = {}", letter(names.len()));
            names.push((letter(names.len()), Term::Number(title.clone())));
        }
        let read = |spelt: &str| {
            let (query, terms) = question(spelt, &names).map_err(|error| {
                let start = text.char_indices().nth(error.column().unwrap_or(1) - 1).map_or(0, |own| own.0);
                let cause = written.iter().fold(error.cause().to_owned(), |all, own| all.replace(&own.0, own.1));
                let help = "use numbers, measures such as `AB` or `area(A, B, C)`, and the names of `let` and `triangle`";
                (first_word(&text[start..]).0, InputError::new(cause).with_help(help))
            })?;
            Ok(Comparison { query, terms, text: title.clone(), equality: None })
        };
        let level = ["<=", ">=", "≤", "≥", "⩽", "⩾"]
            .iter()
            .fold(spelt.clone(), |all, sign| all.replace(sign, "="));
        let is_weak = level != spelt && level.matches(['=', '<', '>']).count() == 1;
        Ok(Comparison {
            equality: is_weak.then(|| read(&level).map(Box::new)).transpose()?,
            ..read(&spelt)?
        })
    }
}

type Read = (dispgb_formula::Query, Vec<(usize, Term)>);

/// One relation in some names, and the terms that occur in it. A warning is an error here.
fn question(text: &str, names: &[(String, Term)]) -> Result<Read, InputError> {
    let list = Vec::from_iter(names.iter().map(|own| &*own.0)).join(", ");
    let problem = Reader::new().question().params(&list).equation(text).read_text("")?;
    if let Some(warning) = problem.warnings().first() {
        return Err(warning.clone());
    } else if !text.contains(['=', '<', '>', '≠', '≤', '≥', '⩽', '⩾']) {
        return Err(InputError::new("expected an equation or an inequality"));
    }
    let query = problem.question().map_err(|error| InputError::new(error.to_string()))?.system();
    let term = |variable: usize| {
        let name = query.ring.name(variable);
        let found = names.iter().find(|own| own.0 == name).map(|own| (variable, own.1.clone()));
        found.ok_or_else(|| InputError::new(format!("`{name}` has no value")))
    };
    let terms = query.formula.free().into_iter().map(term).collect::<Result<_, _>>()?;
    Ok((query, terms))
}
