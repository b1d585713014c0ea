//! Which denominators have no common zero in a region.

use std::sync::Mutex;

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::Poly;
use dispgb_spec::Component;
use rustc_hash::FxHashMap;

use crate::journal::lock;
use crate::witness::plainly_vanish;

/// Below this many terms an exact test costs no more than a modular one.
const SMALL: usize = 24;

/// The elements of one basis often have the same denominators, so answers are remembered.
pub(crate) struct Poles<'a> {
    region: &'a [Component],
    context: &'a Context,
    answers: Mutex<FxHashMap<Vec<Poly>, bool>>,
}

impl<'a> Poles<'a> {
    pub(crate) fn new(region: &'a [Component], context: &'a Context) -> Poles<'a> {
        Poles { region, context, answers: Mutex::default() }
    }

    /// Whether all common zeros of the `denominators` lie outside the region.
    pub(crate) fn are_outside(&self, denominators: &[Poly]) -> Result<bool> {
        let _span = tracing::debug_span!("poles").entered();
        self.decide(denominators, &[])
    }

    /// Whether the variety of `ideal` lies outside the region.
    pub(crate) fn is_outside(&self, ideal: &Ideal) -> Result<bool> {
        for Component { prime, holes } in self.region {
            let zeros = ideal.extend(prime.generators().to_vec(), self.context)?;
            if !zeros.lies_within(holes, self.context)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// As [`Poles::are_outside`], where that is known to hold for `enough` unless it is empty.
    fn decide(&self, denominators: &[Poly], enough: &[Poly]) -> Result<bool> {
        'components: for Component { prime, holes } in self.region {
            let zeros = prime.extend(denominators.to_vec(), self.context)?;
            if zeros.is_unit() {
                continue;
            }
            for (index, q) in enough.iter().enumerate() {
                if !zeros.is_plainly_nilpotent(q, self.context)? {
                    break;
                } else if index + 1 == enough.len() {
                    continue 'components;
                }
            }
            if !zeros.lies_within(holes, self.context)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// As [`Poles::decide`], for lists that most often fail.
    pub(crate) fn serve(&self, denominators: &[Poly], enough: &[Poly]) -> Result<bool> {
        if let Some(&answer) = lock(&self.answers).get(denominators) {
            return Ok(answer);
        }
        let _span = tracing::debug_span!("serve", members = denominators.len(), of = enough.len())
            .entered();
        let answer = !self.plainly_vanish(denominators)? && self.decide(denominators, enough)?;
        lock(&self.answers).insert(denominators.to_vec(), answer);
        Ok(answer)
    }

    fn plainly_vanish(&self, denominators: &[Poly]) -> Result<bool> {
        for component in self.region {
            let terms = component.prime.generators().iter().chain(denominators).map(Poly::len);
            if terms.sum::<usize>() >= SMALL
                && plainly_vanish(denominators, component, self.context)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// From `all`, which serve together: the first that serves alone, or else an early sublist from
    /// which none can be dropped.
    pub(crate) fn choose(&self, all: &[Poly]) -> Result<Vec<Poly>> {
        if all.len() == 1 {
            return Ok(all.to_vec());
        }
        for q in all.chunks(1) {
            if self.serve(q, all)? {
                return Ok(q.to_vec());
            }
        }
        let mut count = 2;
        while count < all.len() && !self.serve(&all[..count], all)? {
            count += 1;
        }
        let mut chosen = all[..count].to_vec();
        for index in (0..count - 1).rev() {
            let dropped = chosen.remove(index);
            if chosen.len() == 1 || !self.serve(&chosen, all)? {
                chosen.insert(index, dropped);
            }
        }
        Ok(chosen)
    }
}
