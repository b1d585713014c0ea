//! Which benchmarks run, and the time limit on every run.

use std::time::Duration;

use dispgb::{Budget, Context};

/// The allocator of the `dispgb` program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The time limit of one run: `DISPGB_BENCH_SECONDS`, or 10 s.
pub fn limit() -> Duration {
    let seconds = std::env::var("DISPGB_BENCH_SECONDS").ok().and_then(|text| text.parse().ok());
    seconds.and_then(|s| Duration::try_from_secs_f64(s).ok()).unwrap_or(Duration::from_secs(10))
}

/// A context that remembers nothing and stops at the limit.
pub fn context() -> Context {
    Context::new(Budget::new().with_time_limit(limit()))
}

/// Whether the command line asks to run the benchmark with this name.
pub fn is_selected(name: &str) -> bool {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let takes_value =
        |flag: &str| flag.starts_with('-') && !flag.contains('=') && !SWITCHES.contains(&flag);
    let is_filter = |&index: &usize| {
        !arguments[index].starts_with('-') && (index == 0 || !takes_value(&arguments[index - 1]))
    };
    let filter = (0..arguments.len())
        .find(is_filter)
        .and_then(|index| regex::Regex::new(&arguments[index]).ok());
    !arguments.iter().any(|flag| flag == "--list")
        && filter.is_none_or(|filter| filter.is_match(name))
}

/// Criterion's flags that take no value.
const SWITCHES: [&str; 11] = [
    "--bench",
    "--test",
    "--quick",
    "--noplot",
    "-n",
    "--verbose",
    "-v",
    "--quiet",
    "--exact",
    "--nocapture",
    "--discard-baseline",
];
