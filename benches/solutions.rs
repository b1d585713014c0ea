//! Numbers of solutions and the solutions themselves, as `COMMAND/SYSTEM`.

use criterion::Criterion;
use dispgb::{Context, Field, Problem};

use support::timing::{measure, settings};

mod support {
    pub mod runs;
    pub mod timing;
}

type Command = fn(&Problem, &Context) -> dispgb::Result<()>;

fn roots(problem: &Problem, field: Field, context: &Context) -> dispgb::Result<()> {
    problem.solver(field, 15)?.solve(&[], context)?;
    Ok(())
}

/// Each command with the systems that it is run on.
const COMMANDS: [(&str, Command, &[&str]); 5] = [
    (
        "count",
        |p, c| p.count(c).map(drop),
        &["s01", "s05", "s10", "s15", "quintic", "three-species"],
    ),
    (
        "count-real",
        |p, c| p.count_real(None, c).map(drop),
        &[
            "quartic",
            "quintic",
            "kuramoto-3",
            "two-link-arm",
            "solotareff-4",
            "duopoly",
            "mapk-one-total",
            "walls-1",
            "walls-3",
        ],
    ),
    (
        "count-real-generic",
        |p, c| p.count_real(Some(0), c).map(drop),
        &["haas", "mapk-26", "rpr-cusps"],
    ),
    ("roots", |p, c| roots(p, Field::Complex, c), &["degree-250", "one-double-root", "katsura-7"]),
    ("roots-real", |p, c| roots(p, Field::Real, c), &["decimal-powers", "katsura-7", "eco-9"]),
];

fn main() {
    let mut criterion: Criterion = settings().configure_from_args();
    for (kind, command, names) in COMMANDS {
        let mut group = criterion.benchmark_group(kind);
        for name in names {
            let problem = dispgb_tests::named(name);
            measure(&mut group, (kind, name), |context| command(&problem, context));
        }
    }
    criterion.final_summary();
}
