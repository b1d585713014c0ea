//! The open set that a decomposition is confined to.

use std::cmp::Ordering;

use dispgb_poly::Poly;

/// A union of sets, on each of which some polynomials are positive.
///
/// ```
/// use dispgb_poly::{Order, Ring};
/// use dispgb_real::Domain;
///
/// let ring = Ring::new(["a", "b"], Order::Grevlex);
/// let domain = Domain::new(vec![ring.parse_list("a - 2")?]);
/// assert!(domain.is_definite(&ring.parse("a^3 + b^2")?));
/// assert!(!domain.is_definite(&ring.parse("a + b")?));
/// # Ok::<(), dispgb_poly::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Domain {
    pub(crate) alternatives: Vec<Vec<Poly>>,
}

/// The whole space.
impl Default for Domain {
    fn default() -> Domain {
        Domain::new(vec![Vec::new()])
    }
}

impl Domain {
    /// The points where all polynomials of some list are positive.
    pub fn new(alternatives: Vec<Vec<Poly>>) -> Domain {
        Domain { alternatives }
    }

    /// The sign that a variable plainly has throughout, or else `Equal`.
    fn sign_of(&self, variable: usize) -> Ordering {
        let bounds = |f: &Poly, is_negative: bool| {
            let mut signs = f.coefficients().iter().map(|c| c.is_negative());
            (f.degree(), f.support()) == (1, vec![variable])
                && signs.next() == Some(is_negative)
                && signs.all(|is_negative| is_negative)
        };
        let always = |is_negative: bool| {
            self.alternatives.iter().all(|all| all.iter().any(|f| bounds(f, is_negative)))
        };
        always(false).cmp(&always(true))
    }

    /// If all terms of `f` plainly have one sign or vanish, whether one of them never vanishes.
    pub(crate) fn definiteness(&self, f: &Poly) -> Option<bool> {
        let signs: Vec<Ordering> = (0..f.ring().variables()).map(|v| self.sign_of(v)).collect();
        let (mut common, mut is_strict) = (None, false);
        for (exponents, c) in f.terms() {
            let mut is_negative = c.is_negative();
            for (sign, _) in signs.iter().zip(&exponents).filter(|(_, e)| *e % 2 == 1) {
                is_negative ^= sign.is_ne().then_some(sign.is_lt())?;
            }
            (*common.get_or_insert(is_negative) == is_negative).then_some(())?;
            is_strict |= signs.iter().zip(&exponents).all(|(sign, &e)| e == 0 || sign.is_ne());
        }
        Some(is_strict)
    }

    /// True only if `f` has no zero in the domain: whether the signs of its terms show that.
    pub fn is_definite(&self, f: &Poly) -> bool {
        self.definiteness(f) == Some(true)
    }
}
