#!/usr/bin/env bash
# Puts the Python package, with the module that Cargo has built, in a folder. Prints Cargo's folder.
# usage: scripts/python-place.sh debug|release FOLDER
set -euo pipefail
source "$(dirname "$0")/portable.sh"
folder=$(absolute "$2")/dispgb
cd "$(dirname "$0")/.."

built=$(cargo_folder)/$1
place 755 "$built/libdispgb_python.$shared" "$folder/_native.abi3.so"
install -m 644 ffi/python/dispgb/{*.py,*.pyi,py.typed} "$folder"
echo "$built"
