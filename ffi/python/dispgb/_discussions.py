"""`solve`, `cover` and `cgs`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._cases import Discussion
from ._options import Walk
from ._running import walk
from ._statement import Statement

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(equations: Any, unknowns: Any = None, **options: Unpack[Walk]) -> Discussion:
    """The canonical discussion of a system, with the fewest cases.

    `equations` are SymPy's expressions, relations or matrices, or strings. One string may be a
    whole problem file, and so is a `Path`. `unknowns` are symbols or names, greatest first.

    `codim` leaves the varieties of a higher codimension open, so 0 gives the generic case. `resume`
    goes on from a partial answer or from its file. `checkpoint` is a file to which the work is
    saved as it goes, and from which the same call goes on. `Walk` lists all keywords.
    """
    statement = Statement("solve", equations, unknowns, options)
    return walk(Discussion, "solve", statement, statement.system(), options)


def cover(equations: Any, unknowns: Any = None, **options: Unpack[Walk]) -> Discussion:
    """The Gröbner cover (Montes and Wibmer 2010). The arguments are those of `solve`."""
    statement = Statement("cover", equations, unknowns, options)
    return walk(Discussion, "cover", statement, statement.system(), options)


def cgs(
    equations: Any, unknowns: Any = None, *, unreduced: bool = False, **options: Unpack[Walk]
) -> Discussion:
    """Some disjoint comprehensive Gröbner system, by the quickest way.

    `unreduced` leaves the tails of the bases as they come. The rest is as in `solve`.
    """
    statement = Statement("cgs", equations, unknowns, options)
    goal = "unreduced" if unreduced else "cgs"
    return walk(Discussion, goal, statement, statement.system(), options)
