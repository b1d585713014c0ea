//! Decisions read from a basis in the product order, for branches where pseudo-division swells.
//!
//! Let G be the basis of I + N in the product order. Take a point where the elements of G without
//! unknowns vanish, and where each minimal leading power product of the others has an element whose
//! leading coefficient does not. There those elements specialize to a Gröbner basis (Kalkbrener 1997).

use std::sync::Arc;

use dispgb_ideal::Result;
use dispgb_poly::{Poly, divides};

use super::branch::{Progress, Site};

/// The basis of the equations and the null conditions of some ancestor, in the product order.
#[derive(Clone, Debug)]
pub(super) struct Completed {
    /// The elements without unknowns.
    constants: Arc<[Poly]>,
    /// For each minimal leading power product of the others, the elements that lead with it.
    heads: Arc<[Vec<Poly>]>,
    all: Arc<[Poly]>,
}

/// What a specification says of the leading coefficients of some elements.
enum Finding {
    AllVanish,
    NonNull(Poly),
    Open(Progress),
}

impl Completed {
    pub(super) fn new(equations: &[Poly], site: &Site) -> Result<Completed> {
        let (ring, ideal) = (site.ring, site.residues.ideal_with(equations)?);
        let (mut constants, mut heads) = (Vec::new(), Vec::<Vec<Poly>>::new());
        for g in ideal.generators() {
            let lpp = ring.lpp(g);
            match heads.iter_mut().find(|members| divides(&ring.lpp(&members[0]), &lpp)) {
                _ if lpp.iter().all(|&exponent| exponent == 0) => constants.push(g.clone()),
                Some(members) if ring.lpp(&members[0]) == lpp => members.push(g.clone()),
                Some(_) => {}
                None => heads.push(vec![g.clone()]),
            }
        }
        let all = ideal.generators().into();
        Ok(Completed { constants: constants.into(), heads: heads.into(), all })
    }

    /// Finds a minimal basis or the next decision.
    pub(super) fn advance(&mut self, equations: &[Poly], site: &mut Site) -> Result<Progress> {
        loop {
            if let Some(progress) = self.examine(site)? {
                return Ok(progress);
            }
            *self = Completed::new(&[&self.all, equations].concat(), site)?;
        }
    }

    /// `None` if a leading power product is lost on the whole specification.
    fn examine(&self, site: &mut Site) -> Result<Option<Progress>> {
        match find(&self.constants, site)? {
            Finding::AllVanish => {}
            Finding::NonNull(_) => {
                return Ok(Some(Progress::Complete(vec![site.ring.full().one()])));
            }
            Finding::Open(progress) => return Ok(Some(progress)),
        }
        for members in self.heads.iter() {
            if candidates(members, site)?.is_empty() {
                return Ok(None);
            }
        }
        let mut minimal = Vec::new();
        for members in self.heads.iter() {
            match find(members, site)? {
                Finding::AllVanish => return Ok(None),
                Finding::NonNull(g) => minimal.push(g),
                Finding::Open(progress) => return Ok(Some(progress)),
            }
        }
        Ok(Some(Progress::Complete(minimal)))
    }
}

/// The members whose leading coefficients do not vanish throughout, with their normal forms.
fn candidates<'m>(members: &'m [Poly], site: &Site) -> Result<Vec<(Poly, &'m Poly)>> {
    let mut forms = site.knowledge.specification.null().basis().normal_forms();
    let mut found = Vec::new();
    for g in members {
        let coefficient = forms.primitive(&site.ring.lc(g), site.context.budget())?;
        found.extend((!coefficient.is_zero()).then_some((coefficient, g)));
    }
    Ok(found)
}

/// Decides on the member whose leading coefficient has the least that is still open.
fn find(members: &[Poly], site: &mut Site) -> Result<Finding> {
    let mut best: Option<((u32, usize), Poly, &Poly)> = None;
    for (coefficient, g) in candidates(members, site)? {
        let open = site.knowledge.open_factors(&coefficient, site.context)?;
        if open.is_empty() {
            return Ok(Finding::NonNull(g.clone()));
        }
        let cost = (open.iter().map(Poly::degree).sum(), open.iter().map(Poly::len).sum());
        if best.as_ref().is_none_or(|(least, ..)| cost < *least) {
            best = Some((cost, coefficient, g));
        }
    }
    let Some((_, coefficient, g)) = best else { return Ok(Finding::AllVanish) };
    Ok(match site.knowledge.split(&coefficient, site.context)? {
        Some(split) => Finding::Open(Progress::Split(Box::new(split))),
        None => Finding::NonNull(g.clone()),
    })
}
