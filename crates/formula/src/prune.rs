//! Leaving out the parts of a formula that it does not need.

use crate::Formula;

impl<A: Clone> Formula<A> {
    /// The formula without the parts that it stays right without.
    pub fn pruned<E>(
        mut self,
        is_right: &mut impl FnMut(&Formula<A>) -> Result<bool, E>,
    ) -> Result<Formula<A>, E> {
        let mut next = 0;
        loop {
            let mut steps = next;
            let shorter = self.without(&mut steps);
            match steps < 0 {
                false => return Ok(self),
                true if is_right(&shorter)? => (self, next) = (shorter, (next - 1).max(0)),
                true => next += 1,
            }
        }
    }

    /// Leaves out the part that is so many steps into a walk, and counts the steps down.
    fn without(&self, steps: &mut isize) -> Formula<A> {
        let (Formula::And(parts) | Formula::Or(parts)) = self else { return self.clone() };
        let kept = parts.iter().filter_map(|part| {
            *steps -= 1;
            (*steps != -1).then(|| part.without(steps))
        });
        Formula::junction(matches!(self, Formula::And(_)), Vec::from_iter(kept))
    }
}
