//! A space cut into cylindrical cells, each with a label.

use dispgb_ideal::{Budget, Error, Result};
use dispgb_poly::Poly;
use dispgb_real::{Root, Tower};

/// The truth of a formula for all values of its free variables.
pub struct Truths {
    /// The free variables, in the order of the cells.
    pub variables: Vec<usize>,
    /// The truth on each cell, or `None` outside the assumptions.
    pub cells: Cells<Option<bool>>,
    /// Assumed points with their truth. It holds for all values of the variables that they lack.
    pub(crate) samples: Vec<(Tower, bool)>,
}

/// The place just before or just after a real root of an irreducible polynomial in its last variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Boundary {
    /// The polynomial.
    pub poly: Poly,
    /// How many of its distinct real roots are less.
    pub index: usize,
    /// Whether the root itself lies before the place.
    pub is_after: bool,
    /// If the cells are disjoint, the same root as it is best written over all of the cell.
    pub(crate) section: Option<Section>,
    /// If they are, whether the root is that of the boundary before it.
    pub(crate) is_tied: bool,
}

/// A real root of a polynomial in one variable, as a function of its other variables.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Section {
    /// The polynomial. Its leading coefficient in that variable vanishes nowhere on the cell.
    pub poly: Poly,
    /// The root.
    pub root: Which,
}

impl Section {
    /// Its value over a point of its cell.
    pub fn at(&self, variable: usize, point: &mut Tower, budget: &Budget) -> Result<Root> {
        let mut roots = point.roots(&self.poly, variable, budget)?;
        let is_rising =
            point.sign(&crate::reasoner::leading(&self.poly, variable), budget)?.is_gt();
        let found = match self.root {
            Which::Nth(index) => roots.into_iter().nth(index),
            root if (root == Which::Plus) == is_rising => roots.pop(),
            _ => roots.into_iter().next(),
        };
        found.ok_or_else(|| Error::impossible("a section has no value"))
    }
}

/// The choice of one real root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Which {
    /// So many distinct real roots are less.
    Nth(usize),
    /// Of ax² + bx + c, the root (−b − √(b² − 4ac)) / 2a.
    Minus,
    /// Of ax² + bx + c, the root (−b + √(b² − 4ac)) / 2a.
    Plus,
}

/// The labels over a cell of the earlier variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cells<L> {
    /// One label for all values of the later variables.
    Whole(L),
    /// The line of a variable is cut. The roots exist over all of the cell, and a part holds wherever the
    /// variable is past the boundary before it and not past the one after it.
    Split {
        /// The variable.
        variable: usize,
        /// The boundaries, which ascend at the sample of the cell.
        boundaries: Vec<Boundary>,
        /// One more part than there are boundaries.
        parts: Vec<Cells<L>>,
    },
}

impl<L> Cells<L> {
    /// The cells of a line, where equal neighbours are one.
    pub(crate) fn joined(variable: usize, all: Vec<(Option<Boundary>, Cells<L>)>) -> Cells<L>
    where
        L: PartialEq,
    {
        let (mut boundaries, mut parts) = (Vec::new(), Vec::new());
        for (before, part) in all {
            if parts.last() != Some(&part) {
                boundaries.extend(before);
                parts.push(part);
            }
        }
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Cells::Split { variable, boundaries, parts }
        }
    }

    /// The cells in some first variables, each with a label for what stands over it.
    pub(crate) fn relabelled<M: PartialEq>(
        &self,
        first: &[usize],
        label: &mut impl FnMut(&Cells<L>) -> M,
    ) -> Cells<M> {
        match self {
            Cells::Split { variable, boundaries, parts } if first.contains(variable) => {
                let before = [None].into_iter().chain(boundaries.iter().cloned().map(Some));
                Cells::joined(
                    *variable,
                    before.zip(parts.iter().map(|part| part.relabelled(first, label))).collect(),
                )
            }
            _ => Cells::Whole(label(self)),
        }
    }

    /// The same cells, with some more cells over each in place of its label.
    pub(crate) fn grafted<M: PartialEq>(&self, over: &impl Fn(&L) -> Cells<M>) -> Cells<M> {
        match self {
            Cells::Split { variable, boundaries, parts } => {
                let before = [None].into_iter().chain(boundaries.iter().cloned().map(Some));
                Cells::joined(
                    *variable,
                    before.zip(parts.iter().map(|part| part.grafted(over))).collect(),
                )
            }
            Cells::Whole(label) => over(label),
        }
    }

    /// All boundaries, each with its variable.
    pub fn boundaries(&self) -> Vec<(usize, &Boundary)> {
        let Cells::Split { variable, boundaries, parts } = self else { return Vec::new() };
        let own = boundaries.iter().map(|boundary| (*variable, boundary));
        own.chain(parts.iter().flat_map(Cells::boundaries)).collect()
    }
}
