"""The operations on ideals, whose parameters count as further variables."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from . import _arguments, _native, _optional
from ._algebra import Division, Extent, Ideal, Membership, Primes
from ._answer import Answer
from ._options import Options
from ._running import run
from ._statement import Statement

if TYPE_CHECKING:
    from typing_extensions import Unpack

_A = TypeVar("_A", bound=Answer)

# The native name of each operation that is a variant of a function.
_FUNCTIONS = {"generic": "gb", "radical_member": "member"}


def _apply(
    kind: type[_A],
    operation: str,
    ideal: tuple[Any, Any],
    options: Options,
    argument: tuple[str, Any] = ("", ()),
) -> _A:
    origin, value = argument
    is_names = operation == "eliminate"
    parts = list((_arguments.names if is_names else _arguments.items)(value, origin) or [])
    symbols = [part for part in parts if not (is_names and isinstance(part[1], str))]
    command = _FUNCTIONS.get(operation, operation)
    statement = Statement(command, *ideal, options, symbols, Options.__optional_keys__)
    problem = statement.ideal()

    def text(place: str, part: Any) -> str:
        if is_names:
            return statement.name(part)
        if isinstance(part, str):
            return part
        writer = statement.writer(place)
        is_relation = _optional.is_sympy(part) and part.is_Relational
        return writer.equation(part) if is_relation else writer.expression(part)

    job = _native.Job.ideal(problem, operation, origin, ", ".join(text(*part) for part in parts))
    statement.warn(problem)
    return run(kind, job, statement.names.symbols, options)


def gb(
    equations: Any, unknowns: Any = None, *, generic: bool = False, **options: Unpack[Options]
) -> Ideal:
    """The reduced Gröbner basis in the product order, or with `generic` over the parameters' field.

    Where no `unknowns` are given, every name but the parameters is one, and they are sorted.
    """
    return _apply(Ideal, "generic" if generic else "gb", (equations, unknowns), options)


def eliminate(equations: Any, drop: Any, unknowns: Any = None, **options: Unpack[Options]) -> Ideal:
    """The members of the ideal that are free of the symbols in `drop`."""
    return _apply(Ideal, "eliminate", (equations, unknowns), options, ("drop", drop))


def saturate(equations: Any, by: Any, unknowns: Any = None, **options: Unpack[Options]) -> Ideal:
    """The saturation by the ideal that `by` generates."""
    return _apply(Ideal, "saturate", (equations, unknowns), options, ("by", by))


def quotient(equations: Any, by: Any, unknowns: Any = None, **options: Unpack[Options]) -> Ideal:
    """The quotient by the ideal that `by` generates."""
    return _apply(Ideal, "quotient", (equations, unknowns), options, ("by", by))


def intersect(
    equations: Any, other: Any, unknowns: Any = None, **options: Unpack[Options]
) -> Ideal:
    """The intersection with the ideal that `other` generates."""
    return _apply(Ideal, "intersect", (equations, unknowns), options, ("other", other))


def radical(equations: Any, unknowns: Any = None, **options: Unpack[Options]) -> Ideal:
    """The radical."""
    return _apply(Ideal, "radical", (equations, unknowns), options)


def primes(equations: Any, unknowns: Any = None, **options: Unpack[Options]) -> Primes:
    """The minimal primes over the rationals."""
    return _apply(Primes, "primes", (equations, unknowns), options)


def dimension(equations: Any, unknowns: Any = None, **options: Unpack[Options]) -> Extent:
    """The dimension and the degree."""
    return _apply(Extent, "dimension", (equations, unknowns), options)


def member(
    equations: Any,
    poly: Any,
    unknowns: Any = None,
    *,
    radical: bool = False,
    **options: Unpack[Options],
) -> Membership:
    """Whether a polynomial, or each of a list, lies in the ideal or in its `radical`."""
    operation = "radical_member" if radical else "member"
    return _apply(Membership, operation, (equations, unknowns), options, ("poly", poly))


def divide(equations: Any, poly: Any, unknowns: Any = None, **options: Unpack[Options]) -> Division:
    """The quotients and the remainder of a polynomial on division by the equations as written."""
    return _apply(Division, "divide", (equations, unknowns), options, ("poly", poly))
