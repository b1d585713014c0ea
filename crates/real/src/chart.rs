//! An irreducible variety as sheets over the space of some of its coordinates.
//!
//! Over the field of the free coordinates the prime is maximal, and so has a triangular basis. Off the
//! norms of its initials and discriminants the variety is an unbranched covering. So over a cell that
//! misses those and the norm of f, each real sheet is connected, and f has one sign on it.

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Context, Error, PrimeIdeal, Result};
use dispgb_poly::{Block, Order, Poly, RationalPoly};

use crate::{Eliminator, RealAlgebraic, Sample, Univariate};

/// The greatest degree at which rational roots are looked for.
const LOW_DEGREE: usize = 8;

/// Up to this many terms in the equations of a variety, any chain is short.
const SHORT_TERMS: usize = 20;

/// The free coordinates of a variety, and an equation for each of the others.
///
/// ```
/// use dispgb_ideal::{Context, Ideal};
/// use dispgb_poly::{Order, Ring};
/// use dispgb_real::Chart;
///
/// let (ring, context) = (Ring::new(["x", "y"], Order::Grevlex), Context::default());
/// let circle = Ideal::new(&ring, ring.parse_list("x^2 + y^2 - 2")?, &context)?;
/// let chart = Chart::new(&circle.minimal_primes(&context)?[0], &context)?;
/// assert_eq!(chart.sheets(&[0.into(), 0.into()], context.budget())?.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chart {
    /// The free coordinates.
    pub free: Vec<usize>,
    /// Each other coordinate with its least polynomial over those before it. The leading coefficients
    /// are in the free coordinates.
    pub chain: Vec<(usize, Poly)>,
    /// For finitely many points, the minimal polynomials of those coordinates whose members need a norm.
    minimal: Vec<(usize, Univariate)>,
}

/// A real point of a variety.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sheet {
    /// The point.
    pub sample: Sample,
    /// For each member of the chain, the number of its real roots below the coordinate.
    pub indices: Vec<usize>,
}

impl Chart {
    /// A chart with few sheets.
    pub fn new(prime: &PrimeIdeal, context: &Context) -> Result<Chart> {
        let (ring, generators) = (prime.ring(), prime.generators());
        let failure = || Error::Failed(format!("{prime} has no chart"));
        let free = prime.basis().free_variables(1).ok_or_else(failure)?;
        let dependent: Vec<usize> = (0..ring.variables()).filter(|v| !free.contains(v)).collect();
        if let [f] = generators {
            return Ok(Chart { free, chain: vec![(dependent[0], f.clone())], minimal: Vec::new() });
        }
        if let Some(tower) = tower(prime)
            && let Some(chart) = Chart::over_the_rest(prime, &tower, context)?
        {
            return Ok(chart);
        }
        Chart::over_the_rest(prime, &dependent, context)?.ok_or_else(failure)
    }

    /// The chart with these `dependent` coordinates, the last of the chain first, if the others are free.
    fn over_the_rest(
        prime: &PrimeIdeal,
        dependent: &[usize],
        context: &Context,
    ) -> Result<Option<Chart>> {
        let ring = prime.ring();
        let free = Vec::from_iter((0..ring.variables()).filter(|v| !dependent.contains(v)));
        let blocks = vec![
            Block::new(dependent.iter().copied(), Order::Lex),
            Block::new(free.clone(), Order::Grevlex),
        ];
        let basis = prime.basis().to_ring(&ring.reordered(blocks), context.budget())?;
        if basis.elements().iter().any(|f| f.support().iter().all(|v| free.contains(v))) {
            return Ok(None);
        }
        let member = |&variable: &usize| {
            let is_pure = |f: &&Poly| {
                let head = f.exponents(0);
                dependent.iter().all(|&v| (head[v] > 0) == (v == variable))
            };
            let least = basis.elements().iter().filter(is_pure);
            let least = least.min_by_key(|f| (f.degree_in(variable), f.degree(), f.len()));
            let least = least.ok_or_else(|| Error::Failed(format!("{prime} has no chart")))?;
            Ok((variable, least.to_ring(ring)?.primitive()))
        };
        let chain: Vec<(usize, Poly)> =
            dependent.iter().rev().map(member).collect::<Result<_>>()?;
        let mut minimal = Vec::new();
        for (v, f) in chain.iter().filter(|_| free.is_empty()) {
            if f.degree_in(*v) > 1 && f.support().len() > 1 {
                let found =
                    prime.basis().minimal_polynomial(&ring.variable(*v), context.budget())?;
                let dense =
                    |f: Vec<Int>| Univariate::new(f.iter().map(|c| c.to_rug().into_owned()));
                minimal.extend(found.map(|f| (*v, dense(f))));
            }
        }
        Ok(Some(Chart { free, chain, minimal }))
    }

    /// The number of complex sheets.
    pub fn degree(&self) -> u32 {
        self.chain.iter().map(|(variable, f)| f.degree_in(*variable)).product()
    }

    /// Irreducible polynomials in the free coordinates, one of which vanishes wherever `f` does on the
    /// variety. `f` must not vanish on all of it.
    pub fn shadow(&self, f: &Poly, eliminator: &Eliminator) -> Result<Vec<Poly>> {
        if self.free.is_empty() {
            return Ok(Vec::new());
        }
        let mut polys = eliminator.context().factors(f)?.to_vec();
        for (variable, member) in self.chain.iter().rev() {
            for g in std::mem::take(&mut polys) {
                match g.degree_in(*variable) {
                    0 => polys.push(g),
                    _ => polys.extend_from_slice(&eliminator.resultant(&g, member, *variable)?),
                }
            }
            polys.sort_unstable();
            polys.dedup();
        }
        Ok(polys)
    }

    /// Irreducible polynomials in the free coordinates, off whose zeros the sheets are finite and apart.
    pub fn branching(&self, eliminator: &Eliminator) -> Result<Vec<Poly>> {
        let mut all = Vec::new();
        for (variable, member) in self.chain.iter().filter(|_| !self.free.is_empty()) {
            for guard in eliminator.guards(member, *variable)? {
                all.extend(self.shadow(&guard, eliminator)?);
            }
        }
        Ok(all)
    }

    /// The real points over a point of the free coordinates that is off the [`Chart::branching`].
    pub fn sheets(&self, base: &[Rational], budget: &Budget) -> Result<Vec<Sheet>> {
        let start = Sheet { sample: Sample::new(base.iter().cloned()), indices: Vec::new() };
        let (mut sheets, mut known) = (vec![start], self.free.clone());
        for (variable, _) in &self.chain {
            let mut next = Vec::new();
            for mut sheet in sheets {
                for (index, sample) in
                    self.over(&mut sheet, &known, budget)?.into_iter().enumerate()
                {
                    next.push(Sheet { sample, indices: [&sheet.indices[..], &[index]].concat() });
                }
            }
            known.push(*variable);
            sheets = next;
        }
        Ok(sheets)
    }

    /// The values of the next coordinate over a point that has the `known` ones.
    fn over(&self, sheet: &mut Sheet, known: &[usize], budget: &Budget) -> Result<Vec<Sample>> {
        let (sample, earlier) = (&mut sheet.sample, &self.chain[..sheet.indices.len()]);
        let values: Vec<(usize, Rational)> =
            known.iter().filter_map(|&v| Some((v, sample.rational(v)?.clone()))).collect();
        let (variable, member) = &self.chain[earlier.len()];
        let (variable, f) = (*variable, member.specialize(&values).into_numerator());
        if f.support() == [variable] {
            let roots = real_roots(&Univariate::from_poly(&f.primitive(), variable), budget)?;
            return Ok(roots.into_iter().map(|root| sample.with(variable, root)).collect());
        } else if let [constant, slope] = &f.coefficients_in(variable)[..] {
            let mut next = sample.with(variable, Rational::ZERO.into());
            next.functions
                .extend(RationalPoly::new(-constant, slope.content()).map(|g| (variable, g)));
            return Ok(vec![next]);
        }
        // The roots are simple, and among those of the norm. So they are where the sign changes.
        let norm = match self.minimal.iter().find(|own| own.0 == variable) {
            Some((_, known)) => known.clone(),
            None => {
                let mut norm = f.clone();
                for (v, member) in earlier.iter().rev() {
                    if norm.degree_in(*v) > 0 {
                        let free = &values[..self.free.len()];
                        norm = norm.resultant(member.specialize(free).numerator(), *v, budget)?;
                        norm = norm.specialize(&values).into_numerator();
                    }
                }
                Univariate::from_poly(&norm, variable).squarefree_part(budget)?
            }
        };
        let mut roots: Vec<_> = real_roots(&norm, budget)?.into_iter().map(|x| (x, ())).collect();
        RealAlgebraic::sort_distinct(&mut roots, budget)?;
        let mut signs = Vec::new();
        for gap in 0..=roots.len() {
            let root = |index: Option<usize>| Some(&roots.get(index?)?.0);
            let value = RealAlgebraic::between(root(gap.checked_sub(1)), root(Some(gap)));
            signs.push(sample.sign(f.specialize(&[(variable, value)]).numerator(), budget)?);
        }
        let changes =
            roots.into_iter().zip(signs.windows(2)).filter(|(_, ends)| ends[0] != ends[1]);
        Ok(changes.map(|((root, ()), _)| sample.with(variable, root)).collect())
    }
}

/// Dependent coordinates that keep the short equations of a long variety in its chain, the last first.
/// Each equation that brings in coordinates is solved for one of them.
fn tower(prime: &PrimeIdeal) -> Option<Vec<usize>> {
    let mut equations = Vec::from_iter(prime.generators());
    equations.sort_by_key(|f| (f.support().len(), f.len()));
    let (mut seen, mut dependent) = (Vec::new(), Vec::new());
    for f in &equations {
        let new = Vec::from_iter(f.support().into_iter().filter(|v| !seen.contains(v)));
        dependent.extend(new.iter().rev().min_by_key(|&&v| f.degree_in(v)));
        seen.extend(new);
    }
    dependent.reverse();
    let is_long = equations.iter().map(|f| f.len()).sum::<usize>() > SHORT_TERMS;
    (is_long && prime.dimension() > Some(0) && dependent.len() == prime.codimension())
        .then_some(dependent)
}

/// The real roots of a square-free polynomial, ascending. At a low degree, rational ones are known to be.
fn real_roots(f: &Univariate, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    let simple = RealAlgebraic::simple_roots(f, budget)?;
    if simple.is_empty() || !(2..=LOW_DEGREE).contains(&f.degree()) {
        return Ok(simple);
    }
    let mut roots = simple;
    for (factor, _) in f.factor(budget)?.iter().filter(|(factor, _)| factor.degree() == 1) {
        for root in RealAlgebraic::simple_roots(factor, budget)? {
            let is_it =
                |x: &&mut RealAlgebraic| root.to_rational().is_some_and(|r| x.compare(r).is_eq());
            roots.iter_mut().filter(is_it).for_each(|x| *x = root.clone());
        }
    }
    Ok(roots)
}
