//! Translations, rotations and scalings of the bound variables that keep the sign of every atom. Each lets
//! one variable be fixed (Iwane and Anai 2017).
//!
//! They are the linear relations among the derivatives along some vector fields. No field may move a free
//! variable, or an outer variable by an inner one, so its flow respects the quantifiers.

use std::collections::BTreeSet;

use dispgb_arith::Int;
use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Budget, Result};
use dispgb_poly::Poly;

/// The derivative of each atom along a vector field, and last a record of the fields that were combined.
type Column = Vec<Poly>;

/// For each column that depends on those before it, its index and those of the others that it needs.
fn relations(columns: Vec<Column>, budget: &Budget) -> Result<Vec<(usize, Vec<usize>)>> {
    let (mut pivots, mut found) = (Vec::<(usize, Column)>::new(), Vec::new());
    for (index, mut column) in columns.into_iter().enumerate() {
        let (ring, last) = (column[0].ring().clone(), column.len());
        column.push(ring.variable(0).pow(index as u32)?);
        loop {
            budget.spend(column.iter().map(|f| 50 + 50 * f.len() as u64).sum())?;
            let Some(row) = column[..last].iter().position(|f| !f.is_zero()) else {
                found.push((index, column[last].terms().map(|own| own.0[0] as usize).collect()));
                break;
            };
            let is_alike = |own: &&(usize, Column)| {
                own.0 == row && own.1[row].monomial(0) == column[row].monomial(0)
            };
            let Some((_, pivot)) = pivots.iter().find(is_alike) else {
                pivots.push((row, column));
                break;
            };
            let (a, b) = (&pivot[row].coefficients()[0], &column[row].coefficients()[0]);
            let (a, b) = (a.div_exact(&a.gcd(b)), -b.div_exact(&a.gcd(b)));
            column.iter_mut().zip(pivot).for_each(|(f, g)| *f = f.combine(&a, g, &b));
        }
    }
    Ok(found)
}

/// The variables of each quantifier in a formula.
fn blocks(formula: &Formula) -> Vec<Vec<usize>> {
    let mut all = Vec::from_iter(formula.parts().iter().flat_map(blocks));
    if let Formula::Quantified(_, variables, _) = formula {
        all.push(variables.clone());
    }
    all
}

/// A condition on some of the `outer` variables that a formula can be made to meet if it can be met at all.
pub(crate) fn normalization(
    formula: &Formula,
    outer: &[usize],
    budget: &Budget,
) -> Result<Option<Formula>> {
    let polys = Vec::from_iter(BTreeSet::from_iter(formula.atoms().map(|atom| &atom.poly)));
    let (ring, mut blocks, mut outer) = (polys[0].ring(), blocks(formula), outer.to_vec());
    // The last variables are fixed, so those should be the ones that occur most.
    outer.sort_by_cached_key(|&v| polys.iter().map(|f| f.derivative(v).len()).sum::<usize>());
    blocks.push(outer.clone());
    let (all, equal) = (blocks.concat(), |v: usize, value: i64| {
        Formula::sign(&ring.variable(v) - &ring.constant(value), Signs::ZERO)
    });
    let is_outer = |own: &(usize, Vec<usize>)| own.0 >= all.len() - outer.len();

    let slopes = all.iter().map(|&v| polys.iter().map(|f| f.derivative(v)).collect()).collect();
    let moved = Vec::from_iter(
        relations(slopes, budget)?.into_iter().filter(is_outer).map(|own| equal(all[own.0], 0)),
    );
    if !moved.is_empty() {
        return Ok(Some(Formula::all(moved)));
    }

    let degrees = |v: usize| polys.iter().map(move |f| f.degree_in(v));
    let pairs = blocks
        .iter()
        .flat_map(|own| (0..own.len()).flat_map(move |j| (0..j).map(move |i| [own[i], own[j]])));
    let pairs = Vec::from_iter(pairs.filter(|&[u, v]| degrees(u).eq(degrees(v))));
    let turned = |f: &Poly, [u, v]: [usize; 2]| {
        Ok(&f.derivative(u).times(&ring.variable(v))?
            - &f.derivative(v).times(&ring.variable(u))?)
    };
    let turns = pairs
        .iter()
        .map(|&pair| polys.iter().map(|f| turned(f, pair)).collect())
        .collect::<Result<_>>()?;
    for (_, used) in relations(turns, budget)? {
        // A pair that shares no variable with another turns in its own plane.
        let is_alone = |k: &&usize| {
            used.iter()
                .all(|other| other == *k || pairs[*other].iter().all(|v| !pairs[**k].contains(v)))
        };
        if let Some(&k) = used.iter().filter(is_alone).find(|&&k| outer.contains(&pairs[k][1])) {
            return Ok(Some(equal(pairs[k][1], 0)));
        }
    }

    // Each term, times by how much its degree in the variable exceeds that of the leading one.
    let weighted = |f: &Poly, v: usize| {
        let excess = |exponent: u32| Int::from(i64::from(exponent) - i64::from(f.exponents(0)[v]));
        Ok(Poly::from_terms(
            ring,
            f.terms().map(|(exponents, _)| (exponents.clone(), excess(exponents[v]))),
        )?)
    };
    let weights = all
        .iter()
        .map(|&v| polys.iter().map(|f| weighted(f, v)).collect())
        .collect::<Result<_>>()?;
    let scaled = relations(weights, budget)?.into_iter().rfind(is_outer);
    Ok(scaled.map(|own| Formula::any([1, -1, 0].map(|value| equal(all[own.0], value)))))
}

/// The formula in a power of a variable, that exponent, and the signs that the variable must have, if it
/// occurs only in such powers and in a conjunct of its own.
pub(crate) fn in_a_power(
    formula: &Formula,
    variable: usize,
) -> Result<Option<(Formula, u32, Signs)>> {
    let is_own = |part: &&Formula| {
        part.as_atom().is_some_and(|atom| {
            atom.poly.len() == 1 && atom.poly.degree() == 1 && atom.poly.degree_in(variable) == 1
        })
    };
    let (own, rest): (Vec<&Formula>, Vec<&Formula>) = formula.conjuncts().iter().partition(is_own);
    let signs =
        own.iter().flat_map(|part| part.atoms()).fold(Signs::ANY, |all, atom| all & atom.signs);
    let (mut power, mut ring) = (0, None);
    for f in rest.iter().flat_map(|part| part.atoms()).map(|atom| &atom.poly) {
        for (monomial, _) in f.packed_terms() {
            let mut exponent = f.ring().packing().exponent(monomial, variable);
            while exponent > 0 {
                (power, exponent) = (exponent, power % exponent);
            }
        }
        if power == 1 {
            return Ok(None);
        }
        ring = Some(f.ring());
    }
    let Some(ring) = ring.filter(|_| power > 1) else { return Ok(None) };
    let lowered = with_exponents(&Formula::all(rest.into_iter().cloned()), variable, |exponent| {
        exponent / power
    })?;
    Ok(Some((lowered & Formula::sign(ring.variable(variable), signs.pow(power)), power, signs)))
}

/// The formula with other exponents of a variable.
pub(crate) fn with_exponents(
    formula: &Formula,
    variable: usize,
    new: impl Fn(u32) -> u32,
) -> Result<Formula> {
    formula.try_map(&mut |atom| {
        let terms = atom.poly.terms().map(|(mut exponents, c)| {
            exponents[variable] = new(exponents[variable]);
            (exponents, c.clone())
        });
        Ok(Formula::sign(Poly::from_terms(atom.poly.ring(), terms)?, atom.signs))
    })
}
