//! A discussion that can be watched, stopped and resumed.

use dispgb_cgs::{Choice, Partial, Record, Run, Work};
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
    codimension: Option<usize>,
    inherited: Option<Inherited>,
    doubt: Doubt,
}

/// What a session took over from a stored result.
#[derive(Debug)]
struct Inherited {
    origin: String,
    records: Vec<Work>,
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

const CHOICES: [(Choice, &str); 3] =
    [(Choice::Inner, "inner"), (Choice::Last, "last"), (Choice::Preview, "preview")];

fn stored(Work { record, exceptions, is_faithful, choice, .. }: Work) -> StoredRecord {
    let Record { homogeneous, prime, heads, children } = record;
    let choice = CHOICES.iter().find(|known| known.0 == choice).map(|known| known.1.to_owned());
    let function_field = !is_faithful;
    StoredRecord { homogeneous, prime, heads, children, exceptions, function_field, choice }
}

fn loaded(stored: StoredRecord) -> Work {
    let StoredRecord { homogeneous, prime, heads, children, exceptions, function_field, choice } =
        stored;
    let mut work = Work::from(Record { homogeneous, prime, heads, children });
    (work.exceptions, work.is_faithful) = (exceptions, !function_field);
    let known = CHOICES.iter().find(|known| Some(known.1) == choice.as_deref());
    work.choice = known.map_or(Choice::Any, |known| known.0);
    work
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
        Session {
            problem: problem.clone(),
            goal,
            run,
            codimension: None,
            inherited: None,
            doubt: Doubt::default(),
        }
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

    fn records_of(&self, stored: &StoredResult) -> std::result::Result<Vec<Work>, String> {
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
        Ok(checkpoint.records.iter().cloned().map(loaded).collect())
    }

    /// Makes [`Session::finish`] stop at the varieties of this codimension in the assumed set, where 0
    /// gives the generic case. What lies deeper is left open, and [`Session::resuming`] goes on from it.
    pub fn with_codimension(self, codimension: usize) -> Session {
        Session { codimension: Some(codimension), ..self }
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
            self.run.resume(records, context).map_err(|error| match error {
                dispgb_groebner::Error::Failed(cause) => refusal(origin, &cause),
                other => other.into(),
            })?;
        }
        let is_stored_whole = self.inherited.as_ref().is_some_and(|stored| stored.cases.is_some());
        let cases = match self.codimension.filter(|_| !is_stored_whole) {
            None => self.run.finish(context)?,
            Some(codimension) => match self.run.finish_within(codimension, context)? {
                found if found.open.is_empty() => found.cases,
                found => return Ok(self.resumable(found).with_codimension(codimension)),
            },
        };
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
        self.resumable(self.run.partial(context))
    }

    /// A partial answer with the work done and no cases, which is quick to make.
    pub fn saved(&self) -> Answer {
        let answer = Answer::new(&self.problem).with_cases(Vec::new());
        let answer = answer.with_open(self.problem.assumed());
        self.doubt.mark(answer.with_value("resume", json!(self.checkpoint())))
    }

    fn resumable(&self, partial: Partial) -> Answer {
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
        let own = self.run.work();
        // A stop before the inherited work is taken over must not lose it.
        let inherited = self.inherited.as_ref().map(|inherited| &inherited.records);
        let inherited = inherited.filter(|records| records.len() > own.len());
        let mut checkpoint = Checkpoint {
            command: self.command().to_owned() + if self.doubt.is_raised() { PROBABLE } else { "" },
            problem: self.identity(),
            checksum: String::new(),
            records: inherited.cloned().unwrap_or(own).into_iter().map(stored).collect(),
        };
        checkpoint.checksum = checksum(&checkpoint);
        checkpoint
    }
}
