//! Checking a stored result.

use dispgb_comprehensive::Claim;
use dispgb_write::wording::comprehensive::{faulty, valid};

use crate::{Answer, Context, Problem, Result, StoredCase, StoredResult};

/// What [`verify`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The result is right. A partial one is right as far as it goes.
    Valid {
        /// The number of its cases.
        cases: usize,
        /// Whether it leaves nothing open.
        complete: bool,
    },
    /// The result is wrong.
    Faulty {
        /// The index of the case at fault, unless the fault is in no one case.
        case: Option<usize>,
        /// The fault in words.
        reason: String,
    },
}

impl Verdict {
    /// Whether the result is right.
    pub fn is_valid(&self) -> bool {
        matches!(self, Verdict::Valid { .. })
    }

    /// The verdict as an answer, with the keys `valid` and `fault`.
    pub fn to_answer(&self, problem: &Problem) -> Answer {
        Answer::from(match self {
            Verdict::Valid { cases, complete } => valid(problem, *cases, *complete),
            Verdict::Faulty { case, reason } => faulty(problem, *case, reason),
        })
    }
}

/// Checks the cases of a stored result against the problem, at every complex point: see
/// [`dispgb_comprehensive::verify`]. A result without cases, or with text that is no polynomial of the
/// problem, is an error. The check is a proof, even under a context that allows probable results.
pub fn verify(problem: &Problem, stored: &StoredResult, context: &Context) -> Result<Verdict> {
    let wrong = |case: Option<usize>, reason: String| Ok(Verdict::Faulty { case, reason });
    if let Some(difference) = stored.mismatch(problem) {
        return wrong(None, format!("it is the result of another problem: {difference}"));
    }
    let (cases, open) = (stored.cases(problem)?, stored.open(problem)?);
    if stored.is_complete() && !open.is_empty() {
        return wrong(None, "it claims to be complete, yet leaves regions open".to_owned());
    }
    if let Some(index) = cases.iter().position(|stored| stored.dimension < -1) {
        return wrong(Some(index), "no set has a dimension below -1".to_owned());
    }
    // What a probable context remembers is not proved either.
    let strict = Context::new(context.budget().clone().with_probable(false));
    let context = if context.budget().is_probable() { &strict } else { context };
    let claims: Vec<Claim> = cases.into_iter().map(claim).collect();
    match dispgb_comprehensive::verify(problem.complex_system()?, &claims, &open, context)? {
        Some(fault) => wrong(fault.case, fault.reason.to_string()),
        None => Ok(Verdict::Valid { cases: claims.len(), complete: stored.is_complete() }),
    }
}

fn claim(StoredCase { case, dimension, solutions, .. }: StoredCase) -> Claim {
    let mut claim = Claim::default();
    (claim.dimension, claim.solutions) = (usize::try_from(dimension).ok(), solutions);
    (claim.lpp, claim.basis) = (case.lpp, case.basis);
    (claim.region, claim.ptree) = (case.region, case.ptree);
    claim
}
