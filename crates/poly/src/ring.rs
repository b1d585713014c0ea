//! Polynomial rings: names and a monomial order.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::{Block, Order, Packing};

/// A polynomial ring over the integers. Cloning is cheap.
///
/// Variables are known by index. Rings are equal when their variables and orders are, whatever the
/// names. Variables past the named ones are auxiliary, and print as `_3`, `_4`, ….
#[derive(Clone)]
pub struct Ring(Arc<Shared>);

struct Shared {
    names: Arc<[String]>,
    variables: usize,
    /// The variable that a printed term starts with.
    written_first: usize,
    blocks: Vec<Block>,
    packing: Packing,
}

impl Ring {
    /// The ring with these names, greatest first.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>, order: Order) -> Ring {
        let names: Arc<[String]> = names.into_iter().map(Into::into).collect();
        let block = Block::new(0..names.len(), order);
        Ring::build(names, vec![block], 0)
    }

    /// The ring with these names under a block order.
    ///
    /// # Panics
    /// Unless the blocks hold each index from 0 up exactly once.
    pub fn with_blocks(
        names: impl IntoIterator<Item = impl Into<String>>,
        blocks: Vec<Block>,
    ) -> Ring {
        Ring::build(names.into_iter().map(Into::into).collect(), blocks, 0)
    }

    /// The ring with the same names under another block order. Indices past the present ones are
    /// new auxiliary variables.
    ///
    /// # Panics
    /// As [`Ring::with_blocks`].
    pub fn reordered(&self, blocks: Vec<Block>) -> Ring {
        Ring::build(self.0.names.clone(), blocks, self.0.written_first)
    }

    /// The ring with the same variables in one block.
    pub fn with_order(&self, order: Order) -> Ring {
        if self.has_order(order) {
            return self.clone();
        }
        self.reordered(vec![Block::new(0..self.variables(), order)])
    }

    pub(crate) fn build(
        names: Arc<[String]>,
        mut blocks: Vec<Block>,
        written_first: usize,
    ) -> Ring {
        blocks.retain(|block| !block.variables().is_empty());
        let mut all: Vec<usize> = blocks.iter().flat_map(Block::variables).copied().collect();
        all.sort_unstable();
        let variables = all.len();
        assert!(all.into_iter().eq(0..variables), "the blocks must hold each variable once");
        let packing = Packing::new(variables, &blocks);
        Ring(Arc::new(Shared { names, variables, written_first, blocks, packing }))
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.0.variables
    }

    /// The name of a variable.
    pub fn name(&self, variable: usize) -> Cow<'_, str> {
        self.0.names.get(variable).map_or_else(|| format!("_{variable}").into(), Cow::from)
    }

    /// The names of all variables.
    pub fn names(&self) -> Vec<String> {
        (0..self.variables()).map(|v| self.name(v).into_owned()).collect()
    }

    /// The variables in the order in which a term is written: parameters before unknowns, as in `a*x`.
    pub fn writing_order(&self) -> impl Iterator<Item = usize> + use<> {
        let first = self.0.written_first.min(self.variables());
        (first..self.variables()).chain(0..first)
    }

    /// The index of the variable with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        (0..self.variables()).find(|&v| self.name(v) == name)
    }

    /// The blocks of the order, none of them empty.
    pub fn blocks(&self) -> &[Block] {
        &self.0.blocks
    }

    /// Whether the order is `order` on all the variables, by index.
    pub fn has_order(&self, order: Order) -> bool {
        match self.blocks() {
            [] => true,
            [block] => block.order() == order && block.variables().is_sorted(),
            _ => false,
        }
    }

    /// Whether a monomial of higher total degree is always the greater one.
    pub fn is_graded(&self) -> bool {
        self.variables() <= 1 || matches!(self.blocks(), [block] if block.order() != Order::Lex)
    }

    /// The layout of the monomials.
    #[inline]
    pub fn packing(&self) -> &Packing {
        &self.0.packing
    }
}

impl PartialEq for Ring {
    #[inline]
    fn eq(&self, other: &Ring) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.blocks == other.0.blocks
    }
}

impl Eq for Ring {}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |block: &Block| {
            let names: Vec<_> = block.variables().iter().map(|&v| self.name(v)).collect();
            format!("{}({})", block.order(), names.join(", "))
        };
        f.write_str(&self.blocks().iter().map(describe).collect::<Vec<_>>().join(" > "))
    }
}
