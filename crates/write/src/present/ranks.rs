//! The regions of the ranks of a matrix, and its null spaces.

use dispgb_count::{Kernel, Partition};
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};

use super::cases;
use crate::datum::Datum;
use crate::math::{self, Math};
use crate::report::{Report, counted};

fn vector(entries: &[Poly]) -> Math {
    Math::join(entries.iter().map(math::factored), ", ").enclosed("(", ")")
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    found: &Partition<usize>,
    kernels: Option<&[Kernel]>,
    polish: bool,
) -> Result<()> {
    let (rows, columns) = (problem.equations().len(), problem.ring().unknowns().variables());
    let size = format!("{}, {}", counted(rows, "row"), counted(columns, "column"));
    report.facts[0] = ("Matrix", Math::words(size));
    for (rank, pieces) in &found.regions {
        let Some(kernels) = kernels else {
            cases::add(report, problem, format!("rank {rank}"), pieces, Vec::new(), polish)?;
            continue;
        };
        for Kernel { region, basis, .. } in kernels.iter().filter(|kernel| kernel.rank == *rank) {
            let title = if basis.is_empty() {
                "the null space is 0"
            } else {
                "the null space has the basis"
            };
            let lines = std::iter::once(Math::words(title)).chain(basis.iter().map(|v| vector(v)));
            cases::add(report, problem, format!("rank {rank}"), region, lines.collect(), polish)?;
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
