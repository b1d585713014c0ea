//! The towers of a problem on a variety, with names for the sums in its coefficients if that is shorter.

use dispgb_groebner::Result;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use dispgb_problem::Formulation;

use super::chain::Modulo;
use super::climb::{Climber, Task};
use super::tower::Rung;

/// The number of terms up to which towers are not tried again with named sums.
const SHORT: usize = 16;

/// The spare variables beside those for sums.
const SPARES: usize = 24;

/// The most sums that get names.
const MOST_SUMS: usize = 40;

/// Towers that hold on a variety, off the common zeros of each of some lists.
pub(crate) struct Towers {
    pub parts: Vec<Task>,
    pub cuts: Vec<Vec<Poly>>,
}

impl Towers {
    /// The radicals that they need, and their length.
    fn cost(&self) -> (u32, usize) {
        let rungs = || self.parts.iter().flat_map(|part| &part.tower.rungs);
        (
            rungs().map(|rung| rung.degree().saturating_sub(1)).sum(),
            rungs().map(|rung| rung.poly.len()).sum(),
        )
    }
}

/// A problem in a ring with spare variables, on a variety.
pub(crate) struct Setting<'a> {
    pub problem: &'a Formulation,
    pub ring: ParametricRing,
    pub first_spare: usize,
    /// The irreducible factors of the coefficients that have several terms.
    sums: Vec<Poly>,
    pub context: &'a Context,
}

impl<'a> Setting<'a> {
    pub fn new(problem: &'a Formulation, context: &'a Context) -> Result<Setting<'a>> {
        let (narrow, mut sums) = (problem.ring(), Vec::new());
        for (_, c) in problem.system().equations().iter().flat_map(|f| narrow.coefficients(f)) {
            for factor in context.factors(&c)?.iter().filter(|factor| factor.len() > 1) {
                let sum = narrow.lift(factor);
                sums.extend((sums.len() < MOST_SUMS && !sums.contains(&sum)).then_some(sum));
            }
        }
        let spares = (0..sums.len() + SPARES).map(|number| format!("#{number}"));
        let names = narrow.parameters().names().into_iter().chain(spares);
        let ring = ParametricRing::new(narrow.unknowns(), &Ring::new(names, Order::Grevlex));
        let first_spare = narrow.full().variables();
        let mut setting = Setting { problem, ring, first_spare, sums: Vec::new(), context };
        setting.sums = setting.widened(&sums)?;
        Ok(setting)
    }

    /// Polynomials of the problem's full ring in this one.
    pub fn widened(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        polys.iter().map(|f| Ok(f.rename(self.ring.full(), Some)?.primitive())).collect()
    }

    /// The same for polynomials in the parameters.
    pub fn lifted(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        let n = self.ring.unknowns().variables();
        polys.iter().map(|f| Ok(f.rename(self.ring.full(), |v| Some(v + n))?.primitive())).collect()
    }

    /// This ring modulo an ideal of the parameters that holds their unit circles.
    pub fn modulo(&self, ideal: &Ideal) -> Result<Modulo<'_>> {
        let mut here = Modulo::new(&self.ring, ideal, self.context)?;
        here.circles =
            self.problem.angles().iter().map(|angle| [angle.cosine, angle.sine]).collect();
        Ok(here)
    }

    /// The cosines and sines of the unknown angles.
    pub fn angles(&self) -> Vec<[usize; 2]> {
        let pairs = self.problem.angles().iter().map(|angle| [angle.cosine, angle.sine]);
        pairs.filter(|pair| pair[0] < self.ring.unknowns().variables()).collect()
    }

    /// The irreducible polynomials that each alternative of the assumptions keeps from zero.
    fn safe(&self) -> Result<Vec<Poly>> {
        let mut common: Option<Vec<Poly>> = None;
        let alternatives = self.problem.system().assumptions().iter();
        for (conditions, signs) in alternatives.zip(self.problem.assumed_inequalities()) {
            let strict = signs.iter().filter(|sign| sign.strict).map(|sign| sign.poly.clone());
            let mut own = Vec::new();
            for f in self.lifted(&Vec::from_iter(strict.chain(conditions.nonzero.clone())))? {
                own.extend(self.context.factors(&f)?.iter().cloned());
            }
            own.retain(|f| common.as_ref().is_none_or(|common| common.contains(f)));
            common = Some(own);
        }
        Ok(common.unwrap_or_default())
    }

    /// The system with a name for each sum.
    fn named(&self, equations: &[Poly], mut task: Task, here: &Modulo) -> Result<Task> {
        let ring = &self.ring;
        let named = || (self.first_spare..).zip(&self.sums);
        for f in equations {
            let mut terms = Vec::new();
            for (powers, coefficient) in ring.coefficients(f) {
                let mut coefficient = ring.lift(&coefficient);
                for (variable, sum) in named() {
                    while let Some(quotient) = coefficient.div_exact(sum) {
                        coefficient = quotient.times(&ring.full().variable(variable))?;
                    }
                }
                terms.push((powers, ring.lc(&coefficient)));
            }
            task.equations.push(ring.assemble(terms.iter().map(|(powers, c)| (&powers[..], c)))?);
        }
        for (variable, sum) in named() {
            task.tower
                .push(Rung { variable, poly: &ring.full().variable(variable) - sum }, here)?;
        }
        Ok(task)
    }

    /// The towers at the generic point of a prime ideal of the parameters, unless there are infinitely
    /// many solutions or these have no such form. See [`Climber::is_exact`].
    pub fn towers(&self, prime: &Ideal, is_exact: bool) -> Result<Option<Towers>> {
        let _span = tracing::debug_span!("towers").entered();
        let system = self.problem.system();
        let (equations, inequations) =
            (self.widened(system.equations())?, self.widened(system.inequations())?);
        let (ties, angles, safe) = (self.lifted(prime.generators())?, self.angles(), self.safe()?);
        let here = &self.modulo(prime)?;
        let mut start = Task { inequations, ..Task::default() };
        let n = self.ring.unknowns().variables();
        for root in self.problem.roots().iter().filter(|root| !is_exact && root.variable >= n) {
            let poly = root.equation().rename(self.ring.full(), Some)?;
            start.tower.push(Rung { variable: root.variable, poly }, here)?;
        }
        let climb = |start: &Task, is_whole: bool| {
            let mut climber = Climber {
                here,
                ties: &ties,
                angles: &angles,
                safe: &safe,
                first_spare: self.first_spare,
                is_exact,
                is_whole,
                cuts: Vec::new(),
            };
            let parts = climber.run(start.clone())?;
            Result::Ok(parts.map(|parts| Towers { parts, cuts: climber.cuts }))
        };
        let named = self.named(&equations, start.clone(), here)?;
        let plain = Task { equations, ..start };
        let has_surplus = !is_exact && plain.equations.len() > n;
        let short = if self.sums.is_empty() || has_surplus { None } else { climb(&named, false)? };
        // A linear system cannot need fewer radicals, and names may hide that an overdetermined one has
        // solutions.
        let is_linear = |own: &Towers| own.cost().0 == 0 && !own.parts.is_empty();
        if short.as_ref().is_some_and(|own| is_exact && is_linear(own) && own.cost().1 > 3 * SHORT)
        {
            return Ok(short);
        }
        let found = match climb(&plain, false)? {
            None if short.is_none() => climb(&plain, true)?,
            found => found,
        };
        let is_better = |short: &Towers| {
            found.as_ref().is_none_or(|own| own.cost().1 > SHORT && short.cost() < own.cost())
        };
        Ok(short.filter(is_better).or(found))
    }
}
