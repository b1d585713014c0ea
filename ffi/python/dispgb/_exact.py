"""Exact decisions about numbers, which are fractions or SymPy's constants."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

from . import _native, _optional
from ._digits import numeral, parsed
from ._errors import fault, shown
from ._terms import Writer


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


def roots_below(coefficients: list[Any], bound: Any) -> int:
    """The distinct real roots that are less than a bound. The leading coefficient comes first."""
    sympy = _optional.installed()
    unknown = sympy.Dummy()
    terms = [c * unknown**k for k, c in enumerate(reversed(coefficients)) if not is_zero(c)]
    whole, bound = sympy.Add(*terms), sympy.sympify(bound)
    if not whole.has(unknown):
        return 0
    polys, found = sympy.parallel_poly_from_expr([whole, unknown - bound])
    constants = [own for own in found.gens if own != unknown]
    names = {unknown: "x"} | {own: f"c{index}" for index, own in enumerate(constants)}

    def text(poly: Any) -> str:
        return " + ".join(
            Writer({}, "point").expression(value)
            + "".join(f"*{names[own]}^{k}" for own, k in zip(poly.gens, powers, strict=True))
            for powers, value in poly.terms()
        )

    if not constants:
        return _native.roots_below(text(polys[0]), numeral(Fraction(bound.p, bound.q)))
    # The constants become parameters, in boxes that shrink until the count is the same throughout.
    stated = [f"vars: x\nparams: {', '.join(names[own] for own in constants)}"]
    stated += [f"{text(polys[0])} = 0", f"{text(polys[1])} < 0"]
    for own in constants:
        if not own.is_real:
            raise fault("point", f"{shown(own)} is not real")
        if own.is_algebraic:
            least = sympy.minimal_polynomial(own, unknown, polys=True)
            stated.append(f"assume: {text(least).replace('x', names[own])} = 0")
    for digits in (20, 100, 500):
        boxes = []
        for own in constants:
            near = sympy.Rational(own.evalf(digits + 10, strict=True))
            low, high = (near + side * abs(near) / 10**digits for side in (-1, 1))
            low, high = map(Writer({}, "point").expression, (low, high))
            boxes.append(f"assume: {low} < {names[own]} < {high}")
        problem = _native.Problem.system("\n".join(stated + boxes), [], True)
        job = _native.Job.walk("count_real", problem, (None, None, None))
        answer, _, error, _ = _native.run(job, math.inf, 1, False, None, lambda: None)
        if error is not None:
            raise error
        if len(counts := parsed(answer.render("json"))["counts"]) == 1:
            return int(counts[0]["solutions"])
    raise fault(
        "point", f"cannot tell which roots are below {shown(bound)}", "give rational values"
    )
