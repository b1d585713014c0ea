//! Chinese remaindering of many integers over one list of primes, by a tree of products.
//!
//! With M the product of the primes, x ≡ Σ yᵢ · M/pᵢ, where yᵢ = x · (M/pᵢ)⁻¹ modulo pᵢ.

use rug::Integer;
use rug::integer::Order;

use crate::{Int, PrimeField};

/// The primes of one leaf, whose product has at most half as many limbs.
const LEAF: usize = 32;

/// Distinct primes, ready to turn residues into integers.
///
/// ```
/// use dispgb_arith::{Int, PrimeField, crt::Moduli};
///
/// let fields: Vec<PrimeField> = PrimeField::descending().take(3).collect();
/// let (moduli, x) = (Moduli::new(&fields), -Int::from(7).pow(30));
/// let weighted: Vec<u32> =
///     fields.iter().zip(moduli.weights()).map(|(f, &w)| f.mul(f.image(&x), w)).collect();
/// assert_eq!(moduli.combine(&weighted), x);
/// ```
#[derive(Clone, Debug)]
pub struct Moduli {
    root: Node,
    half: Integer,
    weights: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Node {
    product: Integer,
    count: usize,
    parts: Parts,
}

#[derive(Clone, Debug)]
enum Parts {
    /// The limbs of the product without each prime, the lowest limb of all of them first.
    Leaf(Vec<u64>),
    Halves(Box<[Node; 2]>),
}

impl Moduli {
    /// The moduli for these fields.
    ///
    /// # Panics
    /// If there are none, or one occurs twice.
    pub fn new(fields: &[PrimeField]) -> Moduli {
        assert!(!fields.is_empty(), "there must be a prime");
        let (root, mut weights) = (Node::new(fields), Vec::with_capacity(fields.len()));
        root.push_weights(fields, Integer::from(1), &mut weights);
        Moduli { half: Integer::from(&root.product >> 1), root, weights }
    }

    /// The product M of the primes.
    pub fn product(&self) -> Int {
        self.root.product.clone().into()
    }

    /// For each prime p, the reciprocal of M/p modulo p.
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// The integer nearest to zero whose residues, each times its weight, are these.
    ///
    /// # Panics
    /// If there are fewer residues than primes.
    pub fn combine(&self, weighted: &[u32]) -> Int {
        let mut value = self.root.sum(&weighted[..self.root.count]) % &self.root.product;
        if value > self.half {
            value -= &self.root.product;
        }
        value.into()
    }
}

impl Node {
    fn new(fields: &[PrimeField]) -> Node {
        let count = fields.len();
        if count > LEAF {
            let halves = [&fields[..count / 2], &fields[count / 2..]].map(Node::new);
            let product = Integer::from(&halves[0].product * &halves[1].product);
            return Node { product, count, parts: Parts::Halves(Box::new(halves)) };
        }
        let product = fields.iter().fold(Integer::from(1), |all, field| all * field.prime());
        let mut limbs = vec![0; product.significant_digits::<u64>() * count];
        for (index, field) in fields.iter().enumerate() {
            let rest = Integer::from(product.div_exact_u_ref(field.prime()));
            let places = limbs[index..].iter_mut().step_by(count);
            places.zip(rest.to_digits::<u64>(Order::Lsf)).for_each(|(place, limb)| *place = limb);
        }
        Node { product, count, parts: Parts::Leaf(limbs) }
    }

    /// `outside` is the product of all primes that are not under this node, modulo those that are.
    fn push_weights(&self, fields: &[PrimeField], outside: Integer, weights: &mut Vec<u32>) {
        let Parts::Halves(halves) = &self.parts else {
            return weights.extend(fields.iter().map(|field| {
                let rest = Integer::from(self.product.div_exact_u_ref(field.prime()));
                let rest = field.mul(rest.mod_u(field.prime()), outside.mod_u(field.prime()));
                field.inverse(rest).expect("the primes must be distinct")
            }));
        };
        let [low, high] = &**halves;
        let (first, second) = fields.split_at(low.count);
        low.push_weights(first, Integer::from(&outside * &high.product) % &low.product, weights);
        high.push_weights(second, outside * &low.product % &high.product, weights);
    }

    fn sum(&self, weighted: &[u32]) -> Integer {
        match &self.parts {
            Parts::Halves(halves) => {
                let [low, high] = &**halves;
                let (first, second) = weighted.split_at(low.count);
                low.sum(first) * &high.product + &high.sum(second) * &low.product
            }
            Parts::Leaf(limbs) => {
                let (mut digits, mut carry, mut length) = ([0; LEAF / 2 + 1], 0u128, 0);
                for row in limbs.chunks_exact(self.count) {
                    let products = row.iter().zip(weighted);
                    carry += products.map(|(&a, &y)| u128::from(a) * u128::from(y)).sum::<u128>();
                    (digits[length], carry, length) = (carry as u64, carry >> 64, length + 1);
                }
                digits[length] = carry as u64;
                Integer::from_digits(&digits[..=length], Order::Lsf)
            }
        }
    }
}
