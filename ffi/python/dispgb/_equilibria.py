"""The answer of `equilibria`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from . import _notation, _optional
from ._answer import Answer
from ._numbers import decimal
from ._optional import Expression
from ._regions import Part
from ._vocabulary import Point, Vocabulary


class Tally(Part):
    """The region of one number of equilibria, and of stable ones."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__(data["region"], vocabulary)
        self._witness: list[str] | None = data.get("witness")
        self.solutions: int | None = data["solutions"]
        """The number of equilibria, or None where they form a family."""
        self.stable: int | None = data["stable"]
        """The number of stable ones, or None in a region with a family."""

    @property
    def witness(self) -> dict[Expression, Expression] | None:
        """A rational point of the region, if one is known."""
        return None if self._witness is None else self._vocabulary.point(self._witness)

    def _outcome(self) -> str:
        count = "infinitely many" if self.solutions is None else self.solutions
        stable = "" if self.stable is None else f", {self.stable} stable"
        return f"{count} {'equilibrium' if count == 1 else 'equilibria'}{stable}"


class Bifurcation(Part):
    """Where some equilibrium has an eigenvalue on the imaginary axis."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__(data["region"], vocabulary)
        self.kind: str = data["kind"]
        """`fold` or `branch` where an eigenvalue is 0, and `hopf` where a pair is imaginary."""

    def _outcome(self) -> str:
        return self.kind


class Equilibrium(dict[Expression, Any]):
    """The value of each state: exact if it is rational, and else rounded."""

    def __init__(self, data: Mapping[str, Any], states: list[str], words: Vocabulary) -> None:
        for name, parts, text in zip(states, data["value"], data["exact"], strict=True):
            exact = None if text is None else words.number(_notation.number(text))
            self[words.symbol(name)] = decimal(parts) if exact is None else exact
        self.stability: str = data["stability"]
        """`stable`, `unstable`, or `undecided` where the linear test does not tell."""
        self.eigenvalues: list[Any] = [decimal(parts) for parts in data["eigenvalues"]]
        """As often as their multiplicities, the greatest real part first."""


class Equilibria(Answer):
    """Where differential equations have how many equilibria, and how many are stable."""

    @cached_property
    def counts(self) -> list[Tally]:
        """Each pair of numbers once, with its region."""
        return [Tally(own, self._vocabulary) for own in self._member("counts")]

    @cached_property
    def bifurcations(self) -> list[Bifurcation]:
        """Each kind that occurs, with its region."""
        return [Bifurcation(own, self._vocabulary) for own in self._member("bifurcations")]

    @cached_property
    def equilibria(self) -> list[Equilibrium] | None:
        """The equilibria themselves, or None if some parameter has no value."""
        states, found = [own["name"] for own in self.data["rates"]], self.data.get("equilibria")
        if found is None:
            return None
        return [Equilibrium(own, states, self._vocabulary) for own in found]

    @cached_property
    def rates(self) -> dict[Expression, Expression]:
        """The derivative of each state."""
        words, rates = self._vocabulary, {}
        for own in self.data["rates"]:
            top, bottom = words.polys([own["numerator"], own["denominator"]])
            rate = top / bottom if _optional.installed() else f"({top})/({bottom})"
            rates[words.symbol(own["name"])] = rate
        return rates

    @cached_property
    def conservation_laws(self) -> list[Expression]:
        """Each is a sum of states less its total, and stays 0."""
        return self._vocabulary.polys(self.data["conservation_laws"])

    def at(self, point: Point) -> Tally:
        """The numbers at a point such as `{a: 0, b: 2}`."""
        return self._find(self.counts, point)[0]

    def where(self, solutions: int | None = None, *, stable: int | None = None) -> Expression:
        """The condition for this many equilibria, or stable ones, or both."""
        chosen = [own for own in self.counts if solutions in (None, own.solutions)]
        conditions = (own.condition for own in chosen if stable in (None, own.stable))
        return _optional.required("`where`").Or(*conditions)

    def _rows(self) -> list[tuple[str, Expression]]:
        if self.equilibria:
            return [(f"{own.stability.capitalize()}:", dict(own)) for own in self.equilibria]
        parts: list[Part] = [*self.counts, *self.bifurcations]
        return [(f"{own._outcome()} when", own.condition) for own in parts]
