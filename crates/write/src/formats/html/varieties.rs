//! The irreducible varieties that the regions of an answer are made of.

use dispgb_formula::Signs;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::Poly;
use dispgb_spec::{Case, Constructible, listed};

use crate::math::{self, Math};

pub(super) struct Variety {
    /// A prime ideal.
    pub ideal: Ideal,
    pub dimension: usize,
    /// The case of nearly all its points; none if the assumptions leave them out.
    pub case: Option<usize>,
    /// Whether it is a component of that case's region, and not just a hole in another's.
    pub is_component: bool,
}

impl Variety {
    pub fn equations(&self) -> Vec<Math> {
        let equation = |f: &Poly| math::condition(f, Signs::ZERO);
        listed(self.ideal.generators()).iter().map(equation).collect()
    }
}

/// The components of the regions and of their holes, each once, the largest first.
pub(super) fn of_cases(cases: &[Case], context: &Context) -> Result<Vec<Variety>> {
    let mut components: Vec<(usize, Ideal, Vec<Ideal>)> = Vec::new();
    for (number, case) in (1..).zip(cases) {
        let ring = case.ring.parameters();
        if case.ptree.is_some() {
            // A canonical answer is already given in primes.
            let ideal = |polys: &Vec<Poly>| Ideal::new(ring, polys.clone(), context);
            for piece in &case.region {
                let holes = piece.except.iter().map(ideal).collect::<Result<_>>()?;
                components.push((number, ideal(&piece.zero)?, holes));
            }
        } else {
            for part in Constructible::from_pieces(ring, &case.region, context)?.components() {
                let holes = part.holes.iter().map(|hole| hole.ideal().clone()).collect();
                components.push((number, part.prime.ideal().clone(), holes));
            }
        }
    }
    let variety = |ideal: &Ideal, case, is_component| Variety {
        ideal: ideal.clone(),
        dimension: ideal.dimension().unwrap_or(0),
        case,
        is_component,
    };
    let mut varieties: Vec<Variety> =
        components.iter().map(|(number, prime, _)| variety(prime, Some(*number), true)).collect();
    for hole in components.iter().flat_map(|(.., holes)| holes) {
        if varieties.iter().all(|known| known.ideal != *hole) {
            varieties.push(variety(hole, owner(hole, &components, context)?, false));
        }
    }
    varieties.sort_by_key(|variety| std::cmp::Reverse(variety.dimension));
    Ok(varieties)
}

/// The case that holds the generic point of a prime.
fn owner(
    prime: &Ideal,
    components: &[(usize, Ideal, Vec<Ideal>)],
    context: &Context,
) -> Result<Option<usize>> {
    for (number, closure, holes) in components {
        let mut inside = prime.contains_ideal(closure, context)?;
        for hole in holes {
            inside = inside && !prime.contains_ideal(hole, context)?;
        }
        if inside {
            return Ok(Some(*number));
        }
    }
    Ok(None)
}
