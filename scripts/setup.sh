#!/usr/bin/env bash
# Installs what is missing, builds target/release/dispgb, puts the Python package and SymPy in the
# virtual environment target/venv, and solves an example.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh
scripts/python-env.sh sympy
# One build serves both, where `pip install` would compile every crate again.
cargo build --release --locked -p dispgb-cli -p dispgb-python
packages=$(target/venv/bin/python -c 'import sysconfig; print(sysconfig.get_path("platlib"))')
built=$(scripts/python-place.sh release "$packages")
"$built/dispgb" solve tests/corpus/papers/s10.eqs
