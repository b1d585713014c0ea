"""Other packages bring their own FLINT and GMP into the process."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

import pytest

WORK = """
from pathlib import Path
for _ in range(2):
    assert len(dispgb.solve(Path(sys.argv[1])).cases) == 9
    assert len(dispgb.roots("x^7 - 3*x + 10^40 = 0", "x", digits=50).data["roots"]) == 7
    assert len(flint.fmpz_poly([-(10**60), 0, 1]).factor()[1]) == 2
    assert flint.arb(2).sqrt().overlaps(flint.arb("1.414213562 +/- 1e-9"))
    assert gmpy2.isqrt(gmpy2.mpz(10) ** 600) == 10**300
"""


@pytest.mark.parametrize("order", ["dispgb, flint, gmpy2", "gmpy2, flint, dispgb"])
def test_beside_python_flint_and_gmpy2(order: str, corpus: Path) -> None:
    code = f"import sys, {order}{WORK}"
    subprocess.run([sys.executable, "-c", code, corpus / "papers" / "s15.eqs"], check=True)
