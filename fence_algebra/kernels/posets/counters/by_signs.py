"""What paths and cycles share: a sign word, and a choice of three algorithms."""

from __future__ import annotations

from abc import abstractmethod

from ....runtime.limits import require_work
from ...arithmetic.polynomials import rising_product
from ..cuts import cut_polynomial, cut_steps
from .base import Shape, quadratic_steps


class Worded(Shape):
    """A poset that is given by a sign word."""

    word: str

    @abstractmethod
    def _is_chain(self) -> bool: ...

    @abstractmethod
    def _is_alternating(self) -> bool: ...

    @abstractmethod
    def _alternating_polynomial(self) -> list[int]: ...

    def has_closed_form(self) -> bool:
        """Return whether this is a chain, a zigzag or a crown."""
        return self._is_chain() or self._is_alternating()

    def closed_form(self) -> list[int]:
        """Return the scaled polynomial of a chain, a zigzag or a crown."""
        require_work(f"the order polynomial of {self.size} elements", self.polynomial_steps())
        return rising_product(0, self.size) if self._is_chain() else self._alternating_polynomial()

    def by_cuts(self) -> list[int]:
        """Return the scaled polynomial by inclusion and exclusion."""
        require_work(
            f"the order polynomial of {self.size} elements", cut_steps(self.word, self.size)
        )
        return cut_polynomial(self.word, self.size)

    def polynomial_steps(self) -> int:
        if self.has_closed_form():
            return 3 * quadratic_steps(self.size)
        return min(cut_steps(self.word, self.size), self._interpolation_steps())

    def _choose_polynomial(self) -> list[int]:
        if self.has_closed_form():
            return self.closed_form()
        if cut_steps(self.word, self.size) <= self._interpolation_steps():
            return self.by_cuts()
        return self.interpolated_polynomial()
