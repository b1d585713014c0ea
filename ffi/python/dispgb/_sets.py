"""Sets of real solutions."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from . import _conditions, _digits, _native, _optional
from ._answer import Answer
from ._cases import Formulas
from ._errors import IncompleteError, fault, shown
from ._numbers import Roots
from ._optional import Expression
from ._regions import Part
from ._vocabulary import Vocabulary


class Branch(Part):
    """Some of the real solutions over a region of the parameters."""

    def __init__(self, data: Mapping[str, Any], names: Sequence[str], words: Vocabulary) -> None:
        super().__init__(data["region"], words)
        self._formula, self._extents = (
            data["formula"],
            dict(zip(names, data["values"], strict=True)),
        )

    @cached_property
    def values(self) -> dict[Expression, Expression]:
        """For each unknown a value or an `Interval`, in the parameters and the earlier unknowns."""
        words = self._vocabulary
        return {
            words.symbol(name): _conditions.real_value(own["value"], words)
            if "value" in own
            else _conditions.span(own, words)
            for name, own in self._extents.items()
        }

    def _closed(self, count: int) -> list[Expression] | None:
        """The first values in the parameters alone, unless an interval stands before the last."""
        known: dict[Expression, Expression] = {}
        for unknown, value in itertools.islice(self.values.items(), count):
            if any(isinstance(own, _optional.installed().Set) for own in known.values()):
                return None
            known[unknown] = value.xreplace(known)
        return list(known.values())

    def _outcome(self) -> str:
        return _digits.spelt(self.values)


def by_cases(parts: Sequence[tuple[Expression, Expression]], are_disjoint: bool) -> Expression:
    """The union of those of some sets whose conditions hold."""
    from ._functions import Together

    sympy = _optional.installed()
    groups: dict[Expression, list[Expression]] = {}
    for condition, own in parts:
        groups.setdefault(condition, []).append(own)
    cases = []
    for condition, sets in groups.items():
        points = [point for own in sets if isinstance(own, sympy.FiniteSet) for point in own]
        others = [own for own in sets if not isinstance(own, sympy.FiniteSet)]
        others += [sympy.FiniteSet(*points)] if points else []
        is_plain = len(others) == 1 or not any(own.free_symbols for own in others)
        cases.append((sympy.Union(*others, evaluate=is_plain), condition))
    nothing = (sympy.S.EmptySet, True)

    def chosen(some: list[tuple[Expression, Expression]]) -> Expression:
        if not some or some[0][1] is sympy.true:
            return [*some, nothing][0][0]
        return sympy.Piecewise(*some, nothing, evaluate=False)

    return chosen(cases) if are_disjoint else Together(*(chosen([case]) for case in cases))


class SolutionSet(Formulas, Roots):
    """All real solutions, for all real values of the parameters."""

    def _member(self, key: str) -> Any:
        if key == "cases" and key not in self.data:
            raise IncompleteError("this answer has no complex `cases`; ask with `formulas=True`")
        return None if key == "roots" else super()._member(key)

    @cached_property
    def branches(self) -> list[Branch]:
        """Over each point, those that hold there are disjoint and make up all solutions."""
        found = self._member("branches")
        return [Branch(own, self.data["solved"], self._vocabulary) for own in found]

    def piecewise(self, unknown: Expression | None = None) -> Expression:
        """The set of the values of one unknown or angle, or that of all solutions as tuples.

        It is one of SymPy's own sets, once `subs` has put in the parameters. Angles lie in (-π, π].
        """
        sympy, words, branches = _optional.required("`piecewise`"), self._vocabulary, self.branches
        names = self.data["solved"] if unknown is None else self._names(unknown)
        places = [self.data["solved"].index(name) for name in names]
        closed = [branch._closed(max(places) + 1) for branch in branches]
        wanted = [own and [own[place] for place in places] for own in closed]
        is_finite = all(own and not any(isinstance(v, sympy.Set) for v in own) for own in wanted)
        data = self.data
        if unknown is None and not is_finite:
            return self._implicit_set()
        if not is_finite and (len(names) > 1 or None in wanted):
            data = self._projected(names)
            branches = [Branch(own, names, words) for own in data["branches"]]
            wanted = [own._closed(len(names)) or list(own.values.values()) for own in branches]

        def values(branch: Branch, own: Any) -> Expression:
            if unknown is None:
                return sympy.FiniteSet(sympy.Tuple(*own))
            if len(names) == 2:
                return _arc(own[0], own[1], branch._extents[names[1]])
            return own[0] if isinstance(own[0], sympy.Set) else sympy.FiniteSet(own[0])

        parts = [
            (_conditions.boolean(branch._formula, words), values(branch, own))
            for branch, own in zip(branches, wanted, strict=True)
        ]
        return by_cases(parts, data["by_cases"])

    def _names(self, unknown: Expression) -> list[str]:
        """The name of an unknown, or those of the cosine and the sine of an angle."""
        angles = {own["name"]: [own["cos"], own["sin"]] for own in self.data.get("angles", [])}
        for name, own in (angles | {name: [name] for name in self.data["solved"]}).items():
            if own[0] in self.data["solved"] and unknown in (name, self._vocabulary.symbol(name)):
                return own
        raise fault("unknown", f"{shown(unknown)} is not an unknown")

    def _projected(self, names: list[str]) -> Any:
        """The JSON of the set of the values that some of the unknowns take."""
        others = ", ".join(name for name in self.data["solved"] if name not in names)
        stated = f"exists {others}: " * bool(others) + _conditions.text(self.data["formula"])
        options = [("question", "", ""), ("vars", "", ", ".join(names))]
        options += [("params", "", ", ".join(self.data["params"])), ("equation", "", stated)]
        job = _native.Job.walk("set", _native.Problem.system("", options, True), (None, None, None))
        answer, _, error, _ = _native.run(job, math.inf, 1, False, None, lambda: None)
        if error is not None:
            raise error
        return _digits.parsed(answer.render("json"))

    def _implicit_set(self) -> Expression:
        from ._functions import ZeroSet

        sympy, unknowns = _optional.installed(), map(self._vocabulary.symbol, self.data["solved"])
        renamed = {own: own if own.is_Symbol else sympy.Dummy() for own in unknowns}
        holds = _conditions.boolean(self.data["formula"], self._vocabulary).xreplace(renamed)
        space = sympy.ProductSet(*[sympy.S.Reals] * len(renamed))
        return ZeroSet(sympy.Tuple(*renamed.values()), holds, space)

    def _rows(self) -> list[tuple[str, Expression]]:
        rows = [[("When", own.condition), ("  solutions:", own.values)] for own in self.branches]
        return list(itertools.chain(*rows)) or [("No solution.", "")]


def _arc(cosine: Expression, sine: Expression, extent: Mapping[str, Any]) -> Expression:
    """The angles with a cosine and a sine. Over an interval of cosines, that is ±√(1 - cos²)."""
    from ._functions import Span

    sympy = _optional.installed()
    if not isinstance(cosine, sympy.Set):
        return sympy.FiniteSet(sympy.atan2(sine, cosine))
    low, high = sympy.acos(cosine.end), sympy.acos(cosine.start)
    if extent["value"]["root"] == "+":
        return Span(low, high, cosine.right_open, cosine.left_open)
    return Span(-high, -low, cosine.left_open, cosine.right_open)


def as_set(answer: Answer) -> Answer:
    """An answer of `roots` at a point, as the set that it may have turned out to be."""
    is_set = "branches" in answer.data
    return SolutionSet(answer._native, answer._symbols, answer._pages) if is_set else answer
