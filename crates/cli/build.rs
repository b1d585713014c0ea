//! Lets the program find a FLINT that is not on the system's paths.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let rpath = std::env::var("DEP_DISPGB_FLINT_SHIM_RPATH").unwrap_or_default();
    for folder in rpath.split_terminator(':') {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
    }
}
