//! Every command as one method, whose result is typed and can be written.

use std::fmt;
use std::ops::Deref;

use dispgb_comprehensive::Failure;
use dispgb_count::{Count, Kernel, Partition, RealCounts};
use dispgb_equilibria::{Analysis, Equilibria};
use dispgb_ideal::{Ideal, PrimeIdeal};
use dispgb_locus::Locus;
use dispgb_optimize::Optimum;
use dispgb_poly::{Poly, RationalPoly};
use dispgb_qe::{Eliminated, SolutionSet};
use dispgb_roots::{Formulas, Solution};
use dispgb_tree::{Diagram, Discriminant, GenericBasis, Level};
use dispgb_write::wording::ideals::{self, Derivation};
use dispgb_write::wording::{comprehensive, equilibria, optima, quantified, sets, trees};

use crate::{
    Answer, Case, Context, Division, Extent, Field, Finding, Format, Points, Problem, Result,
    Roles, TreeOptions, jobs,
};

/// The result of a command. It dereferences to its value, and prints as the program's text.
#[derive(Clone, Debug)]
pub struct Found<T> {
    value: T,
    answer: Answer,
}

impl<T> Found<T> {
    /// The result as text in some format.
    pub fn render(&self, format: Format) -> Result<String> {
        self.answer.render(format)
    }

    /// The value alone.
    pub fn into_value(self) -> T {
        self.value
    }

    /// The answer alone, whose type is the same for all commands.
    pub fn into_answer(self) -> Answer {
        self.answer
    }
}

impl<T> Deref for Found<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> fmt::Display for Found<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.answer.fmt(f)
    }
}

fn finding(problem: &Problem, finding: Finding) -> Answer {
    Answer::new(problem).with_finding(finding)
}

/// Declares `name(arguments) -> Type = algebra => presentation;`, with names for the problem, the context
/// and the value that the algebra gives.
macro_rules! commands {
    (|$p:ident, $c:ident, $v:ident| $($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty),*)
        -> $value:ty = $algebra:expr => $presentation:expr;)*) => {
        impl Problem {$(
            $(#[$doc])*
            pub fn $name(&self, $($argument: $type,)* context: &Context) -> Result<Found<$value>> {
                let ($p, $c) = (self, context);
                let value: $value = $algebra;
                let $v = &value;
                Ok(Found { answer: Answer::from($presentation).found_under(context), value })
            }
        )*}
    };
}

commands! { |p, c, v|
    /// `count`: the region of each number of distinct complex solutions.
    find_count() -> Partition<Count> = p.count(c)? => finding(p, Finding::Counts(v.clone()));
    /// `count --real`: the same for the real solutions that meet the inequalities.
    find_real_count() -> RealCounts = p.count_real(None, c)? => jobs::real_answer(p, v.clone());
    /// `equilibria`: where a [flow](crate::Reader::flow) has how many equilibria, and how many stable ones.
    find_equilibria() -> Equilibria = Analysis::new(p, None)?.finish(c)? => equilibria::equilibria(p, v);
    /// `rank`: the region of each rank of the matrix whose rows are the equations.
    find_rank() -> Partition<usize> = p.ranks(c)? => finding(p, Finding::Ranks(v.clone(), None));
    /// `rank --kernel`: the same, with bases of the null space.
    find_kernel() -> (Partition<usize>, Vec<Kernel>) = (p.ranks(c)?, p.kernels(c)?)
        => finding(p, Finding::Ranks(v.0.clone(), Some(v.1.clone())));
    /// `roots`: the cases of `solve`, each with its formulas.
    find_formulas() -> (Vec<Case>, Vec<Formulas>) = p.formulas(c)?.into_iter().unzip()
        => finding(p, Finding::Formulas(v.1.clone())).with_cases(v.0.clone());
    /// `roots --real`: all real solutions, for all real values of the parameters.
    find_solution_set() -> SolutionSet = p.solution_set(c)?
        => sets::solutions(p, &p.question()?, v, None);
    /// `qe`: the condition without quantifiers that is equivalent to the formula.
    find_condition(field: Field) -> Eliminated = p.condition(field, c)?
        => quantified::condition(p, &p.question()?, v)?;
    /// `optimize`: the least or the greatest value. Without parameters, numbers have so many digits.
    find_optima(digits: u32) -> Vec<Optimum> = p.optima(c)? => optima::optima(p, v, digits, true)?;
    /// `optimize --range`: all values that the objective takes.
    find_range() -> SolutionSet = p.range(c)? => sets::range(p, v)?;
    /// `locus`: the parameters at which the system has a solution.
    find_locus(roles: &Roles) -> Locus = p.locus(roles, c)?
        => finding(p, Finding::Locus(v.clone(), None));
    /// `envelope`: that of the family which the first equation gives and the others constrain.
    find_envelope(roles: &Roles) -> Locus = p.envelope(roles, c)?
        => finding(p, Finding::Locus(v.clone(), None));
    /// `tree`: the dichotomic tree.
    find_tree(options: TreeOptions) -> Diagram = p.tree(options, c)? => trees::tree(p, v, None);
    /// `chain`: the ascending chain of discriminant ideals.
    find_chain() -> Vec<Level> = p.chain(c)? => trees::chain(p, v);
    /// `gge`: the generalized Gaussian elimination of the equations.
    find_gge() -> Vec<Poly> = p.gaussian_elimination(c)? => trees::elimination(p, v);
    /// `discriminant`: the ideal N.
    find_discriminant() -> Discriminant = p.discriminant(c)? => trees::discriminant(p, v);
    /// `discriminant --weispfenning`: the ideal J.
    find_weispfenning_discriminant() -> Discriminant = p.weispfenning_discriminant(c)?
        => trees::weispfenning_discriminant(p, v);
    /// `cgb`: a comprehensive Gröbner basis.
    find_cgb() -> Vec<Poly> = p.comprehensive_basis(c)? => comprehensive::basis(p, v);
    /// `cgb --check`: where the equations as given are no Gröbner basis.
    find_basis_failures() -> Vec<Failure> = p.basis_failures(c)? => comprehensive::failures(p, v)?;
    /// `gb`: the reduced Gröbner basis in the product order.
    find_basis() -> Ideal = p.ideal(c)? => ideals::ideal(p, Derivation::Basis, v);
    /// `gb --generic`: the reduced basis over the field of the parameters.
    find_generic_basis() -> GenericBasis = p.generic_basis(c)? => ideals::generic_basis(p, v);
    /// `eliminate`: the members that are free of some variables.
    find_elimination(dropped: &[usize]) -> Ideal = p.eliminate(dropped, c)?
        => ideals::ideal(p, Derivation::Elimination, v);
    /// `saturate`: the saturation by each of some ideals in turn.
    find_saturation(by: &[Vec<Poly>]) -> Ideal = p.saturate(by, c)?
        => ideals::ideal(p, Derivation::Saturation, v);
    /// `quotient`: the quotient by each of some ideals in turn.
    find_quotient(by: &[Vec<Poly>]) -> Ideal = p.quotient(by, c)?
        => ideals::ideal(p, Derivation::Quotient, v);
    /// `intersect`: the intersection with all of some ideals.
    find_intersection(with: &[Vec<Poly>]) -> Ideal = p.intersect(with, c)?
        => ideals::ideal(p, Derivation::Intersection, v);
    /// `radical`: the radical.
    find_radical() -> Ideal = p.radical(c)? => ideals::ideal(p, Derivation::Radical, v);
    /// `primes`: the minimal primes over Q.
    find_primes() -> Vec<PrimeIdeal> = p.minimal_primes(c)? => ideals::primes(p, v);
    /// `dimension`: the dimension and the degree.
    find_dimension() -> Extent = p.extent(c)? => ideals::dimension(p, v.dimension, &v.degree);
    /// `member`: whether each polynomial lies in the ideal, or in its `radical`.
    find_members(polys: &[RationalPoly], radical: bool) -> Vec<bool>
        = if radical { p.radical_contains(polys, c)? } else { p.contains(polys, c)? }
        => ideals::membership(p, polys, v, radical);
    /// `divide`: the quotients and the remainder on division by the equations as written.
    find_division(f: &RationalPoly) -> Division = p.divide(f, c)?
        => ideals::division(p, &v.quotients, &v.remainder);
}

impl Problem {
    /// `roots --at`: the solutions at a point such as `a=1, b=2/3`, to `digits` significant digits, or
    /// `None` if the complex ones are infinitely many.
    pub fn find_roots(
        &self,
        point: &str,
        field: Field,
        digits: u32,
        context: &Context,
    ) -> Result<Found<Option<Vec<Solution>>>> {
        let solver = self.solver(field, digits)?;
        let point = Points::one(&solver, point)?;
        let value = solver.solve(&point, context)?;
        let answer = jobs::at_point(self, solver, (point, value.clone()), context)?;
        Ok(Found { value, answer: answer.found_under(context) })
    }
}
