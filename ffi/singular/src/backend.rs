//! The three computations, as scripts.

use dispgb_ideal::{Backend, Budget, Native, Order, Poly, Result, Ring};
use dispgb_poly::{Block, MAX_DEGREE};

use crate::interpreter::{evaluate, failure};

/// Singular's `std`, `radical` and `minAssGTZ`. Calls from several threads take turns.
///
/// ```
/// use dispgb_ideal::{Context, Ideal, Order, Ring};
///
/// let context = Context::default().with_backend(std::sync::Arc::new(dispgb_singular::Singular));
/// let ring = Ring::new(["a", "b"], Order::Grevlex);
/// let ideal = Ideal::new(&ring, ring.parse_list("a^2 - 2, b^2 - 2")?, &context)?;
/// assert_eq!(ideal.minimal_primes(&context)?.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Singular;

/// Runs `commands` on the ideal `I`, and reads the ideals that they `emit`.
fn compute(
    ring: &Ring,
    generators: &[Poly],
    commands: &str,
    budget: &Budget,
) -> Result<Vec<Vec<Poly>>> {
    // The user's names never reach the interpreter.
    let plain =
        Ring::with_blocks((0..ring.variables()).map(|v| format!("v{v}")), ring.blocks().to_vec());
    let names: Vec<_> =
        ring.blocks().iter().flat_map(Block::variables).map(|&v| plain.name(v)).collect();
    let orders: Vec<String> = ring.blocks().iter().map(ordering).collect();
    let mut script =
        format!("ring R = 0, ({}), ({}, L({MAX_DEGREE}));\n", names.join(","), orders.join(","));
    script.push_str("short = 0;\nideal I = 0");
    for f in generators {
        script.extend([",\n", &f.to_ring(&plain)?.to_string()]);
    }
    script.extend([";\n", commands, "\nkill R;"]);
    let read = |line: &str| {
        let polys = plain.parse_list(line).map_err(failure)?;
        polys.iter().filter(|f| !f.is_zero()).map(|f| Ok(f.to_ring(ring)?)).collect()
    };
    evaluate(script, budget)?.lines().filter(|line| !line.starts_with("//")).map(read).collect()
}

fn ordering(block: &Block) -> String {
    let name = match block.order() {
        Order::Lex => "lp",
        Order::Grlex => "Dp",
        Order::Grevlex => "dp",
    };
    format!("{name}({})", block.variables().len())
}

fn only(ideals: Vec<Vec<Poly>>) -> Result<Vec<Poly>> {
    let [ideal] = ideals.try_into().map_err(|_| failure("it did not print one ideal"))?;
    Ok(ideal)
}

// Singular has no ring without variables.
impl Backend for Singular {
    fn groebner_basis(
        &self,
        ring: &Ring,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Poly>> {
        if ring.variables() == 0 {
            return Native.groebner_basis(ring, generators, budget);
        }
        only(compute(ring, generators, "emit(std(I));", budget)?)
    }

    fn radical(&self, ring: &Ring, generators: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
        if ring.variables() == 0 {
            return Native.radical(ring, generators, budget);
        }
        only(compute(ring, generators, "emit(radical(I));", budget)?)
    }

    fn minimal_primes(
        &self,
        ring: &Ring,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Vec<Poly>>> {
        if ring.variables() == 0 {
            return Native.minimal_primes(ring, generators, budget);
        }
        let commands = "list P = minAssGTZ(I);\nfor (int p = 1; p <= size(P); p++) { emit(P[p]); }";
        let mut primes = compute(ring, generators, commands, budget)?;
        primes.retain(|prime| !prime.iter().any(Poly::is_unit));
        Ok(primes)
    }
}
