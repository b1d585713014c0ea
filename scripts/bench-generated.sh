#!/usr/bin/env bash
# Prints the mean time of one call of the generated C, on 100,000 random targets for each system.
# usage: scripts/bench-generated.sh [PROGRAM]
set -euo pipefail
cd "$(dirname "$0")/.."
program=${1:-target/release/dispgb}
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

for system in formulas/spatial-arm formulas/puma large/p3p-depths; do
  "$program" roots "tests/corpus/$system.eqs" -o "$folder/solve.c"
  cc -std=c99 -O2 "$folder/solve.c" benches/generated.c -o "$folder/timed" -lm
  "$folder/timed" "$(basename "$system")"
done
