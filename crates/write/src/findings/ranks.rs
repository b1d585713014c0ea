//! The regions of the ranks of a matrix, and its null spaces.

use dispgb_count::{Kernel, Partition};
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};

use crate::datum::Datum;
use crate::formula::{self, Formula};
use crate::report::Report;

fn vector(entries: &[Poly]) -> Formula {
    Formula::words("(")
        .then(Formula::join(entries.iter().map(formula::factored), ", "))
        .then(Formula::words(")"))
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    found: &Partition<usize>,
    kernels: Option<&[Kernel]>,
    polish: bool,
) -> Result<()> {
    let (rows, columns) = (problem.equations().len(), problem.ring().unknowns().variables());
    let plural = |n: usize| if n == 1 { "" } else { "s" };
    let size = format!("{rows} row{}, {columns} column{}", plural(rows), plural(columns));
    report.facts[0] = ("Matrix", Formula::words(size));
    for (rank, pieces) in &found.regions {
        let Some(kernels) = kernels else {
            report.add_case(problem, format!("rank {rank}"), pieces, Vec::new(), polish)?;
            continue;
        };
        for Kernel { region, basis, .. } in kernels.iter().filter(|kernel| kernel.rank == *rank) {
            let title = if basis.is_empty() {
                "the null space is 0"
            } else {
                "the null space has the basis"
            };
            let lines =
                std::iter::once(Formula::words(title)).chain(basis.iter().map(|v| vector(v)));
            report.add_case(problem, format!("rank {rank}"), region, lines.collect(), polish)?;
        }
    }
    report.count_cases(polish);
    Ok(())
}

pub(super) fn data(found: &Partition<usize>, kernels: Option<&[Kernel]>) -> Datum {
    let kernel = |kernel: &Kernel| {
        let basis = Datum::list(kernel.basis.iter().map(|vector| Datum::polynomials(vector)));
        Datum::record([
            ("region", Datum::region(&kernel.region, Datum::polynomials)),
            ("basis", basis),
        ])
    };
    Datum::list(found.regions.iter().map(|(rank, pieces)| {
        let own = kernels
            .map(|all| ("kernel", Datum::list(all.iter().filter(|k| k.rank == *rank).map(kernel))));
        Datum::record(
            [("rank", Datum::plain(*rank)), ("region", Datum::region(pieces, Datum::polynomials))]
                .into_iter()
                .chain(own),
        )
    }))
}
