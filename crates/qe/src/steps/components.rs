//! The equations of a conjunction, parted into their irreducible varieties.
//!
//! On each, the other atoms are reduced, and the equations that follow for the free variables are added.
//! Those often leave only a few values to examine. Finitely many points get a triangular basis.

use std::collections::BTreeSet;

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Context, Ideal, Order, PrimeIdeal, Result, Ring};
use dispgb_poly::Poly;
use dispgb_semialgebraic::size;

/// The most variables of a part of the equations that is solved by itself.
const FEW_VARIABLES: usize = 3;

fn support<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> BTreeSet<usize> {
    polys.into_iter().flat_map(Poly::support).collect()
}

/// The parts of some equations that have few variables, some of them bound, and at least as many equations
/// and more than one. Those with the fewest variables come first.
pub(crate) fn small_systems(equations: &[Poly], bound: &[usize]) -> Vec<Vec<Poly>> {
    let supports = Vec::from_iter(equations.iter().map(|f| support([f])));
    let unions = supports.iter().flat_map(|a| supports.iter().map(move |b| a | b));
    let unions =
        unions.filter(|own| own.len() <= FEW_VARIABLES && own.iter().any(|v| bound.contains(v)));
    let system = |(count, variables): (usize, BTreeSet<usize>)| {
        let own = equations.iter().zip(&supports).filter(|own| own.1.is_subset(&variables));
        Some(Vec::from_iter(own.map(|own| own.0.clone()))).filter(|own| own.len() >= count.max(2))
    };
    BTreeSet::from_iter(unions.map(|own| (own.len(), own))).into_iter().filter_map(system).collect()
}

/// The equations in a ring of just their variables, the bound ones first.
struct Compact<'a> {
    ring: Ring,
    variables: Vec<usize>,
    bound: usize,
    original: &'a Ring,
    context: &'a Context,
}

impl Compact<'_> {
    fn inward(&self, f: &Poly) -> Result<Poly> {
        Ok(f.rename(&self.ring, |v| self.variables.iter().position(|&own| own == v))?)
    }

    fn outward(&self, f: &Poly) -> Result<Poly> {
        Ok(f.rename(self.original, |v| Some(self.variables[v]))?)
    }

    /// Equations for one component of an ideal, which has the `given` generators.
    fn equations(&self, prime: &PrimeIdeal, ideal: &Ideal, given: &[Poly]) -> Result<Vec<Poly>> {
        let (context, n) = (self.context, self.variables.len());
        if prime.dimension() == Some(0) {
            // The variable that comes last should tell the points apart.
            let mut best: Option<Vec<Poly>> = None;
            for last in (0..n).rev().take(FEW_VARIABLES) {
                let order = (0..n).filter(|&v| v != last).chain([last]);
                let ring = self.ring.reordered(vec![dispgb_poly::Block::new(order, Order::Lex)]);
                let basis = prime.basis().to_ring(&ring, context.budget())?;
                let is_shape = basis
                    .elements()
                    .iter()
                    .filter(|f| f.exponents(0).iter().sum::<u32>() > 1)
                    .count()
                    <= 1;
                if is_shape || best.is_none() {
                    best = Some(basis.elements().to_vec());
                }
                if is_shape || self.bound < n {
                    break;
                }
            }
            return Ok(best.into_iter().flatten().collect());
        }
        let room = |polys: &[Poly]| polys.iter().map(size).sum::<u64>();
        let mut all = prime.generators().to_vec();
        if room(&all) > room(given) {
            all = given.to_vec();
            for f in prime.generators() {
                all.extend((f.degree() == 1 || !ideal.contains(f, context)?).then(|| f.clone()));
            }
        }
        if self.bound < n {
            all.extend_from_slice(
                prime.eliminate(&Vec::from_iter(0..self.bound), context)?.generators(),
            );
        }
        Ok(all)
    }
}

/// Formulas whose disjunction is a conjunction that has some `equations`, or holds only where they do.
pub(crate) fn components(
    formula: &Formula,
    equations: &[Poly],
    bound: &[usize],
    context: &Context,
) -> Result<Vec<Formula>> {
    let (mut variables, free): (Vec<usize>, Vec<usize>) =
        support(equations).into_iter().partition(|v| bound.contains(v));
    let bound = variables.len();
    variables.extend(free);
    let original = equations[0].ring();
    let ring = Ring::new(variables.iter().map(|&v| original.name(v)), Order::Grevlex);
    let compact = Compact { ring, variables, bound, original, context };
    let given = equations.iter().map(|f| compact.inward(f)).collect::<Result<Vec<Poly>>>()?;
    let ideal = Ideal::new(&compact.ring, given.clone(), context)?;
    let is_replaced = |part: &&Formula| {
        part.as_atom()
            .is_some_and(|atom| atom.signs == Signs::ZERO && equations.contains(&atom.poly))
    };
    let rest = Formula::all(formula.conjuncts().iter().filter(|part| !is_replaced(part)).cloned());
    let (mut primes, mut cases) = (ideal.minimal_primes(context)?.to_vec(), Vec::new());
    primes.sort_by_key(|prime| std::cmp::Reverse(prime.dimension()));
    for prime in primes {
        let divisors =
            prime.generators().iter().map(|f| compact.outward(f)).collect::<Result<Vec<Poly>>>()?;
        let rest = rest.try_map(&mut |atom| -> Result<Formula> {
            let reduced =
                atom.poly.divide_while(&divisors, || context.budget().spend(2_000))?.remainder;
            let is_shorter =
                reduced.degree() <= atom.poly.degree() && 2 * reduced.len() <= atom.poly.len() + 1;
            Ok(
                if is_shorter
                    && !atom.poly.is_zero()
                    && (atom.poly.len() > 1 || reduced.is_constant())
                {
                    Formula::sign(reduced, atom.signs)
                } else {
                    Formula::Atom(atom.clone())
                },
            )
        })?;
        if rest.truth() != Some(false) {
            let own = compact.equations(&prime, &ideal, &given)?;
            let own = own.iter().map(|f| Ok(Formula::sign(compact.outward(f)?, Signs::ZERO)));
            cases.push(Formula::all(own.collect::<Result<Vec<Formula>>>()?) & rest);
        }
    }
    Ok(cases)
}
