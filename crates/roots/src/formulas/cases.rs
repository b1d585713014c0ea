//! The formulas of a case.

use dispgb_arith::Int;
use dispgb_groebner::Result;
use dispgb_ideal::{Context, Ideal, PrimeIdeal};
use dispgb_poly::{Order, Poly};
use dispgb_problem::Formulation;
use dispgb_spec::{Case, Component, Constructible, System};

use super::chain::Modulo;
use super::constants::decided;
use super::expression::Expression;
use super::recipe::{Cook, Recipe, Rule};
use super::search::Search;
use super::tower::Rung;
use super::towers::Setting;

/// The work that towers may take on a case that already has a basis.
const TOWER_WORK: u64 = 1_000_000_000;

/// Which formulas are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether cubics get Cardano's formula.
    pub cubics: bool,
}

impl Options {
    /// The same, with or without Cardano's formula.
    pub fn with_cubics(self, cubics: bool) -> Options {
        Options { cubics }
    }
}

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
    /// Whether at each point of the region the branches give all solutions, and so do the recipes.
    pub is_exhaustive: bool,
    /// The form that is printed. It has names for parts, roots of any index, fewer needless denominators,
    /// and only the principal values of root signs.
    pub recipes: Vec<Recipe>,
}

impl Formulas {
    /// The formulas of a case. The `equations` of its system may give shorter ones than its basis.
    pub fn of(case: &Case, equations: &[Poly], context: &Context) -> Result<Formulas> {
        let problem = System::new(&case.ring, equations.to_vec()).into();
        Formulas::by_basis(case, &problem, Options::default(), context)
    }

    /// The formulas of a case of a problem.
    pub fn solving(
        case: &Case,
        problem: &Formulation,
        options: Options,
        context: &Context,
    ) -> Result<Formulas> {
        let mut formulas = Formulas::by_basis(case, problem, options, context)?;
        if case.dimension() != Some(0) {
            return Ok(formulas);
        }
        let ring = case.ring.parameters().with_order(Order::Grevlex);
        let components = Constructible::from_pieces(&ring, &case.region, context)?.components();
        let [Component { prime, holes }] = &components[..] else { return Ok(formulas) };
        let better = context.budget().attempt(TOWER_WORK, |budget| {
            let context = &context.with_budget(budget);
            let Some((found, cuts)) = Formulas::generic(problem, prime, options, context)? else {
                return Ok(None);
            };
            for cut in cuts {
                if !prime.extend(cut, context)?.lies_within(holes, context)? {
                    return Ok(None);
                }
            }
            Ok(Some(found.recipes))
        })?;
        if let Some(recipes) = better.flatten().filter(|_| formulas.is_exhaustive) {
            formulas.recipes = recipes;
        }
        Ok(formulas)
    }

    /// The recipes at the generic point of a variety, and lists of polynomials at whose common zeros they
    /// may fail.
    pub(crate) fn generic(
        problem: &Formulation,
        prime: &PrimeIdeal,
        options: Options,
        context: &Context,
    ) -> Result<Option<(Formulas, Vec<Vec<Poly>>)>> {
        let setting = Setting::new(problem, context)?;
        let Some(towers) = setting.towers(prime, true)? else { return Ok(None) };
        let rungs = towers.parts.into_iter().map(|part| part.tower.rungs);
        let recipes = recipes(&setting, rungs, prime, &[prime], options)?;
        let n = setting.ring.unknowns().variables();
        let lowered = |cut: &Vec<Poly>| {
            cut.iter()
                .map(|f| Ok(f.rename(prime.ring(), |v| v.checked_sub(n))?.primitive()))
                .collect()
        };
        let cuts = towers.cuts.iter().map(lowered).collect::<Result<_>>()?;
        Ok(Some((Formulas { branches: Vec::new(), is_exhaustive: true, recipes }, cuts)))
    }

    /// The formulas that the basis of a case gives.
    pub(crate) fn by_basis(
        case: &Case,
        problem: &Formulation,
        options: Options,
        context: &Context,
    ) -> Result<Formulas> {
        if case.dimension().is_none() {
            return Ok(Formulas { is_exhaustive: true, ..Formulas::default() });
        }
        let _span = tracing::debug_span!("formulas").entered();
        let ring = case.ring.with_parameter_order(Order::Grevlex);
        let moved = |f: &Poly| Ok(f.to_ring(ring.full())?.primitive());
        let basis = case.basis.iter().flatten().map(moved).collect::<Result<Vec<Poly>>>()?;
        let equations =
            problem.system().equations().iter().map(moved).collect::<Result<Vec<Poly>>>()?;
        let mut units = Vec::new();
        for sheaf in case.basis.iter().filter(|sheaf| sheaf.len() == 1) {
            units
                .extend(context.factors(&ring.lift(&ring.lc(&moved(&sheaf[0])?)))?.iter().cloned());
        }
        let region = Constructible::from_pieces(ring.parameters(), &case.region, context)?;
        let closure = region.vanishing_ideal(context)?;
        let (whole, components) = (Modulo::new(&ring, &closure, context)?, region.components());
        let (chains, is_exhaustive) =
            Search { whole: &whole, components: &components, basis: &basis, units: &units }
                .run()?;

        let primes = Vec::from_iter(components.iter().map(|own| own.prime.ideal()));
        let parts = primes
            .iter()
            .map(|prime| Modulo::new(&ring, prime, context))
            .collect::<Result<Vec<_>>>()?;
        // The step of a polynomial, and the polynomial of its shortest form.
        let step = |f: &Poly, unknown: usize| -> Result<(Step, Poly)> {
            let Some(reduced) = Expression::solving(f, unknown, &whole, &parts)? else {
                return Ok((Step::Equation(f.to_ring(case.ring.full())?.primitive()), f.clone()));
            };
            let (mut brief, mut source) = (reduced.clone(), f);
            let is_linear = |g: &&Poly| whole.main(g) == Some(unknown) && g.degree_in(unknown) == 1;
            for g in equations.iter().filter(|g| is_linear(g) && is_linear(&f)) {
                if context.factors(&whole.initial(g))?.iter().all(|c| units.contains(c))
                    && let Some(other) = Expression::solving(g, unknown, &whole, &parts)?
                    && other.len() + 1 < brief.len()
                {
                    (brief, source) = (other, g);
                }
            }
            let [reduced, brief] = [reduced, brief].map(|own| own.to_ring(case.ring.full()));
            Ok((Step::Value { reduced: reduced?, brief: brief? }, source.clone()))
        };
        let (setting, mut branches, mut towers) =
            (Setting::new(problem, context)?, Vec::new(), Vec::new());
        for chain in &chains {
            let (mut branch, mut rungs) = (Vec::new(), Vec::new());
            for variable in (0..ring.unknowns().variables()).rev() {
                let own = chain.iter().find(|f| whole.main(f) == Some(variable));
                let (step, poly) =
                    own.map_or(Ok((Step::Free, ring.full().zero())), |f| step(f, variable))?;
                branch.push((variable, step));
                rungs.push(Rung { variable, poly: poly.rename(setting.ring.full(), Some)? });
            }
            branches.push(branch);
            towers.push(rungs);
        }
        let recipes = recipes(&setting, towers, &closure, &primes, options)?;
        Ok(Formulas { branches, is_exhaustive, recipes })
    }

    /// Whether every solution has a formula in square roots among the branches.
    pub fn is_complete(&self) -> bool {
        self.is_exhaustive
            && !self.branches.iter().flatten().any(|(_, step)| matches!(step, Step::Equation(_)))
    }

    /// Whether every solution has a formula among the recipes.
    pub fn is_closed(&self) -> bool {
        let mut lines = self.recipes.iter().flat_map(|recipe| &recipe.lines);
        self.is_exhaustive && !lines.any(|(_, rule)| matches!(rule, Rule::Equation(_)))
    }

    /// The number of solutions that the recipes list at a generic point; none if some are a family.
    pub fn solutions(&self) -> Option<Int> {
        let mut general = self.recipes.iter().filter(|recipe| recipe.provided.is_empty());
        general.try_fold(Int::from(0), |count, recipe| Some(&count + &recipe.solutions()?))
    }
}

/// The recipes of some towers, on a region with this ideal and these components.
fn recipes(
    setting: &Setting,
    towers: impl IntoIterator<Item = Vec<Rung>>,
    closure: &Ideal,
    components: &[&Ideal],
    Options { cubics }: Options,
) -> Result<Vec<Recipe>> {
    let modulo = |ideal: &Ideal| Modulo::new(&setting.ring, ideal, setting.context);
    let components = &components.iter().map(|own| modulo(own)).collect::<Result<Vec<_>>>()?;
    let cook =
        Cook { whole: &modulo(closure)?, components, first_spare: setting.first_spare, cubics };
    let mut all = Vec::new();
    for rungs in towers {
        for recipe in cook.recipes(&rungs)? {
            all.extend(decided(recipe, setting.problem, setting.context)?);
        }
    }
    Ok(all)
}
