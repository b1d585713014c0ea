//! The way to other processes and machines.

use dispgb_groebner::Result;

/// Carries pieces of work to whoever does them, and their results back. Both are plain bytes.
pub trait Workers: Send + Sync {
    /// Waits for the result of a piece, which `dispgb_cgs::perform` gives. Many threads call this at
    /// once. While it waits it calls `check` some times a second, and gives up with its error.
    ///
    /// A piece has no side effects, so one that is lost can be sent again.
    fn run(&self, piece: &[u8], check: &dyn Fn() -> Result<()>) -> Result<Vec<u8>>;
}
