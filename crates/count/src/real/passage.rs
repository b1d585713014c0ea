//! Walls that only the choice of a basis brings, and across which nothing happens.
//!
//! Let there be as many equations as unknowns, and N solutions in general. If one complex point of an
//! irreducible hypersurface has N simple solutions off the boundaries of the filters, so has an open dense
//! part of it. By the implicit function theorem they persist, and are all that there are at general points
//! nearby. So the real count is the same on both sides, and the hypersurface need not cut the cells.

use dispgb_arith::{Rational, Sequence};
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{Order, Poly};
use dispgb_roots::{Field, Point};

use crate::hermite::Fibre;
use crate::parts::Part;

/// The most solutions that are found to judge one wall.
const SOLUTIONS: usize = 120;

/// True only if the count is the same on both sides of an irreducible wall, where `fibre` is that of the
/// whole space. The points that are tried are those of the wall on one line.
pub(super) fn is_passable(
    part: &Part,
    fibre: &Fibre,
    wall: &Poly,
    context: &Context,
) -> Result<bool> {
    let (ring, equations) = (part.system.ring(), part.system.equations());
    let n = ring.unknowns().variables();
    let Some(axis) = wall.support().into_iter().min_by_key(|&v| wall.degree_in(v)) else {
        return Ok(false);
    };
    let expected = wall.degree_in(axis) as usize * fibre.size();
    if equations.len() != n || fibre.ring.unknowns().variables() != n || expected > SOLUTIONS {
        return Ok(false);
    }
    let (flat, mut dice) = (ring.full().with_order(Order::Grevlex), Sequence::new(7));
    let others = (0..ring.parameters().variables()).filter(|&v| v != axis);
    let values: Vec<(usize, Rational)> =
        others.map(|v| (n + v, i64::from(5 + dice.below(90)).into())).collect();
    let at = |f: &Poly| Ok(f.specialize(&values).numerator().to_ring(&flat)?);
    let mut generators = equations.iter().map(at).collect::<Result<Vec<Poly>>>()?;
    generators.push(at(&ring.lift(wall))?);
    generators.extend(values.iter().map(|(v, _)| flat.variable(*v)));
    let ideal = Ideal::new(&flat, generators, context)?;
    if ideal.dimension() != Some(0) || ideal.degree(context)? != (expected as i64).into() {
        return Ok(false);
    }
    let boundaries = part.filters.iter().map(|(g, _)| at(g)).collect::<Result<Vec<Poly>>>()?;
    let points = Point::all(&ideal, &boundaries, Field::Complex, context)?;
    Ok(points.is_some_and(|points| points.len() == expected))
}
