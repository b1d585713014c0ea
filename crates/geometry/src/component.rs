//! The irreducible families of configurations in a set, and their images among the free points.

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{Block, Order, ParametricRing, Poly, Ring};
use dispgb_spec::Piece;

use crate::cell::{Cell, is_within};

/// The points of `base` that lie off all the holes of at least one entry of `tests`.
///
/// The tests are the conclusions. They are large once a figure's equations are substituted in them,
/// so they are looked at only on the few families that remain in the end.
#[derive(Clone, Debug)]
pub(crate) struct Set {
    pub base: Piece,
    pub tests: Vec<Vec<Vec<Poly>>>,
}

/// An irreducible family of configurations, a dense part of which lies in a set.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    cell: Cell,
    /// The equations that no step solved.
    prime: Ideal,
    free: usize,
}

/// A search for families that together are dense in some sets, above one variety of the free points.
pub(crate) struct Search<'a> {
    ring: Ring,
    /// The number of coordinates of free points. They come first in the ring.
    free: usize,
    waiting: Vec<(Cell, &'a Set)>,
    found: Vec<Family>,
    /// Whether to pass over cells that plainly constrain the free points.
    is_generic: bool,
}

impl<'a> Search<'a> {
    /// Searches above the variety of the prime ideal `over`.
    pub fn new(sets: &'a [Set], over: &Ideal, free: usize, context: &Context) -> Result<Self> {
        let mut waiting = Vec::new();
        for set in sets.iter().rev() {
            let mut piece = set.base.clone();
            let slack = piece.zero.len() + codimension(over);
            piece.zero.extend_from_slice(over.generators());
            waiting.extend(Cell::new(&piece, slack, context)?.map(|cell| (cell, set)));
        }
        Ok(Search {
            ring: over.ring().clone(),
            free,
            waiting,
            found: Vec::new(),
            is_generic: false,
        })
    }

    /// A family with members for almost all positions of the free points, if there is one.
    pub fn dominant(mut self, context: &Context) -> Result<Option<Family>> {
        self.is_generic = true;
        while let Some(family) = self.next(context)? {
            if family.image(context)?.is_zero() {
                return Ok(Some(family));
            }
        }
        Ok(None)
    }

    pub fn next(&mut self, context: &Context) -> Result<Option<Family>> {
        while self.found.is_empty()
            && let Some((cell, set)) = self.waiting.pop()
        {
            context.budget().check()?;
            if self.is_generic && cell.constrains(self.free) {
                continue;
            }
            match cell.split(self.free, context)? {
                Some(parts) => self.waiting.extend(parts.into_iter().map(|part| (part, set))),
                None => self.finish(cell, set, context)?,
            }
        }
        Ok(self.found.pop())
    }

    /// Decomposes a cell whose equations are irreducible and not linear.
    fn finish(&mut self, cell: Cell, set: &Set, context: &Context) -> Result<()> {
        let equations = Ideal::new(&self.ring, cell.zero.iter().flatten().cloned(), context)?;
        for prime in equations.minimal_primes(context)?.iter().rev() {
            let family =
                Family { cell: cell.clone(), prime: prime.ideal().clone(), free: self.free };
            if codimension(prime) <= cell.slack && family.meets_cell(context)? {
                self.found.extend(family.passing(&set.tests, context)?);
            }
        }
        Ok(())
    }
}

fn codimension(ideal: &Ideal) -> usize {
    ideal.ring().variables() - ideal.dimension().unwrap_or(0)
}

impl Family {
    /// The lists of polynomials that do not all vanish on the cell.
    fn holes(&self) -> impl Iterator<Item = &[Poly]> {
        self.cell.nonzero.chunks(1).chain(self.cell.holes.iter().map(Vec::as_slice))
    }

    fn meets_cell(&self, context: &Context) -> Result<bool> {
        for hole in self.holes() {
            if self.prime.basis().contains_all(hole, context.budget())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The family less the holes of the first test that it passes.
    fn passing(mut self, tests: &[Vec<Vec<Poly>>], context: &Context) -> Result<Option<Family>> {
        'tests: for test in tests {
            let mut holes = Vec::new();
            for hole in test {
                match self.witnesses(hole, context)? {
                    witnesses if witnesses.is_empty() => continue 'tests,
                    witnesses => holes.push(witnesses),
                }
            }
            self.cell.holes.extend(holes);
            return Ok(Some(self));
        }
        Ok(None)
    }

    /// Whether some polynomials in all the coordinates vanish on the family.
    pub fn satisfies(&self, polys: &[Poly], context: &Context) -> Result<bool> {
        Ok(self.witnesses(polys, context)?.is_empty())
    }

    /// The first few of some polynomials that do not vanish on the family, in its variables.
    fn witnesses(&self, polys: &[Poly], context: &Context) -> Result<Vec<Poly>> {
        const ENOUGH: usize = 2;
        let mut witnesses = Vec::new();
        for batch in polys.chunks(4 * ENOUGH) {
            let images = context.budget().map(batch, |f| {
                let mut steps = self.cell.steps.iter();
                let image = steps.try_fold(f.clone(), |f, step| {
                    context.budget().check()?;
                    step.apply(&f)
                })?;
                self.prime.normal_form(&image, context)
            })?;
            witnesses.extend(images.into_iter().filter(|f| !f.is_zero()).take(ENOUGH));
            if !witnesses.is_empty() {
                break;
            }
        }
        Ok(witnesses)
    }

    /// The prime ideal of the positions of the free points.
    pub fn image(&self, context: &Context) -> Result<Ideal> {
        let ring = self.prime.ring();
        let bound: Vec<usize> = (self.free..ring.variables()).collect();
        let mut image = self.prime.eliminate(&bound, context)?;
        for step in self.cell.steps.iter().rev().filter(|step| step.variable < self.free) {
            let solved = &ring.variable(step.variable).times(&step.denominator)? - &step.numerator;
            image = image.extend([solved], context)?.saturate(&step.denominator, context)?;
        }
        Ok(image)
    }

    /// Lists of polynomials in the free points. The family has a member above each point of the
    /// variety of [`Family::image`] where no list vanishes entirely, and no list vanishes on all of it.
    pub fn gaps(&self, context: &Context) -> Result<Vec<Vec<Poly>>> {
        let solved = self.cell.steps.iter().filter(|step| step.variable < self.free);
        let mut gaps: Vec<Vec<Poly>> = solved.map(|step| vec![step.denominator.clone()]).collect();
        let fibres = Fibres::new(self.prime.ring(), self.free);
        let mut curved = self.prime.generators().to_vec();
        curved.retain(|g| !is_within(g, self.free));
        let is_curved = |v: &usize| *v >= self.free && curved.iter().any(|g| g.degree_in(*v) > 0);
        let flat: Vec<usize> =
            (self.free..self.prime.ring().variables()).filter(|v| !is_curved(v)).collect();
        let mut units = Vec::new();
        for hole in self.holes() {
            // Where one coefficient in the unconstrained variables is not zero, these can be chosen.
            let mut coefficients = Vec::new();
            for coefficient in hole.iter().flat_map(|f| coefficients_in(f, &flat)) {
                coefficients.push(self.prime.normal_form(&coefficient, context)?);
            }
            coefficients.retain(|f| !f.is_zero());
            if coefficients.iter().any(|f| is_within(f, self.free)) {
                coefficients.retain(|f| is_within(f, self.free));
                gaps.push(coefficients);
            } else {
                units.extend(coefficients.into_iter().min_by_key(Poly::len));
            }
        }
        if !curved.is_empty() {
            gaps.extend(fibres.gaps(&self.prime, &units, context)?);
        }
        Ok(gaps)
    }
}

/// The non-zero coefficients of `f` as a polynomial in some variables.
fn coefficients_in(f: &Poly, variables: &[usize]) -> Vec<Poly> {
    variables.iter().filter(|&&v| f.degree_in(v) > 0).fold(vec![f.clone()], |polys, &v| {
        polys.iter().flat_map(|f| f.coefficients_in(v)).filter(|f| !f.is_zero()).collect()
    })
}

/// The coordinates of the free points as parameters, and the others with one more as unknowns.
struct Fibres {
    plane: Ring,
    ring: ParametricRing,
}

impl Fibres {
    fn new(plane: &Ring, free: usize) -> Fibres {
        let graded = |count: usize| plane.reordered(vec![Block::new(0..count, Order::Grevlex)]);
        let ring = ParametricRing::new(&graded(plane.variables() - free + 1), &graded(free));
        Fibres { plane: plane.clone(), ring }
    }

    /// Off these, the variety of `prime` has a point where none of `units` vanishes: a Gröbner basis
    /// stays one where each leading power product keeps a coefficient (Kalkbrener 1997).
    fn gaps(&self, prime: &Ideal, units: &[Poly], context: &Context) -> Result<Vec<Vec<Poly>>> {
        let (full, free) = (self.ring.full(), self.ring.parameters().variables());
        let unknowns = self.ring.unknowns().variables();
        let moved = |f: &Poly| {
            Ok(f.rename(full, |v| Some(if v < free { v + unknowns } else { v - free + 1 }))?)
        };
        let mut generators: Vec<Poly> =
            prime.generators().iter().map(moved).collect::<Result<_>>()?;
        let product = prime.normal_form(&Poly::product(&self.plane, units)?, context)?;
        generators.push(&moved(&product)?.times(&full.variable(0))? - &full.one());
        let ideal = Ideal::new(full, generators, context)?;
        let mut basis = ideal.generators().to_vec();
        basis.retain(|g| self.ring.to_parameters(g).is_none());
        let mut gaps = Vec::new();
        let mut heads: Vec<Vec<u32>> = Vec::new();
        for group in basis.chunk_by(|f, g| self.ring.lpp(f) == self.ring.lpp(g)) {
            let head = self.ring.lpp(&group[0]);
            if !heads.iter().any(|earlier| dispgb_poly::divides(earlier, &head)) {
                let coefficients =
                    group.iter().map(|g| Ok(self.ring.lc(g).to_ring(&self.plane)?));
                gaps.push(coefficients.collect::<Result<_>>()?);
                heads.push(head);
            }
        }
        Ok(gaps)
    }
}
