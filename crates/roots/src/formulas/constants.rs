//! What can be decided of the lines of a recipe that have no parameter: which of their values make the
//! root signs principal, and which angles are multiples of π.

use dispgb_groebner::Result;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_problem::Formulation;

use super::recipe::{Recipe, Rule, Sign};
use crate::numbers::point::{Field, Point};

/// The most solutions of a recipe that are looked at one by one.
const MOST_VALUES: i64 = 64;

/// The constant lines of a recipe as equations, in a ring of their own.
struct Constants {
    ring: Ring,
    /// The recipe's variable for each of the first ones.
    variables: Vec<usize>,
    equations: Vec<Poly>,
    /// The lines with a choice of sign, each with the variable of its square root.
    choices: Vec<(usize, usize)>,
    /// Whether those choices tell all values apart.
    is_explicit: bool,
}

impl Constants {
    fn new(recipe: &Recipe, problem: &Formulation) -> Result<Constants> {
        let exact = || problem.roots().iter().filter(|root| root.exact);
        let (mut variables, mut lines) =
            (Vec::from_iter(exact().map(|root| root.variable)), Vec::new());
        for (index, (variable, rule)) in recipe.lines.iter().enumerate() {
            if *rule != Rule::Free
                && rule.support().iter().all(|v| v == variable || variables.contains(v))
            {
                variables.push(*variable);
                lines.push(index);
            }
        }
        let ring =
            Ring::new((0..variables.len() + lines.len()).map(|v| format!("v{v}")), Order::Grevlex);
        let moved = |f: &Poly| f.rename(&ring, |v| variables.iter().position(|&own| own == v));
        let mut equations =
            exact().map(|root| moved(&root.equation())).collect::<dispgb_poly::Result<Vec<_>>>()?;
        let (mut choices, mut is_explicit) = (Vec::new(), true);
        for (root, index) in (variables.len()..).zip(lines) {
            let (variable, rule) = &recipe.lines[index];
            let (own, square_root) =
                (moved(&recipe.ring.full().variable(*variable))?, ring.variable(root));
            let mut tie = square_root.clone();
            equations.push(match rule {
                Rule::Value(value, sign) => {
                    if !value.spread.is_zero() {
                        tie = &square_root.pow(2)? - &moved(&value.radicand)?;
                        choices.push((index, root));
                    }
                    is_explicit &= *sign == Sign::Either;
                    let top =
                        &moved(&value.center)? + &moved(&value.spread)?.times(&square_root)?;
                    &moved(&value.denominator)?.times(&own)? - &top
                }
                Rule::Radical(power, index) => {
                    &moved(&power.denominator)?.times(&own.pow(*index)?)? - &moved(&power.center)?
                }
                Rule::Equation(f) => moved(f)?,
                Rule::Free => ring.zero(),
            });
            is_explicit &= matches!(rule, Rule::Value(..));
            equations.push(tie);
        }
        Ok(Constants { ring, variables, equations, choices, is_explicit })
    }

    fn place(&self, variable: usize) -> Option<usize> {
        self.variables.iter().position(|&own| own == variable)
    }
}

/// The recipe without the values that are not principal. It is split where that takes a choice of signs,
/// or where an angle is a multiple of π.
pub(crate) fn decided(
    mut recipe: Recipe,
    problem: &Formulation,
    context: &Context,
) -> Result<Vec<Recipe>> {
    let (n, budget) = (recipe.ring.unknowns().variables(), context.budget());
    recipe.doubtful = problem.roots().iter().map(|root| root.variable).filter(|&v| v < n).collect();
    if recipe.doubtful.is_empty() && problem.angles().is_empty() {
        return Ok(vec![recipe]);
    }
    let constants = Constants::new(&recipe, problem)?;
    let roots = |is_exact: bool| {
        let own = problem.roots().iter().filter(|root| root.exact == is_exact);
        Vec::from_iter(own.filter_map(|root| Some((constants.place(root.variable)?, root.index))))
    };
    let angles = Vec::from_iter(problem.angles().iter().filter_map(|angle| {
        Some((angle.sine, [constants.place(angle.cosine)?, constants.place(angle.sine)?]))
    }));
    if roots(false).is_empty() && angles.is_empty() {
        return Ok(vec![recipe]);
    }
    let ideal = Ideal::new(&constants.ring, constants.equations.clone(), context)?;
    let is_small = ideal.dimension() == Some(0) && ideal.degree(context)? <= MOST_VALUES.into();
    let points = if is_small { Point::all(&ideal, &[], Field::Complex, context)? } else { None };
    let Some(points) = points else { return Ok(vec![recipe]) };

    let mut settled = recipe.clone();
    settled.doubtful.retain(|&v| constants.place(v).is_none());
    let (mut kept, mut has_dropped) = (Vec::new(), false);
    for mut point in points {
        if !point.is_principal(&constants.ring, &roots(true), budget)? {
            continue;
        } else if !point.is_principal(&constants.ring, &roots(false), budget)? {
            has_dropped = true;
            continue;
        }
        let mut own = settled.clone();
        for &(line, root) in &constants.choices {
            let is_plus = point.is_principal(&constants.ring, &[(root, 2)], budget)?;
            if let Rule::Value(_, sign) = &mut own.lines[line].1 {
                *sign = if is_plus { Sign::Plus } else { Sign::Minus };
            }
        }
        for &(sine, pair) in &angles {
            own.turns.extend(point.turn(pair, budget)?.map(|turn| (sine, turn)));
        }
        kept.push(own);
    }
    let is_telling = has_dropped || kept.iter().any(|own| !own.turns.is_empty());
    Ok(match (is_telling && constants.is_explicit || kept.is_empty(), has_dropped) {
        (true, _) => kept,
        (_, true) => vec![recipe],
        _ => vec![settled],
    })
}
