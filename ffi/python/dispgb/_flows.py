"""`equilibria`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _arguments, _native, _optional
from ._arguments import Item
from ._equilibria import Equilibria
from ._errors import fault, shown
from ._options import Walk
from ._running import plan, run
from ._sbml import read_sbml
from ._solutions import point_text
from ._statement import Statement, source

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _parts(system: Any) -> tuple[dict[Any, Item], list[Any]]:
    """The derivative of each state, and the texts and conditions beside those."""
    if isinstance(system, Mapping):
        return {state: (f"system[{state}]", rate) for state, rate in system.items()}, []
    rates: dict[Any, Item] = {}
    others = []
    for origin, part in _arguments.items(system, "system"):
        sympy = _optional.installed() if _optional.is_sympy(part) else None
        if sympy is None or not part.has(sympy.Derivative):
            others.append(part)
        elif not isinstance(part, sympy.Eq) or getattr(part.lhs, "derivative_count", 0) != 1:
            advice = "write `Eq(x.diff(t), f)`, with one first derivative alone on the left"
            raise fault(origin, f"{shown(part)} is no differential equation of first order", advice)
        elif part.lhs.expr in rates:
            raise fault(origin, f"{shown(part.lhs.expr)} has two differential equations")
        else:
            rates[part.lhs.expr] = origin, part.rhs
    return rates, others


def _check_autonomous(rates: Mapping[Any, Item]) -> None:
    functions = [state for state in rates if getattr(state, "is_Function", False)]
    for origin, rate in rates.values():
        sympy = _optional.installed() if _optional.is_sympy(rate) else None
        if sympy is not None and rate.has(sympy.Derivative):
            raise fault(origin, "a derivative must stand alone on the left")
        rest = rate.xreplace({own: sympy.Dummy() for own in functions}) if sympy else None
        for time in (time for own in functions for time in own.args):
            if rest is not None and rest.has(time):
                raise fault(origin, f"the rates must not depend on the time {shown(time)}")


def equilibria(
    system: Any,
    where: Any = (),
    *,
    at: Any = None,
    digits: int = 15,
    free: Iterable[str] | str = (),
    **options: Unpack[Walk],
) -> Equilibria:
    """Where differential equations have how many equilibria, and how many of those are stable.

    `system` is a dictionary of the derivative of each state, a list such as `[Eq(x.diff(t), f)]`,
    or a text or a `Path` with differential equations and reactions. A path that ends in `.xml` or
    `.sbml` is read by `read_sbml`, with the names that stay `free`.

    `where` has inequalities that an equilibrium must meet, and conservation laws. `at` gives
    parameters values, as in `{a: 1, b: 0.5}`. If none is left, the answer lists each equilibrium
    with its eigenvalues, to `digits` significant digits. The rest is as in `solve`.
    """
    text = source(system)
    if isinstance(text, Path) and text.suffix.lower() in (".xml", ".sbml"):
        text = read_sbml(text, free)
    elif free:
        raise fault("free", "this is for SBML", "here all parameters are free but those in `at=`")
    rates, others = _parts(system) if text is None else ({}, [])
    _check_autonomous(rates)
    conditions = list(_arguments.items(where, "where"))
    statement = Statement(
        "equilibria",
        others if text is None else text,
        list(rates) or None,
        options,
        [*rates.values(), *conditions],
    )
    lines = []
    for state, (origin, rate) in rates.items():
        written = rate if isinstance(rate, str) else statement.writer(origin).expression(rate)
        lines.append((origin, f"{statement.name(state)}' = {written}"))
    for origin, part in conditions:
        lines.append((origin, statement.relation(origin, part)))
    problem = statement.flow(lines, point_text(statement, at) if at else None)
    statement.warn(problem)
    digits = _arguments.whole(digits, "digits", 1, 10**6)
    job = _native.Job.equilibria(problem, digits, plan(options))
    return run(Equilibria, job, statement.names.symbols, options)
