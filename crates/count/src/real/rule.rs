//! The walls on an irreducible variety, and the count at a real point off them: the sum of the
//! [`Tally`] of each part.

use std::sync::Arc;

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Order, Poly};
use dispgb_roots::{Field, Point};
use dispgb_walk::cuts;

use super::passage::is_passable;
use super::question::Question;
use super::tally::{Method, Tally};
use super::variety::{Stack, Variety};
use crate::basis::{Basis, Count, Solutions};
use crate::parts::Part;

#[derive(Debug)]
pub(super) struct Rule {
    /// That of each part.
    pub(super) bases: Arc<[Arc<Basis>]>,
    tallies: Vec<Tally>,
    /// Each is the common zeros of its members on the variety. Single ones are irreducible.
    pub(super) walls: Vec<Vec<Poly>>,
    /// The single walls that have one count on both sides.
    pub(super) passable: Vec<Poly>,
    /// For each wall that is left out since it misses the assumed set, a member that has no zero there.
    unassumed: Vec<Poly>,
    is_void: bool,
}

impl Rule {
    /// The bases of the varieties `around` this one are used again if they serve.
    pub(super) fn new(
        question: &Question,
        prime: &PrimeIdeal,
        around: &[Arc<[Arc<Basis>]>],
        context: &Context,
    ) -> Result<Rule> {
        let parts = question.parts(context)?;
        let indices = Vec::from_iter(0..parts.len());
        let bases = context.budget().map(&indices, |&index| {
            let (part, bases) = &parts[index];
            bases.serving(&part.system, prime, around.iter().map(|own| &own[index]), context)
        })?;
        let plain: Count = bases.iter().filter_map(|basis| basis.plain_count()).sum();
        let tallies =
            context.budget().map(&indices, |&index| match (plain, bases[index].clone()) {
                (Count::Infinite(_), basis) => Ok(Tally::plain(basis, plain)),
                (_, basis) => {
                    Tally::new(&parts[index].0, basis, question.weight.as_deref(), prime, context)
                }
            })?;
        let is_void = bases.iter().all(|basis| basis.plain_count() == Some(Count::Finite(0)));
        let all = Vec::from_iter(tallies.iter().flat_map(|own| own.walls.iter().cloned()));
        let (walls, passable, unassumed) = Default::default();
        let mut rule = Rule { bases: bases.into(), tallies, walls, passable, unassumed, is_void };
        for wall in cuts(prime, &all, context)? {
            match wall.iter().find(|f| question.domain.is_definite(f)) {
                Some(f) => rule.unassumed.push(f.clone()),
                None => rule.walls.push(wall),
            }
        }
        if prime.is_zero()
            && prime.dimension() > Some(1)
            && !rule.is_constant()
            && question.weight.is_none()
        {
            rule.passable = rule.passable_walls(question, prime, context)?;
        }
        Ok(rule)
    }

    /// The single walls in the whole space across which the count of no part changes.
    fn passable_walls(
        &self,
        question: &Question,
        space: &PrimeIdeal,
        context: &Context,
    ) -> Result<Vec<Poly>> {
        let mut passable =
            Vec::from_iter(self.walls.iter().filter(|wall| wall.len() == 1).cloned());
        for (tally, (part, _)) in self.tallies.iter().zip(question.parts(context)?) {
            let Solutions::Finite(algebra) = &tally.basis.solutions else { continue };
            if matches!(tally.method, Method::Constant(_)) {
                continue;
            }
            let (own, exceptions) = (
                cuts(space, &tally.walls, context)?,
                cuts(space, &tally.basis.exceptions, context)?,
            );
            for wall in std::mem::take(&mut passable) {
                let stays = !own.contains(&wall)
                    || (exceptions.contains(&wall)
                        && is_passable(part, &algebra.fibre, &wall[0], context)?);
                passable.extend(stays.then_some(wall));
            }
        }
        Ok(passable.concat())
    }

    /// Whether the count is the same wherever the rule holds.
    pub(super) fn is_constant(&self) -> bool {
        self.tallies.iter().all(|tally| matches!(tally.method, Method::Constant(_)))
    }

    /// True only if the walls hold the singular points of the rule's own variety.
    pub(super) fn is_smooth(&self) -> bool {
        self.tallies.iter().any(|tally| tally.is_smooth)
    }

    /// Whether there is no complex solution.
    pub(super) fn is_void(&self) -> bool {
        self.is_void
    }

    /// The irreducible factors of the Hermite matrices' leading minors with at most so many terms.
    pub(super) fn minors(&self, terms: usize, context: &Context) -> Result<Vec<Poly>> {
        let mut all = Vec::new();
        for tally in &self.tallies {
            let Method::Signatures(signatures) = &tally.method else { continue };
            for minor in signatures.minors(terms, context)? {
                all.extend_from_slice(&context.factors(&minor)?);
            }
        }
        Ok(all)
    }

    /// The counts at the assumed points over one base. They lie off the walls, as the others need not.
    pub(super) fn counts(
        &self,
        question: &Question,
        variety: &Variety,
        stack: &mut Stack,
        context: &Context,
    ) -> Result<Vec<Count>> {
        let (mut sums, is_rational) =
            (vec![Count::Finite(0); stack.assumed.len()], variety.chart.degree() <= 1);
        for (tally, (part, _)) in self.tallies.iter().zip(question.parts(context)?) {
            let counts = match &tally.method {
                Method::Constant(count) => Some(vec![*count; sums.len()]),
                Method::Solving => None,
                Method::Signatures(signatures) => {
                    let count = |&index: &usize| {
                        let found = signatures.count(
                            &mut stack.sheets[index].sample,
                            is_rational,
                            context,
                        )?;
                        Ok(found.map(Count::Finite))
                    };
                    stack.assumed.iter().map(count).collect::<Result<_>>()?
                }
            };
            let counts =
                counts.map_or_else(|| self.solve((question, part), variety, stack, context), Ok)?;
            sums.iter_mut()
                .zip(counts)
                .for_each(|(sum, count)| *sum = [*sum, count].into_iter().sum());
        }
        Ok(sums)
    }

    /// Solves the system together with the variety's equations, and gives each solution to its sheet.
    fn solve(
        &self,
        (question, part): (&Question, &Part),
        variety: &Variety,
        Stack { base, sheets, assumed }: &mut Stack,
        context: &Context,
    ) -> Result<Vec<Count>> {
        let (ring, chart, budget) = (part.system.ring(), &variety.chart, context.budget());
        let (n, flat) = (ring.unknowns().variables(), ring.full().with_order(Order::Grevlex));
        let values: Vec<_> = chart.free.iter().map(|&v| (n + v, base[v].clone())).collect();
        let at = |f: &Poly| f.specialize(&values).numerator().to_ring(&flat);
        let all = |own: &[Poly], lifted: &[Poly]| -> dispgb_poly::Result<Vec<Poly>> {
            own.iter().map(at).chain(lifted.iter().map(|f| at(&ring.lift(f)))).collect()
        };
        let mut equations = all(part.system.equations(), variety.prime.generators())?;
        equations.extend(values.iter().map(|(v, _)| flat.variable(*v)));
        // A sheet that is not assumed, or not real, may lie on a wall and have infinitely many solutions.
        let nonzero = all(part.system.inequations(), &self.unassumed)?;
        let points =
            Point::all(&Ideal::new(&flat, equations, context)?, &nonzero, Field::Real, context)?;
        let mut counts = vec![0; sheets.len()];
        'points: for mut point in
            points.ok_or_else(|| variety.fault("an infinite fibre off the walls"))?
        {
            for (g, wanted) in &part.filters {
                if !wanted.allows(point.sign(&at(g)?, budget)?) {
                    continue 'points;
                }
            }
            let (mut near, mut bits) = (Vec::from_iter(0..sheets.len()), 32);
            while near.len() > 1 {
                let own = point.real_parts(bits, budget)?;
                for index in std::mem::take(&mut near) {
                    let sides = sheets[index].sample.enclose(bits, budget)?;
                    let meets = chart.chain.iter().all(|&(v, _)| sides[v].meets(&own[n + v]));
                    near.extend(meets.then_some(index));
                }
                bits *= 2;
            }
            counts[*near.first().ok_or_else(|| variety.fault("a solution over no sheet"))?] +=
                question
                    .weight
                    .as_ref()
                    .map_or(Ok(1), |own| own.of(&mut point, &values, budget))?;
        }
        Ok(assumed.iter().map(|&index| Count::Finite(counts[index])).collect())
    }
}
