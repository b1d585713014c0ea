//! Keeps the symbols of the static GMP out of the program's exports, where FLINT would bind to
//! them in place of the shared GMP that it was built against.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo::rustc-link-arg-bins=-Wl,--exclude-libs,ALL");
    }
}
