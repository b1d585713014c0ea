//! The lines, the words and the names of a `.geo` file, as slices of it.

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

/// Without blank space, and without the punctuation that may end a line.
pub(super) fn trim(text: &str) -> &str {
    text.trim_start_matches(is_blank).trim_end_matches(|c| is_blank(c) || matches!(c, ',' | ';'))
}

pub(super) fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(|line| trim(line.split('#').next().unwrap_or_default()));
    lines.filter(|line| !line.is_empty() && !line.starts_with("//"))
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_' | '\'' | '′' | '’')
}

pub(super) fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_in_name(c) && c != '-').unwrap_or(text.len()))
}

pub(super) fn words(text: &str) -> Vec<&str> {
    let divides = |c| is_blank(c) || matches!(c, ',' | ';' | ':' | '(' | ')' | '=');
    text.split(divides).filter(|word| !word.is_empty()).collect()
}

/// The parts of a text between the occurrences of a word.
pub(super) fn split_at_word<'a>(text: &'a str, word: &str) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for found in text.split(is_blank).filter(|found| found.eq_ignore_ascii_case(word)) {
        let at = found.as_ptr().addr() - text.as_ptr().addr();
        parts.push(trim(&text[start..at]));
        start = at + found.len();
    }
    parts.push(trim(&text[start..]));
    parts
}

/// Each `P.x`, `P.y`, `P_x` or `P_y` in a text, with its P.
pub(super) fn coordinates(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split(|c| !is_in_name(c) && c != '.').filter_map(|word| {
        let word = word.trim_start_matches(|c: char| !c.is_alphabetic());
        Some((word, word.strip_suffix(['x', 'y'])?.strip_suffix(['.', '_'])?))
    })
}

/// How a coordinate is spelt for the reader of expressions, in as many characters as it was written.
pub(super) fn spelling(coordinate: &str) -> String {
    coordinate.replace('.', "_").replace(['\'', '′', '’'], "Ꞌ")
}

/// The name of a point, or of a coordinate, with one spelling of its primes.
pub(super) fn plain(name: &str) -> String {
    name.replace(['′', '’', 'Ꞌ'], "'")
}
