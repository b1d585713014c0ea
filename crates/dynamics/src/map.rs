//! Polynomial maps of a space to itself.

use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::{ParametricRing, Poly, RationalPoly};

use crate::Matrix;

/// A polynomial map from the space of the unknowns to itself, which may depend on parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map {
    ring: ParametricRing,
    components: Vec<RationalPoly>,
}

impl Map {
    /// The map with one component, a polynomial of `ring.full()`, for each unknown.
    pub fn new(ring: &ParametricRing, components: Vec<RationalPoly>) -> Result<Map> {
        let (wanted, given) = (ring.unknowns().variables(), components.len());
        if wanted != given {
            let cause =
                format!("a map needs one component for each unknown: {wanted}, not {given}");
            return Err(Error::Failed(cause));
        }
        if components.iter().any(|f| f.numerator().ring() != ring.full()) {
            return Err(Error::Failed("a component lies in another ring".to_owned()));
        }
        Ok(Map { ring: ring.clone(), components })
    }

    /// The map that moves no point.
    pub fn identity(ring: &ParametricRing) -> Map {
        let components = (0..ring.unknowns().variables()).map(|v| ring.full().variable(v).into());
        Map { ring: ring.clone(), components: components.collect() }
    }

    /// The ring.
    pub fn ring(&self) -> &ParametricRing {
        &self.ring
    }

    /// The image of each unknown.
    pub fn components(&self) -> &[RationalPoly] {
        &self.components
    }

    /// The map that applies `inner` and then this one.
    pub fn compose(&self, inner: &Map, context: &Context) -> Result<Map> {
        if inner.ring != self.ring {
            return Err(Error::Failed("the maps lie in different rings".to_owned()));
        }
        let components = context.budget().map(&self.components, |f| {
            let value = substitute(f.numerator(), 0, &inner.components, context)?;
            let denominator = value.denominator() * f.denominator();
            Ok(RationalPoly::new(value.into_numerator(), denominator)
                .ok_or(dispgb_poly::Error::DivisionByZero)?)
        })?;
        Ok(Map { ring: self.ring.clone(), components })
    }

    /// This map applied `times` times; the identity for 0.
    #[doc(alias = "poly-dynamic-power")]
    pub fn iterate(&self, times: u32, context: &Context) -> Result<Map> {
        (0..times).try_fold(Map::identity(&self.ring), |inner, _| self.compose(&inner, context))
    }

    /// The map of the partial derivatives by a variable of `ring().full()`, unknown or parameter.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn derivative(&self, variable: usize) -> Map {
        assert!(variable < self.ring.full().variables(), "there is no such variable");
        let components = self.components.iter().map(|f| f.derivative(variable)).collect();
        Map { ring: self.ring.clone(), components }
    }

    /// The derivatives by the unknowns, one row for each component.
    pub fn jacobian(&self) -> Matrix {
        let entry = |i: usize, j: usize| Ok(self.components[i].derivative(j));
        Matrix::from_fn(self.ring.full(), self.components.len(), entry)
            .expect("taking a derivative cannot fail")
    }
}

/// Puts `values` for the variables from `first` on, all at once, by Horner's rule.
fn substitute(
    f: &Poly,
    first: usize,
    values: &[RationalPoly],
    context: &Context,
) -> Result<RationalPoly> {
    let Some(v) = (first..values.len()).find(|&v| f.degree_in(v) > 0) else {
        return Ok(f.clone().into());
    };
    f.coefficients_in(v).iter().rev().try_fold(f.ring().zero().into(), |sum: RationalPoly, part| {
        context.budget().check()?;
        Ok(&sum.times(&values[v])? + &substitute(part, v + 1, values, context)?)
    })
}
