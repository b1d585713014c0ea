//! An answer in words and formulas: what the formats for people have in common.

use crate::math::Math;

/// Alternatives, each a list of conditions that hold together.
pub(crate) type Region = Vec<Vec<Math>>;

#[derive(Default)]
pub(crate) struct Report {
    /// The heading of a page, if the answer has one of its own.
    pub title: Option<&'static str>,
    /// Whether the order on the unknowns has a bearing on the answer.
    pub shows_order: bool,
    /// Whether the answer takes one value of each root.
    pub is_principal: bool,
    /// Whether plain text is the first list alone, without its title and the facts.
    pub is_bare: bool,
    /// Labelled facts about the problem.
    pub facts: Vec<(&'static str, Math)>,
    /// A sentence on the number of cases, if this is a discussion.
    pub summary: Option<String>,
    pub cases: Vec<CaseReport>,
    pub sections: Vec<Section>,
    pub notes: Vec<&'static str>,
}

#[derive(Default)]
pub(crate) struct CaseReport {
    pub number: usize,
    pub generic: bool,
    /// "no solution", "2 solutions" or "a 1-dimensional family".
    pub outcome: String,
    pub region: Region,
    /// One sheaf of equations for each element; none where the outcome says it all.
    pub basis: Vec<Vec<Math>>,
    /// The nodes of the P-tree in preorder, with their depths.
    pub ptree: Vec<(usize, Math)>,
}

pub(crate) enum Section {
    Text(String),
    List { title: String, items: Vec<Math> },
    Region { title: String, region: Region },
}

/// The conditions of a region, each with the word that joins it to those before.
pub(crate) fn joined_conditions(region: &Region) -> Vec<Math> {
    let mut lines = Vec::new();
    for (piece, conditions) in region.iter().enumerate() {
        for (index, condition) in conditions.iter().enumerate() {
            let word = match (piece, index) {
                (0, 0) => None,
                _ => Some(Math::words(format!("{} ", connective(piece, index)))),
            };
            lines.push(word.unwrap_or_default().then(condition.clone()));
        }
    }
    lines
}

impl CaseReport {
    /// The equations, where "or" opens each further member of a sheaf.
    pub fn equations(&self) -> Vec<Math> {
        let line = |(member, equation): (usize, &Math)| match member {
            0 => equation.clone(),
            _ => Math::words("or ").then(equation.clone()),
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

/// `1 case` or `2 cases`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Report {
    pub fn add_list(&mut self, title: impl Into<String>, items: Vec<Math>) {
        self.sections.push(Section::List { title: title.into(), items });
    }

    pub fn add_region(&mut self, title: &str, region: Region) {
        self.sections.push(Section::Region { title: title.to_owned(), region });
    }

    /// Changes every formula.
    pub fn revise(&mut self, change: impl Fn(&mut Math)) {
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
            (n, false) => format!("This answer is partial: {} proved so far.", counted(n, "case")),
        });
    }
}
