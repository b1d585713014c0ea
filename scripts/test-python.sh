#!/usr/bin/env bash
# Installs what is missing, and tests the Python package. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh
scripts/python-env.sh --requirement ffi/python/tests/requirements.txt
# Naming the whole workspace and its tests keeps the features, and so the crates, of `cargo test`.
cargo build --locked --workspace --lib --bins --tests
built=$(scripts/python-place.sh debug target/python)

DISPGB=$built/dispgb PYTHONPATH=$PWD/target/python target/venv/bin/python -m pytest ffi/python "$@"
