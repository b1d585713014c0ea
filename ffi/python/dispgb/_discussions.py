"""`solve`, `cover` and `cgs`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _arguments, _loading, _native
from ._answer import Answer
from ._cases import Discussion
from ._options import Options
from ._running import run
from ._statement import Statement

if TYPE_CHECKING:
    from typing_extensions import Unpack

File = str | os.PathLike[str] | None
Stored = Answer | File


def _discuss(
    statement: Statement,
    goal: str,
    codim: int | None,
    resume: Stored,
    checkpoint: File,
    options: Options,
) -> Discussion:
    problem = statement.system()
    codim = None if codim is None else _arguments.whole(codim, "codim", 0, 2**31)
    if resume is not None and not isinstance(resume, Answer):
        resume = _loading.load(resume)
    stored = ("`resume`", resume.to_json()) if isinstance(resume, Answer) else None
    statement.warn(problem)
    path = None if checkpoint is None else Path(checkpoint)
    job = _native.Job.discuss(problem, goal, codim, stored, path)
    return run(Discussion, job, statement.names.symbols, options)


def solve(
    equations: Any,
    unknowns: Any = None,
    *,
    codim: int | None = None,
    resume: Stored = None,
    checkpoint: File = None,
    **options: Unpack[Options],
) -> Discussion:
    """The canonical discussion of a system, with the fewest cases.

    `equations` are SymPy's expressions, relations or matrices, or strings. One string may be a
    whole problem file, and so is a `Path`. `unknowns` are symbols or names, greatest first.

    `codim` leaves the varieties of a higher codimension open, so 0 gives the generic case. `resume`
    goes on from a partial answer or from its file. `checkpoint` is a file to which the work is
    saved as it goes, and from which the same call goes on. `Options` lists the other keywords.
    """
    return _discuss(
        Statement("solve", equations, unknowns, options),
        "solve",
        codim,
        resume,
        checkpoint,
        options,
    )


def cover(
    equations: Any,
    unknowns: Any = None,
    *,
    resume: Stored = None,
    checkpoint: File = None,
    **options: Unpack[Options],
) -> Discussion:
    """The Gröbner cover (Montes and Wibmer 2010). The arguments are those of `solve`."""
    return _discuss(
        Statement("cover", equations, unknowns, options), "cover", None, resume, checkpoint, options
    )


def cgs(
    equations: Any,
    unknowns: Any = None,
    *,
    unreduced: bool = False,
    resume: Stored = None,
    checkpoint: File = None,
    **options: Unpack[Options],
) -> Discussion:
    """Some disjoint comprehensive Gröbner system, by the quickest way.

    `unreduced` leaves the tails of the bases as they come. The rest is as in `solve`.
    """
    statement = Statement("cgs", equations, unknowns, options)
    return _discuss(
        statement, "unreduced" if unreduced else "cgs", None, resume, checkpoint, options
    )
