//! What can be wrong with a discussion.

use std::fmt;

use dispgb_arith::Int;
use dispgb_ideal::PrimeIdeal;
use dispgb_poly::Poly;
use dispgb_spec::listed;

/// A fault of a discussion. In its text, cases and sheaves are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The index of the case, unless the fault is in no one case.
    pub case: Option<usize>,
    /// What is wrong.
    pub reason: Reason,
}

/// The kind of a [`Fault`]. A number is the index of a sheaf unless said otherwise, and a prime is that
/// of a variety at almost all of whose points the fault shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// A sheaf is empty, holds zero, or has members that lead differently.
    MalformedSheaf(usize),
    /// The stated leading power products are not those of the basis.
    MisstatedLpp,
    /// One leading power product divides another.
    NotMinimal,
    /// The leading power products give this dimension.
    WrongDimension(Option<usize>),
    /// The leading power products give this number of solutions.
    WrongSolutions(Option<Int>),
    /// The region has no point.
    EmptyRegion,
    /// The P-tree is another set than the region.
    WrongPTree,
    /// A region has points that do not meet the assumptions.
    NotAssumed(PrimeIdeal),
    /// The region meets that of the case with this index, or for `None` the open part.
    Overlap(Option<usize>, PrimeIdeal),
    /// Some assumed points are in no region.
    Gap(PrimeIdeal),
    /// No member of a sheaf keeps its leading term.
    LostLeadingTerm(usize, PrimeIdeal),
    /// The members of a sheaf are not proportional.
    DiscordantSheaf(usize, PrimeIdeal),
    /// A member has a lower term that a leading power product divides.
    NotReduced(usize, PrimeIdeal),
    /// The system has these leading power products instead.
    WrongLpp(Vec<Poly>, PrimeIdeal),
    /// The leading power products are right, but a sheaf is not in the system's ideal.
    WrongElement(usize, PrimeIdeal),
}

fn joined(polys: &[Poly], suffix: &str) -> String {
    polys.iter().map(|f| format!("{f}{suffix}")).collect::<Vec<_>>().join(", ")
}

fn place(prime: &PrimeIdeal) -> String {
    let conditions = joined(&listed(prime.generators()), " = 0");
    match prime.dimension() {
        _ if prime.is_zero() => "at almost all points".to_owned(),
        Some(0) => format!("where {conditions}"),
        _ => format!("at almost all points where {conditions}"),
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let element = |sheaf: &usize, what: &str| format!("basis element {} {what}", sheaf + 1);
        let (what, prime) = match self {
            Reason::MalformedSheaf(sheaf) => (
                element(sheaf, "is not a list of polynomials with one leading power product"),
                None,
            ),
            Reason::MisstatedLpp => {
                ("the stated leading power products are not those of the basis".into(), None)
            }
            Reason::NotMinimal => ("one leading power product divides another".into(), None),
            Reason::WrongDimension(dimension) => {
                let dimension = dimension.map_or("-1".to_owned(), |d| d.to_string());
                (format!("the leading power products give the dimension {dimension}"), None)
            }
            Reason::WrongSolutions(count) => {
                let count = count.as_ref().map_or("infinite".to_owned(), Int::to_string);
                (format!("by the leading power products, the number of solutions is {count}"), None)
            }
            Reason::EmptyRegion => ("the region is empty".into(), None),
            Reason::WrongPTree => ("the P-tree and the region are different sets".into(), None),
            Reason::NotAssumed(prime) => ("the region leaves the assumptions".into(), Some(prime)),
            Reason::Overlap(other, prime) => {
                let other =
                    other.map_or("the open part".into(), |case| format!("case {}", case + 1));
                (format!("the region overlaps {other}"), Some(prime))
            }
            Reason::Gap(prime) => ("the regions leave a gap: no case applies".into(), Some(prime)),
            Reason::LostLeadingTerm(sheaf, prime) => {
                (element(sheaf, "loses its leading term"), Some(prime))
            }
            Reason::DiscordantSheaf(sheaf, prime) => {
                (element(sheaf, "has members that are not proportional"), Some(prime))
            }
            Reason::NotReduced(sheaf, prime) => {
                (element(sheaf, "is not reduced by the others"), Some(prime))
            }
            Reason::WrongLpp(actual, prime) => {
                let actual = joined(actual, "");
                (format!("the system has other leading power products, [{actual}],"), Some(prime))
            }
            Reason::WrongElement(sheaf, prime) => {
                (element(sheaf, "is not in the ideal of the system"), Some(prime))
            }
        };
        f.write_str(&what)?;
        prime.map_or(Ok(()), |prime| write!(f, " {}", place(prime)))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.case {
            Some(case) => write!(f, "case {}: {}", case + 1, self.reason),
            None => self.reason.fmt(f),
        }
    }
}
