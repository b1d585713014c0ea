//! The jobs about figures.

use std::sync::OnceLock;

use dispgb_geometry::Verdict;
use dispgb_locus::Figure;

use crate::job::common;
use crate::{
    Answer, Construction, Context, Finding, Format, InputError, Inquiry, Job, Piece, Plan, Problem,
    Result, Roles, Theorem,
};

/// The locus of the parameters at which the system has a solution.
pub fn locus(problem: &Problem, roles: &Roles, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "locus", Loci::Locus(problem.figure(roles)?))
}

/// The envelope of the family that the first equation gives and the others constrain.
pub fn envelope(problem: &Problem, roles: &Roles, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "envelope", Loci::Envelope(problem.family(roles)?))
}

/// The locus of the traced point of a construction.
pub fn trace(construction: Construction, plan: &Plan) -> Result<Inquiry> {
    plan.start(&construction.problem(), "trace", Loci::Trace(construction))
}

/// The verdict on a statement and, if it `explains`, the positions that it speaks of. A stop in the
/// search for those keeps the verdict.
pub fn prove(theorem: Theorem, explains: bool) -> Inquiry {
    Inquiry::new(&Problem::default(), Proof { theorem, explains, verdict: OnceLock::new() })
}

enum Loci {
    Locus(Figure),
    Envelope(Figure),
    Trace(Construction),
}

impl Job for Loci {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(Answer::new(problem).with_finding(match self {
            Loci::Locus(figure) => Finding::Locus(figure.locus(context)?, None),
            Loci::Envelope(own) => Finding::Locus(crate::loci::envelope(own, context)?, None),
            Loci::Trace(own) => Finding::Locus(own.locus(context)?, Some(Box::new(own.0.clone()))),
        }))
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((0, 1))
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        let is_plane =
            matches!(self, Loci::Trace(_)) || problem.ring().parameters().variables() == 2;
        let cause = "a picture needs a locus in the plane, with rational coefficients";
        match format {
            Format::Svg => is_plane.then_some(()).ok_or_else(|| InputError::new(cause)),
            _ => common(format),
        }
    }
}

struct Proof {
    theorem: Theorem,
    explains: bool,
    verdict: OnceLock<Verdict>,
}

impl Job for Proof {
    fn finish(&self, _: &Problem, context: &Context) -> Result<Answer> {
        let decision = self.theorem.decide(context)?;
        let bare = self.theorem.announce(*self.verdict.get_or_init(|| decision.verdict()));
        if self.explains { self.theorem.explain(&decision, context) } else { Ok(bare) }
    }

    fn known(&self, _: &Problem) -> Answer {
        match self.verdict.get() {
            Some(verdict) => self.theorem.announce(*verdict).with_open(Vec::new()),
            None => Answer::default().with_open(vec![Piece::default()]),
        }
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((usize::from(self.verdict.get().is_some()), 1))
    }
}
