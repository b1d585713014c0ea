//! Formulas for the solutions of a case, where its basis splits into factors of degree 1 or 2 in turn.

mod chain;
mod expression;
mod search;

use chain::Modulo;
use dispgb_groebner::Result;
use dispgb_ideal::Context;
use dispgb_poly::{Order, Poly};
use dispgb_spec::{Case, Constructible};
pub use expression::Expression;
use search::Search;

/// How one unknown follows from the parameters and the unknowns before it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::large_enum_variant, reason = "most steps are values")]
pub enum Step {
    /// It has any value.
    Free,
    /// It has one or two values.
    Value {
        /// With no earlier unknown that has a single value.
        reduced: Expression,
        /// The shortest form that was found, which may be the same.
        brief: Expression,
    },
    /// It is any root of this polynomial, whose degree in it is above 2.
    Equation(Poly),
}

/// The solutions of a case, as branches in which each unknown follows from those before it.
///
/// A branch gives solutions at each point of the region where its denominators are not zero.
///
/// ```
/// use dispgb_ideal::Context;
/// use dispgb_poly::{Order, ParametricRing, Ring};
/// use dispgb_roots::{Formulas, Step};
/// use dispgb_spec::{Case, Piece};
///
/// let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
/// let case = Case::new(&ring, vec![ring.full().parse_list("x^2 - 4*a")?], vec![Piece::default()]);
/// let formulas = Formulas::of(&case, &[], &Context::default())?;
/// let (_, Step::Value { brief, .. }) = &formulas.branches[0][0] else { unreachable!() };
/// assert_eq!([&brief.spread, &brief.radicand].map(|f| f.to_string()), ["2", "a"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulas {
    /// Each has every unknown once, by its index.
    pub branches: Vec<Vec<(usize, Step)>>,
    /// Whether at each point of the region the branches give all solutions.
    pub is_exhaustive: bool,
}

impl Formulas {
    /// The formulas of a case. The `equations` of its system may give shorter ones than its basis.
    pub fn of(case: &Case, equations: &[Poly], context: &Context) -> Result<Formulas> {
        if case.dimension().is_none() {
            return Ok(Formulas { branches: Vec::new(), is_exhaustive: true });
        }
        let _span = tracing::debug_span!("formulas").entered();
        let ring = case.ring.with_parameter_order(Order::Grevlex);
        let moved = |f: &Poly| Ok(f.to_ring(ring.full())?.primitive());
        let basis = case.basis.iter().flatten().map(moved).collect::<Result<Vec<Poly>>>()?;
        let equations = equations.iter().map(moved).collect::<Result<Vec<Poly>>>()?;
        let mut units = Vec::new();
        for sheaf in case.basis.iter().filter(|sheaf| sheaf.len() == 1) {
            units
                .extend(context.factors(&ring.lift(&ring.lc(&moved(&sheaf[0])?)))?.iter().cloned());
        }
        let region = Constructible::from_pieces(ring.parameters(), &case.region, context)?;
        let whole = Modulo::new(&ring, &region.vanishing_ideal(context)?, context)?;
        let components = region.components();
        let (chains, is_exhaustive) =
            Search { whole: &whole, components: &components, basis: &basis, units: &units }
                .run()?;

        let parts = components
            .iter()
            .map(|c| Modulo::new(&ring, &c.prime, context))
            .collect::<Result<Vec<_>>>()?;
        let step = |f: &Poly, unknown: usize| {
            let Some(reduced) = Expression::solving(f, unknown, &whole, &parts)? else {
                return Ok(Step::Equation(f.to_ring(case.ring.full())?.primitive()));
            };
            let mut brief = reduced.clone();
            for g in equations
                .iter()
                .filter(|g| whole.main(g) == Some(unknown) && g.degree_in(unknown) == 1)
            {
                let never_vanishes =
                    context.factors(&whole.initial(g))?.iter().all(|c| units.contains(c));
                if never_vanishes && f.degree_in(unknown) == 1 {
                    let other = Expression::solving(g, unknown, &whole, &parts)?;
                    brief = other.filter(|other| other.len() + 1 < brief.len()).unwrap_or(brief);
                }
            }
            Ok(Step::Value {
                reduced: reduced.to_ring(case.ring.full())?,
                brief: brief.to_ring(case.ring.full())?,
            })
        };
        let branch = |chain: &Vec<Poly>| {
            let own = |unknown: usize| chain.iter().find(|f| whole.main(f) == Some(unknown));
            let steps = (0..ring.unknowns().variables()).rev();
            steps
                .map(|v| {
                    Ok((v, own(v).map_or(Ok(Step::Free), |f| -> Result<Step> { step(f, v) })?))
                })
                .collect()
        };
        Ok(Formulas { branches: chains.iter().map(branch).collect::<Result<_>>()?, is_exhaustive })
    }

    /// Whether every solution has a formula.
    pub fn is_complete(&self) -> bool {
        self.is_exhaustive
            && !self.branches.iter().flatten().any(|(_, step)| matches!(step, Step::Equation(_)))
    }
}
