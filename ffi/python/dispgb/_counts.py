"""The answers of `count` and `rank`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from . import _optional
from ._answer import Answer
from ._cases import outcome
from ._digits import spelt
from ._optional import Expression
from ._regions import Part
from ._vocabulary import Point, Vocabulary


def _piecewise(parts: Sequence[Part], values: Sequence[int | None]) -> Expression:
    sympy = _optional.required("`piecewise`")
    branches = [
        (sympy.oo if value is None else value, part.condition)
        for part, value in zip(parts, values, strict=True)
    ]
    return sympy.Piecewise(*branches, evaluate=False) if branches else sympy.nan


class Count(Part):
    """The region of one number of distinct solutions."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__(data["region"], vocabulary)
        self._witness: list[str] | None = data.get("witness")
        self.dimension: int = int(data["dimension"])
        """That of the set of complex solutions, -1 if it is empty."""
        self.solutions: int | None = data["solutions"]
        """The number, or None where the solutions are infinitely many."""
        self.real_dimension: int | None = data.get("real_dimension")
        """In a real count, that of the set of real solutions, -1 if it is empty."""

    @property
    def witness(self) -> dict[Expression, Expression] | None:
        """A rational point of the region, if a real count has found one."""
        return None if self._witness is None else self._vocabulary.point(self._witness)

    def _outcome(self) -> str:
        dimension = self.dimension if self.real_dimension is None else self.real_dimension
        return outcome(dimension, self.solutions)


class Counts(Answer):
    """Where there are how many distinct solutions."""

    @cached_property
    def counts(self) -> list[Count]:
        """Each number with its region, once for each dimension of the complex solutions."""
        return [Count(count, self._vocabulary) for count in self._member("counts")]

    def at(self, point: Point) -> Count:
        """The count at a point such as `{a: 0, b: 2}`."""
        return self._find(self.counts, point)[0]

    def where(self, solutions: int | None) -> Expression:
        """The condition for this many solutions, or with None for infinitely many."""
        sympy = _optional.required("`where`")
        return sympy.Or(*(own.condition for own in self.counts if own.solutions == solutions))

    def piecewise(self) -> Expression:
        """The number of solutions as a SymPy `Piecewise`, with `oo` for infinitely many."""
        return _piecewise(self.counts, [count.solutions for count in self.counts])

    def _rows(self) -> list[tuple[str, Expression]]:
        return [(f"{count._outcome()} when", count.condition) for count in self.counts]


class Kernel(Part):
    """A region on which one basis of the null space serves."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__(data["region"], vocabulary)
        self._vectors: list[list[str]] = list(data["basis"])

    @cached_property
    def basis(self) -> list[list[Expression]]:
        """The vectors."""
        return [self._vocabulary.polys(vector) for vector in self._vectors]

    def _outcome(self) -> str:
        return spelt(self.basis)


class Rank(Part):
    """The region of one rank."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__(data["region"], vocabulary)
        self.rank: int = int(data["rank"])
        self.kernel = [Kernel(own, vocabulary) for own in data.get("kernel", [])]
        """With `kernel=True`, the null spaces on parts of the region."""

    def _outcome(self) -> str:
        return f"rank {self.rank}"


class Ranks(Answer):
    """Where a matrix has which rank."""

    @cached_property
    def ranks(self) -> list[Rank]:
        """Each rank once, with its region."""
        return [Rank(rank, self._vocabulary) for rank in self._member("ranks")]

    def at(self, point: Point) -> Rank:
        """The rank at a point such as `{a: 0, b: 2}`."""
        return self._find(self.ranks, point)[0]

    def piecewise(self) -> Expression:
        """The rank as a SymPy `Piecewise`."""
        return _piecewise(self.ranks, [rank.rank for rank in self.ranks])

    def _rows(self) -> list[tuple[str, Expression]]:
        return [(f"{rank._outcome()} when", rank.condition) for rank in self.ranks]
