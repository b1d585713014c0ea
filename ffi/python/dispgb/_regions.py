"""Sets of values of the parameters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _exact, _native, _notation, _optional
from ._digits import numeral, spelt
from ._errors import InputError
from ._optional import Expression
from ._vocabulary import Point, Vocabulary


def value_at(text: str, values: Mapping[str, Any]) -> Any:
    """The value of a polynomial at a point."""
    rest = _notation.specialized(_notation.terms(text), values)
    if any(rest):
        raise InputError("the answer is damaged: a condition is not about its parameters")
    return rest.get((), 0)


def coefficients(text: str, name: str) -> list[_notation.Terms]:
    """Those of the powers of one name, from the leading one down."""
    found: dict[int, _notation.Terms] = {}
    for monomial, value in _notation.terms(text).items():
        rest = tuple(power for power in monomial if power[0] != name)
        found.setdefault(dict(monomial).get(name, 0), {})[rest] = value
    return [found.get(power, {}) for power in range(max(found, default=0), -1, -1)]


def _joined(word: str, parts: Iterable[Expression]) -> Expression:
    """`And` or `Or`."""
    if (sympy := _optional.installed()) is not None:
        return getattr(sympy, word)(*parts)
    texts = list(parts)
    if len(texts) > 1:
        return f" {word.lower()} ".join(f"({text})" if " or " in text else text for text in texts)
    return texts[0] if texts else str(word == "And")


class Piece:
    """Where all of `zero` vanish and all of `positive` are so, less the zeros of each exception."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._zero: list[str] = list(data["zero"])
        self._exceptions: list[list[str]] = [list(hole) for hole in data["except"]]
        self._positive: list[str] = list(data.get("positive", []))
        self._below = [
            (own["poly"], own["in"], own["count"]) for own in data.get("roots_below", [])
        ]

    @cached_property
    def zero(self) -> list[Expression]:
        """Polynomials that vanish on the piece."""
        return self._vocabulary.polys(self._zero)

    @cached_property
    def exceptions(self) -> list[list[Expression]]:
        """Lists of polynomials that do not all vanish at any point of the piece."""
        return [self._vocabulary.polys(hole) for hole in self._exceptions]

    @cached_property
    def positive(self) -> list[Expression]:
        """Polynomials that are greater than 0 on the piece."""
        return self._vocabulary.polys(self._positive)

    def _relation(self, text: str, sign: str) -> Expression:
        sympy = _optional.installed()
        if sympy is None:
            return f"{text} {sign.replace('==', '=')} 0"
        terms = _notation.terms(text)
        poly = self._vocabulary.sum({} if self._vocabulary.is_identity(terms) else terms)
        if poly.is_number and sign != ">":
            return sympy.true if _exact.is_zero(poly) == (sign == "==") else sympy.false
        return sympy.Rel(poly, 0, sign, evaluate=bool(poly.is_number))

    def _count(self, text: str, name: str, count: int) -> Expression:
        if (sympy := _optional.installed()) is None:
            return f"roots_below({text}, {name}) = {count}"
        from ._functions import roots_below

        parts = map(self._vocabulary.sum, coefficients(text, name))
        return sympy.Eq(roots_below(self._vocabulary.symbol(name), *parts), count)

    @cached_property
    def condition(self) -> Expression:
        """All that holds on the piece, as a SymPy Boolean."""
        parts = [self._relation(text, "==") for text in self._zero]
        for hole in self._exceptions:
            parts += [_joined("Or", (self._relation(f, "!=") for f in hole if f not in self._zero))]
        parts += [self._relation(text, ">") for text in self._positive]
        return _joined("And", parts + [self._count(*below) for below in self._below])

    @cached_property
    def _parsed(self) -> _native.Piece:
        texts = self._zero, self._exceptions, self._positive, self._below
        return _native.Piece(self._vocabulary.params, texts)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_parsed"}

    def _holds(self, values: Mapping[str, Any]) -> bool:
        if all(isinstance(value, Fraction) for value in values.values()):
            return self._parsed.holds([numeral(values[name]) for name in self._vocabulary.params])

        def vanish(texts: list[str]) -> bool:
            return all(_exact.is_zero(value_at(text, values)) for text in texts)

        def below(text: str, name: str) -> int:
            parts = [_notation.specialized(c, values).get((), 0) for c in coefficients(text, name)]
            return _exact.roots_below(parts, values[name])

        return (
            vanish(self._zero)
            and not any(map(vanish, self._exceptions))
            and all(_exact.sign(value_at(text, values)) > 0 for text in self._positive)
            and all(below(text, name) == count for text, name, count in self._below)
        )

    def __repr__(self) -> str:
        return f"<Piece: {spelt(self.condition)}>"


class Region(Sequence[Piece]):
    """A union of pieces, which may overlap. `point in region` tells whether it holds a point."""

    def __init__(self, data: Iterable[Mapping[str, Any]], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._pieces = [Piece(piece, vocabulary) for piece in data]

    def __len__(self) -> int:
        return len(self._pieces)

    def __getitem__(self, index: Any) -> Any:
        return self._pieces[index]

    def __contains__(self, point: Any) -> bool:
        if isinstance(point, Piece):
            return point in self._pieces
        return self._holds(self._vocabulary.values(point))

    def _holds(self, values: Mapping[str, Any]) -> bool:
        return any(piece._holds(values) for piece in self._pieces)

    @cached_property
    def condition(self) -> Expression:
        """The region as a SymPy Boolean."""
        return _joined("Or", (piece.condition for piece in self._pieces))

    def __repr__(self) -> str:
        return f"<Region: {spelt(self.condition)}>"


class Part:
    """Something that holds on a region."""

    def __init__(self, pieces: Iterable[Mapping[str, Any]], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.region = Region(pieces, vocabulary)

    @property
    def condition(self) -> Expression:
        """Where it holds, as a SymPy Boolean."""
        return self.region.condition

    def contains(self, point: Point) -> bool:
        """Whether it holds at a point."""
        return self.region._holds(self._vocabulary.values(point))

    def _outcome(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._outcome()} when {spelt(self.condition)}>"
