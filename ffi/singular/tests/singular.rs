//! Both directions of the bridge, with the real Singular.

use std::path::Path;
use std::process::Command;
use std::sync::Arc;

use dispgb::{Budget, Context, Format, Problem};
use dispgb_ideal::{Backend, Ideal, Order, Ring};
use dispgb_singular::Singular;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

fn foreign() -> Context {
    Context::new(Budget::new().with_threads(2)).with_backend(Arc::new(Singular))
}

#[test]
fn both_back_ends_give_the_same_cases_on_the_papers() {
    let mut count = 0;
    for entry in std::fs::read_dir(format!("{HERE}/../../tests/corpus/papers")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|ending| ending == "eqs") {
            let problem = Problem::read(&path).unwrap();
            let json = |context| problem.solve(&context).unwrap().render(Format::Json).unwrap();
            assert_eq!(json(foreign()), json(Context::default()), "{}", path.display());
            count += 1;
        }
    }
    assert!(count >= 27);
}

#[test]
fn each_operation_agrees_in_each_order() {
    for order in [Order::Lex, Order::Grlex, Order::Grevlex] {
        let ring = Ring::new(["std", "α", "z_1"], order);
        for text in ["0", "3", "(std - 10^30*α)^2*z_1, 3*α^2*z_1^3 - 2*z_1^2"] {
            let answers = |context: Context| {
                let ideal = Ideal::new(&ring, ring.parse_list(text).unwrap(), &context).unwrap();
                (ideal.radical(&context).unwrap(), ideal.minimal_primes(&context).unwrap(), ideal)
            };
            assert_eq!(answers(foreign()), answers(Context::default()));
        }
        assert!(Singular.minimal_primes(&ring, &[ring.one()], &Budget::new()).unwrap().is_empty());
    }
}

#[test]
fn the_module_answers_as_grobcov_does() {
    let prefix = Path::new(env!("CARGO_TARGET_TMPDIR")).join("singular");
    let mut install = Command::new(format!("{HERE}/../../scripts/install.sh"));
    let installed =
        install.args(["--no-program", "--singular", "--debug"]).arg(&prefix).output().unwrap();
    assert!(installed.status.success(), "{}", String::from_utf8_lossy(&installed.stderr));
    let run = |arguments: &[&str]| {
        let mut singular = Command::new("Singular");
        singular.env("SINGULARPATH", prefix.join("lib/singular")).arg("-q").args(arguments);
        String::from_utf8(singular.output().unwrap().stdout).unwrap()
    };
    let names = "plain null closed both showhom nowhere arm sheaf minimal threads large locus envelop numpar";
    let passed: String = names.split(' ').map(|name| format!("{name} 1\n")).collect();
    assert_eq!(run(&[&format!("{HERE}/tests/module.sing")]), passed);

    for (ring, call, cause) in [
        ("(7,a),x,lp", "a*x", "must be Q(a)[x]"),
        ("(0,a),x,lp; minpoly = a2+1", "a*x", "must be Q(a)[x]"),
        ("(real,10),x,lp", "x", "must be Q(a)[x]"),
        ("(0,a),(x,y),(lp(1),ds(1))", "a*x", "lp, dp or Dp"),
        ("(0,a),x,lp", "x/a - 1", "in a denominator"),
        ("(0,a),x,lp", r#"a*x, "null", x"#, "cannot have an unknown"),
        ("(0,a),x,lp", r#"a*x, "nul", a"#, "nul is not supported"),
        (
            "(0,a,b),x,lp",
            r#"x, "nonnull", ideal((a1001+a*b700+b1000+1)^2*(a999+b301+a*b+2)), "timeout", 1"#,
            "time limit",
        ),
    ] {
        let printed = run(&[
            "-c",
            &format!(r#"LIB "dispgb.lib"; ring R = {ring}; dispgbCover({call}); quit;"#),
        ]);
        assert!(printed.contains(cause), "{ring}: {printed}");
    }
}
