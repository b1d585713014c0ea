"""`roots`, `count` and `rank`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

from . import _arguments, _facts, _native, _optional
from ._cases import Formulas
from ._counts import Counts, Ranks
from ._digits import numeral
from ._errors import fault, shown, warn
from ._numbers import Roots, Table
from ._options import Walk
from ._running import plan, run, walk
from ._sets import SolutionSet, as_set
from ._statement import Statement, source
from ._terms import Writer
from ._vocabulary import constant

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _values(statement: Statement, point: Any, origin: str) -> dict[str, Any]:
    if not isinstance(point, Mapping):
        raise fault(origin, f"expected a dictionary of values, found {shown(point)}")
    values: dict[str, Any] = {}
    for _, key in _arguments.names(list(point), origin) or []:
        name = statement.name(key)
        if name in values:
            raise fault(origin, f"`{name}` has two values")
        values[name] = constant(point[key], f"{origin}[{name}]")
        if name in statement.names.symbols:
            _facts.check_value(statement.names.symbols[name], values[name], origin)
    return values


def point_text(statement: Statement, point: Any) -> str:
    """The values of a dictionary, as the reader takes them."""

    def text(value: Any) -> str:
        if isinstance(value, Fraction):
            return numeral(value)
        sympy = _optional.installed()
        return Writer({sympy.pi: "pi", sympy.I: "sqrt(-1)"}, "at").expression(value)

    return ", ".join(f"{n} = {text(value)}" for n, value in _values(statement, point, "at").items())


def _cell(value: Any, origin: str) -> str:
    if isinstance(value, Fraction):
        return numeral(value)
    if (turn := value / _optional.installed().pi).is_Rational:
        return f"{numeral(turn.p)}*pi/{numeral(turn.q)}"
    raise fault(origin, "the values in a list of points must be rational, or multiples of π")


def _table(statement: Statement, points: Any) -> str:
    rows = [_values(statement, point, f"at[{index}]") for index, point in enumerate(points)]
    if not rows:
        raise fault("at", "there are no points")
    for index, row in enumerate(rows):
        if row.keys() != rows[0].keys():
            raise fault(f"at[{index}]", "it has other parameters than the first point")
    lines = [list(rows[0])]
    for index, row in enumerate(rows):
        lines.append([_cell(row[name], f"at[{index}]") for name in rows[0]])
    return "\n".join(";".join(line) for line in lines)


def _read(
    statement: Statement, real: bool | None, params: _facts.Field | None, at: str | None = None
) -> tuple[_native.Problem, bool]:
    """The problem, and whether its solutions are real. Without `params` those range as they do."""
    takes: Literal["systems", "formulas"] = "systems" if real is False else "formulas"
    if not (statement.has_real_unknowns() if real is None else real):
        problem = statement.system("complex", params or "complex", at, takes)
        if real is not None or not problem.has_inequalities():
            return problem, False
    return statement.system("real", params or "real", at, takes), True


def roots(
    equations: Any,
    unknowns: Any = None,
    *,
    at: Any = None,
    real: bool | None = None,
    digits: int | None = None,
    formulas: bool = False,
    cubics: bool = False,
    **options: Unpack[Walk],
) -> Any:
    """The solutions: `Formulas` for each case, or certified numbers where no parameter is left.

    `at` gives the parameters values, as in `{a: 1, b: 0.5}`, and the answer is then `Roots`. For a
    list of such points it is a `Table`. Numbers have `digits` significant digits, 15 by default.
    `real` keeps the real ones, which is the default if all unknowns are real symbols.

    With an inequality or `real=True`, the answer is a `SolutionSet` where parameters are left, or
    where the complex solutions are infinitely many.

    `formulas` asks for formulas where there is no parameter, and `cubics` for Cardano's among them.
    The rest is as in `solve`.
    """
    formulas = formulas or cubics
    statement = Statement("roots", equations, unknowns, options)
    if isinstance(at, str) or not (at is None or isinstance(at, Iterable)):
        raise fault("at", f"expected a dictionary of values or a list of them, found {shown(at)}")
    is_table = at is not None and not isinstance(at, Mapping)
    point = None if at is None or is_table else point_text(statement, at)
    problem, is_real = _read(statement, real, "values", point)
    is_open = bool(problem.names()[1]) and (at is None or problem.is_fixed())
    if not problem.is_system() or (is_open and not formulas and digits is None):
        is_ordered = real is None and problem.has_filters() and plan(options) == (None, None, None)
        if real or is_ordered or not problem.is_system():
            if formulas or is_table or digits is not None or plan(options) != (None, None, None):
                raise fault("equations", "a set of real solutions takes no keyword but `at`")
            problem = statement.system("real", "real", point, "formulas")
            return walk(
                SolutionSet, "set" if real else "set_with_cases", statement, problem, options
            )
    if formulas or (at is None and problem.names()[1]):
        if real or digits is not None or at is not None:
            name = "real" if real else "at" if digits is None else "digits"
            advice = "give the parameters values with `at=`, and leave out `formulas=`"
            raise fault(name, "this is for solutions as numbers", advice)
        problem = statement.system()
        statement._is_principal = True
        if problem.has_inequalities():
            warn("formulas take no account of inequalities; with `at=`, numbers do")
        return walk(Formulas, "cubics" if cubics else "formulas", statement, problem, options)
    if plan(options) != (None, None, None):
        raise fault("at", "`codim`, `resume` and `checkpoint` are for formulas, not for numbers")
    digits = _arguments.whole(15 if digits is None else digits, "digits", 1, 10**6)
    points = _table(statement, at) if is_table else "" if problem.is_fixed() else point or ""
    job = _native.Job.roots(problem, is_real, digits, points, is_table)
    statement.warn(problem)
    answer = run(Table if is_table else Roots, job, statement.names.symbols, options)
    return answer if is_table else as_set(answer)


def count(
    equations: Any,
    unknowns: Any = None,
    *,
    real: bool | None = None,
    **options: Unpack[Walk],
) -> Counts:
    """Where there are how many distinct solutions, complex or `real`.

    The count is real by default if there is an inequality, or if all unknowns are real symbols. Its
    parameters are then real too, and `codim=0` leaves open the walls between the regions.
    """
    statement = Statement("count", equations, unknowns, options)
    problem, is_real = _read(statement, real, None)
    return walk(Counts, "count_real" if is_real else "count", statement, problem, options)


def rank(matrix: Any, *, kernel: bool = False, **options: Unpack[Walk]) -> Ranks:
    """Where a matrix has which rank, and with `kernel` which null space.

    `matrix` is SymPy's, a list of rows, a string such as `"[a 1; 1 a]"`, or a `Path`.
    """
    text = source(matrix)
    rows = _arguments.rows(matrix) if text is None else []
    entries = [entry for row in rows for entry in row]
    statement = Statement("rank", [] if text is None else text, None, options, entries)
    return walk(Ranks, "kernel" if kernel else "rank", statement, statement.matrix(rows), options)
