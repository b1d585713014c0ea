#!/usr/bin/env python3
"""Adds to an unpacked wheel the licences of all that it holds, and names them in its metadata.

scripts/wheel_licences.py FOLDER
"""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
COMMON = Path("/usr/share/common-licenses")

# The shared libraries that FLINT may bring. A wheel with any other is refused.
LICENCES = {
    "libflint": "LGPL-3.0-or-later",
    "libflint-arb": "LGPL-2.1-or-later",
    "libarb": "LGPL-2.1-or-later",
    "libgmp": "LGPL-3.0-or-later",
    "libmpfr": "LGPL-3.0-or-later",
    "libntl": "LGPL-2.1-or-later",
    "libgf2x": "GPL-2.0-or-later",
}


def output(*command: str) -> str:
    """What a command prints, or nothing if it fails."""
    return subprocess.run(command, capture_output=True, text=True, cwd=CHECKOUT, check=False).stdout


def library(name: str, version: str, target: Path) -> str:
    """Copies the licence of a shared library, and says where its source is."""
    prefix = os.environ.get("FLINT_PREFIX")
    if prefix and any(Path(prefix).glob(f"lib*/**/{name}.so*")):
        records = [json.loads(own.read_text()) for own in Path(prefix).glob("conda-meta/*.json")]
        for own in records:
            if any(Path(file).name.startswith(f"{name}.so") for file in own["files"]):
                shutil.copytree(Path(own["extracted_package_dir"], "info", "licenses"), target)
                package = f"{own['name']}={own['version']}={own['build']}"
                return f"{name}.so{version}, whose source is in conda-forge's recipe of {package}"
        texts = Path(prefix, "share", "licenses", name)
        if not texts.is_dir():
            sys.exit(f"error: put the licence of {name} in the folder {texts}")
        shutil.copytree(texts, target)
        return f"{name}.so{version}, as built by the maker of this wheel"
    package = output("dpkg-query", "--search", f"*/{name}.so{version}").partition(":")[0]
    if not package:
        sys.exit(f"error: no Debian package has {name}.so{version}, so its licence is not known")
    target.mkdir(parents=True)
    shutil.copy(f"/usr/share/doc/{package}/copyright", target)
    source = output("dpkg-query", "--show", "-f", "${source:Package}=${source:Version}\n", package)
    return f"{name}.so{version}, whose source is Debian's: apt-get source {source.split()[0]}"


def crates(target: Path) -> list[str]:
    """Copies the licences of the crates that are linked in, and lists them."""
    tree = ["cargo", "tree", "--locked", "--package", "dispgb-python", "--prefix", "none"]
    lines = output(*tree, "--edges", "normal,no-proc-macro").splitlines()
    linked = {tuple(line.split()[:2]) for line in lines}
    host = output("rustc", "--print", "host-tuple").strip()
    metadata = output(
        "cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={host}"
    )
    listed = []
    for crate in json.loads(metadata)["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            own = target / f"{crate['name']}-{crate['version']}"
            own.mkdir(parents=True)
            for text in Path(crate["manifest_path"]).parent.iterdir():
                if text.is_file() and re.match("LICEN[CS]E|COPYING|COPYRIGHT|NOTICE", text.name):
                    shutil.copy(text, own)
            listed.append(f"{crate['name']} {crate['version']}: {crate['license']}")
    if not listed:
        sys.exit("error: Cargo did not list the crates")
    return listed


def main() -> None:
    wheel = Path(sys.argv[1])
    (info,) = wheel.glob("*.dist-info")
    folder, libraries = info / "licenses", []
    # GMP is linked in, whichever libraries there are.
    terms = {"LGPL-3.0-or-later"}
    for file in sorted(wheel.glob("*.libs/*")):
        match = re.fullmatch(r"(.+)-[0-9a-f]{8}\.so(.*)", file.name)
        if match is None or match[1] not in LICENCES:
            sys.exit(f"error: the licence of {file.name} is not known")
        terms.add(LICENCES[match[1]])
        libraries.append(library(match[1], match[2], folder / "libraries" / match[1]))
    if not any(line.startswith("libflint.") for line in libraries):
        sys.exit("error: FLINT is not in the wheel")
    for name in ("GPL-2", "GPL-3", "LGPL-2.1", "LGPL-3"):
        shutil.copy(COMMON / name, folder)
    notice = [
        "dispgb's own code is under MIT OR Apache-2.0. This version's source package has it,",
        "and builds the module again with other versions of what follows.",
        "\nShared libraries, which you may replace:\n",
        *libraries,
        "\nRust crates, of which gmp-mpfr-sys holds GMP:\n",
        *crates(folder / "crates"),
    ]
    (folder / "NOTICE").write_text("\n".join(notice) + "\n")

    head, gap, body = (info / "METADATA").read_text().partition("\n\n")
    fields = [line for line in head.splitlines() if not line.startswith("License")]
    fields.append(f"License-Expression: {' AND '.join(['(MIT OR Apache-2.0)', *sorted(terms)])}")
    texts = sorted(text.relative_to(folder) for text in folder.rglob("*") if text.is_file())
    fields += [f"License-File: {text}" for text in texts]
    (info / "METADATA").write_text("\n".join(fields) + gap + body)


if __name__ == "__main__":
    main()
