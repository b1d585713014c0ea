//! Solving where some angles among the parameters are numbers.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use dispgb_problem::{InputError, Result};
use dispgb_real::Interval;

use super::digits::{Number, number};
use super::measure::{Division, near};
use super::nearby::Neighbourhood;
use super::point::{Field, Point};
use super::rectangle::{Rectangle, failure, from_arb, to_arb};
use super::solution::{Solution, order};
use super::specialized::Specialized;

/// The degree of the field up to which multiples of π are exact at once, and at last.
const DEGREES: [u32; 2] = [24, 96];

/// The bits beyond the digits to which an angle is first approximated.
const SPARE_BITS: u32 = 192;

/// The cosine and the sine of an angle in the problem's full ring, and its size: radians, and multiples
/// of π.
pub(super) type Measured = ([usize; 2], [Rational; 2]);

/// The solutions, unless they are infinitely many.
type Found = Option<Vec<Solution>>;

/// The solutions of a problem whose other parameters have these `values`.
pub(super) fn solve(task: &Specialized, angles: &[Measured], context: &Context) -> Result<Found> {
    let mut tried = usize::MAX;
    if angles.is_empty() {
        return task.solve(context);
    }
    for most in DEGREES {
        let turns = angles.iter().filter(|(_, [radians, _])| radians.is_zero());
        let (exact, division) = match Division::of(turns.clone().map(|own| &own.1[1]), most) {
            Some(division) => (Vec::from_iter(turns.cloned()), division),
            None => (Vec::new(), Division(1)),
        };
        let rest = Vec::from_iter(angles.iter().filter(|own| !exact.contains(own)).cloned());
        let task = task.with_turns(&exact, &division)?;
        if rest.is_empty() {
            return task.solve(context);
        }
        let first = dispgb_real::Decimal::bits_for(task.digits) + SPARE_BITS;
        for bits in [first, 2 * first, 4 * first + 1024].into_iter().filter(|_| rest.len() < tried)
        {
            match approximately(&task, &rest, bits, context)? {
                Verdict::Sure(found) => return Ok(found),
                Verdict::Special => break,
                Verdict::Coarse => {}
            }
        }
        tried = rest.len();
    }
    let cause = "the solutions cannot be decided at these angles, where some coincide or the equations degenerate, \
        exactly or very nearly";
    Err(InputError::new(cause)
        .with_help("give each angle as a simple multiple of `pi`, or its sine and cosine as in `sin_t=3/5,cos_t=4/5`")
        .into())
}

enum Verdict {
    Sure(Found),
    /// More bits may help.
    Coarse,
    /// They will not.
    Special,
}

fn approximately(
    task: &Specialized,
    angles: &[Measured],
    bits: u32,
    context: &Context,
) -> Result<Verdict> {
    let (mut near_task, mut sides, budget) = (task.clone(), Vec::new(), context.budget());
    for (pair, size) in angles {
        let (point, intervals) = near(size, bits, budget)?;
        near_task.values.extend(pair.iter().copied().zip(point));
        sides.extend(intervals);
    }
    near_task.check(context)?;
    let given = Vec::from_iter(angles.iter().flat_map(|own| own.0));
    let ring = &ParametricRing::new(
        &task.ring,
        &Ring::new(given.iter().map(|v| format!("#{v}")), Order::Grevlex),
    );
    let lifted = |f: &Poly| {
        let place = |v: usize| {
            task.places[v]
                .or_else(|| Some(task.ring.variables() + given.iter().position(|&own| own == v)?))
        };
        f.specialize(&task.values).numerator().rename(ring.full(), place)
    };
    let stated = task.stated_equations();
    let mut equations = stated.iter().map(lifted).collect::<dispgb_poly::Result<Vec<Poly>>>()?;
    equations.extend(
        task.ties
            .iter()
            .map(|f| f.rename(ring.full(), Some))
            .collect::<dispgb_poly::Result<Vec<Poly>>>()?,
    );
    let margin = (bits - dispgb_real::Decimal::bits_for(task.digits)) / 2;
    let around =
        Neighbourhood { ring, equations: &equations, sides: &sides, bits, margin, context };
    let (nonzero, signs) = task.conditions();
    let roots = Vec::from_iter(
        task.problem.roots().iter().map(|root| task.problem.ring().full().variable(root.variable)),
    );
    let count = match around.count(&[])? {
        None => return Ok(Verdict::Coarse),
        Some(None) => {
            return Ok(if nonzero.is_empty() || task.is_isolated {
                Verdict::Sure(None)
            } else {
                Verdict::Special
            });
        }
        Some(Some(count)) => count,
    };
    let at_point = stated.iter().map(|f| near_task.at(f)).chain(task.ties.iter().cloned().map(Ok));
    let ideal = Ideal::new(&task.ring, at_point.collect::<Result<Vec<Poly>>>()?, context)?;
    let Some(mut points) =
        Point::all(&ideal, &[], Field::Complex, context)?.filter(|all| all.len() == count)
    else {
        return Ok(Verdict::Special);
    };
    let all = points.clone();
    // Whether a polynomial vanishes throughout on each solution on which it does at the point.
    let mut known = Vec::<(Poly, bool)>::new();
    let mut stays_zero = |general: Poly, special: &Poly| -> Result<bool> {
        if let Some((_, stays)) = known.iter().find(|own| own.0 == general) {
            return Ok(*stays);
        }
        let zeros = all.iter().try_fold(0, |zeros, own| {
            Result::Ok(zeros + usize::from(own.vanishes(special, budget)?))
        })?;
        let stays = around.count(std::slice::from_ref(&general))? == Some(Some(zeros));
        known.push((general, stays));
        Ok(stays)
    };

    let (mut found, mut digits) = (Vec::new(), task.digits);
    for point in &mut points {
        let Some(mut boxes) = around.enclose(point)? else { return Ok(Verdict::Coarse) };
        for f in nonzero.iter().chain(&signs).chain(&roots) {
            let special = near_task.at(f)?;
            let is_apart = around
                .value(&lifted(f)?, &boxes)
                .iter()
                .any(|part| part.sign().is_some_and(|sign| sign.is_ne()));
            if !(is_apart
                || (point.vanishes(&special, budget)? && stays_zero(lifted(f)?, &special)?))
            {
                return Ok(Verdict::Coarse);
            }
        }
        let Some(near) = near_task.solution_if_allowed(point, budget)? else { continue };
        let mut exact = vec![None; boxes.len()];
        let mut parts = point.numbers(&[], 1, budget)?.into_iter();
        for (v, own) in boxes.iter_mut().enumerate() {
            let is_simple = |value: &&Rational| value.denominator().bits() < u64::from(bits) / 2;
            let part = parts.next();
            if let Some(value) = point.rational(v).filter(is_simple) {
                let special = &task.ring.variable(v).scaled(value.denominator())
                    - &task.ring.constant(value.numerator().clone());
                if stays_zero(special.rename(ring.full(), Some)?, &special)? {
                    (*own, exact[v]) =
                        ([Interval::around(value, bits), Interval::default()], Some(value.clone()));
                }
            } else if let Some(part) = part {
                let zeros =
                    own.iter_mut().zip([part.real, part.imaginary]).filter(|own| own.1.is_zero());
                zeros.for_each(|(side, _)| *side = Interval::default());
            }
        }
        found.push((near, boxes, exact));
    }
    loop {
        let rounded = found
            .iter()
            .map(|(near, boxes, exact)| rounded(task, near, boxes, exact, [digits, bits], context));
        let Some(mut all) = rounded.collect::<Result<Option<Vec<Solution>>>>()? else {
            return Ok(Verdict::Coarse);
        };
        all.sort_by(order);
        if all.windows(2).all(|pair| order(&pair[0], &pair[1]).is_ne()) {
            return Ok(Verdict::Sure(Some(all)));
        } else if digits > bits {
            return Ok(Verdict::Coarse);
        }
        digits += digits.div_ceil(2);
    }
}

/// The solution in some boxes, if they tell its digits.
fn rounded(
    task: &Specialized,
    near: &Solution,
    boxes: &[Rectangle],
    exact: &[Option<Rational>],
    [digits, bits]: [u32; 2],
    context: &Context,
) -> Result<Option<Solution>> {
    let mut solution = near.clone();
    for ((own, rectangle), exact) in solution.values.iter_mut().zip(boxes).zip(exact) {
        let value = exact.as_ref().map(|value| Number::rational(value, digits));
        let Some(value) = value.or_else(|| number(rectangle, digits)) else { return Ok(None) };
        *own = value;
    }
    for ((own, turn), pair) in solution.angles.iter_mut().zip(&mut solution.turns).zip(&task.angles)
    {
        let angle =
            dispgb_flint::angle(pair.map(|v| to_arb(boxes[v].clone())), bits, context.budget());
        let Some(angle) =
            angle.map_err(failure)?.and_then(|angle| number(&from_arb(angle), digits))
        else {
            return Ok(None);
        };
        *own = angle;
        turn.take_if(|_| pair.iter().all(|&v| exact[v].is_none()));
    }
    Ok(Some(solution))
}
