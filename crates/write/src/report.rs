//! An answer in words and formulas: what the formats for people have in common.

use dispgb_ideal::{Budget, Context, Ideal};
use dispgb_poly::{Order, Poly, RationalPoly, Ring};
use dispgb_problem::{Formulation, Result};
use dispgb_spec::{Case, PTree, Piece};

use crate::document::Part;
use crate::formula::{self, Formula, Symbol};
use crate::{Document, derived};

/// The length up to which the factors that must not vanish are shown as one product.
const PRODUCT_WIDTH: usize = 72;

/// The length up to which the conditions of a piece share a line.
const LINE_WIDTH: usize = 68;

/// Alternatives, each a list of conditions that hold together.
pub(crate) type Region = Vec<Vec<Formula>>;

#[derive(Default)]
pub(crate) struct Report {
    /// Labelled facts about the problem.
    pub facts: Vec<(&'static str, Formula)>,
    /// A sentence on the number of cases, if this is a discussion.
    pub summary: Option<String>,
    pub cases: Vec<CaseReport>,
    pub sections: Vec<Section>,
    pub notes: Vec<&'static str>,
}

pub(crate) struct CaseReport {
    pub number: usize,
    pub generic: bool,
    /// "no solution", "2 solutions" or "a 1-dimensional family".
    pub outcome: String,
    pub region: Region,
    /// One sheaf of equations for each element; none where the outcome says it all.
    pub basis: Vec<Vec<Formula>>,
    /// The nodes of the P-tree in preorder, with their depths.
    pub ptree: Vec<(usize, Formula)>,
}

pub(crate) enum Section {
    Text(String),
    List { title: String, items: Vec<Formula> },
    Region { title: String, region: Region },
}

/// The conditions of a region, each with the word that joins it to those before.
pub(crate) fn joined_conditions(region: &Region) -> Vec<Formula> {
    let mut lines = Vec::new();
    for (piece, conditions) in region.iter().enumerate() {
        for (index, condition) in conditions.iter().enumerate() {
            let word = match (piece, index) {
                (0, 0) => None,
                _ => Some(Formula::words(format!("{} ", connective(piece, index)))),
            };
            lines.push(word.unwrap_or_default().then(condition.clone()));
        }
    }
    lines
}

impl CaseReport {
    /// The equations, where "or" opens each further member of a sheaf.
    pub fn equations(&self) -> Vec<Formula> {
        let line = |(member, equation): (usize, &Formula)| match member {
            0 => equation.clone(),
            _ => Formula::words("or ").then(equation.clone()),
        };
        self.basis.iter().flat_map(|sheaf| sheaf.iter().enumerate().map(line)).collect()
    }

    pub fn title(&self) -> String {
        format!("Case {}{}", self.number, if self.generic { " (generic)" } else { "" })
    }
}

/// The words before a condition of a region: the piece and the condition are counted from 0.
pub(crate) fn connective(piece: usize, condition: usize) -> &'static str {
    match (piece, condition) {
        (0, 0) => "when",
        (_, 0) => "or when",
        _ => "and",
    }
}

/// The words before a node of a P-tree.
pub(crate) fn ptree_word(depth: usize) -> &'static str {
    match depth {
        0 => "",
        _ if depth % 2 == 1 => "except ",
        _ => "but including ",
    }
}

pub(crate) fn outcome(case: &Case) -> String {
    outcome_of(case.dimension(), case.solutions())
}

pub(crate) fn outcome_of(dimension: Option<usize>, solutions: Option<dispgb_arith::Int>) -> String {
    match (dimension, solutions) {
        (None, _) => "no solution".to_owned(),
        (_, Some(count)) if count.is_one() => "1 solution".to_owned(),
        (_, Some(count)) => format!("{count} solutions"),
        (Some(dimension), None) => {
            let digits = dimension.to_string();
            let vowel = digits.starts_with('8') || dimension == 11 || dimension == 18;
            format!("{} {digits}-dimensional family", if vowel { "an" } else { "a" })
        }
    }
}

impl Report {
    pub fn new(answer: &Document) -> Result<Report> {
        // A partial answer is due at once, so it is neither factored nor simplified.
        let polish = answer.is_complete();
        let cases = answer.shown().map(|(number, case)| describe(answer, number, case, polish));
        let cases = cases.collect::<Result<Vec<_>>>()?;
        let mut sections = Vec::new();
        if let Some(open) = answer.open.as_ref().filter(|open| !open.is_empty()) {
            let title = "Still open".to_owned();
            sections.push(Section::Region { title, region: region(open, false)? });
        }
        for part in &answer.parts {
            let list = |title: String, polys: &[RationalPoly]| Section::List {
                title,
                items: polys.iter().map(formula::expanded).collect(),
            };
            match part {
                Part::Text(text) => sections.push(Section::Text(text.trim_end().to_owned())),
                Part::Polynomials { title, polys, .. } => sections.push(list(title.clone(), polys)),
                Part::Lists { title, lists, .. } => {
                    sections.extend(
                        (1..).zip(lists).map(|(n, polys)| list(format!("{title} {n}"), polys)),
                    );
                }
                Part::Region { title, pieces, .. } => {
                    sections.push(Section::Region {
                        title: title.clone(),
                        region: region(pieces, polish)?,
                    });
                }
            }
        }
        let mut notes = Vec::new();
        if answer.shown().any(|(_, case)| case.solutions().is_some_and(|count| count > 1.into())) {
            notes.push("Solutions are complex, and counted with multiplicity.");
        }
        if cases.iter().flat_map(|case| &case.basis).any(|sheaf| sheaf.len() > 1) {
            notes.push(
                "Equations joined by \"or\" (a sheaf) are one equation: at each point, use any that is not 0 = 0.",
            );
        }
        let facts = answer.problem().map_or(Ok(Vec::new()), |problem| facts(problem, answer))?;
        Ok(Report { facts, summary: summary(answer), cases, sections, notes })
    }

    /// Adds a case that has some lines in place of a basis.
    pub fn add_case(
        &mut self,
        problem: &Formulation,
        outcome: String,
        pieces: &[Piece],
        lines: Vec<Formula>,
        polish: bool,
    ) -> Result<()> {
        let has_parameters = derived::has_parameters(problem);
        let pieces = &derived::untied_pieces(problem, pieces);
        self.cases.push(CaseReport {
            number: self.cases.len() + 1,
            generic: has_parameters && pieces.iter().any(|piece| piece.zero.is_empty()),
            outcome,
            region: if has_parameters { region(pieces, polish)? } else { Vec::new() },
            basis: lines.into_iter().map(|line| vec![line]).collect(),
            ptree: Vec::new(),
        });
        Ok(())
    }

    /// Changes every formula.
    pub fn revise(&mut self, change: impl Fn(&mut Formula)) {
        self.facts.iter_mut().for_each(|(_, fact)| change(fact));
        for case in &mut self.cases {
            case.region.iter_mut().chain(&mut case.basis).flatten().for_each(&change);
            case.ptree.iter_mut().for_each(|(_, node)| change(node));
        }
        for section in &mut self.sections {
            match section {
                Section::Text(_) => {}
                Section::List { items, .. } => items.iter_mut().for_each(&change),
                Section::Region { region, .. } => region.iter_mut().flatten().for_each(&change),
            }
        }
    }

    /// Sums up the cases that were added.
    pub fn count_cases(&mut self, is_complete: bool) {
        self.summary = Some(match (self.cases.len(), is_complete) {
            (0, true) => {
                "No values of the parameters meet the assumptions, so there is no case.".to_owned()
            }
            (1, true) => "There is 1 case.".to_owned(),
            (n, true) => format!("There are {n} cases."),
            (n, false) => format!(
                "This answer is partial: {n} case{} proved so far.",
                if n == 1 { "" } else { "s" }
            ),
        });
    }
}

fn summary(answer: &Document) -> Option<String> {
    let count = match answer.cases().len() {
        0 => "no case".to_owned(),
        1 => "1 case".to_owned(),
        n => format!("{n} cases"),
    };
    match (&answer.cases, &answer.focus) {
        (None, _) if !answer.is_complete() => {
            Some("Stopped before there was an answer.".to_owned())
        }
        (None, _) => None,
        _ if !answer.is_complete() => Some(match answer.codimension {
            Some(most) => format!("This answer stops at codimension {most}, with {count}."),
            None => format!("This answer is partial: {count} proved so far."),
        }),
        (_, Some((_, index))) => Some(format!("The point lies in case {} of {count}.", index + 1)),
        (Some(cases), _) if cases.is_empty() => Some(
            "No values of the parameters meet the assumptions, so there is no case.".to_owned(),
        ),
        (Some(cases), _) => {
            Some(format!("There {} {count}.", if cases.len() == 1 { "is" } else { "are" }))
        }
    }
}

fn facts(problem: &Formulation, answer: &Document) -> Result<Vec<(&'static str, Formula)>> {
    let is_shown = |name: &String| {
        !problem
            .roots()
            .iter()
            .any(|root| root.exact && problem.ring().full().name(root.variable) == **name)
    };
    let names = |ring: &Ring| match &ring.names().into_iter().filter(is_shown).collect::<Vec<_>>()[..]
    {
        [] => Formula::words("none"),
        names => Formula::join(names.iter().map(|name| formula::name(name)), ", "),
    };
    let ring = problem.ring();
    let order = Formula::words(format!(" ({})", problem.order()));
    let mut facts = vec![
        ("Unknowns", names(ring.unknowns()).then(order)),
        ("Parameters", names(ring.parameters())),
    ];
    let nonzero = |polys: &[Poly]| {
        Formula::join(polys.iter().map(|f| formula::condition(f, Symbol::Differs)), ", ")
    };
    let stated = |c: &dispgb_spec::Conditions| {
        let own = &c.nonzero[..c.nonzero.len() - problem.denominators().len()];
        let zero = &c.zero[..c.zero.len().saturating_sub(problem.ties().len())];
        let zero = zero.iter().map(|f| formula::condition(f, Symbol::Equals));
        Formula::join(zero.chain((!own.is_empty()).then(|| nonzero(own))), ", ")
    };
    let alternatives: Vec<Formula> = problem.system().assumptions().iter().map(stated).collect();
    if !alternatives.is_empty() && alternatives.iter().all(|formula| !formula.0.is_empty()) {
        facts.push(("Assuming", Formula::join(alternatives, " or ")));
    }
    if !problem.denominators().is_empty() {
        let reason = Formula::words(", since a denominator cannot be zero");
        facts.push(("Assuming", nonzero(problem.denominators()).then(reason)));
    }
    if !problem.system().inequations().is_empty() {
        facts.push(("Only solutions with", nonzero(problem.system().inequations())));
    }
    if let Some((point, _)) = answer.focus.as_ref().filter(|(point, _)| !point.is_empty()) {
        let coordinate = |(index, value)| {
            let name = formula::name(&ring.parameters().name(index));
            name.then(Formula(vec![Symbol::Equals])).then(formula::number(value))
        };
        facts.push(("Point", Formula::join(point.iter().enumerate().map(coordinate), ", ")));
    }
    Ok(facts)
}

fn describe(answer: &Document, number: usize, case: &Case, polish: bool) -> Result<CaseReport> {
    let equation = |f| formula::collected(&case.ring, f, polish).against_zero(Symbol::Equals);
    let basis = match case.dimension() {
        None => Vec::new(),
        Some(_) if case.basis.is_empty() => {
            vec![vec![Formula::words("any values of the unknowns are a solution")]]
        }
        Some(_) => case.basis.iter().map(|sheaf| sheaf.iter().map(equation).collect()).collect(),
    };
    let mut ptree = Vec::new();
    let problem = answer.problem();
    flatten(
        problem,
        case.ptree.as_deref().filter(|_| !answer.is_brief).unwrap_or_default(),
        0,
        &mut ptree,
    );
    let has_parameters =
        problem.map_or(case.ring.parameters().variables() > 0, derived::has_parameters);
    let pieces = problem
        .map_or_else(|| case.region.clone(), |own| derived::untied_pieces(own, &case.region));
    Ok(CaseReport {
        number,
        generic: has_parameters && pieces.iter().any(|piece| piece.zero.is_empty()),
        outcome: outcome(case),
        region: if has_parameters { region(&pieces, polish)? } else { Vec::new() },
        basis,
        ptree: if has_parameters { ptree } else { Vec::new() },
    })
}

fn flatten(
    problem: Option<&Formulation>,
    nodes: &[PTree],
    depth: usize,
    lines: &mut Vec<(usize, Formula)>,
) {
    for node in nodes {
        let prime =
            problem.map_or_else(|| node.prime.clone(), |own| derived::untied(own, &node.prime));
        let equations = prime.iter().map(|f| formula::condition(f, Symbol::Equals));
        let line = Formula::join(equations, ", ");
        lines.push((depth, if line.0.is_empty() { Formula::words("all values") } else { line }));
        flatten(problem, &node.children, depth + 1, lines);
    }
}

fn region(pieces: &[Piece], polish: bool) -> Result<Region> {
    if pieces.is_empty() {
        return Ok(vec![vec![Formula::words("never")]]);
    }
    pieces.iter().map(|piece| conditions(piece, polish)).collect()
}

/// The members of a hole that do not plainly vanish wherever `zero` and the others do. How hard
/// this looks depends on size alone, so that output is quick and repeatable.
fn essential(hole: &[Poly], zero: &[Poly], polish: bool) -> Result<Vec<Poly>> {
    let mut kept: Vec<Poly> =
        hole.iter().filter(|f| !f.is_zero() && !zero.contains(f)).cloned().collect();
    let all = || hole.iter().chain(zero);
    if !polish || !all().all(formula::is_small) {
        return Ok(kept);
    }
    let tiny = all().map(Poly::len).sum::<usize>() <= 30 && all().all(|f| f.degree() <= 4);
    let context = Context::new(Budget::new().with_threads(1));
    for index in (0..kept.len()).rev() {
        let candidate = kept.remove(index);
        let others = [zero, &kept].concat();
        let follows = candidate.divide(&others)?.remainder.is_zero()
            || (tiny && others.len() > 1 && {
                let ring = candidate.ring().with_order(Order::Grevlex);
                let others = others
                    .iter()
                    .map(|f| f.to_ring(&ring))
                    .collect::<dispgb_poly::Result<Vec<_>>>()?;
                Ideal::new(&ring, others, &context)?
                    .contains(&candidate.to_ring(&ring)?, &context)?
            });
        if !follows {
            kept.insert(index, candidate);
        }
    }
    Ok(kept)
}

fn conditions(piece: &Piece, polish: bool) -> Result<Vec<Formula>> {
    let stated = |f: &Poly, relation: Symbol| match f.degree() {
        0 | 1 => formula::condition(f, relation),
        _ => formula::product(&formula::factors(f, polish)).against_zero(relation),
    };
    let zero = piece.zero.iter().map(|f| stated(f, Symbol::Equals));
    let (mut lines, mut nonzero, mut joint) = (zero.collect::<Vec<_>>(), Vec::new(), Vec::new());
    for hole in &piece.except {
        match &essential(hole, &piece.zero, polish)?[..] {
            [] => joint.push(formula::number(&0.into()).against_zero(Symbol::Differs)),
            members if members.iter().any(Poly::is_constant) => {}
            [single] => {
                for (factor, _) in formula::factors(single, polish) {
                    nonzero
                        .extend((!nonzero.contains(&(factor.clone(), 1))).then_some((factor, 1)));
                }
            }
            members => {
                let each = members.iter().map(|f| stated(f, Symbol::Differs));
                joint.push(
                    Formula::words("(").then(Formula::join(each, " or ")).then(Formula::words(")")),
                );
            }
        }
    }
    formula::sort_factors(&mut nonzero);
    let product = formula::product(&nonzero);
    if nonzero.len() > 1 && product.plain().len() <= PRODUCT_WIDTH {
        lines.push(product.against_zero(Symbol::Differs));
    } else {
        lines.extend(nonzero.iter().map(|(f, _)| formula::condition(f, Symbol::Differs)));
    }
    lines.extend(joint);
    if lines.is_empty() {
        lines.push(Formula::words("the parameters have any values"));
    }
    let short = lines.iter().map(|line| line.plain().len() + 5).sum::<usize>() <= LINE_WIDTH;
    Ok(if short { vec![Formula::join(lines, " and ")] } else { lines })
}
