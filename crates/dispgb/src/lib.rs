//! Solves polynomial systems with parameters: a [`Problem`] in, an [`Answer`] out.
//!
//! ```
//! use dispgb::{Context, Format, Problem};
//!
//! let problem: Problem = "vars: x \n a*x^2 + b*x + c = 0".parse()?;
//! let answer = problem.solve(&Context::default())?;
//! assert_eq!(answer.cases().len(), 4);
//!
//! let found = answer.at(&problem.point("a=0, b=2, c=-3")?)?;
//! assert_eq!(found.basis[0].to_string(), "2*x - 3");
//! assert!(answer.render(Format::Text)?.contains("2 solutions"));
//! # Ok::<(), dispgb::Error>(())
//! ```
//!
//! Every command is one method of [`Problem`] that takes a [`Context`] last. [`Problem::solve`],
//! [`Problem::cover`] and [`Problem::cgs`] give an [`Answer`] with its cases. The others are named
//! `find_…`, and give a [`Found`]: a typed value that is printed and rendered as an answer is.
//!
//! ```
//! use dispgb::{Context, Field, Problem};
//!
//! let problem: Problem = "vars: x \n x^2 = a".parse()?;
//! let roots = problem.find_roots("a = 2", Field::Real, 5, &Context::default())?;
//! assert_eq!(roots.as_ref().map(Vec::len), Some(2));
//! assert!(roots.to_string().contains("x = 1.4142"));
//! # Ok::<(), dispgb::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Read a problem | [`Problem::read`], [`str::parse`], or a [`Reader`] for options |
//! | Get a bare value, for further algebra | [`Problem::count`], [`Problem::ideal`], [`Problem::tree`], … |
//! | Limit the time or the threads | A [`Context`] with a [`Budget`] |
//! | Skip the proofs of modular steps | [`Budget::with_probable`] |
//! | Watch, stop and resume | The [`jobs`], a [`Plan`] and a [`Supervisor`] |
//! | Use other machines | [`Context::with_workers`], and [`cgs::perform`] on those |
//! | Geometry and polynomial maps | [`Theorem`], [`Construction`], [`MapProblem`] |
//! | Read and check a stored answer | [`StoredResult`], [`verify`] |
//!
//! The crates below this one are re-exported as modules, from [`arith`] up to [`write`](mod@write).

mod answer;
pub mod commands;
mod comprehensive_bases;
mod draft;
mod found;
mod homogeneous;
mod ideals;
mod inquiry;
mod job;
pub mod jobs;
mod loci;
mod maps;
mod problem;
mod session;
mod solutions;
mod supervisor;
mod theorem;
mod trees;
mod verdict;

pub use answer::Answer;
pub use dispgb_arith as arith;
pub use dispgb_cgs as cgs;
pub use dispgb_cgs::Goal;
pub use dispgb_comprehensive as comprehensive;
pub use dispgb_count as count;
pub use dispgb_dynamics as dynamics;
pub use dispgb_equilibria as equilibria;
pub use dispgb_formula as formula;
pub use dispgb_geometry as geometry;
pub use dispgb_groebner as groebner;
pub use dispgb_ideal as ideal;
pub use dispgb_ideal::{Budget, Context};
pub use dispgb_locus as locus;
pub use dispgb_optimize as optimize;
pub use dispgb_poly as poly;
pub use dispgb_problem::{Angle, Error, Formulation, Inequality, InputError, Parts, Result, Root};
pub use dispgb_qe as qe;
pub use dispgb_read as read;
pub use dispgb_read::{Scope, StoredCase, StoredResult, decode, limits, read_text};
pub use dispgb_real as real;
pub use dispgb_roots as roots;
pub use dispgb_roots::Field;
pub use dispgb_semialgebraic as semialgebraic;
pub use dispgb_spec as spec;
pub use dispgb_spec::{Case, Piece};
pub use dispgb_tree as tree;
pub use dispgb_write as write;
pub use dispgb_write::{Document, Finding, Format, Lookup, json, wording};
pub use draft::Draft;
pub use found::Found;
pub use ideals::{Division, Extent, ideal_of};
pub use inquiry::{Inquiry, Plan};
pub use job::Job;
pub use loci::{Construction, Roles};
pub use maps::{MapProblem, MapView};
pub use problem::{Problem, Reader};
pub use session::{CheckpointFile, Session};
pub use solutions::Points;
pub use supervisor::{Outcome, Supervisor, failure};
pub use theorem::Theorem;
pub use trees::{Rewriting, TreeOptions, TreeSession};
pub use verdict::{Verdict, verify};

/// Other paths to some items, which programs rely on.
#[doc(hidden)]
pub mod algebra {
    pub use dispgb_read::MAX_RELATIONS;

    pub use crate::commands::Operation;
    pub use crate::{MapProblem, MapView, Theorem, ideal_of};
}

/// Other paths to some items, which programs rely on.
#[doc(hidden)]
pub mod papers {
    pub use crate::commands::{
        cgb, chain, check_cgb, discriminant, gge, tree, weispfenning_discriminant,
    };
    pub use crate::{Rewriting, TreeOptions, TreeSession, Verdict, verify};
}
