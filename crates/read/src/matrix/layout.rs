//! Where the entries of a pasted matrix lie.
//!
//! | Form | Rows | Entries |
//! | --- | --- | --- |
//! | `[[a, 1], [1, a]]`, `{{a, 1}, {1, a}}`, either within `Matrix(…)` or the like | Brackets | Commas |
//! | `[a 1; 1 a]` | Semicolons or lines | Commas or blanks, as MATLAB and Julia read them |
//! | `\begin{pmatrix} a & 1 \\ 1 & a \end{pmatrix}` | `\\` | `&` |

use std::ops::Range;

use crate::error::{InputError, Result, shorten};
use crate::paste::hints::among;

pub(crate) type Place = Range<usize>;

/// The functions that make a matrix of a list of rows.
const WRAPPERS: [&str; 5] = ["matrix", "array", "mat", "immutablematrix", "matrixform"];

/// The functions that ask a matrix for its rank or its null space, or show the answer.
const QUESTIONS: &str =
    "rank matrixrank matrix_rank nullspace null kernel right_kernel ker rref rowreduce print disp";

/// How the statements start that only declare names or load packages.
const PREAMBLES: [&str; 9] =
    ["syms ", "import ", "from ", "var(", "with(", "using ", "@variables ", "restart", "clear"];

const FORMS: &str =
    "write it as `[[a, 1], [1, a]]`, `{{a, 1}, {1, a}}`, `[a 1; 1 a]` or a LaTeX matrix";

/// A text in which all but the matrix is blank.
pub(crate) struct Layout<'a> {
    pub(crate) origin: &'a str,
    pub(crate) original: &'a str,
    pub(crate) text: &'a str,
}

impl Layout<'_> {
    fn fault(&self, place: Place, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at(self.origin, self.original, place)
    }

    fn trim(&self, place: Place, is_edge: impl Fn(char) -> bool) -> Place {
        let start = place.end - self.text[place.clone()].trim_start_matches(&is_edge).len();
        start..start + self.text[start..place.end].trim_end_matches(&is_edge).len()
    }

    fn bare(&self, place: Place) -> Place {
        self.trim(place, char::is_whitespace)
    }

    /// The characters outside all brackets, and the outermost brackets themselves.
    fn outer(&self, place: Place) -> Result<Vec<(usize, char)>> {
        let (mut found, mut open) = (Vec::new(), Vec::new());
        for (at, c) in self.text[place.clone()].char_indices().map(|(at, c)| (place.start + at, c))
        {
            if let Some(kind) = ")]}".find(c)
                && open.pop().map(|(_, kind)| kind) != Some(kind)
            {
                return Err(self.fault(at..at + 1, format!("this `{c}` has no partner")));
            }
            found.extend(open.is_empty().then_some((at, c)));
            open.extend("([{".find(c).map(|kind| (at, kind)));
        }
        open.pop().map_or(Ok(found), |(at, _)| {
            Err(self.fault(at..at + 1, "this bracket is never closed"))
        })
    }

    /// The parts between separators outside all brackets; `width` gives the length of one at a place.
    fn split(&self, place: Place, width: impl Fn(usize, char) -> usize) -> Result<Vec<Place>> {
        let (mut parts, mut from) = (Vec::new(), place.start);
        for (at, c) in self.outer(place.clone())? {
            if at >= from && width(at, c) > 0 {
                parts.push(self.bare(from..at));
                from = at + width(at, c);
            }
        }
        parts.push(self.bare(from.min(place.end)..place.end));
        Ok(parts)
    }

    /// The items between commas. One more comma may follow the last.
    fn items(&self, place: Place) -> Result<Vec<Place>> {
        let mut items = self.split(place, |_, c| usize::from(c == ','))?;
        items.pop_if(|last| last.start == last.end);
        Ok(items)
    }

    /// What lies within one pair of brackets that opens with one of `openers`.
    fn inside(&self, place: &Place, openers: &str) -> Result<Option<Place>> {
        Ok(match self.outer(place.clone())?[..] {
            [(start, opener), (end, _)] if openers.contains(opener) => {
                Some(self.bare(start + 1..end))
            }
            _ => None,
        })
    }

    /// The entries, row by row. All rows have the same length, and no entry is empty.
    pub(crate) fn entries(&self) -> Result<Vec<Vec<Place>>> {
        let whole = self.trim(0..self.text.len(), |c| c.is_whitespace() || c == ';');
        let rows = if self.text.contains("\\begin") {
            self.latex(whole.clone())?
        } else {
            self.bracketed(self.statement(whole.clone())?)?
        };
        let Some(first) = rows.first().filter(|row| !row.is_empty()) else {
            return Err(self.fault(whole, "the matrix has no entry").with_help(FORMS));
        };
        for (number, row) in (1..).zip(&rows) {
            if let Some(empty) = row.iter().find(|entry| entry.start == entry.end) {
                return Err(self
                    .fault(empty.clone(), "this entry is empty")
                    .with_help("write `0` for zero"));
            } else if row.len() != first.len() {
                let place = row.first().zip(row.last()).map_or(whole, |(a, b)| a.start..b.end);
                let cause = format!(
                    "row {number} has the length {}, and row 1 has {}",
                    row.len(),
                    first.len()
                );
                return Err(self.fault(place, cause).with_help(
                    "in `[a 1; 1 a]` a blank separates entries, so write a product with `*`",
                ));
            }
        }
        Ok(rows)
    }

    /// What lies within calls such as `rank(…)`, or before methods such as `.rank()`.
    fn asked_of(&self, mut place: Place) -> Result<Place> {
        while let [.., (open, '(' | '['), (close, _)] = self.outer(place.clone())?[..]
            && close + 1 == place.end
        {
            let head = self.text[place.start..open].trim_end();
            let stem = head.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
            let (inner, name) = (self.bare(open + 1..close), head[stem.len()..].to_lowercase());
            let is_path = stem.chars().all(|c| c.is_alphanumeric() || ".:-".contains(c));
            place = match stem.strip_suffix('.') {
                _ if !among(&name, QUESTIONS) => break,
                Some(object) if inner.is_empty() => place.start..place.start + object.len(),
                _ if is_path && self.items(inner.clone())?.len() == 1 => inner,
                _ => break,
            };
        }
        Ok(place)
    }

    /// A name with its `=` or `:=`, and what follows.
    fn labelled(&self, place: Place) -> Result<(&str, Place)> {
        let sign = self.outer(place.clone())?.into_iter().find(|(_, c)| *c == '=');
        let label =
            sign.map(|(at, _)| (self.text[place.start..at].trim_end_matches(':').trim(), at));
        let label =
            label.filter(|own| own.0.chars().all(|c| c.is_alphanumeric() || "_ ".contains(c)));
        Ok(label.map_or(("", place.clone()), |(name, at)| (name, self.bare(at + 1..place.end))))
    }

    /// The matrix in a script whose other statements only declare names, or ask for its rank.
    fn statement(&self, whole: Place) -> Result<Place> {
        let is_end = |at: usize, c| {
            c == ';'
                || (c == ':'
                    && !self.text[at + 1..].starts_with(['=', '-'])
                    && self.text[..at].ends_with(')'))
                || (c == '\n' && !self.text[..at].trim_end().ends_with('='))
        };
        let mut found: Vec<(&str, Place)> = Vec::new();
        for place in self.split(whole.clone(), |at, c| usize::from(is_end(at, c)))? {
            let (text, (label, value)) = (&self.text[place.clone()], self.labelled(place)?);
            let value = self.asked_of(self.trim(value, |c| c == ':'))?;
            let declares = PREAMBLES.iter().any(|own| text.starts_with(own))
                || (["symbols(", "Symbol(", "= var("].iter().any(|own| text.contains(own))
                    && !text.contains('['));
            let asks = found.iter().any(|own| own.0 == &self.text[value.clone()]);
            found.extend((!text.is_empty() && !declares && !asks).then_some((label, value)));
        }
        match &found[..] {
            [(_, only)] => Ok(only.clone()),
            [(label, _), (_, second), ..] if !label.is_empty() => {
                let error = self.fault(
                    second.clone(),
                    "only one matrix can be read, and the script is not run",
                );
                Err(error.with_help(
                    "write its entries out, or build it in Python and call `dispgb.rank(matrix)`",
                ))
            }
            _ => Ok(whole),
        }
    }

    fn latex(&self, whole: Place) -> Result<Vec<Vec<Place>>> {
        let text = self.text;
        let begin = text.find("\\begin").unwrap_or(0);
        let (name, _) = text[begin + 6..]
            .trim_start()
            .trim_start_matches('{')
            .split_once('}')
            .unwrap_or_default();
        let closing = format!("\\end{{{name}}}");
        let end = text
            .find(&closing)
            .filter(|&end| end > begin && (name.contains("matrix") || name == "array"));
        let end = end.ok_or_else(|| {
            self.fault(begin..begin + 6, "expected a matrix from here to its `\\end`")
                .with_help(FORMS)
        })?;
        // Around it stand only a name, delimiters and the marks of mathematics.
        let before =
            text[whole.start..begin].rfind('=').map_or(whole.start, |at| whole.start + at + 1);
        for around in [before..begin, end + closing.len()..whole.end] {
            let rest = ["\\left", "\\right", "\\[", "\\]", "\\(", "\\)"]
                .iter()
                .fold(text[around.clone()].to_owned(), |rest, mark| rest.replace(mark, ""));
            if rest.contains(|c: char| !c.is_whitespace() && !"$()[]|.,".contains(c)) {
                return Err(self.fault(
                    self.bare(around),
                    "only one matrix can be read, with nothing beside it",
                ));
            }
        }
        let mut start = begin + text[begin..].find('}').unwrap_or(0) + 1;
        if name == "array" || (name.ends_with('*') && text[start..].starts_with('[')) {
            start += text[start..end].find(['}', ']']).map_or(0, |at| at + 1);
        }
        let row_end = |at: usize, _| match text[at..end].strip_prefix("\\\\") {
            Some(rest) if rest.starts_with('[') => 3 + rest.find(']').unwrap_or(0),
            Some(_) => 2,
            None => 0,
        };
        let rows = self.split(start..end, row_end)?.into_iter().filter(|row| row.start < row.end);
        rows.map(|row| self.split(row, |_, c| usize::from(c == '&'))).collect()
    }

    fn bracketed(&self, mut whole: Place) -> Result<Vec<Vec<Place>>> {
        while let Some(length) =
            self.text[whole.clone()].find(['(', '[']).filter(|&length| length > 0)
        {
            let name = self.text[whole.start..whole.start + length]
                .trim_end()
                .rsplit('.')
                .next()
                .unwrap_or_default();
            let is_wrapper = WRAPPERS.contains(&&*name.to_lowercase());
            let Some(inner) = self
                .inside(&(whole.start + length..whole.end), "([")
                .ok()
                .flatten()
                .filter(|_| is_wrapper)
            else {
                break;
            };
            let arguments = self.items(inner.clone())?;
            if let Some(rows) = self.sized(&arguments)? {
                return Ok(rows);
            }
            let lists =
                arguments.iter().filter(|item| self.text[(*item).clone()].starts_with(['[', '{']));
            match lists.collect::<Vec<_>>()[..] {
                // Sizes or a ring may stand beside the rows, but a flat list would be misread with them.
                [only]
                    if arguments.len() == 1
                        || self.rows(self.bare(only.start + 1..only.end - 1))?.is_some() =>
                {
                    whole = only.clone()
                }
                _ => {
                    return self.rows(inner.clone())?.ok_or_else(|| {
                        self.fault(inner, "expected a list of rows").with_help(FORMS)
                    });
                }
            }
        }
        let Some(inner) = self.inside(&whole, "[{(")? else {
            let cause =
                format!("expected a matrix, found `{}`", shorten(&self.text[whole.clone()]));
            return Err(self.fault(whole, cause).with_help(FORMS));
        };
        if let Some(rows) = self.rows(inner.clone())? {
            return Ok(rows);
        }
        let is_continued =
            |at: usize| self.text[inner.start..at].trim_end().ends_with(['+', '-', '*', '/', '^']);
        let rows = self.split(inner.clone(), |at, c| {
            usize::from(c == ';' || (c == '\n' && !is_continued(at)))
        })?;
        let row = |row: Place| {
            let row = self.inside(&row, "[")?.unwrap_or(row);
            Ok(self
                .items(row)?
                .into_iter()
                .map(|item| self.words(item))
                .collect::<Result<Vec<_>>>()?
                .concat())
        };
        rows.into_iter().filter(|row| row.start < row.end).map(row).collect()
    }

    /// The rows of `Matrix(2, 2, [a, 1, 1, a])`, whose flat list SymPy, Maple and Sage all read row by row.
    fn sized(&self, arguments: &[Place]) -> Result<Option<Vec<Vec<Place>>>> {
        let [.., height, width, list] = arguments else { return Ok(None) };
        let sizes = [height, width].map(|size| self.text[size.clone()].parse::<usize>().ok());
        let ([Some(height), Some(width @ 1..)], Some(inner)) = (sizes, self.inside(list, "[")?)
        else {
            return Ok(None);
        };
        let rows = match self.rows(inner.clone())? {
            Some(rows) => rows,
            None => self.items(inner)?.chunks(width).map(Vec::from).collect(),
        };
        if rows.len() != height || rows.iter().any(|row| row.len() != width) {
            let cause = format!("these are not the entries of {height} rows and {width} columns");
            return Err(self.fault(list.clone(), cause));
        }
        Ok(Some(rows))
    }

    /// The rows of a list whose items are all lists.
    fn rows(&self, list: Place) -> Result<Option<Vec<Vec<Place>>>> {
        let mut rows = Vec::new();
        for item in self.items(list)? {
            let is_tuple =
                |inner: &Place| self.items(inner.clone()).is_ok_and(|items| items.len() > 1);
            match self.inside(&item, "[{")?.or(self.inside(&item, "(")?.filter(is_tuple)) {
                Some(inner) => rows.push(self.items(inner)?),
                None => return Ok(None),
            }
        }
        Ok(Some(rows))
    }

    /// A blank separates two entries unless an operator stands beside it: `a - b` is one, `a -b` two.
    fn words(&self, item: Place) -> Result<Vec<Place>> {
        let operators = ['+', '-', '−', '*', '/', '^', '·', '×'];
        self.split(item.clone(), |at, c| {
            if !c.is_whitespace() || self.text[..at].ends_with(char::is_whitespace) {
                return 0;
            }
            let (before, after) =
                (&self.text[item.start..at], self.text[at..item.end].trim_start());
            let is_sign = after
                .strip_prefix(['+', '-', '−'])
                .is_some_and(|rest| !rest.starts_with(char::is_whitespace));
            let is_infix = (after.starts_with(operators) && !is_sign)
                || [".*", "./", ".^"].iter().any(|op| after.starts_with(op));
            if before.ends_with(operators) || is_infix { 0 } else { c.len_utf8() }
        })
    }
}
