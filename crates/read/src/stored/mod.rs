//! Reading an answer back from its JSON.

mod checkpoint;

use std::path::Path;

pub use checkpoint::{Checkpoint, StoredRecord};
use dispgb_arith::Int;
use dispgb_poly::{Exponents, Order, Poly};
use dispgb_problem::Formulation;
use dispgb_spec::{Case, PTree, Piece};
use serde::Deserialize;
use serde_json::Number;

use crate::error::{InputError, Result, shorten};
use crate::text::file::read_within;
use crate::{Scope, limits};

/// A result in JSON whose shape is right. Nothing that it claims has been checked.
#[derive(Clone, Debug)]
pub struct StoredResult {
    origin: String,
    file: File,
}

/// A case as a stored result states it. Its parts need not agree with each other: a sheaf may be
/// empty, and `case.lpp` is as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StoredCase {
    /// The leading power products, the basis, the region and the P-tree.
    pub case: Case,
    /// The stated dimension, −1 for no solution.
    pub dimension: i64,
    /// The stated number of solutions, or `None` for infinitely many.
    pub solutions: Option<Int>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "an object with the keys of a result")]
struct File {
    format: u32,
    complete: bool,
    vars: Vec<String>,
    params: Vec<String>,
    order: String,
    cases: Option<Vec<RawCase>>,
    #[serde(default)]
    open: Vec<RawPiece>,
    resume: Option<Checkpoint>,
    #[serde(default)]
    fixed: serde_json::Map<String, serde_json::Value>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a case")]
struct RawCase {
    /// This and the basis are missing where `roots --codim` has only formulas.
    #[serde(default)]
    lpp: Vec<String>,
    dimension: i64,
    solutions: Option<Number>,
    #[serde(default)]
    basis: Vec<Vec<String>>,
    region: Vec<RawPiece>,
    ptree: Option<Vec<RawNode>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a piece of a region")]
struct RawPiece {
    zero: Vec<String>,
    except: Vec<Vec<String>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a node of a P-tree")]
struct RawNode {
    prime: Vec<String>,
    children: Vec<RawNode>,
}

impl StoredResult {
    /// Reads a file. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> Result<StoredResult> {
        let (origin, text) = read_within(path.as_ref(), limits::RESULT_BYTES)?;
        StoredResult::parse(&origin, &text)
    }

    /// Reads a text, which errors call `origin`.
    pub fn parse(origin: &str, text: &str) -> Result<StoredResult> {
        let file: File = serde_json::from_str(text).map_err(|error| {
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            InputError::new(format!("this is not a stored result: {}", shorten(cause)))
                .at(origin, text, offset..offset)
                .with_help("a result is what `--format json` prints")
        })?;
        if file.format != 1 {
            let cause =
                format!("{origin} has format {}, and this version reads format 1", file.format);
            return Err(InputError::new(cause));
        }
        Ok(StoredResult { origin: origin.to_owned(), file })
    }

    /// The name of the file or text.
    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// Whether it claims to be complete.
    pub fn is_complete(&self) -> bool {
        self.file.complete
    }

    /// The work that it holds, if it is partial.
    pub fn checkpoint(&self) -> Option<&Checkpoint> {
        self.file.resume.as_ref()
    }

    /// The values that took the places of some parameters, as [`Reader::at`](crate::Reader::at) takes them.
    pub fn fixed(&self) -> Option<String> {
        let values = self
            .file
            .fixed
            .iter()
            .map(|(name, value)| format!("{name} = {}", value.as_str().unwrap_or_default()));
        values.reduce(|all, next| all + ", " + &next)
    }

    /// How its unknowns, parameters or order differ from the problem's, if they do.
    pub fn mismatch(&self, problem: &Formulation) -> Option<String> {
        let differ = |what: &str, own: &[String], other: Vec<String>| {
            let (found, expected) = (shorten(&own.join(", ")), shorten(&other.join(", ")));
            (own != other).then(|| format!("its {what} are [{found}], not [{expected}]"))
        };
        let order = &self.file.order;
        differ("unknowns", &self.file.vars, problem.ring().unknowns().names())
            .or_else(|| {
                differ("parameters", &self.file.params, problem.ring().parameters().names())
            })
            .or_else(|| {
                (Order::from_name(order) != Some(problem.order()))
                    .then(|| format!("its order is {}, not {}", shorten(order), problem.order()))
            })
    }

    /// The cases, in the problem's ring.
    pub fn cases(&self, problem: &Formulation) -> Result<Vec<StoredCase>> {
        let missing = || InputError::new(format!("{} holds no `cases`", self.origin));
        let cases = self.file.cases.as_ref().ok_or_else(missing)?;
        let ring = problem.ring();
        let [mut full, mut unknowns, mut parameters] =
            [ring.full(), ring.unknowns(), ring.parameters()].map(Scope::new);
        let read = |(number, raw): (usize, &RawCase)| {
            let place = |key: &str| format!("{}, case {number}, {key}", self.origin);
            let mut case = Case::new(
                ring,
                Vec::new(),
                pieces(&mut parameters, &place("region"), &raw.region)?,
            );
            let sheaves = raw.basis.iter().map(|sheaf| polys(&mut full, &place("basis"), sheaf));
            case.basis = sheaves.collect::<Result<_>>()?;
            let products =
                raw.lpp.iter().map(|text| power_product(&mut unknowns, &place("lpp"), text));
            case.lpp = products.collect::<Result<_>>()?;
            let roots =
                raw.ptree.as_ref().map(|roots| nodes(&mut parameters, &place("ptree"), roots));
            case.ptree = roots.transpose()?;
            let whole =
                |_| InputError::new(format!("{}: expected a whole number", place("solutions")));
            let solutions =
                raw.solutions.as_ref().map(|count| count.to_string().parse().map_err(whole));
            Ok(StoredCase { case, dimension: raw.dimension, solutions: solutions.transpose()? })
        };
        (1..).zip(cases).map(read).collect()
    }

    /// The regions that a partial result leaves undecided.
    pub fn open(&self, problem: &Formulation) -> Result<Vec<Piece>> {
        let mut parameters = Scope::new(problem.ring().parameters());
        pieces(&mut parameters, &format!("{}, open", self.origin), &self.file.open)
    }
}

fn polys(scope: &mut Scope, place: &str, texts: &[String]) -> Result<Vec<Poly>> {
    texts.iter().map(|text| Ok(scope.polynomial(place, text)?.into_numerator())).collect()
}

fn power_product(scope: &mut Scope, place: &str, text: &str) -> Result<Exponents> {
    let poly = scope.polynomial(place, text)?;
    match poly.numerator().coefficients() {
        [one] if one.is_one() && poly.denominator().is_one() => Ok(poly.numerator().exponents(0)),
        _ => Err(InputError::new("expected a power product").at(place, text, 0..text.len())),
    }
}

fn pieces(scope: &mut Scope, place: &str, raw: &[RawPiece]) -> Result<Vec<Piece>> {
    let piece = |raw: &RawPiece| {
        let except =
            raw.except.iter().map(|hole| polys(scope, place, hole)).collect::<Result<_>>()?;
        Ok(Piece { zero: polys(scope, place, &raw.zero)?, except })
    };
    raw.iter().map(piece).collect()
}

/// The JSON reader bounds the depth.
fn nodes(scope: &mut Scope, place: &str, raw: &[RawNode]) -> Result<Vec<PTree>> {
    let node = |raw: &RawNode| {
        let prime = polys(scope, place, &raw.prime)?;
        Ok(PTree { prime, children: nodes(scope, place, &raw.children)? })
    };
    raw.iter().map(node).collect()
}
