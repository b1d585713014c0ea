//! The inner layers: reduction, bases, changes of order and prime decomposition.

use criterion::Criterion;
use dispgb::Context;
use dispgb::groebner::{GroebnerBasis, Result};
use dispgb::ideal::Ideal;
use dispgb::poly::{Order, Poly};

use support::families::{cyclic, dense, eco, katsura, noon};
use support::timing::{measure, settings};

mod support {
    pub mod families;
    pub mod runs;
    pub mod timing;
}

fn ideal(generators: &[Poly], context: &Context) -> Result<Ideal> {
    Ideal::new(generators[0].ring(), generators.to_vec(), context)
}

fn main() -> Result<()> {
    let mut criterion: Criterion = settings().configure_from_args();
    let (equations, plain) = (katsura(5)?, Context::default());
    let basis = ideal(&equations, &plain)?;
    let power = equations[0]
        .derivative(0)
        .combine(&3.into(), &equations[1].derivative(1), &1.into())
        .pow(2)?;
    let long = power.times(&(&equations[0] + &basis.ring().variable(5)).pow(6)?)?;
    let lex = basis.ring().with_order(Order::Lex);

    let mut group = criterion.benchmark_group("kernel");
    measure(&mut group, ("kernel", "reduction"), |context| basis.normal_form(&long, context));
    measure(&mut group, ("kernel", "basis"), |context| ideal(&equations, context));
    measure(&mut group, ("kernel", "change-of-order"), |context| basis.to_ring(&lex, context));
    measure(&mut group, ("kernel", "decomposition"), |context| basis.minimal_primes(context));
    group.finish();

    let families = [
        ("cyclic-7", cyclic(7)?),
        ("katsura-8", katsura(8)?),
        ("eco-10", eco(10)?),
        ("noon-7", noon(7)?),
        ("dense", dense(7, 2, 7)?),
        ("long-coefficients", dense(3, 3, 300)?),
    ];
    for (kind, is_probable) in [("proved", false), ("probable", true)] {
        let mut group = criterion.benchmark_group(kind);
        for (name, equations) in &families {
            measure(&mut group, (kind, name), |context| {
                let budget = context.budget().clone().with_probable(is_probable);
                GroebnerBasis::new(equations[0].ring(), equations.clone(), &budget)
            });
        }
    }

    let mut group = criterion.benchmark_group("finite");
    let equations = eco(9)?;
    let (ring, zeros) = (equations[0].ring(), ideal(&equations, &plain)?);
    let (basis, lex) = (zeros.basis(), ring.with_order(Order::Lex));
    measure(&mut group, ("finite", "fglm"), |context| basis.to_ring(&lex, context.budget()));
    measure(&mut group, ("finite", "minimal-polynomial"), |context| {
        basis.minimal_polynomial(&ring.variable(8), context.budget())
    });
    measure(&mut group, ("finite", "parametrization"), |context| {
        basis.parametrization(&equations, context.budget())
    });
    group.finish();

    for kind in ["gb", "primes"] {
        let mut group = criterion.benchmark_group(kind);
        for (name, _) in dispgb_tests::corpus("papers") {
            let mut equations = dispgb_tests::named(&name).system().equations().to_vec();
            if kind == "primes" {
                let graded = equations[0].ring().with_order(Order::Grevlex);
                equations =
                    equations.iter().map(|f| Ok(f.to_ring(&graded)?)).collect::<Result<_>>()?;
            }
            measure(&mut group, (kind, &name), |context| {
                let ideal = ideal(&equations, context)?;
                if kind == "primes" { ideal.minimal_primes(context).map(drop) } else { Ok(()) }
            });
        }
    }
    criterion.final_summary();
    Ok(())
}
