"""What conditions and sets of solutions need, and SymPy lacks. Importing this imports SymPy."""

from __future__ import annotations

from typing import Any

import sympy

from . import _exact


class roots_below(sympy.Function):  # type: ignore[misc]
    """The number of distinct real roots of a polynomial that are less than the first argument.

    The other arguments are the coefficients, from the leading one down.
    """

    is_integer = True

    @classmethod
    def eval(cls, bound: Any, *coefficients: Any) -> Any:
        """The count, once all arguments are numbers."""
        if not all(part.is_number for part in (bound, *coefficients)):
            return None
        bound, *exact = [
            p.xreplace({f: sympy.Rational(f) for f in p.atoms(sympy.Float)})
            for p in (bound, *coefficients)
        ]
        return sympy.Integer(_exact.roots_below(exact, bound))


class ZeroSet(sympy.ConditionSet):  # type: ignore[misc]
    """A `ConditionSet` whose parameters `subs` can replace by numbers too."""

    def _eval_subs(self, old: Any, new: Any) -> Any:
        bound, condition, space = self.args
        return self if bound.has(old) else self.func(bound, condition.subs(old, new), space)


class nth_root(sympy.Function):  # type: ignore[misc]
    """A polynomial's distinct real root of this rank from below, which starts at 1.

    The other arguments are the coefficients, from the leading one down.
    """

    is_real = True

    @classmethod
    def eval(cls, rank: Any, *coefficients: Any) -> Any:
        """The root, once all arguments are numbers."""
        if not all(part.is_number for part in coefficients):
            return None
        if not all(part.is_real for part in coefficients):
            return sympy.nan
        exact = [
            p.xreplace({f: sympy.Rational(f) for f in p.atoms(sympy.Float)}) for p in coefficients
        ]
        poly = sympy.Poly(exact, sympy.Symbol("x"), extension=True)
        if not (poly.domain.is_ZZ or poly.domain.is_QQ or poly.domain.is_AlgebraicField):
            return None
        roots = poly.sqf_part().real_roots()
        return roots[rank - 1] if rank <= len(roots) else sympy.nan


class Span(sympy.Interval):  # type: ignore[misc]
    """An `Interval` whose ends need be real only where it is used, so that `subs` never fails."""

    def __new__(cls, start: Any, end: Any, left_open: Any = False, right_open: Any = False) -> Any:
        """SymPy's own interval, once the ends are numbers."""
        args = sympy.sympify([start, end, left_open, right_open])
        if not (args[0].is_number and args[1].is_number):
            return sympy.Basic.__new__(cls, *args)
        is_real = args[0].is_extended_real and args[1].is_extended_real
        return sympy.Interval(*args) if is_real else sympy.S.EmptySet


class Together(sympy.Basic):  # type: ignore[misc]
    """The union of some `Piecewise` sets. It is SymPy's own, once `subs` has decided them."""

    def __new__(cls, *parts: Any) -> Any:
        """The union, if all parts are sets."""
        if all(isinstance(part, sympy.Set) for part in parts):
            return sympy.Union(*parts)
        return sympy.Basic.__new__(cls, *parts)
