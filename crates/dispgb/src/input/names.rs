//! The names of a problem, and the ways to read a word as a product of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::{InputError, closest};
use super::source::{Result, Source, shape};
use super::token::{Kind, Span, Token, split};
use crate::{greek, limits};

/// The readings of an ambiguous word that an error shows.
const SHOWN: usize = 4;

/// A new word with more bytes is not taken for a product.
const PRODUCT_LENGTH: usize = 32;

/// Words that SymPy's notation gives a meaning.
pub(super) const CALLS: [&str; 3] = ["Eq", "Ne", "Rational"];

/// Names in order, each also known by its other spelling: `x1` for `x_1`, and the reverse.
#[derive(Clone, Default)]
pub(super) struct Names {
    list: Vec<String>,
    index: FxHashMap<String, usize>,
    longest: usize,
}

fn other_spelling(name: &str) -> Option<String> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let subscript = &name[stem.len()..];
    match stem.strip_suffix('_') {
        _ if subscript.is_empty() => None,
        Some(stem) => stem.ends_with(char::is_alphabetic).then(|| format!("{stem}{subscript}")),
        None => Some(format!("{stem}_{subscript}")),
    }
}

impl Names {
    pub fn new(list: Vec<String>) -> Names {
        let mut names = Names::exact(list);
        for (index, name) in names.list.iter().enumerate() {
            if let Some(other) = other_spelling(name) {
                names.longest = names.longest.max(other.len());
                names.index.entry(other).or_insert(index);
            }
        }
        names
    }

    /// Names without other spellings: in Singular `x2` is a square.
    pub fn exact(list: Vec<String>) -> Names {
        let index: FxHashMap<String, usize> = list.iter().cloned().zip(0..).collect();
        let longest = index.keys().map(String::len).max().unwrap_or(0);
        Names { list, index, longest }
    }

    pub fn get(&self, word: &str) -> Option<usize> {
        self.index.get(word).copied()
    }

    /// The names that `text` starts with, as (length, name), the longest first.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, usize)> + 'a {
        let lengths = (1..=self.longest.min(text.len())).rev();
        lengths.filter_map(|length| Some((length, self.get(text.get(..length)?)?)))
    }

    /// Up to a few ways to write a word as names side by side. A name is its own one reading.
    pub fn readings(&self, word: &str) -> Vec<Vec<usize>> {
        if let Some(name) = self.get(word) {
            return vec![vec![name]];
        }
        if self.prefixes(word).next().is_none() {
            return Vec::new();
        }
        let mut finishes = vec![false; word.len() + 1];
        finishes[word.len()] = true;
        for (start, _) in word.char_indices().rev() {
            finishes[start] = self.prefixes(&word[start..]).any(|(n, _)| finishes[start + n]);
        }
        let (mut readings, mut open) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((start, mut reading)) = open.pop().filter(|_| readings.len() < SHOWN) {
            let mut steps = self.prefixes(&word[start..]).filter(|(n, _)| finishes[start + n]);
            let first = steps.next();
            open.extend(steps.map(|(n, name)| (start + n, [&reading[..], &[name]].concat())));
            if let Some((length, name)) = first {
                reading.push(name);
                open.push((start + length, reading));
            } else if start == word.len() {
                readings.push(reading);
            }
        }
        readings
    }

    fn product(&self, reading: &[usize]) -> String {
        reading.iter().map(|&name| &*self.list[name]).collect::<Vec<_>>().join("*")
    }

    /// The one reading of a word. `called` says that a bracket follows it.
    pub fn resolve(&self, word: &str, called: bool) -> Result<Vec<usize>> {
        if self.get(word).is_none() && is_function(word) && (called || word.len() > 2) {
            return Err(function(word));
        }
        let mut readings = self.readings(word);
        match readings.len() {
            1 => Ok(readings.remove(0)),
            0 => Err(self.undeclared(word, called)),
            _ => Err(ambiguous(word, readings.iter().map(|reading| self.product(reading)))
                .with_help("write `*` between the factors")),
        }
    }

    fn undeclared(&self, word: &str, called: bool) -> InputError {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let spelt = word.chars().next().and_then(greek::name).map(str::to_owned);
        let twin = greek::letter(word).map(String::from).or(spelt);
        let declare = "add it to `params:` or `vars:`";
        let help = if self.get(stem).is_some() {
            format!("write `{stem}^{}` for a power, or {declare}", &word[stem.len()..])
        } else if let Some(name) = twin
            .as_deref()
            .filter(|twin| self.get(twin).is_some())
            .or_else(|| closest(word, self.list.iter().map(String::as_str)))
        {
            format!("did you mean `{name}`? If not, {declare}")
        } else if matches!(word, "I" | "i") {
            format!("for the imaginary unit, declare the parameter and `assume: {word}^2 = -1`")
        } else if called {
            format!("only polynomials and their quotients are read; if it is a factor, {declare}")
        } else {
            declare.to_owned()
        };
        InputError::new(format!("`{word}` is not a declared name")).with_help(help)
    }
}

pub(super) fn ambiguous(text: &str, readings: impl IntoIterator<Item = String>) -> InputError {
    let readings: Vec<String> = readings.into_iter().map(|one| format!("`{one}`")).collect();
    InputError::new(format!("`{text}` can be read as {}", readings.join(" or as ")))
}

fn is_function(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let stem = word.strip_prefix("arc").or(word.strip_prefix('a')).unwrap_or(&word);
    let circular = ["sin", "cos", "tan", "cot", "sec", "csc"];
    circular.contains(&stem.strip_suffix('h').unwrap_or(stem))
        || ["exp", "log", "ln", "sqrt", "cbrt", "abs"].contains(&word.as_str())
}

fn function(word: &str) -> InputError {
    let help = match word.to_ascii_lowercase().as_str() {
        "sin" | "cos" | "tan" => {
            "use new unknowns s and c for the sine and cosine, with the equation s^2 + c^2 = 1"
        }
        "sqrt" => "use a new unknown r for the root of p, with the equation r^2 = p",
        _ => "use a new name for its value",
    };
    InputError::new(format!("`{word}` is a function, and only polynomials can be solved"))
        .with_help(help)
}

pub(super) fn too_many() -> InputError {
    InputError::new(format!("there are more names than the limit of {}", limits::NAMES))
}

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
pub(super) fn settle(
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
            if last > read && !CALLS.contains(&stem) && !is_function(stem) {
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

fn subscripted(stem: &str, index: u32) -> String {
    format!("{}_{index}", stem.trim_end_matches('_'))
}

/// The connective that a word spells, in any case.
pub(super) fn connective(word: &str) -> Option<Kind> {
    let spellings = [("or", Kind::Or), ("and", Kind::And)];
    spellings.into_iter().find(|(known, _)| word.eq_ignore_ascii_case(known)).map(|(_, kind)| kind)
}

/// Reads a list of new names. `x(1..3)` stands for three of them.
pub(super) fn declarations(source: &mut Source, tokens: &[Token]) -> Result<Vec<(String, Span)>> {
    let mut tokens = tokens.to_vec();
    settle(source, &mut tokens, &Names::default(), true)?;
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

/// The words that the declared names do not account for, sorted. A word that looks like a product
/// with an undeclared factor is an error, since either reading would be a guess.
pub(super) fn infer(source: &Source, texts: &[&[Token]], declared: &Names) -> Result<Vec<String>> {
    let mut seen = FxHashSet::default();
    let mut new: Vec<(&str, Span)> = Vec::new();
    for tokens in texts {
        for (index, token) in tokens.iter().enumerate() {
            let Kind::Word(id) = token.kind else { continue };
            let (word, after) = (source.word(id), &tokens[index + 1..]);
            let called = after
                .first()
                .is_some_and(|next| matches!(next.kind, Kind::Open(_)) && token.touches(next));
            if (called && CALLS.contains(&word))
                || !seen.insert((id, called))
                || !declared.readings(word).is_empty()
            {
                continue;
            }
            let applied = after.first().is_some_and(|next| {
                matches!(next.kind, Kind::Open(_) | Kind::Word(_) | Kind::Caret)
            });
            if is_function(word) && applied {
                return Err(source.place(token.span, function(word)));
            }
            let long = word.chars().take_while(|c| c.is_alphabetic()).count() > 2;
            if called && (after[0].kind == Kind::Open(2) || long) && greek::letter(word).is_none() {
                let cause =
                    format!("`{word}` looks like a function, and only polynomials can be solved");
                let help = format!("write `{word}*(…)` for a product, or declare it in `params:`");
                return Err(source.fault(token.span, cause).with_help(help));
            }
            if !seen.contains(&(id, !called)) || new.iter().all(|&(other, _)| other != word) {
                new.push((word, token.span));
            }
            if declared.list.len() + new.len() > limits::NAMES {
                return Err(source.place(token.span, too_many()));
            }
        }
    }
    let mut list: Vec<String> = new.iter().map(|&(word, _)| word.to_owned()).collect();
    let all = Names::new([&declared.list[..], &list].concat());
    for (word, span) in new {
        if let Some(product) = likely_product(word, &all, declared) {
            let error = ambiguous(word, [product, word.to_owned()]).with_help(
                "write `*` between the factors, or name the parameters in `params:` or `--params`",
            );
            return Err(source.place(span, error));
        }
    }
    list.sort();
    Ok(list)
}

/// `a*x` for `ax`, if the word is made of names that occur alone, or of one or two letters before
/// declared names.
fn likely_product(word: &str, all: &Names, declared: &Names) -> Option<String> {
    let letter = greek::letter(word.trim_end_matches(|c: char| !c.is_alphabetic()));
    if letter.is_some() || word.len() > PRODUCT_LENGTH {
        return None;
    }
    let starts = word.char_indices().skip(1).filter(|(_, c)| c.is_alphabetic());
    starts.map(|(start, _)| word.split_at(start)).find_map(|(head, tail)| {
        let factors =
            |names: &Names, part: &str| Some(names.product(names.readings(part).first()?));
        if let (Some(head), Some(tail)) = (factors(all, head), factors(all, tail)) {
            return Some(format!("{head}*{tail}"));
        }
        let tail = factors(declared, tail)?;
        if greek::letter(head).is_some() {
            return Some(format!("{head}*{tail}"));
        }
        let mut product = String::new();
        for c in head.chars() {
            product.extend((c.is_alphabetic() && !product.is_empty()).then_some('*'));
            product.push(c);
        }
        let short = product.matches('*').count() < 2 && !product.contains("_*");
        (short && !head.ends_with('_')).then(|| format!("{product}*{tail}"))
    })
}
