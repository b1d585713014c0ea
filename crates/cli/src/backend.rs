//! The choice of what computes Gröbner bases, radicals and minimal primes.

use clap::ValueEnum;
use dispgb::{Budget, Context, Result};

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
            #[cfg(feature = "singular")]
            Backend::Singular => {
                Ok(Context::new(budget)
                    .with_backend(std::sync::Arc::new(dispgb_singular::Singular)))
            }
            #[cfg(not(feature = "singular"))]
            Backend::Singular => {
                let error = dispgb::InputError::new("this build has no Singular back end");
                let help = "install libsingular4-dev, and build with \
                    `cargo build --release --features singular`";
                Err(error.with_help(help).into())
            }
        }
    }
}
