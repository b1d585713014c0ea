//! Parametric systems.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Result};
use dispgb_poly::{Block, Clock, Order, ParametricRing, Poly};

use crate::{Conditions, Constructible, Piece};

/// Equations in unknowns and parameters, with the part of the parameter space to be discussed.
///
/// Answers lie in the system's ring, so its order on the parameters is the one they are printed in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    ring: ParametricRing,
    equations: Vec<Poly>,
    inequations: Vec<Poly>,
    assumptions: Vec<Conditions>,
}

impl System {
    /// The system where all `equations` vanish, over the whole parameter space.
    ///
    /// # Panics
    /// If an equation is not in `ring.full()`.
    pub fn new(ring: &ParametricRing, equations: Vec<Poly>) -> System {
        assert!(equations.iter().all(|f| f.ring() == ring.full()), "an equation's ring differs");
        let assumptions = vec![Conditions::default()];
        System { ring: ring.clone(), equations, inequations: Vec::new(), assumptions }
    }

    /// Excludes the solutions where one of `inequations` vanishes: at each point, the ideal is
    /// saturated by their product.
    ///
    /// # Panics
    /// If one is not in `ring.full()`.
    pub fn with_inequations(self, inequations: Vec<Poly>) -> System {
        assert!(inequations.iter().all(|f| f.ring() == self.ring.full()), "the rings differ");
        System { inequations, ..self }
    }

    /// Discusses only the points that meet at least one of the `alternatives`.
    ///
    /// # Panics
    /// If a condition is not in `ring.parameters()`.
    pub fn with_assumptions(self, alternatives: Vec<Conditions>) -> System {
        let mut all = alternatives.iter().flat_map(|c| c.zero.iter().chain(&c.nonzero));
        assert!(all.all(|f| f.ring() == self.ring.parameters()), "a condition's ring differs");
        System { assumptions: alternatives, ..self }
    }

    /// The ring.
    pub fn ring(&self) -> &ParametricRing {
        &self.ring
    }

    /// The polynomials that vanish at a solution.
    pub fn equations(&self) -> &[Poly] {
        &self.equations
    }

    /// The polynomials that do not vanish at a solution.
    pub fn inequations(&self) -> &[Poly] {
        &self.inequations
    }

    /// The alternatives whose union is discussed. One without conditions means everywhere.
    pub fn assumptions(&self) -> &[Conditions] {
        &self.assumptions
    }

    /// Whether a point meets the assumptions.
    pub fn assumes(&self, point: &[Rational]) -> bool {
        self.assumptions.iter().any(|conditions| conditions.to_piece().contains(point))
    }

    /// The part of the parameter space that is discussed.
    pub fn assumed_set(&self, context: &Context) -> Result<Constructible> {
        let pieces: Vec<Piece> = self.assumptions.iter().map(Conditions::to_piece).collect();
        Constructible::from_pieces(self.ring.parameters(), &pieces, context)
    }

    /// The same system with another order on the parameters.
    pub fn with_parameter_order(&self, order: Order) -> Result<System> {
        self.moved(&self.ring.with_parameter_order(order))
    }

    /// The same system without inequations. If it has any, one more unknown follows the others in
    /// index and precedes them in the order, and an equation makes it the inverse of their product.
    /// At each point, the elements of the new reduced basis that lack it are the old reduced basis.
    pub fn with_inverse_unknown(&self) -> Result<System> {
        self.with_inverse_unknown_within(&Clock::default())
    }

    /// [`System::with_inverse_unknown`], until the clock stops.
    pub fn with_inverse_unknown_within(&self, clock: &Clock) -> Result<System> {
        if self.inequations.is_empty() {
            return Ok(self.clone());
        }
        let mut system = self.moved(&self.ring_with_inverse())?;
        let (full, t) = (system.ring.full(), self.ring.unknowns().variables());
        let mut product = full.one();
        for f in std::mem::take(&mut system.inequations) {
            let part = f.squarefree_part_within(clock)?;
            product = product.times(&part.over(&part.gcd_within(&product, clock)?)?)?;
        }
        system.equations.push(&product.times(&full.variable(t))? - &full.one());
        Ok(system)
    }

    /// The ring of [`System::with_inverse_unknown`], which costs nothing.
    pub fn ring_with_inverse(&self) -> ParametricRing {
        if self.inequations.is_empty() {
            return self.ring.clone();
        }
        let unknowns = self.ring.unknowns();
        let blocks = std::iter::once(Block::new([unknowns.variables()], Order::Lex));
        let unknowns =
            unknowns.reordered(blocks.chain(unknowns.blocks().iter().cloned()).collect());
        ParametricRing::new(&unknowns, self.ring.parameters())
    }

    /// The same system in a ring with the same parameters and at least the same unknowns.
    fn moved(&self, ring: &ParametricRing) -> Result<System> {
        let all = |polys: &[Poly]| -> Result<Vec<Poly>> {
            polys.iter().map(|f| Ok(self.ring.transfer(f, ring)?)).collect()
        };
        let parameters = |polys: &[Poly]| -> Result<Vec<Poly>> {
            polys.iter().map(|f| Ok(f.to_ring(ring.parameters())?)).collect()
        };
        let conditions = |c: &Conditions| {
            Ok(Conditions { zero: parameters(&c.zero)?, nonzero: parameters(&c.nonzero)? })
        };
        Ok(System {
            ring: ring.clone(),
            equations: all(&self.equations)?,
            inequations: all(&self.inequations)?,
            assumptions: self.assumptions.iter().map(conditions).collect::<Result<_>>()?,
        })
    }
}
