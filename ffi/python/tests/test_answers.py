"""What answers hold, how they are shown, and how they are stored."""

from __future__ import annotations

import itertools
import os
import pickle
import random
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
import sympy as sp
from sympy.abc import a, b, c, d, x, y

import dispgb
from dispgb._exact import roots_below

QUADRATIC = a * x**2 + b * x + c
THALES = "free A B\ngiven midpoint A B O\ngiven on-circle C O A\nshow perpendicular A C B C"


def grid(symbols: list[Any], values: tuple[int, ...] = (-1, 0, 2)) -> list[dict[Any, int]]:
    points = itertools.product(values, repeat=len(symbols))
    return [dict(zip(symbols, point, strict=True)) for point in points]


def monic(polys: Any, unknowns: list[Any]) -> set[Any]:
    return {sp.Poly(f, *unknowns, domain="QQ").monic() for f in polys if f != 0}


@pytest.mark.parametrize("command", [dispgb.solve, dispgb.cover, dispgb.cgs])
@pytest.mark.parametrize("system", [[a * x + b, c * x + d], [x**2 + a * y**2 - 1, b * x * y - c]])
def test_cases_agree_with_sympy_at_points(command: Any, system: list[Any]) -> None:
    answer = command(system, [x, y])
    for point in grid(answer.params, (0, 2)):
        (case,) = [case for case in answer.cases if case.condition.subs(point)]
        expected = monic(sp.groebner([f.subs(point) for f in system], x, y), [x, y])
        assert case.contains(point) and answer.at(point).case is case
        assert monic([f.subs(point) for f in case.basis], [x, y]) == expected
        assert monic(answer.at(point).basis, [x, y]) == expected


def test_the_shape_of_a_case() -> None:
    answer = dispgb.solve([QUADRATIC], [x])
    assert (answer.unknowns, answer.params, answer.complete) == ([x], [a, b, c], True)
    assert (answer.cases[0].basis, answer.cases[0].lpp) == ([QUADRATIC], [x**2])
    assert answer.cases[1].condition == sp.Eq(a, 0) & sp.Ne(b, 0)
    assert answer.at({a: 0, b: -4, "c": "2"}).basis == [2 * x - 1]
    assert dispgb.solve([a * x + b, c * x + d], x).cases[1].sheaves == [[a * x + b, c * x + d]]


@pytest.mark.parametrize("system", [[QUADRATIC], [a * x + b, c * x + d], [a * x**2 - b * x, c * x]])
def test_a_piecewise_gives_all_solutions(system: list[Any]) -> None:
    answer = dispgb.roots(system, x)
    whole = answer.piecewise(x)
    for point in grid(answer.params):
        common = sp.gcd_list([f.subs(point) for f in system])
        expected = {x} if common == 0 else set(sp.roots(common, x))
        assert {sp.expand(own) for own in whole.subs(point)} == expected, point


def test_a_piecewise_of_tuples_and_of_equations() -> None:
    both = dispgb.roots([x + y - a, x - y], [x, y]).piecewise()
    assert both.subs(a, 2) == sp.FiniteSet((1, 1))
    quintic = dispgb.roots(x**5 + a * x + 1, x).piecewise(x).subs(a, -2)
    assert 1 in quintic and 2 not in quintic


def test_numbers_are_exact_where_they_are_rational() -> None:
    found = dispgb.roots((x**2 - a) * (2 * x - 1) ** 2, x, at={a: -2}, digits=40).roots
    assert (found[0][x], found[0].real, found[0].multiplicity) == (sp.S.Half, True, 2)
    assert abs(found[2][x] - sp.sqrt(2) * sp.I).evalf(50) < 1e-39
    assert dispgb.roots(a * x, x, at={a: 0}).roots is None
    table = dispgb.roots(x**2 - a, x, at=[{a: -1}, {a: 0}, {a: 0.25}], real=True)
    assert [len(found) for found in table.roots] == [0, 1, 2]


@pytest.mark.parametrize(
    "poly", [QUADRATIC, x**4 + a * x**2 + b * x + 1, x**3 - x * a**2 + b**3 - b]
)
def test_real_counts_agree_with_sympy_at_points(poly: Any) -> None:
    answer = dispgb.count(poly, x, real=True)
    whole = answer.piecewise()
    witnesses = [count.witness for count in answer.counts if count.witness]
    assert len(witnesses) > 1
    for point in grid(answer.params, (-3, -2, 0, 1)) + witnesses:
        there = sp.Poly(poly.subs(point), x)
        expected = None if there.is_zero else len(set(there.real_roots()))
        assert answer.at(point).solutions == expected
        assert whole.subs(point) == (sp.oo if expected is None else expected)


def test_roots_below_a_bound_are_counted_once() -> None:
    chance = random.Random(2)
    for _ in range(100):
        zeros = [chance.randint(-3, 3) for _ in range(chance.randint(0, 5))]
        poly = sp.Poly(-(x**2 + 1) * sp.prod(x - zero for zero in zeros), x)
        bound = chance.randint(-4, 4)
        found = roots_below([0, *map(int, poly.all_coeffs())], bound)
        assert found == sum(zero < bound for zero in set(zeros))


def test_ranks_and_null_spaces() -> None:
    matrix = sp.Matrix([[a, 1, b], [1, a, 0], [0, b, 0]])
    answer = dispgb.rank(matrix, kernel=True)
    for point in grid([a, b], (-1, 0, 1)):
        there, found = matrix.subs(point), answer.at(point)
        assert found.rank == there.rank() == answer.piecewise().subs(point)
        (kernel,) = [own.basis for own in found.kernel if own.contains(point)]
        assert len(kernel) == 3 - found.rank
        assert all((there * sp.Matrix(v).subs(point)).is_zero_matrix for v in kernel)
    assert dispgb.rank("[a 1 b; 1 a 0; 0 b 0]", kernel=True) == answer


def test_the_operations_on_ideals() -> None:
    assert list(dispgb.gb([x**2 + y**2 - 1, x - y])) == [2 * y**2 - 1, x - y]
    assert dispgb.gb([a * x - 1, x * y], [x, y], generic=True).singular == [a]
    assert list(dispgb.eliminate([x - a**2, y - a**3], a)) == [x**3 - y**2]
    assert list(dispgb.saturate(x**2 * y, x)) == [y]
    assert list(dispgb.quotient(x**2 * y, x)) == [x * y]
    assert list(dispgb.intersect([x], [y])) == [x * y]
    assert list(dispgb.radical(["x^2*y"])) == [x * y]
    assert sorted(dispgb.primes(x * y).components, key=str) == [[x], [y]]
    assert (dispgb.dimension(x**3 - y).dimension, dispgb.dimension(x**3 - y).degree) == (1, 3)
    assert not dispgb.member(x**2, x) and dispgb.member(x**2, x, radical=True)
    assert dispgb.member(x**2, [x, x**3]).members == [False, True]
    division = dispgb.divide(2 * x - 1, x**2)
    assert (division.quotients, division.remainder) == ([x / 2 + sp.S(1) / 4], sp.S(1) / 4)


def test_proofs(root: Path, program: Callable[..., str]) -> None:
    assert dispgb.prove(THALES.splitlines()).verdict == "true"
    path = root / "examples" / "geometry" / "simson.geo"
    assert dispgb.prove(path).to_json() == program("prove", path)
    proof = dispgb.prove(
        "free A B\ngiven collinear A B C and collinear A B D\nshow collinear A C D"
    )
    assert proof.verdict == "generically true"
    assert proof.exclude.condition.free_symbols == set(sp.symbols("A_x A_y B_x B_y"))


def test_loci_and_envelopes() -> None:
    (ellipse,) = dispgb.locus([a**2 + b**2 - 4, 2 * x - a, y - b], [a, b], mover=[a, b]).locus
    assert (ellipse.kind, ellipse.zero) == ("normal", [4 * x**2 + y**2 - 4])
    assert ellipse.contains({x: 1, y: 0}) and not ellipse.contains({x: 1, y: 1})
    (parabola,) = dispgb.envelope(y - 2 * a * x + a**2, a).locus
    assert parabola.condition == sp.Eq(x**2 - y, 0)
    thales = "given fixed A -1 0 and fixed B 1 0\ngiven perpendicular P A P B\ntrace P"
    assert dispgb.locus(thales).locus[0].zero == [x**2 + y**2 - 1]


ODD = sp.Symbol("x y", nonzero=True)
KINDS: list[Callable[[], Any]] = [
    lambda: dispgb.solve(ODD * x**2 + a, x),
    lambda: dispgb.solve(ODD * x**2 + a * x, x, probable=True),
    lambda: dispgb.solve((ODD - a) * x**2 + a, x, codim=0),
    lambda: dispgb.roots(ODD * x**2 + a, x),
    lambda: dispgb.roots(ODD**2 - 2, ODD),
    lambda: dispgb.roots(ODD**2 - a, ODD, at=[{a: 2}]),
    lambda: dispgb.count(ODD * x**2 + a, x, real=True),
    lambda: dispgb.rank([[ODD, a], [1, 1]]),
    lambda: dispgb.gb([x * y - 1]),
    lambda: dispgb.primes([x * y]),
    lambda: dispgb.dimension([x * y]),
    lambda: dispgb.member([x * y], x),
    lambda: dispgb.divide([x * y], x),
    lambda: dispgb.prove(THALES),
    lambda: dispgb.locus([ODD * x - 1, y - ODD], ODD),
]


@pytest.mark.parametrize("make", KINDS)
def test_answers_are_pickled_and_loaded(make: Callable[[], Any], tmp_path: Path) -> None:
    answer = make()
    (tmp_path / "answer.json").write_text(answer.to_json())
    loaded = dispgb.load(tmp_path / "answer.json", symbols=[ODD])
    copied = pickle.loads(pickle.dumps(answer))
    assert (repr(copied), copied._repr_html_()) == (repr(answer), answer._repr_html_())
    for other in (copied, loaded, pickle.loads(pickle.dumps(loaded))):
        assert (type(other), other, other.proved) == (type(answer), answer, answer.proved)
        assert (other.unknowns, other.params) == (answer.unknowns, answer.params)
        assert other._all_rows() == answer._all_rows()
        assert repr(other) and (other._repr_html_() or other._repr_latex_())


def test_results_of_the_first_release_open(root: Path) -> None:
    paths = sorted((root / "tests" / "formats" / "1").glob("*.json"))
    assert paths
    for path in paths:
        assert all(case.sheaves is not None for case in getattr(dispgb.load(path), "cases", []))
        assert repr(dispgb.load(path))


def test_damaged_json_is_refused() -> None:
    text = dispgb.solve(QUADRATIC, x).to_json()
    for damaged in (
        text[:50],
        "[]",
        text.replace('"format": 1', '"format": 2'),
        text.replace("zero", "0"),
    ):
        with pytest.raises(dispgb.InputError):
            dispgb.from_json(damaged)
    with pytest.raises(dispgb.InputError, match="damaged"):
        dispgb.from_json(text.replace("a*x^2", "exit(1)")).cases[0].basis.clear()


def test_a_notebook_gets_formulas_and_plots_whose_styles_stay_inside() -> None:
    page = dispgb.count(x**2 + sp.Symbol("<b>") * x + c, x, real=True)._repr_html_()
    assert "<math" in page and "<svg" in page
    assert not any(tag in page for tag in ("<b>", "<body", "<script", ":root"))
    rules = page.partition("<style>")[2].partition("</style>")[0].split("}")
    assert all(
        rule.strip().startswith(("div.dispgb-answer", "@media")) for rule in rules if rule.strip()
    )


def python(code: str) -> str:
    environment = {**os.environ, "PYTHONWARNINGS": "error"}
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, env=environment, check=False
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_sympy_is_imported_only_when_it_is_asked_for() -> None:
    code = """import dispgb, sys
answer = dispgb.solve("a*x + 1", "x")
print(answer.cases[0].solutions, len(answer.to_json()) > 0, "sympy" in sys.modules)
print(answer.cases[0].basis, "sympy" in sys.modules)"""
    assert python(code) == "1 True False\n[a*x + 1] True\n"


def test_without_sympy_there_are_strings() -> None:
    code = """import sys; sys.modules["sympy"] = None
import dispgb, pickle
answer = pickle.loads(pickle.dumps(dispgb.solve(["a*x^2 + b*x + c"], ["x"])))
print(answer.cases[1].basis, answer.cases[1].condition, answer.at({"a": 0, "b": 4, "c": -2}).basis)
print(dispgb.roots("x^2 = a", "x").cases[0].formulas, dispgb.roots("x^2 = 2", "x", digits=3).roots)
print(dispgb.count("x^2 = a", "x", real=True).at({"a": 0.5}))"""
    assert python(code).splitlines() == [
        "['b*x + c'] a = 0 and b != 0 ['2*x - 1']",
        "[{'x': 'sqrt(a)'}, {'x': '-sqrt(a)'}] [{'x': Decimal('-1.41')}, {'x': Decimal('1.41')}]",
        "<Count: 2 solutions when a > 0>",
    ]


def test_roots_are_counted_below_rational_algebraic_and_transcendental_bounds() -> None:
    from dispgb._functions import roots_below

    two, pi = sp.sqrt(2), sp.pi
    assert [roots_below(bound, 1, 0, -2) for bound in (-2, -two, 0, two, 2)] == [0, 0, 1, 1, 2]
    assert [roots_below(bound, 1, 0, -(pi**2)) for bound in (-pi, 3, pi, 4)] == [0, 1, 1, 2]
    assert [roots_below(bound, 0, 1, -2 * two, 2) for bound in (1, two, pi)] == [0, 0, 1]
    assert roots_below(1 + sp.Rational(1, 10**40) * pi, 1, -1) == 1 and roots_below(0, 0, 0) == 0
