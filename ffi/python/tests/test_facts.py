"""What symbols state about themselves is honoured, or a warning says that it is not."""

from __future__ import annotations

import pytest
import sympy as sp
from sympy.abc import a, x, y

import dispgb

p = sp.Symbol("p", positive=True)
q = sp.Symbol("q", nonnegative=True)
r = sp.Symbol("r", real=True)
z = sp.Symbol("z", nonzero=True)
n = sp.Symbol("n", integer=True)


def test_nonzero_holds_over_the_complex_numbers() -> None:
    assert len(dispgb.solve(z * x - 1, x).cases) == 1
    assert dispgb.solve(z**2 - a * z, z).at({a: 0}).solutions == 0
    assert dispgb.count(z**2 + 1, z).at({}).solutions == 2


def test_real_unknowns_make_a_count_real() -> None:
    assert [dispgb.count(own**2 - a, own).at([4]).solutions for own in (r, p)] == [2, 1]
    assert [dispgb.count(own**2 - a, own).at([0]).solutions for own in (q, p)] == [1, 0]
    assert [own.solutions for own in dispgb.count(r**2 - p, r).counts] == [2]
    assert dispgb.count([x**2 - p, x > 1], x).at({p: 4}).solutions == 1


def test_numbers_meet_the_facts() -> None:
    assert dispgb.roots(p**4 - n, p, at={n: 16}).roots == [{p: 2}]
    assert len(dispgb.roots(r**4 - 16, r).roots) == 2
    with pytest.raises(dispgb.InputError, match="`n` is integer, and so cannot be `1/2`"):
        dispgb.roots(x - n, x, at={n: 0.5})
    with pytest.raises(dispgb.InputError, match="`p` is positive"):
        dispgb.count(r - p, r).at({p: -1})


def test_what_is_not_used_is_told() -> None:
    with pytest.warns(
        dispgb.AssumptionWarning, match=r"p is positive \(only that p != 0\)"
    ) as told:
        assert len(dispgb.solve(p * x - 1, x).cases) == 1
    assert told[0].filename == __file__
    for call, words in [
        (lambda: dispgb.solve(r**2 - a, r), "r is real"),
        (lambda: dispgb.count(r**2 - n, r), "n is integer"),
        (lambda: dispgb.count(r**2 - a, r, real=False), "r is real"),
        (lambda: dispgb.count([r - y, y**2 + 1], [r, y]), "r is real"),
        (lambda: dispgb.roots(p**2 - a, p, formulas=True), "p is positive"),
        (lambda: dispgb.rank([[q]]), "q is nonnegative"),
        (lambda: dispgb.gb([z * x]), "z is nonzero"),
        (lambda: dispgb.count(2 * sp.cos(p) - 1, p), "p is positive"),
    ]:
        with pytest.warns(dispgb.AssumptionWarning, match=words):
            call()
