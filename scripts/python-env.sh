#!/usr/bin/env bash
# Makes the virtual environment target/venv, and installs in it the packages named as arguments.
set -euo pipefail
cd "$(dirname "$0")/.."

python=${PYTHON:-python3}
"$python" -c 'import ensurepip, venv' 2>/dev/null || scripts/packages.sh python3 python3-venv
target/venv/bin/python -m pip --version &>/dev/null || "$python" -m venv --clear target/venv
target/venv/bin/python -m pip install --quiet --disable-pip-version-check "$@"
