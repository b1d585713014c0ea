//! The tree in DOT and SVG.

use dispgb::Context;
use dispgb::poly::{Order, ParametricRing, Ring};
use dispgb::spec::System;
use dispgb::tree::{Diagram, Tree};

use dispgb_tests::papers::*;

fn diagram(system: &System) -> Diagram {
    let context = Context::default();
    Tree::build(system, &context).unwrap().diagram(&context).unwrap()
}

/// The position and size of each box.
fn boxes(svg: &str) -> Vec<[f64; 4]> {
    let numbers = |rect: &str| {
        let mut values = rect.split('"').step_by(2).map(|value| value.parse().unwrap());
        [(); 4].map(|()| values.next().unwrap())
    };
    svg.split("<rect x=\"").skip(1).map(numbers).collect()
}

#[test]
fn each_vertex_has_a_box_of_its_own_within_the_picture() {
    for (name, problem) in corpus() {
        let diagram = diagram(problem.system());
        let (svg, count) = (diagram.to_svg(), diagram.vertices().len());
        let boxes = boxes(&svg);
        assert_eq!(boxes.len(), count, "{name}");
        let size: Vec<f64> =
            svg.split('"').skip(3).step_by(2).map_while(|n| n.parse().ok()).collect();
        for (index, [x, y, width, height]) in boxes.iter().enumerate() {
            assert!(*x > 0.0 && x + width < size[0] && y + height < size[1], "{name}");
            for [other_x, other_y, other_width, _] in &boxes[..index] {
                assert!(
                    y != other_y || x + width < *other_x || other_x + other_width < *x,
                    "{name}"
                );
            }
        }
        assert_eq!(diagram.to_dot().matches(" -> ").count(), count - 1, "{name}");
    }
}

#[test]
fn decisions_and_leading_terms_are_shown() {
    let diagram = diagram(problem("vars: x, y | (a^2 + 1)*x^2 - y").system());
    let (svg, dot) = (diagram.to_svg(), diagram.to_dot());
    assert!([">a² + 1<", ">[x²]<", ">[y]<"].iter().all(|text| svg.contains(text)), "{svg}");
    assert!(
        ["\"a^2 + 1\"", "\"[x^2]\\n", "\"[y]\\n"].iter().all(|text| dot.contains(text)),
        "{dot}"
    );
}

#[test]
fn names_stay_text() {
    let ring =
        ParametricRing::new(&Ring::new(["<b>&"], Order::Lex), &Ring::new(["\"\\"], Order::Lex));
    let equation = ring.full().variable(0).times(&ring.full().variable(1)).unwrap();
    let diagram = diagram(&System::new(&ring, vec![equation]));
    assert!(diagram.to_svg().contains("[&lt;b&gt;&amp;]") && !diagram.to_svg().contains("<b>"));
    assert!(diagram.to_dot().contains(r#"label="\"\\""#));
}
