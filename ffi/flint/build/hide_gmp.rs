//! Keeps the static GMP of `rug` out of the exports of every program that uses this crate.
//!
//! A linker exports whatever a shared library refers to, and FLINT would then bind to that GMP in
//! place of the one it was built against. Linker flags do not reach dependents. But in ELF a symbol
//! is hidden if any object says so. The references are not weak: GNU's linker would then miss those
//! symbols that only MPFR's shared library uses. What nothing else uses is still dropped.

use std::error::Error;
use std::path::Path;

use object::read::archive::ArchiveFile;

/// C source that marks each symbol of the static GMP, MPFR and MPC as hidden.
pub fn header() -> Result<String, Box<dyn Error>> {
    let is_elf = std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux");
    let Some(folder) = std::env::var_os("DEP_GMP_LIB_DIR").filter(|_| is_elf) else {
        return Ok(String::new());
    };
    let mut text = "#define FLINT_SHIM_PRIVATE_GMP\n".to_owned();
    for name in ["libgmp.a", "libmpfr.a", "libmpc.a"] {
        let Ok(bytes) = std::fs::read(Path::new(&folder).join(name)) else { continue };
        for symbol in ArchiveFile::parse(&*bytes)?.symbols()?.into_iter().flatten() {
            let symbol = str::from_utf8(symbol?.name())?;
            // The assembler drops a symbol that nothing uses, so a discarded section does.
            let lines = format!(
                r#".hidden {symbol}; .pushsection .hidden_gmp,\"e\"; .quad {symbol}; .popsection"#
            );
            text += &format!("__asm__(\"{lines}\");\n");
        }
    }
    Ok(text)
}
