//! What a picture of one or two parameters shows.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_problem::{Formulation, Inequality};
use dispgb_real::{Decimal, RealAlgebraic, Univariate, exact, real_points};
use dispgb_semialgebraic::{Coordinate, RealPiece};

use super::frame::UNBOUNDED;
use crate::markup::colour;

/// The style of what has no colour.
pub(super) const INK: &str = "style=\"--own:var(--ink)\"";

/// A region with its line in the legend.
pub(crate) struct Label<'a> {
    pub text: String,
    /// A number from 1, or none for grey. Equal labels should have equal colours in all pictures.
    pub colour: Option<usize>,
    pub pieces: &'a [RealPiece],
    /// A point to mark with a ring.
    pub example: Option<&'a [Coordinate]>,
}

/// Curves in a plane or points on a line that are drawn in ink, over the regions.
pub(crate) struct Landmark<'a> {
    pub text: &'static str,
    /// Which of three shapes and dashes it has.
    pub shape: usize,
    pub pieces: &'a [RealPiece],
}

/// The point of one curve over a value of the parameter.
#[derive(Clone, Debug)]
pub(crate) struct Dot {
    /// One for each of [`Curves::names`].
    pub values: Vec<f64>,
    /// A curve is solid where this is 0, and else dashed. Landmarks are shown where it changes.
    pub unstable: usize,
}

/// Gives the dots over a point in the region with some index. None are given where that fails.
pub(crate) type Sampler<'a> = dyn Fn(usize, &Rational, &Context) -> Result<Vec<Dot>> + Sync + 'a;

/// Curves over a line, which are equally many and continuous over each interval of a region.
pub(crate) struct Curves<'a> {
    /// The quantities, each of which can have a panel.
    pub names: Vec<String>,
    /// The legend of a solid curve, and of a dashed one if there are such.
    pub legend: (&'static str, Option<&'static str>),
    /// About how many points of the window are worth their time.
    pub steps: usize,
    pub sampler: Box<Sampler<'a>>,
}

/// Disjoint labelled regions of a line or a plane.
pub(crate) struct Regions<'a> {
    /// The ring of the pieces, with one or two variables.
    pub ring: &'a Ring,
    pub labels: Vec<Label<'a>>,
    /// What is undecided.
    pub open: &'a [RealPiece],
    pub landmarks: Vec<Landmark<'a>>,
    /// The bounds of each parameter, past which the window does not reach far.
    pub bounds: [[f64; 2]; 2],
    /// In a plane, polynomials off whose zeros nothing changes. By default they are those of the pieces.
    pub walls: Option<Vec<Poly>>,
    /// In a plane, single points with the indices of their labels. By default they are those of the pieces.
    pub points: Option<Vec<(usize, [f64; 2])>>,
    /// On a line, what is drawn above it.
    pub curves: Option<Curves<'a>>,
}

impl<'a> Curves<'a> {
    /// One curve: over the region with each index, the real root of a polynomial that has so many distinct
    /// ones below it. A polynomial has two variables, of which the root is in the one with the index `value`.
    #[allow(dead_code, reason = "for the pictures of optima")]
    pub fn of_roots(name: &str, value: usize, roots: Vec<Option<(Poly, usize)>>) -> Curves<'a> {
        let sampler = move |label: usize, point: &Rational, context: &Context| {
            let Some((f, below)) = &roots[label] else { return Ok(Vec::new()) };
            let line = f.specialize(&[(1 - value, point.clone())]).into_numerator();
            let all = RealAlgebraic::roots(&Univariate::from_poly(&line, value), context.budget())?;
            let dot = |mut root: RealAlgebraic| {
                Ok(Dot { values: vec![root.decimal(10, context.budget())?.to_f64()], unstable: 0 })
            };
            all.into_iter().nth(*below).map(dot).into_iter().collect()
        };
        let (names, sampler) = (vec![name.to_owned()], Box::new(sampler));
        Curves { names, legend: ("the value", None), steps: 240, sampler }
    }
}

impl<'a> Regions<'a> {
    /// Regions with nothing else to show.
    pub fn new(ring: &'a Ring, labels: Vec<Label<'a>>) -> Regions<'a> {
        let (open, landmarks, walls, points, curves) = Default::default();
        Regions { ring, labels, open, landmarks, bounds: [UNBOUNDED; 2], walls, points, curves }
    }

    /// Takes the bounds that the assumptions of a problem plainly put on its parameters.
    pub fn within(self, problem: &Formulation) -> Regions<'a> {
        let axis = |variable| {
            let all = problem.assumed_inequalities().iter().map(|own| bounds(own, variable));
            all.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or(UNBOUNDED)
        };
        Regions { bounds: [0, 1].map(axis), ..self }
    }

    /// Each piece with the index of its label, or none if it is undecided.
    pub(super) fn pieces(&self) -> impl Iterator<Item = (Option<usize>, &'a RealPiece)> {
        let labels = self.labels.iter().enumerate();
        let decided =
            labels.flat_map(|(k, own)| own.pieces.iter().map(move |piece| (Some(k), piece)));
        decided.chain(self.open.iter().map(|piece| (None, piece)))
    }

    pub(super) fn style(&self, label: Option<usize>) -> String {
        label.map_or(INK.to_owned(), |index| colour(self.labels[index].colour))
    }

    pub(super) fn words(&self, label: Option<usize>) -> &str {
        label.map_or("left open", |index| &self.labels[index].text)
    }

    /// The example of each label that has one.
    pub(super) fn examples(&self) -> impl Iterator<Item = (usize, Vec<f64>)> {
        let float = |x: &Coordinate| match x {
            Coordinate::Exact(x) => x.to_f64(),
            Coordinate::Near(x) => Decimal::to_f64(x),
        };
        let labels = self.labels.iter().enumerate();
        labels.filter_map(move |(k, own)| Some((k, own.example?.iter().map(float).collect())))
    }

    /// The irreducible curves of a plane across which, or on which, something may change.
    pub(super) fn irreducible_walls(&self, context: &Context) -> Result<Vec<Poly>> {
        let mut all = self.walls.clone().unwrap_or_default();
        for (_, own) in self.pieces().filter(|_| self.walls.is_none()) {
            let single = std::iter::once(&own.piece.zero).chain(&own.piece.except);
            let single = single.filter(|polys| polys.len() == 1).flatten();
            let signs = own.positive.iter().chain(own.roots_below.iter().map(|below| &below.0));
            all.extend(single.chain(signs.filter(|_| own.piece.zero.len() < 2)).cloned());
        }
        let mut factors = Vec::new();
        for f in &all {
            factors.extend_from_slice(&context.factors(f)?);
        }
        factors.sort_unstable();
        factors.dedup();
        Ok(factors)
    }

    /// The single points of a plane, nearly.
    pub(super) fn single_points(&self, context: &Context) -> Result<Vec<(usize, [f64; 2])>> {
        let mut all = self.points.clone().unwrap_or_default();
        for (label, own) in self.pieces().filter(|_| self.points.is_none()) {
            let Some(label) = label.filter(|_| own.piece.zero.len() > 1) else { continue };
            for point in
                real_points(&Ideal::new(self.ring, own.piece.zero.clone(), context)?, context)?
            {
                let value = |f: &Poly| f.evaluate(&point.map(exact)).to_f64();
                let is_outside = |hole: &Vec<Poly>| hole.iter().any(|f| value(f).abs() > 1e-9);
                if own.positive.iter().all(|f| value(f) > 1e-9)
                    && own.piece.except.iter().all(is_outside)
                    && own.roots_below.is_empty()
                {
                    all.push((label, point));
                }
            }
        }
        Ok(all)
    }
}

fn bounds(signs: &[Inequality], variable: usize) -> [f64; 2] {
    let mut bounds = UNBOUNDED;
    let polys = signs.iter().map(|sign| &sign.poly);
    for f in polys.filter(|f| f.degree() == 1 && f.support() == [variable]) {
        let (slope, constant) = (f.coefficients()[0].clone(), f.coefficients().get(1).cloned());
        let value = Rational::new(-&constant.unwrap_or_default(), slope.clone());
        let value = value.map_or(0.0, |x| x.to_f64());
        match slope.is_negative() {
            true => bounds[1] = bounds[1].min(value),
            false => bounds[0] = bounds[0].max(value),
        }
    }
    bounds
}
