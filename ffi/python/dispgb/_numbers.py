"""The answers of `roots` at points."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

from . import _notation, _optional
from ._answer import Answer
from ._cases import Case, Formulas, angle_of, chosen_unknown
from ._digits import spelt
from ._errors import fault
from ._optional import Expression
from ._vocabulary import Vocabulary


def decimal(parts: Sequence[str]) -> Any:
    """The number with this real and this imaginary part."""
    real, imaginary = map(Decimal, parts)
    if (sympy := _optional.installed()) is None:
        return complex(real, imaginary) if imaginary else real
    x, y = (
        sympy.Rational(*p.as_integer_ratio()).evalf(len(p.as_tuple().digits)) if p else 0
        for p in (real, imaginary)
    )
    return x + y * sympy.I


class Solution(Mapping[Expression, Any]):
    """The value of each unknown and angle: rounded, unless it is rational or a multiple of π.

    Without SymPy a value is a `Fraction`, a `Decimal` or a `complex`.
    """

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        self.real: bool = bool(data["real"])
        self.multiplicity: int = int(data["multiplicity"])
        exact = data.get("exact") or [None] * len(data["value"])
        self._values = {vocabulary.symbol(n): decimal(v) for n, v in data.get("angles", {}).items()}
        for name, text in data.get("turns", {}).items() if _optional.installed() else []:
            self._values[vocabulary.symbol(name)] = angle_of(text, {}, vocabulary)
        for name, parts, text in zip(vocabulary.unknowns, data["value"], exact, strict=True):
            value = decimal(parts) if text is None else vocabulary.number(_notation.number(text))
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


def _set(
    answer: Answer, solutions: list[Solution] | None, unknown: Expression | None
) -> Expression:
    sympy, unknown = _optional.required("`piecewise`"), chosen_unknown(answer, unknown)
    if solutions is None:
        advice = "ask with `formulas=True`"
        raise fault(
            "piecewise", "the solutions are infinitely many, and no numbers list them", advice
        )
    if unknown is None:
        return sympy.FiniteSet(
            *(sympy.Tuple(*(own[x] for x in answer.unknowns)) for own in solutions)
        )
    return sympy.FiniteSet(*(own[unknown] for own in solutions))


class Roots(Answer):
    """The solutions at one point, as certified numbers."""

    @cached_property
    def roots(self) -> list[Solution] | None:
        """Each distinct solution once, or None if the complex ones are infinitely many."""
        return _solutions(self._member("roots"), self._vocabulary)

    @cached_property
    def isolated(self) -> list[Solution] | None:
        """The solutions that lie on no family, or None if those were not found."""
        return _solutions(self.data.get("isolated", self.data.get("roots")), self._vocabulary)

    @property
    def rounding(self) -> dict[str, Any] | None:
        """If rounded decimals explain that there is no solution: the `equations` that would do,
        counted from 1, how many of their `solutions` nearly meet the others, and the `gap`.
        """
        found = self.data.get("rounding")
        return found and {**found, "gap": float(found["gap"])}

    def piecewise(self, unknown: Expression | None = None) -> Expression:
        """The solutions as a SymPy set: tuples, or the values of one unknown or angle.

        In a family, a free unknown stands for itself.
        """
        if "family" not in self.data:
            return _set(self, self.roots, unknown)
        formulas = Formulas(None, self._symbols, {"json": self.to_json()})
        everywhere: dict[str, Any] = {"region": [{"zero": [], "except": []}]}
        formulas.cases = [Case({**self.data["family"], **everywhere}, self._vocabulary)]
        point = self.data["point"].items()
        values = {self._vocabulary.symbol(n): _notation.number(text) for n, text in point}
        return formulas.piecewise(unknown).doit().subs(values)

    def _rows(self) -> list[tuple[str, Expression]]:
        return _rows(self.roots)


class Table(Answer):
    """The solutions at each of many points. A partial answer has those of the first ones."""

    @cached_property
    def roots(self) -> list[list[Solution] | None]:
        """For each point, what `Roots.roots` would be."""
        return [_solutions(row["roots"], self._vocabulary) for row in self._member("points")]

    def piecewise(self, unknown: Expression | None = None) -> Expression:
        """What `Roots.piecewise` is at each point, as a SymPy `Piecewise` in the parameters."""
        sympy, words, branches = _optional.required("`piecewise`"), self._vocabulary, []
        for row, solutions in zip(self._member("points"), self.roots, strict=True):
            values = {n: _notation.Formula(t, lambda _: sympy.pi) for n, t in row["point"].items()}
            place = [sympy.Eq(words.symbol(name), own.value) for name, own in values.items()]
            branches.append((_set(self, solutions, unknown), sympy.And(*place)))
        return sympy.Piecewise(*branches, evaluate=False) if branches else sympy.nan

    def _rows(self) -> list[tuple[str, Expression]]:
        points = enumerate(self.roots, 1)
        return [row for n, found in points for row in [(f"Point {n}", ""), *_rows(found)]]
