"""Pieces of work on a `concurrent.futures.Executor`."""

from __future__ import annotations

import contextlib
import math
import os
import sys
import threading
import time
import uuid
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from . import _native
from ._errors import ComputationError, fault, shown

# How often a piece is sent before its loss ends the run.
_ATTEMPTS = 3


class Withdrawn(ComputationError):
    """A worker gave a piece up, since its run seemed to have ended."""


def _machine() -> str | None:
    """The same for the processes that see each other's threads under `/proc`."""
    with contextlib.suppress(OSError):
        boot = Path("/proc/sys/kernel/random/boot_id").read_text()
        return f"{boot} {os.readlink('/proc/self/ns/pid')} {os.getuid()}"
    return None


def _is_released_by_dask() -> bool:
    """Whether this thread runs a task of Dask's that its client has cancelled, or has left."""
    with contextlib.suppress(KeyError, ValueError, AttributeError):
        worker = sys.modules["distributed"].get_worker()
        return bool(worker.state.tasks[worker.get_current_task()].state == "cancelled")
    return False


@dataclass(frozen=True)
class Lease:
    """How a worker learns that a run has ended. An executor cannot stop what it has started."""

    run: str
    deadline: float
    """On the clock that machines share."""
    machine: str | None = None
    courier: str = ""
    """The folder of a thread on that machine, which is there just as long as the run lasts."""

    def has_ended(self) -> bool:
        """Whether the time is over, or nobody waits any more."""
        is_near = self.machine is not None and self.machine == _machine()
        is_gone = is_near and not os.path.exists(self.courier)
        return is_gone or time.time() > self.deadline or _is_released_by_dask()


def perform(piece: bytes, lease: Lease, attempt: int) -> bytes:
    """What a worker runs. `attempt` keeps a scheduler from taking a new try for the last one."""

    def watch() -> None:
        if lease.has_ended():
            raise Withdrawn("the run of this piece has ended")

    return _native.perform(piece, watch)


@dataclass
class _Sent:
    piece: bytes
    attempt: int
    future: Future[bytes]


class Courier:
    """Takes the pieces of one run to an executor and their results back, on its own thread."""

    def __init__(self, executor: Any, seconds: float) -> None:
        # Dask's client is no executor, but has one.
        executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
        if isinstance(executor, type) or not hasattr(executor, "submit"):
            raise fault("executor", f"{shown(executor)} is not an executor")
        self.mailbox = _native.Mailbox()
        self.breakage: BaseException | None = None
        """What broke the executor, if the run had to go on without it."""
        self._executor: Executor = executor
        self._lease = Lease(uuid.uuid4().hex, time.time() + seconds + 1)
        self._sent: dict[int, _Sent] = {}
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._serve, name="dispgb courier", daemon=True)
        self._thread.start()

    def close(self) -> None:
        """Withdraws the pieces that are still out."""
        self._closed.set()
        self._thread.join(0.2)

    def _serve(self) -> None:
        with contextlib.suppress(OSError):
            folder = "/proc/" + os.readlink("/proc/thread-self")
            self._lease = replace(self._lease, machine=_machine(), courier=folder)
        while not self._closed.is_set():
            if (letter := self.mailbox.take()) is not None:
                self._send(*letter, 1)
            for number in list(self._sent):
                self._follow(number)
        for sent in self._sent.values():
            sent.future.cancel()
        if self.breakage is not None:
            self._executor.shutdown(wait=False)

    def _send(self, number: int, piece: bytes, attempt: int) -> None:
        def deliver(future: Future[bytes]) -> None:
            if not future.cancelled() and future.exception() is None:
                result = future.result()
                if isinstance(result, bytes):
                    self.mailbox.deliver(number, result)
                else:
                    self.mailbox.fail(number, f"the executor returned {shown(result)}")

        try:
            future = self._executor.submit(perform, piece, self._lease, attempt)
            future.add_done_callback(deliver)
        except BrokenExecutor as error:
            # A pool of processes is of no more use once it has lost one.
            self.breakage, self._executor = error, ThreadPoolExecutor(os.cpu_count())
            self._send(number, piece, attempt)
        except Exception as error:
            self.mailbox.fail(number, f"the executor did not take a piece of work: {error!r}")
        else:
            self._sent[number] = _Sent(piece, attempt, future)

    def _follow(self, number: int) -> None:
        """Forgets a piece that nobody waits for, and sends one that was lost again."""
        sent = self._sent[number]
        if not self.mailbox.is_awaited(number):
            self._sent.pop(number).future.cancel()
        elif sent.future.done():
            error = "it was cancelled" if sent.future.cancelled() else sent.future.exception()
            if error is None:
                return
            del self._sent[number]
            if isinstance(error, Withdrawn):
                # The run goes on, so that worker's clock or its view of this process is wrong.
                self._lease = Lease(self._lease.run, math.inf)
            if isinstance(error, ComputationError) and not isinstance(error, Withdrawn):
                self.mailbox.fail(number, str(error))
            elif sent.attempt < _ATTEMPTS:
                self._send(number, sent.piece, sent.attempt + 1)
            else:
                self.mailbox.fail(number, f"a piece of work was lost {_ATTEMPTS} times: {error!r}")
