//! A change of order.
//!
//! Each of two bases reduces the other to zero, so only their own poles matter, and not what is inverted
//! on the way. For finitely many solutions it is linear algebra (Faugère, Gianni, Lazard and Mora 1993).

use dispgb_groebner::{Result, Staircase};
use dispgb_poly::{Exponents, MAX_DEGREE, Monomial, Order, Ring, divides};

use crate::completion::{Input, Selection, Tactics, complete};
use crate::echelon::Echelon;
use crate::element::{Divisors, Element, Factors, Multiple};
use crate::field::Field;

/// The reduced basis in `to` of a reduced basis in `from`.
pub(crate) fn reordered(
    basis: &[Element],
    (from, to): (&Ring, &Ring),
    unknowns: usize,
    field: &mut Field,
) -> Result<Vec<Element>> {
    let _span = tracing::debug_span!("reorder").entered();
    let exponents = |ring: &Ring, m: &Monomial| ring.packing().exponents(m).collect::<Exponents>();
    let moved = |g: &Element| {
        let mut terms = g.terms.clone();
        for (monomial, _) in &mut terms {
            *monomial = to.packing().pack(&exponents(from, monomial))?;
        }
        terms.sort_by(|a, b| to.packing().compare(&b.0, &a.0));
        Ok(Element::new(terms, Factors::new(), field))
    };
    let mut generators = basis.iter().map(moved).collect::<Result<Vec<Element>>>()?;
    let heads: Vec<Exponents> = basis.iter().map(|g| exponents(from, g.head())).collect();
    if generators.iter().zip(&heads).all(|(g, head)| exponents(to, g.head()) == *head) {
        generators.sort_by(|a, b| to.packing().compare(a.head(), b.head()));
        return Ok(generators);
    }
    let staircase = Staircase::new(from.variables(), heads);
    if staircase.dimension() == Some(0) && staircase.degree() < (MAX_DEGREE / 2).into() {
        return by_linear_algebra(basis, from, to, field);
    }
    let tactics = Tactics { selection: Selection::Sugar, unknowns };
    let stages = &vec![0; generators.len()];
    complete(
        &Input { ring: to, known: &[], generators: &generators, stages, is_flat: true, tactics },
        field,
    )
}

/// Rows are polynomials in one variable, whose exponents number the columns: first the new monomials,
/// and from here on the old ones.
const OLD: u32 = MAX_DEGREE / 2;

fn by_linear_algebra(
    basis: &[Element],
    from: &Ring,
    to: &Ring,
    field: &mut Field,
) -> Result<Vec<Element>> {
    let (old, new, line) = (from.packing(), to.packing(), Ring::new(["column"], Order::Lex));
    let (divisors, columns) = (Divisors::new(old, basis.iter().collect()), line.packing());
    let old_monomials = divisors.standard_monomials(0..from.variables())?;
    let mut echelon = Echelon::new(columns);
    // The new standard monomials with their normal forms, and the multiples of those that wait.
    let (mut standard, mut result) = (Vec::<(Monomial, Element)>::new(), Vec::<Element>::new());
    let mut waiting: Vec<(Monomial, Option<usize>, Monomial)> = vec![(new.one(), None, old.one())];
    let one = Element::new(vec![(old.one(), field.one())], Factors::new(), field);
    while let Some((monomial, parent, shift)) = waiting.pop() {
        let exponents: Exponents = new.exponents(&monomial).collect();
        let leads = |g: &Element| divides(&new.exponents(g.head()).collect::<Vec<_>>(), &exponents);
        if result.iter().any(leads) || standard.last().is_some_and(|last| last.0 == monomial) {
            continue;
        }
        let element = parent.map_or(&one, |parent| &standard[parent].1);
        let form =
            divisors.remainder(&[Multiple { shift, ..Multiple::whole(element, old) }], field)?;
        let mut terms = Vec::with_capacity(form.terms.len() + 1);
        for (m, c) in &form.terms {
            let place = old_monomials.partition_point(|known| old.compare(known, m).is_lt());
            terms.push((columns.pack(&[OLD + place as u32])?, c.clone()));
        }
        terms.push((columns.pack(&[standard.len() as u32])?, field.one()));
        let row = echelon.remainder(&Element::new(terms, Factors::new(), field), field)?;
        if columns.degree(row.head()) < OLD {
            let name = |column: &Monomial| match standard.get(columns.degree(column) as usize) {
                Some((known, _)) => known.clone(),
                None => monomial.clone(),
            };
            let terms = row.terms.iter().map(|(column, c)| (name(column), c.clone()));
            result.push(Element::new(terms.collect(), Factors::new(), field));
            continue;
        }
        echelon.push(row, Factors::new(), field)?;
        for variable in 0..to.variables() {
            let (mut multiple, mut shift) = (monomial.clone(), old.one());
            new.raise(&mut multiple, variable, 1)?;
            old.raise(&mut shift, variable, 1)?;
            waiting.push((multiple, Some(standard.len()), shift));
        }
        waiting.sort_by(|a, b| new.compare(&b.0, &a.0));
        standard.push((monomial, form));
    }
    Ok(result)
}
