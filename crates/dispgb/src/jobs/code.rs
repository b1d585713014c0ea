//! The job that writes a solver in floating point.

use dispgb_codegen::{Program, check_name};

use crate::{Answer, Context, Document, Format, InputError, Inquiry, Job, Problem, Result};

/// `roots --format c` and `--format numpy`: a function with this name that gives the real solutions. The
/// answer can be rendered in those two formats.
///
/// ```
/// use dispgb::{Context, Format, jobs};
///
/// let answer = jobs::generate(&"vars: x \n x^2 = a".parse()?, "solve")?.finish(&Context::default())?;
/// assert!(answer.render(Format::Numpy)?.contains("def solve(a: Any)"));
/// # Ok::<(), dispgb::Error>(())
/// ```
pub fn generate(problem: &Problem, name: &str) -> Result<Inquiry> {
    check_name(name)?;
    Ok(Inquiry::new(problem, Generating(name.to_owned())))
}

struct Generating(String);

impl Job for Generating {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let program = Program::new(problem, &self.0, context)?;
        let document = Document::new(problem).with_rendering(Format::C, program.c()?);
        Ok(document.with_rendering(Format::Numpy, program.numpy()?).into())
    }

    fn known(&self, problem: &Problem) -> Answer {
        let note = "Stopped before there was a solver.";
        let document = Document::new(problem).with_open(problem.assumed());
        let document = document.with_rendering(Format::C, format!("#error \"{note}\"\n"));
        document.with_rendering(Format::Numpy, format!("raise ImportError(\"{note}\")\n")).into()
    }

    fn admits(&self, _: &Problem, format: Format) -> std::result::Result<(), InputError> {
        match format {
            Format::C | Format::Numpy => Ok(()),
            _ => Err(InputError::new("a solver is written with `--format c` or `--format numpy`")),
        }
    }
}
