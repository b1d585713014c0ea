//! The tokens of every input notation.

use dispgb_formula::Quantifier;
use rustc_hash::FxHashMap;

use crate::text::function::Function;

/// Some bytes of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.end) }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The span of a run of tokens.
    pub fn of(tokens: &[Token]) -> Span {
        tokens.first().zip(tokens.last()).map_or_else(Span::default, |(a, b)| a.span.to(b.span))
    }
}

/// A word by its number in the source's table.
pub(crate) type WordId = u32;

/// The distinct words of a source, in their plain spelling.
#[derive(Default)]
pub(crate) struct Words {
    spellings: Vec<String>,
    ids: FxHashMap<String, WordId>,
}

impl Words {
    pub fn spelling(&self, id: WordId) -> &str {
        &self.spellings[id as usize]
    }

    pub fn get(&self, word: &str) -> Option<WordId> {
        self.ids.get(word).copied()
    }

    pub fn knows(&self, word: &str) -> bool {
        self.ids.contains_key(word)
    }

    pub fn intern(&mut self, word: &str) -> WordId {
        // Maple writes a literal subscript as `x__1`.
        if word.contains("__") {
            return self.intern(&word.replace("__", "_"));
        }
        self.ids.get(word).copied().unwrap_or_else(|| {
            let id = self.spellings.len() as WordId;
            self.spellings.push(word.to_owned());
            self.ids.insert(word.to_owned(), id);
            id
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Number,
    Word(WordId),
    /// `vars:` and its like, at the start of a line.
    Key,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    /// An opening bracket. Once brackets are paired, its partner is this many tokens further on.
    Open(u32),
    Close,
    Comma,
    /// `;`, or Maple's `:`.
    Semicolon,
    Equals,
    Differs,
    /// `<` if strict, else `<=`.
    Less(bool),
    /// `>` if strict, else `>=`.
    Greater(bool),
    /// `:=`
    Assign,
    And,
    Or,
    Not,
    Iff,
    /// `true` or `false`.
    Truth(bool),
    /// The sign of a quantifier, before its names are read.
    Quantifier(Quantifier),
    /// A quantifier with one of its names. After the last of these, a group holds the scope.
    Binds(Quantifier, WordId),
    /// `..`
    Range,
    Dot,
    /// `->` or `=>`: an implication, or a rule of another system.
    Arrow,
    /// `&` or a wide space of TeX. Only the lexer sees it.
    Gap,
    /// Text in quotes.
    Text,
    /// The name of a function that is applied to what follows.
    Call(Function),
    /// A use of the definition with this index.
    Defined(u32),
    Newline,
    /// A string of a Singular script, or a character with no meaning here.
    Other,
}

impl Kind {
    /// Whether an expression can end with this.
    pub fn ends_operand(self) -> bool {
        matches!(
            self,
            Kind::Number | Kind::Word(_) | Kind::Defined(_) | Kind::Close | Kind::Truth(_)
        )
    }

    /// Whether an expression without a sign can start with this.
    pub fn starts_operand(self) -> bool {
        self.opens()
            || matches!(self, Kind::Number | Kind::Word(_) | Kind::Defined(_) | Kind::Call(_))
            || self.opens_condition()
    }

    /// Whether only a condition can start with this.
    pub fn opens_condition(self) -> bool {
        matches!(self, Kind::Not | Kind::Truth(_) | Kind::Quantifier(_) | Kind::Binds(..))
    }

    /// Whether this joins conditions, and binds less tightly than `and`.
    pub fn is_loose(self) -> bool {
        matches!(self, Kind::Or | Kind::Arrow | Kind::Iff)
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::Open(_))
    }

    pub fn is_word(self) -> bool {
        matches!(self, Kind::Word(_))
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Kind::Plus | Kind::Minus)
    }

    /// Whether this is an operator or a relation, which needs something after it.
    pub fn is_infix(self) -> bool {
        self.is_sign() || self.relates() || matches!(self, Kind::Times | Kind::Slash | Kind::Caret)
    }

    /// Whether this stands between the items of a list.
    pub fn separates(self) -> bool {
        matches!(self, Kind::Comma | Kind::Semicolon | Kind::And)
    }

    /// Whether this is `<`, `>` or their like.
    pub fn orders(self) -> bool {
        matches!(self, Kind::Less(_) | Kind::Greater(_))
    }

    /// Whether this stands between the sides of a relation.
    pub fn relates(self) -> bool {
        matches!(self, Kind::Equals | Kind::Differs) || self.orders()
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    /// A token that is not in the text, just before this one. As a bracket it is round.
    pub fn before(&self, kind: Kind) -> Token {
        Token { kind, span: Span { start: self.span.start, end: self.span.start } }
    }

    /// The same, just after this one.
    pub fn after(&self, kind: Kind) -> Token {
        Token { kind, span: Span { start: self.span.end, end: self.span.end } }
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }
}

/// The tokens outside all brackets, with their indices. A bracket stands for its whole group.
pub(crate) fn outer(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (index, token) = (next, tokens.get(next)?);
        next += if let Kind::Open(length) = token.kind { length as usize + 1 } else { 1 };
        Some((index, token))
    })
}

/// Splits at the tokens outside all brackets that `divides` accepts, and trims the parts.
pub(crate) fn split(tokens: &[Token], divides: impl Fn(Kind) -> bool) -> Vec<&[Token]> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (index, _) in outer(tokens).filter(|(_, token)| divides(token.kind)) {
        parts.push(trim(&tokens[start..index]));
        start = index + 1;
    }
    parts.push(trim(&tokens[start..]));
    parts
}

/// The tokens without line ends at either end.
pub(crate) fn trim(tokens: &[Token]) -> &[Token] {
    let solid = |token: &Token| token.kind != Kind::Newline;
    let end = tokens.iter().rposition(solid).map_or(0, |last| last + 1);
    &tokens[tokens.iter().position(solid).unwrap_or(0)..end]
}

/// What is inside, if the tokens are one group in brackets.
pub(crate) fn inside(tokens: &[Token]) -> Option<&[Token]> {
    match tokens {
        [first, inner @ .., _] if first.kind == Kind::Open(inner.len() as u32 + 1) => {
            Some(trim(inner))
        }
        _ => None,
    }
}

/// What is inside, if the tokens are one group in any number of brackets.
pub(crate) fn innermost(tokens: &[Token]) -> Option<&[Token]> {
    std::iter::successors(inside(tokens), |inner| inside(inner)).last()
}

/// What is inside the group that the tokens start with, and the tokens after it.
pub(crate) fn group(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let Kind::Open(length) = tokens.first()?.kind else { return None };
    Some((trim(tokens.get(1..length as usize)?), tokens.get(length as usize + 1..)?))
}

/// Whether a relation stands outside all brackets.
pub(crate) fn has_relation(tokens: &[Token]) -> bool {
    outer(tokens).any(|(_, token)| token.kind.relates())
}

/// The test for what divides some tokens into the items of a list. Beside `or` and its like, `and` does not.
pub(crate) fn separators(tokens: &[Token]) -> impl Fn(Kind) -> bool + use<> {
    let is_formula = outer(tokens).any(|(_, token)| token.kind.is_loose());
    move |kind| kind.separates() && !(is_formula && kind == Kind::And)
}
