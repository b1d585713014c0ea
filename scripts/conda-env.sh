# Sourced from the root of the checkout. Makes target/conda with conda-forge's compiler and FLINT 3, and
# sets the variables by which Cargo builds with those, for glibc 2.28, in target/conda-build.
# shellcheck shell=bash

conda=$(command -v micromamba || command -v mamba || command -v conda) ||
    { echo "error: install micromamba, mamba or conda" >&2 && exit 1; }
prefix=$PWD/target/conda
[[ $(uname -m) == x86_64 ]] && platform=linux-64 || platform=linux-$(uname -m)
[[ -e $prefix/lib/pkgconfig/flint.pc ]] ||
    "$conda" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
        "gcc_$platform>=15" "sysroot_$platform=2.28" 'libflint>=3.1' pkg-config >&2

unset FLINT_PREFIX
export CC=$prefix/bin/$(uname -m)-conda-linux-gnu-gcc
export "CARGO_TARGET_$(rustc --print host-tuple | tr a-z- A-Z_)_LINKER=$CC"
export PKG_CONFIG=$prefix/bin/pkg-config PKG_CONFIG_PATH=$prefix/lib/pkgconfig
export CARGO_TARGET_DIR=$PWD/target/conda-build
