"""What all answers share."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from . import _digits, _native, _notebook, _optional
from ._errors import IncompleteError, InputError, fault
from ._optional import Expression
from ._regions import Part, Region
from ._vocabulary import Point, Vocabulary

_P = TypeVar("_P", bound=Part)

# A pickle keeps these beside the JSON, since the problem behind them is gone.
_KEPT = ("text", "html")


class Answer:
    """The result of a command. Its SymPy objects are made when they are first asked for.

    Where SymPy is not installed, expressions and conditions are strings.
    """

    def __init__(
        self,
        native: _native.Answer | None,
        symbols: Mapping[str, Any],
        pages: Mapping[str, str] | None = None,
    ) -> None:
        self._native, self._symbols, self._pages = native, symbols, dict(pages or {})

    @cached_property
    def data(self) -> dict[str, Any]:
        """The JSON, as lists and dictionaries."""
        return dict(_digits.parsed(self.to_json()))

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self.data, self._symbols)

    def _member(self, key: str) -> Any:
        if key not in self.data and not self.complete:
            raise IncompleteError(f"the computation was stopped before it found `{key}`")
        return self.data[key]

    @property
    def complete(self) -> bool:
        """Whether nothing is left open."""
        return self._native.is_complete() if self._native else bool(self.data["complete"])

    @property
    def proved(self) -> bool:
        """False if `probable=True` let modular steps skip their proofs."""
        return bool(self.data.get("proved", True))

    @property
    def unknowns(self) -> list[Expression]:
        """The unknowns, greatest first. An angle stands there as its sine and its cosine."""
        return [self._vocabulary.symbol(name) for name in self._vocabulary.unknowns]

    @property
    def params(self) -> list[Expression]:
        """The parameters, greatest first."""
        return [self._vocabulary.symbol(name) for name in self._vocabulary.params]

    @property
    def radicals(self) -> dict[Expression, Expression]:
        """The new unknowns that stand for roots, each with its root."""
        words = self._vocabulary
        return {words.symbol(n): words.root(n) for n in words.unknowns if n in words.radicals}

    @cached_property
    def open(self) -> Region:
        """The values of the parameters that a partial answer leaves undecided."""
        return Region(self.data.get("open", []), self._vocabulary)

    def to_json(self) -> str:
        """The text that the program prints with `--format json`."""
        return self.render("json")

    def render(self, format: str = "text") -> str:
        """The answer in one of the program's formats, such as `latex`, `html` or `markdown`."""
        if format not in self._pages:
            native = self._native or self._restored()
            if native is None and format == "text":
                return "\n".join(self._lines())
            if native is None:
                raise fault("format", f"an answer that was stored cannot be written as `{format}`")
            self._pages[format] = native.render(format)
        return self._pages[format]

    def picture(
        self,
        format: str = "svg",
        *,
        window: Mapping[Any, tuple[Any, Any]] | None = None,
        log: Iterable[Any] = (),
        show: Iterable[Any] = (),
    ) -> str:
        """The picture of a real answer as `svg`, its page as `html`, or its curves as `csv`.

        `window` has the ranges of some axes, as in `{K: (40, 60)}`. `log` names the logarithmic
        axes, and `show` the unknowns that are drawn over one parameter.
        """
        if self._native is None:
            raise fault("picture", "an answer that was stored cannot be drawn anew")
        names = {symbol: name for name, symbol in self._symbols.items()}

        def listed(given: Iterable[Any]) -> str:
            parts = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
            return ",".join(names.get(own) or str(own) for own in parts)

        ranges = (f"{listed([own])}={low}..{high}" for own, (low, high) in (window or {}).items())
        return self._native.viewed(",".join(ranges), listed(log), listed(show)).render(format)

    def _restored(self) -> _native.Answer | None:
        """As much as the library can rebuild from the JSON."""
        return None

    def _rows(self) -> list[tuple[str, Expression]]:
        """Words and an object for each line of an answer that the library cannot rebuild."""
        return [(f"{key}:", self.data[key]) for key in self.data if key != "format"]

    def _all_rows(self) -> list[tuple[str, Expression]]:
        rows = [] if self.proved else [("Not proved.", "")]
        with contextlib.suppress(IncompleteError):
            rows += self._rows()
        return rows + ([] if self.complete else [("Left open:", self.open.condition)])

    def _lines(self) -> list[str]:
        return [f"{words} {_digits.spelt(value)}".rstrip() for words, value in self._all_rows()]

    def _find(self, parts: Sequence[_P], point: Point) -> tuple[_P, dict[str, Any]]:
        values = self._vocabulary.values(point)
        for part in parts:
            if part.region._holds(values):
                return part, values
        if self.open._holds(values):
            raise IncompleteError("the point lies in the region that this answer leaves open")
        raise fault("point", "it does not meet the assumptions")

    def __repr__(self) -> str:
        return self.render("text").rstrip()

    def _repr_html_(self) -> str | None:
        with contextlib.suppress(InputError):
            return _notebook.fragment(self.render("html"))
        return None

    def _repr_latex_(self) -> str | None:
        if _optional.installed() is None or type(self) is Answer or self._repr_html_() is not None:
            return None
        rows = [
            rf"\text{{{words}}} & {'' if isinstance(value, str) else _digits.latex(value)}"
            for words, value in self._all_rows()
        ]
        return r"$$\begin{array}{ll}" + r" \\ ".join(rows) + r"\end{array}$$"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Answer) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        for format in ("json", *_KEPT) if self._native else ():
            self.render(format)
        return type(self), (None, dict(self._symbols), self._pages)
