//! The truth of formulas at a point that grows by one coordinate at a time, and the covering of a line.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use dispgb_formula::{Atom, Formula, Quantifier, Signs};
use dispgb_ideal::{Error, Result};
use dispgb_poly::Poly;
use dispgb_real::{Root, Tower};

use super::cell::{Cut, Extent, resultant};
use super::cells::{Boundary, Cells};
use super::probe::{Mark, Probe, Stamp};
use super::reason::{Need, Reason};
use crate::feature::size;
use crate::reasoner::{Id, Reasoner};

/// A formula of a search.
#[derive(Clone, Copy)]
pub(crate) struct Node(usize);

enum Kind {
    /// The product of some factors, and whether each counts with its sign.
    Atom(Rc<[(Id, u32)]>, Atom),
    /// The value that decides it, and the parts, the cheap ones first.
    Junction(bool, Vec<Node>),
    Quantified(bool, Vec<usize>, Node),
}

struct Part {
    kind: Kind,
    /// Its free variables.
    support: Vec<usize>,
    has_quantifier: bool,
    /// The parts that promise the longest intervals and the least projections are asked first.
    cost: u64,
}

/// Gives the label at the point with its reason, as soon as the coordinates so far decide it.
pub(crate) type Judge<'j, L> = dyn FnMut(&mut Search) -> Result<Option<(L, Reason)>> + 'j;

/// It is told each interval of the first variable that is done: that variable, the ends and the cells.
pub type Listener<'a, L> = &'a dyn Fn(usize, [Option<Boundary>; 2], &Cells<L>);

/// A line while it is covered.
struct Line<L> {
    gaps: Vec<[Cut; 2]>,
    done: Vec<(Extent, Cells<L>)>,
}

/// How a space is covered.
pub(crate) struct Plan<'p, L> {
    pub(crate) judge: &'p mut Judge<'p, L>,
    /// A label that ends the search when it is met.
    pub(crate) goal: Option<L>,
    /// Whether the boundaries of each line must ascend over all of its cell.
    pub(crate) is_ordered: bool,
    pub(crate) listener: Option<Listener<'p, L>>,
    /// If there is one line with two labels, each on a ray, the label of the upper ray.
    pub(crate) upper: Option<L>,
}

impl<'p, L> Plan<'p, L> {
    pub(crate) fn new(judge: &'p mut Judge<'p, L>, goal: Option<L>) -> Plan<'p, L> {
        Plan { judge, goal, is_ordered: false, listener: None, upper: None }
    }
}

pub(crate) struct Search<'a> {
    pub(super) probe: Probe<'a>,
    parts: Vec<Rc<Part>>,
    /// The value of each part, and the reason of a quantified one.
    values: Vec<Option<(Stamp, bool, Option<Reason>)>>,
}

impl<'a> Search<'a> {
    /// A search over the values that a point has already.
    pub(crate) fn new(reasoner: &'a Reasoner, point: Tower) -> Search<'a> {
        Search { probe: Probe::new(reasoner, point), parts: Vec::new(), values: Vec::new() }
    }

    pub(crate) fn point(&self) -> &Tower {
        &self.probe.point
    }

    /// Takes a formula in. Its quantifiers give values to their variables in the order of their lists.
    pub(crate) fn add(&mut self, formula: &Formula) -> Result<Node> {
        let mut nodes =
            formula.parts().iter().map(|part| self.add(part)).collect::<Result<Vec<_>>>()?;
        let parts = || nodes.iter().map(|node| &self.parts[node.0]);
        let mut support =
            BTreeSet::from_iter(parts().flat_map(|part| part.support.iter().copied()));
        let (mut has_quantifier, mut cost) =
            (parts().any(|part| part.has_quantifier), parts().map(|part| part.cost).sum());
        let kind = match formula {
            Formula::Atom(atom) => {
                support.extend(atom.poly.support());
                let is_bound = support.len() == 1 && atom.poly.degree() == 1;
                cost = size(&atom.poly)
                    * if is_bound {
                        1
                    } else if atom.signs.is_ordered() {
                        8
                    } else {
                        2
                    };
                let atom = atom.clone().normalized();
                Kind::Atom(self.probe.reasoner.factor_ids(&atom.poly)?, atom)
            }
            Formula::Quantified(quantifier, variables, _) => {
                support.retain(|v| !variables.contains(v));
                has_quantifier = true;
                Kind::Quantified(*quantifier == Quantifier::Exists, variables.clone(), nodes[0])
            }
            _ => {
                nodes.sort_by_key(|node| {
                    (self.parts[node.0].has_quantifier, self.parts[node.0].cost)
                });
                Kind::Junction(matches!(formula, Formula::Or(_)), nodes)
            }
        };
        self.parts.push(Rc::new(Part {
            kind,
            support: support.into_iter().collect(),
            has_quantifier,
            cost,
        }));
        self.values.push(None);
        Ok(Node(self.parts.len() - 1))
    }

    /// The value of a formula with its reason, if the coordinates so far decide it.
    pub(crate) fn judge(&mut self, node: Node) -> Result<Option<(bool, Reason)>> {
        let mut value = self.value(node, false)?;
        if value.is_none() && self.parts[node.0].has_quantifier {
            value = self.value(node, true)?;
        }
        let (Some(value), mut reason) = (value, Reason::default()) else { return Ok(None) };
        self.explain(node, value, &mut reason)?;
        Ok(Some((value, reason)))
    }

    fn known(&self, node: Node) -> Option<bool> {
        self.values[node.0].as_ref().filter(|own| self.probe.is_current(own.0)).map(|own| own.1)
    }

    fn value(&mut self, node: Node, is_deep: bool) -> Result<Option<bool>> {
        if let Some(value) = self.known(node) {
            return Ok(Some(value));
        }
        let (part, mut reason) = (self.parts[node.0].clone(), None);
        let level = self.point().level(part.support.iter().copied());
        let value = match (&part.kind, level) {
            (Kind::Atom(factors, atom), Some(_)) => {
                let mut signs = Signs::from(atom.poly.coefficients().len().cmp(&0));
                for &(id, power) in factors.iter() {
                    signs = signs * Signs::from(self.probe.sign(id)?).pow(power);
                }
                atom.signs.contains(signs)
            }
            (Kind::Junction(decisive, nodes), _) => {
                self.probe.reasoner.budget().spend(40 * nodes.len() as u64)?;
                let mut value = Some(!decisive);
                for &node in nodes {
                    match self.value(node, is_deep)? {
                        Some(own) if own != *decisive => {}
                        Some(own) => {
                            value = Some(own);
                            break;
                        }
                        None => value = None,
                    }
                }
                let Some(value) = value else { return Ok(None) };
                value
            }
            (Kind::Quantified(goal, variables, body), Some(_)) if is_deep => {
                let judge = &mut |search: &mut Search| search.judge(*body);
                let (cells, own) = self.cover(variables, &mut Plan::new(judge, Some(*goal)))?;
                reason = Some(own);
                cells == Cells::Whole(true)
            }
            _ => return Ok(None),
        };
        let level = if let (Kind::Atom(..), Some(level)) = (&part.kind, level) {
            level
        } else {
            self.probe.depth()
        };
        self.values[node.0] = Some((self.probe.stamp(level), value, reason));
        Ok(Some(value))
    }

    fn explain(&mut self, node: Node, value: bool, reason: &mut Reason) -> Result<()> {
        match &self.parts[node.0].clone().kind {
            Kind::Atom(_, atom) => {
                // What holds on a weak relation holds on the boundary of its cell too.
                reason.is_open |= atom.signs.is_strict() == value;
                let pinned = &self.point().coordinates()[..self.probe.pinned];
                let values = pinned.iter().filter(|own| atom.poly.degree_in(own.0) > 0);
                let values = Vec::from_iter(
                    values.filter_map(|(v, root)| Some((*v, root.to_rational()?.clone()))),
                );
                match values.is_empty() {
                    true => self.probe.keep_sign(&atom.poly, reason)?,
                    false => {
                        self.probe.keep_sign(atom.poly.specialize(&values).numerator(), reason)?
                    }
                };
            }
            Kind::Junction(decisive, nodes) => {
                let mut agreeing =
                    Vec::from_iter(nodes.iter().filter(|node| self.known(**node) == Some(value)));
                if value == *decisive {
                    let level = |node: &&&Node| self.values[node.0].as_ref().map(|own| own.0.0);
                    agreeing = Vec::from_iter(agreeing.iter().min_by_key(level).copied());
                }
                agreeing.into_iter().try_for_each(|&node| self.explain(node, value, reason))?;
            }
            Kind::Quantified(..) => {
                self.values[node.0].iter().flat_map(|own| &own.2).for_each(|own| reason.join(own))
            }
        }
        Ok(())
    }

    /// The label of some cells at the point with its reason, if the coordinates so far decide it.
    pub(crate) fn look_up<L: Copy>(&mut self, mut cells: &Cells<L>) -> Result<Option<(L, Reason)>> {
        let mut reason = Reason::default();
        loop {
            let (variable, boundaries, parts) = match cells {
                Cells::Whole(label) => return Ok(Some((*label, reason))),
                Cells::Split { variable, .. } if self.point().level([*variable]).is_none() => {
                    return Ok(None);
                }
                Cells::Split { variable, boundaries, parts } => (*variable, boundaries, parts),
            };
            let id = |f: &Poly| self.probe.reasoner.factor_ids(f).map(|factors| factors[0].0);
            let ids = boundaries.iter().map(|own| id(&own.poly)).collect::<Result<Vec<Id>>>()?;
            let (mut low, mut high) = (0, ids.len());
            while low < high {
                let middle = (low + high) / 2;
                let Boundary { index, is_after, .. } = boundaries[middle];
                let is_past = match self.probe.below(ids[middle], variable)?.1.cmp(&index) {
                    Ordering::Equal => !is_after && self.probe.sign(ids[middle])?.is_eq(),
                    order => order.is_gt(),
                };
                if is_past { low = middle + 1 } else { high = middle }
            }
            ids[low.saturating_sub(1)..ids.len().min(low + 1)]
                .iter()
                .for_each(|&id| reason.add(id, Need::ROOTS));
            (cells, reason.is_open) = (&parts[low], true);
        }
    }

    /// The labels for all values of some more variables, and the reason why they stay so around the point.
    pub(crate) fn cover<L: Copy + Eq>(
        &mut self,
        variables: &[usize],
        plan: &mut Plan<L>,
    ) -> Result<(Cells<L>, Reason)> {
        self.descend(variables, self.probe.depth(), plan)
    }

    fn descend<L: Copy + Eq>(
        &mut self,
        variables: &[usize],
        floor: usize,
        plan: &mut Plan<L>,
    ) -> Result<(Cells<L>, Reason)> {
        if let Some((label, reason)) = (plan.judge)(self)? {
            return Ok((Cells::Whole(label), reason));
        }
        let (&variable, later) = variables
            .split_first()
            .ok_or_else(|| Error::Failed("a formula has no value at a point".into()))?;
        let (depth, pinned) = (self.probe.depth(), self.probe.pinned);
        let mut line = Line { gaps: vec![[Cut::Least, Cut::Greatest]], done: Vec::new() };
        while let Some((sample, alone)) = self.sample(variable, &line.gaps)? {
            let root = alone.as_ref().and_then(|ends| ends[0].mark()).map(|mark| mark.poly);
            let alone = alone.filter(|_| depth == pinned);
            self.probe.push(variable, sample)?;
            self.probe.pinned += usize::from(alone.is_some());
            let (cells, mut reason) = self.descend(later, floor, plan)?;
            self.probe.pinned = pinned;
            let is_goal = plan.goal.is_some_and(|goal| cells == Cells::Whole(goal));
            let extent = match alone {
                _ if is_goal && floor <= pinned => None,
                Some(ends) => Some(ends),
                None => {
                    // On a root, one resultant does what a discriminant and more would do beside it.
                    let is_curved =
                        |id: &Id| self.probe.reasoner.irreducible(*id).poly.degree_in(variable) > 1;
                    if let Some(id) = root.filter(|_| reason.needs.keys().any(is_curved)) {
                        reason.add(id, Need::default());
                    }
                    let extent = self.probe.generalize(variable, reason)?;
                    if is_goal {
                        let Extent { projections, mut lower, .. } = extent;
                        self.probe.project(
                            variable,
                            projections.into_iter().collect(),
                            &mut lower,
                        )?;
                        return Ok((cells, Reason { is_open: true, ..lower }));
                    }
                    self.finish(variable, extent, cells, &mut line, plan)?;
                    continue;
                }
            };
            self.probe.pop();
            let lower = Reason { is_open: true, ..Reason::default() };
            let Some(ends) = extent else { return Ok((cells, lower)) };
            self.finish(
                variable,
                Extent { ends, projections: Vec::new(), lower },
                cells,
                &mut line,
                plan,
            )?;
        }
        self.join(variable, line.done, plan.is_ordered)
    }

    /// Takes an interval out of the gaps.
    fn finish<L: Copy + Eq>(
        &mut self,
        variable: usize,
        mut extent: Extent,
        cells: Cells<L>,
        Line { gaps, done }: &mut Line<L>,
        plan: &Plan<L>,
    ) -> Result<()> {
        match plan.upper.map(Cells::Whole) {
            Some(upper) if cells == upper => extent.ends[1] = Cut::Greatest,
            Some(_) => extent.ends[0] = Cut::Least,
            None => {}
        }
        let [from, to] = &extent.ends;
        for [low, high] in std::mem::take(gaps) {
            if !self.probe.is_before(from, &high, variable)?
                || !self.probe.is_before(&low, to, variable)?
            {
                gaps.push([low, high]);
                continue;
            }
            for rest in [[low, from.clone()], [to.clone(), high]] {
                gaps.extend(self.probe.is_before(&rest[0], &rest[1], variable)?.then_some(rest));
            }
        }
        if let Some(listener) = plan.listener.filter(|_| self.probe.depth() == 0) {
            listener(variable, [from, to].map(|cut| self.boundary(cut)), &cells);
        }
        done.push((extent, cells));
        Ok(())
    }

    fn boundary(&self, cut: &Cut) -> Option<Boundary> {
        let Cut::Beside(mark, is_after) = cut else { return None };
        let poly = self.probe.reasoner.irreducible(mark.poly).poly.clone();
        Some(Boundary {
            poly,
            index: mark.index,
            is_after: *is_after,
            section: None,
            is_tied: false,
        })
    }

    /// A number in a gap, and that gap if it has no other. Single points wait, since they are often covered
    /// from beside, and cost most.
    #[allow(clippy::type_complexity, reason = "it has one caller")]
    fn sample(
        &mut self,
        variable: usize,
        gaps: &[[Cut; 2]],
    ) -> Result<Option<(Root, Option<[Cut; 2]>)>> {
        let (mut points, budget) = (Vec::new(), self.probe.reasoner.budget());
        for gap in gaps.iter().rev() {
            if let [Cut::Beside(a, false), Cut::Beside(b, true)] = gap
                && self.probe.compare(a, b, variable)?.is_eq()
            {
                points.extend([a, b].map(|mark| (mark, gap)));
                continue;
            }
            let mut ends = gap.each_ref().map(|cut| cut.mark().map(|mark| mark.root.borrow_mut()));
            let value =
                self.probe.point.between(ends.each_mut().map(|end| end.as_deref_mut()), budget)?;
            return Ok(Some((value.into(), None)));
        }
        let simplest = points.into_iter().min_by_key(|(mark, _)| mark.root.borrow().complexity());
        Ok(simplest.map(|(mark, gap)| (mark.root.borrow().clone(), Some(gap.clone()))))
    }

    /// The cells of a covered line from the fewest intervals, and why those still cover it around the point.
    fn join<L: Copy + Eq>(
        &mut self,
        variable: usize,
        mut done: Vec<(Extent, Cells<L>)>,
        is_ordered: bool,
    ) -> Result<(Cells<L>, Reason)> {
        let (mut reason, mut projections, mut reached) =
            (Reason::default(), BTreeSet::new(), Cut::Least);
        let (mut parts, mut last) = (Vec::new(), None::<Rc<Mark>>);
        while !matches!(reached, Cut::Greatest) {
            let mut best: Option<usize> = None;
            for (index, (Extent { ends: [from, to], .. }, _)) in done.iter().enumerate() {
                let farthest = best.map_or(&reached, |best| &done[best].0.ends[1]);
                if !self.probe.is_before(&reached, from, variable)?
                    && self.probe.is_before(farthest, to, variable)?
                {
                    best = Some(index);
                }
            }
            let (extent, cells) =
                done.remove(best.ok_or_else(|| Error::Failed("a covering has a gap".into()))?);
            for end in &extent.ends[..1 + usize::from(is_ordered)] {
                projections.extend(
                    reached.mark().zip(end.mark()).and_then(|(a, b)| resultant(a.poly, b.poly)),
                );
            }
            let mut before = self.boundary(&reached);
            if let (Some(before), Some(mark), true) = (&mut before, reached.mark(), is_ordered) {
                before.section = Some(self.probe.section(mark, variable)?);
                if parts.last().is_some_and(|last: &(_, Cells<L>)| last.1 != cells)
                    && let Some(other) = last.replace(mark.clone())
                {
                    before.is_tied = self.probe.compare(&other, mark, variable)?.is_eq();
                }
            }
            parts.push((before, cells));
            projections.extend(extent.projections);
            reason.join(&extent.lower);
            [_, reached] = extent.ends;
        }
        self.probe.project(variable, projections, &mut reason)?;
        let cells = Cells::joined(variable, parts);
        reason.is_open |= matches!(cells, Cells::Split { .. });
        Ok((cells, reason))
    }
}
