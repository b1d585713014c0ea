"""Exact decisions about numbers, which are fractions or SymPy's constants."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from typing import Any

from . import _optional
from ._errors import fault, shown


def _digits(value: Any) -> Any:
    """Some right digits of a constant, or None if it is zero or too near to that."""
    try:
        return value.evalf(15, strict=True, maxn=2000) or None
    except ArithmeticError:
        return None


def is_zero(value: Any) -> bool:
    """Whether a number is 0."""
    if isinstance(value, (int, Fraction)):
        return value == 0
    sympy = _optional.installed()
    value = sympy.expand(value)
    if value.is_Rational or _digits(value) is not None:
        return bool(value == 0)
    if value.is_algebraic:
        return bool(sympy.minimal_polynomial(value, polys=True).TC() == 0)
    if sympy.simplify(value) == 0:
        return True
    raise fault("point", f"cannot tell whether {shown(value)} is zero", "give rational values")


def sign(value: Any) -> int:
    """-1, 0 or 1, for a real number."""
    if is_zero(value):
        return 0
    near = value if isinstance(value, (int, Fraction)) else _digits(value.expand())
    if near is None or not getattr(near, "is_real", True):
        raise fault("point", f"cannot tell the sign of {shown(value)}", "give rational values")
    return 1 if near > 0 else -1


def _trimmed(poly: list[Any]) -> list[Any]:
    while poly and is_zero(poly[0]):
        poly = poly[1:]
    return poly


def _divided(poly: list[Any], divisor: list[Any]) -> tuple[list[Any], list[Any]]:
    quotient = []
    while len(poly) >= len(divisor):
        quotient.append(poly[0] / divisor[0])
        head = [own - quotient[-1] * other for own, other in zip(poly, divisor, strict=False)]
        poly = head[1:] + poly[len(divisor) :]
    return quotient, _trimmed(poly)


def _at(poly: list[Any], point: Any) -> Any:
    return sum(value * point**power for power, value in enumerate(reversed(poly)))


def _changes(signs: list[int]) -> int:
    return sum(left != right for left, right in pairwise(filter(None, signs)))


def roots_below(coefficients: list[Any], bound: Any) -> int:
    """The distinct real roots that are less than a bound, by Sturm's theorem.

    The coefficients start with the leading one.
    """
    poly = _trimmed([Fraction(c) if isinstance(c, int) else c for c in coefficients])
    if len(poly) < 2:
        return 0
    chain = [poly, [c * (len(poly) - 1 - index) for index, c in enumerate(poly[:-1])]]
    while rest := _divided(chain[-2], chain[-1])[1]:
        chain.append([-c for c in rest])
    chain = [_divided(member, chain[-1])[0] for member in chain]
    far = _changes([sign(member[0]) * (-1) ** (len(member) - 1) for member in chain])
    signs = [sign(_at(member, bound)) for member in chain]
    return far - _changes(signs) - (signs[0] == 0)
