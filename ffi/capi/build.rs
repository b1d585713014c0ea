//! Gives the shared library its soname, and the way to a FLINT that is not on the system's paths.

use std::path::PathBuf;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let rpath = std::env::var("DEP_DISPGB_FLINT_SHIM_RPATH").unwrap_or_default();
    for folder in rpath.split_terminator(':') {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
    }
    let system = std::env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    if system == "macos" {
        let name = concat!("@rpath/libdispgb.", env!("CARGO_PKG_VERSION_MAJOR"), ".dylib");
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,{name}");
    } else if system == "linux" {
        let soname = concat!("libdispgb.so.", env!("CARGO_PKG_VERSION_MAJOR"));
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{soname}");
        // A thread that used FLINT calls back into the library when it ends, so it is never unloaded.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
        // A program that links the library where Cargo left it looks for it by its soname.
        let out = std::env::var_os("OUT_DIR").map(PathBuf::from).unwrap_or_default();
        #[cfg(unix)]
        if let Some(folder) = out.ancestors().nth(3) {
            let _ = std::os::unix::fs::symlink("libdispgb.so", folder.join(soname));
        }
    }
}
