"""A solver in floating point, for arrays of parameters."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._answer import Answer
from ._errors import IncompleteError
from ._optional import Expression
from ._options import Options
from ._running import run
from ._statement import Statement

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Solver:
    """A function from arrays of parameters to the real solutions. Calling it needs NumPy.

    It takes a value or an array for each of `params`, in order or by name, and broadcasts them. It
    returns `count`, which is -1 where the solutions are infinitely many, and a masked array with
    two more axes: one of which the first `count` rows are not masked, and one for the `unknowns`.
    """

    def __init__(self, answer: Answer, name: str) -> None:
        self.name = name
        self.c: str = answer.render("c")
        """The same solver as one file of C99."""
        self.source: str = answer.render("numpy")
        """The text of the module, which needs only NumPy."""
        self.unknowns: list[Expression] = _columns(answer, "vars")
        """What each solution holds. An angle takes one place, in radians."""
        self.params: list[Expression] = _columns(answer, "params")

    @cached_property
    def _function(self) -> Any:
        module: dict[str, Any] = {"__name__": "dispgb_solver"}
        exec(compile(self.source, f"<dispgb solver {self.name}>", "exec"), module)
        return module[self.name]

    def __call__(self, /, *values: Any, **named: Any) -> tuple[Any, Any]:
        count, solutions = self._function(*values, **named)
        return count, solutions

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_function"}

    def __repr__(self) -> str:
        return f"<Solver {self.name}: {self.params} -> {self.unknowns}>"


def _columns(answer: Answer, key: str) -> list[Expression]:
    angles, words = answer.data.get("angles", []), answer._vocabulary
    names = {own["sin"]: own["name"] for own in angles}
    hidden = {*words.radicals, *(own["cos"] for own in angles)}
    hidden |= {own["sin"] for own in angles if own.get("constant")}
    return [words.symbol(names.get(n, n)) for n in answer.data[key] if n not in hidden]


def solver(
    equations: Any, unknowns: Any = None, *, name: str = "solve", **options: Unpack[Options]
) -> Solver:
    """A vectorized function for the real solutions that meet the inequalities, and its text in C.

    The exact work is done now, and the function then needs only floating point. `name` is that of
    the function in the generated code.
    """
    statement = Statement("solver", equations, unknowns, options)
    problem = statement.system("real", "real")
    statement.warn(problem)
    answer = run(Answer, _native.Job.generate(problem, name), statement.names.symbols, options)
    if not answer.complete:
        raise IncompleteError("the computation was stopped before there was a solver")
    return Solver(answer, name)
