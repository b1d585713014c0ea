//! What a solver in floating point needs: for each variable in turn, polynomials that it is a root of.
//!
//! They are consequences of the equations, so any that does not vanish at a point will do there. Which
//! one serves best is left to the solver, and so is the check of what they give.

use dispgb_groebner::Result;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_problem::Formulation;

use super::chain::Modulo;
use super::climb::Task;
use super::tower::{Rung, deflated};
use super::towers::Setting;

/// The most polynomials of one degree for one variable.
const MOST_OF_A_DEGREE: usize = 3;

/// The most terms of a polynomial that is not the first choice.
const LONGEST_SPARE: usize = 400;

/// One variable of a [`Ladder`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Level {
    /// The variable.
    pub variable: usize,
    /// Polynomials in it, the parameters and the variables of earlier levels, the best first. If there is
    /// none, it may have any value.
    pub members: Vec<Poly>,
}

/// A level for each unknown and for some parts, which finds the solutions of one component.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ladder {
    /// The problem's full ring, with more variables after its own for the parts.
    pub ring: Ring,
    /// The levels.
    pub levels: Vec<Level>,
    /// A bound on the number of solutions that it finds, where they are finitely many.
    pub bound: u64,
}

impl Ladder {
    /// Ladders that together find all solutions, or none if the system splits into too many parts.
    pub fn all(problem: &Formulation, context: &Context) -> Result<Option<Vec<Ladder>>> {
        let (setting, narrow) = (Setting::new(problem, context)?, problem.ring());
        let circles = problem.angles().iter().map(|angle| angle.equation(narrow.full()));
        let numbers = problem.roots().iter().filter(|root| root.exact).map(|root| root.equation());
        let ring = narrow.parameters().with_order(Order::Grevlex);
        let ties = circles
            .chain(numbers)
            .filter_map(|f| narrow.to_parameters(&f))
            .map(|f| f.to_ring(&ring));
        let ties = Ideal::new(&ring, ties.collect::<dispgb_poly::Result<Vec<Poly>>>()?, context)?;
        let Some(towers) = setting.towers(&ties, false)? else { return Ok(None) };
        let here = setting.modulo(&ties)?;
        let equations = setting.widened(problem.system().equations())?;
        towers
            .parts
            .iter()
            .map(|part| Ladder::new(&setting, &here, part, &equations).map(Some))
            .collect()
    }

    fn new(setting: &Setting, here: &Modulo, part: &Task, equations: &[Poly]) -> Result<Ladder> {
        let (ring, rungs) = (setting.ring.full(), &part.tower.rungs);
        let last = |f: &Poly| rungs.iter().rposition(|rung| f.degree_in(rung.variable) > 0);
        let pool = Vec::from_iter(part.members.iter().chain(equations).map(|f| (last(f), f)));
        let mut spares = (setting.first_spare..ring.variables()).filter(|&v| !part.tower.has(v));
        let (mut levels, mut bound) = (Vec::new(), 1u64);
        let given = setting.ring.unknowns().variables()..setting.first_spare;
        for (index, rung) in rungs.iter().enumerate().filter(|own| !given.contains(&own.1.variable))
        {
            let variable = rung.variable;
            let others = pool.iter().filter(|own| own.0 == Some(index)).map(|own| own.1);
            let mut members = members(rung, others, |f| part.tower.is_unit_somewhere(f, here))?;
            let degrees = members.iter().map(|f| f.degree_in(variable));
            let most = if part.square.contains(&variable) { degrees.min() } else { degrees.max() };
            bound = bound.saturating_mul(most.map_or(4, |most| most.max(rung.degree()).into()));
            if let Some(power) = (rung.degree() > 2).then(|| spares.next()).flatten() {
                let (stride, poly) = deflated(&rung.poly, variable, power)?;
                if stride > 1 {
                    levels.push(Level { variable: power, members: vec![poly] });
                    members = vec![&ring.variable(variable).pow(stride)? - &ring.variable(power)];
                }
            }
            levels.push(Level { variable, members });
        }
        Ok(Ladder { ring: ring.clone(), levels, bound })
    }
}

/// The rung, and the best of the others whose initial `is_unit`, as far as the first where that is a
/// number.
fn members<'a>(
    rung: &Rung,
    others: impl Iterator<Item = &'a Poly>,
    is_unit: impl Fn(&Poly) -> Result<bool>,
) -> Result<Vec<Poly>> {
    let as_rung = |f: &Poly| Rung { poly: f.clone(), ..*rung };
    let mut others = Vec::from_iter(others.filter(|f| f.len() <= LONGEST_SPARE).map(as_rung));
    others.sort_by_cached_key(|own| (own.degree(), !own.initial().is_constant(), own.poly.len()));
    let mut members = Vec::from_iter(Some(rung.clone()).filter(|own| !own.poly.is_zero()));
    for own in others {
        if members.last().is_some_and(|last| last.initial().is_constant()) {
            break;
        }
        let peers = || members.iter().filter(|other| other.degree() == own.degree());
        let is_new =
            peers().count() < MOST_OF_A_DEGREE && peers().all(|other| other.poly != own.poly);
        if is_new && is_unit(&own.initial())? {
            members.push(own);
        }
    }
    Ok(members.into_iter().map(|own| own.poly).collect())
}
