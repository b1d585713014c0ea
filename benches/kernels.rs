//! The inner layers: reduction, bases, changes of order and prime decomposition.

use criterion::Criterion;
use dispgb::Context;
use dispgb::groebner::Result;
use dispgb::ideal::Ideal;
use dispgb::poly::{Order, Poly, Ring};

use support::timing::{measure, settings};

mod support {
    pub mod runs;
    pub mod timing;
}

/// The system of Katsura in n + 1 unknowns.
fn katsura(n: usize) -> Result<Vec<Poly>> {
    let ring = Ring::new((0..=n).map(|i| format!("u{i}")), Order::Grevlex);
    let n = n as isize;
    let u = |i: isize| if i.abs() <= n { ring.variable(i.unsigned_abs()) } else { ring.zero() };
    let mut equations = vec![(-n..=n).fold(-&ring.one(), |sum, i| &sum + &u(i))];
    for m in 0..n {
        equations.push(
            (-n..=n).try_fold(-&u(m), |sum, i| u(i).times(&u(m - i)).map(|term| &sum + &term))?,
        );
    }
    Ok(equations)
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
    let dense = power.times(&(&equations[0] + &basis.ring().variable(5)).pow(6)?)?;
    let lex = basis.ring().with_order(Order::Lex);

    let mut group = criterion.benchmark_group("kernel");
    measure(&mut group, ("kernel", "reduction"), |context| basis.normal_form(&dense, context));
    measure(&mut group, ("kernel", "basis"), |context| ideal(&equations, context));
    measure(&mut group, ("kernel", "change-of-order"), |context| basis.to_ring(&lex, context));
    measure(&mut group, ("kernel", "decomposition"), |context| basis.minimal_primes(context));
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
