//! The ring of a problem with derived names, and their equations.
//!
//! A sine and a cosine take the place of their angle. Roots of expressions come first in their
//! block, so that the lexicographic order eliminates them, and numbers come last.

use dispgb_arith::Rational;
use dispgb_poly::{ParametricRing, Poly, RationalPoly, Ring};
use dispgb_problem::{Angle, Root};
use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::expression::comparison::{Comparison, Stated};
use crate::expression::derived::angles::spelt;
use crate::expression::derived::spare::{Derived, Spare};
use crate::text::source::Source;
use crate::text::token::Span;

pub(crate) struct FinalRing {
    pub ring: ParametricRing,
    pub angles: Vec<Angle>,
    pub constant_angles: Vec<(Angle, [Rational; 2])>,
    pub roots: Vec<Root>,
    /// The variables of the roots that are absolute values, and where each is first taken.
    pub absolute: Vec<(usize, Span)>,
}

/// Moves what is stated from the ring with spare variables into the problem's own. `written` has the
/// names before the spare ones, and those that are `gone` have been given values.
pub(crate) fn build(
    source: &Source,
    written: &ParametricRing,
    spare: &Spare,
    gone: &[usize],
    stated: &mut Stated,
) -> Result<FinalRing> {
    let mut names = written.full().names();
    let is_gone = vanished(source, &names, spare, gone, stated)?;
    let kept = names.iter().zip(&is_gone).filter(|(_, gone)| !**gone);
    let mut taken: FxHashSet<String> = kept.map(|(name, _)| name.clone()).collect();
    // For each variable, whether it is an unknown, and its rank in its block.
    let count = written.unknowns().variables();
    let mut places: Vec<(bool, usize)> = (0..names.len()).map(|v| (v < count, v + 1)).collect();
    let mut expressions = 0;
    for (meaning, _) in &spare.entries {
        let last = (false, usize::MAX);
        let (mut name, place) = match meaning {
            Derived::Sine(angle) => (format!("sin_{}", names[*angle]), places[*angle]),
            Derived::Cosine(angle) => (format!("cos_{}", names[*angle]), places[*angle]),
            Derived::Constant(_, true) => ("sin_constant".to_owned(), last),
            Derived::Constant(_, false) => ("cos_constant".to_owned(), last),
            Derived::Imaginary => (spare.imaginary.map_or("I", |v| &names[v]).to_owned(), last),
            Derived::Number(base, _) if base.bits() > 60 => ("constant".to_owned(), last),
            Derived::Number(base, 2) => (format!("sqrt{base}"), last),
            Derived::Number(base, 3) => (format!("cbrt{base}"), last),
            Derived::Number(base, index) => (format!("root{index}of{base}"), last),
            Derived::Root(top, bottom, _) => {
                expressions += 1;
                let is_unknown =
                    top.support().into_iter().chain(bottom.support()).any(|v| places[v].0);
                (format!("root{expressions}"), (is_unknown, 0))
            }
        };
        let stem = name.clone();
        for copy in 2.. {
            if taken.insert(name.clone()) {
                break;
            }
            name = format!("{}_{copy}", stem.trim_end_matches('_'));
        }
        names.push(name);
        places.push(place);
    }
    let mut order: Vec<usize> =
        (0..names.len()).filter(|&v| is_gone.get(v) != Some(&true)).collect();
    order.sort_by_key(|&v| (!places[v].0, places[v].1));
    let block = |unknown: bool, old: &Ring, default| {
        let own = order.iter().filter(|&&v| places[v].0 == unknown).map(|&v| names[v].clone());
        Ring::new(own, old.blocks().first().map_or(default, |block| block.order()))
    };
    let ring = ParametricRing::new(
        &block(true, written.unknowns(), dispgb_poly::Order::Lex),
        &block(false, written.parameters(), dispgb_poly::Order::Grevlex),
    );
    let mut image = vec![None; spare.written + spare.room];
    order.iter().enumerate().for_each(|(new, &old)| image[old] = Some(new));
    let moved = |f: &Poly, span: Span| {
        let error = |error| source.place(span, crate::expression::expand::degree_too_large(error));
        f.rename(ring.full(), |v| image[v]).map_err(error)
    };

    // A product of exact numbers is plainly not zero.
    let is_exact = |v| matches!(spare.meaning(v), Some(Derived::Number(..) | Derived::Imaginary));
    for Comparison { value, divisors, roots, span, .. } in &mut stated.comparisons {
        *roots = roots.iter().filter_map(|&old| image[old]).collect();
        let moved_value =
            RationalPoly::new(moved(value.numerator(), *span)?, value.denominator().clone());
        *value = moved_value.expect("a denominator is not zero");
        divisors.retain(|f| f.len() > 1 || !f.support().into_iter().all(is_exact));
        for divisor in divisors {
            *divisor = moved(divisor, *span)?.primitive();
        }
    }
    let mut constant_angles = Vec::new();
    let (mut angles, mut roots, full) = (Vec::new(), Vec::new(), ring.full());
    for (old, (meaning, span)) in (spare.written..).zip(&spare.entries) {
        let Some(variable) = image[old] else { continue };
        let (numerator, denominator, index) = match meaning {
            Derived::Sine(angle) => {
                angles.push(Angle {
                    name: names[*angle].clone(),
                    sine: variable,
                    cosine: variable + 1,
                });
                continue;
            }
            Derived::Constant(size, true) => {
                let angle = Angle { name: spelt(size), sine: variable, cosine: variable + 1 };
                angles.push(angle.clone());
                constant_angles.push((angle, size.clone()));
                continue;
            }
            Derived::Cosine(_) | Derived::Constant(..) => continue,
            Derived::Imaginary => (full.constant(-1), full.one(), 2),
            Derived::Number(base, index) => (full.constant(base.clone()), full.one(), *index),
            Derived::Root(top, bottom, index) => {
                (moved(top, *span)?, moved(bottom, *span)?, *index)
            }
        };
        roots.push(Root { variable, index, numerator, denominator, exact: is_exact(old) });
    }
    angles.sort_by_key(|angle| angle.sine);
    let mut absolute = Vec::from_iter(
        spare
            .absolute
            .iter()
            .filter_map(|&old| Some((image[old]?, spare.entries[old - spare.written].1))),
    );
    absolute.sort_by_key(|own| own.0);
    absolute.dedup();
    Ok(FinalRing { ring, angles, constant_angles, roots, absolute })
}

/// Which variables are no names of the problem. An angle must not occur on its own.
fn vanished(
    source: &Source,
    names: &[String],
    spare: &Spare,
    gone: &[usize],
    stated: &Stated,
) -> Result<Vec<bool>> {
    let mut uses: Vec<Option<Span>> = vec![None; spare.written + spare.room];
    let mut note = |f: &Poly, span| {
        f.support().into_iter().for_each(|v| uses[v] = uses[v].or(Some(span)));
    };
    for Comparison { value, divisors, span, .. } in &stated.comparisons {
        divisors.iter().chain([value.numerator()]).for_each(|f| note(f, *span));
    }
    for (meaning, span) in &spare.entries {
        if let Derived::Root(top, bottom, _) = meaning {
            [top, bottom].into_iter().for_each(|f| note(f, *span));
        }
    }
    let mut is_gone = vec![false; names.len()];
    let pi = spare.pi.filter(|&pi| spare.has_turned && uses[pi].is_none());
    gone.iter().chain(&spare.imaginary).chain(&pi).for_each(|&v| is_gone[v] = true);
    for (meaning, _) in &spare.entries {
        let &Derived::Sine(angle) = meaning else { continue };
        if let Some(span) = uses[angle] {
            let name = &names[angle];
            let cause = format!("`{name}` is an angle, and here it is outside sin, cos and tan");
            let help = format!(
                "only polynomials can be solved: state this in `sin({name})` and `cos({name})`"
            );
            return Err(source.fault(span, cause).with_help(help));
        }
        is_gone[angle] = true;
    }
    // The sine of π/6 needs no √3, although its cosine does.
    let derived = spare.entries.iter().zip(&uses[spare.written..]);
    is_gone.extend(
        derived
            .map(|((meaning, _), used)| matches!(meaning, Derived::Number(..)) && used.is_none()),
    );
    Ok(is_gone)
}
