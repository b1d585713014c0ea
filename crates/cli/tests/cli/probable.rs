//! Answers that skip the proofs of their modular steps.

use dispgb::json::json;

use crate::Folder;

const PROBLEM: &str = "vars: x, y\nx^2 + a*y - 1\na*x*y - b\n";

#[test]
fn every_format_says_that_it_is_not_proved() {
    let folder = Folder::new();
    folder.write("p.eqs", PROBLEM);
    let formats = ["text", "latex", "markdown", "html", "singular", "sympy"];
    let others = ["tree --format dot", "tree --format svg", "roots --at a=1,b=2 --format csv"];
    let commands = formats.map(|format| format!("solve --format {format}"));
    for command in commands.iter().map(String::as_str).chain(others).chain(["gb", "count"]) {
        let [proved, probable] =
            ["", "--probable"].map(|flag| folder.shell(&format!("dispgb {command} p.eqs {flag}")));
        let (marks, rest): (Vec<&str>, Vec<&str>) =
            probable.out.lines().filter(|l| !l.is_empty()).partition(|l| l.contains("Not proved"));
        assert_eq!(marks.len(), 1, "{command}: {probable:?}");
        let rest =
            rest.into_iter().filter(|l| !["int dispgb_proved = 0;", "proved = False"].contains(l));
        assert!(proved.out.lines().filter(|line| !line.is_empty()).eq(rest), "{command}");
    }
    for flags in ["solve", "gb", "solve --timeout 0"] {
        let line = format!("dispgb {flags} p.eqs --format json");
        assert_eq!(folder.shell(&format!("{line} --probable")).json()["proved"], json!(false));
        assert_eq!(folder.shell(&line).json().get("proved"), None);
    }
}

#[test]
fn probable_work_is_never_taken_for_proved() {
    let folder = Folder::new();
    folder.write("p.eqs", PROBLEM);
    folder.shell("dispgb solve p.eqs --probable -o whole.json");
    let verdict = folder.shell("dispgb verify p.eqs whole.json --probable --format json").json();
    assert_eq!((&verdict["valid"], verdict.get("proved")), (&json!(true), None));

    let problem: dispgb::Problem = PROBLEM.parse().unwrap();
    let session = dispgb::Session::new(&problem, dispgb::Goal::Solve);
    session.finish(&dispgb::Context::new(dispgb::Budget::new().with_probable(true))).unwrap();
    let part = session.partial(&dispgb::Context::default()).render(dispgb::Format::Json).unwrap();
    folder.write("part.json", &part);
    folder.write("forged.json", part.replace(" --probable", "").replace("\"proved\": false,", ""));
    for (file, cause) in [("part.json", "is not proved"), ("forged.json", "was altered")] {
        let ran = folder.shell(&format!("dispgb solve p.eqs --resume {file}"));
        assert!(ran.status == Some(2) && ran.err.contains(cause), "{ran:?}");
    }
    let resumed = folder.shell("dispgb solve p.eqs --resume part.json --probable --format json");
    assert_eq!(resumed.out, folder.read("whole.json"));
}
