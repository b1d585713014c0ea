//! A discussion that can be watched, stopped and resumed.

use std::sync::OnceLock;

use dispgb_cgs::{Record, Run};
use dispgb_poly::Poly;
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::{Answer, Context, Error, Goal, InputError, Problem, Result, StoredResult};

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
/// let later = Session::new(&problem, Goal::Solve);
/// let answer = later.resume(&StoredResult::parse("saved", &saved)?, &Context::default())?;
/// assert_eq!(answer.cases().len(), 3);
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Debug)]
pub struct Session {
    problem: Problem,
    goal: Goal,
    run: Run,
    /// The work that was handed in, which a stop before it is taken over must not lose.
    inherited: OnceLock<Vec<Record>>,
}

/// The `resume` key of a partial answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Checkpoint {
    command: String,
    problem: String,
    checksum: String,
    records: Vec<StoredRecord>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct StoredRecord {
    homogeneous: bool,
    prime: Vec<String>,
    heads: Option<Vec<Vec<String>>>,
    children: Vec<Vec<String>>,
}

fn digest(value: &impl Serialize) -> String {
    let mut hasher = Sha256::new();
    serde_json::to_writer(&mut hasher, value).expect("strings and lists can be written to a hash");
    format!("{:x}", hasher.finalize())
}

impl Checkpoint {
    fn digest(&self) -> String {
        digest(&(env!("CARGO_PKG_VERSION"), &self.command, &self.problem, &self.records))
    }
}

impl Session {
    /// A session that has not started.
    pub fn new(problem: &Problem, goal: Goal) -> Session {
        let run = Run::new(problem.system(), goal);
        Session { problem: problem.clone(), goal, run, inherited: OnceLock::new() }
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Answer> {
        Ok(Answer::new(&self.problem).with_cases(self.run.finish(context)?))
    }

    /// The numbers of varieties in the parameter space that are done and that are waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.run.progress()
    }

    /// The cases proved so far and the open regions. Its JSON holds the work for
    /// [`Session::resume`]. Reducing the bases takes time, so give this a context of its own with a
    /// short limit: what does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Answer {
        let partial = self.run.partial(context);
        let answer = Answer::new(&self.problem).with_cases(partial.cases).with_open(partial.open);
        answer.with_value("resume", json!(self.checkpoint()))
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
        let inherited = self.inherited.get().filter(|inherited| inherited.len() > own.len());
        let store = |Record { homogeneous, prime, heads, children }| StoredRecord {
            homogeneous,
            prime,
            heads,
            children,
        };
        let mut checkpoint = Checkpoint {
            command: self.command().to_owned(),
            problem: self.identity(),
            checksum: String::new(),
            records: inherited.cloned().unwrap_or(own).into_iter().map(store).collect(),
        };
        checkpoint.checksum = checkpoint.digest();
        checkpoint
    }

    /// Goes on from a partial answer to the answer that [`Session::finish`] gives. The result of
    /// another problem or command is refused, and so is one that was altered.
    pub fn resume(&self, stored: &StoredResult, context: &Context) -> Result<Answer> {
        let refuse = |cause: &str| {
            let error = InputError::new(format!("cannot resume from {}: {cause}", stored.origin()));
            Error::from(error.with_help("run without `--resume` to start anew"))
        };
        if let Some(difference) = stored.mismatch(&self.problem) {
            return Err(refuse(&format!("it is the result of another problem: {difference}")));
        }
        if stored.is_complete() {
            // A complete answer names no problem and holds no work, so only solving can tell.
            let claimed = stored.cases(&self.problem)?;
            let answer = self.finish(context)?;
            let same = claimed.iter().map(|stored| &stored.case).eq(answer.cases());
            let cause = "it is the complete result of another problem or command";
            return if same { Ok(answer) } else { Err(refuse(cause)) };
        }
        let checkpoint =
            stored.checkpoint().ok_or_else(|| refuse("it holds no work to go on from"))?;
        if checkpoint.problem != self.identity() {
            return Err(refuse(
                "it is the result of another problem: the equations or assumptions differ",
            ));
        } else if checkpoint.checksum != checkpoint.digest() {
            return Err(refuse("it was altered, or written by another version"));
        } else if checkpoint.command != self.command() {
            let command = crate::input::shorten(&checkpoint.command);
            return Err(refuse(&format!("it is the result of `{command}`")));
        }
        let load = |StoredRecord { homogeneous, prime, heads, children }| Record {
            homogeneous,
            prime,
            heads,
            children,
        };
        let records: Vec<Record> = checkpoint.records.iter().cloned().map(load).collect();
        self.inherited.get_or_init(|| records.clone());
        self.run.restore(&records, context).map_err(|error| match error {
            dispgb_groebner::Error::Failed(cause) => refuse(&cause),
            other => other.into(),
        })?;
        self.finish(context)
    }
}
