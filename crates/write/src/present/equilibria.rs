//! Equilibria, their stability and their bifurcations.

use dispgb_count::Count;
use dispgb_equilibria::{Equilibria, Equilibrium, Kind, Tally};
use dispgb_ideal::{Budget, Context};
use dispgb_poly::{Poly, RationalPoly};
use dispgb_problem::{Flow, Formulation, Result, State};
use dispgb_semialgebraic::{Coordinate, RealPiece, Region, stretches};

use super::conditions::{Phrases, telling_digits};
use super::{counts, numbers, real};
use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::math::{self, Math, Symbol};
use crate::pictures::{self, Picture};
use crate::report::{self, CaseReport, Report};
use crate::{Document, Format};

/// The answer of `equilibria`.
pub fn equilibria(problem: &Formulation, found: &Equilibria) -> Document {
    let document = Document::new(problem).with_result(found.clone());
    let open = Vec::from_iter(found.open.iter().map(|own| own.piece.clone()));
    if open.is_empty() && !found.is_stopped { document } else { document.with_open(open) }
}

fn rate(problem: &Formulation, State { name, numerator, denominator }: &State) -> Math {
    let value = match denominator.coefficients() {
        [scale] if denominator.is_constant() => RationalPoly::new(numerator.clone(), scale.clone()),
        _ => None,
    };
    let quotient = || {
        Symbol::Quotient(
            math::collected(problem.ring(), numerator, false),
            math::factored(denominator),
        )
    };
    math::name(name)
        .then("'")
        .equals(value.map_or_else(|| quotient().into(), |own| math::expanded(&own)))
}

/// The terms with an unknown on the left, and the total on the right.
fn law(problem: &Formulation, law: &RationalPoly) -> Math {
    let unknowns =
        Vec::from_iter((0..problem.ring().unknowns().variables()).map(|v| (v, 0.into())));
    let law = if law.numerator().content().is_negative() { -law } else { law.clone() };
    let total = law.numerator().specialize(&unknowns).into_numerator();
    let part = |f: Poly| {
        math::expanded(
            &RationalPoly::new(f, law.denominator().clone()).expect("it has been a denominator"),
        )
    };
    part(law.numerator() - &total).equals(part(-&total))
}

fn derived(report: &mut Report, problem: &Formulation, flow: &Flow) {
    if flow.is_network {
        report
            .add_list("Rate equations", flow.states.iter().map(|own| rate(problem, own)).collect());
    }
    if !flow.laws.is_empty() {
        report
            .add_list("Conservation laws", flow.laws.iter().map(|own| law(problem, own)).collect());
    }
}

fn listing(report: &mut Report, flow: &Flow, tally: Tally, all: &[Equilibrium]) {
    let verb = if matches!(tally.count, Count::Finite(2..)) { "are" } else { "is" };
    report.summary = Some(format!("There {verb} {tally}."));
    for (number, Equilibrium { values, inertia, eigenvalues, .. }) in (1..).zip(all) {
        let mut lines = Vec::from_iter(
            flow.states.iter().zip(values).map(|(own, x)| numbers::coordinate(&own.name, x)),
        );
        lines.extend(
            eigenvalues.iter().map(|x| Math::words("eigenvalue ").then(numbers::complex(x))),
        );
        let verdict = inertia.verdict().replace("undecided", "the linear test does not decide");
        report.add_list(format!("Equilibrium {number} ({verdict})"), lines);
    }
    if tally.count != Count::Finite(all.len()) {
        report.notes.push("The equilibria that are not listed have an eigenvalue 0, so the linear test does not show them to be stable.");
    }
}

fn regions(report: &mut Report, problem: &Formulation, found: &Equilibria) -> Result<()> {
    let context = Context::new(Budget::new().with_threads(1));
    let (mut phrases, budget) = (Phrases::new(problem.ring().full()), context.budget());
    let is_line = problem.ring().parameters().variables() == 1;
    let ends = |pieces: &[&RealPiece]| {
        let pieces = Vec::from_iter(pieces.iter().filter(|_| is_line).map(|&own| ((), own)));
        stretches(&pieces, &context).map(|all| Vec::from_iter(all.into_iter().map(|own| own.1)))
    };
    let labelled = found
        .regions
        .iter()
        .flat_map(|(tally, own)| own.pieces.iter().map(move |piece| (tally, piece)));
    let all = stretches(&Vec::from_iter(labelled.filter(|_| is_line)), &context)?;
    let digits = telling_digits(all.iter().map(|own| &own.1), budget)?;
    let intervals = |pieces: &[RealPiece], phrases: &mut Phrases| -> Result<report::Region> {
        ends(&Vec::from_iter(pieces))?
            .iter()
            .map(|own| real::interval(own, digits, phrases, budget))
            .collect()
    };
    let mut worded = |region: &Region| match is_line {
        true => intervals(&region.pieces, &mut phrases),
        false => real::clauses(problem, &region.clauses, &mut phrases, budget),
    };
    for (number, (tally, region)) in (1..).zip(&found.regions) {
        let (outcome, region) = (tally.to_string(), worded(region)?);
        report.cases.push(CaseReport { number, outcome, region, ..CaseReport::default() });
    }
    report.count_cases(!found.is_stopped);
    for (kind, region) in &found.bifurcations {
        let title = match kind {
            Kind::Fold => "Folds, where an eigenvalue is 0",
            Kind::Branch => "Branch points, where an eigenvalue is 0",
            Kind::Hopf => "Hopf points, where two eigenvalues are imaginary",
        };
        report.add_region(title, worded(region)?);
    }
    let open = real::Open {
        intervals: is_line.then(|| intervals(&found.open, &mut phrases)).transpose()?,
        undecided: &found.undecided,
        walls: &found.walls,
        is_stopped: found.is_stopped,
    };
    open.describe(report, problem, &mut phrases);
    let example = |(tally, own): &(Tally, Region)| {
        Some(real::example(problem, format!("{tally},"), own.example.as_ref()?))
    };
    let examples = Vec::from_iter(found.regions.iter().filter_map(example));
    if !examples.is_empty() {
        report.add_list("Examples", examples);
    }
    problem.flow().into_iter().for_each(|flow| derived(report, problem, flow));
    if !found.bifurcations.is_empty() {
        report.notes.push("An equilibrium with an eigenvalue on the imaginary axis is not counted as stable. Unless another has a positive real part, the linear test does not decide.");
    }
    if found.regions.iter().any(|own| own.0.stable.is_none()) {
        report.notes.push("In a family, stability is not counted. State a conserved sum as in `x + y = T`, leave a boundary out as in `x > 0`, or look at one point with `--at`.");
    }
    phrases.explain(report);
    Ok(())
}

fn entry((tally, region): &(Tally, Region)) -> Datum {
    let mut members = counts::members(tally.count).split_off(1);
    members
        .extend([("stable", Datum::plain(tally.stable)), ("region", real::region(&region.pieces))]);
    let exact =
        |x: &Coordinate| if let Coordinate::Exact(x) = x { Some(Datum::rational(x)) } else { None };
    let witness = region
        .example
        .as_ref()
        .and_then(|own| Option::<Vec<Datum>>::from_iter(own.iter().map(exact)));
    Datum::record(members.into_iter().chain(witness.map(|own| ("witness", Datum::list(own)))))
}

fn listed(Equilibrium { values, inertia, eigenvalues, .. }: &Equilibrium) -> Datum {
    Datum::record([
        ("value", Datum::list(values.iter().cloned().map(Datum::Number))),
        (
            "exact",
            Datum::list(
                values.iter().map(|x| x.exact.as_ref().map_or(Datum::NULL, Datum::rational)),
            ),
        ),
        ("stability", Datum::plain(inertia.verdict())),
        ("eigenvalues", Datum::list(eigenvalues.iter().cloned().map(Datum::Number))),
    ])
}

fn flow_data(flow: &Flow) -> [(&'static str, Datum); 2] {
    let state = |own: &State| {
        let parts = [
            ("numerator", Datum::poly(&own.numerator)),
            ("denominator", Datum::poly(&own.denominator)),
        ];
        Datum::record([("name", Datum::plain(&*own.name))].into_iter().chain(parts))
    };
    let laws = flow.laws.iter().map(|law| Datum::poly(law.numerator()));
    [
        ("rates", Datum::list(flow.states.iter().map(state))),
        ("conservation_laws", Datum::list(laws)),
    ]
}

impl Present for Equilibria {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        let Some((problem, flow)) = document.problem().and_then(|own| Some((own, own.flow()?)))
        else {
            return Ok(());
        };
        report.title = Some("Equilibria and their stability");
        (report.shows_order, report.is_principal) = (false, true);
        report.notes.push(match flow.laws.is_empty() {
            true => "Stable means that every eigenvalue of the Jacobian matrix has a negative real part.",
            false => "Stable means that every eigenvalue of the Jacobian matrix, within the conservation laws, has a negative real part.",
        });
        match (&self.listed, &self.regions[..]) {
            (Some(all), [(tally, _)]) => {
                listing(report, flow, *tally, all);
                derived(report, problem, flow);
                Ok(())
            }
            _ => regions(report, problem, self),
        }
    }

    fn data(&self, document: &Document) -> Keys<'_> {
        let bifurcation = |(kind, own): &(Kind, Region)| {
            Datum::record([
                ("kind", Datum::plain(kind.name())),
                ("region", real::region(&own.pieces)),
            ])
        };
        let mut keys = Vec::from_iter(
            document.problem().and_then(|own| own.flow()).into_iter().flat_map(flow_data),
        );
        keys.push(("counts", Datum::list(self.regions.iter().map(entry))));
        keys.push(("bifurcations", Datum::list(self.bifurcations.iter().map(bifurcation))));
        keys.extend(
            self.listed.as_ref().map(|all| ("equilibria", Datum::list(all.iter().map(listed)))),
        );
        keys.extend((!document.is_complete()).then(|| ("open", real::region(&self.open))));
        keys.extend([("walls", Datum::polynomials(&self.walls)), ("real", Datum::plain(true))]);
        keys
    }

    fn picture(&self, document: &Document) -> Result<Option<Picture>> {
        let regions = pictures::of_equilibria(document.problem(), self)?;
        regions.map_or(Ok(None), |own| own.picture("Bifurcation diagram", &document.view))
    }

    fn colour(&self, case: usize) -> Option<usize> {
        pictures::equilibria::colour(self.regions.get(case - 1)?.0)
    }

    fn output(&self, document: &Document, format: Format) -> Result<Option<String>> {
        match pictures::of_equilibria(document.problem().filter(|_| format == Format::Csv), self)? {
            Some(regions) => regions.csv(&document.view),
            None => Ok(None),
        }
    }
}
