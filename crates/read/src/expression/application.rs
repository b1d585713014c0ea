//! Finds the functions among the words, and gives brackets to an argument that has none.

use dispgb_problem::greek;

use crate::error::Result;
use crate::expression::names::{Names, ambiguous};
use crate::text::function::Function;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// What people import their functions as.
const MODULES: [&str; 10] =
    ["sympy", "sp", "sy", "sym", "smp", "sm", "np", "numpy", "math", "Symbolics"];

/// Marks each function that is applied. A declared name is always itself.
pub(crate) fn mark(source: &mut Source, tokens: &mut Vec<Token>, declared: &Names) -> Result<()> {
    let mut marked: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut index = 0;
    while let Some(mut token) = tokens.get(index).copied() {
        index += 1;
        let after = &tokens[index..];
        let next = after.first().map_or(Kind::Newline, |next| next.kind);
        if let Some(word) = source.word_of(&token).filter(|word| declared.get(word).is_none()) {
            let is_wrapped_number = word == "S"
                && matches!(after, [open, _, close, slash, ..] if open.kind.opens() && token.touches(open) && close.kind == Kind::Close && slash.kind == Kind::Slash)
                && declared.readings("S_1").is_empty()
                && matches!(after[1].kind, Kind::Number | Kind::Text);
            match Function::named(word) {
                _ if next == Kind::Dot && MODULES.contains(&word) => {
                    index += 1;
                    continue;
                }
                _ if is_wrapped_number => token.kind = Kind::Call(Function::Same),
                Some(function)
                    if next.opens() && (function.is_prefix() || token.touches(&after[0])) =>
                {
                    token.kind = Kind::Call(function);
                }
                Some(function)
                    if function.is_prefix() && (next.starts_operand() || next == Kind::Caret) =>
                {
                    token.kind = Kind::Call(function);
                }
                _ => {
                    if let Some((function, rest)) = glued(word).filter(|_| {
                        source.text(token.span).is_char_boundary(3)
                            && source.text(token.span).starts_with(&word[..3])
                    }) {
                        let angle =
                            rest.trim_start_matches(|c: char| c.is_ascii_digit()).to_owned();
                        let digits = source.text(token.span)[3..]
                            .bytes()
                            .take_while(u8::is_ascii_digit)
                            .count() as u32;
                        let start = token.span.start + 3;
                        marked.push(Token {
                            kind: Kind::Call(function),
                            span: Span { end: start, ..token.span },
                        });
                        marked.extend((digits > 0).then_some(Token {
                            kind: Kind::Number,
                            span: Span { start, end: start + digits },
                        }));
                        token.span.start = start + digits;
                        token.kind = Kind::Word(source.words.intern(&angle));
                    }
                }
            }
        }
        match marked[..] {
            [.., Token { kind: Kind::Call(_), .. }, open]
                if token.kind == Kind::Text && open.kind.opens() =>
            {
                marked.extend(source.unquote(&[token])?);
            }
            _ => marked.push(token),
        }
    }
    *tokens = if marked.iter().any(|token| matches!(token.kind, Kind::Call(_))) {
        bracketed(source, &marked)?
    } else {
        marked
    };
    Ok(())
}

/// `cosθ`, where a Greek letter shows that the word is no name.
fn glued(word: &str) -> Option<(Function, &str)> {
    let (head, angle) = word.split_at_checked(3)?;
    let function =
        Function::named(head).filter(|function| matches!(function, Function::Circular(..)))?;
    let mut rest = angle.chars().skip_while(char::is_ascii_digit);
    (greek::name(rest.next()?).is_some() && !rest.any(char::is_alphabetic))
        .then_some((function, angle))
}

/// `sin 2x` takes a number and a name, and `√2` one of the two.
fn bracketed(source: &Source, tokens: &[Token]) -> Result<Vec<Token>> {
    let kind = |index: usize| tokens.get(index).map_or(Kind::Newline, |token| token.kind);
    let (mut done, mut index) = (Vec::with_capacity(tokens.len()), 0);
    while let Some(&token) = tokens.get(index) {
        let mut start = index + 1;
        let Kind::Call(function) = token.kind else {
            done.push(token);
            index = start;
            continue;
        };
        match (kind(start), kind(start + 1), kind(start + 3)) {
            (Kind::Caret, Kind::Number, _) => start += 2,
            (Kind::Caret, Kind::Open(_), Kind::Close) => start += 4,
            _ => {}
        }
        let is_root = matches!(function, Function::Root(_));
        let mut end = start + usize::from(kind(start) == Kind::Number);
        end += usize::from(kind(end).is_word() && !(is_root && end > start));
        done.extend_from_slice(&tokens[index..start]);
        if end > start {
            let goes_on = match kind(end) {
                Kind::Word(_) if is_root => tokens[end - 1].touches(&tokens[end]) && !source.is_tex,
                Kind::Word(id) => source.word(id).len() < 3 && source.word(id) != "or",
                Kind::Slash | Kind::Caret => !is_root,
                _ => false,
            };
            if goes_on {
                let (name, argument) =
                    (source.quote(token.span), source.quote(Span::of(&tokens[start..end])));
                let span = token.span.to(tokens[end].span);
                let readings = [format!("{name}({argument})…"), format!("{name}({argument}…)")];
                let error = ambiguous(&source.quote(span), readings);
                return Err(source.place(span, error.with_help("put the argument in brackets")));
            }
            done.push(tokens[start].before(Kind::Open(0)));
            done.extend_from_slice(&tokens[start..end]);
            done.push(tokens[end - 1].after(Kind::Close));
        }
        index = end;
    }
    Ok(done)
}
