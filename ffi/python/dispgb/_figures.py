"""The commands about figures."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _arguments, _native, _options
from ._errors import fault, shown, warn
from ._geometry import Locus, Proof
from ._options import Limits, Options, Walk
from ._running import plan, run
from ._statement import Statement, source

if TYPE_CHECKING:
    from typing_extensions import Unpack


def prove(
    statement: str | Iterable[str] | os.PathLike[str],
    *,
    verdict_only: bool = False,
    **limits: Unpack[Limits],
) -> Proof:
    """Decides a statement of plane geometry: the text of a `.geo` file, its lines, or its `Path`.

    `verdict_only` spares the search for the positions to exclude.
    """
    _options.check("prove", limits, Limits.__optional_keys__)
    text = source(statement)
    if text is None:
        lines = list(statement) if isinstance(statement, Iterable) else [statement]
        if not all(isinstance(line, str) for line in lines):
            raise fault("statement", f"expected a text or a path, found {shown(statement)}")
        text = "\n".join(map(str, lines))
    job, warnings = _native.Job.prove(text, not verdict_only)
    for warning in warnings:
        warn(warning)
    return run(Proof, job, {}, limits)


def _is_construction(text: str | Path) -> bool:
    if isinstance(text, Path):
        return text.suffix.lower() == ".geo"
    return re.search(r"^[ \t]*trace[ \t]+\w\S*[ \t]*(#.*|\r)?$", text, re.MULTILINE) is not None


def _figure(statement: Statement, mover: Any, tracer: Any, options: Walk) -> Locus:
    def listed(given: Any, origin: str) -> str | None:
        names = _arguments.names(given, origin)
        return None if names is None else ", ".join(statement.name(name) for _, name in names)

    problem, is_envelope = statement.system(), statement.command == "envelope"
    job = _native.Job.locus(
        problem, is_envelope, listed(mover, "mover"), listed(tracer, "tracer"), plan(options)
    )
    statement.warn(problem)
    return run(Locus, job, statement.names.symbols, options)


def locus(
    equations: Any,
    unknowns: Any = None,
    *,
    mover: Any = None,
    tracer: Any = None,
    **options: Unpack[Walk],
) -> Locus:
    """The components of the set of parameters at which a system has a solution, and their kinds.

    The `tracer` is the parameters, unless some are named, and the `mover` as many of the last
    unknowns. In place of the equations there may be the text or the `Path` of a `.geo` file.
    """
    text = source(equations)
    if text is None or not _is_construction(text):
        return _figure(Statement("locus", equations, unknowns, options), mover, tracer, options)
    reading = Options.__optional_keys__ - Limits.__optional_keys__ - {"executor"}
    _options.check("locus", options, Walk.__optional_keys__ - reading)
    if unknowns is not None or tracer is not None:
        raise fault("equations", "a construction names its own points; only `mover` can be given")
    job = _native.Job.trace(text, None if mover is None else str(mover), plan(options))
    return run(Locus, job, {}, options)


def envelope(
    equations: Any,
    unknowns: Any = None,
    *,
    mover: Any = None,
    tracer: Any = None,
    **options: Unpack[Walk],
) -> Locus:
    """As `locus`, for the envelope of the first equation's family, which the others constrain."""
    return _figure(Statement("envelope", equations, unknowns, options), mover, tracer, options)
