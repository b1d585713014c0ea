//! The regions of a real count, with the real solutions over a line.

use dispgb_arith::Rational;
use dispgb_count::{Count, RealCounts, RealRegion};
use dispgb_ideal::Context;
use dispgb_poly::Poly;
use dispgb_problem::Formulation;
use dispgb_roots::{Field, Solution, Solver};

use super::regions::{Curves, Dot, Label, Regions};

/// The colour of a count, in every picture and on every page.
pub(crate) fn colour(count: Count) -> Option<usize> {
    match count {
        Count::Finite(n) => Some(n).filter(|&n| n > 0),
        Count::Infinite(dimension) => Some(crate::markup::PALETTE + 1 - dimension.min(3)),
    }
}

fn words(count: Count) -> String {
    match count {
        Count::Finite(0) => "no solution".to_owned(),
        Count::Finite(1) => "1 solution".to_owned(),
        Count::Finite(n) => format!("{n} solutions"),
        Count::Infinite(dimension) => format!("a {dimension}-dimensional family"),
    }
}

/// The walls of an answer, with the short ones that it leaves open and the bounds of its assumptions.
pub(super) fn walls(problem: &Formulation, walls: &[Poly], undecided: &[Vec<Poly>]) -> Vec<Poly> {
    // The point that stands for a face has few digits, and could lie on a short curve that is left open.
    let open =
        undecided.iter().filter(|zero| zero.len() == 1).flatten().filter(|f| f.degree() <= 2);
    let signs = problem.assumed_inequalities().iter().flatten().map(|sign| &sign.poly);
    let zeros = problem.system().assumptions().iter().flat_map(|own| &own.zero);
    walls.iter().chain(open).chain(signs).chain(zeros).cloned().collect()
}

/// The number of points at which the solutions of a problem are drawn.
pub(super) fn steps(problem: &Formulation) -> usize {
    let terms: usize = problem.system().equations().iter().map(Poly::len).sum();
    if terms < 50 { 240 } else { 100 }
}

fn solutions<'a>(problem: &Formulation, found: &'a RealCounts) -> Curves<'a> {
    let solver = Solver::new(problem, Field::Real, 10);
    let is_angle = |v: usize| problem.angles().iter().any(|own| own.sine == v || own.cosine == v);
    let unknowns = problem.ring().unknowns();
    let plain = Vec::from_iter((0..unknowns.variables()).filter(|&v| !is_angle(v)));
    let names = solver.angles().into_iter().chain(plain.iter().map(|&v| unknowns.name(v).into()));
    let names = names.collect();
    let sampler = move |label: usize, point: &Rational, context: &Context| {
        let Count::Finite(1..) = found.regions[label].count else { return Ok(Vec::new()) };
        let dot = |own: Solution| {
            let values = own.angles.iter().chain(plain.iter().map(|&v| &own.values[v]));
            Dot { values: values.map(|x| x.real.to_f64()).collect(), unstable: 0 }
        };
        // A point that the assumptions leave out is passed over.
        let all = solver.solve(std::slice::from_ref(point), context).ok().flatten();
        Ok(all.into_iter().flatten().map(dot).collect())
    };
    let (legend, steps) = (("the real solutions", None), steps(problem));
    Curves { names, legend, steps, sampler: Box::new(sampler) }
}

pub(super) fn regions<'a>(problem: &'a Formulation, found: &'a RealCounts) -> Regions<'a> {
    let label = |own: &'a RealRegion| Label {
        text: words(own.count),
        colour: colour(own.count),
        pieces: &own.pieces,
        example: own.example.as_deref(),
    };
    let points = found.points.iter().filter_map(|(count, point)| {
        let label = found.regions.iter().position(|own| own.count == *count)?;
        Some((label, [point[0].to_f64(), point[1].to_f64()]))
    });
    let labels = found.regions.iter().map(label).collect();
    Regions {
        open: &found.open,
        walls: Some(walls(problem, &found.walls, &found.undecided)),
        points: Some(points.collect()),
        curves: Some(solutions(problem, found)),
        ..Regions::new(problem.ring().parameters(), labels).within(problem)
    }
}
