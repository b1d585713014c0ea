//! One self-contained web page, with no script: the cases in MathML, and pictures in SVG.

mod diagram;
mod mathml;
mod plot;
mod varieties;

use dispgb_formula::Signs;
use dispgb_ideal::{Budget, Context};
use dispgb_problem::{Formulation, Result};
use mathml::math;

use crate::Document;
use crate::markup::{colour, escape};
use crate::math::{self, Math};
use crate::report::{CaseReport, Region, Report, Section, connective, ptree_word};

/// The terms of the equations that a page shows.
const TERMS: usize = 2_000;

pub(crate) fn render(answer: &Document, report: &Report) -> Result<String> {
    let first = report.sections.iter().find_map(|section| match section {
        Section::List { title, .. } | Section::Region { title, .. } => Some(&**title),
        Section::Text(_) => None,
    });
    let title = escape(report.title.or(first).unwrap_or("Answer"));
    let mut out = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>dispgb: {title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>\n<dl>\n",
        include_str!("page.css")
    );
    out.extend(report.facts.iter().map(|(label, fact)| entry(label, fact)));
    out.extend(answer.problem().map(equations));
    out += "</dl>\n";
    out.extend(report.summary.iter().map(|summary| format!("<p>{}</p>\n", escape(summary))));
    out.extend(report.cases.iter().map(|own| case(answer, own)));
    if let Some(picture) = answer.picture()? {
        let (title, svg, caption) = (picture.title, picture.svg(false), picture.caption);
        out += &format!(
            "<h2>{title}</h2>\n<figure>\n<div class=\"plot\">{svg}</div>\n\
             <figcaption>{caption}</figcaption>\n</figure>\n"
        );
    }
    out.extend(report.sections.iter().map(section));
    out.extend(report.notes.iter().map(|note| format!("<p class=\"note\">{}</p>\n", escape(note))));
    let whole = answer.is_complete() && answer.focus.is_none() && !answer.cases().is_empty();
    if let Some(ring) =
        answer.ring().map(|ring| ring.parameters()).filter(|r| whole && r.variables() > 0)
    {
        let context = Context::new(Budget::new().with_threads(1));
        let varieties = varieties::of_cases(answer.cases(), &context)?;
        out += &diagram::render(&varieties, &context)?;
        if ring.variables() == 2 {
            out += &plot::render(ring, &varieties, &context)?;
        }
    }
    Ok(out + "</body>\n</html>\n")
}

/// The equations that the page is about. Past [`TERMS`] terms, the rest are only counted.
fn equations(problem: &Formulation) -> String {
    let (mut out, mut terms) = (String::new(), 0);
    for (index, f) in problem.equations().iter().enumerate() {
        let term = if index == 0 { "Equations" } else { "" };
        terms += f.numerator().len().max(1);
        if terms > TERMS {
            let rest = problem.equations().len() - index;
            return out + &entry(term, &Math::words(format!("{rest} not shown, for their length")));
        }
        out += &entry(
            term,
            &math::collected(problem.ring(), f.numerator(), false).against_zero(Signs::ZERO),
        );
    }
    out
}

fn entry(term: &str, formula: &Math) -> String {
    format!("<dt>{term}</dt><dd>{}</dd>\n", math(formula))
}

fn region(region: &Region) -> String {
    let mut out = String::new();
    for (piece, conditions) in region.iter().enumerate() {
        out.extend(
            conditions.iter().enumerate().map(|(i, line)| entry(connective(piece, i), line)),
        );
    }
    out
}

fn case(answer: &Document, case: &CaseReport) -> String {
    let (number, title) = (case.number, case.title());
    let own = answer.result.as_ref().map_or(Some(number), |result| result.colour(number));
    let mut out = format!("<section class=\"case\" id=\"case-{number}\" {}>\n", colour(own));
    out += &format!("<h3>{title}: {}</h3>\n<dl>\n{}", case.outcome, region(&case.region));
    let equations = case.equations();
    out.extend(
        equations.iter().enumerate().map(|(i, line)| entry(if i == 0 { "then" } else { "" }, line)),
    );
    out += "</dl>\n";
    if !case.ptree.is_empty() {
        out += "<details><summary>P-tree</summary><ul>\n";
        out.extend(case.ptree.iter().map(|(depth, node)| {
            format!(
                "<li style=\"margin-left:{depth}em\">{}{}</li>\n",
                ptree_word(*depth),
                math(node)
            )
        }));
        out += "</ul></details>\n";
    }
    out + "</section>\n"
}

fn section(section: &Section) -> String {
    match section {
        Section::Text(text) if text.contains('\n') => format!("<pre>{}</pre>\n", escape(text)),
        Section::Text(text) => format!("<p>{}</p>\n", escape(text)),
        Section::List { title, items } => {
            let items: String =
                items.iter().map(|item| format!("<li>{}</li>\n", math(item))).collect();
            let items = if items.is_empty() { "<li>None.</li>\n" } else { &items };
            format!("<h2>{}</h2>\n<ul>\n{items}</ul>\n", escape(title))
        }
        Section::Region { title, region: pieces } => {
            format!("<h2>{}</h2>\n<dl>\n{}</dl>\n", escape(title), region(pieces))
        }
    }
}
