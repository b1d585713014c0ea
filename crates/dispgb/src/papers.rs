//! The constructions of the DISPGB papers on a [`Problem`](crate::Problem), and the checker.
