"""The answers about figures."""

from __future__ import annotations

from ._answer import Answer
from ._optional import Expression
from ._regions import Region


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

    def _region(self, key: str) -> Region | None:
        return Region(self.data[key], self._vocabulary) if key in self.data else None

    def __bool__(self) -> bool:
        raise TypeError("a verdict is one of four: compare `verdict` with the one that you mean")

    def _rows(self) -> list[tuple[str, Expression]]:
        verdict = "".join(c for c in self.verdict if c.isalpha() or c == " ")
        regions = [("Exclude:", self.exclude), ("It holds when:", self.holds)]
        return [(f"Verdict: {verdict}", "")] + [(w, r.condition) for w, r in regions if r]
