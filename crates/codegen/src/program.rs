//! What the generated code computes, whatever its language.

use dispgb_ideal::Context;
use dispgb_poly::{Poly, Ring};
use dispgb_problem::{Formulation, InputError, Result};
use dispgb_roots::Ladder;

use crate::names::{check_name, identifiers};
use crate::steps::shift_of;

/// The most solutions that the code makes room for.
const MOST_SOLUTIONS: u64 = 4096;

/// Polynomials that are evaluated together, each divided by a power of 2.
pub(crate) type List = Vec<(Poly, u32)>;

/// One number that goes in or comes out.
pub(crate) struct Column {
    /// As the user wrote it, and as an identifier.
    pub name: String,
    pub identifier: String,
    /// The variable, or the sine of an angle.
    pub variable: usize,
    pub cosine: Option<usize>,
}

/// One variable, and the lists that hold the coefficients of its polynomials, from the constant on.
pub(crate) struct Step {
    pub variable: usize,
    pub members: Vec<usize>,
    /// Whether it is a root sign among the parameters, and so only the greatest root counts.
    pub is_given: bool,
    /// Whether it is a square root that may change its sign together with all later unknowns.
    pub is_mirrored: bool,
}

/// A solver in floating point for one problem.
pub struct Program {
    pub(crate) name: String,
    /// An identifier for each variable: the unknowns, the parameters, and then parts.
    pub(crate) names: Vec<String>,
    pub(crate) unknowns: usize,
    /// The number of unknowns and parameters.
    pub(crate) stated: usize,
    pub(crate) inputs: Vec<Column>,
    /// The cosine and the sine of each angle that is a number, and that in radians.
    pub(crate) fixed: Vec<([usize; 2], f64)>,
    pub(crate) outputs: Vec<Column>,
    /// The sines and the cosines.
    pub(crate) circular: Vec<usize>,
    pub(crate) lists: Vec<List>,
    pub(crate) ladders: Vec<Vec<Step>>,
    /// What must be positive (`>`), not negative (`+`) or not zero (`!`).
    pub(crate) conditions: (List, String),
    pub(crate) equations: List,
    /// The sums of the sizes of their terms, for the sizes of the variables. A sine counts as 1.
    pub(crate) sizes: List,
    /// Their derivatives, equation by equation.
    pub(crate) jacobian: List,
    pub(crate) most: u64,
}

fn scaled(f: &Poly) -> (Poly, u32) {
    (f.clone(), shift_of(f))
}

fn conditions(problem: &Formulation) -> (List, String) {
    let (ring, mut all) = (problem.ring(), Vec::new());
    let n = ring.unknowns().variables();
    all.extend(
        problem
            .inequalities()
            .iter()
            .map(|own| (own.poly.clone(), if own.strict { '>' } else { '+' })),
    );
    all.extend(problem.system().inequations().iter().map(|f| (f.clone(), '!')));
    all.extend(problem.denominators().iter().map(|f| (ring.lift(f), '!')));
    let even = problem.roots().iter().filter(|root| root.variable < n && root.index % 2 == 0);
    all.extend(even.map(|root| (ring.full().variable(root.variable), '+')));
    all.iter().map(|(f, kind)| (scaled(f), *kind)).unzip()
}

/// The columns of some variables. A root sign has none, and an angle has one.
fn columns(problem: &Formulation, variables: std::ops::Range<usize>) -> Vec<Column> {
    let is_hidden = |v: &usize| {
        problem.roots().iter().any(|root| root.variable == *v)
            || problem.angles().iter().any(|angle| angle.cosine == *v)
            || problem.constant_angles().iter().any(|own| own.0.sine == *v)
    };
    let column = |variable| {
        let angle = problem.angles().iter().find(|angle| angle.sine == variable);
        let name = angle.map_or_else(
            || problem.ring().full().name(variable).into_owned(),
            |own| own.name.clone(),
        );
        Column {
            name,
            identifier: String::new(),
            variable,
            cosine: angle.map(|angle| angle.cosine),
        }
    };
    let mut columns = Vec::from_iter(variables.filter(|v| !is_hidden(v)).map(column));
    let spelt = identifiers(&Vec::from_iter(columns.iter().map(|own| own.name.clone())));
    columns.iter_mut().zip(spelt).for_each(|(column, own)| column.identifier = own);
    columns
}

impl Program {
    /// The solver of a problem, as a function with this name.
    pub fn new(problem: &Formulation, name: &str, context: &Context) -> Result<Program> {
        check_name(name)?;
        let (full, n) = (problem.ring().full(), problem.ring().unknowns().variables());
        if !problem.is_system() || n == 0 {
            return Err(
                InputError::new("code is written for a system of equations with unknowns").into()
            );
        } else if problem.roots().iter().any(|root| root.is_imaginary_unit()) {
            let error =
                InputError::new("a solver for real solutions has no place for the imaginary unit");
            return Err(error
                .with_help("write the real and the imaginary part as two equations")
                .into());
        }
        let ladders = Ladder::all(problem, context)?;
        let most = ladders.iter().flatten().fold(0, |most, own| own.bound.saturating_add(most));
        let Some(ladders) = ladders.filter(|_| most <= MOST_SOLUTIONS) else {
            let cause = format!(
                "code is written for up to {MOST_SOLUTIONS} solutions, and there may be more"
            );
            return Err(InputError::new(cause)
                .with_help("`--at-file` solves at many points")
                .into());
        };
        let last = ladders.iter().flat_map(|own| &own.levels).map(|level| level.variable + 1).max();
        let parts = (1..=last.unwrap_or(0).saturating_sub(full.variables()))
            .map(|number| format!("_part{number}"));
        let angles = problem.angles().iter();
        let mut program = Program {
            name: name.to_owned(),
            names: identifiers(&full.names()).into_iter().chain(parts).collect(),
            unknowns: n,
            stated: full.variables(),
            inputs: columns(problem, n..full.variables()),
            fixed: problem
                .constant_angles()
                .iter()
                .map(|(angle, [radians, turns])| {
                    (
                        [angle.cosine, angle.sine],
                        radians.to_f64() + turns.to_f64() * std::f64::consts::PI,
                    )
                })
                .collect(),
            outputs: columns(problem, 0..n),
            circular: angles.flat_map(|angle| [angle.sine, angle.cosine]).collect(),
            lists: Vec::new(),
            ladders: Vec::new(),
            conditions: conditions(problem),
            equations: problem.system().equations().iter().map(scaled).collect(),
            sizes: Vec::new(),
            jacobian: Vec::new(),
            most: most.max(1),
        };
        program.add_checks(full)?;
        for ladder in &ladders {
            let given = problem.roots().iter().filter(|root| root.variable >= n);
            let mut steps = Vec::from_iter(
                given.map(|root| program.step(root.variable, &[root.equation()], true)),
            );
            steps.extend(
                ladder
                    .levels
                    .iter()
                    .map(|level| program.step(level.variable, &level.members, false)),
            );
            program.ladders.push(steps);
        }
        program.mark_mirrors();
        Ok(program)
    }

    /// Marks the steps at which half of the solutions follow from the others by symmetry.
    fn mark_mirrors(&mut self) {
        let [steps] = &mut self.ladders[..] else { return };
        for index in 0..steps.len() {
            let later = steps[index..].iter().map(|step| step.variable);
            let later = Vec::from_iter(later.filter(|&v| v < self.unknowns));
            let parities = |f: &Poly| {
                Vec::from_iter(
                    f.terms().map(|(powers, _)| later.iter().map(|&v| powers[v]).sum::<u32>() % 2),
                )
            };
            let is_root = |list: &List| matches!(&list[..], [_, middle, _] if middle.0.is_zero());
            let step = &mut steps[index];
            step.is_mirrored = step.variable < self.unknowns
                && matches!(step.members[..], [only] if is_root(&self.lists[only]))
                && self
                    .equations
                    .iter()
                    .all(|(f, _)| parities(f).windows(2).all(|pair| pair[0] == pair[1]))
                && self.conditions.0.iter().all(|(f, _)| !parities(f).contains(&1));
        }
    }

    fn add_checks(&mut self, ring: &Ring) -> Result<()> {
        if self.equations.is_empty() {
            self.equations.push((ring.zero(), 0));
        }
        for (f, shift) in &self.equations {
            let terms = f.terms().map(|(mut powers, c)| {
                self.circular.iter().for_each(|&v| powers[v] = 0);
                (powers, c.abs())
            });
            self.sizes.push((Poly::from_terms(ring, terms)?, *shift));
            self.jacobian.extend((0..self.unknowns).map(|v| (f.derivative(v), *shift)));
        }
        Ok(())
    }

    fn step(&mut self, variable: usize, members: &[Poly], is_given: bool) -> Step {
        let mut place = |f: &Poly| {
            let list =
                Vec::from_iter(f.coefficients_in(variable).into_iter().map(|c| (c, shift_of(f))));
            self.lists.iter().position(|own| *own == list).unwrap_or_else(|| {
                self.lists.push(list);
                self.lists.len() - 1
            })
        };
        Step {
            variable,
            members: members.iter().map(&mut place).collect(),
            is_given,
            is_mirrored: false,
        }
    }

    /// The lines that say what goes in and what comes out. They hold nothing that could end a comment.
    pub(crate) fn legend(&self) -> [String; 2] {
        let listed = |columns: &[Column]| {
            let shown = |own: &Column| {
                own.identifier.clone() + if own.cosine.is_some() { " (radians)" } else { "" }
            };
            if columns.is_empty() {
                "none".to_owned()
            } else {
                Vec::from_iter(columns.iter().map(shown)).join(", ")
            }
        };
        [listed(&self.inputs), listed(&self.outputs)]
    }
}
