//! The signs that a polynomial plainly has, and the atoms that follow from its factors.

use std::rc::Rc;

use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_real::{RealAlgebraic, Univariate};

use super::scope::Scope;
use crate::reasoner::{Id, Reasoner, Squares};

/// The most terms of a polynomial in which squares are completed.
const COMPLETED_TERMS: usize = 80;

/// The signs of each term, if none is the opposite of another.
fn term_signs(f: &Poly, support: &[usize], scope: &Scope) -> Option<Vec<Signs>> {
    let (mut known, mut all, mut met) = (vec![None; support.len()], Vec::new(), Signs::NONE);
    for (monomial, c) in f.packed_terms() {
        let mut signs = if c.is_negative() { Signs::NEGATIVE } else { Signs::POSITIVE };
        for (&v, own) in support.iter().zip(&mut known) {
            if let power @ 1.. = f.ring().packing().exponent(monomial, v) {
                signs = signs
                    * own.get_or_insert_with(|| scope.signs(&f.ring().variable(v))).pow(power);
            }
        }
        met = met | signs;
        (!met.contains(Signs::NONZERO)).then(|| all.push(signs))?;
    }
    Some(all)
}

impl Reasoner {
    /// Whether an irreducible polynomial is a sum of squares, by completing one (Lagrange).
    fn squares(&self, id: Id) -> Result<Squares> {
        if let Some(known) = self.memory.borrow().squares.get(&id) {
            return Ok(known.clone());
        }
        let (own, mut found) = (self.irreducible(id), None);
        let (f, support) = (&own.poly, &own.support);
        if f.len() > COMPLETED_TERMS
            || f.degree() % 2 == 1
            || support.iter().any(|&v| f.degree_in(v) % 2 == 1)
        {
        } else if let [variable] = support[..] {
            let roots =
                RealAlgebraic::simple_roots(&Univariate::from_poly(f, variable), self.budget())?;
            found = roots.is_empty().then(|| (Signs::POSITIVE, Rc::from([f.ring().one()])));
        } else if let Some((v, [c, b, a])) = support.iter().find_map(|&v| {
            let all = <[Poly; 3]>::try_from(f.coefficients_in(v)).ok()?;
            all[2].is_constant().then_some((v, all))
        }) {
            // 4af is the square of the slope, and this.
            let rest = &a.times(&c)?.scaled(&4.into()) - &b.times(&b)?;
            let signs = self.signs(&rest, &Scope::default())?;
            if Signs::NONNEGATIVE.contains(signs) {
                let all = self.signs(&a, &Scope::default())? * Signs::NONNEGATIVE.plus(signs);
                found = Some((all, Rc::from([f.derivative(v), rest])));
            }
        }
        self.memory.borrow_mut().squares.insert(id, found.clone());
        Ok(found)
    }

    /// The signs that an irreducible polynomial may have, and others that all vanish just where it does,
    /// if it is plainly a sum of terms of one sign.
    fn irreducible_signs(&self, id: Id, scope: &Scope) -> Result<(Signs, Option<Rc<[Poly]>>)> {
        let own = self.irreducible(id);
        let (f, mut signs) = (&own.poly, scope.signs(&own.poly));
        if let [variable] = own.support[..]
            && scope
                .univariate()
                .any(|(v, g)| v == variable && g.degree() > f.degree() && self.is_irreducible(g))
        {
            signs = signs & Signs::NONZERO;
        }
        if f.len() == 1 {
            return Ok((signs, None));
        } else if let Some(terms) = term_signs(f, &own.support, scope) {
            let term = |monomial| f.ring().one().times_term(monomial, &1.into());
            let parts = f.packed_terms().map(|own| Ok(term(own.0)?)).collect::<Result<_>>()?;
            return Ok((signs & terms.into_iter().fold(Signs::ZERO, Signs::plus), Some(parts)));
        }
        Ok(match self.squares(id)? {
            Some((all, parts)) => (signs & all, Some(parts)),
            None => (signs, None),
        })
    }

    /// True only if a polynomial is irreducible.
    fn is_irreducible(&self, f: &Poly) -> bool {
        self.factor_ids(f).is_ok_and(|factors| matches!(factors[..], [(_, 1)]))
    }

    /// A set that holds every sign that a polynomial has in a scope.
    pub fn signs(&self, f: &Poly, scope: &Scope) -> Result<Signs> {
        let Some(leading) = f.coefficients().first() else { return Ok(Signs::ZERO) };
        let mut signs = if leading.is_negative() { Signs::NEGATIVE } else { Signs::POSITIVE };
        for &(id, power) in self.factor_ids(f)?.iter() {
            signs = signs * self.irreducible_signs(id, scope)?.0.pow(power);
        }
        Ok(signs)
    }

    /// A formula that is equivalent to an atom in a scope. An equation is parted into irreducible ones, and
    /// another atom keeps only the factors that may change their signs.
    pub(super) fn atom(&self, atom: &Atom, scope: &Scope) -> Result<Formula> {
        let mut f = atom.poly.clone();
        for (variable, modulus) in scope.univariate() {
            if f.degree_in(variable) >= modulus.degree() {
                self.budget().spend(300 * (f.len() * modulus.len()) as u64)?;
                f = f.divide(std::slice::from_ref(modulus))?.remainder;
            }
        }
        let Atom { poly: f, mut signs } = match Formula::sign(f, atom.signs) {
            Formula::Atom(atom) => atom,
            constant => return Ok(constant),
        };
        let (ids, mut factors, mut all) = (self.factor_ids(&f)?, Vec::new(), Signs::POSITIVE);
        for &(id, power) in ids.iter() {
            let (own, parts) = self.irreducible_signs(id, scope)?;
            all = all * own.pow(power);
            factors.push((self.irreducible(id), own, own.pow(power), parts));
        }
        all = all & scope.signs(&f);
        if signs.contains(all) || signs & all == Signs::NONE {
            return Ok(signs.contains(all).into());
        }
        signs = signs & all;
        let (mut parts, mut changing) = (Vec::new(), Vec::new());
        let (is_strict, is_ordered) = (signs.is_strict(), signs.is_ordered());
        for (factor, own, raised, terms) in factors {
            if is_ordered && raised.contains(Signs::NONZERO) {
                changing.push(factor.poly.clone());
                continue;
            } else if !raised.contains(Signs::POSITIVE) {
                signs = -signs;
            }
            parts.push(match terms {
                _ if own.is_strict() => is_strict.into(),
                _ if is_strict => Formula::sign(factor.poly.clone(), own & Signs::NONZERO),
                Some(terms) => {
                    let zero = |f: &Poly| self.atom(&Atom::new(f.clone(), Signs::ZERO), scope);
                    Formula::all(terms.iter().map(zero).collect::<Result<Vec<_>>>()?)
                }
                None => Formula::sign(factor.poly.clone(), Signs::ZERO),
            });
        }
        if is_ordered {
            parts.push(Formula::sign(Poly::product(f.ring(), &changing)?, signs));
        }
        Ok(Formula::junction(is_strict, parts))
    }
}
