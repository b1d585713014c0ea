//! The walk over the irreducible varieties of the parameter space.
//!
//! Let G be the basis of I + P in the product order, for a prime P. For each minimal leading power
//! product t, let C(t) be the ideal of the leading coefficients of the elements that lead with t. On
//! V(P) less the V(C(t)) those elements specialize to a Gröbner basis (Kalkbrener 1997), and the
//! walk goes on with the minimal primes of the P + C(t).

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, ParametricRing, Poly, divides};
use dispgb_spec::{Constructible, Strata};
use rustc_hash::{FxHashMap, FxHashSet};

/// What holds on a variety, off its children.
#[derive(Debug)]
pub(crate) struct Stratum {
    /// For each minimal leading power product, ascending, the elements that lead with it. `None`
    /// outside the assumed set.
    pub(crate) heads: Option<Vec<Vec<Poly>>>,
    pub(crate) children: Vec<PrimeIdeal>,
}

pub(crate) type Map = FxHashMap<PrimeIdeal, Arc<Stratum>>;

/// The strata found so far, and the number of those that are known to be still to do.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    pub(crate) strata: Map,
    pub(crate) waiting: usize,
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A system without inequations, with grevlex on its parameters.
pub(crate) struct Walk<'a> {
    pub(crate) ring: &'a ParametricRing,
    pub(crate) equations: &'a [Poly],
    pub(crate) assumed: &'a Constructible,
    pub(crate) journal: &'a Mutex<Journal>,
    /// Leave each variety to the first branch that reaches it, as [`crate::disjoint`] does.
    pub(crate) prune: bool,
}

struct Visit {
    prime: PrimeIdeal,
    /// The basis at the variety that led here.
    parent: Option<Ideal>,
    /// Varieties that earlier branches take care of.
    taken: Vec<PrimeIdeal>,
}

impl Walk<'_> {
    /// Visits every variety that the journal lacks, and returns all the strata.
    pub(crate) fn run(&self, context: &Context) -> Result<Map> {
        let seen = Mutex::new(FxHashSet::default());
        let root = Visit {
            prime: PrimeIdeal::zero(self.ring.parameters()),
            parent: None,
            taken: Vec::new(),
        };
        lock(self.journal).waiting = 1;
        context.budget().explore(vec![root], |visit| {
            let known = lock(self.journal).strata.get(&visit.prime).cloned();
            let (stratum, parent) = match known {
                Some(stratum) => (stratum, None),
                None => self.examine(&visit, context)?,
            };
            let (mut next, mut taken) = (Vec::new(), visit.taken);
            for child in &stratum.children {
                if !child.lies_in_any(&taken, context)? && lock(&seen).insert(child.clone()) {
                    next.push(Visit {
                        prime: child.clone(),
                        parent: parent.clone(),
                        taken: taken.clone(),
                    });
                    taken.extend(self.prune.then(|| child.clone()));
                }
            }
            let mut journal = lock(self.journal);
            journal.strata.insert(visit.prime, stratum);
            journal.waiting = journal.waiting + next.len() - 1;
            Ok(next)
        })?;
        Ok(lock(self.journal).strata.clone())
    }

    fn examine(&self, visit: &Visit, context: &Context) -> Result<(Arc<Stratum>, Option<Ideal>)> {
        let prime = &visit.prime;
        let _span = tracing::info_span!(
            "variety",
            dimension = prime.dimension(),
            generators = prime.generators().len()
        )
        .entered();
        let mut children = self.assumed.boundary(prime, context)?;
        if !self.assumed.holds(prime, context)? {
            return Ok((Arc::new(Stratum { heads: None, children }), visit.parent.clone()));
        }
        let ideal = tracing::debug_span!("basis").in_scope(|| self.basis(visit, context))?;
        let heads = self.heads(&ideal, prime, context)?;
        let mut degenerate = Vec::new();
        for members in &heads {
            let head = self.ring.lpp(&members[0]);
            let coefficients =
                ideal.basis().leading_coefficients(self.ring, &head, context.budget())?;
            degenerate.extend((!coefficients.is_unit()).then(|| Ideal::from(coefficients)));
        }
        let primes = tracing::debug_span!("primes")
            .in_scope(|| Ideal::components_of_union(&degenerate, context))?;
        children = if children.is_empty() {
            primes
        } else {
            PrimeIdeal::minimal([children, primes].concat(), context)?
        };
        Ok((Arc::new(Stratum { heads: Some(heads), children }), Some(ideal)))
    }

    /// The basis of I + P.
    fn basis(&self, visit: &Visit, context: &Context) -> Result<Ideal> {
        let n = self.ring.unknowns().variables();
        let prime = Ideal::from(visit.prime.basis().embed(
            self.ring.full(),
            |v| v + n,
            context.budget(),
        )?);
        // On a linear variety the equations have fewer parameters, and are quicker to start from.
        let parent = visit.parent.iter().filter(|_| !visit.prime.is_coordinate_graph());
        let inherited = parent.flat_map(Ideal::generators);
        prime.extend_with_hints(self.equations.to_vec(), inherited.cloned(), context)
    }

    fn heads(
        &self,
        ideal: &Ideal,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Vec<Vec<Poly>>> {
        let mut heads: Vec<(Exponents, Vec<Poly>)> = Vec::new();
        let mut forms = prime.basis().normal_forms();
        for g in ideal.generators() {
            if let Some(condition) = self.ring.to_parameters(g)
                && (prime.generators().contains(&condition)
                    || forms.vanishes(&condition, context.budget())?)
            {
                continue;
            }
            let head = self.ring.lpp(g);
            match heads.iter_mut().find(|(earlier, _)| divides(earlier, &head)) {
                Some((earlier, members)) if *earlier == head => members.push(g.clone()),
                Some(_) => {}
                None => heads.push((head, vec![g.clone()])),
            }
        }
        Ok(heads.into_iter().map(|(_, members)| members).collect())
    }
}
