//! Installs the library, and uses it from C and C++ as its users do.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

/// The folder that the library is installed in, and that programs are built in.
static PREFIX: LazyLock<PathBuf> = LazyLock::new(|| {
    let prefix = Path::new(env!("CARGO_TARGET_TMPDIR")).join("capi");
    let _ = std::fs::remove_dir_all(&prefix);
    let script = format!("{HERE}/../../scripts/install.sh");
    succeed(Command::new(script).args(["--no-program", "--debug"]).arg(&prefix));
    prefix
});

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Runs a script in the prefix, with the crate in `$HERE` and the corpus in `$CORPUS`.
fn shell(script: &str) -> String {
    succeed(
        Command::new("sh")
            .args(["-ec", script])
            .current_dir(&*PREFIX)
            .env_remove("LD_LIBRARY_PATH")
            .env("PKG_CONFIG_PATH", PREFIX.join("lib/pkgconfig"))
            .env("STRICT", "-Wall -Wextra -Werror -pedantic")
            .env("HERE", HERE)
            .env("CORPUS", format!("{HERE}/../../tests/corpus")),
    )
}

#[test]
fn header_is_current() {
    let config = cbindgen::Config::from_file(format!("{HERE}/cbindgen.toml")).unwrap();
    let builder =
        cbindgen::Builder::new().with_config(config).with_src(format!("{HERE}/src/lib.rs"));
    let mut fresh = Vec::new();
    builder.generate().unwrap().write(&mut fresh);
    let path = format!("{HERE}/include/dispgb.h");
    if std::env::var_os("DISPGB_BLESS").is_some() {
        std::fs::write(&path, &fresh).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == fresh, "dispgb.h is stale: run with DISPGB_BLESS=1");
}

#[test]
fn only_the_declared_functions_are_exported() {
    let declared =
        shell("grep -v '^//' include/dispgb.h | grep -o 'dispgb_[a-z_]*(' | tr -d '(' | sort");
    assert!(declared.contains("dispgb_solve\n"));
    for library in ["-D lib/libdispgb.so", "-g lib/libdispgb.a"] {
        let names = format!("nm --defined-only {library} | awk 'NF == 3 {{ print $3 }}' | sort");
        assert_eq!(shell(&names), declared);
    }
    assert!(shell("readelf -d lib/libdispgb.so").contains("soname: [libdispgb.so.0]"));
}

#[test]
fn the_c_example_is_clean_under_valgrind() {
    shell(
        r#"cc -std=c99 $STRICT "$HERE/examples/solve.c" $(pkg-config --cflags --libs dispgb) -o solve"#,
    );
    let checked = "valgrind -q --error-exitcode=9 --leak-check=full ./solve";
    let cases = shell(&format!(r#"{checked} "$CORPUS/papers/sheaf-2.eqs""#));
    assert!(
        cases.contains("case 3: a 1-dimensional family") && cases.contains("a*x + b or c*x + d")
    );
    assert!(
        shell(&format!(r#"{checked} "$CORPUS/papers/s10.eqs""#)).contains("case 1: 2 solution")
    );
    assert!(shell("./solve missing.eqs 2>&1 || echo status $?").ends_with("status 2\n"));
}

#[test]
fn the_whole_interface_works() {
    let version = shell(
        r#"cc -std=c99 $STRICT -pthread "$HERE/tests/interface.c" $(pkg-config --cflags --libs dispgb) -o interface
        printf 'vars: x, y, z\n' > endless.eqs
        for k in 1 2 3; do echo "(a$k*x + b$k*y + c$k*z + d$k)^4 + e$k*x*y*z + f$k*x + g$k*y + 1"; done >> endless.eqs
        timeout 60 ./interface endless.eqs"#,
    );
    assert_eq!(version.trim(), env!("CARGO_PKG_VERSION"));
}

#[test]
fn stops_and_aborts_inside_flint_leave_the_host_running() {
    let printed = shell(
        r#"cc -std=c99 $STRICT "$HERE/tests/flint.c" $(pkg-config --cflags --libs dispgb) -o flint
        cc -shared -fPIC "$CORPUS/faults/abort.c" -o abort.so
        timeout 20 ./flint "$CORPUS/faults/slow-square-free.eqs" 0.1
        ABORTS=1000 LD_PRELOAD=$PWD/abort.so ./flint "$CORPUS/faults/factored.eqs" 0 2>/dev/null"#,
    );
    assert_eq!(printed, "timed out, with a result\nfailed, with a result\n");
}

#[test]
fn cmake_builds_both_examples() {
    shell(
        r#"cmake -S "$HERE/examples" -B build -DCMAKE_PREFIX_PATH="$PWD" -DCMAKE_CXX_FLAGS="$STRICT"; cmake --build build"#,
    );
    let large = format!("1{}", "0".repeat(30));
    assert_eq!(shell("build/terms"), format!("a*x^2 + {large}*x + b\n{large}*x + b\n").repeat(4));
    assert!(!shell("ldd build/solve").contains("libdispgb"));
    assert!(shell(r#"build/solve "$CORPUS/papers/s10.eqs""#).contains("case 1: 2 solution"));
}

#[test]
fn the_comments_of_the_header_hold_no_rust() {
    let header = include_str!("../include/dispgb.h");
    assert!(header.contains("DISPGB_STATUS_TIMED_OUT and DISPGB_STATUS_CANCELLED"));
    assert!(!["Option<", "Box<", "&mut"].iter().any(|rust| header.contains(rust)));
}
