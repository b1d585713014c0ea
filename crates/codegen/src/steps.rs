//! Polynomials as assignments: by their factors and Horner's rule, with each common part once.

use dispgb_poly::{Poly, Result};
use rug::Rational;
use rustc_hash::FxHashMap;

/// The most terms of a polynomial that is factored. Factors are shorter, and cancel less.
const LONGEST_FACTORED: usize = 300;

/// The bits of a coefficient above which all are scaled down, so that their products stay finite.
const MOST_BITS: u64 = 100;

/// The length from which an expression gets a name though it is used only once.
const WIDTH: usize = 60;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Variable(usize),
    Number(Rational),
    /// A number times a node.
    Scaled(Rational, usize),
    Binary(char, usize, usize),
}

/// How a language spells the operations.
pub(crate) trait Dialect {
    fn number(&self, value: &Rational) -> String;
    fn scaled(&self, factor: &Rational, value: &str) -> String;
    /// The sign is `+`, `-` or `*`.
    fn binary(&self, sign: char, left: &str, right: &str) -> String;
}

/// The assignments for a list of polynomials.
pub(crate) struct Steps {
    /// The variables that they need.
    pub variables: Vec<usize>,
    /// Names, which start with `_`, and their values.
    pub assignments: Vec<(String, String)>,
    pub results: Vec<String>,
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    places: FxHashMap<Node, usize>,
}

impl Graph {
    fn add(&mut self, node: Node) -> usize {
        *self.places.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn times(&mut self, left: usize, right: usize) -> usize {
        self.add(Node::Binary('*', left.min(right), left.max(right)))
    }

    /// The node of `scale` times `f`.
    fn value(&mut self, f: &Poly, scale: &Rational) -> Result<usize> {
        let factor = Rational::from(scale * &*f.content().to_rug());
        if f.is_constant() {
            return Ok(self.add(Node::Number(factor)));
        }
        let primitive = f.clone().primitive();
        let bits = primitive.coefficients().iter().map(|c| c.bits()).max().unwrap_or(0);
        let shift = bits.saturating_sub(MOST_BITS) as u32;
        let own = self.sum(&primitive, &(Rational::from(1) >> shift))?;
        let factor = factor << shift;
        Ok(if factor == 1 { own } else { self.add(Node::Scaled(factor, own)) })
    }

    /// Horner's rule in the variable that most terms have.
    fn sum(&mut self, f: &Poly, scale: &Rational) -> Result<usize> {
        let terms = Vec::from_iter(f.terms());
        let count = |v: &usize| terms.iter().filter(|(powers, _)| powers[*v] > 0).count();
        let Some(variable) = f.support().into_iter().max_by_key(count) else {
            return self.value(f, scale);
        };
        let (name, mut total) = (self.add(Node::Variable(variable)), None);
        let mut coefficients = f.coefficients_in(variable);
        if coefficients.last() == Some(&f.ring().one()) && *scale == 1 {
            total = coefficients.pop().map(|_| name);
        }
        while let Some(c) = coefficients.pop() {
            let is_negative = c.content().is_negative();
            let sum = match total {
                None => self.value(&c, scale)?,
                Some(total) if c.is_zero() => total,
                Some(total) => {
                    let own = self.value(&if is_negative { -&c } else { c }, scale)?;
                    self.add(Node::Binary(if is_negative { '-' } else { '+' }, total, own))
                }
            };
            total = Some(if coefficients.is_empty() { sum } else { self.times(sum, name) });
        }
        Ok(total.unwrap_or(name))
    }

    fn product(&mut self, f: &Poly, scale: &Rational) -> Result<usize> {
        let factors =
            if f.len() <= LONGEST_FACTORED && scale == &1 { f.factor()? } else { Vec::new() };
        let mut total = None;
        for (factor, power) in factors {
            let own = self.value(&factor, scale)?;
            total = (0..power)
                .fold(total, |total, _| Some(total.map_or(own, |total| self.times(total, own))));
        }
        let content = Rational::from(&*f.content().to_rug());
        match total {
            Some(total) if content == 1 => Ok(total),
            Some(total) => Ok(self.add(Node::Scaled(content, total))),
            None => self.value(f, scale),
        }
    }
}

/// The power of 2 by which polynomials with the coefficients of `f` are divided.
pub(crate) fn shift_of(f: &Poly) -> u32 {
    f.coefficients().iter().map(|c| c.bits()).max().unwrap_or(0).saturating_sub(MOST_BITS) as u32
}

impl Steps {
    /// The values of some polynomials, each divided by a power of 2.
    pub fn new(polys: &[(Poly, u32)], names: &[String], dialect: &dyn Dialect) -> Result<Steps> {
        let mut graph = Graph::default();
        let node = |(f, shift): &(Poly, u32)| graph.product(f, &(Rational::from(1) >> *shift));
        let results = polys.iter().map(node).collect::<Result<Vec<usize>>>()?;
        let mut uses = vec![0; graph.nodes.len()];
        let operands = graph.nodes.iter().flat_map(|node| match *node {
            Node::Scaled(_, own) => vec![own],
            Node::Binary(_, left, right) => vec![left, right],
            _ => Vec::new(),
        });
        operands.chain(results.iter().copied()).for_each(|node| uses[node] += 1);

        let (mut variables, mut assignments, mut texts) =
            (Vec::new(), Vec::new(), Vec::<String>::new());
        for (node, uses) in graph.nodes.iter().zip(uses) {
            let mut text = match node {
                Node::Variable(variable) => {
                    variables.push(*variable);
                    names[*variable].clone()
                }
                Node::Number(value) => dialect.number(value),
                Node::Scaled(factor, own) => dialect.scaled(factor, &texts[*own]),
                Node::Binary(sign, left, right) => {
                    dialect.binary(*sign, &texts[*left], &texts[*right])
                }
            };
            if matches!(node, Node::Scaled(..) | Node::Binary(..))
                && (uses > 1 || text.len() > WIDTH)
            {
                let name = format!("_t{}", assignments.len() + 1);
                assignments.push((name.clone(), std::mem::replace(&mut text, name)));
            }
            texts.push(text);
        }
        variables.sort_unstable();
        Ok(Steps {
            variables,
            assignments,
            results: results.iter().map(|&node| texts[node].clone()).collect(),
        })
    }
}
