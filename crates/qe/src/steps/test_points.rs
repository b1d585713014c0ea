//! Virtual substitution for a variable in which every factor has degree 1 or 2 (Loos and Weispfenning 1993).
//!
//! The values for which a formula holds are some intervals. If there is one, it reaches down to infinity or
//! starts where an atom becomes true: at a root, or just past it. The same goes for its upper end.

use std::collections::BTreeSet;

use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_real::from_coefficients;
use dispgb_semialgebraic::{Reasoner, Scope};

use super::substitution::{Zero, growth, guard};

/// The most factors of an atom whose signs are multiplied out.
const FACTORS: usize = 4;

/// A root at which an atom may become true.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Start {
    poly: Poly,
    /// The signs that its leading coefficient may have.
    signs: Signs,
    is_rising: bool,
    /// Whether the point lies just past the root.
    is_beside: bool,
}

/// The points at which a formula is tested.
pub(crate) struct TestPoints {
    variable: usize,
    /// The formula with only irreducible atoms in the variable, perhaps mirrored.
    formula: Formula,
    starts: BTreeSet<Start>,
    /// A measure of the result.
    pub(crate) growth: u64,
}

/// The signs of a product, by those of its factors.
fn multiplied_out(factors: &[Poly], signs: Signs) -> Formula {
    let [first, rest @ ..] = factors else { return signs.contains(Signs::POSITIVE).into() };
    if rest.is_empty() {
        return Formula::sign(first.clone(), signs);
    }
    let side = |own: Signs| {
        Formula::sign(first.clone(), own | (signs & Signs::ZERO))
            & multiplied_out(rest, signs * own)
    };
    side(Signs::POSITIVE) | side(Signs::NEGATIVE)
}

impl TestPoints {
    /// The fewer of the lower and the upper ends, for a simplified formula without quantifiers; none if a
    /// factor has a degree above `most`.
    pub(crate) fn new(
        reasoner: &Reasoner,
        formula: &Formula,
        variable: usize,
        most: u32,
        scope: &Scope,
    ) -> Result<Option<TestPoints>> {
        let mut is_low = true;
        let formula = formula.try_map(&mut |atom| -> Result<Formula> {
            if atom.poly.degree_in(variable) == 0 || !is_low {
                return Ok(Formula::Atom(atom.clone()));
            }
            let all = reasoner.factors(&atom.poly)?;
            is_low = all.iter().all(|(f, power)| *power == 1 && f.degree_in(variable) <= most);
            let (mut own, others): (Vec<Poly>, Vec<Poly>) =
                all.into_iter().map(|own| own.0).partition(|f| f.degree_in(variable) > 0);
            own.extend(
                (!others.is_empty())
                    .then(|| Poly::product(atom.poly.ring(), &others))
                    .transpose()?,
            );
            is_low &= own.len() <= FACTORS && (own.len() == 1 || atom.signs.is_ordered());
            Ok(if is_low { multiplied_out(&own, atom.signs) } else { Formula::Atom(atom.clone()) })
        })?;
        if !is_low {
            return Ok(None);
        }
        let opposite = -&reasoner.ring().variable(variable);
        let mirrored = formula.try_map(&mut |atom| {
            atom.poly.substitute(variable, &opposite).map(|f| Formula::sign(f, atom.signs))
        })?;
        let atoms = formula.conjuncts().iter().filter_map(Formula::as_atom);
        let scope = scope.with(atoms.filter(|atom| atom.poly.degree_in(variable) == 0));
        let [lower, upper] = [formula, mirrored]
            .map(|formula| TestPoints::from_below(reasoner, formula, variable, &scope));
        Ok([lower?, upper?].into_iter().min_by_key(|own| own.growth))
    }

    fn from_below(
        reasoner: &Reasoner,
        formula: Formula,
        variable: usize,
        scope: &Scope,
    ) -> Result<TestPoints> {
        let mut starts = BTreeSet::new();
        for atom in formula.atoms() {
            let (mut coefficients, is_beside) =
                (atom.poly.coefficients_in(variable), atom.signs.is_strict());
            let slopes =
                if atom.signs.is_ordered() { atom.signs & Signs::NONZERO } else { Signs::NONZERO };
            while coefficients.len() > 1 {
                let (poly, leading) = (
                    from_coefficients(&coefficients, variable)?,
                    reasoner.signs(&coefficients[coefficients.len() - 1], scope)?,
                );
                let (signs, ways) = match coefficients.len() {
                    2 => (leading & slopes, Signs::POSITIVE),
                    _ => (leading & Signs::NONZERO, slopes),
                };
                let start = |way: std::cmp::Ordering| Start {
                    poly: poly.clone(),
                    signs,
                    is_rising: way.is_gt(),
                    is_beside,
                };
                starts.extend(ways.iter().filter(|_| signs != Signs::NONE).map(start));
                coefficients.truncate(if leading.is_strict() { 0 } else { coefficients.len() - 1 });
            }
        }
        let own = |start: &Start| {
            growth(&start.poly, variable, &formula)
                .saturating_add(8)
                .saturating_mul(1 + u64::from(start.is_beside))
        };
        let growth =
            starts.iter().map(own).fold(0, u64::saturating_add).saturating_mul(starts.len() as u64);
        Ok(TestPoints { variable, formula, starts, growth })
    }

    /// The formula at each point. One of them holds just where it does for some value.
    pub(crate) fn cases(&self, reasoner: &Reasoner) -> Result<Vec<Formula>> {
        let variable = self.variable;
        let far_below = |atom: &Atom| {
            let terms = atom.poly.coefficients_in(variable).into_iter().enumerate();
            first_sign(
                terms.map(|(k, c)| if k % 2 == 1 { -&c } else { c }).rev().collect(),
                atom.signs,
            )
        };
        let just_past = |atom: &Atom| match atom.signs.is_ordered() {
            true => {
                let next = |f: &Poly| (f.degree_in(variable) > 0).then(|| f.derivative(variable));
                first_sign(
                    std::iter::successors(Some(atom.poly.clone()), next).collect(),
                    atom.signs,
                )
            }
            false => far_below(atom),
        };
        let (mut cases, beside) = (vec![self.formula.map(far_below)], self.formula.map(just_past));
        for Start { poly, signs, is_rising, is_beside } in &self.starts {
            let coefficients = poly.coefficients_in(variable);
            let zero = Zero::new(reasoner, variable, &coefficients, *signs, *is_rising);
            cases.push(
                guard(&coefficients, *signs)?
                    & zero.put_into(if *is_beside { &beside } else { &self.formula })?,
            );
        }
        Ok(cases)
    }
}

/// That the first of some polynomials that is not zero, or else the last, has some signs.
fn first_sign(mut polys: Vec<Poly>, signs: Signs) -> Formula {
    let last = polys.pop().map_or(Formula::FALSE, |f| Formula::sign(f, signs));
    polys.into_iter().rev().fold(last, |later, f| match signs.is_strict() {
        true => Formula::sign(f.clone(), signs) | (Formula::sign(f, signs | Signs::ZERO) & later),
        false => {
            Formula::sign(f.clone(), signs) & (Formula::sign(f, signs & Signs::NONZERO) | later)
        }
    })
}
