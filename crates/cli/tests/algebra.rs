//! The arguments and the exit statuses of the commands on ideals, geometry and maps.

use std::process::Command;

/// The exit status, and standard output followed by standard error. `|` divides the arguments.
fn run(arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dispgb"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).args(arguments.split('|'));
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn expect(status: i32, table: &[(&str, &str)]) {
    for (arguments, part) in table {
        let found = run(&format!("{arguments}|--format|json"));
        assert!(found.0 == status && found.1.contains(part), "{arguments}: {found:?}");
    }
}

#[test]
fn answers_lie_under_their_keys() {
    expect(
        0,
        &[
            ("gb|--vars|x|-e|a*x - a", r#""polynomials": ["a*x - a"]"#),
            ("gb|--vars|x|-e|a*x - a|--generic", r#""polynomials": ["x - 1"]"#),
            (
                "eliminate|-e|x = t, y = s, s = t^2|--drop|t|--drop|s",
                r#""polynomials": ["x^2 - y"]"#,
            ),
            ("saturate|-e|x*y*z|--by|-x|--by|y", r#""polynomials": ["z"]"#),
            ("quotient|-e|x^2*y|--by|x", r#""polynomials": ["x*y"]"#),
            ("intersect|--vars|x,y|-e|x|--with|y", r#""polynomials": ["x*y"]"#),
            ("radical|-e|x^2", r#""polynomials": ["x"]"#),
            ("primes|-e|x*y", r#""components": [["y"], ["x"]]"#),
            ("primes|-e|1", r#""components": []"#),
            ("member|-e|x^2|--poly|x", r#""member": false"#),
            ("member|-e|x^2|--poly|x|--radical", r#""member": true"#),
            ("divide|-e|2*x - 1|--poly|x^2", r#""remainder": ["1/4"]"#),
            ("dimension|-e|x*y", r#""degree": 2"#),
            ("prove|examples/geometry/simson.geo", r#""verdict": "true""#),
            ("prove|examples/geometry/simson.geo|--translate", r#""line": "show collinear D E F""#),
            ("map|--vars|x,y|-e|y, x^2|--after|x + 1, y/2", r#"["1/2*y", "x^2 + 2*x + 1"]"#),
            ("map|examples/maps/quadratic.eqs|--iterate|2|--derivative|z", r#"["4*z^3 + 4*c*z"]"#),
            (
                "map|examples/maps/henon.eqs|--jacobian",
                r#""jacobian": [["-2*x", "b"], ["1", "0"]]"#,
            ),
            (
                "bifurcations|examples/maps/quadratic.eqs|--kind|fold",
                r#""polynomials": ["4*c - 1"]"#,
            ),
        ],
    );
}

#[test]
fn bad_usage_has_status_2() {
    expect(
        2,
        &[
            ("eliminate|-e|x*y|--drop|z", "`z` is not one of the names"),
            ("saturate|-e|x*y|--by| ", "has no polynomial"),
            ("prove|examples/maps/henon.eqs", "henon.eqs:2:1"),
            ("map|--vars|x|-e|x = x^2", "expressions, not equations"),
            ("map|--vars|x,y|-e|x^2", "one component for each unknown"),
            ("map|--vars|x|-e|1/x", "must be polynomial"),
            ("bifurcations|examples/maps/henon.eqs|--period|0", "--period"),
        ],
    );
}

#[test]
fn the_singular_back_end_runs_or_says_how_to_get_it() {
    let native = "solve|tests/corpus/papers/s10.eqs";
    let foreign = run(&format!("{native}|--backend|singular"));
    if cfg!(feature = "singular") {
        assert_eq!(foreign, run(native));
    } else {
        assert!(foreign.0 == 2 && foreign.1.contains("--features singular"), "{foreign:?}");
    }
}
