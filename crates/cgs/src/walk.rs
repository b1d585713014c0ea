//! The walk over the irreducible varieties of the parameter space.
//!
//! For a prime P, a [`LocalBasis`] holds on V(P) off some proper subvarieties, and the walk goes on with
//! their minimal primes. Large varieties go first, since their cases are of the most use.

use std::sync::{Arc, Mutex};

use dispgb_generic::{Engine, Exception, LocalBasis, Request};
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Constructible, Strata};
use rustc_hash::FxHashSet;

use crate::dispatch;
use crate::journal::{Choice, Journal, Map, Stratum, lock};

/// A system without inequations, with grevlex on its parameters.
pub(crate) struct Walk<'a> {
    pub(crate) ring: &'a ParametricRing,
    pub(crate) equations: Arc<[Poly]>,
    pub(crate) assumed: &'a Constructible,
    pub(crate) journal: &'a Arc<Mutex<Journal>>,
    pub(crate) engine: Engine,
    pub(crate) extent: Extent,
    /// Is told of each stratum, before and after its exceptions are decomposed.
    pub(crate) on_stratum: &'a (dyn Fn(&PrimeIdeal, &Stratum, &Context) -> Result<()> + Sync),
}

/// Which varieties are visited. Unless all are, the answer shows the walk's own strata, which must
/// then be the same in every run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    All,
    /// Each variety is left to the first branch that reaches it, as in [`crate::disjoint`].
    Pruned,
    /// Those of at most this codimension in the assumed set.
    Within(usize),
}

struct Visit {
    prime: PrimeIdeal,
    /// What holds on the variety that led here.
    parent: Option<Arc<Stratum>>,
    /// Varieties that earlier branches take care of.
    taken: Vec<PrimeIdeal>,
}

/// Up to this many terms, exceptions are decomposed even where they are not visited.
const SMALL: usize = 40;

impl Walk<'_> {
    /// Visits every variety that the journal lacks, and returns the strata of all that it reached.
    pub(crate) fn run(&self, context: &Context) -> Result<Map> {
        let (seen, reached) = (Mutex::new(FxHashSet::default()), Mutex::new(Map::default()));
        let root = PrimeIdeal::zero(self.ring.parameters());
        let root = Visit { prime: root, parent: None, taken: Vec::new() };
        lock(self.journal).waiting = 1;
        let rank = |visit: &Visit| usize::MAX - visit.prime.dimension().unwrap_or(0);
        context.budget().explore_by_rank(vec![root], rank, |visit, budget| {
            let stratum =
                self.step(&visit.prime, visit.parent.as_deref(), &context.with_budget(budget))?;
            let (mut next, mut taken) = (Vec::new(), visit.taken.clone());
            for child in &stratum.children {
                if !child.lies_in_any(&taken, context)?
                    && self.reaches(child, context)?
                    && lock(&seen).insert(child.clone())
                {
                    let parent = Some(stratum.clone());
                    next.push(Visit { prime: child.clone(), parent, taken: taken.clone() });
                    taken.extend((self.extent == Extent::Pruned).then(|| child.clone()));
                }
            }
            lock(&reached).insert(visit.prime.clone(), stratum);
            let mut journal = lock(self.journal);
            journal.waiting = journal.waiting + next.len() - 1;
            Ok(next)
        })?;
        Ok(std::mem::take(&mut lock(&reached)))
    }

    /// How many more codimensions the walk goes down from a variety; `None` if that lies too deep.
    fn depth_left(&self, prime: &PrimeIdeal, context: &Context) -> Result<Option<usize>> {
        let Extent::Within(most) = self.extent else { return Ok(Some(usize::MAX)) };
        // The largest components come first.
        for root in self.assumed.roots() {
            if prime.lies_in(root.prime(), context)? {
                let [outer, own] = [root.prime(), prime].map(|p| p.dimension().unwrap_or(0));
                return Ok(most.checked_sub(outer - own));
            }
        }
        Ok(Some(most))
    }

    /// What lies outside the assumed set costs no basis, and so is never left open.
    fn reaches(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        Ok(self.depth_left(prime, context)?.is_some() || !self.assumed.holds(prime, context)?)
    }

    /// The stratum of one variety, which lies in that of `parent`. Each stage goes into the journal.
    pub(crate) fn step(
        &self,
        prime: &PrimeIdeal,
        parent: Option<&Stratum>,
        context: &Context,
    ) -> Result<Arc<Stratum>> {
        let _span = tracing::info_span!(
            "variety",
            dimension = prime.dimension(),
            generators = prime.generators().len()
        )
        .entered();
        let is_last = self.depth_left(prime, context)? == Some(0);
        let record = |stratum: Stratum| {
            let stratum = Arc::new(stratum);
            lock(self.journal).strata.insert(prime.clone(), stratum.clone());
            stratum
        };
        let choice = match self.extent {
            Extent::Within(_) if is_last => Choice::Last,
            Extent::Within(_) => Choice::Inner,
            _ => Choice::Any,
        };
        // The function field wins more easily on the last level, so only its wins are in doubt below.
        let is_chosen = |known: &Stratum| match (known.choice, choice) {
            // A pruned walk shows its strata, and there the parent has a say in the choice.
            (Choice::Last | Choice::Inner, _)
                if self.extent == Extent::Pruned && parent.is_some() =>
            {
                false
            }
            (Choice::Last, Choice::Inner | Choice::Any) => known.is_faithful,
            (Choice::Inner, Choice::Any) => true,
            (own, wanted) => own == wanted || known.heads.is_none(),
        };
        let known = lock(self.journal).strata.get(prime).cloned();
        let stratum = match known {
            Some(known) if is_chosen(&known) => match (known.choice, choice) {
                (Choice::Last, Choice::Inner) => {
                    record(Stratum { choice, ..Stratum::clone(&known) })
                }
                _ => known,
            },
            known => record(self.examine(prime, parent, known.as_deref(), choice, context)?),
        };
        (self.on_stratum)(prime, &stratum, context)?;
        let is_cheap = |exception: &Exception| {
            let polys = exception.generators();
            let terms = polys.iter().chain(prime.generators()).map(Poly::len).sum::<usize>();
            let curved = polys.iter().filter(|f| f.degree() > 1).count();
            terms <= SMALL || (prime.is_coordinate_graph() && curved <= 1)
        };
        let (due, left): (Vec<Exception>, _) =
            stratum.exceptions.iter().cloned().partition(|e| !is_last || is_cheap(e));
        if due.is_empty() {
            return Ok(stratum);
        }
        let _span = tracing::debug_span!("primes").entered();
        let primes = components(prime, &due, context)?;
        let children = if stratum.children.is_empty() {
            primes
        } else {
            PrimeIdeal::minimal([&stratum.children[..], &primes].concat(), context)?
        };
        let mut decomposed = Stratum { children, exceptions: left, ..Stratum::clone(&stratum) };
        if decomposed.reduced.get().is_some_and(|reduced| !reduced.poles.is_empty()) {
            decomposed.reduced.take();
        }
        let decomposed = record(decomposed);
        (self.on_stratum)(prime, &decomposed, context)?;
        Ok(decomposed)
    }

    fn examine(
        &self,
        prime: &PrimeIdeal,
        parent: Option<&Stratum>,
        known: Option<&Stratum>,
        choice: Choice,
        context: &Context,
    ) -> Result<Stratum> {
        let children = self.assumed.boundary(prime, context)?;
        if !self.assumed.holds(prime, context)? {
            return Ok(Stratum::outside(children));
        }
        let _span = tracing::debug_span!("basis").entered();
        let (journal, key, boundary) = (self.journal.clone(), prime.clone(), children.clone());
        let preview = move |basis: &LocalBasis| {
            let stratum = Stratum::new(basis.clone(), boundary.clone());
            lock(&journal).strata.entry(key.clone()).or_insert_with(|| Arc::new(stratum));
        };
        // On a linear variety the equations have fewer parameters, and are quicker to start from. Within
        // a codimension, which parent comes first is left to chance.
        let is_hint = |parent: &&Stratum| {
            parent.is_faithful
                && !prime.is_coordinate_graph()
                && !matches!(self.extent, Extent::Within(_))
        };
        let mut request = Request {
            engine: self.engine,
            is_reproducible: self.extent != Extent::All,
            is_heavy: parent.is_some_and(|parent| !parent.is_faithful)
                && !matches!(self.extent, Extent::Within(_)),
            is_last: choice == Choice::Last,
            known: known.filter(|_| self.extent == Extent::All).and_then(Stratum::to_basis),
            hints: parent
                .filter(is_hint)
                .and_then(|p| p.heads.as_deref())
                .unwrap_or_default()
                .concat(),
            preview: Some(Arc::new(preview)),
        };
        let mut equations = self.equations.clone();
        if context.has_backend() {
            let conditions = prime.generators().iter().map(|g| self.ring.lift(g));
            let all = conditions.chain(equations.iter().cloned());
            equations = Ideal::new(self.ring.full(), all, context)?.generators().into();
            (request.engine, request.hints) = (Engine::ProductOrder, Vec::new());
        }
        let sent = dispatch::basis(self.ring, prime, &equations, &request, context);
        let basis = sent.unwrap_or_else(|| {
            LocalBasis::find(self.ring, prime.basis(), &equations, &request, context.budget())
        })?;
        Ok(Stratum { choice, ..Stratum::new(basis, children) })
    }
}

/// The minimal primes of the union of some exceptions on a variety.
pub(crate) fn components(
    prime: &PrimeIdeal,
    exceptions: &[Exception],
    context: &Context,
) -> Result<Vec<PrimeIdeal>> {
    if let Some(found) = dispatch::primes(prime, exceptions, context) {
        return found;
    }
    let ideal = |exception: &Exception| match exception {
        Exception::Ideal(basis) => Ok(Ideal::from(basis.clone())),
        Exception::Cut(polys) => prime.extend(polys.iter().cloned(), context),
    };
    Ideal::components_of_union(&exceptions.iter().map(ideal).collect::<Result<Vec<_>>>()?, context)
}
