//! Geometry files: their verdicts, their words and their errors.

use dispgb::algebra::{MAX_RELATIONS, Theorem};
use dispgb::{Context, Error};

use crate::json;

fn answer(text: &str) -> serde_json::Value {
    json(&text.replace(" / ", "\n").parse::<Theorem>().unwrap().prove(&Context::default()).unwrap())
}

#[test]
fn the_files_get_their_stated_verdicts() {
    for folder in ["tests/corpus/geometry", "examples/geometry"] {
        let files =
            std::fs::read_dir(format!("{}/../../{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        for path in files.map(|entry| entry.unwrap().path()) {
            let text = std::fs::read_to_string(&path).unwrap();
            let stated = text.lines().find_map(|line| line.split_once("Verdict: ")).unwrap().1;
            assert_eq!(answer(&text)["verdict"], stated, "{}", path.display());
        }
    }
}

#[test]
fn each_relation_means_what_it_says() {
    let points = "given fixed A 0 0 / given fixed B (4, 0) / given fixed C 4 3 / given fixed D 0 3";
    for (claims, verdict) in [
        ("show concyclic A B C D and on-circle C A E / given fixed E -3 -4", "true"),
        ("show parallel A B D C and perpendicular A B B C and equidistant A C B D", "true"),
        ("show equal-angles B A C D C A", "true"),
        ("show equal-angles B A C A C D", "false"),
        ("given foot B A C F / show F.x = 64/25 and F_y = 1.92", "true"),
        ("given ratio A B M 1:3 / show fixed M 1 0", "true"),
        ("given ratio A B M 3 : -1 / show M.x = 6", "true"),
        ("given midpoint A C M / show midpoint B D M and not identical A M", "true"),
        ("given P.x² + P.y² = 0 / show zero-length A P", "true"),
        ("given equation P.x^2 + P.y^2 / show identical A P", "false"),
        ("given P'.x*P'.y = 0 and P′.x != 0 / show collinear A B P'", "true"),
        ("given foot A B B F / show identical A B", "contradictory"),
        ("given collinear A B C or identical A D / show identical A B", "contradictory"),
    ] {
        assert_eq!(answer(&format!("{points} / {claims}"))["verdict"], verdict, "{claims}");
    }
}

#[test]
fn conditions_are_named() {
    for (text, conditions) in [
        (
            "free A B C / given midpoint A B M / show equidistant M A M C",
            "AC is perpendicular to BC",
        ),
        (
            "free A B C / given parallel A B C D and parallel A C B D / show equidistant A B C D",
            "A, B, C are collinear",
        ),
        (
            "free C / given fixed A 1 2 and fixed B 3 1 and midpoint A B M / show perpendicular C M A B",
            "CA = CB",
        ),
        (
            "free A B C D / given midpoint A B P and midpoint B C Q and midpoint C D R
          show perpendicular P Q Q R and equidistant P Q Q R",
            "AC is perpendicular to BD and AC = BD",
        ),
        ("free P / show P.x = 2*P.y + 1", "P_x - 2*P_y - 1 = 0"),
    ] {
        assert_eq!(answer(text)["conditions"], serde_json::json!([conditions]), "{text}");
    }
    let simson = answer(include_str!("../../../../examples/geometry/simson-converse.geo"));
    assert!(simson["conditions"].to_string().contains("A, B, C, P are concyclic, unless"));
    let unguarded =
        answer(include_str!("../../../../tests/corpus/geometry/apollonius-unguarded.geo"));
    assert!(unguarded["degeneracy"].as_str().unwrap().ends_with("coincide"));
}

/// With lines and perpendiculars alone, only the complex triangles with a side of length zero fail.
#[test]
fn simson_in_the_basic_relations() {
    let simson = answer(
        "free A B C / given equidistant O A O B and equidistant O A O C and equidistant O A O P
         given collinear B C D and perpendicular P D B C / given collinear C A E and perpendicular P E C A
         given collinear A B F and perpendicular P F A B / show collinear D E F",
    );
    assert_eq!(simson["verdict"], "generically true");
    let conditions = simson["conditions"].as_array().unwrap();
    assert_eq!(
        conditions.iter().filter(|c| c.as_str().unwrap().ends_with("has length zero")).count(),
        3
    );
}

#[test]
fn points_that_are_not_free_are_an_error() {
    let theorem: Theorem =
        "\nfree A B C\ngiven perpendicular A B A C\nshow identical A A".parse().unwrap();
    let Err(Error::Input(error)) = theorem.prove(&Context::default()) else {
        panic!("it was accepted")
    };
    assert!(error.cause().ends_with("only where AB is perpendicular to AC"), "{error}");
    assert_eq!(error.line(), Some(2));
}

#[test]
fn spellings_and_encodings_agree() {
    let plain = "free A B\ngiven midpoint A B M\nshow not identical A M or identical A B";
    let loose = "\u{feff}FREE: A, B;\r\n// note\r\nGiven\u{a0}Midpoint(A, B, M) # note\r\nshow NOT (identical-points A M) OR identical A B";
    let wide: Vec<u8> = loose.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let statement = |text: &str| text.parse::<Theorem>().unwrap().statement().clone();
    assert_eq!(statement(loose), statement(plain));
    assert_eq!(statement(&dispgb::decode(&wide)), statement(plain));
}

#[test]
fn errors_have_their_place_and_cause() {
    let many_points: String = (0..201).map(|n| format!("free P{n}\n")).collect();
    let many_relations = "show identical A B\n".repeat(MAX_RELATIONS + 1);
    for (text, place, cause) in [
        ("", (1, 1), "nothing to show"),
        ("gvien collinear A B C", (1, 1), "must start with"),
        ("show colinear A B C", (1, 6), "did you mean `collinear A B C`"),
        ("show parallel AB CD", (1, 6), "takes 4 points, not 2"),
        ("show collinear A B 3", (1, 20), "not the name of a point"),
        ("show collinear A B C collinear A B D", (1, 22), "not the name of a point"),
        ("show collinear A B C or", (1, 24), "expected a relation"),
        ("show not (identical A B or identical A C)", (1, 6), "brackets cannot group"),
        ("show ratio A B M 1/3", (1, 6), "AM : MB"),
        ("show ratio A B M 1:-1", (1, 6), "no point divides"),
        ("show fixed A 1 r", (1, 16), "`r`"),
        ("\nshow α.x + r = 1", (2, 12), "`A.x` and `A.y`"),
        ("show 1/A.x = 2", (1, 6), "denominator"),
        ("show A.x = 9^9^9^9", (1, 0), "limit"),
        (&many_points, (201, 6), "limit of 200 points"),
        (&many_relations, (MAX_RELATIONS + 1, 6), "relations"),
    ] {
        let error = text.parse::<Theorem>().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.line(), Some(place.0), "{error}");
        assert!(place.1 == 0 || error.column() == Some(place.1), "{error}");
    }
}

#[test]
fn damaged_files_never_panic() {
    let text = "free A B\ngiven not ratio A B M 1:2 and fixed C (1, −2)\nshow α'.x² ≠ 2A_y or foot C A B M";
    let characters: Vec<char> = text.chars().collect();
    let (mut dice, mut accepted) = (dispgb::arith::Sequence::new(1), 0);
    for _ in 0..3000 {
        let mut damaged = characters.clone();
        for _ in 0..=dice.below(3) {
            let [to, from] = [(); 2].map(|()| dice.below(characters.len() as u32) as usize);
            damaged[to] = characters[from];
        }
        match damaged.into_iter().collect::<String>().parse::<Theorem>() {
            Ok(theorem) => accepted += usize::from(theorem.translation().is_ok()),
            Err(error) => assert!(error.line().is_some(), "{error}"),
        }
    }
    assert!(accepted > 0);
}
