//! Plain text for people.

use crate::report::{CaseReport, Region, Report, Section, connective, ptree_word};

/// The width of the words in the margin.
const MARGIN: usize = 9;

pub(crate) fn render(report: &Report) -> String {
    let facts = report.facts.iter().map(|(label, fact)| format!("{label}: {}\n", fact.plain()));
    let summary = report.summary.iter().map(|summary| format!("{summary}\n"));
    let (facts, mut sections) = (facts.filter(|_| !report.is_bare), report.sections.iter());
    let mut paragraphs: Vec<String> = vec![facts.chain(summary).collect()];
    if report.is_bare
        && let Some(Section::List { items, .. }) = sections.next()
    {
        paragraphs.push(items.iter().map(|item| item.plain() + "\n").collect());
    }
    paragraphs.extend(report.cases.iter().map(case));
    paragraphs.extend(sections.map(section));
    paragraphs.push(report.notes.iter().map(|note| format!("{note}\n")).collect());
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn line(margin: &str, text: &str) -> String {
    format!("{margin:>MARGIN$} {text}\n")
}

fn region(region: &Region) -> String {
    let mut out = String::new();
    for (piece, conditions) in region.iter().enumerate() {
        for (index, condition) in conditions.iter().enumerate() {
            out += &line(connective(piece, index), &condition.plain());
        }
    }
    out
}

fn case(case: &CaseReport) -> String {
    let mut out = format!("{}: {}\n{}", case.title(), case.outcome, region(&case.region));
    for (element, sheaf) in case.basis.iter().enumerate() {
        for (member, equation) in sheaf.iter().enumerate() {
            out += &match (element, member) {
                (0, 0) if !case.region.is_empty() => line("then", &equation.plain()),
                (_, 0) => match equation.plain().strip_prefix("or ") {
                    Some(alternative) => line("or", alternative),
                    None => line("", &equation.plain()),
                },
                _ => line("", &format!("  or {}", equation.plain())),
            };
        }
    }
    for (index, (depth, node)) in case.ptree.iter().enumerate() {
        let text = format!("{}{}{}", "  ".repeat(*depth), ptree_word(*depth), node.plain());
        out += &line(if index == 0 { "P-tree" } else { "" }, &text);
    }
    out
}

fn section(section: &Section) -> String {
    match section {
        Section::Text(text) => format!("{text}\n"),
        Section::List { title, items } if items.is_empty() => format!("{title}:\n  (none)\n"),
        Section::List { title, items } => {
            let lines = items.iter().map(|item| format!("  {}\n", item.plain()));
            format!("{title}:\n{}", lines.collect::<String>())
        }
        Section::Region { title, region: pieces } => format!("{title}:\n{}", region(pieces)),
    }
}
