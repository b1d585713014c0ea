//! Quantifier elimination over the complex numbers, by the walk over varieties.
//!
//! The values at which some equations and inequations have a solution are a constructible set, and the
//! walk labels its varieties. So each quantifier leaves a union of pieces (Chevalley's theorem).

use dispgb_cgs::{LocalSolver, Patch};
use dispgb_formula::{Atom, Formula, Quantifier, Query, Signs};
use dispgb_ideal::{Context, Error, Ideal, Order, PrimeIdeal, Result, Ring};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_semialgebraic::size;
use dispgb_spec::{Constructible, Piece, System};
use dispgb_walk::Labelling;

use crate::knowledge::{Finding, Knowledge};

/// The most conjunctions that a formula is multiplied out into.
const ALTERNATIVES: usize = 1 << 16;
/// The work of the search for needless atoms.
const PRUNING: u64 = 300_000_000;

/// What takes each piece that is decided, with its truth.
type Listener<'a> = &'a (dyn Fn(bool, Formula) + Sync);

/// The space of some of the variables of a ring.
struct Space<'a> {
    original: &'a Ring,
    variables: Vec<usize>,
    ring: Ring,
}

impl<'a> Space<'a> {
    fn new(original: &'a Ring, variables: Vec<usize>) -> Space<'a> {
        let ring = Ring::new(variables.iter().map(|&v| original.name(v)), Order::Grevlex);
        Space { original, variables, ring }
    }

    fn outward(&self, f: &Poly) -> Result<Poly> {
        Ok(f.rename(self.original, |v| Some(self.variables[v]))?)
    }

    fn piece(&self, piece: &Piece) -> Result<Formula> {
        let each = |polys: &[Poly], signs: Signs| {
            let atoms = polys.iter().map(|f| Ok(Formula::sign(self.outward(f)?, signs)));
            Ok(Formula::junction(signs == Signs::ZERO, atoms.collect::<Result<Vec<_>>>()?))
        };
        let holes = piece.except.iter().map(|hole| each(hole, Signs::NONZERO));
        let parts = [each(&piece.zero, Signs::ZERO)].into_iter().chain(holes);
        Ok(Formula::all(parts.collect::<Result<Vec<Formula>>>()?))
    }

    fn formula(&self, set: &Constructible, context: &Context) -> Result<Formula> {
        let pieces = set.to_pieces(&self.ring, context)?;
        Ok(Formula::any(pieces.iter().map(|own| self.piece(own)).collect::<Result<Vec<_>>>()?))
    }

    /// The systems whose solutions make up a formula without quantifiers. Its other variables are unknowns.
    fn systems(&self, formula: &Formula) -> Result<Vec<System>> {
        let all = formula.alternatives(ALTERNATIVES);
        let all = all.ok_or_else(|| Error::Failed("a formula has too many alternatives".into()))?;
        let system = |atoms: Vec<&Atom>| {
            let mut bound =
                Formula::all(atoms.iter().map(|&own| Formula::Atom(own.clone()))).free();
            bound.retain(|v| !self.variables.contains(v));
            let ring =
                ParametricRing::new(&Space::new(self.original, bound.clone()).ring, &self.ring);
            bound.extend(&self.variables);
            let with = |signs: Signs| -> Result<Vec<Poly>> {
                let own = atoms.iter().filter(|atom| atom.signs == signs);
                let place = |v: usize| bound.iter().position(|&own| own == v);
                own.map(|atom| Ok(atom.poly.rename(ring.full(), place)?)).collect()
            };
            Ok(System::new(&ring, with(Signs::ZERO)?).with_inequations(with(Signs::NONZERO)?))
        };
        all.into_iter().map(system).collect()
    }

    /// Where a formula without quantifiers holds for some values of its other variables.
    fn projection(
        &self,
        formula: &Formula,
        tell: Listener,
        context: &Context,
    ) -> Result<Constructible> {
        let (systems, mut all) = (self.systems(formula)?, Constructible::empty(&self.ring));
        for system in &systems {
            let (solver, labelling) = (LocalSolver::new(system, context)?, Labelling::new(system));
            let labels = labelling.walk(context, |prime, parent: Option<&Patch>, context| {
                let patch = solver.patch(prime, parent, context)?;
                let heads =
                    patch.heads().ok_or_else(|| Error::impossible("a variety has no basis"))?;
                let is_unit =
                    |members: &Vec<Poly>| solver.ring().to_parameters(&members[0]).is_some();
                let (holds, children) = (!heads.iter().any(is_unit), patch.children().to_vec());
                if holds || systems.len() == 1 {
                    let except = children.iter().map(|own| own.generators().to_vec()).collect();
                    tell(holds, self.piece(&Piece { zero: prime.generators().to_vec(), except })?);
                }
                Ok((usize::from(holds), children, patch))
            })?;
            for (_, pieces) in labels.partition(context)?.regions.iter().filter(|own| own.0 == 1) {
                all =
                    all.union(&Constructible::from_pieces(&self.ring, pieces, context)?, context)?;
            }
        }
        Ok(all)
    }

    fn set(&self, formula: &Formula, context: &Context) -> Result<Constructible> {
        self.projection(formula, &|_, _| (), context)
    }
}

/// An equivalent formula without quantifiers. Each that was there leaves a union, and never the negation of one.
fn eliminate(formula: &Formula, ring: &Ring, tell: Listener, context: &Context) -> Result<Formula> {
    let inner = |part: &Formula| eliminate(part, ring, &|_, _| (), context);
    let space = Space::new(ring, formula.free());
    let set = match formula {
        Formula::Atom(_) => return Ok(formula.clone()),
        Formula::And(parts) | Formula::Or(parts) => {
            let parts = parts.iter().map(inner).collect::<Result<Vec<_>>>()?;
            return Ok(Formula::junction(matches!(formula, Formula::And(_)), parts));
        }
        Formula::Quantified(Quantifier::Exists, _, body) => {
            space.projection(&inner(body)?, tell, context)?
        }
        Formula::Quantified(Quantifier::ForAll, _, body) => {
            let turned = |truth: bool, piece| tell(!truth, piece);
            space.projection(&inner(&!*body.clone())?, &turned, context)?.complement()
        }
    };
    space.formula(&set, context)
}

/// A short condition for a query whose atoms are equations and inequations.
pub(crate) fn condition(
    query: &Query,
    knowledge: &Knowledge,
    context: &Context,
) -> Result<Formula> {
    if query.formula.atoms().chain(query.assumed.atoms()).any(|atom| atom.signs.is_ordered()) {
        return Err(Error::Failed("the complex numbers have no order".into()));
    }
    let tell = |truth, formula| knowledge.add(|| Finding { truth, formula, cells: None });
    let found = eliminate(&query.formula, &query.ring, &tell, context)?;
    tell(true, found.clone());
    tell(false, !found.clone());
    let space = Space::new(&query.ring, query.free.clone());
    let assumed =
        space.set(&eliminate(&query.assumed, &query.ring, &|_, _| (), context)?, context)?;
    let holds = space.set(&found, context)?.intersection(&assumed, context)?;
    let fails = assumed.difference(&holds, context)?;
    let mut candidates = [space.formula(&holds, context)?, !space.formula(&fails, context)?, found];
    if fails.is_empty() {
        return Ok(Formula::TRUE);
    }
    for best in &mut candidates {
        context.budget().attempt(PRUNING, |budget| {
            let context = &context.with_budget(&budget.clone().with_threads(1));
            best.clone().pruned(&mut |shorter| {
                let is_right = shorter.alternatives(1 << 8).is_some()
                    && space.set(shorter, context)?.intersection(&assumed, context)? == holds;
                if is_right {
                    best.clone_from(shorter);
                }
                Ok::<_, Error>(is_right)
            })
        })?;
    }
    let cost = |formula: &Formula| formula.atoms().map(|atom| 60 + size(&atom.poly)).sum::<u64>();
    Ok(candidates.into_iter().min_by_key(cost).expect("there are three"))
}

/// Equations in some variables whose finitely many solutions all meet a formula that has no others free.
/// They are the reduced basis of a maximal ideal under lex.
pub(crate) fn witness(
    formula: &Formula,
    ring: &Ring,
    variables: &[usize],
    context: &Context,
) -> Result<Vec<Poly>> {
    let (space, nothing) = (Space::new(ring, variables.to_vec()), Space::new(ring, Vec::new()));
    let plain = eliminate(formula, ring, &|_, _| (), context)?;
    for atoms in plain.alternatives(ALTERNATIVES).into_iter().flatten() {
        let own = Formula::all(atoms.into_iter().cloned().map(Formula::Atom));
        if nothing.set(&own, context)?.is_empty() {
            continue;
        }
        let with = |signs: Signs| -> Result<Vec<Poly>> {
            let place = |v: usize| variables.iter().position(|&own| own == v);
            let atoms = own.atoms().filter(|atom| atom.signs == signs);
            atoms.map(|atom| Ok(atom.poly.rename(&space.ring, place)?)).collect()
        };
        let ideal = Ideal::new(&space.ring, with(Signs::ZERO)?, context)?;
        let point = point(&ideal, &with(Signs::NONZERO)?, context)?;
        let basis = point.to_ring(&space.ring.with_order(Order::Lex), context)?;
        return basis.generators().iter().map(|f| space.outward(f)).collect();
    }
    Err(Error::impossible("a true formula has no solution"))
}

/// A maximal ideal above one, without any of some polynomials. Its free coordinates are small integers.
fn point(ideal: &Ideal, avoided: &[Poly], context: &Context) -> Result<PrimeIdeal> {
    let component = |ideal: &Ideal| -> Result<Option<PrimeIdeal>> {
        'primes: for prime in ideal.minimal_primes(context)?.iter() {
            for f in avoided {
                if prime.contains(f, context)? {
                    continue 'primes;
                }
            }
            return Ok(Some(prime.clone()));
        }
        Ok(None)
    };
    let ring = ideal.ring();
    let mut found = component(ideal)?.ok_or_else(|| Error::impossible("a solution was lost"))?;
    // A coordinate that is free on the variety can take all but finitely many values.
    for value in (0_i64..).map(|k| if k % 2 == 1 { k / 2 + 1 } else { -k / 2 }) {
        for variable in (0..ring.variables()).rev() {
            if found.dimension() == Some(0) {
                return Ok(found);
            }
            let cut = &ring.variable(variable) - &ring.constant(value);
            found = component(&found.extend([cut], context)?)?.unwrap_or(found);
        }
    }
    Ok(found)
}
