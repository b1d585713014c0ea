"""The answers about figures."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from . import _conditions, _optional
from ._answer import Answer
from ._optional import Expression
from ._regions import Part, Region
from ._vocabulary import Vocabulary


class Component(Part):
    """An irreducible part of a locus or of an envelope."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__([data], vocabulary)
        self.kind: str = str(data["kind"])
        """`normal`, `special`, `degenerate` or `accumulation`."""
        self.dimension: int | None = data.get("dimension")
        self.description: str = str(data.get("description", ""))
        """Its shape in words."""

    @property
    def zero(self) -> list[Expression]:
        """The reduced basis of its prime ideal."""
        return list(self.region[0].zero)

    @property
    def exceptions(self) -> list[list[Expression]]:
        """The primes of the places that it lacks."""
        return list(self.region[0].exceptions)

    def _outcome(self) -> str:
        return "".join(filter(str.isalpha, self.kind))


class Locus(Answer):
    """The points that a tracer reaches, or the envelope of a family."""

    @cached_property
    def locus(self) -> list[Component]:
        """The components."""
        return [Component(own, self._vocabulary) for own in self._member("locus")]

    def _rows(self) -> list[tuple[str, Expression]]:
        return [(f"{own._outcome()}:", own.condition) for own in self.locus]


class Proof(Answer):
    """The verdict on a statement of plane geometry."""

    @property
    def verdict(self) -> str:
        """`true`, `generically true`, `false` or `contradictory`."""
        return str(self._member("verdict"))

    @property
    def conditions(self) -> list[str]:
        """`exclude` or `holds` in words."""
        return list(self.data.get("conditions", []))

    @property
    def exclude(self) -> Region | None:
        """The degenerate positions of a statement that is generically true."""
        return self._region("exclude")

    @property
    def holds(self) -> Region | None:
        """The positions where a false statement does hold."""
        return self._region("holds")

    @property
    def counterexample(self) -> dict[str, tuple[Expression, ...]] | None:
        """The coordinates of a real figure in which a statement with inequalities fails."""
        if (found := self.data.get("counterexample")) is None:
            return None
        return {
            point: tuple(_conditions.real_value(own, self._vocabulary) for own in coordinates)
            for point, coordinates in found.items()
        }

    @property
    def equality(self) -> dict[str, list[list[str]]]:
        """For each weak inequality, the alternative cases of equality, each as a list of facts."""
        return {own["inequality"]: own["cases"] for own in self.data.get("equality", [])}

    @property
    def ranges(self) -> dict[str, Expression]:
        """For each line `compare`, the SymPy set of the values that it takes."""
        return {
            own["expression"]: _optional.required("`ranges`").Union(
                *(_conditions.span(part, self._vocabulary) for part in own["intervals"])
            )
            for own in self.data.get("ranges", [])
        }

    def _region(self, key: str) -> Region | None:
        return Region(self.data[key], self._vocabulary) if key in self.data else None

    def __bool__(self) -> bool:
        raise TypeError("a verdict is one of four: compare `verdict` with the one that you mean")

    def _rows(self) -> list[tuple[str, Expression]]:
        if "verdict" not in self.data and "ranges" in self.data:
            return [("Range:", own) for own in self.ranges.values()]
        verdict = "".join(c for c in self.verdict if c.isalpha() or c == " ")
        regions = [("Exclude:", self.exclude), ("It holds when:", self.holds)]
        return [(f"Verdict: {verdict}", "")] + [(w, r.condition) for w, r in regions if r]
