"""The answers of `roots` at points."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

from . import _notation, _optional
from ._answer import Answer
from ._digits import spelt
from ._optional import Expression
from ._vocabulary import Vocabulary


def _decimal(parts: Sequence[str]) -> Any:
    real, imaginary = map(Decimal, parts)
    if (sympy := _optional.installed()) is None:
        return complex(real, imaginary) if imaginary else real
    x, y = (
        sympy.Rational(*p.as_integer_ratio()).evalf(len(p.as_tuple().digits)) if p else 0
        for p in (real, imaginary)
    )
    return x + y * sympy.I


class Solution(Mapping[Expression, Any]):
    """The value of each unknown and each angle: exact if it is rational, and else rounded.

    Without SymPy a value is a `Fraction`, a `Decimal` or a `complex`.
    """

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        self.real: bool = bool(data["real"])
        self.multiplicity: int = int(data["multiplicity"])
        exact = data.get("exact") or [None] * len(data["value"])
        self._values = {
            vocabulary.symbol(n): _decimal(v) for n, v in data.get("angles", {}).items()
        }
        for name, parts, text in zip(vocabulary.unknowns, data["value"], exact, strict=True):
            value = _decimal(parts) if text is None else vocabulary.number(_notation.number(text))
            self._values[vocabulary.symbol(name)] = value

    def __getitem__(self, unknown: Expression) -> Any:
        return self._values[unknown]

    def __iter__(self) -> Iterator[Expression]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return spelt(self._values)


def _solutions(found: Any, vocabulary: Vocabulary) -> list[Solution] | None:
    return None if found is None else [Solution(own, vocabulary) for own in found]


def _rows(solutions: list[Solution] | None) -> list[tuple[str, Expression]]:
    if not solutions:
        return [("Infinitely many solutions." if solutions is None else "No solution.", "")]
    return [(f"Solution {number}:", dict(own)) for number, own in enumerate(solutions, 1)]


class Roots(Answer):
    """The solutions at one point, as certified numbers."""

    @cached_property
    def roots(self) -> list[Solution] | None:
        """Each distinct solution once, or None if the complex ones are infinitely many."""
        return _solutions(self._member("roots"), self._vocabulary)

    def _rows(self) -> list[tuple[str, Expression]]:
        return _rows(self.roots)


class Table(Answer):
    """The solutions at each of many points. A partial answer has those of the first ones."""

    @cached_property
    def roots(self) -> list[list[Solution] | None]:
        """For each point, what `Roots.roots` would be."""
        return [_solutions(row["roots"], self._vocabulary) for row in self._member("points")]

    def _rows(self) -> list[tuple[str, Expression]]:
        points = enumerate(self.roots, 1)
        return [row for n, found in points for row in [(f"Point {n}", ""), *_rows(found)]]
