//! What each command says of its result. Nothing is computed here.
//!
//! A result becomes a [`Document`] by one function, which adds parts to it. Each part gives its words for
//! people, its keys for programs, and perhaps a picture. Sentences, lists and regions are ready-made
//! parts, and a larger result is a part of its own, which is worded only for the format at hand.

mod cases;
pub mod comprehensive;
mod conditions;
mod counts;
pub(crate) mod csv;
mod drawing;
pub mod equilibria;
pub mod figures;
mod finding;
mod formulas;
pub mod geometry;
pub mod ideals;
mod locus;
pub mod maps;
pub(crate) mod numbers;
pub mod optima;
pub(crate) mod problem;
pub mod quantified;
mod ranks;
mod real;
mod recipes;
mod remarks;
mod sections;
pub mod sets;
mod shapes;
pub mod trees;

use dispgb_poly::RationalPoly;
use dispgb_problem::Result;
pub use finding::Finding;
pub use numbers::Solved;
pub use remarks::Remarks;

use crate::Document;
use crate::datum::{Datum, Keys, Members, set};
use crate::document::{Part, Present};
use crate::math;
use crate::pictures::Picture;
use crate::report::{Report, Section};

impl Present for Part {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        let list = |title: String, polys: &[RationalPoly]| Section::List {
            title,
            items: polys.iter().map(math::expanded).collect(),
        };
        match self {
            Part::Text(text) => report.sections.push(Section::Text(text.trim_end().to_owned())),
            Part::Polynomials { title, polys, .. } => {
                report.sections.push(list(title.clone(), polys))
            }
            Part::Lists { title, lists, .. } => report
                .sections
                .extend((1..).zip(lists).map(|(n, polys)| list(format!("{title} {n}"), polys))),
            Part::Region { title, pieces, .. } => {
                report.add_region(title, cases::region(pieces, document.is_complete())?)
            }
        }
        Ok(())
    }

    fn data(&self, _: &Document) -> Keys<'_> {
        Vec::from_iter(match self {
            Part::Text(_) => None,
            Part::Polynomials { key, polys, .. } => Some((&**key, Datum::Ideal(polys.clone()))),
            Part::Lists { key, lists, .. } => {
                Some((&**key, Datum::list(lists.iter().cloned().map(Datum::Ideal))))
            }
            Part::Region { key, pieces, .. } => Some((&**key, Datum::region(pieces, Datum::ideal))),
        })
    }
}

impl Document {
    /// All that there is to present, in order.
    pub(crate) fn presented(&self) -> impl Iterator<Item = &dyn Present> {
        let parts = self.parts.iter().map(|part| part as &dyn Present);
        [&problem::Problem as &dyn Present, &cases::Cases]
            .into_iter()
            .chain(parts)
            .chain(self.result.as_deref().map(|own| own as &dyn Present))
            .chain(self.remarks.as_deref().map(|own| own as &dyn Present))
    }

    /// What the formats for people show.
    pub(crate) fn report(&self) -> Result<Report> {
        let mut report = Report::default();
        self.presented().try_for_each(|part| part.describe(self, &mut report))?;
        self.problem().into_iter().for_each(|own| problem::finish(own, &mut report));
        Ok(report)
    }

    pub(crate) fn picture(&self) -> Result<Option<Picture>> {
        self.result.as_ref().map_or(Ok(None), |result| result.picture(self))
    }

    /// What the formats for programs hold.
    pub(crate) fn data(&self) -> Members {
        let mut top =
            vec![("format", Datum::plain(1)), ("complete", Datum::plain(self.is_complete()))];
        top.extend((!self.is_proved()).then(|| ("proved", Datum::plain(false))));
        top.extend(self.presented().flat_map(|part| part.data(self)));
        top.extend(self.values.iter().map(|(key, value)| (&**key, value.clone())));
        let mut members = Members::new();
        top.into_iter().for_each(|(key, value)| set(&mut members, key, value));
        members
    }
}
