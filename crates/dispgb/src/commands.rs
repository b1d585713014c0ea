//! The commands as the program and the C library run them: a typed result, put into words.

use dispgb_poly::{Poly, RationalPoly};
use dispgb_write::wording::ideals::{self, Derivation};
use dispgb_write::wording::{comprehensive, trees};

use crate::{Answer, Context, Problem, Result, TreeOptions, TreeSession};

/// The dichotomic tree: its leaves as the cases, its vertices under `tree`, and its pictures.
pub fn tree(problem: &Problem, options: TreeOptions, context: &Context) -> Result<Answer> {
    TreeSession::new(problem, options, context)?.tree(context)
}

/// The ascending chain of discriminant ideals under `chain`, with one case for each.
pub fn chain(problem: &Problem, context: &Context) -> Result<Answer> {
    TreeSession::new(problem, TreeOptions::default(), context)?.chain(context)
}

/// The generalized Gaussian elimination of the equations.
pub fn gge(problem: &Problem, context: &Context) -> Result<Answer> {
    Ok(Answer::from(trees::elimination(problem, &problem.gaussian_elimination(context)?))
        .found_under(context))
}

/// The discriminant ideal N.
pub fn discriminant(problem: &Problem, context: &Context) -> Result<Answer> {
    Ok(Answer::from(trees::discriminant(problem, &problem.discriminant(context)?))
        .found_under(context))
}

/// Weispfenning's discriminant ideal J.
pub fn weispfenning_discriminant(problem: &Problem, context: &Context) -> Result<Answer> {
    Ok(Answer::from(trees::weispfenning_discriminant(
        problem,
        &problem.weispfenning_discriminant(context)?,
    ))
    .found_under(context))
}

/// A comprehensive Gröbner basis from which no element can be dropped.
pub fn cgb(problem: &Problem, context: &Context) -> Result<Answer> {
    Ok(Answer::from(comprehensive::basis(problem, &problem.comprehensive_basis(context)?))
        .found_under(context))
}

/// Whether the equations as given are a comprehensive Gröbner basis, and where they fail.
pub fn check_cgb(problem: &Problem, context: &Context) -> Result<Answer> {
    Ok(Answer::from(comprehensive::failures(problem, &problem.basis_failures(context)?)?)
        .found_under(context))
}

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

impl Operation {
    /// Answers the question.
    pub fn apply(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let ideal = |derivation, found| ideals::ideal(problem, derivation, &found);
        Ok(Answer::from(match self {
            Operation::Basis => ideal(Derivation::Basis, problem.ideal(context)?),
            Operation::GenericBasis => {
                ideals::generic_basis(problem, &problem.generic_basis(context)?)
            }
            Operation::Eliminate(dropped) => {
                ideal(Derivation::Elimination, problem.eliminate(dropped, context)?)
            }
            Operation::Saturate(by) => {
                ideal(Derivation::Saturation, problem.saturate(by, context)?)
            }
            Operation::Quotient(by) => ideal(Derivation::Quotient, problem.quotient(by, context)?),
            Operation::Intersect(with) => {
                ideal(Derivation::Intersection, problem.intersect(with, context)?)
            }
            Operation::Radical => ideal(Derivation::Radical, problem.radical(context)?),
            Operation::Primes => ideals::primes(problem, &problem.minimal_primes(context)?),
            Operation::Dimension => {
                let extent = problem.extent(context)?;
                ideals::dimension(problem, extent.dimension, &extent.degree)
            }
            Operation::Member(polys) => {
                ideals::membership(problem, polys, &problem.contains(polys, context)?, false)
            }
            Operation::RadicalMember(polys) => {
                ideals::membership(problem, polys, &problem.radical_contains(polys, context)?, true)
            }
            Operation::Divide(f) => {
                let found = problem.divide(f, context)?;
                ideals::division(problem, &found.quotients, &found.remainder)
            }
        })
        .found_under(context))
    }
}
