//! The left sides of differential equations, in the notations of books and of other systems.

use unicode_normalization::UnicodeNormalization;

use crate::error::Result;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// The most tokens of a derivative.
const LENGTH: usize = 20;
/// What the lexer leaves after a name with a prime or a dot.
const PRIMES: [&str; 5] = ["'", "′", "’", "\u{307}", "\\dot"];

/// A derivative that stands before an equals sign.
pub(super) struct Derivative {
    pub state: String,
    /// The name of the time, if it is written.
    pub time: Option<String>,
    pub span: Span,
    /// That of the equals sign.
    pub sign: Span,
}

fn is_time(word: &str) -> bool {
    word.chars().count() == 1 || matches!(word, "tau" | "time")
}

/// The state and the time, from the parts of a derivative without its brackets.
fn named(parts: &[&str]) -> Option<(String, Option<String>)> {
    let after_d =
        |word: &'_ str| word.strip_prefix('d').filter(|own| !own.is_empty()).map(String::from);
    let (state, time) = match *parts {
        ["\\dot", x] | [x, "'" | "′" | "’" | "\u{307}"] => (x.into(), None),
        ["\\dot", x, t] | [x, "'" | "′" | "’" | "\u{307}", t] => (x.into(), Some(t.into())),
        ["d", "/", dt, x] | ["d", x, "/", dt] => (x.into(), Some(after_d(dt)?)),
        ["d", "/", "d", t, x] | ["d", x, "/", "d", t] => (x.into(), Some(t.into())),
        ["d", "/", dt, x, t] | ["d", x, t, "/", dt] if after_d(dt)? == t => {
            (x.into(), Some(t.into()))
        }
        [dx, "/", dt] => (after_d(dx)?, Some(after_d(dt)?)),
        [dx, t, "/", dt] if after_d(dt)? == t => (after_d(dx)?, Some(t.into())),
        ["diff" | "Derivative" | "D", x, ",", t] | [x, ".", "diff", t] => {
            (x.into(), Some(t.into()))
        }
        ["diff" | "Derivative" | "D", x, s, ",", t] | [x, s, ".", "diff", t] if s == t => {
            (x.into(), Some(t.into()))
        }
        [dotted] if dotted.nfd().any(|c| c == '\u{307}') => {
            (String::from_iter(dotted.nfd().filter(|&c| c != '\u{307}').nfc()), None)
        }
        _ => return None,
    };
    let is_name = |word: &String| word.starts_with(char::is_alphabetic);
    (is_name(&state) && time.iter().all(|own| is_name(own) && is_time(own)))
        .then_some((state, time))
}

/// The longest derivative that some tokens end with, and where it starts.
fn ending(source: &Source, tokens: &[Token]) -> Option<(usize, (String, Option<String>))> {
    let (mut parts, mut depth, mut found) = (Vec::new(), 0_usize, None);
    for (index, token) in tokens.iter().enumerate().rev().take(LENGTH) {
        match token.kind {
            Kind::Newline => break,
            Kind::Close => depth += 1,
            Kind::Open(_) if depth == 0 => break,
            Kind::Open(_) => depth -= 1,
            Kind::Slash => parts.insert(0, "/"),
            _ => parts.insert(0, source.word_of(token).unwrap_or(source.text(token.span))),
        }
        if let Some(own) = named(&parts).filter(|_| depth == 0) {
            found = Some((index, own));
        }
    }
    found
}

/// Puts the name of its state for each derivative before an equals sign.
pub(super) fn replace(source: &mut Source, tokens: &mut Vec<Token>) -> Result<Vec<Derivative>> {
    let (mut kept, mut all) = (Vec::<Token>::with_capacity(tokens.len()), Vec::new());
    for &token in tokens.iter() {
        let is_sign = matches!(token.kind, Kind::Equals | Kind::Assign);
        let Some((start, (state, time))) = is_sign.then(|| ending(source, &kept)).flatten() else {
            kept.push(token);
            continue;
        };
        let span = Span::of(&kept.split_off(start));
        kept.push(Token { kind: Kind::Word(source.words.intern(&state)), span });
        // Without its text, the sign cannot pass for an assignment.
        kept.push(token.before(Kind::Equals));
        all.push(Derivative { state, time, span, sign: token.before(Kind::Equals).span });
    }
    let is_prime = |pair: &&[Token]| {
        pair[0].touches(&pair[1]) && PRIMES.contains(&source.text(pair[1].span))
            || source.is(&pair[1], "\\dot")
    };
    if let Some(pair) = kept.windows(2).find(is_prime) {
        let error =
            source.fault(pair[1].span, "only a first derivative alone on the left of `=` is read");
        return Err(error.with_help(
            "solve for it, as in `x' = f`; for `x'' = f`, write `x' = v` and `v' = f`",
        ));
    }
    *tokens = kept;
    Ok(all)
}

/// The place of a derivative with a prime or a dot before an equals sign, in a text that is to have none.
pub(crate) fn first_primed(source: &Source, tokens: &[Token]) -> Option<Span> {
    (0..tokens.len()).filter(|&index| tokens[index].kind == Kind::Equals).find_map(|index| {
        let before = &tokens[index.saturating_sub(LENGTH)..index];
        before.iter().any(|token| PRIMES.contains(&source.text(token.span))).then_some(())?;
        Some(Span::of(&before[ending(source, before)?.0..]))
    })
}

/// Writes `x` for `x(t)` and `x[t]`.
pub(super) fn drop_time(source: &Source, tokens: &mut Vec<Token>, states: &[String], time: &str) {
    let (mut kept, mut rest) = (Vec::with_capacity(tokens.len()), &tokens[..]);
    while let [first, after @ ..] = rest {
        kept.push(*first);
        rest = match after {
            [open, own, close, later @ ..]
                if open.kind.opens()
                    && close.kind == Kind::Close
                    && source.word_of(own) == Some(time)
                    && source
                        .word_of(first)
                        .is_some_and(|word| states.iter().any(|own| own == word)) =>
            {
                later
            }
            _ => after,
        };
    }
    *tokens = kept;
}
