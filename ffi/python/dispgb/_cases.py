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


def angle_of(text: str, values: Mapping[Expression, Expression], words: Vocabulary) -> Expression:
    """An angle of the JSON: a multiple of π, or `atan2` of two unknowns that have these values."""
    if (sympy := _optional.installed()) is None:
        return text
    if not text.startswith("atan2("):
        return _notation.Formula(text, lambda _: sympy.pi).value
    sine, cosine = (values[words.symbol(name)] for name in text[6:-1].split(", "))
    return sympy.atan2(sine, cosine, evaluate=bool(sine.is_number and cosine.is_number))


class Formula(Mapping[Expression, Expression]):
    """One solution, with an expression for each unknown. A free unknown stands for itself.

    An unknown angle is a key too, though iteration gives only its sine and its cosine.
    """

    def __init__(
        self,
        texts: Sequence[str],
        vocabulary: Vocabulary,
        angles: Mapping[str, str] | None = None,
        provided: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        unknowns = [vocabulary.symbol(name) for name in vocabulary.unknowns]
        self.denominators: list[Expression] = []
        """The solution holds wherever in its case none of these is zero, and `provided` holds."""
        values: Sequence[Expression] = texts
        if _optional.installed() is not None:
            read = [_notation.Formula(text, vocabulary.symbol) for text in texts]
            values = [formula.value for formula in read]
            self.denominators = list(dict.fromkeys(d for f in read for d in f.denominators))
        self._values = dict(zip(unknowns, values, strict=True))
        self._vocabulary, self._angles, self._provided = vocabulary, angles or {}, provided or {}

    @cached_property
    def angles(self) -> dict[Expression, Expression]:
        """Each unknown angle, by `atan2` or as a multiple of π."""
        words = self._vocabulary
        return {words.symbol(n): angle_of(t, self._values, words) for n, t in self._angles.items()}

    @cached_property
    def provided(self) -> Expression:
        """The condition under which its root signs are principal, and Cardano's formula applies."""
        sympy, words = _optional.required("`provided`"), self._vocabulary
        zero = [_notation.Formula(t, words.symbol).value for t in self._provided.get("zero", [])]
        for name in self._provided.get("principal", []):
            root = words.radicals[name]
            radicand = words.poly(root["numerator"]) / words.poly(root["denominator"])
            take = sympy.real_root if root["index"] % 2 else sympy.root
            own = take(radicand.xreplace(self._values), root["index"])
            zero.append(own - self._values[words.symbol(name)])
        return sympy.And(*(sympy.Eq(f, 0, evaluate=False) for f in zero))

    def __getitem__(self, unknown: Expression) -> Expression:
        return self._values[unknown] if unknown in self._values else self.angles[unknown]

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
        self._sheaves: list[list[str]] = [list(sheaf) for sheaf in data.get("basis", [])]
        self.dimension: int = int(data["dimension"])
        """That of the set of complex solutions, -1 if it is empty."""
        self.solutions: int | None = data["solutions"]
        """Their number with multiplicity, None for infinitely many."""

    @cached_property
    def sheaves(self) -> list[list[Expression]]:
        """For each element of the basis, polynomials of which any that is not zero gives it."""
        self._require_basis()
        return [self._vocabulary.polys(sheaf) for sheaf in self._sheaves]

    @cached_property
    def basis(self) -> list[Expression]:
        """The members of all sheaves. At each point they are equivalent to the system."""
        return [member for sheaf in self.sheaves for member in sheaf]

    @cached_property
    def lpp(self) -> list[Expression]:
        """The leading power products."""
        self._require_basis()
        return self._vocabulary.polys(self._data["lpp"])

    def _require_basis(self) -> None:
        if "basis" not in self._data:
            raise fault("codim", "this case has formulas and no basis", "`solve` gives one")

    @cached_property
    def formulas(self) -> list[Formula] | None:
        """The solutions, if the answer is that of `roots` and they have closed forms."""
        if (texts := self._data.get("formulas")) is None:
            return None
        more = [self._data.get(key, [None] * len(texts)) for key in ("angles", "provided")]
        return [
            Formula(own, self._vocabulary, *rest) for own, *rest in zip(texts, *more, strict=True)
        ]

    @cached_property
    def steps(self) -> list[list[tuple[Expression, Expression]]] | None:
        """For each component, each name in turn with a list of its values or with its equation.

        They are in the parameters and the names before it, some of which stand for parts.
        """
        words = self._vocabulary

        def read(text: str) -> Expression:
            return _notation.Formula(text, words.symbol).value if _optional.installed() else text

        def step(own: Mapping[str, Any]) -> tuple[Expression, Expression]:
            rule = read(own["equation"]) if "equation" in own else [*map(read, own["values"])]
            return words.symbol(own["name"]), rule

        found = self._data.get("steps")
        return None if found is None else [[*map(step, own)] for own in found]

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
        case._require_basis()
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


def unknown_angles(answer: Answer) -> dict[Expression, list[Expression]]:
    """Each unknown angle with its sine and its cosine."""
    words, angles = answer._vocabulary, answer.data.get("angles", [])
    unknown = [own for own in angles if own["sin"] in words.unknowns]
    return {
        words.symbol(a["name"]): [words.symbol(a["sin"]), words.symbol(a["cos"])] for a in unknown
    }


def chosen_unknown(answer: Answer, unknown: Expression | None) -> Expression | None:
    """The symbol of an unknown or of an unknown angle, which may be given by its name."""
    own = answer._vocabulary.symbol(unknown) if isinstance(unknown, str) else unknown
    if own is not None and own not in [*answer.unknowns, *unknown_angles(answer)]:
        raise fault("unknown", f"{shown(unknown)} is not an unknown")
    return own


def _triangular(case: Case, unknowns: Sequence[Expression]) -> list[Expression]:
    """Expressions whose common zeros are the solutions that the steps of a case give."""
    sympy, systems = _optional.installed(), []
    for steps in case.steps or []:
        ways: list[tuple[dict[Expression, Expression], list[Expression]]] = [({}, [])]
        for name, rule in steps:
            if name in unknowns:
                zero = sympy.Mul(*(name - v for v in rule)) if isinstance(rule, list) else rule
                ways = [(parts, [*own, zero.xreplace(parts)]) for parts, own in ways]
            else:
                ways = [
                    ({**parts, name: v.xreplace(parts)}, own) for parts, own in ways for v in rule
                ]
        systems += [own for _, own in ways]
    if len(systems) == 1:
        return systems[0]
    return [sympy.Mul(*(sympy.Add(*map(sympy.Abs, own)) for own in systems))]


class Formulas(Discussion):
    """The cases of `solve`, each with its `formulas`."""

    def piecewise(self, unknown: Expression | None = None) -> Expression:
        """The solutions as a SymPy `Piecewise`: tuples, or the values of one unknown or angle.

        A free unknown stands for itself. A case without formulas gives a `ConditionSet`.
        """
        sympy, unknowns = _optional.required("`piecewise`"), self.unknowns
        unknown = chosen_unknown(self, unknown)
        branches = []
        for case in self.cases:
            if case.formulas is None:
                branches.append((self._implicit(case, unknown), case.condition))
                continue
            groups: dict[Expression, list[Expression]] = {}
            is_conditional = "provided" in case._data
            for formula in case.formulas:
                divisors = [d for d in formula.denominators if not d.has(*unknowns)]
                holds = sympy.And(*(sympy.Ne(d, 0, evaluate=False) for d in divisors))
                holds = sympy.And(holds, formula.provided)
                value = sympy.Tuple(*formula.values()) if unknown is None else formula[unknown]
                groups.setdefault(holds, []).append(value)
            # At each point the formulas that hold give all solutions, so a lone group holds always.
            if len(groups) < 2 and not is_conditional:
                branches.append(
                    (sympy.FiniteSet(*itertools.chain(*groups.values())), case.condition)
                )
                continue
            for size in range(len(groups), -is_conditional, -1):
                for chosen in itertools.combinations(groups, size):
                    values = sympy.FiniteSet(*(value for key in chosen for value in groups[key]))
                    branches.append((values, sympy.And(case.condition, *chosen)))
        return sympy.Piecewise(*branches, evaluate=False) if branches else sympy.nan

    def _implicit(self, case: Case, unknown: Expression | None) -> Expression:
        from ._functions import ZeroSet

        sympy, unknowns = _optional.installed(), self.unknowns
        bound = [own if own.is_Symbol else sympy.Dummy() for own in unknowns]
        renamed = dict(zip(unknowns, bound, strict=True))
        equations = case.basis if "basis" in case._data else _triangular(case, unknowns)
        holds = sympy.And(*(sympy.Eq(f.xreplace(renamed), 0, evaluate=False) for f in equations))
        for name, sides in unknown_angles(self).items():
            renamed[name] = sympy.atan2(*(renamed[side] for side in sides))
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
            if case.formulas is not None:
                rows += [("  solution:", {**f.angles, **f}) for f in case.formulas]
            elif "basis" in case._data:
                rows += [("  zero:", f) for f in case.basis]
            else:
                rows += [("  steps:", dict(own)) for own in case.steps or []]
        return rows
