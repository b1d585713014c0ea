"""Texts with integers of any length.

The interpreter refuses to convert one of more than some thousand digits. That limit is the user's,
so it is left alone, and `Decimal` does the conversions.
"""

from __future__ import annotations

import functools
import json
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _optional


def integer(text: str) -> int:
    """The number that some digits spell."""
    return int(Decimal(text))


def numeral(value: Fraction | int) -> str:
    """The text of a number."""
    top = str(Decimal(value.numerator))
    return top if value.denominator == 1 else f"{top}/{Decimal(value.denominator)}"


def parsed(text: str) -> Any:
    """The value of a JSON text."""
    return json.loads(text, parse_int=integer)


@functools.cache
def _printer(is_latex: bool) -> Any:
    from sympy.printing.latex import LatexPrinter
    from sympy.printing.str import StrPrinter

    base = LatexPrinter if is_latex else StrPrinter

    def rational(printer: Any, value: Any) -> str:
        if is_latex and value.q != 1:
            return str(
                "- " * (value.p < 0) + rf"\frac{{{numeral(abs(value.p))}}}{{{numeral(value.q)}}}"
            )
        return numeral(Fraction(value.p, value.q))

    return type("Printer", (base,), {"_print_Rational": rational, "_print_Integer": rational})


def latex(value: Any) -> str:
    """As SymPy's `latex`."""
    return str(_printer(True)().doprint(value))


def spelt(value: Any, plain: Any = str) -> str:
    """As `str`, or as another function where that suffices."""
    try:
        return str(plain(value))
    except ValueError:
        if isinstance(value, (int, Fraction)):
            return numeral(value)
        if isinstance(value, dict):
            pairs = (f"{spelt(key, repr)}: {spelt(own, repr)}" for key, own in value.items())
            return f"{{{', '.join(pairs)}}}"
        if isinstance(value, (list, tuple)):
            return f"[{', '.join(spelt(own, repr) for own in value)}]"
        if not _optional.is_sympy(value):
            raise
        return str(_printer(False)().doprint(value))
