"""From SymPy's objects and strings to a problem."""

from __future__ import annotations

import keyword
import random
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest
import sympy as sp
from sympy.abc import a, b, c, t, x, y

import dispgb

QUADRATIC = a * x**2 + b * x + c

# fmt: off
AWKWARD = [
    "S", "I", "E", "N", "O", "x y", "x_{1}", "x[1]", "x(1)", "x'", r"\alpha", "β", "alpha", "x₁",
    "1", "2x", "_", "_0", "", "x__1", "é", "e\u0301", "ﬁ", "sin", "Sin", "sqrt", "pi", "π",
    "exp", "abs", "root", "Eq",
    "Rational", "OR", "vars", "params", "ring", "ideal", "solve", "symbols", "expand",
    "Subscript", "print", "In", "syms", "var", "end", "ax", "xx", "a-b", "a,b", "#", "x\ny", "e1",
    "__import__('os')", "<script>", "n" * 300, *keyword.kwlist,
]
# fmt: on


@pytest.mark.parametrize(
    "equations",
    [
        QUADRATIC,
        [sp.Eq(a * x**2, -b * x - c)],
        sp.Poly(QUADRATIC, x),
        sp.Matrix([QUADRATIC]),
        sp.Eq(sp.Matrix([[a, b]]) * sp.Matrix([x**2, x]), sp.Matrix([-c])),
        sp.And(sp.Eq(QUADRATIC, 0), sp.true),
        (own for own in [x * (a * x + b) + c, 0, sp.true]),
        ["a*x^2 + b*x + c"],
        "a x² + b x = -c",
    ],
)
def test_every_form_gives_the_programs_bytes(equations: Any, program: Callable[..., str]) -> None:
    expected = program("solve", "--vars", "x", "-e", "a*x^2 + b*x + c")
    assert dispgb.solve(equations, x).to_json() == expected


def test_files_and_their_texts(corpus: Path, program: Callable[..., str]) -> None:
    path = corpus / "papers" / "s10.eqs"
    for command in ("solve", "cover", "cgs", "count", "roots", "gb", "primes", "dimension"):
        function = getattr(dispgb, command)
        assert function(path).to_json() == program(command, path)
        assert function(path.read_text()).to_json() == program(command, path)


@pytest.mark.parametrize("name", AWKWARD)
def test_any_name_is_a_symbol_like_another(name: str) -> None:
    own = sp.Symbol(name)
    assert dispgb.solve([own * x + a, own - own**2], [x]).params.count(own) == 1
    assert dispgb.solve(own * (x + 1) + a, x).cases[0].basis == [own * x + own + a]
    assert dispgb.solve([own, x - a], [own, x]).cases[0].basis == [x - a, own]
    assert dispgb.solve(own * x - 1, x, assume=sp.Eq(own, 2)).at({own: 2}).basis == [2 * x - 1]
    assert dispgb.rank([[own, 1], [1, own]]).at({own: -1}).rank == 1
    assert dispgb.eliminate([own - x, own**2 - a], own).polynomials in ([x**2 - a], [a - x**2])
    assert dispgb.roots(own * x - 1, x, at=[{own: 4}]).roots == [[{x: sp.Rational(1, 4)}]]


def test_symbols_that_look_alike_stay_apart() -> None:
    alike = [sp.Symbol(name) for name in ("x y", "x_y", "x-y", "xy", "x1", "x_1")]
    equation = sum(index * own for index, own in enumerate(alike, 1)) + x + y
    assert dispgb.solve(equation, [x, y]).cases[0].basis == [equation]
    with pytest.warns(dispgb.DispgbWarning, match="two different symbols are called `x`"):
        assert len(dispgb.solve(x - sp.Dummy("x"), x).params) == 1


def test_indexed_symbols_and_functions_of_time() -> None:
    u, q = sp.IndexedBase("u"), sp.Function("q")(t)
    equation = u[1] * q.diff(t) - q
    assert dispgb.solve(equation, q.diff(t)).cases[0].basis == [equation]
    with pytest.raises(dispgb.InputError, match="depends on the unknown `t`"):
        dispgb.solve(q - t, t)


def test_strings_and_symbols_mix() -> None:
    odd = sp.Symbol("xy")
    answer = dispgb.solve([odd * x - a, "y = k*x"], "x, y", assume="k != 0, a = 1")
    assert answer.params == [a, sp.Symbol("k"), odd]
    assert dispgb.solve([odd * x - y], ["x", "y"], assume="xy != 0").params == [odd]
    assert dispgb.rank([[a, "k"], [1, 1]]).params == [a, sp.Symbol("k")]
    assert dispgb.solve(QUADRATIC, x, params=[c, "b", a]).params == [c, b, a]


@pytest.mark.parametrize("tenth", [0.1, sp.Float("0.1", 40), Fraction(1, 10), Decimal("0.1")])
def test_a_decimal_is_exact(tenth: Any) -> None:
    assert dispgb.solve(x - tenth, x).cases[0].basis == [10 * x - 1]
    assert dispgb.solve(x - a, x).at({a: tenth}).basis == [10 * x - 1]


def test_integers_of_any_length() -> None:
    assert dispgb.solve(3 * x - 10**5000, x).cases[0].basis[0] - 3 * x + 10**5000 == 0


def test_random_expressions_keep_their_values() -> None:
    chance = random.Random(1)

    def expression(depth: int) -> Any:
        if depth == 0:
            return chance.choice([a, b, sp.Rational(chance.randint(-9, 9), chance.randint(1, 4))])
        left, right = expression(depth - 1), expression(depth - 1)
        return chance.choice([left + right, left - right, left * right, -(left**2), left / (b + 7)])

    for _ in range(40):
        value, point = expression(4), {a: sp.Rational(-2, 3), b: 5}
        found = dispgb.roots(sp.Eq(x, value), x, params=[a, b], at=point)
        assert found.roots == [{x: value.subs(point)}], value


def test_denominators_and_inequations() -> None:
    assert dispgb.solve((x**2 - a) / (x - 1), x).at({a: 1}).basis == [x + 1]
    assert dispgb.solve([x**2 - a, sp.Ne(x, 0)], x).at({a: 0}).solutions == 0
    answer = dispgb.solve(a * x - b, x, assume=~(sp.Ne(a, 0) & sp.Ne(b, 1)) & sp.Ne(b, 0))
    assert [answer.at(point).solutions for point in ([0, 2], [3, 1])] == [0, 1]
    with pytest.raises(dispgb.InputError, match="assumptions"):
        answer.at([3, 2])


def test_constants_angles_and_roots() -> None:
    answer = dispgb.solve((a - sp.sqrt(2)) * x - sp.I, x)
    assert [answer.at({a: value}).solutions for value in (sp.sqrt(2), -sp.sqrt(2))] == [0, 1]
    assert answer.cases[0].condition.subs(a, 1) == sp.true
    assert dispgb.solve(sp.pi * x - a, x).at({a: 1}).basis == [sp.pi * x - 1]

    turned = dispgb.solve(sp.cos(t) * x - sp.sin(t + sp.pi / 2), x)
    assert [turned.at({t: value}).solutions for value in (1, sp.pi / 2)] == [1, None]
    assert turned.cases[0].condition.subs(t, 1) == sp.true
    found = dispgb.roots(2 * sp.cos(t) - a, t, at={a: sp.sqrt(3)}, real=True).roots
    assert sorted(float(own[t]) for own in found) == pytest.approx([-0.5235987756, 0.5235987756])

    with pytest.warns(dispgb.DispgbWarning, match="every value of the root"):
        both = dispgb.solve(sp.sqrt(x + 2) - x, x)
    assert both.cases[0].solutions == 2
    assert list(both.radicals.values()) == [sp.sqrt(x + 2)]
    assert [own[x] for own in dispgb.roots(sp.sqrt(x + 2) - x, x).roots] == [2]


@pytest.mark.parametrize(
    ("call", "origin", "words"),
    [
        (lambda: dispgb.solve([x, sp.exp(x) - a], x), "equations[1]", "`exp(x)` cannot"),
        (lambda: dispgb.solve([x**a], x), "equations[0]", "`x**a` cannot"),
        (lambda: dispgb.solve([x - sp.oo], x), "equations[0]", "`-oo`"),
        (lambda: dispgb.solve([x, x**2 == 1], x), "equations[1]", "`==` compares in Python"),
        (lambda: dispgb.solve([x, "x +* 2"], x), "equations[1]", "equations[1]:1:4"),
        (lambda: dispgb.solve([x, None], x), "equations[1]", "None"),
        (lambda: dispgb.solve([x, object()], x), "equations[1]", "no expression"),
        (lambda: dispgb.solve([x - a, x > 0], x), "equations[1]", "count(real=True)"),
        (lambda: dispgb.solve(sp.Eq(x, 1) | sp.Eq(x, 2), x), "equations", "product"),
        (lambda: dispgb.solve(sp.Poly(x + 1, modulus=2), x), "equations", "modulo"),
        (lambda: dispgb.solve(x - a), "unknowns", "not given"),
        (lambda: dispgb.solve(x - a, [x + 1]), "unknowns[0]", "not a symbol"),
        (lambda: dispgb.solve(x - a, [x, x]), "unknowns", "twice"),
        (lambda: dispgb.solve(x - a * b, x, params=[a]), "equations", "`b` is neither"),
        (lambda: dispgb.solve(x - a, x, assume=[a]), "assume[0]", "not a condition"),
        (lambda: dispgb.solve(x - a, x, assume=a != 0), "assume", "compares in Python"),
        (lambda: dispgb.solve(x - a, x, assume=sp.Ne(x, 0)), "assume", "is an unknown"),
        (lambda: dispgb.solve(x - a, x, order="best"), "order", "best"),
        (lambda: dispgb.solve(x - a, x, timeout=-1), "timeout", "seconds"),
        (lambda: dispgb.solve(x - a, x, codim=-1), "codim", "from 0"),
        (lambda: dispgb.solve(x - a, x).at({}), "point", "`a` has no value"),
        (lambda: dispgb.solve(x - a, x).at({a: 1, x: 1}), "point", "not a parameter"),
        (lambda: dispgb.solve(x - a, x).at({a: b}), "point[a]", "not a finite number"),
        (lambda: dispgb.roots(x - a, x, digits=5), "digits", "at="),
        (lambda: dispgb.roots(x - a * b, x, at={a: 1}), "at", "`b` has no value"),
        (lambda: dispgb.rank([[a, 1], [1]]), "matrix[1]", "length"),
        (lambda: dispgb.saturate([x * y], "z"), "by", "`z`"),
    ],
)
def test_errors_name_their_place(call: Callable[[], object], origin: str, words: str) -> None:
    with pytest.raises(dispgb.InputError) as caught:
        call()
    assert caught.value.origin == origin
    assert words in str(caught.value)


def test_a_keyword_that_does_not_exist() -> None:
    with pytest.raises(TypeError, match="'timout'"):
        dispgb.solve(x, x, timout=1)


@pytest.mark.parametrize(
    "domain",
    [sp.GF(2), sp.GF(2)[a], sp.GF(3).frac_field(a), sp.GF(5)[a][y], sp.GF(5).old_poly_ring(a)],
)
def test_no_domain_of_another_characteristic_is_taken_for_the_rationals(domain: object) -> None:
    modular = sp.Poly(x**2 + 1, x, domain=domain)
    for given in (modular, [y, modular], sp.Tuple(modular), sp.Eq(modular, y, evaluate=False)):
        with pytest.raises(dispgb.InputError, match="modulo a number"):
            dispgb.solve(given, x)
    with pytest.raises(dispgb.InputError, match="modulo a number"):
        dispgb.member(x, modular)
    assert dispgb.solve(sp.Poly(x**2 + a, x, domain=sp.QQ[a]), x).cases[0].solutions == 2


@pytest.mark.parametrize("base", [1 - sp.sqrt(2), sp.Integer(-8), sp.Integer(-2), 1 + sp.I])
@pytest.mark.parametrize("exponent", [sp.Rational(1, 3), sp.Rational(-2, 3)])
def test_an_odd_root_has_the_value_that_sympy_gives_it(base: sp.Expr, exponent: sp.Expr) -> None:
    for answer in (
        dispgb.roots(x - base**exponent, x),
        dispgb.roots(x - a**exponent, x, at={a: base}),
    ):
        assert [complex(own[x]) for own in answer.roots] == [pytest.approx(complex(base**exponent))]


def test_a_negative_number_has_no_real_principal_root() -> None:
    assert dispgb.roots(sp.cbrt(x) + 2, x).roots == []
    counts = dispgb.count(sp.cbrt(x) - a, x, real=True)
    assert [counts.at({a: value}).solutions for value in (-1, 0, 1)] == [0, 1, 1]


def test_a_whole_float_as_an_exponent_is_no_root() -> None:
    assert dispgb.solve(x**2.0 - a, x) == dispgb.solve(x**2 - a, x)


def test_long_integers_pass_in_and_out_under_the_limit_of_the_interpreter() -> None:
    long, digits = 10**5000 + 1, "1" + "0" * 4999 + "1"
    root = dispgb.roots(x**2 - 2, x, digits=4301).roots[1]
    assert abs(root[x] ** 2 - 2) < sp.Rational(1, 10**4299) and len(repr(root)) > 4301
    assert dispgb.roots(x**2 - 2, x, digits=6).roots[1][x] == sp.Float("1.41421", 6)
    answer = dispgb.solve({(a - long) * x - 1, y - long}, [x, y], timeout=long)
    assert answer.at({a: digits}).solutions == 0 and answer.at({a: f"1/{digits}"}).solutions == 1
    formulas = dispgb.roots((a - long) * x - sp.Rational(1, long), x)
    stored = dispgb.from_json(dispgb.count((a - long) * x - 1, x).to_json())
    shown = [answer.cases[0], answer.cases[0].region, answer.cases[0].region[0], stored]
    shown += [formulas.cases[0].formulas, dispgb.roots(x - long, x).roots]
    shown += [dispgb.rank([[a, long]], kernel=True).ranks[0].kernel]
    assert all(digits in repr(own) for own in shown) and digits in stored._repr_latex_()
    with pytest.raises(ValueError, match="limit"):
        str(long)
