//! Comprehensive Gröbner bases, and the exact check of a discussion.
