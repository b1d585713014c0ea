//! A discussion that can be watched, stopped and resumed.

use dispgb_cgs::{Record, Run};
use dispgb_poly::Poly;
use dispgb_read::{Checkpoint, StoredRecord};
use serde::Serialize;
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::answer::Doubt;
use crate::{Answer, Case, Context, Error, Goal, InputError, Problem, Result, StoredResult};

/// One discussion of one problem. While a thread is in [`Session::finish`], others may ask for the
/// progress or a partial answer; after an error, the work done is kept.
///
/// ```
/// use dispgb::{Budget, Context, Format, Goal, Problem, Session, StoredResult};
///
/// let problem: Problem = "vars: x \n a*x + b".parse()?;
/// let stopped = Context::new(Budget::new().with_time_limit(std::time::Duration::ZERO));
/// let session = Session::new(&problem, Goal::Solve);
/// assert!(session.finish(&stopped).is_err());
/// let saved = session.partial(&Context::default()).render(Format::Json)?;
///
/// let later = Session::resuming(&problem, Goal::Solve, &StoredResult::parse("saved", &saved)?)?;
/// let answer = later.finish(&Context::default())?;
/// assert_eq!(answer.cases().len(), 3);
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Debug)]
pub struct Session {
    problem: Problem,
    goal: Goal,
    run: Run,
    inherited: Option<Inherited>,
    doubt: Doubt,
}

/// What a session took over from a stored result.
#[derive(Debug)]
struct Inherited {
    origin: String,
    records: Vec<Record>,
    /// Whether the records were made without proofs.
    is_probable: bool,
    /// The cases of a complete result. It names no problem and holds no work, so only solving
    /// again can tell whether it is this problem's.
    cases: Option<Vec<Case>>,
}

fn refusal(origin: &str, cause: &str) -> Error {
    let error = InputError::new(format!("cannot resume from {origin}: {cause}"));
    error.with_help("run without `--resume` to start anew").into()
}

/// What follows the command of a checkpoint whose records are not proved. The checksum covers it.
const PROBABLE: &str = " --probable";

/// The meaning of the records. It outlasts releases, so that stored work stays of use.
const RECORDS_FORMAT: u32 = 1;

fn digest(value: &impl Serialize) -> String {
    let mut hasher = Sha256::new();
    serde_json::to_writer(&mut hasher, value).expect("strings and lists can be written to a hash");
    format!("{:x}", hasher.finalize())
}

fn checksum(checkpoint: &Checkpoint) -> String {
    digest(&(RECORDS_FORMAT, &checkpoint.command, &checkpoint.problem, &checkpoint.records))
}

impl Problem {
    /// The canonical discussion with the fewest cases.
    pub fn solve(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Solve).finish(context)
    }

    /// The Gröbner cover (Montes and Wibmer 2010).
    pub fn cover(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Cover).finish(context)
    }

    /// Some disjoint reduced comprehensive Gröbner system, by the quickest way.
    pub fn cgs(&self, context: &Context) -> Result<Answer> {
        Session::new(self, Goal::Cgs).finish(context)
    }
}

impl Session {
    /// A session that has not started.
    pub fn new(problem: &Problem, goal: Goal) -> Session {
        let run = Run::new(problem.system(), goal);
        Session { problem: problem.clone(), goal, run, inherited: None, doubt: Doubt::default() }
    }

    /// A session that goes on from a partial answer, to the answer that a new one gives. The result
    /// of another problem or command is refused, and so is one that was altered. Work that was not
    /// proved can be finished only under a context that allows probable results.
    pub fn resuming(problem: &Problem, goal: Goal, stored: &StoredResult) -> Result<Session> {
        if let Some(difference) = stored.mismatch(problem) {
            let cause = format!("it is the result of another problem: {difference}");
            return Err(refusal(stored.origin(), &cause));
        }
        let session = Session::new(problem, goal);
        let (records, cases) = if stored.is_complete() {
            (
                Vec::new(),
                Some(stored.cases(problem)?.into_iter().map(|stored| stored.case).collect()),
            )
        } else {
            (session.records_of(stored).map_err(|cause| refusal(stored.origin(), &cause))?, None)
        };
        let is_probable = stored.checkpoint().is_some_and(|work| work.command.ends_with(PROBABLE));
        if is_probable {
            session.doubt.raise();
        }
        let origin = stored.origin().to_owned();
        let inherited = Some(Inherited { origin, records, is_probable, cases });
        Ok(Session { inherited, ..session })
    }

    fn records_of(&self, stored: &StoredResult) -> std::result::Result<Vec<Record>, String> {
        let checkpoint = stored.checkpoint().ok_or("it holds no work to go on from")?;
        if checkpoint.problem != self.identity() {
            return Err(
                "it is the result of another problem: the equations, assumptions or orders differ"
                    .into(),
            );
        } else if checkpoint.checksum != checksum(checkpoint) {
            return Err("it was altered".into());
        } else if checkpoint.command.trim_end_matches(PROBABLE) != self.command() {
            return Err(format!(
                "it is the result of `{}`",
                dispgb_problem::shorten(&checkpoint.command)
            ));
        }
        let load = |StoredRecord { homogeneous, prime, heads, children }| Record {
            homogeneous,
            prime,
            heads,
            children,
        };
        Ok(checkpoint.records.iter().cloned().map(load).collect())
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Answer> {
        self.problem.refuse_inequalities()?;
        self.doubt.note(context);
        if let Some(Inherited { origin, records, is_probable, .. }) = &self.inherited {
            if *is_probable && !context.budget().is_probable() {
                let error =
                    InputError::new(format!("cannot resume from {origin}: its work is not proved"));
                return Err(error
                    .with_help("add `--probable`, or run without `--resume` to start anew")
                    .into());
            }
            self.run.restore(records, context).map_err(|error| match error {
                dispgb_groebner::Error::Failed(cause) => refusal(origin, &cause),
                other => other.into(),
            })?;
        }
        let cases = self.run.finish(context)?;
        match &self.inherited {
            Some(Inherited { origin, cases: Some(stored), .. }) if *stored != cases => {
                Err(refusal(origin, "it is the complete result of another problem or command"))
            }
            _ => Ok(self.doubt.mark(Answer::new(&self.problem).with_cases(cases))),
        }
    }

    /// The numbers of varieties in the parameter space that are done and that are waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.run.progress()
    }

    /// The cases proved so far and the open regions. Its JSON holds the work for
    /// [`Session::resuming`]. Reducing the bases takes time, so give this a context of its own with a
    /// short limit: what does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Answer {
        self.doubt.note(context);
        let partial = self.run.partial(context);
        let answer = Answer::new(&self.problem).with_cases(partial.cases).with_open(partial.open);
        self.doubt.mark(answer.with_value("resume", json!(self.checkpoint())))
    }

    fn command(&self) -> &'static str {
        match self.goal {
            Goal::Solve => "solve",
            Goal::Cover => "cover",
            Goal::Unreduced => "cgs --unreduced",
            _ => "cgs",
        }
    }

    /// The same for any order and scale of the equations, and any layout of the file.
    fn identity(&self) -> String {
        let set = |polys: &[Poly]| {
            let mut texts: Vec<String> =
                polys.iter().map(|f| f.clone().primitive().to_string()).collect();
            texts.sort_unstable();
            texts.dedup();
            texts
        };
        let (problem, system) = (&self.problem, self.problem.system());
        let assumed = system.assumptions().iter().map(|c| (set(&c.zero), set(&c.nonzero)));
        digest(&(
            [problem.ring().unknowns().names(), problem.ring().parameters().names()],
            [problem.order().name(), problem.param_order().name()],
            [set(system.equations()), set(system.inequations())],
            assumed.collect::<std::collections::BTreeSet<_>>(),
        ))
    }

    fn checkpoint(&self) -> Checkpoint {
        let own = self.run.records();
        // A stop before the inherited work is taken over must not lose it.
        let inherited = self.inherited.as_ref().map(|inherited| &inherited.records);
        let inherited = inherited.filter(|records| records.len() > own.len());
        let store = |Record { homogeneous, prime, heads, children }| StoredRecord {
            homogeneous,
            prime,
            heads,
            children,
        };
        let mut checkpoint = Checkpoint {
            command: self.command().to_owned() + if self.doubt.is_raised() { PROBABLE } else { "" },
            problem: self.identity(),
            checksum: String::new(),
            records: inherited.cloned().unwrap_or(own).into_iter().map(store).collect(),
        };
        checkpoint.checksum = checksum(&checkpoint);
        checkpoint
    }
}
