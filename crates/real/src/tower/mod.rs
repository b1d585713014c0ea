//! Real algebraic points that are built one coordinate at a time, with exact signs and roots.
//!
//! Each coordinate is a simple root of a polynomial in the earlier ones (Rioboo 1992), so no primitive
//! element is needed. Enclosures answer nearly every question. Only a value that they cannot tell from
//! zero gets the exact test: whether the coordinate is a root of a gcd.

mod enclosure;
mod root;

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Context, Error, Ideal, Result};
use dispgb_poly::{Poly, Ring};
pub use root::Root;
use root::{Definition, Relative, enclose_all};
use rustc_hash::FxHashMap;

use crate::subresultant::{Subresultant, from_coefficients, pseudo_remainder, subresultants};
use crate::{Ball, Interval, RealAlgebraic, Univariate};

/// The bits to which a value is enclosed before it is tested exactly.
const BITS: u32 = 96;

type Chains = FxHashMap<[Vec<Poly>; 2], Arc<[Subresultant]>>;

/// Values for some of the variables of a ring, in the order in which they were given.
///
/// ```
/// use dispgb_ideal::{Budget, Order, Ring};
/// use dispgb_real::Tower;
///
/// let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
/// let mut point = Tower::new(&ring);
/// for (variable, f) in ring.parse_list("x^2 - 2, y^2 - 3 - 2*x")?.iter().enumerate() {
///     let greatest = point.roots(f, variable, &budget)?.pop().ok_or("no root")?;
///     point.push(variable, greatest, &budget)?;
/// }
/// assert!(point.sign(&ring.parse("y - x - 1")?, &budget)?.is_eq());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tower {
    ring: Ring,
    coordinates: Vec<(usize, Root)>,
    /// For each variable, one more than its place among the coordinates, or 0.
    levels: Vec<usize>,
    balls: Vec<Ball>,
    /// Clones share the subresultants, which recur at the conjugates of a point.
    chains: Arc<Mutex<Chains>>,
}

impl Tower {
    /// The point without coordinates.
    pub fn new(ring: &Ring) -> Tower {
        let (levels, balls) =
            (vec![0; ring.variables()], vec![Ball::from(&Int::ZERO); ring.variables()]);
        Tower { ring: ring.clone(), coordinates: Vec::new(), levels, balls, chains: Arc::default() }
    }

    /// The variables that have values, with these.
    pub fn coordinates(&self) -> &[(usize, Root)] {
        &self.coordinates
    }

    /// How many coordinates are needed for some variables to have values, if they all have.
    pub fn level(&self, variables: impl IntoIterator<Item = usize>) -> Option<usize> {
        variables
            .into_iter()
            .try_fold(0, |most, v| (self.levels[v] > 0).then(|| self.levels[v].max(most)))
    }

    /// Gives a value to one more variable.
    pub fn push(&mut self, variable: usize, mut root: Root, budget: &Budget) -> Result<()> {
        if let Definition::Absolute(number, is_minimal @ false) = &mut root.0 {
            number.minimize(budget)?;
            *is_minimal = true;
        }
        self.balls[variable] = Ball::from(&root.enclose(&mut self.coordinates, 56, budget)?);
        self.coordinates.push((variable, root));
        self.levels[variable] = self.coordinates.len();
        Ok(())
    }

    /// Takes the last value back.
    pub fn pop(&mut self) -> Option<Root> {
        let (variable, root) = self.coordinates.pop()?;
        self.levels[variable] = 0;
        Some(root)
    }

    /// A polynomial of no greater degree, which here is a positive multiple of `f`.
    fn reduced(&self, f: &Poly, budget: &Budget) -> Result<Poly> {
        let (mut values, mut moduli) = (Vec::new(), Vec::new());
        for variable in f.support() {
            let own = self.levels[variable].checked_sub(1).map(|k| &self.coordinates[k].1.0);
            let Some(Definition::Absolute(number, _)) = own else { continue };
            match number.to_rational() {
                Some(value) => values.push((variable, value.clone())),
                None => {
                    let minimal = number.polynomial();
                    if minimal.degree() <= f.degree_in(variable) as usize {
                        moduli.push(minimal.to_poly(&self.ring, variable)?);
                    }
                }
            }
        }
        budget.spend(500 + 300 * (f.len() * (1 + values.len())) as u64)?;
        let f = f.specialize(&values).into_numerator();
        if moduli.is_empty() {
            return Ok(f);
        }
        let step = 100 * (f.len() + moduli.iter().map(Poly::len).sum::<usize>()) as u64;
        let f = f.divide_while(&moduli, || budget.spend(step))?.remainder;
        let content = f.content().abs();
        Ok(if f.is_zero() { f } else { f.unscaled(&content) })
    }

    /// The sign of a polynomial whose variables all have values.
    pub fn sign(&mut self, f: &Poly, budget: &Budget) -> Result<Ordering> {
        budget.spend(200 + 40 * f.len() as u64)?;
        if let Some(sign) = Ball::evaluate(f, &self.balls).sign() {
            return Ok(sign);
        }
        let (mut f, mut bits) = (f.clone(), BITS);
        loop {
            let value = enclose_all(std::slice::from_ref(&f), &mut self.coordinates, bits, budget)?;
            if let Some(sign) = value[0].sign() {
                return Ok(sign);
            } else if bits == BITS {
                f = self.reduced(&f, budget)?;
                if self.vanishes(&f, budget)? {
                    return Ok(Ordering::Equal);
                }
            }
            bits *= 2;
        }
    }

    /// The exact test, for a reduced polynomial.
    fn vanishes(&mut self, f: &Poly, budget: &Budget) -> Result<bool> {
        let support = f.support();
        let level = self
            .level(support.iter().copied())
            .ok_or_else(|| Error::Failed(format!("{f} has no value yet")))?;
        let Some(top) = level.checked_sub(1) else { return Ok(f.is_zero()) };
        let (variable, root) = self.coordinates[top].clone();
        let (own, ends) = match &root.0 {
            Definition::Absolute(number, _) if number.to_rational().is_some() => {
                return Ok(self.sign(&self.reduced(f, budget)?, budget)?.is_eq());
            }
            // Its degree is below that of the minimal polynomial.
            Definition::Absolute(..) if support.len() == 1 => return Ok(false),
            Definition::Absolute(number, _) => (
                number.polynomial().to_poly(&self.ring, variable)?.coefficients_in(variable),
                number.bounds(),
            ),
            Definition::Relative(root) => (root.coefficients.to_vec(), root.isolating.ends()),
        };
        let rest =
            self.trimmed(pseudo_remainder(&f.coefficients_in(variable), &own, budget)?, budget)?;
        if rest.len() < 2 {
            return Ok(rest.is_empty());
        }
        let common = self.gcd(&own, &rest, budget)?;
        let [below, above] = self.signs_at(&common, variable, ends, budget)?;
        if let (Definition::Relative(root), true) = (&mut self.coordinates[top].1.0, below != above)
        {
            (root.coefficients, root.is_rising) = (common.into(), below < above);
        }
        Ok(below != above)
    }

    fn signs_at(
        &mut self,
        f: &[Poly],
        variable: usize,
        ends: [Rational; 2],
        budget: &Budget,
    ) -> Result<[Ordering; 2]> {
        let f = from_coefficients(f, variable)?;
        let [below, above] =
            ends.map(|x| self.sign(f.specialize(&[(variable, x)]).numerator(), budget));
        Ok([below?, above?])
    }

    /// The coefficients up to the last that does not vanish.
    fn trimmed(&mut self, mut coefficients: Vec<Poly>, budget: &Budget) -> Result<Vec<Poly>> {
        while let Some(last) = coefficients.last()
            && self.sign(last, budget)?.is_eq()
        {
            coefficients.pop();
        }
        Ok(coefficients)
    }

    /// The gcd of two trimmed polynomials, of which `f` has the greater degree.
    fn gcd(&mut self, f: &[Poly], g: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
        let (key, chains) = ([f.to_vec(), g.to_vec()], self.chains.clone());
        let known = || chains.lock().unwrap_or_else(PoisonError::into_inner);
        let found = known().get(&key).cloned();
        let chain = found.map_or_else(|| subresultants(f, g, budget).map(Arc::from), Ok)?;
        known().insert(key, chain.clone());
        for own in chain.iter().rev().filter(|own| own.is_regular) {
            if self.sign(&own.coefficients[own.coefficients.len() - 1], budget)?.is_ne() {
                return Ok(own.coefficients.clone());
            }
        }
        Ok(g.to_vec())
    }

    /// The distinct real roots, ascending, of `f` in a variable, where its others have values. There are
    /// none if all its coefficients vanish.
    pub fn roots(&mut self, f: &Poly, variable: usize, budget: &Budget) -> Result<Vec<Root>> {
        let own = std::mem::take(&mut self.levels[variable]);
        let f = self.reduced(f, budget);
        self.levels[variable] = own;
        let mut coefficients = self.trimmed(f?.coefficients_in(variable), budget)?;
        let mut zeros = 0;
        while zeros < coefficients.len() && self.sign(&coefficients[zeros], budget)?.is_eq() {
            zeros += 1;
        }
        coefficients.drain(..zeros);
        let mut roots = Vec::new();
        if coefficients.len() > 1 {
            let f = from_coefficients(&coefficients, variable)?;
            if f.support().len() == 1 {
                let (f, n) =
                    (Univariate::from_poly(&f.primitive(), variable), coefficients.len() as u64);
                budget.spend(3_000 + n * n * u64::from(300 + f.bits() / 4))?;
                let found = if n == 2 { RealAlgebraic::simple_roots } else { RealAlgebraic::roots };
                roots.extend(found(&f, budget)?.into_iter().map(Root::from));
            } else {
                roots = self.relative_roots(coefficients, variable, budget)?;
            }
        }
        if zeros > 0 {
            let is_negative = |root: &Root| match &root.0 {
                Definition::Absolute(number, _) => number.compare(&Rational::ZERO).is_lt(),
                Definition::Relative(root) => root.isolating.low < 0,
            };
            roots.insert(roots.partition_point(is_negative), Rational::ZERO.into());
        }
        Ok(roots)
    }

    /// The roots of a polynomial whose first and last coefficients do not vanish.
    fn relative_roots(
        &mut self,
        f: Vec<Poly>,
        variable: usize,
        budget: &Budget,
    ) -> Result<Vec<Root>> {
        // Each root is defined by the first of these that changes its sign there. The last is square-free.
        let (mut polys, mut bits) = (vec![f], BITS);
        let intervals = loop {
            let sides = enclose_all(&polys[polys.len() - 1], &mut self.coordinates, bits, budget)?;
            if let Some(found) = enclosure::isolate(&sides, bits, budget)? {
                break found;
            } else if bits == BITS && polys[0].len() > 2 {
                let whole = from_coefficients(&polys[0], variable)?;
                let common = self.gcd(
                    &polys[0],
                    &whole.derivative(variable).coefficients_in(variable),
                    budget,
                )?;
                if common.len() > 1 {
                    let quotient = whole
                        .pseudo_divide(&from_coefficients(&common, variable)?, variable)?
                        .quotient;
                    let own = std::mem::take(&mut self.levels[variable]);
                    let quotient = self.reduced(&quotient, budget);
                    self.levels[variable] = own;
                    // With one double root, the gcd has it, and the others are simple already.
                    polys =
                        if common.len() == 2 { vec![common, polys.remove(0)] } else { Vec::new() };
                    polys.push(quotient?.coefficients_in(variable));
                }
            }
            bits *= 2;
        };
        let polys: Vec<Arc<[Poly]>> = polys.into_iter().map(Arc::from).collect();
        let mut roots = Vec::new();
        for isolating in intervals {
            for coefficients in polys.iter().cloned() {
                let [below, above] =
                    self.signs_at(&coefficients, variable, isolating.ends(), budget)?;
                if below != above {
                    let (is_rising, enclosure) = (below < above, isolating.clone());
                    roots.push(Root(Definition::Relative(Relative {
                        coefficients,
                        is_rising,
                        isolating,
                        enclosure,
                    })));
                    break;
                }
            }
        }
        Ok(roots)
    }

    /// An interval around a root, with at least this [`Interval::accuracy`].
    pub fn enclose(&mut self, root: &mut Root, bits: u32, budget: &Budget) -> Result<Interval> {
        root.enclose(&mut self.coordinates, bits, budget)
    }

    /// How two roots compare. The exact test borrows a `variable` that has no value.
    pub fn compare(
        &mut self,
        a: &mut Root,
        b: &mut Root,
        variable: usize,
        budget: &Budget,
    ) -> Result<Ordering> {
        let (mut bits, mut may_be_equal) = (0, true);
        loop {
            budget.spend(600)?;
            match (&a.0, &b.0, a.to_rational(), b.to_rational()) {
                (Definition::Absolute(number, _), _, _, Some(value)) => {
                    return Ok(number.compare(value));
                }
                (_, Definition::Absolute(number, _), Some(value), _) => {
                    return Ok(number.compare(value).reverse());
                }
                _ => {}
            }
            if let Some(order) =
                self.enclose(a, bits, budget)?.compare(&self.enclose(b, bits, budget)?)
            {
                return Ok(order);
            } else if bits >= 50 && std::mem::take(&mut may_be_equal) {
                let (simple, other) =
                    if a.complexity() <= b.complexity() { (&*a, &*b) } else { (&*b, &*a) };
                self.push(variable, simple.clone(), budget)?;
                let is_equal = self.is_value(variable, other, budget);
                self.pop();
                if is_equal? {
                    return Ok(Ordering::Equal);
                }
            }
            bits = 3 * bits + 4;
        }
    }

    /// How the value of a variable compares with a root.
    ///
    /// # Panics
    /// If it has none.
    pub fn side(&mut self, variable: usize, root: &mut Root, budget: &Budget) -> Result<Ordering> {
        let (level, mut bits, mut may_be_equal) = (self.levels[variable] - 1, 0, true);
        loop {
            budget.spend(600)?;
            let (base, own) = self.coordinates.split_at_mut(level);
            if let (Some(value), Definition::Absolute(number, _)) =
                (own[0].1.to_rational(), &root.0)
            {
                return Ok(number.compare(value).reverse());
            }
            let own = own[0].1.enclose(base, bits.max(24), budget)?;
            if let Some(order) = own.compare(&self.enclose(root, bits, budget)?) {
                return Ok(order);
            } else if bits >= 50
                && std::mem::take(&mut may_be_equal)
                && self.is_value(variable, root, budget)?
            {
                return Ok(Ordering::Equal);
            }
            bits = 3 * bits + 4;
        }
    }

    /// Whether a variable has the value of a root.
    fn is_value(&mut self, variable: usize, root: &Root, budget: &Budget) -> Result<bool> {
        let (f, ends) = match &root.0 {
            Definition::Absolute(number, _) => {
                (number.polynomial().to_poly(&self.ring, variable)?, number.bounds())
            }
            Definition::Relative(root) => {
                (from_coefficients(&root.coefficients, variable)?, root.isolating.ends())
            }
        };
        let [low, high] = ends.map(|end| self.sign(&linear(&self.ring, variable, &end), budget));
        Ok(low?.is_ge() && high?.is_le() && self.sign(&f, budget)?.is_eq())
    }

    /// A rational number of few digits between two different roots; a missing one is infinitely far.
    pub fn between(
        &mut self,
        mut ends: [Option<&mut Root>; 2],
        budget: &Budget,
    ) -> Result<Rational> {
        let mut bits = 6;
        loop {
            let mut inner: [Option<RealAlgebraic>; 2] = [None, None];
            for (side, root) in ends.iter_mut().enumerate() {
                let Some(root) = root else { continue };
                let near = self.enclose(root, bits, budget)?.ends()[1 - side].clone();
                inner[side] = Some(root.to_rational().cloned().unwrap_or(near).into());
            }
            if !matches!(&inner, [Some(low), Some(high)] if low.to_rational() >= high.to_rational())
            {
                return Ok(RealAlgebraic::between(inner[0].as_ref(), inner[1].as_ref()));
            }
            bits *= 2;
            budget.check()?;
        }
    }

    /// The value of a variable, with its minimal polynomial over Q.
    ///
    /// # Panics
    /// If it has none.
    pub fn number(&mut self, variable: usize, context: &Context) -> Result<RealAlgebraic> {
        let (budget, level) = (context.budget(), self.levels[variable]);
        if let Definition::Absolute(number, _) = &self.coordinates[level - 1].1.0 {
            return Ok(number.clone());
        }
        let (mut needed, mut polys, mut initials) = (vec![variable], Vec::new(), Vec::new());
        for (v, root) in self.coordinates[..level].iter().rev() {
            let f = match &root.0 {
                _ if !needed.contains(v) => continue,
                Definition::Absolute(number, _) => number.polynomial().to_poly(&self.ring, *v)?,
                Definition::Relative(root) => from_coefficients(&root.coefficients, *v)?,
            };
            initials.extend(f.coefficients_in(*v).pop().filter(|c| !c.is_constant()));
            needed.extend(f.support());
            polys.push(f);
        }
        // Off the zeros of its initials, a triangular set has finitely many points.
        let ideal = Ideal::new(&self.ring, polys, context)?;
        let ideal = initials.iter().try_fold(ideal, |ideal, f| ideal.saturate(f, context))?;
        let others = Vec::from_iter((0..self.ring.variables()).filter(|&v| v != variable));
        for f in ideal.eliminate(&others, context)?.generators() {
            for mut number in RealAlgebraic::roots(&Univariate::from_poly(f, variable), budget)? {
                number.minimize(budget)?;
                if self.is_value(variable, &number.clone().into(), budget)? {
                    return Ok(number);
                }
            }
        }
        Err(Error::Failed("a coordinate is no root of its norm".into()))
    }
}

/// The primitive polynomial in a variable that rises through 0 at a value.
pub fn linear(ring: &Ring, variable: usize, value: &Rational) -> Poly {
    &ring.variable(variable).scaled(value.denominator()) - &ring.constant(value.numerator().clone())
}
