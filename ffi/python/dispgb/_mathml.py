"""The mathematics of an SBML model, as rational functions in the reader's notation."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ._digits import numeral
from ._errors import InputError

SUM, PRODUCT, ATOM = range(3)


class Term(NamedTuple):
    """An expression with a name in it, and how tightly its text binds."""

    text: str
    level: int = ATOM


Value: TypeAlias = Fraction | Term

_GREATEST_EXPONENT = 1000


class Refusal(Exception):
    """What a model has that is no rational function."""


def number(value: float) -> Fraction:
    """The decimal that a float prints as."""
    if not math.isfinite(value):
        raise Refusal(f"the number {value}")
    return Fraction(repr(value))


def text(value: Value, level: int = SUM) -> str:
    """A value, in brackets if it binds less tightly than this."""
    if isinstance(value, Fraction):
        short = Decimal(f"{Decimal(value.numerator) / value.denominator:.20g}").normalize()
        is_decimal = Fraction(short) == value
        own = SUM if value < 0 else ATOM if is_decimal else PRODUCT
        value = Term(f"{short:f}" if is_decimal else numeral(value), own)
    return value.text if value.level >= level else f"({value.text})"


def plus(*parts: Value) -> Value:
    """The sum."""
    constant = sum((own for own in parts if isinstance(own, Fraction)), Fraction(0))
    terms: list[Value] = [own for own in parts if isinstance(own, Term)]
    terms = [constant, *terms] if constant or not terms else terms
    if len(terms) == 1:
        return terms[0]
    return Term(" + ".join(map(text, terms)).replace("+ -", "- "), SUM)


def times(*parts: Value) -> Value:
    """The product."""
    constant = Fraction(math.prod(own for own in parts if isinstance(own, Fraction)))
    terms = [own for own in parts if isinstance(own, Term)]
    if not constant or not terms:
        return constant
    if constant == 1 and len(terms) == 1:
        return terms[0]
    factors: list[Value] = [*([] if abs(constant) == 1 else [abs(constant)]), *terms]
    product = "*".join(text(own, PRODUCT) for own in factors)
    return Term(product, PRODUCT) if constant > 0 else Term(f"-{product}", SUM)


def minus(*parts: Value) -> Value:
    """The difference, or the negative of one value."""
    return plus(*parts[:-1], times(Fraction(-1), parts[-1]))


def power(base: Value, exponent: Value) -> Value:
    """The power, if the exponent is a whole number."""
    if isinstance(exponent, Term):
        raise Refusal(f"a power with the variable exponent {exponent.text}")
    if exponent.denominator != 1 or abs(exponent) > _GREATEST_EXPONENT:
        raise Refusal(f"a power with the exponent {text(exponent)}")
    if exponent < 0:
        return over(Fraction(1), power(base, -exponent))
    if isinstance(base, Fraction):
        return base**exponent.numerator
    return base if exponent == 1 else Term(f"{text(base, ATOM)}^{exponent}", PRODUCT)


def over(a: Value, b: Value) -> Value:
    """The quotient."""
    if b == 0:
        raise Refusal("a division by zero")
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        return a / b
    return a if a == 0 or b == 1 else Term(f"{text(a, PRODUCT)}/{text(b, ATOM)}", PRODUCT)


class Evaluator:
    """Evaluates the formulas of one model."""

    def __init__(self, libsbml: Any, model: Any) -> None:
        self._libsbml, self._model = libsbml, model

    def value(self, node: Any, lookup: Callable[[str], Value]) -> Value:
        """The value of a formula, whose names `lookup` knows."""
        if node is None:
            raise Refusal("a formula that is missing")
        kind, sbml = node.getType(), self._libsbml
        if node.isNumber():
            return self._number(node)
        if kind == sbml.AST_NAME:
            return lookup(node.getName())
        operations: Mapping[int, Callable[..., Value]] = {
            sbml.AST_PLUS: plus,
            sbml.AST_TIMES: times,
            sbml.AST_MINUS: minus,
            sbml.AST_DIVIDE: over,
            sbml.AST_POWER: power,
            sbml.AST_FUNCTION_POWER: power,
            sbml.AST_FUNCTION: functools.partial(self._call, node.getName()),
        }
        if kind not in operations:
            causes = {sbml.AST_NAME_TIME: "the time", sbml.AST_FUNCTION_DELAY: "a delay"}
            raise Refusal(causes.get(kind, f"`{node.getName()}`, which is no rational function"))
        if not node.hasCorrectNumberArguments():
            raise Refusal(f"a wrong number of arguments in `{sbml.formulaToL3String(node)}`")
        parts = (self.value(node.getChild(k), lookup) for k in range(node.getNumChildren()))
        return operations[kind](*parts)

    def _number(self, node: Any) -> Fraction:
        if node.isInteger():
            return Fraction(node.getInteger())
        if node.isRational() and node.getDenominator():
            return Fraction(node.getNumerator(), node.getDenominator())
        if node.getType() == self._libsbml.AST_REAL_E and abs(node.getExponent()) < 400:
            return number(node.getMantissa()) * Fraction(10) ** int(node.getExponent())
        return number(node.getReal())

    def _call(self, name: str, *arguments: Value) -> Value:
        function = self._model.getFunctionDefinition(name)
        if function is None or function.getNumArguments() != len(arguments):
            raise Refusal(f"a call of `{name}` that fits no definition")
        bound = {function.getArgument(k).getName(): own for k, own in enumerate(arguments)}

        def lookup(own: str) -> Value:
            if own not in bound:
                raise Refusal(f"`{own}`, which is no argument of `{name}`")
            return bound[own]

        return self.value(function.getBody(), lookup)


def refusal(origin: str, cause: str) -> InputError:
    """The error for a model that cannot be analysed."""
    advice = "only differential equations with rational rates can be analysed"
    return InputError(f"{origin}: {cause}\n  help: {advice}", origin)
