//! The jobs about figures.

use std::sync::OnceLock;

use dispgb_cgs::Resumable;
use dispgb_locus::Tracing;

use crate::job::common;
use crate::{
    Answer, Construction, Context, Finding, Format, InputError, Inquiry, Job, Piece, Plan, Problem,
    Result, Roles, Theorem,
};

/// The locus of the parameters at which the system has a solution.
pub fn locus(problem: &Problem, roles: &Roles, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "locus", Loci::new(Tracing::locus(problem.figure(roles)?), None, plan))
}

/// The envelope of the family that the first equation gives and the others constrain.
pub fn envelope(problem: &Problem, roles: &Roles, plan: &Plan) -> Result<Inquiry> {
    plan.start(
        problem,
        "envelope",
        Loci::new(Tracing::envelope(problem.family(roles)?), None, plan),
    )
}

/// The locus of the traced point of a construction.
pub fn trace(construction: Construction, plan: &Plan) -> Result<Inquiry> {
    let tracing = Tracing::construction(construction.0.clone());
    plan.start(&construction.problem(), "trace", Loci::new(tracing, Some(construction), plan))
}

/// The verdict on a statement and, if it `explains`, the positions that it speaks of. A stop in the
/// search for those keeps the verdict.
pub fn prove(theorem: Theorem, explains: bool) -> Inquiry {
    Inquiry::new(&Problem::default(), Proof { theorem, explains, verdict: OnceLock::new() })
}

struct Loci {
    tracing: Tracing,
    construction: Option<Construction>,
    codim: Option<usize>,
}

impl Loci {
    fn new(tracing: Tracing, construction: Option<Construction>, plan: &Plan) -> Loci {
        let tracing = plan.codim().into_iter().fold(tracing, Tracing::with_codimension);
        Loci { tracing, construction, codim: plan.codim() }
    }
}

impl Job for Loci {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let found = self.tracing.finish(context)?.ok_or_else(crate::loci::too_few_members)?;
        let answer = Answer::new(problem).leaving(found.open.clone(), self.codim);
        let construction = self.construction.clone().map(|own| Box::new(own.0));
        Ok(answer.with_finding(Finding::Locus(found, construction)))
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(&self.tracing)
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        let is_plane = self.construction.is_some() || problem.ring().parameters().variables() == 2;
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
    verdict: OnceLock<Answer>,
}

impl Job for Proof {
    fn finish(&self, _: &Problem, context: &Context) -> Result<Answer> {
        let tell = |bare: &Answer| _ = self.verdict.set(bare.clone());
        self.theorem.prove_in_steps(self.explains, &tell, context)
    }

    fn known(&self, _: &Problem) -> Answer {
        match self.verdict.get() {
            Some(verdict) => verdict.clone().with_open(Vec::new()),
            None => Answer::default().with_open(vec![Piece::default()]),
        }
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((usize::from(self.verdict.get().is_some()), 1))
    }
}
