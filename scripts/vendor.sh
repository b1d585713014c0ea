#!/usr/bin/env bash
# Copies every crate that the build needs into vendor/crates, and makes Cargo use the copies. The
# checkout then builds without a network. To undo this, remove .cargo/config.toml.
set -euo pipefail
cd "$(dirname -- "$(realpath -- "$0")")/.."

config='[source.crates-io]
replace-with = "vendored"

[source.vendored]
directory = "vendor/crates"'

if [[ -e .cargo/config.toml ]]; then
    if [[ $(<.cargo/config.toml) != "$config" ]]; then
        echo "error: .cargo/config.toml holds other settings; move it away first" >&2
        exit 1
    fi
    rm .cargo/config.toml
fi
# A mirror that the user has configured is where the crates must come from.
"${CARGO:-cargo}" vendor --quiet --locked --respect-source-config vendor/crates
mkdir -p .cargo
echo "$config" >.cargo/config.toml
echo "Now build with: cargo build --release --offline"
