//! Writing the answer where that can go wrong.

use std::process::{Command, Stdio};

use crate::{Folder, PROGRAM, Ran};

const SOLVE: &str = "dispgb solve tests/corpus/papers/s10.eqs";

#[test]
fn a_file_gets_the_format_of_its_ending_unless_one_is_given() {
    let folder = Folder::new();
    assert_eq!(folder.output(&format!("{SOLVE} -o a.json && {SOLVE} -o b.json --format text")), "");
    assert_eq!(folder.read("a.json"), folder.output(&format!("{SOLVE} --format json")));
    assert_eq!(folder.read("b.json"), folder.output(SOLVE));
}

#[test]
fn a_replaced_file_keeps_its_links_and_its_mode() {
    let folder = Folder::new();
    folder.output(&format!(
        "echo old > real && chmod 640 real && ln -s real link && {SOLVE} -o link"
    ));
    assert_eq!(folder.read("real"), folder.output(SOLVE));
    assert_eq!(folder.output("stat -c %a real; readlink link"), "640\nreal\n");
    folder.output(&format!("echo old > log && {SOLVE} -o /dev/stdout >> log"));
    assert!(folder.read("log").starts_with("old\nUnknowns"));
}

#[test]
fn a_failure_leaves_the_old_file_and_no_litter() {
    let folder = Folder::new();
    folder.write("out", "old");
    assert_eq!(folder.shell("dispgb solve --vars x -e 'x +' -o out").status, Some(2));
    let full = folder.shell(&format!("ulimit -f 0; {SOLVE} -o out"));
    assert_eq!((full.status, full.out), (Some(1), folder.output(SOLVE)));
    assert_eq!(folder.read("out"), "old");
    assert_eq!(folder.output("ls -A"), "examples\nout\ntests\n");
}

#[test]
fn the_problem_file_is_never_replaced() {
    let folder = Folder::new();
    folder.write("p.eqs", "vars: x\nx");
    assert_eq!(folder.shell("dispgb solve p.eqs -o ./p.eqs").status, Some(2));
    assert_eq!(folder.read("p.eqs"), "vars: x\nx");
}

#[test]
fn a_full_disk_is_an_error_and_no_panic() {
    let folder = Folder::new();
    let ran = folder.shell(&format!("{SOLVE} > /dev/full"));
    assert_eq!(ran.status, Some(1));
    assert!(ran.err.starts_with("error: cannot write the answer"), "{}", ran.err);
    assert_eq!(folder.output(&format!("{SOLVE} -v --stats 2> /dev/full")), folder.output(SOLVE));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut program = Command::new(PROGRAM);
    program.args(["solve", "--vars", "x", "-e", "a*x"]).stdout(writer).stderr(Stdio::piped());
    let ran = Ran::from(program.output().unwrap());
    assert_eq!((ran.status, ran.err.as_str()), (Some(0), ""));
}

#[test]
fn the_draft_of_a_killed_run_is_removed_by_the_next_and_a_live_one_is_not() {
    let folder = Folder::new();
    let _live = dispgb::Draft::beside(&folder.path("out")).unwrap();
    for option in ["-o out", "--checkpoint work.json"] {
        folder.output(&format!("touch .dispgb-k1LLed .dispgb-my-notes; {SOLVE} {option}"));
        let left = folder.output("ls -A | grep '^.dispgb-'");
        assert!(left.lines().count() == 2 && !left.contains("k1LLed"), "{left}");
    }
}
