"""From SymPy's objects and Python's numbers to the reader's notation, term by term."""

from __future__ import annotations

import functools
import numbers
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _optional
from ._digits import numeral
from ._errors import fault, shown

_CIRCULAR = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})
_PIECEWISE = frozenset({"Abs", "Min", "Max"})
_JOINTS = {"And": " and ", "Or": " or ", "Implies": " implies "}
_RELATIONS = {"==": "=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}


def rational(value: object, origin: str) -> Fraction | None:
    """The number, if it is a rational one. A float is the decimal that it prints as."""
    if isinstance(value, bool):
        advice = "`==` compares in Python; write `Eq(p, q)` or `p - q`, and `Ne(p, q)` for `!=`"
        raise fault(origin, f"found `{value}`", advice)
    if _optional.is_sympy(value):
        own: Any = value
        if getattr(own, "is_Rational", False):
            return Fraction(int(own.p), int(own.q))
        if not getattr(own, "is_Float", False):
            return None
        is_double = own._prec == 53 and 1e-300 < abs(own) < 1e300
        value = float(own) if is_double else Decimal(str(own))
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, (numbers.Real, Decimal)):
        return None
    decimal = Decimal(str(value))
    if not decimal.is_finite():
        raise fault(origin, f"`{value}` is not a finite number")
    return Fraction(decimal)


def refuse_modular(value: Any, origin: str) -> None:
    """Refuses a `Poly`, or another object with a domain, whose characteristic is not 0."""
    domain = getattr(value, "domain", None)
    while domain is not None:
        if getattr(domain, "is_FiniteField", False):
            raise fault(origin, "coefficients modulo a number cannot be solved for")
        ground = getattr(domain, "domain", None) or getattr(domain, "dom", None)
        domain = None if ground is domain else ground


def _is_circular(term: Any) -> bool:
    name = type(term).__name__
    return name in _CIRCULAR and type(term) is getattr(_optional.installed(), name)


def _is_quantified(term: Any) -> bool:
    return hasattr(term, "quantifier")


def is_symbol(term: Any) -> bool:
    """Whether this is a symbol, or a term such as `x[1]` or `q(t)` that serves as one."""
    sympy = _optional.installed()
    return isinstance(term, (sympy.Symbol, sympy.Indexed, sympy.core.function.AppliedUndef)) or (
        isinstance(term, sympy.matrices.expressions.matexpr.MatrixElement)
        or (isinstance(term, sympy.Derivative) and is_symbol(term.expr))
    )


class Survey:
    """What some of SymPy's objects are made of."""

    def __init__(self) -> None:
        self.symbols: dict[Any, str] = {}
        """Each with the argument where it was first seen. Constants such as π count too."""
        self.free: set[Any] = set()
        """Those that occur outside the quantifiers that bind them."""
        self.angles: set[Any] = set()
        self.roots: list[Any] = []
        """The fractional powers of what is no number."""
        self.has_unit = False

    def add(self, whole: Any, origin: str) -> None:
        """Looks through an expression or a condition."""
        waiting: list[tuple[Any, bool, tuple[Any, ...]]] = [(whole, False, ())]
        while waiting:
            term, is_angle, bound = waiting.pop()
            if term.is_Number:
                continue
            refuse_modular(term if term.is_Poly else None, origin)
            if term.is_Symbol or not (term.is_Add or term.is_Mul or term.is_Pow):
                if term.is_Symbol or is_symbol(term) or (term.is_NumberSymbol and not is_angle):
                    self.symbols.setdefault(term, origin)
                    self.free.update([] if term in bound else [term])
                    self.angles.update([term] if is_angle else [])
                    continue
                self.has_unit |= term is _optional.installed().I
                is_angle = is_angle or _is_circular(term)
                bound += tuple(term.args[0]) if _is_quantified(term) else ()
            elif term.is_Pow and not term.base.is_number:
                exponent = rational(term.exp, origin)
                self.roots += [term] if exponent and exponent.denominator > 1 else []
            waiting.extend((part, is_angle, bound) for part in reversed(term.args))


class Writer:
    """Writes objects whose symbols all have names."""

    def __init__(self, names: Mapping[Any, str], origin: str, is_principal: bool = False) -> None:
        """Unless `is_principal`, every value of a root counts, if it is not that of a number."""
        self._names, self._origin, self._is_principal = names, origin, is_principal

    def expression(self, term: Any) -> str:
        """A polynomial or a quotient, perhaps in sines, cosines and roots."""
        if not _optional.is_sympy(term) or term.is_Number:
            value = rational(term, self._origin)
            if value is None:
                raise fault(self._origin, f"{shown(term)} is no rational number and no expression")
            return (
                numeral(value) if value >= 0 and value.denominator == 1 else f"({numeral(value)})"
            )
        if term.is_Add:
            return " + ".join(map(self.expression, term.args))
        if term.is_Mul:
            return "*".join(map(self._factor, term.args))
        if term.is_Pow:
            exponent = rational(term.exp, self._origin)
            if exponent is not None:
                base = self.expression(term.base)
                base = base if term.base.is_Symbol or base.isdigit() else f"({base})"
                is_odd = exponent.denominator % 2 and not term.base.is_nonnegative
                is_valued = self._is_principal or term.base.is_number
                if exponent.denominator > 2 and is_valued and (is_odd or term.base.is_negative):
                    # The reader's odd root of a negative number is real, and SymPy's is not. They
                    # agree on the square root, and on all roots of that, which is never negative.
                    return f"({base}^(1/2))^{self.expression(2 * exponent)}"
                return f"{base}^{self.expression(exponent)}"
        elif term in self._names:
            return self._names[term]
        elif _is_circular(term):
            angle = Writer({**self._names, _optional.installed().pi: "pi"}, self._origin)
            return f"{type(term).__name__}({angle.expression(term.args[0])})"
        elif type(term).__name__ in _PIECEWISE:
            return f"{type(term).__name__.lower()}({', '.join(map(self.expression, term.args))})"
        advice = "sums, products, quotients, roots, sines and cosines are; use a new symbol for it"
        raise fault(self._origin, f"{shown(term)} cannot be made a polynomial", advice)

    def _factor(self, term: Any) -> str:
        return f"({self.expression(term)})" if term.is_Add else self.expression(term)

    def equation(self, term: Any) -> str:
        """A relation, or an expression that is to be zero.

        It starts with `0 +`, so that the reader takes no part of it for a label or an assignment.
        """
        sympy = _optional.installed() if _optional.is_sympy(term) else None
        if sympy is None or isinstance(term, sympy.Expr):
            return f"0 + {self.expression(term)} = 0"
        if term.is_Relational:
            left, right = self.expression(term.lhs), self._factor(term.rhs)
            return f"0 + {left} - {right} {_RELATIONS[term.rel_op]} 0"
        if term is sympy.true or term is sympy.false:
            return "0 = 0" if term else "1 = 0"
        advice = "write a product for a choice of equations" if isinstance(term, sympy.Or) else None
        raise fault(self._origin, f"{shown(term)} is no equation and no inequality", advice)

    def condition(self, term: Any) -> str:
        """Relations that are joined by `And`, `Or` and `Not`."""
        if not _optional.is_sympy(term) or isinstance(term, _optional.installed().Expr):
            rational(term, self._origin)
            advice = "write `Eq(p, 0)` or `Ne(p, 0)`"
            raise fault(self._origin, f"{shown(term)} is not a condition", advice)
        sympy = _optional.installed()
        if isinstance(term, sympy.logic.boolalg.BooleanFunction):
            if not isinstance(term, (sympy.And, sympy.Or)):
                term = term.to_nnf(simplify=False)
            if isinstance(term, (sympy.And, sympy.Or)):
                joint = " or " if isinstance(term, sympy.Or) else ", "
                return f"({joint.join(map(self.condition, term.args))})"
        return self.equation(term)

    def formula(self, term: Any, signs: Callable[[Any], list[str]]) -> str:
        """Relations with any connectives and quantifiers, or an expression that is to be zero.

        `signs` gives the relations to 0 that a bound symbol states about itself.
        """
        if _is_quantified(term):
            symbols, body = term.args
            joint = " and " if term.quantifier == "exists" else " implies "
            guards = [f"0 + {self._names[s]} {sign} 0" for s in symbols for sign in signs(s)]
            names, inner = ", ".join(self._names[s] for s in symbols), self.formula(body, signs)
            return f"({term.quantifier} {names}: {joint.join([*guards, f'({inner})'])})"
        sympy = _optional.installed() if _optional.is_sympy(term) else None
        if sympy is None or not isinstance(term, sympy.logic.boolalg.BooleanFunction):
            return self.equation(term)
        if any(isinstance(part, sympy.Expr) for part in term.args):
            raise fault(self._origin, f"a part of {shown(term)} is not a condition")
        kind, parts = type(term).__name__, [f"({self.formula(part, signs)})" for part in term.args]
        if kind in _JOINTS:
            return f"({_JOINTS[kind].join(parts)})"
        if kind == "Not":
            return f"(not {parts[0]})"
        if kind == "Equivalent":
            return f"({' and '.join(f'({parts[0]} iff {part})' for part in parts[1:])})"
        if kind == "Xor":
            return functools.reduce(lambda left, right: f"(not ({left} iff {right}))", parts)
        if kind == "ITE":
            return "(({0} and {1}) or (not {0} and {2}))".format(*parts)
        raise fault(self._origin, f"{shown(term)} has a connective that is not read")
