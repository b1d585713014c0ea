"""The line that shows how far a long run is."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable

from ._options import Progress

_QUIET = 0.5
_EVERY = 0.25


class Meter:
    """Tells a function of the progress, or draws it on standard error."""

    def __init__(self, wish: bool | Callable[[Progress], object] | None) -> None:
        self._wish, self._due, self._width = wish, _QUIET, 0

    def _is_seen(self) -> bool:
        if self._wish is not None:
            return bool(self._wish)
        return "ipykernel" in sys.modules or getattr(sys.stderr, "isatty", bool)()

    def show(self, seconds: float, counts: Callable[[], tuple[int, int]]) -> None:
        """Reports, if that is due."""
        if seconds < self._due:
            return
        self._due = seconds + _EVERY
        now = Progress(seconds, *counts())
        if callable(self._wish):
            self._wish(now)
        elif self._is_seen():
            line = f"dispgb: {now.seconds:.0f} s, {now.done} done, {now.waiting} waiting"
            self._width = max(self._width, len(line))
            self._write("\r" + line.ljust(self._width))

    def clear(self) -> None:
        """Takes the line away."""
        if self._width:
            self._write("\r" + " " * self._width + "\r")

    @staticmethod
    def _write(text: str) -> None:
        with contextlib.suppress(OSError, ValueError):
            print(text, end="", file=sys.stderr, flush=True)
