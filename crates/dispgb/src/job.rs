//! What a command must offer, so that it can be watched and stopped.

use dispgb_cgs::Resumable;

use crate::{Answer, Context, Format, InputError, Problem, Result};

/// The work of one command on one problem. Only [`Job::finish`] is required, so a function with its
/// arguments is a job. While one thread is in that method, others may call the rest.
///
/// An [`Inquiry`](crate::Inquiry) joins a job to its problem, and a [`Supervisor`](crate::Supervisor)
/// runs that.
pub trait Job: Send + Sync + 'static {
    /// Computes the answer. After an error, the work done is kept.
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer>;

    /// What is proved so far. The context has little time: what does not fit in it is left open.
    fn partial(&self, problem: &Problem, _context: &Context) -> Answer {
        self.known(problem)
    }

    /// The partial answer that takes no computing.
    fn known(&self, problem: &Problem) -> Answer {
        Answer::new(problem).with_open(problem.assumed())
    }

    /// The numbers of steps that are done and that are waiting; none if a stop leaves nothing.
    fn progress(&self) -> Option<(usize, usize)> {
        self.walk().map(|walk| walk.progress())
    }

    /// Refuses, before any work, a format in which the answer cannot be written.
    fn admits(&self, _problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        common(format)
    }

    /// The walk over varieties that does the work, if it can be saved and resumed.
    fn walk(&self) -> Option<&dyn Resumable> {
        None
    }

    /// Whether the order on the unknowns has a bearing on the work.
    fn depends_on_order(&self) -> bool {
        false
    }
}

impl<F: Fn(&Problem, &Context) -> Result<Answer> + Send + Sync + 'static> Job for F {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        self(problem, context)
    }

    fn depends_on_order(&self) -> bool {
        true
    }
}

/// Refuses the formats that only some commands have.
pub(crate) fn common(format: Format) -> std::result::Result<(), InputError> {
    let only = |owners| InputError::new(format!("only {owners} the format {}", format.name()));
    let help = "`--format html` has pictures of the cases";
    Err(match format {
        Format::Dot => only("`dispgb tree` has").with_help(help),
        Format::Svg => {
            only("`dispgb tree`, `locus`, `envelope` and the real answers have").with_help(help)
        }
        Format::C | Format::Numpy => only("`dispgb roots` has"),
        Format::Smt2 => only("`dispgb qe` has"),
        Format::Csv => only("`dispgb roots`, `count --real` and `equilibria` have"),
        _ => return Ok(()),
    })
}

/// As [`common`], for a real answer in so many names, which can be drawn if they are one or two.
pub(crate) fn drawn(
    format: Format,
    names: usize,
    what: &str,
) -> std::result::Result<(), InputError> {
    let error =
        InputError::new(format!("a picture shows one or two {what}, and there are {names}"));
    match (format, names) {
        (Format::Svg | Format::Csv, 0) => Err(error),
        (Format::Svg | Format::Csv, 1 | 2) => Ok(()),
        (Format::Svg | Format::Csv, _) => {
            Err(error.with_help("give the others values with `--at`"))
        }
        _ => common(format),
    }
}
