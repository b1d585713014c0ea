"""`equilibria`, against known answers and NumPy's eigenvalues."""

from __future__ import annotations

import pickle
import random
from pathlib import Path
from typing import Any

import libsbml
import numpy as np
import pytest
import sympy as sp

import dispgb

a, b, t, x, y = sp.symbols("a b t x y")


def test_the_brusselator() -> None:
    rates = {x: a - (b + 1) * x + x**2 * y, y: b * x - x**2 * y}
    answer = dispgb.equilibria(rates, assume=[a > 0, b > 0])
    assert [(own.solutions, own.stable) for own in answer.counts] == [(1, 0), (1, 1)]
    assert [answer.at({a: 1, b: own}).stable for own in (1, 2, 3)] == [1, 0, 0]
    [hopf] = answer.bifurcations
    assert hopf.kind == "hopf" and hopf.contains({a: 2, b: 5}) and not hopf.contains({a: 2, b: 6})
    assert answer.rates == {state: sp.expand(rate) for state, rate in rates.items()}
    assert pickle.loads(pickle.dumps(answer)).where(stable=1) == answer.where(1, stable=1)
    assert dispgb.from_json(answer.to_json()).bifurcations[0].kind == "hopf"

    [point] = dispgb.equilibria(rates, at={a: 1, b: 2}, digits=3).equilibria
    assert (point, point.stability) == ({x: 1, y: 2}, "undecided")
    assert [complex(own) for own in point.eigenvalues] == [1j, -1j]


def test_functions_of_time_and_conditions() -> None:
    u, v = sp.Function("u")(t), sp.Function("v")(t)
    system = [sp.Eq(u.diff(t), v - u**2), sp.Eq(v.diff(t), u**2 - v)]
    answer = dispgb.equilibria(system, [sp.Eq(u + v, a), u > 0], at={a: 2})
    assert answer.equilibria == [{u: 1, v: 1}]
    assert [float(own) for own in answer.equilibria[0].eigenvalues] == [-3]
    for wrong, words in [
        ([sp.Eq(u.diff(t), t - u)], "depend on the time"),
        ([sp.Eq(u.diff(t, 2), -u)], "first order"),
        ({x: sp.exp(x)}, "cannot be made a polynomial"),
    ]:
        with pytest.raises(dispgb.InputError, match=words):
            dispgb.equilibria(wrong)


def test_a_picture_takes_a_view() -> None:
    answer = dispgb.equilibria({x: a + 3 * x - x**3, y: x - y})
    rows = answer.picture("csv", window={a: (-3, 3)}, show=[y]).splitlines()
    assert rows[0] == "branch,a,y,stable"
    for _, place, value, stable in (map(float, row.split(",")) for row in rows[1:]):
        assert abs(place) < 3 and abs(value**3 - 3 * value - place) < 1e-7
        assert stable == (abs(value) > 1)
    assert "fold 2<" in answer.picture()
    with pytest.raises(dispgb.InputError, match="no axis `b`"):
        answer.picture(log=[b])


def random_network(dice: random.Random) -> list[tuple[list[int], list[int], int]]:
    """Reactions among five species that keep the number of molecules."""
    reactions = [([k], [(k + 1) % 5], dice.randint(1, 5)) for k in range(5) if dice.random() < 0.8]
    for size in (2, 2, 3):
        left, right = ([dice.randrange(5) for _ in range(size)] for _ in range(2))
        reactions.append((left, right, dice.randint(1, 9)))
    return reactions


@pytest.mark.parametrize("seed", range(12))
def test_stability_is_that_of_numpys_eigenvalues(seed: int) -> None:
    reactions, names = random_network(random.Random(seed)), sp.symbols("A:E")
    side = lambda own: " + ".join(str(names[k]) for k in own)  # noqa: E731
    lines = [f"{side(left)} -> {side(right)}, {k}" for left, right, k in reactions]
    lines += [f"{own} -> {own}, 1\n{own}(0) = {k}" for k, own in enumerate(names, 1)]
    changes = sp.Matrix([[q.count(k) - p.count(k) for p, q, _ in reactions] for k in range(5)])
    rates = sp.Matrix([k * sp.prod(names[i] for i in left) for left, _, k in reactions])
    within = np.linalg.svd(np.array(changes, float))[0][:, : changes.rank()]
    answer = dispgb.equilibria("\n".join(lines))
    assert len(answer.conservation_laws) == 5 - changes.rank() > 0
    for point in answer.equilibria:
        assert abs(sum(point.values()) - 15) < 1e-9
        assert (changes * rates).subs(point).norm() < 1e-7
        jacobian = np.array((changes * rates).jacobian(names).subs(point), float)
        expected = np.linalg.eigvals(within.T @ jacobian @ within)
        found = np.poly([complex(own) for own in point.eigenvalues])
        assert np.allclose(found, np.poly(expected), rtol=1e-7, atol=1e-7 * max(abs(found)))
        if abs(max(expected.real)) > 1e-3:
            assert point.stability == ("stable" if max(expected.real) < 0 else "unstable")


def model(tmp_path: Path, law: str = "k*A*cell", change: Any = lambda model: None) -> Path:
    """A passes from a cell of the size 2 to a nucleus of the size 1/2, and comes back."""
    document = libsbml.SBMLDocument(2, 4)
    own = document.createModel()
    for name, place, size, amount in [("A", "cell", 2, 6), ("_B", "nucleus", 0.5, 0)]:
        compartment, species = own.createCompartment(), own.createSpecies()
        compartment.setId(place), compartment.setSize(size)
        species.setId(name), species.setCompartment(place), species.setInitialAmount(amount)
    parameter = own.createParameter()
    parameter.setId("k"), parameter.setValue(0.1)
    for name, source, target, formula in [("into", "A", "_B", law), ("back", "_B", "A", "k*_B")]:
        reaction = own.createReaction()
        reaction.setId(name)
        reaction.createReactant().setSpecies(source), reaction.createProduct().setSpecies(target)
        reaction.createKineticLaw().setMath(libsbml.parseL3Formula(formula))
    local = own.getReaction("back").getKineticLaw().createParameter()
    local.setId("k"), local.setValue(0.05)
    change(own)
    libsbml.writeSBMLToFile(document, str(tmp_path / "model.xml"))
    return tmp_path / "model.xml"


def test_sbml_has_compartments_and_local_constants(tmp_path: Path) -> None:
    [point] = dispgb.equilibria(model(tmp_path)).equilibria
    assert list(point.values()) == [sp.Rational(3, 2), 6]
    assert float(point.eigenvalues[0]) == pytest.approx(-0.2)
    answer = dispgb.equilibria(model(tmp_path), free=["A", "back.k"])
    assert sorted(map(str, answer.params)) == ["A_total", "back_k"]
    assert [(own.solutions, own.stable) for own in answer.counts] == [(1, 1)]
    with pytest.raises(dispgb.InputError, match="`K` is no constant"):
        dispgb.read_sbml(model(tmp_path), "K")


@pytest.mark.parametrize(
    ("law", "words"),
    [
        ("exp(A)", "`into` has `exp`"),
        ("delay(A, 1)", "has a delay"),
        ("A*time", "has the time"),
        ("A^2.5", "the exponent 2.5"),
        ("piecewise(1, A > 1, 0)", "`piecewise`"),
        ("A*q", "`q`, which has no value"),
    ],
)
def test_sbml_is_refused_by_name(tmp_path: Path, law: str, words: str) -> None:
    with pytest.raises(dispgb.InputError, match=words):
        dispgb.read_sbml(model(tmp_path, law))


def test_events_and_other_files_are_refused(tmp_path: Path) -> None:
    def add_event(own: Any) -> None:
        event = own.createEvent()
        event.setId("dose"), event.createTrigger().setMath(libsbml.parseL3Formula("A > 1"))

    with pytest.raises(dispgb.InputError, match="the event `dose`"):
        dispgb.read_sbml(model(tmp_path, change=add_event))
    (tmp_path / "other.xml").write_text("<a><b></a>")
    with pytest.raises(dispgb.InputError, match="not SBML"):
        dispgb.equilibria(tmp_path / "other.xml")
