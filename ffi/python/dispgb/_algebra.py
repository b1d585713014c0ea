"""The answers of the operations on ideals."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ._answer import Answer
from ._optional import Expression


class Ideal(Answer):
    """A reduced Gröbner basis, which can be iterated and indexed."""

    @cached_property
    def polynomials(self) -> list[Expression]:
        """The elements, ascending."""
        return self._vocabulary.polys(self._member("polynomials"))

    @cached_property
    def singular(self) -> list[Expression]:
        """For a generic basis, polynomials off whose zeros it holds."""
        return self._vocabulary.polys(self.data.get("singular", []))

    def __iter__(self) -> Iterator[Expression]:
        return iter(self.polynomials)

    def __len__(self) -> int:
        return len(self._member("polynomials"))

    def __getitem__(self, index: int) -> Expression:
        return self.polynomials[index]

    def _rows(self) -> list[tuple[str, Expression]]:
        return [("Basis:", self.polynomials)]


class Primes(Answer):
    """The minimal primes over the rationals."""

    @cached_property
    def components(self) -> list[list[Expression]]:
        """The reduced basis of each."""
        return [self._vocabulary.polys(prime) for prime in self._member("components")]

    @property
    def dimensions(self) -> list[int]:
        """The dimension of each."""
        return list(self._member("dimensions"))

    def _rows(self) -> list[tuple[str, Expression]]:
        return [(f"Component {n}:", prime) for n, prime in enumerate(self.components, 1)]


class Extent(Answer):
    """The size of a variety."""

    @property
    def dimension(self) -> int:
        """Its dimension, -1 if it is empty."""
        return int(self._member("dimension"))

    @property
    def degree(self) -> int:
        """Its degree: in dimension 0, the number of solutions with multiplicity."""
        return int(self._member("degree"))

    def _rows(self) -> list[tuple[str, Expression]]:
        return [("Dimension:", self.dimension), ("Degree:", self.degree)]


class Membership(Answer):
    """Whether polynomials lie in an ideal. It is true if all of them do."""

    @property
    def members(self) -> list[bool]:
        """The answer for each."""
        return list(self._member("members"))

    def __bool__(self) -> bool:
        return all(self.members)

    def _rows(self) -> list[tuple[str, Expression]]:
        return [("Members:", self.members)]


class Division(Answer):
    """The outcome of a division by the equations as they were written."""

    @cached_property
    def quotients(self) -> list[Expression]:
        """One for each equation."""
        return self._vocabulary.polys(self._member("quotients"))

    @cached_property
    def remainder(self) -> Expression:
        """What is left."""
        return self._vocabulary.poly(self._member("remainder")[0])

    def _rows(self) -> list[tuple[str, Expression]]:
        return [("Quotients:", self.quotients), ("Remainder:", self.remainder)]
