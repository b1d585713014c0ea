//! The elimination of one query: the race of the strategies, and the answer.

use std::sync::Arc;

use dispgb_formula::{Formula, Quantifier, Query};
use dispgb_ideal::{Budget, Context, Order, Result, Ring};
use dispgb_poly::Poly;
use dispgb_real::RealAlgebraic;
use dispgb_runtime::Contender;
use dispgb_semialgebraic::{Ends, Reasoner, Scope};

use crate::complex;
use crate::eliminator::Eliminator;
use crate::knowledge::Knowledge;
use crate::place::Place;
use crate::strategy::{STRATEGIES, Strategy};
use crate::witness::{Step, witness};

/// The answer to a [`Query`]. Its formulas have only signs of polynomials in the free variables, and need
/// hold only within the assumptions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Eliminated {
    /// An equivalent formula, unless the work was stopped. The polynomial of an inequality may be a product.
    pub condition: Option<Formula>,
    /// Whether the variables range over the complex numbers.
    pub is_complex: bool,
    /// The truth of a query that has no free variable, if it is known.
    pub truth: Option<bool>,
    /// Values for the outer quantifier of such a query that show an "exists" true or a "for all" false. Each
    /// has its minimal polynomial.
    pub witness: Vec<(usize, RealAlgebraic)>,
    /// The same over the complex numbers: equations for those variables, each of whose finitely many
    /// solutions will do.
    pub complex_witness: Vec<Poly>,
    /// Where the formula is known to hold.
    pub holds: Formula,
    /// Where it is known to fail.
    pub fails: Formula,
    /// If one variable is free, the longest intervals on which it holds, ascending. They do not repeat the
    /// assumptions, so values that are not assumed may lie in them.
    pub line: Option<Vec<Ends>>,
}

impl Eliminated {
    /// The answer that knows where a query holds and where it fails, and no more.
    fn new(query: &Query, holds: Formula, fails: Formula) -> Eliminated {
        let truth =
            [(true, &holds), (false, &fails)].into_iter().find(|own| *own.1 == Formula::TRUE);
        Eliminated {
            condition: None,
            is_complex: false,
            truth: truth.map(|own| own.0).filter(|_| query.free.is_empty()),
            witness: Vec::new(),
            complex_witness: Vec::new(),
            holds,
            fails,
            line: None,
        }
    }

    fn whole(query: &Query, condition: Formula) -> Eliminated {
        let known = Eliminated::new(query, condition.clone(), !condition.clone());
        Eliminated { condition: Some(condition), ..known }
    }

    /// The variables of the outer quantifier and what they must meet, if values for them show the truth.
    fn wanted<'a>(&self, query: &'a Query) -> Option<(&'a [usize], Formula)> {
        match (&query.formula, self.truth?) {
            (Formula::Quantified(Quantifier::Exists, own, body), true) => {
                Some((own, *body.clone()))
            }
            (Formula::Quantified(Quantifier::ForAll, own, body), false) => {
                Some((own, !*body.clone()))
            }
            _ => None,
        }
    }
}

/// The elimination of the quantifiers of one query. While a thread is in
/// [`Elimination::finish`], others may call the other methods.
#[derive(Debug)]
pub struct Elimination {
    query: Query,
    is_complex: bool,
    knowledge: Arc<Knowledge>,
}

/// A query in a ring in which no variable is bound twice. The first to bind one keeps it.
fn apart(query: &Query) -> Result<Query> {
    fn renamed(
        formula: &Formula,
        images: &mut Vec<usize>,
        met: &mut Vec<usize>,
        ring: &Ring,
    ) -> Result<Formula> {
        Ok(match formula {
            Formula::Atom(atom) => {
                Formula::sign(atom.poly.rename(ring, |v| Some(images[v]))?, atom.signs)
            }
            Formula::Quantified(quantifier, variables, body) => {
                for &v in variables {
                    images[v] = if met.contains(&v) {
                        images.len() + met.iter().filter(|&&own| own >= images.len()).count()
                    } else {
                        v
                    };
                    met.push(images[v]);
                }
                let own = variables.iter().map(|&v| images[v]).collect();
                renamed(body, images, met, ring)?.quantified(*quantifier, own)
            }
            Formula::And(parts) | Formula::Or(parts) => {
                let parts = parts
                    .iter()
                    .map(|part| renamed(part, images, met, ring))
                    .collect::<Result<Vec<_>>>()?;
                Formula::junction(matches!(formula, Formula::And(_)), parts)
            }
        })
    }
    fn bound(formula: &Formula) -> Vec<usize> {
        let own =
            if let Formula::Quantified(_, variables, _) = formula { &variables[..] } else { &[] };
        own.iter().copied().chain(formula.parts().iter().flat_map(bound)).collect()
    }
    let mut all = [bound(&query.formula), bound(&query.assumed)].concat();
    let count = all.len();
    all.sort_unstable();
    all.dedup();
    let extra = (all.len()..count).map(|k| format!("#{k}"));
    let ring = Ring::new(query.ring.names().into_iter().chain(extra), Order::Grevlex);
    let (mut images, mut met, mut found) =
        (Vec::from_iter(0..query.ring.variables()), Vec::new(), query.clone());
    found.formula = renamed(&query.formula, &mut images, &mut met, &ring)?;
    found.assumed = renamed(&query.assumed, &mut images, &mut met, &ring)?;
    found.ring = ring;
    Ok(found)
}

/// The formula and the assumptions without quantifiers, and the steps to a witness.
pub(crate) fn eliminate(
    query: &Query,
    strategy: Strategy,
    knowledge: &Knowledge,
    budget: &Budget,
) -> Result<([Formula; 2], Vec<Step>)> {
    let _span = tracing::info_span!("strategy", degree = strategy.degree).entered();
    let eliminator = Eliminator::new(Reasoner::new(&query.ring, budget), strategy, knowledge);
    let outermost = Scope::default();
    let at = Place::new(&outermost);
    let assumed = eliminator.exists(&[], &query.assumed, at)?;
    let scope = outermost.with(assumed.conjuncts().iter().filter_map(Formula::as_atom));
    let others =
        Vec::from_iter(assumed.conjuncts().iter().filter(|part| part.as_atom().is_none()).cloned());
    let at = Place {
        scope: &scope,
        assumed: &others,
        implies: [Some(false), Some(true)],
        is_traced: query.formula.free().is_empty(),
        ..at
    };
    let found = match &query.formula {
        Formula::Quantified(Quantifier::ForAll, variables, body) => !eliminator.exists(
            variables,
            &!*body.clone(),
            Place { implies: [Some(true), Some(false)], ..at },
        )?,
        formula => eliminator.exists(&[], formula, at)?,
    };
    Ok(([found, assumed], eliminator.trail.take()))
}

impl Elimination {
    /// One over the real numbers, which has not started.
    pub fn new(query: &Query) -> Elimination {
        Elimination { query: query.clone(), is_complex: false, knowledge: Arc::default() }
    }

    /// One over the complex numbers. Its atoms must be equations and inequations.
    pub fn complex(query: &Query) -> Elimination {
        Elimination { is_complex: true, ..Elimination::new(query) }
    }

    /// The query with its formulas free of quantifiers, but not yet short.
    pub(crate) fn plain(&self, budget: &Budget) -> Result<(Query, Vec<Step>)> {
        let query = Arc::new(apart(&self.query)?);
        let contender = |&strategy: &Strategy| {
            let (query, knowledge) = (query.clone(), self.knowledge.clone());
            let way =
                move |budget: &Budget| Ok((eliminate(&query, strategy, &knowledge, budget)?, 0));
            Contender { handicap: strategy.handicap, cost: 1, way: Box::new(way) }
        };
        let first = |budget: &Budget| eliminate(&query, STRATEGIES[0], &self.knowledge, budget);
        let ([formula, assumed], steps) =
            budget.contest(true, first, STRATEGIES[1..].iter().map(contender).collect())?;
        let mut found = Query::clone(&query);
        (found.formula, found.assumed) = (formula, assumed);
        Ok((found, steps))
    }

    /// A formula of the extended ring, in that of the query.
    pub(crate) fn original(&self, formula: &Formula) -> Result<Formula> {
        formula.try_map(&mut |atom| {
            Ok(Formula::sign(atom.poly.to_ring(&self.query.ring)?, atom.signs))
        })
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Eliminated> {
        if self.is_complex {
            let condition = complex::condition(&self.query, &self.knowledge, context)?;
            let mut found =
                Eliminated { is_complex: true, ..Eliminated::whole(&self.query, condition) };
            if let Some((variables, wanted)) = found.wanted(&self.query) {
                found.complex_witness =
                    complex::witness(&wanted, &self.query.ring, variables, context)?;
            }
            return Ok(found);
        }
        let (plain, steps) = self.plain(context.budget())?;
        let (formula, assumed) = (self.original(&plain.formula)?, self.original(&plain.assumed)?);
        for (truth, formula) in [(true, formula.clone()), (false, !formula.clone())] {
            self.knowledge.add(|| crate::knowledge::Finding { truth, formula, cells: None });
        }
        let reasoner = Reasoner::new(&self.query.ring, context.budget());
        let condition =
            tracing::info_span!("shorten").in_scope(|| reasoner.shorten(&formula, &assumed))?;
        let mut found = Eliminated::whole(&self.query, condition.clone());
        if let Some((variables, _)) = found.wanted(&self.query) {
            found.witness =
                witness(&Reasoner::new(&plain.ring, context.budget()), steps, variables)?;
        } else if let [variable] = self.query.free[..] {
            found.line = Some(reasoner.intervals(&condition, &assumed, variable)?);
        }
        Ok(found)
    }

    /// The number of parts of the space that are decided so far, and 1 for the rest.
    pub fn progress(&self) -> (usize, usize) {
        (self.knowledge.count(), 1)
    }

    /// What is proved so far. Give this a context of its own with a short time limit: if that is not enough,
    /// nothing is reported as known.
    pub fn partial(&self, context: &Context) -> Eliminated {
        let known = |truth: bool| -> Result<Formula> {
            let reasoner = Reasoner::new(&self.query.ring, context.budget());
            let all = self.knowledge.sufficient(truth, context.budget())?;
            if self.is_complex {
                return Ok(all);
            }
            let all = reasoner.simplify(&self.original(&all)?, &Scope::default())?;
            let assumed = Formula::all(
                self.query
                    .assumed
                    .conjuncts()
                    .iter()
                    .filter(|part| !part.has_quantifier())
                    .cloned(),
            );
            Ok(reasoner
                .attempt(PARTIAL, |own| own.shorten(&all, &assumed))
                .ok()
                .flatten()
                .unwrap_or(all))
        };
        let [fails, holds] = [false, true].map(|truth| known(truth).unwrap_or(Formula::FALSE));
        Eliminated { is_complex: self.is_complex, ..Eliminated::new(&self.query, holds, fails) }
    }
}

/// The work on the short form of a partial answer.
const PARTIAL: u64 = 100_000_000;

/// A formula without quantifiers that is equivalent over the reals. No time is spent to make it short.
pub fn without_quantifiers(formula: &Formula, ring: &Ring, context: &Context) -> Result<Formula> {
    if !formula.has_quantifier() {
        return Ok(formula.clone());
    }
    let elimination = Elimination::new(&Query::new(ring, formula.clone()));
    elimination.original(&elimination.plain(context.budget())?.0.formula)
}

/// A formula that is equivalent to "for some values of some variables" before one without quantifiers, under
/// some assumptions. Variables up to a `degree` are substituted, and the others keep their quantifier.
pub fn substituted(
    reasoner: &Reasoner,
    variables: &[usize],
    formula: &Formula,
    assumed: &Formula,
    degree: u32,
) -> Result<Formula> {
    let strategy = Strategy { glance: (0, 0), degree, is_lazy: true, ..STRATEGIES[0] };
    let (knowledge, outermost) = (Knowledge::default(), Scope::default());
    let scope = outermost.with(assumed.conjuncts().iter().filter_map(Formula::as_atom));
    Eliminator::new(reasoner.clone(), strategy, &knowledge).exists(
        variables,
        formula,
        Place::new(&scope),
    )
}
