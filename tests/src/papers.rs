//! Problems to test on, and the direct computation that answers are compared with.

use std::path::PathBuf;

use dispgb::arith::{Rational, Sequence};
use dispgb::comprehensive::{Claim, verify};
use dispgb::ideal::Ideal;
use dispgb::poly::Poly;
use dispgb::spec::Constructible;
use dispgb::{Case, Context, Piece, Problem};

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("corpus/papers")
}

/// A problem of the corpus.
pub fn named(name: &str) -> Problem {
    Problem::read(folder().join(format!("{name}.eqs"))).unwrap()
}

/// All the problems of the corpus, with their names.
pub fn corpus() -> Vec<(String, Problem)> {
    let files = folder().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let name = |file: std::ffi::OsString| Some(file.to_str()?.strip_suffix(".eqs")?.to_owned());
    let mut names: Vec<String> = files.filter_map(name).collect();
    names.sort();
    assert!(names.len() >= 27);
    names.into_iter().map(|name| (name.clone(), named(&name))).collect()
}

/// A problem whose lines are separated by `|`.
pub fn problem(text: &str) -> Problem {
    text.replace('|', "\n").parse().unwrap()
}

/// Small seeded systems with every kind of assumption and order, and some edge cases, with their texts.
pub fn varied() -> Vec<(String, Problem)> {
    let mut dice = Sequence::new(2002);
    let mut pick = |choices: &[&'static str]| choices[dice.below(choices.len() as u32) as usize];
    let mut texts = [
        "vars: x | params: a",
        "vars: x | params: a | 0",
        "vars: x | params: a | 3",
        "vars: x, y | x^2 - y | x*y - 1",
        "vars: x | a*b | a*x",
        "vars: x | assume: a = 0, a != 0 | a*x - 1",
        "vars: x | assume: a^2 = 2, b^2 = 2 | (a - b)*x^2 + (a + b)*x - 1",
        "vars: x | assume: a = 0 or a != 0 | a*x - 1",
        "vars: x | (x - a)*(x - 1) | a*(x - a) | x != 0",
        "vars: x | (x^2 - a)/(x - 1) = 0",
    ]
    .map(String::from)
    .to_vec();
    for _ in 0..120 {
        let mut lines = vec![
            "vars: x, y | params: a, b".to_owned(),
            format!("order: {}", pick(&["lex", "grlex", "grevlex"])),
            format!("param-order: {}", pick(&["lex", "grevlex"])),
            pick(&["", "", "", "", "x != 0", "x + a*y != 1"]).to_owned(),
            pick(&[
                "",
                "",
                "assume: a != 1",
                "assume: a*b = 0",
                "assume: a^2 = b, b != 1",
                "assume: a = 0 or b = 1, a != 2",
                "assume: a != 0 or b != 0",
            ])
            .to_owned(),
        ];
        let shared = pick(&["1", "1", "1", "(a*x + 1)", "(x - b)"]);
        for _ in 0..2 {
            let term = |_| {
                let coefficient = pick(&["a", "b", "1", "2", "(a - 1)", "(a + b)", "(a*b - 1)"]);
                format!("{coefficient}*{}", pick(&["1", "1", "x", "y", "x", "y", "x*y", "x^2"]))
            };
            lines.push(format!("{shared}*({})", [0, 1].map(term).join(" - ")));
        }
        texts.push(lines.join(" | "));
    }
    texts.into_iter().map(|text| (text.clone(), problem(&text))).collect()
}

/// Points with small coordinates, at which most degenerate cases show.
pub fn grid(problem: &Problem) -> Vec<Vec<Rational>> {
    let (mut dice, count) = (Sequence::new(1), problem.ring().parameters().variables());
    let mut coordinate = |_| Rational::from([-1, 0, 0, 1, 1, 2][dice.below(6) as usize]);
    let mut points: Vec<Vec<Rational>> =
        (0..40).map(|_| (0..count).map(&mut coordinate).collect()).collect();
    points.sort();
    points.dedup();
    points
}

/// The ideal of the system at a point, computed directly.
pub fn ideal_at(problem: &Problem, point: &[Rational]) -> Ideal {
    let (ring, system, context) = (problem.ring(), problem.system(), Context::default());
    let equations = system.equations().iter().map(|f| ring.specialize(f, point));
    let ideal = Ideal::new(ring.unknowns(), equations, &context).unwrap();
    let saturate = |ideal: Ideal, f| ideal.saturate(&ring.specialize(f, point), &context).unwrap();
    system.inequations().iter().fold(ideal, saturate)
}

/// The cases that hold a point: one if it is assumed, and else none.
pub fn owner<'c>(problem: &Problem, cases: &'c [Case], point: &[Rational]) -> Option<&'c Case> {
    let owners: Vec<&Case> = cases.iter().filter(|case| case.contains(point)).collect();
    assert_eq!(owners.len(), usize::from(problem.system().assumes(point)), "at {point:?}");
    owners.first().copied()
}

/// Checks a discussion on the grid by direct computation, and everywhere by the exact check.
pub fn assert_right(name: &str, problem: &Problem, cases: &[Case]) {
    for point in grid(problem) {
        if let Some(case) = owner(problem, cases, &point) {
            let direct = ideal_at(problem, &point);
            assert_eq!(case.basis_at(&point), direct.generators(), "{name} at {point:?}");
        }
    }
    let claims: Vec<Claim> = cases.iter().map(Claim::from).collect();
    let fault = verify(problem.system(), &claims, &[], &Context::default()).unwrap();
    assert_eq!(fault, None, "{name}");
}

/// Polynomials in the parameters.
pub fn conditions(problem: &Problem, text: &str) -> Vec<Poly> {
    problem.ring().parameters().parse_list(text).unwrap()
}

/// The piece where all of `zero` vanish and none of `nonzero` does.
pub fn piece(problem: &Problem, zero: &str, nonzero: &str) -> Piece {
    let except = conditions(problem, nonzero).into_iter().map(|f| vec![f]).collect();
    Piece { zero: conditions(problem, zero), except }
}

/// The union of pieces, in canonical form.
pub fn set(problem: &Problem, pieces: &[Piece]) -> Constructible {
    Constructible::from_pieces(problem.ring().parameters(), pieces, &Context::default()).unwrap()
}

/// The leading power products, ascending, as text.
pub fn lpp(case: &Case) -> String {
    let text = |lpp: &Vec<u32>| case.ring.unknowns().monomial(lpp).unwrap().to_string();
    case.lpp.iter().map(text).collect::<Vec<_>>().join(", ")
}
