#!/usr/bin/env bash
# Type-checks the Rust code for macOS on Arm, on a 64-bit Linux machine. Nothing is linked or run, and no C
# is compiled for macOS: what the build scripts of GMP and FLINT make for this machine stands in.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh
source scripts/cross-env.sh
target=aarch64-apple-darwin
add_rust_target $target

made=$(cargo check --locked -p dispgb-flint --message-format json)
stand_ins=(--config "target.$target.mimalloc.rustc-cfg=[]")
for pair in gmp-mpfr-sys:gmp dispgb-flint:dispgb_flint_shim; do
    line=$(grep "build-script-executed.*${pair%:*}" <<<"$made")
    folder=$(sed 's/.*"out_dir":"\([^"]*\)".*/\1/' <<<"$line")
    stand_ins+=(--config "target.$target.${pair#*:}.rustc-env.OUT_DIR='$folder'")
done
cargo "${stand_ins[@]}" check --locked --target $target -p dispgb-cli -p dispgb-capi -p dispgb-python
