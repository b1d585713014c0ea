//! Polynomial maps, which are written as problem files with one expression for each unknown.

use crate::error::{InputError, Result};

/// Refuses the text of a map that holds an equation. It would be read as its left side less its right,
/// which is another map.
pub fn refuse_equations(origin: &str, text: &str) -> Result<()> {
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let code = line.split('#').next().unwrap_or_default().replace(":=", "  ");
        if let Some(column) = code.find(['=', '＝', '⩵', '≠', '~']).or_else(|| code.find("Eq("))
        {
            let error = InputError::new("a map has expressions, not equations");
            let help = "write the image of each unknown alone, in the order of the unknowns";
            return Err(error.at(origin, text, offset + column..offset + column).with_help(help));
        }
        offset += line.len();
    }
    Ok(())
}
