//! Verdicts.

use std::fmt;

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal};
use dispgb_spec::{Constructible, Piece};
use itertools::Itertools;

use crate::component::{Family, Search, Set};
use crate::frame::Frame;
use crate::naming::Namer;
use crate::projection::{Projection, Validity, largest};
use crate::relation::Plane;
use crate::{Error, Formula, Kind, Locus, Relation, Result, Statement};

/// Coinciding points are sought among this many of the first.
const SUSPECTS: usize = 16;

/// What a statement is: the first of these that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// No configuration meets the hypotheses.
    Contradictory,
    /// The conclusions hold in every complex configuration that meets them.
    True,
    /// They hold unless the free points lie in a proper closed set.
    GenericallyTrue,
    /// None of the above.
    False,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Verdict::Contradictory => "contradictory",
            Verdict::True => "true",
            Verdict::GenericallyTrue => "generically true",
            Verdict::False => "false",
        })
    }
}

/// A verdict, with what is needed to explain it.
#[derive(Clone, Debug)]
pub struct Decision {
    verdict: Verdict,
    figure: Translated,
    /// For a false statement, the most general family of counterexamples that was met.
    witness: Option<Family>,
}

/// A statement as two sets of configurations.
#[derive(Clone, Debug)]
struct Translated {
    statement: Statement,
    plane: Plane,
    frame: Frame,
    configurations: Vec<Set>,
    counterexamples: Vec<Set>,
    /// The number of coordinates of free points.
    free: usize,
}

impl Statement {
    /// Finds the verdict. Free points that the hypotheses constrain are an [`Error::NotFree`].
    #[doc(alias = "prove-theorem")]
    pub fn decide(&self, context: &Context) -> Result<Decision> {
        let _span = tracing::info_span!("decide").entered();
        let figure = Translated::new(self, context)?;
        let space = Ideal::zero(&figure.plane.ring);
        let search = |sets| Search::new(sets, &space, figure.free, context);
        let mut witness = None;
        let verdict = if search(&figure.configurations)?.dominant(context)?.is_none() {
            match figure.closure(&figure.configurations, context)? {
                forced if forced.is_empty() => Verdict::Contradictory,
                forced => return Err(Error::NotFree(forced)),
            }
        } else if let Some(family) = search(&figure.counterexamples)?.dominant(context)? {
            witness = Some(family);
            Verdict::False
        } else if figure.free > 0 && search(&figure.counterexamples)?.next(context)?.is_some() {
            Verdict::GenericallyTrue
        } else {
            Verdict::True
        };
        Ok(Decision { verdict, figure, witness })
    }
}

impl Decision {
    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// For a false statement, a way in which one family of its counterexamples is degenerate, if one is
    /// seen. A hypothesis against it may be all that the statement lacks.
    pub fn degeneracy(&self, context: &Context) -> Result<Option<Relation>> {
        let Some(family) = &self.witness else { return Ok(None) };
        let Translated { statement, plane, frame, .. } = &self.figure;
        let first = |count: usize, size: usize| plane.points.iter().take(count).combinations(size);
        let suspects = (first(SUSPECTS, 2).map(|pair| (Kind::Identical, pair)))
            .chain(first(SUSPECTS, 2).map(|pair| (Kind::ZeroLength, pair)))
            .chain(first(3, 3).map(|triple| (Kind::Collinear, triple)));
        let stated: Vec<&Relation> =
            statement.hypotheses.iter().flat_map(Formula::conjuncts).collect();
        for (kind, points) in suspects {
            // What a hypothesis on these very points says of them is meant.
            let is_meant = stated.iter().any(|own| {
                own.points().len() == points.len()
                    && points.iter().all(|p| own.points().contains(p))
            });
            let relation = Relation::new(kind, points)?;
            let piece =
                frame.enter(&Piece { zero: relation.equations(plane)?, except: Vec::new() })?;
            if !is_meant && family.satisfies(&piece.zero, context)? {
                return Ok(Some(relation));
            }
        }
        Ok(None)
    }

    /// The positions of the free points that the verdict speaks of, as a union. This can cost more
    /// than the verdict did.
    ///
    /// For [`Verdict::GenericallyTrue`] they are the least closed set that must be excluded. For
    /// [`Verdict::False`] they are exactly those where the hypotheses can be met, and the conclusions
    /// hold however they are met. Otherwise there are none.
    pub fn positions(&self, context: &Context) -> Result<Vec<Locus>> {
        let _span = tracing::info_span!("positions").entered();
        match self.verdict {
            Verdict::GenericallyTrue => self.figure.closure(&self.figure.counterexamples, context),
            Verdict::False if self.figure.free > 0 => self.figure.validity(context),
            _ => Ok(Vec::new()),
        }
    }
}

impl Translated {
    fn new(statement: &Statement, context: &Context) -> Result<Translated> {
        let plane = statement.plane()?;
        let given = Formula::All(statement.hypotheses.clone()).pieces(true, &plane)?;
        let denied = Formula::All(statement.conclusions.clone()).pieces(false, &plane)?;
        let origin = statement.fixed_points().next().map(|(_, at)| at.map(Rational::clone));
        let origin = origin.unwrap_or([Rational::ZERO; 2]);
        let frame = Frame::new(&plane.ring, given.iter().chain(&denied), origin)?;
        let enter = |pieces: &[Piece]| context.budget().map(pieces, |piece| frame.enter(piece));
        let (given, mut denied) = (enter(&given)?, enter(&denied)?);
        denied.sort_by(|a, b| a.zero.cmp(&b.zero));
        let mut counterexamples = Vec::new();
        for group in denied.chunk_by(|a, b| a.zero == b.zero) {
            context.budget().check()?;
            for mut base in given.iter().cloned() {
                base.zero.extend_from_slice(&group[0].zero);
                let tests = group.iter().map(|piece| piece.except.clone()).collect();
                counterexamples.push(Set { base, tests });
            }
        }
        let configurations =
            given.into_iter().map(|base| Set { base, tests: vec![vec![]] }).collect();
        let (statement, free) = (statement.clone(), 2 * statement.free_points().len());
        Ok(Translated { statement, plane, frame, configurations, counterexamples, free })
    }

    fn namer<'a>(&'a self, context: &'a Context) -> Namer<'a> {
        let Statement { hypotheses, conclusions, .. } = &self.statement;
        let mut plane = self.plane.clone();
        if self.frame.is_centred {
            plane.pin(0, [Rational::ZERO; 2]);
        }
        for (point, at) in self.statement.fixed_points() {
            if 2 * plane.index(point) >= self.free {
                plane.pin(plane.index(point), self.frame.centre(at));
            }
        }
        let stated = hypotheses.iter().chain(conclusions).flat_map(Formula::relations).collect();
        Namer { plane, frame: &self.frame, stated, context }
    }

    fn cartesian<'a>(
        &self,
        ideals: impl IntoIterator<Item = &'a Ideal>,
        context: &Context,
    ) -> Result<Vec<Ideal>> {
        let moved = ideals.into_iter().map(|ideal| self.frame.to_cartesian(ideal, context));
        Ok(largest(moved.collect::<dispgb_ideal::Result<_>>()?, context)?)
    }

    /// The closure of the positions that belong to some sets, which do not take in almost all.
    fn closure(&self, sets: &[Set], context: &Context) -> Result<Vec<Locus>> {
        let space = Ideal::zero(&self.plane.ring);
        let images = Projection::new(sets, &space, self.free, context)?.edges(&space, context)?;
        let closed = self.cartesian(&images, context)?.into_iter().map(|ideal| (ideal, Vec::new()));
        self.namer(context).loci(&closed.collect::<Vec<_>>())
    }

    /// A mirror image has the mirror holes, and what the set has within a hole is another component.
    /// So each component can be joined with its mirror image.
    fn validity(&self, context: &Context) -> Result<Vec<Locus>> {
        let strata = Validity::new(&self.configurations, &self.counterexamples, self.free);
        let mut parts = Vec::new();
        for component in
            Constructible::from_strata(&self.plane.ring, &strata, context)?.components()
        {
            let holes = self.cartesian(component.holes.iter().map(|hole| hole.ideal()), context)?;
            parts.push((self.frame.to_cartesian(&component.prime, context)?, holes));
        }
        parts.sort_unstable();
        parts.dedup();
        self.namer(context).loci(&parts)
    }
}
