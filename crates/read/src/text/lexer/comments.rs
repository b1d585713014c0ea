//! What stands beside the input: comments, prompts, and the output of a pasted session.

use super::characters::is_blank;
use super::{Dialect, Lexer, Result, Session};
use crate::error::InputError;
use crate::text::language::Language;
use crate::text::token::Kind;

const PROMPTS: [&str; 7] = [">>>", ">>", "sage:", "julia>", "....:", "...:", "octave>"];

/// What Mathematica applies with `//` to change only the form of a value.
const POSTFIXES: [&str; 10] = [
    "Simplify",
    "FullSimplify",
    "Expand",
    "Factor",
    "Together",
    "Flatten",
    "Column",
    "TableForm",
    "Timing",
    "AbsoluteTiming",
];

/// The letters of the word that a text starts with, after blanks, and the text after them.
fn first_word(text: &str) -> (usize, &str) {
    let text = text.trim_start_matches(is_blank);
    let rest = text.trim_start_matches(char::is_alphabetic);
    (text[..text.len() - rest.len()].chars().count(), rest)
}

/// Whether a text starts with two words, one of which is too long for a name in a formula.
fn is_wordy(text: &str) -> bool {
    let (first, rest) = first_word(text);
    let second = first_word(rest).0;
    first.min(second) > 0 && first.max(second) > 2
}

impl Lexer<'_> {
    fn skip_line(&mut self) {
        self.take(|c| c != '\n');
    }

    /// Passes over a comment or another mark with no meaning, if one starts here with `c`.
    pub(super) fn comment(&mut self, c: char) -> Result<bool> {
        let (start, rest) = (self.position, self.rest());
        let is_script = self.dialect == Dialect::Singular;
        let is_spaced = self.text[..start].ends_with(char::is_whitespace);
        let is_after_end = self.at_line_start() || self.last_kind().is_some_and(Kind::separates);
        let is_comment = match c {
            '/' if self.accept("/*") => return self.block(start, "*/"),
            '/' if rest.starts_with("//") => is_script || is_after_end || self.slashes()?,
            _ if is_script => false,
            '(' if self.accept("(*") => return Ok(self.nested() || self.block(start, "*)")?),
            '#' if self.language == Language::Julia && rest.starts_with("#= ") => {
                return self.block(start, "=#");
            }
            '%' if self.at_line_start() && self.accept("%{\n") => return self.block(start, "%}"),
            '"' if self.at_line_start() && self.accept("\"\"\"") => {
                return self.block(start, "\"\"\"");
            }
            '\'' if self.at_line_start() && self.accept("'''") => return self.block(start, "'''"),
            '#' => true,
            // Maple's `%` and Maxima's `%pi` are operands, and `x % 2` is a remainder.
            '%' if rest.starts_with("%pi")
                || (rest.starts_with("%i") && first_word(&rest[1..]).0 == 1) =>
            {
                false
            }
            '%' => {
                is_after_end
                    || (is_spaced && (first_word(&rest[1..]).0 > 1 || rest.starts_with("%%")))
            }
            '-' if rest.starts_with("--") && (is_spaced || self.at_line_start()) => {
                let (text, is_dashes) = (&rest[2..], rest.starts_with("---"));
                (is_dashes && self.at_line_start())
                    || is_wordy(text)
                    || (self.is_macaulay && text.starts_with(' '))
            }
            '`' => return Ok(self.accept("`")),
            // The type of a name in Julia.
            ':' if rest.starts_with("::") && first_word(&rest[2..]).0 > 2 => {
                self.position = self.text.len() - first_word(&rest[2..]).1.len();
                return Ok(true);
            }
            // The full stop of a sentence.
            '.' if self.last_kind().is_some_and(Kind::ends_operand) => {
                let after = rest[1..].trim_start_matches(is_blank);
                return Ok((after.is_empty() || after.starts_with(['\n', '$', '\\', '#']))
                    && self.accept("."));
            }
            _ => false,
        };
        if is_comment {
            self.skip_line();
        }
        Ok(self.position > start)
    }

    fn block(&mut self, start: usize, closer: &str) -> Result<bool> {
        let Some(length) = self.rest().find(closer) else {
            let opener = &self.text[start..self.position];
            return self.fault(start, format!("`{opener}` opens a comment that is never closed"));
        };
        self.position += length + closer.len();
        Ok(true)
    }

    /// Passes over the rest of a comment of Mathematica or Maple, with those inside it.
    fn nested(&mut self) -> bool {
        let (rest, mut depth) = (self.rest().as_bytes(), 1);
        let mut index = 0;
        while self.comments_nest && depth > 0 {
            match rest.get(index..index + 2) {
                None => self.comments_nest = false,
                Some(b"(*") => (depth, index) = (depth + 1, index + 2),
                Some(b"*)") => (depth, index) = (depth - 1, index + 2),
                Some(_) => index += 1,
            }
        }
        self.position += if self.comments_nest { index } else { 0 };
        self.comments_nest
    }

    /// Whether a `//` within a line opens a comment. Mathematica's `// Simplify` is passed over, and
    /// Julia's `1//2` is left.
    fn slashes(&mut self) -> Result<bool> {
        let (start, text) = (self.position, &self.rest()[2..]);
        let (letters, after) = first_word(text);
        let word = text[..text.len() - after.len()].trim_start();
        if POSTFIXES.contains(&word) || (word == "N" && self.last_kind() == Some(Kind::Close)) {
            self.position = self.text.len() - after.len();
            return Ok(false);
        }
        if self.language == Language::Python && !is_wordy(text) {
            self.position += 2;
            let error = InputError::new("in Python, `//` rounds a quotient down");
            return Err((self.span(start), error.with_help("write `/`, or the rounded value")));
        }
        if letters > 2 && text.starts_with(' ') && !is_wordy(text) {
            self.position += 2;
            let error = InputError::new("`//` can be read as a division, or as opening a comment");
            return Err((self.span(start), error.with_help("write `/` or `#`")));
        }
        Ok(is_wordy(text))
    }

    /// Accepts a text such as `In[12]:=`.
    fn numbered(&mut self, before: &str, after: &str) -> bool {
        self.attempt(|s| {
            s.accept(before) && !s.take(|c| c.is_ascii_digit()).is_empty() && s.accept(after)
        })
    }

    /// At the start of a line, passes over a prompt, or the whole line if it is output or an import.
    pub(super) fn line_opening(&mut self) {
        let is_indented = !self.take(is_blank).is_empty();
        let start = self.position;
        if self.numbered("In[", "]:=") || self.numbered("In [", "]:") || self.numbered("(%i", ")") {
            self.session = Session::None;
        } else if PROMPTS.iter().any(|prompt| self.accept(prompt))
            || (self.is_macaulay && self.numbered("i", " : "))
            || (!is_indented && !self.rest().starts_with(">=") && self.accept(">"))
            || (self.session != Session::None && self.accept("..."))
        {
            self.session = Session::Prompted;
        } else if self.numbered("Out[", "]") || self.numbered("(%o", ")") {
            self.session = Session::Output;
            return self.skip_line();
        } else if self.is_output() {
            self.skip_line();
            self.lexed.output = self.lexed.output.or(Some(self.span(start)));
            return;
        }
        self.take(is_blank);
        let line = self.rest().split('\n').next().unwrap_or_default();
        let loads = |word: &str| line.strip_prefix(word).is_some_and(|rest| first_word(rest).0 > 2);
        let is_import =
            (loads("from ") && line.contains(" import ")) || loads("import ") || loads("using ");
        if line.starts_with("```") || (is_import && !line.contains(['=', ';'])) {
            if is_import && line.contains(" import (") {
                self.take(|c| c != ')');
            }
            self.skip_line();
        }
        self.accept("• ");
        self.take(|c| ('①'..='⒛').contains(&c));
    }

    /// Whether a line without a prompt is output, and does not go on with the input before it.
    fn is_output(&mut self) -> bool {
        if self.session == Session::None {
            return false;
        }
        let line = self.rest().split('\n').next().unwrap_or_default().trim_end();
        let start = self.position;
        let is_key = self.key();
        self.position = start;
        let mut earlier = self.lexed.tokens.iter().rev().take(4).map(|token| token.kind);
        let last = earlier.find(|&kind| kind != Kind::Newline);
        let goes_on = !self.open.is_empty()
            || last
                .is_some_and(|kind| kind.is_infix() || matches!(kind, Kind::Assign | Kind::Comma))
            || line.ends_with([';', ':'])
            || line.starts_with(['+', '*']);
        !(is_key || line.is_empty() || line.starts_with(['#', '`']))
            && (self.session == Session::Output || !goes_on)
    }
}
