#!/usr/bin/env bash
# Builds for 64-bit Arm Linux on Debian, and runs the tests of the kernel and of the papers under qemu-user.
# Then it compares the program's answers on the papers' systems, byte by byte, with those of this machine.
# usage: scripts/test-arm.sh [PROGRAM]   (default: target/release/dispgb)
set -euo pipefail
source "$(dirname "$0")/portable.sh"
native=$(absolute "${1:-$(dirname "$0")/../target/release/dispgb}")
cd "$(dirname "$0")/.."
[[ -x $native ]] || { echo "error: there is no $native to compare with" >&2 && exit 1; }

scripts/packages.sh gcc-aarch64-linux-gnu libc6-dev-arm64-cross libstdc++6-arm64-cross qemu-user
source scripts/cross-env.sh
target=aarch64-unknown-linux-gnu root=$PWD/target/arm
add_rust_target $target

# Debian's FLINT for Arm is only unpacked, since installing it would replace this machine's.
if [[ ! -e $root/usr/include/flint/flint.h ]]; then
    mkdir -p "$root"/apt/{lists,archives}/partial && touch "$root/apt/status"
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::Cache="$root/apt"
        -o Dir::State::Lists="$root/apt/lists" -o Dir::State::status="$root/apt/status")
    "${apt[@]}" update
    wanted=(libflint-dev)
    ! dpkg-query --show libflint-arb-dev &>/dev/null || wanted+=(libflint-arb-dev)
    "${apt[@]}" install --yes --download-only --no-install-recommends "${wanted[@]}"
    for package in "$root"/apt/archives/lib{flint,gmp,mpfr,ntl,gf2x}*.deb; do
        [[ ! -e $package ]] || dpkg-deb --extract "$package" "$root"
    done
fi

libraries=$root/usr/lib/aarch64-linux-gnu
qemu=(qemu-aarch64 -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=$libraries:$root/usr/lib")
export FLINT_PREFIX=$root/usr CARGO_TARGET_DIR=$PWD/target/arm-build
# GMP's own build reads only the plain variable.
export CC=aarch64-linux-gnu-gcc HOST_CC=cc
export CFLAGS_aarch64_unknown_linux_gnu=-I$root/usr/include/aarch64-linux-gnu
export BINDGEN_EXTRA_CLANG_ARGS_aarch64_unknown_linux_gnu=--sysroot=/usr/aarch64-linux-gnu
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUSTFLAGS="-L$libraries -L$root/usr/lib -Clink-arg=-Wl,-rpath-link,$libraries:$root/usr/lib"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=${qemu[*]}
# GMP's crate builds for another machine only when it is told to.
cross=(--locked --target "$target" -p dispgb-cli -p dispgb-flint -p dispgb-groebner -p dispgb-tests
    --features dispgb-flint/cross)

cargo build "${cross[@]}" --bin dispgb
for file in tests/corpus/papers/*.eqs; do
    cmp <("$native" solve "$file" --format json) \
        <("${qemu[@]}" "$CARGO_TARGET_DIR/$target/debug/dispgb" solve "$file" --format json)
    echo "the same: $file"
done
cargo test "${cross[@]}" --lib --test laws
cargo test "${cross[@]}" --test suite -- the_papers_systems
