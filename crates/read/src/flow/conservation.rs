//! The linear conservation laws of a network.

use dispgb_arith::{Int, Rational};

/// A number for each state.
pub(super) type Vector = Vec<Rational>;

/// The most rays that are followed in the search for laws without a negative coefficient.
const RAYS: usize = 500;

/// `target + factor * source`
fn plus(target: &Vector, factor: &Rational, source: &Vector) -> Vector {
    target.iter().zip(source).map(|(a, b)| a + &(factor * b)).collect()
}

/// A space of vectors, by its reduced echelon form.
#[derive(Default)]
pub(super) struct Space(Vec<(usize, Vector)>);

impl Space {
    /// Adds a vector, and tells whether the space has grown.
    pub fn add(&mut self, vector: &Vector) -> bool {
        let rest =
            self.0.iter().fold(vector.clone(), |rest, (k, row)| plus(&rest, &-&rest[*k], row));
        let Some((pivot, inverse)) = (0..rest.len()).find_map(|k| Some((k, rest[k].inverse()?)))
        else {
            return false;
        };
        let new = Vector::from_iter(rest.iter().map(|x| x * &inverse));
        self.0.iter_mut().for_each(|(_, row)| *row = plus(row, &-&row[pivot], &new));
        self.0.push((pivot, new));
        true
    }

    /// A basis of the orthogonal vectors. Each is 1 at an index of its own, and 0 at those of the others.
    pub fn complement(&self, length: usize) -> Vec<(usize, Vector)> {
        let free = (0..length).filter(|k| self.0.iter().all(|(pivot, _)| pivot != k));
        let vector = |index: usize| {
            let mut vector = vec![Rational::ZERO; length];
            vector[index] = Rational::ONE;
            self.0.iter().for_each(|(pivot, row)| vector[*pivot] = -&row[index]);
            (index, vector)
        };
        free.map(vector).collect()
    }
}

/// The multiple with the least whole entries.
fn whole(vector: Vector) -> Vector {
    let scale = vector.iter().fold(Int::ONE, |lcm, x| lcm.lcm(x.denominator()));
    let entries =
        Vec::from_iter(vector.iter().map(|x| x.numerator() * &scale.div_exact(x.denominator())));
    let content = entries.iter().fold(Int::ZERO, |gcd, x| gcd.gcd(x));
    entries.iter().map(|x| x.div_exact(&content).into()).collect()
}

/// The extreme rays of the cone of the vectors without a negative entry in the span of a
/// [complement](Space::complement), by the double description method (Motzkin and others 1953).
fn rays(basis: &[(usize, Vector)], length: usize) -> Vec<Vector> {
    let mut rays = Vec::from_iter(basis.iter().map(|own| own.1.clone()));
    let mut done = Vec::from_iter(basis.iter().map(|own| own.0));
    for index in 0..length {
        let (below, mut kept): (Vec<Vector>, Vec<Vector>) =
            rays.iter().cloned().partition(|ray| ray[index] < Rational::ZERO);
        for (low, high) in below.iter().flat_map(|low| rays.iter().map(move |high| (low, high))) {
            let is_within = |ray: &&Vector| {
                done.iter().all(|&k| ray[k].is_zero() || !low[k].is_zero() || !high[k].is_zero())
            };
            // Two rays are adjacent if no third has its support within theirs.
            if let Some(inverse) = high[index].inverse().filter(|x| *x > Rational::ZERO)
                && kept.len() < RAYS
                && rays.iter().filter(is_within).nth(2).is_none()
            {
                kept.push(whole(plus(low, &-&(&low[index] * &inverse), high)));
            }
        }
        done.push(index);
        rays = kept;
    }
    rays
}

/// Completes the `known` laws to a basis of all that the `changes` keep. Those without a negative
/// coefficient come first, and of them the shortest.
pub(super) fn complete(known: &mut Space, changes: &[Vector], length: usize) -> Vec<Vector> {
    let mut moved = Space::default();
    changes.iter().for_each(|change| _ = moved.add(change));
    let basis = moved.complement(length);
    let mut all = rays(&basis, length);
    all.sort_by_cached_key(|ray| {
        (ray.iter().filter(|x| !x.is_zero()).count(), ray.iter().position(|x| !x.is_zero()))
    });
    all.extend(basis.into_iter().map(|own| own.1));
    all.into_iter().filter(|law| known.add(law)).map(whole).collect()
}
