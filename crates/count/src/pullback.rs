//! A system with few but long coefficients, as the pullback of one that has a parameter for each.
//!
//! The varieties of the short system are cheap, and their equations cut out those of the long one far
//! more plainly than its own minors do.

use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use dispgb_spec::System;

use dispgb_walk::{Label, Labels, Subvarieties};

/// The most coefficients that get a parameter.
const MOST_COEFFICIENTS: usize = 8;

/// The terms that they must have on average.
const LEAST_MEAN_TERMS: usize = 3;

pub(crate) struct Pullback {
    /// The short system, without assumptions.
    pub(crate) short: System,
    /// What its parameters stand for.
    values: Vec<Poly>,
}

impl Pullback {
    /// `None` unless the coefficients are few, long, and not all linear.
    pub(crate) fn new(system: &System) -> Result<Option<Pullback>> {
        let (ring, mut values) = (system.ring(), Vec::<Poly>::new());
        for f in system.equations().iter().chain(system.inequations()) {
            for (_, c) in ring.coefficients(f).filter(|(_, c)| !c.is_constant()) {
                let c = c.primitive();
                values.extend((!values.contains(&c)).then_some(c));
                if values.len() > MOST_COEFFICIENTS {
                    return Ok(None);
                }
            }
        }
        let terms: usize = values.iter().map(Poly::len).sum();
        if terms < LEAST_MEAN_TERMS * values.len() || values.iter().all(|c| c.degree() == 1) {
            return Ok(None);
        }
        // No name of a user's has this form.
        let names = Ring::new((0..values.len()).map(|k| format!("@{k}")), Order::Grevlex);
        let short = ParametricRing::new(ring.unknowns(), &names);
        let coefficient = |c: Poly| match values.iter().position(|v| *v == c.clone().primitive()) {
            Some(k) => names
                .variable(k)
                .scaled(&c.coefficients()[0].div_exact(&values[k].coefficients()[0])),
            None => names.constant(c.coefficients()[0].clone()),
        };
        let shorten = |f: &Poly| {
            let terms: Vec<_> = ring.coefficients(f).map(|(m, c)| (m, coefficient(c))).collect();
            Ok(short.assemble(terms.iter().map(|(m, c)| (&m[..], c)))?)
        };
        let all = |polys: &[Poly]| polys.iter().map(shorten).collect::<Result<Vec<Poly>>>();
        let short = System::new(&short, all(system.equations())?)
            .with_inequations(all(system.inequations())?);
        Ok(Some(Pullback { short, values }))
    }

    /// A polynomial of the short system's parameters, in those of the long one.
    fn of(&self, f: &Poly, context: &Context) -> Result<Poly> {
        let ring = self.values[0].ring();
        f.terms().try_fold(ring.zero(), |sum, (exponents, c)| {
            let mut term = ring.constant(c.clone());
            for (value, &exponent) in self.values.iter().zip(&exponents) {
                for _ in 0..exponent {
                    context.budget().check()?;
                    term = term.times(value)?;
                }
            }
            Ok(&sum + &term)
        })
    }

    /// The label and the children of a variety of the long system, from the `labels` of the short one.
    pub(crate) fn examine<L: Label>(
        &self,
        labels: &Labels<L>,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<(L, Vec<PrimeIdeal>, ())> {
        let mut image = labels.on(&PrimeIdeal::zero(self.short.ring().parameters()))?;
        'deeper: loop {
            let mut cuts = Vec::new();
            for child in &image.children {
                let pulled = child.generators().iter().map(|g| self.of(g, context));
                let cut = pulled.collect::<Result<Vec<Poly>>>()?;
                if prime.basis().contains_all(&cut, context.budget())? {
                    image = labels.on(child)?;
                    continue 'deeper;
                }
                cuts.push(cut);
            }
            let mut changes = Subvarieties::new(prime, context);
            cuts.iter().for_each(|cut| changes.add_zeros(cut));
            let label = image
                .label
                .ok_or_else(|| Error::impossible("the short system assumes something"))?;
            return Ok((label, changes.components()?, ()));
        }
    }
}
