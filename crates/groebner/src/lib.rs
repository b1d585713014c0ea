//! Exact Gröbner bases and normal forms over the rationals.
