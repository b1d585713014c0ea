"""Waiting for a job, which computes on threads of its own."""

from __future__ import annotations

import math
import numbers
import threading
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from . import _arguments, _native
from ._answer import Answer
from ._errors import ComputationError, Interrupted, fault, shown, warn
from ._loading import load
from ._options import Limits, Walk
from ._progress import Meter
from ._statement import Statement

_A = TypeVar("_A", bound=Answer)

_stopped = threading.local()


def last_partial() -> Any:
    """The partial answer of the last computation that Ctrl-C stopped in this thread, or None."""
    return getattr(_stopped, "answer", None)


def _seconds(timeout: object) -> float:
    if timeout is None:
        return math.inf
    if (
        isinstance(timeout, bool) or not isinstance(timeout, numbers.Real) or not timeout >= 0  # type: ignore[operator]
    ):
        raise fault("timeout", f"expected seconds, found {shown(timeout)}")
    return math.inf if timeout > 1e300 else float(timeout)  # type: ignore[operator]


def run(kind: type[_A], job: _native.Job, symbols: Mapping[str, Any], limits: Limits) -> _A:
    """The answer of a job, or what is proved when its time ends."""
    timeout, started = _seconds(limits.get("timeout")), time.monotonic()
    threads = _arguments.whole(limits.get("threads") or 0, "threads", 0, 1024)
    meter = Meter(limits.get("progress"))
    executor, courier = limits.get("executor"), None
    if executor is not None:
        from ._executors import Courier

        courier = Courier(executor, timeout)
    settings = timeout, threads, bool(limits.get("probable")), courier.mailbox if courier else None
    try:
        found, is_late, error, warning = _native.run(
            job, *settings, lambda: meter.show(time.monotonic() - started, job.progress)
        )
    finally:
        meter.clear()
        if courier is not None:
            courier.close()
    answer = kind(found, symbols)
    if warning:
        warn(warning)
    if courier is not None and courier.breakage is not None:
        warn(f"the executor broke, and this process did the rest: {courier.breakage}")
    if isinstance(error, KeyboardInterrupt):
        error = Interrupted("`dispgb.last_partial()` has what is proved so far")
        _stopped.answer = answer
    if isinstance(error, (Interrupted, ComputationError)):
        error.partial = answer
    if error is not None:
        raise error
    if is_late:
        warn(f"stopped after {timeout:g} s: the answer is partial")
    return answer


def plan(options: Walk) -> tuple[int | None, str | None, Path | None]:
    """Where a walk starts, where it stops, and where it is saved."""
    codim, resume, checkpoint = (
        options.get("codim"),
        options.get("resume"),
        options.get("checkpoint"),
    )
    stored: Any = resume if resume is None or isinstance(resume, Answer) else load(resume)
    return (
        None if codim is None else _arguments.whole(codim, "codim", 0, 2**31),
        None if stored is None else stored.to_json(),
        None if checkpoint is None else Path(checkpoint),
    )


def walk(
    kind: type[_A], command: str, statement: Statement, problem: _native.Problem, options: Walk
) -> _A:
    """The answer of a command that takes nothing but a problem and a plan."""
    statement.warn(problem)
    job = _native.Job.walk(command, problem, plan(options))
    return run(kind, job, statement.names.symbols, options)
