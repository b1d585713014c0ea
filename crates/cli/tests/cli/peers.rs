//! The output for other systems, loaded in those systems. Run with `--ignored`.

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
