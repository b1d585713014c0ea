//! Which pieces hold a rational point.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dispgb_arith::Rational;
use dispgb_ideal::{Budget, Result};
use dispgb_poly::Poly;
use dispgb_real::{Interval, RealAlgebraic, Univariate};
use rustc_hash::FxHashMap;

use crate::RealPiece;

/// The bits with which a sign is sought before the exact value.
const BITS: u32 = 256;

/// A polynomial, and the values of all its variables but one.
type Line = (Poly, Vec<(usize, Rational)>);

/// Places many points, and remembers the roots that it has isolated for them.
#[derive(Debug, Default)]
pub struct RootCache {
    roots: Mutex<FxHashMap<Line, Arc<[RealAlgebraic]>>>,
}

fn sign(f: &Poly, point: &[Rational]) -> Ordering {
    let sides = Vec::from_iter(point.iter().map(|x| Interval::around(x, BITS)));
    let plain = Interval::evaluate(f, &sides, BITS).sign();
    plain.unwrap_or_else(|| f.evaluate(point).cmp(&Rational::ZERO))
}

impl RootCache {
    fn known(&self) -> MutexGuard<'_, FxHashMap<Line, Arc<[RealAlgebraic]>>> {
        self.roots.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The real roots in one variable, with the others taken from a point. Their intervals are apart.
    fn roots(
        &self,
        f: &Poly,
        variable: usize,
        point: &[Rational],
        budget: &Budget,
    ) -> Result<Arc<[RealAlgebraic]>> {
        let others = f.support().into_iter().filter(|&v| v != variable);
        let line: Line = (f.clone(), others.map(|v| (v, point[v].clone())).collect());
        if let Some(known) = self.known().get(&line) {
            return Ok(known.clone());
        }
        let own = Univariate::from_poly(f.specialize(&line.1).numerator(), variable);
        let is_irreducible = line.1.is_empty();
        let isolate =
            if is_irreducible { RealAlgebraic::simple_roots } else { RealAlgebraic::roots };
        let mut roots = Vec::new();
        for mut root in isolate(&own, budget)? {
            root.enclose(32, budget)?;
            roots.push((root, ()));
        }
        RealAlgebraic::sort_distinct(&mut roots, budget)?;
        let roots = roots.into_iter().map(|own| own.0).collect();
        Ok(self.known().entry(line).or_insert(roots).clone())
    }

    /// Polynomials that are all positive just where `count` roots of an irreducible `f` in one variable lie
    /// below that variable, and it is no root itself. Rational numbers in the two gaps beside that one cut
    /// off the others in which `f` has the same sign.
    pub(crate) fn gap(
        &self,
        f: &Poly,
        variable: usize,
        count: usize,
        budget: &Budget,
    ) -> Result<Vec<Poly>> {
        let (roots, ring) = (self.roots(f, variable, &[], budget)?, f.ring());
        let past = |gap: usize| {
            let cut = RealAlgebraic::between(Some(&roots[gap - 1]), Some(&roots[gap]));
            &ring.variable(variable).scaled(cut.denominator())
                - &ring.constant(cut.numerator().clone())
        };
        let is_negative = f.coefficients()[0].is_negative() != ((roots.len() + count) % 2 == 1);
        let mut all = Vec::from_iter((count >= 2).then(|| past(count - 1)));
        all.extend((count + 2 <= roots.len()).then(|| -&past(count + 1)));
        all.push(if is_negative { -f } else { f.clone() });
        Ok(all)
    }

    /// As [`RealPiece::contains`].
    pub fn holds(&self, piece: &RealPiece, point: &[Rational], budget: &Budget) -> Result<bool> {
        let vanish = |polys: &Vec<Poly>| polys.iter().all(|f| sign(f, point).is_eq());
        if !vanish(&piece.piece.zero) {
            return Ok(false);
        }
        for (f, variable, count) in &piece.roots_below {
            let roots = self.roots(f, *variable, point, budget)?;
            if roots.partition_point(|root| root.compare(&point[*variable]).is_lt()) != *count {
                return Ok(false);
            }
        }
        Ok(piece.positive.iter().all(|f| sign(f, point).is_gt())
            && !piece.piece.except.iter().any(vanish))
    }
}

impl RealPiece {
    /// Whether a point, with one coordinate for each parameter, lies in the piece.
    pub fn contains(&self, point: &[Rational], budget: &Budget) -> Result<bool> {
        RootCache::default().holds(self, point, budget)
    }
}
