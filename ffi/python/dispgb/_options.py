"""The keyword arguments that the commands share."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypedDict


class Progress(NamedTuple):
    """How far a run is, in varieties of the parameter space or in points of a table."""

    seconds: float
    done: int
    waiting: int


class Limits(TypedDict, total=False):
    """How a command runs."""

    timeout: float | None
    """The seconds after which a partial answer is returned."""
    threads: int | None
    """The number of threads; one for each core by default. With an executor, of pieces at once."""
    probable: bool
    """Whether modular steps may skip their proofs."""
    progress: bool | Callable[[Progress], object] | None
    """Whether a long run shows its progress, or who is told of it. Terminals and notebooks do."""


class Options(Limits, total=False):
    """How a problem is read, and how its command runs."""

    params: Any
    """The parameters, greatest first; by default every other name, sorted."""
    order: str | None
    """The order on the unknowns: `lex`, `grlex` or `grevlex`."""
    param_order: str | None
    """The order in which conditions are written."""
    assume: Any
    """Conditions on the parameters."""
    executor: Any
    """A `concurrent.futures.Executor` or Dask's client, for the varieties and the sheaves."""


class Walk(Options, total=False):
    """The same for a command that walks over the varieties of the parameter space."""

    codim: int | None
    """What has a higher codimension is left open, so 0 gives the generic case."""
    resume: Any
    """A partial answer to go on from, or its file."""
    checkpoint: str | os.PathLike[str] | None
    """A file to which the work is saved as it goes, and from which the same call goes on."""


def check(command: str, given: Mapping[str, object], known: frozenset[str]) -> None:
    """Refuses a keyword that a command does not have."""
    for key in given.keys() - known:
        raise TypeError(f"{command}() got an unexpected keyword argument {key!r}")
