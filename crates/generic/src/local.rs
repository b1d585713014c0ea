//! The basis on an open part of a variety, by whichever engine needs less work.
//!
//! The product order is unbeaten on small systems, and names few varieties in vain, but it pays for all
//! that happens at special values. So it starts first, and may still win for a while after the function
//! field has finished with needless exceptions. Where those are not visited and the variety is linear, the
//! function field is mostly the quicker, and goes first on all but the smallest systems.

use std::sync::Arc;

use dispgb_groebner::{Budget, GroebnerBasis, Leader, Result};
use dispgb_poly::{ParametricRing, Poly, divides};
use dispgb_runtime::Contender;

use crate::basis::{GenericBasis, Strategy};

const MILLISECOND: u64 = 1_000_000;

/// The work that the product order gets before the function field goes first.
const FIRST_TRY_WORK: u64 = 40_000;

/// How a basis on a variety is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// By the one that needs less work.
    #[default]
    Either,
    /// From the basis over Q in the product order (Kalkbrener 1997).
    ProductOrder,
    /// Over the function field of the variety.
    FunctionField,
}

/// A proper subvariety on which a [`LocalBasis`] may fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exception {
    /// That of an ideal that contains the variety's own.
    Ideal(GroebnerBasis),
    /// Where these polynomials vanish on the variety.
    Cut(Vec<Poly>),
}

impl Exception {
    /// Polynomials that cut it out of the variety.
    pub fn generators(&self) -> &[Poly] {
        match self {
            Exception::Ideal(basis) => basis.elements(),
            Exception::Cut(polys) => polys,
        }
    }
}

/// A minimal Gröbner basis at each point of a variety that lies in none of the exceptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalBasis {
    /// For each leading power product, ascending, polynomials that lead with it, reduced modulo the
    /// variety's ideal. At each point one of them keeps its leading term, and any such will do.
    pub heads: Vec<Vec<Poly>>,
    /// Where that may fail.
    pub exceptions: Vec<Exception>,
    /// Whether the heads are combinations of the equations and the variety's ideal.
    pub is_faithful: bool,
}

/// Is told of a basis that is right, but may yet lose to a better one.
pub type Preview = Arc<dyn Fn(&LocalBasis) + Send + Sync>;

/// What is asked of [`LocalBasis::find`].
#[derive(Clone, Default)]
pub struct Request {
    /// The engine.
    pub engine: Engine,
    /// Whether the result must be the same in every run, and not only right.
    pub is_reproducible: bool,
    /// Whether the exceptions will not be visited, so that needless ones cost nothing.
    pub is_last: bool,
    /// Whether the product order lost on a variety around this one.
    pub is_heavy: bool,
    /// Combinations of the equations and the variety's ideal, which may shorten the way.
    pub hints: Vec<Poly>,
    /// A basis from an earlier run, which stands in for the function field.
    pub known: Option<LocalBasis>,
    /// Who wants to hear of a first basis.
    pub preview: Option<Preview>,
}

impl LocalBasis {
    /// The basis of `equations` on the variety of `prime`, which must be a prime ideal.
    pub fn find(
        ring: &ParametricRing,
        prime: &GroebnerBasis,
        equations: &Arc<[Poly]>,
        request: &Request,
        budget: &Budget,
    ) -> Result<LocalBasis> {
        let task = Arc::new(Task {
            ring: ring.clone(),
            prime: prime.clone(),
            equations: equations.clone(),
            request: request.clone(),
        });
        match request.engine {
            Engine::ProductOrder => return task.in_product_order(budget),
            Engine::FunctionField => {
                return over_field(ring, prime, equations, Strategy::First, budget);
            }
            Engine::Either => {}
        }
        let contender = |strategy: Option<Strategy>, handicap: u64, cost: u64| {
            let task = task.clone();
            let way = move |budget: &Budget| match strategy {
                Some(strategy) => task.over_field(strategy, budget),
                None => task.in_product_order(budget).map(|basis| {
                    let tails = basis.tails(&task.ring);
                    (basis, tails)
                }),
            };
            Contender { handicap, cost, way: Box::new(way) }
        };
        let second = |handicap: u64, cost: u64| {
            contender(Some(Strategy::Second), 5 * handicap + 100 * MILLISECOND, 4 * cost)
        };
        let in_product_order = |budget: &Budget| task.in_product_order(budget);
        let is_flat = prime.elements().iter().all(|g| g.degree() == 1);
        if request.is_last && is_flat {
            if let Some(basis) = budget.attempt(FIRST_TRY_WORK, in_product_order)? {
                return Ok(basis);
            }
            let first = |budget: &Budget| Ok(task.over_field(Strategy::First, budget)?.0);
            let others = vec![contender(None, 2 * MILLISECOND, 3), second(0, 1)];
            return budget.contest(request.is_reproducible, first, others);
        }
        let (handicap, cost) = match (request.is_last || request.is_heavy, is_flat) {
            (true, _) => (MILLISECOND / 2, 1),
            (false, true) => (10 * MILLISECOND, 1),
            (false, false) => (50 * MILLISECOND, 2),
        };
        let others = vec![contender(Some(Strategy::First), handicap, cost), second(handicap, cost)];
        budget.contest(request.is_reproducible, in_product_order, others)
    }

    /// A guess at the work that needless exceptions will cost. On a linear variety those that divide a
    /// leading coefficient are needed.
    fn waste(&self, ring: &ParametricRing, prime: &GroebnerBasis) -> u64 {
        let is_curved = prime.elements().iter().any(|g| g.degree() > 1);
        let leading: Vec<Poly> = self.heads.iter().map(|members| ring.lc(&members[0])).collect();
        let is_needed = |f: &Poly| !is_curved && leading.iter().any(|c| c.div_exact(f).is_some());
        let doubtful =
            self.exceptions.iter().filter_map(|e| e.generators().last()).filter(|f| !is_needed(f));
        let size: u64 = doubtful.map(|f| u64::from(f.degree()).pow(2) * f.len() as u64).sum();
        size.saturating_mul(MILLISECOND / 10).min(4000 * MILLISECOND)
    }

    /// A guess at the work of reducing the tails, which the product order leaves undone.
    fn tails(&self, ring: &ParametricRing) -> u64 {
        let leading: Vec<_> = self.heads.iter().map(|members| ring.lpp(&members[0])).collect();
        let work = |f: &Poly| {
            let tail = ring.coefficients(f).skip(1);
            let steps = tail.filter(|(m, _)| leading.iter().any(|head| divides(head, m))).count();
            500 * steps as u64 * f.len() as u64
        };
        self.heads.iter().map(|members| work(&members[0])).sum()
    }
}

/// The arguments of [`LocalBasis::find`], which the engines share across threads.
struct Task {
    ring: ParametricRing,
    prime: GroebnerBasis,
    equations: Arc<[Poly]>,
    request: Request,
}

impl Task {
    fn in_product_order(&self, budget: &Budget) -> Result<LocalBasis> {
        let Task { ring, prime, equations, request } = self;
        let leaders = if request.is_reproducible { Leader::all } else { Leader::sufficient };
        Ok(LocalBasis::from(leaders(ring, prime, equations, &request.hints, budget)?))
    }

    /// The basis, and the work that its needless exceptions will cost.
    fn over_field(&self, strategy: Strategy, budget: &Budget) -> Result<(LocalBasis, u64)> {
        let Task { ring, prime, equations, request } = self;
        let find = || over_field(ring, prime, equations, strategy, budget);
        let basis = request.known.clone().map_or_else(find, Ok)?;
        let waste = if request.is_last { 0 } else { basis.waste(ring, prime) };
        request.preview.iter().for_each(|preview| preview(&basis));
        Ok((basis, waste))
    }
}

impl From<Vec<Leader>> for LocalBasis {
    fn from(leaders: Vec<Leader>) -> LocalBasis {
        let (mut heads, mut exceptions) = (Vec::new(), Vec::new());
        for Leader { members, coefficients, .. } in leaders {
            heads.push(members);
            exceptions.extend((!coefficients.is_unit()).then_some(Exception::Ideal(coefficients)));
        }
        LocalBasis { heads, exceptions, is_faithful: true }
    }
}

fn over_field(
    ring: &ParametricRing,
    prime: &GroebnerBasis,
    equations: &[Poly],
    strategy: Strategy,
    budget: &Budget,
) -> Result<LocalBasis> {
    let n = ring.unknowns().variables();
    let lifted = prime.embed(ring.full(), |v| v + n, budget)?;
    let mut forms = lifted.normal_forms();
    let mut reduced = |polys: &[Poly]| -> Result<Vec<Poly>> {
        polys.iter().map(|f| forms.primitive(f, budget)).collect()
    };
    let found = GenericBasis::by(strategy, ring, prime, &reduced(equations)?, budget)?;
    let heads = reduced(&found.elements)?.into_iter().map(|g| vec![g]).collect();
    let mut forms = prime.normal_forms();
    let cut = |f: &Poly| Ok(Exception::Cut(vec![forms.primitive(f, budget)?]));
    let exceptions = found.exceptional.iter().map(cut).collect::<Result<_>>()?;
    Ok(LocalBasis { heads, exceptions, is_faithful: false })
}
