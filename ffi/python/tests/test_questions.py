"""Quantifiers, and sets of real solutions."""

import pickle

import pytest
import sympy
import z3
from sympy import (
    Abs,
    Eq,
    FiniteSet,
    Implies,
    Interval,
    Max,
    Rational,
    Symbol,
    Xor,
    cos,
    oo,
    pi,
    sin,
)
from sympy.abc import a, b, k, m, t, x, y

import dispgb
from dispgb import Exists, ForAll


def test_quantifiers_join_sympys_booleans() -> None:
    answer = dispgb.qe(ForAll(x, x**2 + k * x + 1 > 0))
    assert answer.condition == (k > -2) & (k < 2)
    assert answer.as_set() == Interval.open(-2, 2)
    assert answer.at({k: 1}) and not answer.at({k: 2}) and answer.truth is None
    assert dispgb.qe(~(Exists(x, Eq(x**2, k)) & (k <= 3))).condition == (k < 0) | (k > 3)
    assert dispgb.qe(ForAll(x, Implies(Abs(x) <= 1, Max(x, a) < 2))).condition == (a < 2)
    assert dispgb.qe(Xor(a > 0, a > 1)).as_set() == Interval.Lopen(0, 1)
    assert dispgb.qe(Eq(x**2, a), x).condition == (a >= 0)
    with pytest.raises(TypeError):
        bool(answer)


def test_a_bound_symbol_keeps_its_sign_and_its_scope() -> None:
    e, n = Symbol("e", positive=True), Symbol("n", integer=True)
    assert dispgb.qe(ForAll(e, a < e)).condition == (a <= 0)
    assert dispgb.qe(Exists(x, x < e) & Exists(x, Eq(x * e, a))).condition == sympy.true
    formula = ForAll(x, x**2 >= a)
    assert formula.free_symbols == {a} and formula.subs(x, 1) == formula
    assert dispgb.qe(formula.subs(a, x)).condition == (x <= 0)
    with pytest.warns(dispgb.AssumptionWarning, match="integer"):
        dispgb.qe(Exists(n, Eq(n, a)))


def test_a_closed_formula_has_a_witness() -> None:
    answer = dispgb.qe(Exists([x, y], [Eq(x**2, 2), x > 0, Eq(y**3, x)]))
    assert answer and answer.witness[x] == sympy.sqrt(2)
    assert abs(answer.witness[y].evalf() - 2 ** (1 / 6)) < 1e-12
    answer = dispgb.qe(ForAll(t, sin(t) + cos(t) < Rational(7, 5)))
    assert answer.truth is False and (sin(t) + cos(t)).subs(answer.witness) >= Rational(7, 5)
    assert dispgb.qe(Exists(x, Eq(x**2, -1)), complex=True).witness == [x**2 + 1]


def test_z3_goes_in_and_comes_out() -> None:
    u, c = z3.Reals("u c")
    found = dispgb.qe(z3.ForAll([u], u**2 + c * u + 1 > 0)).to_z3()
    solver = z3.Solver()
    solver.add(found != z3.And(c > -2, c < 2))
    assert solver.check() == z3.unsat
    with pytest.raises(dispgb.InputError, match="Int"):
        dispgb.qe(z3.Int("n") > 0)


def test_answers_are_stored_and_loaded() -> None:
    answer = dispgb.qe("exists x: a*x = b")
    assert dispgb.from_json(answer.to_json()).condition == answer.condition
    assert pickle.loads(pickle.dumps(answer)).condition == answer.condition
    found = dispgb.roots(x**2 < a, x)
    assert dispgb.from_json(found.to_json()).piecewise(x).subs(a, 4) == Interval.open(-2, 2)


def test_a_stop_keeps_what_is_known() -> None:
    hard = "exists x, y, z: (a > 5 and x = 0) or (x^5 + a*y^4*z + b*z^5*x = 1 and y^5*x + b*x^3*z^3"
    hard += " < a and z^5 + x^3*y^3 > a*b + x*y*z and x^4 + y^4 + z^4 < b)"
    with pytest.warns(dispgb.DispgbWarning, match="partial"):
        answer = dispgb.qe(hard, timeout=1)
    assert not answer.complete and answer.at({a: 6, b: 0})
    with pytest.raises(dispgb.IncompleteError):
        _ = answer.condition


def test_inequalities_give_sympys_sets() -> None:
    assert dispgb.roots(x**2 < 9, x).piecewise(x) == Interval.open(-3, 3)
    assert dispgb.roots(x**2 + 1 < 0, x).piecewise(x) == sympy.EmptySet
    assert dispgb.roots((x < 0) | Eq(x, 1), x).piecewise(x) == Interval.open(-oo, 0) | FiniteSet(1)
    found = dispgb.roots(x**2 - 2 * x + 1 > m, x).piecewise(x)
    assert found.subs(m, -1) == sympy.Reals
    assert found.subs(m, 4) == Interval.open(-oo, -1) | Interval.open(3, oo)
    assert dispgb.roots(x**2 < a * b, x).piecewise(x).subs({a: -1, b: 1}) == sympy.EmptySet
    assert dispgb.roots(x**2 < m, x, at={m: 4}).piecewise(x) == Interval.open(-2, 2)
    cubic = dispgb.roots(x**3 - x - a, x, real=True).piecewise(x)
    assert cubic.subs(a, 0) == FiniteSet(-1, 0, 1) and cubic.subs(a, 6) == FiniteSet(2)


def test_each_unknown_has_its_own_set() -> None:
    arc = dispgb.roots([Eq(x * y, 6), x >= 1, x <= 4, y >= 1, y <= 3], [x, y])
    assert arc.branches[0].values == {x: Interval(2, 4), y: 6 / x}
    assert arc.piecewise(y) == Interval(Rational(3, 2), 3)
    assert dispgb.roots(2 * sin(t) > 1, t).piecewise(t) == Interval.open(pi / 6, 5 * pi / 6)


def test_an_inequality_leaves_the_complex_cases_in_the_answer() -> None:
    answer = dispgb.roots([x**2 - a, x > 0], x)
    assert answer.cases[0].solutions == 2
    assert answer.piecewise().subs(a, 4) == FiniteSet((2,))


def test_a_real_count_sees_into_complex_families() -> None:
    counts = dispgb.count(x**2 + k * x + 1 <= 0, x)
    assert counts.where(0).as_set() == Interval.open(-2, 2)
    assert [counts.at({k: value}).real_dimension for value in (0, 2, 3)] == [-1, 0, 1]
