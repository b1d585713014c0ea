//! The order in which a system can be solved block by block (Dulmage and Mendelsohn 1958).
//!
//! Each equation is matched with an unknown. It needs the equations of its other unknowns first, and
//! those that need each other form a block. A construction in geometry has a block for each point.

use dispgb_poly::Poly;
use petgraph::algo::{maximum_matching, tarjan_scc};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};

/// The blocks of a system, in an order in which each needs only earlier ones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stages {
    /// The block of each equation.
    pub of_equations: Vec<usize>,
    /// The unknowns that each block brings in.
    pub unknowns: Vec<Vec<usize>>,
}

impl Stages {
    /// The unknowns are the first `count` variables.
    pub fn new(equations: &[Poly], count: usize) -> Stages {
        let support = |f: &Poly| f.support().into_iter().filter(|&v| v < count).collect();
        let supports: Vec<Vec<usize>> = equations.iter().map(support).collect();
        let (mut incidence, m) = (UnGraph::<(), ()>::default(), equations.len());
        let nodes: Vec<NodeIndex> = (0..m + count).map(|_| incidence.add_node(())).collect();
        for (index, support) in supports.iter().enumerate() {
            incidence.extend_with_edges(support.iter().map(|&v| (nodes[index], nodes[m + v])));
        }
        let matching = maximum_matching(&incidence);
        let needs =
            |index: usize| supports[index].iter().filter_map(|&v| matching.mate(nodes[m + v]));
        let mut graph = DiGraph::<(), ()>::default();
        (0..m).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(
            (0..m).flat_map(|index| needs(index).map(move |other| (NodeIndex::new(index), other))),
        );
        let mut blocks = tarjan_scc(&graph);

        // Of the blocks that are ready, that with the fewest solutions goes first, and then the shortest.
        let degree = |f: &Poly, own: &[usize]| {
            f.terms()
                .map(|(exponents, _)| own.iter().map(|&v| exponents[v]).sum::<u32>())
                .max()
                .unwrap_or(0)
        };
        let mut stages = Stages { of_equations: vec![usize::MAX; m], unknowns: Vec::new() };
        let mut is_known = vec![false; count];
        loop {
            let new = |block: &[NodeIndex]| {
                let occurs = |v: &usize| block.iter().any(|e| supports[e.index()].contains(v));
                (0..count).filter(|&v| !is_known[v]).filter(occurs).collect::<Vec<usize>>()
            };
            let is_ready = |block: &[NodeIndex]| {
                let mut needed = block.iter().flat_map(|e| needs(e.index()));
                needed.all(|other| {
                    block.contains(&other) || stages.of_equations[other.index()] != usize::MAX
                })
            };
            let cost = |block: &[NodeIndex]| {
                let (own, polys) = (new(block), block.iter().map(|e| &equations[e.index()]));
                let solutions = polys
                    .clone()
                    .fold(1u64, |bound, f| bound.saturating_mul(degree(f, &own).into()));
                (solutions, polys.map(Poly::len).sum::<usize>())
            };
            let ready = (0..blocks.len()).filter(|&index| is_ready(&blocks[index]));
            let Some(next) = ready.min_by_key(|&index| cost(&blocks[index])) else { break };
            let block = blocks.remove(next);
            let own = new(&block);
            block.iter().for_each(|e| stages.of_equations[e.index()] = stages.unknowns.len());
            own.iter().for_each(|&v| is_known[v] = true);
            stages.unknowns.push(own);
        }
        stages.unknowns.push((0..count).filter(|&v| !is_known[v]).collect());
        stages
    }
}
