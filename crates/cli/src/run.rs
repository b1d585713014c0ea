//! From a command to its answer, written out, and its exit status.

use std::path::Path;
use std::sync::Arc;

use dispgb::json::json;
use dispgb::{Budget, Error, Format, InputError, Result, Supervisor, failure, groebner};

use crate::args::Options;
use crate::commands::Command;
use crate::invocation::Invocation;
use crate::watch::{INTERRUPTED, Watch};
use crate::{memory, output};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Complete = 0,
    Failed = 1,
    BadInput = 2,
    Stopped = 3,
    Interrupted = INTERRUPTED,
}

/// Runs a command to its end or to a stop, and writes what it found.
pub fn run(command: Command, options: Options) -> Status {
    supervise(command, Arc::new(Invocation::new(options))).unwrap_or_else(|error| {
        output::message(format_args!("error: {error}"));
        if matches!(error, Error::Input(_)) { Status::BadInput } else { Status::Failed }
    })
}

fn check(options: &Options) -> std::result::Result<(), InputError> {
    if options.memory.is_some() && memory::peak().is_none() {
        return Err(InputError::new("`--memory` needs a system that tells the size of a process"));
    }
    let Some(path) = options.output() else { return Ok(()) };
    output::probe(path)
        .map_err(|e| InputError::new(format!("cannot write {}: {e}", path.display())))
}

fn supervise(command: Command, call: Arc<Invocation>) -> Result<Status> {
    let (options, shared) = (&call.options, call.clone());
    check(options)?;
    trace(options.verbose);
    let budget = Budget::new().with_threads(options.threads.unwrap_or(0).into());
    let budget = budget.with_probable(options.probable && !command.always_proves());
    let mut supervisor = Supervisor::new(options.backend.context(budget)?);
    (supervisor.timeout, supervisor.is_brief) = (options.timeout, options.brief);
    supervisor.format = Some(options.format());

    let mut watch = Watch::new(&call)?;
    let outcome = supervisor.run(move || command.start(&shared), |inquiry| watch.look(inquiry));
    watch.clear();
    // Freeing what the work has remembered would only delay the exit.
    std::mem::forget(supervisor);
    let outcome = &*Box::leak(Box::new(outcome?));
    outcome.warning.iter().for_each(|warning| output::message(format_args!("warning: {warning}")));
    let inquiry = outcome.inquiry.as_ref();
    let walks = inquiry.is_some_and(|own| own.job().walk().is_some());
    let holds_work = walks && options.format() == Format::Json;
    let status = match &outcome.error {
        None if call.has_fault.get().is_some() => Status::Failed,
        None => Status::Complete,
        _ if call.rows.get().is_some_and(|rows| rows.is_unread()) => return Ok(Status::Complete),
        Some(Error::Compute(groebner::Error::TimedOut | groebner::Error::Cancelled)) => {
            let next = match walks {
                false => "",
                _ if inquiry.is_some_and(|own| own.has_checkpoint()) => {
                    "; the same command goes on from the checkpoint"
                }
                _ if holds_work => "; `--resume` goes on from it",
                _ => "; with `--format json` it could be resumed",
            };
            output::message(format_args!("{}: the answer is partial{next}", watch.cause()));
            watch.advise(inquiry);
            if watch.is_interrupted() { Status::Interrupted } else { Status::Stopped }
        }
        Some(error) if outcome.is_stopped() => {
            output::message(format_args!("error: {error}; the answer is partial"));
            Status::Failed
        }
        Some(error) => return Err(error.clone()),
    };
    // A partial answer replaces no file that is worth more.
    let is_worse = !holds_work || call.is_resumed_whole.get() != Some(&false);
    let keeps_file = outcome.error.is_some() && call.replaces.get() == Some(&true) && is_worse;
    if keeps_file {
        output::message("the file to resume from is left as it was");
    }
    let path = options.output().filter(|_| !keeps_file);
    if !path.is_some_and(output::is_replaced) {
        watch.release();
    }
    match (call.rows.get(), &outcome.text) {
        (Some(rows), _) => {
            deliver(path, &|out| rows.write(&outcome.answer, options.format(), out))?
        }
        (_, Some(text)) => deliver(path, &|out| out.write_all(text.as_bytes()))?,
        _ => output::message(format_args!(
            "nothing is written, since the format {} cannot show this:\n{}",
            options.format().name(),
            outcome.answer.to_string().trim_end()
        )),
    }
    if options.stats {
        let seconds = call.started.get().map(|started| (outcome.ended - *started).as_secs_f64());
        output::message(json!({
            "seconds": seconds.unwrap_or(0.0),
            "cases": outcome.answer.cases().len(),
            "peak_bytes": memory::peak(),
        }));
    }
    Ok(status)
}

fn trace(verbose: u8) {
    use tracing::Level;
    use tracing_subscriber::fmt::{format::FmtSpan, time::Uptime};
    let level = match verbose {
        0 => return,
        1 => Level::INFO,
        2 => Level::DEBUG,
        _ => Level::TRACE,
    };
    let lines = tracing_subscriber::fmt().with_writer(std::io::stderr).log_internal_errors(false);
    let lines = lines.with_max_level(level).with_span_events(FmtSpan::NEW | FmtSpan::CLOSE);
    lines.with_timer(Uptime::default()).with_target(false).init();
}

fn deliver(path: Option<&Path>, write: output::Writer) -> Result<()> {
    let Some(path) = path else {
        return output::print(write).map_err(|e| failure(format!("cannot write the answer: {e}")));
    };
    output::save(path, write).map_err(|error| {
        // The answer may have taken hours, so it is not thrown away.
        let rescue = output::print(write).map_or("", |()| "; the answer went to standard output");
        failure(format!("cannot write {}: {error}{rescue}", path.display()))
    })
}
