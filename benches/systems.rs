//! Every command on the systems S1–S18 of Manubens and Montes (2006), as `COMMAND/SYSTEM`.

use criterion::Criterion;
use dispgb::papers::{self, Rewriting, TreeOptions};
use dispgb::{Answer, Context, Problem};

use support::timing::{measure, settings};

mod support {
    pub mod runs;
    pub mod timing;
}

type Command = fn(&Problem, &Context) -> dispgb::Result<Answer>;

/// Each command with the number of systems that it is run on.
const COMMANDS: [(&str, Command, usize); 11] = [
    ("solve", Problem::solve, 18),
    ("cover", Problem::cover, 18),
    ("cgs", Problem::cgs, 18),
    ("tree", |p, c| papers::tree(p, TreeOptions::default(), c), 18),
    (
        "rebuild",
        |p, c| papers::tree(p, TreeOptions::default().rewriting(Rewriting::Rebuild), c),
        16,
    ),
    ("chain", papers::chain, 16),
    ("discriminant", papers::discriminant, 16),
    ("weispfenning", papers::weispfenning_discriminant, 16),
    ("cgb", papers::cgb, 16),
    ("cgb-check", papers::check_cgb, 16),
    ("gge", papers::gge, 16),
];

fn main() {
    let mut criterion: Criterion = settings().configure_from_args();
    for (kind, command, count) in COMMANDS {
        let mut group = criterion.benchmark_group(kind);
        let mut names: Vec<String> = (1..=count).map(|number| format!("s{number:02}")).collect();
        if count > 17 {
            names.insert(17, "s17-cyclic".to_owned());
        }
        for name in names {
            let problem = dispgb_tests::named(&name);
            measure(&mut group, (kind, &name), |context| command(&problem, context));
        }
    }
    criterion.final_summary();
}
