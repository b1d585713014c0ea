"""What the names in an answer stand for."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _facts, _notation, _optional
from ._digits import integer, numeral
from ._errors import fault, shown
from ._names import label
from ._notation import Monomial, Terms
from ._optional import Expression
from ._terms import rational

Point = Mapping[Any, Any] | Sequence[Any]
"""A value for each parameter: by symbol or by name, or in their order."""


class Vocabulary:
    """Turns the text of an answer into the user's symbols, and their points into values."""

    def __init__(self, data: Mapping[str, Any], symbols: Mapping[str, Any]) -> None:
        self.unknowns: list[str] = list(data.get("vars", []))
        self.params: list[str] = list(data.get("params", []))
        self._objects = dict(symbols)
        self._given = dict(symbols)
        self._sides = {
            a[side]: (side, a["name"]) for a in data.get("angles", []) for side in ("sin", "cos")
        }
        self._circles = [
            {((a["sin"], 2),): 1, ((a["cos"], 2),): 1, (): -1} for a in data.get("angles", [])
        ]
        self._numbers = {a["name"] for a in data.get("angles", []) if a.get("constant")}
        self.radicals = {root["name"]: root for root in data.get("radicals", [])}

    def symbol(self, name: str) -> Expression:
        """The user's symbol, or the sine, cosine or root of the parameters that it stands for."""
        sympy = _optional.installed()
        if sympy is None:
            return name
        if name not in self._objects:
            if name in self._sides:
                side, angle = self._sides[name]
                self._objects[name] = getattr(sympy, side)(self.symbol(angle))
            elif name in self._numbers and "pi" in name:
                self._objects[name] = _notation.Formula(name, lambda _: sympy.pi).value
            elif name in self._numbers:
                self._objects[name] = sympy.Rational(name)
            elif name in self.radicals and name in self.params:
                self._objects[name] = self.root(name)
            else:
                self._objects[name] = sympy.Symbol(name)
        return self._objects[name]

    def root(self, name: str) -> Expression:
        """The root that a name was made for."""
        root, sympy = self.radicals[name], _optional.installed()
        top, bottom = self.poly(root["numerator"]), self.poly(root["denominator"])
        if sympy is None:
            return f"(({top})/({bottom}))^(1/{root['index']})"
        take = sympy.real_root if root["constant"] and root["index"] % 2 else sympy.root
        return take(top / bottom, root["index"])

    def poly(self, text: str) -> Expression:
        """An expanded polynomial."""
        return text if _optional.installed() is None else self.sum(_notation.terms(text))

    def point(self, texts: Sequence[str]) -> dict[Expression, Expression]:
        """The point with a rational number for each parameter."""
        pairs = zip(self.params, texts, strict=True)
        return {self.symbol(name): self.number(_notation.number(text)) for name, text in pairs}

    def polys(self, texts: Sequence[str]) -> list[Expression]:
        """A list of them."""
        return [self.poly(text) for text in texts]

    def sum(self, terms: Mapping[Monomial, Any]) -> Expression:
        """The polynomial with these terms."""
        sympy = _optional.installed()
        if sympy is None:
            return " + ".join(_spelt(*term) for term in terms.items()).replace("+ -", "- ") or "0"
        products = [
            sympy.Mul(self.number(value), *(self.symbol(name) ** power for name, power in monomial))
            for monomial, value in terms.items()
        ]
        return sympy.Add(*products)

    @staticmethod
    def number(value: Any) -> Any:
        """SymPy's rational for a fraction, if there is SymPy."""
        sympy = _optional.installed()
        is_fraction = sympy is not None and isinstance(value, Fraction)
        return sympy.Rational(value.numerator, value.denominator) if is_fraction else value

    def is_identity(self, terms: Terms) -> bool:
        """Whether this is sin² + cos² - 1, which SymPy does not take for 0 by itself."""
        return terms in self._circles

    def _name(self, key: Any) -> str:
        text = key if isinstance(key, str) else label(key) if _optional.is_sympy(key) else None
        angles = [angle for side, (_, angle) in self._sides.items() if side in self.params]
        names = self.params + angles
        if not isinstance(key, str) or key not in names:
            for name in names:
                if self.symbol(name) == key:
                    return name
            for name in names:
                if name in self._given and label(self._given[name]) == text:
                    return name
        if text is None or text not in names:
            known = f"they are {', '.join(self.params)}" if self.params else "there are none"
            raise fault("point", f"{shown(key)} is not a parameter", known)
        return text

    def values(self, point: Point) -> dict[str, Any]:
        """The value of each parameter, as a fraction or as a constant of SymPy's."""
        if not isinstance(point, Mapping):
            if isinstance(point, str) or not hasattr(point, "__len__"):
                raise fault("point", f"expected a dictionary of values, found {shown(point)}")
            if len(point) != len(self.params):
                raise fault("point", f"expected {len(self.params)} values, found {len(point)}")
            point = dict(zip(self.params, point, strict=True))
        values: dict[str, Any] = {}
        for key, value in point.items():
            name = self._name(key)
            if name in values:
                raise fault("point", f"`{name}` has two values")
            values[name] = constant(value, f"point[{name}]")
            if name in self._given:
                _facts.check_value(self._given[name], values[name], "point")
        missing = [name for name in self.params if name not in values]
        for name in missing:
            value = None
            if _optional.installed() is not None:
                known = {self.symbol(own): self.number(values[own]) for own in values}
                value = self.symbol(name).subs(known)
            if value is None or not value.is_number:
                raise fault("point", f"`{self._sides.get(name, (name, name))[1]}` has no value")
            values[name] = constant(value, f"point[{name}]")
        return {name: values[name] for name in self.params}


def constant(value: Any, origin: str) -> Any:
    """A fraction, or an exact constant of SymPy's."""
    if isinstance(value, str):
        try:
            if quotient := re.fullmatch(r"\s*([-+]?[\d_]+)\s*/\s*([\d_]+)\s*", value):
                return Fraction(integer(quotient[1]), integer(quotient[2]))
            return Fraction(Decimal(value))
        except (ValueError, ArithmeticError):
            raise fault(origin, f"{shown(value)} is not a rational number") from None
    if (exact := rational(value, origin)) is not None:
        return exact
    if isinstance(value, complex):
        value = _optional.required("a complex value").sympify(value)
    if not (_optional.is_sympy(value) and getattr(value, "is_number", False) and value.is_finite):
        raise fault(origin, f"{shown(value)} is not a finite number")
    floats = value.atoms(_optional.installed().Float)
    return value.xreplace({own: Vocabulary.number(rational(own, origin)) for own in floats})


def _spelt(monomial: Monomial, value: Fraction) -> str:
    powers = [name if power == 1 else f"{name}^{power}" for name, power in monomial]
    factors = powers if abs(value) == 1 and powers else [numeral(abs(value)), *powers]
    return "-" * (value < 0) + "*".join(factors)
