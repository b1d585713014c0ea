//! Names that another system's language accepts.

use dispgb_problem::greek;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::Document;
use crate::datum::Members;

/// The names in an answer, each with a distinct identifier of ASCII letters, digits and `_`. A name
/// that is one already, and is not reserved, stays as it is.
pub(crate) struct Identifiers {
    /// The unknowns, and any name that only a listed polynomial has.
    pub unknowns: Vec<String>,
    pub parameters: Vec<String>,
    spellings: FxHashMap<String, String>,
}

/// A name in ASCII letters, digits and `_`, which starts with a letter.
pub fn ascii(name: &str) -> String {
    let mut out = String::new();
    for c in name.nfd().filter(|&c| !unicode_normalization::char::is_combining_mark(c)) {
        match greek::name(c) {
            _ if c.is_ascii_alphanumeric() || c == '_' => out.push(c),
            Some(spelt) => out += spelt,
            None => out += &format!("u{:04X}", u32::from(c)),
        }
    }
    if out.starts_with(|c: char| c.is_ascii_alphabetic()) { out } else { format!("v{out}") }
}

impl Identifiers {
    pub fn new(answer: &Document, data: &Members, reserved: impl Fn(&str) -> bool) -> Identifiers {
        let mut unknowns = answer.ring().map_or(Vec::new(), |ring| ring.unknowns().names());
        let parameters = answer.ring().map_or(Vec::new(), |ring| ring.parameters().names());
        let mut known: FxHashSet<String> = unknowns.iter().chain(&parameters).cloned().collect();
        let mut rings = Vec::new();
        for (_, datum) in data {
            datum.rings(&mut |ring| rings.extend((!rings.contains(ring)).then(|| ring.clone())));
        }
        unknowns.extend(
            rings.iter().flat_map(|ring| ring.names()).filter(|name| known.insert(name.clone())),
        );
        let mut spellings = FxHashMap::default();
        for name in unknowns.iter().chain(&parameters) {
            let mut spelling = ascii(name);
            while reserved(&spelling) || (spelling != *name && !known.insert(spelling.clone())) {
                spelling.push('_');
            }
            spellings.insert(name.clone(), spelling);
        }
        Identifiers { unknowns, parameters, spellings }
    }

    pub fn get(&self, name: &str) -> String {
        self.spellings.get(name).cloned().unwrap_or_else(|| ascii(name))
    }

    pub fn list(&self, names: &[String]) -> String {
        names.iter().map(|name| self.get(name)).collect::<Vec<_>>().join(", ")
    }
}

/// A text as comment lines that nothing in it can end.
pub(crate) fn comment(mark: &str, text: &str) -> String {
    let line = |line: &str| {
        format!("{mark} {}\n", line.replace(char::is_control, " ").trim_end_matches('\\'))
    };
    text.lines().map(line).collect()
}
