//! The reduction of one polynomial by others.

mod heap;
pub(crate) mod normal_form;
mod pending;
pub(crate) mod reducer;
