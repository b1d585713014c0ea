//! With the feature `system`: compiles the shim, generates its bindings and links libSingular.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=shim");
    #[cfg(feature = "system")]
    {
        let singular =
            pkg_config::Config::new().cargo_metadata(false).probe("Singular").map_err(|error| {
                format!("cannot find libSingular (on Debian, install libsingular4-dev): {error}")
            })?;
        let mut build = cc::Build::new();
        for (name, value) in &singular.defines {
            build.define(name, value.as_deref());
        }
        build.cpp(true).warnings(false).includes(&singular.include_paths);
        build.file("shim/shim.cc").try_compile("dispgb_singular_shim")?;
        for path in &singular.link_paths {
            println!("cargo::rustc-link-search=native={}", path.display());
        }
        // Its own libraries only: naming GMP here would mix it up with the static one of `rug`.
        for name in singular.libs.iter().filter(|name| name.to_lowercase().contains("singular")) {
            println!("cargo::rustc-link-lib=dylib={name}");
        }
        bindgen::builder()
            .header("shim/shim.h")
            .allowlist_item("singular_shim_.*")
            .generate()?
            .write_to_file(std::path::Path::new(&std::env::var("OUT_DIR")?).join("shim.rs"))?;
    }
    Ok(())
}
