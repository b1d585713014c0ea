//! All the ways to write a rational map on a union of varieties with one denominator.
//!
//! Where the map is gᵢ/cᵢ on the variety of Pᵢ, they are the vectors (q, p) with q·gᵢ − p·cᵢ ∈ Pᵢ for
//! all i. Those are the relations among some rows, which are a basis once the components that record
//! them come first. So a change of order modulo primes finds them, and only they are lifted: the common
//! zeros of gᵢ and cᵢ, which depend on how the map was written and have long coefficients, never are.

use dispgb_arith::Int;
use dispgb_poly::{Block, Order, Poly, Ring};

use crate::completion::buchberger::reduce_basis;
use crate::completion::part::Part;
use crate::monomials::grading::{Grading, moved};
use crate::{Budget, GroebnerBasis, NormalForms, Result, modular};

/// A rational map on one variety. Its polynomials are reduced modulo the variety's ideal.
#[derive(Clone, Debug)]
pub struct LocalMap {
    /// The variety's prime ideal, under a graded order.
    pub prime: GroebnerBasis,
    /// The common denominator, which is not zero.
    pub denominator: Poly,
    /// The numerators, as many on each variety.
    pub numerators: Vec<Poly>,
}

/// The denominators of a rational map, with their numerators.
///
/// ```
/// use dispgb_groebner::{Budget, Denominators, GroebnerBasis, LocalMap};
/// use dispgb_poly::{Order, Ring};
///
/// let (ring, budget) = (Ring::new(["a", "b", "c", "d"], Order::Grevlex), Budget::new());
/// let prime = GroebnerBasis::new(&ring, ring.parse_list("a*d - b*c")?, &budget)?;
/// let map = LocalMap { prime, denominator: ring.parse("a")?, numerators: ring.parse_list("b")? };
/// let all = Denominators::new(&[map], &budget)?;
/// assert_eq!(all.ideal(&budget)?.elements(), ring.parse_list("c, a")?);
/// assert_eq!(all.over(&ring.parse("c")?, &budget)?, Some(ring.parse_list("c, d")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Denominators {
    ring: Ring,
    /// The ring with more variables: first one for q and for each numerator, then one for each condition.
    vectors: Ring,
    count: usize,
    elements: Vec<Poly>,
}

impl Denominators {
    /// Those of the map that is each of the `parts` on its variety. There must be one at least.
    pub fn new(parts: &[LocalMap], budget: &Budget) -> Result<Denominators> {
        let _span = tracing::debug_span!("denominators").entered();
        let (ring, count) = (parts[0].prime.ring(), parts[0].numerators.len());
        let records: Vec<usize> = (ring.variables()..).take(count + 1).collect();
        let conditions: Vec<usize> = (records[count] + 1..).take(count * parts.len()).collect();
        let ordered = |first: &[usize], second: &[usize]| {
            let components = Block::new([first, second].concat(), Order::Lex);
            ring.reordered([&[components], ring.blocks()].concat())
        };
        let (vectors, swapped) = (ordered(&conditions, &records), ordered(&records, &conditions));
        let place = |f: &Poly, component: usize| -> Result<Poly> {
            Ok(f.to_ring(&swapped)?.times(&swapped.variable(component))?)
        };

        // Each record gets the degree of its row, and the rows are as near to homogeneous as can be.
        let mut grading = Grading::standard(&vectors);
        let top = |f: &dyn Fn(&LocalMap) -> u32| parts.iter().map(f).max().unwrap_or(0);
        let level = top(&|part| part.denominator.degree());
        let excess =
            |j: usize| top(&|part| part.numerators[j].degree() + level - part.denominator.degree());
        let greatest = (0..count).map(excess).max().unwrap_or(0);
        let mut rows: Vec<Poly> = records.iter().map(|&record| swapped.variable(record)).collect();
        grading.weights[records[0]] = greatest + 1;
        for (j, conditions) in conditions.chunks(parts.len()).enumerate() {
            grading.weights[records[j + 1]] = greatest + 1 - excess(j) + level;
            for (part, &condition) in parts.iter().zip(conditions) {
                grading.weights[condition] =
                    grading.weights[records[j + 1]] - part.denominator.degree();
                rows[0] = &rows[0] + &place(&part.numerators[j], condition)?;
                rows[j + 1] = &rows[j + 1] - &place(&part.denominator, condition)?;
                for g in part.prime.elements().iter().filter(|_| parts.len() > 1) {
                    rows.push(place(g, condition)?);
                }
            }
        }
        if let [part] = parts {
            rows.extend(moved(part.prime.elements(), &swapped)?);
        }
        rows.sort_unstable();
        grading.components = [&records[..], &conditions].concat();
        let grading = grading.fitted(&[&moved(&rows, &vectors)?]);
        let elements = modular::convert(&rows, &grading, Part::Without(&conditions), budget)?;
        Ok(Denominators { ring: ring.clone(), vectors, count, elements })
    }

    /// The coefficient of a record's variable.
    fn component(&self, vector: &Poly, record: usize) -> Result<Poly> {
        let n = self.ring.variables();
        match vector.coefficients_in(n + record).get(1) {
            Some(part) => Ok(part.rename(&self.ring, |v| (v < n).then_some(v))?),
            None => Ok(self.ring.zero()),
        }
    }

    /// The ideal of the denominators, which contains that of the varieties.
    pub fn ideal(&self, budget: &Budget) -> Result<GroebnerBasis> {
        let (n, mut members) = (self.ring.variables(), Vec::new());
        for g in &self.elements {
            if g.support().iter().all(|&v| v < n) {
                members.push(g.rename(&self.ring, |v| (v < n).then_some(v))?);
            } else if g.degree_in(n) > 0 {
                members.push(self.component(g, 0)?.primitive());
            }
        }
        Ok(GroebnerBasis::proved(&self.ring, reduce_basis(members, budget)?))
    }

    /// A positive multiple of `q` and then the numerators over it, reduced modulo the ideal of the
    /// varieties; `None` if `q` is no denominator.
    pub fn over(&self, q: &Poly, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let vector =
            q.to_ring(&self.vectors)?.times(&self.vectors.variable(self.ring.variables()))?;
        let (rest, scale): (Poly, Int) =
            NormalForms::new(&self.elements).scaled(&vector, budget)?;
        if rest.degree_in(self.ring.variables()) > 0 {
            return Ok(None);
        }
        let numerators = (1..=self.count).map(|record| Ok(-&self.component(&rest, record)?));
        std::iter::once(Ok(q.scaled(&scale))).chain(numerators).collect::<Result<_>>().map(Some)
    }
}
