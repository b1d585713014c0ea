//! The output for other systems, loaded in those systems. Those that need them run with `--ignored`.

use crate::Folder;

/// Names that these systems reserve or cannot spell, a long sum and a long number.
const AWKWARD: &str = "vars: std, x, x2\nparams: α, alpha, lambda, cases, é, Ж, dispgb_ring, e\n\
    α*std + alpha + lambda + cases*é*Ж*dispgb_ring\nx^2 + (e + x2 + 1)^80 + 10^5000";

fn folder(ending: &str) -> Folder {
    let folder = Folder::new();
    folder.write("awkward.eqs", AWKWARD);
    folder.output(&format!(
        "dispgb solve tests/corpus/papers/s10.eqs -o arm.{ending} && \
         dispgb cgs awkward.eqs --order lex -o awkward.{ending} && \
         dispgb primes -e 'a*x*(2x - 1)' --vars x -o primes.{ending} && \
         dispgb prove examples/geometry/simson-converse.geo -o verdict.{ending}"
    ));
    folder
}

#[test]
#[ignore = "needs Singular"]
fn singular_loads_the_answer_and_agrees() {
    let folder = folder("sing");
    let run = |name: &str, then: &str| {
        folder.output(&format!("echo '< \"{name}.sing\"; {then}' | Singular -q"))
    };
    let generic = "ideal I = s1^2+c1^2-1, s2^2+c2^2-1, l*(s1*s2-c1*c2)-c1+r, l*(s1*c2+c1*s2)+s1-z; \
        list B = dispgb_cases[1][2]; ideal G = B[1], B[2], B[3], B[4]; \
        size(reduce(I, std(G))) + size(reduce(G, std(I))); vdim(std(I)) == dispgb_cases[1][5];";
    assert_eq!(run("arm", generic), "0\n1\n");
    assert_eq!(run("awkward", "dispgb_cases[1][1][2]; npars(basering);"), "std_\n8\n");
    assert_eq!(run("primes", "size(dispgb_components);"), "3\n");
    assert_eq!(run("verdict", "dispgb_complete;"), "1\n");
}

#[test]
#[ignore = "needs Python with SymPy"]
fn sympy_loads_the_answer_and_agrees() {
    let folder = folder("py");
    let python = folder.python("sympy");
    let run = |name: &str, then: &str| {
        folder.output(&format!("{python} -c 'from {name} import *; import sympy; {then}'"))
    };
    let generic = "G = sympy.groebner([s[0].subs({r: 1, z: 2, l: 3}) for s in cases[0][\"basis\"]], *unknowns); \
        print(G.contains(3*(s1*c2 + c1*s2) + s1 - 2), G.contains(s1), len(cases))";
    assert_eq!(run("arm", generic), "True False 5\n");
    assert_eq!(
        run("awkward", "print(len(cases[0][\"basis\"][0][0].args), lambda_)"),
        "3322 lambda\n"
    );
    assert_eq!(run("primes", "print(len(components))"), "3\n");
    assert_eq!(run("verdict", "print(verdict)"), "false\n");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_and_no_row_runs_off_the_page() {
    let folder = folder("tex");
    for name in ["arm", "awkward", "primes", "verdict"] {
        folder.output(&format!("pdflatex -interaction=nonstopmode -halt-on-error {name}.tex"));
    }
    assert_eq!(folder.shell("grep -a 'Overfull' arm.log primes.log verdict.log").out, "");
}

/// A line for each kind of answer.
const ANSWERS: [&str; 22] = [
    "solve --vars x -e 'sin(t)*x/a = sqrt(2)*b' --at b=1",
    "solve --vars x -e 'a*x = 1' --at a=2",
    "solve --vars x -e 'a*x = b' --codim 0 --probable",
    "tree --vars x -e 'a*x = 1'",
    "chain --vars x -e 'a*x = 1'",
    "discriminant --vars x -e 'a*x = 1'",
    "cgb --check --vars x -e 'a*x = 1, b*x = 1'",
    "primes --vars x -e 'x^2 = x'",
    "dimension --vars x -e 'x^2 = x'",
    "member --vars x -e 'x^2' --poly x",
    "bifurcations --vars x -e 'a*x*(1 - x)'",
    "count --vars x -e 'a*x^2 = 1'",
    "count --real --vars x -e 'x^2 = a'",
    "rank -e '[a 1; 1 a]' --kernel",
    "roots --vars x -e 'a*x^2 = 1'",
    "roots --vars x -e 'x^3 = a' --at a=1/8",
    "roots --vars x -e 'a*x^2 = a' --at-file <(printf 'a\\n0\\n1\\n')",
    "locus tests/corpus/loci/limacon.eqs",
    "envelope tests/corpus/loci/circle-offset.eqs",
    "prove examples/geometry/simson-converse.geo",
    "prove --translate examples/geometry/simson-converse.geo",
    "verify tests/formats/1/problem.eqs tests/formats/1/solve.json",
];

#[test]
fn the_scripts_hold_every_key_of_the_json() {
    let folder = Folder::new();
    for line in ANSWERS {
        let [json, singular, sympy] = ["json", "singular", "sympy"]
            .map(|format| folder.shell(&format!("dispgb {line} --format {format}")));
        for key in json.json().as_object().unwrap().keys() {
            let declares =
                |line: &str| line.split([' ', ';']).nth(1) == Some(&format!("dispgb_{key}"));
            assert!(singular.out.lines().any(declares), "{line}: no {key} in {singular:?}");
            let own = match &**key {
                "format" => "format_version",
                "vars" => "unknowns",
                "params" => "parameters",
                "open" => "open_regions",
                _ => key,
            };
            assert!(sympy.out.contains(&format!("\n{own} = ")), "{line}: no {key} in {sympy:?}");
        }
    }
}

#[test]
#[ignore = "needs Singular, and Python with SymPy"]
fn every_kind_of_answer_loads() {
    let (folder, mut imports) = (Folder::new(), String::new());
    for (index, line) in ANSWERS.into_iter().enumerate() {
        folder.shell(&format!("dispgb {line} -o a{index}.sing; dispgb {line} -o a{index}.py"));
        let loaded =
            folder.output(&format!("echo '< \"a{index}.sing\"; dispgb_format;' | Singular -q"));
        assert_eq!(loaded, "1\n", "{line}");
        imports += &format!("import a{index}; ");
    }
    let line = format!(
        "{} -c '{imports}print(a8.dimension, a8.degree, a14.formulas[1])'",
        folder.python("sympy")
    );
    assert_eq!(folder.output(&line), "0 2 []\n");
}
