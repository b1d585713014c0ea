//! Faults in the input, and how they are shown.

use std::fmt;

/// What is wrong with an input, where, and how to mend it.
///
/// It displays as a few lines: the place and the cause, the line with a mark under the place, and
/// the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: String,
    help: Option<String>,
    place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    origin: String,
    line: usize,
    column: usize,
    /// The part of the line around the place, and the marks to go under it.
    excerpt: String,
    marks: String,
}

/// The characters shown on either side of a place.
const CONTEXT: usize = 48;

impl InputError {
    /// A fault that has no place in a text.
    pub fn new(cause: impl Into<String>) -> InputError {
        InputError(Box::new(Details { cause: cause.into(), help: None, place: None }))
    }

    /// The same fault with a suggested mend.
    pub fn with_help(mut self, help: impl Into<String>) -> InputError {
        self.0.help = Some(help.into());
        self
    }

    /// Another fault at the same place.
    pub fn with_cause(mut self, cause: impl Into<String>) -> InputError {
        self.0.cause = cause.into();
        self
    }

    /// The same fault at some bytes of a text, which is called `origin`.
    pub fn at(mut self, origin: &str, text: &str, bytes: std::ops::Range<usize>) -> InputError {
        let start = (0..=bytes.start.min(text.len())).rfind(|&i| text.is_char_boundary(i));
        let (before, after) = text.split_at(start.unwrap_or(0));
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = after.split('\n').next().unwrap_or_default();
        let column = left.chars().count();
        let hidden = column.saturating_sub(CONTEXT);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        excerpt.extend(left.chars().skip(hidden).map(visible));
        let marked = right.char_indices().take(CONTEXT).take_while(|&(i, _)| i < bytes.len());
        let marks = " ".repeat(excerpt.chars().count()) + &"^".repeat(marked.count().max(1));
        excerpt.push_str(&shorten(right));
        let line = before.matches('\n').count() + 1;
        let origin = origin.chars().map(visible).collect();
        self.0.place = Some(Place { origin, line, column: column + 1, excerpt, marks });
        self
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// How to mend it, if there is a suggestion.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// What the text of the place is called.
    pub fn origin(&self) -> Option<&str> {
        self.0.place.as_ref().map(|place| &*place.origin)
    }

    /// The line of the place, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The column of the place, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.place {
            None => f.write_str(self.cause())?,
            Some(Place { origin, line, column, excerpt, marks }) => {
                writeln!(f, "{origin}:{line}:{column}: {}", self.cause())?;
                let margin = " ".repeat(line.to_string().len());
                write!(f, "  {line} | {}\n  {margin} | {marks}", excerpt.trim_end())?;
            }
        }
        self.help().map_or(Ok(()), |help| write!(f, "\n  help: {help}"))
    }
}

impl std::error::Error for InputError {}

/// Keeps control characters of the input away from the terminal.
fn visible(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The start of a user's text, fit to be quoted in a message.
pub fn shorten(text: &str) -> String {
    let mut chars = text.chars();
    let mut short: String = chars.by_ref().take(CONTEXT).map(visible).collect();
    short.extend(chars.next().map(|_| '…'));
    short
}
