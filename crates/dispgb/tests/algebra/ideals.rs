//! The operations on ideals.

use dispgb::algebra::Operation;

use crate::{apply, json, listed, polys, problem, rationals, result};

/// Each block has the names, an ideal, and the radical and the minimal primes that Singular gives.
#[test]
fn radicals_and_primes_are_those_of_singular() {
    let stored = include_str!("decompositions.txt");
    for block in stored.split("\n\n").skip(1) {
        let lines: Vec<&str> = block.lines().collect();
        let [vars, ideal, radical, primes @ ..] = &lines[..] else { panic!("{block}") };
        let read = |generators: &str| problem(&format!("{vars} \n order: grevlex \n {generators}"));
        let basis = |generators: &&str| result(&read(generators), Operation::Basis);
        assert_eq!(result(&read(ideal), Operation::Radical), basis(radical), "{ideal}");
        let answer = apply(&read(ideal), Operation::Primes);
        let mut found: Vec<String> =
            answer.lists("components").unwrap().iter().map(|p| listed(p)).collect();
        let mut expected: Vec<String> = primes.iter().map(basis).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{ideal}");
    }
}

#[test]
fn quotients_and_intersections() {
    let ideal = problem("vars: x, y \n x^3*y, x*y^2");
    let by = |text| vec![polys(&ideal, text)];
    assert_eq!(result(&ideal, Operation::Quotient(by("x"))), "y^2, x^2*y");
    assert_eq!(result(&ideal, Operation::Quotient(by("0"))), "1");
    assert_eq!(result(&ideal, Operation::Saturate(by("x, y"))), "x*y");
    assert_eq!(result(&ideal, Operation::Intersect(by("x^2"))), "x^2*y^2, x^3*y");
}

#[test]
fn dimensions_and_degrees() {
    for (text, dimension, degree) in
        [("y = x^2, z = x^3", 1, 3), ("x^2, y^3", 0, 6), ("x, x - 1", -1, 0), ("vars: x, y", 2, 1)]
    {
        let answer = json(&apply(&problem(text), Operation::Dimension));
        assert_eq!(
            (answer["dimension"].as_i64(), answer["degree"].as_i64()),
            (Some(dimension), Some(degree))
        );
    }
}

#[test]
fn division_keeps_the_scale_of_what_was_written() {
    let divisors = problem("vars: x, y \n 2/3*x*y - 1, 0, 4*y^2 - 2");
    let f = rationals(&divisors, "x^2*y/5 + x*y^2 + y^2").remove(0);
    let answer = apply(&divisors, Operation::Divide(f.clone()));
    let products = answer.polynomials("quotients").unwrap().iter().zip(divisors.equations());
    let remainder = answer.polynomials("remainder").unwrap()[0].clone();
    assert_eq!(remainder.to_string(), "3/10*x + 3/2*y + 1/2");
    assert_eq!(products.fold(remainder, |sum, (q, g)| &sum + &q.times(g).unwrap()), f);
}

#[test]
fn inequations_saturate_and_assumptions_are_reported() {
    assert_eq!(result(&problem("vars: x \n x^2 = 1, x != 1"), Operation::Basis), "x + 1");
    assert_eq!(result(&problem("vars: x \n (a*x - a)/a"), Operation::Basis), "x - 1");
    let answer = apply(&problem("vars: x \n assume: a = 1 \n a*x"), Operation::Basis);
    assert!(
        answer
            .render(dispgb::Format::Text)
            .unwrap()
            .contains("assumptions are not part of the ideal")
    );
}

#[test]
fn the_generic_basis_says_where_it_may_fail() {
    let answer = apply(&problem("vars: x, y \n x + y, u*x + y"), Operation::GenericBasis);
    assert_eq!(listed(answer.polynomials("polynomials").unwrap()), "y, x");
    assert!(listed(answer.polynomials("singular").unwrap()).contains("u - 1"));
}
