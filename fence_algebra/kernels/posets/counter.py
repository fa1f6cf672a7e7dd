"""What every algorithm for counting on a poset provides, and what follows from that.

A *counter* is one algorithm, prepared for one poset. Its methods named ``..._steps`` estimate the
cost of the others, in additions of small integers. Integers grow as a job goes on, so an estimate
takes them at half of their final length. :mod:`.algorithms` chooses among the counters.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise, repeat
from math import comb, factorial
from operator import sub
from random import Random
from typing import NamedTuple

from ...runtime.costs import addition_steps, quadratic_steps
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, mean_bits, slot_bits, unpack
from ..arithmetic.polynomials import evaluate, forward_differences, interpolate, negate_variable
from ..arithmetic.sampling import random_subset

# Starting a pass over a list costs as much as this many of its entries.
PASS_OVERHEAD = 10
# A job of so few steps is cheaper than estimating a second algorithm for it.
_NOT_WORTH_A_CHOICE = 300


def map_bits(size: int, m: int) -> int:
    """Return a bound for the length in bits of the number of maps to ``1..m``."""
    return size * (m - 1).bit_length()


def strict_polynomial(weak: Sequence[int]) -> list[int]:
    """Return the strict order polynomial from the weak one, by reciprocity."""
    mirrored = negate_variable(weak)
    return mirrored if len(weak) & 1 else [-value for value in mirrored]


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
        return 2 * self.size * addition_steps(bits)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        """Yield :meth:`count_directly` for ``m = 1..last``."""
        return (self.count_directly(m, strict) for m in range(1, last + 1))

    def run_steps(self, last: int) -> int:
        """Estimate the cost of :meth:`direct_counts`."""
        return last * self.direct_steps(last // 2 + 1)

    def _last_point(self) -> int:
        """Return the largest ``m`` whose count the interpolation needs."""
        return (self.size - (self.graded_height or 0) + 1) // 2

    def interpolation_steps(self) -> int:
        """Estimate the cost of :meth:`interpolated_polynomial`."""
        runs = 2 if self.graded_height is None else 1
        return runs * self.run_steps(self._last_point()) + 3 * quadratic_steps(self.size)

    def interpolated_polynomial(self) -> list[int]:
        """Return the scaled polynomial from counts.

        By reciprocity strict counts give the negative points, so ``m`` stays below ``size / 2``.
        """
        size = self.size
        require_work(f"the order polynomial of {size} elements", self.interpolation_steps())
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
        return self.interpolation_steps()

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
        """Estimate :meth:`count_maps` for ``m >= 1``, or return 0 if it checks the limit itself."""
        return 0 if self.has_polynomial else min(self.direct_steps(m), self.polynomial_steps())

    def count_maps(self, m: int, strict: bool = False) -> int:
        """Return the order polynomial at an integer: counted directly, or evaluated if cheaper."""
        if m == 0 or self.size == 0:
            return int(self.size == 0)
        if m < 0:
            return self.count_maps(-m, not strict) * (-1 if self.size & 1 else 1)
        if not self.has_polynomial:
            steps = self.direct_steps(m)
            if steps <= _NOT_WORTH_A_CHOICE or steps <= self.polynomial_steps():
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
        """Return the numbers of maps for ``m = 0..last``: directly, or from the polynomial."""
        if (
            self.has_polynomial
            or last >= self.size
            or self.polynomial_steps() < self.run_steps(last)
        ):
            return self.evaluated_counts(last, strict)
        require_work(f"counting the maps of {self.size} elements", self.run_steps(last))
        return [0, *self.direct_counts(last, strict)]


class PosetCounter(MapCounter):
    """Counts and samples everything on a poset with the vertices ``0..size - 1``."""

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

    def eulerian_polynomial(self, degree: int) -> list[int]:
        """Return the numerator, of a known degree, of the series of ``Omega(m + 1) t**m``."""
        job = f"the Eulerian polynomial of {self.size} elements"
        # Only degree + 1 values matter. If they are few, they cost less than the order polynomial.
        if 4 * degree < self.size:
            series = self.counts(degree + 1, False)[1:]
            each = addition_steps(series[-1].bit_length())
            require_work(job, self.size * (degree + PASS_OVERHEAD) * each)
        else:
            scaled = self.polynomial
            scale = factorial(self.size)
            require_work(job, 6 * quadratic_steps(self.size))
            points = track(range(1, degree + 2), "Eulerian polynomial")
            series = [evaluate(scaled, m) // scale for m in points]
        for _ in track(range(self.size + 1), "Eulerian polynomial"):
            series = list(map(sub, series, [0, *series]))
        return series

    def rank_polynomial(self) -> list[int]:
        """Count the lower ideals by size, with the polynomial packed in one integer."""
        job = f"the rank polynomial of {self.size} elements"
        # There are more ideals than elements, which bounds the width before any counting.
        require_work(job, self.weighing_steps(mean_bits(bytes_for(self.size), self.size)))
        width = bytes_for(self.weigh_ideals(0))
        require_work(job, self.weighing_steps(mean_bits(width, self.size)))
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


class Part(NamedTuple):
    """Some vertices of a poset, in the order in which their counter numbers them."""

    vertices: Sequence[int]
    counter: PosetCounter
