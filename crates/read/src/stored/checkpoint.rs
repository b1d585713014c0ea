//! The work that a partial result holds.

use serde::{Deserialize, Serialize};

/// The `resume` key of a partial answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Checkpoint {
    /// The command that was stopped.
    pub command: String,
    /// A digest of the problem.
    pub problem: String,
    /// A digest of the other fields.
    pub checksum: String,
    /// The varieties that are done.
    pub records: Vec<StoredRecord>,
}

/// What was found on one variety of the walk.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StoredRecord {
    /// Whether the walk was that of the homogenized ideal.
    pub homogeneous: bool,
    /// The generators of the variety's ideal.
    pub prime: Vec<String>,
    /// The basis there, grouped by leading power product; none outside the assumed set.
    pub heads: Option<Vec<Vec<String>>>,
    /// The varieties where that basis may fail.
    pub children: Vec<Vec<String>>,
    /// More such varieties, which are not yet decomposed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exceptions: Vec<Vec<String>>,
    /// Whether the basis is one over the function field, and so need not lie in the ideal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub function_field: bool,
    /// The rule that chose the basis, unless it is that of a walk over all codimensions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub choice: Option<String>,
}
