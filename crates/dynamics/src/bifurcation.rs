//! The parameter values at which a periodic point has the multiplier 1 or −1.

use std::fmt;

use dispgb_ideal::{Context, Error, Ideal, Result};
use dispgb_poly::{Block, MAX_DEGREE, Order, Poly, RationalPoly, Ring};

use crate::{Map, Matrix};

/// A kind of bifurcation of a periodic point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bifurcation {
    /// An eigenvalue of the Jacobian is −1: the period doubles.
    Flip,
    /// An eigenvalue is 1: periodic points meet.
    Fold,
}

impl fmt::Display for Bifurcation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Bifurcation::Flip { "flip" } else { "fold" })
    }
}

/// The periodic points as whole orbits: `period` copies of the unknowns, then the parameters. The
/// equations then keep the degree of the map, where those of its iterate have that degree's power.
struct Orbits<'a> {
    map: &'a Map,
    period: usize,
    ring: Ring,
}

impl Map {
    /// The ideal, in the parameters, that is left of fⁿ(x) = x and det(Dfⁿ(x) ± 1) = 0 once x is
    /// eliminated, for n = `period`. Points whose period divides n take part too.
    pub fn bifurcations(&self, kind: Bifurcation, period: u32, context: &Context) -> Result<Ideal> {
        if !(1..=MAX_DEGREE).contains(&period) {
            return Err(Error::Failed(format!("the period must lie between 1 and {MAX_DEGREE}")));
        }
        let orbits = Orbits::new(self, period as usize);
        let closed = Ideal::new(&orbits.ring, orbits.equations()?, context)?;
        let critical = closed.extend([orbits.condition(kind, context)?], context)?;
        let dropped: Vec<usize> = (0..orbits.unknowns()).collect();
        let parameters = self.ring().parameters();
        let eliminated = critical.eliminate(&dropped, context)?;
        let narrow = |g: &Poly| g.rename(parameters, |v| v.checked_sub(dropped.len()));
        let generators = eliminated.generators().iter().map(narrow);
        Ideal::new(parameters, generators.collect::<dispgb_poly::Result<Vec<Poly>>>()?, context)
    }
}

impl Orbits<'_> {
    fn new(map: &Map, period: usize) -> Orbits<'_> {
        let all = period * map.components().len() + map.ring().parameters().variables();
        let ring =
            Ring::with_blocks(Vec::<String>::new(), vec![Block::new(0..all, Order::Grevlex)]);
        Orbits { map, period, ring }
    }

    fn unknowns(&self) -> usize {
        self.period * self.map.components().len()
    }

    /// A polynomial of the map's ring, at one point of the orbit.
    fn at(&self, f: &RationalPoly, point: usize) -> Result<RationalPoly> {
        let size = self.map.components().len();
        let image = |v: usize| Some(v + size * if v < size { point } else { self.period - 1 });
        let numerator = f.numerator().rename(&self.ring, image)?;
        Ok(RationalPoly::new(numerator, f.denominator().clone())
            .ok_or(dispgb_poly::Error::DivisionByZero)?)
    }

    /// Each point is mapped to the next.
    fn equations(&self) -> Result<Vec<Poly>> {
        let size = self.map.components().len();
        let equation = |v: usize| {
            let next = self.ring.variable((v + size) % self.unknowns()).into();
            Ok((&self.at(&self.map.components()[v % size], v / size)? - &next).into_numerator())
        };
        (0..self.unknowns()).map(equation).collect()
    }

    /// The product of the Jacobians along the orbit has the eigenvalue of this kind.
    fn condition(&self, kind: Bifurcation, context: &Context) -> Result<Poly> {
        let (jacobian, size) = (self.map.jacobian(), self.map.components().len());
        let at =
            |k: usize| Matrix::from_fn(&self.ring, size, |i, j| self.at(&jacobian.rows()[i][j], k));
        let product = (1..self.period).try_fold(at(0)?, |rest, k| at(k)?.times(&rest, context))?;
        let shift = self.ring.constant(if kind == Bifurcation::Flip { 1 } else { -1 });
        Ok(product.shifted(&shift.into()).determinant(context)?.into_numerator())
    }
}
