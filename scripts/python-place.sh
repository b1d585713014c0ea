#!/usr/bin/env bash
# Puts the Python package, with the module that Cargo has built, in a folder. Prints Cargo's folder.
# usage: scripts/python-place.sh debug|release FOLDER
set -euo pipefail
folder=$(realpath -m -- "$2")
cd "$(dirname "$0")/.."

built=$(cargo metadata --format-version 1 --no-deps | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')/$1
install -D -m 644 -t "$folder/dispgb" ffi/python/dispgb/{*.py,*.pyi,py.typed}
install "$built/libdispgb_python.so" "$folder/dispgb/_native.abi3.so"
echo "$built"
