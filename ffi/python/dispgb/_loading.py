"""Answers from their JSON."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _arguments, _digits
from ._algebra import Division, Extent, Ideal, Membership, Primes
from ._answer import Answer
from ._cases import Discussion, Formulas
from ._conditions import Condition
from ._counts import Counts, Ranks
from ._equilibria import Equilibria
from ._errors import InputError, fault
from ._geometry import Locus, Proof
from ._names import Names
from ._numbers import Roots, Table
from ._optima import Optima
from ._sets import SolutionSet

# The key that tells each kind of answer.
_KINDS: dict[str, type[Answer]] = {
    "optima": Optima,
    "verdict": Proof,
    "ranges": Proof,
    "branches": SolutionSet,
    "free": Condition,
    "cases": Discussion,
    "rates": Equilibria,
    "counts": Counts,
    "ranks": Ranks,
    "locus": Locus,
    "roots": Roots,
    "points": Table,
    "components": Primes,
    "members": Membership,
    "quotients": Division,
    "degree": Extent,
    "polynomials": Ideal,
}


def from_json(text: str, symbols: Iterable[Any] = (), *, origin: str = "JSON") -> Any:
    """The answer that `to_json` or the program wrote. Nothing that it claims is checked.

    Its names become the `symbols` that were given for them, and else plain symbols.
    """
    try:
        data = _digits.parsed(text)
    except json.JSONDecodeError as error:
        message = f"{origin}:{error.lineno}:{error.colno}: this is not an answer: {error.msg}"
        raise InputError(message, origin, error.lineno, error.colno) from None
    if not isinstance(data, dict) or data.get("format") != 1 or "complete" not in data:
        raise fault(origin, "this is not an answer of format 1")
    given = [
        own for _, own in _arguments.names(symbols, "symbols") or [] if not isinstance(own, str)
    ]
    key = next((key for key in _KINDS if key in data), "")
    try:
        has_formulas = key == "cases" and any("formulas" in case for case in data[key])
        kind = Formulas if has_formulas else _KINDS.get(key, Answer)
        answer = kind(None, Names(given).symbols, {"json": text})
        len(answer.open)
        if key in ("branches", "cases", "counts", "ranks", "locus", "optima"):
            getattr(answer, key)
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise fault(origin, f"the answer is damaged: {error!r}") from None
    return answer


def load(file: str | os.PathLike[str], symbols: Iterable[Any] = ()) -> Any:
    """As `from_json`, from a file. A string that starts with `{` is the JSON itself."""
    if isinstance(file, str) and file.lstrip().startswith("{"):
        return from_json(file, symbols)
    content = Path(file).read_bytes()
    text = content.decode(json.detect_encoding(content), errors="replace")
    return from_json(text, symbols, origin=os.fspath(file))
