//! What is known at one place of a formula.

use std::cmp::Ordering;

use dispgb_arith::Rational;
use dispgb_formula::{Atom, Signs};
use dispgb_poly::Poly;

/// An atom, as the signs of a primitive polynomial without a constant term, less a number.
struct Fact {
    form: Poly,
    offset: Rational,
    atom: Atom,
}

/// The form and the offset of a polynomial whose leading coefficient is positive.
fn parted(f: &Poly) -> (Poly, Rational) {
    let Some((_, constant)) =
        f.packed_terms().next_back().filter(|last| last.0.iter().all(|&word| word == 0))
    else {
        return (f.clone().primitive(), Rational::ZERO);
    };
    let form = f - &f.ring().constant(constant.clone());
    let offset = Rational::new(-constant, form.content()).expect("an atom is not constant");
    (form.primitive(), offset)
}

impl Fact {
    /// The signs that it leaves to its form less another number.
    fn implies(&self, offset: &Rational) -> Signs {
        match offset.cmp(&self.offset) {
            Ordering::Equal => self.atom.signs,
            Ordering::Less if Signs::NONNEGATIVE.contains(self.atom.signs) => Signs::POSITIVE,
            Ordering::Greater if Signs::NONPOSITIVE.contains(self.atom.signs) => Signs::NEGATIVE,
            _ => Signs::ANY,
        }
    }
}

/// Atoms that are known to hold, besides those of the scopes around it.
#[derive(Default)]
pub struct Scope<'a> {
    outer: Option<&'a Scope<'a>>,
    facts: Vec<Fact>,
}

impl<'a> Scope<'a> {
    /// A scope within this one, in which some normalized atoms hold too.
    pub fn with<'b>(&'a self, atoms: impl IntoIterator<Item = &'b Atom>) -> Scope<'a> {
        let mut inner = Scope { outer: Some(self), facts: Vec::new() };
        atoms.into_iter().for_each(|atom| inner.add(atom.clone()));
        inner
    }

    /// Adds a normalized atom, and drops those of its own that then follow.
    pub(super) fn add(&mut self, mut atom: Atom) {
        let (form, offset) = parted(&atom.poly);
        for known in self.facts.iter().filter(|known| known.form == form && known.offset == offset)
        {
            atom.signs = atom.signs & known.atom.signs;
        }
        let fact = Fact { form, offset, atom };
        self.facts.retain(|known| {
            known.form != fact.form || !known.atom.signs.contains(fact.implies(&known.offset))
        });
        self.facts.push(fact);
    }

    fn all_facts(&self) -> impl Iterator<Item = &Fact> {
        std::iter::successors(Some(self), |scope| scope.outer).flat_map(|scope| &scope.facts)
    }

    /// All atoms that are known.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.all_facts().map(|fact| &fact.atom)
    }

    /// The atoms that this scope adds.
    pub(super) fn into_own(self) -> impl Iterator<Item = Atom> {
        self.facts.into_iter().map(|fact| fact.atom)
    }

    /// The signs that the atoms with the same form leave to a polynomial with a positive leading coefficient.
    pub(super) fn signs(&self, f: &Poly) -> Signs {
        let mut own = None;
        let similar = self.all_facts().filter(|fact| {
            fact.form.monomial(0) == f.monomial(0) && f.len().wrapping_sub(fact.form.len()) <= 1
        });
        similar.fold(Signs::ANY, |signs, fact| {
            let (form, offset) = own.get_or_insert_with(|| parted(f));
            if fact.form == *form { signs & fact.implies(offset) } else { signs }
        })
    }

    /// The equations in one variable.
    pub(super) fn univariate(&self) -> impl Iterator<Item = (usize, &Poly)> {
        let equations = self.atoms().filter(|atom| atom.signs == Signs::ZERO);
        equations.filter_map(|atom| match atom.poly.support()[..] {
            [variable] => Some((variable, &atom.poly)),
            _ => None,
        })
    }
}
