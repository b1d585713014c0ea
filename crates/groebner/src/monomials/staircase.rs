//! Monomial ideals: dimension, degree and Hilbert series.

use dispgb_arith::Int;
use dispgb_poly::{Exponents, divides};

/// An ideal of monomials, by its minimal generators.
///
/// ```
/// use dispgb_groebner::Staircase;
///
/// let corners = Staircase::new(2, [vec![2, 0], vec![1, 1], vec![0, 3]]);
/// assert_eq!(corners.dimension(), Some(0));
/// assert_eq!(corners.degree(), 4.into());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Staircase {
    variables: usize,
    generators: Vec<Exponents>,
}

impl Staircase {
    /// The ideal that these power products generate.
    pub fn new(variables: usize, generators: impl IntoIterator<Item = Exponents>) -> Staircase {
        Staircase { variables, generators: minimal(generators.into_iter().collect()) }
    }

    /// The minimal generators.
    pub fn generators(&self) -> &[Exponents] {
        &self.generators
    }

    /// Whether a power product lies in the ideal.
    pub fn contains(&self, monomial: &[u32]) -> bool {
        self.generators.iter().any(|generator| divides(generator, monomial))
    }

    /// Whether only finitely many monomials lie outside the ideal.
    pub fn is_finite(&self) -> bool {
        let is_power_of = |m: &Exponents, v: usize| m.iter().sum::<u32>() == m[v];
        (0..self.variables).all(|v| self.generators.iter().any(|m| is_power_of(m, v)))
    }

    /// The dimension of the variety, or `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.independent_sets(1).first().map(Vec::len)
    }

    /// Up to `most` of the largest sets of variables in which no generator lies; those with late
    /// variables come first. There are none if the variety is empty.
    pub fn independent_sets(&self, most: usize) -> Vec<Vec<usize>> {
        let support = |m: &Exponents| (0..m.len()).filter(|&v| m[v] > 0).collect::<Vec<usize>>();
        let mut supports: Vec<Vec<usize>> = self.generators.iter().map(support).collect();
        supports.sort_by_key(Vec::len);
        let choices = vec![Choice::Open; self.variables];
        let mut search = Search { supports, choices, most, best: usize::MAX, found: Vec::new() };
        search.cover(0, 0);
        search.found
    }

    /// The monomials outside an ideal of dimension 0, by degree and so with 1 first. Each later one is an
    /// earlier one times a variable: the second list has those two indices, and (0, 0) for 1.
    ///
    /// # Panics
    /// If the dimension is not 0.
    pub fn monomials_outside(&self) -> (Vec<Exponents>, Vec<(usize, usize)>) {
        assert_eq!(self.dimension(), Some(0), "the monomials outside are finitely many");
        let (mut monomials, mut parents) = (vec![vec![0; self.variables]], vec![(0, 0)]);
        let mut next = 0;
        while let Some(parent) = monomials.get(next).cloned() {
            let last = parent.iter().position(|&e| e > 0).unwrap_or(self.variables);
            for variable in (0..self.variables.min(last + 1)).rev() {
                let mut child: Exponents = parent.clone();
                child[variable] += 1;
                if !self.contains(&child) {
                    monomials.push(child);
                    parents.push((next, variable));
                }
            }
            next += 1;
        }
        (monomials, parents)
    }

    /// The degree: the number of monomials outside the ideal if that is finite, and in general the
    /// value at 1 of the numerator of the reduced Hilbert series. It is 0 for the whole ring.
    pub fn degree(&self) -> Int {
        let mut numerator = self.hilbert_numerator(&vec![1; self.variables]);
        // Partial sums divide by 1 − t, and the last of them is the value at 1.
        while !numerator.is_empty() {
            let mut sum = Int::ZERO;
            for coefficient in &mut numerator {
                sum += coefficient;
                *coefficient = sum.clone();
            }
            if !sum.is_zero() {
                return sum;
            }
            numerator.pop();
        }
        Int::ZERO
    }

    /// The coefficients, from degree 0 up and without trailing zeros, of the Hilbert series of the
    /// quotient times ∏(1 − t^w), where the variables have the positive degrees `weights`.
    pub fn hilbert_numerator(&self, weights: &[u32]) -> Vec<Int> {
        let mut sum = Vec::new();
        add_numerator(self.generators.clone(), weights, 0, &mut sum);
        while sum.pop_if(|c| c.is_zero()).is_some() {}
        sum
    }
}

fn minimal(mut monomials: Vec<Exponents>) -> Vec<Exponents> {
    monomials.sort_unstable();
    let mut kept: Vec<Exponents> = Vec::with_capacity(monomials.len());
    for monomial in monomials {
        if !kept.iter().any(|earlier| divides(earlier, &monomial)) {
            kept.push(monomial);
        }
    }
    kept
}

/// Adds `t^shift` times the numerator, splitting on a pivot p (Bigatti 1997):
/// N(I) = N(I + p) + t^deg(p) · N(I : p).
fn add_numerator(mut ideal: Vec<Exponents>, weights: &[u32], mut shift: usize, sum: &mut Vec<Int>) {
    let uses = |ideal: &[Exponents], v: usize| ideal.iter().filter(|m| m[v] > 0).count();
    while let Some(v) = (0..weights.len()).max_by_key(|&v| uses(&ideal, v))
        && uses(&ideal, v) > 1
    {
        let mut powers: Vec<u32> = ideal.iter().map(|m| m[v]).filter(|&e| e > 0).collect();
        powers.sort_unstable();
        let power = powers[(powers.len() - 1) / 2];
        let mut pivot = vec![0; weights.len()];
        pivot[v] = power;
        let below = ideal.iter().filter(|m| m[v] < power).cloned();
        add_numerator(below.chain([pivot]).collect(), weights, shift, sum);
        ideal.iter_mut().for_each(|m| m[v] = m[v].saturating_sub(power));
        ideal = minimal(ideal);
        shift += (power * weights[v]) as usize;
    }
    // Coprime generators form a regular sequence.
    let mut product = vec![Int::ONE];
    for monomial in &ideal {
        let degree: usize = monomial.iter().zip(weights).map(|(e, w)| (e * w) as usize).sum();
        product.resize(product.len() + degree, Int::ZERO);
        for i in (degree..product.len()).rev() {
            product[i] = &product[i] - &product[i - degree];
        }
    }
    sum.resize(sum.len().max(shift + product.len()), Int::ZERO);
    sum[shift..].iter_mut().zip(&product).for_each(|(total, c)| *total += c);
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Open,
    Dependent,
    Independent,
}

/// Branch and bound for the smallest sets of variables that meet every support.
struct Search {
    supports: Vec<Vec<usize>>,
    choices: Vec<Choice>,
    most: usize,
    best: usize,
    found: Vec<Vec<usize>>,
}

impl Search {
    fn cover(&mut self, from: usize, size: usize) {
        let is_met = |s: &Vec<usize>| s.iter().any(|&v| self.choices[v] == Choice::Dependent);
        let unmet = (from..self.supports.len()).find(|&i| !is_met(&self.supports[i]));
        let least = size + unmet.map_or(0, |first| self.disjoint_supports(first));
        if least > self.best || (least == self.best && self.found.len() >= self.most) {
            return;
        }
        let Some(unmet) = unmet else {
            if size < std::mem::replace(&mut self.best, size) {
                self.found.clear();
            }
            let free = (0..self.choices.len()).filter(|&v| self.choices[v] != Choice::Dependent);
            return self.found.push(free.collect());
        };
        let mut open = self.supports[unmet].clone();
        open.retain(|&v| self.choices[v] == Choice::Open);
        for &v in &open {
            self.choices[v] = Choice::Dependent;
            self.cover(unmet + 1, size + 1);
            self.choices[v] = Choice::Independent;
        }
        open.iter().for_each(|&v| self.choices[v] = Choice::Open);
    }

    /// A lower bound on the variables still needed: disjoint supports need one each.
    fn disjoint_supports(&self, from: usize) -> usize {
        let mut taken: Vec<bool> = self.choices.iter().map(|&c| c == Choice::Dependent).collect();
        let mut count = 0;
        for support in &self.supports[from..] {
            if support.iter().all(|&v| !taken[v]) {
                support.iter().for_each(|&v| taken[v] = true);
                count += 1;
            }
        }
        count
    }
}
