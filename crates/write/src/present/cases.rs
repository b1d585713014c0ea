//! The cases of a discussion, and regions of the complex parameter space.

use dispgb_arith::Int;
use dispgb_formula::Signs;
use dispgb_ideal::{Budget, Context, Ideal};
use dispgb_poly::{Order, Poly};
use dispgb_problem::{Formulation, Result};
use dispgb_spec::{Case, PTree, Piece};

use super::problem::{has_parameters, untied};
use crate::Document;
use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::math::{self, Math};
use crate::report::{CaseReport, Region, Report, counted};

/// The length up to which the factors that must not vanish are shown as one product.
const PRODUCT_WIDTH: usize = 72;

/// The length up to which the conditions of a piece share a line.
const LINE_WIDTH: usize = 68;

/// The cases of a document, and what it leaves open.
#[derive(Debug)]
pub(super) struct Cases;

impl Present for Cases {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        for (number, case) in document.shown() {
            report.cases.push(CaseReport { number, ..describe(document, case)? });
        }
        if !document.open().is_empty() {
            report.add_region("Still open", region(document.open(), false)?);
        }
        if document.shown().any(|(_, case)| case.solutions().is_some_and(|count| count > 1.into()))
        {
            report.notes.push("Solutions are complex, and counted with multiplicity.");
        }
        if report.cases.iter().flat_map(|case| &case.basis).any(|sheaf| sheaf.len() > 1) {
            report.notes.push(
                "Equations joined by \"or\" (a sheaf) are one equation: at each point, use any that is not 0 = 0.",
            );
        }
        let count = counted(document.cases().len(), "case");
        let count = if document.cases().is_empty() { "no case" } else { &count };
        report.title = document.cases.as_ref().map(|_| "Discussion of a parametric system");
        report.summary = match (
            &document.cases,
            document.is_complete(),
            document.codimension,
            &document.focus,
        ) {
            (None, true, ..) => None,
            (None, ..) => Some("Stopped before there was an answer.".to_owned()),
            (_, false, Some(most), _) => {
                Some(format!("This answer stops at codimension {most}, with {count}."))
            }
            (_, false, ..) => Some(format!("This answer is partial: {count} proved so far.")),
            (.., Some((_, index))) => {
                Some(format!("The point lies in case {} of {count}.", index + 1))
            }
            _ => {
                report.count_cases(true);
                return Ok(());
            }
        };
        Ok(())
    }

    fn data(&self, document: &Document) -> Keys<'_> {
        let case = |case| Datum::record(Datum::case(case));
        let mut keys = match document.focus.as_ref().zip(document.ring()) {
            Some(((point, index), ring)) => vec![
                ("point", Datum::point(ring.parameters().names(), point)),
                ("case_number", Datum::plain(index + 1)),
                ("case", case(&document.cases()[*index])),
            ],
            None => Vec::from_iter(
                document.cases.as_ref().map(|all| ("cases", Datum::list(all.iter().map(case)))),
            ),
        };
        keys.extend(document.open.as_ref().map(|open| ("open", Datum::region(open, Datum::ideal))));
        keys
    }
}

pub(super) fn outcome(dimension: Option<usize>, solutions: Option<Int>) -> String {
    match (dimension, solutions) {
        (None, _) => "no solution".to_owned(),
        (_, Some(count)) if count.is_one() => "1 solution".to_owned(),
        (_, Some(count)) => format!("{count} solutions"),
        (Some(dimension), None) => {
            let digits = dimension.to_string();
            let vowel = digits.starts_with('8') || dimension == 11 || dimension == 18;
            format!("{} {digits}-dimensional family", if vowel { "an" } else { "a" })
        }
    }
}

/// Adds a case that has some lines in place of a basis.
pub(super) fn add(
    report: &mut Report,
    problem: &Formulation,
    outcome: String,
    pieces: &[Piece],
    lines: Vec<Math>,
    polish: bool,
) -> Result<()> {
    let (number, basis) =
        (report.cases.len() + 1, lines.into_iter().map(|line| vec![line]).collect());
    report.cases.push(CaseReport { number, outcome, basis, ..located(problem, pieces, polish)? });
    Ok(())
}

/// A case that so far has only its region. A partial answer is due at once, so it gets no `polish`.
pub(super) fn located(problem: &Formulation, pieces: &[Piece], polish: bool) -> Result<CaseReport> {
    if !has_parameters(problem) {
        return Ok(CaseReport::default());
    }
    let pieces = Vec::from_iter(pieces.iter().map(|piece| Piece {
        zero: untied(problem, &piece.zero),
        except: piece.except.iter().map(|hole| untied(problem, hole)).collect(),
    }));
    let generic = pieces.iter().any(|piece| piece.zero.is_empty());
    Ok(CaseReport { generic, region: region(&pieces, polish)?, ..CaseReport::default() })
}

pub(super) fn describe(document: &Document, case: &Case) -> Result<CaseReport> {
    let bare = || dispgb_spec::System::new(&case.ring, Vec::new()).into();
    let (problem, polish) =
        (&document.problem().cloned().unwrap_or_else(bare), document.is_complete());
    let equation = |f| math::collected(&case.ring, f, polish).against_zero(Signs::ZERO);
    let basis = match case.dimension() {
        None => Vec::new(),
        Some(_) if case.basis.is_empty() => {
            vec![vec![Math::words("any values of the unknowns are a solution")]]
        }
        Some(_) => case.basis.iter().map(|sheaf| sheaf.iter().map(equation).collect()).collect(),
    };
    let nodes = case.ptree.as_deref().filter(|_| !document.is_brief && has_parameters(problem));
    let (outcome, ptree) = (
        outcome(case.dimension(), case.solutions()),
        flattened(problem, nodes.unwrap_or_default(), 0),
    );
    Ok(CaseReport { outcome, basis, ptree, ..located(problem, &case.region, polish)? })
}

fn flattened(problem: &Formulation, nodes: &[PTree], depth: usize) -> Vec<(usize, Math)> {
    let lines = |node: &PTree| {
        let line = Math::join(
            untied(problem, &node.prime).iter().map(|f| math::condition(f, Signs::ZERO)),
            ", ",
        );
        let line = if line.0.is_empty() { Math::words("all values") } else { line };
        [(depth, line)].into_iter().chain(flattened(problem, &node.children, depth + 1))
    };
    nodes.iter().flat_map(lines).collect()
}

pub(super) fn region(pieces: &[Piece], polish: bool) -> Result<Region> {
    if pieces.is_empty() {
        return Ok(vec![vec![Math::words("never")]]);
    }
    pieces.iter().map(|piece| conditions(piece, polish)).collect()
}

/// The members of a hole that do not plainly vanish wherever `zero` and the others do. How hard
/// this looks depends on size alone, so that output is quick and repeatable.
fn essential(hole: &[Poly], zero: &[Poly], polish: bool) -> Result<Vec<Poly>> {
    let mut kept: Vec<Poly> =
        hole.iter().filter(|f| !f.is_zero() && !zero.contains(f)).cloned().collect();
    let all = || hole.iter().chain(zero);
    if !polish || !all().all(math::is_small) {
        return Ok(kept);
    }
    let tiny = all().map(Poly::len).sum::<usize>() <= 30 && all().all(|f| f.degree() <= 4);
    let context = Context::new(Budget::new().with_threads(1));
    for index in (0..kept.len()).rev() {
        let candidate = kept.remove(index);
        let others = [zero, &kept].concat();
        let follows = candidate.divide(&others)?.remainder.is_zero()
            || (tiny && others.len() > 1 && {
                let ring = candidate.ring().with_order(Order::Grevlex);
                let others = others
                    .iter()
                    .map(|f| f.to_ring(&ring))
                    .collect::<dispgb_poly::Result<Vec<_>>>()?;
                Ideal::new(&ring, others, &context)?
                    .contains(&candidate.to_ring(&ring)?, &context)?
            });
        if !follows {
            kept.insert(index, candidate);
        }
    }
    Ok(kept)
}

fn conditions(piece: &Piece, polish: bool) -> Result<Vec<Math>> {
    let stated = |f: &Poly, relation: Signs| match f.degree() {
        0 | 1 => math::condition(f, relation),
        _ => math::product(&math::factors(f, polish)).against_zero(relation),
    };
    let zero = piece.zero.iter().map(|f| stated(f, Signs::ZERO));
    let (mut lines, mut nonzero, mut joint) = (zero.collect::<Vec<_>>(), Vec::new(), Vec::new());
    for hole in &piece.except {
        match &essential(hole, &piece.zero, polish)?[..] {
            [] => joint.push(math::number(&0.into()).against_zero(Signs::NONZERO)),
            members if members.iter().any(Poly::is_constant) => {}
            [single] => {
                for (factor, _) in math::factors(single, polish) {
                    nonzero
                        .extend((!nonzero.contains(&(factor.clone(), 1))).then_some((factor, 1)));
                }
            }
            members => {
                let each = members.iter().map(|f| stated(f, Signs::NONZERO));
                joint.push(Math::join(each, " or ").enclosed("(", ")"));
            }
        }
    }
    math::sort_factors(&mut nonzero);
    let product = math::product(&nonzero);
    if nonzero.len() > 1 && product.plain().len() <= PRODUCT_WIDTH {
        lines.push(product.against_zero(Signs::NONZERO));
    } else {
        lines.extend(nonzero.iter().map(|(f, _)| math::condition(f, Signs::NONZERO)));
    }
    lines.extend(joint);
    if lines.is_empty() {
        lines.push(Math::words("the parameters have any values"));
    }
    let short = lines.iter().map(|line| line.plain().len() + 5).sum::<usize>() <= LINE_WIDTH;
    Ok(if short { vec![Math::join(lines, " and ")] } else { lines })
}
