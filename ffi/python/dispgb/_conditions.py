"""The answer of `qe`, and the formulas and real roots in other answers."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from . import _exact, _notation, _optional
from ._answer import Answer
from ._errors import IncompleteError, fault
from ._optional import Expression
from ._regions import coefficients, value_at
from ._vocabulary import Point, Vocabulary

_ALLOWED = {"<": (-1,), "<=": (-1, 0), "=": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}


def text(formula: Mapping[str, Any]) -> str:
    """A formula of the JSON, in the notation of problem files."""
    if "poly" in formula:
        return f"{formula['poly']} {formula['sign']} 0"
    [(word, parts)] = formula.items()
    if not parts:
        return "0 = 0" if word == "and" else "0 = 1"
    return f"({f' {word} '.join(map(text, parts))})"


def boolean(formula: Mapping[str, Any], vocabulary: Vocabulary) -> Expression:
    """The same as a SymPy Boolean, or as a text where there is no SymPy."""
    if (sympy := _optional.installed()) is None:
        return text(formula)
    if "poly" in formula:
        terms = _notation.terms(formula["poly"])
        bound, sign = vocabulary.number(-terms.pop((), 0)), formula["sign"]
        left = vocabulary.sum(terms)
        if len(terms) == 1:
            [scale] = terms.values()
            left, bound = left / vocabulary.number(scale), bound / vocabulary.number(scale)
        return sympy.Rel(left, bound, "==" if sign == "=" else sign, evaluate=False)
    [(word, parts)] = formula.items()
    return getattr(sympy, word.title())(*(boolean(part, vocabulary) for part in parts))


def holds(formula: Mapping[str, Any], values: Mapping[str, Any]) -> bool:
    """Whether a formula of the JSON holds at a point."""
    if "poly" not in formula:
        [(word, parts)] = formula.items()
        found = (holds(part, values) for part in parts)
        return all(found) if word == "and" else any(found)
    value, sign = value_at(formula["poly"], values), formula["sign"]
    if sign in ("=", "!="):
        return bool(_exact.is_zero(value) == (sign == "="))
    return _exact.sign(value) in _ALLOWED[sign]


def real_value(data: Any, vocabulary: Vocabulary) -> Expression:
    """A rational number of the JSON, or a real root with its formula if it has one."""
    if isinstance(data, str):
        return vocabulary.number(_notation.number(data))
    if _optional.installed() is None:
        return data.get("formula") or f"root({data['poly']}, {data['in']}, {data['root']})"
    if data.get("formula"):
        return _notation.Formula(data["formula"], vocabulary.symbol).value
    from ._functions import nth_root

    return nth_root(data["root"], *map(vocabulary.sum, coefficients(data["poly"], data["in"])))


def span(data: Mapping[str, Any], vocabulary: Vocabulary) -> Expression:
    """The interval between the `lower` and the `upper` end in the JSON."""
    sympy = _optional.required("an interval")
    from ._functions import Span

    ends = [data["lower"], data["upper"]]
    values = [
        far if end is None else real_value(end["value"], vocabulary)
        for end, far in zip(ends, [-sympy.oo, sympy.oo], strict=True)
    ]
    return Span(*values, *(end is None or not end["included"] for end in ends))


class Condition(Answer):
    """When a formula holds."""

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        free = self.data.get("free", [])
        return Vocabulary({**self.data, "vars": [], "params": free}, self._symbols)

    @cached_property
    def condition(self) -> Expression:
        """A SymPy Boolean without quantifiers that is equivalent under the assumptions."""
        return boolean(self._member("formula"), self._vocabulary)

    @property
    def holds(self) -> Expression:
        """Where the formula is known to hold, after a stop too."""
        return boolean(self._known(True), self._vocabulary)

    @property
    def fails(self) -> Expression:
        """Where it is known to fail."""
        return boolean(self._known(False), self._vocabulary)

    def _known(self, truth: bool) -> Any:
        if not self.complete:
            return self.data.get("holds" if truth else "fails", {"or": []})
        return self.data["formula"] if truth else _negated(self.data["formula"])

    @property
    def truth(self) -> bool | None:
        """Whether a formula without free names is true; None if it has some."""
        self._member("formula")
        return self.data.get("truth")

    @cached_property
    def witness(self) -> Any:
        """Values that show a closed `Exists` true or a closed `ForAll` false, or else None.

        Over the complex numbers it is a list of polynomials, any of whose common zeros will do.
        """
        found, words = self.data.get("witness"), self._vocabulary
        if not isinstance(found, dict):
            return None if found is None else words.polys(found)
        values = {name: real_value(own, words) for name, own in found.items()}
        if (sympy := _optional.installed()) is not None:
            for angle in [name[4:-1] for name in values if name.startswith("sin(")]:
                values[angle] = sympy.atan2(
                    values.pop(f"sin({angle})"), values.pop(f"cos({angle})")
                )
        return {words.symbol(name): value for name, value in values.items()}

    def as_set(self) -> Expression:
        """The values of the one free name at which the formula holds, as SymPy's set."""
        self._member("formula")
        if "intervals" not in self.data:
            raise fault("as_set", "this needs a real formula with exactly one free name")
        parts = [span(own, self._vocabulary) for own in self.data["intervals"]]
        return _optional.installed().Union(*parts)

    def at(self, point: Point) -> bool:
        """Whether the formula holds at a point such as `{k: 1}`, which must be an assumed one."""
        values = self._vocabulary.values(point)
        for truth in (True, False):
            if holds(self._known(truth), values):
                return truth
        raise IncompleteError("the point lies in the region that this answer leaves open")

    def to_z3(self) -> Any:
        """The condition as an expression of z3, in real constants."""
        import z3

        self._member("formula")
        return z3.parse_smt2_string(self.render("smt2"))[0]

    def __bool__(self) -> bool:
        found = self._member("formula")
        if found not in ({"and": []}, {"or": []}):
            raise TypeError("the truth depends on the free names; use `condition` or `at`")
        return "and" in found

    def _rows(self) -> list[tuple[str, Expression]]:
        return [("It holds where", self.holds)]


def _negated(formula: Mapping[str, Any]) -> dict[str, Any]:
    if "poly" in formula:
        others = {-1, 0, 1} - set(_ALLOWED[formula["sign"]])
        return {**formula, "sign": next(k for k, own in _ALLOWED.items() if set(own) == others)}
    [(word, parts)] = formula.items()
    return {"or" if word == "and" else "and": [_negated(part) for part in parts]}
