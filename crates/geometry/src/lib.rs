//! Statements of plane geometry and their verdicts.
