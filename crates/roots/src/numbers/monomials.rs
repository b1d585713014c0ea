//! Real solutions by way of monomials in the unknowns.
//!
//! The differences between the exponents of each polynomial span a lattice. Where no unknown is zero, the
//! system is one in the monomials s of a basis of that lattice. It then has fewer complex solutions, by the
//! index of the lattice: 10,000 times fewer for x^0.63·y^0.37 = 6 and y = 2x. A real solution s gives the
//! absolute values of the unknowns as radicals, and their signs are those that give each s its own. The map
//! is a covering, so multiplicities are kept.

use dispgb_arith::Int;
use dispgb_groebner::{Error, Result};
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Block, MAX_DEGREE, Order, Poly, Ring};
use rug::Integer;

use super::lattice::{Basis, Lattice};
use super::point::{Field, Point};
use super::radical::Radical;

/// The least index that is worth a change of the unknowns.
const LEAST_INDEX: u32 = 32;

/// The most unknowns whose signs are tried in all ways.
const MOST_RADICALS: usize = 14;

/// Real solutions of the equations, at which some polynomials are not zero and others not negative.
pub(crate) struct RealSystem<'a> {
    pub(crate) ring: &'a Ring,
    pub(crate) equations: &'a [Poly],
    pub(crate) nonzero: &'a [Poly],
    pub(crate) nonnegative: &'a [Poly],
}

/// The change of the unknowns. In its ring each of the `radicals` stands for its power, and the monomials
/// follow the unknowns. The last variable is the inverse of their product.
struct Change {
    ring: Ring,
    radicals: Vec<Radical>,
    /// Its vectors have an entry for each radical.
    basis: Basis,
}

fn unit(dimension: usize, place: usize) -> Vec<i64> {
    (0..dimension).map(|other| i64::from(other == place)).collect()
}

impl RealSystem<'_> {
    /// The solutions, if this way pays and finds finitely many. The unknowns `kept` stay as they are.
    pub(crate) fn solve(&self, kept: &[usize], context: &Context) -> Result<Option<Vec<Point>>> {
        let Some(change) = self.change(kept, context)? else { return Ok(None) };
        match change.solve(self, context) {
            Err(error) if error == Error::from(dispgb_poly::Error::Overflow) => Ok(None),
            outcome => outcome,
        }
    }

    /// The lattice of the exponents of some unknowns, unless its index is small.
    fn lattice(&self, variables: &[usize]) -> Option<Lattice> {
        let mut lattice = Lattice::new(variables.len());
        for f in self.equations.iter().chain(self.nonzero).chain(self.nonnegative) {
            for term in 1..f.len() {
                let (first, own) = (f.exponents(0), f.exponents(term));
                let difference = |&v: &usize| i64::from(own[v]) - i64::from(first[v]);
                lattice.add(&Vec::from_iter(variables.iter().map(difference)));
                if lattice.index().is_some_and(|index| index < LEAST_INDEX) {
                    return None;
                }
            }
        }
        Some(lattice)
    }

    fn change(&self, kept: &[usize], context: &Context) -> Result<Option<Change>> {
        let bezout =
            self.equations.iter().fold(1u32, |all, f| all.saturating_mul(f.degree().max(1)));
        if bezout < LEAST_INDEX {
            return Ok(None);
        }
        let n = self.ring.variables();
        let (mut variables, mut are_units) =
            (Vec::from_iter((0..n).filter(|v| !kept.contains(v))), 0);
        loop {
            let basis = self.lattice(&variables).and_then(|lattice| lattice.basis());
            let Some(basis) = basis.filter(|_| !variables.is_empty()) else { return Ok(None) };
            let index = |place: usize| basis.coordinates(&unit(variables.len(), place)).0.to_u32();
            let indices: Option<Vec<u32>> = (0..variables.len()).map(index).collect();
            let Some(indices) = indices.filter(|all| all.iter().all(|&index| index <= MAX_DEGREE))
            else {
                return Ok(None);
            };
            if let Some(place) = indices.iter().position(|&index| index == 1) {
                variables.remove(place);
                are_units -= usize::from(place < are_units);
            } else if variables.len() > MOST_RADICALS {
                return Ok(None);
            } else if are_units == variables.len() {
                let radical = |(variable, index)| Radical { variable, index, is_negative: false };
                let all = Block::new(0..=n + variables.len(), Order::Grevlex);
                let radicals = variables.into_iter().zip(indices).map(radical).collect();
                return Ok(Some(Change { ring: self.ring.reordered(vec![all]), radicals, basis }));
            } else if self.may_vanish(variables[are_units], context)? {
                variables.remove(are_units);
            } else {
                are_units += 1;
            }
        }
    }

    /// Whether an unknown is zero at some complex solution.
    fn may_vanish(&self, variable: usize, context: &Context) -> Result<bool> {
        let at_zero = |f: &Poly| f.specialize(&[(variable, 0.into())]).into_numerator();
        let nonzero = Vec::from_iter(self.nonzero.iter().map(at_zero));
        if nonzero.iter().any(Poly::is_zero) {
            return Ok(false);
        }
        let mut ideal = Ideal::new(self.ring, self.equations.iter().map(at_zero), context)?;
        for f in &nonzero {
            ideal = ideal.saturate(f, context)?;
        }
        Ok(!ideal.is_unit())
    }
}

impl Change {
    /// The place of the first monomial in the ring.
    fn first(&self) -> usize {
        self.ring.variables() - self.radicals.len() - 1
    }

    /// A sum of terms, each with exponents of the monomials that may be negative, cleared of denominators.
    /// With it comes the power of each monomial that it was divided by.
    fn cleared(&self, terms: Vec<(Vec<u32>, Vec<Integer>, Int)>) -> Result<(Poly, Vec<Integer>)> {
        let least =
            |k: usize| terms.iter().map(|term| &term.1[k]).min().cloned().unwrap_or_default();
        let least = Vec::from_iter((0..self.radicals.len()).map(least));
        let term = |(mut exponents, powers, c): (Vec<u32>, Vec<Integer>, Int)| {
            for (power, least) in powers.into_iter().zip(&least) {
                exponents.push((power - least).to_u32().ok_or(dispgb_poly::Error::Overflow)?);
            }
            exponents.push(0);
            Ok((exponents, c))
        };
        let terms = terms.into_iter().map(term).collect::<Result<Vec<_>>>()?;
        Ok((Poly::from_terms(&self.ring, terms)?, least))
    }

    /// A polynomial in the new unknowns, and the exponents of the radicals in the factor that it lost.
    fn image(&self, f: &Poly) -> Result<(Poly, Vec<Integer>)> {
        let of_radicals =
            |exponents: &[u32]| Vec::from_iter(self.radicals.iter().map(|r| exponents[r.variable]));
        let first = of_radicals(&f.terms().next().map_or(vec![0; self.first()], |term| term.0));
        let term = |(mut exponents, c): (Vec<u32>, &Int)| {
            let pairs = of_radicals(&exponents).into_iter().zip(&first);
            let shift =
                Vec::from_iter(pairs.map(|(own, &first)| i64::from(own) - i64::from(first)));
            self.radicals.iter().for_each(|radical| exponents[radical.variable] = 0);
            (exponents, self.basis.coordinates(&shift).1, c.clone())
        };
        let (image, powers) = self.cleared(f.terms().map(term).collect())?;
        let mut lost: Vec<Integer> = first.into_iter().map(Integer::from).collect();
        for (power, row) in powers.iter().zip(&self.basis.0) {
            lost.iter_mut().zip(row).for_each(|(lost, entry)| *lost += power * entry);
        }
        Ok((image, lost))
    }

    /// The equations of the powers of the radicals, and that of the inverse.
    fn ties(&self) -> Result<Vec<Poly>> {
        let (n, count, mut ties) = (self.first(), self.radicals.len(), Vec::new());
        for (place, radical) in self.radicals.iter().enumerate() {
            let own = (0..n).map(|v| u32::from(v == radical.variable)).collect();
            let power = (vec![0; n], self.basis.coordinates(&unit(count, place)).1, Int::ONE);
            ties.push(self.cleared(vec![power, (own, vec![Integer::new(); count], -Int::ONE)])?.0);
        }
        let all = Vec::from_iter((0..self.ring.variables()).map(|v| u32::from(v >= n)));
        ties.push(&self.ring.monomial(&all)? - &self.ring.one());
        Ok(ties)
    }

    fn solve(&self, system: &RealSystem, context: &Context) -> Result<Option<Vec<Point>>> {
        let images =
            |polys: &[Poly]| polys.iter().map(|f| self.image(f)).collect::<Result<Vec<_>>>();
        let plain =
            |polys: &[Poly]| images(polys).map(|all| Vec::from_iter(all.into_iter().map(|f| f.0)));
        let equations = [plain(system.equations)?, self.ties()?].concat();
        let ideal = Ideal::new(&self.ring, equations.clone(), context)?;
        let points =
            Point::given(&ideal, &equations, &plain(system.nonzero)?, Field::Real, context)?;
        let Some(points) = points else { return Ok(None) };
        let (nonnegative, mut found) = (images(system.nonnegative)?, Vec::new());
        for mut point in points {
            // Each is the exponents of a monomial in the radicals, and whether it must be negative.
            let mut demands: Vec<(&[Integer], bool)> = Vec::new();
            for (place, row) in self.basis.0.iter().enumerate() {
                let monomial = self.ring.variable(self.first() + place);
                demands.push((row, point.sign(&monomial, context.budget())?.is_lt()));
            }
            for (f, lost) in &nonnegative {
                let sign = point.sign(f, context.budget())?;
                demands.extend(sign.is_ne().then_some((&lost[..], sign.is_lt())));
            }
            found.extend(self.signed(&demands).map(|radicals| point.with_radicals(radicals)));
        }
        Ok(Some(found))
    }

    /// The radicals with each choice of signs that meets the demands.
    fn signed(&self, demands: &[(&[Integer], bool)]) -> impl Iterator<Item = Vec<Radical>> {
        let odd = |exponents: &[Integer]| {
            exponents.iter().rev().fold(0u32, |bits, e| bits << 1 | u32::from(e.is_odd()))
        };
        let demands = Vec::from_iter(demands.iter().map(|(own, wanted)| (odd(own), *wanted)));
        let is_met = move |signs: &u32| {
            demands.iter().all(|(odd, wanted)| ((signs & odd).count_ones() % 2 == 1) == *wanted)
        };
        (0..1 << self.radicals.len()).filter(is_met).map(|signs| {
            let signed = |(place, radical): (usize, &Radical)| Radical {
                is_negative: signs >> place & 1 == 1,
                ..*radical
            };
            self.radicals.iter().enumerate().map(signed).collect()
        })
    }
}
