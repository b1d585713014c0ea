//! The Gröbner cover by a second route: from the leaves of the homogenized system's tree.

use std::collections::BTreeMap;

use dispgb::cgs::{Branch, common_basis, homogenize};
use dispgb::ideal::PrimeIdeal;
use dispgb::poly::{Exponents, ParametricRing, Poly, divides};
use dispgb::spec::reduced::{Divisor, Residues};
use dispgb::spec::{Sheaf, Strata};
use dispgb::tree::Tree;
use dispgb::{Case, Context, Piece, Problem};

use dispgb_tests::papers::*;

/// The reduced basis on a variety, from the leaf of the homogenized system that is dense in it.
fn dehomogenized(
    ring: &ParametricRing,
    leaf: &Case,
    prime: &PrimeIdeal,
    context: &Context,
) -> Branch {
    let residues = Residues::new(ring, prime, context).unwrap();
    let mut basis: Vec<Divisor> = Vec::new();
    for g in leaf.basis.iter().map(|sheaf| leaf.ring.transfer(&sheaf[0], ring).unwrap()) {
        if !basis.iter().any(|earlier| divides(&ring.lpp(earlier.poly()), &ring.lpp(&g))) {
            let reduced = residues.without_content(&residues.remainder(&g, &basis).unwrap());
            basis.push(Divisor::new(ring, reduced.unwrap()).unwrap());
        }
    }
    Branch {
        prime: prime.clone(),
        basis: basis.iter().map(Divisor::poly).cloned().collect::<Vec<Poly>>(),
    }
}

fn cover_from_tree(problem: &Problem, context: &Context) -> Vec<(Vec<Piece>, Vec<Sheaf>)> {
    let (ring, homogeneous) = (problem.ring(), homogenize(problem.system(), context).unwrap());
    let mut groups: BTreeMap<Vec<Exponents>, Vec<Case>> = BTreeMap::new();
    for leaf in Tree::build(&homogeneous, context).unwrap().diagram(context).unwrap().cases() {
        groups.entry(leaf.lpp.clone()).or_default().push(leaf);
    }
    let segment = |leaves: Vec<Case>| {
        let pieces: Vec<Piece> = leaves.iter().flat_map(|leaf| leaf.region.clone()).collect();
        let region = set(problem, &pieces);
        let components = region.components();
        let branch = |prime: &PrimeIdeal| {
            let holds = |leaf: &&Case| set(problem, &leaf.region).holds(prime, context).unwrap();
            dehomogenized(ring, leaves.iter().find(holds).unwrap(), prime, context)
        };
        let branches: Vec<Branch> = components.iter().map(|part| branch(&part.prime)).collect();
        let basis = common_basis(ring, &branches, &components, context).unwrap();
        (
            region.to_pieces(ring.parameters(), context).unwrap(),
            basis.expect("a segment has a basis"),
        )
    };
    groups.into_values().map(segment).collect()
}

#[test]
fn the_cover_from_the_tree_is_that_of_the_walk() {
    for (name, problem) in corpus() {
        let from_tree = cover_from_tree(&problem, &Context::default());
        let walked = problem.cover(&Context::default()).unwrap();
        assert_eq!(from_tree.len(), walked.cases().len(), "{name}");
        for case in walked.cases() {
            let twin = from_tree.iter().find(|(region, _)| *region == case.region);
            assert_eq!(twin.map(|(_, basis)| basis), Some(&case.basis), "{name}");
        }
    }
}
