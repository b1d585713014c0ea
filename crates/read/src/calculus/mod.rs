//! Derivatives, determinants and products of matrices, rewritten as plain expressions and lists.
//!
//! A text without such an operation is left as it is, and so are the lists in it.

mod matrix;

use matrix::{Entry, Matrix, Writer};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{InputError, Result};
use crate::expression::names::Names;
use crate::limits;
use crate::text::lexer::Dialect;
use crate::text::source::Source;
use crate::text::token::{
    Kind, Span, Token, WordId, group, has_relation, inside, outer, split, trim,
};

/// How deep brackets may be nested around a matrix or a derivative.
const DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Derivative,
    Determinant,
    Trace,
    Transpose,
    Jacobian,
    Hessian,
    Identity,
    /// `Matrix([…])`
    Same,
}

fn operation(word: &str) -> Option<Operation> {
    Some(match word {
        "diff" => Operation::Derivative,
        "det" | "Det" | "Determinant" | "determinant" => Operation::Determinant,
        "trace" | "Trace" | "Tr" => Operation::Trace,
        "transpose" | "Transpose" => Operation::Transpose,
        "jacobian" | "Jacobian" => Operation::Jacobian,
        "hessian" | "Hessian" => Operation::Hessian,
        "eye" | "IdentityMatrix" => Operation::Identity,
        "Matrix" | "matrix" => Operation::Same,
        _ => return None,
    })
}

/// Rewrites some runs of tokens, which see the matrices that earlier ones define.
pub(crate) fn rewrite(
    source: &mut Source,
    texts: &mut [&mut Vec<Token>],
    declared: &Names,
) -> Result<()> {
    if !texts.iter().any(|tokens| has_operation(source, tokens, declared)) {
        return Ok(());
    }
    let digits = source.add("a matrix", "0 1", Dialect::Plain)?;
    let writer =
        Writer { digits: [digits[0], digits[1]], at: digits[0], room: limits::STEPS as usize / 8 };
    let (matrices, used, definitions) = Default::default();
    let mut own = Rewriter { source, declared, writer, matrices, used, definitions, depth: 0 };
    for tokens in texts.iter_mut() {
        own.source.pair_brackets(tokens)?;
        **tokens = own.statements(tokens)?;
    }
    for tokens in texts {
        **tokens = own.without_used(tokens)?;
        own.source.pair_brackets(tokens)?;
    }
    Ok(())
}

/// The operation that some tokens start with.
fn called(source: &Source, tokens: &[Token], declared: &Names) -> Option<Operation> {
    let [word, open, ..] = tokens else { return None };
    let name = source.word_of(word).filter(|name| declared.get(name).is_none())?;
    operation(name).filter(|_| open.kind.opens() && word.touches(open))
}

fn is_product(source: &Source, token: &Token) -> bool {
    token.kind == Kind::Times || source.is(token, "@")
}

/// Whether a function of matrices or a derivative is called, or the text has a matrix of rows, and
/// something in square brackets or a defined name that is multiplied.
fn has_operation(source: &Source, tokens: &[Token], declared: &Names) -> bool {
    let calls = |start: usize| {
        called(source, &tokens[start..], declared).is_some_and(|own| own != Operation::Same)
    };
    let mut depth = 0_usize;
    let has_rows = tokens.windows(2).any(|pair| {
        depth = (depth + usize::from(source.is(&pair[0], "[")))
            .saturating_sub(source.is(&pair[0], "]").into());
        pair.iter().all(|own| source.is(own, "[")) || (depth > 0 && source.is(&pair[0], ";"))
    });
    let defined: FxHashSet<Kind> = tokens
        .windows(3)
        .filter(|run| run[0].kind.is_word() && matches!(run[1].kind, Kind::Assign | Kind::Equals))
        .filter(|run| {
            source.is(&run[2], "[") || source.word_of(&run[2]).and_then(operation).is_some()
        })
        .map(|run| run[0].kind)
        .collect();
    let is_operand =
        |own: &Token| defined.contains(&own.kind) || source.is(own, "]") || source.is(own, "[");
    let multiplies = |pair: &[Token]| {
        (is_operand(&pair[0]) && (is_product(source, &pair[1]) || pair[1].kind == Kind::Caret))
            || (is_product(source, &pair[0]) && is_operand(&pair[1]))
    };
    let ends_so = |run: &[Token]| {
        source.is(&run[0], "]") && run[1].kind == Kind::Close && is_product(source, &run[2])
    };
    (0..tokens.len()).any(calls)
        || (has_rows && (tokens.windows(2).any(multiplies) || tokens.windows(3).any(ends_so)))
}

struct Rewriter<'a> {
    source: &'a Source,
    declared: &'a Names,
    writer: Writer,
    /// The names of matrices and lists so far, and those that an operation has used.
    matrices: FxHashMap<WordId, Matrix>,
    used: FxHashSet<WordId>,
    /// The places of the names where they are defined.
    definitions: Vec<Span>,
    depth: usize,
}

impl Rewriter<'_> {
    fn placed<T>(&self, tokens: &[Token], found: Result<T>) -> Result<T> {
        found.map_err(|error| self.source.place(Span::of(tokens), error))
    }

    fn divides(&self, tokens: &[Token], index: usize) -> bool {
        let kind = tokens[index].kind;
        let is_wrapped = || index > 0 && tokens[index - 1].kind.is_infix();
        let is_word = |word: &str| ["and", "or", "not", "implies", "iff"].contains(&word);
        kind.relates()
            || kind.separates()
            || kind.is_loose()
            || kind == Kind::Assign
            || (kind == Kind::Newline && !is_wrapped())
            || self.source.word_of(&tokens[index]).is_some_and(is_word)
    }

    /// Whether some tokens have an operation, or a matrix that is no plain list.
    fn needs_work(&self, tokens: &[Token]) -> bool {
        (0..tokens.len()).any(|index| match tokens[index].kind {
            Kind::Word(id) if self.matrices.get(&id).is_some_and(|own| !own.is_list) => true,
            Kind::Word(_) => called(self.source, &tokens[index..], self.declared).is_some(),
            _ => self.rows(&tokens[index..]).is_some_and(|rows| rows.1),
        })
    }

    /// Rewrites each expression between relations, separators and line ends.
    fn statements(&mut self, tokens: &[Token]) -> Result<Vec<Token>> {
        let ends = Vec::from_iter(
            outer(tokens).map(|own| own.0).filter(|&index| self.divides(tokens, index)),
        );
        let (mut done, mut start) = (Vec::with_capacity(tokens.len()), 0);
        for end in ends.into_iter().chain([tokens.len()]) {
            let (part, name) = (&tokens[start..end], self.defined(&done, tokens.get(end)));
            let is_needed = self.needs_work(part);
            let found = (is_needed || (name.is_some() && self.is_list(part)))
                .then(|| self.sum(part))
                .transpose()?;
            match found.as_ref().filter(|_| is_needed) {
                Some(own) if own.shape() == (1, 1) && !own.rows[0][0].is_empty() => {
                    done.extend(&own.rows[0][0])
                }
                Some(own) => done.extend(
                    self.writer.tokens(own).map_err(|e| self.source.place(Span::of(part), e))?,
                ),
                None => done.extend_from_slice(part),
            }
            if let Some((id, span)) = name {
                self.definitions.push(span);
                let earlier = match found.filter(|own| own.shape() != (1, 1)) {
                    Some(own) => self.matrices.insert(id, own),
                    None => self.matrices.remove(&id),
                };
                if earlier.is_some() {
                    let error = self
                        .source
                        .fault(span, format!("`{}` is defined twice", self.source.quote(span)));
                    return Err(error.with_help("give the second one a name of its own"));
                }
            }
            done.extend(tokens.get(end));
            start = end + 1;
        }
        Ok(done)
    }

    fn is_list(&self, tokens: &[Token]) -> bool {
        inside(tokens).is_some() && self.rows(tokens).is_some()
    }

    /// The name that a statement defines, if the tokens so far end with `name :=` or `name =`.
    fn defined(&self, done: &[Token], next: Option<&Token>) -> Option<(WordId, Span)> {
        let [before @ .., Token { kind: Kind::Word(id), span }, sign] = done else { return None };
        let is_end = |own: Option<&Token>| {
            own.is_none_or(|own| matches!(own.kind, Kind::Newline | Kind::Semicolon))
        };
        let binds = sign.kind == Kind::Assign || self.source.is(sign, "=");
        let is_new = self.declared.get(self.source.word(*id)).is_none();
        (self.depth == 0 && binds && is_new && is_end(before.last()) && is_end(next))
            .then_some((*id, *span))
    }

    /// Drops the definitions that operations have used, and writes out the other uses of their names.
    fn without_used(&mut self, tokens: &[Token]) -> Result<Vec<Token>> {
        let (mut done, mut rest) = (Vec::with_capacity(tokens.len()), tokens);
        while let [token, after @ ..] = rest {
            rest = after;
            match token.kind {
                Kind::Word(id)
                    if self.used.contains(&id) && self.definitions.contains(&token.span) =>
                {
                    rest = group(&after[1..]).map_or(&after[1..], |own| own.1);
                }
                Kind::Word(id) if self.used.contains(&id) => {
                    self.writer.at = *token;
                    let found = self.writer.tokens(&self.matrices[&id]);
                    done.extend(self.placed(&[*token], found)?);
                }
                _ => done.push(*token),
            }
        }
        Ok(done)
    }

    /// The entries of the list or the matrix in the square brackets that some tokens start with, and whether
    /// it has rows.
    fn rows<'t>(&self, tokens: &'t [Token]) -> Option<(Vec<Vec<&'t [Token]>>, bool)> {
        let is_square = |own: &[Token]| self.source.is(&own[0], "[");
        let (inner, _) = group(tokens).filter(|own| is_square(tokens) && !own.0.is_empty())?;
        let entries = |row: &'t [Token]| split(row, |kind| kind == Kind::Comma);
        let (lines, items) = (split(inner, |kind| kind == Kind::Semicolon), entries(inner));
        let nested = items.iter().map(|item| inside(item).filter(|_| is_square(item)).map(entries));
        let (rows, has_rows): (Vec<Vec<&[Token]>>, bool) = match Option::from_iter(nested) {
            _ if lines.len() > 1 => (lines.into_iter().map(entries).collect(), true),
            Some(rows) => (rows, true),
            None => (items.into_iter().map(|item| vec![item]).collect(), false),
        };
        let is_entry = |own: &&[Token]| !own.is_empty() && !has_relation(own);
        (rows.iter().flatten().all(is_entry) && rows.iter().flatten().count() > 1)
            .then_some((rows, has_rows))
    }

    fn literal(
        &mut self,
        tokens: &[Token],
        rows: Vec<Vec<&[Token]>>,
        has_rows: bool,
    ) -> Result<Matrix> {
        if rows.iter().any(|row| row.len() != rows[0].len()) {
            return Err(self
                .source
                .fault(Span::of(tokens), "the rows of this matrix differ in length"));
        }
        let is_spaced = |pair: &[Token]| {
            pair[0].kind.ends_operand()
                && pair[1].kind.starts_operand()
                && !pair[0].touches(&pair[1])
        };
        let is_signed = |run: &[Token]| {
            run[0].kind.ends_operand()
                && run[1].kind.is_sign()
                && !run[0].touches(&run[1])
                && run[1].touches(&run[2])
        };
        let mut entry = |own: &[Token]| {
            if has_rows && (own.windows(2).any(is_spaced) || own.windows(3).any(is_signed)) {
                let error = self.source.fault(Span::of(own), "this could be one entry or several");
                return Err(error.with_help("put a comma between entries, and `*` between factors"));
            }
            if matches!(own, [zero] if self.source.is(zero, "0")) {
                Ok(Entry::new())
            } else {
                self.scalar(own)
            }
        };
        let rows = rows.into_iter().map(|row| row.into_iter().map(&mut entry).collect());
        Ok(Matrix { rows: rows.collect::<Result<_>>()?, is_list: !has_rows })
    }

    fn scalar(&mut self, tokens: &[Token]) -> Result<Entry> {
        let mut found = self.sum(tokens)?;
        match found.shape() {
            (1, 1) => Ok(found.rows.remove(0).remove(0)),
            _ => Err(self
                .source
                .fault(Span::of(tokens), "this is a matrix, where one expression is needed")),
        }
    }

    /// The value of an expression. One without matrices keeps its tokens, but for its operations.
    fn sum(&mut self, tokens: &[Token]) -> Result<Matrix> {
        let tokens = trim(tokens);
        if tokens.is_empty() || self.depth >= DEPTH {
            let cause = if tokens.is_empty() {
                "an argument is missing"
            } else {
                "this is nested too deeply"
            };
            return Err(self.source.fault(
                if tokens.is_empty() { self.writer.at.span } else { Span::of(tokens) },
                cause,
            ));
        }
        self.depth += 1;
        let starts = outer(tokens).filter(|(index, own)| {
            own.kind.is_sign() && *index > 0 && tokens[index - 1].kind.ends_operand()
        });
        let (mut start, mut terms) = (0, Vec::new());
        for end in Vec::from_iter(starts.map(|own| own.0).chain([tokens.len()])) {
            terms.push(self.term(&tokens[start..end])?);
            start = end;
        }
        self.depth -= 1;
        if terms.iter().all(|own| own.shape() == (1, 1)) {
            return Ok(Matrix::scalar(
                terms.into_iter().flat_map(|own| own.rows.concat().concat()).collect(),
            ));
        }
        let first = terms.remove(0);
        let found = terms.iter().try_fold(first, |all, own| self.writer.sum(&all, Kind::Plus, own));
        self.placed(tokens, found)
    }

    /// A product with its sign. A 1 stands for each matrix among the other factors.
    fn term(&mut self, tokens: &[Token]) -> Result<Matrix> {
        let (mut scale, mut product, mut rest) = (Entry::new(), None::<Matrix>, tokens);
        let is_bare = |own: &Token| own.kind == Kind::Times || own.span.range().is_empty();
        let mut is_one = true;
        while let [first, after @ ..] = rest {
            let Some((factor, after)) = self.factor(rest)? else {
                scale.push(if is_product(self.source, first) {
                    Token { kind: Kind::Times, ..*first }
                } else {
                    *first
                });
                (is_one, rest) = (is_one && is_bare(&scale[scale.len() - 1]), after);
                continue;
            };
            let whole = &rest[..rest.len() - after.len()];
            (rest, self.writer.at) = (after, *first);
            if factor.shape() == (1, 1) {
                let is_group = first.kind.opens() && inside(whole).is_some();
                let mut own = self.writer.bracketed(&factor.rows[0][0]);
                if let ([open, .., close], true) = (&mut own[..], is_group) {
                    (open.span, close.span) = (first.span, whole[whole.len() - 1].span);
                }
                scale.extend(own);
                is_one = false;
                continue;
            } else if scale.last().is_some_and(|own| {
                matches!(own.kind, Kind::Slash | Kind::Caret) || own.kind.is_word()
            }) {
                return Err(self
                    .source
                    .fault(Span::of(whole), "a matrix can only be added and multiplied"));
            }
            scale.extend(self.writer.bracketed(&[self.writer.digits[1]]));
            let found =
                product.map_or(Ok(factor.clone()), |own| self.writer.product(&own, &factor));
            product = Some(self.placed(tokens, found)?);
        }
        let Some(product) = product else { return Ok(Matrix::scalar(scale)) };
        let is_plain = is_one || scale.len() == 3;
        let found = if is_plain && product.shape() != (1, 1) {
            Ok(product)
        } else {
            self.writer.product(&Matrix::scalar(scale), &product)
        };
        let mut found = self.placed(tokens, found)?;
        // As a term of a sum of numbers, it needs its sign.
        if found.shape() == (1, 1) && tokens[0].kind.is_sign() {
            found.rows[0][0] =
                [vec![tokens[0].before(Kind::Plus)], self.writer.bracketed(&found.rows[0][0])]
                    .concat();
        }
        Ok(found)
    }

    /// The matrix, the call or the group that some tokens start with, and the tokens after it.
    fn factor<'t>(&mut self, tokens: &'t [Token]) -> Result<Option<(Matrix, &'t [Token])>> {
        let whole = |after: &[Token]| &tokens[..tokens.len() - after.len()];
        let (mut found, mut rest) =
            match (tokens[0].kind, called(self.source, tokens, self.declared), group(tokens)) {
                (Kind::Word(id), ..) if self.matrices.contains_key(&id) => {
                    self.used.insert(id);
                    (self.matrices[&id].clone(), &tokens[1..])
                }
                (_, Some(operation), _) => {
                    let (inner, after) = group(&tokens[1..]).expect("a call has brackets");
                    (self.call(operation, Vec::new(), inner, whole(after))?, after)
                }
                (.., Some((inner, after))) => match self.rows(tokens) {
                    Some((rows, has_rows)) => (self.literal(whole(after), rows, has_rows)?, after),
                    None if !self.needs_work(inner)
                        && !inner.iter().any(|own| self.names_matrix(own)) =>
                    {
                        (Matrix::scalar(inner.to_vec()), after)
                    }
                    None if outer(inner).any(|(index, _)| self.divides(inner, index)) => {
                        self.depth += 1;
                        let found = self.statements(inner)?;
                        self.depth -= 1;
                        (Matrix::scalar(found), after)
                    }
                    None => (self.sum(inner)?, after),
                },
                _ => return Ok(None),
            };
        loop {
            let method = rest
                .get(1..)
                .filter(|_| rest[0].kind == Kind::Dot)
                .and_then(|own| called(self.source, own, self.declared));
            (found, rest) = match (rest, method) {
                (_, Some(operation)) => {
                    let (inner, after) = group(&rest[2..]).expect("a call has brackets");
                    (self.call(operation, vec![found], inner, whole(after))?, after)
                }
                _ if found.shape() == (1, 1) => return Ok(Some((found, rest))),
                ([Token { kind: Kind::Dot | Kind::Caret, .. }, name, after @ ..], _)
                    if self.source.is(name, "T") =>
                {
                    (found.transposed(), after)
                }
                ([Token { kind: Kind::Caret, .. }, after @ ..], _) => {
                    let own = self
                        .whole_number(&after[..after.len().min(1)])
                        .and_then(|own| self.writer.power(&found, own));
                    (self.placed(whole(after), own)?, &after[1..])
                }
                _ => return Ok(Some((found, rest))),
            };
        }
    }

    fn names_matrix(&self, token: &Token) -> bool {
        matches!(token.kind, Kind::Word(id) if self.matrices.contains_key(&id))
    }

    fn whole_number(&self, tokens: &[Token]) -> Result<usize> {
        let found = self
            .source
            .text(Span::of(tokens))
            .parse()
            .ok()
            .filter(|own| (1..=limits::NAMES).contains(own));
        found.ok_or_else(|| {
            InputError::new(format!("expected a whole number from 1 to {}", limits::NAMES))
        })
    }

    /// The value of an operation on some operands, and on the arguments in its brackets.
    fn call(
        &mut self,
        operation: Operation,
        mut operands: Vec<Matrix>,
        inner: &[Token],
        whole: &[Token],
    ) -> Result<Matrix> {
        self.writer.at = whole[0];
        let arguments =
            if inner.is_empty() { Vec::new() } else { split(inner, |kind| kind == Kind::Comma) };
        for argument in &arguments {
            operands.push(self.sum(argument)?);
        }
        self.writer.at = whole[0];
        let found = match (operation, &operands[..]) {
            (Operation::Same, [own]) => Ok(Matrix::new(own.rows.clone())),
            (Operation::Transpose, [own]) => Ok(own.transposed()),
            (Operation::Determinant, [own]) if own.shape() != (1, 1) => self.writer.determinant(own).map(Matrix::scalar),
            (Operation::Trace, [own]) if own.shape() != (1, 1) => self.writer.trace(own).map(Matrix::scalar),
            (Operation::Identity, [_]) => self.whole_number(inner).and_then(|size| self.writer.identity(size)),
            (Operation::Jacobian, [functions, names]) => self.writer.jacobian(functions, names),
            (Operation::Hessian, [function, names]) if function.shape() == (1, 1) => {
                self.writer.jacobian(function, names).and_then(|slopes| self.writer.jacobian(&slopes, names))
            }
            (Operation::Derivative, [own, names @ ..]) if !names.is_empty() => self.derivative(own, names),
            _ => Err(InputError::new(format!("`{}` cannot take these arguments", self.source.quote(whole[0].span)))
                .with_help("write it as in `det([[a, 1], [1, b]])`, `diff(f, x)`, `jacobian([f, g], [x, y])` or `hessian(f, [x, y])`")),
        };
        self.placed(whole, found)
    }

    /// The derivative by each of some names in turn. A number after a name says how often.
    fn derivative(&mut self, function: &Matrix, names: &[Matrix]) -> Result<Matrix> {
        let mut steps: Vec<&Entry> = Vec::new();
        for own in names.iter().flat_map(Matrix::entries) {
            match (steps.last().copied(), &own[..]) {
                (Some(last), [Token { kind: Kind::Number, .. }]) => {
                    steps.extend(vec![last; self.whole_number(own)? - 1])
                }
                _ => steps.push(own),
            }
        }
        // Only the equations of a flow have names that depend on other names.
        let is_declared = |own: &Token| {
            self.source.word_of(own).is_some_and(|word| self.declared.get(word).is_some())
        };
        let is_applied = |run: &[Token]| {
            is_declared(&run[0])
                && run[1].kind.opens()
                && run[0].touches(&run[1])
                && steps.iter().any(|own| own.first().is_some_and(|own| own.kind == run[2].kind))
                && run[3].kind == Kind::Close
        };
        let is_function = |own: &Entry| {
            matches!(&own[..], [name] if is_declared(name) && steps[0].first().is_none_or(|by| by.kind != name.kind))
                || own.windows(4).any(is_applied)
        };
        if function.shape() == (1, 1) && is_function(&function.rows[0][0]) {
            let error = InputError::new(
                "this is the derivative of an unknown function, and only polynomials can be solved",
            );
            return Err(error.with_help("`equilibria` takes differential equations"));
        }
        steps.iter().try_fold(function.clone(), |all, name| {
            self.writer.map(&all, |own, entry| own.derivative(entry, name))
        })
    }
}
