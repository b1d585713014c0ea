//! Where a member of a family touches the envelope.
//!
//! There the family's equation is stationary along the constraints: its gradient in the unknowns does
//! not raise the rank of theirs.

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_spec::System;

/// Each choice of `count` of the items, in their order.
fn choices<T: Clone>(items: &[T], count: usize) -> Vec<Vec<T>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    let from = |k: usize| {
        choices(&items[k + 1..], count - 1)
            .into_iter()
            .map(move |rest| [&items[k..=k], &rest].concat())
    };
    (0..(items.len() + 1).saturating_sub(count)).flat_map(from).collect()
}

/// The minors that take all of some rows, and are not zero.
fn minors(ring: &Ring, rows: &[Vec<Poly>], context: &Context) -> Result<Vec<Poly>> {
    let used =
        Vec::from_iter((0..rows[0].len()).filter(|&j| rows.iter().any(|row| !row[j].is_zero())));
    let mut found = context.budget().map(&choices(&used, rows.len()), |columns| {
        let square = rows.iter().map(|row| columns.iter().map(|&j| row[j].clone()).collect());
        Ok(dispgb_matrix::determinant(ring, &square.collect(), context.budget())?.primitive())
    })?;
    found.retain(|minor| !minor.is_zero());
    Ok(found)
}

/// The greatest rank up to `most` that the rows have at a point of a variety.
fn rank(
    variety: &Ideal,
    ring: &Ring,
    rows: &[Vec<Poly>],
    most: usize,
    context: &Context,
) -> Result<usize> {
    for count in (1..=most.min(rows.len())).rev() {
        for chosen in choices(rows, count) {
            for minor in minors(ring, &chosen, context)? {
                if !variety.radical_contains(&minor.to_ring(variety.ring())?, context)? {
                    return Ok(count);
                }
            }
        }
    }
    Ok(0)
}

/// The system of the points of contact, if the first equation is a family and the others leave it
/// infinitely many members.
pub(crate) fn contact(system: &System, context: &Context) -> Result<Option<System>> {
    let (ring, unknowns) = (system.ring().full(), system.ring().unknowns().variables());
    let Some((family, constraints)) = system.equations().split_first() else { return Ok(None) };
    let constraints = constraints.iter().filter(|g| system.ring().to_parameters(g).is_none());
    let constraints = constraints.map(|g| g.squarefree_part_within(context.budget()));
    let constraints = constraints.collect::<dispgb_poly::Result<Vec<Poly>>>()?;
    let gradient = |f: &Poly| (0..unknowns).map(|v| f.derivative(v)).collect::<Vec<_>>();
    let rows: Vec<_> = constraints.iter().map(gradient).collect();

    let graded = ring.with_order(Order::Grevlex);
    let moved = constraints.iter().map(|g| Ok(g.to_ring(&graded)?));
    let members = Ideal::new(&graded, moved.collect::<Result<Vec<_>>>()?, context)?;
    let codimension = members.dimension().map_or(unknowns, |own| ring.variables() - own);
    if codimension >= unknowns {
        return Ok(None);
    }
    // Constraints may be redundant, or have a degenerate component that is too large.
    let count = if codimension == rows.len() {
        codimension
    } else {
        rank(&members, ring, &rows, unknowns - 1, context)?
    };
    let mut equations = system.equations().to_vec();
    for chosen in choices(&rows, count) {
        equations.extend(minors(ring, &[chosen, vec![gradient(family)]].concat(), context)?);
    }
    let found =
        System::new(system.ring(), equations).with_inequations(system.inequations().to_vec());
    Ok(Some(found.with_assumptions(system.assumptions().to_vec())))
}
