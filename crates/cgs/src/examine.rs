//! What a discussion does with one variety.
//!
//! For a prime P, a [`LocalBasis`] holds on V(P) off some proper subvarieties, and the walk goes on with
//! their minimal primes.

use std::sync::Arc;

use dispgb_generic::{Engine, Exception, LocalBasis, Request};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Constructible, Strata};
use dispgb_walk::{Choice, Extent, Journal, steps};

use crate::local_case::{LocalCase, Map};

/// A system without inequations, with grevlex on its parameters.
pub(crate) struct Examiner<'a> {
    pub(crate) ring: &'a ParametricRing,
    pub(crate) equations: Arc<[Poly]>,
    pub(crate) assumed: &'a Constructible,
    pub(crate) journal: &'a Arc<Journal<LocalCase>>,
    pub(crate) engine: Engine,
    /// Unless all varieties are visited, the answer shows the walk's own strata, which must then be the
    /// same in every run.
    pub(crate) extent: Extent<'a>,
    /// Is told of each stratum, before and after its exceptions are decomposed.
    pub(crate) on_stratum: &'a (dyn Fn(&PrimeIdeal, &LocalCase, &Context) -> Result<()> + Sync),
}

/// Up to this many terms, exceptions are decomposed even where they are not visited.
const ALWAYS_DECOMPOSED_TERMS: usize = 40;

impl Examiner<'_> {
    /// Visits every variety that the journal lacks, and returns the strata of all that it reached.
    pub(crate) fn run(&self, context: &Context) -> Result<Map> {
        let root = PrimeIdeal::zero(self.ring.parameters());
        self.journal.walk(
            root,
            self.extent,
            context,
            |prime, parents: &[Arc<LocalCase>], context| {
                let stratum = self.step(prime, parents.first().map(|own| &**own), context)?;
                Ok((stratum.clone(), stratum))
            },
        )
    }

    /// The stratum of one variety, which lies in that of `parent`. Each stage goes into the journal.
    pub(crate) fn step(
        &self,
        prime: &PrimeIdeal,
        parent: Option<&LocalCase>,
        context: &Context,
    ) -> Result<Arc<LocalCase>> {
        let _span = tracing::info_span!(
            "variety",
            dimension = prime.dimension(),
            generators = prime.generators().len()
        )
        .entered();
        let is_last = self.extent.depth_left(prime, context)? == Some(0);
        let record = |stratum: LocalCase| {
            let stratum = Arc::new(stratum);
            self.journal.findings().insert(prime.clone(), stratum.clone());
            stratum
        };
        let choice = match self.extent {
            Extent::Within(..) if is_last => Choice::Last,
            Extent::Within(..) => Choice::Inner,
            _ => Choice::Any,
        };
        // The function field wins more easily on the last level, so only its wins are in doubt below.
        let is_chosen = |known: &LocalCase| match (known.choice, choice) {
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
        let known = self.journal.findings().get(prime).cloned();
        let stratum = match known {
            Some(known) if is_chosen(&known) => match (known.choice, choice) {
                (Choice::Last, Choice::Inner) => {
                    record(LocalCase { choice, ..LocalCase::clone(&known) })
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
            terms <= ALWAYS_DECOMPOSED_TERMS || (prime.is_coordinate_graph() && curved <= 1)
        };
        let (due, left): (Vec<Exception>, _) =
            stratum.exceptions.iter().cloned().partition(|e| !is_last || is_cheap(e));
        if due.is_empty() {
            return Ok(stratum);
        }
        let primes = steps::components(prime, &due, context)?;
        let children = if stratum.children.is_empty() {
            primes
        } else {
            PrimeIdeal::minimal([&stratum.children[..], &primes].concat(), context)?
        };
        let mut decomposed = LocalCase { children, exceptions: left, ..LocalCase::clone(&stratum) };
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
        parent: Option<&LocalCase>,
        known: Option<&LocalCase>,
        choice: Choice,
        context: &Context,
    ) -> Result<LocalCase> {
        let children = self.assumed.boundary(prime, context)?;
        if !self.assumed.holds(prime, context)? {
            return Ok(LocalCase::new(None, children, Choice::Any));
        }
        let (journal, key, boundary) = (self.journal.clone(), prime.clone(), children.clone());
        let preview = move |basis: &LocalBasis| {
            let stratum = LocalCase::new(Some(basis.clone()), boundary.clone(), Choice::Preview);
            journal.findings().entry(key.clone()).or_insert_with(|| Arc::new(stratum));
        };
        // On a linear variety the equations have fewer parameters, and are quicker to start from. Within
        // a codimension, which parent comes first is left to chance.
        let is_hint = |parent: &&LocalCase| {
            parent.is_faithful
                && !prime.is_coordinate_graph()
                && !matches!(self.extent, Extent::Within(..))
        };
        let request = Request {
            engine: self.engine,
            is_reproducible: self.extent != Extent::All,
            is_heavy: parent.is_some_and(|parent| !parent.is_faithful)
                && !matches!(self.extent, Extent::Within(..)),
            is_last: choice == Choice::Last,
            known: known.filter(|_| self.extent == Extent::All).and_then(LocalCase::to_basis),
            hints: parent
                .filter(is_hint)
                .and_then(|p| p.heads.as_deref())
                .unwrap_or_default()
                .concat(),
            preview: Some(Arc::new(preview)),
        };
        let basis = steps::basis(self.ring, prime, self.equations.clone(), request, context)?;
        Ok(LocalCase::new(Some(basis), children, choice))
    }
}
