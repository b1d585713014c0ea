//! From a figure to its locus.

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, Order, ParametricRing, Poly, divides};
use dispgb_spec::System;
use dispgb_walk::Labelling;

use crate::construction::Construction;
use crate::contact::contact;
use crate::fibres::{Fibres, Size, examine, graded, heads};
use crate::figure::Figure;
use crate::locus::{Component, Kind, Locus};
use crate::mover::Mover;

/// The search for one locus or envelope. While a thread is in [`Tracing::finish`], others may watch it.
#[derive(Debug)]
pub struct Tracing {
    subject: Subject,
    labelling: Labelling<Size>,
}

#[derive(Debug)]
enum Subject {
    Locus(Figure),
    Envelope(Figure),
    Construction(Construction),
}

dispgb_walk::resumable_by!(Tracing, labelling);

impl Tracing {
    /// As [`Figure::locus`].
    pub fn locus(figure: Figure) -> Tracing {
        Tracing { labelling: Labelling::new(&figure.charts[0]), subject: Subject::Locus(figure) }
    }

    /// As [`Figure::envelope`].
    pub fn envelope(figure: Figure) -> Tracing {
        Tracing { labelling: Labelling::new(&figure.charts[0]), subject: Subject::Envelope(figure) }
    }

    /// For the locus of [`Construction::figure`].
    pub fn construction(own: Construction) -> Tracing {
        Tracing { labelling: Labelling::new(&own.system()), subject: Subject::Construction(own) }
    }

    /// Leaves open the varieties of a greater codimension in the assumed set.
    pub fn with_codimension(mut self, codimension: usize) -> Tracing {
        self.labelling.codimension = Some(codimension);
        self
    }

    /// Computes the locus. There is none for a family with only finitely many members.
    pub fn finish(&self, context: &Context) -> Result<Option<Locus>> {
        let locus =
            |figure: &Figure| figure.trace(figure.charts.clone(), false, &self.labelling, context);
        match &self.subject {
            Subject::Locus(figure) => locus(figure).map(Some),
            Subject::Construction(own) => locus(&own.figure(context)?).map(Some),
            Subject::Envelope(family) => {
                let systems = family.charts.iter().map(|chart| contact(chart, context));
                let systems = systems.collect::<Result<Option<Vec<System>>>>()?;
                systems.map(|own| family.trace(own, true, &self.labelling, context)).transpose()
            }
        }
    }
}

impl Figure {
    /// The locus of the tracer.
    pub fn locus(&self, context: &Context) -> Result<Locus> {
        self.trace(self.charts.clone(), false, &Labelling::new(&self.charts[0]), context)
    }

    /// The envelope of the family that the first equation gives and the others constrain; `None` if
    /// they leave only finitely many members.
    #[doc(alias = "envelop")]
    pub fn envelope(&self, context: &Context) -> Result<Option<Locus>> {
        Tracing::envelope(self.clone()).finish(context)
    }

    fn trace(
        &self,
        mut systems: Vec<System>,
        is_envelope: bool,
        labelling: &Labelling<Size>,
        context: &Context,
    ) -> Result<Locus> {
        let assumed = labelling.assumed(context)?;
        let fibres = |systems: &[System]| {
            context.budget().map(systems, |system| Fibres::new(system, context))
        };
        let (mover, mut charts, mut left_out) = (Mover::new(self), fibres(&systems)?, Vec::new());
        let is_constant = |f: &Poly| f.support().iter().all(|v| !self.tracer.contains(v));
        for space in
            assumed.roots().iter().filter(|root| root.prime().generators().iter().all(is_constant))
        {
            for position in mover.fixed_positions(&charts, space.prime(), context)? {
                left_out.push(mover.written(&position)?);
            }
        }
        if !left_out.is_empty() {
            for position in &left_out {
                systems = systems
                    .iter()
                    .map(|system| avoiding(system, position, context))
                    .collect::<Result<_>>()?;
            }
            charts = fibres(&systems)?;
        }

        let sizes =
            labelling.walk(context, |prime, _, context| examine(&charts, prime, context))?;
        let (finite, open) = (sizes.components(Size::Finite, context)?, sizes.open()?);
        let infinite = sizes.components(Size::Infinite, context)?;
        let has_poles = !infinite.is_empty() || !open.is_empty();
        let all: Vec<_> = finite
            .iter()
            .map(|own| (own, true))
            .chain(infinite.iter().map(|own| (own, false)))
            .collect();
        let mut components = context.budget().map(&all, |&(own, is_finite)| {
            let (prime, base) = (&own.prime, mover.base_dimension(&own.prime, context)?);
            let relative = |prime: &PrimeIdeal| prime.dimension().map_or(0, |all| all - base);
            let dimension = relative(prime);
            let positions = match is_finite && !self.mover().is_empty() {
                true => mover.positions(&charts, prime, has_poles, context)?,
                false => Vec::new(),
            };
            let mover_dimension =
                is_finite.then(|| positions.iter().map(relative).max().unwrap_or(dimension));
            Ok(Component {
                kind: match mover_dimension {
                    Some(own) if own == dimension => Kind::Normal,
                    Some(_) => Kind::Special,
                    None if dimension + 1 >= self.tracer.len() => Kind::Degenerate,
                    None => Kind::Accumulation,
                },
                piece: own.to_piece(self.ring().parameters(), context)?,
                dimension,
                mover_dimension,
                positions: positions.iter().map(|own| mover.written(own)).collect::<Result<_>>()?,
                member: if is_envelope {
                    self.member(&charts, prime, context)?
                } else {
                    Vec::new()
                },
            })
        })?;
        components.sort_by_key(|component| (component.kind, usize::MAX - component.dimension));
        Ok(Locus {
            components,
            left_out,
            mover: self.mover(),
            tracer: self.tracer.clone(),
            is_envelope,
            open,
        })
    }

    /// A basis of the figures over the generic point of a variety.
    fn member(
        &self,
        charts: &[Fibres],
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Vec<Poly>> {
        let ring = graded(self.ring());
        let mut bases: Vec<Vec<Poly>> = Vec::new();
        for chart in charts {
            let fibre = chart.over(prime, context)?;
            let inverses = ring.unknowns().variables()..chart.ring.unknowns().variables();
            let free = fibre
                .ideal
                .generators()
                .iter()
                .filter(|g| inverses.clone().all(|v| g.degree_in(v) == 0));
            let free =
                free.map(|g| chart.ring.transfer(g, &ring)).collect::<dispgb_poly::Result<_>>()?;
            bases.extend((fibre.size != Size::Empty).then_some(free));
        }
        if bases.len() > 1 {
            let ideals = bases.into_iter().map(|basis| Ideal::new(ring.full(), basis, context));
            let ideals = ideals.collect::<Result<Vec<_>>>()?;
            bases =
                vec![Ideal::intersection_of(ring.full(), &ideals, context)?.generators().to_vec()];
        }
        let variety =
            Ideal::new(ring.full(), prime.generators().iter().map(|f| ring.lift(f)), context)?;
        let mut found: Vec<Poly> = Vec::new();
        for group in heads(&ring, &bases.concat()) {
            let shortest = group.into_iter().min_by_key(|g| g.len()).expect("a group has a member");
            let plain = ring.primitive_part_within(shortest, context.budget())?;
            let reduced = without_tail(&ring, &plain, &found, &variety, context)?;
            found.push(reduced.filter(|own| own.len() <= plain.len()).unwrap_or(plain));
        }
        found.iter().map(|g| Ok(g.to_ring(self.ring().full())?)).collect()
    }
}

/// An element with its tail reduced by earlier ones on a variety, unless that makes it much longer.
fn without_tail(
    ring: &ParametricRing,
    g: &Poly,
    earlier: &[Poly],
    variety: &Ideal,
    context: &Context,
) -> Result<Option<Poly>> {
    let mut rest = g.clone();
    while rest.len() <= 4 * g.len() {
        let divisor = |(lpp, c): (Exponents, Poly)| {
            Some((earlier.iter().find(|h| divides(&ring.lpp(h), &lpp))?, lpp, c))
        };
        let Some((h, lpp, c)) = ring.coefficients(&rest).skip(1).find_map(divisor) else {
            return Ok(Some(ring.primitive_part_within(&rest, context.budget())?));
        };
        let shift: Vec<u32> =
            lpp.iter().zip(&ring.lpp(h)).map(|(own, lower)| own - lower).collect();
        let multiple = h.times(&ring.assemble([(&shift[..], &c)])?)?;
        rest =
            variety.normal_form(&(&rest.times(&ring.lift(&ring.lc(h)))? - &multiple), context)?;
    }
    Ok(None)
}

/// The system without the families of figures whose mover stays at a position. The figures that others
/// tend to there remain.
fn avoiding(system: &System, position: &[Poly], context: &Context) -> Result<System> {
    let (own, graded) = (system.ring().full(), system.ring().full().with_order(Order::Grevlex));
    let moved = |polys: &[Poly], ring| {
        polys.iter().map(|f| f.to_ring(ring)).collect::<dispgb_poly::Result<Vec<_>>>()
    };
    let mut position = position.to_vec();
    position.retain(|f| system.ring().to_parameters(f).is_none());
    // What the constants are known to satisfy may be needed to see that the mover stays.
    let mut equations = system.equations().to_vec();
    let known = system.assumptions().iter().flat_map(|conditions| &conditions.zero);
    let known =
        known.filter(|f| system.assumptions().iter().all(|conditions| conditions.zero.contains(f)));
    equations.extend(known.map(|f| system.ring().lift(f)));
    let ideal = Ideal::new(&graded, moved(&equations, &graded)?, context)?;
    let rest = ideal.saturate_by_ideal(&moved(&position, &graded)?, context)?;
    Ok(System::new(system.ring(), moved(rest.generators(), own)?)
        .with_inequations(system.inequations().to_vec()))
}
