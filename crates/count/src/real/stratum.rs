//! The visit of one irreducible variety: the counts on its open cells, and the varieties that are left.
//!
//! A smooth real point lies in the closure of the cells. Off the walls and the zeros of the atoms, it
//! shares the count and the atoms' values with the cells around it. So the rows found here account for
//! all real points but those of the children: the walls, those zeros, and the singular points.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_real::{Eliminator, Sample};

use super::atom::{Atom, size};
use super::basis::Basis;
use super::question::{Question, Standing, Wanted};
use super::rule::Rule;
use super::scout::{Sightings, scout};
use super::separation::Separation;
use super::terrain::{Stack, Terrain, Tiling};
use crate::complex::Count;
use crate::locus::{Locus, cuts};
use crate::matrix::echelon;

/// The greatest degree of a variety that is visited only to make the answer shorter.
const LOW_DEGREE: u32 = 18;
/// The most signs that are followed onto a variety for that purpose.
const FOLLOWED: usize = 8;
/// The most points in which two curves of a plane may meet for that purpose.
const PLANAR_DEGREE: u32 = 160;

/// A variety, and the one whose rule holds on it unless it has its own. A variety with such an owner
/// leaves the owner's walls to their own visits.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    pub(super) prime: PrimeIdeal,
    pub(super) owner: Option<PrimeIdeal>,
}

/// A rule, and the irreducible varieties on which it fails.
#[derive(Debug)]
pub(super) struct Realm {
    rule: Rule,
    pub(super) walls: Vec<PrimeIdeal>,
}

/// What a variety is told by those around it.
#[derive(Clone, Debug, Default)]
pub(super) struct Heritage {
    /// Each with the greatest dimension of a variety that has it.
    atoms: BTreeMap<Atom, usize>,
    realm: Option<Arc<Realm>>,
    basis: Option<Arc<Basis>>,
    /// The dimension of the assumed set around it.
    top: Option<usize>,
}

impl Heritage {
    fn add(&mut self, atom: &Atom, dimension: usize) {
        let known = self.atoms.entry(atom.clone()).or_default();
        *known = dimension.max(*known);
    }

    /// Adds what one more variety tells.
    pub(super) fn join(&mut self, other: &Heritage) {
        other.atoms.iter().for_each(|(atom, &dimension)| self.add(atom, dimension));
        self.top = self.top.zip(other.top).map(|(a, b)| a.min(b));
    }
}

/// What is known of the whole space before its cells are.
#[derive(Debug, Default)]
pub(super) struct Outlook {
    pub(super) walls: OnceLock<Vec<PrimeIdeal>>,
    pub(super) sightings: Sightings,
}

/// The cells on which the count, the alternatives that hold and the values of the atoms are the same.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) count: Count,
    pub(super) alternatives: Vec<usize>,
    pub(super) values: Vec<i16>,
    /// Points of them.
    pub(super) samples: Vec<Sample>,
}

#[derive(Debug, Default)]
pub(super) struct Stratum {
    pub(super) atoms: Vec<Atom>,
    pub(super) rows: Vec<Row>,
    pub(super) children: Vec<Key>,
    /// The varieties that are left to others.
    pub(super) delegated: Vec<PrimeIdeal>,
    /// Whether there is no complex solution.
    pub(super) is_void: bool,
    /// What the children are told.
    pub(super) heritage: Heritage,
}

pub(super) struct Visit<'a> {
    pub(super) question: &'a Question,
    pub(super) key: &'a Key,
    pub(super) heritage: &'a Heritage,
    pub(super) codim: Option<usize>,
    pub(super) eliminator: &'a Eliminator<'a>,
    pub(super) outlook: &'a Outlook,
}

impl Visit<'_> {
    fn context(&self) -> &Context {
        self.eliminator.context()
    }

    fn lent(&self) -> Option<&Arc<Realm>> {
        self.heritage.realm.as_ref().filter(|_| self.key.owner.is_some())
    }

    /// Whether this lies in a plane, and the coefficients are short. Then its points are cheap to find.
    fn is_planar(&self) -> bool {
        let own = self.heritage.atoms.keys().map(|(Atom::Sign(f) | Atom::Below(f, _))| f);
        self.key.prime.ring().variables() == 2
            && own.flat_map(Poly::coefficients).all(|c| c.bits() <= 40)
    }

    fn dimension(&self) -> usize {
        self.key.prime.dimension().unwrap_or(0)
    }

    fn degree(&self) -> Result<u32> {
        let degree = self.key.prime.degree(self.context())?;
        Ok(degree.to_i64().and_then(|d| d.try_into().ok()).unwrap_or(u32::from(u16::MAX)))
    }

    /// The stratum, unless it lies past the codimension that was asked for.
    pub(super) fn run(&self) -> Result<Option<Stratum>> {
        let (prime, context, dimension) = (&self.key.prime, self.context(), self.dimension());
        let _span = tracing::info_span!(
            "variety",
            dimension,
            degree = self.degree()?,
            lent = self.key.owner.is_some()
        )
        .entered();
        let Standing { alive, pending } = self.question.standing(prime, context)?;
        if alive.is_empty() {
            return self.passed(&pending).map(Some);
        }
        let is_small = prime.generators().iter().all(|f| size(f) <= 100)
            && self.degree()? <= if dimension < 3 { LOW_DEGREE / 2 } else { LOW_DEGREE / 3 };
        let is_univariate = matches!(prime.generators(), [f] if f.support().len() == 1);
        // What is no wall is seen to at any codimension if that is cheap, and adds no clauses.
        let is_worth = match self.heritage.atoms.keys().any(|a| matches!(a, Atom::Below(..))) {
            true => self.degree()? == 1,
            false => {
                is_small
                    || (self.is_planar() && self.degree()? <= [PLANAR_DEGREE, 24, 1][dimension])
            }
        };
        let is_past = self.heritage.top.zip(self.codim).is_some_and(|(top, k)| top > dimension + k)
            && !(is_worth && self.lent().is_some());
        if is_past && !is_small && !is_univariate {
            return Ok(None);
        }
        let terrain = Terrain::new(prime, &alive, self.eliminator)?;
        let outline = terrain.outline()?;
        let ends = alive.iter().flat_map(|(_, all)| all).filter(|c| c.1 == Wanted::Nonnegative);
        let ends: Vec<Poly> = ends.map(|(f, _)| f.clone()).collect();
        let assumed =
            terrain.tiling(&outline, &|stack| Ok(vec![Count::Finite(0); stack.assumed.len()]))?;
        if assumed.tiles.is_empty() {
            let ends = ends.into_iter().map(|f| vec![f]);
            return self
                .passed(&Vec::from_iter(ends.chain(pending).chain(self.singular()?)))
                .map(Some);
        } else if is_past {
            return Ok(None);
        }

        let realm = match self.lent() {
            Some(realm) => realm.clone(),
            None => {
                let rule = Rule::new(self.question, prime, self.heritage.basis.as_ref(), context)?;
                Arc::new(Realm { walls: self.components(&rule.walls, &[])?, rule })
            }
        };
        if prime.is_zero() {
            self.outlook.walls.get_or_init(|| {
                let is_passable =
                    |wall: &PrimeIdeal| matches!(wall.generators(), [f] if realm.rule.passable.contains(f));
                realm.walls.iter().filter(|wall| !is_passable(wall)).cloned().collect()
            });
        }
        let (mut shadows, mut atoms, mut unseen) = (outline, Vec::new(), Vec::new());
        for wall in &realm.rule.walls {
            let rest = self.nonvanishing(wall)?;
            if realm.rule.is_constant()
                && !terrain.chart.chain.is_empty()
                && !self.is_cheap(&rest[0])?
            {
                unseen.push(rest);
                continue;
            } else if (realm.rule.is_constant() && !self.is_cheap(&rest[0])?)
                || (prime.is_zero() && wall.len() == 1 && realm.rule.passable.contains(&wall[0]))
            {
                shadows.avoided.push(rest[0].clone());
                continue;
            }
            terrain.add_wall(&mut shadows, &rest)?;
            atoms.extend((wall.len() == 1).then(|| Atom::Sign(wall[0].clone())));
        }
        let walled = atoms.len();
        self.add_followed(&mut atoms, ends)?;
        for f in self.signs(&atoms[walled..])? {
            shadows.walls.extend(terrain.shadow(&f)?);
        }
        let (question, eliminator) = (self.question, self.eliminator);
        if prime.is_zero() && !realm.rule.is_constant() {
            let starts = Vec::from_iter(assumed.decomposition.cells.into_iter().map(|c| c.point));
            let counter = |stack: &mut Stack| realm.rule.counts(question, &terrain, stack, context);
            scout(&terrain, &shadows, &starts, &counter, &self.outlook.sightings)?;
        }
        let separation = Separation { question, terrain: &terrain, rule: &realm.rule, eliminator };
        let (tiling, more) = separation.run(shadows, &atoms)?;
        for atom in more {
            atoms.extend((!atoms.contains(&atom)).then_some(atom));
        }

        let zeros = self.signs(&atoms[walled..])?.into_iter().map(|f| vec![f]);
        let rest = Vec::from_iter(zeros.chain(pending).chain(self.singular()?));
        let owner = self.key.owner.as_ref().unwrap_or(prime);
        let lent = self.components(&rest, &realm.walls)?.into_iter();
        let mut children: Vec<Key> =
            lent.map(|prime| Key { prime, owner: Some(owner.clone()) }).collect();
        let mut delegated = realm.walls.clone();
        if self.key.owner.is_none() {
            children.extend(delegated.drain(..).map(|prime| Key { prime, owner: None }));
        }
        let mut heritage = Heritage {
            atoms: self.heritage.atoms.clone(),
            basis: Some(realm.rule.basis.clone()),
            realm: Some(realm.clone()),
            top: self.heritage.top.or(Some(dimension)),
        };
        atoms.iter().for_each(|atom| heritage.add(atom, dimension));
        Ok(Some(Stratum {
            rows: self.rows(&terrain, tiling, &atoms, &unseen)?,
            children,
            delegated,
            is_void: realm.rule.is_void(),
            heritage,
            atoms,
        }))
    }

    /// The stratum of a variety whose assumed real points all lie on some smaller ones.
    fn passed(&self, smaller: &[Vec<Poly>]) -> Result<Stratum> {
        let delegated = self.lent().map_or(Vec::new(), |realm| realm.walls.clone());
        let key = |prime| Key { prime, owner: self.key.owner.clone() };
        let children = self.components(smaller, &delegated)?.into_iter().map(key).collect();
        Ok(Stratum { children, delegated, heritage: self.heritage.clone(), ..Stratum::default() })
    }

    /// The components of the common zeros of each list on the variety, but for those within `known`.
    fn components(&self, lists: &[Vec<Poly>], known: &[PrimeIdeal]) -> Result<Vec<PrimeIdeal>> {
        let (mut locus, mut found) = (Locus::new(&self.key.prime, self.context()), Vec::new());
        for polys in cuts(&self.key.prime, lists, self.context())? {
            if !polys.iter().any(|f| self.question.domain.is_definite(f)) {
                locus.add_zeros(&polys)?;
            }
        }
        for prime in locus.components()? {
            found.extend((!prime.lies_in_any(known, self.context())?).then_some(prime));
        }
        Ok(found)
    }

    /// Minors of the Jacobian matrix, which vanish at the singular points.
    fn singular(&self) -> Result<Option<Vec<Poly>>> {
        let prime = &self.key.prime;
        if self.dimension() == 0 || prime.is_zero() || prime.is_coordinate_graph() {
            return Ok(None);
        }
        let mut support: Vec<usize> = prime.generators().iter().flat_map(Poly::support).collect();
        support.sort_unstable();
        support.dedup();
        let gradient = |f: &Poly| support.iter().map(|&v| f.derivative(v)).collect();
        // A finite set times a linear space is smooth.
        let is_smooth = support.len() + self.dimension() == prime.ring().variables();
        let matrix = prime.generators().iter().map(gradient).collect();
        (!is_smooth).then(|| Ok(echelon(&matrix, prime, self.context())?.minors)).transpose()
    }

    fn nonvanishing(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        let mut rest = Vec::new();
        for f in polys {
            rest.extend((!self.key.prime.contains(f, self.context())?).then(|| f.clone()));
        }
        Ok(rest)
    }

    /// The polynomials of the signs among some atoms that do not vanish throughout.
    fn signs(&self, atoms: &[Atom]) -> Result<Vec<Poly>> {
        let poly = |atom: &Atom| if let Atom::Sign(f) = atom { Some(f.clone()) } else { None };
        self.nonvanishing(&Vec::from_iter(atoms.iter().filter_map(poly)))
    }

    fn is_cheap(&self, f: &Poly) -> Result<bool> {
        Ok(self.dimension() == 0 || (f.degree() * self.degree()? <= LOW_DEGREE && size(f) <= 100))
    }

    /// Adds the signs of the `ends` of the assumed set, and those atoms of the varieties around this one
    /// that are cheap to follow. With them, a condition found there can be seen to hold here too.
    fn add_followed(&self, atoms: &mut Vec<Atom>, ends: Vec<Poly>) -> Result<()> {
        for atom in ends.into_iter().map(Atom::Sign) {
            atoms.extend((!atoms.contains(&atom)).then_some(atom));
        }
        let (mut inherited, mut room) = (Vec::from_iter(self.heritage.atoms.clone()), FOLLOWED);
        // The conditions of the largest varieties are the ones that people read first.
        inherited.sort_by_cached_key(|(atom, dimension)| {
            (matches!(atom, Atom::Below(..)), Reverse(*dimension), atom.cost())
        });
        for (atom, _) in inherited {
            let is_followed = match &atom {
                _ if atoms.contains(&atom) => false,
                Atom::Sign(f)
                    if self.dimension() == 0 || self.key.prime.contains(f, self.context())? =>
                {
                    true
                }
                Atom::Sign(f)
                    if room > 0
                        && (self.is_cheap(f)?
                            || (self.is_planar()
                                && f.degree() * self.degree()? <= PLANAR_DEGREE)) =>
                {
                    room -= 1;
                    true
                }
                Atom::Sign(_) => false,
                Atom::Below(f, variable) => {
                    let is_fixed = |v: usize| {
                        self.key
                            .prime
                            .generators()
                            .iter()
                            .any(|g| g.degree() == 1 && g.support() == [v])
                    };
                    f.support().into_iter().all(|v| v == *variable || is_fixed(v))
                        && atoms.contains(&Atom::Sign(f.clone()))
                }
            };
            atoms.extend(is_followed.then_some(atom));
        }
        Ok(())
    }

    /// A sample that may lie on one of the `unseen` walls is no example.
    fn rows(
        &self,
        terrain: &Terrain,
        mut tiling: Tiling,
        atoms: &[Atom],
        unseen: &[Vec<Poly>],
    ) -> Result<Vec<Row>> {
        let columns = atoms.iter().map(|atom| terrain.values(&mut tiling, atom));
        let columns = columns.collect::<Result<Vec<Vec<i16>>>>()?;
        let mut rows = BTreeMap::<_, Vec<Sample>>::new();
        for (index, tile) in tiling.tiles.into_iter().enumerate() {
            let (mut sample, mut is_clear) = (tile.sheet.sample, true);
            for wall in unseen {
                let sign = sample.sign_within(&wall[0], 256, self.context().budget())?;
                is_clear &= sign.is_some_and(|sign| sign.is_ne());
            }
            let values: Vec<i16> = columns.iter().map(|column| column[index]).collect();
            rows.entry((tile.count, values, tile.alternatives))
                .or_default()
                .extend(is_clear.then_some(sample));
        }
        let row =
            |((count, values, alternatives), samples)| Row { count, alternatives, values, samples };
        Ok(rows.into_iter().map(row).collect())
    }
}
