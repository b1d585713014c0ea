//! A system as it was written.

use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_formula::{Atom, Formula, Signs};
use dispgb_poly::{Order, ParametricRing, Poly, RationalPoly, Ring};
use dispgb_spec::{Conditions, Piece, System};

use crate::{Angle, Draft, Flow, Inequality, InputError, Objective, Question, Root, shorten};

/// A parametric system with its names, orders and assumptions. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Formulation(Arc<Parts>);

/// What a [`Formulation`] is built from. Its methods of the same names describe the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the methods describe them")]
pub struct Parts {
    pub system: System,
    pub equations: Vec<RationalPoly>,
    pub denominators: Vec<Poly>,
    pub inequalities: Vec<Inequality>,
    pub assumed_inequalities: Vec<Vec<Inequality>>,
    /// The place of an inequality in the text, if there is one.
    pub first_inequality: Option<InputError>,
    pub angles: Vec<Angle>,
    pub constant_angles: Vec<(Angle, [Rational; 2])>,
    pub roots: Vec<Root>,
    pub ties: Vec<Poly>,
    pub fixed: Vec<(String, String)>,
    pub flow: Option<Flow>,
    pub objective: Option<Objective>,
    pub warnings: Vec<InputError>,
    /// The whole statement, if it is no system. The other parts then have only its free names.
    pub question: Option<Question>,
}

impl Parts {
    /// The parts of a problem that states a system and no more.
    pub fn new(system: System) -> Parts {
        Parts {
            equations: system.equations().iter().cloned().map(Into::into).collect(),
            denominators: Vec::new(),
            inequalities: Vec::new(),
            assumed_inequalities: vec![Vec::new(); system.assumptions().len()],
            first_inequality: None,
            angles: Vec::new(),
            constant_angles: Vec::new(),
            roots: Vec::new(),
            ties: Vec::new(),
            fixed: Vec::new(),
            flow: None,
            objective: None,
            warnings: Vec::new(),
            question: None,
            system,
        }
    }
}

impl From<Question> for Parts {
    fn from(question: Question) -> Parts {
        let block = |variables: Vec<usize>, order| {
            Ring::new(variables.into_iter().map(|v| question.ring().name(v)), order)
        };
        let ring = ParametricRing::new(
            &block(question.unknowns(), Order::Lex),
            &block(question.parameters(), Order::Grevlex),
        );
        let angles = question
            .angles()
            .iter()
            .filter(|angle| angle.sine < ring.full().variables())
            .cloned()
            .collect();
        Parts { angles, question: Some(question), ..Parts::new(System::new(&ring, Vec::new())) }
    }
}

fn order_of(ring: &Ring) -> Option<Order> {
    ring.blocks().first().map(|block| block.order())
}

fn conjunction(zero: &[Poly], nonzero: &[Poly], inequalities: &[Inequality]) -> Formula {
    let zero = zero.iter().map(|f| Atom::new(f.clone(), Signs::ZERO));
    let nonzero = nonzero.iter().map(|f| Atom::new(f.clone(), Signs::NONZERO));
    let atoms = zero.chain(nonzero).chain(inequalities.iter().map(Inequality::to_atom));
    Formula::all(atoms.map(|atom| Formula::sign(atom.poly, atom.signs)))
}

impl Formulation {
    /// The parts, to build a changed problem from.
    pub fn parts(&self) -> &Parts {
        &self.0
    }

    /// The equations, inequations and assumptions. The inequalities are no part of it.
    pub fn system(&self) -> &System {
        &self.0.system
    }

    /// The ring of the unknowns and the parameters.
    pub fn ring(&self) -> &ParametricRing {
        self.0.system.ring()
    }

    /// The order on the unknowns.
    pub fn order(&self) -> Order {
        order_of(self.ring().unknowns()).unwrap_or(Order::Lex)
    }

    /// The order on the parameters.
    pub fn param_order(&self) -> Order {
        order_of(self.ring().parameters()).unwrap_or(Order::Grevlex)
    }

    /// The left side less the right side of each equation, in order and with its scale. A
    /// denominator with a name in it is multiplied out.
    pub fn equations(&self) -> &[RationalPoly] {
        &self.0.equations
    }

    /// The denominators in the parameters alone, which are assumed not to vanish.
    pub fn denominators(&self) -> &[Poly] {
        &self.0.denominators
    }

    /// The places where the reader chose a reading that the writer may not have meant.
    pub fn warnings(&self) -> &[InputError] {
        &self.0.warnings
    }

    /// The part of the parameter space that is discussed, as a union of pieces.
    pub fn assumed(&self) -> Vec<Piece> {
        self.system().assumptions().iter().map(Conditions::to_piece).collect()
    }

    /// All that is assumed, with the inequalities, in the ring of the parameters.
    pub fn assumption(&self) -> Formula {
        let alternatives = self.system().assumptions().iter().zip(self.assumed_inequalities());
        Formula::any(alternatives.map(|(own, signs)| conjunction(&own.zero, &own.nonzero, signs)))
    }

    /// Whether some assumption is stated.
    pub fn has_assumptions(&self) -> bool {
        self.system().assumptions() != [Conditions::default()]
    }

    /// The inequalities among the equations, in the full ring. They select solutions.
    pub fn inequalities(&self) -> &[Inequality] {
        &self.0.inequalities
    }

    /// For each alternative of the system's assumptions, the inequalities that belong to it, in the
    /// ring of the parameters.
    pub fn assumed_inequalities(&self) -> &[Vec<Inequality>] {
        &self.0.assumed_inequalities
    }

    /// Whether there is an inequality among the equations or the assumptions.
    pub fn has_inequalities(&self) -> bool {
        !self.inequalities().is_empty() || self.assumed_inequalities().iter().any(|l| !l.is_empty())
    }

    /// Refuses a problem that is [no system](Formulation::is_system).
    pub fn refuse_formula(&self) -> Result<(), InputError> {
        let error = || InputError::new("this takes a system of equations, and no formula");
        let help = "`qe`, `count --real` and `roots --real` take formulas";
        self.is_system().then_some(()).ok_or_else(|| error().with_help(help))
    }

    /// Refuses a problem with an inequality, for a computation over the complex numbers.
    pub fn refuse_inequalities(&self) -> Result<(), InputError> {
        self.refuse_formula()?;
        if !self.has_inequalities() {
            return Ok(());
        }
        let place = self.0.first_inequality.clone().unwrap_or_else(|| InputError::new(""));
        Err(place
            .with_cause("this command works over the complex numbers, which have no order")
            .with_help(
                "`count --real` and `roots` take inequalities; here, write `!=` for a strict one",
            ))
    }

    /// Whether [`Formulation::system`] and the inequalities state the problem. If not, only
    /// [`Formulation::question`] does. A reader gives such a problem only when it is asked to.
    pub fn is_system(&self) -> bool {
        self.0.question.is_none()
    }

    /// The problem as a formula over the reals.
    pub fn question(&self) -> crate::Result<Question> {
        let mut question = match &self.0.question {
            Some(question) => question.clone(),
            None if self.roots().iter().any(Root::is_imaginary_unit) => {
                return Err(InputError::new(
                    "a question over the reals has no place for the imaginary unit",
                )
                .into());
            }
            None => self.question_of_system()?,
        };
        question.first_inequality.clone_from(&self.0.first_inequality);
        Ok(question)
    }

    fn question_of_system(&self) -> crate::Result<Question> {
        let (ring, roots) = (self.ring(), self.roots());
        // The question has its own way to say what the roots and the angles are.
        let circles = self.angles().iter().map(|angle| angle.equation(ring.full()));
        let ties =
            Vec::from_iter(circles.chain(roots.iter().map(Root::equation)).map(Poly::primitive));
        let untied = |atom: Atom| match atom.signs == Signs::ZERO && ties.contains(&atom.poly) {
            true => Formula::TRUE,
            false => Formula::Atom(atom),
        };
        let system = conjunction(
            self.system().equations(),
            self.system().inequations(),
            self.inequalities(),
        );
        let all = Vec::from_iter(roots.iter().map(|root| root.variable));
        let assumed = self
            .assumption()
            .map(|atom| untied(Atom::new(ring.lift(&atom.poly), atom.signs).normalized()));
        let draft = Draft {
            names: &ring.full().names(),
            unknowns: ring.unknowns().variables(),
            angles: self.angles(),
            roots,
            formula: &Root::bind(roots, &all, system.map(|atom| untied(atom.clone()))),
            assumed: &assumed.map(|atom| Root::bind(roots, &[], Formula::Atom(atom.clone()))),
        };
        draft.finish()
    }

    /// The same problem without its inequalities.
    pub fn without_inequalities(&self) -> Formulation {
        let mut parts = self.parts().clone();
        parts.inequalities.clear();
        parts.assumed_inequalities.iter_mut().for_each(Vec::clear);
        parts.into()
    }

    /// The angles that were replaced by their sines and cosines.
    pub fn angles(&self) -> &[Angle] {
        &self.0.angles
    }

    /// Those of the angles that are numbers, each with its size in radians and in multiples of π, one of
    /// which is 0. Solutions as numbers use those values. A discussion takes such an angle as a parameter.
    pub fn constant_angles(&self) -> &[(Angle, [Rational; 2])] {
        &self.0.constant_angles
    }

    /// The roots that became names, each after those in its radicand.
    pub fn roots(&self) -> &[Root] {
        &self.0.roots
    }

    /// The equations of the angles and the roots among the parameters, in the ring of those. They end
    /// the equations of each alternative of the assumptions.
    pub fn ties(&self) -> &[Poly] {
        &self.0.ties
    }

    /// The names that were replaced by values, each with its value as it was written. They are no
    /// names of the ring.
    pub fn fixed(&self) -> &[(String, String)] {
        &self.0.fixed
    }

    /// What is to be made least or greatest, if anything.
    pub fn objective(&self) -> Option<&Objective> {
        self.0.objective.as_ref()
    }

    /// The differential equations, if the solutions are the equilibria of some.
    pub fn flow(&self) -> Option<&Flow> {
        self.0.flow.as_ref()
    }

    /// Refuses a point, with one coordinate for each parameter, that does not meet the assumptions.
    pub fn check_point(&self, point: &[Rational]) -> Result<(), InputError> {
        let expected = self.ring().parameters().variables();
        if point.len() != expected {
            let found = point.len();
            return Err(InputError::new(format!("a point needs {expected} values, not {found}")));
        }
        if let Some(zero) = self.denominators().iter().find(|f| f.evaluate(point).is_zero()) {
            let zero = shorten(&zero.to_string());
            return Err(InputError::new(format!(
                "the point does not meet the assumptions: the denominator `{zero}` is zero there"
            )));
        }
        let meets = |(own, signs): (&Conditions, &Vec<Inequality>)| {
            own.to_piece().contains(point) && signs.iter().all(|sign| sign.holds_at(point))
        };
        if !self.system().assumptions().iter().zip(self.assumed_inequalities()).any(meets) {
            return Err(InputError::new("the point does not meet the assumptions")
                .with_help("choose another point, or remove the assumption"));
        }
        Ok(())
    }
}

impl From<Parts> for Formulation {
    fn from(parts: Parts) -> Formulation {
        Formulation(Arc::new(parts))
    }
}

/// The problem of a system that was built term by term. Its two rings must each have one block.
impl From<System> for Formulation {
    fn from(system: System) -> Formulation {
        Parts::new(system).into()
    }
}
