"""The names by which the library knows a user's symbols."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable
from typing import Any

from . import _native
from ._digits import spelt
from ._errors import InputError

# These have a meaning in the text that is written for SymPy's objects.
_RESERVED = frozenset(
    {"sin", "cos", "tan", "cot", "sec", "csc", "sqrt", "pi", "abs", "min", "max", "true", "false"}
    | {"or", "and", "not", "implies", "iff", "exists", "forall"}
)
_LONGEST = 100


@functools.lru_cache(maxsize=4096)
def _is_plain(name: str) -> bool:
    """Whether the reader takes this word, once it is declared, as a name like any other."""
    if name.lower() in _RESERVED or len(name) > _LONGEST or not re.fullmatch(r"\w+", name):
        return False
    if re.fullmatch(r"[A-Za-z](_?[0-9]+)?", name):
        return True
    options = [("vars", "", name), ("params", "", ""), ("equation", "", f"0 + {name}*({name}) = 0")]
    try:
        problem = _native.Problem.system("", options, True)
    except InputError:
        return False
    return problem.names() == [[name], []] and not problem.warnings()


def label(symbol: Any) -> str:
    """What the user calls a symbol, or a term such as `x[1]` that serves as one."""
    return spelt(symbol.name if symbol.is_Symbol else symbol)


class Names:
    """Gives each symbol its own name where the reader accepts that, and else one like it."""

    def __init__(self, symbols: Iterable[Any], texts: Iterable[str] = ()) -> None:
        self.of: dict[Any, str] = {}
        self.symbols: dict[str, Any] = {}
        self._texts = list(texts)
        others = []
        for symbol in symbols:
            name = label(symbol)
            if _is_plain(name) and name not in self.symbols:
                self._add(symbol, name)
            else:
                others.append(symbol)
        for symbol in sorted(others, key=label):
            self._add(symbol, self.fresh(label(symbol)))

    def _add(self, symbol: Any, name: str) -> None:
        self.of[symbol], self.symbols[name] = name, symbol

    def fresh(self, wish: str) -> str:
        """A name that neither a symbol nor one of the texts has."""
        stem = re.sub(r"[\W_]+", "_", wish).strip("_")[: _LONGEST // 2]
        if not _is_plain(stem + "_1"):
            stem = "v" + re.sub(r"[^A-Za-z0-9]", "", stem)
        name, number = stem, 0
        while name in self.symbols or not _is_plain(name) or any(name in t for t in self._texts):
            number += 1
            name = f"{stem}_{number}"
        return name
