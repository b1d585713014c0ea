//! The root of an equation of degree 1 or 2, in lowest terms.

use dispgb_arith::Int;
use dispgb_groebner::Result;
use dispgb_poly::{Poly, Ring};

use super::chain::Modulo;

/// (`center` ± `spread`·√`radicand`) / `denominator`, in the parameters and earlier unknowns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expression {
    /// What stands before the ±.
    pub center: Poly,
    /// The factor of the root; 0 if there is only one value.
    pub spread: Poly,
    /// What stands under the root. It has no repeated factor.
    pub radicand: Poly,
    /// What all is divided by.
    pub denominator: Poly,
}

/// An integer whose square divides `n`: the greatest, unless two long primes hide in `n`.
fn square_factor(n: &Int) -> Int {
    let (mut rest, mut root) = (n.abs(), Int::ONE);
    for p in (2..1000).map(Int::from) {
        while rest.is_divisible_by(&p) && rest.div_exact(&p).is_divisible_by(&p) {
            rest = rest.div_exact(&(&p * &p));
            root *= &p;
        }
    }
    rest.exact_sqrt().map_or(root.clone(), |more| &root * &more)
}

impl Expression {
    /// The roots of `f` in an unknown, if its degree there is 1 or 2. `components` are those of the
    /// region: what vanishes on one of them is not cancelled.
    pub(crate) fn solving(
        f: &Poly,
        unknown: usize,
        whole: &Modulo,
        components: &[Modulo],
    ) -> Result<Option<Expression>> {
        let (ring, budget) = (f.ring(), whole.context.budget());
        let mut found = match &f.coefficients_in(unknown)[..] {
            [b, a] => Expression {
                center: -b,
                spread: ring.zero(),
                radicand: ring.one(),
                denominator: a.clone(),
            },
            [c, b, a] => {
                let discriminant = b.times(b)?.combine(&Int::ONE, &a.times(c)?, &Int::from(-4));
                let (reduced, scale) = whole.reduce_radicand(&discriminant)?;
                let (square, scale) = if reduced.len() < discriminant.len() {
                    (reduced, scale)
                } else {
                    (discriminant, Int::ONE)
                };
                let (mut spread, mut radicand) = (ring.zero(), ring.one());
                if !square.is_zero() {
                    let root = square_factor(&square.content());
                    radicand = ring.constant(square.content().div_exact(&(&root * &root)));
                    spread = ring.constant(root);
                    for (factor, power) in square.factor_within(budget)? {
                        spread = spread.times(&factor.pow(power / 2)?)?;
                        radicand = radicand.times(&factor.pow(power % 2)?)?;
                    }
                }
                Expression {
                    center: b.scaled(&-&scale),
                    spread,
                    radicand,
                    denominator: a.scaled(&(&scale + &scale)),
                }
            }
            _ => return Ok(None),
        };
        let mut common =
            Poly::gcd_of_within(ring, [&found.center, &found.spread, &found.denominator], budget)?;
        for component in components {
            if component.is_zero(&common)? {
                common = ring.one();
            }
        }
        let content =
            found.center.content().gcd(&found.spread.content()).gcd(&found.denominator.content());
        let common = common.scaled(&if found.denominator.content().is_negative() {
            -content
        } else {
            content
        });
        for part in [&mut found.center, &mut found.spread, &mut found.denominator] {
            *part = part.over(&common)?;
        }
        if found.spread.content().is_negative() {
            found.spread = -&found.spread;
        }
        Ok(Some(found))
    }

    /// The number of terms.
    pub(crate) fn len(&self) -> usize {
        self.center.len() + self.spread.len() + self.radicand.len() + self.denominator.len()
    }

    pub(crate) fn to_ring(&self, ring: &Ring) -> Result<Expression> {
        Ok(Expression {
            center: self.center.to_ring(ring)?,
            spread: self.spread.to_ring(ring)?,
            radicand: self.radicand.to_ring(ring)?,
            denominator: self.denominator.to_ring(ring)?,
        })
    }
}
