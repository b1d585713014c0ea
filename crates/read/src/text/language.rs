//! The language of a pasted text, for the few spellings that mean different things in two.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    Unknown,
    /// `//` rounds down. Sage is the same.
    Python,
    /// `1/2x` is `1/(2*x)`.
    Julia,
    /// A blank separates the members of a list.
    Matlab,
}

const OPENINGS: [(Language, &[&str]); 3] = [
    (Language::Julia, &["julia>", "using ", "@var", "@polyvar ", "@syms "]),
    (Language::Matlab, &["syms ", ">> ", "octave>"]),
    (Language::Python, &[">>> ", "sage: ", "In [", "import ", "from sympy", "def ", "var("]),
];

impl Language {
    /// What the statements of a text give away.
    pub fn of(text: &str) -> Language {
        let code = text.lines().map(str::trim_start).filter(|line| !line.starts_with(['#', '%']));
        let shown = code.flat_map(|line| line.split(';')).filter_map(|statement| {
            let opens =
                |marks: &[&str]| marks.iter().any(|mark| statement.trim_start().starts_with(mark));
            let declares = statement.contains("symbols(") || statement.contains("Symbol(");
            OPENINGS.iter().position(|(_, marks)| opens(marks)).or(declares.then_some(2))
        });
        shown.min().map_or(Language::Unknown, |index| OPENINGS[index].0)
    }
}
