//! The walls on an irreducible variety, and the count at a real point off them.
//!
//! Where the basis holds and the Hermite matrix keeps its rank, the distinct solutions move continuously,
//! and so each stays real or not. Where also as many lie on the boundary of each filter, none crosses
//! it. So the count is locally constant off those walls (Lazard and Rouillier 2007).

use std::sync::Arc;

use dispgb_formula::Signs;
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Order, Poly};
use dispgb_roots::{Field, Point};

use super::basis::{Basis, Solutions};
use super::form::Form;
use super::passage::is_passable;
use super::question::Question;
use super::variety::{Stack, Variety};
use crate::complex::Count;
use crate::hermite::Fibre;
use dispgb_matrix::{Matrix, principal_minors};
use dispgb_walk::cuts;
use dispgb_walk::steps::echelon;

/// The most filters that signatures are used for: each doubles their number.
const FILTERS: usize = 3;
/// The terms of the Hermite matrices past which it is quicker to solve at a rational point.
const TERMS: usize = 3_000;

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) basis: Arc<Basis>,
    /// Each is the common zeros of its members on the variety. Single ones are irreducible.
    pub(super) walls: Vec<Vec<Poly>>,
    /// The single walls that have one count on both sides.
    pub(super) passable: Vec<Poly>,
    /// For each wall that is left out since it misses the assumed set, a member that has no zero there.
    unassumed: Vec<Poly>,
    method: Method,
    /// Hermite matrices, whose principal minors may tell the regions apart.
    matrices: Vec<Matrix>,
}

#[derive(Debug)]
enum Method {
    Constant(Count),
    /// The count is this combination of signatures, over a power of 2.
    Signatures(Vec<(i64, Form)>, i64),
    Solving,
}

/// Twice the indicator of the wanted signs, as the coefficients of 1, σ and σ² for the sign σ.
fn indicator(wanted: Signs, may_vanish: bool) -> [i64; 3] {
    let [below, on, above] = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE]
        .map(|sign| i64::from(wanted.contains(sign)));
    let constant = if may_vanish { 2 * on } else { below + above };
    [constant, above - below, below + above - constant]
}

impl Rule {
    /// The basis of a variety around this one is used again if it serves.
    pub(super) fn new(
        question: &Question,
        prime: &PrimeIdeal,
        inherited: Option<&Arc<Basis>>,
        context: &Context,
    ) -> Result<Rule> {
        let basis = match inherited {
            Some(basis) if basis.serves(prime, context)? => basis.clone(),
            _ => Arc::new(question.bases.on(&question.system, prime, context)?),
        };
        let (walls, method) = (basis.exceptions.clone(), Method::Solving);
        let (passable, unassumed, matrices) = Default::default();
        let mut rule = Rule { basis: basis.clone(), walls, passable, unassumed, method, matrices };
        match &basis.solutions {
            Solutions::Plain(count) => rule.method = Method::Constant(*count),
            // Points have no walls, and solving there is cheap unless they are many and the solutions few.
            Solutions::Finite(fibre)
                if prime.dimension() == Some(0)
                    && (fibre.size() > 8 || prime.degree(context)? <= 4.into()) => {}
            Solutions::Finite(fibre) => rule.examine(question, fibre, prime, context)?,
        }
        for wall in cuts(prime, &std::mem::take(&mut rule.walls), context)? {
            match wall.iter().find(|f| question.domain.is_definite(f)) {
                Some(f) => rule.unassumed.push(f.clone()),
                None => rule.walls.push(wall),
            }
        }
        if let Solutions::Finite(fibre) = &basis.solutions
            && prime.is_zero()
            && prime.dimension() > Some(1)
            && !rule.is_constant()
            && question.weight.is_none()
        {
            for wall in cuts(prime, &basis.exceptions, context)? {
                if wall.len() == 1
                    && rule.walls.contains(&wall)
                    && is_passable(question, fibre, &wall[0], context)?
                {
                    rule.passable.extend(wall);
                }
            }
        }
        Ok(rule)
    }

    fn examine(
        &mut self,
        question: &Question,
        fibre: &Fibre,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<()> {
        let (mut quotient, full) = (fibre.quotient(prime, context)?, fibre.ring.full());
        let plain = quotient.hermite(&full.one())?;
        self.matrices.push(quotient.cleared(&plain)?);
        let found = echelon(&self.matrices[0], prime, context)?;
        let distinct = found.rank;
        // Solutions may meet, but the last one stays.
        self.walls.extend((distinct > 1).then_some(found.minors));

        // Each filter with its indicator, and the number of solutions off its boundary.
        let mut filters = Vec::new();
        for (g, wanted) in &question.filters {
            let g = question.system.ring().transfer(g, &fibre.ring)?;
            let rows = quotient.multiplication(&g)?;
            let mut found = echelon(&quotient.cleared(&rows)?, prime, context)?;
            if found.rank == rows.len() {
                found.rank = distinct;
            } else {
                let rows = quotient.hermite(&g)?;
                found = echelon(&quotient.cleared(&rows)?, prime, context)?;
            }
            self.walls.extend((found.rank > 0).then_some(found.minors));
            filters.push((g, indicator(*wanted, found.rank < distinct), found.rank));
        }
        if let Some(weight) = &question.weight {
            let watch = &mut |polys: &[Poly]| {
                let (ring, mut rows) = (question.system.ring(), Vec::new());
                for g in polys {
                    let g = ring.transfer(&g.to_ring(ring.full())?, &fibre.ring)?;
                    if polys.len() == 1 {
                        let product = quotient.multiplication(&g)?;
                        let found = echelon(&quotient.cleared(&product)?, prime, context)?;
                        if found.rank == product.len() {
                            self.walls.push(found.minors);
                            return Ok(false);
                        }
                    }
                    rows.extend(quotient.hermite(&g)?);
                }
                let found = echelon(&quotient.cleared(&rows)?, prime, context)?;
                self.walls.extend((found.rank > 0).then_some(found.minors));
                Ok(found.rank < distinct)
            };
            return weight.boundaries(watch, context.budget());
        }
        filters.retain(|(_, indicator, _)| *indicator != [2, 0, 0]);
        if filters.is_empty() && distinct == 1 {
            self.method = Method::Constant(Count::Finite(1));
        } else if filters.len() <= FILTERS && filters.iter().filter(|f| f.2 < distinct).count() <= 1
        {
            let mut terms = vec![(1, full.one(), distinct)];
            for (g, indicator, rank) in &filters {
                for (c, weight, own) in std::mem::take(&mut terms) {
                    for (power, &factor) in (0..).zip(indicator).filter(|(_, factor)| **factor != 0)
                    {
                        let rank = if power == 0 { own } else { own.min(*rank) };
                        terms.push((c * factor, weight.times(&g.pow(power)?)?, rank));
                    }
                }
            }
            let mut forms = Vec::new();
            for (c, weight, rank) in terms.into_iter().filter(|term| term.2 > 0) {
                let rows = if weight.is_unit() && weight == full.one() {
                    plain.clone()
                } else {
                    quotient.hermite(&weight)?
                };
                if filters.iter().any(|filter| filter.0 == weight) {
                    self.matrices.push(quotient.cleared(&rows)?);
                }
                forms.push((c, Form::new(&rows, &fibre.poles, rank)));
            }
            self.method = Method::Signatures(forms, 1 << filters.len());
        }
        Ok(())
    }

    /// Whether the count is the same wherever the rule holds.
    pub(super) fn is_constant(&self) -> bool {
        matches!(self.method, Method::Constant(_))
    }

    /// Whether there is no complex solution.
    pub(super) fn is_void(&self) -> bool {
        matches!(self.method, Method::Constant(Count::Finite(0)))
    }

    /// The irreducible factors of the leading principal minors with at most so many terms.
    pub(super) fn minors(
        &self,
        terms: usize,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Vec<Poly>> {
        let mut all = Vec::new();
        for matrix in &self.matrices {
            for minor in principal_minors(matrix, terms, prime, context)? {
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
        let (forms, divisor) = match &self.method {
            Method::Constant(count) => return Ok(vec![*count; stack.assumed.len()]),
            Method::Solving => return self.solve(question, variety, stack, context),
            Method::Signatures(forms, divisor) => (forms, divisor),
        };
        let is_long = variety.chart.degree() <= 1
            && forms.iter().map(|own| own.1.terms()).sum::<usize>() > TERMS;
        let mut counts = Vec::new();
        for index in stack.assumed.clone() {
            let (sample, mut sum) = (&mut stack.sheets[index].sample, 0);
            let sides = sample.balls(context.budget())?;
            for (c, form) in forms {
                sum += c * match form.plain_signature(&sides) {
                    Some(signature) => signature,
                    None if is_long => return self.solve(question, variety, stack, context),
                    None => form.signature(sample, context.budget())?,
                };
            }
            let count = usize::try_from(sum / divisor).ok().filter(|_| sum % divisor == 0);
            counts.push(Count::Finite(count.ok_or_else(|| variety.fault("no whole count"))?));
        }
        Ok(counts)
    }

    /// Solves the system together with the variety's equations, and gives each solution to its sheet.
    fn solve(
        &self,
        question: &Question,
        variety: &Variety,
        Stack { base, sheets, assumed }: &mut Stack,
        context: &Context,
    ) -> Result<Vec<Count>> {
        let (ring, chart, budget) = (question.system.ring(), &variety.chart, context.budget());
        let (n, flat) = (ring.unknowns().variables(), ring.full().with_order(Order::Grevlex));
        let values: Vec<_> = chart.free.iter().map(|&v| (n + v, base[v].clone())).collect();
        let at = |f: &Poly| f.specialize(&values).numerator().to_ring(&flat);
        let all = |own: &[Poly], lifted: &[Poly]| -> dispgb_poly::Result<Vec<Poly>> {
            own.iter().map(at).chain(lifted.iter().map(|f| at(&ring.lift(f)))).collect()
        };
        let mut equations = all(question.system.equations(), variety.prime.generators())?;
        equations.extend(values.iter().map(|(v, _)| flat.variable(*v)));
        // A sheet that is not assumed, or not real, may lie on a wall and have infinitely many solutions.
        let nonzero = all(question.system.inequations(), &self.unassumed)?;
        let points =
            Point::all(&Ideal::new(&flat, equations, context)?, &nonzero, Field::Real, context)?;
        let mut counts = vec![0; sheets.len()];
        'points: for mut point in
            points.ok_or_else(|| variety.fault("an infinite fibre off the walls"))?
        {
            for (g, wanted) in &question.filters {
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
