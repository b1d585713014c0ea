//! The Jacobian matrix of a flow at its equilibria, and the polynomials that tell where its eigenvalues lie.
//!
//! Where x′ = N/D vanishes, its derivatives are those of N over D. So the eigenvalues are the roots of
//! det(λ·D − ∂N), with the derivatives taken along the conservation laws.

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Error, Ideal, Result};
use dispgb_matrix::{Matrix, determinant};
use dispgb_poly::{Order, Poly, RationalPoly, Ring};
use dispgb_problem::{Flow, Formulation};

/// The derivative by a name, which may be an angle.
fn derivative(problem: &Formulation, f: &Poly, name: &str) -> Result<Poly> {
    let ring = f.ring();
    if let Some(angle) = problem.angles().iter().find(|angle| angle.name == name) {
        let along = |by: usize, factor: usize| f.derivative(by).times(&ring.variable(factor));
        return Ok(&along(angle.sine, angle.cosine)? - &along(angle.cosine, angle.sine)?);
    }
    let variable = problem.ring().full().index_of(name);
    Ok(f.derivative(
        variable.ok_or_else(|| Error::impossible("a state is no name of its problem"))?,
    ))
}

/// The characteristic polynomial up to a factor, by its descending coefficients in `ring`.
pub(crate) fn characteristic(
    problem: &Formulation,
    flow: &Flow,
    ring: &Ring,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let _span = tracing::info_span!("characteristic polynomial").entered();
    let wider = with_eigenvalue(ring);
    let entries = flow.directions.iter().flat_map(|own| &own.1);
    let scale = entries.fold(Int::ONE, |lcm, x| lcm.lcm(x.denominator()));
    let whole = |x: &Rational| x.numerator() * &scale.div_exact(x.denominator());
    let mut rows = Matrix::new();
    for (row, (index, _)) in flow.directions.iter().enumerate() {
        let state = &flow.states[*index];
        let top = state.numerator.to_ring(&wider)?;
        let slopes = flow.states.iter().map(|own| derivative(problem, &top, &own.name));
        let slopes = slopes.collect::<Result<Vec<Poly>>>()?;
        let along = |(_, direction): &(usize, Vec<Rational>)| {
            slopes
                .iter()
                .zip(direction)
                .fold(wider.zero(), |sum, (f, x)| &sum - &f.scaled(&whole(x)))
        };
        let mut entries = Vec::from_iter(flow.directions.iter().map(along));
        let shift = state.denominator.to_ring(&wider)?.times(&wider.variable(ring.variables()))?;
        entries[row] = &entries[row] + &shift.scaled(&scale);
        rows.push(entries);
    }
    let all = determinant(&wider, &rows, budget)?.primitive().coefficients_in(ring.variables());
    all.iter().rev().map(|f| Ok(f.to_ring(ring)?)).collect()
}

/// A ring with one more variable.
pub(crate) fn with_eigenvalue(ring: &Ring) -> Ring {
    Ring::new(ring.names().into_iter().chain(["#".to_owned()]), Order::Grevlex)
}

/// The determinants of the Jacobian matrix of the equations, with one column replaced by their derivatives
/// by one parameter. Where the matrix is singular, they all vanish unless that is a fold.
pub(crate) fn unfoldings(
    problem: &Formulation,
    flow: &Flow,
    ring: &Ring,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let rates = flow.directions.iter().map(|own| &flow.states[own.0].numerator);
    let equations =
        rates.chain(flow.laws.iter().map(RationalPoly::numerator)).map(|f| f.to_ring(ring));
    let equations = equations.collect::<dispgb_poly::Result<Vec<Poly>>>()?;
    let column = |name: &str| {
        equations.iter().map(|f| derivative(problem, f, name)).collect::<Result<Vec<Poly>>>()
    };
    let columns = flow.states.iter().map(|own| column(&own.name)).collect::<Result<Matrix>>()?;
    let mut all = Vec::new();
    for variable in problem.ring().unknowns().variables()..ring.variables() {
        let angle =
            problem.angles().iter().find(|own| own.sine == variable || own.cosine == variable);
        if problem.roots().iter().any(|root| root.variable == variable)
            || angle.is_some_and(|own| own.cosine == variable)
        {
            continue;
        }
        let other = column(angle.map_or(&ring.name(variable), |own| &own.name))?;
        for replaced in 0..columns.len() {
            let mut matrix = columns.clone();
            matrix[replaced].clone_from(&other);
            all.push(determinant(ring, &matrix, budget)?.primitive());
        }
    }
    all.retain(|f| !f.is_zero());
    all.sort_by_cached_key(|f| (f.degree(), f.len(), f.clone()));
    all.dedup();
    Ok(all)
}

/// The leading principal minors of the Bézout matrix of two polynomials, the largest first. The first j
/// vanish just where their gcd has at least the degree j. The coefficients descend and are equally many,
/// and the first one of `f` does not vanish. Products are reduced by an ideal.
fn subresultants(f: &[Poly], g: &[Poly], ideal: &Ideal, budget: &Budget) -> Result<Vec<Poly>> {
    let (size, zero) = (f.len() - 1, RationalPoly::from(ideal.ring().zero()));
    let mut forms = ideal.basis().normal_forms();
    let mut reduced = |f: &RationalPoly| -> Result<RationalPoly> {
        let scale = Rational::from(f.denominator().clone()).inverse();
        Ok(forms.exact(f.numerator(), budget)?.scaled(&scale.expect("a denominator is not zero")))
    };
    let product = |f: &RationalPoly, g: &RationalPoly| -> Result<RationalPoly> {
        let top = f.numerator().times_within(g.numerator(), budget)?;
        Ok(RationalPoly::new(top, f.denominator() * g.denominator())
            .expect("a denominator is not zero"))
    };
    let mut short =
        |all: &[Poly]| all.iter().map(|f| reduced(&f.clone().into())).collect::<Result<Vec<_>>>();
    let (f, g) = (short(f)?, short(g)?);
    // The minors of the first rows, by the sets of their columns: this takes no division.
    let mut minors =
        std::collections::BTreeMap::from([(Vec::new(), RationalPoly::from(ideal.ring().one()))]);
    let mut leading = Vec::new();
    for i in 0..size {
        let mut row = Vec::new();
        for j in 0..size {
            let mut entry = zero.clone();
            for (k, l) in (0..=i.min(j)).map(|k| (k, i + j + 1 - k)).filter(|own| own.1 <= size) {
                entry = &entry + &(&product(&f[k], &g[l])? - &product(&f[l], &g[k])?);
            }
            row.push(reduced(&entry)?);
        }
        for (columns, minor) in std::mem::take(&mut minors) {
            for (j, entry) in row.iter().enumerate() {
                let Err(place) = columns.binary_search(&j) else { continue };
                let sum = minors
                    .entry([&columns[..place], &[j], &columns[place..]].concat())
                    .or_insert(zero.clone());
                let term = product(entry, &minor)?;
                *sum = if (i + place) % 2 == 0 { &*sum + &term } else { &*sum - &term };
            }
        }
        for minor in minors.values_mut() {
            *minor = reduced(minor)?;
        }
        leading.insert(0, minors[&Vec::from_iter(0..=i)].numerator().clone().primitive());
    }
    Ok(leading)
}

/// The [`subresultants`] of the even and the odd part of a characteristic polynomial, as polynomials in λ².
/// The first vanishes just where two eigenvalues add up to zero. For one eigenvalue there is none.
pub(crate) fn hurwitz_minors(p: &[Poly], ideal: &Ideal, budget: &Budget) -> Result<Vec<Poly>> {
    let _span = tracing::info_span!("Hurwitz minors").entered();
    let part = |first: usize| Vec::from_iter(p.iter().skip(first).step_by(2).cloned());
    let (leading, mut other) = (part(0), part(1));
    if other.len() < leading.len() {
        other.insert(0, ideal.ring().zero());
    }
    subresultants(&leading, &other, ideal, budget)
}

/// The [`subresultants`] that tell how many of the squares of the eigenvalues are distinct.
pub(crate) fn coincidences(p: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
    let (ring, degree) = (p[0].ring(), p.len() - 1);
    let mut squares = vec![ring.zero(); p.len()];
    for (i, j) in (0..p.len()).flat_map(|i| (i % 2..p.len()).step_by(2).map(move |j| (i, j))) {
        let sign = Int::from(if i % 2 == 0 { 1 } else { -1 });
        squares[(i + j) / 2] =
            &squares[(i + j) / 2] + &p[i].times_within(&p[j], budget)?.scaled(&sign);
    }
    let slope = (0..degree).map(|k| squares[k].scaled(&Int::from((degree - k) as i64)));
    subresultants(
        &squares,
        &Vec::from_iter([ring.zero()].into_iter().chain(slope)),
        &Ideal::zero(ring),
        budget,
    )
}
