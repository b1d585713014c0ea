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
