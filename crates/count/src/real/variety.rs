//! The cells of the assumed part of a real irreducible variety, and the values of features on them.

use dispgb_arith::Rational;
use dispgb_formula::Signs;
use dispgb_ideal::{Error, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_real::{Chart, Decomposition, Domain, Eliminator, Sample, Sheet, Univariate};
use dispgb_semialgebraic::Feature;

use crate::basis::Count;
use crate::parts::Conjunction;

/// A variety with its chart, and the alternatives that are alive on it.
pub(super) struct Variety<'a> {
    pub(super) prime: &'a PrimeIdeal,
    pub(super) chart: Chart,
    alive: &'a [(usize, Conjunction)],
    eliminator: &'a Eliminator<'a>,
}

/// Polynomials in the free coordinates that bound the cells, and others that the samples must miss.
#[derive(Clone, Default)]
pub(super) struct Shadows {
    pub(super) walls: Vec<Poly>,
    pub(super) avoided: Vec<Poly>,
}

/// A connected open part of the variety.
pub(super) struct Tile {
    /// The cell under it.
    base: usize,
    pub(super) sheet: Sheet,
    /// The alternatives that hold on it.
    pub(super) alternatives: Vec<usize>,
    pub(super) count: Count,
}

/// The tiles of a variety that lie in the assumed set.
pub(super) struct Tiling {
    pub(super) decomposition: Decomposition,
    pub(super) tiles: Vec<Tile>,
}

/// The real points of a variety over one point of its free coordinates.
pub(super) struct Stack<'a> {
    pub(super) base: &'a [Rational],
    pub(super) sheets: Vec<Sheet>,
    /// The indices of those that are assumed.
    pub(super) assumed: Vec<usize>,
}

/// Gives the counts at the assumed points of a stack.
pub(super) type Counter<'a> = dyn Fn(&mut Stack) -> Result<Vec<Count>> + Sync + 'a;

impl<'a> Variety<'a> {
    pub(super) fn new(
        prime: &'a PrimeIdeal,
        alive: &'a [(usize, Conjunction)],
        eliminator: &'a Eliminator<'a>,
    ) -> Result<Variety<'a>> {
        Ok(Variety { prime, chart: Chart::new(prime, eliminator.context())?, alive, eliminator })
    }

    /// The error for a state that the method rules out.
    pub(super) fn fault(&self, what: &str) -> Error {
        Error::Failed(format!("the real count met {what} on {}", self.prime))
    }

    pub(super) fn is_free(&self, f: &Poly) -> bool {
        f.support().iter().all(|v| self.chart.free.contains(v))
    }

    pub(super) fn shadow(&self, f: &Poly) -> Result<Vec<Poly>> {
        self.chart.shadow(f, self.eliminator)
    }

    /// What the sheets and the assumptions need.
    pub(super) fn outline(&self) -> Result<Shadows> {
        let mut shadows =
            Shadows { walls: self.chart.branching(self.eliminator)?, avoided: Vec::new() };
        for (f, wanted) in self.alive.iter().flat_map(|(_, all)| all) {
            let list =
                if *wanted == Signs::NONZERO { &mut shadows.avoided } else { &mut shadows.walls };
            list.extend(self.shadow(f)?);
        }
        Ok(shadows)
    }

    /// Adds the common zeros of some polynomials, none of which vanishes on the variety. What has the
    /// codimension 2 or more cuts no tile apart.
    pub(super) fn add_wall(&self, shadows: &mut Shadows, wall: &[Poly]) -> Result<()> {
        let mut common = self.shadow(&wall[0])?;
        shadows.avoided.extend(common.iter().cloned());
        for f in wall.iter().take(3).skip(1) {
            let own = if common.is_empty() { break } else { self.shadow(f)? };
            common.retain(|g| own.contains(g));
        }
        shadows.walls.extend(common);
        Ok(())
    }

    pub(super) fn tiling(&self, shadows: &Shadows, counter: &Counter) -> Result<Tiling> {
        let bounds = |(_, all): &(usize, Conjunction)| {
            let own = all.iter().filter(|(f, wanted)| *wanted != Signs::NONZERO && self.is_free(f));
            own.map(|(f, _)| f.clone()).collect()
        };
        let domain = Domain::new(self.alive.iter().map(bounds).collect());
        let (ring, budget) = (self.prime.ring(), self.eliminator.context().budget());
        let Shadows { walls, avoided } = shadows;
        let decomposition =
            Decomposition::new(ring, &self.chart.free, walls, avoided, &domain, self.eliminator)?;
        let _span = tracing::debug_span!("samples", cells = decomposition.cells.len()).entered();
        let tiles = budget.map(&Vec::from_iter(0..decomposition.cells.len()), |&base| {
            let point = &decomposition.cells[base].point;
            let mut sheets = self.chart.sheets(point, budget)?;
            let met = sheets.iter_mut().map(|sheet| self.alternatives_at(&mut sheet.sample));
            let met = met.collect::<Result<Vec<Vec<usize>>>>()?;
            let assumed = Vec::from_iter((0..met.len()).filter(|&index| !met[index].is_empty()));
            if assumed.is_empty() {
                return Ok(Vec::new());
            }
            let mut stack = Stack { base: point, sheets, assumed };
            let counts = counter(&mut stack)?;
            let all =
                stack.sheets.into_iter().zip(met).filter(|(_, met)| !met.is_empty()).zip(counts);
            Ok(all
                .map(|((sheet, alternatives), count)| Tile { base, sheet, alternatives, count })
                .collect())
        })?;
        Ok(Tiling { tiles: tiles.into_iter().flatten().collect(), decomposition })
    }

    /// In the whole space, an assumed point with its count for each gap between the walls on the line
    /// through a point along an axis. There is none if a wall holds the line.
    pub(super) fn along(
        &self,
        point: &[Rational],
        axis: usize,
        shadows: &Shadows,
        counter: &Counter,
    ) -> Result<Vec<(Vec<Rational>, Count)>> {
        let others = Vec::from_iter(point.iter().cloned().enumerate().filter(|own| own.0 != axis));
        let [walls, avoided] = [&shadows.walls, &shadows.avoided]
            .map(|all| Vec::from_iter(all.iter().map(|f| f.specialize(&others).into_numerator())));
        if walls.iter().chain(&avoided).any(Poly::is_zero) {
            return Ok(Vec::new());
        }
        let (ring, budget) = (self.prime.ring(), self.eliminator.context().budget());
        let gaps = Decomposition::new(
            ring,
            &[axis],
            &walls,
            &avoided,
            &Domain::default(),
            self.eliminator,
        )?;
        let found = budget.map(&gaps.cells, |gap| {
            let mut point = point.to_vec();
            point[axis] = gap.point[axis].clone();
            let mut sheets = self.chart.sheets(&point, budget)?;
            if self.alternatives_at(&mut sheets[0].sample)?.is_empty() {
                return Ok(None);
            }
            let counts = counter(&mut Stack { base: &point, sheets, assumed: vec![0] })?;
            Ok(Some((point, counts[0])))
        })?;
        Ok(found.into_iter().flatten().collect())
    }

    fn alternatives_at(&self, sample: &mut Sample) -> Result<Vec<usize>> {
        let mut met = Vec::new();
        'alternatives: for (index, all) in self.alive {
            for (f, _) in all.iter().filter(|(_, wanted)| *wanted != Signs::NONZERO) {
                if sample.sign(f, self.eliminator.context().budget())?.is_lt() {
                    continue 'alternatives;
                }
            }
            met.push(*index);
        }
        Ok(met)
    }

    /// The value of a feature on each tile. Its polynomial vanishes on the variety, or else has its shadow
    /// among the walls. Past the walls and the chain, roots are counted only where the
    /// other variables have rational values on all of the variety.
    pub(super) fn values(&self, tiling: &mut Tiling, feature: &Feature) -> Result<Vec<i16>> {
        let (Tiling { decomposition, tiles }, context) = (tiling, self.eliminator.context());
        let f = feature.poly();
        let wall = decomposition.walls.iter().position(|(g, _)| g == f);
        let member =
            self.chart.chain.iter().position(|(v, g)| *feature == Feature::Below(g.clone(), *v));
        let vanishes = wall.is_none() && self.prime.contains(f, context)?;
        let value = |tile: &mut Tile| {
            let (cell, sample) = (&decomposition.cells[tile.base], &mut tile.sheet.sample);
            Ok(match (feature, wall, member) {
                (Feature::Sign(_), Some(wall), _) => cell.sign(wall) as i16,
                (Feature::Sign(_), ..) if vanishes => 0,
                (Feature::Sign(_), ..) => sample.sign(f, context.budget())? as i16,
                (_, Some(wall), _) => cell.roots_below(wall) as i16,
                (_, _, Some(member)) => tile.sheet.indices[member] as i16,
                (Feature::Below(_, v), ..) => {
                    let others = f.support().into_iter().filter(|w| w != v);
                    let fixed: Option<Vec<_>> =
                        others.map(|w| Some((w, sample.rational(w)?.clone()))).collect();
                    let fixed = fixed.ok_or_else(|| self.fault("an irrational constant"))?;
                    let line = Univariate::from_poly(f.specialize(&fixed).numerator(), *v);
                    sample.roots_below(&line, *v, vanishes, context.budget())? as i16
                }
            })
        };
        tiles.iter_mut().map(value).collect()
    }
}
