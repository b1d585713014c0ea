//! Reading the notation that polynomials are printed in.

use dispgb_arith::Int;

use crate::{MAX_DEGREE, Poly, Ring, Sum};

const MAX_NESTING: usize = 200;

/// A text that is not a polynomial of the ring.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at byte {offset}: {cause}")]
pub struct ParseError {
    /// Where the fault is, in bytes from the start.
    pub offset: usize,
    /// What is wrong there.
    pub cause: String,
}

impl Ring {
    /// Reads integers, the ring's names, `+`, `-`, `*`, `^` and round brackets.
    ///
    /// This is for text that a program wrote: nothing bounds the size of the expansion. The `dispgb`
    /// crate reads what people write, within limits.
    pub fn parse(&self, text: &str) -> Result<Poly, ParseError> {
        let mut reader = Reader { ring: self, text, offset: 0 };
        let poly = reader.sum(0)?;
        if reader.rest().is_empty() { Ok(poly) } else { Err(reader.fault("expected an operator")) }
    }

    /// Reads a comma-separated list of polynomials, which may be empty.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Poly>, ParseError> {
        let mut reader = Reader { ring: self, text, offset: 0 };
        let mut list = Vec::new();
        while !reader.rest().is_empty() {
            if !list.is_empty() && !reader.accept(',') {
                return Err(reader.fault("expected an operator or a comma"));
            }
            list.push(reader.sum(0)?);
        }
        Ok(list)
    }
}

struct Reader<'a> {
    ring: &'a Ring,
    text: &'a str,
    offset: usize,
}

impl<'a> Reader<'a> {
    fn fault(&self, cause: impl ToString) -> ParseError {
        ParseError { offset: self.offset, cause: cause.to_string() }
    }

    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.offset..].trim_start();
        self.offset = self.text.len() - rest.len();
        rest
    }

    fn accept(&mut self, symbol: char) -> bool {
        let found = self.rest().starts_with(symbol);
        self.offset += usize::from(found);
        found
    }

    fn peek_word(&mut self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())]
    }

    fn sign(&mut self) -> Option<Int> {
        if self.accept('-') { Some(-Int::ONE) } else { self.accept('+').then_some(Int::ONE) }
    }

    fn sum(&mut self, depth: usize) -> Result<Poly, ParseError> {
        let mut sum = Sum::new(self.ring);
        let mut next = self.sign().or(Some(Int::ONE));
        while let Some(sign) = next {
            let mut term = self.power(depth)?;
            while self.accept('*') {
                term = term.times(&self.power(depth)?).map_err(|error| self.fault(error))?;
            }
            sum.add_scaled(&term, &sign);
            next = self.sign();
        }
        Ok(sum.finish())
    }

    fn power(&mut self, depth: usize) -> Result<Poly, ParseError> {
        let base = self.atom(depth)?;
        if !self.accept('^') {
            return Ok(base);
        }
        let word = self.peek_word();
        let exponent = word.parse().ok().filter(|&e| e <= MAX_DEGREE);
        let exponent = exponent
            .ok_or_else(|| self.fault(format!("expected an exponent up to {MAX_DEGREE}")))?;
        self.offset += word.len();
        base.pow(exponent).map_err(|error| self.fault(error))
    }

    fn atom(&mut self, depth: usize) -> Result<Poly, ParseError> {
        if self.accept('(') {
            if depth == MAX_NESTING {
                return Err(self.fault(format!("more than {MAX_NESTING} nested brackets")));
            }
            let inner = self.sum(depth + 1)?;
            return if self.accept(')') { Ok(inner) } else { Err(self.fault("expected `)`")) };
        }
        let word = self.peek_word();
        let atom = match (word.parse::<Int>(), self.ring.index_of(word)) {
            (Ok(value), _) => self.ring.constant(value),
            (_, Some(variable)) => self.ring.variable(variable),
            _ if word.is_empty() => return Err(self.fault("expected a number, a name or `(`")),
            _ => return Err(self.fault(format!("`{word}` is not a name of the ring"))),
        };
        self.offset += word.len();
        Ok(atom)
    }
}
