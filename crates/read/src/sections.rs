//! The parts of a problem file: its keyed lines, and the equations between them.

use dispgb_poly::Order;

use crate::declarations::connective;
use crate::error::{Result, closest};
use crate::names::Names;
use crate::source::Source;
use crate::token::{Kind, Span, Token, trim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Vars,
    Params,
    Order,
    ParamOrder,
    Assume,
    Equations,
}

const KEYS: [(&str, Key); 16] = [
    ("vars", Key::Vars),
    ("params", Key::Params),
    ("order", Key::Order),
    ("param-order", Key::ParamOrder),
    ("assume", Key::Assume),
    ("var", Key::Vars),
    ("variables", Key::Vars),
    ("unknowns", Key::Vars),
    ("param", Key::Params),
    ("parameters", Key::Params),
    ("paramorder", Key::ParamOrder),
    ("params-order", Key::ParamOrder),
    ("parameter-order", Key::ParamOrder),
    ("assumptions", Key::Assume),
    ("equations", Key::Equations),
    ("eqs", Key::Equations),
];

/// The tokens of each part of a problem.
#[derive(Default)]
pub(crate) struct Sections {
    pub vars: Option<Vec<Token>>,
    pub params: Option<Vec<Token>>,
    pub order: Option<Order>,
    pub param_order: Option<Order>,
    pub assumptions: Vec<Vec<Token>>,
    /// Runs of lines with no key between them.
    pub bodies: Vec<Vec<Token>>,
}

impl Sections {
    pub fn of_file(source: &Source, mut tokens: Vec<Token>) -> Result<Sections> {
        let mut sections = Sections::default();
        let mut seen: Vec<Key> = Vec::new();
        let starts: Vec<usize> =
            (0..tokens.len()).filter(|&i| tokens[i].kind == Kind::Key).collect();
        let mut parts: Vec<Vec<Token>> =
            starts.iter().rev().map(|&i| tokens.split_off(i)).collect();
        sections.bodies.push(tokens);
        while let Some(mut part) = parts.pop() {
            let (key, span) = (key(source, part[0].span)?, part[0].span);
            if !matches!(key, Key::Assume | Key::Equations) {
                if seen.contains(&key) {
                    let error =
                        source.fault(span, format!("`{}` is given twice", source.quote(span)));
                    return Err(error.with_help("keep one of the two lines"));
                }
                seen.push(key);
            }
            let value: Vec<Token> = part.drain(..extent(source, key, &part)).skip(1).collect();
            sections.set(source, key, value, span)?;
            sections.bodies.push(part);
        }
        Ok(sections)
    }

    /// Sets a part, or adds to the assumptions or the equations.
    pub fn set(&mut self, source: &Source, key: Key, value: Vec<Token>, at: Span) -> Result<()> {
        match key {
            Key::Vars => self.vars = Some(value),
            Key::Params => self.params = Some(value),
            Key::Order => self.order = Some(order(source, &value, at)?),
            Key::ParamOrder => self.param_order = Some(order(source, &value, at)?),
            Key::Assume => self.assumptions.push(value),
            Key::Equations => self.bodies.push(value),
        }
        Ok(())
    }
}

/// Refuses `params a, b` or `vars = x`, which would otherwise pass for an equation in new names.
pub(crate) fn refuse_bare_key(
    source: &Source,
    statement: &[Token],
    declared: &Names,
) -> Result<()> {
    let [first, next, ..] = statement else { return Ok(()) };
    let word =
        source.word_of(first).filter(|word| declared.get(word).is_none()).unwrap_or_default();
    let is_key =
        KEYS.iter().any(|&(name, key)| key != Key::Equations && name.eq_ignore_ascii_case(word));
    let opens_value =
        matches!(next.kind, Kind::Word(_) | Kind::Equals | Kind::Assign | Kind::Open(_));
    if is_key && (opens_value || source.text(Span::of(statement)).starts_with("param-order")) {
        let error = source.fault(first.span, format!("the key `{word}` needs a colon"));
        return Err(error.with_help("write the line as in `params: a, b`"));
    }
    Ok(())
}

fn key(source: &Source, span: Span) -> Result<Key> {
    let text = source.text(span).to_ascii_lowercase();
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-");
    KEYS.iter().find(|(known, _)| *known == name).map(|&(_, key)| key).ok_or_else(|| {
        let help = match closest(&crate::error::shorten(&name), KEYS.map(|(known, _)| known)) {
            Some(known) => format!("did you mean `{known}:`?"),
            None => {
                "the keys are `vars:`, `params:`, `order:`, `param-order:` and `assume:`".into()
            }
        };
        source.fault(span, format!("`{}` is not a key", source.quote(span))).with_help(help)
    })
}

/// The number of tokens in a keyed line, with the lines that it wraps onto.
fn extent(source: &Source, key: Key, tokens: &[Token]) -> usize {
    if key == Key::Equations {
        return 1;
    }
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Newline if depth == 0 && !wraps(source, key, tokens, index) => return index,
            _ => {}
        }
    }
    tokens.len()
}

/// Whether a keyed line goes on after a line end.
fn wraps(source: &Source, key: Key, tokens: &[Token], end: usize) -> bool {
    let kind = |token: &Token| source.word_of(token).and_then(connective).unwrap_or(token.kind);
    let last = kind(&tokens[end - 1]);
    let line = tokens[end + 1..].split(|token| token.kind == Kind::Newline).next();
    let Some(line @ [first, ..]) = line else { return false };
    let indented = source.indentation(first) > source.indentation(&tokens[0]);
    let expects_more = last == Kind::Comma || last == Kind::Key;
    match key {
        Key::Assume if last.ends_operand() => {
            let signed = matches!(first.kind, Kind::Plus | Kind::Minus);
            matches!(kind(first), Kind::Or | Kind::And)
                || first.kind.relates()
                || (signed && indented)
        }
        Key::Assume if expects_more => indented && line.iter().any(|token| token.kind.relates()),
        Key::Assume => last != Kind::Semicolon,
        Key::Vars | Key::Params => {
            let listed = |token: &Token| matches!(token.kind, Kind::Word(_) | Kind::Comma);
            expects_more && indented && line.iter().all(listed)
        }
        _ => false,
    }
}

fn order(source: &Source, tokens: &[Token], at: Span) -> Result<Order> {
    let tokens = trim(tokens);
    let span = if tokens.is_empty() { at } else { Span::of(tokens) };
    let name = source.text(span).trim_matches(|c: char| ",;\"'".contains(c) || c.is_whitespace());
    let lowered = crate::error::shorten(name).to_ascii_lowercase();
    match (name, lowered.as_str()) {
        ("dp", _) | (_, "grevlex" | "degrevlex" | "tdeg" | "degreereverselexicographic") => {
            Ok(Order::Grevlex)
        }
        ("Dp", _) | (_, "grlex" | "deglex" | "degreelexicographic") => Ok(Order::Grlex),
        (_, "lex" | "lp" | "plex" | "lexicographic") => Ok(Order::Lex),
        _ => {
            let help = match closest(&lowered, ["lex", "grlex", "grevlex"]) {
                Some(known) => {
                    format!("did you mean `{known}`? The orders are lex, grlex and grevlex")
                }
                None => "the orders are lex, grlex and grevlex".to_owned(),
            };
            let cause = match tokens {
                [] => "expected the name of an order".to_owned(),
                _ => format!("`{}` is not an order", source.quote(span)),
            };
            Err(source.fault(span, cause).with_help(help))
        }
    }
}
