//! Polynomial maps, their iterates and their bifurcations.
