//! What the questions about one problem share.

use std::cell::RefCell;
use std::rc::Rc;

use dispgb_formula::Signs;
use dispgb_ideal::{Budget, Context, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_real::Eliminator;
use rustc_hash::FxHashMap;

/// The number of an irreducible polynomial.
pub(crate) type Id = usize;

/// An irreducible polynomial.
pub(crate) struct Irreducible {
    pub(crate) poly: Poly,
    pub(crate) support: Vec<usize>,
}

/// What is taken of a polynomial when a variable is projected away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Projection {
    Leading(Id),
    /// The leading coefficient and the discriminant.
    Guards(Id),
    Resultant(Id, Id),
}

/// The signs of a polynomial that never changes its sign, and others that all vanish just where it does.
pub(crate) type Squares = Option<(Signs, Rc<[Poly]>)>;

#[derive(Default)]
pub(crate) struct Memory {
    polys: Vec<Rc<Irreducible>>,
    factors: FxHashMap<Poly, Rc<[(Id, u32)]>>,
    projections: FxHashMap<(usize, Projection), Rc<[Id]>>,
    pub(crate) squares: FxHashMap<Id, Squares>,
}

/// Simplifies and decides formulas of one ring, on one thread. Its clones share the factors and the
/// resultants that it has found, and it counts its work the same way in every run.
///
/// ```
/// use dispgb_formula::{Formula, Signs};
/// use dispgb_ideal::{Budget, Order, Ring};
/// use dispgb_semialgebraic::Reasoner;
///
/// let ring = Ring::new(["x", "y"], Order::Grevlex);
/// let sign = |f, signs| ring.parse(f).map(|f| Formula::sign(f, signs));
/// let formula = sign("x^2 + y^2 - 1", Signs::NEGATIVE)? & sign("x - 2", Signs::NEGATIVE)?;
/// let short = Reasoner::new(&ring, &Budget::new()).shorten(&formula, &Formula::TRUE)?;
/// assert_eq!(short.to_string(), "x^2 + y^2 - 1 < 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Reasoner {
    ring: Ring,
    context: Context,
    pub(crate) memory: Rc<RefCell<Memory>>,
}

impl Reasoner {
    /// One that knows nothing yet.
    pub fn new(ring: &Ring, budget: &Budget) -> Reasoner {
        let context = Context::new(budget.clone().with_threads(1));
        Reasoner { ring: ring.clone(), context, memory: Rc::default() }
    }

    /// The ring of its formulas.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The context that it computes in.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The budget of its context.
    pub fn budget(&self) -> &Budget {
        self.context.budget()
    }

    /// As [`Budget::attempt`]. What was learnt on the way is kept.
    pub fn attempt<T>(
        &self,
        most: u64,
        way: impl FnOnce(&Reasoner) -> Result<T>,
    ) -> Result<Option<T>> {
        self.budget().attempt(most, |budget| {
            way(&Reasoner { context: self.context.with_budget(budget), ..self.clone() })
        })
    }

    pub(crate) fn irreducible(&self, id: Id) -> Rc<Irreducible> {
        self.memory.borrow().polys[id].clone()
    }

    /// How many irreducible polynomials it has met.
    pub(crate) fn known(&self) -> usize {
        self.memory.borrow().polys.len()
    }

    /// The number of a primitive irreducible polynomial.
    fn id(&self, poly: &Poly) -> Id {
        let Memory { polys, factors, .. } = &mut *self.memory.borrow_mut();
        if let Some(known) = factors.get(poly) {
            return known[0].0;
        }
        factors.insert(poly.clone(), Rc::new([(polys.len(), 1)]));
        polys.push(Rc::new(Irreducible { poly: poly.clone(), support: poly.support() }));
        polys.len() - 1
    }

    /// The irreducible factors with their multiplicities.
    pub(crate) fn factor_ids(&self, f: &Poly) -> Result<Rc<[(Id, u32)]>> {
        self.budget().spend(100 + 20 * f.len() as u64)?;
        if let Some(known) = self.memory.borrow().factors.get(f) {
            return Ok(known.clone());
        }
        let (terms, degree) = (f.len() as u64, u64::from(f.degree()));
        self.budget().spend(terms * degree * (300 + terms))?;
        let found = f.factor_within(self.budget())?;
        let found: Rc<[(Id, u32)]> = found.iter().map(|(g, power)| (self.id(g), *power)).collect();
        self.memory.borrow_mut().factors.insert(f.clone(), found.clone());
        Ok(found)
    }

    /// The primitive irreducible factors with their multiplicities.
    pub fn factors(&self, f: &Poly) -> Result<Vec<(Poly, u32)>> {
        let own = |&(id, power): &(Id, u32)| (self.irreducible(id).poly.clone(), power);
        Ok(self.factor_ids(f)?.iter().map(own).collect())
    }

    /// The product, whose factors are then known.
    pub fn product(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        let all = dispgb_real::product(f, g, self.budget())?;
        if !f.is_constant() && !g.is_constant() {
            let mut factors = std::collections::BTreeMap::new();
            for own in [f, g] {
                self.factor_ids(own)?
                    .iter()
                    .for_each(|&(id, power)| *factors.entry(id).or_default() += power);
            }
            self.memory
                .borrow_mut()
                .factors
                .insert(all.clone().primitive(), factors.into_iter().collect());
        }
        Ok(all)
    }

    /// The irreducible factors of a projection.
    pub(crate) fn project(&self, variable: usize, what: Projection) -> Result<Rc<[Id]>> {
        self.budget().spend(100)?;
        if let Some(known) = self.memory.borrow().projections.get(&(variable, what)) {
            return Ok(known.clone());
        }
        let (eliminator, poly) = (Eliminator::new(&self.context), |id| self.irreducible(id));
        let factors = match what {
            Projection::Leading(f) => {
                self.context.factors(&leading(&poly(f).poly, variable))?.to_vec()
            }
            Projection::Guards(f) => {
                let f = &poly(f).poly;
                self.budget().spend(resultant_work(f, &f.derivative(variable), variable))?;
                eliminator.guards(f, variable)?
            }
            Projection::Resultant(f, g) => {
                let (f, g) = (&poly(f).poly, &poly(g).poly);
                self.budget().spend(resultant_work(f, g, variable))?;
                eliminator.resultant(f, g, variable)?.to_vec()
            }
        };
        let found: Rc<[Id]> = factors.iter().map(|f| self.id(f)).collect();
        self.memory.borrow_mut().projections.insert((variable, what), found.clone());
        Ok(found)
    }
}

/// The leading coefficient in a variable.
pub fn leading(f: &Poly, variable: usize) -> Poly {
    f.coefficients_in(variable).pop().expect("even zero has a coefficient")
}

/// About the work of a resultant and its factors, from a bound on its terms. It is spent beforehand, so
/// that an attempt never starts one that it cannot afford.
fn resultant_work(f: &Poly, g: &Poly, variable: usize) -> u64 {
    let (m, n) = (u64::from(f.degree_in(variable)), u64::from(g.degree_in(variable)));
    let mut support = [f.support(), g.support()].concat();
    support.sort_unstable();
    support.dedup();
    let degree = |v: usize| n * u64::from(f.degree_in(v)) + m * u64::from(g.degree_in(v));
    let in_box = support
        .iter()
        .filter(|&&v| v != variable)
        .fold(1, |all: u64, &v| all.saturating_mul(degree(v) + 1));
    // The monomials of a degree in some variables, or the products of so many terms.
    let choices = |count: u64, degree: u64| {
        (1..=count.min(degree)).fold(1, |all: u64, k| all.saturating_mul(count.max(degree) + k) / k)
    };
    let total = u64::from(f.degree()) * u64::from(g.degree());
    let products =
        choices(f.len() as u64 - 1, n).saturating_mul(choices(g.len().max(1) as u64 - 1, m));
    let terms = in_box.min(choices(support.len() as u64 - 1, total)).min(products);
    let bits = |f: &Poly| f.coefficients().iter().map(|c| c.bits()).max().unwrap_or(0);
    let words = 1 + (n * bits(f) + m * bits(g)) / 64;
    (terms.saturating_mul((1_000 + 30 * m * n) * words)).min(1 << 56) + 10_000
}
