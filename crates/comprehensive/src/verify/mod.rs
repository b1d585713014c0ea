//! The exact check of a stated discussion.
//!
//! It rests on Gröbner bases and minimal primes alone, and on none of the code that finds discussions.

mod basis;
mod fault;
mod regions;

use dispgb_arith::Int;
use dispgb_groebner::Staircase;
use dispgb_ideal::{Context, Result};
use dispgb_poly::{Exponents, Order, ParametricRing, Poly};
use dispgb_spec::{Case, PTree, Piece, Sheaf, System};

pub use self::fault::{Fault, Reason};
use self::regions::Region;

/// A case as an answer states it. Nothing in it is taken on trust.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The leading power products, in any order.
    pub lpp: Vec<Exponents>,
    /// The dimension of the solution set, or `None` for no solution.
    pub dimension: Option<usize>,
    /// The number of solutions, or `None` for infinitely many.
    pub solutions: Option<Int>,
    /// The sheaves of the reduced basis, in any order.
    pub basis: Vec<Sheaf>,
    /// The region.
    pub region: Vec<Piece>,
    /// The region once more, if it is also stated as a P-tree.
    pub ptree: Option<Vec<PTree>>,
}

impl From<&Case> for Claim {
    fn from(case: &Case) -> Claim {
        Claim {
            lpp: case.lpp.clone(),
            dimension: case.dimension(),
            solutions: case.solutions(),
            basis: case.basis.clone(),
            region: case.region.clone(),
            ptree: case.ptree.clone(),
        }
    }
}

/// The first fault of a discussion, or `None` if it is right at every complex point.
///
/// The cases and the `open` pieces, which a partial answer leaves undecided, must partition the assumed
/// set, and each basis must give the reduced Gröbner basis throughout its region. Whether there could be
/// fewer cases, or whether regions are given in primes, is not asked.
///
/// # Panics
/// If a polynomial has other variables than the system's.
pub fn verify(
    system: &System,
    claims: &[Claim],
    open: &[Piece],
    context: &Context,
) -> Result<Option<Fault>> {
    let _span = tracing::info_span!("verify").entered();
    let system = system.with_parameter_order(Order::Grevlex)?;
    let (ring, budget) = (system.ring(), context.budget());
    let indices: Vec<usize> = (0..claims.len()).collect();
    // Cases are checked side by side, and the fault of the first is reported.
    let first_fault = |check: &(dyn Fn(usize) -> Result<Option<Reason>> + Sync)| -> Result<_> {
        let reasons = budget.map(&indices, |&index| check(index))?.into_iter().enumerate();
        let fault = |(index, reason): (usize, Option<Reason>)| {
            Some(Fault { case: Some(index), reason: reason? })
        };
        Ok(reasons.filter_map(fault).next())
    };
    if let Some(fault) = first_fault(&|index| Ok(misstatement(ring, &claims[index])))? {
        return Ok(Some(fault));
    }

    let region = |pieces: &[Piece]| Region::new(ring.parameters(), pieces, context);
    let regions = budget.map(claims, |claim| region(&claim.region))?;
    let assumed: Vec<Piece> = system.assumptions().iter().map(|c| c.to_piece()).collect();
    let (assumed, open) = (region(&assumed)?, region(open)?);
    let misplaced = |index: usize| {
        regions::misplacement(&claims[index], &regions[..=index], &assumed, &open, context)
    };
    if let Some(fault) = first_fault(&misplaced)? {
        return Ok(Some(fault));
    }
    let all: Vec<&Region> = regions.iter().chain([&open]).collect();
    if let Some(prime) = assumed.uncovered(&all, context)? {
        return Ok(Some(Fault { case: None, reason: Reason::Gap(prime) }));
    }
    if let Some(prime) = open.uncovered(&[&assumed], context)? {
        return Ok(Some(Fault { case: None, reason: Reason::NotAssumed(prime) }));
    }
    first_fault(&|index| basis::fault(&system, &claims[index], &regions[index], context))
}

/// What is wrong with a case on its face.
fn misstatement(ring: &ParametricRing, claim: &Claim) -> Option<Reason> {
    let mut heads = Vec::new();
    for (index, sheaf) in claim.basis.iter().enumerate() {
        let lpp = |f: &Poly| (!f.is_zero()).then(|| ring.lpp(f));
        let head = sheaf.first().and_then(lpp);
        if head.is_none() || sheaf.iter().any(|f| lpp(f) != head) {
            return Some(Reason::MalformedSheaf(index));
        }
        heads.extend(head);
    }
    let mut stated = claim.lpp.clone();
    stated.sort_unstable();
    heads.sort_unstable();
    if stated != heads {
        return Some(Reason::MisstatedLpp);
    }
    let staircase = Staircase::new(ring.unknowns().variables(), heads);
    let dimension = staircase.dimension();
    let solutions = (dimension <= Some(0)).then(|| staircase.degree());
    if staircase.generators().len() != stated.len() {
        Some(Reason::NotMinimal)
    } else if claim.dimension != dimension {
        Some(Reason::WrongDimension(dimension))
    } else {
        (claim.solutions != solutions).then_some(Reason::WrongSolutions(solutions))
    }
}
