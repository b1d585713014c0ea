#!/usr/bin/env bash
# Installs what is missing, and runs the tests that need no other algebra system. Arguments go to
# `cargo test`, and the Python package is then left out.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh cmake pkg-config valgrind
DISPGB_TARGETS="--workspace --lib --bins --tests" cargo test --locked --workspace "$@"
(($#)) || scripts/test-python.sh
