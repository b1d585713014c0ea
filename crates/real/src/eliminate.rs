//! The irreducible factors of resultants and discriminants, each computed once.

use std::sync::{Arc, Mutex, PoisonError};

use dispgb_ideal::{Budget, Context, Result};
use dispgb_poly::Poly;
use rustc_hash::FxHashMap;

use dispgb_matrix::modular;

/// By the number of variables, the work of a remainder sequence from which on interpolation is tried.
const DENSE: [usize; 6] = [usize::MAX, usize::MAX, 1_000, 2_000, 20_000, 400_000];

/// A variable, a polynomial, and a second one unless the discriminant is meant.
type Key = (usize, Poly, Option<Poly>);

/// Eliminates variables, and remembers what it found. The decompositions of one problem share much.
#[derive(Debug)]
pub struct Eliminator<'a> {
    context: &'a Context,
    known: Mutex<FxHashMap<Key, Arc<[Poly]>>>,
}

impl<'a> Eliminator<'a> {
    /// One that knows nothing yet.
    pub fn new(context: &'a Context) -> Eliminator<'a> {
        Eliminator { context, known: Mutex::default() }
    }

    /// The context that it computes in.
    pub fn context(&self) -> &'a Context {
        self.context
    }

    pub(crate) fn budget(&self) -> &'a Budget {
        self.context.budget()
    }

    /// The factors of the resultant of two polynomials without a common factor.
    pub fn resultant(&self, f: &Poly, g: &Poly, variable: usize) -> Result<Arc<[Poly]>> {
        self.factors((variable, f.min(g).clone(), Some(f.max(g).clone())))
    }

    /// The factors of the leading coefficient and of the discriminant of a square-free polynomial. Where
    /// none vanishes, its roots in the variable stay finite and apart.
    pub fn guards(&self, f: &Poly, variable: usize) -> Result<Vec<Poly>> {
        let mut all = self.leading(f, variable)?.to_vec();
        all.extend_from_slice(&self.factors((variable, f.clone(), None))?);
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    /// The factors of the leading coefficient.
    pub(crate) fn leading(&self, f: &Poly, variable: usize) -> Result<Arc<[Poly]>> {
        self.context.factors(&f.coefficients_in(variable).pop().unwrap_or_else(|| f.ring().one()))
    }

    /// The resultant, or the discriminant up to factors of the leading coefficient. FLINT's remainder
    /// sequences are quicker than interpolation only where they are short, or the polynomials are sparse.
    fn eliminate(&self, f: &Poly, g: Option<&Poly>, variable: usize) -> Result<Poly> {
        let (budget, n) = (self.budget(), f.degree_in(variable));
        let steps = g.map_or(n.saturating_sub(1), |g| g.degree_in(variable).min(n));
        let mut support = [f.support(), g.map(Poly::support).unwrap_or_default()].concat();
        support.sort_unstable();
        support.dedup();
        let terms = f.len() * g.unwrap_or(f).len() * (steps as usize).saturating_sub(1).pow(2);
        if DENSE.get(support.len()).is_some_and(|&least| terms >= least) {
            let found = match g {
                Some(g) => modular::resultant(f, g, variable, budget)?,
                None => {
                    let slope = f.derivative(variable);
                    let rest = &f.scaled(&i64::from(n).into())
                        - &slope.times(&f.ring().variable(variable))?;
                    modular::resultant(&slope, &rest, variable, budget)?
                }
            };
            if let Some(found) = found {
                return Ok(found);
            }
        }
        Ok(match g {
            Some(g) => f.resultant(g, variable, budget)?,
            None => f.discriminant(variable, budget)?,
        })
    }

    fn factors(&self, key: Key) -> Result<Arc<[Poly]>> {
        let (variable, f, g) = &key;
        if f.support() == [*variable] && g.as_ref().is_none_or(|g| g.support() == [*variable]) {
            return Ok(Arc::default());
        }
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(&key) {
            return Ok(found.clone());
        }
        let degrees = (f.degree(), g.as_ref().map(Poly::degree));
        let whole = tracing::trace_span!("resultant", ?degrees)
            .in_scope(|| self.eliminate(f, g.as_ref(), *variable))?;
        let found = tracing::trace_span!("factor", degree = whole.degree(), terms = whole.len())
            .in_scope(|| self.context.factors(&whole))?;
        known().insert(key, found.clone());
        Ok(found)
    }
}
