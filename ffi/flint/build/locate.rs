//! Where FLINT is: under `FLINT_PREFIX`, where pkg-config says, or on the compiler's own paths.

use std::path::PathBuf;

/// The folders that the compiler and the linker do not search by themselves.
#[derive(Default)]
pub struct Flint {
    pub include: Vec<PathBuf>,
    libraries: Vec<PathBuf>,
}

pub fn flint() -> Result<Flint, String> {
    println!("cargo::rerun-if-env-changed=FLINT_PREFIX");
    if let Some(prefix) = std::env::var_os("FLINT_PREFIX").filter(|prefix| !prefix.is_empty()) {
        return under(prefix.into());
    }
    // Debian's FLINT 2.9 has no file for pkg-config.
    let mut config = pkg_config::Config::new();
    let found = config.cargo_metadata(false).print_system_libs(false).probe("flint");
    Ok(found.map_or_else(
        |_| Flint::default(),
        |found| Flint { include: found.include_paths, libraries: found.link_paths },
    ))
}

fn under(prefix: PathBuf) -> Result<Flint, String> {
    let lacks = |what: &str| format!("FLINT_PREFIX is {}, which has no {what}", prefix.display());
    if !prefix.join("include/flint/flint.h").is_file() {
        return Err(lacks("include/flint/flint.h"));
    }
    let arch = std::env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let folders = ["lib", "lib64", &format!("lib/{arch}-linux-gnu")].map(|name| prefix.join(name));
    let holds_flint = |folder: &PathBuf| {
        ["libflint.so", "libflint.dylib"].iter().any(|f| folder.join(f).exists())
    };
    let libraries =
        folders.into_iter().find(holds_flint).ok_or_else(|| lacks("lib/libflint.so"))?;
    Ok(Flint { include: vec![prefix.join("include")], libraries: vec![libraries] })
}

impl Flint {
    /// Links FLINT alone: naming its GMP here would mix it up with the static one of `rug`.
    pub fn link(&self) {
        for folder in &self.libraries {
            println!("cargo::rustc-link-search=native={}", folder.display());
            println!("cargo::rustc-link-arg=-Wl,-rpath,{}", folder.display());
        }
        println!("cargo::rustc-link-lib=dylib=flint");
        // The build scripts of dependents read this as DEP_DISPGB_FLINT_SHIM_RPATH.
        if let Ok(rpath) = std::env::join_paths(&self.libraries)
            && !rpath.is_empty()
        {
            println!("cargo::metadata=rpath={}", rpath.display());
        }
    }
}
