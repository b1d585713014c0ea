"""`minimize`, `maximize` and `optimize`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _arguments, _native
from ._errors import fault
from ._optima import Optima
from ._options import Options
from ._running import run
from ._sets import SolutionSet
from ._solutions import point_text
from ._statement import Statement

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _optimize(
    sense: str | None,
    objective: Any,
    stated: tuple[Any, Any],
    how: tuple[Any, int, bool],
    options: Options,
) -> Any:
    (at, digits, whole), others = how, []
    if sense is not None:
        others = list(_arguments.items(objective, "objective"))
        if len(others) != 1:
            raise fault("objective", f"expected one expression, found {len(others)}")
        objective = others[0][1]
    if isinstance(digits, bool) or not isinstance(digits, int) or not 0 < digits < 2**32:
        raise fault("digits", "expected a positive integer")
    statement = Statement(sense or "optimize", *stated, options, others, Options.__optional_keys__)
    problem = statement.programme(
        sense, objective, None if at is None else point_text(statement, at)
    )
    statement.warn(problem)
    job, symbols = _native.Job.optimize(problem, digits, whole), statement.names.symbols
    return run(SolutionSet, job, symbols, options) if whole else run(Optima, job, symbols, options)


def minimize(
    objective: Any,
    constraints: Any = (),
    unknowns: Any = None,
    *,
    at: Any = None,
    digits: int = 15,
    range: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The global infimum of an expression over the real points that meet some constraints.

    All names but the `unknowns` are parameters, and `at` gives some of them values. The answer is
    an `Optima`, or with `range` the `SolutionSet` of all values that the objective takes.
    """
    return _optimize("minimize", objective, (constraints, unknowns), (at, digits, range), options)


def maximize(
    objective: Any,
    constraints: Any = (),
    unknowns: Any = None,
    *,
    at: Any = None,
    digits: int = 15,
    range: bool = False,
    **options: Unpack[Options],
) -> Any:
    """As `minimize`, for the supremum."""
    return _optimize("maximize", objective, (constraints, unknowns), (at, digits, range), options)


def optimize(
    problem: Any,
    *,
    at: Any = None,
    digits: int = 15,
    range: bool = False,
    **options: Unpack[Options],
) -> Any:
    """As `minimize`, for the text or the `Path` of a file that has the objective too."""
    return _optimize(None, None, (problem, None), (at, digits, range), options)
