//! What the computations on one problem share: the budget, the back end and remembered results.

use std::any::Any;
use std::fmt;
use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dispgb_groebner::{Budget, Result};
use dispgb_poly::{Poly, Ring};
use rustc_hash::FxHashMap;

use crate::workers::Workers;

/// The three computations that all others are built on. Results are trusted to be exact.
pub trait Backend: Send + Sync {
    /// A Gröbner basis in the ring's order, not necessarily reduced.
    fn groebner_basis(
        &self,
        ring: &Ring,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Poly>>;

    /// Generators of the radical.
    fn radical(&self, ring: &Ring, generators: &[Poly], budget: &Budget) -> Result<Vec<Poly>>;

    /// Generators of each minimal prime over Q; no list at all for the whole ring.
    fn minimal_primes(
        &self,
        ring: &Ring,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Vec<Poly>>>;
}

/// The budget, the back end and the remembered results of a computation. Clones share all three.
///
/// What is remembered lives as long as the context, and does not tell apart rings that differ only
/// in their names. Use one context for one problem.
#[derive(Clone, Default)]
pub struct Context {
    budget: Budget,
    pub(crate) backend: Option<Arc<dyn Backend>>,
    pub(crate) memory: Arc<Memory>,
    workers: Option<Arc<dyn Workers>>,
}

#[derive(Default)]
pub(crate) struct Memory {
    factors: Memo<Poly, Arc<[Poly]>>,
    pub(crate) splits: Shelf,
    pub(crate) inclusions: Shelf,
}

/// The place of one [`Memo`], whose types only its user knows.
#[derive(Default)]
pub(crate) struct Shelf(OnceLock<Box<dyn Any + Send + Sync>>);

impl Shelf {
    pub(crate) fn memo<K: Send + 'static, V: Send + 'static>(&self) -> &Memo<K, V> {
        let memo = self.0.get_or_init(|| Box::new(Memo::<K, V>::default()));
        memo.downcast_ref().expect("a shelf has one user")
    }
}

impl Context {
    /// A context with this budget and the native algorithms.
    pub fn new(budget: Budget) -> Context {
        Context { budget, ..Context::default() }
    }

    /// Sends Gröbner bases, radicals and minimal primes to another back end.
    pub fn with_backend(self, backend: Arc<dyn Backend>) -> Context {
        Context { backend: Some(backend), ..self }
    }

    /// The context with another budget, and the same back end and remembered results.
    pub fn with_budget(&self, budget: &Budget) -> Context {
        Context {
            budget: budget.clone(),
            backend: self.backend.clone(),
            memory: self.memory.clone(),
            workers: self.workers.clone(),
        }
    }

    /// Sends the heavy steps of discussions to workers, up to `at_once` of them at a time. No answer
    /// depends on it.
    pub fn with_workers(self, workers: Arc<dyn Workers>, at_once: usize) -> Context {
        Context {
            budget: self.budget.with_waiting_threads(at_once),
            workers: Some(workers),
            ..self
        }
    }

    /// The same context, doing all work itself.
    pub fn without_workers(self) -> Context {
        Context { workers: None, ..self }
    }

    /// The workers, if there are any.
    pub fn workers(&self) -> Option<&dyn Workers> {
        self.workers.as_deref()
    }

    /// Whether another back end is set.
    pub fn has_backend(&self) -> bool {
        self.backend.is_some()
    }

    /// The budget.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The distinct irreducible factors of `f`, primitive and ascending. They are remembered.
    pub fn factors(&self, f: &Poly) -> Result<Arc<[Poly]>> {
        let factor =
            || Ok(f.factor_within(&self.budget)?.into_iter().map(|(factor, _)| factor).collect());
        if f.len() == 1 || f.degree() <= 1 {
            return factor();
        }
        self.memory.factors.get_or_compute(f, factor)
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("budget", &self.budget).finish_non_exhaustive()
    }
}

/// Results by argument. Two threads may compute the same one; they get the same value.
pub(crate) struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Memo<K, V> {
        Memo(Mutex::default())
    }
}

impl<K: Clone + Eq + Hash, V: Clone> Memo<K, V> {
    pub(crate) fn get_or_compute(&self, key: &K, compute: impl FnOnce() -> Result<V>) -> Result<V> {
        let known = self.0.lock().unwrap_or_else(PoisonError::into_inner).get(key).cloned();
        if let Some(value) = known {
            return Ok(value);
        }
        let value = compute()?;
        self.insert(key.clone(), value.clone());
        Ok(value)
    }

    pub(crate) fn insert(&self, key: K, value: V) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(key, value);
    }
}
