//! What an answer says of its problem: the names, the conditions, the angles and the roots.

use dispgb_formula::Signs;
use dispgb_poly::{Poly, Ring};
use dispgb_problem::{Formulation, Inequality, Result, Root};
use dispgb_spec::Conditions;

use crate::Document;
use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::math::{self, Math, Symbol};
use crate::report::Report;

/// The problem of a document.
#[derive(Debug)]
pub(super) struct Problem;

impl Present for Problem {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        let Some(problem) = document.problem() else { return Ok(()) };
        let ring = problem.ring();
        let is_shown = |name: &String| {
            let mut sides =
                problem.constant_angles().iter().flat_map(|(own, _)| [own.sine, own.cosine]);
            !sides.any(|v| ring.full().name(v) == **name)
                && !problem
                    .roots()
                    .iter()
                    .any(|root| root.exact && ring.full().name(root.variable) == **name)
        };
        let names = |ring: &Ring| match &Vec::from_iter(ring.names().into_iter().filter(is_shown))[..]
        {
            [] => Math::words("none"),
            names => math::names(names),
        };
        report.shows_order = true;
        report.facts =
            vec![("Unknowns", names(ring.unknowns())), ("Parameters", names(ring.parameters()))];
        report.facts.extend(conditions(problem).into_iter().filter(|(_, fact)| !fact.0.is_empty()));
        let point = document.focus.as_ref().filter(|(point, _)| !point.is_empty());
        report.facts.extend(
            point.map(|(point, _)| ("Point", math::point(&ring.parameters().names(), point))),
        );
        Ok(())
    }

    fn data(&self, document: &Document) -> Keys<'_> {
        let Some(problem) = document.problem() else { return Vec::new() };
        let (ring, full) = (problem.ring(), problem.ring().full());
        let mut members = vec![
            ("vars", Datum::plain(ring.unknowns().names())),
            ("params", Datum::plain(ring.parameters().names())),
            ("order", Datum::plain(problem.order().name())),
            ("param_order", Datum::plain(problem.param_order().name())),
        ];
        let assumed = || ("assumptions", Datum::region(&problem.assumed(), Datum::ideal));
        members.extend(problem.has_assumptions().then(assumed));
        let angles = problem.angles().iter().map(|angle| {
            let members = [
                ("name", Datum::plain(&*angle.name)),
                ("sin", Datum::name(full, angle.sine)),
                ("cos", Datum::name(full, angle.cosine)),
            ];
            let is_constant = problem.constant_angles().iter().any(|own| own.0 == *angle);
            Datum::record(
                members.into_iter().chain(is_constant.then(|| ("constant", Datum::plain(true)))),
            )
        });
        let radicals = problem.roots().iter().map(|root| {
            Datum::record([
                ("name", Datum::name(full, root.variable)),
                ("index", Datum::plain(root.index)),
                ("numerator", Datum::poly(&root.numerator)),
                ("denominator", Datum::poly(&root.denominator)),
                ("constant", Datum::plain(root.exact)),
            ])
        });
        let optional = [
            (problem.denominators().len(), ("denominators", Datum::ideal(problem.denominators()))),
            (angles.len(), ("angles", Datum::list(angles))),
            (radicals.len(), ("radicals", Datum::list(radicals))),
            (
                problem.fixed().len(),
                ("fixed", Datum::Plain(problem.fixed().iter().cloned().collect())),
            ),
        ];
        members.extend(optional.into_iter().filter(|own| own.0 > 0).map(|own| own.1));
        members
    }
}

/// The assumptions and the conditions on the solutions. Those that the problem has not are empty.
fn conditions(problem: &Formulation) -> Vec<(&'static str, Math)> {
    let each =
        |polys: &[Poly], signs| Vec::from_iter(polys.iter().map(|f| math::condition(f, signs)));
    let ordered = |all: &[Inequality]| {
        Vec::from_iter(
            all.iter()
                .map(|own| own.to_atom().normalized())
                .map(|own| math::condition(&own.poly, own.signs)),
        )
    };
    let listed = |parts: Vec<Math>| Math::join(parts, ", ");
    let (denominators, signs) = (problem.denominators(), problem.assumed_inequalities());
    // Inequalities that all the alternatives share are stated once.
    let shared = signs.first().filter(|first| signs.iter().all(|own| own == *first));
    let alternative = |(own, signs): (&Conditions, &Vec<Inequality>)| match shared {
        Some(_) => {
            let zero = &own.zero[..own.zero.len().saturating_sub(problem.ties().len())];
            let nonzero = &own.nonzero[..own.nonzero.len() - denominators.len()];
            listed([each(zero, Signs::ZERO), each(nonzero, Signs::NONZERO)].concat())
        }
        None => listed(
            [each(&own.zero, Signs::ZERO), each(&own.nonzero, Signs::NONZERO), ordered(signs)]
                .concat(),
        ),
    };
    let alternatives =
        Vec::from_iter(problem.system().assumptions().iter().zip(signs).map(alternative));
    let restricts = alternatives.iter().all(|own| !own.0.is_empty());
    let mut facts =
        Vec::from_iter(restricts.then(|| ("Assuming", Math::join(alternatives, " or "))));
    if shared.is_some() && !denominators.is_empty() {
        facts.push((
            "Assuming",
            listed(each(denominators, Signs::NONZERO)).then(", since a denominator cannot be zero"),
        ));
    }
    facts.push((
        "Only solutions with",
        listed(each(problem.system().inequations(), Signs::NONZERO)),
    ));
    facts.extend(shared.map(|signs| ("Assuming", listed(ordered(signs)))));
    facts.push(("Only real solutions with", listed(ordered(problem.inequalities()))));
    facts
}

/// Adds what depends on the kind of the answer, and shows sines, cosines and roots as such.
pub(super) fn finish(problem: &Formulation, report: &mut Report) {
    if let Some((_, names)) = report.facts.first_mut().filter(|_| report.shows_order) {
        names.0.push(Symbol::Words(format!(" ({})", problem.order())));
    }
    let place = report.facts.len().min(2);
    report.facts.splice(place..place, replacements(problem, report.is_principal));
    respell(problem, report);
}

/// The polynomials that do not plainly vanish by what the sines, cosines and roots are.
pub(crate) fn untied(problem: &Formulation, polys: &[Poly]) -> Vec<Poly> {
    let ties = problem.ties();
    let follows = |f: &Poly| {
        let is_own = ties.first().is_some_and(|tie| tie.ring() == f.ring());
        is_own && f.divide(ties).is_ok_and(|division| division.remainder.is_zero())
    };
    polys.iter().filter(|f| !follows(f)).cloned().collect()
}

/// Whether some parameter is more than a constant.
pub(crate) fn has_parameters(problem: &Formulation) -> bool {
    let constants = problem.roots().iter().filter(|root| root.exact).count();
    problem.ring().parameters().variables() > constants
}

/// Shows some names as what they stand for.
pub(crate) fn respell(problem: &Formulation, report: &mut Report) {
    let name = |variable| Symbol::Name(problem.ring().full().name(variable).into_owned());
    let angles = problem.angles().iter().flat_map(|angle| {
        [("sin", angle.sine), ("cos", angle.cosine)]
            .map(|(function, own)| (name(own), Symbol::Name(format!("{function}({})", angle.name))))
    });
    let is_shown = |root: &&Root| root.exact && root.index == 2 && !root.is_imaginary_unit();
    let roots = problem.roots().iter().filter(is_shown);
    let roots = roots.map(|root| (name(root.variable), Symbol::Sqrt(math::poly(&root.numerator))));
    let spellings = Vec::from_iter(angles.chain(roots));
    report.revise(|formula| formula.replace(&spellings));
}

/// What was replaced by what. `is_principal` says that the answer takes one value of each root.
fn replacements(problem: &Formulation, is_principal: bool) -> Vec<(&'static str, Math)> {
    let mut facts = Vec::new();
    if !problem.fixed().is_empty() {
        let values: Vec<String> =
            problem.fixed().iter().map(|(name, value)| format!("{name} = {value}")).collect();
        facts.push(("At", Math::words(values.join(", "))));
    }
    let named = problem
        .angles()
        .iter()
        .filter(|own| problem.constant_angles().iter().all(|other| other.0 != **own));
    let named = Vec::from_iter(named.map(|angle| angle.name.clone()));
    if !named.is_empty() {
        let names = math::names(&named);
        facts.push(("Angles", names.then(", replaced by sines and cosines on the unit circle")));
    }
    let name = |root: &Root| math::name(&problem.ring().full().name(root.variable));
    let equation = |root: &Root| {
        let radicand = match math::poly(&root.numerator) {
            top if root.denominator == root.denominator.ring().one() => top,
            top => Math(vec![Symbol::Quotient(top, math::poly(&root.denominator))]),
        };
        name(root).then(Symbol::Power(root.index)).equals(radicand)
    };
    let (exact, others): (Vec<&Root>, Vec<&Root>) =
        problem.roots().iter().partition(|root| root.exact);
    if !exact.is_empty() {
        let constant = |root: &Root| match root.index {
            _ if root.is_imaginary_unit() => name(root).then(" (the imaginary unit)"),
            2 => name(root),
            _ => name(root).then(" (real, with ").then(equation(root)).then(")"),
        };
        facts.push(("Exact constants", Math::join(exact.into_iter().map(constant), ", ")));
    }
    if !others.is_empty() {
        let choice = match others.iter().all(|root| root.index == 2) {
            _ if is_principal => "; the principal value is taken",
            true => "; both signs count",
            false => "; every complex value counts, and so both signs",
        };
        facts.push(("Roots", Math::join(others.into_iter().map(equation), ", ").then(choice)));
    }
    facts
}
