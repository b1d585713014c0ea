//! The problems that the tests and the benchmarks share.

pub mod papers;
pub mod solutions;

use std::path::{Path, PathBuf};

use dispgb::Problem;
use dispgb::arith::Sequence;

/// The problem files in a folder of the corpus, by name.
pub fn corpus(folder: &str) -> Vec<(String, PathBuf)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(folder);
    let paths = folder.read_dir().expect("the corpus is there").flatten().map(|entry| entry.path());
    let named =
        |path: PathBuf| Some((path.file_name()?.to_str()?.strip_suffix(".eqs")?.to_owned(), path));
    let mut files: Vec<(String, PathBuf)> = paths.filter_map(named).collect();
    files.sort();
    files
}

/// The problem of the corpus with this name.
pub fn named(name: &str) -> Problem {
    let mut files =
        ["papers", "hard", "faults", "large", "tail", "real", "formulas", "kernel", "stalls"]
            .into_iter()
            .flat_map(corpus);
    let (_, path) = files.find(|(known, _)| known == name).expect("a name of the corpus");
    Problem::read(path).expect("the corpus is well formed")
}

/// A small random problem whose coefficients often vanish together.
pub fn random_problem(seed: u64) -> Problem {
    fn pick<'a>(dice: &mut Sequence, choices: &[&'a str]) -> &'a str {
        choices[dice.below(choices.len() as u32) as usize]
    }
    let dice = &mut Sequence::new(seed);
    let order = pick(dice, &["lex", "grlex", "grevlex"]);
    let assume =
        pick(dice, &["", "", "", "assume: a != 0", "assume: a*c = b^2", "assume: a = 1 or b != c"]);
    let mut text = format!("vars: x, y\nparams: a, b, c\norder: {order}\n{assume}\n");
    let factor = pick(dice, &["1", "1", "1", "(a*x + 1)", "(x + b*y)"]);
    for _ in 0..2 + dice.below(2) {
        let count = 2 + dice.below(2);
        let mut term = |_| {
            let coefficient = pick(dice, &["1", "-2", "a", "b", "c", "(a - 1)", "(a + b)", "-b"]);
            format!("({coefficient})*{}", pick(dice, &["1", "1", "x", "x", "y", "x*y", "x^2"]))
        };
        text +=
            &format!("{factor}*({})\n", (0..count).map(&mut term).collect::<Vec<_>>().join(" + "));
    }
    text.parse().expect("the generated text is well formed")
}
