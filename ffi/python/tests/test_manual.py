"""The examples of the manual and the notebook do what they show."""

from __future__ import annotations

import doctest
from pathlib import Path

import nbformat
import pytest
from IPython.core.formatters import DisplayFormatter
from IPython.core.interactiveshell import InteractiveShell

import dispgb


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/python.md",
        "docs/solvers.md",
        "docs/tutorial.md",
        "docs/equilibria.md",
        "ffi/python/README.md",
    ],
)
def test_the_pages(page: str, root: Path) -> None:
    outcome = doctest.testfile(str(root / page), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 0 and outcome.failed == 0


def test_the_packages_own_example() -> None:
    assert doctest.testmod(dispgb) == (0, 3)


def test_the_notebook(root: Path, tmp_path: Path) -> None:
    notebook = nbformat.read(root / "examples" / "tour.ipynb", as_version=4)
    nbformat.validate(notebook)
    shell, shown = InteractiveShell(ipython_dir=str(tmp_path)), []
    for cell in notebook.cells:
        if cell.cell_type == "code":
            outcome = shell.run_cell(cell.source)
            outcome.raise_error()
            if isinstance(outcome.result, dispgb.Answer):
                shown.append(DisplayFormatter().format(outcome.result)[0]["text/html"])
    assert len(shown) == 5
    assert ["<svg" in page for page in shown[1:4]] == [True, False, True]
