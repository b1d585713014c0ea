# Sourced by other scripts: what differs between Linux and macOS, whose tools lack GNU's options.
# shellcheck shell=bash

# The ending of a shared library.
[[ $(uname -s) == Darwin ]] && shared=dylib || shared=so

# Prints a path as an absolute one. It need not exist.
absolute() {
    [[ $1 == /* ]] && echo "$1" || echo "$PWD/${1#./}"
}

# usage: place MODE FILE TARGET
place() {
    mkdir -p "$(dirname -- "$3")"
    install -m "$1" "$2" "$3"
}

# Prints the folder in which Cargo builds.
cargo_folder() {
    "${CARGO:-cargo}" metadata --format-version 1 --no-deps | sed 's/.*"target_directory":"\([^"]*\)".*/\1/'
}
