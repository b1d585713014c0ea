//! One way through a formula: the cheapest step that applies, and a covering where none does.

use std::cell::RefCell;
use std::collections::BTreeSet;

use dispgb_formula::{Formula, Quantifier, Signs};
use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_real::Tower;
use dispgb_semialgebraic::{Boundary, Cells, Reasoner, leading};

use crate::knowledge::{Finding, Knowledge};
use crate::place::Place;
use crate::steps::components::{components, small_systems};
use crate::steps::substitution::{equations, growth, solved};
use crate::steps::symmetry::{in_a_power, normalization};
use crate::steps::test_points::TestPoints;
use crate::strategy::Strategy;
use crate::witness::Step;

/// The work of a check that may spare a case.
const CHECK: u64 = 3_000_000;
/// The most free variables in which the cases that are done get a short form, and the work for that.
const TIDYING: (usize, u64) = (2, 20_000_000);

/// Some variables, and a formula that must hold for some of their values.
type Task = (Vec<usize>, Formula);

pub(crate) struct Eliminator<'a> {
    pub(crate) reasoner: Reasoner,
    pub(crate) strategy: Strategy,
    pub(crate) knowledge: &'a Knowledge,
    /// The steps to a witness, the last one first.
    pub(crate) trail: RefCell<Vec<Step>>,
    /// The small systems that were parted into components, or are too hard for that.
    pub(crate) parted: RefCell<BTreeSet<Vec<Poly>>>,
}

/// A conjunction without its existential quantifiers, whose variables are added to a list.
fn hoisted(formula: Formula, variables: &mut Vec<usize>) -> Formula {
    match formula {
        Formula::And(parts) => {
            Formula::all(Vec::from_iter(parts.into_iter().map(|part| hoisted(part, variables))))
        }
        Formula::Quantified(Quantifier::Exists, more, body) => {
            variables.extend(more);
            hoisted(*body, variables)
        }
        other => other,
    }
}

/// The conjuncts in groups that share none of some variables. Those that have none come first.
fn independent(formula: &Formula, variables: &[usize]) -> Vec<Task> {
    let (mut groups, mut outside) = (Vec::<Task>::new(), Vec::new());
    for part in formula.conjuncts() {
        let own = Vec::from_iter(part.free().into_iter().filter(|v| variables.contains(v)));
        if own.is_empty() {
            outside.push(part.clone());
            continue;
        }
        let (mut all, mut parts): (Vec<_>, Vec<_>) =
            groups.extract_if(.., |group| group.0.iter().any(|v| own.contains(v))).unzip();
        all.push(own);
        parts.push(part.clone());
        groups.push((BTreeSet::from_iter(all.concat()).into_iter().collect(), Formula::all(parts)));
    }
    groups.sort_by_key(|group| group.0.len());
    groups.splice(..0, (!outside.is_empty()).then(|| (Vec::new(), Formula::all(outside))));
    groups
}

impl<'a> Eliminator<'a> {
    pub(crate) fn new(
        reasoner: Reasoner,
        strategy: Strategy,
        knowledge: &'a Knowledge,
    ) -> Eliminator<'a> {
        Eliminator {
            reasoner,
            strategy,
            knowledge,
            trail: RefCell::default(),
            parted: RefCell::default(),
        }
    }

    /// A formula without quantifiers that holds where one does for some values of some variables. No variable
    /// is bound twice.
    pub(crate) fn exists(
        &self,
        variables: &[usize],
        formula: &Formula,
        at: Place,
    ) -> Result<Formula> {
        let mut variables = variables.to_vec();
        let mut formula =
            self.reasoner.simplify(&hoisted(formula.clone(), &mut variables), at.scope)?;
        while formula
            .conjuncts()
            .iter()
            .any(|part| matches!(part, Formula::Quantified(Quantifier::Exists, ..)))
        {
            formula = self.reasoner.simplify(&hoisted(formula, &mut variables), at.scope)?;
        }
        let free = formula.free();
        variables.retain(|v| free.contains(v));
        if !variables.is_empty() {
            if let Formula::Or(parts) = formula {
                return self.any(&variables, parts, at);
            }
            let tasks = independent(&formula, &variables);
            return if tasks.len() > 1 {
                self.junction(true, tasks, at)
            } else {
                self.conjunction(&variables, &formula, at)
            };
        }
        let (at, is_and) = (
            Place { is_traced: false, is_parted: false, ..at },
            matches!(formula, Formula::And(_)),
        );
        match formula {
            formula if !formula.has_quantifier() => Ok(formula),
            Formula::Quantified(_, variables, body) => {
                let implies = [at.implies[1], at.implies[0]];
                Ok(!self.exists(&variables, &!*body, Place { implies, ..at })?)
            }
            formula => {
                let (mut parts, plain): (Vec<Formula>, _) =
                    formula.parts().iter().cloned().partition(Formula::has_quantifier);
                parts.sort_by_cached_key(|part| part.support().len());
                parts.insert(0, Formula::junction(is_and, plain));
                self.junction(
                    is_and,
                    parts.into_iter().map(|part| (Vec::new(), part)).collect(),
                    at,
                )
            }
        }
    }

    fn any(&self, variables: &[usize], cases: Vec<Formula>, at: Place) -> Result<Formula> {
        let cases = cases.into_iter().filter(|case| case.truth() != Some(false));
        self.junction(false, cases.map(|case| (variables.to_vec(), case)).collect(), at)
    }

    /// Each task is done only where those before it leave the whole undecided.
    fn junction(&self, is_and: bool, tasks: Vec<Task>, at: Place) -> Result<Formula> {
        let (mut known, steps, count) =
            (Formula::from(is_and), self.trail.borrow().len(), tasks.len());
        for (index, (variables, formula)) in tasks.into_iter().enumerate() {
            let given = if is_and { known.clone() } else { !known.clone() };
            let scope = at.scope.with(given.conjuncts().iter().filter_map(Formula::as_atom));
            let more = given.conjuncts().iter().filter(|part| part.as_atom().is_none());
            let assumed = Vec::from_iter(at.assumed.iter().chain(more).cloned());
            let mut inner = Place { scope: &scope, assumed: &assumed, ..at };
            inner.implies[usize::from(is_and)].take_if(|_| index + 1 < count);
            let found = self.exists(&variables, &formula, inner)?;
            if found.truth() == Some(is_and) {
                continue;
            } else if let Some(truth) = inner.implies[usize::from(!is_and)] {
                let own = || if is_and { !found.clone() } else { found.clone() };
                self.knowledge.add(|| Finding { truth, formula: inner.all() & own(), cells: None });
            }
            known = self.tidied(
                Formula::junction(is_and, [known, found]),
                is_and && index + 1 < count,
                at,
            )?;
            if known.truth() == Some(!is_and) {
                break;
            }
        }
        if known.truth() == Some(false) {
            self.trail.borrow_mut().truncate(steps.max(if at.is_traced { 0 } else { usize::MAX }));
        }
        Ok(known)
    }

    /// A shorter form of the cases so far, if it has few variables. Before more work that `is_gate`d by it,
    /// it is checked to hold anywhere.
    fn tidied(&self, formula: Formula, is_gate: bool, at: Place) -> Result<Formula> {
        let (reasoner, free) = (&self.reasoner, formula.free());
        let assumed = at.about(&free);
        let is_short = formula.atoms().count() + assumed.atoms().count() < 2;
        if free.is_empty() || is_short || self.strategy.is_lazy {
            return Ok(formula);
        } else if free.len() <= TIDYING.0 {
            let found = reasoner.attempt(TIDYING.1, |own| {
                own.describe(&own.decompose(&formula, &assumed, None)?, &formula)
            })?;
            if let Some(found) =
                found.filter(|found| found.atoms().count() <= formula.atoms().count())
            {
                // An equation tells the later cases more than a shorter formula would.
                let kept = equations(&formula).map(|f| Formula::sign(f.clone(), Signs::ZERO));
                return reasoner
                    .simplify(&(Formula::all(kept.filter(|_| is_gate)) & found), at.scope);
            }
        } else if is_gate && self.is_impossible(&(formula.clone() & assumed))? {
            return Ok(Formula::FALSE);
        }
        Ok(formula)
    }

    /// True only if a formula holds nowhere.
    fn is_impossible(&self, formula: &Formula) -> Result<bool> {
        let nowhere = Tower::new(self.reasoner.ring());
        Ok(matches!(
            self.reasoner.attempt(CHECK, |own| own.satisfy(formula, &nowhere))?,
            Some(None)
        ))
    }

    /// The result of a step, which is noted if it leads to a witness.
    fn traced(&self, found: Formula, at: Place, step: impl FnOnce() -> Step) -> Formula {
        if at.is_traced && found.truth() == Some(true) {
            self.trail.borrow_mut().push(step());
        }
        found
    }

    /// A simplified conjunction, all of whose parts hang together by the variables.
    fn conjunction(&self, variables: &[usize], formula: &Formula, at: Place) -> Result<Formula> {
        let (reasoner, strategy) = (&self.reasoner, &self.strategy);
        tracing::trace!(?variables, %formula);
        let fresh = Place { is_parted: false, ..at };
        if let Some((_, f, variable)) = self.equation(variables, formula, None, at)? {
            return self.substitute(variables, formula, f, variable, at);
        }
        for &variable in variables {
            if let Some((lowered, power, signs)) = in_a_power(formula, variable)? {
                let found = self.exists(variables, &lowered, fresh)?;
                return Ok(self.traced(found, at, || Step::Power(variable, power, signs)));
            }
        }
        if variables.len() > 1
            && let Some(fixed) = normalization(formula, variables, reasoner.budget())?
        {
            let cases = fixed.disjuncts().iter().map(|case| case.clone() & formula.clone());
            return self.any(variables, cases.collect(), fresh);
        }
        let (plain, nested): (Vec<Formula>, Vec<Formula>) =
            formula.conjuncts().iter().cloned().partition(|part| !part.has_quantifier());
        let is_constant = |v: &usize| equations(formula).any(|f| f.support() == [*v]);
        let constants =
            Formula::all(plain.iter().filter(|part| part.free().iter().all(is_constant)).cloned());
        if constants.atoms().count() > 1
            && constants != *formula
            && self.is_impossible(&constants)?
        {
            return Ok(Formula::FALSE);
        } else if let Some(cases) = self.parted(variables, formula, at, true)? {
            return self.any(variables, cases, at);
        } else if let Some(cases) = split(variables, formula).filter(|_| strategy.degree > 0) {
            return self.any(variables, cases, fresh);
        } else if let Some(cases) = self.parted(variables, formula, at, false)? {
            return self.any(variables, cases, Place { is_parted: true, ..at });
        } else if !nested.is_empty() && !strategy.is_nested {
            let tasks =
                [Formula::all(plain)].into_iter().chain(nested).map(|part| (Vec::new(), part));
            let (mut tasks, aside) = (Vec::from_iter(tasks), at.aside());
            let plain = tasks.remove(0).1;
            let scope = at.scope.with(plain.conjuncts().iter().filter_map(Formula::as_atom));
            let found = self.junction(true, tasks, Place { scope: &scope, ..aside })?;
            return self.exists(variables, &(plain & found), fresh);
        }
        let (work, most) = strategy.glance;
        let is_closed = formula.free().len() == variables.len();
        if (formula.free().len() <= most || (is_closed && most > 0))
            && let Some(found) =
                reasoner.attempt(work, |own| self.cover(own, variables, formula, at))?
        {
            return Ok(found);
        }
        if strategy.degree > 0 && nested.is_empty() {
            let equation = self.equation(variables, formula, Some(strategy.degree), at)?;
            let mut best: Option<TestPoints> = None;
            for &variable in
                variables.iter().filter(|&&v| equations(formula).all(|f| f.degree_in(v) == 0))
            {
                let own = TestPoints::new(reasoner, formula, variable, strategy.degree, at.scope)?;
                best = best.into_iter().chain(own).min_by_key(|own| own.growth);
            }
            match (equation, best) {
                (Some((growth, f, variable)), best)
                    if best.as_ref().is_none_or(|own| growth <= own.growth.saturating_mul(4)) =>
                {
                    return self.substitute(variables, formula, f, variable, at);
                }
                (_, Some(points)) => {
                    let found = self.any(variables, points.cases(reasoner)?, fresh)?;
                    return Ok(self.traced(found, at, || Step::Solve(formula.clone())));
                }
                _ => {}
            }
        }
        self.cover(reasoner, variables, formula, at)
    }

    /// The equation and the variable whose substitution grows the formula least. It has at most some
    /// `degree`, or else is linear with a coefficient that is never zero.
    fn equation<'f>(
        &self,
        variables: &[usize],
        formula: &'f Formula,
        degree: Option<u32>,
        at: Place,
    ) -> Result<Option<(u64, &'f Poly, usize)>> {
        let (scope, mut best) =
            (at.scope.with(formula.conjuncts().iter().filter_map(Formula::as_atom)), None);
        for f in equations(formula) {
            for variable in f
                .support()
                .into_iter()
                .filter(|v| variables.contains(v) && f.degree_in(*v) <= degree.unwrap_or(1))
            {
                let leading = leading(f, variable);
                let is_safe = self.reasoner.signs(&leading, &scope)?.is_strict();
                if is_safe || degree.is_some() {
                    let cases = if leading.is_constant() {
                        1
                    } else if is_safe {
                        2
                    } else {
                        4
                    };
                    let own = (growth(f, variable, formula).saturating_mul(cases), f, variable);
                    best = best.into_iter().chain([own]).min();
                }
            }
        }
        Ok(best)
    }

    fn substitute(
        &self,
        variables: &[usize],
        formula: &Formula,
        f: &Poly,
        variable: usize,
        at: Place,
    ) -> Result<Formula> {
        let cases = solved(&self.reasoner, formula, f, variable, at.scope)?;
        let found = self.any(variables, cases.into(), Place { is_parted: false, ..at })?;
        let plain = formula.conjuncts().iter().filter(|part| !part.has_quantifier());
        Ok(self.traced(found, at, || Step::Solve(Formula::all(plain.cloned()))))
    }

    /// The cases by the components of a small part of the equations, or of all.
    fn parted(
        &self,
        variables: &[usize],
        formula: &Formula,
        at: Place,
        is_small: bool,
    ) -> Result<Option<Vec<Formula>>> {
        let mut all = Vec::from_iter(equations(formula).cloned());
        if all.is_empty() || self.strategy.components == 0 {
            return Ok(None);
        }
        let free = formula.free();
        let given = at.scope.atoms().filter(|atom| {
            atom.signs == Signs::ZERO && atom.poly.support().iter().all(|v| free.contains(v))
        });
        let own = all.len();
        all.extend(given.map(|atom| atom.poly.clone()));
        let systems = match is_small {
            true => small_systems(&all, variables),
            false => Vec::from_iter((own > 1 && !at.is_parted).then_some(all)),
        };
        for system in systems {
            if self.parted.borrow().contains(&system) {
                continue;
            }
            let found = self.reasoner.attempt(self.strategy.components, |own| {
                components(formula, &system, variables, own.context())
            })?;
            match found {
                Some(cases)
                    if cases.len() != 1
                        || self.reasoner.simplify(&cases[0], at.scope)? != *formula =>
                {
                    if is_small
                        && cases
                            .iter()
                            .any(|case| system.iter().all(|f| equations(case).any(|g| g == f)))
                    {
                        self.parted.borrow_mut().insert(system);
                    }
                    return Ok(Some(cases));
                }
                _ => self.parted.borrow_mut().insert(system),
            };
        }
        Ok(None)
    }

    fn cover(
        &self,
        reasoner: &Reasoner,
        variables: &[usize],
        formula: &Formula,
        at: Place,
    ) -> Result<Formula> {
        let whole = formula.clone().quantified(Quantifier::Exists, variables.to_vec());
        let free = whole.free();
        let _span =
            tracing::debug_span!("covering", free = free.len(), bound = variables.len()).entered();
        if free.is_empty() {
            let found = reasoner.satisfy(formula, &Tower::new(reasoner.ring()))?;
            return Ok(found.map_or(Formula::FALSE, |point| {
                self.traced(Formula::TRUE, at, || Step::Point(point))
            }));
        } else if self.strategy.is_lazy {
            return Ok(whole);
        }
        let listener = |variable: usize, ends: [Option<Boundary>; 2], own: &Cells<Option<bool>>| {
            for (label, truth) in [false, true]
                .into_iter()
                .zip(at.implies)
                .filter_map(|(label, truth)| Some((label, truth?)))
            {
                self.knowledge.add(|| {
                    let [before, after] =
                        ends.each_ref().map(|end| end.as_ref().map(|_| Cells::Whole(None)));
                    let parts = before.into_iter().chain([own.clone()]).chain(after).collect();
                    let cells = Cells::Split {
                        variable,
                        boundaries: ends.iter().flatten().cloned().collect(),
                        parts,
                    };
                    Finding { truth, formula: at.all(), cells: Some((cells, label)) }
                });
            }
        };
        reasoner.describe(
            &reasoner.decompose(&whole, &at.about(&free), Some(&listener))?,
            &Formula::TRUE,
        )
    }
}

/// The cases of the shortest disjunction among the conjuncts in which each gives an equation for a variable.
fn split(variables: &[usize], formula: &Formula) -> Option<Vec<Formula>> {
    fn has_equation(formula: &Formula, variables: &[usize]) -> bool {
        match formula {
            Formula::Atom(atom) => {
                atom.signs == Signs::ZERO
                    && atom.poly.support().iter().any(|v| variables.contains(v))
            }
            Formula::Or(parts) => parts.iter().all(|part| has_equation(part, variables)),
            Formula::And(parts) => parts.iter().any(|part| has_equation(part, variables)),
            Formula::Quantified(..) => false,
        }
    }
    let parts = formula.conjuncts();
    let able = (0..parts.len())
        .filter(|&k| matches!(parts[k], Formula::Or(_)) && has_equation(&parts[k], variables));
    let chosen = able.min_by_key(|&k| {
        (parts[k].parts().len(), parts[k].atoms().map(|atom| atom.poly.degree()).sum::<u32>())
    })?;
    let mut rest = Formula::all(parts[..chosen].iter().chain(&parts[chosen + 1..]).cloned());
    let case = |part: &Formula| {
        let own = part.clone() & rest.clone();
        if part.as_atom().is_some() {
            rest = !part.clone() & rest.clone();
        }
        own
    };
    Some(parts[chosen].parts().iter().map(case).collect())
}
