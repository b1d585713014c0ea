//! Expressions and relations, by operator precedence on explicit stacks: no input can exhaust the
//! call stack.

pub(crate) mod application;
mod calls;
pub(crate) mod comparison;
pub(crate) mod conditions;
pub(crate) mod declarations;
pub(crate) mod derived;
pub(crate) mod expand;
pub(crate) mod logic;
pub(crate) mod names;
mod operands;
mod relations;

use dispgb_arith::Rational;
use dispgb_poly::Poly;
use rustc_hash::FxHashMap;

use crate::error::{InputError, Result};
use crate::expression::derived::spare::Spare;
use crate::expression::expand::{Expander, Value};
use crate::expression::names::{Names, ambiguous};
use crate::limits;
use crate::text::function::Function;
use crate::text::language::Language;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, WordId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Group,
    /// A group that has had the first of two arguments.
    Pair,
    /// Waits for its group, and raises its value to a power.
    Call(Function, u16),
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Raise,
}

impl Operator {
    fn precedence(self) -> u8 {
        match self {
            Operator::Group | Operator::Pair | Operator::Call(..) => 0,
            Operator::Add | Operator::Subtract => 1,
            Operator::Multiply | Operator::Divide => 2,
            Operator::Negate => 3,
            Operator::Raise => 4,
        }
    }
}

#[derive(Default)]
struct Stacks {
    values: Vec<(Value, Span)>,
    operators: Vec<(Operator, Span)>,
}

/// Evaluates tokens in one ring.
pub(crate) struct Evaluator<'a> {
    pub source: &'a Source,
    names: &'a Names,
    pub expander: &'a mut Expander,
    readings: FxHashMap<WordId, Vec<usize>>,
    /// In a Singular script, the values that it has named.
    pub script: Option<FxHashMap<WordId, Value>>,
    pub spare: Spare,
    /// The values that stand for some of the names.
    pub fixed: FxHashMap<usize, Value>,
    /// What the atoms of the conditions stand for.
    pub comparisons: Vec<comparison::Comparison>,
    /// The value of each definition, what it divides by, and the roots that it takes.
    defined: FxHashMap<u32, (Value, Vec<Poly>, Vec<usize>)>,
}

impl<'a> Evaluator<'a> {
    pub fn new(source: &'a Source, names: &'a Names, expander: &'a mut Expander) -> Evaluator<'a> {
        Evaluator {
            source,
            names,
            expander,
            readings: FxHashMap::default(),
            script: None,
            spare: Spare::default(),
            fixed: FxHashMap::default(),
            comparisons: Vec::new(),
            defined: FxHashMap::default(),
        }
    }

    /// Records the value of a definition.
    pub fn abbreviate(&mut self, index: u32, tokens: &[Token]) -> Result<()> {
        let value = self.value(tokens)?;
        let value = self
            .expander
            .gathered(value)
            .map_err(|error| self.source.place(Span::of(tokens), error))?;
        let mut divisors = std::mem::take(&mut self.expander.divisors);
        let mut seen = rustc_hash::FxHashSet::default();
        divisors.retain(|f| seen.insert(f.clone()));
        let roots = self.taken_roots();
        self.defined.insert(index, (value, divisors, roots));
        Ok(())
    }

    fn taken_roots(&mut self) -> Vec<usize> {
        let mut roots = std::mem::take(&mut self.spare.taken);
        roots.sort_unstable();
        roots.dedup();
        roots
    }

    /// Does some work under the rules of a Singular script, where these are the names.
    pub fn in_script<T>(&mut self, names: &'a Names, work: impl FnOnce(&mut Self) -> T) -> T {
        let own = std::mem::replace(&mut self.names, names);
        let result = work(self);
        (self.names, self.script) = (own, None);
        result
    }

    /// Records a value that a script names.
    pub fn define(&mut self, name: WordId, tokens: &[Token]) -> Result<()> {
        let value = self.value(tokens)?;
        self.script.get_or_insert_default().insert(name, value);
        Ok(())
    }

    /// The value of an expression of at least one token.
    pub fn value(&mut self, tokens: &[Token]) -> Result<Value> {
        let mut stacks = Stacks::default();
        let mut previous: Option<&Token> = None;
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            index += 1;
            self.expander.grant(token.span.range().len());
            let (span, mut complete) =
                (token.span, previous.is_some_and(|t| t.kind.ends_operand()));
            if complete && token.kind.starts_operand() && !token.kind.opens_condition() {
                // `2.5 10^-5`, unless that could be a divisor as a whole
                let is_scale = self.source.is(token, "10")
                    && previous.is_some_and(|own| own.kind == Kind::Number)
                    && tokens.get(index).is_some_and(|next| next.kind == Kind::Caret)
                    && !matches!(
                        stacks.operators[..],
                        [.., (Operator::Divide, _)]
                            | [.., (Operator::Divide, _), (Operator::Negate, _)]
                    );
                if token.kind == Kind::Number && !is_scale {
                    return Err(self.stray_number(previous.unwrap_or(token), token));
                }
                self.juxtapose(&mut stacks, span)?;
                complete = false;
            }
            match (token.kind, complete) {
                (Kind::Newline, _) => continue,
                (Kind::Number, _) => {
                    let number = self.number(span).map_err(|e| self.source.place(span, e))?;
                    stacks.values.push((self.expander.number(number), span));
                    if self.script.is_some() {
                        index += self.short_monomial(&mut stacks, &tokens[index - 1..])?;
                    }
                }
                (Kind::Word(id), _) => self.word(&mut stacks, id, &tokens[index - 1..])?,
                (Kind::Defined(index), _) => {
                    let value = self.abbreviation(index).map_err(|e| self.source.place(span, e))?;
                    stacks.values.push((value, span));
                }
                (Kind::Call(function), _) => {
                    index += self.call(&mut stacks, function, &tokens[index - 1..])?;
                    previous = Some(token);
                    continue;
                }
                (Kind::Comma, true) => self.comma(&mut stacks, token)?,
                (Kind::Open(_), _) => stacks.operators.push((Operator::Group, span)),
                (Kind::Close, true) => self.close(&mut stacks, span)?,
                (Kind::Plus, false) => {}
                (Kind::Minus, false) => stacks.operators.push((Operator::Negate, span)),
                (Kind::Plus, true) => self.push(&mut stacks, Operator::Add, span)?,
                (Kind::Minus, true) => self.push(&mut stacks, Operator::Subtract, span)?,
                (Kind::Times, true) => self.push(&mut stacks, Operator::Multiply, span)?,
                (Kind::Slash, true) => self.push(&mut stacks, Operator::Divide, span)?,
                (Kind::Caret, true)
                    if self.source.language == Language::Matlab
                        && matches!(stacks.operators.last(), Some((Operator::Raise, _))) =>
                {
                    let error = self.source.fault(
                        span,
                        "MATLAB takes powers from the left, and other systems from the right",
                    );
                    return Err(error.with_help("add brackets"));
                }
                (Kind::Caret, true) => stacks.operators.push((Operator::Raise, span)),
                _ => return Err(self.unexpected(token, complete)),
            }
            if stacks.operators.len() > 4 * limits::NESTING {
                let cause = format!("operators are nested past the limit of {}", limits::NESTING);
                return Err(self.source.fault(span, cause));
            }
            previous = Some(&tokens[index - 1]);
        }
        if let Some(last) = previous.filter(|last| !last.kind.ends_operand()) {
            let cause =
                format!("expected a number or a name after `{}`", self.source.text(last.span));
            return Err(self.source.fault(last.span, cause));
        }
        self.reduce(&mut stacks, 1)?;
        Ok(stacks.values.pop().expect("an operand ends the expression").0)
    }

    fn push(&mut self, stacks: &mut Stacks, operator: Operator, span: Span) -> Result<()> {
        self.reduce(stacks, operator.precedence())?;
        stacks.operators.push((operator, span));
        Ok(())
    }

    /// Multiplies by what comes next. After a division that has two readings, except that `1/2 x`
    /// is half of x, in every system but Julia.
    fn juxtapose(&mut self, stacks: &mut Stacks, next: Span) -> Result<()> {
        self.reduce(stacks, Operator::Negate.precedence())?;
        if let (Some((Operator::Divide, _)), [.., (_, above), (_, below)]) =
            (stacks.operators.last(), &stacks.values[..])
        {
            let (top, bottom) = (self.source.quote(*above), self.source.quote(*below));
            let numeric = |text: &str| text.trim_start_matches(['-', '−']).parse::<f64>().is_ok();
            if !numeric(&top) || !numeric(&bottom) || self.source.language == Language::Julia {
                let span = above.to(next);
                let readings = [format!("({top}/{bottom})*…"), format!("{top}/({bottom}*…)")];
                let error = ambiguous(&self.source.quote(span), readings);
                return Err(self.source.place(span, error.with_help("add brackets, or write `*`")));
            }
        }
        self.push(stacks, Operator::Multiply, next)
    }

    /// Applies the waiting operators that bind at least as tightly as `precedence`.
    fn reduce(&mut self, stacks: &mut Stacks, precedence: u8) -> Result<()> {
        while let Some((operator, at)) =
            stacks.operators.pop_if(|(o, _)| o.precedence() >= precedence)
        {
            let (right, last) = stacks.values.pop().expect("an operator has its operands");
            let (left, first) = match operator {
                Operator::Negate => (self.expander.number(Rational::from(-1)), at),
                _ => stacks.values.pop().expect("an operator has its operands"),
            };
            let right = match operator {
                Operator::Subtract => self.expander.negate(right),
                Operator::Divide => self.expander.invert(right),
                _ => Ok(right),
            };
            let right = right.map_err(|error| self.source.place(last, error))?;
            let value = match operator {
                Operator::Add | Operator::Subtract => self.expander.add(left, right),
                Operator::Raise => {
                    let exponent = self.exponent(right).map_err(|e| self.source.place(last, e))?;
                    self.spare.place = first.to(last);
                    self.raise(left, &exponent, false)
                }
                _ => self.expander.multiply(left, right),
            };
            let span = first.to(last);
            stacks.values.push((value.map_err(|error| self.source.place(span, error))?, span));
        }
        Ok(())
    }

    fn stray_number(&self, before: &Token, number: &Token) -> InputError {
        let (left, right) = (self.source.quote(before.span), self.source.quote(number.span));
        let error =
            self.source.fault(number.span, format!("expected an operator before `{right}`"));
        error.with_help(format!(
            "write `{left}*{right}` for a product, or `{left}^{right}` for a power"
        ))
    }

    fn unexpected(&self, token: &Token, complete: bool) -> InputError {
        let text = self.source.quote(token.span);
        if text.is_empty() && token.kind == Kind::Comma {
            let error =
                self.source.fault(token.span, "a list or a matrix is part of a formula here");
            return error.with_help("write each of its equations out");
        }
        let help = match (token.kind, self.source.text(token.span)) {
            (_, "°") => Some("only a number can be given in degrees"),
            (_, "±" | "∓") => Some("write `(p - q)^2 = r^2` for `p = q ± r`"),
            (_, "|") => Some("write `abs(p)` for an absolute value, and `or` between conditions"),
            (_, "…") | (Kind::Range, _) => Some("write every term and every equation out"),
            (Kind::Dot | Kind::Arrow, _) => Some("the script is not run: write the equation out"),
            (_, "'" | "′" | "’") => Some("a name is a letter and then letters, digits or `_`"),
            (_, "%") => Some("a comment starts with `#`"),
            (Kind::Comma, _) => Some("a decimal takes a point, and a list stands alone"),
            _ => None,
        };
        let cause = match self.source.text(token.span).chars().next() {
            Some(c) if token.kind == Kind::Other && !c.is_ascii_graphic() => {
                format!("unexpected character `{text}` (U+{:04X})", u32::from(c))
            }
            _ if token.kind == Kind::Other => format!("unexpected character `{text}`"),
            _ if complete => format!("expected an operator, found `{text}`"),
            _ => format!("expected a number, a name or `(`, found `{text}`"),
        };
        help.into_iter().fold(self.source.fault(token.span, cause), InputError::with_help)
    }
}
