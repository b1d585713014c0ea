//! Square matrices of polynomials.

use dispgb_arith::Int;
use dispgb_ideal::{Context, Result};
use dispgb_poly::{Error, RationalPoly, Ring};

/// A square matrix of polynomials over Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    ring: Ring,
    rows: Vec<Vec<RationalPoly>>,
}

impl Matrix {
    pub(crate) fn from_fn(
        ring: &Ring,
        size: usize,
        mut entry: impl FnMut(usize, usize) -> Result<RationalPoly>,
    ) -> Result<Matrix> {
        let rows = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect());
        Ok(Matrix { ring: ring.clone(), rows: rows.collect::<Result<_>>()? })
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<RationalPoly>] {
        &self.rows
    }

    /// The sum of the diagonal.
    pub fn trace(&self) -> RationalPoly {
        let diagonal = self.rows.iter().enumerate().map(|(i, row)| &row[i]);
        diagonal.fold(self.ring.zero().into(), |sum, entry| &sum + entry)
    }

    /// The determinant.
    pub fn determinant(&self, context: &Context) -> Result<RationalPoly> {
        let scale = self.rows.iter().flatten().fold(Int::ONE, |lcm, f| lcm.lcm(f.denominator()));
        let whole = |f: &RationalPoly| f.numerator().scaled(&scale.div_exact(f.denominator()));
        let rows = self.rows.iter().map(|row| row.iter().map(whole).collect()).collect();
        let found = dispgb_matrix::determinant(&self.ring, &rows, context.budget())?;
        Ok(RationalPoly::new(found, scale.pow(rows.len() as u32)).ok_or(Error::DivisionByZero)?)
    }

    /// This matrix plus a multiple of the identity.
    pub(crate) fn shifted(mut self, shift: &RationalPoly) -> Matrix {
        self.rows.iter_mut().enumerate().for_each(|(i, row)| row[i] = &row[i] + shift);
        self
    }

    pub(crate) fn times(&self, other: &Matrix, context: &Context) -> Result<Matrix> {
        Matrix::from_fn(&self.ring, self.rows.len(), |i, j| {
            self.rows[i].iter().zip(&other.rows).try_fold(
                self.ring.zero().into(),
                |sum, (a, row)| {
                    context.budget().check()?;
                    Ok(&sum + &a.times(&row[j])?)
                },
            )
        })
    }
}
