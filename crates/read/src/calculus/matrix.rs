//! Matrices whose entries are runs of tokens. Their arithmetic writes the sums and the products out.

use crate::error::{InputError, Result};
use crate::limits;
use crate::text::function::Function;
use crate::text::token::{Kind, Token};

/// An expression. An empty one is 0.
pub(super) type Entry = Vec<Token>;

#[derive(Clone)]
pub(super) struct Matrix {
    pub rows: Vec<Vec<Entry>>,
    /// Whether it is a plain list, which serves as a column or as a row.
    pub is_list: bool,
}

impl Matrix {
    pub fn new(rows: Vec<Vec<Entry>>) -> Matrix {
        Matrix { rows, is_list: false }
    }

    pub fn scalar(entry: Entry) -> Matrix {
        Matrix::new(vec![vec![entry]])
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.rows[0].len())
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.rows.iter().flatten()
    }

    pub fn transposed(&self) -> Matrix {
        let column = |j: usize| self.rows.iter().map(|row| row[j].clone()).collect();
        Matrix::new((0..self.shape().1).map(column).collect())
    }

    fn size(&self) -> String {
        format!("{} by {}", self.shape().0, self.shape().1)
    }

    fn order(&self) -> Result<usize> {
        let error = || {
            InputError::new(format!("this needs a square matrix, and has one of {}", self.size()))
        };
        (self.shape().0 == self.shape().1).then_some(self.rows.len()).ok_or_else(error)
    }
}

/// Writes expressions, within a limit on their tokens.
pub(super) struct Writer {
    /// The tokens of 0 and 1.
    pub digits: [Token; 2],
    /// Where new tokens are placed.
    pub at: Token,
    pub room: usize,
}

impl Writer {
    pub fn charge(&mut self, tokens: usize) -> Result<()> {
        self.room = self.room.checked_sub(tokens + 1).ok_or_else(|| {
            let cause = format!(
                "writing these matrices out passes the limit of {} tokens",
                limits::STEPS / 8
            );
            InputError::new(cause).with_help("expand it in SymPy, or give `rank` the matrix")
        })?;
        Ok(())
    }

    pub fn bracketed(&self, inner: &[Token]) -> Entry {
        let inner = if inner.is_empty() { &self.digits[..1] } else { inner };
        let open = self.at.before(Kind::Open(inner.len() as u32 + 1));
        [&[open], inner, &[self.at.before(Kind::Close)]].concat()
    }

    /// `a + b`, or with another sign.
    fn joined(&mut self, a: &[Token], sign: Kind, b: &[Token]) -> Result<Entry> {
        self.charge(b.len() + if sign == Kind::Times { a.len() } else { 0 })?;
        let sign = self.at.before(sign);
        Ok(match sign.kind {
            Kind::Times if a.is_empty() || b.is_empty() => Entry::new(),
            Kind::Times => [self.bracketed(a), vec![sign], self.bracketed(b)].concat(),
            _ if b.is_empty() => a.to_vec(),
            _ => [a, &[sign], &self.bracketed(b)].concat(),
        })
    }

    pub fn identity(&mut self, size: usize) -> Result<Matrix> {
        self.charge(size.saturating_mul(size).min(usize::MAX - 1))?;
        let row =
            |i| (0..size).map(|j| Vec::from_iter((i == j).then_some(self.digits[1]))).collect();
        Ok(Matrix::new((0..size).map(row).collect()))
    }

    pub fn map(
        &mut self,
        matrix: &Matrix,
        mut image: impl FnMut(&mut Writer, &Entry) -> Result<Entry>,
    ) -> Result<Matrix> {
        let rows = matrix.rows.iter().map(|row| row.iter().map(|own| image(self, own)).collect());
        Ok(Matrix { rows: rows.collect::<Result<_>>()?, is_list: matrix.is_list })
    }

    pub fn sum(&mut self, a: &Matrix, sign: Kind, b: &Matrix) -> Result<Matrix> {
        let is_row = |own: &Matrix| own.shape().0 == 1;
        let fits = a.shape() == b.shape()
            || (a.entries().count() == b.entries().count()
                && ((a.is_list && is_row(b)) || (b.is_list && is_row(a))));
        if !fits {
            let error = InputError::new(format!(
                "matrices of {} and of {} cannot be added",
                a.size(),
                b.size()
            ));
            return Err(error.with_help("a multiple of the identity is written as in `x*eye(3)`"));
        }
        let mut others = b.entries();
        self.map(a, |own, entry| own.joined(entry, sign, others.next().expect("they are as many")))
    }

    pub fn product(&mut self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        if a.shape() == (1, 1) || b.shape() == (1, 1) {
            let (scale, other) = if a.shape() == (1, 1) { (a, b) } else { (b, a) };
            return self.map(other, |own, entry| own.joined(&scale.rows[0][0], Kind::Times, entry));
        } else if a.is_list && b.shape().0 > 1 && !b.is_list {
            return self.product(&a.transposed(), b);
        } else if a.shape().1 != b.shape().0 {
            let error = InputError::new(format!(
                "a matrix of {} cannot multiply one of {}",
                a.size(),
                b.size()
            ));
            return Err(error.with_help("a plain list is a column, and `transpose(v)` is a row"));
        }
        let mut rows = vec![vec![Entry::new(); b.shape().1]; a.shape().0];
        for (row, own) in rows.iter_mut().zip(&a.rows) {
            for (left, others) in own.iter().zip(&b.rows) {
                for (entry, right) in row.iter_mut().zip(others) {
                    let term = self.joined(left, Kind::Times, right)?;
                    *entry = self.joined(entry, Kind::Plus, &term)?;
                }
            }
        }
        Ok(Matrix::new(rows))
    }

    pub fn power(&mut self, matrix: &Matrix, exponent: usize) -> Result<Matrix> {
        let identity = self.identity(matrix.order()?)?;
        (0..exponent).try_fold(identity, |own, _| self.product(&own, matrix))
    }

    pub fn trace(&mut self, matrix: &Matrix) -> Result<Entry> {
        (0..matrix.order()?)
            .try_fold(Entry::new(), |sum, i| self.joined(&sum, Kind::Plus, &matrix.rows[i][i]))
    }

    pub fn determinant(&mut self, matrix: &Matrix) -> Result<Entry> {
        self.minor(&matrix.rows, &Vec::from_iter(0..matrix.order()?))
    }

    /// By the cofactors of the first row.
    fn minor(&mut self, rows: &[Vec<Entry>], columns: &[usize]) -> Result<Entry> {
        let [first, rest @ ..] = rows else { return Ok(vec![self.digits[1]]) };
        self.charge(columns.len())?;
        let mut sum = Entry::new();
        for (place, &column) in columns.iter().enumerate().filter(|own| !first[*own.1].is_empty()) {
            let cofactor =
                self.minor(rest, &[&columns[..place], &columns[place + 1..]].concat())?;
            let term = self.joined(&first[column], Kind::Times, &cofactor)?;
            sum =
                self.joined(&sum, if place % 2 == 0 { Kind::Plus } else { Kind::Minus }, &term)?;
        }
        Ok(sum)
    }

    pub fn derivative(&mut self, entry: &[Token], name: &[Token]) -> Result<Entry> {
        self.charge(entry.len() + name.len())?;
        let arguments = [&self.bracketed(entry), &[self.at.before(Kind::Comma)][..], name].concat();
        Ok([
            vec![Token { kind: Kind::Call(Function::Derivative), ..self.at }],
            self.bracketed(&arguments),
        ]
        .concat())
    }

    pub fn jacobian(&mut self, functions: &Matrix, names: &Matrix) -> Result<Matrix> {
        let rows = functions
            .entries()
            .map(|f| names.entries().map(|name| self.derivative(f, name)).collect());
        Ok(Matrix::new(rows.collect::<Result<_>>()?))
    }

    /// The entry of a matrix that has one, or else the list of its entries.
    pub fn tokens(&mut self, matrix: &Matrix) -> Result<Entry> {
        let mut all = Entry::new();
        for entry in matrix.entries() {
            self.charge(entry.len())?;
            all.extend((!all.is_empty()).then(|| self.at.before(Kind::Comma)));
            all.extend_from_slice(if entry.is_empty() { &self.digits[..1] } else { entry });
        }
        Ok(self.bracketed(&all))
    }
}
