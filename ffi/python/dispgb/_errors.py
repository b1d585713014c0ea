"""Exceptions and warnings."""

from __future__ import annotations

import os
import re
import sys
import warnings
from typing import Any

from ._digits import spelt

# The library's advice names the program's flags.
_ARGUMENTS = {
    "`count --real`": "`count(real=True)`",
    "`solve --codim 0`": "`solve(codim=0)`",
    "`--vars x,y`": "`unknowns=`",
    "`--vars`": "`unknowns=`",
    "`--probable`": "`probable=True`",
}


def _in_python(message: str) -> str:
    head, mark, advice = message.rpartition("\n  help: ")
    if not mark:
        return message
    for flag, argument in _ARGUMENTS.items():
        advice = advice.replace(flag, argument)
    return head + mark + re.sub(r"`--([a-z]+)`", r"`\1=`", advice)


class Error(Exception):
    """The base of this package's errors."""


class InputError(Error, ValueError):
    """The input is malformed, or does not fit the request.

    `origin` is the argument or the file at fault, such as `equations[1]`, and `line` and `column`
    count from 1. Each is None where it does not apply.
    """

    def __init__(
        self,
        message: str,
        origin: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        if origin == "--at":
            message, origin = message.removeprefix("--"), "at"
        super().__init__(_in_python(message))
        self.origin, self.line, self.column = origin, line, column


class ComputationError(Error, RuntimeError):
    """The computation failed. `partial` is the answer with what was proved until then."""

    partial: Any = None


class IncompleteError(Error):
    """A partial answer was asked for something that it does not hold."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a computation. `partial` is the answer with what was proved until then."""

    partial: Any = None


class DispgbWarning(UserWarning):
    """The input may not have been read as it was meant, or an answer is partial."""


class AssumptionWarning(DispgbWarning):
    """An answer takes no account of something that a SymPy symbol states."""


def fault(origin: str, cause: str, advice: str | None = None) -> InputError:
    """An error in an argument that is no text."""
    return InputError(f"{origin}: {cause}" + (f"\n  help: {advice}" if advice else ""), origin)


def shown(value: object) -> str:
    """The start of a user's object, fit to be quoted."""
    try:
        text = spelt(value)
    except (ValueError, RecursionError):
        text = type(value).__name__
    return f"`{text}`" if len(text) <= 60 else f"`{text[:60]}…`"


def warn(message: str, category: type[DispgbWarning] = DispgbWarning) -> None:
    """Warns at the line that called into this package."""
    folder, frame, level = os.path.dirname(__file__), sys._getframe(), 1
    while frame.f_back is not None and os.path.dirname(frame.f_code.co_filename) == folder:
        frame, level = frame.f_back, level + 1
    warnings.warn(_in_python(message), category, stacklevel=level)
