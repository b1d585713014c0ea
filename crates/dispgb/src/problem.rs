//! A system as it was written.

use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_poly::{Order, ParametricRing, Poly, RationalPoly, Ring};
use dispgb_spec::{Conditions, Piece, System};

use crate::{Answer, Context, Goal, InputError, Reader, Result, Scope, Session};

/// A parametric system with its names, orders and assumptions. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Problem(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    system: System,
    equations: Vec<RationalPoly>,
    denominators: Vec<Poly>,
    warnings: Vec<InputError>,
}

fn order_of(ring: &Ring) -> Option<Order> {
    ring.blocks().first().map(|block| block.order())
}

impl Problem {
    pub(crate) fn from_parts(
        system: System,
        equations: Vec<RationalPoly>,
        denominators: Vec<Poly>,
        warnings: Vec<InputError>,
    ) -> Problem {
        Problem(Arc::new(Shared { system, equations, denominators, warnings }))
    }

    /// Reads a problem file or a Singular script. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> std::result::Result<Problem, InputError> {
        Reader::new().read_file(path.as_ref())
    }

    /// The system for the crates below this one.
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

    /// Whether some assumption is stated.
    pub fn has_assumptions(&self) -> bool {
        self.system().assumptions() != [Conditions::default()]
    }

    /// A reader of further polynomials in the unknowns and the parameters.
    pub fn scope(&self) -> Scope {
        Scope::new(self.ring().full())
    }

    /// Reads a point such as `a=1, b=2/3`, which must meet the assumptions.
    pub fn point(&self, text: &str) -> std::result::Result<Vec<Rational>, InputError> {
        let point = Scope::new(self.ring().parameters()).point("--at", text)?;
        self.check_point(&point).map_err(|error| error.at("--at", text, 0..text.len()))?;
        Ok(point)
    }

    pub(crate) fn check_point(&self, point: &[Rational]) -> std::result::Result<(), InputError> {
        let expected = self.ring().parameters().variables();
        if point.len() != expected {
            let found = point.len();
            return Err(InputError::new(format!("a point needs {expected} values, not {found}")));
        }
        if let Some(zero) = self.denominators().iter().find(|f| f.evaluate(point).is_zero()) {
            let zero = crate::input::shorten(&zero.to_string());
            return Err(InputError::new(format!(
                "the point does not meet the assumptions: the denominator `{zero}` is zero there"
            )));
        }
        if !self.system().assumes(point) {
            return Err(InputError::new("the point does not meet the assumptions")
                .with_help("choose another point, or remove the assumption"));
        }
        Ok(())
    }

    /// The canonical discussion with the fewest cases.
    pub fn solve(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Solve).finish(context)
    }

    /// The Gröbner cover (Montes and Wibmer 2010).
    pub fn cover(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Cover).finish(context)
    }

    /// Some disjoint reduced comprehensive Gröbner system, by the quickest way.
    pub fn cgs(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Cgs).finish(context)
    }

    /// A comprehensive Gröbner system whose members lie in the ideal of the equations. A member may
    /// have terms above its leading power product, which vanish on the region.
    pub fn faithful_cgs(&self, context: &Context) -> Result<Answer> {
        if !self.system().inequations().is_empty() {
            let error = InputError::new(
                "with `!=` or a denominator in the unknowns, no faithful basis need exist",
            );
            return Err(error
                .with_help("for `p != 0`, add an unknown t and the equation `t*p = 1`")
                .into());
        }
        let cases = dispgb_comprehensive::faithful_system(self.system(), context)?;
        Ok(Answer::new(self).with_cases(cases))
    }
}

/// The problem of a system that was built term by term. Its two rings must each have one block.
impl From<System> for Problem {
    fn from(system: System) -> Problem {
        let equations = system.equations().iter().cloned().map(Into::into).collect();
        Problem::from_parts(system, equations, Vec::new(), Vec::new())
    }
}

impl FromStr for Problem {
    type Err = InputError;

    fn from_str(text: &str) -> std::result::Result<Problem, InputError> {
        Reader::new().read_text(text)
    }
}
