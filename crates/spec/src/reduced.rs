//! Reduced specifications (N, W).
