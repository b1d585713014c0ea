#!/usr/bin/env bash
# Installs what is missing, builds target/release/dispgb, and solves an example.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh
cargo build --release --locked -p dispgb-cli
cargo run --quiet --release --locked -p dispgb-cli -- solve tests/corpus/papers/s10.eqs
