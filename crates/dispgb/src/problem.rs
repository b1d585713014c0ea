//! A problem, and the reader that gives one.

use std::ops::Deref;
use std::path::Path;
use std::str::FromStr;

use dispgb_arith::Rational;
use dispgb_poly::{Order, ParametricRing, Poly, RationalPoly, Ring};
use dispgb_problem::{Formulation, InputError};
use dispgb_read::Scope;
use dispgb_spec::{Piece, System};

type Result<T> = std::result::Result<T, InputError>;

/// A [`Formulation`] with a method for each command. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Problem(Formulation);

impl Problem {
    /// Reads a problem file or a Singular script. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> Result<Problem> {
        Reader::new().read_file(path.as_ref())
    }

    /// The system for the crates below this one.
    pub fn system(&self) -> &System {
        self.0.system()
    }

    /// The ring of the unknowns and the parameters.
    pub fn ring(&self) -> &ParametricRing {
        self.0.ring()
    }

    /// The order on the unknowns.
    pub fn order(&self) -> Order {
        self.0.order()
    }

    /// The order on the parameters.
    pub fn param_order(&self) -> Order {
        self.0.param_order()
    }

    /// The left side less the right side of each equation, in order and with its scale. A
    /// denominator with a name in it is multiplied out.
    pub fn equations(&self) -> &[RationalPoly] {
        self.0.equations()
    }

    /// The denominators in the parameters alone, which are assumed not to vanish.
    pub fn denominators(&self) -> &[Poly] {
        self.0.denominators()
    }

    /// The places where the reader chose a reading that the writer may not have meant.
    pub fn warnings(&self) -> &[InputError] {
        self.0.warnings()
    }

    /// The part of the parameter space that is discussed, as a union of pieces.
    pub fn assumed(&self) -> Vec<Piece> {
        self.0.assumed()
    }

    /// Whether some assumption is stated.
    pub fn has_assumptions(&self) -> bool {
        self.0.has_assumptions()
    }

    /// The system, for a computation that has no use for inequalities and so refuses them.
    pub(crate) fn complex_system(&self) -> Result<&System> {
        self.refuse_inequalities().map(|()| self.system())
    }

    /// A reader of further polynomials in the unknowns and the parameters.
    pub fn scope(&self) -> Scope {
        Scope::new(self.ring().full())
    }

    /// Reads a point such as `a=1, b=2/3`, which must meet the assumptions.
    pub fn point(&self, text: &str) -> Result<Vec<Rational>> {
        let point = Scope::new(self.ring().parameters()).point("--at", text)?;
        self.check_point(&point).map_err(|error| error.at("--at", text, 0..text.len()))?;
        Ok(point)
    }
}

/// The problem without a name or an equation.
impl Default for Problem {
    fn default() -> Problem {
        let none = Ring::new([""; 0], Order::Lex);
        System::new(&ParametricRing::new(&none, &none), Vec::new()).into()
    }
}

impl Deref for Problem {
    type Target = Formulation;

    fn deref(&self) -> &Formulation {
        &self.0
    }
}

impl From<Formulation> for Problem {
    fn from(formulation: Formulation) -> Problem {
        Problem(formulation)
    }
}

/// The problem of a system that was built term by term. Its two rings must each have one block.
impl From<System> for Problem {
    fn from(system: System) -> Problem {
        Problem(system.into())
    }
}

impl FromStr for Problem {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Problem> {
        Reader::new().read_text(text)
    }
}

/// A [`dispgb_read::Reader`] that gives a [`Problem`]. Names and orders replace those of the file;
/// equations and assumptions add to them.
#[derive(Clone, Debug, Default)]
pub struct Reader(dispgb_read::Reader);

impl Reader {
    /// A reader that takes everything from the file.
    pub fn new() -> Reader {
        Reader::default()
    }

    /// The unknowns, greatest first.
    pub fn vars(self, names: &str) -> Reader {
        Reader(self.0.vars(names))
    }

    /// The parameters, greatest first.
    pub fn params(self, names: &str) -> Reader {
        Reader(self.0.params(names))
    }

    /// The name of the order on the unknowns.
    pub fn order(self, name: &str) -> Reader {
        Reader(self.0.order(name))
    }

    /// The name of the order on the parameters.
    pub fn param_order(self, name: &str) -> Reader {
        Reader(self.0.param_order(name))
    }

    /// Further assumptions.
    pub fn assume(self, conditions: &str) -> Reader {
        Reader(self.0.assume(conditions))
    }

    /// Also takes a formula with `or`, `not`, `abs` or quantifiers, which only the real commands answer.
    pub fn formulas(self) -> Reader {
        Reader(self.0.formulas())
    }

    /// Reads any text as a formula, which need declare no unknowns and may be SMT-LIB.
    pub fn question(self) -> Reader {
        Reader(self.0.question())
    }

    /// Reads differential equations and reactions, for [`Problem::find_equilibria`].
    pub fn flow(self) -> Reader {
        Reader(self.0.flow())
    }

    /// Reads a line `minimize:` or `maximize:`, and takes the others as its constraints.
    pub fn programme(self) -> Reader {
        Reader(self.0.programme())
    }

    /// The objective of a [`Reader::programme`], in place of the file's.
    pub fn objective(self, is_greatest: bool, text: &str) -> Reader {
        Reader(self.0.objective(is_greatest, text))
    }

    pub(crate) fn components(&self) -> Reader {
        Reader(self.0.clone().components())
    }

    /// The name of the imaginary unit.
    pub fn imaginary(self, name: &str) -> Reader {
        Reader(self.0.imaginary(name))
    }

    /// Values that take the places of some parameters. See [`dispgb_read::Reader::at`].
    pub fn at(self, values: &str) -> Reader {
        Reader(self.0.at(values))
    }

    /// As [`Reader::at`], but the values take their places even if no parameter is left.
    pub fn slice(self, values: &str) -> Reader {
        Reader(self.0.slice(values))
    }

    /// A further equation, or a list of them.
    pub fn equation(self, text: &str) -> Reader {
        Reader(self.0.equation(text))
    }

    /// Makes errors call the option that was given last by this name, and not by the program's flag.
    pub fn called(self, origin: &str) -> Reader {
        Reader(self.0.called(origin))
    }

    /// Where no unknowns are declared, takes all names that are not parameters, sorted.
    pub fn vars_optional(self) -> Reader {
        Reader(self.0.vars_optional())
    }

    /// Reads a problem file or a Singular script, in any encoding. The path `-` is standard input.
    pub fn read_file(&self, path: &Path) -> Result<Problem> {
        self.0.read_file(path).map(Problem)
    }

    /// Reads the text of a problem file or of a Singular script, which may be empty.
    pub fn read_text(&self, text: &str) -> Result<Problem> {
        self.0.read_text(text).map(Problem)
    }
}

impl Deref for Reader {
    type Target = dispgb_read::Reader;

    fn deref(&self) -> &dispgb_read::Reader {
        &self.0
    }
}
