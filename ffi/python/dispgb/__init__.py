"""Solves polynomial systems with parameters, exactly, and with every special case.

>>> import dispgb
>>> answer = dispgb.solve(["a*x^2 + b*x + c"], ["x"])
>>> [case.solutions for case in answer.cases]
[2, 1, 0, None]

`solve`, `cover` and `cgs` give bases, `count` the numbers of solutions, `roots` the solutions, and
`rank` the ranks of a matrix. `qe` tells when a formula with `ForAll` and `Exists` holds, and
`minimize` and `maximize` give global optima. `locus`, `envelope` and `prove` are about figures. The
others work on ideals.
"""

from ._algebra import Division, Extent, Ideal, Membership, Primes
from ._answer import Answer
from ._cases import Case, Discussion, Formula, Formulas, Lookup
from ._conditions import Condition
from ._counts import Count, Counts, Kernel, Rank, Ranks
from ._discussions import cgs, cover, solve
from ._equilibria import Bifurcation, Equilibria, Equilibrium, Tally
from ._errors import (
    AssumptionWarning,
    ComputationError,
    DispgbWarning,
    Error,
    IncompleteError,
    InputError,
    Interrupted,
)
from ._figures import envelope, locus, prove
from ._flows import equilibria
from ._generated import Solver, solver
from ._geometry import Component, Locus, Proof
from ._ideals import (
    dimension,
    divide,
    eliminate,
    gb,
    intersect,
    member,
    primes,
    quotient,
    radical,
    saturate,
)
from ._loading import from_json, load
from ._native import VERSION as __version__
from ._numbers import Roots, Solution, Table
from ._optima import Optima, Optimum
from ._optimizing import maximize, minimize, optimize
from ._options import Limits, Options, Progress, Walk
from ._questions import Exists, ForAll, qe
from ._regions import Piece, Region
from ._running import last_partial
from ._sbml import read_sbml
from ._sets import Branch, SolutionSet
from ._solutions import count, rank, roots

__all__ = [
    "Answer",
    "AssumptionWarning",
    "Bifurcation",
    "Branch",
    "Case",
    "Component",
    "ComputationError",
    "Condition",
    "Count",
    "Counts",
    "Discussion",
    "DispgbWarning",
    "Division",
    "Equilibria",
    "Equilibrium",
    "Error",
    "Exists",
    "Extent",
    "ForAll",
    "Formula",
    "Formulas",
    "Ideal",
    "IncompleteError",
    "InputError",
    "Interrupted",
    "Kernel",
    "Limits",
    "Locus",
    "Lookup",
    "Membership",
    "Optima",
    "Optimum",
    "Options",
    "Piece",
    "Primes",
    "Progress",
    "Proof",
    "Rank",
    "Ranks",
    "Region",
    "Roots",
    "Solution",
    "SolutionSet",
    "Solver",
    "Table",
    "Tally",
    "Walk",
    "__version__",
    "cgs",
    "count",
    "cover",
    "dimension",
    "divide",
    "eliminate",
    "envelope",
    "equilibria",
    "from_json",
    "gb",
    "intersect",
    "last_partial",
    "load",
    "locus",
    "maximize",
    "member",
    "minimize",
    "optimize",
    "primes",
    "prove",
    "qe",
    "quotient",
    "radical",
    "rank",
    "read_sbml",
    "roots",
    "saturate",
    "solve",
    "solver",
]
