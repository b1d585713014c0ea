//! Over which points a system has no solution, finitely many, or infinitely many.
//!
//! Take the basis of I + P in the product order, for a prime P of the parameters. Where each unknown has
//! an element that leads with a power of it and keeps its leading coefficient, the projection is finite,
//! and so closed: if it reaches a dense part of V(P), it reaches all of that. So the points where
//! solutions only meet, which a Gröbner cover must find, are never visited.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use dispgb_generic::Exception;
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing, Poly, divides};
use dispgb_runtime::lock;
use dispgb_spec::System;
use dispgb_walk::{Label, steps};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Size {
    Empty,
    Finite,
    Infinite,
}

impl Label for Size {
    fn code(self) -> i64 {
        self as i64
    }

    fn decode(code: i64) -> Option<Size> {
        [Size::Empty, Size::Finite, Size::Infinite].into_iter().find(|size| size.code() == code)
    }
}

/// The solutions over an irreducible variety.
pub(crate) struct Fibre {
    /// I + P.
    pub ideal: Ideal,
    /// Their size at each point outside the children.
    pub size: Size,
    pub children: Vec<PrimeIdeal>,
}

/// One system, under grevlex on its unknowns and on its parameters.
pub(crate) struct Fibres {
    /// The ring, with one more unknown if there are inequations.
    pub ring: ParametricRing,
    pub equations: Vec<Poly>,
    pub ideal: Ideal,
    known: Mutex<FxHashMap<PrimeIdeal, Arc<Fibre>>>,
}

pub(crate) fn graded(ring: &ParametricRing) -> ParametricRing {
    let [unknowns, parameters] =
        [ring.unknowns(), ring.parameters()].map(|own| own.with_order(Order::Grevlex));
    ParametricRing::new(&unknowns, &parameters)
}

/// For each minimal leading power product of a basis, ascending, the elements that lead with it.
pub(crate) fn heads<'a>(ring: &ParametricRing, basis: &'a [Poly]) -> Vec<Vec<&'a Poly>> {
    let mut groups: BTreeMap<Vec<u32>, Vec<&Poly>> = BTreeMap::new();
    for g in basis.iter().filter(|g| ring.lpp(g).iter().any(|&e| e > 0)) {
        groups.entry(ring.lpp(g).to_vec()).or_default().push(g);
    }
    let is_minimal =
        |lpp: &Vec<u32>| groups.keys().all(|other| other == lpp || !divides(other, lpp));
    let mut minimal: Vec<_> = groups.iter().filter(|(lpp, _)| is_minimal(lpp)).collect();
    minimal.sort_by(|a, b| ring.compare(a.0, b.0));
    minimal.into_iter().map(|(_, group)| group.clone()).collect()
}

impl Fibres {
    pub fn new(system: &System, context: &Context) -> Result<Fibres> {
        let ring = graded(system.ring());
        let moved = |polys: &[Poly]| -> Result<Vec<Poly>> {
            polys.iter().map(|f| Ok(f.to_ring(ring.full())?)).collect()
        };
        let system = System::new(&ring, moved(system.equations())?)
            .with_inequations(moved(system.inequations())?)
            .with_inverse_unknown_within(context.budget())?;
        let (ring, equations) = (system.ring().clone(), system.equations().to_vec());
        let ideal = steps::extension(&Ideal::zero(ring.full()), equations.clone(), context)?;
        Ok(Fibres { ring, equations, ideal, known: Mutex::default() })
    }

    pub fn over(&self, prime: &PrimeIdeal, context: &Context) -> Result<Arc<Fibre>> {
        if let Some(fibre) = lock(&self.known).get(prime) {
            return Ok(fibre.clone());
        }
        let fibre = Arc::new(self.examine(prime, context)?);
        lock(&self.known).insert(prime.clone(), fibre.clone());
        Ok(fibre)
    }

    /// The polynomials of a prime that the system's ideal lacks, in the full ring.
    pub fn conditions(&self, prime: &PrimeIdeal, context: &Context) -> Result<Vec<Poly>> {
        let mut lacking = Vec::new();
        for f in prime.generators().iter().map(|f| self.ring.lift(f)) {
            if !self.ideal.contains(&f, context)? {
                lacking.push(f);
            }
        }
        Ok(lacking)
    }

    fn examine(&self, prime: &PrimeIdeal, context: &Context) -> Result<Fibre> {
        let _span = tracing::info_span!("fibre", dimension = prime.dimension()).entered();
        let ring = &self.ring;
        let ideal = match self.conditions(prime, context)? {
            conditions if conditions.is_empty() => self.ideal.clone(),
            conditions => steps::extension(&self.ideal, conditions, context)?,
        };
        let basis = ideal.generators();
        let image = prime.extend(basis.iter().filter_map(|g| ring.to_parameters(g)), context)?;
        if image != *prime.ideal() {
            let children =
                steps::components(prime, &[Exception::Ideal(image.basis().clone())], context)?;
            return Ok(Fibre { children, size: Size::Empty, ideal });
        }
        let powers = (0..ring.unknowns().variables()).map(|unknown| {
            let is_power =
                |g: &&Poly| ring.lpp(g).iter().enumerate().all(|(v, &e)| (e > 0) == (v == unknown));
            basis.iter().filter(is_power).collect::<Vec<_>>()
        });
        let powers: Vec<_> = powers.collect();
        // Where each minimal leading power product stays, so does the dimension (Kalkbrener 1997).
        let (size, guards) = match powers.iter().any(Vec::is_empty) {
            true => (Size::Infinite, heads(ring, basis)),
            false => (Size::Finite, powers),
        };
        let mut cuts = Vec::new();
        for group in guards {
            let coefficients: Vec<Poly> = group.iter().map(|g| ring.lc(g)).collect();
            if !coefficients.iter().any(Poly::is_constant) {
                cuts.push(Exception::Cut(coefficients));
            }
        }
        Ok(Fibre { children: steps::components(prime, &cuts, context)?, size, ideal })
    }
}

/// The size of the solutions of all charts together over a variety, and where it may differ.
pub(crate) fn examine(
    charts: &[Fibres],
    prime: &PrimeIdeal,
    context: &Context,
) -> Result<(Size, Vec<PrimeIdeal>, ())> {
    let (mut size, mut children) = (Size::Empty, Vec::new());
    for chart in charts {
        let fibre = chart.over(prime, context)?;
        size = size.max(fibre.size);
        children.extend_from_slice(&fibre.children);
    }
    Ok((size, PrimeIdeal::minimal(children, context)?, ()))
}
