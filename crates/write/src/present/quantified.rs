//! The condition that quantifier elimination gives.

use dispgb_formula::{Formula, Quantifier, Signs};
use dispgb_ideal::Budget;
use dispgb_poly::Ring;
use dispgb_problem::{Formulation, Question, Result};
use dispgb_qe::{Eliminated, End, Ends};
use dispgb_real::{RealAlgebraic, Univariate};

use super::conditions::{Phrases, telling_digits};
use super::drawing::Drawing;
use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::math::{self, Math, Symbol};
use crate::pictures::Picture;
use crate::report::{Report, Section};
use crate::smtlib;
use crate::{Document, Format};

/// The length up to which a condition has one line.
const LINE_WIDTH: usize = 100;

/// The condition under `condition` and `formula`; for a closed formula, `truth` and `witness` too. After a
/// stop, what is known is under `holds` and `fails`.
pub fn condition(
    problem: &Formulation,
    question: &Question,
    found: &Eliminated,
) -> Result<Document> {
    let budget = Budget::new().with_threads(1);
    let mut witness = Vec::new();
    for (variable, number) in &found.witness {
        if question.written(*variable).is_some() {
            witness.push((*variable, end(question.ring(), *variable, number, &budget)?));
        }
    }
    let document = match found.condition {
        Some(_) => Document::new(problem),
        None => Document::new(problem).with_open(problem.assumed()),
    };
    Ok(document.with_result(Condition {
        question: question.clone(),
        found: found.clone(),
        witness,
    }))
}

/// A number with its minimal polynomial, as a root of that in a variable.
pub(super) fn end(
    ring: &Ring,
    variable: usize,
    number: &RealAlgebraic,
    budget: &Budget,
) -> Result<End> {
    let poly = number.polynomial().to_poly(ring, variable)?.primitive();
    let roots = RealAlgebraic::simple_roots(&Univariate::from_poly(&poly, variable), budget)?;
    let low = number.clone().enclose(0, budget)?.ends()[0].clone();
    let index = roots.iter().filter(|root| root.compare(&low).is_lt()).count();
    Ok(End::new(poly, index, number.clone()))
}

/// A formula as nested objects: `and`, `or`, or a `poly` with its `sign`.
pub(super) fn nested(formula: &Formula) -> Datum {
    let parts = || Datum::list(formula.parts().iter().map(nested));
    match formula {
        Formula::Atom(atom) => Datum::record([
            ("poly", Datum::poly(&atom.poly)),
            ("sign", Datum::plain(atom.signs.symbol())),
        ]),
        Formula::Or(_) => Datum::record([("or", parts())]),
        _ => Datum::record([("and", parts())]),
    }
}

/// A rational number as itself, and another as the `root`-th of `poly`.
pub(super) fn number(end: &End) -> Datum {
    match end.number.to_rational() {
        Some(value) => Datum::rational(value),
        None => Datum::record([
            ("poly", Datum::poly(&end.poly)),
            ("in", Datum::name(end.poly.ring(), end.poly.support()[0])),
            ("root", Datum::plain(end.index + 1)),
        ]),
    }
}

/// A formula on one line if it is short, and else with a line for each of its parts.
pub(super) fn lines(formula: &Formula, phrases: &mut Phrases) -> Vec<Math> {
    let whole = phrases.formula(formula);
    if whole.plain().len() <= LINE_WIDTH {
        return vec![whole];
    }
    let word = if let Formula::Or(_) = formula { "or " } else { "and " };
    let lead = |index| Math::words(if index == 0 { "" } else { word });
    phrases
        .parts(formula)
        .into_iter()
        .enumerate()
        .map(|(index, part)| lead(index).then(part))
        .collect()
}

/// A union of ascending intervals. Those that only a point parts are one, less that point.
pub(super) fn union(
    all: &[Ends],
    digits: Option<u32>,
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Math> {
    let touches =
        |a: &Ends, b: &Ends| matches!((&a[1], &b[0]), (Some(a), Some(b)) if a.0.is_same(&b.0));
    let (runs, mut parts) = (Vec::from_iter(all.chunk_by(touches)), Vec::new());
    for run in &runs {
        let span = [run[0][0].clone(), run[run.len() - 1][1].clone()];
        let mut own = vec![phrases.interval(&span, digits, budget)?];
        for (hole, _) in run[1..].iter().flat_map(|ends| &ends[0]) {
            own.push(phrases.bound(hole, Signs::NONZERO, digits, budget)?.formula());
        }
        own.retain(|part| !part.0.is_empty());
        let is_bracketed = own.len() > 1 && runs.len() > 1;
        let joined = Math::join(own, " and ");
        parts.push(if is_bracketed { joined.enclosed("(", ")") } else { joined });
    }
    Ok(Math::join(parts, " or "))
}

#[derive(Debug)]
struct Condition {
    question: Question,
    found: Eliminated,
    witness: Vec<(usize, End)>,
}

impl Condition {
    /// The intervals, unless the condition is true or false.
    fn line(&self) -> Option<&[Ends]> {
        self.found.line.as_deref().filter(|_| self.found.holds.truth().is_none())
    }

    fn drawing(&self) -> Result<Option<Drawing>> {
        let query = self.question.query();
        let Some(condition) = self.found.condition.as_ref().filter(|_| !self.found.is_complex)
        else {
            return Ok(None);
        };
        Drawing::of_set(&query.ring, &query.free, condition, ["true", "false"], &query.assumed)
    }

    fn add_witness(
        &self,
        report: &mut Report,
        phrases: &mut Phrases,
        budget: &Budget,
    ) -> Result<()> {
        let mut items = Vec::new();
        for (_, end) in &self.witness {
            let exact = phrases.bound(end, Signs::ZERO, None, budget)?.formula();
            items.push(match end.poly.degree() {
                1 => exact,
                _ => exact
                    .then(", about ")
                    .then(math::decimal(&end.number.clone().decimal(8, budget)?)),
            });
        }
        let mut equations = Vec::from_iter(&self.found.complex_witness);
        equations.sort_by_key(|f| f.support());
        items.extend(equations.iter().map(|f| math::condition(f, Signs::ZERO)));
        let is_plain = equations.iter().all(|f| f.degree() == 1);
        let noun = if self.found.truth == Some(true) { "Witness" } else { "Counterexample" };
        if !items.is_empty() {
            report.add_list(
                format!("{noun}{}", if is_plain { "" } else { ", any solution of" }),
                items,
            );
        }
        Ok(())
    }
}

/// Shows the sines and the cosines of a question as such.
pub(super) fn respell(question: &Question, report: &mut Report) {
    let name = |variable| Symbol::Name(question.ring().name(variable).into_owned());
    let spellings = Vec::from_iter(question.angles().iter().flat_map(|angle| {
        [("sin", angle.sine), ("cos", angle.cosine)]
            .map(|(function, own)| (name(own), Symbol::Name(format!("{function}({})", angle.name))))
    }));
    report.revise(|formula| formula.replace(&spellings));
}

/// What a question states, if that is short enough to be read.
pub(super) fn facts(question: &Question, formula: &Formula) -> Vec<(&'static str, Math)> {
    let is_short = |own: &Formula| own.atoms().map(|atom| atom.poly.len()).sum::<usize>() <= 300;
    let all = [("Formula", formula), ("Assuming", question.assumed())].into_iter();
    let all = all.filter(|own| *own.1 != Formula::TRUE && is_short(own.1));
    all.map(|(label, own)| (label, Phrases::in_full(question.ring()).formula(own))).collect()
}

impl Present for Condition {
    fn describe(&self, _: &Document, report: &mut Report) -> Result<()> {
        let (found, budget) = (&self.found, &Budget::new().with_threads(1));
        let mut phrases = Phrases::in_full(self.question.ring());
        *report = Report {
            title: Some("Where a formula holds"),
            facts: facts(&self.question, &self.question.query().formula),
            is_principal: true,
            is_bare: true,
            ..Report::default()
        };
        match (&found.condition, self.line()) {
            (None, _) => {
                report.is_bare = false;
                report.summary = Some("This answer is partial.".to_owned());
                report.add_list("Known to be true where", lines(&found.holds, &mut phrases));
                report.add_list("Known to be false where", lines(&found.fails, &mut phrases));
                report.sections.retain(|own| !matches!(own, Section::List { items, .. } if items[0].plain() == "false"));
                report.notes.extend(report.sections.is_empty().then_some("Nothing is known yet."));
            }
            (_, Some(line)) => {
                report.add_list("Condition", vec![union(line, None, &mut phrases, budget)?]);
                if line.iter().flatten().flatten().any(|end| end.0.poly.degree() > 1) {
                    let digits = Some(telling_digits(line, budget)?);
                    report
                        .add_list("In decimals", vec![union(line, digits, &mut phrases, budget)?]);
                }
            }
            (Some(condition), _) => report.add_list("Condition", lines(condition, &mut phrases)),
        }
        self.add_witness(report, &mut phrases, budget)?;
        phrases.explain(report);
        respell(&self.question, report);
        Ok(())
    }

    fn data(&self, _: &Document) -> Keys<'_> {
        let (found, ring) = (&self.found, self.question.ring());
        let names = |variables: &[usize]| {
            Datum::plain(Vec::from_iter(variables.iter().map(|&v| ring.name(v))))
        };
        let mut keys = vec![("free", names(&self.question.query().free))];
        let Some(condition) = &found.condition else {
            keys.extend([
                ("condition", Datum::NULL),
                ("holds", nested(&found.holds)),
                ("fails", nested(&found.fails)),
            ]);
            return keys;
        };
        let mut report = Report::default();
        report.add_list("", vec![Phrases::in_full(ring).formula(condition)]);
        respell(&self.question, &mut report);
        if let [Section::List { items, .. }] = &report.sections[..] {
            keys.push(("condition", Datum::plain(items[0].plain())));
        }
        keys.push(("formula", nested(condition)));
        keys.extend(
            found.line.as_ref().map(|line| ("intervals", Datum::list(line.iter().map(interval)))),
        );
        keys.extend(found.truth.map(|truth| ("truth", Datum::plain(truth))));
        let is_shown = matches!(
            (self.question.query().formula, found.truth),
            (Formula::Quantified(Quantifier::Exists, ..), Some(true))
                | (Formula::Quantified(Quantifier::ForAll, ..), Some(false))
        );
        if !found.complex_witness.is_empty() {
            keys.push(("witness", Datum::polynomials(&found.complex_witness)));
        } else if is_shown {
            let name = |variable: usize| match self
                .question
                .angles()
                .iter()
                .find(|own| [own.sine, own.cosine].contains(&variable))
            {
                Some(angle) => format!(
                    "{}({})",
                    if angle.sine == variable { "sin" } else { "cos" },
                    angle.name
                ),
                None => self
                    .question
                    .written(variable)
                    .map_or_else(|| ring.name(variable).into_owned(), str::to_owned),
            };
            keys.push((
                "witness",
                Datum::record(self.witness.iter().map(|(v, end)| (name(*v), number(end)))),
            ));
        }
        keys
    }

    fn picture(&self, document: &Document) -> Result<Option<Picture>> {
        self.drawing()?
            .map_or(Ok(None), |own| own.regions().picture("Where it holds", &document.view))
    }

    fn output(&self, document: &Document, format: Format) -> Result<Option<String>> {
        if format == Format::Csv {
            return self.drawing()?.map_or(Ok(None), |own| own.regions().csv(&document.view));
        }
        let (question, found) = (&self.question, &self.found);
        Ok((format == Format::Smt2).then(|| match &found.condition {
            Some(condition) => smtlib::smtlib(question, condition),
            None => {
                let symbols = smtlib::symbols(question);
                let [holds, fails] =
                    [&found.holds, &found.fails].map(|own| smtlib::term(own, &symbols));
                smtlib::declarations(question, &symbols)
                    + "; This answer is partial.\n"
                    + &format!("(define-fun |known to be true| () Bool {holds})\n")
                    + &format!("(define-fun |known to be false| () Bool {fails})\n")
            }
        }))
    }
}

/// `lower` and `upper`, each null or a `value` that may be `included`.
pub(super) fn interval(ends: &Ends) -> Datum {
    bounds(
        ends.each_ref().map(|end| end.as_ref().map(|(end, is_closed)| (number(end), *is_closed))),
    )
}

pub(super) fn bounds(ends: [Option<(Datum, bool)>; 2]) -> Datum {
    let end = |(value, is_closed)| {
        Datum::record([("value", value), ("included", Datum::plain(is_closed))])
    };
    Datum::record(["lower", "upper"].into_iter().zip(ends.map(|own| own.map_or(Datum::NULL, end))))
}
