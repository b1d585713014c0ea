"""Angles, principal roots and `piecewise` in the answers of `roots`."""

from pathlib import Path

import pytest
from sympy import EmptySet, FiniteSet, Rational, cos, pi, sin, sqrt, symbols

import dispgb

a, b, t, u, v, x = symbols("a b t u v x")


def numbers(found: FiniteSet) -> list[complex]:
    return sorted(
        (complex(own.evalf()) for own in found),
        key=lambda z: (round(z.real, 9), z.imag),
    )


def test_an_angle_comes_out_by_atan2_or_as_a_multiple_of_pi() -> None:
    found = dispgb.roots(a * cos(t) + b * sin(t) - 1, t).piecewise(t)
    assert numbers(found.subs({a: 1, b: 1})) == pytest.approx([0, float(pi / 2)])
    for formulas in (False, True):
        answer = dispgb.roots(2 * sin(t) - 1, t, formulas=formulas)
        assert answer.piecewise(t).doit() == FiniteSet(pi / 6, 5 * pi / 6)


def test_any_angle_goes_in() -> None:
    equation = x - 4 * cos(t)
    assert float(dispgb.roots(equation, x, at={t: 0.4}).roots[0][x]) == pytest.approx(3.684243976)
    assert float(dispgb.roots(x - cos(2 * pi / 7), x).roots[0][x]) == pytest.approx(0.6234898019)
    table = dispgb.roots(equation, x, at=[{t: 0.4}, {t: pi / 3}])
    assert table.piecewise(x).subs(t, pi / 3) == FiniteSet(2)
    assert dispgb.roots(a * x - sin(1), x).piecewise(x).subs(a, 2) == FiniteSet(sin(1) / 2)


def test_formulas_heed_principal_roots() -> None:
    assert dispgb.roots(sqrt(x + 2) - x, x, formulas=True).piecewise(x).doit() == FiniteSet(2)
    found = dispgb.roots(sqrt(x + a) - x, x).piecewise(x)
    assert found.subs(a, 2) == FiniteSet(2) and found.subs(a, 0) == FiniteSet(0, 1)


def test_binomials_and_cubics() -> None:
    for equation, options in [(x**5 - a, {}), (x**3 + a * x + 1, {"cubics": True})]:
        found = dispgb.roots(equation, x, **options).piecewise(x)
        for value in (0, -2, 3):
            own = equation.subs(a, value)
            roots = numbers(found.subs(a, value))
            assert all(abs(complex(own.subs(x, root))) < 1e-9 for root in roots)
            assert len({complex(round(z.real, 6), round(z.imag, 6)) for z in roots}) == len(
                set(own.as_poly().all_roots())
            )
    assert dispgb.roots(x**3 + a * x + 1, x).cases[0].formulas is None


def test_numbers_and_families_have_sets() -> None:
    assert dispgb.roots(4 * x**2 - 1, x).piecewise(x) == FiniteSet(-Rational(1, 2), Rational(1, 2))
    assert dispgb.roots([x - 1, x - 2], x).piecewise(x) == EmptySet
    family = dispgb.roots([u * (u - 2), u * (v - 3)], [u, v])
    assert family.piecewise() == FiniteSet((0, v), (2, 3))
    assert [dict(own) for own in family.isolated] == [{u: 2, v: 3}]


def test_rounded_data() -> None:
    answer = dispgb.roots([cos(t) - 0.866025, sin(t) - 0.5], t)
    assert answer.roots == [] and answer.rounding["equations"] == [2]


def test_a_generic_case_has_steps_and_no_basis(corpus: Path) -> None:
    answer = dispgb.roots(corpus / "formulas" / "food-web.eqs", codim=0)
    (case,) = answer.cases
    assert case.solutions == len(case.formulas) == 10 and len(case.steps) == 7
    assert dispgb.from_json(answer.to_json()).cases[0].formulas == case.formulas
    with pytest.raises(dispgb.InputError, match="no basis"):
        len(case.basis)
    quintic = dispgb.roots(x**5 - x - a, x, codim=0).piecewise(x).subs(a, 30)
    assert 2 in quintic and 1 not in quintic
