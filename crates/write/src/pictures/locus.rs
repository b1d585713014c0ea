//! The real components of a locus in the plane, coloured by kind.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_locus::Locus;
use dispgb_poly::{Poly, RationalPoly, Ring};

use super::figures::{Figure, Mark, Plot, plot};
use crate::markup::colour;

/// The width of the legend.
const WIDTH: f64 = 270.0;

pub(super) fn draw(
    ring: &Ring,
    found: &Locus,
    fixed: &[(String, [Rational; 2])],
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let style = |index: usize| colour(Some(found.components[index].kind as usize + 1));
    let name = |index: usize| format!("{}: {}", index + 1, found.components[index].kind.name());
    // Each figure with its height, by which it lies on top of others, and the component that it is.
    let mut layers = Vec::new();
    for (index, component) in found.components.iter().enumerate() {
        let mut add = |height, polys: &[Poly], title, mark| -> Result<()> {
            let figure = Figure {
                prime: Ideal::new(ring, polys.to_vec(), context)?,
                style: style(index),
                title,
                mark,
            };
            layers.push((height, (mark == Mark::Dot).then_some(index), figure));
            Ok(())
        };
        if component.dimension < 2 {
            let height = if component.dimension == 0 { 3 } else { 0 };
            add(height, &component.piece.zero, format!("Component {}", name(index)), Mark::Dot)?;
        }
        for hole in &component.piece.except {
            add(2, hole, format!("Left out of component {}", index + 1), Mark::Ring)?;
        }
    }
    for (name, at) in fixed {
        let equations = [0, 1].map(|axis| {
            (&RationalPoly::from(ring.variable(axis)) - &RationalPoly::constant(ring, &at[axis]))
                .into_numerator()
        });
        let (prime, style) =
            (Ideal::new(ring, equations, context)?, "style=\"--own:var(--ink)\"".to_owned());
        layers.push((1, None, Figure { prime, style, title: name.clone(), mark: Mark::Named }));
    }
    layers.sort_by_key(|layer| layer.0);
    let (components, figures): (Vec<_>, Vec<_>) =
        layers.into_iter().map(|layer| (layer.1, layer.2)).unzip();
    let Plot { mut elements, size: [left, height], remarks } =
        plot([&ring.name(0), &ring.name(1)], &figures, context)?;

    let mut y = 20.0;
    let mut key = |class: &str, style: &str, text: &str| {
        elements += &super::legend::key([left, y], class, style, text);
        y += 22.0;
    };
    for (index, component) in found.components.iter().enumerate() {
        let place = components.iter().position(|own| *own == Some(index));
        let remark = place.map_or(" (the whole plane)", |place| remarks[place]);
        key(
            ["point", "curve", "area"][component.dimension],
            &style(index),
            &format!("{}{remark}", name(index)),
        );
    }
    if figures
        .iter()
        .zip(&remarks)
        .any(|(figure, remark)| figure.mark == Mark::Ring && remark.is_empty())
    {
        key("example", &colour(None), "left out");
    }
    Ok((elements, [left + WIDTH, height.max(y)]))
}
