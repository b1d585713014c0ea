"""The answers of `solve`, `cover`, `cgs` and `roots` for all values of the parameters."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _exact, _native, _notation, _optional
from ._answer import Answer
from ._digits import numeral, spelt
from ._errors import fault, shown
from ._optional import Expression
from ._regions import Part
from ._vocabulary import Point, Vocabulary


def outcome(dimension: int, solutions: int | None) -> str:
    """A number of solutions in words."""
    if solutions is None:
        return f"a {int(dimension)}-dimensional family"
    return {0: "no solution", 1: "1 solution"}.get(
        solutions, f"{numeral(int(solutions))} solutions"
    )


class Formula(Mapping[Expression, Expression]):
    """One solution, with an expression for each unknown. A free unknown stands for itself."""

    def __init__(self, texts: Sequence[str], vocabulary: Vocabulary) -> None:
        unknowns = [vocabulary.symbol(name) for name in vocabulary.unknowns]
        self.denominators: list[Expression] = []
        """The solution holds wherever in its case none of these is zero."""
        values: Sequence[Expression] = texts
        if _optional.installed() is not None:
            read = [_notation.Formula(text, vocabulary.symbol) for text in texts]
            values = [formula.value for formula in read]
            self.denominators = list(dict.fromkeys(d for f in read for d in f.denominators))
        self._values = dict(zip(unknowns, values, strict=True))

    def __getitem__(self, unknown: Expression) -> Expression:
        return self._values[unknown]

    def __iter__(self) -> Iterator[Expression]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return spelt(self._values)


class Case(Part):
    """A region of the parameters, and the reduced Gröbner basis at each of its points."""

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        super().__init__(data["region"], vocabulary)
        self._data = data
        self._sheaves: list[list[str]] = [list(sheaf) for sheaf in data["basis"]]
        self.dimension: int = int(data["dimension"])
        """That of the set of complex solutions, -1 if it is empty."""
        self.solutions: int | None = data["solutions"]
        """Their number with multiplicity, None for infinitely many."""

    @cached_property
    def sheaves(self) -> list[list[Expression]]:
        """For each element of the basis, polynomials of which any that is not zero gives it."""
        return [self._vocabulary.polys(sheaf) for sheaf in self._sheaves]

    @cached_property
    def basis(self) -> list[Expression]:
        """The members of all sheaves. At each point they are equivalent to the system."""
        return [member for sheaf in self.sheaves for member in sheaf]

    @cached_property
    def lpp(self) -> list[Expression]:
        """The leading power products."""
        return self._vocabulary.polys(self._data["lpp"])

    @cached_property
    def formulas(self) -> list[Formula] | None:
        """The solutions, if the answer is that of `roots` and they need only square roots."""
        texts = self._data.get("formulas")
        return None if texts is None else [Formula(own, self._vocabulary) for own in texts]

    def _outcome(self) -> str:
        return outcome(self.dimension, self.solutions)


@dataclass(frozen=True)
class Lookup:
    """The case of one point, and the reduced basis there."""

    case: Case
    basis: list[Expression]

    @property
    def dimension(self) -> int:
        """As that of the case."""
        return self.case.dimension

    @property
    def solutions(self) -> int | None:
        """As those of the case."""
        return self.case.solutions


def _primitive(terms: dict[_notation.Monomial, Any]) -> dict[_notation.Monomial, Any]:
    """Coprime integers with a positive first one, if the coefficients are fractions."""
    if not all(isinstance(value, Fraction) for value in terms.values()):
        return {monomial: _optional.installed().expand(value) for monomial, value in terms.items()}
    scale = Fraction(
        math.lcm(*(value.denominator for value in terms.values())),
        math.gcd(*(value.numerator for value in terms.values())),
    )
    scale *= 1 if next(iter(terms.values())) > 0 else -1
    return {monomial: value * scale for monomial, value in terms.items()}


class Discussion(Answer):
    """Cases whose regions partition the assumed values of the parameters."""

    @cached_property
    def cases(self) -> list[Case]:
        """The cases. That of nearly all values is the first of `solve`, if there is one."""
        return [Case(case, self._vocabulary) for case in self._member("cases")]

    def at(self, point: Point) -> Lookup:
        """The case of a point such as `{a: 0, b: 2}`, and the reduced basis there."""
        case, values = self._find(self.cases, point)
        basis = []
        for sheaf in case._sheaves:
            for member in sheaf:
                terms = _notation.specialized(_notation.terms(member), values)
                if terms := {m: value for m, value in terms.items() if not _exact.is_zero(value)}:
                    basis.append(self._vocabulary.sum(_primitive(terms)))
                    break
        return Lookup(case, basis)

    def _restored(self) -> _native.Answer | None:
        names = [self.data["vars"], self.data["params"]]
        orders = [self.data["order"], self.data.get("param_order", "grevlex")]
        return _native.Answer.of_cases(self.to_json(), names, orders, self.proved)


class Formulas(Discussion):
    """The cases of `solve`, each with its `formulas`."""

    def piecewise(self, unknown: Expression | None = None) -> Expression:
        """The set of solutions as a SymPy `Piecewise`: tuples, or the values of one unknown.

        A free unknown stands for itself. A case without formulas gives a `ConditionSet`.
        """
        sympy, unknowns = _optional.required("`piecewise`"), self.unknowns
        if isinstance(unknown, str) and unknown in self._vocabulary.unknowns:
            unknown = self._vocabulary.symbol(unknown)
        if unknown is not None and unknown not in unknowns:
            raise fault("unknown", f"{shown(unknown)} is not an unknown")
        branches = []
        for case in self.cases:
            if case.formulas is None:
                branches.append((self._implicit(case, unknown), case.condition))
                continue
            groups: dict[Expression, list[Expression]] = {}
            for formula in case.formulas:
                divisors = [d for d in formula.denominators if not d.has(*unknowns)]
                holds = sympy.And(*(sympy.Ne(d, 0, evaluate=False) for d in divisors))
                value = sympy.Tuple(*formula.values()) if unknown is None else formula[unknown]
                groups.setdefault(holds, []).append(value)
            # At each point the formulas that hold give all solutions, so a lone group holds always.
            if len(groups) < 2:
                branches.append(
                    (sympy.FiniteSet(*itertools.chain(*groups.values())), case.condition)
                )
                continue
            for size in range(len(groups), 0, -1):
                for chosen in itertools.combinations(groups, size):
                    values = sympy.FiniteSet(*(value for key in chosen for value in groups[key]))
                    branches.append((values, sympy.And(case.condition, *chosen)))
        return sympy.Piecewise(*branches, evaluate=False) if branches else sympy.nan

    def _implicit(self, case: Case, unknown: Expression | None) -> Expression:
        from ._functions import ZeroSet

        sympy, unknowns = _optional.installed(), self.unknowns
        bound = [own if own.is_Symbol else sympy.Dummy() for own in unknowns]
        renamed = dict(zip(unknowns, bound, strict=True))
        holds = sympy.And(*(sympy.Eq(f.xreplace(renamed), 0, evaluate=False) for f in case.basis))
        if unknown is not None and len(bound) == 1:
            return ZeroSet(bound[0], holds, sympy.S.Complexes)
        space = sympy.ProductSet(*[sympy.S.Complexes] * len(bound))
        points = ZeroSet(sympy.Tuple(*bound), holds, space)
        if unknown is None:
            return points
        return sympy.ImageSet(sympy.Lambda((tuple(bound),), renamed[unknown]), points)

    def _restored(self) -> None:
        return None

    def _rows(self) -> list[tuple[str, Expression]]:
        rows = []
        for case in self.cases:
            rows.append((f"{case._outcome()} when", case.condition))
            found = case.basis if case.formulas is None else map(dict, case.formulas)
            rows += [("  zero:" if case.formulas is None else "  solution:", f) for f in found]
        return rows
