//! Stability and the kinds of bifurcations, as weights in a real count.

use dispgb_arith::{Int, Rational};
use dispgb_count::{Count, Watch, Weight};
use dispgb_ideal::{Budget, Result};
use dispgb_poly::{Poly, RationalPoly};
use dispgb_roots::Point;

use crate::answer::{Kind, Tally};
use crate::inertia::Inertia;
use crate::model::Model;

/// The bits of each number in a [`Census`].
const BITS: usize = usize::BITS as usize / 5;

/// The numbers of all equilibria, of the stable ones, and of those of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Census {
    pub all: usize,
    pub stable: usize,
    pub kinds: [usize; 3],
}

impl Census {
    /// One number with a place for each, so that those of several equilibria add up.
    pub fn weight(&self) -> usize {
        let [folds, branches, pairs] = self.kinds;
        [pairs, branches, folds, self.stable, self.all]
            .iter()
            .fold(0, |high, own| (high << BITS) + own)
    }

    pub fn of(weight: usize) -> Census {
        let place = |k: usize| (weight >> (k * BITS)) % (1 << BITS);
        Census { all: place(0), stable: place(1), kinds: [2, 3, 4].map(place) }
    }
}

/// The tally of a weighted count.
pub(crate) fn tally(count: Count) -> Tally {
    let Count::Finite(weight) = count else { return Tally { count, stable: None } };
    let Census { all, stable, .. } = Census::of(weight);
    Tally { count: Count::Finite(all), stable: Some(stable) }
}

/// Whether a weighted count has an equilibrium of some kind.
pub(crate) fn has(count: Count, kind: Kind) -> bool {
    matches!(count, Count::Finite(weight) if Census::of(weight).kinds[kind as usize] > 0)
}

/// Some polynomials with values put in, and one positive factor for all.
fn specialized(polys: &[Poly], values: &[(usize, Rational)]) -> Vec<Poly> {
    let all = Vec::from_iter(polys.iter().map(|f| f.specialize(values)));
    let scale = all.iter().fold(Int::ONE, |lcm, f| lcm.lcm(f.denominator()));
    all.iter()
        .map(|f: &RationalPoly| f.numerator().scaled(&scale.div_exact(f.denominator())))
        .collect()
}

/// Watches the common zeros of more and more polynomials, and tells how many can vanish together.
fn watch_in_turn(polys: &[Poly], watch: &mut Watch) -> Result<usize> {
    let mut count = 0;
    while count < polys.len() && watch(&polys[..=count])? {
        count += 1;
    }
    Ok(count)
}

impl Model {
    /// What one equilibrium adds to a census, and where its eigenvalues lie.
    pub fn census(
        &self,
        point: &mut Point,
        values: &[(usize, Rational)],
        budget: &Budget,
    ) -> Result<(Census, Inertia)> {
        let inertia =
            Inertia::at(&specialized(self.characteristic(budget)?, values), point, budget)?;
        let mut census = Census { all: 1, stable: inertia.is_stable().into(), kinds: [0; 3] };
        census.kinds[Kind::Hopf as usize] = inertia.imaginary.min(1);
        if inertia.zero > 0 {
            let mut is_fold = false;
            for f in specialized(self.unfoldings(budget)?, values) {
                is_fold = is_fold || point.sign(&f, budget)?.is_ne();
            }
            census.kinds[if is_fold { Kind::Fold } else { Kind::Branch } as usize] = 1;
        }
        Ok((census, inertia))
    }
}

impl Weight for Model {
    /// An eigenvalue that is not zero reaches the imaginary axis only together with its opposite. If there is
    /// just one opposite pair throughout, its square is real, and changes its sign only through zero. With more
    /// pairs, their squares stay real or not as long as no two distinct ones meet.
    fn boundaries(&self, watch: &mut Watch, budget: &Budget) -> Result<()> {
        // The rates turn round where a denominator changes its sign. One with an unknown is a filter.
        for f in self.problem.denominators() {
            watch(&[self.problem.ring().lift(f)])?;
        }
        let ascending = Vec::from_iter(self.characteristic(budget)?[1..].iter().rev().cloned());
        if watch_in_turn(&ascending, watch)? > 0 {
            watch(&[&ascending[..1], self.unfoldings(budget)?].concat())?;
        }
        let minors = self.hurwitz_minors(budget)?;
        if watch_in_turn(&minors[..minors.len().min(2)], watch)? == 2 {
            watch_in_turn(self.coincidences(budget)?, watch)?;
        }
        Ok(())
    }

    fn of(
        &self,
        point: &mut Point,
        values: &[(usize, Rational)],
        budget: &Budget,
    ) -> Result<usize> {
        Ok(self.census(point, values, budget)?.0.weight())
    }
}
