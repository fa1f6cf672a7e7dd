"""What every counter can do, and what follows from it."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import comb, factorial
from operator import sub
from random import Random
from typing import NamedTuple

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.packing import bytes_for, slot_bits, unpack
from ...arithmetic.polynomials import evaluate
from ...arithmetic.sampling import random_subset
from .maps import MapCounter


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


class Part(NamedTuple):
    """Some vertices of a poset, in the order in which their counter numbers them."""

    vertices: Sequence[int]
    counter: PosetCounter
