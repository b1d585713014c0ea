//! The part of a basis that a caller needs.

use dispgb_poly::{Exponents, Poly, divides};

/// A rule that picks elements of a reduced basis by their leading monomials.
#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    /// Those free of these variables, which the order must eliminate.
    Without(&'a [usize]),
    /// Those that are free of the first `unknowns` variables, or whose power product in them is
    /// minimal. The elements of `base` are free of them, and do not count as having the product 1.
    ///
    /// Unless they must be `exact`, other members with the same power products may stand for them.
    Minimal { unknowns: usize, base: &'a [Poly], exact: bool },
}

impl Part<'_> {
    pub(crate) const ALL: Part<'static> = Part::Without(&[]);

    /// Keeps the wanted ones of some ascending elements.
    pub(crate) fn select<T>(self, mut elements: Vec<T>, head: impl Fn(&T) -> Exponents) -> Vec<T> {
        let mut minimal: Vec<Exponents> = Vec::new();
        match self {
            Part::Without([]) => {}
            Part::Without(dropped) => elements.retain(|g| {
                let head = head(g);
                dropped.iter().all(|&v| head[v] == 0)
            }),
            Part::Minimal { unknowns, base, .. } => elements.retain(|g| {
                let mut head = head(g);
                let is_same = |f: &Poly| {
                    f.ring().packing().exponents(f.monomial(0)).zip(&head).all(|(a, b)| a == *b)
                };
                if base.iter().any(is_same) {
                    return true;
                }
                head.truncate(unknowns);
                match minimal.iter().find(|earlier| divides(earlier, &head)) {
                    Some(earlier) => *earlier == head,
                    None => {
                        minimal.push(head);
                        true
                    }
                }
            }),
        }
        elements
    }

    /// Those of the ascending elements of a basis modulo a prime that must be lifted to Q. Members with
    /// all the leading monomials below a bound are the reduced basis below it. With gaps, they have
    /// only the right power products.
    pub(crate) fn to_lift<T: Clone>(
        self,
        mut elements: Vec<T>,
        head: impl Fn(&T) -> Exponents,
    ) -> Vec<T> {
        let Part::Minimal { unknowns, exact: true, .. } = self else {
            return self.select(elements, head);
        };
        let Some(top) = self.select(elements.clone(), &head).last().map(&head) else {
            return Vec::new();
        };
        while elements.pop_if(|g| head(g)[..unknowns] != top[..unknowns]).is_some() {}
        elements
    }

    pub(crate) fn of(self, basis: Vec<Poly>) -> Vec<Poly> {
        self.select(basis, |g| g.exponents(0))
    }
}
