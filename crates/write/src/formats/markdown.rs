//! Markdown, with the cases in a table and the formulas as code.

use crate::math::{Math, Symbol};
use crate::report::{Report, Section, joined_conditions};

pub(crate) fn render(report: &Report) -> String {
    let facts = report.facts.iter().map(|(label, fact)| format!("- {label}: {}\n", inline(fact)));
    let mut blocks: Vec<String> = vec![facts.collect()];
    blocks.extend(report.summary.iter().map(|summary| format!("{}\n", escape(summary))));
    if !report.cases.is_empty() {
        let mut table =
            "| Case | When | Solutions | Equations |\n| --- | --- | --- | --- |\n".to_owned();
        let cell = |lines: Vec<Math>| lines.iter().map(inline).collect::<Vec<_>>().join("<br>");
        for case in &report.cases {
            let (when, then) = (cell(joined_conditions(&case.region)), cell(case.equations()));
            let generic = if case.generic { " (generic)" } else { "" };
            table +=
                &format!("| {}{generic} | {when} | {} | {then} |\n", case.number, case.outcome);
        }
        blocks.push(table);
    }
    blocks.extend(report.sections.iter().map(section));
    blocks.extend(report.notes.iter().map(|note| format!("{}\n", escape(note))));
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n")
}

fn section(section: &Section) -> String {
    let list = |title: &str, items: &[Math]| {
        let lines: String = items.iter().map(|item| format!("- {}\n", inline(item))).collect();
        format!("**{}**\n\n{}", escape(title), if lines.is_empty() { "None.\n" } else { &lines })
    };
    match section {
        Section::Text(text) if text.contains('\n') => {
            let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            format!("{fence}text\n{text}\n{fence}\n")
        }
        Section::Text(text) => format!("{}\n", escape(text)),
        Section::List { title, items } => list(title, items),
        Section::Region { title, region } => list(title, &joined_conditions(region)),
    }
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        out.extend("\\`*_[]<>|#&~$".contains(c).then_some('\\'));
        out.push(if c.is_control() { ' ' } else { c });
    }
    out
}

fn inline(formula: &Math) -> String {
    let is_words = |symbol: &Symbol| matches!(symbol, Symbol::Words(_));
    let part = |symbols: &[Symbol]| {
        let text = Math(symbols.to_vec()).plain();
        // Only a name that no reader gives could end a code span or a cell.
        if is_words(&symbols[0]) || text.contains(['`', '|', '\n']) {
            escape(&text)
        } else {
            format!("`{text}`")
        }
    };
    formula.0.chunk_by(|a, b| is_words(a) == is_words(b)).map(part).collect()
}
