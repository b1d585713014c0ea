//! Formulas in negation normal form, over any type of atom.

use std::convert::Infallible;
use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

use dispgb_poly::Poly;

use crate::{Atom, Signs};

/// How a name is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quantifier {
    /// For some value.
    Exists,
    /// For every value.
    ForAll,
}

impl Not for Quantifier {
    type Output = Quantifier;

    fn not(self) -> Quantifier {
        if self == Quantifier::Exists { Quantifier::ForAll } else { Quantifier::Exists }
    }
}

/// A first-order formula. Negations stand in its atoms, and `!`, `&` and `|` make new formulas.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Formula<A = Atom> {
    /// One condition.
    Atom(A),
    /// All of these hold. With none, it is true.
    And(Vec<Formula<A>>),
    /// One of these holds. With none, it is false.
    Or(Vec<Formula<A>>),
    /// A formula in which some variables, given by their indices, are bound.
    Quantified(Quantifier, Vec<usize>, Box<Formula<A>>),
}

impl<A> Formula<A> {
    /// The formula that always holds.
    pub const TRUE: Formula<A> = Formula::And(Vec::new());
    /// The formula that never holds.
    pub const FALSE: Formula<A> = Formula::Or(Vec::new());

    /// The conjunction if `is_and`, and else the disjunction: flat, and without truth values in it.
    pub fn junction(is_and: bool, parts: impl IntoIterator<Item = Formula<A>>) -> Formula<A> {
        let mut all = Vec::new();
        for part in parts {
            match (part, is_and) {
                (Formula::And(inner), true) | (Formula::Or(inner), false) => all.extend(inner),
                (part, _) if part.truth().is_some() => return part,
                (part, _) => all.push(part),
            }
        }
        match <[Formula<A>; 1]>::try_from(all) {
            Ok([only]) => only,
            Err(all) if is_and => Formula::And(all),
            Err(all) => Formula::Or(all),
        }
    }

    /// The conjunction.
    pub fn all(parts: impl IntoIterator<Item = Formula<A>>) -> Formula<A> {
        Formula::junction(true, parts)
    }

    /// The disjunction.
    pub fn any(parts: impl IntoIterator<Item = Formula<A>>) -> Formula<A> {
        Formula::junction(false, parts)
    }

    /// Binds some variables, if there are any.
    pub fn quantified(self, quantifier: Quantifier, mut variables: Vec<usize>) -> Formula<A> {
        match self {
            body if variables.is_empty() => body,
            Formula::Quantified(inner, more, body) if inner == quantifier => {
                variables.extend(more);
                Formula::Quantified(quantifier, variables, body)
            }
            body => Formula::Quantified(quantifier, variables, Box::new(body)),
        }
    }

    /// Its value, if it is [`Formula::TRUE`] or [`Formula::FALSE`].
    pub fn truth(&self) -> Option<bool> {
        match self {
            Formula::And(parts) if parts.is_empty() => Some(true),
            Formula::Or(parts) if parts.is_empty() => Some(false),
            _ => None,
        }
    }

    /// The formulas directly below this one.
    pub fn parts(&self) -> &[Formula<A>] {
        match self {
            Formula::Atom(_) => &[],
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Quantified(.., body) => std::slice::from_ref(body),
        }
    }

    /// The formulas whose conjunction this is.
    pub fn conjuncts(&self) -> &[Formula<A>] {
        if let Formula::And(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The formulas whose disjunction this is.
    pub fn disjuncts(&self) -> &[Formula<A>] {
        if let Formula::Or(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The atom, if this is one.
    pub fn as_atom(&self) -> Option<&A> {
        if let Formula::Atom(atom) = self { Some(atom) } else { None }
    }

    /// The atoms, from left to right.
    pub fn atoms(&self) -> impl Iterator<Item = &A> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            loop {
                match waiting.pop()? {
                    Formula::Atom(atom) => return Some(atom),
                    other => waiting.extend(other.parts().iter().rev()),
                }
            }
        })
    }

    /// Whether a quantifier occurs.
    pub fn has_quantifier(&self) -> bool {
        matches!(self, Formula::Quantified(..)) || self.parts().iter().any(Formula::has_quantifier)
    }

    /// Puts a formula for each atom, from left to right, and stops at an error. What follows a part that
    /// decides its conjunction or disjunction is passed over.
    pub fn try_map<B, E>(
        &self,
        image: &mut impl FnMut(&A) -> Result<Formula<B>, E>,
    ) -> Result<Formula<B>, E> {
        match self {
            Formula::Atom(atom) => image(atom),
            Formula::Quantified(quantifier, variables, body) => {
                Ok(body.try_map(image)?.quantified(*quantifier, variables.clone()))
            }
            Formula::And(parts) | Formula::Or(parts) => {
                let (is_and, mut failure) = (matches!(self, Formula::And(_)), Ok(()));
                let images =
                    parts.iter().map_while(|f| f.try_map(image).map_err(|e| failure = Err(e)).ok());
                let joined = Formula::junction(is_and, images);
                failure.map(|()| joined)
            }
        }
    }

    /// As [`Formula::try_map`], where nothing can fail.
    pub fn map<B>(&self, mut image: impl FnMut(&A) -> Formula<B>) -> Formula<B> {
        let Ok(found) = self.try_map::<B, Infallible>(&mut |atom| Ok(image(atom)));
        found
    }

    /// Its value as far as those of the atoms decide it. That of a quantified formula is its body's.
    pub fn value(&self, of: &mut impl FnMut(&A) -> Option<bool>) -> Option<bool> {
        if let Formula::Atom(atom) = self {
            return of(atom);
        }
        let decisive = matches!(self, Formula::Or(_));
        let mut value = Some(!decisive);
        for part in self.parts() {
            match part.value(of) {
                Some(own) if own == decisive => return Some(decisive),
                Some(_) => {}
                None => value = None,
            }
        }
        value
    }

    /// The conjunctions of atoms whose disjunction this is, in the order of writing. There are none if it
    /// has a quantifier, or if they are more than `most`.
    #[doc(alias = "DNF")]
    pub fn alternatives(&self, most: usize) -> Option<Vec<Vec<&A>>> {
        let mut all = match self {
            Formula::Atom(atom) => vec![vec![atom]],
            Formula::And(_) => vec![Vec::new()],
            Formula::Or(_) => Vec::new(),
            Formula::Quantified(..) => return None,
        };
        for part in self.parts() {
            let own = part.alternatives(most)?;
            if let Formula::Or(_) = self {
                (all.len() + own.len() <= most).then(|| all.extend(own))?;
            } else if let [only] = &own[..] {
                all.iter_mut().for_each(|left| left.extend(only));
            } else {
                (all.len().saturating_mul(own.len()) <= most).then_some(())?;
                let pairs = all.iter().flat_map(|left| own.iter().map(move |right| (left, right)));
                all = pairs.map(|(left, right)| [&left[..], right].concat()).collect();
            }
        }
        Some(all)
    }
}

impl Formula {
    /// The [normalized](Atom::normalized) atom, or a truth value if no variable can change it.
    pub fn sign(poly: Poly, signs: Signs) -> Formula {
        let atom = Atom::new(poly, signs).normalized();
        match atom.signs {
            Signs::NONE | Signs::ANY => Formula::from(signs == Signs::ANY),
            _ if atom.poly.is_zero() => Formula::from(!signs.is_strict()),
            _ if atom.poly.is_constant() => Formula::from(atom.signs.contains(Signs::POSITIVE)),
            _ => Formula::Atom(atom),
        }
    }

    /// The variables that occur free, ascending.
    pub fn free(&self) -> Vec<usize> {
        let mut all = match self {
            Formula::Atom(atom) => atom.poly.support(),
            _ => self.parts().iter().flat_map(Formula::free).collect(),
        };
        all.retain(|v| !matches!(self, Formula::Quantified(_, bound, _) if bound.contains(v)));
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The variables that occur, bound or free, ascending.
    pub fn support(&self) -> Vec<usize> {
        let mut all = Vec::from_iter(self.atoms().flat_map(|atom| atom.poly.support()));
        all.sort_unstable();
        all.dedup();
        all
    }
}

impl<A> From<bool> for Formula<A> {
    fn from(value: bool) -> Formula<A> {
        if value { Formula::TRUE } else { Formula::FALSE }
    }
}

impl<A: Not<Output = A>> Not for Formula<A> {
    type Output = Formula<A>;

    fn not(self) -> Formula<A> {
        match self {
            Formula::Atom(atom) => Formula::Atom(!atom),
            Formula::And(parts) => Formula::Or(parts.into_iter().map(Not::not).collect()),
            Formula::Or(parts) => Formula::And(parts.into_iter().map(Not::not).collect()),
            Formula::Quantified(quantifier, variables, body) => {
                Formula::Quantified(!quantifier, variables, Box::new(!*body))
            }
        }
    }
}

impl<A> BitAnd for Formula<A> {
    type Output = Formula<A>;

    fn bitand(self, other: Formula<A>) -> Formula<A> {
        Formula::all([self, other])
    }
}

impl<A> BitOr for Formula<A> {
    type Output = Formula<A>;

    fn bitor(self, other: Formula<A>) -> Formula<A> {
        Formula::any([self, other])
    }
}

/// A plain form for logs and tests, in which a bound variable is shown by its index.
impl<A: fmt::Display> fmt::Display for Formula<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = match (self, self.truth()) {
            (_, Some(value)) => return write!(f, "{value}"),
            (Formula::Atom(atom), _) => return atom.fmt(f),
            (Formula::Quantified(quantifier, variables, body), _) => {
                return write!(f, "{quantifier:?} {variables:?}: {body}");
            }
            (Formula::And(_), _) => " and ",
            (Formula::Or(_), _) => " or ",
        };
        for (index, part) in self.parts().iter().enumerate() {
            f.write_str(if index == 0 { "" } else { word })?;
            match part {
                Formula::Atom(atom) => atom.fmt(f)?,
                _ => write!(f, "({part})")?,
            }
        }
        Ok(())
    }
}
