//! The projection of an open cylindrical decomposition (Strzeboński 2000, Brown 2001).
//!
//! Over a connected set on which their leading coefficients, discriminants and resultants do not vanish,
//! the real roots of some polynomials stay apart and constant in number. A polynomial that never changes
//! its sign vanishes in codimension 2 or more, and so cuts no open cell in two: samples need only miss it.

use std::collections::BTreeSet;

use dispgb_ideal::Result;
use dispgb_poly::Poly;

use crate::{Domain, Eliminator};

/// The irreducible polynomials whose last variable, in the order of lifting, is one and the same.
#[derive(Debug)]
pub(crate) struct Level {
    pub(crate) variable: usize,
    /// Those whose zeros bound the cells.
    pub(crate) walls: Vec<Poly>,
    /// Those that only must not vanish at a sample.
    pub(crate) avoided: Vec<Poly>,
}

/// The variable whose elimination promises the least growth.
fn cheapest(variables: &[usize], walls: &BTreeSet<Poly>) -> Option<usize> {
    variables.iter().rev().copied().min_by_key(|&v| {
        let degrees = || walls.iter().map(|f| u64::from(f.degree_in(v)));
        let weighted: u64 =
            walls.iter().map(|f| u64::from(f.degree_in(v).min(1) * f.degree())).sum();
        (degrees().sum::<u64>() * weighted, degrees().max())
    })
}

/// The levels, in the order of lifting. All polynomials are irreducible, and in the given variables.
pub(crate) fn project(
    variables: &[usize],
    mut walls: BTreeSet<Poly>,
    mut avoided: BTreeSet<Poly>,
    domain: &Domain,
    eliminator: &Eliminator,
) -> Result<Vec<Level>> {
    let (mut left, mut levels) = (variables.to_vec(), Vec::new());
    let bounds: Vec<&Poly> = domain.alternatives.iter().flatten().collect();
    loop {
        // What bounds the domain is definite within it, but tells the cells that lie outside.
        let is_bound = |f: &Poly| bounds.iter().any(|g| g.div_exact(f).is_some());
        let (flat, cutting): (BTreeSet<Poly>, _) =
            walls.into_iter().partition(|f| domain.definiteness(f).is_some() && !is_bound(f));
        walls = cutting;
        avoided.extend(flat);
        avoided.retain(|f| !walls.contains(f) && !domain.is_definite(f));
        let Some(variable) = cheapest(&left, &walls) else { break };
        left.retain(|&v| v != variable);
        let split = |all: &mut BTreeSet<Poly>| -> Vec<Poly> {
            let (own, rest) =
                std::mem::take(all).into_iter().partition(|f| f.degree_in(variable) > 0);
            *all = rest;
            BTreeSet::into_iter(own).collect()
        };
        let level = Level { variable, walls: split(&mut walls), avoided: split(&mut avoided) };
        let degree = level.walls.iter().map(Poly::degree).max();
        let _span =
            tracing::debug_span!("project", variable, polynomials = level.walls.len(), degree)
                .entered();
        if !left.is_empty() {
            let pairs: Vec<(usize, usize)> = (0..level.walls.len())
                .rev()
                .flat_map(|i| (0..=i).rev().map(move |j| (i, j)))
                .collect();
            let found = eliminator.budget().map(&pairs, |&(i, j)| match i == j {
                true => eliminator.guards(&level.walls[i], variable),
                false => {
                    Ok(eliminator.resultant(&level.walls[i], &level.walls[j], variable)?.to_vec())
                }
            })?;
            walls.extend(found.into_iter().flatten());
            for f in &level.avoided {
                avoided.extend(eliminator.leading(f, variable)?.iter().cloned());
            }
        }
        levels.push(level);
    }
    levels.reverse();
    Ok(levels)
}
