//! `rank`, against Gauss' elimination at points.

use dispgb::arith::{Rational, Sequence};
use dispgb::{Context, Problem, Reader};

use dispgb_tests::solutions::grid;

fn matrix(text: &str) -> Problem {
    Reader::new().params("a, b").read_matrix("m", text).unwrap().into()
}

fn rank(mut rows: Vec<Vec<Rational>>) -> usize {
    let Some(row) = rows.pop() else { return 0 };
    let Some(pivot) = row.iter().position(|c| !c.is_zero()) else { return rank(rows) };
    let cleared = |other: &Vec<Rational>| {
        other.iter().zip(&row).map(|(c, d)| &(c * &row[pivot]) - &(d * &other[pivot])).collect()
    };
    1 + rank(rows.iter().map(cleared).collect())
}

#[test]
fn ranks_and_null_spaces_hold_at_points() {
    let (mut dice, context) = (Sequence::new(1), Context::default());
    let entries = ["0", "1", "a", "b", "a - 1", "a*b", "a + b", "b^2 - 1"];
    for round in 0..12 {
        let (height, width) = (2 + round % 2, 2 + round % 3);
        let mut row = || Vec::from_iter((0..width).map(|_| entries[dice.below(8) as usize]));
        let rows: Vec<Vec<&str>> = (0..height).map(|_| row()).collect();
        let text = format!("{rows:?}").replace('"', "");
        let problem = matrix(&text);
        let (ranks, kernels) =
            (problem.ranks(&context).unwrap(), problem.kernels(&context).unwrap());
        for point in grid(2) {
            let value = |f: &&str| problem.ring().parameters().parse(f).unwrap().evaluate(&point);
            let rows: Vec<Vec<_>> = rows.iter().map(|r| r.iter().map(value).collect()).collect();
            let truth = rank(rows.clone());
            let owners = ranks.regions.iter().filter(|r| r.1.iter().any(|p| p.contains(&point)));
            assert_eq!(owners.map(|r| r.0).collect::<Vec<_>>(), [truth], "{text} at {point:?}");

            let mut owners = kernels.iter().filter(|k| k.region.iter().any(|p| p.contains(&point)));
            let basis = owners.next().unwrap().basis.iter();
            let basis: Vec<Vec<_>> =
                basis.map(|v| v.iter().map(|f| f.evaluate(&point)).collect()).collect();
            assert!(owners.next().is_none());
            for (row, vector) in rows.iter().flat_map(|r| basis.iter().map(move |v| (r, v))) {
                let sum = row.iter().zip(vector).fold(Rational::ZERO, |s, (c, v)| &s + &(c * v));
                assert!(sum.is_zero(), "{text} at {point:?}");
            }
            assert_eq!([basis.len(), rank(basis)], [width - truth; 2], "{text} at {point:?}");
        }
    }
}

#[test]
fn every_notation_gives_the_same_matrix() {
    let expected = matrix("[[a, -1], [1/2, a - b]]");
    for text in [
        "{{a, -1}, {1/2, a - b}}",
        "Matrix([[a, -1], [1/2, a - b]])",
        "A = [a -1; 1/2 a - b];",
        "[a, -1\n 1/2, a-b]",
        r"\begin{pmatrix} a & -1 \\ 1/2 & a - b \end{pmatrix}",
    ] {
        assert_eq!(matrix(text).equations(), expected.equations(), "{text}");
    }
}

#[test]
fn a_denominator_is_assumed_not_to_vanish() {
    let ranks = matrix("[1/a 1; 1 b]").ranks(&Context::default()).unwrap();
    let at = |a: i64, b: i64| {
        let point = [a.into(), b.into()];
        ranks.regions.iter().find(|r| r.1.iter().any(|p| p.contains(&point))).map(|r| r.0)
    };
    assert_eq!([at(2, 1), at(2, 2), at(0, 1)], [Some(2), Some(1), None]);
}

#[test]
fn a_ragged_matrix_is_refused_at_its_place() {
    for text in ["[[a, 1],\n[1]]", "[a 1;\n1 a +]"] {
        let error = Reader::new().read_matrix("m", text).unwrap_err().to_string();
        assert!(error.starts_with("m:2:"), "{error}");
    }
}

#[test]
fn sizes_before_a_flat_list_cut_it_into_rows() {
    let rows = matrix("[[a, 1, 0], [b, 2, a]]");
    for text in ["Matrix(2, 3, [a, 1, 0, b, 2, a])", "Matrix(2, 3, [[a, 1, 0], [b, 2, a]])"] {
        assert_eq!(matrix(text).equations(), rows.equations());
    }
    let error = Reader::new().read_matrix("m", "Matrix(2, 2, [a, 1, 0])").unwrap_err();
    assert!(error.to_string().contains("2 rows and 2 columns"), "{error}");
}
