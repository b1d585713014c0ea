#!/usr/bin/env bash
# Builds a Debian package of the program and the C library, and prints its path. Needs dpkg-dev.
# usage: scripts/package-deb.sh [FOLDER]   (default: target/debian)
set -euo pipefail
umask 022

checkout=$(dirname -- "$(realpath -- "$0")")/..
folder=$(realpath -m -- "${1:-$checkout/target/debian}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
stage=$scratch/debian/dispgb

DESTDIR=$stage "$checkout/scripts/install.sh" /usr >&2
version=$("$stage/usr/bin/dispgb" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)
binaries=("$stage/usr/bin/dispgb" "$stage/usr/lib/libdispgb.so.$version")

strip --strip-unneeded "${binaries[@]}"
chmod 644 "${binaries[1]}"
gzip -9n "$stage/usr/share/man/man1/dispgb.1"
mv "$stage/usr/share/zsh/site-functions" "$stage/usr/share/zsh/vendor-completions"
cat "$checkout"/LICENSE* "$checkout/vendor/README.md" >"$stage/usr/share/doc/dispgb/copyright"

mkdir "$stage/DEBIAN"
echo 'activate-noawait ldconfig' >"$stage/DEBIAN/triggers"
echo "libdispgb ${version%%.*} dispgb (>= $version)" >"$stage/DEBIAN/shlibs"
touch "$scratch/debian/control"
depends=$(cd "$scratch" && dpkg-shlibdeps -O "${binaries[@]}")
cat >"$stage/DEBIAN/control" <<CONTROL
Package: dispgb
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The dispgb project}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk "$stage/usr" | cut -f 1)
Depends: ${depends#shlibs:Depends=}
Suggests: libflint-dev
Section: math
Priority: optional
Description: exact solver for polynomial systems with parameters
 For each region of the parameter space, dispgb says how many solutions there
 are and gives the reduced Groebner basis that holds there. This package holds
 the program and the C library.
CONTROL

mkdir -p "$folder"
package=$folder/dispgb_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$stage" "$package" >&2
echo "$package"
