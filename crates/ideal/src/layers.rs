//! Equations with their repeated factors told apart.
//!
//! A variety does not depend on those. Nor do its multiplicities need them where it has the codimension
//! that the number of equations allows, since they are then additive in the factors of each equation.

use dispgb_arith::Int;
use dispgb_groebner::Result;
use dispgb_poly::Poly;

use crate::Context;

/// An equation of a greater degree, or with more terms, may take longer to factor than to work with.
const LARGEST: (u32, usize) = (64, 5000);

/// The most systems that [`Layers::choices`] returns.
const CHOICES: usize = 256;

/// Each non-zero equation as a product of powers with distinct exponents.
///
/// ```
/// use dispgb_ideal::{Context, Layers};
/// use dispgb_poly::{Order, Ring};
///
/// let ring = Ring::new(["x", "y"], Order::Grevlex);
/// let layers = Layers::new(&ring.parse_list("x^3*y, y^2")?, &Context::default())?;
/// assert_eq!(layers.reduced()?, ring.parse_list("x*y, y")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Layers(Vec<Vec<(Poly, u32)>>);

impl Layers {
    /// The layers of some equations. Very large ones are left whole.
    pub fn new(equations: &[Poly], context: &Context) -> Result<Layers> {
        let layers = |f: &Poly| {
            let mut layers: Vec<(Poly, u32)> = Vec::new();
            if !(2..=LARGEST.0).contains(&f.degree()) || f.len() > LARGEST.1 {
                return Ok(vec![(f.clone(), 1)]);
            }
            for (factor, exponent) in f.factor_within(context.budget())? {
                match layers.iter_mut().find(|layer| layer.1 == exponent) {
                    Some(layer) => layer.0 = layer.0.times(&factor)?,
                    None => layers.push((factor, exponent)),
                }
            }
            Ok(layers)
        };
        equations.iter().filter(|f| !f.is_zero()).map(layers).collect::<Result<_>>().map(Layers)
    }

    /// Whether no repeated factor was found.
    pub fn is_reduced(&self) -> bool {
        self.0.iter().flatten().all(|(_, exponent)| *exponent == 1)
    }

    /// Equations with the same variety, in which each layer occurs once.
    pub fn reduced(&self) -> Result<Vec<Poly>> {
        let product = |layers: &Vec<(Poly, u32)>| {
            Ok(Poly::product(layers[0].0.ring(), layers.iter().map(|(f, _)| f))?)
        };
        self.0.iter().map(product).collect()
    }

    /// Each way to take one layer of every equation, with the product of their exponents, unless there
    /// are too many. For a complete intersection, the degree is the sum of theirs times these.
    pub fn choices(&self) -> Option<Vec<(Vec<Poly>, Int)>> {
        self.0.iter().try_fold(vec![(Vec::new(), Int::ONE)], |choices, layers| {
            let longer = choices.iter().flat_map(|(chosen, product)| {
                layers.iter().map(move |(f, exponent)| {
                    (
                        [&chosen[..], std::slice::from_ref(f)].concat(),
                        product * &Int::from(*exponent),
                    )
                })
            });
            (choices.len() * layers.len() <= CHOICES).then(|| longer.collect())
        })
    }
}
