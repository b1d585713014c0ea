//! Files that were stored with a release.

use crate::Folder;

const PROBLEM: &str = "tests/formats/1/problem.eqs";

#[test]
fn results_of_format_1_are_still_verified() {
    let folder = Folder::new();
    for name in ["solve", "cover", "cgs", "tree", "chain", "partial"] {
        let line = format!("dispgb verify {PROBLEM} tests/formats/1/{name}.json --format json");
        assert_eq!(folder.shell(&line).json()["valid"], true, "{name}");
    }
}

#[test]
fn work_of_format_1_is_still_resumed() {
    let (folder, solve) = (Folder::new(), format!("dispgb solve {PROBLEM} --format json"));
    let resumed = folder.output(&format!("{solve} --resume tests/formats/1/partial.json"));
    assert_eq!(resumed, folder.output(&solve));
}
