//! Where Arb is: inside FLINT from version 3, and before that in a library of its own.

use std::error::Error;
use std::path::{Path, PathBuf};

/// The name of Arb's own library, if it has one.
pub struct Arb(Option<&'static str>);

impl Arb {
    /// Asks the compiler about the FLINT that `build` sees.
    pub fn find(build: &cc::Build, out: &Path) -> Result<Arb, Box<dyn Error>> {
        let probe = out.join("flint_version.c");
        std::fs::write(&probe, "#include <flint/flint.h>\n__FLINT_VERSION\n")?;
        // Without FLINT this fails, and the build of the shim then says what to install.
        let expanded = build.clone().file(probe).try_expand().unwrap_or_default();
        let expanded = String::from_utf8_lossy(&expanded);
        if expanded.split_whitespace().next_back() != Some("2") {
            return Ok(Arb(None));
        }
        // Debian calls it flint-arb, since another package has the plain name.
        let header = expanded.split('"').find(|text| text.ends_with("/flint/flint.h"));
        let prefix = header.and_then(|header| Path::new(header).ancestors().nth(3));
        let prefix = prefix.map_or_else(|| PathBuf::from("/usr"), Path::to_owned);
        let holds_arb = |folder: &str| {
            ["libarb.so", "libarb.dylib"].iter().any(|name| prefix.join(folder).join(name).exists())
        };
        Ok(Arb(Some(if ["lib", "lib64"].into_iter().any(holds_arb) { "arb" } else { "flint-arb" })))
    }

    pub fn link(&self) {
        if let Some(name) = self.0 {
            println!("cargo::rustc-link-lib=dylib={name}");
        }
    }
}
