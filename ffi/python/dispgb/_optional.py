"""SymPy, which is imported only when one of its objects is asked for."""

from __future__ import annotations

import functools
import importlib
import sys
from typing import Any, TypeAlias

Expression: TypeAlias = Any
"""A SymPy object, or its text where SymPy is not installed."""


@functools.cache
def installed() -> Any:
    """The module, or None."""
    try:
        return importlib.import_module("sympy")
    except ImportError:
        return None


def required(purpose: str) -> Any:
    """The module."""
    if installed() is None:
        raise ImportError(f"{purpose} needs SymPy: pip install sympy")
    return installed()


def is_sympy(value: object) -> bool:
    """Whether this is an expression, a condition or a matrix of SymPy's."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, (sympy.Basic, sympy.MatrixBase))
