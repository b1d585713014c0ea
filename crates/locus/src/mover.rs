//! The positions of the mover.
//!
//! Where all fibres are finite, a family of figures that sweeps out less than the component has a lower
//! dimension than that. So once the figures over the points with infinitely many are saturated away, the
//! positions have the component's dimension exactly if it is normal.

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Block, Order, ParametricRing, Poly, Ring};

use crate::fibres::{Fibres, Size, heads};
use crate::figure::Figure;

/// The projection to the mover's coordinates and the constants of the figure.
pub(crate) struct Mover<'a> {
    figure: &'a Figure,
    unknowns: Vec<usize>,
    constants: Vec<usize>,
    /// The ring of those coordinates.
    ring: Ring,
}

impl Mover<'_> {
    pub fn new(figure: &Figure) -> Mover<'_> {
        let (unknowns, constants, own) = (figure.mover(), figure.constants(), figure.ring());
        let names = unknowns.iter().map(|&v| own.unknowns().name(v));
        let names = names.chain(constants.iter().map(|&v| own.parameters().name(v)));
        let ring = Ring::new(names, Order::Grevlex);
        Mover { figure, unknowns, constants, ring }
    }

    /// The mover's coordinates and the constants, as variables of a full ring.
    fn kept(&self, ring: &ParametricRing) -> Vec<usize> {
        let constants = self.constants.iter().map(|v| v + ring.unknowns().variables());
        self.unknowns.iter().copied().chain(constants).collect()
    }

    /// The generators of a prime of positions, in the figure's ring.
    pub fn written(&self, prime: &PrimeIdeal) -> Result<Vec<Poly>> {
        let (ring, kept) = (self.figure.ring().full(), self.kept(self.figure.ring()));
        prime
            .generators()
            .iter()
            .map(|f| Ok(f.rename(ring, |v| Some(kept[v]))?.primitive()))
            .collect()
    }

    /// The dimension of the constants' values on a variety of the parameters.
    pub fn base_dimension(&self, prime: &PrimeIdeal, context: &Context) -> Result<usize> {
        if self.constants.is_empty() {
            return Ok(0);
        }
        let tracer = &self.figure.tracer;
        Ok(prime.eliminate(tracer, context)?.dimension().map_or(0, |all| all - tracer.len()))
    }

    /// The closure of the positions where the `equations` vanish, and none of the `guards` in the
    /// parameters does.
    fn image(
        &self,
        ring: &ParametricRing,
        equations: &[Poly],
        guards: &[Poly],
        context: &Context,
    ) -> Result<Ideal> {
        let (kept, inverse) = (self.kept(ring), ring.full().variables());
        let dropped = (0..inverse + usize::from(!guards.is_empty())).filter(|v| !kept.contains(v));
        let blocks =
            vec![Block::new(dropped, Order::Grevlex), Block::new(kept.clone(), Order::Grevlex)];
        let wide = ring.full().reordered(blocks);
        let mut all =
            equations.iter().map(|f| f.to_ring(&wide)).collect::<dispgb_poly::Result<Vec<_>>>()?;
        if !guards.is_empty() {
            let product = ring.lift(&Poly::product(ring.parameters(), guards)?).to_ring(&wide)?;
            all.push(&product.times(&wide.variable(inverse))? - &wide.one());
        }
        let ideal = Ideal::new(&wide, all, context)?;
        let free =
            ideal.generators().iter().filter(|g| g.support().iter().all(|v| kept.contains(v)));
        let free = free.map(|g| g.rename(&self.ring, |v| kept.iter().position(|&own| own == v)));
        Ideal::new(&self.ring, free.collect::<dispgb_poly::Result<Vec<_>>>()?, context)
    }

    /// The primes of the positions that sweep out a variety with finitely many figures over its generic
    /// point: those of its dimension if there are any, and otherwise all. `has_poles` says that some
    /// points have infinitely many figures.
    pub fn positions(
        &self,
        charts: &[Fibres],
        prime: &PrimeIdeal,
        has_poles: bool,
        context: &Context,
    ) -> Result<Vec<PrimeIdeal>> {
        let _span = tracing::info_span!("positions").entered();
        let images = |is_exact: bool| -> Result<Vec<Ideal>> {
            let mut images = Vec::new();
            for chart in charts {
                let fibre = chart.over(prime, context)?;
                if fibre.size != Size::Finite {
                    continue;
                }
                let mut guards: Vec<Poly> = Vec::new();
                if is_exact {
                    // Off the leading coefficients, no family of figures stays over a subvariety.
                    for group in heads(&chart.ring, fibre.ideal.generators()) {
                        let least = group
                            .iter()
                            .map(|g| chart.ring.lc(g))
                            .min_by_key(|c| (c.degree(), c.len()));
                        guards.extend_from_slice(
                            &context.factors(&least.expect("a group has a member"))?,
                        );
                    }
                } else if has_poles {
                    for child in &fibre.children {
                        guards.push(separating(child, prime, context)?);
                    }
                }
                guards.sort_unstable();
                guards.dedup();
                let equations =
                    [chart.equations.clone(), chart.conditions(prime, context)?].concat();
                images.push(self.image(&chart.ring, &equations, &guards, context)?);
            }
            Ok(images)
        };
        let mut full = images(false)?;
        full.retain(|image| image.dimension() == prime.dimension());
        if full.is_empty() {
            return Ideal::components_of_union(&images(true)?, context);
        }
        let mut primes = Ideal::components_of_union(&full, context)?;
        primes.retain(|own| own.dimension() == prime.dimension());
        Ok(primes)
    }

    /// The primes of the fixed positions that have a figure over a dense part of a variety.
    pub fn fixed_positions(
        &self,
        charts: &[Fibres],
        space: &PrimeIdeal,
        context: &Context,
    ) -> Result<Vec<PrimeIdeal>> {
        let mut images = Vec::new();
        for chart in charts.iter().filter(|_| !self.unknowns.is_empty()) {
            let fibre = chart.over(space, context)?;
            if fibre.size == Size::Empty {
                continue;
            }
            let base = self.base_dimension(space, context)?;
            for family in fibre.ideal.minimal_primes(context)? {
                let swept = family.generators().iter().filter_map(|g| chart.ring.to_parameters(g));
                if space.extend(swept, context)? == *space.ideal() {
                    let image = self.image(&chart.ring, family.generators(), &[], context)?;
                    images.extend((image.dimension() == Some(base)).then_some(image));
                }
            }
        }
        Ideal::components_of_union(&images, context)
    }
}

/// A small polynomial that vanishes on a proper subvariety, and not on the variety.
fn separating(child: &PrimeIdeal, prime: &PrimeIdeal, context: &Context) -> Result<Poly> {
    let mut outside = Vec::new();
    for f in child.generators() {
        if !prime.contains(f, context)? {
            outside.push(f);
        }
    }
    Ok(outside
        .into_iter()
        .min_by_key(|f| (f.degree(), f.len()))
        .expect("the subvariety is proper")
        .clone())
}
