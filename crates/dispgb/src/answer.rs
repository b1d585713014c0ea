//! A result that is ready to be written.

use std::fmt;
use std::ops::Deref;
use std::sync::atomic::{AtomicBool, Ordering};

use dispgb_arith::Rational;
use dispgb_poly::RationalPoly;
use dispgb_spec::{Case, Piece};
use dispgb_write::{Document, Finding, Format, Lookup, View};
use serde_json::Value;

use crate::{Context, Problem, Result};

/// A [`Document`] with the [`Problem`] that it answers. Any result becomes one through its
/// [wording](dispgb_write::wording).
#[derive(Clone, Debug, Default)]
pub struct Answer {
    problem: Option<Problem>,
    document: Document,
}

impl Answer {
    /// An empty answer to a problem. [`Answer::default`] is one without a problem.
    pub fn new(problem: &Problem) -> Answer {
        Document::new(problem).into()
    }

    /// Sets the cases, which lie in the problem's ring.
    pub fn with_cases(self, cases: Vec<Case>) -> Answer {
        Answer { document: self.document.with_cases(cases), ..self }
    }

    /// Leaves the P-trees out of the formats for people.
    pub fn brief(self) -> Answer {
        Answer { document: self.document.brief(), ..self }
    }

    /// Sets the window, the scales and the unknowns of the picture.
    pub fn viewed(self, view: View) -> Answer {
        Answer { document: self.document.viewed(view), ..self }
    }

    /// Marks the answer as partial, with these regions undecided.
    pub fn with_open(self, open: Vec<Piece>) -> Answer {
        Answer { document: self.document.with_open(open), ..self }
    }

    /// The answer of a walk that was asked to stop at a codimension, and may have left nothing.
    pub(crate) fn leaving(self, open: Vec<Piece>, codim: Option<usize>) -> Answer {
        match codim.filter(|_| !open.is_empty()) {
            Some(codim) => self.document.with_open(open).with_codimension(codim).into(),
            None => self,
        }
    }

    pub(crate) fn with_finding(self, finding: Finding) -> Answer {
        Answer { document: self.document.with_finding(finding), ..self }
    }

    /// Marks the answer as [not proved](Document::is_proved) if this context allows probable results.
    /// Every function that takes a context and returns an answer does so itself.
    ///
    /// ```
    /// use dispgb::{Budget, Context, Format, Problem};
    ///
    /// let problem: Problem = "vars: x \n a*x + b".parse()?;
    /// let answer = problem.solve(&Context::new(Budget::new().with_probable(true)))?;
    /// assert!(!answer.is_proved() && answer.render(Format::Text)?.starts_with("Not proved"));
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn found_under(self, context: &Context) -> Answer {
        if context.budget().is_probable() { self.unproved() } else { self }
    }

    fn unproved(self) -> Answer {
        Answer { document: self.document.unproved(), ..self }
    }

    #[doc(hidden)]
    pub fn with_polynomials(
        self,
        key: &str,
        title: &str,
        polys: impl IntoIterator<Item = impl Into<RationalPoly>>,
    ) -> Answer {
        Answer { document: self.document.with_polynomials(key, title, polys), ..self }
    }

    #[doc(hidden)]
    pub fn with_lists(
        self,
        key: &str,
        title: &str,
        lists: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<RationalPoly>>>,
    ) -> Answer {
        Answer { document: self.document.with_lists(key, title, lists), ..self }
    }

    #[doc(hidden)]
    pub fn with_region(self, key: &str, title: &str, pieces: Vec<Piece>) -> Answer {
        Answer { document: self.document.with_region(key, title, pieces), ..self }
    }

    #[doc(hidden)]
    pub fn with_text(self, text: impl Into<String>) -> Answer {
        Answer { document: self.document.with_text(text), ..self }
    }

    #[doc(hidden)]
    pub fn with_value(self, key: &str, value: impl Into<Value>) -> Answer {
        Answer { document: self.document.with_value(key, value), ..self }
    }

    #[doc(hidden)]
    pub fn with_rendering(self, format: Format, output: String) -> Answer {
        Answer { document: self.document.with_rendering(format, output), ..self }
    }

    /// The problem that this answers.
    pub fn problem(&self) -> Option<&Problem> {
        self.problem.as_ref()
    }

    /// The cases; none if the answer is not a discussion.
    pub fn cases(&self) -> &[Case] {
        self.document.cases()
    }

    #[doc(hidden)]
    pub fn polynomials(&self, wanted: &str) -> Option<&[RationalPoly]> {
        self.document.polynomials(wanted)
    }

    #[doc(hidden)]
    pub fn lists(&self, wanted: &str) -> Option<&[Vec<RationalPoly>]> {
        self.document.lists(wanted)
    }

    /// Whether the computation ran to its end.
    pub fn is_complete(&self) -> bool {
        self.document.is_complete()
    }

    /// The regions that a partial answer leaves undecided.
    pub fn open(&self) -> &[Piece] {
        self.document.open()
    }

    /// The case of a point, with one coordinate for each parameter, and the reduced basis there.
    pub fn at(&self, point: &[Rational]) -> Result<Lookup> {
        self.document.at(point)
    }

    /// The answer that shows only the case of a point, and the reduced basis there.
    pub fn narrowed_to(self, point: &[Rational]) -> Result<Answer> {
        Ok(Answer { document: self.document.narrowed_to(point)?, ..self })
    }

    /// The answer as text in some format. The same answer always gives the same bytes.
    pub fn render(&self, format: Format) -> Result<String> {
        self.document.render(format)
    }
}

/// Whether work that is kept from call to call was ever done without proofs.
#[derive(Debug, Default)]
pub(crate) struct Doubt(AtomicBool);

impl Doubt {
    /// Notes the context that is about to do some of the work.
    pub(crate) fn note(&self, context: &Context) {
        self.0.fetch_or(context.budget().is_probable(), Ordering::SeqCst);
    }

    pub(crate) fn raise(&self) {
        self.0.store(true, Ordering::SeqCst);
    }

    pub(crate) fn is_raised(&self) -> bool {
        self.0.load(Ordering::SeqCst)
    }

    pub(crate) fn mark(&self, answer: Answer) -> Answer {
        if self.is_raised() { answer.unproved() } else { answer }
    }
}

/// The text for people.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Format::Text).unwrap_or_else(|error| format!("error: {error}")))
    }
}

impl Deref for Answer {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}

impl From<Document> for Answer {
    fn from(document: Document) -> Answer {
        Answer { problem: document.problem().cloned().map(Problem::from), document }
    }
}

impl From<Answer> for Document {
    fn from(answer: Answer) -> Document {
        answer.document
    }
}
