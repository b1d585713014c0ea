//! The components of a locus or an envelope.

use dispgb_formula::Signs;
use dispgb_locus::{Component, Construction, Kind, Locus};
use dispgb_poly::{Poly, Ring};
use dispgb_problem::Formulation;

use super::problem::untied;
use super::shapes::NamedPoints;
use crate::datum::Datum;
use crate::math::{self, Math};
use crate::report::{Report, counted};

const NOTES: [&str; 4] = [
    "Normal: each point has finitely many figures, and the mover sweeps the component out.",
    "Special: each point has finitely many figures, but the mover's positions have a lower dimension.",
    "Degenerate: each point has infinitely many figures.",
    "Accumulation: each point has infinitely many figures, and the component is of low dimension.",
];

fn names(ring: &Ring, indices: &[usize]) -> Vec<String> {
    indices.iter().map(|&v| ring.name(v).into_owned()).collect()
}

fn equations(polys: &[Poly]) -> Math {
    // Of a point, the first coordinate comes first.
    let mut polys: Vec<&Poly> = polys.iter().collect();
    polys.sort_by_key(|f| (f.degree(), f.support()));
    Math::join(polys.into_iter().map(|f| math::condition(f, Signs::ZERO)), ", ")
}

/// The fixed points, if the tracer's plane is all of the parameter space.
fn named_points<'a>(
    problem: &Formulation,
    found: &Locus,
    construction: Option<&'a Construction>,
) -> Option<NamedPoints<'a>> {
    let is_plane = found.tracer.len() == 2 && problem.ring().parameters().variables() == 2;
    is_plane.then(|| NamedPoints(construction.map_or(&[], Construction::fixed_points)))
}

fn shape(component: &Component, found: &Locus, named_points: Option<&NamedPoints>) -> String {
    let named = named_points.and_then(|own| own.name(&component.piece.zero));
    let noun = match component.dimension {
        n if n == found.tracer.len() => {
            return format!("the whole {}", if n == 2 { "plane" } else { "space" });
        }
        0 => return named.unwrap_or_else(|| "finitely many points".to_owned()),
        1 => "a curve".to_owned(),
        2 => "a surface".to_owned(),
        n => format!("a variety of dimension {n}"),
    };
    named.unwrap_or_else(|| match &component.piece.zero[..] {
        [f] => {
            let degree =
                f.terms().map(|(e, _)| found.tracer.iter().map(|&v| e[v]).sum::<u32>()).max();
            format!(
                "{noun}{} degree {}",
                if component.dimension > 2 { " and" } else { " of" },
                degree.unwrap_or(0)
            )
        }
        _ => noun,
    })
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    found: &Locus,
    construction: Option<&Construction>,
) {
    let (ring, named_points) = (problem.ring(), named_points(problem, found, construction));
    let mut tracer = math::names(&names(ring.parameters(), &found.tracer));
    let mut mover = math::names(&names(ring.unknowns(), &found.mover));
    report.title = Some(if found.is_envelope { "Envelope" } else { "Locus" });
    if let Some(own) = construction {
        tracer = tracer.enclosed(&format!("{} = (", own.traced()), ")");
        mover =
            Math::words(found.mover.first().map_or(own.traced(), |v| &own.moving_points()[v / 2]));
    }
    report.facts.splice(..2, [("Tracer", tracer), ("Mover", mover)]);
    let (noun, count) =
        (if found.is_envelope { "envelope" } else { "locus" }, found.components.len());
    report.summary = Some(match count {
        _ if !found.open.is_empty() => {
            format!("Apart from what is open, the {noun} has {}.", counted(count, "component"))
        }
        0 => format!("The {noun} is empty."),
        _ => format!("The {noun} has {}.", counted(count, "component")),
    });
    let position = |polys: &Vec<Poly>| {
        let tied =
            |f: &Poly| ring.to_parameters(f).is_some_and(|f| untied(problem, &[f]).is_empty());
        equations(&Vec::from_iter(polys.iter().filter(|f| !tied(f)).cloned()))
    };
    if !found.left_out.is_empty() {
        let title = "The mover is kept from these positions, where every point is a solution";
        report.add_list(title, found.left_out.iter().map(position).collect());
    }
    for (number, component) in (1..).zip(&found.components) {
        let zero = untied(problem, &component.piece.zero);
        let mut items = vec![Math::words(shape(component, found, named_points.as_ref()))];
        match zero.iter().all(|f| f.degree() == 1) {
            true => items.extend((!zero.is_empty()).then(|| equations(&zero))),
            false => items.extend(zero.chunks(1).map(equations)),
        }
        for hole in &component.piece.except {
            items.push(match named_points.as_ref().and_then(|own| own.point(hole)) {
                Some(point) => Math::words(format!("except {point}")),
                None => Math::words("except where ").then(equations(&untied(problem, hole))),
            });
        }
        if component.kind == Kind::Special {
            let from = |own| Math::words("from the mover at ").then(position(own));
            items.extend(component.positions.iter().map(from));
        }
        if found.is_envelope && component.member.is_empty() {
            items.push(Math::words("every member touches"));
        }
        for (index, f) in component.member.iter().enumerate() {
            let lead = Math::words(if index == 0 { "touched by the member with " } else { "and " });
            items.push(lead.then(math::collected(ring, f, true).against_zero(Signs::ZERO)));
        }
        report.add_list(format!("Component {number} ({})", component.kind.name()), items);
        let note = NOTES[component.kind as usize];
        report.notes.extend((!report.notes.contains(&note)).then_some(note));
    }
}

pub(super) fn data(
    problem: &Formulation,
    found: &Locus,
    construction: Option<&Construction>,
) -> Vec<(&'static str, Datum)> {
    let named_points = named_points(problem, found, construction);
    let component = |own: &Component| {
        let mut members = vec![("kind", Datum::plain(own.kind.name()))];
        members.extend(Datum::piece(&own.piece, Datum::polynomials));
        members.push(("dimension", Datum::plain(own.dimension)));
        members.push(("description", Datum::plain(shape(own, found, named_points.as_ref()))));
        members.extend(
            (!own.positions.is_empty())
                .then(|| ("positions", Datum::lists(&own.positions, Datum::polynomials))),
        );
        members.extend(found.is_envelope.then(|| ("member", Datum::polynomials(&own.member))));
        Datum::record(members)
    };
    let listed = |ring, indices| Datum::list(names(ring, indices).into_iter().map(Datum::plain));
    vec![
        ("tracer", listed(problem.ring().parameters(), &found.tracer)),
        ("mover", listed(problem.ring().unknowns(), &found.mover)),
        ("left_out", Datum::lists(&found.left_out, Datum::polynomials)),
        ("locus", Datum::list(found.components.iter().map(component))),
    ]
}
