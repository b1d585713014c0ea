//! Measurements by criterion that a run without an end cannot hang.

use std::hint::black_box;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use dispgb::Context;

use super::runs::{context, is_selected, limit};

/// Short measurements, since there are many. Criterion's flags override them.
pub fn settings() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
}

/// Measures `work` in a new context each time. If a first run does not finish, says so and measures
/// nothing.
pub fn measure<T, E: std::fmt::Display>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    (kind, name): (&str, &str),
    work: impl Fn(&Context) -> Result<T, E>,
) {
    // Criterion calls the closure only if the filter selects it, and then cannot skip it. So the trial
    // run comes first, and applies the filter itself.
    if is_selected(&format!("{kind}/{name}"))
        && let Err(error) = work(&context())
    {
        return println!("{kind}/{name}: did not finish within {:?}: {error}", limit());
    }
    group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
        bencher.iter(|| black_box(work(&context())).is_ok());
    });
}
