//! The number of distinct complex solutions on a variety, as the sum of those of some parts.

use std::sync::Arc;

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_walk::{Subvarieties, cuts};

use crate::algebra::Algebra;
use crate::basis::{Bases, Basis, Count, Solutions};
use crate::parts::Part;

/// The count, where it may differ, and the basis of each part. Those of a variety `around` may serve.
pub(crate) fn examine(
    parts: &[(Part, Bases)],
    prime: &PrimeIdeal,
    around: Option<&Vec<Arc<Basis>>>,
    context: &Context,
) -> Result<(Count, Vec<PrimeIdeal>, Vec<Arc<Basis>>)> {
    let (mut all, mut walls) = (Vec::new(), Vec::new());
    for (index, (part, bases)) in parts.iter().enumerate() {
        let basis = bases.serving(&part.system, prime, around.map(|own| &own[index]), context)?;
        walls.extend_from_slice(&basis.exceptions);
        all.push(basis);
    }
    let mut count = all.iter().filter_map(|basis| basis.plain_count()).sum();
    for (basis, (part, _)) in all.iter().zip(parts) {
        if let (Solutions::Finite(algebra), Count::Finite(sum)) = (&basis.solutions, &mut count) {
            *sum += finite(part, algebra, prime, &mut walls, context)?;
        }
    }
    let mut changes = Subvarieties::new(prime, context);
    cuts(prime, &walls, context)?.iter().for_each(|wall| changes.add_zeros(wall));
    Ok((count, changes.components()?, all))
}

/// The number of the solutions of a part at which no inequation vanishes. Its walls join the others.
fn finite(
    part: &Part,
    algebra: &Algebra,
    prime: &PrimeIdeal,
    walls: &mut Vec<Vec<Poly>>,
    context: &Context,
) -> Result<usize> {
    let (ring, distinct) = (&algebra.fibre.ring, algebra.distinct(prime, context)?);
    let (mut own, mut touched, mut count) = (distinct.walls, Vec::new(), distinct.value);
    for g in part.system.inequations() {
        let g = part.system.ring().transfer(g, ring)?;
        let off = algebra.off(&g, distinct.value, prime, context)?;
        // What holds at all solutions on an open part of the variety holds wherever the basis does.
        if off.value == 0 {
            return Ok(0);
        }
        own.extend(off.walls);
        count = count.min(off.value);
        touched.extend((off.value < distinct.value).then_some(g));
    }
    walls.extend(own);
    if touched.len() > 1 {
        count = algebra
            .off(&Poly::product(ring.full(), &touched)?, distinct.value, prime, context)?
            .value;
    }
    Ok(count)
}
