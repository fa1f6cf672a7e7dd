"""Counting order-preserving maps, and the order polynomial that follows from the counts."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, repeat
from math import factorial

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.polynomials import evaluate, forward_differences, interpolate, negate_variable


class MapCounter(ABC):
    """Counts the maps and the ideals of a poset with the vertices ``0..size - 1``.

    A *scaled* polynomial is ``size!`` times an order polynomial, so its coefficients are integers.
    """

    size: int
    # The number of covers in every maximal chain, if that is known to be one number.
    graded_height: int | None = None

    @abstractmethod
    def count_directly(self, m: int, strict: bool) -> int:
        """Count the maps to ``1..m``, for ``m >= 1``, without the order polynomial."""

    @abstractmethod
    def direct_steps(self, m: int) -> int:
        """Estimate the cost of :meth:`count_directly`."""

    @abstractmethod
    def weigh_ideals(self, shift: int) -> int:
        """Return the rank polynomial at ``2**shift``."""

    def weighing_steps(self, bits: int) -> int:
        """Estimate the cost of :meth:`weigh_ideals`, on integers of this mean length."""
        return costs.path_ideals(self.size, bits)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        """Yield :meth:`count_directly` for ``m = 1..last``."""
        return (self.count_directly(m, strict) for m in range(1, last + 1))

    def run_steps(self, last: int) -> int:
        """Estimate the cost of :meth:`direct_counts`."""
        return last * self.direct_steps(last // 2 + 1)

    def _last_point(self) -> int:
        return (self.size - (self.graded_height or 0) + 1) // 2

    def _interpolation_steps(self) -> int:
        runs = 2 if self.graded_height is None else 1
        return runs * self.run_steps(self._last_point()) + costs.interpolation(self.size)

    def interpolated_polynomial(self) -> list[int]:
        """Return the scaled polynomial from counts.

        By reciprocity strict counts give the negative points, so ``m`` stays below ``size / 2``.
        """
        size = self.size
        require_work(f"the order polynomial of {size} elements", self._interpolation_steps())
        last = self._last_point()
        first = last - size
        weak = list(track(self.direct_counts(last, False), "weak maps", last))
        if self.graded_height is None:
            strict = list(track(self.direct_counts(-first, True), "strict maps", -first))
        else:
            # Subtracting each element's height turns a strict map into a weak one.
            strict = ([0] * self.graded_height + weak)[:-first]
        negative = [-count if size & 1 else count for count in reversed(strict)]
        return interpolate([*negative, int(size == 0), *weak], first)

    def polynomial_steps(self) -> int:
        """Estimate the cost of :attr:`polynomial`."""
        return self._interpolation_steps()

    def _choose_polynomial(self) -> list[int]:
        return self.interpolated_polynomial()

    @cached_property
    def polynomial(self) -> tuple[int, ...]:
        """The scaled polynomial, by the fastest method."""
        return tuple(self._choose_polynomial())

    @property
    def has_polynomial(self) -> bool:
        """Whether :attr:`polynomial` is computed already."""
        return "polynomial" in vars(self)

    def value_steps(self, m: int) -> int:
        """Estimate :meth:`count_maps` for ``m >= 1``, or return 0 to leave the refusal to it."""
        return 0 if self.has_polynomial else min(self.direct_steps(m), self.polynomial_steps())

    def count_maps(self, m: int, strict: bool = False) -> int:
        """Return the order polynomial at an integer, by the cheaper route."""
        if m == 0 or self.size == 0:
            return int(self.size == 0)
        if m < 0:
            return self.count_maps(-m, not strict) * (-1 if self.size & 1 else 1)
        if not self.has_polynomial:
            steps = self.direct_steps(m)
            if steps <= costs.NOT_WORTH_A_CHOICE or steps <= self.polynomial_steps():
                require_work(f"counting the maps of {self.size} elements", steps)
                return self.count_directly(m, strict)
        return self._values([m], strict)[0]

    def _values(self, points: Iterable[int], strict: bool) -> list[int]:
        scaled = strict_polynomial(self.polynomial) if strict else self.polynomial
        scale = factorial(self.size)
        return [evaluate(scaled, m) // scale for m in points]

    def evaluated_counts(self, last: int, strict: bool) -> list[int]:
        """Return the numbers of maps for ``m = 0..last``, from the polynomial."""
        if last <= 2 * self.size:
            return self._values(range(last + 1), strict)
        # Far beyond the degree, summing the differences is faster than evaluating.
        *lower, constant = forward_differences(self._values(range(self.size + 1), strict))
        counts = list(repeat(constant, last + 1 - self.size))
        for difference in reversed(lower):
            counts = list(accumulate(counts, initial=difference))
        return counts

    def counts(self, last: int, strict: bool) -> list[int]:
        """Return the numbers of maps for ``m = 0..last``, by the cheaper route."""
        if (
            self.has_polynomial
            or last >= self.size
            or self.polynomial_steps() < self.run_steps(last)
        ):
            return self.evaluated_counts(last, strict)
        require_work(f"counting the maps of {self.size} elements", self.run_steps(last))
        return [0, *self.direct_counts(last, strict)]


def strict_polynomial(weak: Sequence[int]) -> list[int]:
    """Return the strict order polynomial from the weak one, by reciprocity."""
    mirrored = negate_variable(weak)
    return mirrored if len(weak) & 1 else [-value for value in mirrored]
