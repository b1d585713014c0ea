//! The rational univariate representation of finitely many points (Rouillier 1999).
//!
//! Let t be a linear form that takes different values at different points, and f the square-free part
//! of its characteristic polynomial. For any v, the polynomial g(v) = Σ μ(p)·v(p)·f(T)/(T − t(p)), summed
//! over the points p with their multiplicities μ, is made of f and the traces of the v·tᵏ. At T = t(p),
//! g(v)/g(1) is v(p).
//!
//! Many points are left to [`GroebnerBasis::distinct_zeros`], which works modulo primes. Traces then count
//! the multiplicities in an ideal of the multiple points alone. They cannot be greater there, so if the sum
//! over all points is the dimension of the quotient, they are right and no point is missing.

use dispgb_arith::{Int, Sequence};
use dispgb_groebner::{Budget, GroebnerBasis, Parametrization, Result};
use dispgb_poly::{Exponents, MAX_DEGREE, Poly};
use dispgb_real::Univariate;
use rug::{Complete, Integer, Rational};
use rustc_hash::FxHashMap;

/// Up to this many points, traces over Q are quicker than primes.
const TRACED_POINTS: u32 = 8;

/// From this many multiple points on, a minimal polynomial is quicker than their traces.
const MANY_MULTIPLE_POINTS: usize = 6;

fn univariate(f: &[Int]) -> Univariate {
    Univariate::new(f.iter().map(|c| c.to_rug().into_owned()))
}

/// The points of an ideal of dimension 0, one for each root of a polynomial.
#[derive(Clone, Debug)]
#[doc(alias = "RUR")]
pub struct Representation {
    /// Its roots are the values of a linear form with rational coefficients at the points. Each belongs
    /// to one point, and has its multiplicity.
    pub characteristic: Univariate,
    /// For each variable, its value at a point is this over the denominator, at the point's root.
    pub numerators: Vec<Univariate>,
    /// It vanishes at none of the roots.
    pub denominator: Univariate,
}

impl Representation {
    /// The representation of the points of an ideal, or `None` unless its dimension is 0.
    ///
    /// ```
    /// use dispgb_groebner::{Budget, GroebnerBasis};
    /// use dispgb_poly::{Order, Ring};
    /// use dispgb_roots::Representation;
    ///
    /// let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
    /// let basis = GroebnerBasis::new(&ring, ring.parse_list("x^2 - 2, y^2 - 3")?, &budget)?;
    /// assert_eq!(Representation::of(&basis, &budget)?.map(|r| r.characteristic.degree()), Some(4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(basis: &GroebnerBasis, budget: &Budget) -> Result<Option<Representation>> {
        Representation::given(basis, basis.elements(), budget)
    }

    /// As [`Representation::of`], and quicker if the `generators` of the ideal are few and short.
    pub fn given(
        basis: &GroebnerBasis,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Option<Representation>> {
        let staircase = basis.staircase();
        if staircase.dimension() != Some(0) {
            return Ok(None);
        } else if staircase.degree() > MAX_DEGREE.into() {
            return Err(dispgb_poly::Error::Overflow.into());
        }
        let _span = tracing::debug_span!("representation").entered();
        if staircase.degree() > TRACED_POINTS.into()
            && let Some(zeros) = basis.distinct_zeros(generators, budget)?
            && let Some(characteristic) = characteristic(basis, generators, &zeros, budget)?
        {
            return Ok(Some(Representation {
                characteristic,
                numerators: zeros.numerators.iter().map(|f| univariate(f)).collect(),
                denominator: univariate(&zeros.denominator),
            }));
        }
        let algebra = Algebra::new(basis, budget)?;
        let trace = algebra.trace(budget)?;
        let n = basis.ring().variables();
        let (mut weights, mut sequence) =
            ((0..n).map(|v| i64::from(v + 1 == n)).collect::<Vec<_>>(), Sequence::new(15));
        for attempt in 1.. {
            if let Some(found) = algebra.represent(&weights, &trace, budget)? {
                return Ok(Some(found));
            }
            let bound = (algebra.parents.len() as u32).saturating_mul(attempt * attempt);
            weights.fill_with(|| sequence.signed(bound));
        }
        unreachable!("nearly all linear forms separate the points")
    }
}

/// The characteristic polynomial of the form of some zeros, if they are all that there are. There is none if
/// the multiple points are so large a part that their ideal is no easier than the whole.
fn characteristic(
    basis: &GroebnerBasis,
    generators: &[Poly],
    zeros: &Parametrization,
    budget: &Budget,
) -> Result<Option<Univariate>> {
    let (f, excess) = (univariate(&zeros.polynomial), univariate(&zeros.excess));
    let is_all = |degree: usize| basis.staircase().degree() == (degree as i64).into();
    if is_all(f.degree()) {
        return Ok(Some(f));
    }
    let multiple = excess.squarefree_part(budget)?;
    if multiple.degree() >= MANY_MULTIPLE_POINTS && is_all(f.degree() + excess.degree()) {
        let Some(minimal) = basis.minimal_polynomial(&zeros.form, budget)? else { return Ok(None) };
        let minimal = univariate(&minimal);
        let is_right = is_all(minimal.degree()) && minimal.squarefree_part(budget)? == f;
        return Ok(is_right.then_some(minimal));
    }
    if multiple.degree() > MANY_MULTIPLE_POINTS
        || basis.staircase().degree() > (3 * f.degree() as i64 / 2).into()
    {
        return Ok(None);
    }
    let (ring, form) = (basis.ring(), &zeros.form);
    let cut = excess.times(&multiple, budget)?.to_poly(ring, 0)?.substitute(0, form)?;
    let part = GroebnerBasis::new(ring, generators.iter().cloned().chain([cut]), budget)?;
    if part.is_unit() {
        return Ok(None);
    }
    let algebra = Algebra::new(&part, budget)?;
    let weight = |v| form.derivative(v).coefficients().first().map_or(Some(0), Int::to_i64);
    let Some(weights) = (0..ring.variables()).map(weight).collect::<Option<Vec<i64>>>() else {
        return Ok(None);
    };
    let Some(own) = algebra.represent(&weights, &algebra.trace(budget)?, budget)? else {
        return Ok(None);
    };
    let distinct = own.characteristic.squarefree_part(budget)?.to_poly(ring, 0)?.primitive();
    let Some(simple) = f.to_poly(ring, 0)?.div_exact(&distinct) else { return Ok(None) };
    let found = Univariate::from_poly(&simple, 0).times(&own.characteristic, budget)?;
    Ok(is_all(found.degree()).then_some(found))
}

/// Rational numbers over one denominator: a linear form by its values on the monomials of the algebra.
#[derive(Clone)]
struct Form {
    values: Vec<Integer>,
    denominator: Integer,
}

impl Form {
    fn unit(size: usize, index: usize) -> Form {
        Form {
            values: (0..size).map(|i| Integer::from(i == index)).collect(),
            denominator: 1.into(),
        }
    }

    /// Adds `factor * other`.
    fn add(&mut self, factor: &Integer, other: &Form) {
        let common = self.denominator.lcm_ref(&other.denominator).complete();
        let own = common.div_exact_ref(&self.denominator).complete();
        let factor = common.div_exact_ref(&other.denominator).complete() * factor;
        for (value, more) in self.values.iter_mut().zip(&other.values) {
            *value *= &own;
            *value += &factor * more;
        }
        self.denominator = common;
    }

    /// The form v ↦ self(x·v), for the element x that has this matrix.
    fn times(&self, matrix: &Matrix, budget: &Budget) -> Result<Form> {
        let mut values = Vec::with_capacity(self.values.len());
        let mut denominator = (&self.denominator * &matrix.denominator).complete();
        let mut common = denominator.clone();
        for column in &matrix.columns {
            if column.len() > 32 {
                budget.check()?;
            }
            let value = self.apply(column);
            common.gcd_mut(&value);
            values.push(value);
        }
        values.iter_mut().chain([&mut denominator]).for_each(|value| value.div_exact_mut(&common));
        Ok(Form { values, denominator })
    }

    fn apply(&self, column: &[(usize, Integer)]) -> Integer {
        column.iter().fold(Integer::new(), |sum, (row, c)| sum + &self.values[*row] * c)
    }
}

/// The products of one element with the monomials of the algebra, over one denominator.
struct Matrix {
    columns: Vec<Vec<(usize, Integer)>>,
    denominator: Integer,
}

/// The quotient by the ideal, in the basis of the monomials under its staircase. The first one is 1.
struct Algebra {
    /// Each later monomial is an earlier one times a variable.
    parents: Vec<(usize, usize)>,
    variables: Vec<Matrix>,
}

impl Algebra {
    fn new(basis: &GroebnerBasis, budget: &Budget) -> Result<Algebra> {
        let (ring, staircase) = (basis.ring(), basis.staircase());
        let (monomials, parents) = staircase.monomials_outside();
        let index: FxHashMap<&Exponents, usize> = monomials.iter().zip(0..).collect();
        let mut forms = basis.normal_forms();
        let mut variables = Vec::new();
        for variable in 0..ring.variables() {
            let (mut columns, mut denominator) = (Vec::new(), Integer::from(1));
            for monomial in &monomials {
                let mut product = monomial.clone();
                product[variable] += 1;
                if let Some(&row) = index.get(&product) {
                    columns.push((vec![(row, Integer::from(1))], Integer::from(1)));
                    continue;
                }
                let (form, scale) = forms.scaled(&ring.monomial(&product)?, budget)?;
                let column = form.terms().map(|(e, c)| (index[&e], c.to_rug().into_owned()));
                denominator.lcm_mut(&scale.to_rug());
                columns.push((column.collect(), scale.to_rug().into_owned()));
            }
            let over_one = |(mut column, scale): (Vec<(usize, Integer)>, Integer)| {
                let factor = denominator.div_exact_ref(&scale).complete();
                column.iter_mut().for_each(|(_, c)| *c *= &factor);
                column
            };
            variables
                .push(Matrix { columns: columns.into_iter().map(over_one).collect(), denominator });
        }
        Ok(Algebra { parents, variables })
    }

    /// The trace of v is the sum over the monomials m of the coefficient of m in m·v. Horner's rule
    /// along the parents takes one product for each.
    fn trace(&self, budget: &Budget) -> Result<Form> {
        let size = self.parents.len();
        let mut sums: Vec<Form> = (0..size).map(|index| Form::unit(size, index)).collect();
        for &(parent, variable) in self.parents[1..].iter().rev() {
            let term = sums.swap_remove(sums.len() - 1).times(&self.variables[variable], budget)?;
            sums[parent].add(Integer::ONE, &term);
        }
        Ok(sums.swap_remove(0))
    }

    fn linear_form(&self, weights: &[i64]) -> Matrix {
        let used = || self.variables.iter().zip(weights).filter(|(_, weight)| **weight != 0);
        let denominator = used().fold(Integer::from(1), |lcm, (x, _)| lcm.lcm(&x.denominator));
        let column = |j: usize| {
            let mut sum = vec![Integer::new(); self.parents.len()];
            for (x, &weight) in used() {
                let factor = denominator.div_exact_ref(&x.denominator).complete() * weight;
                x.columns[j].iter().for_each(|(row, c)| sum[*row] += c * &factor);
            }
            sum.into_iter().enumerate().filter(|(_, c)| !c.is_zero()).collect()
        };
        Matrix { columns: (0..self.parents.len()).map(column).collect(), denominator }
    }

    /// The representation by one linear form, if that separates the points.
    fn represent(
        &self,
        weights: &[i64],
        trace: &Form,
        budget: &Budget,
    ) -> Result<Option<Representation>> {
        let (t, size) = (self.linear_form(weights), self.parents.len());
        // The forms v ↦ trace(v·tᵏ).
        let mut powers = vec![trace.clone()];
        for k in 0..size {
            powers.push(powers[k].times(&t, budget)?);
        }
        let characteristic = from_power_sums(&powers, budget)?;
        let f = characteristic.squarefree_part(budget)?;
        let degree = f.degree();
        let common =
            powers[..degree].iter().fold(Integer::from(1), |lcm, p| lcm.lcm(&p.denominator));
        let scale = self.variables.iter().fold(Integer::from(1), |lcm, x| lcm.lcm(&x.denominator));
        let g = |column: &[(usize, Integer)], denominator: &Integer| {
            let mut g = vec![Integer::new(); degree];
            for (k, power) in powers[..degree].iter().enumerate() {
                budget.check()?;
                let factor = (&common * &scale)
                    .complete()
                    .div_exact(&(&power.denominator * denominator).complete());
                let trace = power.apply(column) * factor;
                g.iter_mut().zip(&f.coefficients()[k + 1..]).for_each(|(g, c)| *g += &trace * c);
            }
            Ok(g)
        };
        let mut all = budget.map(&self.variables, |x| g(&x.columns[0], &x.denominator))?;
        all.push(g(&[(0, 1.into())], Integer::ONE)?);
        let content = all.iter().flatten().fold(Integer::new(), |gcd, c| gcd.gcd(c));
        let primitive =
            |g: Vec<Integer>| Univariate::new(g.into_iter().map(|c| c.div_exact(&content)));
        let mut numerators: Vec<Univariate> = all.into_iter().map(primitive).collect();
        let denominator = numerators.remove(self.variables.len());
        let found = Representation { characteristic, numerators, denominator };
        Ok((degree == size || self.holds(&found, &powers, budget)?).then_some(found))
    }

    /// Whether each denominator(t)·x − numerator(t) vanishes at all points, which is so exactly when
    /// its product with every element has the trace 0.
    fn holds(&self, found: &Representation, powers: &[Form], budget: &Budget) -> Result<bool> {
        let weighted = |g: &Univariate| -> Result<Form> {
            let mut sum = Form::unit(self.parents.len(), usize::MAX);
            for (c, power) in g.coefficients().iter().zip(powers) {
                budget.check()?;
                sum.add(c, power);
            }
            Ok(sum)
        };
        let below = weighted(&found.denominator)?;
        for (x, numerator) in self.variables.iter().zip(&found.numerators) {
            let mut difference = below.times(x, budget)?;
            difference.add(Integer::NEG_ONE, &weighted(numerator)?);
            if !difference.values.iter().all(Integer::is_zero) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The polynomial whose roots have the power sums `powers[k]`(1), by Newton's identities.
fn from_power_sums(powers: &[Form], budget: &Budget) -> Result<Univariate> {
    let sum = |form: &Form| Rational::from((&form.values[0], &form.denominator));
    let sums: Vec<Rational> = powers.iter().map(sum).collect();
    let mut descending = vec![Rational::from(1)];
    for k in 1..powers.len() {
        budget.check()?;
        let terms = descending.iter().zip(sums[1..=k].iter().rev()).filter(|(_, p)| !p.is_zero());
        let total: Rational = terms.map(|(c, p)| (c * p).complete()).sum();
        descending.push(-total / k as u64);
    }
    let common = descending.iter().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
    Ok(Univariate::new(descending.into_iter().rev().map(|c| (c * &common).into_numer_denom().0)))
}
