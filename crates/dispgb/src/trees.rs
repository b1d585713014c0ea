//! Trees, chains and discriminants.

use dispgb_poly::Poly;
use dispgb_spec::System;
use dispgb_tree::{Builder, Diagram, Discriminant, Level, Tree, gaussian_elimination};
use dispgb_write::wording;

use crate::answer::Doubt;
use crate::{Answer, Context, Format, Problem, Result};

/// What is done to the tree once it is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewriting {
    /// Nothing.
    #[default]
    None,
    /// [`dispgb_tree::Tree::compact`].
    Compact,
    /// [`dispgb_tree::Tree::generic_case`].
    GenericCase,
    /// [`dispgb_tree::Tree::rebuild`].
    Rebuild,
}

/// How a tree is built and shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TreeOptions {
    rewriting: Rewriting,
    gge: bool,
    format: Option<Format>,
}

impl TreeOptions {
    /// Rewrites the tree.
    pub fn rewriting(self, rewriting: Rewriting) -> TreeOptions {
        TreeOptions { rewriting, ..self }
    }

    /// Whether to start from the generalized Gaussian elimination of the equations.
    pub fn gge(self, gge: bool) -> TreeOptions {
        TreeOptions { gge, ..self }
    }

    /// Writes out the vertices for this format alone. The cases are there for every format.
    pub fn only_for(self, format: Format) -> TreeOptions {
        TreeOptions { format: Some(format), ..self }
    }
}

impl Problem {
    /// The generalized Gaussian elimination of the equations.
    pub fn gaussian_elimination(&self, context: &Context) -> Result<Vec<Poly>> {
        Ok(gaussian_elimination(self.complex_system()?.equations(), context)?)
    }

    /// The dichotomic tree.
    pub fn tree(&self, options: TreeOptions, context: &Context) -> Result<Diagram> {
        TreeSession::new(self, options, context)?.diagram(context)
    }

    /// The ascending chain of discriminant ideals, with one case for each.
    pub fn chain(&self, context: &Context) -> Result<Vec<Level>> {
        Ok(Tree::build(self.complex_system()?, context)?.chain(context)?)
    }

    /// The discriminant ideal N: off its variety, the leading power products are the generic ones.
    ///
    /// ```
    /// let problem: dispgb::Problem = "vars: x, y \n a*x + y \n x + a*y".parse()?;
    /// let discriminant = problem.discriminant(&dispgb::Context::default())?;
    /// assert_eq!(discriminant.components().len(), 2);
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn discriminant(&self, context: &Context) -> Result<Discriminant> {
        Ok(Tree::build(self.complex_system()?, context)?.discriminant(context)?)
    }

    /// Weispfenning's discriminant ideal J: off its variety, the generic basis specializes.
    pub fn weispfenning_discriminant(&self, context: &Context) -> Result<Discriminant> {
        Ok(dispgb_tree::weispfenning_discriminant(self.complex_system()?, context)?)
    }
}

/// The building of one tree. While a thread is at it, and after a stop, others may ask for a partial
/// answer.
#[derive(Debug)]
pub struct TreeSession {
    problem: Problem,
    options: TreeOptions,
    builder: Builder,
    doubt: Doubt,
}

impl TreeSession {
    /// A session that has done no more than the elimination, if the options ask for one.
    pub fn new(problem: &Problem, options: TreeOptions, context: &Context) -> Result<TreeSession> {
        let mut system = problem.complex_system()?.clone();
        if options.gge {
            system = System::new(system.ring(), gaussian_elimination(system.equations(), context)?)
                .with_inequations(system.inequations().to_vec())
                .with_assumptions(system.assumptions().to_vec());
        }
        let (builder, doubt) = (Builder::new(&system)?, Doubt::default());
        Ok(TreeSession { problem: problem.clone(), options, builder, doubt })
    }

    /// The tree, rewritten as the options say.
    pub fn diagram(&self, context: &Context) -> Result<Diagram> {
        self.doubt.note(context);
        let tree = self.builder.finish(context)?;
        let diagram = match self.options.rewriting {
            Rewriting::None => tree.diagram(context),
            Rewriting::Compact => tree.compact(context)?.diagram(context),
            Rewriting::GenericCase => tree.generic_case(context),
            Rewriting::Rebuild => tree.rebuild(context),
        }?;
        Ok(diagram)
    }

    /// The answer that shows the tree.
    pub fn tree(&self, context: &Context) -> Result<Answer> {
        Ok(self.shown(&self.diagram(context)?))
    }

    /// The answer that shows the chain of discriminant ideals.
    pub fn chain(&self, context: &Context) -> Result<Answer> {
        self.doubt.note(context);
        let levels = self.builder.finish(context)?.chain(context)?;
        Ok(self.doubt.mark(wording::trees::chain(&self.problem, &levels).into()))
    }

    /// The leaves proved so far, before any rewriting, and the open regions. Give this a context of its
    /// own with a short time limit: if that passes, everything is reported as open.
    pub fn partial(&self, context: &Context) -> Answer {
        let (diagram, open) = self.builder.partial(context);
        self.shown(&diagram).with_open(open).found_under(context)
    }

    fn shown(&self, diagram: &Diagram) -> Answer {
        self.doubt.mark(wording::trees::tree(&self.problem, diagram, self.options.format).into())
    }
}
