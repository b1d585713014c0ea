//! The brackets and the words of a script, as one flat list.

use std::ops::Range;

use crate::error::{InputError, Result, shorten};
use crate::limits;

struct Node {
    bytes: Range<usize>,
    /// The index of the first node after this one and all that it holds.
    end: usize,
}

/// A script's expressions, each known by its index.
pub(super) struct Syntax<'a> {
    origin: &'a str,
    text: &'a str,
    nodes: Vec<Node>,
}

/// The length of the string that a text starts with. Two quotes in it stand for one.
fn string_length(text: &str) -> Option<usize> {
    let mut length = 0;
    while text[length..].starts_with('"') {
        length += 2 + text[length + 1..].find('"')?;
    }
    Some(length)
}

impl<'a> Syntax<'a> {
    pub fn new(origin: &'a str, text: &'a str) -> Result<Syntax<'a>> {
        let fault = |at: usize, cause: String| InputError::new(cause).at(origin, text, at..at + 1);
        let (mut nodes, mut open, mut at) = (Vec::<Node>::new(), Vec::new(), 0);
        while let Some(c) = text[at..].chars().next() {
            let rest = &text[at..];
            let unclosed = || fault(at, format!("this `{c}` is never closed"));
            let length = match c {
                ';' => rest.find('\n').unwrap_or(rest.len()),
                '"' => string_length(rest).ok_or_else(unclosed)?,
                '|' => 2 + rest[1..].find('|').ok_or_else(unclosed)?,
                '(' | ')' => 1,
                _ if c.is_whitespace() => c.len_utf8(),
                _ => rest
                    .find(|c: char| c.is_whitespace() || "()\"|;".contains(c))
                    .unwrap_or(rest.len()),
            };
            if c == ')' {
                let first: usize =
                    open.pop().ok_or_else(|| fault(at, "this `)` closes no bracket".to_owned()))?;
                (nodes[first].bytes.end, nodes[first].end) = (at + 1, nodes.len());
            } else if c != ';' && !c.is_whitespace() {
                open.extend((c == '(').then_some(nodes.len()));
                nodes.push(Node { bytes: at..at + length, end: nodes.len() + 1 });
            }
            if open.len() > limits::NESTING {
                return Err(fault(
                    at,
                    format!("brackets are nested past the limit of {}", limits::NESTING),
                ));
            }
            at += length;
        }
        match open.pop() {
            Some(first) => {
                Err(fault(nodes[first].bytes.start, "this `(` is never closed".to_owned()))
            }
            None => Ok(Syntax { origin, text, nodes }),
        }
    }

    fn between(&self, start: usize, end: usize) -> Vec<usize> {
        let next = |&node: &usize| Some(self.nodes[node].end).filter(|&next| next < end);
        std::iter::successors((start < end).then_some(start), next).collect()
    }

    pub fn commands(&self) -> Vec<usize> {
        self.between(0, self.nodes.len())
    }

    pub fn text(&self, node: usize) -> &'a str {
        &self.text[self.nodes[node].bytes.clone()]
    }

    /// The members of a list; none for a word.
    pub fn list(&self, node: usize) -> Option<Vec<usize>> {
        self.text(node).starts_with('(').then(|| self.between(node + 1, self.nodes[node].end))
    }

    /// A symbol without its bars, which make no difference.
    pub fn symbol(&self, node: usize) -> Result<&'a str> {
        let text = self.text(node);
        let name = text.strip_prefix('|').and_then(|rest| rest.strip_suffix('|')).unwrap_or(text);
        if text.starts_with(|c: char| c.is_ascii_digit() || "(\":#".contains(c)) {
            Err(self.fault(node, format!("expected a name, found `{}`", shorten(text))))
        } else if name.chars().nth(limits::NAME_LENGTH).is_some() {
            Err(self.fault(
                node,
                format!("this name passes the limit of {} characters", limits::NAME_LENGTH),
            ))
        } else {
            Ok(name)
        }
    }

    /// The names and what stands beside each, in a list such as `((x Real) (y Real))`.
    pub fn pairs(&self, node: usize) -> Result<Vec<(&'a str, usize)>> {
        let malformed =
            |node| self.fault(node, "expected a list of pairs, as in `((x Real) (y Real))`");
        let (mut pairs, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        for pair in self.list(node).ok_or_else(|| malformed(node))? {
            let Some(&[name, other]) = self.list(pair).as_deref() else {
                return Err(malformed(pair));
            };
            pairs.push((self.symbol(name)?, other));
            if !seen.insert(self.symbol(name)?) {
                return Err(
                    self.fault(name, format!("`{}` is bound twice here", shorten(self.text(name))))
                );
            }
        }
        Ok(pairs)
    }

    pub fn place(&self, node: usize, error: InputError) -> InputError {
        error.at(self.origin, self.text, self.nodes[node].bytes.clone())
    }

    pub fn fault(&self, node: usize, cause: impl Into<String>) -> InputError {
        self.place(node, InputError::new(cause))
    }
}
