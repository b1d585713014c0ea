//! Roots of linear and quadratic polynomials, put into a formula without a fraction or a root sign
//! (Weispfenning 1997).

use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_real::{from_coefficients, product};
use dispgb_semialgebraic::{Reasoner, Scope};

/// A root of a polynomial of degree 1 or 2 whose leading coefficient is not zero.
pub(crate) struct Zero<'a> {
    reasoner: &'a Reasoner,
    variable: usize,
    /// The coefficients of 1, x and x². The last is not negative if `is_positive`.
    coefficients: Vec<Poly>,
    is_positive: bool,
    /// Whether the polynomial rises there, or else falls.
    is_rising: bool,
}

/// Where the roots of a polynomial of degree 1 or 2 are real and the leading coefficient has some signs.
pub(crate) fn guard(coefficients: &[Poly], signs: Signs) -> Result<Formula> {
    let leading = Formula::sign(coefficients[coefficients.len() - 1].clone(), signs);
    Ok(leading
        & discriminant(coefficients)?
            .map_or(Formula::TRUE, |f| Formula::sign(f, Signs::NONNEGATIVE)))
}

/// That of a polynomial, if its degree is 2.
pub(crate) fn discriminant(coefficients: &[Poly]) -> Result<Option<Poly>> {
    let [c, b, a] = coefficients else { return Ok(None) };
    Ok(Some(&b.times(b)? - &a.times(c)?.scaled(&4.into())))
}

impl<'a> Zero<'a> {
    /// The root at which a polynomial rises or falls, where its leading coefficient has some `signs`.
    pub(crate) fn new(
        reasoner: &'a Reasoner,
        variable: usize,
        coefficients: &[Poly],
        signs: Signs,
        is_rising: bool,
    ) -> Zero<'a> {
        let is_turned = signs == Signs::NEGATIVE;
        let coefficients =
            coefficients.iter().map(|c| if is_turned { -c } else { c.clone() }).collect();
        Zero {
            reasoner,
            variable,
            coefficients,
            is_positive: signs.is_ordered(),
            is_rising: is_rising != is_turned,
        }
    }

    /// The formula at this root.
    pub(crate) fn put_into(&self, formula: &Formula) -> Result<Formula> {
        formula.try_map(&mut |atom| self.atom(atom))
    }

    fn atom(&self, atom: &Atom) -> Result<Formula> {
        if atom.poly.degree_in(self.variable) == 0 {
            return Ok(Formula::Atom(atom.clone()));
        }
        let times = |f: &Poly, g: &Poly| product(f, g, self.reasoner.budget());
        let (a, tail) = self.coefficients.split_last().expect("the degree is 1 or 2");
        // The remainder by Horner's rule. It is that of the polynomial times a power of `a`.
        let (mut rest, mut scale, mut is_odd) = (Vec::<Poly>::new(), a.ring().one(), false);
        for c in atom.poly.coefficients_in(self.variable).iter().rev() {
            rest.insert(0, times(c, &scale)?);
            if let Some(top) = (rest.len() > tail.len()).then(|| rest.pop()).flatten() {
                for (own, c) in rest.iter_mut().zip(tail) {
                    *own = &times(own, a)? - &times(&top, c)?;
                }
                (scale, is_odd) = (times(&scale, a)?, !is_odd);
            }
        }
        let signed = |f: &Poly, is_odd: bool| {
            if is_odd && !self.is_positive { self.reasoner.product(f, a) } else { Ok(f.clone()) }
        };
        let ([g0, g1], [c, b]) = match (&rest[..], tail) {
            ([g0, g1], [c, b]) if !g1.is_zero() => ([g0, g1], [c, b]),
            _ => {
                return Ok(Formula::sign(
                    signed(&rest[0], is_odd && atom.signs.is_ordered())?,
                    atom.signs,
                ));
            }
        };
        // The value is (p + q·√D) / 2a, and p² − q²·D is 4a times the resultant.
        let (half, b1) = (times(a, g0)?, times(b, g1)?);
        let (p, q) = (&half.scaled(&2.into()) - &b1, if self.is_rising { g1.clone() } else { -g1 });
        let norm = &times(&(&half - &b1), g0)? + &times(&times(c, g1)?, g1)?;
        let sign = |f: &Poly, signs| Formula::sign(f.clone(), signs);
        let (wanted, is_negated) =
            if atom.signs.iter().count() == 1 { (atom.signs, false) } else { (!atom.signs, true) };
        let found = if wanted == Signs::ZERO {
            sign(&norm, wanted) & sign(&self.reasoner.product(&p, &q)?, Signs::NONPOSITIVE)
        } else {
            let (p, q, norm) = (
                sign(&signed(&p, !is_odd)?, wanted),
                sign(&signed(&q, !is_odd)?, wanted),
                signed(&norm, true)?,
            );
            (p.clone() & sign(&norm, Signs::POSITIVE)) | (q & (p | sign(&norm, Signs::NEGATIVE)))
        };
        Ok(if is_negated { !found } else { found })
    }
}

/// The equations among the conjuncts of a formula.
pub(crate) fn equations(formula: &Formula) -> impl Iterator<Item = &Poly> {
    let atoms = formula.conjuncts().iter().filter_map(Formula::as_atom);
    atoms.filter(|atom| atom.signs == Signs::ZERO).map(|atom| &atom.poly)
}

/// A measure of the formula that results when a root of `f` is put for a variable.
pub(crate) fn growth(f: &Poly, variable: usize, formula: &Formula) -> u64 {
    let shape =
        |f: &Poly| (u64::from(f.degree_in(variable)), u64::from(f.degree()), f.len() as u64);
    let (m, total, terms) = shape(f);
    let own = formula
        .atoms()
        .filter(|atom| atom.poly != *f)
        .map(|atom| shape(&atom.poly))
        .filter(|own| own.0 > 0);
    let degree = |(n, own, _): (u64, u64, u64)| m * own + n * total - m * n;
    own.map(|own| degree(own).pow(2).saturating_mul(own.2 + own.0 * terms) * m * m)
        .fold(0, u64::saturating_add)
}

/// The cases in which a conjunction holds at a root of its equation `f`, of degree 1 or 2 in a variable.
/// The first has no longer that variable, and the second is where the degree falls.
pub(crate) fn solved(
    reasoner: &Reasoner,
    formula: &Formula,
    f: &Poly,
    variable: usize,
    scope: &Scope,
) -> Result<[Formula; 2]> {
    let coefficients = f.coefficients_in(variable);
    let (leading, tail) = coefficients.split_last().expect("the degree is 1 or 2");
    let inner = scope.with(formula.conjuncts().iter().filter_map(Formula::as_atom));
    let signs = reasoner.signs(leading, &inner)?;
    let own =
        Some(signs & Signs::NONZERO).filter(|&own| own != Signs::NONE).unwrap_or(Signs::NONZERO);
    let at =
        |is_rising| Zero::new(reasoner, variable, &coefficients, own, is_rising).put_into(formula);
    let mut found = at(true)?;
    if tail.len() == 2 {
        let both = [found, at(false)?];
        let (shared, first): (Vec<Formula>, _) = both[0]
            .conjuncts()
            .iter()
            .cloned()
            .partition(|part| both[1].conjuncts().contains(part));
        let second =
            Formula::all(both[1].conjuncts().iter().filter(|part| !shared.contains(part)).cloned());
        found = Formula::all(shared) & (Formula::all(first) | second);
    }
    let lower = Formula::sign(leading.clone(), signs & Signs::ZERO)
        & Formula::sign(from_coefficients(tail, variable)?, Signs::ZERO);
    let others =
        formula.conjuncts().iter().filter(|part| part.as_atom().is_none_or(|atom| atom.poly != *f));
    Ok([guard(&coefficients, own)? & found, lower & Formula::all(others.cloned())])
}
