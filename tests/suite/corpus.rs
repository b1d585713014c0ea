//! Covers and counts against the stored references, which Singular's `grobcov` computed.

use std::collections::BTreeSet;

use dispgb::ideal::Ideal;
use dispgb::poly::Poly;
use dispgb::{Context, Problem};
use dispgb_tests::{corpus, named};
use serde_json::Value;

fn references(folder: &str) -> impl Iterator<Item = (String, Problem, Value)> {
    corpus(folder).into_iter().filter_map(|(name, path)| {
        let stored = std::fs::read_to_string(path.with_extension("cover.json")).ok()?;
        Some((name, Problem::read(path).unwrap(), serde_json::from_str(&stored).unwrap()))
    })
}

#[test]
fn covers_have_the_stored_segments() {
    let context = &Context::default();
    for (name, problem, stored) in references("papers") {
        let ring = problem.ring().parameters();
        let ideal = |polys: Vec<Poly>| Ideal::new(ring, polys, context).unwrap();
        let list = |value: &Value| value.as_array().unwrap().clone();
        let read = |value: &Value| {
            ideal(list(value).iter().map(|f| ring.parse(f.as_str().unwrap()).unwrap()).collect())
        };
        let stored_piece =
            |p: &Value| (read(&p["zero"]), list(&p["except"]).iter().map(read).collect());
        let expected: BTreeSet<BTreeSet<(Ideal, BTreeSet<Ideal>)>> = list(&stored["cases"])
            .iter()
            .map(|case| list(&case["region"]).iter().map(stored_piece).collect())
            .collect();
        let piece = |p: &dispgb::Piece| {
            (ideal(p.zero.clone()), p.except.iter().cloned().map(ideal).collect())
        };
        let cover = problem.cover(context).unwrap();
        let found =
            cover.cases().iter().map(|case| case.region.iter().map(piece).collect()).collect();
        assert_eq!(expected, found, "{name}");
    }
}

#[test]
fn solve_gives_the_fewest_cases() {
    let mut on_the_papers = 0;
    for folder in ["papers", "hard"] {
        for (name, problem, stored) in references(folder) {
            let Some(fewest) = stored["fewest"].as_u64() else { continue };
            assert_eq!(
                problem.solve(&Context::default()).unwrap().cases().len() as u64,
                fewest,
                "{name}"
            );
            on_the_papers += if folder == "papers" { fewest } else { 0 };
        }
    }
    assert_eq!(on_the_papers, 102);
}

#[test]
fn the_example_with_a_sheaf_gives_the_last_table_of_montes_2007() {
    let problem = named("sheaf-2");
    let (answer, ring) = (problem.solve(&Context::default()).unwrap(), problem.ring());
    let [none, one, all] = answer.cases() else { panic!("three cases") };
    assert_eq!(one.basis, [ring.full().parse_list("a*x + b, c*x + d").unwrap()]);
    assert_eq!((none.dimension(), all.dimension()), (None, Some(1)));
    let mut level = none.ptree.clone().unwrap();
    for prime in ["", "b*c - a*d", "a, c", "a, b, c, d"] {
        assert_eq!(
            (level.len(), &level[0].prime),
            (1, &ring.parameters().parse_list(prime).unwrap())
        );
        level = level.remove(0).children;
    }
    assert!(level.is_empty());
}
