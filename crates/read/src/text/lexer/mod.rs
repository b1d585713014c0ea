//! From text to tokens. All the spellings of one operator or one name meet here.

mod characters;
mod comments;
mod gaps;
mod names;
mod tex;

pub(crate) use characters::{DEGREES, digit, vulgar_fraction};
use characters::{DIGRAPHS, FOREIGN, SUPERSCRIPTS, is_blank, symbol};

use crate::error::InputError;
use crate::limits;
use crate::text::language::Language;
use crate::text::token::{Kind, Span, Token, Words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A problem file, whose lines may open with keys.
    File,
    /// The value of an option.
    Plain,
    /// A Singular script, where line ends are blank space.
    Singular,
}

type Result<T> = std::result::Result<T, (Span, InputError)>;

/// The tokens of a text, and what was learnt about it.
#[derive(Default)]
pub(crate) struct Lexed {
    pub tokens: Vec<Token>,
    /// Whether it is set in TeX, where letters side by side are a product.
    pub is_tex: bool,
    /// The first line that was passed over as the output of a pasted session.
    pub output: Option<Span>,
}

/// Where a pasted session stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Session {
    /// Every line is input.
    None,
    /// Input follows prompts.
    Prompted,
    /// All is output until the next prompt.
    Output,
}

/// What the closing of a TeX group brings with it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Closing {
    /// The denominator of `\frac` is next.
    Numerator,
    Denominator,
    /// The brace is no bracket.
    Font,
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    position: usize,
    dialect: Dialect,
    language: Language,
    words: &'a mut Words,
    lexed: Lexed,
    /// The indices of the brackets that are open, and the depths at which TeX groups end.
    open: Vec<usize>,
    closings: Vec<(usize, Closing)>,
    word: String,
    in_key_line: bool,
    is_macaulay: bool,
    /// Whether every comment so far could be read with the comments inside it.
    comments_nest: bool,
    session: Session,
}

impl<'a> Lexer<'a> {
    pub fn new(
        text: &'a str,
        start: usize,
        dialect: Dialect,
        language: Language,
        words: &'a mut Words,
    ) -> Lexer<'a> {
        Lexer {
            text,
            position: start,
            dialect,
            language,
            words,
            lexed: Lexed::default(),
            open: Vec::new(),
            closings: Vec::new(),
            word: String::new(),
            in_key_line: false,
            is_macaulay: ["QQ[", "ZZ[", "ZZ/", "ideal"]
                .iter()
                .any(|mark| text[start..].contains(mark)),
            comments_nest: true,
            session: Session::None,
        }
    }

    pub fn run(mut self) -> Result<Lexed> {
        let mut is_new_line = true;
        while let Some(c) = self.rest().chars().next() {
            let start = self.position;
            if std::mem::take(&mut is_new_line) && self.dialect == Dialect::File {
                self.line_opening();
            } else if is_blank(c) {
                self.position += c.len_utf8();
            } else if !(self.comment(c)? || (c == '}' && self.closes_font()))
                && let Some(kind) = self.token(c)?
            {
                self.emit(kind, start)?;
                is_new_line = c == '\n';
                if kind == Kind::Close {
                    self.after_group()?;
                }
            }
        }
        gaps::resolve(&mut self.lexed.tokens);
        Ok(self.lexed)
    }

    /// Adds a token, and keeps track of the brackets.
    fn emit(&mut self, kind: Kind, start: usize) -> Result<()> {
        match kind {
            Kind::Open(_) if self.open.len() == limits::NESTING => {
                let limit = limits::NESTING;
                return self.fault(start, format!("brackets are nested past the limit of {limit}"));
            }
            Kind::Open(_) => self.open.push(self.lexed.tokens.len()),
            Kind::Close => drop(self.open.pop()),
            _ => {}
        }
        self.push(kind, start);
        Ok(())
    }

    fn last_kind(&self) -> Option<Kind> {
        self.lexed.tokens.last().map(|token| token.kind)
    }

    /// Accepts a text that no letter or digit follows.
    fn whole_word(&mut self, text: &str) -> bool {
        self.accept(text) && !self.rest().starts_with(char::is_alphanumeric)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn span(&self, start: usize) -> Span {
        Span { start: start as u32, end: self.position as u32 }
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.lexed.tokens.push(Token { kind, span: self.span(start) });
    }

    fn fault<T>(&self, start: usize, cause: impl Into<String>) -> Result<T> {
        Err((self.span(start), InputError::new(cause)))
    }

    fn accept(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.position += if found { text.len() } else { 0 };
        found
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    /// Tries a reading, and goes back if it fails.
    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let (position, length) = (self.position, self.word.len());
        let found = read(self);
        if !found {
            self.position = position;
            self.word.truncate(length);
        }
        found
    }

    fn at_line_start(&self) -> bool {
        self.last_kind().is_none_or(|kind| kind == Kind::Newline)
    }

    fn token(&mut self, c: char) -> Result<Option<Kind>> {
        let (start, script) = (self.position, self.dialect == Dialect::Singular);
        if c == '\n' {
            (self.position, self.in_key_line) = (start + 1, false);
            return Ok((!script).then_some(Kind::Newline));
        }
        if self.dialect == Dialect::File && self.at_line_start() && self.attempt(Self::key) {
            self.in_key_line = true;
            return Ok(Some(Kind::Key));
        }
        if self.attempt(Self::number) {
            return self.finish_number(start);
        }
        if vulgar_fraction(c).is_some() {
            self.position += c.len_utf8();
            return Ok(Some(Kind::Number));
        }
        if self.attempt(Self::name) {
            if !script && self.power_before_subscript(start)? {
                return Ok(None);
            }
            return self.finish_word(start).map(Some);
        }
        if c == '⁻' || SUPERSCRIPTS.contains(&c) {
            self.superscript();
            return Ok(None);
        }
        if self.attempt(Self::joined_line) {
            return Ok(None);
        }
        if script && c == '"' {
            return self.string().map(Some);
        }
        if !script && matches!(c, '"' | '\'') && self.attempt(|s| s.quoted(c)) {
            return Ok(Some(Kind::Text));
        }
        let follows_and = || self.text[..start].trim_end_matches(is_blank).ends_with('&');
        if matches!(c, '~' | '!') && !script && !self.rest()[1..].starts_with('=') && follows_and()
        {
            self.position += 1;
            return Ok(Some(Kind::Not));
        }
        let spellings = if script { &[] } else { FOREIGN }.iter().chain(DIGRAPHS);
        if !matches!(c, '+' | '^' | '(' | ')' | ',')
            && let Some(&(_, kind)) = spellings.into_iter().find(|(own, _)| self.accept(own))
        {
            return Ok(Some(kind));
        }
        if !script && matches!(c, '\\' | '$') {
            return self.tex_command();
        }
        self.position += c.len_utf8();
        Ok(Some(if script && matches!(c, '&' | '.') { Kind::Other } else { symbol(c) }))
    }

    fn finish_word(&mut self, start: usize) -> Result<Kind> {
        if self.word.chars().count() > limits::NAME_LENGTH {
            let limit = limits::NAME_LENGTH;
            return self.fault(start, format!("this name passes the limit of {limit} characters"));
        }
        let id = self.words.intern(&self.word);
        self.word.clear();
        Ok(Kind::Word(id))
    }

    /// Text in quotes that are closed on their line. After an operand, `'` is a prime.
    fn quoted(&mut self, quote: char) -> bool {
        let is_prime = self.text[..self.position]
            .ends_with(|c: char| c.is_alphanumeric() || ")]}'".contains(c));
        self.position += 1;
        !(quote == '\'' && is_prime) && {
            self.take(|c| c != quote && c != '\n');
            self.accept(quote.encode_utf8(&mut [0; 4]))
        }
    }

    /// A backslash at the end of a line joins the next line to it, and so does MATLAB's `...`.
    fn joined_line(&mut self) -> bool {
        (self.accept("\\") || self.accept("...")) && {
            self.take(is_blank);
            self.accept("\n")
        }
    }

    fn key(&mut self) -> bool {
        let key = self.take(|c| c.is_ascii_alphabetic() || matches!(c, '-' | '_') || is_blank(c));
        let colon = !self.rest().starts_with(":=") && (self.accept(":") || self.accept("："));
        // Maple ends a statement with a colon, as in `x - y:`.
        let long = key.bytes().take(3).filter(u8::is_ascii_alphabetic).count() == 3;
        // It also names what is in a package, as in `Groebner:-Basis`.
        let member =
            self.rest().strip_prefix('-').is_some_and(|r| r.starts_with(char::is_uppercase));
        let is_loop = key.starts_with("for ") && key.contains(" in ");
        let asks = key.to_ascii_lowercase().starts_with("solve ") && key.contains(" for ");
        let binds = key
            .to_ascii_lowercase()
            .split(' ')
            .any(|word| matches!(word, "forall" | "exists" | "exist"))
            || key.to_ascii_lowercase().contains("for all ");
        colon && long && !binds && !key.contains(" -") && !member && !is_loop && !asks
    }

    fn digits(&mut self) -> bool {
        let found = !self.take(|c| c.is_ascii_digit()).is_empty();
        // Maple wraps a long number with a backslash.
        while found
            && self.attempt(|s| s.accept("\\\n") && !s.take(|c| c.is_ascii_digit()).is_empty())
        {
        }
        found
    }

    fn number(&mut self) -> bool {
        let whole = self.digits();
        let point = !self.rest().starts_with("..") && self.accept(".");
        let fraction = point && self.digits();
        if !whole && !fraction {
            return false;
        }
        if point || self.dialect != Dialect::Singular {
            self.attempt(|s| {
                (s.accept("e") || s.accept("E") || s.accept("*^")) && {
                    let _ = s.accept("-") || s.accept("+") || s.accept("−");
                    s.digits()
                }
            });
        }
        true
    }

    /// Ends a number. With a sign for degrees after it, it is that multiple of `pi` and of the sign.
    fn finish_number(&mut self, start: usize) -> Result<Option<Kind>> {
        let (end, rest) = (self.position, self.rest());
        let is_cut = rest.starts_with("...\n") || rest == "...";
        if is_cut && self.text[start..end].contains('.') && self.language != Language::Matlab {
            let error = InputError::new("this decimal goes on, and its value is not known");
            return Err((
                self.span(start),
                error.with_help("write a fraction, or remove the dots"),
            ));
        }
        let Some(sign) =
            DEGREES.iter().find(|sign| rest.starts_with(*sign) && !rest.starts_with(" Degrees"))
        else {
            return Ok(Some(Kind::Number));
        };
        self.lexed.tokens.push(Token {
            kind: Kind::Open(0),
            span: Span { start: start as u32, end: start as u32 },
        });
        self.push(Kind::Number, start);
        self.position += sign.len();
        let pi = Kind::Word(self.words.intern("pi"));
        for kind in [Kind::Times, pi, Kind::Times, Kind::Number] {
            self.push(kind, end);
        }
        self.push(Kind::Close, self.position);
        Ok(None)
    }

    fn superscript(&mut self) {
        let start = self.position;
        self.push(Kind::Caret, start);
        if self.accept("⁻") {
            self.push(Kind::Minus, start);
        }
        let start = self.position;
        if !self.take(|c| SUPERSCRIPTS.contains(&c)).is_empty() {
            self.push(Kind::Number, start);
        }
    }

    fn string(&mut self) -> Result<Kind> {
        let start = self.position;
        let mut escaped = false;
        for (index, c) in self.rest().char_indices().skip(1) {
            if c == '"' && !escaped {
                self.position += index + 1;
                return Ok(Kind::Other);
            }
            escaped = c == '\\' && !escaped;
        }
        self.fault(start, "this string is never closed")
    }
}
