//! The sets of formulas in one or two names, as regions to draw.

use dispgb_formula::Formula;
use dispgb_ideal::{Budget, Context, Order, Ring};
use dispgb_problem::Result;
use dispgb_semialgebraic::{RealPiece, Reasoner};

use crate::pictures::{Label, Regions};

/// The legend, the colour and the formula of a set.
pub(super) type Labelled = (String, Option<usize>, Formula);

pub(super) struct Drawing {
    ring: Ring,
    sets: Vec<(String, Option<usize>, Vec<RealPiece>)>,
}

impl Drawing {
    /// The assumed parts of some disjoint sets, if their variables are one or two.
    pub fn new(
        ring: &Ring,
        variables: &[usize],
        sets: Vec<Labelled>,
        assumed: &Formula,
    ) -> Result<Option<Drawing>> {
        if !(1..=2).contains(&variables.len()) {
            return Ok(None);
        }
        let context = Context::new(Budget::new().with_threads(1));
        let assumed = dispgb_qe::without_quantifiers(assumed, ring, &context)?;
        let ring = Ring::new(variables.iter().map(|&v| ring.name(v)), Order::Grevlex);
        let (reasoner, mut drawn) = (Reasoner::new(&ring, context.budget()), Vec::new());
        for (text, colour, formula) in sets {
            let own = (formula & assumed.clone()).try_map(&mut |atom| {
                let moved = atom.poly.rename(&ring, |v| variables.iter().position(|&own| own == v));
                moved.map(|f| Formula::sign(f, atom.signs))
            })?;
            drawn.push((text, colour, reasoner.pieces(&own)?));
        }
        Ok(Some(Drawing { ring, sets: drawn }))
    }

    /// The same for one set and the rest.
    pub fn of_set(
        ring: &Ring,
        variables: &[usize],
        set: &Formula,
        words: [&str; 2],
        assumed: &Formula,
    ) -> Result<Option<Drawing>> {
        let sets = vec![
            (words[0].to_owned(), Some(1), set.clone()),
            (words[1].to_owned(), None, !set.clone()),
        ];
        let mut found = Drawing::new(ring, variables, sets, assumed)?;
        found.iter_mut().for_each(|own| own.sets.retain(|set| !set.2.is_empty()));
        Ok(found)
    }

    pub fn regions(&self) -> Regions<'_> {
        let labels = self.sets.iter().map(|(text, colour, pieces)| Label {
            text: text.clone(),
            colour: *colour,
            pieces,
            example: None,
        });
        Regions::new(&self.ring, labels.collect())
    }
}
