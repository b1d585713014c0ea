//! The program as its users run it.

mod docs;
mod files;
mod flint;
mod formats;
mod long_runs;
mod peers;
mod probable;
mod questions;
mod schema;
mod usage;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use dispgb::json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_dispgb");

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

/// What a process did.
#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> Value {
        self.out.parse().unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

/// A scratch folder in which the project's `tests` and `examples` can be seen.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = tempfile::tempdir().unwrap();
        for name in ["tests", "examples"] {
            std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
        }
        Folder(folder)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a line of bash here, with the program on the path.
    fn shell(&self, line: &str) -> Ran {
        let programs = Path::new(PROGRAM).parent().unwrap().display();
        let path = format!("{programs}:{}", std::env::var("PATH").unwrap_or_default());
        let mut bash = Command::new("bash");
        bash.args(["-c", line]).env("PATH", path).current_dir(self.0.path());
        bash.output().unwrap().into()
    }

    /// A Python that has a module. The system's packages may not belong to the first on the path.
    fn python(&self, module: &str) -> &'static str {
        let has =
            |python: &&str| self.shell(&format!("{python} -c 'import {module}'")).status == Some(0);
        ["python3", "/usr/bin/python3"]
            .into_iter()
            .find(has)
            .unwrap_or_else(|| panic!("no Python has {module}"))
    }

    /// Runs a line that must succeed, and gives its output.
    #[track_caller]
    fn output(&self, line: &str) -> String {
        let ran = self.shell(line);
        assert_eq!(ran.status, Some(0), "{line}: {ran:?}");
        ran.out
    }
}
