"""What a SymPy symbol states about itself, such as `positive=True`."""

from __future__ import annotations

from typing import Any, Literal, TypeAlias

from . import _optional
from ._errors import fault, shown

Field: TypeAlias = Literal["complex", "real", "values", "none"]
"""What a symbol ranges over: a field, values that are checked one by one, or nothing at all."""

_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<="}
_PLAIN = {"commutative": True}


def _known(symbol: Any) -> dict[str, bool]:
    """All that follows from what it states."""
    if symbol.is_Symbol or symbol.is_Indexed:
        return dict(symbol.assumptions0)
    return dict(getattr(type(symbol), "default_assumptions", {})) if symbol.is_Function else {}


def _stated(symbol: Any) -> dict[str, bool]:
    """SymPy infers `real` from `nonzero`, which people write for `!= 0` alone."""
    stated = getattr(symbol, "_assumptions_orig", None) or getattr(type(symbol), "_kwargs", None)
    return {key: value for key, value in (stated or _known(symbol)).items() if value is not None}


def is_real(symbol: Any) -> bool:
    """Whether it states that it is real, or something that says more than `nonzero`."""
    return bool(_known(symbol).get("real")) and not set(_stated(symbol)) <= {"nonzero", *_PLAIN}


def honour(symbol: Any, field: Field, is_angle: bool, origin: str) -> tuple[list[str], list[str]]:
    """The relations to 0 that stand for a symbol's facts, and the facts that they leave out."""
    known = _known(symbol)
    if known in ({}, _PLAIN):
        return [], []
    if known.get("commutative") is False:
        raise fault(origin, f"{shown(symbol)} does not commute")
    if field == "values":
        return [], []
    used, relations = {"real" if field == "real" else "complex": True}, []
    if field != "none" and not is_angle:
        sign = next((key for key in _SIGNS if known.get(key)), None) if field == "real" else None
        if known.get("zero"):
            used["zero"], relations = True, ["="]
        elif sign is not None:
            used[sign], relations = True, [_SIGNS[sign]]
        elif known.get("zero") is False:
            used["zero"], relations = False, ["!="]
    implied = _optional.installed().Symbol("_", **used).assumptions0
    implied = {**implied, "nonzero": True} if implied.get("zero") is False else implied
    left = {key: value for key, value in _stated(symbol).items() if implied.get(key) != value}
    return relations, [key if value else f"not {key}" for key, value in left.items()]


def check_value(symbol: Any, value: Any, origin: str) -> None:
    """Refuses a value that a symbol cannot have."""
    if _known(symbol) in ({}, _PLAIN):
        return
    number = _optional.installed().sympify(value, strict=True)
    for key, wanted in _stated(symbol).items():
        is_so = not number.is_zero if key == "nonzero" else getattr(number, f"is_{key}", None)
        if is_so is not None and is_so != wanted:
            fact = key if wanted else f"not {key}"
            raise fault(origin, f"{shown(symbol)} is {fact}, and so cannot be {shown(number)}")
