//! A thread pool that starts only once the work has proved long enough.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// Starting and waking threads costs more than a problem this short can win back.
const WARM_UP: Duration = Duration::from_millis(5);

pub(crate) const STACK: usize = 32 << 20;

/// Locks a mutex, even after a panic on another thread.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Debug)]
pub(crate) struct Threads {
    /// 0 for one a core.
    count: usize,
    /// The size of a pool whose threads mostly wait.
    waiting: Option<usize>,
    created: Instant,
    pool: OnceLock<Option<(ThreadPool, Vec<JoinHandle<()>>)>>,
}

impl Threads {
    pub(crate) fn new(count: usize) -> Threads {
        Threads { count, waiting: None, created: Instant::now(), pool: OnceLock::new() }
    }

    pub(crate) fn waiting(&self, size: usize) -> Threads {
        let mut threads = Threads::new(self.count);
        threads.waiting = Some(size);
        threads
    }

    /// How many may work at once.
    pub(crate) fn count(&self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        match self.count {
            0 => *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)),
            count => count,
        }
    }

    /// The pool, if threads are wanted, worthwhile and to be had.
    pub(crate) fn pool(&self) -> Option<&ThreadPool> {
        let is_early = || self.pool.get().is_none() && self.created.elapsed() < WARM_UP;
        if self.waiting.is_none() && (self.count == 1 || is_early()) {
            return None;
        }
        self.pool.get_or_init(|| self.start()).as_ref().map(|(pool, _)| pool)
    }

    fn start(&self) -> Option<(ThreadPool, Vec<JoinHandle<()>>)> {
        let mut handles = Vec::new();
        let size = self.waiting.unwrap_or(self.count);
        let builder = ThreadPoolBuilder::new().num_threads(size).spawn_handler(|worker| {
            handles.push(std::thread::Builder::new().stack_size(STACK).spawn(|| worker.run())?);
            Ok(())
        });
        Some((builder.build().ok()?, handles))
    }
}

impl Default for Threads {
    fn default() -> Threads {
        Threads::new(0)
    }
}

/// No thread outlives its budget, so a host program may fork or unload the library afterwards.
impl Drop for Threads {
    fn drop(&mut self) {
        let Some((pool, handles)) = self.pool.take().flatten() else { return };
        let inside = pool.current_thread_index().is_some();
        drop(pool);
        if !inside {
            handles.into_iter().for_each(|handle| drop(handle.join()));
        }
    }
}
