"""Reading the polynomials and the formulas in an answer's JSON."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from . import _optional
from ._digits import integer
from ._errors import InputError, shown

Monomial: TypeAlias = tuple[tuple[str, int], ...]
Terms: TypeAlias = dict[Monomial, Fraction]

_FACTOR = re.compile(r"([0-9]+(?:/0*[1-9][0-9]*)?)|([^\W\d]\w*)(?:\^([0-9]{1,10}))?")
_TOKEN = re.compile(r"[0-9]+|\w+|\S")


def _malformed(text: str) -> InputError:
    return InputError(f"the answer is damaged: cannot read {shown(text)}")


def number(text: str) -> Fraction:
    """An integer or a quotient of two, of any length."""
    if not re.fullmatch(r"-?[0-9]+(/0*[1-9][0-9]*)?", text):
        raise _malformed(text)
    top, _, bottom = text.partition("/")
    return Fraction(integer(top), integer(bottom or "1"))


def terms(text: str) -> Terms:
    """An expanded polynomial."""
    found: Terms = {}
    for term in text.replace(" - ", " + -").split(" + "):
        coefficient, powers = Fraction(-1 if term.startswith("-") else 1), []
        for factor in term.removeprefix("-").split("*"):
            match = _FACTOR.fullmatch(factor)
            if match is None:
                raise _malformed(text)
            if match[1]:
                coefficient *= number(match[1])
            else:
                powers.append((match[2], int(match[3] or 1)))
        monomial = tuple(sorted(powers))
        found[monomial] = found.get(monomial, 0) + coefficient
    return {monomial: value for monomial, value in found.items() if value}


def specialized(poly: Terms, values: Mapping[str, Any]) -> dict[Monomial, Any]:
    """The polynomial in the names that have no values, whose coefficients may be zero."""
    found: dict[Monomial, Any] = {}
    for monomial, coefficient in poly.items():
        value: Any = coefficient
        for name, exponent in monomial:
            value = value * values[name] ** exponent if name in values else value
        rest = tuple(power for power in monomial if power[0] not in values)
        found[rest] = found.get(rest, 0) + value
    return found


class Formula:
    """An expression with `+ - * / ^ ( )` and `sqrt`, as a SymPy object."""

    def __init__(self, text: str, symbol: Callable[[str], Any]) -> None:
        self._text, self._symbol = text, symbol
        self._sympy = _optional.required("a formula")
        self._tokens: list[str] = ["", *reversed(_TOKEN.findall(text))]
        self.denominators: list[Any] = []
        """As they are written, since SymPy may cancel some."""
        self.value = self._sum()
        self._expect("")

    def _accept(self, token: str) -> bool:
        is_next = self._tokens[-1:] == [token]
        if is_next:
            self._tokens.pop()
        return is_next

    def _expect(self, token: str) -> None:
        if not self._accept(token):
            raise _malformed(self._text)

    def _sum(self) -> Any:
        parts = [self._product()]
        while self._accept("+") or self._tokens[-1] == "-":
            parts.append(self._product())
        return self._sympy.Add(*parts)

    def _product(self) -> Any:
        parts = [self._power()]
        while self._tokens[-1] in ("*", "/"):
            is_divisor, factor = self._tokens.pop() == "/", self._power()
            self.denominators += [factor] if is_divisor and not factor.is_number else []
            parts.append(1 / factor if is_divisor else factor)
        return self._sympy.Mul(*parts)

    def _power(self) -> Any:
        if self._accept("-"):
            return -self._power()
        base = self._operand()
        return base ** self._operand() if self._accept("^") else base

    def _integer(self) -> Any:
        return self._sympy.Integer(number(self._tokens.pop()).numerator)

    def _operand(self) -> Any:
        is_root = self._tokens[-2:] == ["(", "sqrt"] and self._accept("sqrt")
        if self._accept("("):
            inner = self._sum()
            self._expect(")")
            return self._sympy.sqrt(inner) if is_root else inner
        if re.match(r"[^\W\d]", self._tokens[-1]):
            return self._symbol(self._tokens.pop())
        return self._integer()
