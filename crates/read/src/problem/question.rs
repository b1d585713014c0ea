//! From what is stated to a question over the reals.
//!
//! A relation holds where its denominators are not zero, its roots exist, and its sides compare as it
//! says. So each binds its own roots, and `not` is plain negation.

use dispgb_formula::{Formula, Quantifier, Signs};
use dispgb_poly::Poly;
use dispgb_problem::{Draft, Parts, Root};

use super::ring::FinalRing;
use crate::error::{InputError, Result};
use crate::expression::comparison::{Comparison, Literal, Stated};
use crate::expression::names::Names;
use crate::text::source::Source;

/// `written` has the names that the quantifiers refer to.
fn translate(
    formula: &Formula<Literal>,
    written: &Names,
    built: &FinalRing,
    stated: &Stated,
) -> Formula {
    let part = |part| translate(part, written, built, stated);
    match formula {
        Formula::Atom(literal) => {
            let Comparison { value, signs, divisors, roots, .. } = stated.get(literal).0;
            let defined = divisors.iter().map(|f| Formula::sign(f.clone(), Signs::NONZERO));
            let holds =
                Formula::all(defined.chain([Formula::sign(value.numerator().clone(), *signs)]));
            let holds =
                if built.roots.is_empty() { holds } else { Root::bind(&built.roots, roots, holds) };
            if literal.is_denied { !holds } else { holds }
        }
        Formula::Quantified(quantifier, names, body) => {
            let (ring, mut body, mut variables) = (built.ring.full(), part(body), Vec::new());
            for name in names.iter().map(|&name| &written.list[name]) {
                let Some(angle) = built.angles.iter().find(|angle| angle.name == *name) else {
                    variables.extend(ring.index_of(name));
                    continue;
                };
                let circle = Formula::sign(angle.equation(ring), Signs::ZERO);
                body =
                    if *quantifier == Quantifier::Exists { circle & body } else { !circle | body };
                variables.extend([angle.sine, angle.cosine]);
            }
            body.quantified(*quantifier, variables)
        }
        Formula::And(parts) => Formula::And(parts.iter().map(part).collect()),
        Formula::Or(parts) => Formula::Or(parts.iter().map(part).collect()),
    }
}

pub(super) fn assemble(
    source: &mut Source,
    written: &Names,
    built: &FinalRing,
    stated: &Stated,
) -> Result<Parts> {
    let FinalRing { ring, angles, roots, .. } = built;
    let first = |formula: &Formula<Literal>, test: &dyn Fn(&Comparison) -> bool| {
        formula
            .atoms()
            .map(|own| stated.get(own).0)
            .filter(|own| test(own))
            .last()
            .map(|own| own.span)
    };
    let has = |variable: usize| {
        let has = move |f: &Poly| f.degree_in(variable) > 0;
        move |own: &Comparison| {
            own.divisors.iter().chain([own.value.numerator()]).any(has) || !own.roots.is_empty()
        }
    };
    if let Some(unit) = roots.iter().find(|root| root.is_imaginary_unit()) {
        let span = first(&stated.system, &has(unit.variable))
            .or(first(&stated.assumed, &has(unit.variable)));
        let error =
            source.fault(span.unwrap_or_default(), "a formula has no place for the imaginary unit");
        return Err(error.with_help("over the complex numbers, write `exists i: i^2 = -1 and …`"));
    }
    let [formula, assumed] =
        [&stated.system, &stated.assumed].map(|own| translate(own, written, built, stated));
    let (names, unknowns) = (ring.full().names(), ring.unknowns().variables());
    let draft =
        Draft { names: &names, unknowns, angles, roots, formula: &formula, assumed: &assumed };
    let occurrences = draft.occurrences(&formula).into_iter().zip(draft.occurrences(&assumed));
    for (variable, ((is_free, is_bound), (is_assumed, _))) in occurrences.enumerate() {
        let name = &names[variable];
        if is_assumed && (variable < unknowns || (is_bound && !is_free)) {
            let role = if is_bound { "is bound" } else { "is an unknown" };
            let span = first(&stated.assumed, &has(variable)).unwrap_or_default();
            let error = source
                .fault(span, format!("an assumption is about the parameters, and `{name}` {role}"));
            return Err(error.with_help("write it in the formula, without `assume:`"));
        } else if is_free && is_bound {
            let warning =
                InputError::new(format!("`{name}` is bound in one place and free in another"));
            source.warnings.push(
                warning.with_help("a quantifier reaches to the end of its line or its brackets"),
            );
        }
    }
    let mut parts =
        Parts::from(draft.finish().map_err(|error| InputError::new(error.to_string()))?);
    let ordered =
        stated.comparisons.iter().find(|own| own.signs.is_ordered() || !own.roots.is_empty());
    parts.first_inequality = ordered.map(|own| source.fault(own.span, ""));
    Ok(parts)
}
