//! Watches the thread that computes, so that a run can be stopped at once even inside a library
//! that never returns to ask.

use std::io::{IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use dispgb::poly::Order;
use dispgb::{Error, Format, Result};
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

use crate::args::Options;
use crate::job::Job;
use crate::status::{Status, failure};
use crate::{memory, output};

const TICK: Duration = Duration::from_millis(10);
/// A run shorter than this shows no progress.
const QUIET: Duration = Duration::from_millis(500);
/// A lex problem that runs this long gets advice.
const LONG: Duration = Duration::from_secs(5);
/// After a stop, the wait for a problem that is still being read.
const READING: Duration = Duration::from_millis(400);

/// Why a run ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time,
    Memory,
    Signal,
}

pub struct Watch<'a> {
    options: &'a Options,
    started: Instant,
    interrupted: Arc<AtomicBool>,
    done: Arc<AtomicBool>,
    terminal: bool,
    /// When the progress line was last drawn, if it is showing.
    drawn: Option<Instant>,
    advised: bool,
}

impl<'a> Watch<'a> {
    pub fn new(options: &'a Options) -> Result<Watch<'a>> {
        let (interrupted, done) = (Arc::default(), Arc::<AtomicBool>::default());
        let listen = || -> std::io::Result<()> {
            for signal in [SIGINT, SIGTERM] {
                let status = Status::Interrupted as i32;
                signal_hook::flag::register_conditional_shutdown(signal, status, done.clone())?;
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

    /// Lets a signal end the program, since a write to a pipe may block for ever.
    pub fn release(&self) {
        self.done.store(true, Ordering::Relaxed);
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

    /// Waits for the result, or for a reason to stop, and shows progress meanwhile.
    pub fn wait<T>(
        &mut self,
        job: &Job,
        results: &Receiver<Result<T>>,
    ) -> Result<std::result::Result<T, Stop>> {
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
            let reachable = if job.partial().is_some() { 5 * TICK } else { READING };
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
        let varieties = job.known_inquiry().map_or(varieties, |inquiry| {
            let (done, waiting) = inquiry.progress();
            format!(", {done} done, {waiting} waiting")
        });
        let memory =
            memory::peak().map_or_else(String::new, |bytes| format!(", {} MB", bytes >> 20));
        let line = format!("\r\x1b[K{} s{varieties}{memory}; Ctrl-C stops", elapsed.as_secs());
        let _ = std::io::stderr().write_all(line.as_bytes());
        self.drawn = Some(Instant::now());
    }

    pub fn clear(&mut self) {
        if self.drawn.take().is_some() {
            let _ = std::io::stderr().write_all(b"\r\x1b[K");
        }
    }

    fn advise(&mut self, job: &Job) {
        let lex = job.known_problem().is_some_and(|problem| {
            problem.order() == Order::Lex && problem.ring().unknowns().variables() > 1
        });
        let lex = lex && job.known_inquiry().is_none_or(dispgb::Inquiry::depends_on_order);
        if lex && !std::mem::replace(&mut self.advised, true) {
            self.clear();
            output::message(
                "hint: lex is often the slowest order; `--order grevlex` finds the same \
                 numbers of solutions, often much sooner",
            );
        }
    }

    pub fn explain(&mut self, stop: Stop, job: &Job, resumable: bool) {
        let cause = match stop {
            Stop::Time => "stopped at the time limit",
            Stop::Memory => "stopped at the memory limit",
            Stop::Signal => "interrupted",
        };
        let next = match (job.known_session(), job.format()) {
            _ if job.known_checkpoint().is_some() => {
                "; the same command goes on from the checkpoint"
            }
            _ if resumable => "; `--resume` goes on from it",
            (None, _) | (_, Format::Json) => "",
            _ => "; with `--format json` it could be resumed",
        };
        output::message(format_args!("{cause}: the answer is partial{next}"));
        self.advise(job);
    }
}
