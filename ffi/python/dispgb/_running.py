"""Waiting for a job, which computes on threads of its own."""

from __future__ import annotations

import math
import numbers
import threading
import time
from collections.abc import Mapping
from typing import Any, TypeVar

from . import _arguments, _native
from ._answer import Answer
from ._errors import ComputationError, Interrupted, fault, shown, warn
from ._options import Limits
from ._progress import Meter

_A = TypeVar("_A", bound=Answer)

# The seconds between two looks at signals and at the clock.
_TICK = 0.05

_stopped = threading.local()


def last_partial() -> Any:
    """The partial answer of the last computation that Ctrl-C stopped in this thread, or None."""
    return getattr(_stopped, "answer", None)


def _seconds(timeout: object) -> float:
    if timeout is None:
        return math.inf
    if (
        isinstance(timeout, bool)
        or not isinstance(timeout, numbers.Real)
        or not timeout >= 0  # type: ignore[operator]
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
    task = _native.Task(
        job, threads, bool(limits.get("probable")), courier.mailbox if courier else None
    )

    def partial() -> _A:
        task.cancel()
        return kind(task.partial(), symbols)

    try:
        while (elapsed := time.monotonic() - started) < timeout:
            meter.show(elapsed, job.progress)
            if (found := task.wait(min(_TICK, timeout - elapsed))) is not None:
                return kind(found, symbols)
    except KeyboardInterrupt:
        stop = Interrupted("`dispgb.last_partial()` has what is proved so far")
        stop.partial = _stopped.answer = partial()
        raise stop from None
    except ComputationError as error:
        error.partial = partial()
        raise
    finally:
        task.cancel()
        meter.clear()
        if courier is not None:
            courier.close()
        if failure := job.close():
            warn(failure)
        if courier is not None and courier.breakage is not None:
            warn(f"the executor broke, and this process did the rest: {courier.breakage}")
    answer = partial()
    warn(f"stopped after {timeout:g} s: the answer is partial")
    return answer
