"""The generated solvers, in C and for NumPy, beside the exact one.

`DISPGB_TARGETS` sets the number of random targets. A tenth as many are nearly singular.
"""

import ctypes
import itertools
import os
import pickle
import subprocess
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy import cos, pi, sin

import dispgb

CORPUS = Path(__file__).parents[3] / "tests" / "corpus"
TARGETS = int(os.environ.get("DISPGB_TARGETS", "0"))
FLAGS = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-O2", "-shared", "-fPIC"]
ARM = "vars: f, g\nparams: x, y\nx = 3*cos(f) + 2*cos(f + g)\ny = 3*sin(f) + 2*sin(f + g)"


def compiled(solver: dispgb.Solver, folder: Path) -> Callable[..., Any]:
    """The C function, with the signature of the NumPy one for flat arrays."""
    (folder / "solve.c").write_text(solver.c)
    subprocess.run(["cc", *FLAGS, "solve.c", "-o", "solve.so", "-lm"], cwd=folder, check=True)
    function = getattr(ctypes.CDLL(str(folder / "solve.so")), solver.name)
    most = int(solver.c.split("#define SOLVE_MAX_SOLUTIONS")[1].split()[0])

    def call(*columns: Any) -> Any:
        points = np.array(columns, dtype=float).T.copy()
        rows = np.zeros((len(points), most, len(solver.unknowns)))
        pairs = zip(points, rows, strict=True)
        return np.array([function(point.ctypes, own.ctypes) for point, own in pairs]), rows

    return call


def small(dice: Any, count: int) -> Any:
    return dice.choice([-1, 1], count) * 10 ** dice.uniform(-12, -2, count)


def arm(dice: Any, count: int, is_singular: bool) -> Any:
    if not is_singular:
        return dice.uniform(-5.5, 5.5, (count, 2))
    turn, radius = dice.uniform(-pi, pi, count), dice.choice([1, 5], count) + small(dice, count)
    return np.stack([radius * cos(turn), radius * sin(turn)], axis=1)


def spatial(dice: Any, count: int, is_singular: bool) -> Any:
    """Near the rims of the workspace, the sphere on which nothing happens, and the axis."""
    points = dice.uniform(-6, 6, (count, 3))
    if is_singular:
        points[::4, :2] *= small(dice, count)[::4, None]
        radius = dice.choice([2, 4, 8], count) + small(dice, count)
        points *= (radius / np.linalg.norm(points, axis=1))[:, None]
    return points


def puma(dice: Any, count: int, is_singular: bool) -> Any:
    """Near the singular poses of the elbow, the shoulder and the wrist."""
    t1, t2, t3 = dice.uniform(-pi, pi, (3, count))
    kind, gap = np.arange(count) % 3 if is_singular else np.full(count, -1), small(dice, count)
    t3 = np.where(kind == 0, np.arctan2(-4318, 203), t3)
    t1 = np.where(kind == 2, np.arctan2(10, 11) + gap, t1)
    t3 = np.where(kind == 2, -np.arccos(2 / 15) - t2 + gap, t3)
    reach = 0.4318 * cos(t2) + 0.0203 * cos(t2 + t3) - 0.4318 * sin(t2 + t3)
    z = 0.4318 * sin(t2) + 0.0203 * sin(t2 + t3) + 0.4318 * cos(t2 + t3)
    reach = np.where(kind == 1, 0, reach)
    points = np.stack(
        [reach * cos(t1) + 0.15 * sin(t1), reach * sin(t1) - 0.15 * cos(t1), z], axis=1
    )
    return points * np.where((kind == 0) | (kind == 1), 1 + gap, 1)[:, None]


def p3p(dice: Any, count: int, is_singular: bool) -> Any:
    """A camera over a triangle on the unit circle: near the danger cylinder, or a mirror plane."""
    turns, camera = dice.uniform(-pi, pi, (count, 3)), dice.uniform(-3, 3, (count, 3))
    if is_singular:
        camera[::2, :2] /= np.hypot(*camera[::2, :2].T)[:, None]
        turns[1::2, 1], turns[1::2, 2], camera[1::2, 1] = -turns[1::2, 0], 0, 0
        camera[:, 1] += small(dice, count)
    corners = np.stack([cos(turns), sin(turns), 0 * turns], axis=2)
    rays = corners - camera[:, None]
    rays /= np.linalg.norm(rays, axis=2, keepdims=True)
    pairs = [(1, 2), (0, 2), (0, 1)]
    cosines = [2 * (rays[:, i] * rays[:, j]).sum(axis=1) for i, j in pairs]
    return np.stack(
        cosines + [((corners[:, i] - corners[:, j]) ** 2).sum(axis=1) for i, j in pairs], axis=1
    )


SYSTEMS = {
    "arm": (ARM, arm, 60),
    "spatial": (CORPUS / "formulas" / "spatial-arm.eqs", spatial, 60),
    "puma": (CORPUS / "formulas" / "puma.eqs", puma, 6),
    "p3p": (CORPUS / "large" / "p3p-depths.eqs", p3p, 60),
}


def distances(rows: Any, others: Any, is_angular: bool) -> Any:
    gaps = np.asarray(rows)[:, None] - np.asarray(others)
    return np.abs(sin(gaps / 2) * 2 if is_angular else gaps).max(axis=2)


def residual(source: Any, solver: dispgb.Solver) -> Callable[..., Any]:
    """The greatest residual over the sizes of the terms, where a sine counts as 1."""
    import sympy

    text = source.read_text() if isinstance(source, Path) else source
    lines = [
        own for own in text.replace("^", "**").splitlines() if own and not set(own) & set("#:")
    ]
    sides = [sympy.sympify(own.replace("=", "- (") + ")" * own.count("=")) for own in lines]
    ones = [
        f.replace(lambda t: t.func in (sympy.sin, sympy.cos), lambda t: sympy.Dummy())
        for f in sides
    ]
    sizes = [
        sum(abs(t.subs(dict.fromkeys(t.atoms(sympy.Dummy), 1))) for t in f.expand().args)
        for f in ones
    ]
    ratios = [abs(f) / size for f, size in zip(sides, sizes, strict=True)]
    function = sympy.lambdify([*solver.params, *solver.unknowns], ratios)
    return lambda *values: max(function(*values))


@pytest.mark.parametrize("name", SYSTEMS)
def test_the_solutions_are_those_of_the_exact_solver(name: str, tmp_path: Path) -> None:
    source, targets, count = SYSTEMS[name]
    solver, dice, is_angular = dispgb.solver(source), np.random.default_rng(7), name != "p3p"
    singular = TARGETS // 10 if TARGETS else count
    points = np.concatenate([targets(dice, TARGETS or count, False), targets(dice, singular, True)])
    table = [dict(zip(solver.params, map(Fraction, own), strict=True)) for own in points]
    exact = dispgb.roots(source, at=table, real=False, digits=17).roots
    answers, relative = (
        [own(*points.T) for own in (compiled(solver, tmp_path), solver)],
        residual(source, solver),
    )
    compared, worst = 0, 0.0
    for index, (point, truth) in enumerate(zip(points, exact, strict=True)):
        every = np.array([[complex(own[x]) for x in solver.unknowns] for own in truth])
        real = every[[own.real for own in truth]].real
        is_apart = (distances(every, every, is_angular) + np.eye(len(every))).min() >= 1e-6
        is_apart &= all(own.multiplicity == 1 for own in truth)
        compared += is_apart
        for counts, rows in answers:
            found = np.asarray(rows[index, : max(counts[index], 0)])
            worst = max([worst, *(relative(*point, *own) for own in found)])
            assert worst < 1e-9 and np.isfinite(found).all(), point.tolist()
            assert not is_apart or counts[index] == len(real), point.tolist()
            if is_apart and len(real):
                assert distances(real, found, is_angular).min(axis=1).max() < 1e-3, point.tolist()
    print(f"{name}: {compared} of {len(points)} compared, residuals up to {worst:.0e}")
    assert compared > 0.75 * len(points)


SPECIAL = [
    ("vars: x; a*x^2 + b*x + c",
     {(0, 2, 1): 1, (0, 0, 1): 0, (0, 0, 0): -1, (1, 2, 1): 1, (1e-30, 1, 1): 2}),
    ("vars: x; x^5 - 5*x + a", {(0,): 3, (4,): 2, (5,): 1, (np.nan,): 0, (np.inf,): 0}),
    ("vars: x; x^3 + a*x + b", {(0, 0): 1, (-3, 2): 2, (-3, 2.0000001): 1, (-3, 1.9999999): 3}),
    ("vars: x; x^2 = a; x > 0", {(4,): 1, (0,): 0, (-1,): 0}),
    ("vars: x; x^2 = a; x >= 0", {(4,): 1, (0,): 1}),
    ("vars: x; sqrt(x + a) = x", {(2,): 1, (0,): 2, (-1,): 0}),
    ("vars: x; x = sqrt(a) + sqrt(2)/b", {(4, 1): 1, (0, 1): 1, (-1, 1): 0, (1, 0): 0}),
    ("vars: x, y; x^2 + y^2 = a", {(1e-8,): -1, (1,): -1, (0,): 1, (-1,): 0}),
    ("vars: x, y; x + y = 1; x + y = a", {(1,): -1, (2,): 0}),
    ("vars: x, y; x = a; y = b; x^2 + y^2 = 1", {(0.6, 0.8): 1, (0.6, 0.7): 0}),
    ("vars: x, y, z; a*x + y + z = 1; x + a*y + z = 1; x + y + a*z = b",
     {(1, 1): -1, (1, 2): 0, (-2, -2): -1, (0, 0): 1}),
    ("vars: x, y; 2*x*y + a - 1 - x; (a + 2*b)*x*y + (a + b)*x", {(-2, 1): 0, (2, -1): 0}),
    ("vars: u, v; u*(u - a); u*(v - 3); u != 0", {(2,): 1, (0,): 0}),
    ("vars: u, v; u*(a - u - v); v*(u - b)", {(2, 1): 3, (1, 1): 2, (1, 0): -1}),
    ("vars: t; cos(t + f) = a", {(0.5, 0.4): 2, (1, 0.4): 1, (1.1, 0): 0}),
    ("vars: f, g; params: x, y, l; x = cos(f) + l*cos(f + g); y = sin(f) + l*sin(f + g)",
     {(0, 0, 1): -1, (0, 0, 2): 0, (1, 0, 0): -1, (2, 0, 0): 0, (2, 0, 1): 1, (1.2, 1.6, 1): 1}),
    ((CORPUS / "formulas" / "spatial-arm.eqs").read_text(),
     {(0, 0, 3): -1, (0, 0, 9): 0, (0, 0, 0): 0, (2.4, 0, 3.2): 4, (8, 0, 0): 2}),
]  # fmt: skip


@pytest.mark.parametrize(("text", "counts"), SPECIAL)
def test_special_values(text: str, counts: dict[Any, int], tmp_path: Path) -> None:
    solver = dispgb.solver(text.replace("; ", "\n"))
    for function in (compiled(solver, tmp_path), solver):
        found, rows = function(*np.array(list(counts), dtype=float).T)
        assert dict(zip(counts, found.tolist(), strict=True)) == counts
        assert np.isfinite(np.asarray(rows)).all()


def test_random_systems_on_a_grid(tmp_path: Path) -> None:
    """Small whole numbers meet every kind of special case."""
    dice, grid = np.random.default_rng(3), np.array(list(itertools.product(range(-2, 3), repeat=2)))
    for number in range(TARGETS // 50 or 4):
        factors = dice.choice(["a", "b", "1", "2", "(-1)", "(a - 1)", "(a + b)"], (2, 3))
        powers = dice.choice(["1", "1", "x", "y", "x", "y", "x^2", "y^2", "x*y"], (2, 3))
        lines = [
            " + ".join(map("*".join, zip(*own, strict=True)))
            for own in zip(factors, powers, strict=True)
        ]
        text = "\n".join(["vars: x, y", "params: a, b", *lines])
        solver, counts = dispgb.solver(text), dispgb.count(text, real=True)
        truth = [counts.at(tuple(own)).solutions for own in grid.tolist()]
        (tmp_path / str(number)).mkdir()
        for function in (compiled(solver, tmp_path / str(number)), solver):
            assert function(*grid.T)[0].tolist() == [-1 if n is None else n for n in truth], text


def test_an_orientation_in_doubles_gives_all_poses(tmp_path: Path) -> None:
    """Nine equations hold for three angles, but only up to rounding."""
    lines = (CORPUS / "formulas" / "puma.eqs").read_text().splitlines()
    lines[2] += "".join(f",r{k}" for k in range(9))
    lines[3:12] = [f"{own.rsplit(' ', 2)[0]} - r{k}" for k, own in enumerate(lines[3:12])]
    solver, dice = dispgb.solver("\n".join(lines)), np.random.default_rng(5)
    turns = np.linalg.qr(dice.normal(size=(50, 3, 3)))[0]
    turns *= np.linalg.det(turns).round()[:, None, None]
    points = np.concatenate([puma(dice, 50, False), turns.reshape(50, 9)], axis=1)
    for function in (compiled(solver, tmp_path), solver):
        assert function(*points.T)[0].tolist() == [8] * 50
        assert not function(*(points + 1e-4 * (np.arange(12) == 5)).T)[0].any()


def test_names_stay_names(tmp_path: Path) -> None:
    text = "vars: int, θ\nparams: lambda, y0, np, NAN\nint = lambda + y0\nθ = np*NAN"
    solver = dispgb.solver(text, name="pose")
    assert "double y0 =" in solver.c and "POSE_MAX_SOLUTIONS" in solver.c
    assert compiled(solver, tmp_path)([1], [2], [3], [4])[1].tolist() == [[[3, 12]]]
    assert solver(1, y0=2, np=3, NAN_=4)[1].tolist() == [[3, 12]]
    for name in ["int", "sqrt", "a b", "x*/", ""]:
        with pytest.raises(dispgb.InputError):
            dispgb.solver(text, name=name)


def test_arrays_are_broadcast_and_unused_rows_are_masked() -> None:
    solver = pickle.loads(pickle.dumps(dispgb.solver(ARM)))
    count, solutions = solver(np.array([[3.0], [9.0]]), np.array([0.0, 1.0, 2.0]))
    assert count.tolist() == [[2, 2, 2], [0, 0, 0]] and solutions.shape == (2, 3, 2, 2)
    assert solutions[1].mask.all() and not solutions[0].mask.any()
    assert solver(np.zeros(0), 1)[1].shape == (0, 2, 2)
