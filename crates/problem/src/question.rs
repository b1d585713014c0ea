//! A first-order question over the reals, in its author's names.

use dispgb_formula::{Formula, Quantifier, Query, Signs};
use dispgb_poly::{Order, Ring};

use crate::{Angle, InputError, Objective, Result, Root};

/// A formula with its assumptions, and what is needed to show an answer to it.
///
/// Its ring has the free unknowns, then the parameters, and then the bound names. A root is a bound name
/// too, and an angle is its sine and its cosine.
#[derive(Clone, Debug)]
pub struct Question {
    open: Query,
    unknowns: usize,
    /// Whether [`Question::query`] binds the unknowns.
    binds_unknowns: bool,
    /// Each name as it was written; none for a root.
    written: Vec<Option<String>>,
    angles: Vec<Angle>,
    pub(crate) first_inequality: Option<InputError>,
}

/// A question as a reader finds it, where one variable may be bound many times and be free as well.
#[derive(Clone, Copy, Debug)]
pub struct Draft<'a> {
    /// The name of each variable, the unknowns first. Names may repeat. One that is empty and does not occur is dropped.
    pub names: &'a [String],
    /// The number of unknowns.
    pub unknowns: usize,
    /// The angles. One that is bound comes with its circle.
    pub angles: &'a [Angle],
    /// The roots, which must be [bound](Root::bind).
    pub roots: &'a [Root],
    /// The formula.
    pub formula: &'a Formula,
    /// What is assumed of the free names.
    pub assumed: &'a Formula,
}

/// Marks the variables that are free somewhere, and lists those that are bound, each time that they are.
fn scan(formula: &Formula, scope: &mut Vec<usize>, is_free: &mut [bool], bound: &mut Vec<usize>) {
    let outside = scope.len();
    match formula {
        Formula::Atom(atom) => {
            atom.poly.support().into_iter().for_each(|v| is_free[v] |= !scope.contains(&v))
        }
        Formula::Quantified(_, variables, _) => {
            scope.extend(variables);
            bound.extend(variables);
        }
        _ => {}
    }
    formula.parts().iter().for_each(|part| scan(part, scope, is_free, bound));
    scope.truncate(outside);
}

/// A name of letters, digits and `_` that is not yet taken.
fn fresh(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let plain = name.replace(|c: char| !c.is_alphanumeric(), "_");
    let stem = if plain.starts_with(char::is_alphabetic) { plain } else { format!("v{plain}") };
    let copies = (2..).map(|copy| format!("{}_{copy}", stem.trim_end_matches('_')));
    std::iter::once(stem.clone())
        .chain(copies)
        .find(|own| !taken(own))
        .expect("the copies never end")
}

struct Renaming<'a> {
    ring: &'a Ring,
    /// Where each variable of the draft goes at this place.
    image: Vec<Option<usize>>,
    /// The variables for the quantifiers that are yet to come.
    coming: std::vec::IntoIter<usize>,
}

impl Renaming<'_> {
    fn apply(&mut self, formula: &Formula) -> Result<Formula> {
        Ok(match formula {
            Formula::Atom(atom) => {
                Formula::sign(atom.poly.rename(self.ring, |v| self.image[v])?, atom.signs)
            }
            Formula::Quantified(quantifier, variables, body) => {
                let new = Vec::from_iter(self.coming.by_ref().take(variables.len()));
                let outside = Vec::from_iter(variables.iter().map(|&v| self.image[v]));
                variables.iter().zip(&new).for_each(|(&old, &new)| self.image[old] = Some(new));
                let body = self.apply(body)?;
                variables.iter().zip(outside).for_each(|(&old, outside)| self.image[old] = outside);
                body.quantified(*quantifier, new)
            }
            Formula::And(parts) | Formula::Or(parts) => {
                let parts =
                    parts.iter().map(|part| self.apply(part)).collect::<Result<Vec<_>>>()?;
                Formula::junction(matches!(formula, Formula::And(_)), parts)
            }
        })
    }
}

impl Draft<'_> {
    /// For each variable, whether it is free somewhere in a formula, and whether it is bound somewhere.
    pub fn occurrences(&self, formula: &Formula) -> Vec<(bool, bool)> {
        let (mut is_free, mut bound) = (vec![false; self.names.len()], Vec::new());
        scan(formula, &mut Vec::new(), &mut is_free, &mut bound);
        let mut all = Vec::from_iter(is_free.into_iter().map(|is_free| (is_free, false)));
        bound.into_iter().for_each(|v| all[v].1 = true);
        all
    }

    /// Gives each quantifier variables of its own. A name that is only ever bound is no free name.
    pub fn finish(self) -> Result<Question> {
        let (mut is_free, mut bound) = (vec![false; self.names.len()], Vec::new());
        scan(self.formula, &mut Vec::new(), &mut is_free, &mut bound);
        let is_root = |v: &usize| self.roots.iter().any(|root| root.variable == *v);
        let binds_unknowns = bound.iter().all(is_root);
        scan(self.assumed, &mut Vec::new(), &mut is_free, &mut bound);
        for angle in self.angles {
            let either = is_free[angle.sine] || is_free[angle.cosine];
            (is_free[angle.sine], is_free[angle.cosine]) = (either, either);
        }
        // The variable of the draft behind each new one.
        let mut sources = Vec::from_iter((0..is_free.len()).filter(|v| {
            is_free[*v] || !(bound.contains(v) || is_root(v) || self.names[*v].is_empty())
        }));
        let (free, mut image) = (sources.len(), vec![None; self.names.len()]);
        sources.iter().enumerate().for_each(|(new, &old)| image[old] = Some(new));
        // The quantifiers of roots hold no others, so they can share their variables.
        let coming = Vec::from_iter(bound.iter().map(|old| {
            let shared = is_root(old).then(|| sources.iter().position(|own| own == old)).flatten();
            shared.unwrap_or_else(|| {
                sources.push(*old);
                sources.len() - 1
            })
        }));
        let mut names: Vec<String> = Vec::new();
        for own in sources.iter().map(|&old| &self.names[old]) {
            let is_taken = |name: &str| {
                names.iter().any(|other| other == name)
                    || (name != own && self.names.iter().any(|other| other == name))
            };
            names.push(fresh(own, is_taken));
        }
        let ring = Ring::new(names, Order::Grevlex);
        let mut renaming = Renaming { ring: &ring, image, coming: coming.into_iter() };
        let (formula, assumed) = (renaming.apply(self.formula)?, renaming.apply(self.assumed)?);
        let mut open = Query::new(&ring, formula).assuming(assumed);
        open.free = (0..free).collect();
        let angles = sources.iter().enumerate().filter_map(|(sine, &old)| {
            let angle = self.angles.iter().find(|angle| angle.sine == old)?;
            Some(Angle { name: angle.name.clone(), sine, cosine: sine + 1 })
        });
        Ok(Question {
            open,
            unknowns: sources[..free].iter().filter(|&&old| old < self.unknowns).count(),
            binds_unknowns,
            written: sources
                .iter()
                .map(|old| (!is_root(old)).then(|| self.names[*old].clone()))
                .collect(),
            angles: angles.collect(),
            first_inequality: None,
        })
    }
}

impl Question {
    /// All names, free and bound.
    pub fn ring(&self) -> &Ring {
        &self.open.ring
    }

    /// The unknowns that no written quantifier binds, in their declared order.
    pub fn unknowns(&self) -> Vec<usize> {
        (0..self.unknowns).collect()
    }

    /// The unknowns but for that of an objective, and that one.
    pub fn objective(&self, objective: Option<&Objective>) -> Result<(Vec<usize>, usize)> {
        let value = objective.and_then(|own| self.ring().index_of(&own.name));
        let value = value.ok_or_else(|| InputError::new("there is nothing to optimize"))?;
        Ok(((0..self.unknowns).filter(|&v| v != value).collect(), value))
    }

    /// The other free names.
    pub fn parameters(&self) -> Vec<usize> {
        (self.unknowns..self.open.free.len()).collect()
    }

    /// The angles, free and bound.
    pub fn angles(&self) -> &[Angle] {
        &self.angles
    }

    /// The name of a variable as it was written, which the ring may have had to change. A root has none.
    pub fn written(&self, variable: usize) -> Option<&str> {
        self.written[variable].as_deref()
    }

    /// The assumptions, without the circles of the angles.
    pub fn assumed(&self) -> &Formula {
        &self.open.assumed
    }

    /// The question where the first `count` free names are unknowns, whose circles are part of the formula.
    fn with_unknowns(&self, count: usize) -> Query {
        let circles = |range: std::ops::Range<usize>| {
            let own = self.angles.iter().filter(|angle| range.contains(&angle.sine));
            Formula::all(own.map(|angle| Formula::sign(angle.equation(self.ring()), Signs::ZERO)))
        };
        let mut query = self.open.clone();
        query.formula = query.formula & circles(0..count);
        query.assumed = query.assumed & circles(count..query.free.len());
        query
    }

    /// The condition on the unknowns and the parameters, whose solutions can be asked for.
    pub fn system(&self) -> Query {
        self.with_unknowns(self.unknowns)
    }

    /// What quantifier elimination is asked. If no quantifier was written, the unknowns are existential.
    pub fn query(&self) -> Query {
        let count = if self.binds_unknowns { self.unknowns } else { 0 };
        let mut query = self.with_unknowns(count);
        let bound = query.free.drain(..count).collect();
        query.formula = query.formula.quantified(Quantifier::Exists, bound);
        query
    }

    /// Refuses a question that needs the order of the reals, for a computation over the complex numbers.
    pub fn refuse_order(&self) -> std::result::Result<(), InputError> {
        let mut atoms = self.open.formula.atoms().chain(self.open.assumed.atoms());
        if !atoms.any(|atom| atom.signs.is_ordered()) && !self.written.contains(&None) {
            return Ok(());
        }
        let place = self.first_inequality.clone().unwrap_or_else(|| InputError::new(""));
        Err(place
            .with_cause(
                "the complex numbers have no order, and so no inequalities or principal roots",
            )
            .with_help(
                "write `!=` for a strict inequality, and `exists r: r^2 = p and …` for a root",
            ))
    }
}
