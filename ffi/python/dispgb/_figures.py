"""The commands about figures."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _native, _options
from ._errors import fault, shown, warn
from ._geometry import Proof
from ._options import Limits
from ._running import run
from ._statement import source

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
    job = _native.Job.prove(text, not verdict_only)
    for warning in job.warnings():
        warn(warning)
    return run(Proof, job, {}, limits)
