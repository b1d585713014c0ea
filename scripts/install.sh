#!/usr/bin/env bash
# Builds dispgb and installs it under a prefix.
set -euo pipefail

usage() {
    cat <<'USAGE'
usage: scripts/install.sh [OPTION]... PREFIX

Installs the program, its completions and its manual page, and the C library with its header.
DESTDIR, if set, is put before PREFIX.

  --no-program        leave out the program
  --no-library        leave out the C library
  --singular          add the module for Singular, in PREFIX/lib/singular (needs libsingular4-dev)
  --singular-backend  build the program with `--backend singular`, which puts it under the GPL
  --debug             install the quick, unoptimised build
USAGE
}

refuse() {
    echo "error: $1" >&2
    usage >&2
    exit 2
}

program=yes library=yes module='' profile=release folder=release prefix='' features=()
for argument; do
    case $argument in
        --no-program) program='' ;;
        --no-library) library='' ;;
        --singular) module=yes ;;
        --singular-backend) features=(--features dispgb-cli/singular) ;;
        --debug) profile=dev folder=debug ;;
        -h | --help) usage && exit ;;
        -*) refuse "unknown option $argument" ;;
        *) [[ -z $prefix ]] || refuse "there is more than one prefix" && prefix=$argument ;;
    esac
done
[[ -n $prefix ]] || refuse "there is no prefix"
[[ -n $program$library ]] || refuse "there is nothing to install"
[[ -z $module || -n $library ]] || refuse "--singular needs the library"

prefix=$(realpath -ms -- "$prefix")
root=$(realpath -ms -- "${DESTDIR:-}$prefix")
mkdir -p "$root"
[[ -w $root ]] || { echo "error: cannot write in $root" >&2 && exit 1; }
cd "$(dirname -- "$(realpath -- "$0")")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo=${CARGO:-cargo}
"$cargo" build --locked --profile "$profile" ${program:+-p dispgb-cli} ${library:+-p dispgb-capi} "${features[@]}"
built=$("$cargo" metadata --format-version 1 --no-deps | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')/$folder
version=$("$cargo" pkgid -p dispgb-capi | sed 's/.*[#@]//')
major=${version%%.*}

# Installs standard input as a file under the prefix.
put() {
    cat >"$scratch/file"
    install -D -m 644 "$scratch/file" "$root/$1"
}

install_program() {
    install -D -m 755 "$built/dispgb" "$root/bin/dispgb"
    "$built/dispgb" completions bash | put share/bash-completion/completions/dispgb
    "$built/dispgb" completions zsh | put share/zsh/site-functions/_dispgb
    "$built/dispgb" completions fish | put share/fish/vendor_completions.d/dispgb.fish
    "$built/dispgb" man | put share/man/man1/dispgb.1
    while IFS= read -r file; do
        put "share/doc/dispgb/$file" <"$file"
    done < <(find . -type f \( -path './docs/*' -o -path './examples/*' -o -path './LICENSE*' -o -path ./README.md \) \
        -print -o -type d ! -path . ! -path './docs*' ! -path './examples*' -prune)
}

# Cargo's archive also exports GMP and Rust's runtime, which would clash with a program's own. So
# its members are joined in one object, where only the functions of the header stay global.
seal_archive() {
    nm -D --defined-only "$built/libdispgb.so" | awk '{ print $3 }' >"$scratch/exports"
    sed 's/^/--undefined=/' "$scratch/exports" >"$scratch/roots"
    ld -r --gc-sections --force-group-allocation "@$scratch/roots" "$built/libdispgb.a" -o "$scratch/dispgb.o"
    # The marks that hide unused symbols of GMP must go too, or they would become references.
    objcopy --strip-unneeded -R .llvmbc -R .llvmcmd --keep-global-symbols="$scratch/exports" "$scratch/dispgb.o"
    ar rcsD "$scratch/libdispgb.a" "$scratch/dispgb.o"
}

# The name of Arb's library where it is not a part of FLINT, and else nothing.
arb_library() {
    readelf -d "$built/libdispgb.so" | sed -n 's/.*NEEDED.*\[lib\(\(flint-\)\{0,1\}arb\)\.so.*/\1/p'
}

install_library() {
    local arb
    arb=$(arb_library)
    local rpath=' -Wl,-rpath,${libdir}'
    [[ $prefix != /usr ]] || rpath=''
    fill() {
        sed -e "s/@VERSION@/$version/; s/@MAJOR@/$major/; s/@RPATH@/$rpath/" \
            -e "s/@ARB_FLAG@/${arb:+ -l$arb}/; s/@ARB_ITEM@/${arb:+$arb;}/" "ffi/capi/packaging/$1.in"
    }
    seal_archive
    install -D -m 755 "$built/libdispgb.so" "$root/lib/libdispgb.so.$version"
    ln -sfn "libdispgb.so.$version" "$root/lib/libdispgb.so.$major"
    ln -sfn "libdispgb.so.$major" "$root/lib/libdispgb.so"
    put lib/libdispgb.a <"$scratch/libdispgb.a"
    put include/dispgb.h <ffi/capi/include/dispgb.h
    fill dispgb.pc | put lib/pkgconfig/dispgb.pc
    fill dispgbConfig.cmake | put lib/cmake/dispgb/dispgbConfig.cmake
    fill dispgbConfigVersion.cmake | put lib/cmake/dispgb/dispgbConfigVersion.cmake
}

install_module() {
    local flags arb
    arb=$(arb_library)
    flags=$(pkg-config --cflags --libs Singular) || { echo "error: install libsingular4-dev" >&2 && exit 1; }
    # shellcheck disable=SC2086
    "${CXX:-c++}" -std=c++14 -O2 -fPIC -shared -fvisibility=hidden -Wl,--exclude-libs,ALL,-z,nodelete \
        -I ffi/capi/include ffi/singular/module/dispgb_module.cc "$scratch/libdispgb.a" \
        $flags ${arb:+-l$arb} -lflint -pthread -o "$scratch/dispgb_module.so"
    put lib/singular/dispgb_module.so <"$scratch/dispgb_module.so"
    put lib/singular/dispgb.lib <ffi/singular/module/dispgb.lib
}

[[ -z $program ]] || install_program
[[ -z $library ]] || install_library
[[ -z $module ]] || install_module
echo "Installed dispgb $version in $root"
