# Sourced from the root of the checkout, for builds for other machines.
# shellcheck shell=bash

# Makes Cargo able to build for a target: by rustup, or else by conda-forge's Rust in target/rust.
add_rust_target() {
    [[ -d $(rustc --print target-libdir --target "$1") ]] && return
    [[ -d target/rust ]] || ! rustup target add "$1" 2>/dev/null || return 0
    local conda
    conda=$(command -v micromamba || command -v mamba || command -v conda) ||
        { echo "error: neither rustup nor conda can add the target $1" >&2 && exit 1; }
    [[ -d target/rust ]] ||
        "$conda" create --yes --quiet --prefix "$PWD/target/rust" --override-channels --channel conda-forge \
            rust=1.93 rust-std-aarch64-{unknown-linux-gnu,apple-darwin}=1.93 >&2
    export PATH=$PWD/target/rust/bin:$PATH
}
