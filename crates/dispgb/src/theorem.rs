//! A geometry file, and the answers about it.

use std::path::Path;
use std::str::FromStr;

use dispgb_geometry::{Decision, Statement, Verdict};
use dispgb_read::{GeoFile, read_geometry};
use dispgb_write::wording::{self, figures};

use crate::{Answer, Context, Error, InputError, Result};

/// A statement of plane geometry, as read from a `.geo` file.
///
/// ```
/// use dispgb::geometry::Verdict;
///
/// let theorem: dispgb::Theorem = "given midpoint A B M \n show collinear A M B".parse()?;
/// assert_eq!(theorem.decide(&dispgb::Context::default())?.verdict(), Verdict::True);
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theorem(GeoFile);

impl Theorem {
    /// Reads a file in any encoding. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> std::result::Result<Theorem, InputError> {
        let (origin, text) = crate::read_text(path.as_ref())?;
        read_geometry(origin, text).map(Theorem)
    }

    /// The statement.
    pub fn statement(&self) -> &Statement {
        &self.0.statement
    }

    /// The places that look like slips.
    pub fn warnings(&self) -> &[InputError] {
        &self.0.warnings
    }

    /// Finds the verdict over the complex numbers. Free points that the hypotheses constrain are an [`Error::Input`].
    pub fn decide(&self, context: &Context) -> Result<Decision> {
        self.statement().decide(context).map_err(|error| self.locate(error))
    }

    fn locate(&self, error: dispgb_geometry::Error) -> Error {
        match error {
            dispgb_geometry::Error::Algebra(error) => error.into(),
            dispgb_geometry::Error::NotFree(_) => {
                let help = "list only points that no hypothesis ties down; one on a given line or \
                            circle is not free";
                self.0.at_free_line(InputError::new(error.to_string())).with_help(help).into()
            }
            _ => InputError::new(format!("{}: {error}", self.0.origin)).into(),
        }
    }

    /// The verdict with the positions that it speaks of.
    pub fn prove(&self, context: &Context) -> Result<Answer> {
        self.prove_in_steps(true, &|_| (), context)
    }

    /// The verdict, which `tell` hears of first, and if it `explains` all else that there is to say.
    pub(crate) fn prove_in_steps(
        &self,
        explains: bool,
        tell: &dyn Fn(&Answer),
        context: &Context,
    ) -> Result<Answer> {
        if !self.statement().is_real() {
            let decision = self.decide(context)?;
            let bare = self.announce(decision.verdict());
            tell(&bare);
            return if explains { self.explain(&decision, context) } else { Ok(bare) };
        }
        let locate = |error| self.locate(error);
        let real = self.statement().real().map_err(locate)?;
        let ((verdict, figure), excluded) =
            (real.decide(context).map_err(locate)?, real.degeneracies().map_err(locate)?);
        let mut answer = figures::verdict(self.statement(), verdict, figure.as_ref(), &excluded)?;
        tell(&answer.clone().into());
        if explains && matches!(verdict, Verdict::True | Verdict::GenericallyTrue) {
            answer = figures::with_equalities(answer, &real.equalities(context).map_err(locate)?)?;
        }
        let answer = figures::with_ranges(answer, &real.ranges(context).map_err(locate)?)?;
        Ok(Answer::from(answer).found_under(context))
    }

    /// The answer that holds a verdict alone.
    pub fn announce(&self, verdict: Verdict) -> Answer {
        wording::geometry::verdict(self.statement(), verdict).into()
    }

    /// The answer for a decision on this statement. It lists the positions of the free points under
    /// the key `exclude` or `holds`, and in words under `conditions`.
    pub fn explain(&self, decision: &Decision, context: &Context) -> Result<Answer> {
        let (statement, verdict) = (self.statement(), decision.verdict());
        let degeneracy = decision.degeneracy(context).map_err(|error| self.locate(error))?;
        let has_positions = verdict == Verdict::GenericallyTrue
            || (verdict == Verdict::False && !statement.free_points().is_empty());
        let positions = has_positions.then(|| decision.positions(context)).transpose();
        let positions = positions.map_err(|error| self.locate(error))?;
        let (degeneracy, positions) = (degeneracy.as_ref(), positions.as_deref());
        let document = wording::geometry::explanation(statement, verdict, degeneracy, positions);
        Ok(Answer::from(document).found_under(context))
    }

    /// The equations and inequations that the statement stands for, line by line.
    pub fn translation(&self) -> Result<Answer> {
        let translation = self.statement().translate().map_err(|error| self.locate(error))?;
        Ok(wording::geometry::translation(&translation, &self.0.lines).into())
    }
}

impl FromStr for Theorem {
    type Err = InputError;

    fn from_str(text: &str) -> std::result::Result<Theorem, InputError> {
        read_geometry("<input>".to_owned(), crate::decode(text.as_bytes())).map(Theorem)
    }
}
