//! The choice of what computes Gröbner bases, radicals and minimal primes.

use clap::ValueEnum;
use dispgb::{Budget, Context, InputError, Result};

/// The value of `--backend`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Backend {
    /// The program's own algorithms
    #[default]
    Native,
    /// libSingular, in a build with the `singular` feature
    Singular,
}

impl Backend {
    /// The context that computes with this back end.
    pub fn context(self, budget: Budget) -> Result<Context> {
        match self {
            Backend::Native => Ok(Context::new(budget)),
            Backend::Singular => Err(InputError::new("this build has no Singular back end")
                .with_help("build it with `cargo build --release --features singular`")
                .into()),
        }
    }
}
