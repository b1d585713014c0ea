//! Classic systems without parameters, under grevlex.

use dispgb::arith::{Int, Sequence};
use dispgb::groebner::Result;
use dispgb::poly::{Order, Poly, Ring};

fn ring(count: usize) -> Ring {
    Ring::new((0..count).map(|i| format!("x{i}")), Order::Grevlex)
}

/// The sum of multiples of products of variables.
fn sum(ring: &Ring, terms: impl IntoIterator<Item = (i64, Vec<usize>)>) -> Result<Poly> {
    terms.into_iter().try_fold(ring.zero(), |sum, (c, factors)| {
        let factors: Vec<Poly> = factors.into_iter().map(|v| ring.variable(v)).collect();
        Ok(sum.combine(&Int::ONE, &Poly::product(ring, &factors)?, &c.into()))
    })
}

/// The system of Katsura in n + 1 unknowns.
pub fn katsura(n: usize) -> Result<Vec<Poly>> {
    let (ring, all) = (ring(n + 1), || -(n as isize)..=n as isize);
    let linear = all().map(|i| (1, vec![i.unsigned_abs()])).chain([(-1, vec![])]);
    let quadric = |m: usize| {
        let products = all().map(|i| (1, vec![i.unsigned_abs(), i.abs_diff(m as isize)]));
        sum(&ring, products.filter(|(_, pair)| pair[1] <= n).chain([(-1, vec![m])]))
    };
    [sum(&ring, linear)].into_iter().chain((0..n).map(quadric)).collect()
}

/// The cyclic n-roots.
pub fn cyclic(n: usize) -> Result<Vec<Poly>> {
    let ring = ring(n);
    let arcs = |length| sum(&ring, (0..n).map(|s| (1, (s..s + length).map(|v| v % n).collect())));
    (1..n).map(arcs).chain([sum(&ring, [(1, (0..n).collect()), (-1, vec![])])]).collect()
}

/// Morgan's model of an economy.
pub fn eco(n: usize) -> Result<Vec<Poly>> {
    let (ring, last) = (ring(n), n - 1);
    let equation = |k: usize| {
        let products = (0..last - k).map(|i| (1, vec![i, i + k, last]));
        sum(&ring, products.chain([(1, vec![k - 1, last]), (-(k as i64), vec![])]))
    };
    let linear = (0..last).map(|v| (1, vec![v])).chain([(1, vec![])]);
    (1..n).map(equation).chain([sum(&ring, linear)]).collect()
}

/// Noonburg's neural network.
pub fn noon(n: usize) -> Result<Vec<Poly>> {
    let ring = ring(n);
    let equation = |i: usize| {
        let others = (0..n).filter(|&j| j != i).map(|j| (10, vec![i, j, j]));
        sum(&ring, others.chain([(-11, vec![i]), (10, vec![])]))
    };
    (0..n).map(equation).collect()
}

/// A square system with all terms up to a degree, and random coefficients of about this many bits.
pub fn dense(n: usize, degree: u32, bits: u32) -> Result<Vec<Poly>> {
    let (ring, mut dice) = (ring(n), Sequence::new(1));
    let all = sum(&ring, (0..n).map(|v| (1, vec![v])).chain([(1, vec![])]))?.pow(degree)?;
    let mut coefficient = || {
        let append = |c: Int, _| &(&c * &Int::from(2)) + &Int::from(dice.signed(1));
        (0..bits).fold(Int::ZERO, append)
    };
    let equation = |_| Ok(Poly::from_terms(&ring, all.terms().map(|(m, _)| (m, coefficient())))?);
    (0..n).map(equation).collect()
}
