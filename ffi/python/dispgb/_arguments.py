"""The shapes in which equations, names and matrices may be given."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from . import _optional
from ._digits import spelt
from ._errors import fault, shown
from ._terms import is_symbol, refuse_modular

Item: TypeAlias = tuple[str, Any]
"""What errors call a part of an argument, and that part."""


def _is_matrix(value: Any) -> bool:
    return _optional.is_sympy(value) and bool(getattr(value, "is_Matrix", False))


def _explicit(matrix: Any) -> Any:
    return matrix.as_explicit() if hasattr(matrix, "as_explicit") else matrix


def _evaluated(value: Any) -> Any:
    """With its determinants, traces and derivatives of expressions worked out."""
    sympy = _optional.installed()
    if not value.has(sympy.Determinant, sympy.Trace, sympy.Derivative):
        return value
    value = value.replace(sympy.Determinant, lambda own: _explicit(own).det(method="berkowitz"))
    value = value.replace(sympy.Trace, lambda own: _explicit(own).trace())
    return value.replace(
        lambda own: isinstance(own, sympy.Derivative) and not is_symbol(own), lambda own: own.doit()
    )


def items(value: Any, origin: str) -> Iterator[Item]:
    """The texts, numbers, expressions and conditions in lists, matrices and conjunctions."""
    if value is None:
        raise fault(origin, "found `None`")
    if isinstance(value, (bytes, Mapping)):
        raise fault(origin, f"expected expressions or strings, found a `{type(value).__name__}`")
    parts: Iterable[Any] | None = None
    if _optional.is_sympy(value):
        sympy = _optional.installed()
        if isinstance(value, sympy.Poly):
            refuse_modular(value, origin)
            value = value.as_expr()
        elif _is_matrix(value):
            parts = list(_explicit(value))
        elif isinstance(value, sympy.Equality) and _is_matrix(value.lhs):
            parts = list(_explicit(value.lhs) - _explicit(value.rhs))
        elif isinstance(value, (sympy.And, sympy.Tuple, sympy.FiniteSet)):
            parts = value.args
        else:
            value = _evaluated(value)
    elif isinstance(value, (set, frozenset)):
        parts = sorted(value, key=spelt)
    elif isinstance(value, Iterable) and not isinstance(value, str):
        parts = value
    if parts is None:
        yield origin, value
        return
    for index, part in enumerate(parts):
        yield from items(part, f"{origin}[{index}]")


def names(value: Any, origin: str) -> list[Item] | None:
    """Symbols, and strings with one name or several."""
    if value is None:
        return None
    found = list(items(value, origin))
    for place, name in found:
        if not isinstance(name, str) and not (_optional.is_sympy(name) and is_symbol(name)):
            raise fault(place, f"{shown(name)} is not a symbol")
    return found


def rows(matrix: Any) -> list[list[Item]]:
    """The entries of a SymPy or NumPy matrix, or of a list of lists."""
    refuse_modular(matrix, "matrix")
    if _is_matrix(matrix) or hasattr(matrix, "tolist"):
        matrix = _explicit(matrix).tolist()
    if not isinstance(matrix, Iterable):
        raise fault("matrix", f"{shown(matrix)} is not a matrix")
    found: list[list[Item]] = []
    for index, row in enumerate(matrix):
        origin = f"matrix[{index}]"
        if isinstance(row, str) or not isinstance(row, Iterable):
            raise fault(origin, f"{shown(row)} is not a row of entries")
        entries = list(row)
        found.append(list(items(entries, origin)))
        if len(found[-1]) != len(entries):
            raise fault(origin, "an entry must be one expression")
        if len(entries) != len(found[0]):
            raise fault(
                origin, f"its length is {len(entries)}, and the first row's {len(found[0])}"
            )
    if not found or not found[0]:
        raise fault("matrix", "it has no entries")
    return found


def whole(value: object, origin: str, least: int, most: int) -> int:
    """A whole number within bounds."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise fault(origin, f"expected a whole number, found {shown(value)}")
    number: int = value.__index__()
    if not least <= number <= most:
        raise fault(origin, f"expected a number from {least} to {most}, found {shown(number)}")
    return number
