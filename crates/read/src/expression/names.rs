//! The names of a problem, and the ways to read a word as a product of them.

use dispgb_problem::greek;
use rustc_hash::FxHashMap;

use crate::error::{InputError, Result, closest};
use crate::limits;
use crate::text::function::{Function, is_function};
use crate::text::token::Kind;

/// The readings of an ambiguous word that an error shows.
const SHOWN: usize = 4;

/// The relation that SymPy or Mathematica writes as a call of this word.
pub(crate) fn relation_call(word: &str) -> Option<Kind> {
    Some(match word {
        "Eq" | "Equality" | "Equal" => Kind::Equals,
        "Ne" | "Unequality" | "Unequal" => Kind::Differs,
        "Lt" | "Less" | "StrictLessThan" => Kind::Less(true),
        "Le" | "LessEqual" | "LessThan" => Kind::Less(false),
        "Gt" | "Greater" | "StrictGreaterThan" => Kind::Greater(true),
        "Ge" | "GreaterEqual" | "GreaterThan" => Kind::Greater(false),
        _ => return None,
    })
}

/// Names in order, each also known by its other spelling: `x1` for `x_1`, and the reverse.
#[derive(Clone, Default)]
pub(crate) struct Names {
    pub list: Vec<String>,
    index: FxHashMap<String, usize>,
    longest: usize,
}

fn other_spelling(name: &str) -> Option<String> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let subscript = &name[stem.len()..];
    match stem.strip_suffix('_') {
        _ if subscript.is_empty() => None,
        Some(stem) => stem.ends_with(char::is_alphabetic).then(|| format!("{stem}{subscript}")),
        None => Some(format!("{stem}_{subscript}")),
    }
}

impl Names {
    pub fn new(list: Vec<String>) -> Names {
        let mut names = Names::exact(list);
        for (index, name) in names.list.iter().enumerate() {
            if let Some(other) = other_spelling(name) {
                names.longest = names.longest.max(other.len());
                names.index.entry(other).or_insert(index);
            }
        }
        names
    }

    /// Names without other spellings: in Singular `x2` is a square.
    pub fn exact(list: Vec<String>) -> Names {
        let index: FxHashMap<String, usize> = list.iter().cloned().zip(0..).collect();
        let longest = index.keys().map(String::len).max().unwrap_or(0);
        Names { list, index, longest }
    }

    pub fn get(&self, word: &str) -> Option<usize> {
        self.index.get(word).copied()
    }

    /// The names that `text` starts with, as (length, name), the longest first.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, usize)> + 'a {
        let lengths = (1..=self.longest.min(text.len())).rev();
        lengths.filter_map(|length| Some((length, self.get(text.get(..length)?)?)))
    }

    /// Up to a few ways to write a word as names side by side. A name is its own one reading.
    pub fn readings(&self, word: &str) -> Vec<Vec<usize>> {
        if let Some(name) = self.get(word) {
            return vec![vec![name]];
        }
        if self.prefixes(word).next().is_none() {
            return Vec::new();
        }
        let mut finishes = vec![false; word.len() + 1];
        finishes[word.len()] = true;
        for (start, _) in word.char_indices().rev() {
            finishes[start] = self.prefixes(&word[start..]).any(|(n, _)| finishes[start + n]);
        }
        let (mut readings, mut open) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((start, mut reading)) = open.pop().filter(|_| readings.len() < SHOWN) {
            let mut steps = self.prefixes(&word[start..]).filter(|(n, _)| finishes[start + n]);
            let first = steps.next();
            open.extend(steps.map(|(n, name)| (start + n, [&reading[..], &[name]].concat())));
            if let Some((length, name)) = first {
                reading.push(name);
                open.push((start + length, reading));
            } else if start == word.len() {
                readings.push(reading);
            }
        }
        readings
    }

    pub fn product(&self, reading: &[usize]) -> String {
        reading.iter().map(|&name| &*self.list[name]).collect::<Vec<_>>().join("*")
    }

    /// The one reading of a word. `called` says that a bracket follows it.
    pub fn resolve(&self, word: &str, called: bool) -> Result<Vec<usize>> {
        if self.get(word).is_none() && is_function(word) && (called || word.len() > 2) {
            return Err(function(word));
        }
        let mut readings = self.readings(word);
        match readings.len() {
            1 => Ok(readings.remove(0)),
            0 => Err(self.undeclared(word, called)),
            _ => Err(ambiguous(word, readings.iter().map(|reading| self.product(reading)))
                .with_help("write `*` between the factors")),
        }
    }

    fn undeclared(&self, word: &str, called: bool) -> InputError {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let spelt = word.chars().next().and_then(greek::name).map(str::to_owned);
        let twin = greek::letter(word).map(String::from).or(spelt);
        let declare = "add it to `params:` or `vars:`";
        let help = if self.get(stem).is_some() {
            format!("write `{stem}^{}` for a power, or {declare}", &word[stem.len()..])
        } else if let Some(name) = twin
            .as_deref()
            .filter(|twin| self.get(twin).is_some())
            .or_else(|| closest(word, self.list.iter().map(String::as_str)))
        {
            format!("did you mean `{name}`? If not, {declare}")
        } else if matches!(word, "I" | "i") {
            format!("for the imaginary unit, write `imaginary: {word}` or `--imaginary {word}`")
        } else if called {
            format!("only polynomials and their quotients are read; if it is a factor, {declare}")
        } else {
            declare.to_owned()
        };
        InputError::new(format!("`{word}` is not a declared name")).with_help(help)
    }
}

pub(crate) fn ambiguous(text: &str, readings: impl IntoIterator<Item = String>) -> InputError {
    let readings: Vec<String> = readings.into_iter().map(|one| format!("`{one}`")).collect();
    InputError::new(format!("`{text}` can be read as {}", readings.join(" or as ")))
}

pub(crate) fn function(word: &str) -> InputError {
    if Function::named(word).is_some() {
        return InputError::new(format!("`{word}` is a function, and has no argument here"))
            .with_help(format!("write `{word}(…)`, or declare it in `params:` if it is a name"));
    }
    InputError::new(format!("`{word}` is a function, and only polynomials can be solved"))
        .with_help(
            "use a new name for its value; only sin, cos, tan, roots, abs, min and max are read",
        )
}

pub(crate) fn too_many() -> InputError {
    InputError::new(format!("there are more names than the limit of {}", limits::NAMES))
}
