//! A short formula in signs of polynomials for some cells (Brown 1999), found by guessing and checking.
//!
//! The guess is a short formula that is right at the samples. A covering then compares it with the cells
//! everywhere, and the points where it is wrong become samples. So the guess needs no proof of its own.

mod table;

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use dispgb_arith::{Rational, Sequence};
use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Error, Result};
use dispgb_poly::Poly;
use dispgb_real::{Tower, from_coefficients, linear, subresultants};
use table::{Literal, Row, Table};

use crate::covering::{Cells, Plan, Search, Truths};
use crate::feature::{Candidate, Confusion, Feature, size};
use crate::reasoner::Reasoner;
use crate::simplify::Scope;

/// What an atom costs besides the size of its polynomial.
const ATOM: u64 = 60;
/// The work of the decomposition that [`Reasoner::shorten`] tries, and of each check if that is too little.
const SHORTENING: [u64; 2] = [400_000_000, 10_000_000];

/// Points with their truth, and the signs of some irreducible polynomials there.
struct Samples<'a> {
    reasoner: &'a Reasoner,
    truths: &'a Truths,
    polys: Vec<Poly>,
    points: Vec<(Tower, bool, Vec<Ordering>)>,
    dice: Sequence,
}

impl Samples<'_> {
    /// Adds a point, with some values for the variables that it lacks.
    fn add_point(&mut self, mut point: Tower, truth: bool) -> Result<()> {
        for &variable in &self.truths.variables[point.coordinates().len()..] {
            let value = Rational::new((2 * self.dice.signed(12) + 1).into(), 8.into());
            point.push(variable, value.expect("8 is not 0").into(), self.reasoner.budget())?;
        }
        self.points.push((point, truth, Vec::new()));
        Ok(())
    }

    fn add_factors(&mut self, f: &Poly) -> Result<()> {
        for (factor, _) in self.reasoner.factors(f)? {
            self.polys.extend((!self.polys.contains(&factor)).then_some(factor));
        }
        Ok(())
    }

    /// Finds the missing signs, and adds polynomials until no true point has the signs of a false one.
    fn separate(&mut self) -> Result<()> {
        loop {
            let (mut seen, mut pair) = (BTreeMap::new(), None);
            for (index, (point, truth, signs)) in self.points.iter_mut().enumerate() {
                for f in &self.polys[signs.len()..] {
                    signs.push(point.sign(f, self.reasoner.budget())?);
                }
                let (first, own) = *seen.entry(&signs[..]).or_insert((index, *truth));
                pair = pair.or((own != *truth).then_some([first, index]));
            }
            let Some(pair) = pair else { return Ok(()) };
            let mut pair = pair.map(|index| self.points[index].0.clone());
            let mut found = Vec::new();
            for stage in 0..3 {
                for f in self.separators(stage)? {
                    let [a, b] =
                        pair.each_mut().map(|point| point.sign(&f, self.reasoner.budget()));
                    found.extend((a? != b?).then_some(f));
                    if found.len() == 4 {
                        break;
                    }
                }
                if !found.is_empty() {
                    break;
                }
            }
            if found.is_empty() {
                return Err(Error::Failed("no sign tells two cells apart".into()));
            }
            found.iter().try_for_each(|f| self.add_factors(f))?;
        }
    }

    /// Polynomials that may tell two cells apart, the short ones first. Those of the last stage do: by
    /// Sturm's theorem, their signs give the place of a point among the roots of each boundary.
    fn separators(&self, stage: usize) -> Result<Vec<Poly>> {
        let (reasoner, variables) = (self.reasoner, &self.truths.variables);
        let walls = BTreeSet::from_iter(
            self.truths.cells.boundaries().into_iter().map(|(v, own)| (v, &own.poly)),
        );
        let mut all = Vec::new();
        for (variable, f) in walls {
            if f.support().len() == 1 {
                let mut line = Tower::new(reasoner.ring());
                let mut roots = line.roots(f, variable, reasoner.budget())?;
                while let (Some(mut above), Some(below)) = (roots.pop(), roots.last_mut()) {
                    let value = line.between([Some(below), Some(&mut above)], reasoner.budget())?;
                    all.push(linear(reasoner.ring(), variable, &value));
                }
                continue;
            }
            let (mut slope, mut coefficients) = (f.clone(), f.coefficients_in(variable));
            all.extend(coefficients.iter().cloned());
            while slope.degree_in(variable) > 1 {
                slope = slope.derivative(variable);
                all.push(slope.clone());
            }
            while stage > 0 && coefficients.len() > 2 {
                let slope = from_coefficients(&coefficients, variable)?.derivative(variable);
                all.push(from_coefficients(&coefficients, variable)?);
                for own in subresultants(
                    &coefficients,
                    &slope.coefficients_in(variable),
                    reasoner.budget(),
                )? {
                    all.push(from_coefficients(&own.coefficients, variable)?);
                    all.extend(own.coefficients);
                }
                all.push(slope);
                if coefficients.pop().is_some_and(|c| c.is_constant()) || stage == 1 {
                    break;
                }
                while coefficients.pop_if(|c| c.is_zero()).is_some() {}
            }
        }
        if stage == 0 && variables.len() > 1 {
            let longest = all.iter().map(size).max().unwrap_or(0);
            let met = (0..reasoner.known()).map(|id| reasoner.irreducible(id));
            let met = met.filter(|own| {
                own.support.iter().all(|v| variables.contains(v)) && own.support.len() > 1
            });
            all.extend(
                met.filter(|own| size(&own.poly) <= longest).take(200).map(|own| own.poly.clone()),
            );
            all.extend(variables.iter().map(|&v| reasoner.ring().variable(v)));
        }
        all.retain(|f| !f.is_constant());
        all.sort_by_cached_key(|f| (size(f), f.clone()));
        all.dedup();
        Ok(all)
    }

    /// The cheapest of a few formulas that are right at the samples.
    fn guess(&self) -> Result<Formula> {
        let rows = BTreeMap::from_iter(
            self.points.iter().map(|(_, truth, signs)| (signs.clone(), *truth)),
        );
        let (mut rows, labels): (Vec<Vec<Ordering>>, Vec<bool>) = rows.into_iter().unzip();
        self.reasoner
            .budget()
            .spend((300 * rows.len() * self.polys.len() * (8 + self.polys.len())) as u64)?;
        let mut costs = Vec::from_iter(self.polys.iter().map(|f| ATOM + size(f)));
        let candidate = |(column, f): (usize, &Poly)| Candidate {
            feature: Feature::Sign(f.clone()),
            cost: costs[column],
            values: rows.iter().map(|row| row[column] as i16).collect(),
        };
        let candidates = Vec::from_iter(self.polys.iter().enumerate().map(candidate));
        let chosen = Confusion::new(&labels).resolve(&Vec::from_iter(&candidates));
        let is_chosen =
            |k: &usize| chosen.iter().flatten().any(|own| std::ptr::eq(*own, &candidates[*k]));
        let (all, few) =
            (Vec::from_iter(0..costs.len()), Vec::from_iter((0..costs.len()).filter(is_chosen)));
        // The sign of a product may stand for four atoms.
        let pairs = Vec::from_iter(
            few.iter()
                .flat_map(|&i| few.iter().filter(move |&&j| j < i).map(move |&j| [i, j]))
                .take(45),
        );
        let with_products =
            Vec::from_iter(few.iter().copied().chain(costs.len()..costs.len() + pairs.len()));
        for &[i, j] in &pairs {
            costs.push(costs[i] + costs[j] + ATOM / 4);
            rows.iter_mut().for_each(|row| row.push((row[i] as i8 * row[j] as i8).cmp(&0)));
        }
        let [no, yes]: [Vec<Row>; 2] = [false, true].map(|wanted| {
            rows.iter().zip(&labels).filter(|own| *own.1 == wanted).map(|own| &own.0[..]).collect()
        });
        let found = [&few, &all, &with_products]
            .into_iter()
            .filter_map(|columns| Table { columns, costs: &costs }.formula(&yes, &no));
        let best = found.min_by_key(|formula| Table { columns: &all, costs: &costs }.cost(formula));
        let best = best.ok_or_else(|| Error::Failed("no formula fits the samples".into()))?;
        best.try_map(&mut |&Literal(column, signs)| {
            let factors = column.checked_sub(all.len()).map_or(vec![column], |k| pairs[k].to_vec());
            let factors = factors.into_iter().map(|k| &self.polys[k]);
            Ok(match signs {
                Signs::ZERO | Signs::NONZERO => Formula::junction(
                    signs.is_strict(),
                    factors.map(|f| Formula::sign(f.clone(), signs)),
                ),
                _ => Formula::sign(Poly::product(self.reasoner.ring(), factors)?, signs),
            })
        })
    }

    /// Adds a point of each cell on which a guess is wrong, and tells whether there is one.
    fn refute(&mut self, guess: &Formula) -> Result<bool> {
        let (mut search, mut wrong) =
            (Search::new(self.reasoner, Tower::new(self.reasoner.ring())), Vec::new());
        let node = search.add(guess)?;
        let judge = &mut |search: &mut Search| {
            let Some((truth, mut reason)) = search.look_up(&self.truths.cells)? else {
                return Ok(None);
            };
            if let Some(truth) = truth {
                let Some((value, own)) = search.judge(node)? else { return Ok(None) };
                reason.join(&own);
                wrong.extend((value != truth).then(|| (search.point().clone(), truth)));
            }
            // Enough has been seen to guess again.
            Ok(Some((wrong.len() > 16 + self.points.len(), reason)))
        };
        search.cover(&self.truths.variables, &mut Plan::new(judge, Some(true)))?;
        let is_wrong = !wrong.is_empty();
        wrong.into_iter().try_for_each(|(point, truth)| self.add_point(point, truth))?;
        Ok(is_wrong)
    }
}

impl Reasoner {
    /// A short formula in signs that has the truth of some cells, within the assumptions. The polynomials
    /// of a `hint` may serve in it.
    pub fn describe(&self, truths: &Truths, hint: &Formula) -> Result<Formula> {
        if let Cells::Whole(truth) = truths.cells {
            return Ok((truth == Some(true)).into());
        }
        let _span = tracing::debug_span!("describe", samples = truths.samples.len()).entered();
        let (polys, points) = Default::default();
        let mut samples =
            Samples { reasoner: self, truths, polys, points, dice: Sequence::new(23) };
        truths
            .samples
            .iter()
            .try_for_each(|(point, truth)| samples.add_point(point.clone(), *truth))?;
        truths.cells.boundaries().iter().try_for_each(|own| samples.add_factors(&own.1.poly))?;
        let is_free = |f: &&Poly| f.support().iter().all(|v| truths.variables.contains(v));
        hint.atoms()
            .map(|atom| &atom.poly)
            .filter(is_free)
            .take(24)
            .try_for_each(|f| samples.add_factors(f))?;
        for truth in [false, true] {
            if samples.points.iter().all(|own| own.1 != truth)
                && !samples.refute(&(!truth).into())?
            {
                return Ok((!truth).into());
            }
        }
        loop {
            samples.separate()?;
            let guess = samples.guess()?;
            if !samples.refute(&guess)? {
                return Ok(guess);
            }
        }
    }

    /// A short formula that is equivalent to one without quantifiers, wherever another is assumed. The
    /// search for it is limited, and the same in every run.
    pub fn shorten(&self, formula: &Formula, assumed: &Formula) -> Result<Formula> {
        let (outermost, given) = (Scope::default(), self.simplify(assumed, &Scope::default())?);
        let simple = self.simplify(
            formula,
            &outermost.with(given.conjuncts().iter().filter_map(Formula::as_atom)),
        )?;
        if simple.truth().is_some() {
            return Ok(simple);
        }
        let cost = |f: &Formula| f.atoms().map(|atom| ATOM + size(&atom.poly)).sum::<u64>();
        let found = self.attempt(SHORTENING[0], |own| {
            own.describe(&own.decompose(&simple, &given, None)?, &simple)
        })?;
        if let Some(found) = found.as_ref().filter(|found| cost(found) <= cost(&simple)) {
            return Ok(found.clone());
        }
        let (mut best, nowhere) = (simple.clone(), Tower::new(self.ring()));
        self.attempt(SHORTENING[0], |own| {
            simple.clone().pruned(&mut |shorter| {
                let differs = (shorter.clone() & !best.clone()) | (!shorter.clone() & best.clone());
                let found = own.attempt(SHORTENING[1], |own| {
                    own.satisfy(&own.simplify(&(given.clone() & differs), &outermost)?, &nowhere)
                })?;
                let is_right = matches!(found, Some(None));
                if is_right {
                    best = shorter.clone();
                }
                Ok::<_, Error>(is_right)
            })
        })?;
        Ok(best)
    }
}
