//! Stored results, and resuming from them.

use dispgb::json::{Value, json};
use dispgb::{Context, Error, Format, Goal, Session, StoredResult};

use crate::{read, solved};

const ARM: &str = "vars: s1, c1, s2, c2\ns1^2 + c1^2 - 1\ns2^2 + c2^2 - 1\n\
    l*(s1*s2 - c1*c2) - c1 + r\nl*(s1*c2 + c1*s2) + s1 - z";

/// The JSON of a run that was stopped once all its varieties were done.
pub fn checkpoint(text: &str, goal: Goal) -> String {
    let session = Session::new(&read(text), goal);
    session.finish(&Context::default()).unwrap();
    session.partial(&Context::default()).render(Format::Json).unwrap()
}

fn resume(text: &str, goal: Goal, saved: &str) -> dispgb::Result<String> {
    let stored = StoredResult::parse("saved", saved)?;
    Session::resuming(&read(text), goal, &stored)?.finish(&Context::default())?.render(Format::Json)
}

#[test]
fn an_answer_is_read_back_as_it_was() {
    for text in [ARM, "vars: θ[1]\nparam-order: lex\nα*θ[1] + b\nc*θ[1] + e"] {
        let answer = solved(text);
        let stored = StoredResult::parse("saved", &answer.render(Format::Json).unwrap()).unwrap();
        let cases = stored.cases(answer.problem().unwrap()).unwrap();
        assert!(cases.iter().map(|stored| &stored.case).eq(answer.cases()));
        assert!(cases.iter().all(|stored| stored.solutions == stored.case.solutions()));
    }
}

#[test]
fn resuming_gives_the_same_bytes() {
    for goal in [Goal::Solve, Goal::Cover, Goal::Cgs] {
        let direct = Session::new(&read(ARM), goal).finish(&Context::default()).unwrap();
        let direct = direct.render(Format::Json).unwrap();
        assert_eq!(resume(ARM, goal, &checkpoint(ARM, goal)).unwrap(), direct);
        assert_eq!(resume(ARM, goal, &direct).unwrap(), direct);
    }
}

#[test]
fn only_the_result_of_the_same_problem_is_resumed() {
    let own = "vars: x\na*x + b\nx^2";
    let saved = checkpoint(own, Goal::Solve);
    assert!(resume("vars: x # again\n2x^2, a x + b", Goal::Solve, &saved).is_ok());
    let mut altered: Value = saved.parse().unwrap();
    altered["resume"]["records"][0]["children"] = json!([]);
    let complete = solved(own).render(Format::Json).unwrap();
    for (text, goal, saved, words) in [
        ("vars: x\na*x - b\nx^2", Goal::Solve, &saved, "another problem"),
        ("vars: x\na*x + c\nx^2", Goal::Solve, &saved, "another problem"),
        ("vars: x\nassume: a != 0\na*x + b\nx^2", Goal::Solve, &saved, "another problem"),
        ("vars: x\na*x + b", Goal::Solve, &complete, "another problem"),
        (own, Goal::Cover, &saved, "the result of `solve`"),
        (own, Goal::Solve, &altered.to_string(), "altered"),
    ] {
        match resume(text, goal, saved) {
            Err(Error::Input(error)) => assert!(error.cause().contains(words), "{error}"),
            other => panic!("{text:?} gave {other:?}"),
        }
    }
}

#[test]
fn malformed_json_gets_its_place() {
    let error = StoredResult::parse("saved", "{\n  \"format\": 1,\n  \"vars\": 3\n}").unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(3), Some(11)));
    assert!(StoredResult::parse("saved", &"[".repeat(200_000)).is_err());
}
