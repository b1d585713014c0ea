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

program=yes library=yes module='' profile=release folder=release prefix='' features=''
for argument; do
    case $argument in
        --no-program) program='' ;;
        --no-library) library='' ;;
        --singular) module=yes ;;
        --singular-backend) features=--features=dispgb-cli/singular ;;
        --debug) profile=dev folder=debug ;;
        -h | --help) usage && exit ;;
        -*) refuse "unknown option $argument" ;;
        *) [[ -z $prefix ]] || refuse "there is more than one prefix" && prefix=$argument ;;
    esac
done
[[ -n $prefix ]] || refuse "there is no prefix"
[[ -n $program$library ]] || refuse "there is nothing to install"
[[ -z $module || -n $library ]] || refuse "--singular needs the library"
[[ -z $module || $(uname -s) == Linux ]] || refuse "--singular needs Linux"

source "$(dirname -- "$(realpath -- "$0")")/portable.sh"
prefix=$(absolute "$prefix")
root=$(absolute "${DESTDIR:-}$prefix")
mkdir -p "$root"
[[ -w $root ]] || { echo "error: cannot write in $root" >&2 && exit 1; }
cd "$(dirname -- "$(realpath -- "$0")")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo=${CARGO:-cargo}
# The test scripts name the targets that they have built, since others would have other features and be built anew.
read -ra targets <<<"${DISPGB_TARGETS:-${program:+-p dispgb-cli} ${library:+-p dispgb-capi}}"
"$cargo" build --locked --profile "$profile" "${targets[@]}" ${features:+"$features"}
built=$(cargo_folder)/$folder
version=$("$cargo" pkgid -p dispgb-capi | sed 's/.*[#@]//')
major=${version%%.*}
if [[ $shared == so ]]; then
    file=libdispgb.so.$version link=libdispgb.so.$major soname=$link
else
    file=libdispgb.$version.dylib link=libdispgb.$major.dylib soname=@rpath/$link
fi

# Installs standard input as a file under the prefix.
put() {
    cat >"$scratch/file"
    place 644 "$scratch/file" "$root/$1"
}

install_program() {
    place 755 "$built/dispgb" "$root/bin/dispgb"
    "$built/dispgb" completions bash | put share/bash-completion/completions/dispgb
    "$built/dispgb" completions zsh | put share/zsh/site-functions/_dispgb
    "$built/dispgb" completions fish | put share/fish/vendor_completions.d/dispgb.fish
    "$built/dispgb" man | put share/man/man1/dispgb.1
    while IFS= read -r page; do
        put "share/doc/dispgb/$page" <"$page"
    done < <(find . -type f \( -path './docs/*' -o -path './examples/*' -o -path './LICENSE*' -o -path ./README.md \) \
        -print -o -type d ! -path . ! -path './docs*' ! -path './examples*' -prune)
}

# Cargo's archive also exports GMP and Rust's runtime, which would clash with a program's own. So
# its members are joined in one object, where only the functions of the header stay global.
seal_archive() {
    if [[ $shared == dylib ]]; then
        nm -gUj "$built/libdispgb.dylib" >"$scratch/exports"
        cc -r -nostdlib -Wl,-force_load,"$built/libdispgb.a" -Wl,-exported_symbols_list,"$scratch/exports" -o "$scratch/dispgb.o"
        ar rcs "$scratch/libdispgb.a" "$scratch/dispgb.o"
        return
    fi
    nm -D --defined-only "$built/libdispgb.so" | awk '{ print $3 }' >"$scratch/exports"
    sed 's/^/--undefined=/' "$scratch/exports" >"$scratch/roots"
    ld -r --gc-sections --force-group-allocation "@$scratch/roots" "$built/libdispgb.a" -o "$scratch/dispgb.o"
    # The marks that hide unused symbols of GMP must go too, or they would stay as references.
    objcopy --strip-unneeded -R .llvmbc -R .llvmcmd --keep-global-symbols="$scratch/exports" "$scratch/dispgb.o"
    ar rcsD "$scratch/libdispgb.a" "$scratch/dispgb.o"
}

# The name of Arb's library where it is not a part of FLINT, and else nothing.
arb_library() {
    if [[ $shared == so ]]; then readelf -d "$built/libdispgb.so"; else otool -L "$built/libdispgb.dylib"; fi |
        sed -nE 's/.*[[/]lib((flint-)?arb)[.-].*/\1/p'
}

install_library() {
    local arb
    arb=$(arb_library)
    local rpath=' -Wl,-rpath,${libdir}'
    [[ $prefix != /usr ]] || rpath=''
    fill() {
        sed -e "s/@VERSION@/$version/; s/@MAJOR@/$major/; s/@RPATH@/$rpath/; s/@LIBRARY@/$file/; s|@SONAME@|$soname|" \
            -e "s/@ARB_FLAG@/${arb:+ -l$arb}/; s/@ARB_ITEM@/${arb:+$arb;}/" "ffi/capi/packaging/$1.in"
    }
    seal_archive
    place 755 "$built/libdispgb.$shared" "$root/lib/$file"
    ln -sfn "$file" "$root/lib/$link"
    ln -sfn "$link" "$root/lib/libdispgb.$shared"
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
