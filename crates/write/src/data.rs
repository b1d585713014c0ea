//! The one value that JSON, Singular and SymPy spell.

use crate::Document;
use crate::datum::{Datum, Members, set};
use crate::document::Part;

impl Document {
    /// All that the formats for programs hold.
    pub(crate) fn data(&self) -> Members {
        let mut top =
            vec![("format", Datum::plain(1)), ("complete", Datum::plain(self.is_complete()))];
        top.extend((!self.is_proved()).then(|| ("proved", Datum::plain(false))));
        top.append(&mut self.problem().map_or(Vec::new(), Datum::problem));
        let case = |case| Datum::record(Datum::case(case));
        match (&self.cases, self.focus.as_ref().zip(self.ring())) {
            (_, Some(((point, index), ring))) => {
                let values = point.iter().map(|x| Datum::Expression(crate::formula::number(x)));
                top.push((
                    "point",
                    Datum::record(ring.parameters().names().into_iter().zip(values)),
                ));
                top.push(("case_number", Datum::plain(index + 1)));
                top.push(("case", case(&self.cases()[*index])));
            }
            (Some(cases), _) => top.push(("cases", Datum::list(cases.iter().map(case)))),
            _ => {}
        }
        top.extend(self.open.as_ref().map(|open| ("open", Datum::region(open, Datum::ideal))));
        top.extend(self.parts.iter().filter_map(|part| match part {
            Part::Text(_) => None,
            Part::Polynomials { key, polys, .. } => Some((&**key, Datum::Ideal(polys.clone()))),
            Part::Lists { key, lists, .. } => {
                Some((key, Datum::list(lists.iter().cloned().map(Datum::Ideal))))
            }
            Part::Region { key, pieces, .. } => Some((key, Datum::region(pieces, Datum::ideal))),
        }));
        top.append(&mut crate::findings::data(self));
        top.extend(self.values.iter().map(|(key, value)| (&**key, value.clone())));
        let mut members = Members::new();
        top.into_iter().for_each(|(key, value)| set(&mut members, key, value));
        members
    }
}
