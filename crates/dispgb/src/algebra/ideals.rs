//! The operations on the ideal of a problem, whose parameters count as further variables.

use dispgb_ideal::Ideal;
use dispgb_poly::{Order, Poly, RationalPoly, Ring};

use crate::{Answer, Context, InputError, Problem, Result, json};

/// A question about the ideal of a problem. Polynomials lie in `problem.ring().full()`, and
/// variables are its indices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The reduced Gröbner basis in the product order.
    Basis,
    /// The reduced basis over the field of the parameters, and under the key `singular` the polynomials
    /// off which it specializes to the reduced basis.
    GenericBasis,
    /// The members that are free of these variables.
    Eliminate(Vec<usize>),
    /// The saturation by each of these ideals in turn.
    Saturate(Vec<Vec<Poly>>),
    /// The quotient by each of these ideals in turn.
    Quotient(Vec<Vec<Poly>>),
    /// The intersection with all of these ideals.
    Intersect(Vec<Vec<Poly>>),
    /// The radical.
    Radical,
    /// The minimal primes over Q.
    Primes,
    /// The dimension and the degree.
    Dimension,
    /// Whether each polynomial is a member.
    Member(Vec<RationalPoly>),
    /// Whether each polynomial is a member of the radical.
    RadicalMember(Vec<RationalPoly>),
    /// The quotients and the remainder on division by the equations as they were written.
    Divide(RationalPoly),
}

/// The ideal of the equations, saturated by the inequations and the denominators, in a ring with the
/// problem's variables. Assumptions take no part.
pub fn ideal_of(problem: &Problem, ring: &Ring, context: &Context) -> Result<Ideal> {
    let ideal = Ideal::new(ring, moved(problem.system().equations(), ring)?, context)?;
    let denominators: Vec<Poly> =
        problem.denominators().iter().map(|f| problem.ring().lift(f)).collect();
    let nonzero = [moved(problem.system().inequations(), ring)?, moved(&denominators, ring)?];
    Ok(nonzero.iter().flatten().try_fold(ideal, |ideal, f| ideal.saturate(f, context))?)
}

fn moved(polys: &[Poly], ring: &Ring) -> dispgb_poly::Result<Vec<Poly>> {
    polys.iter().map(|f| f.to_ring(ring)).collect()
}

impl Operation {
    /// Answers the question. Ideals are given by their reduced bases in the product order, under the
    /// key `polynomials`; minimal primes under `components`.
    pub fn apply(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let full = problem.ring().full();
        self.check(full)?;
        let mut answer = Answer::new(problem);
        if is_restricted(problem) {
            let note =
                "The assumptions are not part of the ideal. Write them as equations to use them.";
            answer = answer.with_text(note);
        }
        let graded = &full.with_order(Order::Grevlex);
        let ideal = || ideal_of(problem, graded, context);
        let (title, result) = match self {
            Operation::Basis => ("The reduced Gröbner basis", ideal_of(problem, full, context)?),
            Operation::Eliminate(dropped) => {
                ("The elimination ideal", ideal()?.eliminate(dropped, context)?)
            }
            Operation::Saturate(lists) => {
                let step =
                    |i: Ideal, by: &Vec<Poly>| i.saturate_by_ideal(&moved(by, graded)?, context);
                ("The saturation", lists.iter().try_fold(ideal()?, step)?)
            }
            Operation::Quotient(lists) => {
                let step = |i: Ideal, by: &Vec<Poly>| i.quotient(&moved(by, graded)?, context);
                ("The quotient", lists.iter().try_fold(ideal()?, step)?)
            }
            Operation::Intersect(lists) => {
                let step = |i: Ideal, with: &Vec<Poly>| {
                    i.intersection(&Ideal::new(graded, moved(with, graded)?, context)?, context)
                };
                ("The intersection", lists.iter().try_fold(ideal()?, step)?)
            }
            Operation::Radical => ("The radical", ideal()?.radical(context)?),
            Operation::GenericBasis => {
                let found = dispgb_tree::generic_basis(problem.system(), context)?;
                let title = "The reduced basis over the field of the parameters";
                let answer = answer.with_polynomials("polynomials", title, found.basis);
                let title = "It holds at least where none of these vanishes";
                return Ok(answer.with_polynomials("singular", title, found.singular));
            }
            Operation::Primes => return primes(answer, &ideal()?, full, context),
            Operation::Dimension => return dimension(answer, &ideal()?, context),
            Operation::Member(polys) | Operation::RadicalMember(polys) => {
                let radical = matches!(self, Operation::RadicalMember(_));
                return membership(answer, &ideal()?, polys, radical, context);
            }
            Operation::Divide(f) => return division(answer, f, problem.equations(), context),
        };
        let basis = result.to_ring(full, context)?;
        Ok(answer.with_polynomials("polynomials", title, basis.generators().to_vec()))
    }

    fn check(&self, ring: &Ring) -> std::result::Result<(), InputError> {
        let fits = match self {
            Operation::Eliminate(dropped) => dropped.iter().all(|&v| v < ring.variables()),
            Operation::Saturate(lists)
            | Operation::Quotient(lists)
            | Operation::Intersect(lists) => lists.iter().flatten().all(|f| f.ring() == ring),
            Operation::Member(polys) | Operation::RadicalMember(polys) => {
                polys.iter().all(|f| f.numerator().ring() == ring)
            }
            Operation::Divide(f) => f.numerator().ring() == ring,
            _ => true,
        };
        fits.then_some(())
            .ok_or_else(|| InputError::new("the argument is not of the problem's ring"))
    }
}

/// Whether the problem assumes more than that its denominators are not zero.
fn is_restricted(problem: &Problem) -> bool {
    match problem.system().assumptions() {
        [only] => {
            !only.zero.is_empty()
                || only.nonzero.iter().any(|f| !problem.denominators().contains(f))
        }
        _ => true,
    }
}

fn signed_dimension(ideal: &Ideal) -> i64 {
    ideal.dimension().map_or(-1, |dimension| dimension as i64)
}

fn primes(answer: Answer, ideal: &Ideal, ring: &Ring, context: &Context) -> Result<Answer> {
    let graded = ideal.minimal_primes(context)?;
    let mut primes = context.budget().map(&graded, |prime| prime.to_ring(ring, context))?;
    primes.sort_unstable();
    let dimensions: Vec<i64> = primes.iter().map(|prime| signed_dimension(prime)).collect();
    let listed = dimensions.iter().map(i64::to_string).collect::<Vec<_>>().join(", ");
    let summary = match primes.len() {
        0 => "The ideal is the whole ring, and has no minimal prime.".to_owned(),
        1 => format!("One minimal prime over Q, of dimension {listed}."),
        count => format!("{count} minimal primes over Q, of dimensions {listed}."),
    };
    let lists = primes.iter().map(|prime| prime.generators().to_vec());
    let answer = answer.with_text(summary).with_lists("components", "Component", lists);
    Ok(answer.with_value("dimensions", dimensions))
}

fn dimension(answer: Answer, ideal: &Ideal, context: &Context) -> Result<Answer> {
    let (dimension, degree) = (signed_dimension(ideal), ideal.degree(context)?.to_string());
    let meaning = match dimension {
        -1 => ": there is no solution",
        0 => ": that many solutions, counted with multiplicity",
        _ => "",
    };
    let number = degree.parse::<serde_json::Number>().map_or(json::Value::Null, Into::into);
    let answer = answer.with_text(format!("Dimension {dimension}, degree {degree}{meaning}."));
    Ok(answer.with_value("dimension", dimension).with_value("degree", number))
}

fn membership(
    mut answer: Answer,
    ideal: &Ideal,
    polys: &[RationalPoly],
    radical: bool,
    context: &Context,
) -> Result<Answer> {
    let members = context.budget().map(polys, |f| {
        let f = f.numerator().to_ring(ideal.ring())?;
        if radical { ideal.radical_contains(&f, context) } else { ideal.contains(&f, context) }
    })?;
    let place = if radical { "the radical" } else { "the ideal" };
    for (f, &is_member) in polys.iter().zip(&members) {
        let verb = if is_member { "is" } else { "is not" };
        answer = answer.with_text(format!("{f} {verb} in {place}."));
    }
    Ok(answer.with_value("member", !members.contains(&false)).with_value("members", members))
}

fn division(
    answer: Answer,
    f: &RationalPoly,
    divisors: &[RationalPoly],
    context: &Context,
) -> Result<Answer> {
    let whole: Vec<Poly> = divisors.iter().map(|g| g.numerator().clone()).collect();
    let found = f.numerator().divide_while(&whole, || context.budget().check())?;
    let denominator = &found.scale * f.denominator();
    let over = |top: Poly| {
        RationalPoly::new(top, denominator.clone()).ok_or(dispgb_poly::Error::DivisionByZero)
    };
    let quotients =
        found.quotients.iter().zip(divisors).map(|(q, g)| over(q.scaled(g.denominator())));
    let quotients = quotients.collect::<dispgb_poly::Result<Vec<RationalPoly>>>()?;
    let answer =
        answer.with_polynomials("quotients", "The quotients, one for each equation", quotients);
    Ok(answer.with_polynomials("remainder", "The remainder", [over(found.remainder)?]))
}
