//! The commands as functions that all give an [`Answer`], and so are [`Job`](crate::Job)s.

use dispgb_poly::{Poly, RationalPoly};

use crate::{Answer, Context, Found, InputError, Inquiry, Problem, Result, TreeOptions};

/// The dichotomic tree: its leaves as the cases, its vertices under `tree`, and its pictures.
pub fn tree(problem: &Problem, options: TreeOptions, context: &Context) -> Result<Answer> {
    problem.find_tree(options, context).map(Found::into_answer)
}

/// The ascending chain of discriminant ideals under `chain`, with one case for each.
pub fn chain(problem: &Problem, context: &Context) -> Result<Answer> {
    problem.find_chain(context).map(Found::into_answer)
}

/// The generalized Gaussian elimination of the equations.
pub fn gge(problem: &Problem, context: &Context) -> Result<Answer> {
    problem.find_gge(context).map(Found::into_answer)
}

/// The discriminant ideal N.
pub fn discriminant(problem: &Problem, context: &Context) -> Result<Answer> {
    problem.find_discriminant(context).map(Found::into_answer)
}

/// Weispfenning's discriminant ideal J.
pub fn weispfenning_discriminant(problem: &Problem, context: &Context) -> Result<Answer> {
    problem.find_weispfenning_discriminant(context).map(Found::into_answer)
}

/// A comprehensive Gröbner basis from which no element can be dropped.
pub fn cgb(problem: &Problem, context: &Context) -> Result<Answer> {
    problem.find_cgb(context).map(Found::into_answer)
}

/// Whether the equations as given are a comprehensive Gröbner basis, and where they fail.
pub fn check_cgb(problem: &Problem, context: &Context) -> Result<Answer> {
    problem.find_basis_failures(context).map(Found::into_answer)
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
    /// The operation that is the command of this name, where `gb --generic` is `generic` and
    /// `member --radical` is `radical_member`. The `texts` are its arguments, which errors call `origin`.
    pub fn read(
        problem: &Problem,
        name: &str,
        origin: &str,
        texts: &[String],
    ) -> Result<Operation> {
        let mut scope = problem.scope();
        let mut lists = || -> Result<Vec<Vec<RationalPoly>>> {
            let lists = texts.iter().map(|text| scope.polynomials(origin, text));
            let lists = lists.collect::<std::result::Result<Vec<_>, _>>()?;
            // An empty list is more likely a slip than the zero ideal.
            let slip = || InputError::new(format!("`{origin}` has no polynomial")).into();
            lists.iter().all(|list| !list.is_empty()).then_some(lists).ok_or_else(slip)
        };
        let whole = |lists: Vec<Vec<RationalPoly>>| {
            let whole = |list: Vec<_>| list.into_iter().map(RationalPoly::into_numerator).collect();
            lists.into_iter().map(whole).collect()
        };
        Ok(match name {
            "gb" => Operation::Basis,
            "generic" => Operation::GenericBasis,
            "radical" => Operation::Radical,
            "primes" => Operation::Primes,
            "dimension" => Operation::Dimension,
            "saturate" => Operation::Saturate(whole(lists()?)),
            "quotient" => Operation::Quotient(whole(lists()?)),
            "intersect" => Operation::Intersect(whole(lists()?)),
            "member" => Operation::Member(lists()?.concat()),
            "radical_member" => Operation::RadicalMember(lists()?.concat()),
            "eliminate" => Operation::Eliminate(scope.variables(origin, &texts.join(", "))?),
            "divide" => Operation::Divide(scope.polynomial(origin, &texts.join(", "))?),
            _ => return Err(InputError::new(format!("there is no command `{name}`")).into()),
        })
    }

    /// The question about one problem.
    pub fn about(self, problem: &Problem) -> Inquiry {
        Inquiry::new(problem, move |own: &Problem, context: &Context| self.apply(own, context))
    }

    /// Answers the question.
    pub fn apply(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(match self {
            Operation::Basis => problem.find_basis(context)?.into_answer(),
            Operation::GenericBasis => problem.find_generic_basis(context)?.into_answer(),
            Operation::Eliminate(names) => problem.find_elimination(names, context)?.into_answer(),
            Operation::Saturate(by) => problem.find_saturation(by, context)?.into_answer(),
            Operation::Quotient(by) => problem.find_quotient(by, context)?.into_answer(),
            Operation::Intersect(with) => problem.find_intersection(with, context)?.into_answer(),
            Operation::Radical => problem.find_radical(context)?.into_answer(),
            Operation::Primes => problem.find_primes(context)?.into_answer(),
            Operation::Dimension => problem.find_dimension(context)?.into_answer(),
            Operation::Member(all) => problem.find_members(all, false, context)?.into_answer(),
            Operation::RadicalMember(all) => {
                problem.find_members(all, true, context)?.into_answer()
            }
            Operation::Divide(f) => problem.find_division(f, context)?.into_answer(),
        })
    }
}
