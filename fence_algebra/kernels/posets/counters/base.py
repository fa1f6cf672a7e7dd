"""What every counter can do, and what follows from it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from math import comb, factorial
from operator import sub
from random import Random

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.packing import bytes_for, slot_bits, unpack
from ...arithmetic.polynomials import evaluate, interpolate, negate_variable
from ...arithmetic.sampling import random_subset


class PosetCounter(ABC):
    """Counts and samples on a poset with the vertices ``0..size - 1``.

    A *scaled* polynomial is ``size!`` times an order polynomial, so its coefficients are integers.
    """

    size: int

    @abstractmethod
    def count_directly(self, m: int, strict: bool) -> int:
        """Count the maps to ``1..m``, for ``m >= 1``, without the order polynomial."""

    @abstractmethod
    def direct_steps(self, m: int) -> int:
        """Estimate the cost of :meth:`count_directly`."""

    @abstractmethod
    def weigh_ideals(self, shift: int) -> int:
        """Return the rank polynomial at ``2**shift``."""

    @abstractmethod
    def count_extensions(self) -> int:
        """Count the linear extensions."""

    @abstractmethod
    def spectrum(self, vertex: int) -> list[int]:
        """Count the linear extensions by the place of a vertex."""

    @abstractmethod
    def random_extension(self, rng: Random) -> list[int]:
        """Return a uniform linear extension."""

    @abstractmethod
    def sample_directly(self, m: int, rng: Random) -> list[int]:
        """Return a uniform map to ``0..m - 1``, at a cost that grows with ``m``."""

    def _counts(self, last: int, strict: bool) -> Iterator[int]:
        return (self.count_directly(m, strict) for m in range(1, last + 1))

    def _interpolation_steps(self) -> int:
        counting = self.size * self.direct_steps(costs.mean_point(self.size))
        return counting + costs.interpolation(self.size)

    def interpolated_polynomial(self) -> list[int]:
        """Return the scaled polynomial from counts.

        By reciprocity strict counts give the negative points, so ``m`` stays below ``size / 2``.
        """
        size = self.size
        half = size // 2
        require_work(f"the order polynomial of {size} elements", self._interpolation_steps())
        weak = list(track(self._counts(size - half, False), "weak maps", size - half))
        strict = list(track(self._counts(half, True), "strict maps", half))
        negative = [-count if size & 1 else count for count in reversed(strict)]
        return interpolate([*negative, int(size == 0), *weak], -half)

    def polynomial_steps(self) -> int:
        """Estimate the cost of :attr:`polynomial`."""
        return self._interpolation_steps()

    def _choose_polynomial(self) -> list[int]:
        return self.interpolated_polynomial()

    @cached_property
    def polynomial(self) -> tuple[int, ...]:
        """The scaled polynomial, by the fastest method."""
        return tuple(self._choose_polynomial())

    def count_maps(self, m: int, strict: bool = False) -> int:
        """Return the order polynomial at an integer, by the cheaper route."""
        if m == 0 or self.size == 0:
            return int(self.size == 0)
        if m < 0:
            return self.count_maps(-m, not strict) * (-1 if self.size & 1 else 1)
        if "polynomial" not in vars(self) and self.direct_steps(m) <= self.polynomial_steps():
            require_work(f"counting the maps of {self.size} elements", self.direct_steps(m))
            return self.count_directly(m, strict)
        scaled = strict_polynomial(self.polynomial) if strict else self.polynomial
        return evaluate(scaled, m) // factorial(self.size)

    def eulerian_polynomial(self) -> list[int]:
        """Return the numerator of the series of ``Omega(m + 1) t**m``."""
        scaled = self.polynomial
        scale = factorial(self.size)
        require_work(
            f"the Eulerian polynomial of {self.size} elements", costs.eulerian_polynomial(self.size)
        )
        points = track(range(1, max(self.size, 1) + 1), "Eulerian polynomial")
        series = [evaluate(scaled, m) // scale for m in points]
        for _ in track(range(self.size + 1), "Eulerian polynomial"):
            series = list(map(sub, series, [0, *series]))
        return series

    def weighing_steps(self, bits: int) -> int:
        """Estimate the cost of :meth:`weigh_ideals`, on integers of this mean length."""
        return costs.path_ideals(self.size, bits)

    def rank_polynomial(self) -> list[int]:
        """Count the lower ideals by size, with the polynomial packed in one integer."""
        job = f"the rank polynomial of {self.size} elements"
        # There are more ideals than elements, which bounds the width before any counting.
        require_work(
            job, self.weighing_steps(costs.mean_packed_bits(bytes_for(self.size), self.size))
        )
        width = bytes_for(self.weigh_ideals(0))
        require_work(job, self.weighing_steps(costs.mean_packed_bits(width, self.size)))
        return unpack(self.weigh_ideals(slot_bits(width)), width, self.size + 1)

    def random_map(self, m: int, rng: Random) -> list[int]:
        """Return a uniform order-preserving map to ``0..m - 1``, for ``m >= 1``."""
        size = self.size
        if m <= size * size:
            return self.sample_directly(m, rng)
        # Maps split by the linear extension that sorts them, with ties broken by a fixed one.
        # For m this large a uniform extension is accepted about once in three draws or better.
        label = {vertex: place for place, vertex in enumerate(self.random_extension(rng))}
        while True:
            extension = self.random_extension(rng)
            rises = (label[a] < label[b] for a, b in pairwise(extension))
            ties_allowed = list(accumulate(rises, initial=0))
            slots = m + ties_allowed[-1]
            if rng.randrange(comb(m + size - 1, size)) < comb(slots, size):
                values = [0] * size
                for vertex, slot, ties in zip(
                    extension, random_subset(slots, size, rng), ties_allowed
                ):
                    values[vertex] = slot - ties
                return values


def strict_polynomial(weak: Sequence[int]) -> list[int]:
    """Return the strict order polynomial from the weak one, by reciprocity."""
    mirrored = negate_variable(weak)
    return mirrored if len(weak) & 1 else [-value for value in mirrored]
