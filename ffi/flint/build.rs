//! Compiles the shim, generates its bindings and links the system's FLINT.

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=shim");
    cc::Build::new().file("shim/shim.c").try_compile("dispgb_flint_shim").map_err(|error| {
        format!("cannot compile against FLINT (on Debian, install libflint-dev): {error}")
    })?;
    println!("cargo::rustc-link-lib=dylib=flint");
    bindgen::builder()
        .header("shim/shim.h")
        .allowlist_item("flint_shim_.*")
        .generate()?
        .write_to_file(PathBuf::from(std::env::var("OUT_DIR")?).join("shim.rs"))?;
    Ok(())
}
