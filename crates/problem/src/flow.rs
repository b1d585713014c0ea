//! Autonomous differential equations.

use dispgb_arith::Rational;
use dispgb_poly::{Poly, RationalPoly};

/// A quantity that changes with time: an unknown or an angle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// Its name.
    pub name: String,
    /// The numerator of its derivative, in the full ring.
    pub numerator: Poly,
    /// The denominator of that, which the problem keeps from vanishing.
    pub denominator: Poly,
}

/// The differential equations of a problem whose solutions are their equilibria.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    /// The states, in the order of the unknowns.
    pub states: Vec<State>,
    /// The conservation laws, each as a linear form in the states less its total.
    pub laws: Vec<RationalPoly>,
    /// The states that are coordinates within the laws, by their indices. Each has the change of all
    /// states that raises it by 1, and keeps the laws and the other coordinates.
    pub directions: Vec<(usize, Vec<Rational>)>,
    /// Whether the equations were derived from reactions.
    pub is_network: bool,
}
