//! The F4 algorithm modulo one prime.

use dispgb_arith::{Int, PrimeField};
use dispgb_poly::{Monomial, Packing, Poly, Ring};
use rustc_hash::FxHashSet;

use super::kernel;
use super::matrix::{Builder, Matrix};
use super::trace::{Eliminator, Operation, Row, Trace};
use crate::completion::pairs::{Pairs, Source, Task};
use crate::completion::part::Part;
use crate::monomials::grading::Grading;
use crate::monomials::hilbert::Hilbert;
use crate::{Budget, Result};

pub(super) struct F4 {
    ring: Ring,
    eliminator: Eliminator<1>,
    /// The packed monomials of every polynomial.
    supports: Vec<Vec<u64>>,
    /// The polynomial behind each element that `pairs` knows.
    elements: Vec<usize>,
    pairs: Pairs,
    trace: Trace,
}

impl F4 {
    /// Starts from non-zero `generators`, of which the first `known` are a minimal basis in the field.
    pub(super) fn new(
        grading: &Grading,
        generators: &[Poly],
        known: usize,
        field: PrimeField,
    ) -> F4 {
        let mut eliminator = Eliminator::new([field], kernel::portable, generators);
        let mut supports: Vec<Vec<u64>> =
            generators.iter().map(|f| f.packed_monomials().to_vec()).collect();
        let (mut pairs, mut elements) = (Pairs::new(grading.clone()), Vec::new());
        for (index, g) in generators[..known].iter().enumerate() {
            pairs.add_known(g.monomial(0), grading.of_poly(g));
            elements.push(supports.len());
            supports.push(supports[index].clone());
            eliminator.store(eliminator.polynomials[index].clone());
        }
        pairs.add_generators(generators, known);
        F4 {
            ring: grading.ring.clone(),
            eliminator,
            supports,
            elements,
            pairs,
            trace: Trace::default(),
        }
    }

    /// Completes the basis. With `hilbert` the generators must be homogeneous, and the result is false
    /// as soon as their series proves to lie above the one that is sought.
    pub(super) fn complete(
        &mut self,
        mut hilbert: Option<Hilbert>,
        budget: &Budget,
    ) -> Result<bool> {
        while let Some((sugar, tasks)) = self.pairs.pop_degree() {
            let wanted = match hilbert.as_ref().map(Hilbert::missing) {
                None => usize::MAX,
                Some(Some((degree, _))) if degree > sugar => continue,
                Some(Some((degree, count))) if degree == sugar => count,
                Some(_) => break,
            };
            let (matrix, rows) = self.preprocess(&tasks, budget)?;
            for polynomial in self.eliminate(matrix, &rows, 0, wanted, budget)?.into_iter().rev() {
                let head = Monomial::from_slice(self.head(polynomial));
                self.pairs.add(&head, sugar)?;
                self.elements.push(polynomial);
                hilbert
                    .iter_mut()
                    .for_each(|h| h.add(self.ring.packing().exponents(&head).collect()));
            }
            if self.elements.last().is_some_and(|&g| self.head(g).iter().all(|&word| word == 0)) {
                break;
            }
        }
        Ok(hilbert.is_none_or(|hilbert| hilbert.missing().is_none()))
    }

    fn head(&self, polynomial: usize) -> &[u64] {
        &self.supports[polynomial][..self.ring.packing().words()]
    }

    fn minimal(&self) -> Vec<usize> {
        self.pairs.minimal().iter().map(|&element| self.elements[element]).collect()
    }

    /// The matrix for some tasks, and the rows to be reduced.
    fn preprocess(&self, tasks: &[Task], budget: &Budget) -> Result<(Matrix, Vec<usize>)> {
        let mut builder = Builder::new(&self.ring, &self.supports);
        let (mut rows, mut seen) = (Vec::new(), FxHashSet::default());
        for task in tasks {
            match task.source {
                Source::Generator(polynomial) => rows.push(builder.add(polynomial, &task.lcm)?),
                Source::Pair(first, second) => {
                    for element in [first, second] {
                        if seen.insert((element, &task.lcm)) {
                            let row = builder.add(self.elements[element], &task.lcm)?;
                            rows.extend((!builder.offer_pivot(row)).then_some(row));
                        }
                    }
                }
            }
        }
        Ok((builder.close(&self.minimal(), budget)?, rows))
    }

    /// Reduces `rows`, less their first `kept` terms, until `wanted` have not become zero. Returns the
    /// new polynomials, reduced by each other and ascending.
    fn eliminate(
        &mut self,
        mut matrix: Matrix,
        rows: &[usize],
        kept: usize,
        wanted: usize,
        budget: &Budget,
    ) -> Result<Vec<usize>> {
        let mut pivots = matrix.step.pivots.clone();
        let mut needed = vec![false; matrix.step.rows.len()];
        let mut operate =
            |f4: &mut F4, matrix: &mut Matrix, from: usize, kept: usize| -> Result<Option<usize>> {
                budget.check()?;
                let mut used = vec![from as u32];
                let (columns, values) =
                    f4.eliminator
                        .reduce((&matrix.step.rows, &pivots), (from, kept), |row| used.push(row));
                let Some(&first) = columns.first() else { return Ok(None) };
                used.into_iter().for_each(|row| needed[row as usize] = true);
                needed.push(true);
                let to = matrix.step.rows.len();
                pivots[first as usize] = to as u32;
                matrix.step.rows.push(Row { polynomial: f4.supports.len(), columns });
                matrix.step.operations.push(Operation { from, to, kept });
                f4.eliminator.store(values);
                f4.supports.push(Vec::new());
                Ok(Some(to))
            };
        let mut made = Vec::new();
        for &from in rows {
            if made.len() < wanted {
                made.extend(operate(self, &mut matrix, from, kept)?);
            }
        }
        made.sort_unstable_by_key(|&row| std::cmp::Reverse(matrix.step.rows[row].columns[0]));
        let mut lower = Vec::new();
        for row in &mut made {
            let columns = &matrix.step.rows[*row].columns;
            let (first, is_stale) =
                (columns[0], lower.iter().any(|c| columns.binary_search(c).is_ok()));
            lower.push(first);
            if is_stale {
                *row = operate(self, &mut matrix, *row, 1)?.unwrap_or(*row);
            }
        }
        let polynomials = made.iter().map(|&row| matrix.step.rows[row].polynomial).collect();
        for row in made.iter().map(|&row| &matrix.step.rows[row]) {
            self.supports[row.polynomial] = matrix.support(&row.columns);
        }
        // A pivot that no useful row met stays in the record only as a marker of its column.
        matrix
            .step
            .rows
            .iter_mut()
            .zip(needed)
            .filter(|(_, needed)| !needed)
            .for_each(|(row, _)| row.columns = Vec::new());
        self.trace.steps.extend((!made.is_empty()).then_some(matrix.step));
        Ok(polynomials)
    }

    /// Sets a homogenizing variable, which is last in the order, to 1, and makes the basis reduced.
    /// Returns the record and the wanted elements in ascending order, with residues as coefficients.
    pub(super) fn finish(
        mut self,
        homogenizer: Option<usize>,
        part: Part,
        budget: &Budget,
    ) -> Result<(Trace, Vec<Poly>)> {
        let (ring, mut all) = (self.ring.clone(), self.minimal());
        let packing = ring.packing();

        for (&g, h) in all.iter().filter_map(|g| Some((g, homogenizer?))) {
            for monomial in self.supports[g].chunks_exact_mut(packing.words()) {
                packing.lower(monomial, h, packing.exponent(monomial, h));
            }
        }
        all.sort_unstable_by(|&a, &b| packing.compare(self.head(a), self.head(b)));
        let mut minimal: Vec<usize> = Vec::new();
        for g in all {
            let is_new = !minimal.iter().any(|&f| Packing::divides(self.head(f), self.head(g)));
            minimal.extend(is_new.then_some(g));
        }
        let mut builder = Builder::new(&ring, &self.supports);
        let wanted = part.to_lift(minimal.clone(), |&g| packing.exponents(self.head(g)).collect());
        let rows =
            wanted.iter().map(|&g| builder.add(g, self.head(g))).collect::<Result<Vec<usize>>>()?;
        rows.iter().for_each(|&row| _ = builder.offer_pivot(row));
        let matrix = builder.close(&minimal, budget)?;
        self.trace.outputs = self.eliminate(matrix, &rows, 1, usize::MAX, budget)?;
        let element = |&g: &usize| {
            with_support(
                &ring,
                &self.supports[g],
                self.eliminator.polynomials[g].iter().map(|[c]| (*c).into()),
            )
        };
        let elements = self.trace.outputs.iter().map(element).collect();
        Ok((self.trace, elements))
    }
}

/// The polynomial with these packed monomials and coefficients.
pub(super) fn with_support(
    ring: &Ring,
    support: &[u64],
    coefficients: impl ExactSizeIterator<Item = Int>,
) -> Poly {
    let mut poly = Poly::with_capacity(ring, coefficients.len());
    support
        .chunks_exact(ring.packing().words())
        .zip(coefficients)
        .for_each(|(m, c)| poly.push(m, c));
    poly
}
