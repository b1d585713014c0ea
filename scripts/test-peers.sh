#!/usr/bin/env bash
# Installs Singular, SymPy and a JSON Schema validator, and runs the tests that need them.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh pkg-config libsingular4-dev singular-ui singular-modules singular-data \
  python3-sympy python3-jsonschema
# Naming the whole workspace keeps the features, and so the compiled crates, of scripts/test.sh.
export DISPGB_TARGETS="--workspace --features dispgb-cli/singular --lib --bins --test singular --test cli"
cargo test --locked --workspace --features dispgb-cli/singular --test singular --test cli \
  -- --include-ignored --skip latex_compiles
cargo test --locked --workspace --features dispgb-cli/singular --doc backend::Singular
