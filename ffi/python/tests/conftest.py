"""The corpus, and the program to compare with."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def root() -> Path:
    return ROOT


@pytest.fixture(scope="session")
def corpus() -> Path:
    return ROOT / "tests" / "corpus"


@pytest.fixture(scope="session")
def program() -> Callable[..., str]:
    """Gives the JSON that the program prints for some arguments."""
    path = os.environ.get("DISPGB", ROOT / "target" / "release" / "dispgb")

    def printed(*arguments: object) -> str:
        command = [str(part) for part in (path, *arguments, "--format", "json")]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    return printed


@pytest.fixture(scope="session")
def endless() -> dict[str, object]:
    """The arguments of a problem with an easy generic case, and a special one that takes hours."""
    names = [f"x{index}" for index in range(11)]
    cycle = names * 2
    sums = [
        " + ".join("*".join(cycle[start : start + length]) for start in range(11))
        for length in range(1, 11)
    ]
    equations = [*sums, "*".join(names) + " - 1", "2*a"]
    return {"equations": equations, "unknowns": names, "order": "grevlex"}
