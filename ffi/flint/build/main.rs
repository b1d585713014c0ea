//! Compiles the shim, generates its bindings and links the system's FLINT.

mod arb;
mod hide_gmp;
mod locate;

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=shim");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let flint = locate::flint()?;
    std::fs::write(out.join("hidden_gmp.h"), hide_gmp::header()?)?;

    let mut build = cc::Build::new();
    // Under C23, the default from GCC 15 on, FLINT marks functions in a way that pointers cannot have.
    build.std("gnu11").includes(&flint.include).include(&out);
    let arb = arb::Arb::find(&build, &out)?;
    let sources = ["thread_safe", "guard", "watch", "shim", "elimination", "balls", "mpoly"]
        .map(|name| format!("shim/{name}.c"));
    build.files(sources).try_compile("dispgb_flint_shim").map_err(|error| {
        format!(
            "cannot compile against a thread-safe FLINT. On Debian, install libflint-dev and, before \
             FLINT 3, libflint-arb-dev; elsewhere, set FLINT_PREFIX to where it is installed: {error}"
        )
    })?;
    flint.link();
    arb.link();
    bindgen::builder()
        .header("shim/shim.h")
        .header("shim/mpoly.h")
        .allowlist_item("flint_shim_.*")
        .prepend_enum_name(false)
        .generate()?
        .write_to_file(out.join("shim.rs"))?;
    Ok(())
}
