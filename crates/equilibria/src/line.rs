//! The equilibria over one parameter, mostly from rational values alone.
//!
//! Take the products, over all complex equilibria, of the determinant and of the Hurwitz minor. Let a value
//! be a simple root of one of them, and no root of the other or of any further wall. Then just one
//! equilibrium is special there, and it is a simple fold, or has one pair of eigenvalues whose sum changes
//! its sign. All the others persist with their stability. So the two sides tell what holds at that value,
//! however high its degree. Only at other walls are the equations solved over an algebraic number.

use std::collections::BTreeMap;

use dispgb_arith::Rational;
use dispgb_count::{Count, Norm, Norms};
use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::Poly;
use dispgb_real::{Decimal, RealAlgebraic, Univariate, linear};
use dispgb_semialgebraic::{Coordinate, RealPiece, Region, length};
use dispgb_spec::System;

use crate::answer::{Equilibria, Kind};
use crate::linearization::hurwitz_minors;
use crate::model::Model;
use crate::stability::{Census, has, tally};

/// The irreducible walls, each with whether its two sides tell what holds on it.
type Walls = BTreeMap<Poly, bool>;

/// A real root of a wall.
struct Root<'a> {
    number: RealAlgebraic,
    wall: &'a Poly,
    /// How many roots of that are less.
    index: usize,
}

/// The weighted count at a point, and the number of all eigenvalues with a positive real part there.
type Finding = (Count, usize);

/// The walls, unless some equilibrium is special for all values.
fn walls(model: &Model, context: &Context) -> Result<Option<Walls>> {
    let (ring, budget) = (model.problem.ring(), context.budget());
    let mut curve = model.ideal(&[], 1, context)?;
    for f in model.problem.system().inequations() {
        curve = curve.saturate(&f.to_ring(&model.ring)?, context)?;
    }
    let equations = curve.generators().iter().map(|f| f.to_ring(ring.full()));
    let system = System::new(ring, equations.collect::<dispgb_poly::Result<_>>()?);
    let Some(norms) = Norms::new(&system, context)? else { return Ok(None) };
    let mut special = vec![curve.normal_form(model.determinant(budget)?, context)?];
    special
        .extend(hurwitz_minors(model.characteristic(budget)?, &curve, budget)?.into_iter().take(1));
    let _span = tracing::info_span!("walls").entered();
    let mut walls = Walls::new();
    for norm in norms.of(&special, context)? {
        let Norm::Product(product) = norm else { return Ok(None) };
        for (factor, power) in product.factor_within(budget)? {
            walls.entry(factor).and_modify(|is_simple| *is_simple = false).or_insert(power == 1);
        }
    }
    let filters = Vec::from_iter(model.filters.iter().map(|own| own.poly.clone()));
    let filters =
        norms.of(&filters, context)?.into_iter().map(|(Norm::Product(f) | Norm::Zero(f))| f);
    let assumed = Vec::from_iter(model.problem.assumption().atoms().map(|own| own.poly.clone()));
    for f in filters.chain(norms.exceptions).chain(assumed).filter(|f| !f.is_zero()) {
        let factors = context.factors(&f.to_ring(ring.parameters())?)?;
        walls.extend(factors.iter().map(|factor| (factor.clone(), false)));
    }
    let moved = |(f, is_simple): (Poly, bool)| Ok((f.to_ring(ring.parameters())?, is_simple));
    walls.into_iter().map(moved).collect::<Result<_>>().map(Some)
}

/// The line with its roots, and a rational sample in each gap between them. Its even steps are the gaps.
struct Line<'a> {
    model: &'a Model,
    walls: &'a Walls,
    roots: Vec<Root<'a>>,
    samples: Vec<Rational>,
    context: &'a Context,
}

impl<'a> Line<'a> {
    fn new(model: &'a Model, walls: &'a Walls, context: &'a Context) -> Result<Line<'a>> {
        let mut all = Vec::new();
        for wall in walls.keys() {
            let own =
                RealAlgebraic::simple_roots(&Univariate::from_poly(wall, 0), context.budget())?;
            all.extend(own.into_iter().enumerate().map(|(index, number)| (number, (wall, index))));
        }
        RealAlgebraic::sort_distinct(&mut all, context.budget())?;
        let roots = Vec::from_iter(all.into_iter().map(|(number, (wall, index))| Root {
            number,
            wall,
            index,
        }));
        let sample = |gap: usize| {
            let [below, above] =
                [roots[..gap].last(), roots.get(gap)].map(|own| Some(&own?.number));
            RealAlgebraic::between(below, above)
        };
        Ok(Line { model, walls, samples: (0..=roots.len()).map(sample).collect(), roots, context })
    }

    fn is_assumed(&self, step: usize) -> bool {
        let wall = self.roots.get(step / 2).filter(|_| step % 2 == 1).map(|own| own.wall);
        let holds = self.model.problem.assumption().value(&mut |atom| {
            Some(match wall.is_some_and(|wall| atom.poly.div_exact(wall).is_some()) {
                true => atom.signs.allows(std::cmp::Ordering::Equal),
                false => atom.holds_at(&self.samples[step / 2..=step / 2]),
            })
        });
        holds == Some(true)
    }

    /// What holds at one step, by solving there.
    fn solve(&self, step: usize) -> Result<Finding> {
        let (model, budget) = (self.model, self.context.budget());
        let past = |gap: usize| linear(&model.ring, model.ring.variables() - 1, &self.samples[gap]);
        let equation = match step % 2 {
            0 => past(step / 2),
            _ => model.problem.ring().lift(self.roots[step / 2].wall).to_ring(&model.ring)?,
        };
        let _span = tracing::debug_span!("solve", degree = equation.degree()).entered();
        let ideal = model.ideal(&[equation], 0, self.context)?;
        let Some(points) = model.points(&ideal, self.context)? else {
            return Ok((
                Count::Infinite(
                    ideal.dimension().ok_or_else(|| Error::impossible("an empty family"))?,
                ),
                0,
            ));
        };
        let (mut weight, mut positive) = (0, 0);
        for mut point in points {
            if step.is_multiple_of(2)
                || point.sign(&past(step / 2), budget)?
                    != point.sign(&past(step / 2 + 1), budget)?
            {
                let (census, inertia) = model.census(&mut point, &[], budget)?;
                (weight, positive) = (weight + census.weight(), positive + inertia.positive);
            }
        }
        Ok((Count::Finite(weight), positive))
    }

    /// The weighted count at each step that is assumed.
    fn counts(&self) -> Result<Vec<Option<Count>>> {
        let _span = tracing::info_span!("samples", roots = self.roots.len()).entered();
        let is_told = |step: usize| step % 2 == 1 && self.walls[self.roots[step / 2].wall];
        let steps = Vec::from_iter(0..=2 * self.roots.len());
        let solved = |&step: &usize| {
            (self.is_assumed(step) && !is_told(step)).then(|| self.solve(step)).transpose()
        };
        let found = self.context.budget().map(&steps, solved)?;
        let count = |&step: &usize| match is_told(step) {
            true => found[step - 1]
                .zip(found[step + 1])
                .map(|(left, right)| between(left, right))
                .transpose(),
            false => Ok(found[step].map(|own| own.0)),
        };
        steps.iter().map(count).collect()
    }

    /// The gap between two of the roots, where none of their own walls has another root, or one root alone.
    fn piece(&self, ends: [Option<usize>; 2]) -> RealPiece {
        let mut piece = RealPiece::default();
        for (side, end) in ends.into_iter().enumerate() {
            let Some(Root { wall, index, .. }) = end.map(|k| &self.roots[k]) else { continue };
            let (wall, is_point) = ((*wall).clone(), ends[0] == ends[1]);
            let below = (wall.clone(), 0, index + usize::from(side == 0 && !is_point));
            match (is_point, wall.degree()) {
                (false, 1) => piece.positive.push(if side == 0 { wall } else { -&wall }),
                _ if piece.roots_below.contains(&below) => {}
                (true, degree) => {
                    piece.roots_below.extend((degree > 1).then_some(below));
                    piece.piece.zero = vec![wall];
                }
                (false, _) => {
                    piece.roots_below.push(below);
                    piece.piece.except.push(vec![wall]);
                }
            }
        }
        piece
    }

    /// The union of the steps that are `chosen`.
    fn region(&self, chosen: &[bool]) -> Result<Region> {
        let is_end =
            |k: &usize| chosen[2 * k..=2 * k + 2].windows(2).any(|pair| pair[0] != pair[1]);
        let walls =
            Vec::from_iter((0..self.roots.len()).filter(is_end).map(|k| self.roots[k].wall));
        let cuts =
            Vec::from_iter((0..self.roots.len()).filter(|&k| walls.contains(&self.roots[k].wall)));
        let mut region = Region::default();
        for gap in 0..=cuts.len() {
            let ends = [cuts[..gap].last().copied(), cuts.get(gap).copied()];
            region
                .pieces
                .extend(chosen[ends[0].map_or(0, |k| 2 * k + 2)].then(|| self.piece(ends)));
            region
                .pieces
                .extend(ends[1].filter(|k| chosen[2 * k + 1]).map(|k| self.piece([Some(k); 2])));
        }
        let samples = self.samples.iter().zip(chosen.iter().step_by(2)).filter(|own| *own.1);
        let example = match samples.map(|own| own.0).min_by_key(|&x| length([x])) {
            Some(sample) => Some(Coordinate::Exact(sample.clone())),
            None => chosen
                .iter()
                .position(|own| *own)
                .map(|step| self.coordinate(step / 2))
                .transpose()?,
        };
        region.example = example.map(|own| vec![own]);
        Ok(region)
    }

    fn coordinate(&self, root: usize) -> Result<Coordinate> {
        let mut number = self.roots[root].number.clone();
        let near: Decimal = number.decimal(8, self.context.budget())?;
        Ok(number.to_rational().cloned().map_or(Coordinate::Near(near), Coordinate::Exact))
    }
}

/// What holds at a simple root, from its two sides.
fn between(left: Finding, right: Finding) -> Result<Count> {
    let (Count::Finite(first), Count::Finite(second)) = (left.0, right.0) else {
        return Err(Error::impossible("a gap has infinitely many equilibria"));
    };
    let (first, second) = (Census::of(first), Census::of(second));
    let mut census = Census {
        all: (first.all + second.all) / 2,
        stable: first.stable.min(second.stable),
        kinds: [0; 3],
    };
    match (first.all.abs_diff(second.all), left.1.abs_diff(right.1)) {
        (0, 0) => {}
        (0, 2) => census.kinds[Kind::Hopf as usize] = 1,
        (2, _) => census.kinds[Kind::Fold as usize] = 1,
        _ => return Err(Error::impossible("the equilibria change too much at a simple wall")),
    }
    Ok(Count::Finite(census.weight()))
}

/// The answer for a flow with one parameter, unless some equilibrium is special for all its values.
pub(crate) fn analyse(model: &Model, context: &Context) -> Result<Option<Equilibria>> {
    let Some(walls) = walls(model, context)? else { return Ok(None) };
    let line = Line::new(model, &walls, context)?;
    let counts = line.counts()?;
    let chosen = |is_own: &dyn Fn(Count) -> bool| {
        Vec::from_iter(counts.iter().map(|own| own.is_some_and(is_own)))
    };
    let mut found = Equilibria::default();
    for own in
        std::collections::BTreeSet::from_iter(counts.iter().flatten().map(|&count| tally(count)))
    {
        found.regions.push((own, line.region(&chosen(&|count| tally(count) == own))?));
    }
    for kind in Kind::ALL {
        let region = line.region(&chosen(&|count| has(count, kind)))?;
        found.bifurcations.extend((!region.pieces.is_empty()).then_some((kind, region)));
    }
    let changes = |k: &usize| counts[2 * k..=2 * k + 2].windows(2).any(|pair| pair[0] != pair[1]);
    found.walls =
        (0..line.roots.len()).filter(changes).map(|k| line.roots[k].wall.clone()).collect();
    found.walls.sort_unstable();
    found.walls.dedup();
    Ok(Some(found))
}
