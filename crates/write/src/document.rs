//! What a command found, in a form that every format can show.

use std::any::Any;
use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_poly::{ParametricRing, Poly, RationalPoly};
use dispgb_problem::{Formulation, InputError, Result};
use dispgb_spec::{Case, Piece};
use serde_json::Value;

use crate::datum::{Datum, Keys, Members, set};
use crate::pictures::Picture;
use crate::report::Report;
use crate::{Format, View};

/// How a part of an answer is presented. Every format is made from these four methods.
pub(crate) trait Present: Any + std::fmt::Debug + Send + Sync {
    /// Adds what people read.
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()>;

    /// What programs read.
    fn data(&self, document: &Document) -> Keys<'_>;

    /// The picture for a page or for a file of its own.
    fn picture(&self, _: &Document) -> Result<Option<Picture>> {
        Ok(None)
    }

    /// The colour of the case with a number, which is the one that it has in the picture.
    fn colour(&self, case: usize) -> Option<usize> {
        Some(case)
    }

    /// The whole output, in a format that only some results have.
    fn output(&self, _: &Document, _: Format) -> Result<Option<String>> {
        Ok(None)
    }
}

/// The cases of a discussion, lists of polynomials, or both. Cases come first in every format, and
/// the other parts follow in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) problem: Option<Formulation>,
    pub(crate) cases: Option<Vec<Case>>,
    /// What is undecided, if the answer is partial.
    pub(crate) open: Option<Vec<Piece>>,
    /// The codimension at which a partial answer was asked to stop.
    pub(crate) codimension: Option<usize>,
    /// Whether modular steps may have gone without their proofs.
    is_probable: bool,
    /// The point that was looked up, and the index of its case. Only that case is shown.
    pub(crate) focus: Option<(Vec<Rational>, usize)>,
    /// Whether the formats for people leave the P-trees out.
    pub(crate) is_brief: bool,
    /// What is asked of the picture.
    pub(crate) view: View,
    pub(crate) parts: Vec<Part>,
    pub(crate) values: Members,
    pub(crate) outputs: Vec<(Format, String)>,
    /// What follows the result.
    pub(crate) remarks: Option<Arc<dyn Present>>,
    /// A result that is a part of its own.
    pub(crate) result: Option<Arc<dyn Present>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Part {
    Text(String),
    Polynomials { key: String, title: String, polys: Vec<RationalPoly> },
    Lists { key: String, title: String, lists: Vec<Vec<RationalPoly>> },
    Region { key: String, title: String, pieces: Vec<Piece> },
}

/// The case of one point of the parameter space.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lookup {
    /// The index of the case in [`Document::cases`].
    pub case: usize,
    /// The reduced basis at the point, as primitive polynomials in the unknowns.
    pub basis: Vec<Poly>,
}

fn rational(polys: impl IntoIterator<Item = impl Into<RationalPoly>>) -> Vec<RationalPoly> {
    polys.into_iter().map(Into::into).collect()
}

impl Document {
    /// An empty answer to a problem. [`Document::default`] is one without a problem.
    pub fn new(problem: &Formulation) -> Document {
        Document { problem: Some(problem.clone()), ..Document::default() }
    }

    /// Sets the cases, which lie in the problem's ring.
    pub fn with_cases(self, cases: Vec<Case>) -> Document {
        Document { cases: Some(cases), ..self }
    }

    /// Leaves the P-trees out of the formats for people.
    pub fn brief(self) -> Document {
        Document { is_brief: true, ..self }
    }

    /// Sets the window, the scales and the unknowns of the picture.
    pub fn viewed(self, view: View) -> Document {
        Document { view, ..self }
    }

    /// Marks the answer as partial, with these regions undecided.
    pub fn with_open(self, open: Vec<Piece>) -> Document {
        Document { open: Some(open), ..self }
    }

    /// Marks a partial answer as all that was asked for: the cases up to this codimension.
    pub fn with_codimension(self, codimension: usize) -> Document {
        Document { codimension: Some(codimension), ..self }
    }

    /// Marks the answer as one whose modular steps were checked at fresh primes, and not proved.
    pub fn unproved(self) -> Document {
        Document { is_probable: true, ..self }
    }

    /// Whether all steps were proved, as they are unless a budget allows probable results.
    pub fn is_proved(&self) -> bool {
        !self.is_probable
    }

    /// Adds a list of polynomials under a JSON key and a title for people.
    pub fn with_polynomials(
        mut self,
        key: &str,
        title: &str,
        polys: impl IntoIterator<Item = impl Into<RationalPoly>>,
    ) -> Document {
        let (key, title, polys) = (key.to_owned(), title.to_owned(), rational(polys));
        self.parts.push(Part::Polynomials { key, title, polys });
        self
    }

    /// Adds a list of lists. For people, each is headed by the title and its number.
    pub fn with_lists(
        mut self,
        key: &str,
        title: &str,
        lists: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<RationalPoly>>>,
    ) -> Document {
        let lists = lists.into_iter().map(rational).collect();
        self.parts.push(Part::Lists { key: key.to_owned(), title: title.to_owned(), lists });
        self
    }

    /// Adds a union of pieces under a JSON key and a title for people.
    pub fn with_region(mut self, key: &str, title: &str, pieces: Vec<Piece>) -> Document {
        self.parts.push(Part::Region { key: key.to_owned(), title: title.to_owned(), pieces });
        self
    }

    /// Adds plain text for people, which JSON leaves out. Text of several lines keeps its layout.
    pub fn with_text(mut self, text: impl Into<String>) -> Document {
        self.parts.push(Part::Text(text.into()));
        self
    }

    /// Sets a key of the formats for programs, which those for people leave out.
    pub fn with_value(self, key: &str, value: impl Into<Value>) -> Document {
        self.with_datum(key, Datum::plain(value))
    }

    /// Sets the whole output for one format, such as [`Format::Dot`] or [`Format::Svg`].
    pub fn with_rendering(mut self, format: Format, output: String) -> Document {
        self.outputs.push((format, output));
        self
    }

    pub(crate) fn with_result(self, result: impl Present) -> Document {
        Document { result: Some(Arc::new(result)), ..self }
    }

    pub(crate) fn with_datum(mut self, key: &str, datum: Datum) -> Document {
        set(&mut self.values, key, datum);
        self
    }

    /// The problem that this answers.
    pub fn problem(&self) -> Option<&Formulation> {
        self.problem.as_ref()
    }

    /// The cases; none if the answer is not a discussion.
    pub fn cases(&self) -> &[Case] {
        self.cases.as_deref().unwrap_or_default()
    }

    /// The polynomials under a JSON key, such as `polynomials`.
    pub fn polynomials(&self, wanted: &str) -> Option<&[RationalPoly]> {
        self.parts.iter().find_map(|part| match part {
            Part::Polynomials { key, polys, .. } if key == wanted => Some(&polys[..]),
            _ => None,
        })
    }

    /// The lists under a JSON key, such as `components`.
    pub fn lists(&self, wanted: &str) -> Option<&[Vec<RationalPoly>]> {
        self.parts.iter().find_map(|part| match part {
            Part::Lists { key, lists, .. } if key == wanted => Some(&lists[..]),
            _ => None,
        })
    }

    /// Whether the computation ran to its end.
    pub fn is_complete(&self) -> bool {
        self.open.is_none()
    }

    /// The regions that a partial answer leaves undecided.
    pub fn open(&self) -> &[Piece] {
        self.open.as_deref().unwrap_or_default()
    }

    /// The case of a point, with one coordinate for each parameter, and the reduced basis there.
    pub fn at(&self, point: &[Rational]) -> Result<Lookup> {
        let problem = self.problem.as_ref();
        problem.ok_or_else(|| InputError::new("this answer has no cases"))?.check_point(point)?;
        let case = self.cases().iter().position(|case| case.contains(point));
        let case =
            case.ok_or_else(|| InputError::new("the point lies in no case of this answer"))?;
        Ok(Lookup { case, basis: self.cases()[case].basis_at(point) })
    }

    /// The answer that shows only the case of a point, and the reduced basis there.
    pub fn narrowed_to(self, point: &[Rational]) -> Result<Document> {
        let Lookup { case, basis } = self.at(point)?;
        let answer = Document { focus: Some((point.to_vec(), case)), ..self };
        Ok(answer.with_polynomials("polynomials", "The reduced basis at this point", basis))
    }

    /// The plain texts among the parts.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.parts
            .iter()
            .filter_map(|part| if let Part::Text(text) = part { Some(&**text) } else { None })
    }

    pub(crate) fn ring(&self) -> Option<&ParametricRing> {
        self.problem().map(Formulation::ring)
    }

    /// The cases that are shown, with their numbers from 1.
    pub(crate) fn shown(&self) -> impl Iterator<Item = (usize, &Case)> {
        let focus = self.focus.as_ref().map(|(_, index)| index + 1);
        (1..).zip(self.cases()).filter(move |(number, _)| focus.is_none_or(|only| only == *number))
    }
}
