#!/usr/bin/env bash
# Builds the Python package: one abi3 wheel with FLINT inside, and a source package.
# usage: scripts/package-wheel.sh [--manylinux] [FOLDER]   (default: target/wheels)
#
# With --manylinux, conda-forge's compiler and FLINT make a wheel for glibc 2.28, which auditwheel confirms.
# PROFILE=dev makes it of the quick, unoptimised build.
set -euo pipefail

checkout=$(dirname -- "$(realpath -- "$0")")/..
source "$checkout/scripts/portable.sh"
policy=''
[[ ${1:-} != --manylinux ]] || { policy=manylinux_2_28 && shift; }
folder=$(absolute "${1:-$checkout/target/wheels}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$checkout"

scripts/packages.sh
scripts/python-env.sh 'maturin>=1.9.4,<2' patchelf wheel ${policy:+auditwheel} >&2
PATH=$PWD/target/venv/bin:$PATH
if [[ -n $policy ]]; then
    source scripts/conda-env.sh
    export FLINT_PREFIX=$PWD/target/conda
fi
manifest=(--manifest-path ffi/python/Cargo.toml)
maturin build "${manifest[@]}" --profile "${PROFILE:-release}" --locked --strip --auditwheel repair \
    ${policy:+--compatibility $policy} --out "$scratch/built" >&2
python -m wheel unpack --dest "$scratch/open" "$scratch"/built/*.whl >&2
python scripts/wheel_licences.py "$scratch"/open/*

mkdir -p "$folder" "$scratch/done"
python -m wheel pack --dest-dir "$scratch/done" "$scratch"/open/* >&2
if [[ -n $policy ]]; then
    report=$(auditwheel show "$scratch"/done/*.whl) && echo "$report" >&2
    tr '\n' ' ' <<<"$report" | grep -qE 'platform tag: +"manylinux_2_(1[0-9]|2[0-8])_' ||
        { echo "error: the wheel is not fit for $policy" >&2 && exit 1; }
fi
maturin sdist "${manifest[@]}" --out "$scratch/done" >&2
for file in "$scratch"/done/*; do
    mv "$file" "$folder"
    echo "$folder/${file##*/}"
done
