//! The work of a walk as text, from which another can resume.

use dispgb_generic::{Exception, LocalBasis};
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly, Ring};

/// A computation that other threads can watch, and whose work can be stored.
pub trait Resumable {
    /// The numbers of varieties that are done and that are known to be waiting.
    fn progress(&self) -> (usize, usize);

    /// The work done, for [`Resumable::resume`].
    fn work(&self) -> Vec<Work>;

    /// Takes over the work of the same computation. Its primes are proved again. What holds on them is
    /// trusted, so the caller must be sure of where it comes from.
    fn resume(&self, work: &[Work], context: &Context) -> Result<()>;
}

/// Implements [`Resumable`] by a field that does.
#[macro_export]
macro_rules! resumable_by {
    ($owner:ty, $field:ident) => {
        impl $crate::Resumable for $owner {
            fn progress(&self) -> (usize, usize) {
                $crate::Resumable::progress(&self.$field)
            }

            fn work(&self) -> Vec<$crate::Work> {
                $crate::Resumable::work(&self.$field)
            }

            fn resume(&self, work: &[$crate::Work], context: &Context) -> Result<()> {
                $crate::Resumable::resume(&self.$field, work, context)
            }
        }
    };
}

/// By which rule a basis was chosen among those of the two engines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// By that of a walk over all codimensions.
    #[default]
    Any,
    /// By that of a walk within some codimension, which goes on below the variety.
    Inner,
    /// By that of a walk within the variety's own codimension.
    Last,
    /// By none: it only came first.
    Preview,
}

/// The finished work on one variety, as text that can be stored. In it the variables are `_0`, `_1`, ….
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// Whether it belongs to the second of two systems, which in a discussion is the homogenized one.
    pub homogeneous: bool,
    /// Generators of the variety's prime.
    pub prime: Vec<String>,
    /// The basis there, grouped by leading power product, or the number of a [`crate::Label`]. `None`
    /// outside the assumed set.
    pub heads: Option<Vec<Vec<String>>>,
    /// Generators of the primes of the subvarieties where that basis fails.
    pub children: Vec<Vec<String>>,
}

/// All the work on one variety, finished or not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// The variety, its basis and its children.
    pub record: Record,
    /// Further lists of polynomials on whose common zeros the basis may fail.
    pub exceptions: Vec<Vec<String>>,
    /// Whether the basis lies in the ideal of the equations and the variety.
    pub is_faithful: bool,
    /// How the basis was chosen.
    pub choice: Choice,
}

impl From<Record> for Work {
    fn from(record: Record) -> Work {
        Work { record, exceptions: Vec::new(), is_faithful: true, choice: Choice::Any }
    }
}

impl Work {
    /// That on a variety with these children, and with no basis.
    pub fn on(prime: &PrimeIdeal, children: &[PrimeIdeal]) -> Work {
        let children = children.iter().map(|child| write(child.generators())).collect();
        Record { homogeneous: false, prime: write(prime.generators()), heads: None, children }
            .into()
    }

    /// The same with a basis.
    pub fn with_basis(mut self, basis: &LocalBasis) -> Work {
        self.record.heads = Some(basis.heads.iter().map(|members| write(members)).collect());
        let exceptions = basis.exceptions.iter().map(|e| write(e.generators())).collect();
        Work { exceptions, is_faithful: basis.is_faithful, ..self }
    }

    /// The variety and its children, which are proved irreducible.
    pub fn varieties(
        &self,
        ring: &Ring,
        context: &Context,
    ) -> Result<(PrimeIdeal, Vec<PrimeIdeal>)> {
        let prime = |texts: &Vec<String>| {
            PrimeIdeal::prove(&Ideal::new(ring, read(ring, texts)?, context)?, context)?
                .ok_or_else(|| damaged("a variety is not irreducible"))
        };
        let own = prime(&self.record.prime)?;
        let children = self.record.children.iter().map(prime).collect::<Result<Vec<_>>>()?;
        if children.iter().any(|child| child.dimension() >= own.dimension()) {
            return Err(damaged("a subvariety is not smaller than its variety"));
        }
        Ok((own, children))
    }

    /// The basis, if there is one.
    pub fn basis(&self, ring: &ParametricRing) -> Result<Option<LocalBasis>> {
        let Some(heads) = &self.record.heads else { return Ok(None) };
        let sheaf = |texts: &Vec<String>| match texts.is_empty() {
            true => Err(damaged("a sheaf is empty")),
            false => read(ring.full(), texts),
        };
        let cut = |texts: &Vec<String>| Ok(Exception::Cut(read(ring.parameters(), texts)?));
        Ok(Some(LocalBasis {
            heads: heads.iter().map(sheaf).collect::<Result<_>>()?,
            exceptions: self.exceptions.iter().map(cut).collect::<Result<_>>()?,
            is_faithful: self.is_faithful,
        }))
    }
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("the stored work is damaged: {cause}"))
}

fn anonymous(ring: &Ring) -> Ring {
    Ring::with_blocks(Vec::<String>::new(), ring.blocks().to_vec())
}

fn write(polys: &[Poly]) -> Vec<String> {
    let text =
        |f: &Poly| f.to_ring(&anonymous(f.ring())).expect("the blocks are the same").to_string();
    polys.iter().map(text).collect()
}

fn read(ring: &Ring, texts: &[String]) -> Result<Vec<Poly>> {
    let source = anonymous(ring);
    let poly = |text: &String| match source.parse(text).map_err(damaged)? {
        f if f.is_zero() => Err(damaged("a polynomial is zero")),
        f => Ok(f.to_ring(ring)?),
    };
    texts.iter().map(poly).collect()
}
