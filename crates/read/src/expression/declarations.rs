//! Lists of new names, and the subscripts and connectives that only those can settle.

use rustc_hash::FxHashSet;

use crate::error::{InputError, Result};
use crate::expression::names::{Names, ambiguous, relation_call, too_many};
use crate::limits;
use crate::text::function::is_function;
use crate::text::source::{Source, shape};
use crate::text::token::{Kind, Span, Token, split};

/// The subscripts in `(1)` or `(1, 2)` right after a word, and the number of their tokens.
fn round_subscripts(source: &Source, tokens: &[Token]) -> Option<(String, usize)> {
    let [before, open, ..] = tokens else { return None };
    let round = matches!(open.kind, Kind::Open(_)) && shape(source.text(open.span)) == '(';
    if !round || !before.touches(open) {
        return None;
    }
    let mut suffix = String::new();
    for (count, pair) in tokens[2..].chunks_exact(2).enumerate() {
        let index = source.text(pair[0].span);
        if pair[0].kind != Kind::Number || !index.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        suffix = suffix + "_" + index;
        match pair[1].kind {
            Kind::Close => return Some((suffix, 2 * count + 3)),
            Kind::Comma if suffix.len() < limits::NAME_LENGTH => {}
            _ => return None,
        }
    }
    None
}

/// Settles what only the declared names can: `x(1)` is a name or a product, and `or` and `and` are
/// names or connectives. Then pairs the brackets. With `open`, a new name may arise.
pub(crate) fn resolve_words(
    source: &mut Source,
    tokens: &mut Vec<Token>,
    declared: &Names,
    open: bool,
) -> Result<()> {
    let (mut read, mut written) = (0, 0);
    while let Some(mut token) = tokens.get(read).copied() {
        if let Some(stem) = source.word_of(&token) {
            let (mut suffix, mut last) = (String::new(), read);
            while suffix.len() < limits::NAME_LENGTH
                && let Some((more, count)) = round_subscripts(source, &tokens[last..])
            {
                suffix.push_str(&more);
                last += count;
            }
            if last > read && relation_call(stem).is_none() && !is_function(stem) {
                let (name, span) = (
                    format!("{}{suffix}", stem.trim_end_matches('_')),
                    token.span.to(tokens[last].span),
                );
                let known = |word: &str| !declared.readings(word).is_empty();
                if known(stem) && (open || known(&name)) && last == read + 3 {
                    let product = format!("{stem}*{}", &suffix[1..]);
                    let error = ambiguous(&source.quote(span), [name, product]);
                    return Err(source.place(span, error.with_help("write the one that you mean")));
                } else if !known(stem) || known(&name) {
                    (token, read) =
                        (Token { kind: Kind::Word(source.words.intern(&name)), span }, last);
                }
            } else if let (Some(kind), None) = (connective(stem), declared.get(stem)) {
                token.kind = kind;
            }
        }
        tokens[written] = token;
        (read, written) = (read + 1, written + 1);
    }
    tokens.truncate(written);
    source.pair_brackets(tokens)
}

/// Refuses `x[i]`, which would pass for a product.
pub(crate) fn refuse_named_subscripts(source: &Source, tokens: &[Token]) -> Result<()> {
    let is_subscript = |run: &&[Token]| {
        run[1].kind == Kind::Open(2)
            && source.is(&run[1], "[")
            && run[0].touches(&run[1])
            && run[2].kind.is_word()
            && source.word_of(&run[0]).is_some_and(|stem| !is_function(stem))
    };
    tokens
        .windows(3)
        .find(is_subscript)
        .map_or(Ok(()), |run| Err(bad_subscript(source, run[1].span)))
}

fn bad_subscript(source: &Source, span: Span) -> InputError {
    let error = source.fault(span, "a subscript in brackets must be a whole number");
    error.with_help("write a name such as `x_i`, or `*` for a product")
}

fn subscripted(stem: &str, index: u32) -> String {
    format!("{}_{index}", stem.trim_end_matches('_'))
}

/// The connective that a word spells, in any case.
pub(crate) fn connective(word: &str) -> Option<Kind> {
    let spellings = [("or", Kind::Or), ("and", Kind::And)];
    spellings.into_iter().find(|(known, _)| word.eq_ignore_ascii_case(known)).map(|(_, kind)| kind)
}

/// Reads a list of new names. `x(1..3)` stands for three of them.
pub(crate) fn declarations(source: &mut Source, tokens: &[Token]) -> Result<Vec<(String, Span)>> {
    let mut tokens = source.unquote(tokens)?;
    resolve_words(source, &mut tokens, &Names::default(), true)?;
    let mut names: Vec<(String, Span)> = Vec::new();
    let mut seen = FxHashSet::default();
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        index += 1;
        let quote = token.kind == Kind::Other && "'\"‘’“”".contains(source.text(token.span));
        let primed = quote && index > 1 && source.text(token.span) == "'" && {
            tokens.iter().filter(|other| source.text(other.span) == "'").take(2).count() == 1
        };
        let stem = match token.kind {
            Kind::Word(id) => source.word(id),
            Kind::Open(_) | Kind::Close | Kind::Newline => continue,
            kind if kind.separates() || (quote && !primed) => continue,
            _ => {
                let cause = format!("expected a name, found `{}`", source.quote(token.span));
                let help = "a name is a letter and then letters, digits or `_`, as in `x_1`";
                return Err(source.fault(token.span, cause).with_help(help));
            }
        };
        let mut family = vec![stem.to_owned()];
        while let Some(&Token { kind: Kind::Open(length), .. }) = tokens.get(index)
            && let [[low], [high]] =
                split(&tokens[index + 1..index + length as usize], |kind| kind == Kind::Range)[..]
        {
            let bound = |token: &Token| {
                let fault = |_| source.fault(token.span, "expected a whole number");
                source.text(token.span).parse::<u32>().map_err(fault)
            };
            let range = bound(low)?..=bound(high)?;
            if range.is_empty() {
                return Err(source.fault(low.span.to(high.span), "this range is empty"));
            }
            let members = family.iter().flat_map(|s| range.clone().map(move |i| subscripted(s, i)));
            family = members.take(limits::NAMES + 1).collect();
            index += length as usize + 1;
        }
        if let [open, time, ..] = &tokens[index..]
            && open.kind == Kind::Open(2)
            && source.is(time, "t")
        {
            (source.time, index) = (Some(time.kind), index + 3);
        }
        if let Some(open @ Token { kind: Kind::Open(_), .. }) = tokens.get(index)
            && tokens[index - 1].touches(open)
        {
            return Err(bad_subscript(source, open.span));
        }
        for name in family {
            if !seen.insert(name.clone()) {
                let cause = format!("`{name}` is declared twice");
                return Err(source.fault(token.span, cause).with_help("remove one of the two"));
            }
            names.push((name, token.span));
        }
        if names.len() > limits::NAMES {
            return Err(source.place(token.span, too_many()));
        }
    }
    Ok(names)
}
