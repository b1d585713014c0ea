//! The parts of a problem file: its keyed lines, and the equations between them.

use dispgb_poly::Order;

use crate::error::{InputError, Result, closest};
use crate::expression::declarations::connective;
use crate::expression::names::Names;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, trim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Vars,
    Params,
    Order,
    ParamOrder,
    Assume,
    Equations,
    Imaginary,
    /// An objective, and whether its greatest value is sought.
    Objective(bool),
}

const KEYS: [(&str, Key); 30] = [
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
    ("imaginary", Key::Imaginary),
    ("unknown", Key::Vars),
    ("variable", Key::Vars),
    ("solve-for", Key::Vars),
    ("parameter", Key::Params),
    ("constants", Key::Params),
    ("known", Key::Params),
    ("knowns", Key::Params),
    ("constraints", Key::Equations),
    ("subject-to", Key::Equations),
    ("minimize", Key::Objective(false)),
    ("maximize", Key::Objective(true)),
    ("minimise", Key::Objective(false)),
    ("maximise", Key::Objective(true)),
];

/// The tokens of each part of a problem.
#[derive(Default)]
pub(crate) struct Sections {
    pub vars: Option<Vec<Token>>,
    pub params: Option<Vec<Token>>,
    pub imaginary: Option<Vec<Token>>,
    pub order: Option<Order>,
    pub param_order: Option<Order>,
    pub assumptions: Vec<Vec<Token>>,
    /// Whether the greatest value is sought, the expression, and the place of the key.
    pub objective: Option<(bool, Vec<Token>, Span)>,
    /// Runs of lines with no key between them.
    pub bodies: Vec<Vec<Token>>,
}

impl Sections {
    pub fn of_file(source: &mut Source, tokens: Vec<Token>) -> Result<Sections> {
        let mut tokens = with_labels(source, tokens)?;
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
                if let (Key::Objective(_), Some(_)) = (key, &sections.objective) {
                    let error = source.fault(span, "this is a second objective");
                    return Err(error.with_help("keep one of the two lines"));
                }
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
            Key::Imaginary => self.imaginary = Some(value),
            Key::Order => self.order = Some(order(source, &value, at)?),
            Key::ParamOrder => self.param_order = Some(order(source, &value, at)?),
            Key::Assume => self.assumptions.push(value),
            Key::Equations => self.bodies.push(value),
            Key::Objective(is_greatest) => self.objective = Some((is_greatest, value, at)),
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
    let is_key = bare_key(word).is_some_and(|key| key != Key::Equations);
    let opens_value =
        matches!(next.kind, Kind::Word(_) | Kind::Equals | Kind::Assign | Kind::Open(_));
    if is_key && (opens_value || source.text(Span::of(statement)).starts_with("param-order")) {
        return Err(needs_colon(source, first.span));
    }
    Ok(())
}

/// The key that a word would be with a colon.
pub(crate) fn bare_key(word: &str) -> Option<Key> {
    KEYS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, key)| key)
}

pub(crate) fn needs_colon(source: &Source, span: Span) -> InputError {
    let error = source.fault(span, format!("the key `{}` needs a colon", source.quote(span)));
    error.with_help("write the line as in `params: a, b`")
}

/// Turns what looks like a key, and is a label or a heading, into a word and a colon.
fn with_labels(source: &mut Source, tokens: Vec<Token>) -> Result<Vec<Token>> {
    let mut all = Vec::with_capacity(tokens.len());
    for (index, &token) in tokens.iter().enumerate() {
        if token.kind != Kind::Key {
            all.push(token);
            continue;
        }
        let line =
            tokens[index + 1..].split(|own| own.kind == Kind::Newline).next().unwrap_or_default();
        let (name, text) = (spelling(source, token.span), source.text(token.span));
        let word = text.trim_end_matches([':', '：']).trim_end().replace([' ', '-'], "_");
        match bare_key(&name) {
            Some(Key::Equations) if source.words.knows(&word) && !line.is_empty() => {}
            Some(_) => {
                all.push(token);
                continue;
            }
            None => {
                let is_slip = closest(&crate::error::shorten(&name), KEYS.map(|(known, _)| known))
                    .is_some_and(|known| bare_key(known) != Some(Key::Equations));
                let is_formula = line.iter().any(|own| own.kind.is_infix() || own.kind.opens());
                if is_slip
                    || word.len() > crate::limits::NAME_LENGTH
                    || !(is_formula || line.is_empty())
                {
                    key(source, token.span)?;
                }
                let gathers = ["system", "ideal", "poly", "gen", "eq"]
                    .iter()
                    .any(|own| name.starts_with(own));
                if !gathers
                    && !source.words.knows(&word)
                    && name != "restart"
                    && !line.iter().any(|own| own.kind.relates())
                {
                    let cause =
                        format!("`{}` is no key, and is read as a label", source.quote(token.span));
                    source.warn(token.span, &cause, "an expression after it means `= 0`");
                }
            }
        }
        let colon = source.text(token.span).chars().next_back().map_or(0, char::len_utf8) as u32;
        let Span { start, end } = token.span;
        all.push(Token {
            kind: Kind::Word(source.words.intern(&word)),
            span: Span { start, end: end - colon },
        });
        all.push(Token { kind: Kind::Semicolon, span: Span { start: end - colon, end } });
    }
    Ok(all)
}

fn spelling(source: &Source, span: Span) -> String {
    let text = source.text(span).to_ascii_lowercase();
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-")
}

fn key(source: &Source, span: Span) -> Result<Key> {
    let name = spelling(source, span);
    KEYS.iter().find(|(known, _)| *known == name).map(|&(_, key)| key).ok_or_else(|| {
        let help = match closest(&crate::error::shorten(&name), KEYS.map(|(known, _)| known)) {
            Some(known) => format!("did you mean `{known}:`?"),
            None => {
                "the keys are `vars:`, `params:`, `order:`, `param-order:`, `assume:` and `imaginary:`".into()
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
        Key::Objective(_) if last.ends_operand() => first.kind.is_infix() && indented,
        Key::Objective(_) => !last.separates(),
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
    match order_named(name) {
        Some(order) => Ok(order),
        None => {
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

/// The order with this name here or in another system.
pub(crate) fn order_named(name: &str) -> Option<Order> {
    match (name, crate::error::shorten(name).to_ascii_lowercase().as_str()) {
        ("dp", _) | (_, "grevlex" | "degrevlex" | "tdeg" | "degreereverselexicographic") => {
            Some(Order::Grevlex)
        }
        ("Dp", _) | (_, "grlex" | "deglex" | "glex" | "degreelexicographic") => Some(Order::Grlex),
        (_, "lex" | "lp" | "plex" | "lexicographic") => Some(Order::Lex),
        _ => None,
    }
}
