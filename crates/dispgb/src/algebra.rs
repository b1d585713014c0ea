//! Ideal operations, geometry and polynomial maps on a [`Problem`](crate::Problem).
