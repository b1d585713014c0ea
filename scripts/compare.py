#!/usr/bin/env python3
"""Times dispgb beside Singular, msolve or QEPCAD, and prints a Markdown table.

    scripts/compare.py solve tests/corpus/papers/*.eqs
    scripts/compare.py gb tests/corpus/kernel/*.eqs --msolve msolve --flags "--threads 1"
    scripts/compare.py count tests/corpus/real/*.eqs --flags=--real

The files must be plain: `vars:`, `params:`, `order:` and `assume:` lines, and one equation a line
with explicit `*` and `^`. Start-up is not counted, but for msolve's few milliseconds.

QEPCAD can count only in one unknown, where it is asked for each count in turn. With more, it is
asked only where there is a real solution. The time that it reports includes a last sweep of its
heap, so each question runs with the smallest heap that suffices, found by doubling from 250,000
cells, or with a larger one for as long as that is quicker.
"""

from __future__ import annotations

import argparse
import json
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from pathlib import Path

PEERS: dict[str, str] = {
    "solve": "grobcov",
    "cover": "grobcov",
    "cgs": "cgsdr",
    "tree": "cgsdr",
    "gb": "std",
    "primes": "minAssGTZ",
    "count": "qepcad",
}
MSOLVE_FLAGS: dict[str, list[str]] = {"gb": ["-g", "2"], "roots": []}
ORDERS: dict[str, str] = {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}
QEPCAD_HEAPS: list[int] = [250_000 << doublings for doublings in range(11)]
NAME = re.compile(r"[^\W\d]\w*")


def collected(polynomial: str) -> str:
    """An expanded polynomial with each monomial and factor once, since msolve misreads repeats."""
    terms: Counter[str] = Counter()
    for sign, term in re.findall(r"([+-]?)([^+-]+)", polynomial.replace(" ", "")):
        coefficient = int(sign + "1")
        powers: Counter[str] = Counter()
        for base, _, exponent in (factor.partition("^") for factor in term.split("*")):
            if NAME.fullmatch(base):
                powers[base] += int(exponent or 1)
            else:
                coefficient *= int(base) ** int(exponent or 1)
        terms["".join(f"*{name}^{power}" for name, power in sorted(powers.items()))] += coefficient
    return "".join(f"{c:+}{monomial}" for monomial, c in terms.items() if c).lstrip("+")


@dataclass
class System:
    """A problem in Singular's notation, under names that cannot clash with its own."""

    unknowns: list[str]
    parameters: list[str]
    order: str
    equations: list[str]
    zero: list[str]
    nonzero: list[str]

    @staticmethod
    def read(path: Path) -> System:
        lines = [
            line.split("#")[0].strip() for line in path.read_text(encoding="utf-8").splitlines()
        ]
        keys = dict(line.split(":", 1) for line in lines if ":" in line)
        unknowns = NAME.findall(keys["vars"])
        parameters = NAME.findall(keys.get("params", ""))
        alias = {name: f"v{index}" for index, name in enumerate(unknowns + parameters)}

        def moved_left(relation: str) -> str:
            sides = re.split("!?=", NAME.sub(lambda name: alias[name[0]], relation))
            return sides[0] + "".join(f"-({side})" for side in sides[1:])

        assumed = [part for part in keys.get("assume", "").split(",") if part.strip()]
        return System(
            [alias[name] for name in unknowns],
            [alias[name] for name in parameters],
            ORDERS[keys.get("order", "lex").strip()],
            [moved_left(line) for line in lines if line and ":" not in line],
            [moved_left(part) for part in assumed if "!=" not in part],
            [moved_left(part) for part in assumed if "!=" in part],
        )

    def for_msolve(self) -> str:
        if self.parameters or self.zero or self.nonzero or "(" in "".join(self.equations):
            raise ValueError("msolve takes only expanded polynomials without parameters")
        equations = ",\n".join(map(collected, self.equations))
        return f"{','.join(self.unknowns)}\n0\n{equations}\n"

    def script(self, routine: str) -> str:
        unknowns, parameters = ",".join(self.unknowns), ",".join(self.parameters)
        options = ""
        if routine == "std":
            order = f"({self.order}({len(self.unknowns)}),dp)"
            ring = f"0,({unknowns},{parameters}),{order}; option(redSB)"
        elif routine == "minAssGTZ":
            ring = f"0,({unknowns},{parameters}),dp"
        else:
            ring = f"(0,{parameters}),({unknowns}),{self.order}"
            if self.zero:
                options += f',"null",ideal({",".join(self.zero)})'
            if self.nonzero:
                options += f',"nonnull",ideal({"*".join(f"({f})" for f in self.nonzero)})'
        return f"""
            LIB "grobcov.lib"; system("--ticks-per-sec", 1000000);
            ring space = {ring}; ideal given = {",".join(self.equations)};
            int began = rtimer; def result = {routine}(given{options});
            "microseconds", rtimer - began; quit;"""


def for_qepcad(path: Path) -> Callable[[str], str]:
    """Its input, given the quantifier of the unknowns."""
    lines = [line.split("#")[0].strip() for line in path.read_text(encoding="utf-8").splitlines()]
    keys = [line.split(":", 1) for line in lines if ":" in line]
    parameters, unknowns = (NAME.findall(dict(keys)[key]) for key in ("params", "vars"))
    alias = {name: f"v{index}" for index, name in enumerate(parameters + unknowns)}

    def conjunction(relations: list[str]) -> str:
        text = " /\\ ".join(r if re.search("[<=>]", r) else f"{r} = 0" for r in relations)
        text = re.sub(r"\d+\.\d+", lambda number: f"({Fraction(number[0])})", text)
        return NAME.sub(lambda name: alias[name[0]], text).replace("*", " ").replace("!=", "/=")

    body = conjunction([line for line in lines if line and ":" not in line])
    assumed = [part for key, text in keys if key == "assume" for part in text.split(",")]
    command = f"assume [{conjunction(assumed)}]\n" if assumed else ""
    return lambda quantifier: (
        f"[]\n({','.join(alias.values())})\n{len(parameters)}\n"
        + "".join(f"({quantifier} {alias[name]})" for name in unknowns)
        + f"[{body}].\n{command}finish\n"
    )


def ask_qepcad(script: str, heap: int, timeout: float) -> float | None:
    """Seconds for one question, or None if a heap of so many cells is too small."""
    command = ["qepcad", f"+N{heap}", "-noecho"]
    try:
        printed = run(command, timeout, script).stdout
    except subprocess.CalledProcessError as failure:
        printed = failure.stdout
    found = re.search(r"after the initialization: (\d+)", printed)
    if found and "An equivalent quantifier-free formula" in printed:
        # Its clock counts whole milliseconds.
        return max(int(found[1]), 1) / 1e3
    if "Too few cells reclaimed" in printed and heap < QEPCAD_HEAPS[-1]:
        return None
    print(f"QEPCAD gave up:\n{printed[-300:]}", file=sys.stderr)
    raise subprocess.TimeoutExpired(command, timeout)


@cache
def best_heap(script: str, timeout: float) -> int:
    """The smallest heap that suffices, or a larger one while fewer collections save time."""
    best: tuple[float, int] | None = None
    for heap in QEPCAD_HEAPS:
        seconds = ask_qepcad(script, heap, timeout)
        if best and (seconds is None or seconds >= best[0]):
            break
        if seconds is not None:
            best = (seconds, heap)
    assert best, "the largest heap gives an answer or an exception"
    return best[1]


def time_qepcad(path: Path, program: str, timeout: float) -> tuple[float, float]:
    """Seconds for all its questions, and no figure for memory. To give up is to pass the limit."""
    script, quantifiers, total = for_qepcad(path), ["E"], 0.0
    if script("E").count("(E ") == 1:
        answer = run([program, "count", "--real", str(path), "--format", "json"], timeout).stdout
        counts = [count["solutions"] for count in json.loads(answer)["counts"]]
        quantifiers = [f"X{count}" for count in counts if count]
    for question in map(script, quantifiers):
        seconds = ask_qepcad(question, best_heap(question, timeout), timeout)
        assert seconds, "the heap sufficed before"
        total += seconds
    return total, 0


def version(routine: str, msolve: str | None) -> str:
    """The peer's name and the version that it reports."""
    if msolve:
        name, command = "msolve", [msolve, "-V"]
    elif routine == "qepcad":
        name, command = "QEPCAD", ["qepcad", "-v"]
    else:
        name, command = "Singular", ["Singular", "--dump-versiontuple"]
    done = subprocess.run(command, input="", capture_output=True, text=True, check=False)
    found = re.search(r"\d+\.\d+[.\d]*", done.stdout)
    return f"{name} {found[0] if found else 'of an unknown version'}"


def run(command: list[str], timeout: float, script: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, input=script, capture_output=True, text=True, timeout=timeout, check=True
    )


def time_dispgb(command: list[str], timeout: float) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    stats = json.loads(
        run([*command, "--format", "json", "--stats"], timeout).stderr.splitlines()[-1]
    )
    return stats["seconds"], stats["peak_bytes"] / 1e6


def time_singular(script: str, timeout: float) -> tuple[float, float]:
    """Seconds, and no figure for memory."""
    printed = run(["Singular", "--quiet", "--no-rc", "--cpus=1"], timeout, script).stdout
    found = re.search(r"microseconds (\d+)", printed)
    if not found or re.search(r"^\s+\?", printed, re.MULTILINE):
        sys.exit(f"Singular failed:\n{printed}")
    return max(int(found[1]), 1) / 1e6, 0


def time_msolve(command: list[str], text: str, timeout: float) -> tuple[float, float]:
    """Seconds on one thread, and no figure for memory."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "in.ms"), Path(folder, "out.ms")
        source.write_text(text, encoding="utf-8")
        began = time.perf_counter()
        run([*command, "-f", str(source), "-o", str(target)], timeout)
        return time.perf_counter() - began, 0


def median_run(measure: Callable[[], tuple[float, float]]) -> tuple[float, float] | None:
    """The middle of five runs, or of those that start within two seconds. None past the limit."""
    runs: list[tuple[float, float]] = []
    try:
        while len(runs) < 5 and sum(seconds for seconds, _ in runs) < 2:
            runs.append(measure())
    except subprocess.TimeoutExpired:
        return None
    return statistics.median_low(runs)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("command", choices=PEERS | MSOLVE_FLAGS)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--program", default="target/release/dispgb")
    parser.add_argument("--flags", default="", help="more options for dispgb")
    parser.add_argument("--msolve", metavar="PROGRAM", help="the peer for gb and roots")
    parser.add_argument(
        "--timeout", type=float, default=60, help="seconds for each run (default: 60)"
    )
    arguments = parser.parse_args()
    if arguments.command not in (MSOLVE_FLAGS if arguments.msolve else PEERS):
        parser.error("--msolve is needed for roots, and serves only that and gb")
    routine = "msolve" if arguments.msolve else PEERS[arguments.command]

    print(f"Beside {version(routine, arguments.msolve)}.\n")
    print(
        f"| System | `{arguments.command}` ms | MB | `{routine}` ms | Ratio |\n| --- |"
        + " ---: |" * 4
    )
    ratios: list[float] = []
    for path in arguments.problems:
        try:
            if routine == "qepcad":
                peer = partial(time_qepcad, path, arguments.program)
            elif arguments.msolve:
                msolve = [arguments.msolve, *MSOLVE_FLAGS[arguments.command]]
                peer = partial(time_msolve, msolve, System.read(path).for_msolve())
            else:
                peer = partial(time_singular, System.read(path).script(routine))
        except (KeyError, OSError, ValueError) as error:
            sys.exit(f"{path}: not a plain problem file: {error!r}")
        command = [arguments.program, arguments.command, str(path), *shlex.split(arguments.flags)]
        ours = median_run(partial(time_dispgb, command, arguments.timeout))
        theirs = median_run(partial(peer, arguments.timeout))
        times = [
            f"{side[0] * 1e3:.2f}" if side else f"over {arguments.timeout:g} s"
            for side in (ours, theirs)
        ]
        ratio = ""
        if ours and theirs:
            ratios.append(theirs[0] / ours[0])
            ratio = f"{ratios[-1]:.1f}"
        memory = f"{ours[1]:.0f}" if ours else ""
        print(f"| {path.stem} | {times[0]} | {memory} | {times[1]} | {ratio} |", flush=True)
    if ratios:
        mean = statistics.geometric_mean(ratios)
        summary = f"geometric mean {mean:.1f}, least {min(ratios):.1f}"
        print(f"\nOn the {len(ratios)} that both finish: {summary}.")


if __name__ == "__main__":
    main()
