//! Where a member of a family touches the envelope.
//!
//! There the family's equation is stationary along the constraints: its gradient in the unknowns does
//! not raise the rank of theirs.

use std::collections::BTreeMap;

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_spec::System;

/// The minors of some rows that are not zero, by their columns.
type Wedge = BTreeMap<Vec<usize>, Poly>;

/// The minors with one more row, by Laplace's expansion along it.
fn extended(wedge: &Wedge, row: &[Poly], context: &Context) -> Result<Wedge> {
    let mut next = Wedge::new();
    for (columns, minor) in wedge {
        context.budget().check()?;
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let Err(place) = columns.binary_search(&column) else { continue };
            let term = minor.times_within(entry, context.budget())?;
            let sum = next
                .entry([&columns[..place], &[column], &columns[place..]].concat())
                .or_insert_with(|| entry.ring().zero());
            *sum = if place % 2 == 0 { &*sum + &term } else { &*sum - &term };
        }
    }
    next.retain(|_, minor| !minor.is_zero());
    Ok(next)
}

/// The minors of each choice of `count` rows after those of `wedge`.
fn choices(
    wedge: Wedge,
    rows: &[Vec<Poly>],
    count: usize,
    context: &Context,
) -> Result<Vec<Wedge>> {
    if count == 0 {
        return Ok(vec![wedge]);
    }
    let mut all = Vec::new();
    for first in 0..(rows.len() + 1).saturating_sub(count) {
        all.extend(choices(
            extended(&wedge, &rows[first], context)?,
            &rows[first + 1..],
            count - 1,
            context,
        )?);
    }
    Ok(all)
}

fn no_rows(ring: &Ring) -> Wedge {
    Wedge::from([(Vec::new(), ring.one())])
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
        for minor in choices(no_rows(ring), rows, count, context)?.iter().flat_map(Wedge::values) {
            if !variety.radical_contains(&minor.to_ring(variety.ring())?, context)? {
                return Ok(count);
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
    for wedge in choices(no_rows(ring), &rows, count, context)? {
        equations.extend(
            extended(&wedge, &gradient(family), context)?.into_values().map(Poly::primitive),
        );
    }
    let found =
        System::new(system.ring(), equations).with_inequations(system.inequations().to_vec());
    Ok(Some(found.with_assumptions(system.assumptions().to_vec())))
}
