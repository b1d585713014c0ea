import pickle

import pytest
from sympy import Derivative, Determinant, Interval, Matrix, Rational, Symbol, oo, sqrt
from sympy.abc import a, x, y

import dispgb


def test_the_value_and_the_point_are_formulas() -> None:
    answer = dispgb.minimize(x**2 - 2 * a * x, [x >= 0, x <= 1], [x])
    values = [answer.piecewise().subs(a, own) for own in (-1, Rational(1, 2), 3)]
    assert values == [0, Rational(-1, 4), -5]
    inner = answer.at({a: Rational(1, 2)})
    assert (inner.status, inner.value, inner.points[0].values) == ("attained", -(a**2), {x: a})
    for again in (pickle.loads(pickle.dumps(answer)), dispgb.from_json(answer.to_json())):
        assert again.piecewise() == answer.piecewise()


def test_each_status_has_its_value() -> None:
    answer = dispgb.maximize(a * x, [x > 0, x * (a + 1) > 0], x)
    found = [answer.at({a: own}) for own in (-2, Rational(-1, 2), 0, 1)]
    assert [own.status for own in found] == ["infeasible", "approached", "attained", "unbounded"]
    assert [own.value for own in found] == [-oo, 0, 0, oo]


def test_texts_values_and_signed_symbols() -> None:
    circle = dispgb.maximize("x + y", ["x^2 + y^2 = r"], ["x", "y"], at={"r": 1})
    assert circle.optima[0].value == sqrt(2)
    assert dispgb.minimize(x**2, "x >= a", x).at({a: 1}).value == a**2
    assert dispgb.minimize("x^2", [x >= a], x).at({a: 1}).value == a**2
    assert dispgb.optimize("vars: x\nminimize: x^2 - 2*x").optima[0].value == -1
    length = Symbol("length", positive=True)
    assert dispgb.minimize(length + 1 / length, [], length).optima[0].value == 2
    values = dispgb.minimize(x / (1 + x**2), [], x, range=True)
    assert values.piecewise("value") == Interval(Rational(-1, 2), Rational(1, 2))
    with pytest.raises(dispgb.InputError, match="one expression"):
        dispgb.minimize([x, y], [], [x, y])


def test_derivatives_and_determinants_are_worked_out() -> None:
    answer = dispgb.minimize(Determinant(Matrix([[x, a], [1, x]])) + Derivative(x**2, x), [], x)
    assert answer.optima[0].value == -a - 1


def test_inequalities_in_a_triangle() -> None:
    euler = dispgb.prove("triangle A B C\nshow R >= 2*r")
    assert (euler.verdict, euler.equality) == ("true", {"R >= 2*r": [["AB = AC", "AB = BC"]]})
    figure = dispgb.prove("triangle A B C\nshow AB < 2*AC").counterexample
    square = lambda p, q: sum((u - v) ** 2 for u, v in zip(figure[p], figure[q], strict=True))  # noqa: E731
    assert (square("A", "B") - 4 * square("A", "C")).simplify() >= 0
    assert dispgb.prove("triangle A B C\ncompare R/r").ranges == {"R/r": Interval(2, oo)}
