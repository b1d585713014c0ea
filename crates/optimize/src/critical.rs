//! Conditions of which every optimal point meets one, whatever the constraints are.
//!
//! At such a point the gradients of the objective and of the active constraints are dependent (John 1948), and
//! then so are at most one more of them than there are unknowns. If the constraints are linear, the gradient of
//! the objective is a combination of at most so many with signed multipliers (Kuhn and Tucker 1951).

use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::{Order, Result, Ring};
use dispgb_poly::Poly;
use dispgb_qe::{substituted, without_quantifiers};
use dispgb_real::Tower;
use dispgb_semialgebraic::{Reasoner, Scope};
use itertools::Itertools;

use crate::programme::{Programme, Sense};

/// The work of the check that some constraints can be active together.
const CHECK: u64 = 2_000_000;

struct Search<'a> {
    programme: &'a Programme,
    reasoner: &'a Reasoner,
    /// The constraints that are always active, and those that may be.
    equations: Vec<&'a Atom>,
    optional: Vec<&'a Atom>,
    is_linear: bool,
    /// A positive multiple of the gradient of the objective.
    slope: Vec<Poly>,
}

impl Programme {
    /// For each set of active constraints that is not plainly impossible, the condition on its critical
    /// points. Smaller sets come first.
    pub fn critical(&self, reasoner: &Reasoner) -> Result<Vec<Formula>> {
        let search = Search::new(self, reasoner)?;
        let always = if search.is_linear { 0 } else { search.equations.len() };
        let (mut level, mut all) = (vec![Vec::<usize>::new()], Vec::new());
        for _ in 0..=self.variables.len().saturating_sub(always) {
            for chosen in std::mem::take(&mut level) {
                let active = Vec::from_iter(chosen.iter().map(|&k| search.optional[k]));
                let Some(condition) = search.condition(&active)? else { continue };
                all.extend((condition != Formula::FALSE).then_some(condition));
                let later = chosen.last().map_or(0, |last| last + 1)..search.optional.len();
                level.extend(later.map(|k| [&chosen[..], &[k]].concat()));
            }
        }
        Ok(all)
    }

    /// True only if the constraints are a conjunction of linear ones, of which none takes a hyperplane out,
    /// and between any two feasible points the objective is convex for a minimum, or concave for a maximum.
    /// If that `is_strict`, no two points are optimal.
    pub fn is_convex(&self, reasoner: &Reasoner, is_strict: bool) -> Result<bool> {
        let is_flat = |part: &Formula| match part.as_atom() {
            Some(atom) if self.varies(&atom.poly) => {
                atom.signs != Signs::NONZERO && self.is_linear(&atom.poly)
            }
            _ => part.atoms().all(|atom| !self.varies(&atom.poly)),
        };
        if self.varies(&self.denominator) || !self.constraints.conjuncts().iter().all(is_flat) {
            return Ok(false);
        }
        let f = reasoner.product(&self.numerator, &self.denominator)?;
        let f = if self.sense == Sense::Least { f } else { -&f };
        let hessian = Vec::from_iter(self.gradient(&f).iter().map(|own| self.gradient(own)));
        let curved = (0..hessian.len())
            .filter(|&k| is_strict || hessian[k].iter().any(|own| !own.is_zero()));
        let fails = if is_strict { Signs::NONPOSITIVE } else { Signs::NEGATIVE };
        let found = reasoner.attempt(10 * CHECK, |own| {
            // Sylvester's criterion, on all principal minors.
            for chosen in curved.clone().powerset().skip(1) {
                own.budget().spend(CHECK / 100)?;
                let rows =
                    chosen.iter().map(|&i| chosen.iter().map(|&j| hessian[i][j].clone()).collect());
                let minor = dispgb_matrix::determinant(own.ring(), &rows.collect(), own.budget())?;
                let whole =
                    Formula::sign(minor, fails) & self.constraints.clone() & self.assumed.clone();
                if own.satisfy(&whole, &Tower::new(own.ring()))?.is_some() {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        Ok(found == Some(true))
    }

    fn is_linear(&self, f: &Poly) -> bool {
        self.gradient(f).iter().all(|own| !self.varies(own))
    }

    fn gradient(&self, f: &Poly) -> Vec<Poly> {
        self.variables.iter().map(|&v| f.derivative(v)).collect()
    }
}

fn moved(formula: &Formula, ring: &Ring) -> Result<Formula> {
    formula.try_map(&mut |atom| Ok(Formula::sign(atom.poly.to_ring(ring)?, atom.signs)))
}

impl<'a> Search<'a> {
    fn new(programme: &'a Programme, reasoner: &'a Reasoner) -> Result<Search<'a>> {
        let Programme { numerator: p, denominator: q, constraints, .. } = programme;
        let may_be_active = |atom: &&Atom| !atom.signs.is_strict() && programme.varies(&atom.poly);
        let outer = Vec::from_iter(constraints.conjuncts().iter().filter_map(Formula::as_atom));
        let weak = constraints.atoms().filter(may_be_active).sorted().dedup();
        let (equations, optional): (Vec<&Atom>, Vec<&Atom>) =
            weak.partition(|atom| atom.signs == Signs::ZERO && outer.contains(atom));
        let is_linear = equations
            .iter()
            .chain(&optional)
            .all(|atom| outer.contains(atom) && programme.is_linear(&atom.poly));
        let slope = |&v: &usize| Ok(&q.times(&p.derivative(v))? - &p.times(&q.derivative(v))?);
        let slope = programme.variables.iter().map(slope).collect::<Result<_>>()?;
        Ok(Search { programme, reasoner, equations, optional, is_linear, slope })
    }

    /// That some constraints are active, and the point is critical on them. There is none if they cannot be.
    fn condition(&self, active: &[&Atom]) -> Result<Option<Formula>> {
        let (programme, reasoner) = (self.programme, self.reasoner);
        let face =
            Formula::all(active.iter().map(|atom| Formula::sign(atom.poly.clone(), Signs::ZERO)));
        let whole = face.clone() & programme.constraints.clone() & programme.assumed.clone();
        let found = reasoner.attempt(CHECK, |own| own.satisfy(&whole, &Tower::new(own.ring())))?;
        if matches!(found, Some(None)) {
            return Ok(None);
        }
        let all = [&self.equations[..], active].concat();
        let stationary = if self.is_linear { self.balanced(&all)? } else { self.dependent(&all)? };
        reasoner.simplify(&(face & stationary), &Scope::default()).map(Some)
    }

    /// That the gradients of the objective and of some constraints are dependent.
    fn dependent(&self, active: &[&Atom]) -> Result<Formula> {
        let gradients = active.iter().map(|atom| self.programme.gradient(&atom.poly));
        let rows = Vec::from_iter(gradients.chain([self.slope.clone()]));
        let minor = |columns: Vec<usize>| {
            let square = rows.iter().map(|row| columns.iter().map(|&j| row[j].clone()).collect());
            let found = dispgb_matrix::determinant(
                self.reasoner.ring(),
                &square.collect(),
                self.reasoner.budget(),
            );
            Ok(Formula::sign(found?, Signs::ZERO))
        };
        let minors = (0..self.slope.len()).combinations(rows.len()).map(minor);
        Ok(Formula::all(minors.collect::<Result<Vec<_>>>()?))
    }

    /// That some linear constraints hold back every gain, by multipliers with the right signs.
    fn balanced(&self, active: &[&Atom]) -> Result<Formula> {
        let (programme, base) = (self.programme, self.reasoner.ring());
        let multipliers = Vec::from_iter(base.variables()..base.variables() + active.len());
        let names = base.names().into_iter().chain(multipliers.iter().map(|k| format!("#m{k}")));
        let ring = Ring::new(names, Order::Grevlex);
        let mut rest =
            self.slope.iter().map(|f| Ok(f.to_ring(&ring)?)).collect::<Result<Vec<Poly>>>()?;
        let mut parts = Vec::new();
        for (atom, &k) in active.iter().zip(&multipliers) {
            for (own, part) in rest.iter_mut().zip(programme.gradient(&atom.poly)) {
                *own = &*own + &part.to_ring(&ring)?.times(&ring.variable(k))?;
            }
            let signs =
                if atom.signs == Signs::ZERO { Signs::ANY } else { atom.signs * programme.gains() };
            parts.push(Formula::sign(ring.variable(k), signs));
        }
        parts.extend(rest.into_iter().map(|f| Formula::sign(f, Signs::ZERO)));
        let reasoner = Reasoner::new(&ring, self.reasoner.budget());
        let assumed = moved(&programme.assumed, &ring)?;
        let found = substituted(&reasoner, &multipliers, &Formula::all(parts), &assumed, 1)?;
        moved(&without_quantifiers(&found, &ring, reasoner.context())?, base)
    }
}
