//! Tables that are written in parts.

use dispgb::{Context, Problem};
use dispgb_roots::{Field, Solver};
use dispgb_write::json::Value;
use dispgb_write::{Document, Finding, Format, Solved, table_rows};

#[test]
fn the_parts_make_up_the_whole() {
    let problem: Problem = "vars: t\na*cos(t) = a^2".parse().unwrap();
    let solver = Solver::new(&problem, Field::Complex, 9);
    let solved = |a: i64| (vec![a.into()], solver.solve(&[a.into()], &Context::default()).unwrap());
    let rows = [0, 1, 2].map(solved);
    let table = |rows: &[Solved]| {
        Document::new(&problem)
            .with_finding(Finding::Table(solver.clone(), rows.to_vec()))
            .unproved()
    };
    for format in [Format::Text, Format::Markdown, Format::Csv, Format::Json] {
        let (head, tail) = table(&[]).table_frame(3, format).unwrap();
        let [first, rest] =
            [0..1, 1..3].map(|own| table_rows(&solver, own.start, &rows[own], format).unwrap());
        assert_eq!([head, first, rest, tail].concat(), table(&rows).render(format).unwrap());
    }
    let (head, tail) = table(&[]).table_frame(0, Format::Json).unwrap();
    assert_eq!((head + &tail).parse::<Value>().unwrap()["points"], Value::Array(Vec::new()));
    assert_eq!(table_rows(&solver, 0, &rows, Format::Html), None);
}
