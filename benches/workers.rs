//! A simulation of `solve` on many workers, from the measured times of its pieces of work.
//!
//! The real driver runs, and is given the results in the order in which a cluster would finish them.
//! Each piece is done once, on one thread, and its CPU time is recorded. The driver's own CPU time
//! counts as serial, and sending costs nothing. This needs Linux's `/proc`.

#[path = "support/runs.rs"]
#[allow(dead_code, reason = "the benchmarks share it")]
mod runs;

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use dispgb::cgs::{perform, step_of};
use dispgb::ideal::{Result, Workers};
use dispgb::{Budget, Case, Context, Problem};
use rustix::time::{ClockId, clock_gettime};

/// The pieces that the driver has out at once, as from Python.
const AT_ONCE: usize = 128;

fn cpu(clock: ClockId) -> f64 {
    let time = clock_gettime(clock);
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

fn timed<T>(work: impl FnOnce(Budget) -> T) -> (T, f64) {
    let start = cpu(ClockId::ProcessCPUTime);
    let result = work(Budget::new().with_threads(1).with_time_limit(runs::limit()));
    (result, cpu(ClockId::ProcessCPUTime) - start)
}

/// The CPU time of all threads but this one.
fn driver_time() -> f64 {
    cpu(ClockId::ProcessCPUTime) - cpu(ClockId::ThreadCPUTime)
}

/// Waits until all other threads sleep.
fn settle() {
    let is_running = |task: std::fs::DirEntry| {
        let stat = std::fs::read_to_string(task.path().join("stat")).unwrap_or_default();
        stat.rsplit_once(") ").is_some_and(|(_, rest)| !rest.starts_with('S'))
    };
    let tasks = || std::fs::read_dir("/proc/self/task").expect("there is /proc").flatten();
    let mut quiet = 0;
    while quiet < 2 {
        std::thread::sleep(Duration::from_micros(200));
        let running = tasks().map(is_running).filter(|&is_so| is_so).take(2).count();
        quiet = if running > 1 { 0 } else { quiet + 1 };
    }
}

/// A piece that the driver waits for.
#[derive(Default)]
struct Ticket {
    piece: Vec<u8>,
    result: Mutex<Option<Result<Vec<u8>>>>,
    changed: Condvar,
}

#[derive(Default)]
struct Counter(Mutex<Vec<Arc<Ticket>>>);

impl Workers for Counter {
    fn run(&self, piece: &[u8], check: &dyn Fn() -> Result<()>) -> Result<Vec<u8>> {
        let ticket = Arc::new(Ticket { piece: piece.to_vec(), ..Ticket::default() });
        let mut result = ticket.result.lock().unwrap();
        self.0.lock().unwrap().push(ticket.clone());
        while result.is_none() {
            check()?;
            result = ticket.changed.wait(result).unwrap();
        }
        result.take().unwrap()
    }
}

/// The result and the seconds of each piece that was seen.
type Record = HashMap<Vec<u8>, (Result<Vec<u8>>, f64)>;

struct Simulated {
    cases: Vec<Case>,
    seconds: f64,
    pieces: usize,
}

fn simulate(problem: &Problem, workers: usize, record: &mut Record) -> dispgb::Result<Simulated> {
    let (counter, problem) = (Arc::new(Counter::default()), problem.clone());
    let context = Context::default().with_workers(counter.clone(), AT_ONCE);
    // The start of the driver's threads is left out.
    context.budget().map(&[(); 2], |()| Ok(()))?;
    settle();
    let (mut now, mut pieces, mut start, own) = (0.0_f64, 0, driver_time(), context.clone());
    let driver = std::thread::spawn(move || problem.solve(&own));
    let (mut queue, mut running) = (VecDeque::new(), Vec::<(f64, Arc<Ticket>)>::new());
    // When each worker is free.
    let mut free = vec![0.0_f64; workers];
    loop {
        settle();
        now += driver_time() - start;
        if driver.is_finished() {
            let cases = driver.join().expect("the driver does not panic")?.cases().to_vec();
            return Ok(Simulated { cases, seconds: now, pieces });
        }
        queue.extend(counter.0.lock().unwrap().drain(..).map(|ticket| (now, ticket)));
        queue.retain(|(_, ticket)| Arc::strong_count(ticket) > 1);
        while running.len() < workers
            && let Some((sent, ticket)) = queue.pop_front()
        {
            let measure = || timed(|budget| perform(&ticket.piece, &budget));
            let seconds = record.entry(ticket.piece.clone()).or_insert_with(measure).1;
            free.sort_by(|a, b| b.total_cmp(a));
            running.push((sent.max(free.pop().unwrap_or(0.0)) + seconds, ticket));
            pieces += 1;
        }
        running.sort_by(|a, b| b.0.total_cmp(&a.0));
        start = driver_time();
        let Some((end, ticket)) = running.pop() else { continue };
        now = now.max(end);
        free.push(end);
        *ticket.result.lock().unwrap() = Some(record[&ticket.piece].0.clone());
        ticket.changed.notify_one();
        // A sheaf that does not exist makes the others of its basis needless.
        if step_of(&ticket.piece) == Ok("sheaf") {
            settle();
            running.iter().chain(&queue).for_each(|(_, other)| other.changed.notify_one());
        }
    }
}

fn row(problem: &Problem) -> dispgb::Result<String> {
    let (answer, alone) = timed(|budget| problem.solve(&Context::new(budget)));
    let (answer, mut record) = (answer?, Record::new());
    let mut runs = Vec::new();
    for workers in [8, 64, AT_ONCE] {
        runs.push(simulate(problem, workers, &mut record)?);
    }
    assert!(runs.iter().all(|run| run.cases == answer.cases()), "workers changed the answer");
    let longest = record.iter().max_by(|a, b| a.1.1.total_cmp(&b.1.1));
    let (step, seconds) =
        longest.map_or(Ok(("", 0.0)), |(piece, own)| step_of(piece).map(|s| (s, own.1)))?;
    let [few, many] = [0, 1].map(|index| alone / runs[index].seconds);
    let Simulated { seconds: chain, pieces, .. } = runs[2];
    Ok(format!("{alone:.2} | {pieces} | {few:.1} | {many:.1} | {chain:.2} | {seconds:.2}, {step}"))
}

fn main() {
    println!(
        "| System | One thread, s | Pieces | Gain of 8 | Gain of 64 | Longest chain, s | Longest piece, s |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | --- |");
    for (name, _) in dispgb_tests::corpus("large") {
        if runs::is_selected(&format!("workers/{name}")) {
            let found = row(&dispgb_tests::named(&name));
            println!("| {name} | {} |", found.unwrap_or_else(|error| error.to_string()));
        }
    }
}
