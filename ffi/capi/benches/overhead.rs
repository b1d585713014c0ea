//! What the call through `libdispgb.so` adds to the time of S15.
//!
//! The two ways take turns in one process, on one thread, from the parsed problem to the freed answer.

#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::{CString, c_char, c_int, c_void};
use std::hint::black_box;
use std::process::Command;
use std::ptr::null_mut;
use std::time::Instant;

use dispgb::{Budget, Context, Problem};
use libloading::Library;

const ROUNDS: usize = 201;
const ALLOWED: f64 = 0.05;
const S15: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/corpus/papers/s15.eqs");

type Handle = *mut c_void;

fn seconds(work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    work();
    started.elapsed().as_secs_f64()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Solves S15 through the C interface at each call.
fn through_c(library: &Library) -> Result<impl Fn(), Box<dyn Error>> {
    let (mut context, mut problem, path) = (null_mut(), null_mut(), CString::new(S15)?);
    // SAFETY: these are the signatures of dispgb.h, and the library is never unloaded.
    unsafe {
        let new = library.get::<extern "C" fn(&mut Handle) -> c_int>(b"dispgb_context_new")?;
        let threads =
            library.get::<extern "C" fn(Handle, usize) -> c_int>(b"dispgb_context_set_threads")?;
        let read = library
            .get::<extern "C" fn(*const c_char, &mut Handle) -> c_int>(b"dispgb_problem_read")?;
        let solve =
            *library.get::<extern "C" fn(Handle, Handle, &mut Handle) -> c_int>(b"dispgb_solve")?;
        let case = *library.get::<extern "C" fn(Handle, usize) -> Handle>(b"dispgb_result_case")?;
        let free = *library.get::<extern "C" fn(Handle)>(b"dispgb_result_free")?;
        assert_eq!(
            [new(&mut context), threads(context, 1), read(path.as_ptr(), &mut problem)],
            [0; 3]
        );
        Ok(move || {
            let mut result = null_mut();
            assert_eq!(solve(context, problem, &mut result), 0);
            assert!(!case(result, 0).is_null());
            free(result);
        })
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let built =
        Command::new(env!("CARGO")).args(["build", "--release", "-p", "dispgb-capi"]).status()?;
    assert!(built.success());
    let path = std::env::current_exe()?.with_file_name("../libdispgb.so");
    // SAFETY: loading the library runs nothing of its own.
    let library = unsafe { Library::new(path)? };
    let (foreign, problem) = (through_c(&library)?, Problem::read(S15)?);
    let direct = || {
        black_box(
            problem.solve(&Context::new(Budget::new().with_threads(1))).expect("S15 is solved"),
        );
    };
    let times: Vec<(f64, f64)> =
        (0..ROUNDS).map(|_| (seconds(direct), seconds(&foreign))).collect();
    let added = median(times.iter().map(|(rust, c)| c / rust).collect()) - 1.0;
    let (rust, c) = times.into_iter().unzip();
    println!("S15 from Rust  {:8.3} ms", 1e3 * median(rust));
    println!("S15 through C  {:8.3} ms", 1e3 * median(c));
    println!("added          {:+8.2} % in the median of {ROUNDS} pairs", 100.0 * added);
    if added < ALLOWED { Ok(()) } else { Err("the call through C adds 5% or more".into()) }
}
