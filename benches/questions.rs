//! Quantifier elimination and optima, as `qe/NAME` and `optimize/NAME`.

use criterion::Criterion;
use dispgb::{Field, Reader};

use support::timing::{measure, settings};

mod support {
    pub mod runs;
    pub mod timing;
}

const FORMULAS: [(&str, &str); 6] = [
    ("quadratic", "forall x: x^2 + k*x + 1 > 0"),
    ("quartic", "forall x: x^4 + p*x^2 + q*x + r >= 0"),
    ("umbrella", "exists u, v: x = u*v and y = v and z = u^2"),
    ("ellipse-in-disc", "forall x, y: b^2*(x - c)^2 + a^2*y^2 = a^2*b^2 implies x^2 + y^2 <= 1"),
    (
        "limit",
        "forall e: e > 0 implies exists d: d > 0 and forall x: abs(x - a) < d implies abs(x^2 - b) < e",
    ),
    (
        "nesbitt",
        "forall a, b, c: (a > 0 and b > 0 and c > 0) implies a/(b + c) + b/(c + a) + c/(a + b) >= 3/2",
    ),
];

const PROGRAMMES: [(&str, &str); 3] = [
    ("quartic-well", "vars: x \n minimize: x^4 + a*x^2 + b*x"),
    ("ellipse", "vars: x, y \n minimize: (x - u)^2 + (y - v)^2 \n x^2 + 4*y^2 = 4"),
    (
        "box",
        "vars: x, y \n minimize: (p + x)^2 + (q + x + y)^2 + y^2 \n -1 <= x <= 1, -1 <= y <= 1",
    ),
];

fn main() -> dispgb::Result<()> {
    let mut criterion: Criterion = settings().configure_from_args();
    let mut group = criterion.benchmark_group("qe");
    for (name, text) in FORMULAS {
        let problem = Reader::new().question().read_text(text)?;
        measure(&mut group, ("qe", name), |context| {
            problem.condition(Field::Real, context).map(drop)
        });
    }
    group.finish();
    let mut group = criterion.benchmark_group("optimize");
    for (name, text) in PROGRAMMES {
        let problem = Reader::new().programme().read_text(text)?;
        measure(&mut group, ("optimize", name), |context| problem.optima(context).map(drop));
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
