//! What is to be made least or greatest.

/// The objective of a problem. It is one more unknown of its question, and one equation defines it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objective {
    /// The name of that unknown: `value`, unless the problem has that name itself.
    pub name: String,
    /// Whether its greatest value is sought, or else its least.
    pub is_greatest: bool,
}
