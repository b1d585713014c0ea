"""The answers of `minimize` and `maximize`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from . import _conditions, _digits, _optional
from ._answer import Answer
from ._optional import Expression
from ._regions import Part
from ._sets import Branch
from ._vocabulary import Point, Vocabulary


class Optimum(Part):
    """The optimum over one region of the parameters."""

    def __init__(
        self, data: Mapping[str, Any], whole: Mapping[str, Any], words: Vocabulary
    ) -> None:
        super().__init__(data["region"], words)
        self._data, self._unknowns = data, whole["vars"]
        self._sign = 1 if whole["sense"] == "minimize" else -1
        self.status: str = str(data["status"])
        """`attained`, `approached`, `unbounded` or `infeasible`."""

    @property
    def condition(self) -> Expression:
        """Where it holds within the assumptions, as a SymPy Boolean."""
        return _conditions.boolean(self._data["formula"], self._vocabulary)

    @cached_property
    def value(self) -> Expression:
        """The infimum or the supremum, which is infinite if it is unbounded or infeasible."""
        if "value" in self._data:
            return _conditions.real_value(self._data["value"], self._vocabulary)
        sympy = _optional.installed()
        far = float("inf") if sympy is None else sympy.oo
        return far * (self._sign if self.status == "infeasible" else -self._sign)

    @cached_property
    def points(self) -> list[Branch] | None:
        """The optimal points, each with `values` and `condition`; None if they were not found."""
        found = self._data.get("points") if self.status == "attained" else []
        if found is None:
            return None
        return [Branch(own, self._unknowns, self._vocabulary) for own in found]

    def _outcome(self) -> str:
        return f"{_digits.spelt(self.value)}, {self.status},"


class Optima(Answer):
    """The least or the greatest value, for all values of the parameters."""

    @cached_property
    def optima(self) -> list[Optimum]:
        """Their regions partition the assumed set."""
        return [Optimum(own, self.data, self._vocabulary) for own in self._member("optima")]

    def at(self, point: Point) -> Optimum:
        """The optimum whose region holds a point such as `{a: 1}`."""
        return self._find(self.optima, point)[0]

    def piecewise(self) -> Expression:
        """The optimal value as a SymPy `Piecewise`."""
        pairs = [(own.value, own.condition) for own in self.optima]
        return _optional.required("`piecewise`").Piecewise(*pairs)

    def _rows(self) -> list[tuple[str, Expression]]:
        rows = [[("When", o.condition), (f"  {o.status}:", o.value)] for o in self.optima]
        return [row for pair in rows for row in pair]
