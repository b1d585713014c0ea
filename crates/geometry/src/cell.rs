//! Splitting a set of configurations by factors and by linear equations (Wang 1993).
//!
//! An equation `c·v + r` either determines v, where c ≠ 0, or becomes `c = r = 0`. Nearly all of a
//! figure is solved this way. Only the generic points of the set's components are followed, and by
//! Krull's theorem these have a codimension of at most the number of equations. That bound ends
//! most degenerate branches early.

use std::sync::Arc;

use dispgb_ideal::{Context, Result};
use dispgb_poly::Poly;
use dispgb_spec::Piece;

/// One solved equation: `variable = numerator / denominator`.
#[derive(Debug)]
pub(crate) struct Step {
    pub variable: usize,
    pub numerator: Poly,
    pub denominator: Poly,
    /// Irreducible polynomials that do not vanish after the step.
    units: Vec<Poly>,
}

impl Step {
    /// A polynomial without the variable that vanishes at the same points of the cell as `f`.
    pub fn apply(&self, f: &Poly) -> Result<Poly> {
        if f.degree_in(self.variable) == 0 {
            return Ok(f.clone());
        }
        let image = f.substitute_fraction(self.variable, &self.numerator, &self.denominator)?;
        Ok(without_factors(image.primitive(), &self.units))
    }
}

fn without_factors(mut f: Poly, factors: &[Poly]) -> Poly {
    for factor in factors {
        while !f.is_constant()
            && let Some(quotient) = f.div_exact(factor)
        {
            f = quotient;
        }
    }
    f
}

/// A locally closed set, in the variables that no step has solved for.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    /// Equations, each as its irreducible factors.
    pub zero: Vec<Vec<Poly>>,
    /// Irreducible polynomials that do not vanish.
    pub nonzero: Vec<Poly>,
    /// Lists of polynomials that do not all vanish.
    pub holes: Vec<Vec<Poly>>,
    pub steps: Vec<Arc<Step>>,
    /// The greatest codimension that a point of interest can have.
    pub slack: usize,
}

/// A way to solve an equation.
struct Pivot {
    equation: usize,
    variable: usize,
    /// Whether the coefficient is known not to vanish.
    is_safe: bool,
    /// An estimate of the work that the substitution makes.
    cost: usize,
}

impl Cell {
    /// The cell of a piece whose components have a codimension of at most `slack`, or `None` if it is
    /// plainly empty.
    pub fn new(piece: &Piece, slack: usize, context: &Context) -> Result<Option<Cell>> {
        let (nonzero, holes, steps) = Default::default();
        let mut cell = Cell { zero: Vec::new(), nonzero, holes, steps, slack };
        for f in &piece.zero {
            cell.require_zero(std::slice::from_ref(f), context)?;
        }
        for hole in &piece.except {
            if !cell.exclude(hole.clone(), context)? {
                return Ok(None);
            }
        }
        Ok(cell.tidied())
    }

    /// Adds the equation that the product of `factors` vanishes.
    fn require_zero(&mut self, factors: &[Poly], context: &Context) -> Result<()> {
        if !factors.iter().any(Poly::is_zero) {
            let mut irreducible = Vec::new();
            for factor in factors {
                irreducible.extend_from_slice(&context.factors(factor)?);
            }
            irreducible.sort_unstable();
            irreducible.dedup();
            self.zero.push(irreducible);
        }
        Ok(())
    }

    /// Removes the points where all of `hole` vanish. Returns whether any may be left.
    fn exclude(&mut self, mut hole: Vec<Poly>, context: &Context) -> Result<bool> {
        hole.retain(|f| !f.is_zero());
        hole.dedup();
        match &hole[..] {
            [] => return Ok(false),
            [f] => {
                for factor in context.factors(f)?.iter() {
                    if !self.nonzero.contains(factor) {
                        self.nonzero.push(factor.clone());
                    }
                }
            }
            _ if hole.iter().any(Poly::is_unit) => {}
            _ => self.holes.push(hole),
        }
        Ok(true)
    }

    /// Drops what is redundant, or gives `None` if no point of interest is left.
    fn tidied(mut self) -> Option<Cell> {
        let mut equations = std::mem::take(&mut self.zero);
        equations.iter_mut().for_each(|factors| factors.retain(|f| !self.nonzero.contains(f)));
        equations.sort_by_key(Vec::len);
        for factors in equations {
            if !self.zero.iter().any(|known| known.iter().all(|f| factors.contains(f))) {
                self.zero.push(factors);
            }
        }
        self.slack = self.slack.min(self.zero.len());
        if self.slack == 1 {
            // A hypersurface within the cell is a factor of every equation.
            let mut common = self.zero[0].clone();
            common.retain(|f| self.zero.iter().all(|factors| factors.contains(f)));
            self.zero = vec![common];
        }
        let is_possible = self.zero.first().is_none_or(|first| self.slack > 0 && !first.is_empty());
        is_possible.then_some(self)
    }

    /// Whether an equation constrains the first `free` variables alone.
    pub fn constrains(&self, free: usize) -> bool {
        self.zero.iter().any(|factors| factors.iter().all(|f| is_within(f, free)))
    }

    /// Disjoint simpler cells that hold all points of interest, the most general one last; `None` if
    /// no equation factors or is linear. The first `free` variables are solved for only in terms of
    /// each other.
    pub fn split(&self, free: usize, context: &Context) -> Result<Option<Vec<Cell>>> {
        let product = self.zero.iter().position(|factors| factors.len() > 1);
        let parts = match (self.pivot(free), product) {
            (Some(pivot), _) if pivot.is_safe => vec![self.solved(&pivot, context)?],
            (_, Some(equation)) => self.by_factors(equation),
            (Some(pivot), None) => {
                vec![self.unsolved(&pivot, context)?, self.solved(&pivot, context)?]
            }
            (None, None) => return Ok(None),
        };
        Ok(Some(parts.into_iter().flatten().collect()))
    }

    fn by_factors(&self, equation: usize) -> Vec<Option<Cell>> {
        let factors = &self.zero[equation];
        let branch = |(index, factor): (usize, &Poly)| {
            let mut cell = self.clone();
            cell.zero[equation] = vec![factor.clone()];
            cell.nonzero.extend_from_slice(&factors[..index]);
            cell.tidied()
        };
        factors.iter().enumerate().map(branch).collect()
    }

    fn pivot(&self, free: usize) -> Option<Pivot> {
        let mut pivots = Vec::new();
        for (equation, factors) in self.zero.iter().enumerate() {
            let [f] = &factors[..] else { continue };
            let first = if is_within(f, free) { 0 } else { free };
            for variable in f.support().into_iter().filter(|&v| v >= first && f.degree_in(v) == 1) {
                let coefficient = without_factors(f.derivative(variable), &self.nonzero);
                let growth = |g: &Poly| match g.degree_in(variable) {
                    0 => 0,
                    degree => g.len().saturating_mul(f.len().saturating_pow(degree)),
                };
                let others = self.zero.iter().flatten().filter(|&g| g != f);
                let cost = others.map(growth).fold(coefficient.len(), usize::saturating_add);
                pivots.push(Pivot { equation, variable, is_safe: coefficient.is_unit(), cost });
            }
        }
        pivots.into_iter().rev().min_by_key(|pivot| (!pivot.is_safe, pivot.cost))
    }

    /// The other equations, and the pivot's equation as `[r, c]`.
    fn take_apart(&self, pivot: &Pivot) -> (Vec<Vec<Poly>>, Vec<Poly>) {
        let mut others = self.zero.clone();
        let parts = others.remove(pivot.equation)[0].coefficients_in(pivot.variable);
        (others, parts)
    }

    /// The part where the pivot's coefficient vanishes.
    fn unsolved(&self, pivot: &Pivot, context: &Context) -> Result<Option<Cell>> {
        let (zero, parts) = self.take_apart(pivot);
        let mut cell = Cell { zero, ..self.clone() };
        for part in parts {
            cell.require_zero(&[part], context)?;
        }
        Ok(cell.tidied())
    }

    /// The part where it does not, without the pivot's variable.
    fn solved(&self, pivot: &Pivot, context: &Context) -> Result<Option<Cell>> {
        let (others, parts) = self.take_apart(pivot);
        let variable = pivot.variable;
        let (changed, nonzero) =
            self.nonzero.iter().cloned().partition::<Vec<Poly>, _>(|f| f.degree_in(variable) > 0);
        let (zero, holes, steps) = (Vec::new(), Vec::new(), self.steps.clone());
        let mut cell = Cell { zero, nonzero, holes, steps, slack: self.slack - 1 };
        cell.exclude(vec![parts[1].clone()], context)?;
        let (numerator, denominator) = (-&parts[0], parts[1].clone());
        let step = Step { variable, numerator, denominator, units: cell.nonzero.clone() };
        let apply =
            |polys: &[Poly]| polys.iter().map(|f| step.apply(f)).collect::<Result<Vec<_>>>();
        for factors in &others {
            context.budget().check()?;
            cell.require_zero(&apply(factors)?, context)?;
        }
        let Some(mut cell) = cell.tidied() else { return Ok(None) };
        for hole in changed.chunks(1).chain(self.holes.iter().map(Vec::as_slice)) {
            context.budget().check()?;
            if !cell.exclude(apply(hole)?, context)? {
                return Ok(None);
            }
        }
        cell.steps.push(Arc::new(step));
        Ok(cell.tidied())
    }
}

/// Whether only the first `count` variables occur.
pub(crate) fn is_within(f: &Poly, count: usize) -> bool {
    f.support().last().is_none_or(|&last| last < count)
}
