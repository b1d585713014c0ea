//! Formulas on the varieties down to some codimension, each from the towers at its generic point.

use std::sync::Arc;

use dispgb_cgs::{Goal, Run};
use dispgb_groebner::{Error, Result};
use dispgb_ideal::{Context, PrimeIdeal};
use dispgb_poly::Order;
use dispgb_problem::Formulation;
use dispgb_spec::{Case, Conditions, Constructible, Piece, Strata};
use dispgb_walk::{Extent, Finding, Journal, Subvarieties};

use super::cases::{Formulas, Options};

/// A region of the parameters, with the formulas that hold on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stratum {
    /// The union of these pieces.
    pub region: Vec<Piece>,
    /// The formulas. Those that come from towers have only [`Formulas::recipes`].
    pub formulas: Formulas,
    /// The Gröbner basis, where no tower was found. Its region may be greater.
    pub basis: Option<Case>,
}

struct Visited {
    /// None outside the assumed set.
    stratum: Option<Stratum>,
    children: Vec<PrimeIdeal>,
}

impl Finding for Visited {
    type Place = PrimeIdeal;

    fn prime(place: &PrimeIdeal) -> &PrimeIdeal {
        place
    }

    fn children(&self) -> &[PrimeIdeal] {
        &self.children
    }
}

/// The walk of `roots --codim`. While one thread is in [`Survey::finish`], others may ask what is known.
///
/// ```
/// use dispgb_ideal::Context;
/// use dispgb_poly::{Order, ParametricRing, Ring};
/// use dispgb_roots::{Options, Survey};
/// use dispgb_spec::System;
///
/// let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
/// let problem = System::new(&ring, ring.full().parse_list("a*x^2 - x")?).into();
/// let (survey, context) = (Survey::new(&problem, Options::default()), Context::default());
/// survey.finish(0, &context)?;
/// let (strata, open) = survey.known(&context)?;
/// assert_eq!((strata[0].formulas.recipes.len(), open.len()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Survey {
    problem: Formulation,
    options: Options,
    journal: Journal<Visited>,
}

impl Survey {
    /// A walk that has not begun.
    pub fn new(problem: &Formulation, options: Options) -> Survey {
        Survey { problem: problem.clone(), options, journal: Journal::default() }
    }

    /// The numbers of varieties that are done and that are waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.journal.progress()
    }

    /// Visits the varieties of at most this codimension in the assumed set.
    pub fn finish(&self, codimension: usize, context: &Context) -> Result<()> {
        let system = self.problem.system().with_parameter_order(Order::Grevlex)?;
        let assumed = system.assumed_set(context)?;
        let visit = |prime: &PrimeIdeal, _: &[()], context: &Context| {
            let _span = tracing::info_span!("variety", dimension = prime.dimension()).entered();
            let mut visited =
                Visited { stratum: None, children: assumed.boundary(prime, context)? };
            if assumed.holds(prime, context)? {
                let (stratum, children) = self.examine(prime, context)?;
                visited.stratum = Some(stratum);
                visited.children =
                    PrimeIdeal::minimal([children, visited.children].concat(), context)?;
            }
            Ok((Arc::new(visited), ()))
        };
        let space = PrimeIdeal::zero(system.ring().parameters());
        self.journal.walk(space, Extent::Within(codimension, &assumed), context, visit).map(drop)
    }

    fn examine(&self, prime: &PrimeIdeal, context: &Context) -> Result<(Stratum, Vec<PrimeIdeal>)> {
        let (problem, region) = (&self.problem, Vec::new());
        if let Some((formulas, cuts)) = Formulas::generic(problem, prime, self.options, context)? {
            let mut children = Subvarieties::new(prime, context);
            cuts.iter().for_each(|cut| children.add_zeros(cut));
            return Ok((Stratum { region, formulas, basis: None }, children.components()?));
        }
        let zero = dispgb_walk::plain(prime.generators(), problem.ring().parameters())?;
        let system = problem
            .system()
            .clone()
            .with_assumptions(vec![Conditions { zero, nonzero: Vec::new() }]);
        for mut case in Run::new(&system, Goal::Solve).finish_within(0, context)?.cases {
            let own = Constructible::from_pieces(prime.ring(), &case.region, context)?;
            if let Some(dense) = own.components().into_iter().find(|own| own.prime == *prime) {
                case.region = vec![dense.to_piece(problem.ring().parameters(), context)?];
                let formulas = Formulas::by_basis(&case, problem, self.options, context)?;
                return Ok((Stratum { region, formulas, basis: Some(case) }, dense.holes));
            }
        }
        Err(Error::impossible("no case is dense in a variety"))
    }

    /// The disjoint regions that have formulas so far, and the rest of the assumed set.
    pub fn known(&self, context: &Context) -> Result<(Vec<Stratum>, Vec<Piece>)> {
        let (findings, ring) = (self.journal.findings().clone(), self.problem.ring().parameters());
        let is_assumed = |visited: &Visited| visited.stratum.is_some();
        let (parts, _) =
            dispgb_walk::parts(&ring.with_order(Order::Grevlex), &findings, is_assumed, context);
        let (mut strata, mut open) = (Vec::<Stratum>::new(), Vec::new());
        for part in parts {
            let listed = |prime: &PrimeIdeal| dispgb_walk::plain(prime.generators(), ring);
            let except = part.component.holes.iter().map(listed).collect::<Result<_>>()?;
            let piece = Piece { zero: listed(&part.component.prime)?, except };
            let visited = findings.get(&part.component.prime).filter(|_| part.is_visited);
            let Some(stratum) = visited.and_then(|visited| visited.stratum.as_ref()) else {
                open.extend(dispgb_walk::assumed_part(self.problem.system(), &piece));
                continue;
            };
            let is_alike = |other: &&mut Stratum| {
                other.formulas.is_exhaustive
                    && stratum.formulas.is_exhaustive
                    && other.formulas.recipes == stratum.formulas.recipes
            };
            match strata.iter_mut().find(is_alike) {
                Some(other) => other.region.push(piece),
                None => strata.push(Stratum { region: vec![piece], ..stratum.clone() }),
            }
        }
        Ok((strata, open))
    }
}
