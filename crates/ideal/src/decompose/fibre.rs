//! Finite-dimensional quotients over Q: whether one is a field, and how it splits if not.

use dispgb_arith::{Int, Sequence};
use dispgb_groebner::{Budget, GroebnerBasis, Result};
use dispgb_poly::{Order, Poly, Ring};

use crate::Context;

/// The work after which a minimal polynomial is found modulo primes.
const DIRECT_WORK: u64 = 500_000;

pub(super) enum Verdict {
    Field,
    /// A linear form whose minimal polynomial is not irreducible, and the distinct irreducible
    /// factors of that polynomial, in a ring of one variable.
    Splits(Poly, Vec<Poly>),
}

/// Examines the quotient of Q\[variables\] by `basis`, which has finite dimension.
pub(super) fn examine(
    basis: &GroebnerBasis,
    variables: &[usize],
    dice: &mut Sequence,
    context: &Context,
) -> Result<Verdict> {
    let _span = tracing::debug_span!("fibre").entered();
    let (ring, degree) = (basis.ring(), basis.staircase().degree());
    // If each variable's minimal polynomial is square-free the quotient is reduced (Seidenberg
    // 1974), and then almost every linear form generates it. So this ends.
    for attempt in 0.. {
        let form = match variables.iter().rev().nth(attempt) {
            Some(&variable) => ring.variable(variable),
            None => random_form(ring, variables, (attempt - variables.len()) as u32 + 1, dice),
        };
        let minimal = minimal_polynomial(basis, &form, context)?;
        let factors = context.factors(&minimal)?;
        if *factors != *std::slice::from_ref(&minimal) {
            return Ok(Verdict::Splits(form, factors.to_vec()));
        }
        if degree == minimal.degree().into() {
            break;
        }
    }
    Ok(Verdict::Field)
}

fn random_form(ring: &Ring, variables: &[usize], bound: u32, dice: &mut Sequence) -> Poly {
    variables.iter().fold(ring.zero(), |form, &variable| {
        form.combine(&Int::ONE, &ring.variable(variable), &dice.signed(bound).into())
    })
}

/// That of `f`, in a ring of one variable.
fn minimal_polynomial(basis: &GroebnerBasis, f: &Poly, context: &Context) -> Result<Poly> {
    let (line, budget) = (Ring::new(["t"], Order::Lex), context.budget());
    let direct = |budget: &Budget| first_dependence(basis, f, &line, budget);
    if let Some(found) = budget.attempt(DIRECT_WORK, direct)? {
        return Ok(found);
    }
    match basis.minimal_polynomial(f, budget)? {
        Some(coefficients) => {
            Ok(Poly::from_terms(&line, (0..).map(|k| vec![k]).zip(coefficients))?)
        }
        None => direct(budget),
    }
}

/// The first linear dependence among the normal forms of 1, f, f², ….
fn first_dependence(basis: &GroebnerBasis, f: &Poly, line: &Ring, budget: &Budget) -> Result<Poly> {
    let mut forms = basis.normal_forms();
    // Each row is (p(f) reduced, p), and the first components have distinct leading monomials.
    let mut rows: Vec<(Poly, Poly)> = Vec::new();
    let (mut value, mut polynomial) = (f.ring().one(), line.one());
    loop {
        while !value.is_zero()
            && let Some(row) = rows.iter().find(|row| row.0.monomial(0) == value.monomial(0))
        {
            budget.spend(20 * row.0.len() as u64 * (1 + row.0.coefficients()[0].bits() / 64))?;
            let (own, other) = (&value.coefficients()[0], &row.0.coefficients()[0]);
            let common = own.gcd(other);
            let (a, b) = (other.div_exact(&common), -own.div_exact(&common));
            (value, polynomial) =
                (value.combine(&a, &row.0, &b), polynomial.combine(&a, &row.1, &b));
        }
        if value.is_zero() {
            return Ok(polynomial.primitive());
        }
        let common = value.content().gcd(&polynomial.content());
        let row = (value.unscaled(&common), polynomial.unscaled(&common));
        let (next, scale) = forms.scaled(&row.0.times(f)?, budget)?;
        (value, polynomial) = (next, row.1.times(&line.variable(0))?.scaled(&scale));
        rows.push(row);
    }
}
