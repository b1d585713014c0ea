//! Examples of the counts, for a run that may be stopped before its cells are known.
//!
//! A line parallel to an axis is cut by the walls into a few gaps, and one exact count serves each. New
//! lines pass near points that are known, most often near those of the greatest count, since the greater
//! counts tend to lie within the regions of the lesser ones. A count that is not met may still occur.

use std::collections::BTreeMap;
use std::sync::Mutex;

use dispgb_arith::{Int, Rational, Sequence};
use dispgb_ideal::Result;
use dispgb_semialgebraic::length;

use super::variety::{Counter, Shadows, Variety};
use crate::basis::Count;
use dispgb_runtime::lock;

/// The terms of a wall in three or more parameters from which on the cells take long.
const LONG_WALL: usize = 120;
const LINES: usize = 400;

/// For each count that was met, the shortest point that has it.
pub(super) type Examples = Mutex<BTreeMap<Count, Vec<Rational>>>;

/// Looks for examples in the whole space, if its cells are likely to take long. The `starts` are assumed.
pub(super) fn seek_examples(
    variety: &Variety,
    shadows: &Shadows,
    starts: &[Vec<Rational>],
    counter: &Counter,
    examples: &Examples,
) -> Result<()> {
    let axes = variety.chart.free.len();
    if axes < 3 || shadows.walls.iter().all(|f| f.len() < LONG_WALL) {
        return Ok(());
    }
    let _span = tracing::info_span!("examples").entered();
    let (mut met, mut dice) = (BTreeMap::<Count, Vec<Vec<Rational>>>::new(), Sequence::new(16));
    for _ in 0..LINES {
        let rank = dice.below(2) * dice.below(met.len() as u32 + 1);
        let known = met.values().rev().nth(rank as usize).map_or(starts, Vec::as_slice);
        // Each coordinate moves to a multiple of a small step, a few steps away.
        let steps = Int::from(2).pow(3 + dice.below(10));
        let near = &known[dice.below(known.len() as u32) as usize];
        let moved = |x: &Rational| {
            let whole = (x.to_f64() * Rational::from(steps.clone()).to_f64()).round() as i64;
            let whole = whole.saturating_add(dice.signed(4));
            Rational::new(whole.into(), steps.clone()).unwrap_or(Rational::ZERO)
        };
        let point: Vec<Rational> = near.iter().map(moved).collect();
        for (point, count) in
            variety.along(&point, dice.below(axes as u32) as usize, shadows, counter)?
        {
            let mut examples = lock(examples);
            let best = examples.entry(count).or_insert_with(|| point.clone());
            if length(&point) < length(&*best) {
                best.clone_from(&point);
            }
            met.entry(count).or_default().push(point);
        }
    }
    Ok(())
}
