#!/usr/bin/env bash
# Builds the Python package: one abi3 wheel with FLINT inside, and a source package.
# usage: scripts/package-wheel.sh [FOLDER]   (default: target/wheels)
set -euo pipefail

checkout=$(dirname -- "$(realpath -- "$0")")/..
folder=$(realpath -m -- "${1:-$checkout/target/wheels}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$checkout"

scripts/packages.sh
scripts/python-env.sh 'maturin>=1.9.4,<2' patchelf wheel >&2
PATH=$PWD/target/venv/bin:$PATH
manifest=(--manifest-path ffi/python/Cargo.toml)
maturin build "${manifest[@]}" --release --locked --strip --auditwheel repair --out "$scratch/built" >&2
python -m wheel unpack --dest "$scratch/open" "$scratch"/built/*.whl >&2
python scripts/wheel_licences.py "$scratch"/open/*

mkdir -p "$folder" "$scratch/done"
python -m wheel pack --dest-dir "$scratch/done" "$scratch"/open/* >&2
maturin sdist "${manifest[@]}" --out "$scratch/done" >&2
for file in "$scratch"/done/*; do
    mv "$file" "$folder"
    echo "$folder/${file##*/}"
done
