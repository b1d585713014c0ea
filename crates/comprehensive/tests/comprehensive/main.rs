//! Comprehensive bases, and the checker.

mod comprehensive;
mod verify;
