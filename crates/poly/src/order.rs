//! Monomial orders.

use std::fmt;

/// An order on the monomials in a list of variables, greatest variable first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
    /// By degree, then reverse lexicographic.
    Grevlex,
}

impl Order {
    /// The order called `lex`, `grlex` or `grevlex`, in any case.
    pub fn from_name(name: &str) -> Option<Order> {
        let orders = [Order::Lex, Order::Grlex, Order::Grevlex];
        orders.into_iter().find(|order| order.name().eq_ignore_ascii_case(name))
    }

    /// `lex`, `grlex` or `grevlex`.
    pub fn name(self) -> &'static str {
        match self {
            Order::Lex => "lex",
            Order::Grlex => "grlex",
            Order::Grevlex => "grevlex",
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// One block of a block order. Monomials are compared block by block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    variables: Vec<usize>,
    order: Order,
}

impl Block {
    /// The variables with these indices, greatest first, under `order`.
    pub fn new(variables: impl IntoIterator<Item = usize>, order: Order) -> Block {
        Block { variables: variables.into_iter().collect(), order }
    }

    /// The indices of the variables, greatest first.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// The order within the block.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The same block after each variable `v` has become `rename(v)`, or left for `None`.
    pub fn renamed(&self, rename: impl Fn(usize) -> Option<usize>) -> Block {
        Block::new(self.variables.iter().filter_map(|&v| rename(v)), self.order)
    }
}
