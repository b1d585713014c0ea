//! The real curves and points that separate the cases in a plane of two parameters.

use dispgb_ideal::{Context, Result};
use dispgb_poly::Ring;

use super::mathml::math;
use super::varieties::Variety;
use crate::markup::colour;
use crate::math::Math;
use crate::pictures::{Figure, Mark, Plot, plot};

fn owner(variety: &Variety) -> String {
    variety.case.map_or("Not discussed".to_owned(), |number| format!("Case {number}"))
}

pub(super) fn render(ring: &Ring, varieties: &[Variety], context: &Context) -> Result<String> {
    let equations = |variety: &Variety| Math::join(variety.equations(), ", ");
    let shown = || varieties.iter().filter(|variety| variety.dimension < 2);
    let figures = Vec::from_iter(shown().map(|variety| Figure {
        prime: variety.ideal.clone(),
        style: colour(variety.case),
        mark: Mark::Dot,
        title: format!("{}: {}", owner(variety), equations(variety).plain()),
    }));
    let Plot { elements, size: [width, height], remarks } =
        plot([&ring.name(0), &ring.name(1)], &figures, context)?;
    let legend = String::from_iter(shown().zip(remarks).map(|(variety, remark)| {
        let key = if variety.dimension == 1 { "key" } else { "key dot" };
        let (style, owner) = (colour(variety.case), owner(variety));
        let equations = math(&equations(variety));
        format!("<li><span class=\"{key}\" {style}></span>{owner}: {equations}{remark}</li>\n")
    }));
    let elsewhere =
        match varieties.iter().find(|variety| variety.dimension == 2).and_then(|v| v.case) {
            Some(number) => format!("Every other point lies in case {number}."),
            None => "The assumptions leave out every other point.".to_owned(),
        };
    Ok(format!(
        "<h2>The real parameter plane</h2>\n<figure>\n<div class=\"plot\">\
         <svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         aria-label=\"The real curves that separate the cases\">\n{elements}</svg>\n<ul>\n{legend}</ul></div>\n\
         <figcaption>The real curves and points that separate the cases. \
         {elsewhere}</figcaption>\n</figure>\n"
    ))
}
