//! What the program looks out for during a run, and what it shows of it.

use std::io::{IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use dispgb::poly::Order;
use dispgb::{Inquiry, Result, failure};
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

use crate::invocation::Invocation;
use crate::{memory, output};

/// A run shorter than this shows no progress.
const QUIET: Duration = Duration::from_millis(500);
/// A lex problem that runs this long gets advice.
const ADVICE_DUE: Duration = Duration::from_secs(5);
/// The exit status after a signal.
pub const INTERRUPTED: isize = 130;

pub struct Watch<'a> {
    call: &'a Invocation,
    interrupted: Arc<AtomicBool>,
    done: Arc<AtomicBool>,
    is_full: bool,
    terminal: bool,
    /// When the progress line was last drawn, if it is showing.
    drawn: Option<Instant>,
    advised: bool,
}

impl<'a> Watch<'a> {
    pub fn new(call: &'a Invocation) -> Result<Watch<'a>> {
        let (interrupted, done) = (Arc::default(), Arc::<AtomicBool>::default());
        let listen = || -> std::io::Result<()> {
            for signal in [SIGINT, SIGTERM] {
                let status = INTERRUPTED as i32;
                signal_hook::flag::register_conditional_shutdown(signal, status, done.clone())?;
                signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
            }
            // A limit on file size then fails the write, as a full disk does.
            signal_hook::flag::register(SIGXFSZ, Arc::default()).map(drop)
        };
        listen().map_err(|error| failure(format!("cannot listen for signals: {error}")))?;
        let terminal = call.options.verbose == 0 && std::io::stderr().is_terminal();
        Ok(Watch { call, interrupted, done, is_full: false, terminal, drawn: None, advised: false })
    }

    /// Lets a signal end the program, since a write to a pipe may block for ever.
    pub fn release(&self) {
        self.done.store(true, Ordering::Relaxed);
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Why the run was stopped.
    pub fn cause(&self) -> &'static str {
        match self.is_full {
            _ if self.is_interrupted() => "interrupted",
            true => "stopped at the memory limit",
            false => "stopped at the time limit",
        }
    }

    /// Shows the progress, and tells whether the run may go on.
    pub fn look(&mut self, inquiry: Option<&Inquiry>) -> bool {
        let elapsed = self.call.started.get().map_or(Duration::ZERO, Instant::elapsed);
        if elapsed >= ADVICE_DUE {
            self.advise(inquiry);
        }
        if self.terminal
            && elapsed >= QUIET
            && self.drawn.is_none_or(|at| at.elapsed() >= QUIET / 2)
        {
            let steps = inquiry.and_then(|own| own.job().progress());
            let steps = steps.map(|(done, waiting)| format!(", {done} done, {waiting} waiting"));
            let memory = memory::peak().map(|bytes| format!(", {} MB", bytes >> 20));
            let facts = String::from_iter(steps.into_iter().chain(memory));
            let _ =
                write!(std::io::stderr(), "\r\x1b[K{} s{facts}; Ctrl-C stops", elapsed.as_secs());
            self.drawn = Some(Instant::now());
        }
        self.is_full = self.call.options.memory.is_some_and(|limit| memory::peak() > Some(limit));
        !self.is_full && !self.is_interrupted()
    }

    pub fn clear(&mut self) {
        if self.drawn.take().is_some() {
            let _ = std::io::stderr().write_all(b"\r\x1b[K");
        }
    }

    pub fn advise(&mut self, inquiry: Option<&Inquiry>) {
        let problem = inquiry.filter(|own| own.depends_on_order()).map(Inquiry::problem);
        let lex = problem.is_some_and(|problem| {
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
}
