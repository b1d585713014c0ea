//! The critical pairs of a basis whose leading power products are decided.

use dispgb_ideal::Result;
use dispgb_poly::{Monomial, Packing, Ring};

#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub(super) members: [usize; 2],
    pub(super) lcm: Monomial,
}

/// The pairs still to be reduced, thinned by the criteria of Gebauer and Möller (1988). They speak
/// of leading power products alone, so they stay valid down both branches of a decision.
#[derive(Clone, Debug)]
pub(super) struct Pairs {
    unknowns: Ring,
    heads: Vec<Monomial>,
    minimal: Vec<usize>,
    waiting: Vec<Pair>,
}

impl Pairs {
    pub(super) fn new(unknowns: &Ring) -> Pairs {
        Pairs { unknowns: unknowns.clone(), heads: vec![], minimal: vec![], waiting: vec![] }
    }

    /// The elements whose leading power products are minimal.
    pub(super) fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    /// Adds an element whose leading power product no earlier one divides.
    pub(super) fn add(&mut self, lpp: &[u32]) -> Result<()> {
        let packing = self.unknowns.packing();
        let (head, new) = (packing.pack(lpp)?, self.heads.len());
        let lcms = self.heads.iter().map(|old| Ok(packing.lcm(old, &head)?));
        let lcms = lcms.collect::<Result<Vec<Monomial>>>()?;
        self.waiting.retain(|pair| {
            !Packing::divides(&head, &pair.lcm) || pair.members.iter().any(|&i| lcms[i] == pair.lcm)
        });
        let is_coprime = |old: usize| Packing::quotient(&lcms[old], &head) == self.heads[old];
        let mut partners = self.minimal.clone();
        partners.sort_by_key(|&old| (packing.degree(&lcms[old]), !is_coprime(old)));
        for (rank, &old) in partners.iter().enumerate() {
            let bridged = partners[..rank].iter().any(|&i| Packing::divides(&lcms[i], &lcms[old]));
            if !bridged && !is_coprime(old) {
                self.waiting.push(Pair { members: [old, new], lcm: lcms[old].clone() });
            }
        }
        self.waiting.sort_by(|a, b| packing.compare(&b.lcm, &a.lcm));
        self.minimal.retain(|&old| !Packing::divides(&head, &self.heads[old]));
        self.minimal.push(new);
        self.heads.push(head);
        Ok(())
    }

    /// The pair of least lcm: the normal strategy.
    pub(super) fn pop(&mut self) -> Option<Pair> {
        self.waiting.pop()
    }
}
