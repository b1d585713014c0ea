//! Bifurcation diagrams.

use dispgb_arith::Rational;
use dispgb_count::Count;
use dispgb_equilibria::{Equilibria, Equilibrium, Kind, Lister, Tally};
use dispgb_ideal::Context;
use dispgb_problem::{Formulation, Result};
use dispgb_semialgebraic::Region;

use super::counts;
use super::regions::{Curves, Dot, Label, Landmark, Regions};

/// The most usual pairs of a number of equilibria and of stable ones, which get the clearest colours.
const USUAL: [(usize, usize); 9] =
    [(1, 1), (1, 0), (3, 2), (3, 1), (2, 1), (3, 0), (2, 0), (4, 1), (4, 2)];

/// The colour of a tally, in every picture and on every page.
pub(crate) fn colour(tally: Tally) -> Option<usize> {
    let (Count::Finite(count @ 1..), Some(stable)) = (tally.count, tally.stable) else {
        return counts::colour(tally.count);
    };
    let place = USUAL.iter().position(|own| *own == (count, stable));
    Some(1 + place.unwrap_or(USUAL.len() + (3 * count + stable) % 8))
}

fn branches<'a>(problem: &Formulation, found: &'a Equilibria) -> Result<Curves<'a>> {
    let lister = Lister::new(problem, 10)?;
    let names =
        problem.flow().iter().flat_map(|own| &own.states).map(|own| own.name.clone()).collect();
    let sampler = move |label: usize, point: &Rational, context: &Context| {
        let Count::Finite(1..) = found.regions[label].0.count else { return Ok(Vec::new()) };
        let dot = |Equilibrium { values, inertia, .. }| Dot {
            values: values.iter().map(|x| x.real.to_f64()).collect(),
            unstable: inertia.positive + inertia.zero + inertia.imaginary,
        };
        Ok(lister
            .at(std::slice::from_ref(point), context)?
            .into_iter()
            .flatten()
            .map(dot)
            .collect())
    };
    let (legend, steps) = (("stable", Some("not stable")), counts::steps(problem));
    Ok(Curves { names, legend, steps, sampler: Box::new(sampler) })
}

pub(super) fn regions<'a>(problem: &'a Formulation, found: &'a Equilibria) -> Result<Regions<'a>> {
    let label = |(tally, region): &'a (Tally, Region)| Label {
        text: tally.to_string(),
        colour: colour(*tally),
        pieces: &region.pieces,
        example: None,
    };
    let landmark = |(kind, region): &'a (Kind, Region)| Landmark {
        text: ["fold", "branch point", "Hopf point"][*kind as usize],
        shape: *kind as usize,
        pieces: &region.pieces,
    };
    let points = found.points.iter().filter_map(|(tally, point)| {
        let label = found.regions.iter().position(|own| own.0 == *tally)?;
        Some((label, [point[0].to_f64(), point[1].to_f64()]))
    });
    let labels = found.regions.iter().map(label).collect();
    Ok(Regions {
        open: &found.open,
        landmarks: found.bifurcations.iter().map(landmark).collect(),
        walls: Some(counts::walls(problem, &found.walls, &found.undecided)),
        points: Some(points.collect()),
        curves: Some(branches(problem, found)?),
        ..Regions::new(problem.ring().parameters(), labels).within(problem)
    })
}
