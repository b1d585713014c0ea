//! Optima, inequalities in geometry, derivatives and matrices, and walks that go on.

use dispgb::json::json;

use crate::{Folder, root};

#[test]
fn the_classical_inequalities_are_true() {
    let (folder, mut count) = (Folder::new(), 0);
    for entry in std::fs::read_dir(root().join("examples/inequalities")).unwrap() {
        let path = entry.unwrap().path();
        let answer =
            folder.shell(&format!("dispgb prove '{}' --format json", path.display())).json();
        if answer.get("ranges").is_none() {
            assert_eq!(answer["verdict"], "true", "{}", path.display());
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
fn order_matters_in_real_figures() {
    let folder = Folder::new();
    for (text, verdict) in [
        ("triangle A B C\nshow R > 2*r", "false"),
        ("triangle A B C\nshow a^2 + b^2 + c^2 > 8*R^2", "false"),
        ("triangle A B C\ngiven acute A B C\nshow a^2 + b^2 + c^2 > 8*R^2", "true"),
        ("given between A M B\nshow AM + MB = AB", "true"),
        ("given collinear A M B\nshow AM + MB = AB", "false"),
        ("triangle A B C\ngiven AB > AC + BC\nshow a = b", "contradictory"),
    ] {
        folder.write("figure.geo", text);
        assert_eq!(
            folder.shell("dispgb prove figure.geo --format json").json()["verdict"],
            verdict,
            "{text}"
        );
    }
}

#[test]
fn derivatives_and_matrices_are_written_out() {
    let folder = Folder::new();
    for (text, plain) in [
        ("diff(a*x^3 + y/x, x) = 1", "(3*a*x^4 - y)/x^2 = 1"),
        ("diff(diff(x^2*y^3, x), y) - a", "6*x*y^2 - a"),
        ("det([[x, a, 1], [1, y, 0], [2, 0, x]])", "x^2*y - a*x - 2*y"),
        ("det(jacobian([x*y, x + a*y], [x, y]))", "a*y - x"),
        ("det(hessian(x^3 + a*x*y^2, [x, y])) = 1", "12*a*x^2 - 4*a^2*y^2 = 1"),
        ("trace([[x, 1], [a, y]]*transpose([[x, 2], [0, y]]))", "x^2 + 2 + y^2 + 0*a"),
    ] {
        let basis = |text: &str| {
            let line = format!("dispgb gb --vars x,y --params a -e '{text}' --format json");
            folder.shell(&line).json()["polynomials"].clone()
        };
        assert_eq!(basis(text), basis(plain), "{text}");
    }
    for text in ["det([[x, 1]])", "diff(x^2, 2*x)", "trace([[x, 1]]*[[1, x]])"] {
        assert_eq!(folder.shell(&format!("dispgb gb -e '{text}'")).status, Some(2), "{text}");
    }
}

#[test]
fn an_objective_is_never_taken_for_a_constraint() {
    let folder = Folder::new();
    let line = "dispgb optimize --vars x --minimize 'x^2 + 1'";
    assert_eq!(
        folder.shell(&format!("{line} --format json")).json()["optima"][0]["value"]["formula"],
        "1"
    );
    assert_eq!(folder.shell(&format!("{line} -e 'maximize: x - 1'")).status, Some(2));
}

#[test]
fn every_walk_goes_on_from_a_codimension() {
    let folder = Folder::new();
    for command in [
        "count --vars x -e 'a*x^2 + b*x + 1'",
        "count --real --vars x -e 'a*x^2 + b*x + 1'",
        "rank -e '[a b; b a]'",
        "locus tests/corpus/loci/limacon.eqs",
    ] {
        let run =
            |flags: &str| folder.shell(&format!("dispgb {command} --format json {flags}")).json();
        let (whole, first) = (run(""), run("--codim 0 --checkpoint work.json"));
        assert_eq!(first["complete"], json!(false), "{command}");
        folder.write("first.json", first.to_string());
        assert_eq!(run("--resume first.json"), whole, "{command}");
        assert_eq!(run("--checkpoint work.json"), whole, "{command}");
        std::fs::remove_file(folder.path("work.json")).unwrap();
    }
}

#[test]
fn a_family_is_as_wide_as_its_real_points() {
    let folder = Folder::new();
    for (system, dimensions) in [
        ("x^2 + y^2 = a", json!([-1, 0, 1])),
        ("x^2 + y^2 = 1, y >= a", json!([-1, 0, 1])),
        ("x^2 + y^2 = 1, y > a", json!([-1, 1])),
        // No solution is regular, or none meets the inequalities strictly.
        ("(x^2 + y^2 - a)^2 = 0", json!([-1, 0, 1])),
        ("x*y = 0, x*y*a >= 0", json!([1])),
    ] {
        let answer = folder
            .shell(&format!("dispgb count --real --vars x,y -e '{system}' --format json"))
            .json();
        let found =
            answer["counts"].as_array().unwrap().iter().map(|own| own["real_dimension"].clone());
        assert_eq!(json!(Vec::from_iter(found)), dimensions, "{system}");
    }
}
