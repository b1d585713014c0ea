//! Seeded mutation of valid input. `DISPGB_FUZZ_ROUNDS` and `DISPGB_FUZZ_SEED` make a longer run.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dispgb_arith::{Rational, Sequence};
use dispgb_formula::Formula;
use dispgb_read::{Scope, StoredResult, decode};

use crate::read;

const PIECES: &str = "( ) [ ] { } , ; : := = == != ^ ** * / - + . .. \n \\\n \\ # // /* */ (* *) \" ' _ \
    0 1 99 1e5 0.5 x y a ab x(1) x[1] x_{1} ² ⁻ ₁ α \\[Alpha] ≠ \u{338} \u{301} 𝑥 or and Eq Rational( Subscript[ \
    sin cos( sqrt( ^(1/3) pi √ \\frac{ \\sqrt \\begin{cases} \\end{cases} \\\\ & $ ~ .* < > -> @ % (1) 1) \
    solve( Matrix([ \\text{ function def return .append( += ° ½ ∈ Poly( ^2_1 Solve[ ideal( symbols( syms for where imaginary: vars: params: assume: order: ring ideal poly proc null true \
    not implies iff forall exists ∀ ¬ => | || abs( max( (let (ite (exists (! :named Real Bool (- (/ (xor (apply";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

fn mutated(seed: &str, random: &mut Sequence) -> Vec<u8> {
    let pieces: Vec<&str> = PIECES.split(' ').chain([" "]).collect();
    let mut bytes = seed.as_bytes().to_vec();
    for _ in 0..=random.below(3) {
        let mut below = |bound: usize| random.below(bound as u32) as usize;
        let (start, other) = (below(bytes.len() + 1), below(bytes.len() + 1));
        let end = (start + below(2) * below(8)).min(bytes.len());
        let new: Vec<u8> = match below(10) {
            0 => vec![below(256) as u8],
            1 => bytes[other..].iter().take(below(20)).copied().collect(),
            2 | 3 => Vec::new(),
            _ => pieces[below(pieces.len())].into(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

/// Runs `accepts` on mutants, and checks that they fall on both sides of it.
fn fuzz(seeds: &[&str], accepts: impl Fn(&str) -> bool) {
    let mut random = Sequence::new(setting("DISPGB_FUZZ_SEED", 1));
    let (rounds, mut accepted) = (setting("DISPGB_FUZZ_ROUNDS", 20_000), 0);
    for round in 0..rounds {
        let text = decode(&mutated(seeds[round as usize % seeds.len()], &mut random));
        let outcome = catch_unwind(AssertUnwindSafe(|| accepts(&text)));
        accepted += u64::from(outcome.unwrap_or_else(|_| panic!("on {text:?}")));
    }
    assert!(accepted > rounds / 100 && accepted < rounds, "{accepted} of {rounds} were accepted");
}

/// What is accepted must read the same once it is printed.
fn reads_problem(text: &str) -> bool {
    match crate::parse(text) {
        Ok(problem) => {
            for equation in problem.equations().iter().filter(|f| f.numerator().len() < 100) {
                assert_eq!(
                    Scope::new(problem.ring().full())
                        .polynomial("again", &equation.to_string())
                        .as_ref(),
                    Ok(equation)
                );
            }
            true
        }
        Err(error) => {
            assert!(error.to_string().lines().count() <= 4, "{error}");
            false
        }
    }
}

#[test]
fn problem_files() {
    let seeds = [
        "vars: x, y\nparams: a, b\norder: lex\nassume: (a != 2, b = 1) or a = 0\n2ax² − b(x + y)\nx/(y - 1) != 0.5",
        "vars: x(1..2)\neqs := [Eq(x[1]**2, Rational(1, 2)),\n  α x(2)\n - 1e-3, {x_1}];",
        "vars: x y\n(x + a)^3/(b*y)^-2\n  + 1/2 x = y = 0",
    ];
    fuzz(&seeds, reads_problem);
}

/// What is accepted must bind each name once along any path, and leave none loose.
fn reads_question(text: &str) -> bool {
    fn is_closed(formula: &Formula, known: &[usize]) -> bool {
        match formula {
            Formula::Atom(atom) => atom.poly.support().iter().all(|v| known.contains(v)),
            Formula::Quantified(_, bound, body) => {
                bound.iter().all(|v| !known.contains(v))
                    && is_closed(body, &[known, bound].concat())
            }
            _ => formula.parts().iter().all(|part| is_closed(part, known)),
        }
    }
    let queries = crate::ask(text).map(|question| [question.query(), question.system()]);
    for query in queries.iter().flatten() {
        assert!(is_closed(&query.formula, &query.free) && is_closed(&query.assumed, &query.free));
    }
    queries.is_ok()
}

#[test]
fn formulas() {
    let seeds = [
        "assume: a > 0 or sqrt(b) < 1\nforall x, y: x < y implies exists z: not |z - x| >= max(a, b, y)/2",
        "vars: x\n∀t ∃y (y = sin(t) ∧ ¬(1/y < x ⇔ true)) || Or(x = 1, sqrt(x) > a)",
        "exists x:\n  x^2 = a; x > 0\n  ForAll[{x}, x^2 >= b]\na < 2",
    ];
    fuzz(&seeds, reads_question);
}

#[test]
fn smtlib_scripts() {
    let seeds = [
        "(declare-const a Real)(define-fun f ((x Real) (p Bool)) Real (ite p x (- a)))(assert (forall ((a Real)) (let ((y (f a (> a 0.5)))) (distinct y 1 a))))(apply qe)",
        "(set-info :source \"a \"\" b\")(declare-fun |x y| () Real)(assert (! (xor true (exists ((x Real)) (< 0 (/ x 2) |x y|))) :named p))(assert (= p (not p)))(check-sat)",
    ];
    fuzz(&seeds, reads_question);
}

#[test]
fn pasted_texts() {
    let samples = crate::pastes::samples();
    fuzz(&samples.iter().map(|&(_, text, _)| text).collect::<Vec<_>>(), reads_problem);
}

#[test]
fn values_for_some_parameters() {
    let text = "vars: x\nassume: a != 0\nx/a + sqrt(b)*cos(t)";
    let reads = |values: &str| dispgb_read::Reader::new().at(values).read_text(text).is_ok();
    fuzz(&["a=1,t=pi/4", "b = sqrt(2); cos(t) = 0.5"], reads);
}

#[test]
fn singular_scripts() {
    let seeds = [
        "LIB \"a.lib\";\nring r = (0,a,b),(x,y),lp;\npoly f = 1/2ax2y; int n = 2;\nideal I = f^n, x/b; grobcov(I);",
        "ring r=(0,a),x,dp; ideal F=ax; ideal E=a2; poly g=a; envelop(g,F,\"null\",E,\"nonnull\",ideal(g,1));",
        "ring r=0,(x(1..2)),(c,dp(2)); ideal i=ideal(x(1)^2,2*x(2)); for(int k=1;k<2;k++){i[k];}",
    ];
    fuzz(&seeds, reads_problem);
}

#[test]
fn stored_results() {
    let problem = read(include_str!("../../../../tests/formats/1/problem.eqs"));
    let stored = [
        include_str!("../../../../tests/formats/1/solve.json"),
        include_str!("../../../../tests/formats/1/partial.json"),
    ];
    fuzz(&stored, |json| {
        StoredResult::parse("fuzz", json)
            .and_then(|s| s.cases(&problem).and(s.open(&problem)))
            .is_ok()
    });
}

#[test]
fn points() {
    let problem = read("vars: x\na*x + b");
    fuzz(&["a=1,b=2/3", "[a = -0.5; b = 2^3]"], |text| crate::point(&problem, text).is_ok());
}

/// A random expression in x and y, with its value at x = 3/2, y = -5 if it has one.
fn expression(random: &mut Sequence, depth: u32) -> (String, Option<Rational>) {
    let number = |text: &str| text.parse::<Rational>().ok();
    if depth == 0 {
        let leaves =
            [("x", "3/2"), ("y", "-5"), ("2xy", "-15"), ("0.25", "1/4"), ("7", "7"), ("x²", "9/4")];
        let (text, value) = leaves[random.below(6) as usize];
        return (text.to_owned(), number(value));
    }
    let other = random.below(depth);
    let ((f, u), (g, v)) = (expression(random, depth - 1), expression(random, other));
    let both = |operation: fn(&Rational, &Rational) -> Option<Rational>| {
        operation(u.as_ref()?, v.as_ref()?)
    };
    match random.below(6) {
        0 => (format!("{f} + {g}"), both(|u, v| Some(u + v))),
        1 => (format!("{f} - ({g})"), both(|u, v| Some(u - v))),
        2 => (format!("({f})({g})"), both(|u, v| Some(u * v))),
        3 => (format!("({f})/({g})"), both(|u, v| Some(u * &v.inverse()?))),
        4 => (format!("-({f})**3"), u.map(|u| -&u.pow(3))),
        _ => (format!("({f})^-2"), u.and_then(|u| Some(u.inverse()?.pow(2)))),
    }
}

#[test]
fn an_equation_holds_exactly_where_its_sides_are_equal() {
    let mut random = Sequence::new(setting("DISPGB_FUZZ_SEED", 1));
    let point = ["3/2", "-5"].map(|value| value.parse::<Rational>().unwrap());
    for _ in 0..setting("DISPGB_FUZZ_ROUNDS", 20_000) / 20 {
        let (text, Some(value)) = expression(&mut random, 3) else { continue };
        let problem = read(&format!("vars: x, y\n{text} = {value}\n{text} = {value} + 1"));
        let holds = problem.system().equations().iter().map(|f| f.evaluate(&point).is_zero());
        assert_eq!(holds.collect::<Vec<_>>(), [true, false], "{text}");
    }
}
