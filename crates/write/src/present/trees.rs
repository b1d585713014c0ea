//! Trees, chains and discriminants.

use dispgb_ideal::Ideal;
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};
use dispgb_tree::{Diagram, Discriminant, Level, Role, Vertex};

use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::report::{Report, Section};
use crate::{Document, Format};

/// The generalized Gaussian elimination of the equations, under `polynomials`.
pub fn elimination(problem: &Formulation, rows: &[Poly]) -> Document {
    Document::new(problem).with_polynomials("polynomials", "Equivalent equations", rows.to_vec())
}

/// The leaves as the cases, the vertices under `tree`, and the pictures. Each is made only for the format
/// that is asked for, so `_only` has no effect.
pub fn tree(problem: &Formulation, diagram: &Diagram, _only: Option<Format>) -> Document {
    Document::new(problem).with_cases(diagram.cases()).with_result(diagram.clone())
}

impl Present for Diagram {
    fn describe(&self, _: &Document, report: &mut Report) -> Result<()> {
        let outline = || Section::Text(format!("The tree\n{}", self.to_outline().trim_end()));
        report.sections.extend((self.vertices().len() > 0).then(outline));
        Ok(())
    }

    fn data(&self, _: &Document) -> Keys<'_> {
        vec![("tree", Datum::list(self.vertices().map(vertex)))]
    }

    fn output(&self, _: &Document, format: Format) -> Result<Option<String>> {
        Ok(match format {
            Format::Dot => Some(self.to_dot()),
            Format::Svg => Some(self.to_svg()),
            _ => None,
        })
    }
}

fn vertex(vertex: &Vertex) -> Datum {
    let (status, decision, case) = match &vertex.role {
        Role::Decision(polys) => ("decision", Datum::ideal(polys), None),
        Role::Case(index) => ("case", Datum::NULL, Some(*index)),
        Role::Excluded => ("excluded", Datum::NULL, None),
        _ => ("open", Datum::NULL, None),
    };
    Datum::record([
        ("label", Datum::plain(&*vertex.label)),
        ("status", Datum::plain(status)),
        ("decision", decision),
        ("case", Datum::plain(case)),
        ("specification", Datum::record(Datum::piece(&vertex.specification, Datum::ideal))),
        ("basis", Datum::lists(&vertex.basis, Datum::ideal)),
    ])
}

/// One case for each level, and the ideals under `chain`.
pub fn chain(problem: &Formulation, levels: &[Level]) -> Document {
    let mut lines = vec!["The chain of discriminant ideals".to_owned()];
    for (index, level) in levels.iter().enumerate() {
        let generators: Vec<String> = level.ideal.iter().map(Poly::to_string).collect();
        lines.push(format!("  J{index} = <{}>", generators.join(", ")));
    }
    lines
        .push("Case k holds where J(k-2) vanishes and J(k-1) does not, with J(-1) = 0.".to_owned());
    let chain = Datum::list(levels.iter().map(|level| Datum::ideal(&level.ideal)));
    let cases = levels.iter().map(|level| level.case.clone()).collect();
    let answer = Document::new(problem).with_cases(cases).with_datum("chain", chain);
    if answer.cases().is_empty() { answer } else { answer.with_text(lines.join("\n")) }
}

/// The discriminant ideal N under `polynomials`, with `principal` and its prime `components`.
pub fn discriminant(problem: &Formulation, found: &Discriminant) -> Document {
    let meaning = "Off its variety, the leading power products are the generic ones.";
    any_discriminant(problem, "The discriminant ideal N", meaning, found)
}

/// Weispfenning's discriminant ideal J, under the keys of [`discriminant`].
pub fn weispfenning_discriminant(problem: &Formulation, found: &Discriminant) -> Document {
    let meaning = "Off its variety, the generic basis specializes to the reduced basis.";
    any_discriminant(problem, "Weispfenning's discriminant ideal J", meaning, found)
}

fn any_discriminant(
    problem: &Formulation,
    title: &str,
    meaning: &str,
    found: &Discriminant,
) -> Document {
    let listed = |ideal: &Ideal| dispgb_spec::listed(ideal.generators());
    let kind = if found.is_principal() { "principal" } else { "not principal" };
    let components = found.components().iter().map(|prime| listed(prime));
    Document::new(problem)
        .with_polynomials("polynomials", title, listed(found.ideal()))
        .with_text(format!("It is {kind}. {meaning}"))
        .with_value("principal", found.is_principal())
        .with_lists("components", "Prime component", components)
}
