#!/usr/bin/env bash
# Builds the wheel and the source package, and tries each way to install the Python package in a new
# virtual environment. This compiles everything three times.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
scripts/package-wheel.sh "$scratch" >/dev/null
corpus=$PWD/tests/corpus

# Installs the arguments in a new environment, and solves a problem there.
try() {
    target/venv/bin/python -m venv --clear "$scratch/venv"
    "$scratch/venv/bin/pip" install --quiet --disable-pip-version-check "$@"
    "$scratch/venv/bin/python" -I -c 'import dispgb, pathlib, sys
assert len(dispgb.solve(pathlib.Path(sys.argv[1])).cases) == 9' "$corpus/papers/s15.eqs"
    echo "ok: pip install $1"
}

try "$scratch"/*.whl pytest python-flint gmpy2
# The system's FLINT and what it needs must play no part.
"$scratch/venv/bin/python" -I -c 'import dispgb, re, sys
loaded = set(re.findall(r"/\S*/lib(?:flint|arb|gmp|mpfr|ntl|gf2x)\S*", open("/proc/self/maps").read()))
assert loaded and all(path.startswith(sys.prefix) for path in loaded), loaded'
"$scratch/venv/bin/python" -I -m pytest --quiet ffi/python/tests/test_neighbours.py

export CARGO_TARGET_DIR=$scratch/target
try "$scratch"/*.tar.gz
try "git+file://$PWD#subdirectory=ffi/python"
