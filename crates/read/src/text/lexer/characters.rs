//! What single characters and short runs of them mean.

use dispgb_formula::Quantifier;
use dispgb_problem::greek;
use unicode_normalization::UnicodeNormalization;

use crate::text::function::Function;
use crate::text::token::Kind;

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The signs for a degree of arc.
pub(crate) const DEGREES: [&str; 4] = ["°", "^\\circ", "^{\\circ}", " Degree"];

/// Longer spellings come before those that they start with.
pub(super) const DIGRAPHS: &[(&str, Kind)] = &[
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
];

/// The spellings of other systems, which a Singular script does not have.
pub(super) const FOREIGN: &[(&str, Kind)] = &[
    (".**", Kind::Caret),
    (".*", Kind::Times),
    ("./", Kind::Slash),
    (".^", Kind::Caret),
    (".+", Kind::Plus),
    (".-", Kind::Minus),
    (".==", Kind::Equals),
    ("//", Kind::Slash),
    ("<=>", Kind::Iff),
    ("<==>", Kind::Iff),
    ("<->", Kind::Iff),
    ("==>", Kind::Arrow),
    ("/\\ ", Kind::And),
    ("\\/", Kind::Or),
    ("~=", Kind::Differs),
    ("/=", Kind::Differs),
    ("~", Kind::Equals),
    ("=<", Kind::Less(false)),
    ("->", Kind::Arrow),
    ("=>", Kind::Arrow),
    ("→", Kind::Arrow),
    ("↦", Kind::Arrow),
    ("≔", Kind::Assign),
    ("&lt;=", Kind::Less(false)),
    ("&gt;=", Kind::Greater(false)),
    ("&lt;", Kind::Less(true)),
    ("&gt;", Kind::Greater(true)),
    ("&amp;", Kind::Gap),
    ("\\[Equal]", Kind::Equals),
    ("\\[NotEqual]", Kind::Differs),
    ("\\[LessEqual]", Kind::Less(false)),
    ("\\[GreaterEqual]", Kind::Greater(false)),
    ("\\[And]", Kind::And),
    ("\\[Or]", Kind::Or),
    ("\\[Not]", Kind::Not),
    ("\\[Implies]", Kind::Arrow),
    ("\\[Equivalent]", Kind::Iff),
    ("\\[Times]", Kind::Times),
    ("\\[Rule]", Kind::Arrow),
    ("\\[Sqrt]", Kind::Call(Function::Root(2))),
    ("\\[IndentingNewLine]", Kind::Newline),
];

pub(super) fn symbol(c: char) -> Kind {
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
        '=' | '＝' | '⩵' | '\u{f431}' => Kind::Equals,
        '≠' => Kind::Differs,
        '<' | '＜' => Kind::Less(true),
        '>' | '＞' => Kind::Greater(true),
        '≤' | '⩽' | '≦' => Kind::Less(false),
        '≥' | '⩾' | '≧' => Kind::Greater(false),
        '.' => Kind::Dot,
        '&' => Kind::Gap,
        '√' => Kind::Call(Function::Root(2)),
        '∛' => Kind::Call(Function::Root(3)),
        '∜' => Kind::Call(Function::Root(4)),
        '∧' => Kind::And,
        '∨' => Kind::Or,
        '¬' => Kind::Not,
        '⇒' | '⟹' | '⟶' => Kind::Arrow,
        '⇔' | '⟺' | '↔' | '⟷' => Kind::Iff,
        '∀' => Kind::Quantifier(Quantifier::ForAll),
        '∃' => Kind::Quantifier(Quantifier::Exists),
        _ => Kind::Other,
    }
}

pub(super) fn is_blank(c: char) -> bool {
    c != '\n'
        && (c.is_whitespace()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\u{2061}' | '⎧'..='⎭'))
}

/// Modifier letters are raised letters and accents, which would pass for part of a name.
pub(super) fn is_letter(c: char) -> bool {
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
pub(super) fn push_plain(word: &mut String, c: char) {
    if c.is_ascii() || greek::name(c).is_some() {
        word.push(c);
    } else {
        word.extend(std::iter::once(c).nfkc().filter(|c| c.is_alphanumeric()));
    }
}

/// `1/2` for `½`.
pub(crate) fn vulgar_fraction(c: char) -> Option<String> {
    matches!(c, '¼'..='¾' | '⅐'..='⅞')
        .then(|| std::iter::once(c).nfkc().collect::<String>().replace('⁄', "/"))
}
