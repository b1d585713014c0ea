"""The part of a generated NumPy module that is the same for all systems.

It follows the C version. All candidates of all points go up a ladder together, each in a lane.
"""

import decimal
from typing import Any, NamedTuple

import numpy as np

_POLISHED, _TIGHT, _LOOSE = 1e-13, 8 * 2.0**-52, 1e-11
"""The relative residuals that are accepted: unpolished, from a doubtful root, and from others."""

_DOUBTFUL, _ARBITRARY, _MISSED = 1, 2, 4
"""What a candidate has met: a root that may be none, a value chosen at will, or a near miss."""


class _System(NamedTuple):
    variables: int
    stated: int
    unknowns: int
    rows: int
    circular: list[int]
    inputs: list[tuple[int, int]]
    outputs: list[tuple[int, int]]
    angles: list[tuple[tuple[int, int], float]]
    ladders: list[list[tuple[int, bool, list[tuple[int, Any]]]]]
    relations: str
    conditions: Any
    equations: Any
    sizes: Any
    jacobian: Any


def _floats(values: Any) -> Any:
    return np.asarray(values, dtype=float)


class _Quick:
    """Doubles, each with a bound `e` on its error in units of the precision."""

    is_careful, precision, good, settled = False, 2.0**-53, 1e-3, 1e-9

    def __init__(self, v: Any, e: Any = None) -> None:
        self.v, self.size = v, np.abs(_floats(v))
        self.e = self.size if e is None else e

    @staticmethod
    def plain(values: Any) -> Any:
        return _floats(values)

    @classmethod
    def constant(cls, top: int, bottom: int = 1) -> Any:
        return cls(np.float64(top / bottom))

    def __add__(self, other: Any) -> Any:
        return type(self)(self.v + other.v, self.e + other.e)

    def __sub__(self, other: Any) -> Any:
        return type(self)(self.v - other.v, self.e + other.e)

    def __mul__(self, other: Any) -> Any:
        wide = other.size + 16 * self.precision * other.e if self.is_careful else other.size
        return type(self)(self.v * other.v, self.size * other.e + wide * self.e)

    def __truediv__(self, other: Any) -> Any:
        return type(self)(
            self.v / other.v, (self.e + self.size / other.size * other.e) / other.size
        )

    def __getitem__(self, lanes: Any) -> Any:
        return self if np.ndim(self.v) == 0 else type(self)(self.v[lanes], self.e[lanes])

    def sqrt(self) -> Any:
        return type(self)(
            np.sqrt(self.v), self.e / (2 * np.sqrt(self.size)) + np.sqrt(self.size) / 2
        )

    def spread(self, count: int) -> Any:
        return (
            type(self)(np.full(count, self.v), np.full(count, self.e))
            if np.ndim(self.v) == 0
            else self
        )

    def radius(self) -> Any:
        return 16 * self.precision * self.e

    def sign(self) -> Any:
        return np.where(self.size > self.radius(), np.sign(_floats(self.v)), 0)

    def widened(self, radius: Any) -> Any:
        return type(self)(self.v, self.size + radius / (16 * self.precision))


class _Careful(_Quick):
    """The same with decimals of four times as many digits."""

    is_careful, precision, good, settled = True, 1e-61, 1e-20, 1e-42

    @staticmethod
    def plain(values: Any) -> Any:
        return np.frompyfunc(decimal.Decimal, 1, 1)(_floats(values))

    @classmethod
    def constant(cls, top: int, bottom: int = 1) -> Any:
        return cls(decimal.Decimal(top) / bottom)


def _horner(c: list[Any], at: Any) -> tuple[Any, Any, Any]:
    """The value of a polynomial, and its first two Taylor coefficients."""
    x, value, first, second = type(c[0])(at), c[-1], at * 0, 0.0
    for coefficient in reversed(c[:-1]):
        second = second * _floats(at) + _floats(first)
        first = first * at + value.v
        value = value * x + coefficient
    return value, first, second


def _refine(c: list[Any], low: Any, high: Any, sign: Any, guess: Any) -> Any:
    """The root between two points, at the first of which the polynomial has the given sign."""
    kind, lanes = type(c[0]), np.arange(len(low))
    is_inside = (guess > _floats(low)) & (guess < _floats(high))
    x = np.where(is_inside, kind.plain(np.where(is_inside, guess, 0)), (low + high) / 2)
    root, error = x.copy(), np.zeros(len(x))
    for turn in range(2500):
        value, slope, bend = _horner(c, x)
        is_low, step = _floats(value.v) * sign > 0, value.v / slope
        low, high, size = np.where(is_low, x, low), np.where(is_low, high, x), np.abs(_floats(x))
        is_slight = np.abs(bend * _floats(step) / _floats(slope)) < 0.5
        root[lanes] = np.where(is_slight, x - step, x)
        error[lanes] = size + value.e / np.abs(_floats(slope))
        rest = (value.size > kind.precision * value.e) & ~(
            np.abs(_floats(step)) <= kind.settled * size
        )
        if not rest.any():
            break
        is_inside = (_floats(x - step - low) > 0) & (_floats(high - x + step) > 0) & (turn % 8 < 7)
        x = np.where(is_inside, x - step, (low + high) / 2)[rest]
        c, low, high, sign, lanes = (
            [own[rest] for own in c],
            low[rest],
            high[rest],
            sign[rest],
            lanes[rest],
        )
    return kind(root, error)


_Roots = list[tuple[Any, Any, Any]]
"""Lanes, a root in each, and its flags: -1 for a simple root, 0 for a multiple one, or doubtful."""


def _quadratic(c: list[Any]) -> _Roots:
    kind = type(c[0])
    discriminant = c[1] * c[1] - kind.constant(4) * c[0] * c[2]
    sign = discriminant.sign()
    two = np.flatnonzero(sign > 0)
    root = discriminant[two].sqrt()
    root.v = np.where(_floats(c[1].v)[two] < 0, -root.v, root.v)
    half = kind.constant(-1, 2) * (c[1][two] + root)
    one = np.flatnonzero(
        (sign == 0) | ((sign < 0) & (discriminant.size <= _TIGHT * discriminant.e))
    )
    middle, slight = kind.constant(-1, 2) * c[1][one] / c[2][one], discriminant[one]
    radius = middle.radius() + np.sqrt(slight.size + slight.radius()) / (2 * c[2].size[one])
    return [
        (two, half / c[2][two], -1),
        (two, c[0][two] / half, -1),
        (one, middle.widened(radius), -sign[one] * (_DOUBTFUL | _MISSED)),
    ]


def _roots(c: list[Any]) -> _Roots:
    """The real roots. Those of each derivative, or points that stand in for them, part the next."""
    kind, degree, every = type(c[0]), len(c) - 1, np.arange(len(c[0].v))
    if degree < 3:
        return _quadratic(c) if degree == 2 else [(every, kind.constant(-1) * c[0] / c[1], -1)]
    bound = kind.plain(2 + 2 * np.max([own.size for own in c[:-1]], axis=0) / c[-1].size)
    turns = [-c[-2].v / (degree * c[-1].v)]
    found: _Roots = []
    for size in range(2, degree + 1):
        own, binomial, found = [], 1, []
        for i in range(size + 1):
            own.append(kind.constant(binomial) * c[i + degree - size])
            binomial = binomial * (i + 1 + degree - size) // (i + 1)
        ends, far = [-bound, *turns, bound], np.full(len(every), np.inf)
        signs, reach = [own[-1].sign() * (-1) ** size], [far]
        for before, at in zip(ends, turns, strict=False):
            value, _, bend = _horner(own, at)
            signs.append(value.sign())
            reach.append(np.sqrt((value.size + value.radius()) / np.abs(bend)))
            is_near = (value.size <= _TIGHT * value.e) & (_floats(value.v) * bend > 0)
            lanes = np.flatnonzero(((signs[-1] == 0) | is_near) & (at != before))
            widest = np.where(signs[-1] == 0, 1e-6 * np.abs(_floats(at)), np.inf)
            radius = np.fmin(reach[-1], widest)[lanes]
            found.append(
                (
                    lanes,
                    kind(at[lanes]).widened(radius),
                    np.abs(signs[-1][lanes]) * (_DOUBTFUL | _MISSED),
                )
            )
        signs, reach, turns = [*signs, own[-1].sign()], [*reach, far], []
        for i in range(size):
            lanes, low, high = np.flatnonzero(signs[i] * signs[i + 1] < 0), ends[i], ends[i + 1]
            guess = np.where(
                reach[i] < reach[i + 1], _floats(low) + reach[i], _floats(high) - reach[i + 1]
            )
            root = _refine(
                [k[lanes] for k in own], low[lanes], high[lanes], signs[i][lanes], guess[lanes]
            )
            found.append((lanes, root, -1))
            turns.append(low.copy())
            turns[-1][lanes] = root.v
    return found


def _plain(function: Any, y: Any) -> Any:
    values = function(y.T, lambda top, bottom=1: np.float64(top / bottom))
    return np.stack([np.broadcast_to(value, len(y)) for value in values], axis=1)


class _Run:
    """The search at some points, in one precision."""

    def __init__(self, system: _System, kind: Any, points: Any) -> None:
        self.system, self.kind, self.count = system, kind, len(points)
        self.is_unsure, self.is_infinite, self.is_free = np.zeros((3, self.count), dtype=bool)
        self.is_circular = np.isin(np.arange(system.unknowns), system.circular)
        self.given = np.zeros((self.count, system.stated))
        self.kept = [(np.zeros(0, int), *np.zeros((2, 0, system.unknowns)))]
        x = [kind.constant(0)] * system.variables
        fixed = [(pair, np.full(self.count, angle)) for pair, angle in system.angles]
        for (variable, cosine), values in [*zip(system.inputs, points.T, strict=True), *fixed]:
            x[variable] = kind(kind.plain(values if cosine < 0 else np.sin(values)))
            if cosine >= 0:
                x[cosine] = kind(kind.plain(np.cos(values)))
                length = (x[variable] * x[variable] + x[cosine] * x[cosine]).sqrt()
                x[variable], x[cosine] = x[variable] / length, x[cosine] / length
        for ladder in system.ladders:
            own, rows, flags = x, np.arange(self.count), np.zeros(self.count, int)
            for step in ladder:
                own, rows, flags = self.climb(step, own, rows, flags)
            self.accept([value.spread(len(rows)) for value in own], rows, flags)
        if kind.is_careful:
            self.search(np.flatnonzero(self.is_free & ~self.is_infinite))

    def candidates(
        self, members: list[tuple[int, Any]], x: list[Any], count: int
    ) -> tuple[_Roots, Any]:
        """The roots of the member whose leading coefficient is surest, and the free lanes."""
        kind, least, lists = self.kind, np.full(count, np.inf), []
        chosen, degrees = np.full((2, count), -1)
        for index, (degree, function) in enumerate(members):
            if not (least > kind.good).any() or (not kind.is_careful and degree != members[0][0]):
                break
            lists.append([own.spread(count) for own in function(x, kind.constant)])
            is_open = least > kind.good
            for k in range(degree, -1 if kind.is_careful else degree - 1, -1):
                leading = lists[-1][k]
                error, leads = (
                    kind.precision * leading.e / leading.size * (k > 0),
                    leading.sign() != 0,
                )
                is_better = is_open & leads & (error < least)
                least[is_better], chosen[is_better], degrees[is_better] = error[is_better], index, k
                is_open &= ~leads
            if not kind.is_careful and degree > 2:
                # The turning points are only as good as the coefficients.
                for low, own, high in zip(lists[-1], lists[-1][1:], lists[-1][2:], strict=False):
                    scale = np.maximum(own.size, np.sqrt(low.size * high.size))
                    least[(1e4 * kind.precision * own.e > scale) & (chosen == index)] = np.inf
        chosen[(least > kind.good) & (not kind.is_careful)] = -1
        found = []
        for index, c in enumerate(lists):
            for k in range(1, len(c)):
                if len(lanes := np.flatnonzero((chosen == index) & (degrees == k))):
                    roots = _roots([own[lanes] for own in c[: k + 1]])
                    found += [
                        (lanes[a], b, _DOUBTFUL if k > members[0][0] else f) for a, b, f in roots
                    ]
        return found, np.flatnonzero(chosen < 0)

    def climb(self, step: Any, x: list[Any], rows: Any, flags: Any) -> tuple[list[Any], Any, Any]:
        """A lane for each value of the variable of a step."""
        (variable, is_given, members), kind = step, self.kind
        found, free = self.candidates(members, x, len(rows))
        self.is_unsure[rows[free]] = self.is_free[rows[free]] = True
        self.given[rows[free]] = self.stack(x, len(rows))[free] if len(free) else 0
        if kind.is_careful and not is_given:
            # Try 0, 1 and -1, and then values at which nothing special happens.
            free = free[np.bincount(rows[free], minlength=self.count)[rows[free]] < 100]
            for k in range(35 if len(free) else 0):
                value = k - 1 if k < 3 else np.cos(2.399963 * k)
                value *= 7.0 ** ((k % 8 - 3) * (k > 8 and variable not in self.system.circular))
                lanes = free if k < 9 else free[flags[free] & _ARBITRARY == 0]
                own = kind(kind.plain(np.full(len(lanes), value)))
                found.append((lanes, own, _DOUBTFUL if k < 3 else _ARBITRARY))
        found.append((free[:0], kind(kind.plain([])), 0))
        lanes = np.concatenate([own[0] for own in found])
        root = kind(
            np.concatenate([own[1].v for own in found]), np.concatenate([own[1].e for own in found])
        )
        more = np.concatenate([np.broadcast_to(own[2], len(own[0])) for own in found]).astype(int)
        self.is_unsure[rows[lanes[more >= 0]]] = True
        if kind.is_careful:
            root = kind(np.where(root.sign() == 0, decimal.Decimal(0), root.v), root.e)
        keep = np.ones(len(lanes), bool) if kind.is_careful else ~self.is_unsure[rows[lanes]]
        if is_given:
            greatest = np.full(len(rows), -np.inf)
            np.maximum.at(greatest, lanes, _floats(root.v))
            keep &= (_floats(root.v) == greatest[lanes]) & (more <= 0)
        lanes, x = lanes[keep], [own[lanes[keep]] for own in x]
        x[variable] = root[keep]
        return x, rows[lanes], flags[lanes] | np.maximum(more[keep], 0)

    def stack(self, x: list[Any], count: int) -> Any:
        return np.stack([_floats(own.spread(count).v) for own in x[: self.system.stated]], axis=1)

    def residual(self, y: Any) -> tuple[Any, Any, Any]:
        f, sizes = _plain(self.system.equations, y), _plain(self.system.sizes, np.abs(y))
        worst = np.where(f == 0, 0, np.abs(f) / sizes).max(axis=1)
        return (
            np.where(np.isfinite(sizes + f).all(axis=1), worst, np.inf),
            f,
            np.where(sizes > 0, sizes, 1),
        )

    def polish(self, y: Any, enough: Any, steps: int) -> tuple[Any, Any]:
        """Newton's method, but not in directions in which the equations hardly change."""
        y, n = y.copy(), self.system.unknowns
        worst, f, sizes = self.residual(y)
        for _ in range(steps):
            if not len(lanes := np.flatnonzero((worst > enough) & np.isfinite(worst))):
                break
            units = np.where(self.is_circular | (y[lanes, :n] == 0), 1, np.abs(y[lanes, :n]))
            jacobian = _plain(self.system.jacobian, y[lanes]).reshape(len(lanes), -1, n)
            jacobian = np.nan_to_num(
                jacobian * units[:, None] / sizes[lanes, :, None], posinf=0, neginf=0
            )
            y[lanes, :n] -= (np.linalg.pinv(jacobian, 1e-10) @ (f / sizes)[lanes, :, None])[
                ..., 0
            ] * units
            worst[lanes], f[lanes], sizes[lanes] = self.residual(y[lanes])
        return y, worst

    def is_allowed(self, x: list[Any], rows: Any) -> Any:
        values = self.system.conditions(x, self.kind.constant)
        is_allowed, is_near, is_out = np.ones(len(rows), bool), *np.zeros((2, len(rows)), bool)
        for relation, value in zip(self.system.relations, values, strict=True):
            is_out |= (value.sign() < 0) & (relation != "!")
            is_near |= value.sign() == 0
            is_allowed &= (value.sign() != 0) | (relation == "+")
        self.is_unsure[rows[is_near & ~is_out]] = True
        return is_allowed & ~is_out

    def accept(self, x: list[Any], rows: Any, flags: Any) -> None:
        """Keeps the candidates that are solutions, once polished within their errors."""
        lanes, n, is_careful = self.is_allowed(x, rows), self.system.unknowns, self.kind.is_careful
        x, rows, flags = [own[lanes] for own in x], rows[lanes], flags[lanes]
        limit = np.where(flags & _DOUBTFUL, _TIGHT, _LOOSE) if is_careful else _POLISHED
        start = self.stack(x, len(rows))
        y, worst = self.polish(start, np.minimum(limit, _POLISHED), 3)
        radii = np.stack([own.radius() for own in x[:n]], axis=1)
        radii += 1e-11 * np.where(self.is_circular, 1, np.abs(y[:, :n]))
        is_good = (worst <= limit) & (np.abs(y - start)[:, :n] <= 2 * radii).all(axis=1)
        if is_careful:
            y = np.where(is_good[:, None], y, start)
            is_good |= self.residual(start)[0] <= limit
        is_close = (radii <= 4e-7 * np.maximum(1, np.abs(start[:, :n]) / 16)).all(axis=1)
        is_good &= is_close | (flags & _MISSED == 0)
        self.is_unsure[rows[~is_good]] = True
        self.is_infinite[rows[is_good & (flags & _ARBITRARY > 0)]] = True
        self.kept.append((rows[is_good], y[is_good, :n], radii[is_good]))

    def land(self, y: Any, rows: Any) -> tuple[Any, Any, Any]:
        y, worst = self.polish(y, _TIGHT, 80)
        y, n = np.nan_to_num(y, posinf=0, neginf=0), self.system.unknowns
        radii = 1e-6 * (1 + np.abs(y[:, :n]))
        x = [self.kind(self.kind.plain(column)) for column in y.T]
        x[:n] = [own.widened(1e-3 * radius) for own, radius in zip(x, radii.T, strict=False)]
        # On the way to infinity, residuals grow small beside their terms.
        is_near = np.abs(y[:, :n]).max(axis=1) <= 1e3 * (1 + np.abs(y[:, n:]).sum(axis=1))
        return y, radii, (worst <= _TIGHT) & is_near & self.is_allowed(x, rows)

    def search(self, rows: Any) -> None:
        """Where a variable seemed free but no value served, Newton's method from many points."""
        n, j = self.system.unknowns, np.arange(self.system.unknowns)
        rows, k = np.repeat(rows, 32), np.tile(np.arange(32), len(rows))[:, None]
        y = self.given[rows]
        size = np.abs(y[:, n:]).sum(axis=1, keepdims=True)
        scale = np.where((k % 2 > 0) & (size > 0), size, 1) * 4.0 ** (k % 3 - 1)
        y[:, :n] = np.cos(2.399963 * (k + 1) * (j + 1) + j) * np.where(self.is_circular, 1, scale)
        y, radii, is_good = self.land(y, rows)
        z = y.copy()
        z[:, :n] += 300 * radii * (1.5 + np.cos(2.399963 * j + k))
        z, _, is_other = self.land(z, rows)
        gap = (np.abs(z - y)[:, :n] / radii).max(axis=1)
        self.is_infinite[rows[is_good & is_other & (gap > 100) & (gap < 3000)]] = True
        self.kept.append((rows[is_good], y[is_good, :n], radii[is_good]))

    def result(self) -> tuple[Any, Any]:
        """The number of distinct solutions at each point, and their values."""
        rows, y, radii = (np.concatenate(own) for own in zip(*self.kept, strict=True))
        order = np.argsort(rows, kind="stable")
        turn = np.empty(len(rows), int)
        turn[order] = np.arange(len(rows)) - np.searchsorted(rows[order], rows[order])
        count = np.zeros(self.count, int)
        values, widths = np.zeros((2, self.count, self.system.rows, self.system.unknowns))
        for number in range(turn.max(initial=-1) + 1):
            lanes = np.flatnonzero(turn == number)
            own, most = rows[lanes], count.max()
            is_near = (
                np.abs(values[own, :most] - y[lanes, None])
                <= widths[own, :most] + radii[lanes, None]
            )
            is_old = (is_near.all(axis=2) & (np.arange(most) < count[own, None])).any(axis=1)
            is_old |= count[own] == self.system.rows
            self.is_unsure[own[is_old]] = True
            lanes, own = lanes[~is_old], own[~is_old]
            values[own, count[own]], widths[own, count[own]] = y[lanes], radii[lanes]
            count[own] += 1
        return np.where(self.is_infinite, -1, count), values


def _solve(system: _System, parameters: list[Any]) -> tuple[Any, Any]:
    if any(np.iscomplexobj(own) for own in parameters):
        raise TypeError("the parameters must be real")
    arrays = np.broadcast_arrays(0.0, *(_floats(own) for own in parameters))
    shape, points = arrays[0].shape, np.stack([own.ravel() for own in arrays], axis=1)[:, 1:]
    count = np.zeros(len(points), int)
    solutions = np.zeros((len(points), system.rows, len(system.outputs)))
    finite = np.flatnonzero(np.isfinite(points).all(axis=1))
    with np.errstate(all="ignore"), decimal.localcontext(decimal.Context(prec=63, traps=[])):
        for start in range(0, len(finite), 4096):
            rows = finite[start : start + 4096]
            for kind in (_Quick, _Careful):
                if not len(rows):
                    break
                run = _Run(system, kind, points[rows])
                count[rows], values = run.result()
                for column, (own, cosine) in enumerate(system.outputs):
                    value = values[..., own] + 0.0
                    solutions[rows, :, column] = (
                        value if cosine < 0 else np.arctan2(value, values[..., cosine])
                    )
                rows = rows[run.is_unsure]
    mask = np.broadcast_to((np.arange(system.rows) >= count[:, None])[..., None], solutions.shape)
    masked = np.ma.masked_array(solutions, mask.copy())
    return count.reshape(shape)[()], masked.reshape((*shape, *solutions.shape[1:]))
