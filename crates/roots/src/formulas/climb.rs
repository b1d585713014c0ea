//! Towers for a system at the generic point of a variety: components first, then blocks, then bases.
//!
//! The rungs of a block are members of its ideal, so every solution is a zero of them. If the product
//! of their degrees is the generic number of solutions and the initials are units, they generate the
//! generic ideal. The zeros of a tower with no vanishing initial are flat over the names, so each of
//! them is then a solution. For a block that has solutions only by virtue of earlier ones, pseudo-remainders
//! show that instead. Hence the towers give exactly the solutions off the norms of the initials.

use dispgb_groebner::Result;
use dispgb_poly::{Order, Poly};

use super::chain::Modulo;
use super::choice::{Choice, Chooser};
use super::members::{BASIS_WORK, Block, Size, eliminants, next_block, support_in};
use super::tower::{Rung, Tower};
use crate::numbers::rounding::Witness;

/// The work for the norms of the denominators of a block, unless there is no other way.
const NORM_WORK: u64 = 1_500_000_000;

/// The most parts that a system is split into.
const MOST_TASKS: usize = 5_000;

/// A part of the solutions, and how far it is solved.
#[derive(Clone, Default)]
pub(crate) struct Task {
    pub tower: Tower,
    /// Those of later blocks.
    pub equations: Vec<Poly>,
    /// All that is known to vanish on this part.
    pub members: Vec<Poly>,
    /// Where one of these vanishes, an earlier part has the solution.
    pub excluded: Vec<Poly>,
    /// What must not vanish.
    pub inequations: Vec<Poly>,
    /// The unknowns of the blocks that have as many equations.
    pub square: Vec<usize>,
}

enum Outcome {
    Tasks(Vec<Task>),
    Stuck,
}

pub(crate) struct Climber<'a> {
    pub here: &'a Modulo<'a>,
    /// The generators of the variety's ideal.
    pub ties: &'a [Poly],
    /// The cosines and sines of the unknown angles.
    pub angles: &'a [[usize; 2]],
    /// Irreducible polynomials that are assumed not to vanish.
    pub safe: &'a [Poly],
    pub first_spare: usize,
    /// Whether the zeros of the towers must be solutions. If not, no part is dropped for being empty at
    /// the generic point, and unknowns may be free.
    pub is_exact: bool,
    /// Whether all unknowns form one block.
    pub is_whole: bool,
    /// Lists of polynomials in the parameters, at whose common zeros the towers may fail.
    pub cuts: Vec<Vec<Poly>>,
}

impl Climber<'_> {
    /// The finished parts; none if this way does not lead to them.
    pub fn run(&mut self, start: Task) -> Result<Option<Vec<Task>>> {
        let (mut waiting, mut done) = (vec![start], Vec::new());
        for _ in 0..MOST_TASKS {
            let Some(task) = waiting.pop() else { return Ok(Some(done)) };
            let n = self.here.ring.unknowns().variables();
            let open = Vec::from_iter((0..n).filter(|&v| !task.tower.has(v)));
            let is_finished = open.is_empty() && task.equations.is_empty();
            match if is_finished { self.finish(task)? } else { self.step(task, &open)? } {
                Outcome::Stuck => break,
                Outcome::Tasks(tasks) if is_finished => done.extend(tasks),
                Outcome::Tasks(tasks) => waiting.extend(tasks.into_iter().rev()),
            }
        }
        Ok(None)
    }

    fn is_unit(&self, tower: &Tower, f: &Poly) -> Result<bool> {
        if self.ties.is_empty() || !self.is_exact {
            tower.is_unit_somewhere(f, self.here)
        } else {
            Ok(tower.norm(f, self.here)?.is_some())
        }
    }

    /// Notes that the towers may fail where `f` vanishes, unless that may be everywhere.
    fn cut(&mut self, tower: &Tower, f: &Poly) -> Result<bool> {
        let Some(factors) = tower.norm(f, self.here)? else { return Ok(false) };
        self.add_cuts(factors);
        Ok(true)
    }

    fn add_cuts(&mut self, factors: Vec<Poly>) {
        for cut in factors.into_iter().map(|factor| vec![factor]) {
            self.cuts.extend((!self.cuts.contains(&cut)).then_some(cut));
        }
    }

    fn cut_all(&mut self, tower: &Tower, polys: &[Poly]) -> Result<bool> {
        polys.iter().try_fold(true, |all, f| Ok(all && self.cut(tower, f)?))
    }

    /// The end of a part that has solutions only where all the conditions vanish.
    fn empty(&mut self, tower: &Tower, conditions: Vec<Poly>) -> Result<Outcome> {
        let is_plain = |f: &Poly| f.support().iter().all(|&v| !tower.has(v));
        let plain = Vec::from_iter(conditions.iter().filter(|f| is_plain(f)).cloned());
        let mut is_empty = !plain.is_empty();
        self.cuts.extend(is_empty.then_some(plain));
        for f in &conditions {
            is_empty = is_empty || self.cut(tower, f)?;
        }
        Ok(if is_empty { Outcome::Tasks(Vec::new()) } else { Outcome::Stuck })
    }

    fn finish(&mut self, task: Task) -> Result<Outcome> {
        let excluded = task.excluded.iter().filter(|_| self.is_exact);
        for f in task.inequations.iter().chain(excluded) {
            if self.is_unit(&task.tower, f)? {
                continue;
            } else if self.implies(&task.tower, f)? {
                return Ok(Outcome::Tasks(Vec::new()));
            } else if self.is_exact {
                return Ok(Outcome::Stuck);
            }
        }
        let is_sound = !self.is_exact || self.cut_all(&task.tower, &task.inequations)?;
        Ok(if is_sound { Outcome::Tasks(vec![task]) } else { Outcome::Stuck })
    }

    /// The factors with one of the variables, each times the others; none if that is `f` itself.
    fn parts(&self, f: &Poly, variables: &[usize]) -> Result<Option<Vec<Poly>>> {
        let factors = self.here.context.factors(f)?;
        let (own, content): (Vec<&Poly>, Vec<&Poly>) =
            factors.iter().partition(|factor| !support_in(factor, variables).is_empty());
        if own.is_empty() || variables.iter().all(|&v| own[0].degree_in(v) == f.degree_in(v)) {
            return Ok(None);
        }
        let content = Poly::product(f.ring(), content)?;
        Ok(Some(
            own.iter().map(|factor| factor.times(&content)).collect::<dispgb_poly::Result<_>>()?,
        ))
    }

    /// A task for each of some polynomials, one of which vanishes at each solution.
    fn split(&self, task: &Task, parts: &[Poly]) -> Outcome {
        let part = |(index, f): (usize, &Poly)| {
            let mut task = task.clone();
            task.equations.push(f.clone());
            task.excluded.extend_from_slice(&parts[..index]);
            task
        };
        Outcome::Tasks(parts.iter().enumerate().map(part).collect())
    }

    fn step(&mut self, mut task: Task, open: &[usize]) -> Result<Outcome> {
        let (mut equations, mut conditions) = (Vec::new(), Vec::new());
        for f in std::mem::take(&mut task.equations) {
            let reduced = self.here.reduce(&f)?;
            let is_better =
                reduced.len() <= f.len() || support_in(&reduced, open) != support_in(&f, open);
            let f = if is_better { reduced } else { f.primitive() };
            if !support_in(&f, open).is_empty() {
                equations.extend((!equations.contains(&f)).then_some(f));
            } else if f.is_unit() {
                return Ok(Outcome::Tasks(Vec::new()));
            } else if self.is_exact && !self.implies(&task.tower, &f)? {
                conditions.push(f);
            }
        }
        task.equations = equations;
        if !conditions.is_empty() {
            return self.empty(&task.tower, conditions);
        } else if open.is_empty() {
            return Ok(Outcome::Tasks(vec![task]));
        }
        let forbidden =
            || task.inequations.iter().chain(task.excluded.iter().filter(|_| self.is_exact));
        if forbidden()
            .any(|g| g.is_zero() || task.equations.iter().any(|f| g.div_exact(f).is_some()))
        {
            return Ok(Outcome::Tasks(Vec::new()));
        }
        for index in 0..task.equations.len() {
            if let Some(parts) = self.parts(&task.equations[index], open)? {
                task.equations.remove(index);
                return Ok(self.split(&task, &parts));
            }
        }
        let unknowns =
            if self.is_whole { open.to_vec() } else { next_block(&task.equations, open) };
        self.block(task, &unknowns, open)
    }

    /// The equations in a ring of their own. The circles of the angles that have rungs are ties.
    fn isolated(
        &self,
        tower: &Tower,
        unknowns: &[usize],
        order: Order,
        own: &[Poly],
    ) -> Result<Block> {
        Block::new(
            unknowns,
            order,
            own,
            &[self.ties, &self.circles(tower)?].concat(),
            self.here.context,
        )
    }

    fn circles(&self, tower: &Tower) -> Result<Vec<Poly>> {
        let ring = self.here.ring.full();
        let circle = |pair: &[usize; 2]| {
            let [cosine, sine] = pair.map(|v| ring.variable(v).pow(2));
            Ok(&(&cosine? + &sine?) - &ring.one())
        };
        self.angles.iter().filter(|pair| pair.iter().all(|&v| tower.has(v))).map(circle).collect()
    }

    fn implies(&self, tower: &Tower, f: &Poly) -> Result<bool> {
        tower.implies(f, &self.circles(tower)?, self.here)
    }

    fn block(&mut self, mut task: Task, unknowns: &[usize], open: &[usize]) -> Result<Outcome> {
        let context = self.here.context;
        let is_own = |f: &&Poly| support_in(f, open).iter().all(|v| unknowns.contains(v));
        let own = Vec::from_iter(task.equations.iter().filter(is_own).cloned());
        task.members.extend(own.iter().cloned());
        if own.is_empty() {
            let free = Rung { variable: unknowns[0], poly: self.here.ring.full().zero() };
            task.tower.push(free, self.here)?;
            return Ok(if self.is_exact { Outcome::Stuck } else { Outcome::Tasks(vec![task]) });
        }
        let block = self.isolated(&task.tower, unknowns, Order::Grevlex, &own)?;
        let has_surplus = !self.is_exact && own.len() > unknowns.len();
        let (size, is_cheap) = if let Some(members) = block.cramer(context)? {
            task.members.extend(members);
            (Size::Finite(1), false)
        } else if let Some((members, size)) = block.basis(BASIS_WORK, context)? {
            task.members.extend(members);
            (size, true)
        } else {
            task.members.extend(block.products(context)?);
            (
                if has_surplus { Size::Exceptions(Vec::new()) } else { block.generic(context)?.2 },
                false,
            )
        };
        let count = match size {
            Size::Conditions(all) if self.is_exact || all[0].is_unit() => {
                for f in &all {
                    if self.is_unit(&task.tower, f)? {
                        return self.empty(&task.tower, all);
                    }
                }
                None
            }
            Size::Exceptions(all) if self.is_exact => {
                let is_empty = self.cut_all(&task.tower, &all)?;
                return Ok(if is_empty { Outcome::Tasks(Vec::new()) } else { Outcome::Stuck });
            }
            Size::Infinite => match self.saturated(&task, &own, unknowns, open)? {
                Some(task) => return Ok(Outcome::Tasks(vec![task])),
                None if self.is_exact => return Ok(Outcome::Stuck),
                None => None,
            },
            Size::Finite(count) => Some(count),
            _ => None,
        };
        task.square
            .extend(unknowns.iter().filter(|_| count.is_some() && own.len() == unknowns.len()));
        let tied = [&own, self.ties, &self.circles(&task.tower)?].concat();
        let witness = (has_surplus && count.is_none()).then(|| Witness::of(&tied)).flatten();
        let mut way = Way { unknowns, equations: &own, count, witness, is_cheap, is_last: false };
        if let found @ Outcome::Tasks(_) = self.ascend(&task, &way)? {
            return Ok(found);
        }

        let block = self.isolated(&task.tower, unknowns, Order::Lex, &own)?;
        if self.is_exact {
            task.members.clone_from(&own);
        }
        let work = if count.is_some() || self.is_exact { BASIS_WORK } else { u64::MAX };
        if let Some((members, _)) = block.basis(work, context)? {
            task.members.extend(members);
        } else if count.is_none() {
            return Ok(Outcome::Stuck);
        } else {
            let (members, exceptional, _) = block.generic(context)?;
            task.members.extend(members);
            if self.is_exact && !self.cut_all(&task.tower, &exceptional)? {
                return Ok(Outcome::Stuck);
            }
        }
        (way.is_cheap, way.is_last) = (false, true);
        self.ascend(&task, &way)
    }

    /// The task without the components of a block on which an inequation fails, if that is news.
    fn saturated(
        &self,
        task: &Task,
        own: &[Poly],
        unknowns: &[usize],
        open: &[usize],
    ) -> Result<Option<Task>> {
        let is_own = |f: &&Poly| {
            let support = support_in(f, open);
            !support.is_empty() && support.iter().all(|v| unknowns.contains(v))
        };
        let (ring, context) = (self.here.ring.full(), self.here.context);
        let product = Poly::product(ring, task.inequations.iter().filter(is_own))?;
        if product.is_constant() {
            return Ok(None);
        }
        let block =
            self.isolated(&task.tower, unknowns, Order::Grevlex, &[own, &[product]].concat())?;
        let Some(more) = block.saturation(context)?.filter(|more| !more.is_empty()) else {
            return Ok(None);
        };
        Ok(Some(Task { equations: [&task.equations[..], &more].concat(), ..task.clone() }))
    }

    /// Gives each unknown of a block a rung, the best one first.
    fn ascend(&mut self, start: &Task, way: &Way) -> Result<Outcome> {
        let (context, mut task) = (self.here.context, start.clone());
        let n = self.here.ring.unknowns().variables();
        let later =
            Vec::from_iter((0..n).filter(|v| !task.tower.has(*v) && !way.unknowns.contains(v)));
        task.members.retain(|f| support_in(f, &later).is_empty());
        let (mut product, mut has_eliminated, mut may_swap) = (1, way.is_last, way.is_cheap);
        loop {
            let open = Vec::from_iter(way.unknowns.iter().copied().filter(|&v| !task.tower.has(v)));
            let Some(&last) = open.last() else { break };
            let (here, safe, first_spare) = (self.here, self.safe, self.first_spare);
            let chooser = Chooser { here, tower: &task.tower, open: &open, safe, first_spare };
            let choice = chooser
                .best(&mut task.members, |tower, f| Ok(way.spares(f) && self.is_unit(tower, f)?))?;
            let Some(Choice { rungs, members, meaning, .. }) = choice else {
                if !std::mem::replace(&mut has_eliminated, true) {
                    task.members.extend(eliminants(way.equations, &open, context)?);
                } else if way.is_last && !self.is_exact {
                    task.tower
                        .push(Rung { variable: last, poly: here.ring.full().zero() }, here)?;
                } else {
                    return Ok(Outcome::Stuck);
                }
                continue;
            };
            let rung = &rungs[rungs.len() - 1];
            let degree = u64::from(rung.degree());
            // A basis of the last two unknowns in the other order may spare the last a new denominator.
            let is_known = |f: &Poly| task.tower.divisors.contains(f) || safe.contains(f);
            let before = task
                .tower
                .rungs
                .last()
                .map(|own| own.variable)
                .filter(|v| way.unknowns.contains(v));
            if let (Some(before), 1, 1) = (before, open.len(), degree)
                && !context.factors(&rung.initial())?.iter().all(is_known)
                && std::mem::take(&mut may_swap)
            {
                let block =
                    self.isolated(&task.tower, &[before, last], Order::Grevlex, way.equations)?;
                task.members
                    .extend(block.basis(BASIS_WORK, context)?.into_iter().flat_map(|own| own.0));
                continue;
            }
            product = degree.saturating_mul(product);
            if !way.is_last && way.count.is_some_and(|count| product > count) {
                return Ok(Outcome::Stuck);
            } else if let Some(parts) = self.parts(&rung.poly, &[rung.variable])? {
                return self.split_rung(start, &task, &rungs, meaning, parts);
            }
            rungs.into_iter().try_for_each(|rung| task.tower.push(rung, here))?;
            task.members.extend(members);
            // Over a greater field, more unknowns may be linear.
            if way.is_cheap && meaning.is_none() && degree > 1 && open.len() > 2 {
                let open = Vec::from_iter(open.into_iter().filter(|&v| !task.tower.has(v)));
                let block = self.isolated(&task.tower, &open, Order::Grevlex, way.equations)?;
                task.members
                    .extend(block.basis(BASIS_WORK, context)?.into_iter().flat_map(|own| own.0));
            }
        }
        if self.is_exact {
            let new = &task.tower.divisors[start.tower.divisors.len()..];
            let is_implied = |all: bool, f| Result::Ok(all && self.implies(&task.tower, f)?);
            let is_sound = match way.count {
                Some(count) => count == product,
                None => way.equations.iter().try_fold(true, is_implied)?,
            };
            if !is_sound {
                return Ok(Outcome::Stuck);
            }
            // Denominators with unknowns make short formulas, but their norms can be vast.
            let norms = context.budget().attempt(
                if way.is_last { u64::MAX } else { NORM_WORK },
                |budget| {
                    let context = &context.with_budget(budget);
                    new.iter()
                        .map(|f| task.tower.norm(f, &self.here.under(context)))
                        .collect::<Result<Option<Vec<_>>>>()
                },
            )?;
            let Some(norms) = norms.flatten() else { return Ok(Outcome::Stuck) };
            self.add_cuts(norms.concat());
        }
        task.members.retain(|f| {
            let own = task.tower.rungs.iter().rfind(|rung| f.degree_in(rung.variable) > 0);
            own.is_none_or(|own| {
                way.spares(&Rung { variable: own.variable, poly: f.clone() }.initial())
            })
        });
        task.equations.retain(|f| !way.equations.contains(f));
        for rung in task.tower.rungs.iter().filter(|rung| rung.poly.support() == [rung.variable]) {
            if let [rest, initial] = &rung.poly.coefficients_in(rung.variable)[..] {
                for f in [&mut task.equations, &mut task.inequations, &mut task.excluded]
                    .into_iter()
                    .flatten()
                {
                    *f = f.substitute_fraction(rung.variable, &-rest, initial)?;
                }
            }
        }
        Ok(Outcome::Tasks(vec![task]))
    }

    /// Starts a block again with each factor of a rung. The spare variables of the block are forgotten.
    fn split_rung(
        &self,
        start: &Task,
        reached: &Task,
        rungs: &[Rung],
        meaning: Option<Poly>,
        mut parts: Vec<Poly>,
    ) -> Result<Outcome> {
        let (last, names) = (&rungs[rungs.len() - 1], &rungs[..rungs.len() - 1]);
        for part in &mut parts {
            if let Some(meaning) = &meaning {
                *part = part.substitute(last.variable, meaning)?;
            }
            for name in names {
                let rest = name.poly.coefficients_in(name.variable).swap_remove(0);
                *part = part.substitute_fraction(name.variable, &-&rest, &name.initial())?;
            }
        }
        let is_kept =
            |f: &Poly| f.support().iter().all(|&v| v < self.first_spare || start.tower.has(v));
        if !parts.iter().all(is_kept) || parts.iter().any(|f| start.equations.contains(f)) {
            return Ok(Outcome::Stuck);
        }
        let members = reached.members.iter().filter(|f| is_kept(f)).cloned().collect();
        Ok(self.split(&Task { members, ..start.clone() }, &parts))
    }
}

/// A block, and how its rungs are sought.
struct Way<'a> {
    unknowns: &'a [usize],
    equations: &'a [Poly],
    /// The generic number of its solutions, if that is finite and not zero.
    count: Option<u64>,
    /// A point at which it has a solution, if only special ones have.
    witness: Option<Witness>,
    /// Whether its bases over Q are worth a try.
    is_cheap: bool,
    /// Whether the members hold a lexicographic basis.
    is_last: bool,
}

impl Way<'_> {
    /// False only if `f` seems to vanish wherever the block has solutions.
    fn spares(&self, f: &Poly) -> bool {
        self.witness.as_ref().is_none_or(|witness| !witness.is_zero_of(f))
    }
}
