"""`qe`, and the quantifiers of its formulas."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from . import _arguments, _native, _optional
from ._conditions import Condition
from ._errors import fault, shown
from ._facts import Field
from ._options import Options
from ._running import run
from ._solutions import point_text
from ._statement import Statement

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _quantified(kind: str, symbols: Any, formula: Any) -> Any:
    names = [name for _, name in _arguments.names(symbols, "symbols") or []]
    if not names:
        raise fault("symbols", "a quantifier needs a symbol")
    if isinstance(formula, str):
        return f"({kind.lower()} {', '.join(map(str, names))}: {formula})"
    sympy = _optional.required(f"`{kind}`")
    from . import _quantifiers

    parts = [part for _, part in _arguments.items(formula, "formula")]
    for part in parts:
        if not isinstance(part, sympy.logic.boolalg.Boolean) or isinstance(part, sympy.Expr):
            advice = "write `Eq(p, q)` for an equation, since `==` compares in Python"
            raise fault("formula", f"{shown(part)} is not a condition", advice)
    for name in names:
        if isinstance(name, str):
            raise fault("symbols", f"{shown(name)} is not a symbol, and the formula is no string")
    return getattr(_quantifiers, kind)(names, sympy.And(*parts))


def Exists(symbols: Any, formula: Any) -> Any:
    """That a SymPy Boolean, or all of a list, holds for some values of one or more symbols."""
    return _quantified("Exists", symbols, formula)


def ForAll(symbols: Any, formula: Any) -> Any:
    """That a SymPy Boolean, or all of a list, holds for all values of one or more symbols."""
    return _quantified("ForAll", symbols, formula)


def _script(formula: Any) -> str | None:
    """The SMT-LIB for an expression, a goal or a solver of z3, or for a list of expressions."""
    if (z3 := sys.modules.get("z3")) is None:
        return None
    if isinstance(formula, (z3.Solver, z3.Goal)):
        formula = formula.assertions() if isinstance(formula, z3.Solver) else [formula.as_expr()]
    parts = list(formula) if isinstance(formula, (list, tuple, z3.AstVector)) else [formula]
    if not any(isinstance(part, z3.AstRef) for part in parts):
        return None
    if not all(isinstance(part, z3.BoolRef) for part in parts):
        raise fault("formula", "expected Boolean expressions of z3, and nothing beside them")
    solver = z3.Solver(ctx=parts[0].ctx)
    solver.add(*parts)
    return f"{solver.sexpr()}\n(apply qe)"


def qe(
    formula: Any,
    unknowns: Any = None,
    *,
    complex: bool = False,
    at: Any = None,
    **options: Unpack[Options],
) -> Condition:
    """The condition on the free names under which a formula holds, over the real numbers.

    `formula` is a SymPy Boolean with `ForAll` and `Exists` in it, an expression of z3, a string in
    the notation of problem files or in SMT-LIB, or a `Path`. A list is a conjunction. If it has no
    quantifier, the `unknowns` are existential. `at` gives some free names values, and `complex`
    lets all names range over the complex numbers.
    """
    known = Options.__optional_keys__
    statement = Statement("qe", _script(formula) or formula, unknowns, options, known=known)
    field: Field = "complex" if complex else "real"
    point = None if at is None else point_text(statement, at)
    problem = statement.system(field, field, point, "question")
    statement.warn(problem)
    job = _native.Job.walk("qe_complex" if complex else "qe", problem, (None, None, None))
    return run(Condition, job, statement.names.symbols, options)
