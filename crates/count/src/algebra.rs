//! The matrices of a finite fibre on a variety, and their ranks on the varieties within it.
//!
//! A matrix and its minors are computed once. On a smaller variety most ranks then follow from which of
//! those vanish. A determinant vanishes at least to the order by which the rank falls, so on a simple
//! zero of it the rank falls by exactly 1, and no further minor is needed.

use std::sync::{Arc, Mutex, OnceLock};

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_matrix::{Echelon, Matrix, Square, reduced};
use dispgb_poly::Poly;
use dispgb_runtime::lock;
use dispgb_walk::steps::echelon;
use rustc_hash::FxHashMap;

use crate::fraction::Fraction;
use crate::hermite::{Fibre, Memory, Quotient};

/// Up to this many terms in a Hermite matrix, a smaller variety computes its own, which is shorter.
const LIGHT_TERMS: usize = 250;

/// A fibre on a variety where none of its poles vanishes throughout.
#[derive(Debug)]
pub(crate) struct Algebra {
    pub(crate) fibre: Arc<Fibre>,
    prime: PrimeIdeal,
    memory: Mutex<Memory>,
    tables: Mutex<FxHashMap<(Kind, Poly), Arc<Table>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Hermite,
    Multiplication,
}

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) rows: Vec<Vec<Fraction>>,
    /// The same without denominators.
    pub(crate) cleared: Square,
    generic: OnceLock<Echelon>,
}

/// A number of distinct solutions on a variety. It holds off the common zeros of each of the `walls`.
#[derive(Debug)]
pub(crate) struct Number {
    pub(crate) value: usize,
    pub(crate) walls: Vec<Vec<Poly>>,
    /// True only if the variety has no singular point off the walls.
    pub(crate) is_smooth: bool,
}

impl From<Echelon> for Number {
    fn from(Echelon { rank, minors }: Echelon) -> Number {
        Number {
            value: rank,
            walls: Vec::from_iter((!minors.is_empty()).then_some(minors)),
            is_smooth: false,
        }
    }
}

/// The polynomials that vanish on a variety, and the others.
fn by_vanishing(polys: &[Poly], prime: &PrimeIdeal, context: &Context) -> Result<[Vec<Poly>; 2]> {
    let mut found = [Vec::new(), Vec::new()];
    for f in polys {
        found[usize::from(!prime.contains(f, context)?)].push(f.clone());
    }
    Ok(found)
}

impl Algebra {
    pub(crate) fn new(fibre: Arc<Fibre>, prime: &PrimeIdeal) -> Algebra {
        Algebra { fibre, prime: prime.clone(), memory: Mutex::default(), tables: Mutex::default() }
    }

    /// Whether its matrices cost so little that they are not worth sharing.
    pub(crate) fn is_light(&self, context: &Context) -> Result<bool> {
        let plain = self.hermite(&self.fibre.ring.full().one(), context)?;
        Ok(plain.cleared.rows().iter().flatten().map(Poly::len).sum::<usize>() <= LIGHT_TERMS)
    }

    pub(crate) fn is_on(&self, prime: &PrimeIdeal) -> bool {
        self.prime == *prime
    }

    fn with_quotient<T>(
        &self,
        context: &Context,
        work: impl FnOnce(&mut Quotient) -> Result<T>,
    ) -> Result<T> {
        let memory = lock(&self.memory).clone();
        let mut quotient = self.fibre.quotient_with(memory, &self.prime, context);
        let found = work(&mut quotient)?;
        *lock(&self.memory) = quotient.memory;
        Ok(found)
    }

    fn table(&self, kind: Kind, g: &Poly, context: &Context) -> Result<Arc<Table>> {
        let key = (kind, g.clone());
        if let Some(known) = lock(&self.tables).get(&key) {
            return Ok(known.clone());
        }
        let table = self.with_quotient(context, |quotient| {
            let rows = match kind {
                Kind::Hermite => quotient.hermite(g)?,
                Kind::Multiplication => quotient.multiplication(g)?,
            };
            Ok(Table {
                cleared: Square::new(quotient.cleared(&rows)?),
                rows,
                generic: OnceLock::new(),
            })
        })?;
        Ok(lock(&self.tables).entry(key).or_insert(Arc::new(table)).clone())
    }

    /// The Hermite matrix of a weight in the ring of the fibre.
    pub(crate) fn hermite(&self, weight: &Poly, context: &Context) -> Result<Arc<Table>> {
        self.table(Kind::Hermite, weight, context)
    }

    /// The number of distinct solutions on a variety within this one.
    pub(crate) fn distinct(&self, prime: &PrimeIdeal, context: &Context) -> Result<Number> {
        let plain = self.hermite(&self.fibre.ring.full().one(), context)?;
        let mut found = self.rank(&plain, prime, context)?;
        // Solutions may meet, but the last one stays.
        if found.value <= 1 {
            (found.walls, found.is_smooth) = (Vec::new(), false);
        }
        Ok(found)
    }

    /// How many of the `distinct` solutions are no zeros of `g`, off the walls of those too.
    pub(crate) fn off(
        &self,
        g: &Poly,
        distinct: usize,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Number> {
        let product = self.table(Kind::Multiplication, g, context)?;
        let size = product.rows.len();
        if distinct == size {
            return self.rank(&product, prime, context);
        } else if let Some(norm) =
            self.kept(&product, prime, context)?.filter(|own| own.value == size)
        {
            return Ok(Number { value: distinct, ..norm });
        }
        let (table, is_own) = (self.hermite(g, context)?, self.is_on(prime));
        Ok(match is_own {
            true => self.generic(&table, context)?.clone(),
            false => table.cleared.echelon(prime, distinct - 1, context)?,
        }
        .into())
    }

    /// The same for the common zeros of several polynomials.
    pub(crate) fn off_common(
        &self,
        polys: &[Poly],
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Number> {
        let stacked = self.with_quotient(context, |quotient| {
            let all = polys.iter().map(|g| quotient.hermite(g)).collect::<Result<Vec<_>>>()?;
            quotient.cleared(&all.concat())
        })?;
        Ok(echelon(&reduced(&stacked, prime, context)?, prime, context)?.into())
    }

    fn generic<'t>(&self, table: &'t Table, context: &Context) -> Result<&'t Echelon> {
        if let Some(known) = table.generic.get() {
            return Ok(known);
        }
        let found = echelon(table.cleared.rows(), &self.prime, context)?;
        Ok(table.generic.get_or_init(|| found))
    }

    /// The generic rank, if its minors show that a smaller variety has it too.
    fn kept(&self, table: &Table, prime: &PrimeIdeal, context: &Context) -> Result<Option<Number>> {
        let generic = self.generic(table, context)?;
        if self.is_on(prime) || generic.rank == 0 {
            return Ok(Some(generic.clone().into()));
        } else if let [minor] = &generic.minors[..] {
            let [vanishing, others] = by_vanishing(&context.factors(minor)?, prime, context)?;
            let walls = others.into_iter().map(|f| vec![f]).collect();
            return Ok(vanishing.is_empty().then_some(Number {
                value: generic.rank,
                walls,
                is_smooth: false,
            }));
        }
        let [_, minors] = by_vanishing(&generic.minors, prime, context)?;
        Ok((!minors.is_empty()).then(|| Echelon { rank: generic.rank, minors }.into()))
    }

    fn rank(&self, table: &Table, prime: &PrimeIdeal, context: &Context) -> Result<Number> {
        if let Some(found) = self.kept(table, prime, context)? {
            return Ok(found);
        }
        let (generic, size) = (self.generic(table, context)?, table.rows.len());
        if let ([determinant], true) = (&generic.minors[..], generic.rank == size)
            && let Some(walls) = self.simple_zero(determinant, prime, context)?
        {
            return Ok(Number {
                value: size - 1,
                walls,
                is_smooth: prime.codimension() == self.prime.codimension() + 1,
            });
        }
        Ok(table.cleared.echelon(prime, generic.rank.min(size - 1), context)?.into())
    }

    /// If `f` has a simple zero at the generic point of a smaller variety, the walls off which it has.
    fn simple_zero(
        &self,
        f: &Poly,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Poly>>>> {
        let [vanishing, others] = by_vanishing(&context.factors(f)?, prime, context)?;
        let [factor] = &vanishing[..] else { return Ok(None) };
        if f.over(factor)?.div_exact(factor).is_some() {
            return Ok(None);
        }
        let gradient = |g: &Poly| (0..g.ring().variables()).map(|v| g.derivative(v)).collect();
        let jacobian: Matrix =
            self.prime.generators().iter().chain([factor]).map(gradient).collect();
        let Echelon { rank, minors } = echelon(&jacobian, prime, context)?;
        let walls = others.into_iter().map(|g| vec![g]).chain([minors]);
        Ok((rank > self.prime.codimension()).then(|| walls.collect()))
    }
}
