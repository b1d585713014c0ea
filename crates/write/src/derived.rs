//! Angles and roots for people: what the answer says of them, and how their names are shown.

use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Root};
use dispgb_spec::Piece;

use crate::formula::{self, Formula, Symbol};

/// The polynomials that do not plainly vanish by what the sines, cosines and roots are.
pub(crate) fn untied(problem: &Formulation, polys: &[Poly]) -> Vec<Poly> {
    let ties = problem.ties();
    let follows = |f: &Poly| {
        let is_own = ties.first().is_some_and(|tie| tie.ring() == f.ring());
        is_own && f.divide(ties).is_ok_and(|division| division.remainder.is_zero())
    };
    polys.iter().filter(|f| !follows(f)).cloned().collect()
}

pub(crate) fn untied_pieces(problem: &Formulation, pieces: &[Piece]) -> Vec<Piece> {
    let piece = |piece: &Piece| Piece {
        zero: untied(problem, &piece.zero),
        except: piece.except.iter().map(|hole| untied(problem, hole)).collect(),
    };
    pieces.iter().map(piece).collect()
}

/// Whether some parameter is more than a constant.
pub(crate) fn has_parameters(problem: &Formulation) -> bool {
    let constants = problem.roots().iter().filter(|root| root.exact).count();
    problem.ring().parameters().variables() > constants
}

/// The names that are shown as what they stand for.
pub(crate) fn spellings(problem: &Formulation) -> Vec<(Symbol, Symbol)> {
    let name = |variable| Symbol::Name(problem.ring().full().name(variable).into_owned());
    let angles = problem.angles().iter().flat_map(|angle| {
        [("sin", angle.sine), ("cos", angle.cosine)]
            .map(|(function, own)| (name(own), Symbol::Name(format!("{function}({})", angle.name))))
    });
    let is_shown = |root: &&Root| root.exact && root.index == 2 && !root.is_imaginary_unit();
    let roots = problem.roots().iter().filter(is_shown);
    angles
        .chain(
            roots.map(|root| (name(root.variable), Symbol::Sqrt(formula::poly(&root.numerator)))),
        )
        .collect()
}

/// The function and the angle in a name such as `sin(f)`.
pub(crate) fn applied(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(')')?
        .split_once('(')
        .filter(|(function, _)| matches!(*function, "sin" | "cos"))
}

pub(crate) fn respell(formula: &mut Formula, spellings: &[(Symbol, Symbol)]) {
    for symbol in &mut formula.0 {
        match symbol {
            Symbol::Sqrt(inner) => respell(inner, spellings),
            Symbol::Quotient(top, bottom) => {
                [top, bottom].into_iter().for_each(|part| respell(part, spellings))
            }
            _ => {
                if let Some((_, shown)) = spellings.iter().find(|(own, _)| own == symbol) {
                    *symbol = shown.clone();
                }
            }
        }
    }
}

/// What was replaced by what. `is_principal` says that the answer takes one value of each root.
pub(crate) fn facts(problem: &Formulation, is_principal: bool) -> Vec<(&'static str, Formula)> {
    let mut facts = Vec::new();
    if !problem.fixed().is_empty() {
        let values: Vec<String> =
            problem.fixed().iter().map(|(name, value)| format!("{name} = {value}")).collect();
        facts.push(("At", Formula::words(values.join(", "))));
    }
    if !problem.angles().is_empty() {
        let names =
            Formula::join(problem.angles().iter().map(|angle| formula::name(&angle.name)), ", ");
        facts.push((
            "Angles",
            names.then(Formula::words(", replaced by sines and cosines on the unit circle")),
        ));
    }
    let name = |root: &Root| formula::name(&problem.ring().full().name(root.variable));
    let equation = |root: &Root| {
        let radicand = match formula::poly(&root.numerator) {
            top if root.denominator == root.denominator.ring().one() => top,
            top => Formula(vec![Symbol::Quotient(top, formula::poly(&root.denominator))]),
        };
        name(root).then(Formula(vec![Symbol::Power(root.index), Symbol::Equals])).then(radicand)
    };
    let (exact, others): (Vec<&Root>, Vec<&Root>) =
        problem.roots().iter().partition(|root| root.exact);
    if !exact.is_empty() {
        let constant = |root: &Root| match root.index {
            _ if root.is_imaginary_unit() => {
                name(root).then(Formula::words(" (the imaginary unit)"))
            }
            2 => name(root),
            _ => name(root)
                .then(Formula::words(" (real, with "))
                .then(equation(root))
                .then(Formula::words(")")),
        };
        facts.push(("Exact constants", Formula::join(exact.into_iter().map(constant), ", ")));
    }
    if !others.is_empty() {
        let choice = match others.iter().all(|root| root.index == 2) {
            _ if is_principal => "; the principal value is taken",
            true => "; both signs count",
            false => "; every complex value counts, and so both signs",
        };
        facts.push((
            "Roots",
            Formula::join(others.into_iter().map(equation), ", ").then(Formula::words(choice)),
        ));
    }
    facts
}
