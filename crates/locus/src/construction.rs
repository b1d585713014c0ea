//! The figure of a construction in the plane.

use dispgb_arith::Rational;
use dispgb_geometry::{Error, Result, Statement};
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use dispgb_spec::System;

use crate::figure::Figure;

/// The most systems that the alternatives and the negations of a construction may multiply out to.
pub const MAX_CHARTS: usize = 256;

/// Points with relations between them, some fixed and one traced. The parameters are `x` and `y`, and
/// the unknowns are the coordinates `M_x` and `M_y` of each other point that is not fixed.
#[derive(Clone, Debug)]
pub struct Construction {
    charts: Vec<System>,
    /// The point of each two unknowns.
    moving: Vec<String>,
    fixed: Vec<(String, [Rational; 2])>,
    traced: String,
    /// An index in `moving`, or its length for the traced point.
    mover: Option<usize>,
}

impl Construction {
    /// All hypotheses and conclusions of the statement hold in it.
    pub fn new(statement: &Statement, traced: &str) -> Result<Construction> {
        let all = statement.configurations()?;
        let is_fixed = |point: &str| all.fixed.iter().any(|(own, _)| own == point);
        if is_fixed(traced) || !all.points.iter().any(|point| point == traced) {
            let fault = if is_fixed(traced) { "is fixed" } else { "is in no relation" };
            return Err(Error::Invalid(format!("`{traced}` {fault}, and so has no locus")));
        }
        let mut moving = all.points.clone();
        moving.retain(|point| point != traced && !is_fixed(point));
        let names = moving.iter().flat_map(|point| [format!("{point}_x"), format!("{point}_y")]);
        let ring = ParametricRing::new(
            &Ring::new(names, Order::Grevlex),
            &Ring::new(["x", "y"], Order::Grevlex),
        );
        let image = |v: usize| {
            let place = moving.iter().position(|point| *point == all.points[v / 2]);
            Some(2 * place.unwrap_or(moving.len()) + v % 2)
        };
        let moved = |polys: &[Poly]| -> Result<Vec<Poly>> {
            polys.iter().map(|f| Ok(f.rename(ring.full(), image)?.primitive())).collect()
        };
        let mut charts = Vec::new();
        for piece in &all.pieces {
            let mut choices: Vec<Vec<Poly>> = vec![Vec::new()];
            for hole in piece
                .except
                .iter()
                .filter(|hole| !hole.iter().any(|f| f.is_constant() && !f.is_zero()))
            {
                let hole = moved(hole)?;
                let more = |chosen: &Vec<Poly>| {
                    Vec::from_iter(hole.iter().map(|f| [chosen, std::slice::from_ref(f)].concat()))
                };
                choices = choices.iter().flat_map(more).take(MAX_CHARTS + 1).collect();
            }
            let system = System::new(&ring, moved(&piece.zero)?);
            charts
                .extend(choices.into_iter().map(|chosen| system.clone().with_inequations(chosen)));
            if charts.len() > MAX_CHARTS {
                return Err(Error::Invalid(format!(
                    "the construction has more than {MAX_CHARTS} alternatives"
                )));
            }
        }
        charts.extend(charts.is_empty().then(|| System::new(&ring, vec![ring.full().one()])));
        Ok(Construction {
            charts,
            moving,
            fixed: all.fixed,
            traced: traced.to_owned(),
            mover: None,
        })
    }

    /// Names the point that drives the construction. It may be the traced one.
    pub fn with_mover(self, point: &str) -> Result<Construction> {
        let place = self.moving.iter().chain([&self.traced]).position(|own| own == point);
        match place {
            None => Err(Error::Invalid(format!("`{point}` is no point that moves"))),
            mover => Ok(Construction { mover, ..self }),
        }
    }

    /// The name of the traced point.
    pub fn traced(&self) -> &str {
        &self.traced
    }

    /// The point of each two unknowns.
    pub fn moving_points(&self) -> &[String] {
        &self.moving
    }

    /// The fixed points, with their coordinates.
    pub fn fixed_points(&self) -> &[(String, [Rational; 2])] {
        &self.fixed
    }

    /// The equations that hold in every alternative.
    pub fn system(&self) -> System {
        let mut equations = self.charts[0].equations().to_vec();
        equations.retain(|f| self.charts.iter().all(|chart| chart.equations().contains(f)));
        System::new(self.charts[0].ring(), equations)
    }

    /// The figure. Unless a mover is named, it is the first point that glides on a fixed curve, and
    /// without one the traced point.
    pub fn figure(&self, context: &Context) -> dispgb_ideal::Result<Figure> {
        let mover = self.mover.map_or_else(|| self.glider(context), |point| Ok(Some(point)))?;
        let mover = mover.filter(|&point| point < self.moving.len());
        let coordinates = mover.into_iter().flat_map(|point| [2 * point, 2 * point + 1]);
        Ok(Figure::of_charts(self.charts.clone()).with_mover(coordinates.collect()))
    }

    fn glider(&self, context: &Context) -> dispgb_ideal::Result<Option<usize>> {
        let system = &self.charts[0];
        let ring = system.ring().full();
        // The points that the fixed ones determine.
        let mut still: Vec<usize> = Vec::new();
        loop {
            let (count, mut glider) = (still.len(), None);
            for point in 0..self.moving.len() {
                if still.contains(&point) {
                    continue;
                }
                let is_own = |f: &&Poly| {
                    f.support().iter().all(|v| v / 2 == point || still.contains(&(v / 2)))
                };
                let ideal =
                    Ideal::new(ring, system.equations().iter().filter(is_own).cloned(), context)?;
                match ideal.dimension().map(|all| all + 2 * (still.len() + 1) - ring.variables()) {
                    Some(0) => still.push(point),
                    Some(1) => glider = glider.or(Some(point)),
                    _ => {}
                }
            }
            if still.len() == count {
                return Ok(glider);
            }
        }
    }
}
