#!/usr/bin/env python3
"""Times calls from Python beside the program's own clock, and prints a Markdown table.

ffi/python/benches/overhead.py [PROGRAM]
"""

from __future__ import annotations

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import sympy
from sympy.abc import a, b, c, x

import dispgb

ROOT = Path(__file__).resolve().parents[3]
S15 = ROOT / "tests" / "corpus" / "papers" / "s15.eqs"
RUNS = 101


def from_python(equations: Any, unknowns: Any, params: Any) -> float:
    """The seconds of one call, from SymPy's objects to an answer that was dropped."""
    start = time.perf_counter()
    dispgb.solve(equations, unknowns, params=params)
    return time.perf_counter() - start


def from_program(arguments: list[str]) -> float:
    """The seconds that the program reports, which leave out its start, reading and writing."""
    program = sys.argv[1] if len(sys.argv) > 1 else ROOT / "target" / "release" / "dispgb"
    ran = subprocess.run([program, "solve", "--stats", *arguments], capture_output=True, check=True)
    return float(json.loads(ran.stderr.splitlines()[-1])["seconds"])


def main() -> None:
    written = dispgb.solve(S15)
    lines = [line for line in S15.read_text().splitlines() if line and not {":", "#"} & set(line)]
    system = [sympy.sympify(line) for line in lines]
    problems = {
        "The quadratic": (
            ([a * x**2 + b * x + c], [x], None),
            ["--vars", "x", "-e", "a*x^2+b*x+c"],
        ),
        "S15": ((system, written.unknowns, written.params), [str(S15)]),
    }
    print("| System | Program, ms | Python, ms |\n| --- | ---: | ---: |")
    for name, (call, arguments) in problems.items():
        pairs = [(from_program(arguments), from_python(*call)) for _ in range(RUNS)]
        theirs, ours = (1e3 * statistics.median(side) for side in zip(*pairs, strict=True))
        print(f"| {name} | {theirs:.2f} | {ours:.2f} |")


if __name__ == "__main__":
    main()
