//! Stopping and resuming.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use dispgb::json::json;
use dispgb::{Context, Field, Format, Inquiry, Points, Problem, StoredResult};

use crate::{Folder, PROGRAM, Ran};

/// Where a = 0 the system is cyclic-9, whose basis in lex is out of reach. Elsewhere it is trivial.
fn endless() -> String {
    let names: Vec<String> = (0..9).map(|i| format!("x{i}")).collect();
    let product = |start: usize, length: usize| {
        names.iter().cycle().skip(start).take(length).cloned().collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..9).map(|start| product(start, length)).collect::<Vec<_>>().join(" + ");
    let sums: Vec<String> = (1..9).map(sum).collect();
    format!(
        "vars: {}\nassume: a != 1\na\n{}\n{} = 1\n",
        names.join(" "),
        sums.join("\n"),
        product(0, 9)
    )
}

/// The cases and the open regions must still partition the assumed set.
#[track_caller]
fn assert_partial(ran: &Ran, status: i32) {
    assert_eq!(ran.status, Some(status), "{ran:?}");
    assert_eq!(ran.json()["complete"], json!(false));
    let problem: Problem = endless().parse().unwrap();
    let stored = StoredResult::parse("partial", &ran.out).unwrap();
    let (cases, open) = (stored.cases(&problem).unwrap(), stored.open(&problem).unwrap());
    for a in -1..=2 {
        let is_open = open.iter().any(|piece| piece.contains(&[a.into()]));
        let proved = cases.iter().filter(|stored| stored.case.contains(&[a.into()])).count();
        assert_eq!(proved + usize::from(is_open), usize::from(a != 1), "at {a}");
        assert!(is_open || a != 0);
    }
}

#[test]
fn limits_stop_every_discussion_with_a_partial_answer() {
    let folder = Folder::new();
    folder.write("p.eqs", endless());
    for arguments in
        ["solve --timeout 0.2", "cover --timeout 200ms", "cgs --timeout 0", "solve --memory 1M"]
    {
        let ran = folder.shell(&format!("dispgb {arguments} p.eqs --format json"));
        assert_partial(&ran, 3);
        assert!(ran.err.contains("grevlex"), "{}", ran.err);
    }
    let text = folder.shell("dispgb solve p.eqs --timeout 0.1 --order grevlex");
    assert!(
        text.out.contains("This answer is partial") && text.out.contains("Still open"),
        "{text:?}"
    );
    assert!(!text.err.contains("grevlex"));
}

#[test]
fn ctrl_c_prints_a_partial_answer() {
    let folder = Folder::new();
    folder.write("p.eqs", endless());
    let mut program = Command::new(PROGRAM);
    program.args(["solve", "-v", "--format", "json"]).arg(folder.path("p.eqs"));
    let mut child = program.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The first line of the trace shows that the work has begun.
    BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    folder.output(&format!("kill -INT {}", child.id()));
    assert_partial(&child.wait_with_output().unwrap().into(), 130);
}

#[test]
fn a_run_that_is_stopped_again_and_again_ends_in_the_same_answer() {
    let folder = Folder::new();
    let solve = "dispgb solve tests/corpus/papers/s15.eqs --format json";
    assert_eq!(folder.shell(&format!("{solve} --memory 1K -o r.json")).status, Some(3));
    let other = folder.shell("dispgb solve tests/corpus/papers/s14.eqs --resume r.json");
    assert!(other.status == Some(2) && other.err.contains("another problem"), "{other:?}");
    let finished = (0..16).any(|round| {
        let ran =
            folder.shell(&format!("{solve} --resume r.json -o r.json --timeout {}ms", 2 << round));
        assert!(matches!(ran.status, Some(0 | 3)), "{ran:?}");
        ran.status == Some(0)
    });
    assert!(finished);
    assert_eq!(folder.read("r.json"), folder.output(solve));

    let again = folder.shell(&format!("{solve} --resume r.json -o r.json --memory 1K"));
    assert_eq!((again.status, folder.read("r.json")), (Some(3), folder.output(solve)));
}

#[test]
fn a_killed_run_leaves_its_work_in_the_checkpoint() {
    let folder = Folder::new();
    folder.write("p.eqs", endless());
    let mut program = Command::new(PROGRAM);
    program.arg("solve").arg(folder.path("p.eqs")).arg("--checkpoint").arg(folder.path("w.json"));
    let mut child = program.stderr(Stdio::null()).spawn().unwrap();
    let records =
        || Some(StoredResult::read(folder.path("w.json")).ok()?.checkpoint()?.records.len());
    let is_saved = (0..600).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        records() > Some(0)
    });
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(is_saved);
    let saved = records();
    for option in ["--resume", "--checkpoint"] {
        let ran = folder
            .shell(&format!("dispgb solve p.eqs {option} w.json --timeout 0.2 --format json"));
        assert_partial(&ran, 3);
        assert!(records() >= saved);
    }
}

#[test]
fn a_checkpoint_leads_to_the_same_answer_and_replaces_nothing_else() {
    let folder = Folder::new();
    let solve = "dispgb solve tests/corpus/papers/s10.eqs --format json";
    let whole = folder.output(solve);
    folder.output(&format!("{solve} --codim 0 --checkpoint w.json"));
    for option in ["--resume", "--checkpoint", "--checkpoint"] {
        assert_eq!(folder.output(&format!("{solve} {option} w.json")), whole);
    }
    folder.write("whole.json", &whole);
    folder.write("notes.txt", "mine");
    let work = folder.read("w.json");
    for (line, words) in [
        ("dispgb solve --vars x -e a*x --checkpoint w.json", "another problem"),
        (&format!("{solve} --checkpoint whole.json"), "complete answer"),
        (&format!("{solve} --checkpoint notes.txt"), "something else"),
        (&format!("{solve} --checkpoint new.json -o ./new.json"), "replace the checkpoint"),
        (&format!("{solve} --checkpoint absent/w.json"), "cannot write"),
        (&format!("{solve} --checkpoint ."), "no regular file"),
    ] {
        let ran = folder.shell(line);
        assert!(ran.status == Some(2) && ran.err.contains(words), "{line}: {ran:?}");
    }
    assert_eq!(
        ["w.json", "whole.json", "notes.txt"].map(|f| folder.read(f)),
        [work, whole, "mine".into()]
    );
}

#[test]
fn a_table_is_streamed_and_a_stop_keeps_its_solved_rows() {
    let folder = Folder::new();
    folder.write("p.eqs", "vars: x\nx^2 = a + b");
    let rows = String::from_iter((1..=200_000).map(|a| format!("{a},0\n")));
    folder.write("t.csv", format!("a,b\n{rows}"));
    let mut program = Command::new(PROGRAM);
    program.args(["roots", "--format", "csv", "--digits", "500", "--at-file"]);
    program.args([folder.path("t.csv"), folder.path("p.eqs")]);
    let mut child = program.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    // The pipe holds far less than the table, so the run cannot end before it is read.
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut seen = Vec::from_iter(lines.by_ref().take(1001));
    folder.output(&format!("kill -INT {}", child.id()));
    seen.extend(lines);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(seen[0].starts_with("point,a,b,") && seen.len() % 2 == 1 && seen.len() < 400_000);
    for (index, line) in seen.iter().enumerate().skip(1) {
        let point = index.div_ceil(2);
        assert!(line.starts_with(&format!("{point},{point},0,")) && line.ends_with(",0"), "{line}");
    }

    let roots = "dispgb roots p.eqs --at-file t.csv";
    assert_eq!(
        folder.output(&format!("set -o pipefail; {roots} --format csv | head -2 | wc -l")),
        "2\n"
    );
    let ran = folder.shell(&format!("{roots} --digits 5000 --timeout 1 --format json"));
    assert_eq!((ran.status, &ran.json()["complete"]), (Some(3), &json!(false)));
    // On a busy machine, no row may be done by then.
    for (index, row) in ran.json()["points"].as_array().into_iter().flatten().enumerate() {
        assert_eq!(row["point"]["a"], json!((index + 1).to_string()));
    }
}

#[test]
fn a_streamed_table_has_the_bytes_of_a_whole_one() {
    let (folder, text) = (Folder::new(), "vars: x\na*x^2 = a*b");
    let rows =
        "a,b\n".to_owned() + &String::from_iter((0..300).map(|a| format!("{a},{}\n", 2 - a)));
    folder.write("p.eqs", text);
    folder.write("t.csv", &rows);
    let solver = text.parse::<Problem>().unwrap().solver(Field::Complex, 15).unwrap();
    let points = Points::read(&solver, "t", &rows, None).unwrap();
    let whole = Inquiry::table(solver, points).finish(&Context::default()).unwrap();
    for format in [Format::Csv, Format::Json, Format::Text, Format::Markdown, Format::Latex] {
        let line = format!("dispgb roots p.eqs --at-file t.csv --format {}", format.name());
        let twice = folder.output(&format!("{line} && {line} -o out && cat out"));
        assert_eq!(twice, whole.render(format).unwrap().repeat(2));
    }
}

#[test]
fn a_stop_never_changes_the_format() {
    let folder = Folder::new();
    folder.write("p.eqs", "vars: u\nx = u\ny = u^2");
    let marks = [
        ("json", "{"),
        ("tex", "\\documentclass"),
        ("html", "<!DOCTYPE"),
        ("svg", "<svg"),
        ("dot", "digraph"),
        ("csv", "point,"),
    ];
    for command in ["solve", "tree", "count --real", "locus", "roots", "roots --at x=1,y=1", "gb"] {
        for (ending, mark) in marks {
            let mark =
                if ending == "csv" && !command.starts_with("roots") { "curve," } else { mark };
            let line = format!("dispgb {command} p.eqs -o out.{ending}");
            if folder.shell(&line).status == Some(0) {
                let ran = folder.shell(&format!("{line} --memory 1K"));
                let file = folder.read(&format!("out.{ending}"));
                assert!(ran.status == Some(3) && ran.out.is_empty(), "{line}: {ran:?}");
                assert!(file.lines().take(3).any(|own| own.starts_with(mark)), "{line}: {file}");
            }
        }
    }
    let ran = folder.shell("dispgb locus p.eqs --format svg --memory 1K");
    assert!(ran.out.is_empty() && ran.err.contains("Still open"), "{ran:?}");
}
