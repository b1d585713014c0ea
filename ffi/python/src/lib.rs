//! `dispgb._native`: problems, jobs on threads of their own, and their answers as text.
//!
//! The Python source beside it converts SymPy's objects and wraps the answers.
//! Nothing here holds the interpreter's lock while it computes.

mod answer;
mod fault;
mod job;
mod mailbox;
mod problem;
mod region;
mod run;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        answer::Answer,
        job::Job,
        mailbox::Mailbox,
        problem::Problem,
        region::{Piece, roots_below},
        run::{perform, run},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
