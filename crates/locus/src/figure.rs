//! The question.

use dispgb_poly::ParametricRing;
use dispgb_spec::System;

/// A system whose parameters are the coordinates of a tracer, and whose unknowns build a figure.
#[derive(Clone, Debug)]
pub struct Figure {
    /// Systems of one ring and one assumed set. A figure solves any of them.
    pub(crate) charts: Vec<System>,
    pub(crate) tracer: Vec<usize>,
    mover: Option<Vec<usize>>,
}

impl Figure {
    /// All parameters are the tracer's, and the mover has as many of the last unknowns.
    pub fn new(system: &System) -> Figure {
        Figure::of_charts(vec![system.clone()])
    }

    pub(crate) fn of_charts(charts: Vec<System>) -> Figure {
        let tracer = (0..charts[0].ring().parameters().variables()).collect();
        Figure { charts, tracer, mover: None }
    }

    /// Takes only these parameters for the tracer's coordinates. The others are constants of the figure.
    ///
    /// # Panics
    /// If an index is not that of a parameter.
    pub fn with_tracer(self, tracer: Vec<usize>) -> Figure {
        assert!(
            tracer.iter().all(|&v| v < self.ring().parameters().variables()),
            "no such parameter"
        );
        Figure { tracer: ascending(tracer), ..self }
    }

    /// Takes these unknowns for the mover's coordinates. With none, the tracer moves itself.
    ///
    /// # Panics
    /// If an index is not that of an unknown.
    pub fn with_mover(self, mover: Vec<usize>) -> Figure {
        assert!(mover.iter().all(|&v| v < self.ring().unknowns().variables()), "no such unknown");
        Figure { mover: Some(ascending(mover)), ..self }
    }

    /// The ring.
    pub fn ring(&self) -> &ParametricRing {
        self.charts[0].ring()
    }

    pub(crate) fn mover(&self) -> Vec<usize> {
        let count = self.ring().unknowns().variables();
        self.mover
            .clone()
            .unwrap_or_else(|| (count.saturating_sub(self.tracer.len())..count).collect())
    }

    /// The parameters that are not the tracer's.
    pub(crate) fn constants(&self) -> Vec<usize> {
        (0..self.ring().parameters().variables()).filter(|v| !self.tracer.contains(v)).collect()
    }
}

fn ascending(mut indices: Vec<usize>) -> Vec<usize> {
    indices.sort_unstable();
    indices.dedup();
    indices
}
