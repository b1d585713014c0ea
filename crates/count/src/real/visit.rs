//! The visit of one irreducible variety: the counts on its open cells, and the varieties that are left.
//!
//! A smooth real point lies in the closure of the cells. Off the walls and the zeros of the features, it
//! shares the count and the features' values with the cells around it. So the rows found here account for
//! all real points but those of the children: the walls, those zeros, and the singular points.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use dispgb_formula::Signs;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_real::{Eliminator, Sample};
use dispgb_semialgebraic::{Feature, Key, Row, Stratum};

use super::brevity::Brevity;
use super::examples::{Examples, seek_examples};
use super::question::{Question, Standing};
use super::rule::Rule;
use super::separation::Separation;
use super::variety::{Shadows, Stack, Tiling, Variety};
use crate::basis::{Basis, Count};
use dispgb_walk::steps::echelon;
use dispgb_walk::{Subvarieties, cuts};

/// A rule, and the irreducible varieties on which it fails.
#[derive(Debug)]
pub(super) struct Governing {
    rule: Rule,
    pub(super) walls: Vec<PrimeIdeal>,
}

/// What a variety is told by those around it.
#[derive(Clone, Debug, Default)]
pub(super) struct Inherited {
    /// Each with the greatest dimension of a variety that has it.
    features: BTreeMap<Feature, usize>,
    governing: Option<Arc<Governing>>,
    /// For each variety, the basis of each part.
    bases: Vec<Arc<[Arc<Basis>]>>,
    /// The dimension of the assumed set around it.
    top: Option<usize>,
}

impl Inherited {
    fn add(&mut self, feature: &Feature, dimension: usize) {
        let known = self.features.entry(feature.clone()).or_default();
        *known = dimension.max(*known);
    }

    /// Adds what one more variety tells.
    pub(super) fn join(&mut self, other: &Inherited) {
        other.features.iter().for_each(|(feature, &dimension)| self.add(feature, dimension));
        self.bases.extend(other.bases.iter().cloned());
        self.top = self.top.zip(other.top).map(|(a, b)| a.min(b));
    }
}

/// What is known of the whole space before its cells are.
#[derive(Debug, Default)]
pub(super) struct Preview {
    pub(super) walls: OnceLock<Vec<Poly>>,
    pub(super) examples: Examples,
}

/// What the visit of a variety found.
#[derive(Debug)]
pub(super) struct Visited {
    pub(super) stratum: Arc<Stratum<Count>>,
    /// Whether there is no complex solution.
    pub(super) is_void: bool,
    /// What the children are told.
    pub(super) inherited: Inherited,
}

/// What the walls of a rule ask of the cells.
struct Cuts {
    shadows: Shadows,
    /// The signs of the single walls.
    features: Vec<Feature>,
    /// The walls that samples may lie on, since the count is constant off them.
    unseen: Vec<Vec<Poly>>,
}

pub(super) struct Visit<'a> {
    pub(super) question: &'a Question,
    pub(super) key: &'a Key,
    pub(super) inherited: &'a Inherited,
    pub(super) codim: Option<usize>,
    pub(super) eliminator: &'a Eliminator<'a>,
    pub(super) preview: &'a Preview,
}

fn add_new(features: &mut Vec<Feature>, more: impl IntoIterator<Item = Feature>) {
    for feature in more {
        features.extend((!features.contains(&feature)).then_some(feature));
    }
}

impl Visit<'_> {
    fn context(&self) -> &Context {
        self.eliminator.context()
    }

    fn lent(&self) -> Option<&Arc<Governing>> {
        self.inherited.governing.as_ref().filter(|_| self.key.owner.is_some())
    }

    /// What holds on the variety, unless it lies past the codimension that was asked for.
    pub(super) fn run(&self) -> Result<Option<Visited>> {
        let (prime, context) = (&self.key.prime, self.context());
        let brevity = Brevity::new(prime, &self.inherited.features, context)?;
        let (dimension, lent) = (brevity.dimension, self.lent().is_some());
        let _span =
            tracing::info_span!("variety", dimension, degree = brevity.degree, lent).entered();
        let Standing { alive, mut pending } = self.question.standing(prime, context)?;
        if alive.is_empty() {
            return self.passed(&pending).map(Some);
        }
        let is_past =
            self.inherited.top.zip(self.codim).is_some_and(|(top, k)| top > dimension + k)
                && !(lent && brevity.is_worth_a_visit());
        if is_past && !brevity.is_worth_a_look() {
            return Ok(None);
        }
        let variety = Variety::new(prime, &alive, self.eliminator)?;
        let outline = variety.outline()?;
        let ends = alive.iter().flat_map(|(_, all)| all).filter(|c| c.1 == Signs::NONNEGATIVE);
        let ends = ends.map(|(f, _)| f.clone());
        let assumed =
            variety.tiling(&outline, &|stack| Ok(vec![Count::Finite(0); stack.assumed.len()]))?;
        if assumed.tiles.is_empty() {
            pending.extend(ends.map(|f| vec![f]).chain(self.singular()?));
            return self.passed(&pending).map(Some);
        } else if is_past {
            return Ok(None);
        }

        let governing = self.governing()?;
        let (question, rule, eliminator) = (self.question, &governing.rule, self.eliminator);
        let Cuts { mut shadows, mut features, unseen } =
            self.cuts(&variety, rule, outline, &brevity)?;
        let walled = features.len();
        add_new(&mut features, ends.map(Feature::Sign));
        brevity.add_followed(&mut features)?;
        for f in self.signs(&features[walled..])? {
            shadows.walls.extend(variety.shadow(&f)?);
        }
        if prime.is_zero() && !rule.is_constant() {
            let starts = Vec::from_iter(assumed.decomposition.cells.into_iter().map(|c| c.point));
            let counter = |stack: &mut Stack| rule.counts(question, &variety, stack, context);
            seek_examples(&variety, &shadows, &starts, &counter, &self.preview.examples)?;
        }
        let (tiling, more) =
            Separation { question, variety: &variety, rule, eliminator }.run(shadows, &features)?;
        add_new(&mut features, more);

        let singular = if rule.is_smooth() && !lent { None } else { self.singular()? };
        let zeros = self.signs(&features[walled..])?.into_iter().map(|f| vec![f]);
        let (children, delegated) =
            self.children(&governing, &Vec::from_iter(zeros.chain(pending).chain(singular)))?;
        let mut inherited = Inherited {
            features: self.inherited.features.clone(),
            bases: vec![rule.bases.clone()],
            governing: Some(governing.clone()),
            top: self.inherited.top.or(Some(dimension)),
        };
        features.iter().for_each(|feature| inherited.add(feature, dimension));
        let rows = self.rows(&variety, tiling, &features, &unseen)?;
        let stratum = Arc::new(Stratum { features, rows, children, delegated });
        Ok(Some(Visited { stratum, is_void: rule.is_void(), inherited }))
    }

    /// The rule of the owner, or else a new one.
    fn governing(&self) -> Result<Arc<Governing>> {
        let (prime, context) = (&self.key.prime, self.context());
        if let Some(governing) = self.lent() {
            return Ok(governing.clone());
        }
        let rule = Rule::new(self.question, prime, &self.inherited.bases, context)?;
        let walls = self.components(&rule.walls, &[])?;
        if prime.is_zero() {
            let is_passable =
                |wall: &PrimeIdeal| matches!(wall.generators(), [f] if rule.passable.contains(f));
            let cutting = Vec::from_iter(walls.iter().filter(|wall| !is_passable(wall)).cloned());
            let found = self.question.assembly(context).walls(&cutting)?;
            self.preview.walls.get_or_init(|| found);
        }
        Ok(Arc::new(Governing { rule, walls }))
    }

    /// A wall must cut the cells unless the count is the same on both sides. Then it does if that is cheap.
    fn cuts(
        &self,
        variety: &Variety,
        rule: &Rule,
        shadows: Shadows,
        brevity: &Brevity,
    ) -> Result<Cuts> {
        let mut cuts = Cuts { shadows, features: Vec::new(), unseen: Vec::new() };
        for wall in &rule.walls {
            let rest = self.nonvanishing(wall)?;
            let is_passable =
                self.key.prime.is_zero() && matches!(&wall[..], [f] if rule.passable.contains(f));
            let is_spared = rule.is_constant() && !brevity.is_cheap(&rest[0]);
            if is_spared && !variety.chart.chain.is_empty() {
                cuts.unseen.push(rest);
            } else if is_spared || is_passable {
                cuts.shadows.avoided.push(rest[0].clone());
            } else {
                variety.add_wall(&mut cuts.shadows, &rest)?;
                cuts.features.extend((wall.len() == 1).then(|| Feature::Sign(wall[0].clone())));
            }
        }
        Ok(cuts)
    }

    /// The varieties that this one hands on, and those that its owner does. The rule still holds on the
    /// common zeros of each list in `rest`, off its walls.
    fn children(
        &self,
        governing: &Governing,
        rest: &[Vec<Poly>],
    ) -> Result<(Vec<Key>, Vec<PrimeIdeal>)> {
        let owner = self.key.owner.as_ref().unwrap_or(&self.key.prime);
        let lent = self.components(rest, &governing.walls)?.into_iter();
        let mut children =
            Vec::from_iter(lent.map(|prime| Key { prime, owner: Some(owner.clone()) }));
        let mut delegated = governing.walls.clone();
        if self.key.owner.is_none() {
            children.extend(delegated.drain(..).map(|prime| Key { prime, owner: None }));
        }
        Ok((children, delegated))
    }

    /// What holds on a variety whose assumed real points all lie on some smaller ones.
    fn passed(&self, smaller: &[Vec<Poly>]) -> Result<Visited> {
        let delegated = self.lent().map_or(Vec::new(), |governing| governing.walls.clone());
        let key = |prime| Key { prime, owner: self.key.owner.clone() };
        let children = self.components(smaller, &delegated)?.into_iter().map(key).collect();
        let stratum = Stratum { features: Vec::new(), rows: Vec::new(), children, delegated };
        Ok(Visited {
            stratum: Arc::new(stratum),
            is_void: false,
            inherited: self.inherited.clone(),
        })
    }

    /// The components of the common zeros of each list on the variety, but for those within `known`.
    fn components(&self, lists: &[Vec<Poly>], known: &[PrimeIdeal]) -> Result<Vec<PrimeIdeal>> {
        let (mut locus, mut found) =
            (Subvarieties::new(&self.key.prime, self.context()), Vec::new());
        for polys in cuts(&self.key.prime, lists, self.context())? {
            if !polys.iter().any(|f| self.question.domain.is_definite(f)) {
                locus.add_zeros(&polys);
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
        if prime.dimension() == Some(0) || prime.is_zero() || prime.is_coordinate_graph() {
            return Ok(None);
        }
        let mut support: Vec<usize> = prime.generators().iter().flat_map(Poly::support).collect();
        support.sort_unstable();
        support.dedup();
        let gradient = |f: &Poly| support.iter().map(|&v| f.derivative(v)).collect();
        // A finite set times a linear space is smooth.
        let is_smooth = prime.dimension() == Some(prime.ring().variables() - support.len());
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

    /// The polynomials of the signs among some features that do not vanish throughout.
    fn signs(&self, features: &[Feature]) -> Result<Vec<Poly>> {
        let poly =
            |feature: &Feature| if let Feature::Sign(f) = feature { Some(f.clone()) } else { None };
        self.nonvanishing(&Vec::from_iter(features.iter().filter_map(poly)))
    }

    /// A sample that may lie on one of the `unseen` walls is no example.
    fn rows(
        &self,
        variety: &Variety,
        mut tiling: Tiling,
        features: &[Feature],
        unseen: &[Vec<Poly>],
    ) -> Result<Vec<Row<Count>>> {
        let columns = features.iter().map(|feature| variety.values(&mut tiling, feature));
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
            |((label, values, alternatives), samples)| Row { label, alternatives, values, samples };
        Ok(rows.into_iter().map(row).collect())
    }
}
