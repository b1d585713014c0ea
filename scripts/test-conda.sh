#!/usr/bin/env bash
# Runs `cargo test` with conda-forge's newest GCC and FLINT, which pkg-config finds. Arguments replace
# `--workspace`. It needs micromamba, mamba or conda.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh
source scripts/conda-env.sh
echo "GCC $("$CC" -dumpversion), FLINT $("$PKG_CONFIG" --modversion flint)"
# Cargo shows the tests of the other crates only the libraries in its own folder.
LD_LIBRARY_PATH=$PWD/target/conda/lib cargo test --locked "${@:---workspace}"
