//! From text to tokens. All the spellings of one operator or one name meet here.

use dispgb_problem::greek;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::InputError;
use crate::limits;
use crate::token::{Kind, Span, Token, Words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A problem file, whose lines may open with keys.
    File,
    /// The value of an option.
    Plain,
    /// A Singular script, where line ends are blank space.
    Singular,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Longer spellings come before those that they start with.
const DIGRAPHS: [(&str, Kind); 17] = [
    ("**", Kind::Caret),
    ("=!=", Kind::Differs),
    ("===", Kind::Equals),
    ("==", Kind::Equals),
    ("!=", Kind::Differs),
    ("<>", Kind::Differs),
    ("<=", Kind::Less(false)),
    (">=", Kind::Greater(false)),
    ("=\u{338}", Kind::Differs),
    ("\u{338}=", Kind::Differs),
    (":=", Kind::Assign),
    ("&&", Kind::And),
    ("||", Kind::Or),
    ("..", Kind::Range),
    ("\\cdot", Kind::Times),
    ("\\times", Kind::Times),
    ("\\neq", Kind::Differs),
];

fn symbol(c: char) -> Kind {
    match c {
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∙' | '∗' | '•' | '＊' | '\u{387}' | '\u{2062}' => {
            Kind::Times
        }
        '/' | '÷' | '⁄' | '∕' => Kind::Slash,
        '^' | 'ˆ' => Kind::Caret,
        '(' | '[' | '{' | '⟨' | '〈' | '（' => Kind::Open(0),
        ')' | ']' | '}' | '⟩' | '〉' | '）' => Kind::Close,
        ',' | '，' => Kind::Comma,
        ';' | ':' | '；' => Kind::Semicolon,
        '=' | '＝' | '⩵' => Kind::Equals,
        '≠' => Kind::Differs,
        '<' => Kind::Less(true),
        '>' => Kind::Greater(true),
        '≤' => Kind::Less(false),
        '≥' => Kind::Greater(false),
        '∧' => Kind::And,
        '∨' => Kind::Or,
        _ => Kind::Other,
    }
}

fn is_blank(c: char) -> bool {
    c != '\n'
        && (c.is_whitespace()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}'))
}

/// Modifier letters are raised letters and accents, which would pass for part of a name.
fn is_letter(c: char) -> bool {
    let raised =
        matches!(c, 'ª' | 'º' | 'ⁱ' | 'ⁿ' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d61}');
    c.is_alphabetic() && !raised
}

/// The value of a digit, on the line or raised.
pub(crate) fn digit(c: char) -> Option<char> {
    if c.is_ascii_digit() {
        return Some(c);
    }
    char::from_digit(SUPERSCRIPTS.iter().position(|&raised| raised == c)? as u32, 10)
}

/// Appends a letter without its typeface: PDFs hold `𝑥` for `x`, and Latin-1 has its own `µ`.
fn push_plain(word: &mut String, c: char) {
    if c.is_ascii() || greek::name(c).is_some() {
        word.push(c);
    } else {
        word.extend(std::iter::once(c).nfkc().filter(|c| c.is_alphanumeric()));
    }
}

type Result<T> = std::result::Result<T, (Span, InputError)>;

pub(crate) struct Lexer<'a> {
    text: &'a str,
    position: usize,
    dialect: Dialect,
    words: &'a mut Words,
    tokens: Vec<Token>,
    depth: usize,
    word: String,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, start: usize, dialect: Dialect, words: &'a mut Words) -> Lexer<'a> {
        let (tokens, word) = (Vec::new(), String::new());
        Lexer { text, position: start, dialect, words, tokens, depth: 0, word }
    }

    pub fn run(mut self) -> Result<Vec<Token>> {
        while let Some(c) = self.rest().chars().next() {
            let start = self.position;
            if is_blank(c) {
                self.position += c.len_utf8();
            } else if !self.comment()?
                && let Some(kind) = self.token(c)?
            {
                self.push(kind, start);
            }
        }
        Ok(self.tokens)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn span(&self, start: usize) -> Span {
        Span { start: start as u32, end: self.position as u32 }
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, span: self.span(start) });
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
        self.tokens.last().is_none_or(|token| token.kind == Kind::Newline)
    }

    fn comment(&mut self) -> Result<bool> {
        let (start, script) = (self.position, self.dialect == Dialect::Singular);
        if (!script && self.accept("#")) || ((script || self.at_line_start()) && self.accept("//"))
        {
            self.take(|c| c != '\n');
            return Ok(true);
        }
        let (opener, closer) = if script { ("/*", "*/") } else { ("(*", "*)") };
        if !self.accept(opener) {
            return Ok(false);
        }
        let Some(length) = self.rest().find(closer) else {
            return self.fault(start, format!("`{opener}` opens a comment that is never closed"));
        };
        self.position += length + closer.len();
        Ok(true)
    }

    fn token(&mut self, c: char) -> Result<Option<Kind>> {
        let (start, script) = (self.position, self.dialect == Dialect::Singular);
        if c == '\n' {
            self.position += 1;
            return Ok((!script).then_some(Kind::Newline));
        }
        if self.dialect == Dialect::File && self.at_line_start() && self.attempt(Self::key) {
            return Ok(Some(Kind::Key));
        }
        if self.attempt(Self::number) {
            return Ok(Some(Kind::Number));
        }
        if self.attempt(Self::name) {
            if self.word.chars().count() > limits::NAME_LENGTH {
                let limit = limits::NAME_LENGTH;
                return self
                    .fault(start, format!("this name passes the limit of {limit} characters"));
            }
            let id = self.words.intern(&self.word);
            self.word.clear();
            return Ok(Some(Kind::Word(id)));
        }
        if c == '⁻' || SUPERSCRIPTS.contains(&c) {
            self.superscript();
            return Ok(None);
        }
        if self.attempt(Self::joined_line) || self.accept("\\left") || self.accept("\\right") {
            return Ok(None);
        }
        if script && c == '"' {
            return self.string().map(Some);
        }
        if let Some(&(_, kind)) = DIGRAPHS.iter().find(|(spelling, _)| self.accept(spelling)) {
            return Ok(Some(kind));
        }
        self.position += c.len_utf8();
        let kind = symbol(c);
        match kind {
            Kind::Open(_) if self.depth == limits::NESTING => {
                let limit = limits::NESTING;
                return self.fault(start, format!("brackets are nested past the limit of {limit}"));
            }
            Kind::Open(_) => self.depth += 1,
            Kind::Close => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        Ok(Some(kind))
    }

    /// A backslash at the end of a line joins the next line to it.
    fn joined_line(&mut self) -> bool {
        self.accept("\\") && {
            self.take(is_blank);
            self.accept("\n")
        }
    }

    fn key(&mut self) -> bool {
        let key = self.take(|c| c.is_ascii_alphabetic() || matches!(c, '-' | '_') || is_blank(c));
        let colon = !self.rest().starts_with(":=") && (self.accept(":") || self.accept("："));
        // Maple ends a statement with a colon, as in `x - y:`.
        let long = key.bytes().take(3).filter(u8::is_ascii_alphabetic).count() == 3;
        colon && long && !key.contains(" -")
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

    /// Reads a name into `self.word`, with each subscript as `_1`.
    fn name(&mut self) -> bool {
        if self.accept("Subscript[") {
            return self.stem() && self.accept(",") && self.indices("]");
        }
        if !self.stem() {
            return false;
        }
        while self.dialect != Dialect::Singular
            && self.word.len() <= 4 * limits::NAME_LENGTH
            && (self.attempt(|s| s.accept("[[") && s.indices("]]"))
                || self.attempt(|s| s.accept("[") && s.indices("]")))
        {}
        true
    }

    /// `\alpha`, or Mathematica's `\[Alpha]`.
    fn escaped_letter(&mut self) -> bool {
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
            } else if self.attempt(|s| s.accept("_{") && s.indices("}")) {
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
            let index =
                self.take(|c| c.is_ascii_digit() || (closer == "}" && c.is_ascii_alphabetic()));
            self.take(is_blank);
            self.word.push('_');
            self.word.push_str(index);
            if index.is_empty() || !self.accept(",") {
                return !index.is_empty() && self.accept(closer);
            }
        }
    }
}
