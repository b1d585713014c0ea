"""Quantified formulas as SymPy's Booleans. Importing this imports SymPy."""

from __future__ import annotations

from typing import Any

import sympy


class Quantified(sympy.logic.boolalg.Boolean):  # type: ignore[misc]
    """Some symbols, and a formula in which they are bound."""

    quantifier: str

    def __new__(cls, symbols: Any, formula: Any) -> Any:
        """The formula, as it is."""
        return sympy.Basic.__new__(cls, sympy.Tuple(*symbols), sympy.sympify(formula, strict=True))

    @property
    def free_symbols(self) -> set[Any]:
        """Those that it does not bind."""
        return set(self.args[1].free_symbols) - set(self.args[0])

    def _eval_subs(self, old: Any, new: Any) -> Any:
        symbols, formula = self.args
        if old.has(*symbols):
            return self
        fresh = {own: sympy.Dummy(f"{own}_", **own.assumptions0) for own in symbols if new.has(own)}
        return self.func(symbols.xreplace(fresh), formula.xreplace(fresh).subs(old, new))


class Exists(Quantified):
    """That a formula holds for some values of its symbols."""

    quantifier = "exists"


class ForAll(Quantified):
    """That a formula holds for all values of its symbols."""

    quantifier = "forall"
