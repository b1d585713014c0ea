//! The operations on the ideal of a problem, whose parameters count as further variables.

use dispgb_arith::Int;
use dispgb_ideal::{Ideal, Layers, PrimeIdeal};
use dispgb_poly::{Order, Poly, RationalPoly, Ring};
use dispgb_tree::GenericBasis;

use crate::{Context, InputError, Problem, Result};

/// The size of a variety.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// Its dimension, or `None` if it is empty.
    pub dimension: Option<usize>,
    /// Its degree: in dimension 0, the number of solutions with multiplicity.
    pub degree: Int,
}

/// The outcome of a division by the equations as they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// One quotient for each equation.
    pub quotients: Vec<RationalPoly>,
    /// What is left.
    pub remainder: RationalPoly,
}

/// The ideal of the equations, saturated by the inequations and the denominators, in a ring with the
/// problem's variables. Assumptions take no part.
pub fn ideal_of(problem: &Problem, ring: &Ring, context: &Context) -> Result<Ideal> {
    saturated(problem, problem.complex_system()?.equations(), ring, context)
}

/// As [`ideal_of`], with other equations.
fn saturated(
    problem: &Problem,
    equations: &[Poly],
    ring: &Ring,
    context: &Context,
) -> Result<Ideal> {
    let ideal = Ideal::new(ring, moved(equations, ring)?, context)?;
    let denominators: Vec<Poly> =
        problem.denominators().iter().map(|f| problem.ring().lift(f)).collect();
    let nonzero =
        [moved(problem.complex_system()?.inequations(), ring)?, moved(&denominators, ring)?];
    Ok(nonzero.iter().flatten().try_fold(ideal, |ideal, f| ideal.saturate(f, context))?)
}

fn moved(polys: &[Poly], ring: &Ring) -> dispgb_poly::Result<Vec<Poly>> {
    polys.iter().map(|f| f.to_ring(ring)).collect()
}

fn foreign() -> InputError {
    InputError::new("the argument is not of the problem's ring")
}

/// Arguments and results lie in `self.ring().full()`, and variables are its indices.
///
/// ```
/// let problem: dispgb::Problem = "vars: a, b \n a^2 = 2, b^2 = 2".parse()?;
/// let primes = problem.minimal_primes(&dispgb::Context::default())?;
/// assert_eq!(primes.iter().map(|prime| prime.dimension()).collect::<Vec<_>>(), [Some(0); 2]);
/// # Ok::<(), dispgb::Error>(())
/// ```
impl Problem {
    /// The ideal of the equations, saturated by the inequations and the denominators, with its reduced
    /// Gröbner basis in the product order. Assumptions take no part.
    pub fn ideal(&self, context: &Context) -> Result<Ideal> {
        ideal_of(self, self.ring().full(), context)
    }

    /// The same ideal in the order that is quickest to work in.
    fn graded_ideal(&self, context: &Context) -> Result<Ideal> {
        ideal_of(self, &self.ring().full().with_order(Order::Grevlex), context)
    }

    /// The graded ideal of other equations.
    fn graded_ideal_of(&self, equations: &[Poly], context: &Context) -> Result<Ideal> {
        saturated(self, equations, &self.ring().full().with_order(Order::Grevlex), context)
    }

    /// The equations with their repeated factors told apart.
    fn layers(&self, context: &Context) -> Result<Layers> {
        Ok(Layers::new(self.complex_system()?.equations(), context)?)
    }

    /// An ideal with the same variety, from equations without repeated factors.
    fn same_variety(&self, context: &Context) -> Result<Ideal> {
        self.graded_ideal_of(&self.layers(context)?.reduced()?, context)
    }

    fn owns<'a>(&self, mut polys: impl Iterator<Item = &'a Poly>) -> Result<()> {
        if polys.all(|f| f.ring() == self.ring().full()) { Ok(()) } else { Err(foreign().into()) }
    }

    /// Takes one step from the ideal for each list of generators.
    fn stepwise(
        &self,
        lists: &[Vec<Poly>],
        context: &Context,
        step: impl Fn(Ideal, Vec<Poly>) -> dispgb_ideal::Result<Ideal>,
    ) -> Result<Ideal> {
        self.owns(lists.iter().flatten())?;
        let mut ideal = self.graded_ideal(context)?;
        for list in lists {
            let list = moved(list, ideal.ring())?;
            ideal = step(ideal, list)?;
        }
        Ok(ideal.to_ring(self.ring().full(), context)?)
    }

    /// The reduced basis over the field of the parameters.
    pub fn generic_basis(&self, context: &Context) -> Result<GenericBasis> {
        if !self.ties().is_empty() {
            let error = InputError::new(
                "the parameters are not free: there are roots or angles among them",
            );
            return Err(error.with_help("`solve --codim 0` gives the generic case").into());
        }
        Ok(dispgb_tree::quick_generic_basis(self.complex_system()?, context)?)
    }

    /// The members of the ideal that are free of some variables.
    pub fn eliminate(&self, dropped: &[usize], context: &Context) -> Result<Ideal> {
        let full = self.ring().full();
        if dropped.iter().any(|&variable| variable >= full.variables()) {
            return Err(foreign().into());
        }
        Ok(self.graded_ideal(context)?.eliminate(dropped, context)?.to_ring(full, context)?)
    }

    /// The saturation by each of some ideals in turn.
    pub fn saturate(&self, by: &[Vec<Poly>], context: &Context) -> Result<Ideal> {
        self.stepwise(by, context, |ideal, by| ideal.saturate_by_ideal(&by, context))
    }

    /// The quotient by each of some ideals in turn.
    pub fn quotient(&self, by: &[Vec<Poly>], context: &Context) -> Result<Ideal> {
        self.stepwise(by, context, |ideal, by| ideal.quotient(&by, context))
    }

    /// The intersection with all of some ideals.
    pub fn intersect(&self, with: &[Vec<Poly>], context: &Context) -> Result<Ideal> {
        self.stepwise(with, context, |ideal, with| {
            ideal.intersection(&Ideal::new(ideal.ring(), with, context)?, context)
        })
    }

    /// The radical.
    pub fn radical(&self, context: &Context) -> Result<Ideal> {
        Ok(self.same_variety(context)?.radical(context)?.to_ring(self.ring().full(), context)?)
    }

    /// The minimal primes over Q, sorted.
    pub fn minimal_primes(&self, context: &Context) -> Result<Vec<PrimeIdeal>> {
        let (graded, full) =
            (self.same_variety(context)?.minimal_primes(context)?, self.ring().full());
        let mut primes = context.budget().map(&graded, |prime| prime.to_ring(full, context))?;
        primes.sort_unstable();
        Ok(primes)
    }

    /// The dimension and the degree.
    pub fn extent(&self, context: &Context) -> Result<Extent> {
        let layers = self.layers(context)?;
        let reduced = layers.reduced()?;
        let ideal = self.graded_ideal_of(&reduced, context)?;
        let (dimension, mut degree) = (ideal.dimension(), Int::ZERO);
        let codimension = dimension.map(|dimension| ideal.ring().variables() - dimension);
        if layers.is_reduced() || dimension.is_none() {
            degree = ideal.degree(context)?;
        } else if let Some(choices) =
            layers.choices().filter(|_| codimension == Some(reduced.len()))
        {
            for (equations, multiplicity) in choices {
                degree.add_mul(
                    &self.graded_ideal_of(&equations, context)?.degree(context)?,
                    &multiplicity,
                );
            }
        } else {
            degree = self.graded_ideal(context)?.degree(context)?;
        }
        Ok(Extent { dimension, degree })
    }

    /// Whether each polynomial is a member of the ideal.
    pub fn contains(&self, polys: &[RationalPoly], context: &Context) -> Result<Vec<bool>> {
        self.members(&self.graded_ideal(context)?, polys, context, Ideal::contains)
    }

    /// Whether each polynomial is a member of the radical.
    pub fn radical_contains(&self, polys: &[RationalPoly], context: &Context) -> Result<Vec<bool>> {
        self.members(&self.same_variety(context)?, polys, context, Ideal::radical_contains)
    }

    fn members(
        &self,
        ideal: &Ideal,
        polys: &[RationalPoly],
        context: &Context,
        test: fn(&Ideal, &Poly, &Context) -> dispgb_ideal::Result<bool>,
    ) -> Result<Vec<bool>> {
        self.owns(polys.iter().map(RationalPoly::numerator))?;
        let member = |f: &RationalPoly| test(ideal, &f.numerator().to_ring(ideal.ring())?, context);
        Ok(context.budget().map(polys, member)?)
    }

    /// Divides by the equations as they were written.
    pub fn divide(&self, f: &RationalPoly, context: &Context) -> Result<Division> {
        self.owns(std::iter::once(f.numerator()))?;
        self.refuse_inequalities()?;
        let divisors = self.equations();
        let whole: Vec<Poly> = divisors.iter().map(|g| g.numerator().clone()).collect();
        let found = f.numerator().divide_while(&whole, || context.budget().check())?;
        let denominator = &found.scale * f.denominator();
        let over = |top: Poly| {
            RationalPoly::new(top, denominator.clone()).ok_or(dispgb_poly::Error::DivisionByZero)
        };
        let quotients =
            found.quotients.iter().zip(divisors).map(|(q, g)| over(q.scaled(g.denominator())));
        let quotients = quotients.collect::<dispgb_poly::Result<Vec<RationalPoly>>>()?;
        Ok(Division { quotients, remainder: over(found.remainder)? })
    }
}
