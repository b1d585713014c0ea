//! The texts that one problem is read from: a file and the options beside it.

use crate::error::{InputError, Result, shorten};
use crate::limits;
use crate::text::language::Language;
use crate::text::lexer::{Dialect, Lexer};
use crate::text::token::{Kind, Span, Token, WordId, Words};

/// Warnings past this number add nothing.
const WARNINGS: usize = 8;

/// Those about text that is passed over have their own bound, so that they crowd out no others.
const PASSED: usize = 3;

/// Several texts end to end, so that a [`Span`] names a place in any of them.
#[derive(Default)]
pub(crate) struct Source {
    text: String,
    /// The name of each text, and where it lies.
    parts: Vec<(String, Span)>,
    pub words: Words,
    pub warnings: Vec<InputError>,
    passed: usize,
    /// Whether some text is set in TeX.
    pub is_tex: bool,
    /// The word `t`, if a name is declared as in `x(t)`.
    pub time: Option<Kind>,
    /// That of the file.
    pub language: Language,
}

impl Source {
    /// Adds a text and gives its tokens.
    pub fn add(&mut self, origin: &str, text: &str, dialect: Dialect) -> Result<Vec<Token>> {
        let start = self.text.len();
        if text.len() > 2 * limits::FILE_BYTES || start > 4 * limits::FILE_BYTES {
            return Err(crate::text::file::too_large(origin, limits::FILE_BYTES));
        }
        self.text.push_str(text);
        let span = Span { start: start as u32, end: self.text.len() as u32 };
        self.parts.push((origin.to_owned(), span));
        self.text.push('\n');
        if dialect == Dialect::File {
            self.language = Language::of(text);
        }
        self.lex(span, dialect)
    }

    /// The tokens of some part of the texts.
    pub fn lex(&mut self, span: Span, dialect: Dialect) -> Result<Vec<Token>> {
        let text = &self.text[..span.end as usize];
        let lexer = Lexer::new(text, span.start as usize, dialect, self.language, &mut self.words);
        let lexed = lexer.run().map_err(|(span, error)| self.place(span, error))?;
        self.is_tex |= lexed.is_tex;
        if let Some(line) = lexed.output {
            self.pass_over(line, "it has no prompt, so it is taken for output");
        }
        Ok(lexed.tokens)
    }

    /// The tokens, with those of each quoted text in its place.
    pub fn unquote(&mut self, tokens: &[Token]) -> Result<Vec<Token>> {
        let mut plain = Vec::with_capacity(tokens.len());
        for &token in tokens {
            if token.kind == Kind::Text {
                let inside = Span { start: token.span.start + 1, end: token.span.end - 1 };
                plain.extend(self.lex(inside, Dialect::Plain)?);
            } else {
                plain.push(token);
            }
        }
        Ok(plain)
    }

    /// Whether a token is this word, or has this text.
    pub fn is(&self, token: &Token, text: &str) -> bool {
        self.text(token.span) == text
    }

    /// The text before a token.
    pub fn before(&self, token: &Token) -> &str {
        &self.text[..token.span.start as usize]
    }

    pub fn is_same_line(&self, before: &Token, after: &Token) -> bool {
        let between = self.text.get(before.span.end as usize..after.span.start as usize);
        between.is_some_and(|between| !between.contains('\n'))
    }

    /// Whether further warnings are dropped.
    pub fn is_silent(&self) -> bool {
        self.warnings.len() - self.passed >= WARNINGS
    }

    /// Records that some text takes no part in the problem.
    pub fn pass_over(&mut self, span: Span, reason: &str) {
        if self.passed <= PASSED {
            self.passed += 1;
            let more = if self.passed > PASSED { ", and so may later text be" } else { "" };
            let warning = self.fault(span, format!("this is passed over{more}: {reason}"));
            self.warnings.push(warning.with_help("remove it, or make it a comment with `#`"));
        }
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
        if !self.is_silent() {
            let is_last = self.warnings.len() - self.passed + 1 == WARNINGS;
            let more = if is_last { "; further warnings are not shown" } else { "" };
            self.warnings.push(self.fault(span, format!("{cause}{more}")).with_help(help));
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
        "" | "(" | ")" | "（" | "）" => '(',
        "[" | "]" | "\\lbrack" | "\\rbrack" => '[',
        "{" | "}" => '{',
        _ => '⟨',
    }
}
