//! Trees and chains as answers.

use dispgb_poly::Poly;
use dispgb_spec::System;
use dispgb_tree::{Builder, Diagram, Role, Vertex, gaussian_elimination};

use crate::json::{self, Value, json};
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

/// The dichotomic tree: its leaves as the cases, its vertices under `tree`, and its pictures.
pub fn tree(problem: &Problem, options: TreeOptions, context: &Context) -> Result<Answer> {
    TreeSession::new(problem, options, context)?.tree(context)
}

/// The ascending chain of discriminant ideals under `chain`, with one case for each.
pub fn chain(problem: &Problem, context: &Context) -> Result<Answer> {
    TreeSession::new(problem, TreeOptions::default(), context)?.chain(context)
}

/// The building of one tree. While a thread is at it, and after a stop, others may ask for a partial
/// answer.
#[derive(Debug)]
pub struct TreeSession {
    problem: Problem,
    options: TreeOptions,
    builder: Builder,
}

impl TreeSession {
    /// A session that has done no more than the elimination, if the options ask for one.
    pub fn new(problem: &Problem, options: TreeOptions, context: &Context) -> Result<TreeSession> {
        let mut system = problem.system().clone();
        if options.gge {
            system = System::new(system.ring(), gaussian_elimination(system.equations(), context)?)
                .with_inequations(system.inequations().to_vec())
                .with_assumptions(system.assumptions().to_vec());
        }
        Ok(TreeSession { problem: problem.clone(), options, builder: Builder::new(&system)? })
    }

    /// The answer of [`tree`].
    pub fn tree(&self, context: &Context) -> Result<Answer> {
        let tree = self.builder.finish(context)?;
        let diagram = match self.options.rewriting {
            Rewriting::None => tree.diagram(context),
            Rewriting::Compact => tree.compact(context)?.diagram(context),
            Rewriting::GenericCase => tree.generic_case(context),
            Rewriting::Rebuild => tree.rebuild(context),
        }?;
        Ok(self.shown(&diagram))
    }

    /// The answer of [`chain`].
    pub fn chain(&self, context: &Context) -> Result<Answer> {
        let levels = self.builder.finish(context)?.chain(context)?;
        let mut lines = vec!["The chain of discriminant ideals".to_owned()];
        for (index, level) in levels.iter().enumerate() {
            let generators: Vec<String> = level.ideal.iter().map(Poly::to_string).collect();
            lines.push(format!("  J{index} = <{}>", generators.join(", ")));
        }
        lines.push(
            "Case k holds where J(k-2) vanishes and J(k-1) does not, with J(-1) = 0.".to_owned(),
        );
        let chain: Value = levels.iter().map(|level| json::polynomials(&level.ideal)).collect();
        let cases = levels.into_iter().map(|level| level.case).collect();
        let answer = Answer::new(&self.problem).with_cases(cases).with_value("chain", chain);
        Ok(if answer.cases().is_empty() { answer } else { answer.with_text(lines.join("\n")) })
    }

    /// The leaves proved so far, before any rewriting, and the open regions. Give this a context of its
    /// own with a short time limit: if that passes, everything is reported as open.
    pub fn partial(&self, context: &Context) -> Answer {
        let (diagram, open) = self.builder.partial(context);
        self.shown(&diagram).with_open(open)
    }

    fn shown(&self, diagram: &Diagram) -> Answer {
        let mut answer = Answer::new(&self.problem).with_cases(diagram.cases());
        let formats = [Format::Json, Format::Dot, Format::Svg, Format::Text];
        for format in self.options.format.map_or(formats.to_vec(), |only| vec![only]) {
            answer = match format {
                Format::Json => {
                    answer.with_value("tree", diagram.vertices().map(vertex).collect::<Value>())
                }
                Format::Dot => answer.with_rendering(format, diagram.to_dot()),
                Format::Svg => answer.with_rendering(format, diagram.to_svg()),
                _ if diagram.vertices().len() == 0 => answer,
                _ => answer.with_text(format!("The tree\n{}", diagram.to_outline())),
            };
        }
        answer
    }
}

fn vertex(vertex: &Vertex) -> Value {
    let (status, decision, case) = match &vertex.role {
        Role::Decision(polys) => ("decision", Some(json::polynomials(polys)), None),
        Role::Case(index) => ("case", None, Some(*index)),
        Role::Excluded => ("excluded", None, None),
        _ => ("open", None, None),
    };
    json!({
        "label": vertex.label,
        "status": status,
        "decision": decision,
        "case": case,
        "specification": json::region(std::slice::from_ref(&vertex.specification))[0].take(),
        "basis": vertex.basis.iter().map(|sheaf| json::polynomials(sheaf)).collect::<Value>(),
    })
}
