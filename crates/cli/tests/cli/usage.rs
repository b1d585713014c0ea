//! Arguments, streams and exit statuses.

use dispgb::json::{Value, json};

use crate::Folder;

const ARM: &str = "tests/corpus/papers/s10.eqs";

#[test]
fn a_file_a_script_a_pipe_and_a_one_liner_agree() {
    let folder = Folder::new();
    folder.write("clean.eqs", "vars: x\nparams: a, b, c\na*x^2 + b*x + c\n");
    folder.write("script.SING", "ring r = (0,a,b,c),x,lp;\nideal I = ax2+bx+c;\n");
    let clean = folder.output("dispgb solve clean.eqs");
    for line in [
        "dispgb solve script.SING",
        "dispgb solve - < clean.eqs",
        "cat script.SING | dispgb solve -",
        "dispgb solve --vars x -e 'a*x^2 + b*x + c'",
        "dispgb --threads 1 solve --vars x --params a,b,c -e '-ax² = bx + c'",
    ] {
        assert_eq!(folder.output(line), clean, "{line}");
    }
}

#[test]
fn a_point_gets_its_case_and_its_basis() {
    let line = "dispgb solve --vars x -e 'a*x^2 + b*x + c' --at a=0,b=2/3,c=-1 --format json";
    let answer = Folder::new().shell(line).json();
    assert_eq!(answer["polynomials"], json!(["2*x - 3"]));
    assert_eq!(answer["point"], json!({"a": "0", "b": "2/3", "c": "-1"}));
    assert_eq!(answer["case"]["basis"], json!([["b*x + c"]]));
}

#[test]
fn stats_and_tracing_leave_the_answer_alone() {
    let folder = Folder::new();
    let (quiet, loud) = (
        folder.shell(&format!("dispgb cover {ARM}")),
        folder.shell(&format!("dispgb cover {ARM} -v --stats")),
    );
    assert_eq!((&quiet.out, quiet.err.as_str()), (&loud.out, ""));
    assert!(loud.err.contains("walk"), "{}", loud.err);
    let stats: Value = loud.err.lines().last().unwrap().parse().unwrap();
    assert!(stats["seconds"].as_f64().unwrap() > 0.0);
}

#[test]
fn bad_input_and_bad_usage_have_status_2() {
    let folder = Folder::new();
    folder.write("bad.eqs", "vars: x\n\nx + * 2\n");
    for (arguments, words) in [
        ("solve bad.eqs", "bad.eqs:3:5: "),
        ("solve missing.eqs", "cannot read missing.eqs"),
        ("solve tests", "cannot read tests"),
        ("solve /dev/zero", "limit of 64 MiB"),
        ("solve", "Usage"),
        ("solve -e x", "--vars"),
        ("solve ARM --at w=1", "`w` is not one of"),
        ("solve ARM --format svg", "only `dispgb tree`"),
        ("solve ARM --format xml", "possible values"),
        ("solve ARM --timeout -1", "expected seconds"),
        ("solve ARM --timeout nan", "expected seconds"),
        ("solve ARM --memory lots", "expected a size"),
        ("solve ARM --threads 99999", "--threads"),
        ("solve ARM --order best", "not an order"),
        ("solve ARM --resume bad.eqs", "not a stored result"),
        ("solve ARM -o no/such/folder.txt", "cannot write"),
    ] {
        let ran = folder.shell(&format!("dispgb {}", arguments.replace("ARM", ARM)));
        assert_eq!((ran.status, ran.out.as_str()), (Some(2), ""), "{arguments}");
        assert!(ran.err.contains(words), "{arguments}: {}", ran.err);
    }
}

#[test]
fn completions_and_the_manual_page_name_the_commands() {
    let folder = Folder::new();
    folder.output("dispgb completions bash > script && source ./script && complete -p dispgb");
    let page = folder.output("dispgb man");
    assert!(
        page.contains(".TH dispgb 1") && page.contains("DISPGB SOLVE") && page.contains("resume")
    );
}
