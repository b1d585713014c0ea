//! How the build finds FLINT, and which it refuses. The program runs itself as a build script, beside a
//! mock installation.

#[path = "../build/locate.rs"]
mod locate;

use std::fs;
use std::path::Path;
use std::process::Command;

fn build_script() {
    match locate::flint() {
        Ok(flint) => {
            println!("include={:?}", flint.include);
            flint.link();
        }
        Err(cause) => println!("{cause}"),
    }
}

/// What the script prints with one variable set.
fn printed(variable: &str, value: &Path) -> String {
    let mut script = Command::new(std::env::current_exe().unwrap());
    script.arg("script").env_remove("FLINT_PREFIX").env(variable, value);
    String::from_utf8(script.output().unwrap().stdout).unwrap()
}

fn a_prefix_and_pkg_config_lead_to_the_same_folders(prefix: &Path) {
    let (shown, lists) = (prefix.display(), prefix.join("lib/pkgconfig"));
    assert!(printed("FLINT_PREFIX", prefix).contains("has no include/flint/flint.h"));
    fs::write(prefix.join("include/flint/flint.h"), "").unwrap();
    assert!(printed("FLINT_PREFIX", prefix).contains("has no lib/libflint.so"));
    fs::write(prefix.join("lib/libflint.so"), "").unwrap();
    let flags = format!("Cflags: -I'{shown}/include'\nLibs: -L'{shown}/lib' -lflint -lgmp\n");
    fs::write(
        lists.join("flint.pc"),
        format!("Name: flint\nDescription: mock\nVersion: 3.1.0\n{flags}"),
    )
    .unwrap();
    for found in [printed("FLINT_PREFIX", prefix), printed("PKG_CONFIG_PATH", &lists)] {
        let wanted = [
            format!("include=[\"{shown}/include\"]"),
            format!("native={shown}/lib\n"),
            format!("-rpath,{shown}/lib\n"),
        ];
        assert!(
            wanted.iter().all(|line| found.contains(line)) && !found.contains("=gmp"),
            "{found}"
        );
    }
}

fn only_a_thread_safe_flint_compiles(prefix: &Path) {
    for (storage, threads) in [(1, 1), (0, 1), (1, 0)] {
        let header =
            format!("#define FLINT_USES_TLS {storage}\n#define FLINT_USES_PTHREAD {threads}\n");
        fs::write(prefix.join("include/flint/flint.h"), header).unwrap();
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/shim/thread_safe.c");
        let ran = Command::new("cc")
            .args(["-fsyntax-only", source, "-I"])
            .arg(prefix.join("include"))
            .output()
            .unwrap();
        let is_refused = String::from_utf8_lossy(&ran.stderr).contains("not thread-safe");
        assert_eq!((ran.status.success(), is_refused), (storage == threads, storage != threads));
    }
}

fn main() {
    if std::env::args().nth(1).is_some_and(|argument| argument == "script") {
        return build_script();
    }
    let prefix = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mock-flint");
    let _ = fs::remove_dir_all(&prefix);
    for folder in ["include/flint", "lib/pkgconfig"] {
        fs::create_dir_all(prefix.join(folder)).unwrap();
    }
    a_prefix_and_pkg_config_lead_to_the_same_folders(&prefix);
    only_a_thread_safe_flint_compiles(&prefix);
}
