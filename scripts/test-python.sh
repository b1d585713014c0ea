#!/usr/bin/env bash
# Installs what is missing, and tests the Python package. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh
scripts/python-env.sh --requirement ffi/python/tests/requirements.txt
# Naming the whole workspace and its tests keeps the features, and so the crates, of `cargo test`.
cargo build --locked --workspace --lib --bins --tests
built=$(cargo metadata --format-version 1 --no-deps | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')/debug
rm -rf "$built/python"
install -D "$built/libdispgb_python.so" "$built/python/dispgb/_native.abi3.so"
cp -r ffi/python/dispgb "$built/python"

export DISPGB=$built/dispgb PYTHONPATH=$built/python
target/venv/bin/python -m pytest ffi/python "$@"
