//! The texts that one problem is read from: a file and the options beside it.

use crate::error::{InputError, Result, shorten};
use crate::lexer::{Dialect, Lexer};
use crate::limits;
use crate::token::{Kind, Span, Token, WordId, Words};

/// Warnings past this number add nothing.
const WARNINGS: usize = 5;

/// Several texts end to end, so that a [`Span`] names a place in any of them.
#[derive(Default)]
pub(crate) struct Source {
    text: String,
    /// The name of each text, and where it lies.
    parts: Vec<(String, Span)>,
    pub words: Words,
    pub warnings: Vec<InputError>,
}

impl Source {
    /// Adds a text and gives its tokens.
    pub fn add(&mut self, origin: &str, text: &str, dialect: Dialect) -> Result<Vec<Token>> {
        let start = self.text.len();
        if text.len() > 2 * limits::FILE_BYTES || start > 4 * limits::FILE_BYTES {
            return Err(crate::file::too_large(origin, limits::FILE_BYTES));
        }
        self.text.push_str(text);
        let span = Span { start: start as u32, end: self.text.len() as u32 };
        self.parts.push((origin.to_owned(), span));
        self.text.push('\n');
        let lexer = Lexer::new(&self.text[..span.end as usize], start, dialect, &mut self.words);
        lexer.run().map_err(|(span, error)| self.place(span, error))
    }

    /// The whole of the text that was added last.
    pub fn last_part(&self) -> Span {
        self.parts.last().map_or_else(Span::default, |&(_, span)| span)
    }

    pub fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The text of a span, fit for a message.
    pub fn quote(&self, span: Span) -> String {
        shorten(self.text(span))
    }

    pub fn word(&self, id: WordId) -> &str {
        self.words.spelling(id)
    }

    /// The plain spelling of a token, if it is a word.
    pub fn word_of(&self, token: &Token) -> Option<&str> {
        if let Kind::Word(id) = token.kind { Some(self.word(id)) } else { None }
    }

    /// The width of the blank space that opens a line, given the line's first token.
    pub fn indentation(&self, token: &Token) -> usize {
        let before = self.text[..token.span.start as usize].chars().rev().take(200);
        let blanks = before.take_while(|&c| c != '\n' && c.is_whitespace());
        blanks.map(|c| if c == '\t' { 8 } else { 1 }).sum()
    }

    /// Whether an empty line lies between two tokens.
    pub fn has_blank_line(&self, before: &Token, after: &Token) -> bool {
        let between = &self.text[before.span.end as usize..after.span.start as usize];
        let lines = between.rsplit_once('\n').map_or("", |(lines, _)| lines);
        lines.split('\n').skip(1).any(|line| line.trim().is_empty())
    }

    pub fn place(&self, span: Span, error: InputError) -> InputError {
        let Some((origin, part)) = self.parts.iter().rfind(|(_, part)| part.start <= span.start)
        else {
            return error;
        };
        let bytes = (span.start - part.start) as usize..(span.end - part.start) as usize;
        error.at(origin, self.text(*part), bytes)
    }

    pub fn fault(&self, span: Span, cause: impl Into<String>) -> InputError {
        self.place(span, InputError::new(cause))
    }

    /// Records that a reading was chosen which the writer may not have meant.
    pub fn warn(&mut self, span: Span, cause: &str, help: &str) {
        if self.warnings.len() < WARNINGS {
            self.warnings.push(self.fault(span, cause).with_help(help));
        }
    }

    /// Tells each opening bracket where its partner is.
    pub fn pair_brackets(&self, tokens: &mut [Token]) -> Result<()> {
        let mut open: Vec<usize> = Vec::new();
        for index in 0..tokens.len() {
            let span = tokens[index].span;
            match tokens[index].kind {
                Kind::Open(_) => open.push(index),
                Kind::Close => {
                    let closer = self.text(span);
                    let first = open.pop().ok_or_else(|| {
                        self.fault(span, format!("this `{closer}` closes no bracket"))
                    })?;
                    let opener = self.text(tokens[first].span);
                    if shape(opener) != shape(closer) {
                        return Err(
                            self.fault(span, format!("this `{closer}` closes a `{opener}`"))
                        );
                    }
                    tokens[first].kind = Kind::Open((index - first) as u32);
                }
                _ => {}
            }
        }
        open.pop().map_or(Ok(()), |index| {
            let span = tokens[index].span;
            Err(self.fault(span, format!("this `{}` is never closed", self.text(span))))
        })
    }
}

/// The opening bracket of a bracket's kind.
pub(crate) fn shape(bracket: &str) -> char {
    match bracket {
        "(" | ")" | "（" | "）" => '(',
        "[" | "]" => '[',
        "{" | "}" => '{',
        _ => '⟨',
    }
}
