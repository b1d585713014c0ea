//! Where a rational point lies.

use dispgb::arith::Rational;
use dispgb::count::{Locator, RealPiece};
use dispgb::poly::{Order, Poly, Ring};
use dispgb::real::{RealAlgebraic, Univariate};
use dispgb::{Budget, InputError, Scope};
use pyo3::prelude::*;

use crate::fault::Result;

/// `zero`, `except`, `positive` and `roots_below`, as in the JSON.
type Texts = (Vec<String>, Vec<Vec<String>>, Vec<String>, Vec<(String, String, usize)>);

/// One piece of a region.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Piece(RealPiece, Locator);

fn poly(ring: &Ring, text: &str) -> Result<Poly> {
    Ok(Scope::new(ring).polynomial("the answer is damaged", text)?.into_numerator())
}

fn number(text: &str) -> Result<Rational> {
    Ok(text.parse().map_err(|_| InputError::new("a coordinate is no rational number"))?)
}

#[pymethods]
impl Piece {
    #[new]
    fn new(names: Vec<String>, texts: Texts) -> Result<Piece> {
        let (ring, mut own) = (Ring::new(names, Order::Grevlex), RealPiece::default());
        let polys = |texts: &Vec<String>| texts.iter().map(|text| poly(&ring, text)).collect();
        (own.piece.zero, own.positive) = (polys(&texts.0)?, polys(&texts.2)?);
        own.piece.except = texts.1.iter().map(polys).collect::<Result<_>>()?;
        for (text, name, count) in texts.3 {
            let stranger = || InputError::new(format!("the answer is damaged: it has no `{name}`"));
            let variable = ring.index_of(&name).ok_or_else(stranger)?;
            own.roots_below.push((poly(&ring, &text)?, variable, count));
        }
        Ok(Piece(own, Locator::default()))
    }

    /// Whether it holds a point, which has a value for each name.
    fn holds(&self, py: Python<'_>, point: Vec<String>) -> Result<bool> {
        let point = point.iter().map(|text| number(text)).collect::<Result<Vec<_>>>()?;
        py.detach(|| Ok(self.1.holds(&self.0, &point, &Budget::new().with_threads(1))?))
    }
}

/// The number of distinct real roots of a polynomial in `x` that are less than a bound.
#[pyfunction]
pub fn roots_below(py: Python<'_>, text: &str, bound: &str) -> Result<usize> {
    let (f, bound) = (poly(&Ring::new(["x"], Order::Lex), text)?, number(bound)?);
    let isolate = || RealAlgebraic::roots(&Univariate::from_poly(&f, 0), &Budget::new());
    Ok(py.detach(isolate)?.iter().filter(|root| root.compare(&bound).is_lt()).count())
}
