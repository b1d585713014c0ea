//! The real components of a locus in the plane, coloured by kind.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_locus::Locus;
use dispgb_poly::{Poly, RationalPoly, Ring};

use super::figures::{Figure, Mark, Sketch, sketch};
use super::frame::label;
use crate::markup::colour;

/// The width of the legend.
const WIDTH: f64 = 270.0;

/// A variety with its look. What lies on top has a greater height.
struct Layer {
    height: u8,
    /// The index of the component that it is.
    component: Option<usize>,
    prime: Ideal,
    style: String,
    title: String,
    mark: Mark,
}

pub(super) fn draw(
    ring: &Ring,
    found: &Locus,
    fixed: &[(String, [Rational; 2])],
    context: &Context,
) -> Result<(String, [f64; 2])> {
    let style = |index: usize| colour(Some(found.components[index].kind as usize + 1));
    let name = |index: usize| format!("{}: {}", index + 1, found.components[index].kind.name());
    let mut layers = Vec::new();
    for (index, component) in found.components.iter().enumerate() {
        let layer = |height, polys: &[Poly], title, mark| -> Result<Layer> {
            let (prime, component) =
                (Ideal::new(ring, polys.to_vec(), context)?, (mark == Mark::Dot).then_some(index));
            Ok(Layer { height, component, prime, style: style(index), title, mark })
        };
        if component.dimension < 2 {
            let height = if component.dimension == 0 { 3 } else { 0 };
            layers.push(layer(
                height,
                &component.piece.zero,
                format!("Component {}", name(index)),
                Mark::Dot,
            )?);
        }
        for hole in &component.piece.except {
            layers.push(layer(
                2,
                hole,
                format!("Left out of component {}", index + 1),
                Mark::Ring,
            )?);
        }
    }
    for (name, at) in fixed {
        let equations = [0, 1].map(|axis| {
            (&RationalPoly::from(ring.variable(axis)) - &RationalPoly::constant(ring, &at[axis]))
                .into_numerator()
        });
        let (prime, style) =
            (Ideal::new(ring, equations, context)?, "style=\"--own:var(--ink)\"".to_owned());
        layers.push(Layer {
            height: 1,
            component: None,
            prime,
            style,
            title: name.clone(),
            mark: Mark::Named,
        });
    }
    layers.sort_by_key(|layer| layer.height);
    let figures = layers.iter().map(|Layer { prime, style, title, mark, .. }| Figure {
        prime,
        style: style.clone(),
        title: title.clone(),
        mark: *mark,
    });
    let Sketch { mut elements, size: [left, height], remarks } =
        sketch([&ring.name(0), &ring.name(1)], &Vec::from_iter(figures), context)?;

    let mut y = 20.0;
    let mut key = |class: &str, style: &str, text: &str| {
        elements += &match class {
            "curve" => format!("<path class=\"curve\" {style} d=\"M{left} {y}h20\"/>"),
            "area" => {
                format!("<path class=\"area\" {style} d=\"M{left} {}h20v14h-20Z\"/>", y - 7.0)
            }
            _ => format!(
                "<circle class=\"{class}\" {style} cx=\"{}\" cy=\"{y}\" r=\"4.5\"/>",
                left + 10.0
            ),
        };
        elements += &label([left + 28.0, y + 4.0], "start", "", text);
        y += 22.0;
    };
    for (index, component) in found.components.iter().enumerate() {
        let place = layers.iter().position(|layer| layer.component == Some(index));
        let remark = place.map_or(" (the whole plane)", |place| remarks[place]);
        key(
            ["point", "curve", "area"][component.dimension],
            &style(index),
            &format!("{}{remark}", name(index)),
        );
    }
    if layers
        .iter()
        .zip(&remarks)
        .any(|(layer, remark)| layer.mark == Mark::Ring && remark.is_empty())
    {
        key("example", &colour(None), "left out");
    }
    Ok((elements, [left + WIDTH, height.max(y)]))
}
