//! How many roots of a real polynomial lie right of the imaginary axis and on it.
//!
//! Let p(iω) be P(ω) − i·Q(ω), up to a power of i. The Cauchy index of Q/P is the number of roots on the
//! left less that on the right, and the real roots of their gcd are those on the axis (Gantmacher 1959).
//! Both come from chains of signed remainders, which are tried in intervals and then exactly.

use std::cmp::Ordering;

use dispgb_arith::Int;
use dispgb_ideal::{Budget, Error, Result};
use dispgb_poly::Poly;
use dispgb_real::Interval;
use dispgb_roots::Point;

/// Where the eigenvalues of an equilibrium lie, with their multiplicities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inertia {
    /// Those with a positive real part.
    pub positive: usize,
    /// Those that are zero.
    pub zero: usize,
    /// The others on the imaginary axis.
    pub imaginary: usize,
}

/// Real numbers whose signs may be unknown.
trait Reals {
    type Number: Clone;

    /// `a*b + c*d`
    fn cross(&self, factors: [&Self::Number; 4]) -> Result<Self::Number>;
    fn scaled(&self, x: &Self::Number, factor: i64) -> Self::Number;
    fn sign(&mut self, x: &Self::Number) -> Result<Option<Ordering>>;
    /// Divides some numbers by a positive one that keeps them short.
    fn shorten(&self, all: &mut [Self::Number]);
}

/// Intervals of so many bits.
struct Rounded(u32);

impl Reals for Rounded {
    type Number = Interval;

    fn cross(&self, [a, b, c, d]: [&Interval; 4]) -> Result<Interval> {
        Ok((&(a * b) + &(c * d)).rounded(self.0))
    }

    fn scaled(&self, x: &Interval, factor: i64) -> Interval {
        x * &Interval::from(&Int::from(factor))
    }

    fn sign(&mut self, x: &Interval) -> Result<Option<Ordering>> {
        Ok(x.sign())
    }

    fn shorten(&self, all: &mut [Interval]) {
        let shift = all.first().map_or(0, Interval::magnitude);
        for x in all {
            x.exponent = if x.sign() == Some(Ordering::Equal) { 0 } else { x.exponent - shift };
        }
    }
}

/// The values of polynomials at a point.
struct Exact<'a>(&'a mut Point, &'a Budget);

impl Reals for Exact<'_> {
    type Number = Poly;

    fn cross(&self, [a, b, c, d]: [&Poly; 4]) -> Result<Poly> {
        Ok(&a.times_within(b, self.1)? + &c.times_within(d, self.1)?)
    }

    fn scaled(&self, x: &Poly, factor: i64) -> Poly {
        x.scaled(&factor.into())
    }

    fn sign(&mut self, x: &Poly) -> Result<Option<Ordering>> {
        self.0.sign(x, self.1).map(Some)
    }

    fn shorten(&self, all: &mut [Poly]) {
        let content = all.iter().fold(Int::ZERO, |gcd, x| gcd.gcd(&x.content()));
        for x in all.iter_mut().filter(|x| !x.is_zero()) {
            *x = x.clone().unscaled(&content);
        }
    }
}

/// Drops the leading zeros, and gives the sign of what then leads: 0 for nothing.
fn leading<R: Reals>(reals: &mut R, f: &mut Vec<R::Number>) -> Result<Option<i64>> {
    while let Some(first) = f.first() {
        match reals.sign(first)? {
            Some(Ordering::Equal) => drop(f.remove(0)),
            sign => return Ok(sign.map(|sign| sign as i64)),
        }
    }
    Ok(Some(0))
}

/// The Cauchy index of g/f and their gcd, unless a sign is unknown. The coefficients descend, `f` has more
/// of them, and its first one is not zero.
fn index<R: Reals>(
    reals: &mut R,
    mut f: Vec<R::Number>,
    mut g: Vec<R::Number>,
) -> Result<Option<(i64, Vec<R::Number>)>> {
    let mut index = 0;
    loop {
        let (Some(before), Some(sign)) = (leading(reals, &mut f)?, leading(reals, &mut g)?) else {
            return Ok(None);
        };
        if sign == 0 {
            return Ok(Some((index, f)));
        }
        index += before * sign * ((f.len() - g.len()) % 2) as i64;
        let (size, zero) = (reals.scaled(&g[0], sign), reals.scaled(&g[0], 0));
        while f.len() >= g.len() {
            let top = reals.scaled(&f[0], -sign);
            let next = |k: usize| reals.cross([&size, &f[k], &top, g.get(k).unwrap_or(&zero)]);
            f = (1..f.len()).map(next).collect::<Result<_>>()?;
        }
        let mut rest = Vec::from_iter(f.iter().map(|x| reals.scaled(x, -1)));
        reals.shorten(&mut rest);
        (f, g) = (g, rest);
    }
}

fn inertia<R: Reals>(reals: &mut R, p: &[R::Number]) -> Result<Option<Inertia>> {
    let (mut p, mut zero) = (p, 0);
    while let [rest @ .., last] = p {
        match reals.sign(last)? {
            Some(Ordering::Equal) => (p, zero) = (rest, zero + 1),
            Some(_) => break,
            None => return Ok(None),
        }
    }
    let [real, other] = [[1, 0, -1, 0], [0, 1, 0, -1]].map(|signs| {
        Vec::from_iter(p.iter().enumerate().map(|(k, x)| reals.scaled(x, signs[k % 4])))
    });
    let Some((balance, mut common)) = index(reals, real, other)? else { return Ok(None) };
    let mut imaginary = 0;
    while let degree @ 1.. = common.len().saturating_sub(1) {
        let slope = (0..degree).map(|k| reals.scaled(&common[k], (degree - k) as i64)).collect();
        let Some((distinct, multiple)) = index(reals, common, slope)? else { return Ok(None) };
        (imaginary, common) = (imaginary + distinct, multiple);
    }
    let positive = usize::try_from((p.len() as i64 - 1 - imaginary - balance) / 2);
    let positive = positive.map_err(|_| Error::impossible("a polynomial has too many roots"))?;
    Ok(Some(Inertia { positive, zero, imaginary: imaginary as usize }))
}

impl Inertia {
    /// That of the polynomial with these descending coefficients at a real point, where the first is not 0.
    pub(crate) fn at(coefficients: &[Poly], point: &mut Point, budget: &Budget) -> Result<Inertia> {
        for bits in [128, 1024] {
            let sides = point.real_parts(bits, budget)?;
            let mut values =
                Vec::from_iter(coefficients.iter().map(|f| Interval::evaluate(f, &sides, bits)));
            for (value, f) in values.iter_mut().zip(coefficients) {
                if value.sign().is_none() && point.vanishes(f, budget)? {
                    *value = Interval::default();
                }
            }
            if let Some(found) = inertia(&mut Rounded(bits), &values)? {
                return Ok(found);
            }
        }
        inertia(&mut Exact(point, budget), coefficients)?
            .ok_or_else(|| Error::impossible("a sign is unknown"))
    }

    /// Whether every eigenvalue has a negative real part.
    pub fn is_stable(&self) -> bool {
        *self == Inertia::default()
    }

    /// `stable`, `unstable`, or `undecided` where the linear test does not tell.
    pub fn verdict(&self) -> &'static str {
        match self.positive {
            _ if self.is_stable() => "stable",
            0 => "undecided",
            _ => "unstable",
        }
    }
}
