//! What each spare variable stands for.

use dispgb_arith::{Int, Rational};
use dispgb_poly::Poly;

use crate::error::{InputError, Result};
use crate::text::token::Span;

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Derived {
    /// Of the angle that is this written name.
    Sine(usize),
    Cosine(usize),
    /// The sine or else the cosine of a number: radians, and multiples of π.
    Constant([Rational; 2], bool),
    Imaginary,
    /// The positive root of a whole number, with its index.
    Number(Int, u32),
    /// A root of a numerator over a denominator.
    Root(Poly, Poly, u32),
}

#[derive(Default)]
pub(crate) struct Spare {
    /// The number of written names, which the spare variables follow.
    pub written: usize,
    pub room: usize,
    /// The meaning of each spare variable in use, and where it first arose.
    pub entries: Vec<(Derived, Span)>,
    /// Coprime numbers that are no powers, each with the index of the root that is taken of it.
    pub bases: Vec<(Int, u32)>,
    /// Whether the bases changed after they were used, so that evaluation must start again.
    pub is_stale: bool,
    pub is_full: bool,
    /// The written names that are π and the imaginary unit.
    pub pi: Option<usize>,
    pub imaginary: Option<usize>,
    /// Whether π has been part of an angle.
    pub has_turned: bool,
    /// The roots that were taken since the last comparison, even if they then cancelled.
    pub taken: Vec<usize>,
    /// The roots that are absolute values.
    pub absolute: Vec<usize>,
    /// The place of what is being evaluated.
    pub place: Span,
}

impl Spare {
    /// The variable with some meaning.
    pub fn variable(&mut self, meaning: Derived) -> Result<usize> {
        if let Some(known) = self.entries.iter().position(|(own, _)| *own == meaning) {
            return Ok(self.written + known);
        }
        if self.entries.len() == self.room {
            self.is_full = true;
            return Err(InputError::new("no new sine, cosine or root can be taken here")
                .with_help("use the names that the problem has"));
        }
        self.entries.push((meaning, self.place));
        Ok(self.written + self.entries.len() - 1)
    }

    pub fn meaning(&self, variable: usize) -> Option<&Derived> {
        Some(&self.entries.get(variable.checked_sub(self.written)?)?.0)
    }
}
