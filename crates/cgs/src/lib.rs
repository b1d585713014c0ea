//! Comprehensive Gröbner systems, the Gröbner cover and its minimal merging.
