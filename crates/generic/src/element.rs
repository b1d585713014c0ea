//! Polynomials in the unknowns over the field, and their reduction.
//!
//! A coefficient is summed only when its monomial is reached, from all the products that fall on it.
//! The same reduction can be made on the values at a point modulo a prime, which costs next to nothing
//! and tells whether the exact one is worth making.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use dispgb_groebner::Result;
use dispgb_poly::{Monomial, Packing};

use crate::field::{Field, Fraction, SHADOW};

/// Indices of the field's factors.
pub(crate) type Factors = BTreeSet<u32>;

/// A polynomial, with its terms in descending order.
#[derive(Clone, Default)]
pub(crate) struct Element {
    pub(crate) terms: Vec<(Monomial, Fraction)>,
    /// Wherever none of these vanishes, it is a combination of the equations.
    pub(crate) inverted: Factors,
    /// The values of the coefficients in [`SHADOW`]; `None` at a pole.
    pub(crate) images: Option<Vec<u32>>,
    pub(crate) weight: u64,
}

impl Element {
    pub(crate) fn new(
        terms: Vec<(Monomial, Fraction)>,
        inverted: Factors,
        field: &Field,
    ) -> Element {
        let images = terms.iter().map(|(_, c)| field.image(c)).collect();
        let weight = terms.iter().map(|(_, c)| field.weight(c)).sum();
        Element { terms, inverted, images, weight }
    }

    pub(crate) fn head(&self) -> &Monomial {
        &self.terms[0].0
    }

    /// The factors of the denominators.
    pub(crate) fn poles(&self) -> Factors {
        self.terms.iter().flat_map(|(_, c)| c.poles()).collect()
    }

    /// The monic multiple, given the inverse of the leading coefficient.
    pub(crate) fn monic(self, inverse: &Fraction, field: &Field) -> Result<Element> {
        let scaled = |(monomial, c): &(Monomial, Fraction)| {
            Ok((monomial.clone(), field.split(field.product(c, inverse)?)?))
        };
        let mut terms = vec![(self.head().clone(), field.one())];
        terms.extend(in_turn_or_parallel(&self.terms[1..], self.weight, field, scaled)?);
        Ok(Element::new(terms, self.inverted, field))
    }
}

/// Threads pay only for coefficients of some size.
fn in_turn_or_parallel<T: Sync, U: Send>(
    items: &[T],
    words: u64,
    field: &Field,
    work: impl Fn(&T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    if words < 2000 { items.iter().map(work).collect() } else { field.budget().map(items, work) }
}

/// The terms of an element from some place on, times a monomial, and negated or not.
pub(crate) struct Multiple<'a> {
    pub(crate) element: &'a Element,
    pub(crate) from: usize,
    pub(crate) shift: Monomial,
    pub(crate) is_negated: bool,
}

impl<'a> Multiple<'a> {
    /// The tail of the multiple of a monic element that leads with `monomial`.
    pub(crate) fn tail(element: &'a Element, monomial: &[u64], is_negated: bool) -> Multiple<'a> {
        Multiple {
            element,
            from: 1,
            shift: Packing::quotient(monomial, element.head()),
            is_negated,
        }
    }

    pub(crate) fn times(&self, monomial: &[u64]) -> Result<Multiple<'a>> {
        let mut shift = self.shift.clone();
        Packing::multiply(&self.shift, monomial, &mut shift)?;
        Ok(Multiple { shift, ..*self })
    }

    pub(crate) fn whole(element: &'a Element, packing: &Packing) -> Multiple<'a> {
        Multiple { element, from: 0, shift: packing.one(), is_negated: false }
    }
}

/// Monic divisors.
pub(crate) struct Divisors<'a> {
    packing: &'a Packing,
    /// The lightest first.
    elements: Vec<&'a Element>,
    /// Whether they divide only their own heads.
    is_linear: bool,
}

impl<'a> Divisors<'a> {
    pub(crate) fn new(packing: &'a Packing, mut elements: Vec<&'a Element>) -> Divisors<'a> {
        elements.sort_by_key(|g| g.weight);
        Divisors { packing, elements, is_linear: false }
    }

    /// The rows of an echelon form, which are not multiplied by monomials.
    pub(crate) fn linear(packing: &'a Packing, elements: Vec<&'a Element>) -> Divisors<'a> {
        Divisors { packing, elements, is_linear: true }
    }

    pub(crate) fn of(&self, monomial: &[u64]) -> Option<&'a Element> {
        self.elements.iter().copied().find(|g| match self.is_linear {
            true => g.head()[..] == *monomial,
            false => Packing::divides(g.head(), monomial),
        })
    }

    /// The monomials in some variables that no head divides, ascending. They must be finitely many.
    pub(crate) fn standard_monomials(&self, variables: Range<usize>) -> Result<Vec<Monomial>> {
        let mut found = vec![self.packing.one()];
        for variable in variables {
            for index in 0..found.len() {
                let mut monomial = found[index].clone();
                self.packing.raise(&mut monomial, variable, 1)?;
                while self.of(&monomial).is_none() {
                    found.push(monomial.clone());
                    self.packing.raise(&mut monomial, variable, 1)?;
                }
            }
        }
        found.sort_by(|a, b| self.packing.compare(a, b));
        Ok(found)
    }

    /// Between a monomial and a key that sorts as it does.
    pub(crate) fn flip(&self, mut monomial: Monomial) -> Monomial {
        monomial.iter_mut().zip(self.packing.flips()).for_each(|(word, flip)| *word ^= flip);
        monomial
    }

    /// Calls `visit` with the key and the place of each term.
    fn spread(&self, multiple: &Multiple, mut visit: impl FnMut(Monomial, usize)) -> Result<()> {
        for (place, (monomial, _)) in multiple.element.terms.iter().enumerate().skip(multiple.from)
        {
            let mut product = self.packing.one();
            Packing::multiply(monomial, &multiple.shift, &mut product)?;
            visit(self.flip(product), place);
        }
        Ok(())
    }

    /// The remainder of a sum at the point, by keys, unless some element has a pole there.
    pub(crate) fn shadow(
        &self,
        sum: &[Multiple],
        field: &Field,
    ) -> Result<Option<BTreeMap<Monomial, u32>>> {
        let (mut pending, mut remainder) = (BTreeMap::new(), BTreeMap::new());
        let add = |pending: &mut BTreeMap<Monomial, u32>, multiple: &Multiple, factor: u32| {
            let Some(images) = &multiple.element.images else { return Ok(false) };
            let factor = if multiple.is_negated { SHADOW.sub(0, factor) } else { factor };
            self.spread(multiple, |key, place| {
                let value = pending.entry(key).or_default();
                *value = SHADOW.add(*value, SHADOW.mul(factor, images[place]));
            })?;
            field.budget().spend(100 * images.len() as u64).map(|()| true)
        };
        for multiple in sum {
            if !add(&mut pending, multiple, 1)? {
                return Ok(None);
            }
        }
        while let Some((key, value)) = pending.pop_last() {
            let monomial = self.flip(key.clone());
            match self.of(&monomial) {
                _ if value == 0 => {}
                None => _ = remainder.insert(key, value),
                Some(g) if add(&mut pending, &Multiple::tail(g, &monomial, true), value)? => {}
                Some(_) => return Ok(None),
            }
        }
        Ok(Some(remainder))
    }

    /// A monic element with its tail reduced, unless it is so already.
    pub(crate) fn with_reduced_tail(
        &self,
        g: &'a Element,
        field: &Field,
    ) -> Result<Option<Element>> {
        if g.terms[1..].iter().all(|(monomial, _)| self.of(monomial).is_none()) {
            return Ok(None);
        }
        let mut tail = self.remainder(&[Multiple::tail(g, g.head(), false)], field)?;
        tail.terms.insert(0, g.terms[0].clone());
        Ok(Some(Element::new(tail.terms, tail.inverted, field)))
    }

    /// The remainder of a sum.
    pub(crate) fn remainder(&self, sum: &[Multiple<'a>], field: &Field) -> Result<Element> {
        /// For each monomial, the indices of multipliers and the coefficients that they multiply.
        type Pending<'a> = BTreeMap<Monomial, Vec<(usize, &'a Fraction)>>;
        let (mut pending, mut inverted) = (Pending::new(), Factors::new());
        let mut multipliers = vec![field.one(), field.one().negated()];
        let mut add = |pending: &mut Pending<'a>, multiple: &Multiple<'a>, multiplier: usize| {
            let Element { terms, inverted: own, .. } = multiple.element;
            inverted.extend(own);
            self.spread(multiple, |key, place| {
                pending.entry(key).or_default().push((multiplier, &terms[place].1));
            })?;
            field.budget().spend(500 * terms.len() as u64)
        };
        let total = |products: &[(usize, &Fraction)], multipliers: &[Fraction]| {
            let pairs = products.iter().map(|&(multiplier, c)| (&multipliers[multiplier], c));
            field.dot(&pairs.collect::<Vec<_>>())
        };
        for multiple in sum {
            add(&mut pending, multiple, multiple.is_negated.into())?;
        }
        let mut standing = Vec::new();
        while let Some((key, products)) = pending.pop_last() {
            let monomial = self.flip(key);
            let Some(g) = self.of(&monomial) else {
                standing.push((monomial, products));
                continue;
            };
            if let Some(c) = total(&products, &multipliers)? {
                add(&mut pending, &Multiple::tail(g, &monomial, false), multipliers.len())?;
                multipliers.push(c.negated());
            }
        }
        let products = standing.iter().flat_map(|(_, products)| products);
        let words = products.map(|(index, c)| multipliers[*index].words() * c.words()).sum();
        let term = |(monomial, products): &(Monomial, Vec<_>)| {
            Ok(total(products, &multipliers)?.map(|c| (monomial.clone(), c)))
        };
        let terms = in_turn_or_parallel(&standing, words, field, term)?;
        Ok(Element::new(terms.into_iter().flatten().collect(), inverted, field))
    }
}
