//! `libdispgb`: the solver for C and C++. The header is `include/dispgb.h`.
//!
//! Handles cross the boundary as `Option<&T>` and `Option<Box<T>>`, which are nullable pointers. So
//! only strings and arrays need `unsafe`. Every function runs inside [`status::guard`], which turns
//! errors and panics into a status.

#![allow(unsafe_code)]
// The header states the one contract that all functions share.
#![allow(clippy::missing_safety_doc)]

mod arguments;
mod builder;
mod cleanup;
mod component;
mod context;
mod discuss;
mod ideals;
mod loci;
mod outcome;
mod poly;
mod problem;
mod questions;
mod region;
mod run;
mod solutions;
mod status;

use std::ffi::c_char;

/// The version of the library, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
