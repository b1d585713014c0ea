//! Names, with their subscripts and their Greek letters.

use dispgb_problem::greek;
use unicode_normalization::char::is_combining_mark;

use super::characters::{is_blank, is_letter, push_plain};
use super::{Dialect, Lexer, Result};
use crate::limits;
use crate::text::function::{Function, is_function};
use crate::text::token::{Kind, Span, Token};

/// The constants of Maxima and Mathematica, and the names that they are read as.
const CONSTANTS: [(&str, &str); 3] = [("%pi", "pi"), ("%i", "I"), ("\\[ImaginaryI]", "I")];

impl Lexer<'_> {
    /// Reads a name into `self.word`, with each subscript as `_1`.
    pub(super) fn name(&mut self) -> bool {
        if self.accept("Subscript[") {
            return self.stem() && self.accept(",") && self.indices("]");
        }
        if let Some((_, name)) =
            CONSTANTS.iter().find(|(own, _)| self.attempt(|s| s.whole_word(own)))
        {
            self.word.push_str(name);
            return true;
        }
        if !self.stem() {
            return false;
        }
        while self.dialect != Dialect::Singular
            && Function::named(&self.word).is_none_or(|function| function == Function::Same)
            && !is_function(&self.word)
            && self.word.len() <= 4 * limits::NAME_LENGTH
            && (self.attempt(|s| s.accept("[[") && s.indices("]]"))
                || self.attempt(|s| s.accept("[") && s.indices("]")))
        {}
        true
    }

    /// After a name, reads TeX's `^2_1`, and adds the tokens of `x_1^2`.
    pub(super) fn power_before_subscript(&mut self, start: usize) -> Result<bool> {
        let (caret, mut power) = (self.position, Span::default());
        let is_found = self.attempt(|s| {
            let is_braced = s.accept("^{");
            let from = if is_braced || s.accept("^") { s.position } else { return false };
            let has_digits = !s.take(|c| c.is_ascii_digit()).is_empty();
            power = s.span(from);
            has_digits && (!is_braced || s.accept("}")) && s.subscript()
        });
        if is_found {
            let word = self.finish_word(start)?;
            let [start, caret] = [start, caret].map(|at| at as u32);
            let spans = [Span { start, end: caret }, Span { start: caret, end: caret + 1 }, power];
            let tokens = [word, Kind::Caret, Kind::Number].into_iter().zip(spans);
            self.lexed.tokens.extend(tokens.map(|(kind, span)| Token { kind, span }));
        }
        Ok(is_found)
    }

    /// `_{12}`, or `_` and one character.
    fn subscript(&mut self) -> bool {
        if self.accept("_{") {
            return self.indices("}");
        }
        let index = self.rest().strip_prefix('_').and_then(|rest| rest.chars().next());
        let Some(index) = index.filter(char::is_ascii_alphanumeric) else { return false };
        self.position += 2;
        self.word.extend(['_', index]);
        true
    }

    /// `\alpha`, or Mathematica's `\[Alpha]`.
    pub(super) fn escaped_letter(&mut self) -> bool {
        let letter = if self.accept("\\[") {
            let name = self.take(|c| c.is_ascii_alphabetic());
            let name = name.strip_prefix("Capital").map_or_else(|| name.to_lowercase(), Into::into);
            greek::letter(&name).filter(|_| self.accept("]"))
        } else if self.accept("\\") {
            greek::letter(self.take(|c| c.is_ascii_alphabetic()))
        } else {
            None
        };
        self.word.extend(letter);
        letter.is_some()
    }

    fn stem(&mut self) -> bool {
        if !self.rest().starts_with(is_letter) && !self.attempt(Self::escaped_letter) {
            return false;
        }
        let lowered = |c: char| ('₀'..='₉').contains(&c);
        while let Some(c) = self.rest().chars().next() {
            if lowered(c) {
                self.word.push('_');
                self.take(lowered).chars().for_each(|c| push_plain(&mut self.word, c));
            } else if self.attempt(|s| s.accept("_{") && s.indices("}"))
                || (self.rest().starts_with("_\\")
                    && self.attempt(|s| s.accept("_") && s.index_word()))
            {
                break;
            } else if c == '_' {
                self.take(|c| c == '_');
                self.word.push('_');
            } else if is_letter(c) || c.is_ascii_digit() {
                self.position += c.len_utf8();
                push_plain(&mut self.word, c);
            } else if is_combining_mark(c) && c != '\u{338}' {
                let Some(last) = self.word.pop() else { break };
                let composed = unicode_normalization::char::compose(last, c);
                self.word.push(composed.unwrap_or(last));
                if composed.is_none() {
                    break;
                }
                self.position += c.len_utf8();
            } else {
                break;
            }
        }
        self.word.starts_with(char::is_alphabetic)
    }

    /// Reads `1, 2` and a closer.
    fn indices(&mut self, closer: &str) -> bool {
        loop {
            self.take(is_blank);
            let braced = closer == "}";
            let found = (braced && self.attempt(Self::index_word)) || {
                let index =
                    self.take(|c| c.is_ascii_digit() || (braced && c.is_ascii_alphabetic()));
                self.word.extend(["_", index]);
                !index.is_empty()
            };
            self.take(is_blank);
            if !found || !self.accept(",") {
                return found && self.accept(closer);
            }
        }
    }

    /// A subscript that TeX writes as `\alpha`, `\max` or `\text{max}`.
    fn index_word(&mut self) -> bool {
        self.word.push('_');
        if self.attempt(Self::escaped_letter) {
            return true;
        }
        let wrapped = ["\\text{", "\\mathrm{"].iter().any(|opener| self.accept(opener));
        if !wrapped && !self.accept("\\") {
            return false;
        }
        let index = self.take(|c| c.is_ascii_alphanumeric());
        self.word.push_str(index);
        if wrapped { !index.is_empty() && self.accept("}") } else { matches!(index, "max" | "min") }
    }
}
