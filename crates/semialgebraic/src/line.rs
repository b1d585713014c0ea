//! Sets on a line, as intervals.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use dispgb_arith::Rational;
use dispgb_formula::Formula;
use dispgb_ideal::{Budget, Context, Error, Result};
use dispgb_poly::Poly;
use dispgb_real::{RealAlgebraic, Sample, Univariate};

use crate::{Boundary, Cells, RealPiece, Reasoner};

/// A real root of an irreducible polynomial.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct End {
    /// The polynomial.
    pub poly: Poly,
    /// How many of its real roots are less.
    pub index: usize,
    /// The root.
    pub number: RealAlgebraic,
}

/// The lower and the upper end of an interval, unless it is infinite, and whether it belongs to it.
pub type Ends = [Option<(End, bool)>; 2];

impl End {
    /// The root of an irreducible polynomial that has `index` others below it, and is this number.
    pub fn new(poly: Poly, index: usize, number: RealAlgebraic) -> End {
        End { poly, index, number }
    }

    /// Whether another end is the same number.
    pub fn is_same(&self, other: &End) -> bool {
        (&self.poly, self.index) == (&other.poly, other.index)
    }

    /// A rational number past the first `passed` of some ascending ends, and before the others.
    pub(crate) fn gap(ends: &[End], passed: usize) -> Rational {
        let [below, above] =
            [ends[..passed].last(), ends.get(passed)].map(|end| Some(&end?.number));
        RealAlgebraic::between(below, above)
    }
}

/// The real roots of irreducible polynomials in one variable, ascending.
pub(crate) fn ends(polys: BTreeSet<Poly>, variable: usize, budget: &Budget) -> Result<Vec<End>> {
    let mut ends = Vec::new();
    for poly in polys {
        let roots = RealAlgebraic::simple_roots(&Univariate::from_poly(&poly, variable), budget)?;
        ends.extend(roots.into_iter().enumerate().map(|(index, x)| (x, (poly.clone(), index))));
    }
    RealAlgebraic::sort_distinct(&mut ends, budget)?;
    Ok(ends.into_iter().map(|(number, (poly, index))| End { poly, index, number }).collect())
}

fn holds_at(piece: &RealPiece, end: &End, context: &Context) -> Result<bool> {
    let (mut sample, budget) = (Sample::new([end.number.clone()]), context.budget());
    let vanishes = |f: &Poly| f.is_zero() || f.div_exact(&end.poly).is_some();
    let mut holds = piece.piece.zero.iter().all(vanishes)
        && !piece.piece.except.iter().any(|hole| hole.iter().all(vanishes));
    for f in &piece.positive {
        holds = holds && !vanishes(f) && sample.sign(f, budget)? == Ordering::Greater;
    }
    for (f, _, count) in &piece.roots_below {
        holds = holds
            && sample.roots_below(&Univariate::from_poly(f, 0), 0, vanishes(f), budget)? == *count;
    }
    Ok(holds)
}

/// The longest intervals of one label that some pieces of a line make up, ascending. They may be points.
pub fn stretches<L: Copy + Eq>(
    pieces: &[(L, &RealPiece)],
    context: &Context,
) -> Result<Vec<(L, Ends)>> {
    let (mut polys, budget) = (BTreeSet::new(), context.budget());
    for (_, RealPiece { piece, positive, roots_below }) in pieces {
        let all = piece.zero.iter().chain(piece.except.iter().flatten()).chain(positive);
        for f in all.chain(roots_below.iter().map(|below| &below.0)) {
            polys.extend(context.factors(f)?.iter().cloned());
        }
    }
    let ends = ends(polys, 0, budget)?;

    let (mut stretches, mut last) = (Vec::<(L, Ends)>::new(), None);
    for step in 0..=2 * ends.len() {
        let is_end = step % 2 == 1;
        let around = [step.checked_sub(1).map(|s| &ends[s / 2]), ends.get(step / 2)];
        let point: Vec<Rational> = Vec::from_iter((!is_end).then(|| End::gap(&ends, step / 2)));
        let mut owner = None;
        for (label, piece) in pieces {
            if if is_end {
                holds_at(piece, &ends[step / 2], context)?
            } else {
                piece.contains(&point, budget)?
            } {
                owner = Some(*label);
                break;
            }
        }
        let [low, high] = around.map(|end| end.map(|end| (end.clone(), is_end)));
        match (owner, stretches.last_mut()) {
            (None, _) => {}
            (Some(_), Some(stretch)) if last == owner => stretch.1[1] = high,
            (Some(label), _) => stretches.push((label, [low, high])),
        }
        last = owner;
    }
    Ok(stretches)
}

impl Reasoner {
    /// The longest intervals whose assumed values all meet a formula in one variable, ascending. They may be
    /// points. One is unbounded where only values that are not assumed lie beyond it.
    pub fn intervals(
        &self,
        formula: &Formula,
        assumed: &Formula,
        variable: usize,
    ) -> Result<Vec<Ends>> {
        let (boundaries, parts) = match self.decompose(formula, assumed, None)?.cells {
            Cells::Split { boundaries, parts, .. } => (boundaries, parts),
            whole => (Vec::new(), vec![whole]),
        };
        let end = |place: Option<usize>, is_upper: bool| {
            let Some(Boundary { poly, index, is_after, .. }) =
                place.and_then(|k| boundaries.get(k)).cloned()
            else {
                return Ok(None);
            };
            let number = RealAlgebraic::simple_roots(
                &Univariate::from_poly(&poly, variable),
                self.budget(),
            )?
            .swap_remove(index);
            Ok::<_, Error>(Some((End { poly, index, number }, is_after == is_upper)))
        };
        let assumed = Vec::from_iter((0..parts.len()).filter(|&k| parts[k] != Cells::Whole(None)));
        let runs =
            assumed.chunk_by(|&j, &k| parts[j] == parts[k]).map(|run| [run[0], run[run.len() - 1]]);
        let ends = |[first, last]: [usize; 2]| {
            let upper = Some(last).filter(|last| Some(last) != assumed.last());
            Ok([end((first != assumed[0]).then(|| first - 1), false)?, end(upper, true)?])
        };
        runs.filter(|run| parts[run[0]] == Cells::Whole(Some(true))).map(ends).collect()
    }
}
