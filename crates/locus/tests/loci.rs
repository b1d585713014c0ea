//! Loci and envelopes.

use std::collections::BTreeSet;

use dispgb::ideal::Ideal;
use dispgb::json::Value;
use dispgb::locus::{Kind, Locus};
use dispgb::poly::{Poly, Ring};
use dispgb::{Construction, Context, Format, Inquiry, Problem, Roles};

use dispgb_tests::solutions::{grid, problem, random_system};

const LIMACON: &str =
    "vars: u, v; params: x, y; u^2 + v^2 - 4; (y - 2)*u - x*(v - 2); (x - u)^2 + (y - v)^2 - 1";

fn locus(text: &str, roles: &Roles) -> Locus {
    problem(text).locus(roles, &Context::default()).unwrap()
}

fn envelope(text: &str) -> Locus {
    problem(text).envelope(&Roles::new(), &Context::default()).unwrap()
}

/// The kind and the prime of each component, and the number of its holes.
fn outline(found: &Locus) -> Vec<String> {
    let line = |own: &dispgb::locus::Component| {
        format!("{} {:?} {}", own.kind.name(), own.piece.zero, own.piece.except.len())
    };
    found.components.iter().map(line).collect()
}

fn rendered(inquiry: Inquiry, format: Format) -> String {
    inquiry.finish(&Context::default()).unwrap().render(format).unwrap()
}

fn traced(text: &str, format: Format) -> String {
    rendered(Inquiry::trace(text.replace(';', "\n").parse().unwrap()), format)
}

/// The components of some JSON, in a form that does not depend on generators or on their order.
fn canonical(ring: &Ring, json: &str) -> BTreeSet<(String, Ideal, BTreeSet<Ideal>)> {
    let ideal = |list: &Value| {
        let polys =
            list.as_array().unwrap().iter().map(|f| ring.parse(f.as_str().unwrap()).unwrap());
        Ideal::new(ring, polys, &Context::default()).unwrap()
    };
    let component = |own: &Value| {
        (
            own["kind"].to_string(),
            ideal(&own["zero"]),
            own["except"].as_array().unwrap().iter().map(ideal).collect(),
        )
    };
    json.parse::<Value>().unwrap()["locus"].as_array().unwrap().iter().map(component).collect()
}

#[test]
fn the_corpus_has_the_components_that_singular_finds() {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/corpus/loci")).unwrap();
    let files: Vec<_> = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "eqs")
        .collect();
    assert!(files.len() >= 24);
    for path in files {
        let problem = Problem::read(&path).unwrap();
        let ask = if std::fs::read_to_string(&path).unwrap().contains("Command: envelope") {
            Inquiry::envelope
        } else {
            Inquiry::locus
        };
        let found = rendered(ask(&problem, &Roles::new()).unwrap(), Format::Json);
        let stored = std::fs::read_to_string(path.with_extension("locus.json")).unwrap();
        let ring = problem.ring().parameters();
        assert_eq!(canonical(ring, &found), canonical(ring, &stored), "{path:?}");
    }
}

#[test]
fn each_point_lies_in_components_of_the_kind_of_its_fibre() {
    let mut seen = BTreeSet::new();
    for seed in 0..60 {
        let third = ["x*y - a", "x + b*y - 1", "0", "a*x - b"][seed as usize % 4];
        let problem = problem(&format!(
            "{}; {third}{}",
            random_system(seed),
            ["", "; x != 0", ""][seed as usize % 3]
        ));
        let found = problem.locus(&Roles::new(), &Context::default()).unwrap();
        if !found.left_out.is_empty() {
            continue;
        }
        for point in grid(2) {
            let ring = problem.system().with_inverse_unknown().unwrap();
            let equations = ring.equations().iter().map(|f| ring.ring().specialize(f, &point));
            let dimension = Ideal::new(ring.ring().unknowns(), equations, &Context::default())
                .unwrap()
                .dimension();
            let holding = found.components.iter().filter(|own| own.piece.contains(&point));
            let is_infinite: BTreeSet<bool> =
                holding.map(|own| own.kind >= Kind::Degenerate).collect();
            assert_eq!(
                is_infinite,
                dimension.map(|own| own > 0).into_iter().collect(),
                "{seed} at {point:?}"
            );
        }
        seen.extend(found.components.iter().map(|own| own.kind));
    }
    assert_eq!(seen.len(), 4);
}

#[test]
fn a_special_component_names_the_position_that_gives_it() {
    let found = locus(LIMACON, &Roles::new());
    assert_eq!(format!("{:?}", found.components[0].positions), "[[u^2 + v^2 - 4]]");
    assert_eq!(format!("{:?}", found.components[1].positions), "[[v - 2, u]]");
    // The kind is decided at any degree, and by the mover alone.
    let steep = "vars: t, u; params: x, y; u^2 = 2; x = t^3 + u; y = t^11 + t";
    assert_eq!(locus(steep, &Roles::new().mover("u")).components[0].kind, Kind::Special);
    assert_eq!(locus(steep, &Roles::new().mover("t")).components[0].kind, Kind::Normal);
    // The mover runs over all its line at one point of the component, and is fixed at the others.
    let pole = locus("vars: u; params: x, y; y = 0; x*u = 0", &Roles::new());
    assert_eq!(outline(&pole), ["special [y] 1", "accumulation [x, y] 0"]);
}

#[test]
fn a_position_that_makes_every_point_a_solution_is_left_out() {
    let found =
        locus("vars: u, v; u^2 + v^2 = 1; (u - 1)*x + v*y; v*x - (u - 1)*y = v", &Roles::new());
    assert_eq!(outline(&found), ["normal [x^2 + y^2 - x] 0"]);
    assert_eq!(format!("{:?}", found.left_out), "[[v, u - 1]]");
    let plane = locus("vars: u, v; x = u + v; y = u*v", &Roles::new());
    assert_eq!((outline(&plane), plane.left_out.len()), (vec!["normal [] 0".to_owned()], 0));
}

#[test]
fn the_member_that_is_given_touches() {
    let text = "vars: u, v; params: x, y; v*x + u*y - u*v; u^2 + v^2 - 25";
    let (astroid, problem) = (&envelope(text).components[0], problem(text));
    // The ladder from (3, 0) to (0, 4) touches at (27/25, 64/25).
    let point = ["27/25", "64/25"].map(|value| value.parse().unwrap());
    assert!(astroid.piece.contains(&point));
    let (ring, context) = (problem.ring(), Context::default());
    let ideal = |polys: Vec<Poly>| Ideal::new(ring.unknowns(), polys, &context).unwrap();
    let member = ideal(astroid.member.iter().map(|f| ring.specialize(f, &point)).collect());
    assert_eq!(member, ideal(ring.unknowns().parse_list("u - 3, v - 4").unwrap()));
}

#[test]
fn envelopes_take_angles_redundant_constraints_and_any_dimension() {
    let circle = ["normal [x^2 + y^2 - 1] 0"];
    assert_eq!(outline(&envelope("vars: t; x*cos(t) + y*sin(t) = 1")), circle);
    assert_eq!(
        outline(&envelope("vars: u, v; x*u + y*v = 1; (u^2 + v^2 - 1)^2; u*(u^2 + v^2 - 1)")),
        circle
    );
    assert_eq!(outline(&envelope("vars: t; y = 2*t*x - t^2")), ["normal [x^2 - y] 0"]);
    let spheres =
        envelope("vars: u, v, w; (x - u)^2 + (y - v)^2 + (z - w)^2 = 1; u^2 + v^2 + w^2 = 1");
    assert_eq!(outline(&spheres), ["normal [x^2 + y^2 + z^2 - 4] 0", "accumulation [x, y, z] 0"]);
}

#[test]
fn constants_of_the_figure_do_not_count_as_dimensions() {
    let found =
        locus("vars: u, v; u^2 + v^2 = r; x = u + sqrt(3); y = v", &Roles::new().tracer("x, y"));
    let summary: Vec<_> = found.components.iter().map(|own| (own.kind, own.dimension)).collect();
    assert_eq!(summary, [(Kind::Normal, 1)]);
}

#[test]
fn lines_and_circles_are_named() {
    let base = "given fixed A -1 0 and fixed B 1 0 and fixed C 1 2; trace P; given";
    for (rest, words) in [
        ("collinear A B P", "the line AB"),
        ("equidistant P A P B", "the perpendicular bisector of AB"),
        ("parallel C P A B", "the line through C parallel to AB"),
        ("perpendicular P A P B", "the circle with diameter AB"),
        ("on-circle P B A", "the circle with centre B through A"),
        ("on-circle M A B and midpoint C M P", "the circle with centre (0, 1) and radius 1"),
        ("midpoint A C P", "the point (0, 1)"),
        ("foot P A B F and equidistant P F P C", "a parabola"),
        (
            "collinear A B P or collinear A C P; given not identical P A",
            "the line AC\n  x - y + 1 = 0\n  except A",
        ),
        ("midpoint A B O and on-circle M O A; given foot A B M P", "Mover: M"),
    ] {
        let text = traced(&format!("{base} {rest}"), Format::Text);
        assert!(text.contains(words), "{rest}: {text}");
    }
}

#[test]
fn faults_are_named() {
    for (text, words) in [
        ("given fixed A 0 0", "no point is traced"),
        ("given fixed A 0 0; trace A", "is fixed"),
        ("given fixed A 0 0; trace Q", "in no relation"),
        ("free A; given identical A P; trace P", "base points fixed"),
        ("given identical A P; trace P; mover Q", "no point that moves"),
        ("given identical A P; trace P, A", "one point"),
    ] {
        let error = text.replace(';', "\n").parse::<Construction>().unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
    for (text, roles, words) in [
        ("vars: u; u^2 = 1", Roles::new(), "no tracer"),
        ("vars: u; u = x", Roles::new().mover("x"), "not one of the unknowns"),
        ("vars: u; u = sqrt(x)", Roles::new(), "a name among the unknowns"),
        ("vars: u; u = x; u > 0", Roles::new(), "no order"),
        ("vars: u; u = x*y; u^2 = 1", Roles::new(), "finitely many members"),
        ("vars: u, v; u^2 = v; u = x*y", Roles::new(), "must be the family"),
    ] {
        let error = problem(text).envelope(&roles, &Context::default()).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

/// The corners of the curves of a picture, in pixels.
fn corners(svg: &str) -> Vec<[f64; 2]> {
    let paths = svg
        .lines()
        .filter(|line| line.starts_with("<path class=\"curve\"") && line.contains("<title>"));
    let corners = paths.flat_map(|line| {
        line.split(" d=\"").nth(1).unwrap().split('"').next().unwrap().split(['M', 'L']).skip(1)
    });
    corners
        .map(|corner| {
            corner.split_once(' ').map(|(x, y)| [x, y].map(|own| own.parse().unwrap())).unwrap()
        })
        .collect()
}

#[test]
fn the_astroid_is_drawn_up_to_its_cusps() {
    let astroid = problem("vars: u, v; v*x + u*y - u*v; u^2 + v^2 - 1");
    let points =
        corners(&rendered(Inquiry::envelope(&astroid, &Roles::new()).unwrap(), Format::Svg));
    let ends = |axis: usize| {
        points
            .iter()
            .fold([f64::MAX, f64::MIN], |[low, high], p| [low.min(p[axis]), high.max(p[axis])])
    };
    let ([left, right], [top, bottom]) = (ends(0), ends(1));
    assert!(points.len() > 100);
    // If a cusp were cut short, this scale would be wrong.
    for [x, y] in &points {
        let [x, y] =
            [(2.0 * x - left - right) / (right - left), (2.0 * y - top - bottom) / (bottom - top)];
        let t = y.abs().cbrt().atan2(x.abs().cbrt());
        assert!((x.abs() - t.cos().powi(3)).hypot(y.abs() - t.sin().powi(3)) < 0.015, "{x} {y}");
    }
}

#[test]
fn pictures_show_kinds_holes_and_fixed_points() {
    let page = rendered(Inquiry::locus(&problem(LIMACON), &Roles::new()).unwrap(), Format::Html);
    assert!(
        page.contains("<title>Component 1: normal") && page.contains("<title>Component 2: special")
    );
    let svg = traced(
        "given fixed A -1 0 and fixed B 1 0 and perpendicular P A P B and not identical P A; trace P",
        Format::Svg,
    );
    assert_eq!(svg.matches("Left out of component 1").count(), 1);
    assert!(svg.contains(">A</text>") && svg.contains(">B</text>"));
}

#[test]
fn a_picture_stands_alone_and_has_a_window_of_the_curve_s_size() {
    // All landmarks of the cissoid lie on one axis.
    let cissoid = problem("vars: t; x*(1 + t^2) = 2*t^2; y = t*x");
    let svg = rendered(Inquiry::locus(&cissoid, &Roles::new()).unwrap(), Format::Svg);
    assert!(!svg.contains("var(") && !svg.contains("--own"));
    assert!(svg.contains(">−1.0</text>") && corners(&svg).len() > 20, "{svg}");
}
