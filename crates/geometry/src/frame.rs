//! The coordinates in which a statement is decided.
//!
//! If the statement is unchanged by translations, its first point goes to the origin; if it
//! fixes a point, that one does. If it is then
//! unchanged by the reflection y → −y, the coordinates become z and w with x = z + w and
//! y = −i(z − w). The equations stay rational, the squared length of a vector is 4zw, and each
//! relation is linear in each coordinate of each of its points.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{Block, Order, Poly, Ring};
use dispgb_spec::Piece;

/// A dense equation of higher degree would grow too much in the change to z and w.
const ISOTROPIC_DEGREE: u32 = 4;

#[derive(Clone, Debug)]
pub(crate) struct Frame {
    ring: Ring,
    pub is_centred: bool,
    is_isotropic: bool,
    /// The point that becomes the origin.
    origin: [Rational; 2],
}

impl Frame {
    /// The best frame for the polynomials of some pieces, given the place of a fixed point.
    pub fn new<'a>(
        ring: &Ring,
        pieces: impl Iterator<Item = &'a Piece>,
        origin: [Rational; 2],
    ) -> Result<Frame> {
        let mut polys: Vec<&Poly> = pieces
            .flat_map(|piece| piece.zero.iter().chain(piece.except.iter().flatten()))
            .collect();
        polys.sort_unstable();
        polys.dedup();
        let slides = |f: &Poly, axis: usize| {
            let along = f.support().into_iter().filter(|v| v % 2 == axis);
            along.fold(ring.zero(), |sum, v| &sum + &f.derivative(v)).is_zero()
        };
        let reflects = |f: &Poly| {
            let mut parities = f.terms().map(|(exponents, _)| degree_in_y(&exponents) % 2);
            let first = parities.next();
            parities.all(|parity| Some(parity) == first)
        };
        let is_centred = ring.variables() > 0 && polys.iter().all(|f| slides(f, 0) && slides(f, 1));
        let mut is_isotropic = polys.iter().all(|f| f.degree() <= ISOTROPIC_DEGREE);
        let origin = if is_isotropic { origin } else { [Rational::ZERO; 2] };
        for f in polys {
            is_isotropic = is_isotropic && reflects(&shifted(f, &origin)?);
        }
        Ok(Frame { ring: ring.clone(), is_centred, is_isotropic, origin })
    }

    /// The centred coordinates of a fixed point.
    pub fn centre(&self, at: [&Rational; 2]) -> [Rational; 2] {
        [0, 1].map(|axis| at[axis] - &self.origin[axis])
    }

    /// A Cartesian piece in this frame.
    pub fn enter(&self, piece: &Piece) -> Result<Piece> {
        let all = |polys: &Vec<Poly>| polys.iter().map(|f| self.enter_poly(f)).collect();
        let except = piece.except.iter().map(all).collect::<Result<_>>()?;
        Ok(Piece { zero: all(&piece.zero)?, except })
    }

    fn enter_poly(&self, f: &Poly) -> Result<Poly> {
        let mut f = shifted(f, &self.origin)?;
        if self.is_centred {
            f = f.specialize(&[(0, Rational::ZERO), (1, Rational::ZERO)]).into_numerator();
        }
        if self.is_isotropic {
            // The powers of i are these signs, times one factor that all terms share.
            let signed = f.terms().map(|(exponents, c)| {
                let c = if degree_in_y(&exponents) % 4 < 2 { c.clone() } else { -c };
                (exponents, c)
            });
            f = mix(&Poly::from_terms(&self.ring, signed)?, &self.ring.one())?;
        }
        Ok(f.primitive())
    }

    /// The ideal, in centred Cartesian coordinates, of a variety and its mirror image.
    pub fn to_cartesian(&self, ideal: &Ideal, context: &Context) -> Result<Ideal> {
        if !self.is_isotropic {
            return Ok(ideal.clone());
        }
        let i = self.ring.variables();
        let blocks = vec![Block::new([i], Order::Lex), Block::new(0..i, Order::Grevlex)];
        let ring = self.ring.reordered(blocks);
        let mut generators = vec![&ring.variable(i).pow(2)? + &ring.one()];
        for g in ideal.generators() {
            // z = (x + iy) / 2 and w = (x − iy) / 2.
            let top = g.degree();
            let halved = g.terms().map(|(exponents, c)| {
                let missing = top - exponents.iter().sum::<u32>();
                (exponents, c * &dispgb_arith::Int::from(2).pow(missing))
            });
            let halved = Poly::from_terms(&self.ring, halved)?.to_ring(&ring)?;
            generators.push(mix(&halved, &ring.variable(i))?);
        }
        Ideal::new(&ring, generators, context)?
            .eliminate(&[i], context)?
            .to_ring(&self.ring, context)
    }

    /// A polynomial in centred Cartesian coordinates, in the coordinates of the statement.
    pub fn uncentre(&self, f: &Poly) -> Result<Poly> {
        let mut result = f.clone();
        for v in f.support().into_iter().filter(|_| self.is_centred) {
            result =
                result.substitute(v, &(&self.ring.variable(v) - &self.ring.variable(v % 2)))?;
        }
        Ok(shifted(&result, &self.origin.each_ref().map(|value| -value))?.primitive())
    }
}

/// Adds a vector to each point.
fn shifted(f: &Poly, by: &[Rational; 2]) -> Result<Poly> {
    let ring = f.ring();
    f.support().into_iter().filter(|v| !by[v % 2].is_zero()).try_fold(f.clone(), |f, v| {
        let (top, bottom) = (by[v % 2].numerator(), by[v % 2].denominator());
        let moved = ring.variable(v).combine(bottom, &ring.one(), top);
        Ok(f.substitute_fraction(v, &moved, &ring.constant(bottom.clone()))?)
    })
}

fn degree_in_y(exponents: &[u32]) -> u32 {
    exponents.iter().skip(1).step_by(2).sum()
}

/// Replaces the two coordinates (a, b) of each point by (a + kb, a − kb).
fn mix(f: &Poly, k: &Poly) -> Result<Poly> {
    let ring = f.ring();
    let mut points: Vec<usize> = f.support().into_iter().map(|v| v / 2).collect();
    points.dedup();
    points.into_iter().try_fold(f.clone(), |f, point| {
        let (a, kb) = (ring.variable(2 * point), ring.variable(2 * point + 1).times(k)?);
        let (sum, difference) = (&a + &kb, &a - &kb);
        let mut powers = f.coefficients_in(2 * point + 1).into_iter().rev();
        powers.try_fold(ring.zero(), |value, coefficient| {
            Ok(&value.times(&difference)? + &coefficient.substitute(2 * point, &sum)?)
        })
    })
}
