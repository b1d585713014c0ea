"""The library's web page as a part of a notebook's page."""

from __future__ import annotations

import re

_BOX = "div.dispgb-answer"


def _scoped(rule: re.Match[str]) -> str:
    selectors = [selector.strip() for selector in rule[1].split(",")]
    if selectors[0].startswith("@"):
        return rule[0]
    return ", ".join(_BOX if s in (":root", "body") else f"{_BOX} {s}" for s in selectors) + " {"


def fragment(page: str) -> str:
    """The body without its heading, and with styles that reach nothing outside it."""
    head, _, body = page.partition("<body>")
    style = re.sub(r"([^{};]+)\{", _scoped, head.partition("<style>")[2].partition("</style>")[0])
    body = re.sub(r"<h1>.*?</h1>", "", body.rpartition("</body>")[0], count=1)
    fit = f"{_BOX} {{ margin: 0; padding: .5rem 1rem; font-size: 14px; }}"
    fit += f" {_BOX} dt, {_BOX} dd {{ float: none; width: auto; font-weight: normal; }}"
    return f'<div class="dispgb-answer"><style>{style}{fit}</style>{body}</div>'
