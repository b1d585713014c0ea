//! Time, peak memory and output size of `solve` on two growing families.
//!
//! Peak memory belongs to a process, so each member runs once in a process of its own.

use std::error::Error;
use std::process::Command;
use std::time::Instant;

use dispgb::{Format, Problem};

use support::runs::{context, is_selected, limit};

mod support {
    pub mod runs;
}

/// Names the member that a child process solves.
const MEMBER: &str = "DISPGB_BENCH_MEMBER";

/// The general linear system of n equations in n unknowns.
fn linear(n: usize) -> String {
    let list = |separator: &str, item: &dyn Fn(usize) -> String| {
        (1..=n).map(item).collect::<Vec<_>>().join(separator)
    };
    let rows = list("\n", &|i| format!("{} = b{i}", list(" + ", &|j| format!("a{i}{j}*x{j}"))));
    format!("vars: {}\n{rows}", list(", ", &|j| format!("x{j}")))
}

/// The general monic polynomial of degree n without its second term, and its derivative.
fn multiple_roots(n: usize) -> String {
    let f: String = (0..n - 1).map(|i| format!(" + a{i}*x^{i}")).collect();
    let derivative: String = (1..n - 1).map(|i| format!(" + {i}*a{i}*x^{}", i - 1)).collect();
    format!("vars: x\nx^{n}{f}\n{n}*x^{}{derivative}", n - 1)
}

fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: u64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(format!("{} MB", kilobytes / 1000))
}

fn report(name: &str, text: &str) -> Result<(), Box<dyn Error>> {
    let problem: Problem = text.parse()?;
    let start = Instant::now();
    let outcome = problem.solve(&context());
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    let memory = peak_memory().unwrap_or_else(|| "unknown".to_owned());
    match outcome {
        Ok(answer) => {
            let (cases, bytes) = (answer.cases().len(), answer.render(Format::Json)?.len());
            println!(
                "{name:26}{milliseconds:10.1} ms, peak {memory}, {cases} cases, {bytes} bytes of JSON"
            );
        }
        Err(error) => {
            println!("{name:26}did not finish within {:?}, peak {memory}: {error}", limit())
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let linear = (2..=4).map(|n| (format!("scaling/linear-{n}"), linear(n)));
    let roots = (3..=7).map(|n| (format!("scaling/multiple-roots-{n}"), multiple_roots(n)));
    let member = std::env::var(MEMBER).ok();
    for (name, text) in linear.chain(roots) {
        if member.as_ref() == Some(&name) {
            report(&name, &text)?;
        } else if member.is_none() && is_selected(&name) {
            let status = Command::new(std::env::current_exe()?).env(MEMBER, &name).status()?;
            if !status.success() {
                return Err(format!("{name} failed: {status}").into());
            }
        }
    }
    Ok(())
}
