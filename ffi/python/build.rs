//! Gives the module the way to a FLINT that is not on the system's paths.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let rpath = std::env::var("DEP_DISPGB_FLINT_SHIM_RPATH").unwrap_or_default();
    for folder in rpath.split_terminator(':') {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
    }
    // The interpreter has Python's own symbols, and the linker of macOS must be told so.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "macos") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }
}
