//! The rank and the null space of a matrix, for all values of its parameters.
//!
//! The matrix is given as the homogeneous linear system of its rows. On a variety the rank is constant
//! off the zeros of a largest minor. The reduced basis of the system is the reduced echelon form.

use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::{Order, ParametricRing, Poly};
use dispgb_spec::{Case, Constructible, Piece, System};

use dispgb_matrix::{Matrix, reduced};
use dispgb_walk::steps::echelon;
use dispgb_walk::{Labelling, Partition, Resumable, Subvarieties};

/// The search for the ranks of one matrix. While a thread is in [`Ranking::finish`], others may call the
/// other methods.
#[derive(Debug)]
pub struct Ranking {
    labelling: Labelling<usize>,
}

dispgb_walk::resumable_by!(Ranking, labelling);

/// A basis of the null space at every point of a region.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kernel {
    /// The rank there.
    pub rank: usize,
    /// The union of these pieces.
    pub region: Vec<Piece>,
    /// The vectors, whose entries are polynomials in the parameters.
    pub basis: Vec<Vec<Poly>>,
}

/// The coefficient of each unknown.
fn row(ring: &ParametricRing, f: &Poly) -> Result<Vec<Poly>> {
    let mut row = vec![ring.parameters().zero(); ring.unknowns().variables()];
    for (monomial, coefficient) in ring.coefficients(f) {
        let column =
            monomial.iter().position(|&e| e == 1).filter(|_| monomial.iter().sum::<u32>() == 1);
        row[column.ok_or_else(|| Error::Failed(format!("{f} is not the row of a matrix")))?] =
            coefficient;
    }
    Ok(row)
}

impl Ranking {
    /// For the matrix whose rows are the equations of a system. They must be linear and homogeneous in
    /// the unknowns, which stand for the columns.
    pub fn new(system: &System) -> Ranking {
        Ranking { labelling: Labelling::new(system) }
    }

    /// Leaves open the varieties of a greater codimension in the assumed set.
    pub fn with_codimension(mut self, codimension: usize) -> Ranking {
        self.labelling.codimension = Some(codimension);
        self
    }

    /// Computes the region of each rank.
    pub fn finish(&self, context: &Context) -> Result<Partition<usize>> {
        let system = self.labelling.system.with_parameter_order(Order::Grevlex)?;
        let matrix =
            system.equations().iter().map(|f| row(system.ring(), f)).collect::<Result<Matrix>>()?;
        let labels = self.labelling.walk(context, |prime, _: Option<&()>, context| {
            let found = echelon(&reduced(&matrix, prime, context)?, prime, context)?;
            let mut falls = Subvarieties::new(prime, context);
            falls.add_minors(&found.minors, &[])?;
            Ok((found.rank, falls.components()?, ()))
        })?;
        labels.partition(context)
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.labelling.progress()
    }

    /// What is proved so far. Give this a context of its own with a short time limit: what does not fit
    /// in that is reported as open.
    pub fn partial(&self, context: &Context) -> Partition<usize> {
        self.labelling.partial(context)
    }

    /// Bases of the null space, on regions that partition the assumed set.
    pub fn kernels(&self, context: &Context) -> Result<Vec<Kernel>> {
        let cases = dispgb_cgs::solve(&self.labelling.system, context)?;
        Ok(context.budget().map(&cases, |case| kernels_of(case, context))?.concat())
    }
}

/// A case is cut into the parts on which one member of each sheaf is the first that does not vanish.
fn kernels_of(case: &Case, context: &Context) -> Result<Vec<Kernel>> {
    let (ring, graded) = (&case.ring, case.ring.parameters().with_order(Order::Grevlex));
    let rank = case.basis.len();
    if case.basis.iter().all(|sheaf| sheaf.len() == 1) {
        return Ok(vec![Kernel {
            rank,
            region: case.region.clone(),
            basis: null_space(ring, &case.basis.concat(), context)?,
        }]);
    }
    let mut parts = vec![(Constructible::from_pieces(&graded, &case.region, context)?, Vec::new())];
    for sheaf in &case.basis {
        for (mut rest, chosen) in std::mem::take(&mut parts) {
            for member in sheaf {
                let serves = Piece { zero: Vec::new(), except: vec![vec![ring.lc(member)]] };
                let serves = Constructible::from_piece(&graded, &serves, context)?;
                let part = rest.intersection(&serves, context)?;
                if !part.is_empty() {
                    rest = rest.difference(&serves, context)?;
                    parts.push((part, [&chosen[..], std::slice::from_ref(member)].concat()));
                }
            }
        }
    }
    let kernel = |(set, rows): &(Constructible, Vec<Poly>)| {
        Ok(Kernel {
            rank,
            region: set.to_pieces(ring.parameters(), context)?,
            basis: null_space(ring, rows, context)?,
        })
    };
    parts.iter().map(kernel).collect()
}

/// One vector for each column without a pivot. Its entry there is a product of pivots, and so not zero.
fn null_space(
    ring: &ParametricRing,
    echelon: &[Poly],
    context: &Context,
) -> Result<Vec<Vec<Poly>>> {
    let rows = echelon.iter().map(|f| row(ring, f)).collect::<Result<Matrix>>()?;
    let pivots = rows.iter().map(|row| row.iter().position(|c| !c.is_zero()));
    let pivots: Option<Vec<usize>> = pivots.collect();
    let pivots = pivots.ok_or_else(|| Error::impossible("a row of an echelon form is zero"))?;
    let (parameters, columns, budget) =
        (ring.parameters(), ring.unknowns().variables(), context.budget());
    let vector = |free: usize| {
        let mut vector = vec![parameters.zero(); columns];
        vector[free] = parameters.one();
        for (row, &pivot) in rows.iter().zip(&pivots).filter(|(row, _)| !row[free].is_zero()) {
            let entry = -&row[free].times(&vector[free])?;
            vector =
                vector.iter().map(|c| c.times(&row[pivot])).collect::<dispgb_poly::Result<_>>()?;
            vector[pivot] = entry;
            let content = vector.iter().fold(0.into(), |gcd, c| c.content().gcd(&gcd));
            let common = Poly::gcd_of_within(parameters, &vector, budget)?.scaled(&content);
            vector = vector.iter().map(|c| c.over(&common)).collect::<dispgb_poly::Result<_>>()?;
        }
        Ok(vector)
    };
    (0..columns).filter(|column| !pivots.contains(column)).map(vector).collect()
}
