//! Where one equation ends and the next begins: lines, separators, lists and wrapped lines.

use crate::error::{InputError, Result};
use crate::text::source::{Source, shape};
use crate::text::token::{Kind, Span, Token, innermost, inside, outer, separators, trim};

const WRAP_HELP: &str =
    "to wrap an equation, end its line with the operator; to end one, end its line with a comma";

/// The inside of a list. Round brackets make one only around a separator or a relation.
pub(crate) fn list<'t>(source: &Source, item: &'t [Token]) -> Option<&'t [Token]> {
    let inner = inside(item)?;
    let listed = |(_, token): (usize, &Token)| token.kind.separates() || token.kind.relates();
    let core = innermost(item)?;
    let is_list =
        || outer(core).any(listed) && !outer(core).any(|(_, token)| token.kind.is_loose());
    (shape(source.text(item[0].span)) != '(' || is_list()).then_some(inner)
}

/// A run of tokens between two separators or line ends.
struct Run {
    start: usize,
    end: usize,
    has_relation: bool,
    /// The separator between it and the run before, if there is one.
    separator: Option<usize>,
}

fn runs(tokens: &[Token]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let (mut separator, mut broken, separates) = (None, true, separators(tokens));
    for (index, token) in outer(tokens) {
        if separates(token.kind) || token.kind == Kind::Newline {
            separator = separator.or(separates(token.kind).then_some(index));
            broken = true;
            continue;
        }
        if std::mem::take(&mut broken) {
            let separator = separator.take();
            runs.push(Run { start: index, end: index, has_relation: false, separator });
        }
        let run = runs.last_mut().expect("the first token opens a run");
        run.end = index + 1 + if let Kind::Open(length) = token.kind { length as usize } else { 0 };
        run.has_relation |= token.kind.relates();
    }
    runs
}

/// The tokens of each statement, or with `listed` of each member of a list.
pub(crate) fn items<'t>(
    source: &mut Source,
    tokens: &'t [Token],
    listed: bool,
) -> Result<Vec<&'t [Token]>> {
    let runs = runs(tokens);
    let signed = |run: &Run| matches!(tokens[run.start].kind, Kind::Plus | Kind::Minus);
    let starts_operand = |run: &Run| {
        tokens[run.start].kind.starts_operand()
            || matches!(tokens[run.start].kind, Kind::Text | Kind::Other)
    };
    // Where separators end the equations, a line end alone does not.
    let has_separators = runs.iter().any(|run| run.separator.is_some());
    let terminated =
        (listed || has_separators || trim(tokens).last().is_some_and(|t| t.kind.separates()))
            && runs.windows(2).all(|pair| {
                let complete = tokens[pair[0].end - 1].kind.ends_operand();
                pair[1].separator.is_some() || !complete || !starts_operand(&pair[1])
            });

    // Whether a run is one of the lines `- a`, `- b = 0` that lead up to a relation.
    let spaced =
        |run: &Run| tokens.get(run.start + 1).is_some_and(|next| !tokens[run.start].touches(next));
    let mut leads_up = vec![false; runs.len() + 1];
    for (index, run) in runs.iter().enumerate().rev() {
        let tail = signed(run) && spaced(run) && run.separator.is_none();
        leads_up[index] = tail && (run.has_relation || leads_up[index + 1]);
    }

    let mut items: Vec<Run> = Vec::new();
    for (run, leads_up) in runs.into_iter().zip(leads_up) {
        let Some(item) = items.last_mut() else {
            items.push(run);
            continue;
        };
        let (last, first) = (&tokens[item.end - 1], &tokens[run.start]);
        let continues = if let Some(separator) = run.separator {
            refuse_decimal_comma(source, tokens, item, separator, &run, listed)?;
            let is_loose = |run: &Run| {
                let own = &tokens[run.start..run.end];
                outer(own).any(|(_, token)| token.kind.is_loose())
                    && own.iter().filter(|token| token.kind.relates()).nth(1).is_some()
            };
            if !listed
                && source.is(&tokens[separator], ",")
                && source.is_same_line(last, first)
                && (is_loose(&run) || is_loose(item))
            {
                return Err(loose_comma(source, &tokens[separator]));
            }
            false
        } else if !last.kind.ends_operand() && !matches!(last.kind, Kind::Text | Kind::Other) {
            true
        } else if starts_operand(&run) {
            if listed && has_separators {
                let error =
                    source.fault(first.span, "expected a comma or an operator before this line");
                return Err(error.with_help(WRAP_HELP));
            }
            false
        } else if !signed(&run) {
            true
        } else if item.has_relation && run.has_relation {
            false
        } else {
            let adjacent = run.start == item.end + 1 || !source.has_blank_line(last, first);
            let indented = source.indentation(first) > source.indentation(&tokens[item.start]);
            let spaced = spaced(&run);
            let plus = first.kind == Kind::Plus;
            // In TeX a line without a relation is part of an equation.
            let is_set = source.is_tex && item.has_relation != run.has_relation;
            let marked = terminated || indented || plus || is_set;
            let guessed = leads_up && !item.has_relation;
            let continues = (listed && terminated) || (adjacent && (marked || guessed));
            let plain = if continues {
                marked && (listed || plus || spaced || is_set)
            } else {
                !spaced || !adjacent
            };
            if !plain {
                let reading =
                    if continues { "part of the equation above" } else { "a new equation" };
                source.warn(first.span, &format!("this line is read as {reading}"), WRAP_HELP);
            }
            continues
        };
        if continues {
            item.end = run.end;
            item.has_relation |= run.has_relation;
        } else {
            items.push(run);
        }
    }
    Ok(items.iter().map(|item| &tokens[item.start..item.end]).collect())
}

/// `x - 1,5*y` may be one equation or two.
fn refuse_decimal_comma(
    source: &Source,
    tokens: &[Token],
    before: &Run,
    separator: usize,
    after: &Run,
    listed: bool,
) -> Result<()> {
    let (left, comma, right) = (&tokens[before.end - 1], &tokens[separator], &tokens[after.start]);
    let tight = [left.kind, comma.kind, right.kind] == [Kind::Number, Kind::Comma, Kind::Number]
        && left.touches(comma)
        && comma.touches(right);
    let exponent = before.end > 1 && tokens[before.end - 2].kind == Kind::Caret;
    let bare = before.end - before.start == 1 || after.end - after.start == 1;
    let two = !bare && (listed || exponent || (before.has_relation && after.has_relation));
    if !tight || two {
        return Ok(());
    }
    let span: Span = left.span.to(right.span);
    let (whole, decimals) = (source.quote(left.span), source.quote(right.span));
    let cause =
        format!("`{whole},{decimals}` can be read as a decimal, or as the end of an equation");
    let help = format!("write `{whole}.{decimals}`, or put a space after the comma");
    Err(source.fault(span, cause).with_help(help))
}

/// `p, q or r` has two readings.
pub(crate) fn loose_comma(source: &Source, comma: &Token) -> InputError {
    let error =
        source.fault(comma.span, "this comma can be read as `and`, or as the end of a condition");
    error.with_help(
        "write `and`, or put brackets around the conditions that `or` or `implies` joins",
    )
}
