//! A statement about real figures, as a formula in coordinates and measures.

use std::collections::BTreeMap;

use dispgb_formula::{Formula as Logic, Signs};
use dispgb_poly::{Order, Poly, Ring};

use crate::order::{Comparison, Measure, Position, Term};
use crate::relation::{Plane, Shape};
use crate::{Formula, Relation, Result};

/// The variables of a statement: the coordinates of its plane, its other terms, and then those that its
/// comparisons bind.
pub(super) struct Space {
    pub ring: Ring,
    pub plane: Plane,
    terms: BTreeMap<Term, usize>,
    /// The first of the variables that are bound.
    bound: usize,
}

fn measure(kind: Measure, points: &[&String]) -> Term {
    let mut points = Vec::from_iter(points.iter().map(|&own| own.clone()));
    if kind == Measure::Length || (kind == Measure::Area && points.len() == 3) {
        points.sort_unstable();
    }
    Term::Measure(kind, points)
}

/// The sides of a polygon. Those of a triangle are opposite its third, first and second point.
fn sides(points: &[String]) -> Vec<Term> {
    let next = points.iter().cycle().skip(1);
    points.iter().zip(next).map(|(a, b)| measure(Measure::Length, &[a, b])).collect()
}

/// The term with one spelling, and then those that define it.
fn parts(term: &Term) -> Vec<Term> {
    let Term::Measure(kind, points) = term else { return vec![term.clone()] };
    let all = Vec::from_iter(points);
    let others = match kind {
        Measure::Length | Measure::Area => Vec::new(),
        Measure::Perimeter => sides(points),
        Measure::Sine | Measure::Cosine => {
            [&sides(points)[..2], &[measure(Measure::Area, &all)]].concat()
        }
        _ => [sides(points), vec![measure(Measure::Area, &all)]].concat(),
    };
    [vec![measure(*kind, &all)], others].concat()
}

impl Space {
    pub fn new(plane: Plane, comparisons: &[&Comparison]) -> Space {
        let (mut names, mut terms) = (plane.ring.names(), BTreeMap::new());
        for term in comparisons.iter().flat_map(|own| &own.terms).flat_map(|own| parts(&own.1)) {
            let variable = match &term {
                _ if terms.contains_key(&term) => continue,
                Term::Coordinate(point, axis) => 2 * plane.index(point) + axis,
                _ => {
                    names.push(format!("#t{}", names.len()));
                    names.len() - 1
                }
            };
            terms.insert(term, variable);
        }
        let bound = names.len();
        let most = comparisons.iter().map(|own| own.query.ring.variables()).max().unwrap_or(0);
        names.extend((0..most).map(|k| format!("#b{k}")));
        Space { ring: Ring::new(names, Order::Grevlex), plane, terms, bound }
    }

    /// The variables that a figure gives values to.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.bound).collect()
    }

    pub fn variable(&self, term: &Term) -> usize {
        self.terms[&parts(term)[0]]
    }

    fn value(&self, term: &Term) -> Poly {
        self.ring.variable(self.variable(term))
    }

    fn vector(&self, from: &str, to: &str) -> [Poly; 2] {
        let at = |point, axis| self.ring.variable(2 * self.plane.index(point) + axis);
        [0, 1].map(|axis| &at(to, axis) - &at(from, axis))
    }

    /// The scalar product of the vectors from a point to two others.
    fn dot(&self, [a, vertex, b]: [&String; 3]) -> Result<Poly> {
        let (u, v) = (self.vector(vertex, a), self.vector(vertex, b));
        Ok(&u[0].times(&v[0])? + &u[1].times(&v[1])?)
    }

    /// Twice the signed area of a triangle.
    fn cross(&self, [vertex, a, b]: [&String; 3]) -> Result<Poly> {
        let (u, v) = (self.vector(vertex, a), self.vector(vertex, b));
        Ok(&u[0].times(&v[1])? - &u[1].times(&v[0])?)
    }

    /// That each measure exists, and has its value.
    pub fn definitions(&self) -> Result<Logic> {
        let each = self.terms.keys().map(|term| self.definition(term));
        Ok(Logic::all(each.collect::<Result<Vec<Logic>>>()?))
    }

    fn definition(&self, term: &Term) -> Result<Logic> {
        let Term::Measure(kind, p) = term else { return Ok(Logic::TRUE) };
        let own = Vec::from_iter(parts(term).iter().map(|part| self.value(part)));
        let (value, last) = (&own[0], &own[own.len() - 1]);
        let equal = |left: &Poly, right: &Poly| Logic::sign(left - right, Signs::ZERO);
        let sum = |all: &[Poly]| all.iter().fold(self.ring.zero(), |sum, f| &sum + f);
        let twice = |f: &Poly| f + f;
        let proper = |equation: Logic| equation & Logic::sign(last.clone(), Signs::POSITIVE);
        let times = |all: &[Poly]| Poly::product(&self.ring, all);
        Ok(match kind {
            Measure::Length => {
                equal(&value.pow(2)?, &self.dot([&p[1], &p[0], &p[1]])?)
                    & Logic::sign(value.clone(), Signs::NONNEGATIVE)
            }
            Measure::Area => {
                let fan = p[1..].windows(2).map(|pair| self.cross([&p[0], &pair[0], &pair[1]]));
                let signed = sum(&fan.collect::<Result<Vec<Poly>>>()?);
                (equal(&twice(value), &signed) | equal(&twice(value), &-&signed))
                    & Logic::sign(value.clone(), Signs::NONNEGATIVE)
            }
            Measure::Perimeter => equal(value, &sum(&own[1..])),
            Measure::Semiperimeter => proper(equal(&twice(value), &sum(&own[1..4]))),
            Measure::Circumradius => {
                proper(equal(&twice(&twice(&value.times(last)?)), &times(&own[1..4])?))
            }
            Measure::Inradius => proper(equal(&value.times(&sum(&own[1..4]))?, &twice(last))),
            Measure::Exradius => {
                proper(equal(&value.times(&(&sum(&own[1..4]) - &twice(&own[2])))?, &twice(last)))
            }
            Measure::Sine => proper(equal(&times(&own[..3])?, &twice(last))),
            Measure::Cosine => proper(equal(&times(&own[..3])?, &self.dot([&p[0], &p[1], &p[2]])?)),
        })
    }

    pub fn formula(&self, formula: &Formula) -> Result<Logic> {
        Ok(match formula {
            Formula::Holds(relation) => self.relation(relation)?,
            Formula::Not(inner) => !self.formula(inner)?,
            Formula::All(parts) | Formula::Any(parts) => {
                let parts =
                    parts.iter().map(|part| self.formula(part)).collect::<Result<Vec<_>>>()?;
                Logic::junction(matches!(formula, Formula::All(_)), parts)
            }
        })
    }

    pub fn relation(&self, relation: &Relation) -> Result<Logic> {
        let signed = |f: Poly, signs| Ok(Logic::sign(f.to_ring(&self.ring)?, signs));
        let parts = match &relation.shape {
            Shape::Comparison(own) => return self.comparison(own),
            Shape::Position(own) => return self.position(*own, &relation.points),
            _ => relation.equations(&self.plane)?.into_iter().map(|f| signed(f, Signs::ZERO)),
        };
        let guard = relation.guard(&self.plane)?.map(|f| signed(f, Signs::NONZERO));
        Ok(Logic::all(parts.chain(guard).collect::<Result<Vec<Logic>>>()?))
    }

    fn position(&self, position: Position, p: &[String]) -> Result<Logic> {
        let turns = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
        let each = |own: &dyn Fn([usize; 3]) -> Result<Poly>, signs| -> Result<Logic> {
            let atoms = turns.into_iter().map(|turn| Ok(Logic::sign(own(turn)?, signs)));
            Ok(Logic::all(atoms.collect::<Result<Vec<Logic>>>()?))
        };
        let first = [&p[0], &p[1], &p[2]];
        Ok(match position {
            Position::Between => {
                Logic::sign(self.cross(first)?, Signs::ZERO)
                    & Logic::sign(self.dot(first)?, Signs::NONPOSITIVE)
            }
            Position::Triangle => Logic::sign(self.cross(first)?, Signs::NONZERO),
            Position::Acute => each(&|turn| self.dot(turn.map(|k| &p[k])), Signs::POSITIVE)?,
            Position::Inside => {
                let side = |[i, j, _]: [usize; 3]| self.cross([&p[0], &p[i + 1], &p[j + 1]]);
                each(&side, Signs::POSITIVE)? | each(&side, Signs::NEGATIVE)?
            }
        })
    }

    pub fn comparison(&self, comparison: &Comparison) -> Result<Logic> {
        self.moved(&comparison.query.formula, comparison)
    }

    /// A part of a comparison, in the variables of the space.
    fn moved(&self, formula: &Logic, comparison: &Comparison) -> Result<Logic> {
        let image = |variable: usize| match comparison.terms.iter().find(|own| own.0 == variable) {
            Some((_, term)) => self.variable(term),
            None => self.bound + variable,
        };
        let parts = formula.parts().iter().map(|part| self.moved(part, comparison));
        let parts = parts.collect::<Result<Vec<Logic>>>()?;
        Ok(match formula {
            Logic::Atom(atom) => {
                // Two spellings of a term have one variable, so this is no renaming.
                let mut sum = self.ring.zero();
                for (exponents, c) in atom.poly.terms() {
                    let mut own = vec![0; self.ring.variables()];
                    exponents.iter().enumerate().for_each(|(v, e)| own[image(v)] += e);
                    sum = &sum + &self.ring.monomial(&own)?.scaled(c);
                }
                Logic::sign(sum, atom.signs)
            }
            Logic::Quantified(quantifier, variables, _) => Logic::all(parts)
                .quantified(*quantifier, variables.iter().map(|&v| image(v)).collect()),
            _ => Logic::junction(matches!(formula, Logic::And(_)), parts),
        })
    }
}
