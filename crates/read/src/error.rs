//! Faults in the input, and the mends for slips of the pen.

pub(crate) use dispgb_problem::{InputError, shorten};

pub(crate) type Result<T> = std::result::Result<T, InputError>;

/// The candidate that `word` is most likely a slip for.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let allowed = word.chars().count().div_ceil(2).min(3) - usize::from(!word.is_empty());
    let distance = |other: &'a str| (strsim::osa_distance(&word, &other.to_lowercase()), other);
    let best = candidates.into_iter().map(distance).min_by_key(|&(distance, _)| distance);
    best.filter(|&(distance, _)| distance <= allowed).map(|(_, other)| other)
}
