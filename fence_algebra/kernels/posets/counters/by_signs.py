"""What paths and cycles share: their signs, and a choice of three algorithms."""

from __future__ import annotations

from abc import abstractmethod

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ...arithmetic.polynomials import rising_product
from ..cuts import cut_polynomial
from .base import PosetCounter


class CounterBySigns(PosetCounter):
    """A path, or a cycle, with a sign on each edge."""

    signs: str
    cyclic: bool

    @abstractmethod
    def is_chain(self) -> bool:
        """Return whether every two elements are comparable."""

    @abstractmethod
    def _is_alternating(self) -> bool: ...

    @abstractmethod
    def _alternating_polynomial(self) -> list[int]: ...

    def has_closed_form(self) -> bool:
        """Return whether this is a chain, a zigzag or a crown."""
        return self.is_chain() or self._is_alternating()

    def closed_form(self) -> list[int]:
        """Return the scaled polynomial of a chain, a zigzag or a crown."""
        require_work(f"the order polynomial of {self.size} elements", self.polynomial_steps())
        return rising_product(0, self.size) if self.is_chain() else self._alternating_polynomial()

    def _cut_steps(self) -> int:
        return costs.cuts(self.size, min(map(self.signs.count, "+-")), self.cyclic)

    def by_cuts(self) -> list[int]:
        """Return the scaled polynomial by inclusion and exclusion."""
        require_work(f"the order polynomial of {self.size} elements", self._cut_steps())
        return cut_polynomial(self.signs, self.cyclic)

    def polynomial_steps(self) -> int:
        if self.has_closed_form():
            return costs.closed_form(self.size)
        return min(self._cut_steps(), self._interpolation_steps())

    def _choose_polynomial(self) -> list[int]:
        if self.has_closed_form():
            return self.closed_form()
        if self._cut_steps() <= self._interpolation_steps():
            return self.by_cuts()
        return self.interpolated_polynomial()
