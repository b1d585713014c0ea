//! Runs a command on one thread and watches it from another, so that it can be stopped at once
//! even inside a library that never returns to ask.

use std::io::{IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use dispgb::json::json;
use dispgb::poly::Order;
use dispgb::{Answer, Budget, Context, Error, Format, InputError, Piece, Result};
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

use crate::args::Options;
use crate::commands::Command;
use crate::job::Job;
use crate::{memory, output};

const STACK: usize = 256 << 20;
const TICK: Duration = Duration::from_millis(10);
/// A run shorter than this shows no progress.
const QUIET: Duration = Duration::from_millis(500);
/// A lex problem that runs this long gets advice.
const LONG: Duration = Duration::from_secs(5);
/// After a stop: the wait for a problem that is still being read, the time for reducing the bases
/// that were found, and the wait for them to be written out.
const READING: Duration = Duration::from_millis(200);
const REDUCING: Duration = Duration::from_millis(250);
const WRITING: Duration = Duration::from_millis(600);

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Complete = 0,
    Failed = 1,
    BadInput = 2,
    Stopped = 3,
    Interrupted = 130,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stop {
    Time,
    Memory,
    Signal,
}

/// An answer that is ready to be written.
struct Finished {
    text: String,
    seconds: f64,
    cases: usize,
}

impl Finished {
    fn new(answer: &Answer, format: Format, seconds: f64) -> Result<Finished> {
        Ok(Finished { text: answer.render(format)?, seconds, cases: answer.cases().len() })
    }
}

/// Runs a command to its end or to a stop, and writes what it found. `draws` says that the command
/// can draw a picture.
pub fn run(command: Command, options: &Options, draws: bool) -> Status {
    supervise(command, options, draws).unwrap_or_else(|error| {
        output::message(format_args!("error: {error}"));
        if matches!(error, Error::Input(_)) { Status::BadInput } else { Status::Failed }
    })
}

fn failure(cause: String) -> Error {
    dispgb::groebner::Error::Failed(cause).into()
}

fn check(options: &Options, draws: bool) -> std::result::Result<(), InputError> {
    if matches!(options.format(), Format::Dot | Format::Svg) && !draws {
        let cause = format!("only `dispgb tree` has the format {}", options.format().name());
        return Err(InputError::new(cause).with_help("`--format html` has pictures of the cases"));
    }
    if options.memory.is_some() && memory::peak().is_none() {
        return Err(InputError::new("`--memory` needs /proc, which this system lacks"));
    }
    let Some(path) = options.output() else { return Ok(()) };
    output::probe(path)
        .map_err(|e| InputError::new(format!("cannot write {}: {e}", path.display())))
}

fn supervise(command: Command, options: &Options, draws: bool) -> Result<Status> {
    check(options, draws)?;
    trace(options.verbose);
    let mut watch = Watch::new(options)?;
    let job = Arc::new(Job::new(options)?);
    let shared = job.clone();
    let results = spawn(move || {
        let answer = command.run(&shared)?;
        Finished::new(&answer, shared.format(), shared.seconds())
    })?;
    let outcome = watch.wait(&job, &results);
    watch.clear();
    let (finished, status) = match outcome? {
        Ok(finished) => (finished, if job.has_fault() { Status::Failed } else { Status::Complete }),
        Err(stop) => {
            let finished = partial(&job)?;
            watch.explain(stop, &job);
            (finished, if stop == Stop::Signal { Status::Interrupted } else { Status::Stopped })
        }
    };
    watch.done.store(true, Ordering::Relaxed);
    deliver(options, &finished.text)?;
    if options.stats {
        output::message(json!({
            "seconds": finished.seconds,
            "cases": finished.cases,
            "peak_bytes": memory::peak(),
        }));
    }
    Ok(status)
}

fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<Receiver<T>> {
    let (sender, receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(STACK);
    let started = thread.spawn(move || drop(sender.send(work())));
    started.map_err(|error| failure(format!("cannot start a thread: {error}")))?;
    Ok(receiver)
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

fn deliver(options: &Options, text: &str) -> Result<()> {
    let Some(path) = options.output() else {
        return output::print(text).map_err(|e| failure(format!("cannot write the answer: {e}")));
    };
    output::save(path, text).map_err(|error| {
        // The answer may have taken hours, so it is not thrown away.
        let rescue = output::print(text).map_or("", |()| "; the answer went to standard output");
        failure(format!("cannot write {}: {error}{rescue}", path.display()))
    })
}

/// What is proved so far. Should even that take too long, everything is reported as open.
fn partial(job: &Job) -> Result<Finished> {
    let (format, seconds) = match job.format() {
        Format::Dot | Format::Svg => (Format::Text, job.seconds()),
        format => (format, job.seconds()),
    };
    if let Some(held) = job.held() {
        let open = held.open().to_vec();
        return Finished::new(&held.with_open(open), format, seconds);
    }
    if let Some(session) = job.known_session().cloned() {
        let results = spawn(move || {
            let context = Context::new(Budget::new().with_threads(1).with_time_limit(REDUCING));
            Finished::new(&session.partial(&context), format, seconds)
        })?;
        // Where the work is being saved, it is worth more than a prompt exit.
        let patience = if format == Format::Json { 20 * WRITING } else { WRITING };
        if let Ok(Ok(finished)) = results.recv_timeout(patience) {
            return Ok(finished);
        }
    }
    let answer = match job.known_problem() {
        Some(problem) => Answer::new(problem).with_open(problem.assumed()),
        None => Answer::default().with_open(vec![Piece::default()]),
    };
    let answer = if job.discusses() { answer.with_cases(Vec::new()) } else { answer };
    Finished::new(&answer, format, seconds)
}

struct Watch<'a> {
    options: &'a Options,
    started: Instant,
    interrupted: Arc<AtomicBool>,
    /// Set once the answer is being written: from then on a signal ends the program as usual.
    done: Arc<AtomicBool>,
    terminal: bool,
    /// When the progress line was last drawn, if it is showing.
    drawn: Option<Instant>,
    advised: bool,
}

impl<'a> Watch<'a> {
    fn new(options: &'a Options) -> Result<Watch<'a>> {
        let (interrupted, done) = (Arc::default(), Arc::<AtomicBool>::default());
        let listen = || -> std::io::Result<()> {
            for signal in [SIGINT, SIGTERM] {
                if options.output().is_none() {
                    let status = Status::Interrupted as i32;
                    signal_hook::flag::register_conditional_shutdown(signal, status, done.clone())?;
                }
                signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
            }
            // A limit on file size then fails the write, as a full disk does.
            signal_hook::flag::register(SIGXFSZ, Arc::default()).map(drop)
        };
        listen().map_err(|error| failure(format!("cannot listen for signals: {error}")))?;
        let terminal = options.verbose == 0 && std::io::stderr().is_terminal();
        let started = Instant::now();
        Ok(Watch { options, started, interrupted, done, terminal, drawn: None, advised: false })
    }

    fn stop(&self) -> Option<Stop> {
        if self.interrupted.load(Ordering::Relaxed) {
            Some(Stop::Signal)
        } else if self.options.timeout.is_some_and(|limit| self.started.elapsed() >= limit) {
            Some(Stop::Time)
        } else if self.options.memory.is_some_and(|limit| memory::peak() > Some(limit)) {
            Some(Stop::Memory)
        } else {
            None
        }
    }

    fn wait(
        &mut self,
        job: &Job,
        results: &Receiver<Result<Finished>>,
    ) -> Result<std::result::Result<Finished, Stop>> {
        let stop = loop {
            if let Some(stop) = self.stop() {
                break stop;
            }
            let left =
                self.options.timeout.map(|limit| limit.saturating_sub(self.started.elapsed()));
            match results.recv_timeout(left.unwrap_or(TICK).min(TICK)) {
                Ok(finished) => return finished.map(Ok),
                Err(RecvTimeoutError::Timeout) => self.show(job),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(failure("the computation failed; this is a bug in dispgb".into()));
                }
            }
        };
        job.context().budget().cancel();
        let stopped = Instant::now();
        // The command either gives up, or finds its input bad, or is beyond reach.
        loop {
            let reachable = if job.has_started() { 5 * TICK } else { READING };
            match results.recv_timeout(TICK) {
                Ok(Err(error @ Error::Input(_))) => return Err(error),
                Ok(Ok(finished)) if stop != Stop::Memory => return Ok(Ok(finished)),
                Err(RecvTimeoutError::Timeout) if stopped.elapsed() < reachable => {}
                _ => return Ok(Err(stop)),
            }
        }
    }

    fn show(&mut self, job: &Job) {
        let elapsed = self.started.elapsed();
        if job.seconds() >= LONG.as_secs_f64() {
            self.advise(job);
        }
        let due = self.drawn.is_none_or(|drawn| drawn.elapsed() >= QUIET / 2);
        if !self.terminal || job.seconds() < QUIET.as_secs_f64() || !due {
            return;
        }
        let varieties = job.known_session().map_or_else(String::new, |session| {
            let (done, waiting) = session.progress();
            format!(", {done} varieties done, {waiting} waiting")
        });
        let memory =
            memory::peak().map_or_else(String::new, |bytes| format!(", {} MB", bytes >> 20));
        let line = format!("\r\x1b[K{} s{varieties}{memory}; Ctrl-C stops", elapsed.as_secs());
        let _ = std::io::stderr().write_all(line.as_bytes());
        self.drawn = Some(Instant::now());
    }

    fn clear(&mut self) {
        if self.drawn.take().is_some() {
            let _ = std::io::stderr().write_all(b"\r\x1b[K");
        }
    }

    fn advise(&mut self, job: &Job) {
        let lex = job.known_problem().is_some_and(|problem| {
            problem.order() == Order::Lex && problem.ring().unknowns().variables() > 1
        });
        if lex && !std::mem::replace(&mut self.advised, true) {
            self.clear();
            output::message(
                "hint: lex is often the slowest order; `--order grevlex` finds the same \
                 numbers of solutions, often much sooner",
            );
        }
    }

    fn explain(&mut self, stop: Stop, job: &Job) {
        let cause = match stop {
            Stop::Time => "stopped at the time limit",
            Stop::Memory => "stopped at the memory limit",
            Stop::Signal => "interrupted",
        };
        let next = match (job.known_session(), job.format()) {
            (None, _) => "",
            (_, Format::Json) => "; `--resume` goes on from it",
            _ => "; with `--format json` it could be resumed",
        };
        output::message(format_args!("{cause}: the answer is partial{next}"));
        self.advise(job);
    }
}
