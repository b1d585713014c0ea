//! Where a walk starts and where it stops, and its work as a part of a stored result.

use std::path::PathBuf;
use std::sync::Arc;

use dispgb_cgs::{Choice, Record, Work};
use dispgb_poly::Poly;
use dispgb_read::{Checkpoint, StoredRecord};
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::checkpoint::{Saver, earlier};
use crate::{
    Answer, Case, Context, Error, InputError, Inquiry, Job, Problem, Result, StoredResult,
};

/// The options of every command that walks over varieties. The default is a whole, new walk.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    codim: Option<usize>,
    resume: Option<StoredResult>,
    checkpoint: Option<PathBuf>,
}

impl Plan {
    /// - `codim` leaves open what has a greater codimension in the assumed set.
    /// - `resume` is a partial answer to go on from. That of another problem or command is refused, and
    ///   so is one that was altered.
    /// - `checkpoint` is a file to which the work is saved as it goes. The walk goes on from that, if it
    ///   is further than `resume`. A file that holds anything else is refused, and left as it is.
    pub fn new(
        codim: Option<usize>,
        resume: Option<StoredResult>,
        checkpoint: Option<PathBuf>,
    ) -> Plan {
        Plan { codim, resume, checkpoint }
    }

    /// The codimension to stop at. An answer that was complete stays so.
    pub fn codim(&self) -> Option<usize> {
        self.codim.filter(|_| !self.resume.as_ref().is_some_and(StoredResult::is_complete))
    }

    /// Whether it asks for nothing, and so suits a command without a walk too.
    pub fn is_default(&self) -> bool {
        self.codim.is_none() && self.resume.is_none() && self.checkpoint.is_none()
    }

    /// Whether work is to be saved or resumed.
    pub(crate) fn keeps_work(&self) -> bool {
        self.resume.is_some() || self.checkpoint.is_some()
    }

    /// The values that the answer to go on from gave to some parameters, as [`Reader::at`] takes them.
    ///
    /// [`Reader::at`]: crate::Reader::at
    pub fn fixed(&self) -> Option<String> {
        self.resume.as_ref()?.fixed()
    }

    /// The inquiry of a job that heeds [`Plan::codim`]. Only work of the same `command` is resumed.
    pub fn start(&self, problem: &Problem, command: &str, job: impl Job) -> Result<Inquiry> {
        let mut inquiry = Inquiry { command: command.to_owned(), ..Inquiry::new(problem, job) };
        let own = self.checkpoint.as_deref().map(earlier).transpose()?.flatten();
        let stored = self.resume.iter().chain(&own).map(|stored| Inherited::new(&inquiry, stored));
        let stored = stored.collect::<Result<Vec<_>>>()?;
        inquiry.inherited = stored.into_iter().max_by_key(|own| own.records.len()).map(Arc::new);
        if inquiry.inherited.as_ref().is_some_and(|own| own.is_probable) {
            inquiry.doubt.raise();
        }
        let saver = self.checkpoint.as_ref().map(|path| Saver::start(path, inquiry.clone()));
        Ok(Inquiry { saver: saver.transpose()?, ..inquiry })
    }
}

/// What an inquiry took over from a stored result.
#[derive(Debug)]
pub(crate) struct Inherited {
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

impl Inherited {
    fn new(inquiry: &Inquiry, stored: &StoredResult) -> Result<Inherited> {
        let (origin, problem) = (stored.origin().to_owned(), &inquiry.problem);
        let refuse = |cause: &str| Err(refusal(&origin, cause));
        if let Some(difference) = stored.mismatch(problem) {
            return refuse(&format!("it is the result of another problem: {difference}"));
        } else if stored.is_complete() {
            let cases = stored.cases(problem).into_iter().flatten().map(|stored| stored.case);
            let (records, cases) = (Vec::new(), Some(cases.collect()));
            return Ok(Inherited { origin, records, is_probable: false, cases });
        }
        let Some(work) = stored.checkpoint() else {
            return refuse("it holds no work to go on from");
        };
        if work.problem != identity(problem) {
            let difference = "the equations, assumptions or orders differ";
            return refuse(&format!("it is the result of another problem: {difference}"));
        } else if work.checksum != checksum(work) {
            return refuse("it was altered");
        } else if work.command.trim_end_matches(PROBABLE) != inquiry.command {
            let command = dispgb_problem::shorten(&work.command);
            return refuse(&format!("it is the result of `{command}`"));
        }
        let records = work.records.iter().cloned().map(loaded).collect();
        Ok(Inherited {
            origin,
            records,
            is_probable: work.command.ends_with(PROBABLE),
            cases: None,
        })
    }

    /// Gives the work to a job. What was not proved can be finished only as probable.
    pub(crate) fn hand_over(&self, job: &dyn Job, context: &Context) -> Result<()> {
        if self.is_probable && !context.budget().is_probable() {
            let cause = format!("cannot resume from {}: its work is not proved", self.origin);
            let help = "add `--probable`, or run without `--resume` to start anew";
            return Err(InputError::new(cause).with_help(help).into());
        }
        let walk = job.walk().ok_or_else(|| refusal(&self.origin, "this command has no walk"))?;
        walk.resume(&self.records, context).map_err(|error| match error {
            dispgb_groebner::Error::Failed(cause) => refusal(&self.origin, &cause),
            other => other.into(),
        })
    }

    /// Refuses a complete result whose cases are not those of the answer.
    pub(crate) fn compare(&self, answer: &Answer) -> Result<()> {
        if self.cases.as_ref().is_some_and(|cases| answer.is_complete() && cases != answer.cases())
        {
            let cause = "it is the complete result of another problem or command";
            return Err(refusal(&self.origin, cause));
        }
        Ok(())
    }
}

/// The same for any order and scale of the equations, and any layout of the file.
fn identity(problem: &Problem) -> String {
    let set = |polys: &[Poly]| {
        let mut texts: Vec<String> =
            polys.iter().map(|f| f.clone().primitive().to_string()).collect();
        texts.sort_unstable();
        texts.dedup();
        texts
    };
    let system = problem.system();
    let assumed = system.assumptions().iter().map(|c| (set(&c.zero), set(&c.nonzero)));
    let complex = digest(&(
        [problem.ring().unknowns().names(), problem.ring().parameters().names()],
        [problem.order().name(), problem.param_order().name()],
        [set(system.equations()), set(system.inequations())],
        assumed.collect::<std::collections::BTreeSet<_>>(),
    ));
    let lists = problem.assumed_inequalities().iter().map(Vec::as_slice);
    let signs = lists
        .chain([problem.inequalities()])
        .map(|list| Vec::from_iter(list.iter().map(|sign| (sign.poly.to_string(), sign.strict))));
    if problem.has_inequalities() { digest(&(complex, Vec::from_iter(signs))) } else { complex }
}

/// The `resume` key for the work that an inquiry has done.
pub(crate) fn checkpoint(inquiry: &Inquiry, own: Vec<Work>) -> Checkpoint {
    // A stop before the inherited work is taken over must not lose it.
    let inherited = inquiry.inherited.as_ref().map(|inherited| &inherited.records);
    let inherited = inherited.filter(|records| records.len() > own.len());
    let mut checkpoint = Checkpoint {
        command: inquiry.command.clone() + if inquiry.doubt.is_raised() { PROBABLE } else { "" },
        problem: identity(&inquiry.problem),
        checksum: String::new(),
        records: inherited.cloned().unwrap_or(own).into_iter().map(stored).collect(),
    };
    checkpoint.checksum = checksum(&checkpoint);
    checkpoint
}
