//! Hermite matrices on an irreducible variety.
//!
//! Where the solutions are finitely many, the monomials under the staircase are a basis of the quotient.
//! The matrix of the traces of g·m·m′ for two of them has as its rank the number of distinct solutions
//! with g ≠ 0. Its signature is the number of real ones with g > 0 less that with g < 0 (Pedersen, Roy
//! and Szpirglas 1993). Its entries have poles only where a leading coefficient of the basis vanishes.

use std::sync::Arc;

use dispgb_groebner::Staircase;
use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_poly::{Exponents, ParametricRing, Poly, divides};
use rustc_hash::FxHashMap;

use crate::fraction::{Fraction, Fractions};
use dispgb_matrix::Matrix;

/// A Gröbner basis at the generic point of a variety, with finitely many solutions.
#[derive(Debug)]
pub(crate) struct Fibre {
    pub(crate) ring: ParametricRing,
    basis: Vec<Poly>,
    /// The irreducible factors of the leading coefficients.
    pub(crate) poles: Vec<Poly>,
}

/// The coordinates of an element of the quotient, or the values of a linear form on its basis.
type Vector = Arc<[Fraction]>;

/// What a quotient has worked out, from which another on the same variety can go on.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    forms: FxHashMap<Exponents, Vector>,
    trace: Option<Vector>,
}

/// The quotient by the ideal, over the functions on a variety.
pub(crate) struct Quotient<'a> {
    fibre: &'a Fibre,
    heads: Vec<Exponents>,
    staircase: Staircase,
    monomials: Vec<Exponents>,
    /// Each monomial but 1 is an earlier one times a variable.
    parents: Vec<(usize, usize)>,
    fractions: Fractions<'a>,
    pub(crate) memory: Memory,
}

fn product(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

impl Fibre {
    /// Takes from each list the element with the simplest leading coefficient.
    pub(crate) fn new(
        ring: &ParametricRing,
        heads: &[Vec<Poly>],
        context: &Context,
    ) -> Result<Fibre> {
        let simplest = |members: &Vec<Poly>| {
            members.iter().min_by_key(|f| (ring.lc(f).degree(), f.len())).cloned()
        };
        let basis: Option<Vec<Poly>> = heads.iter().map(simplest).collect();
        let basis = basis.ok_or_else(|| Error::impossible("a sheaf is empty"))?;
        let mut poles = Vec::new();
        for f in &basis {
            poles.extend(context.factors(&ring.lc(f))?.iter().cloned());
        }
        poles.sort_unstable();
        poles.dedup();
        Ok(Fibre { ring: ring.clone(), basis, poles })
    }

    /// The number of solutions, with their multiplicities.
    pub(crate) fn size(&self) -> usize {
        let heads = self.basis.iter().map(|f| self.ring.lpp(f));
        Staircase::new(self.ring.unknowns().variables(), heads).monomials_outside().0.len()
    }

    /// The quotient on a variety in this one's, where no pole vanishes throughout.
    pub(crate) fn quotient<'a>(
        &'a self,
        prime: &'a PrimeIdeal,
        context: &'a Context,
    ) -> Quotient<'a> {
        self.quotient_with(Memory::default(), prime, context)
    }

    pub(crate) fn quotient_with<'a>(
        &'a self,
        memory: Memory,
        prime: &'a PrimeIdeal,
        context: &'a Context,
    ) -> Quotient<'a> {
        let heads: Vec<Exponents> = self.basis.iter().map(|f| self.ring.lpp(f)).collect();
        let staircase = Staircase::new(self.ring.unknowns().variables(), heads.clone());
        let (monomials, parents) = staircase.monomials_outside();
        let fractions = Fractions::new(prime, &self.poles, context.budget());
        Quotient { fibre: self, heads, staircase, monomials, parents, fractions, memory }
    }
}

impl Quotient<'_> {
    fn unit(&self, monomial: &[u32]) -> Vector {
        let ring = self.fibre.ring.parameters();
        self.monomials
            .iter()
            .map(|m| self.fractions.whole(ring.constant(i64::from(m == monomial))))
            .collect()
    }

    /// The sum of coefficients times the normal forms of monomials.
    fn combination(&mut self, terms: Vec<(Exponents, Fraction)>) -> Result<Vector> {
        let forms = terms
            .iter()
            .map(|(monomial, _)| self.form(monomial))
            .collect::<Result<Vec<Vector>>>()?;
        let entry = |k: usize| {
            self.fractions.dot(terms.iter().zip(&forms).map(|((_, c), form)| (c, &form[k])))
        };
        (0..self.monomials.len()).map(entry).collect()
    }

    /// The normal form of a monomial.
    fn form(&mut self, monomial: &[u32]) -> Result<Vector> {
        if let Some(known) = self.memory.forms.get(monomial) {
            return Ok(known.clone());
        }
        let lowered = |v: usize| {
            Exponents::from_iter(monomial.iter().enumerate().map(|(w, &e)| e - u32::from(w == v)))
        };
        let inner =
            (0..monomial.len()).rfind(|&v| monomial[v] > 0 && self.staircase.contains(&lowered(v)));
        let form = match (inner, self.heads.iter().position(|head| divides(head, monomial))) {
            (_, None) => self.unit(monomial),
            (Some(variable), _) => {
                let lower = self.form(&lowered(variable))?;
                let terms = lower.iter().enumerate().filter(|(_, c)| !c.numerator.is_zero());
                self.combination(
                    terms.map(|(k, c)| (self.raised(k, variable), c.clone())).collect(),
                )?
            }
            (None, Some(index)) => {
                let (ring, f) = (&self.fibre.ring, &self.fibre.basis[index]);
                let leading = ring.lc(f);
                let tail = ring
                    .coefficients(f)
                    .skip(1)
                    .map(|(m, c)| Ok((m, self.fractions.quotient(-&c, &leading)?)));
                self.combination(tail.collect::<Result<_>>()?)?
            }
        };
        self.memory.forms.insert(monomial.to_vec(), form.clone());
        Ok(form)
    }

    fn raised(&self, index: usize, variable: usize) -> Exponents {
        let mut monomial = self.monomials[index].clone();
        monomial[variable] += 1;
        monomial
    }

    /// The value of a linear form on a monomial.
    fn value(&mut self, linear: &[Fraction], monomial: &[u32]) -> Result<Fraction> {
        if let Some(index) = self.monomials.iter().position(|m| m == monomial) {
            return Ok(linear[index].clone());
        }
        let form = self.form(monomial)?;
        self.fractions.dot(linear.iter().zip(&*form))
    }

    /// The trace of v is the sum over the monomials m of the coefficient of m in m·v. Horner's rule
    /// along the parents takes one product for each.
    fn trace(&mut self) -> Result<Vector> {
        if let Some(known) = &self.memory.trace {
            return Ok(known.clone());
        }
        let _span = tracing::debug_span!("traces", solutions = self.monomials.len()).entered();
        let one = self.fractions.whole(self.fibre.ring.parameters().one());
        let mut sums: Vec<Vec<Fraction>> =
            self.monomials.iter().map(|m| self.unit(m).to_vec()).collect();
        for index in (1..sums.len()).rev() {
            let (parent, variable) = self.parents[index];
            for k in 0..sums.len() {
                let term = self.value(&sums[index], &self.raised(k, variable))?;
                sums[parent][k] =
                    self.fractions.dot([(&one, &sums[parent][k]), (&one, &term)].into_iter())?;
            }
        }
        Ok(self.memory.trace.insert(sums.swap_remove(0).into()).clone())
    }

    /// The same matrix up to poles and numbers in its rows and columns.
    pub(crate) fn cleared(&self, rows: &[Vec<Fraction>]) -> Result<Matrix> {
        self.fractions.cleared(rows)
    }

    /// The matrix of the multiplication by `g`. Its determinant is the product of the values of `g`.
    pub(crate) fn multiplication(&mut self, g: &Poly) -> Result<Vec<Vec<Fraction>>> {
        let terms: Vec<(Exponents, Poly)> = self.fibre.ring.coefficients(g).collect();
        let monomials = self.monomials.clone();
        let row = |monomial: Exponents| {
            let term = |(m, c): &(Exponents, Poly)| {
                (product(m, &monomial), self.fractions.whole(c.clone()))
            };
            Ok(self.combination(terms.iter().map(term).collect())?.to_vec())
        };
        monomials.into_iter().map(row).collect()
    }

    /// The Hermite matrix of a weight.
    pub(crate) fn hermite(&mut self, weight: &Poly) -> Result<Vec<Vec<Fraction>>> {
        let trace = &*self.trace()?;
        let terms: Vec<(Exponents, Poly)> = self.fibre.ring.coefficients(weight).collect();
        let mut first = Vec::new();
        for monomial in self.monomials.clone() {
            let mut pairs = Vec::new();
            for (m, c) in &terms {
                pairs.push((
                    self.fractions.whole(c.clone()),
                    self.value(trace, &product(m, &monomial))?,
                ));
            }
            first.push(self.fractions.dot(pairs.iter().map(|(c, value)| (c, value)))?);
        }
        // An entry depends only on the product of its two monomials.
        let mut known: FxHashMap<Exponents, Fraction> =
            self.monomials.iter().cloned().zip(first.clone()).collect();
        let mut rows = vec![first];
        for index in 1..self.monomials.len() {
            let ((parent, variable), mut row) = (self.parents[index], Vec::new());
            for k in 0..self.monomials.len() {
                let key = product(&self.monomials[index], &self.monomials[k]);
                if !known.contains_key(&key) {
                    known
                        .insert(key.clone(), self.value(&rows[parent], &self.raised(k, variable))?);
                }
                row.push(known[&key].clone());
            }
            rows.push(row);
        }
        Ok(rows)
    }
}
