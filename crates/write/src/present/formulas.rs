//! The cases of `roots`, each with its formulas.

use dispgb_arith::Int;
use dispgb_formula::Signs;
use dispgb_ideal::Budget;
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};
use dispgb_roots::{Formulas, Recipe, Rule, Sign, Stratum};
use dispgb_semialgebraic::{Reasoner, Scope};
use dispgb_spec::{Case, Conditions, Piece};

use super::cases;
use super::recipes::{Closed, Written};
use crate::Document;
use crate::datum::{Datum, Keys};
use crate::math::{self, Math, Symbol};
use crate::report::{CaseReport, Report, Section, counted};

/// The most symbols that the closed forms of one case may take.
const SYMBOLS: usize = 1 << 22;

/// The number of terms from which people are not shown a polynomial that bounds a case.
const UNREADABLE: usize = 150;

/// The lines of some formulas, where "or" opens each further recipe.
pub(super) fn lines(problem: &Formulation, formulas: &Formulas) -> Vec<Math> {
    let mut all = Vec::new();
    for recipe in &formulas.recipes {
        let mut lines = Written::new(recipe, problem).shown();
        if let Some(first) = lines.first_mut().filter(|_| !all.is_empty()) {
            first.0.insert(0, Symbol::Words("or ".to_owned()));
        }
        all.extend(lines);
    }
    all
}

/// The dimension and the number of the solutions. The basis counts them with multiplicity, but counts all
/// values of a root sign.
fn size(
    problem: &Formulation,
    formulas: &Formulas,
    basis: Option<&Case>,
) -> (Option<usize>, Option<Int>) {
    let has_roots =
        problem.roots().iter().any(|root| root.variable < problem.ring().unknowns().variables());
    let listed = formulas.solutions();
    match basis {
        Some(case) if !formulas.is_exhaustive || !has_roots => (case.dimension(), case.solutions()),
        Some(case)
            if listed.is_none() || (case.solutions().is_some() && listed > case.solutions()) =>
        {
            (case.dimension(), case.solutions())
        }
        _ => (formulas.recipes.iter().map(Recipe::dimension).max(), listed),
    }
}

/// The pieces without what the assumptions say of them, and without those that these rule out.
fn beyond_assumptions(problem: &Formulation, pieces: &[Piece]) -> Result<Vec<Piece>> {
    let ([Conditions { nonzero, .. }], [signs]) =
        (problem.system().assumptions(), problem.assumed_inequalities())
    else {
        return Ok(pieces.to_vec());
    };
    let reasoner = Reasoner::new(problem.ring().parameters(), &Budget::new().with_threads(1));
    let (atoms, outer) =
        (Vec::from_iter(signs.iter().map(|own| own.to_atom().normalized())), Scope::default());
    let scope = outer.with(atoms.iter().filter(|atom| !atom.poly.is_constant()));
    let ordered = Vec::from_iter(signs.iter().flat_map(|own| own.poly.support()));
    let is_nonzero = |f: &Poly| {
        let is_real = math::is_small(f) && f.support().iter().all(|v| ordered.contains(v));
        let is_factor = nonzero.iter().any(|g| g.div_exact(f).is_some());
        Result::Ok(is_factor || (is_real && !reasoner.signs(f, &scope)?.contains(Signs::ZERO)))
    };
    let any_nonzero =
        |polys: &[Poly]| polys.iter().try_fold(false, |any, f| Result::Ok(any || is_nonzero(f)?));
    let mut kept = Vec::new();
    for Piece { zero, except } in pieces {
        let mut holes = Vec::new();
        for hole in except {
            holes.extend((!any_nonzero(hole)?).then(|| hole.clone()));
        }
        kept.extend((!any_nonzero(zero)?).then(|| Piece { zero: zero.clone(), except: holes }));
    }
    Ok(kept)
}

/// Adds a case, unless the assumptions rule it out.
fn add(
    report: &mut Report,
    document: &Document,
    problem: &Formulation,
    (region, formulas, basis): (&[Piece], &Formulas, Option<&Case>),
) -> Result<()> {
    let mut pieces = beyond_assumptions(problem, region)?;
    if pieces.is_empty() {
        return Ok(());
    }
    let is_long =
        |hole: &mut Vec<Poly>| basis.is_none() && hole.iter().any(|f| f.len() > UNREADABLE);
    let long =
        Vec::from_iter(pieces.iter_mut().map(|own| own.except.extract_if(.., is_long).count()));
    let polish = document.is_complete() || document.codimension.is_some();
    let mut shown = cases::located(problem, &pieces, polish)?;
    for (conditions, long) in shown.region.iter_mut().zip(long).filter(|own| own.1 > 0) {
        conditions
            .push(Math::words(format!("off {}, which JSON lists", counted(long, "long surface"))));
    }
    shown.basis = match basis.filter(|_| !formulas.is_exhaustive) {
        Some(case) => {
            let heading = vec![Math::words("no formula gives all solutions; they are those of")];
            [vec![heading], cases::describe(document, case)?.basis].concat()
        }
        None => lines(problem, formulas).into_iter().map(|line| vec![line]).collect(),
    };
    let (dimension, solutions) = size(problem, formulas, basis);
    let is_doubtful = formulas.recipes.iter().any(|recipe| !recipe.doubtful.is_empty());
    let bound = if is_doubtful && solutions.is_some() { "at most " } else { "" };
    let outcome = bound.to_owned() + &cases::outcome(dimension, solutions);
    report.cases.push(CaseReport { number: report.cases.len() + 1, outcome, ..shown });
    Ok(())
}

pub(super) fn add_notes<'a>(
    report: &mut Report,
    problem: &Formulation,
    all: impl Iterator<Item = &'a Formulas> + Clone,
) {
    if report.cases.iter().flat_map(|case| &case.basis).all(|sheaf| sheaf.len() == 1) {
        report.notes.retain(|note| !note.contains("sheaf"));
    }
    let rules =
        || all.clone().flat_map(|own| &own.recipes).flat_map(|own| &own.lines).map(|line| &line.1);
    if rules()
        .any(|rule| matches!(rule, Rule::Value(value, Sign::Either) if !value.spread.is_zero()))
    {
        report.notes.push("Each ± is a choice of its own.");
    }
    let is_divided =
        |rule: &Rule| matches!(rule, Rule::Value(value, _) if !value.denominator.is_constant());
    if rules().any(is_divided)
        && (all.clone().any(|own| own.recipes.len() > 1) || rules().any(|rule| *rule == Rule::Free))
    {
        report.notes.push("Use each alternative where its denominators are not zero.");
    }
    if !problem.inequalities().is_empty() {
        report.notes.push("The formulas take no account of the inequalities; `--real` does.");
    }
}

pub(super) fn describe(
    report: &mut Report,
    document: &Document,
    problem: &Formulation,
    all: &[Formulas],
) -> Result<()> {
    report.cases.clear();
    for (case, formulas) in document.cases().iter().zip(all) {
        add(report, document, problem, (&case.region, formulas, Some(case)))?;
    }
    if document.is_complete() {
        report.count_cases(true);
    }
    add_notes(report, problem, all.iter());
    Ok(())
}

pub(super) fn describe_strata(
    report: &mut Report,
    document: &Document,
    problem: &Formulation,
    all: &[Stratum],
) -> Result<()> {
    for Stratum { region, formulas, basis, .. } in all {
        add(report, document, problem, (region, formulas, basis.as_ref()))?;
    }
    report.count_cases(document.is_complete());
    if let Some(most) = document.codimension {
        let count = counted(report.cases.len(), "case");
        report.summary = Some(format!("This answer stops at codimension {most}, with {count}."));
    }
    if document.open().iter().flat_map(|piece| &piece.zero).any(|f| f.len() > UNREADABLE) {
        report.sections = vec![Section::Text("All other values are still open.".to_owned())];
    }
    if all.iter().any(|own| own.formulas.solutions() > Some(Int::ONE)) {
        report
            .notes
            .push("Solutions are complex, and some of them may coincide at special values.");
    }
    add_notes(report, problem, all.iter().map(|own| &own.formulas));
    Ok(())
}

/// `formulas` and `steps`; and `angles` and `provided`, if they say anything.
pub(super) fn data(problem: &Formulation, formulas: &Formulas) -> Keys<'static> {
    let written =
        Vec::from_iter(formulas.recipes.iter().map(|recipe| Written::new(recipe, problem)));
    let steps =
        formulas.is_exhaustive.then(|| ("steps", Datum::list(written.iter().map(Written::steps))));
    let size = written.iter().map(Written::closed_size).fold(0, usize::saturating_add);
    if !formulas.is_closed() || size > SYMBOLS {
        return [("formulas", Datum::NULL)].into_iter().chain(steps).collect();
    }
    let (mut values, mut angles, mut provided) = (Vec::new(), Vec::new(), Vec::new());
    for closed in written.iter().flat_map(Written::closed) {
        let Closed { values: own, angles: turned, provided: conditions } = closed;
        values.push(own);
        angles.push(turned);
        provided.push(conditions);
    }
    let has_angles =
        problem.angles().iter().any(|angle| angle.sine < problem.ring().unknowns().variables());
    let is_conditional =
        formulas.recipes.iter().any(|own| own.provided.len() + own.doubtful.len() > 0);
    let optional = [
        has_angles.then_some(("angles", Datum::List(angles))),
        is_conditional.then_some(("provided", Datum::List(provided))),
    ];
    [("formulas", Datum::List(values))]
        .into_iter()
        .chain(steps)
        .chain(optional.into_iter().flatten())
        .collect()
}

fn entry(
    problem: &Formulation,
    region: &[Piece],
    formulas: &Formulas,
    basis: Option<&Case>,
) -> Datum {
    let (dimension, solutions) = size(problem, formulas, basis);
    let own = [
        ("dimension", Datum::dimension(dimension)),
        ("solutions", solutions.as_ref().map_or(Datum::NULL, Datum::integer)),
        ("region", Datum::region(region, Datum::ideal)),
    ];
    let mut members = Vec::new();
    for (key, value) in
        basis.into_iter().flat_map(Datum::case).chain(own).chain(data(problem, formulas))
    {
        crate::datum::set(&mut members, key, value);
    }
    Datum::Record(members)
}

pub(super) fn cases(problem: &Formulation, cases: &[Case], all: &[Formulas]) -> Datum {
    Datum::list(
        cases.iter().zip(all).map(|(case, own)| entry(problem, &case.region, own, Some(case))),
    )
}

pub(super) fn strata(problem: &Formulation, all: &[Stratum]) -> Datum {
    Datum::list(all.iter().map(|own| {
        let basis = own.basis.clone().filter(|_| !own.formulas.is_exhaustive);
        entry(problem, &own.region, &own.formulas, basis.as_ref())
    }))
}
