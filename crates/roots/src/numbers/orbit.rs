//! The points that belong to one irreducible factor of a representation.
//!
//! They are conjugate over Q. So they share their multiplicity, a polynomial vanishes at all of them or
//! at none, and a coordinate that is rational at one has that value at all.

use std::sync::{Arc, Mutex, OnceLock};

use dispgb_arith::Rational;
use dispgb_flint::Dense;
use dispgb_groebner::{Budget, Error, Result};
use dispgb_ideal::Ideal;
use dispgb_poly::{Order, Poly, Ring};
use dispgb_real::Univariate;
use dispgb_runtime::lock;
use rug::{Complete, Integer};
use rustc_hash::FxHashMap;

use super::rectangle::integers;
use super::representation::Representation;
use super::residues::{Exact, Modular, Residues};
use super::upper::UpperRoots;

/// The greatest degree at which the polynomial of a single coordinate is computed.
const LOW_DEGREE: usize = 24;

pub(crate) struct Orbit {
    pub(crate) minimal: Univariate,
    pub(crate) multiplicity: u32,
    /// The value of each coordinate that is rational.
    pub(crate) rational: Vec<Option<Rational>>,
    /// The numerators of the other coordinates, and then their denominator.
    pub(crate) fractions: Dense,
    pub(crate) representation: Arc<Representation>,
    pub(crate) upper: UpperRoots,
    gaps: Vec<OnceLock<i64>>,
    /// That of all the orbits.
    pub(crate) ideal: Ideal,
    slopes: Mutex<FxHashMap<(usize, u32), Arc<Univariate>>>,
}

impl Orbit {
    /// That of a factor, of whose roots so many `pairs` are not real, or are not asked for.
    pub(crate) fn new(
        ideal: &Ideal,
        representation: &Arc<Representation>,
        (minimal, multiplicity): (Univariate, u32),
        pairs: usize,
        budget: &Budget,
    ) -> Result<Orbit> {
        let (exact, modular) =
            (Exact { modulus: &minimal, budget }, Modular::new(&minimal, budget));
        let below = modular.image(&representation.denominator)?;
        let mut exact_below = None;
        let (mut rational, mut fractions) = (Vec::new(), Vec::new());
        for numerator in &representation.numerators {
            let mut value = None;
            if modular.may_be_multiple(&modular.image(numerator)?, &below) {
                if exact_below.is_none() {
                    exact_below = Some(exact.image(&representation.denominator)?);
                }
                let above = exact.image(numerator)?;
                value = exact_below.as_ref().and_then(|below| ratio(&above, below));
            }
            fractions.extend(value.is_none().then(|| integers(numerator)));
            rational.push(value);
        }
        fractions.extend((!fractions.is_empty()).then(|| integers(&representation.denominator)));
        Ok(Orbit {
            upper: UpperRoots::new(minimal.clone(), pairs),
            minimal,
            multiplicity,
            gaps: vec![OnceLock::new(); rational.len()],
            rational,
            fractions: Dense::new(&fractions),
            representation: representation.clone(),
            ideal: ideal.clone(),
            slopes: Mutex::default(),
        })
    }

    /// `f` with the rational coordinates put in, times a positive number.
    pub(crate) fn simplified(&self, f: &Poly) -> Poly {
        let known = f.support().into_iter().filter_map(|v| Some((v, self.rational[v].clone()?)));
        f.specialize(&known.collect::<Vec<_>>()).into_numerator()
    }

    pub(crate) fn vanishes(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        let f = self.simplified(f);
        if f.len() <= 1 {
            return Ok(f.is_zero());
        }
        let Representation { numerators, denominator, .. } = &*self.representation;
        Ok(Modular::new(&self.minimal, budget).vanishes(&f, numerators, denominator)?
            && Exact { modulus: &self.minimal, budget }.vanishes(&f, numerators, denominator)?)
    }

    /// The numerator and the denominator of a coordinate, reduced modulo the minimal polynomial.
    fn fraction(&self, variable: usize, budget: &Budget) -> Result<[Univariate; 2]> {
        let exact = Exact { modulus: &self.minimal, budget };
        let (above, own) = exact.image(&self.representation.numerators[variable])?;
        let (below, other) = exact.image(&self.representation.denominator)?;
        Ok([(above, other), (below, own)].map(|(f, c)| f.combine(&c, &Univariate::default(), &c)))
    }

    /// For an orbit of two, whether a coordinate has opposite values at them.
    pub(crate) fn is_opposite(&self, variable: usize, budget: &Budget) -> Result<bool> {
        let [c, b, a] = self.minimal.coefficients() else { return Ok(false) };
        let pair =
            |f: Univariate| [0, 1].map(|i| f.coefficients().get(i).cloned().unwrap_or_default());
        let [[g0, g1], [h0, h1]] = self.fraction(variable, budget)?.map(pair);
        let mixed = (&g0 * &h1).complete() + &g1 * &h0;
        Ok((g0 * h0 * a + g1 * h1 * c) * 2 == mixed * b)
    }

    /// The derivative of a square-free polynomial that has the values of a power of a coordinate as roots.
    pub(crate) fn slope(
        &self,
        variable: usize,
        power: u32,
        budget: &Budget,
    ) -> Result<Arc<Univariate>> {
        if let Some(known) = lock(&self.slopes).get(&(variable, power)) {
            return Ok(known.clone());
        }
        let found = self
            .ideal
            .basis()
            .minimal_polynomial(&self.ideal.ring().variable(variable).pow(power)?, budget)?;
        let found = found.ok_or_else(|| Error::impossible("a point is not algebraic"))?;
        let found = Univariate::new(found.iter().map(|c| c.to_rug().into_owned()));
        let slope = Arc::new(found.squarefree_part(budget)?.derivative());
        lock(&self.slopes).insert((variable, power), slope.clone());
        Ok(slope)
    }

    /// An exponent e such that each part of a coordinate x is 0 or at least 2^e; none at a high degree.
    ///
    /// Twice a part is the distance from x to its conjugate or to the negative of that. All three are
    /// roots of m(X)·m(−X) if x is one of m, and Mahler (1964) bounds the distance of distinct roots.
    pub(crate) fn gap(&self, variable: usize, budget: &Budget) -> Result<Option<i64>> {
        if self.minimal.degree() > LOW_DEGREE || self.gaps[variable].get().is_some() {
            return Ok(self.gaps[variable].get().copied());
        }
        let ring = Ring::new(["t", "x"], Order::Lex);
        let [above, below] = self.fraction(variable, budget)?.map(|f| f.to_poly(&ring, 0));
        let graph = &below?.times(&ring.variable(1))? - &above?;
        let m = self.minimal.to_poly(&ring, 0)?.resultant(&graph, 0, budget)?;
        let m = Univariate::from_poly(&m, 1).squarefree_part(budget)?;
        let (k, log) = (m.degree() as i64, i64::from(m.degree().max(1).ilog2()) + 2);
        Ok(Some(
            *self.gaps[variable]
                .get_or_init(|| -(k + 1) * log - 4 * k * (i64::from(m.bits()) + log) - 1),
        ))
    }
}

/// The quotient of two residues, if it is a rational number.
fn ratio((a, p): &(Univariate, Integer), (b, q): &(Univariate, Integer)) -> Option<Rational> {
    let zero = Integer::new();
    let (top, bottom) =
        (a.coefficients().get(b.degree()).unwrap_or(&zero), b.coefficients().last()?);
    let is_multiple = a.combine(bottom, b, &-top.clone()).is_zero();
    Rational::new((top * q).complete().into(), (bottom * p).complete().into())
        .filter(|_| is_multiple)
}
