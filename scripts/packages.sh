#!/usr/bin/env bash
# Installs the Debian packages that are missing: those for the build, and any named as arguments.
set -euo pipefail

wanted=(build-essential m4 libclang-dev libflint-dev "$@")
if ! command -v dpkg-query >/dev/null; then
  [[ $(uname -s) != Darwin ]] || wanted=("Xcode's command line tools," flint pkg-config "$@")
  echo "This is not Debian, so install the like of these yourself: ${wanted[*]}" >&2
  exit 0
fi

# Before FLINT 3, Arb is a package of its own. Debian 13 and Ubuntu 24.04 have FLINT 3.
if grep -qsE '^VERSION_ID="(1[12]|2[23]\.[0-9]+)"' /etc/os-release; then
  wanted+=(libflint-arb-dev)
fi

missing=()
for package in "${wanted[@]}"; do
  if [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
    missing+=("$package")
  fi
done
((${#missing[@]})) || exit 0

as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")
echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq >&2
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
