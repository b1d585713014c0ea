//! A LaTeX document around a table that may run over pages. It is ASCII, and needs only the
//! packages that every installation has.

use dispgb_formula::Signs;
use dispgb_problem::greek;
use unicode_normalization::UnicodeNormalization;

use crate::math::{Math, Symbol, stem_and_subscript};
use crate::report::{CaseReport, Report, Section, joined_conditions};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
% To use the table in a paper, copy it and load these two packages.
\usepackage{array}
\usepackage{longtable}
\setlength{\extrarowheight}{2pt}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
\raggedright
";

const TABLE: &str = r"\begin{longtable}{r>{\raggedright\arraybackslash}p{0.36\textwidth}>{\raggedright\arraybackslash}p{0.5\textwidth}}
\hline
Case & When & Solutions \\
\hline
\endhead
";

/// A page cannot break within a row, so a cell holds about this many characters of formulas.
const CELL: usize = 500;

/// What a line counts for in [`CELL`], however short it is.
const LINE: usize = 40;

pub(crate) fn render(report: &Report) -> String {
    let mut out = PREAMBLE.to_owned();
    for (label, fact) in &report.facts {
        out += &format!("{label}: {}\n\n", inline(fact));
    }
    out.extend(report.summary.iter().map(|summary| format!("{}\n\n", prose(summary))));
    if !report.cases.is_empty() {
        out += TABLE;
        out.extend(report.cases.iter().map(rows));
        out += "\\end{longtable}\n\n";
    }
    out.extend(report.sections.iter().map(section));
    out.extend(report.notes.iter().map(|note| format!("{}\n\n", prose(note))));
    out + "\\end{document}\n"
}

fn rows(case: &CaseReport) -> String {
    let outcome =
        Math::words(format!("{}{}", case.outcome, if case.basis.is_empty() { "" } else { ":" }));
    let (when, then) = (
        cells(&joined_conditions(&case.region)),
        cells(&[vec![outcome], case.equations()].concat()),
    );
    let row = |index: usize| {
        let number = if index == 0 { case.number.to_string() } else { String::new() };
        let [when, then] = [&when, &then].map(|cells| cells.get(index).map_or("", String::as_str));
        format!("{number} & {when}\n  & {then} \\\\\n")
    };
    (0..when.len().max(then.len())).map(row).collect::<String>() + "\\hline\n"
}

/// Lines of formulas, packed into as many cells as they need. A line that wraps is indented.
fn cells(lines: &[Math]) -> Vec<String> {
    let (mut cells, mut cell, mut used) = (Vec::new(), Vec::new(), 0);
    let hanging = |part: Math| format!("\\hangindent=1em {}", inline(&part));
    for line in lines {
        let mut part = Math::default();
        used += LINE;
        for run in line.runs() {
            let size = Math(run.to_vec()).plain().len();
            if used + size > if part.0.is_empty() { CELL / 2 } else { CELL } && used > LINE {
                cell.extend((!part.0.is_empty()).then(|| hanging(std::mem::take(&mut part))));
                cells.push(std::mem::take(&mut cell).join("\\par\n  "));
                used = LINE;
            }
            part.0.extend_from_slice(run);
            used += size;
        }
        cell.push(hanging(part));
    }
    cells.push(cell.join("\\par\n  "));
    cells
}

fn section(section: &Section) -> String {
    let list = |title: &str, items: &[Math]| {
        let items: String =
            items.iter().map(|item| format!("\\item[] {}\n", inline(item))).collect();
        let items = if items.is_empty() { "\\item[] None.\n" } else { &items };
        format!("{}:\n\\begin{{itemize}}\n{items}\\end{{itemize}}\n\n", prose(title))
    };
    match section {
        Section::Text(text) if text.contains('\n') => {
            let line = |line: &str| format!("\\mbox{{}}{}\\par\n", prose(line).replace(' ', "\\ "));
            let lines: String = text.lines().map(line).collect();
            format!("{{\\ttfamily\\setlength{{\\parskip}}{{0pt}}\n{lines}}}\n\n")
        }
        Section::Text(text) => format!("{}\n\n", prose(text)),
        Section::List { title, items } => list(title, items),
        Section::Region { title, region } => list(title, &joined_conditions(region)),
    }
}

/// A character in mathematics. One that TeX's fonts lack is shown by its code.
fn letter(c: char) -> String {
    let accents = [
        ('\u{300}', "grave"),
        ('\u{301}', "acute"),
        ('\u{302}', "hat"),
        ('\u{303}', "tilde"),
        ('\u{308}', "ddot"),
    ];
    let accented = || match std::iter::once(c).nfd().collect::<Vec<char>>()[..] {
        [base, mark] if base.is_ascii_alphabetic() => {
            let (_, accent) = accents.iter().find(|(known, _)| *known == mark)?;
            Some(format!("\\{accent}{{{base}}}"))
        }
        _ => None,
    };
    let command = match c {
        _ if c.is_ascii_alphanumeric() || ",<>|".contains(c) => return c.to_string(),
        '₀'..='₉' => return format!("_{}", u32::from(c) - u32::from('₀')),
        '−' | '─' | '–' => return "-".to_owned(),
        '│' | '├' | '└' => return "|".to_owned(),
        '_' => Some("_"),
        '≠' => Some("neq"),
        '⟨' => Some("langle"),
        '⟩' => Some("rangle"),
        '⊂' | '⊊' => Some("subset"),
        '±' => Some("pm"),
        '·' => Some("cdot"),
        '…' => Some("ldots"),
        _ => greek::name(c),
    };
    let spelt = command.map(|command| format!("\\{command} ")).or_else(accented);
    spelt.unwrap_or_else(|| format!("\\mathrm{{u{:04X}}}", u32::from(c)))
}

fn prose(text: &str) -> String {
    let mut out = String::new();
    let mut quoted = false;
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '^' | '~' => out += &format!("\\{c}{{}}"),
            '"' => {
                quoted = !quoted;
                out += if quoted { "``" } else { "''" };
            }
            _ if c.is_control() => out.push(' '),
            _ if c.is_ascii() && !"<>|".contains(c) => out.push(c),
            _ => out += &format!("${}$", letter(c)),
        }
    }
    out
}

fn name(text: &str) -> String {
    if let Some((function, angle)) = crate::math::applied(text) {
        return format!("\\{function}({})", name(angle));
    }
    let (stem, subscript) = stem_and_subscript(text);
    let letters = |part: &str| part.chars().map(letter).collect::<String>();
    let stem = match stem.chars().count() {
        1 => letters(&stem),
        _ => format!("\\mathinner{{\\mathit{{{}}}}}", letters(&stem)),
    };
    if subscript.is_empty() { stem } else { format!("{stem}_{{{}}}", letters(&subscript)) }
}

/// A long number may be broken between groups of digits.
fn number(digits: &str) -> String {
    let groups = digits.as_bytes().chunks(30).map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join("\\allowbreak\n")
}

fn spelt(symbol: &Symbol) -> String {
    let group = |formula: &Math| formula.0.iter().map(spelt).collect::<String>();
    // Neither a fraction nor a root can be broken across lines.
    let is_long = |formula: &Math| formula.plain().len() > 60;
    match symbol {
        Symbol::Number(digits) => number(digits),
        Symbol::Fraction(top, bottom) => format!("\\frac{{{}}}{{{}}}", number(top), number(bottom)),
        Symbol::Name(text) => name(text),
        Symbol::Power(exponent) => format!("^{{{exponent}}}"),
        Symbol::Exponent(top, bottom) => format!("^{{{top}/{bottom}}}"),
        Symbol::Builtin("pi") => "\\pi ".to_owned(),
        Symbol::Builtin(name) => format!("\\mathrm{{{name}}}"),
        Symbol::Times => " ".to_owned(),
        Symbol::Relation(Signs::NONZERO) => " \\neq ".to_owned(),
        Symbol::Relation(Signs::NONPOSITIVE) => " \\le ".to_owned(),
        Symbol::Relation(Signs::NONNEGATIVE) => " \\ge ".to_owned(),
        Symbol::PlusMinus { .. } => " \\pm ".to_owned(),
        Symbol::Decimal(text) => match text.split_once('e') {
            Some((digits, exponent)) => format!("{} \\cdot 10^{{{exponent}}}", number(digits)),
            None => number(text),
        },
        Symbol::ImaginaryUnit => "\\,\\mathrm{i}".to_owned(),
        Symbol::Sqrt(inner) if is_long(inner) => format!("\\surd(\n{})", group(inner)),
        Symbol::Sqrt(inner) => format!("\\sqrt{{{}}}", group(inner)),
        Symbol::Quotient(top, bottom) if is_long(top) || is_long(bottom) => {
            format!("(\n{})/\\allowbreak(\n{})", group(top), group(bottom))
        }
        Symbol::Quotient(top, bottom) => format!("\\frac{{{}}}{{{}}}", group(top), group(bottom)),
        _ => Math(vec![symbol.clone()]).plain(),
    }
}

fn inline(formula: &Math) -> String {
    let is_words = |symbol: &Symbol| matches!(symbol, Symbol::Words(_));
    let (mut out, mut line_start) = (String::new(), 0);
    for symbols in formula.0.chunk_by(|a, b| is_words(a) == is_words(b)) {
        if is_words(&symbols[0]) {
            out += &prose(&Math(symbols.to_vec()).plain());
            continue;
        }
        out.push('$');
        for symbol in symbols {
            // TeX reads lines of a bounded length.
            if matches!(symbol, Symbol::Plus | Symbol::Minus) && out.len() > line_start + 80 {
                out.push('\n');
                line_start = out.len();
            }
            out += &spelt(symbol);
        }
        out.push('$');
    }
    out
}
