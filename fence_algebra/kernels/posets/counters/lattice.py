"""Any finite poset, by dynamic programming over its lower ideals."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from operator import lshift
from random import Random

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.sampling import weighted_index
from ..hasse import Hasse
from ..ideals import IdealLattice, weigh_ideals
from .base import PosetCounter


class LatticeCounter(PosetCounter):
    """Any poset. A map to ``1..m`` is a chain of ``m`` ideals."""

    def __init__(self, hasse: Hasse) -> None:
        self.hasse = hasse
        self.size = hasse.size

    @cached_property
    def _lattice(self) -> IdealLattice:
        return IdealLattice(self.hasse)

    def _tables(self, last: int, strict: bool) -> Iterator[list[int]]:
        """For ``m = 1..last``, yield the numbers of maps from each ideal; the list is reused."""
        sources, targets = (ends[::-1] if strict else ends for ends in self._lattice.edges)
        counts = [1] + [0] * (len(self._lattice.masks) - 1)
        for _ in range(last):
            for source, target in zip(sources, targets):
                counts[target] += counts[source]
            yield counts

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        return (table[-1] for table in self._tables(last, strict))

    def count_directly(self, m: int, strict: bool) -> int:
        *_, count = self.direct_counts(m, strict)
        return count

    def direct_steps(self, m: int) -> int:
        return costs.lattice_maps(self.size, len(self._lattice.edges[0]), m)

    def run_steps(self, last: int) -> int:
        return self.direct_steps(last)

    def steps_per_ideal(self, sweeps: int) -> int:
        """Estimate listing one ideal and sweeping over it, without listing any."""
        width = self.hasse.widest_level
        sweeping = costs.lattice_maps(self.size, width // 2 + 1, sweeps)
        return costs.listed_ideal(self.size, width) + sweeping

    def weigh_ideals(self, shift: int) -> int:
        return weigh_ideals(self.hasse, shift)

    def weigh_maps(self, m: int, shift: int) -> int:
        """Add up, over the maps to ``0..m - 1``, ``2**shift`` to the sum of the values."""
        sources, targets = self._lattice.edges
        # Each ideal in the chain of a map raises the values of the vertices outside it by one.
        shifts = [shift * (self.size - mask.bit_count()) for mask in self._lattice.masks]
        require_work(
            "the weights of the ideals", 0, costs.weighted_ideals_bytes(len(shifts), m * shifts[0])
        )
        weights = [1] + [0] * (len(shifts) - 1)
        for _ in track(range(m), "weighted maps"):
            for source, target in zip(sources, targets):
                weights[target] += weights[source]
            weights = list(map(lshift, weights, shifts))
        return weights[-1]

    def count_extensions(self) -> int:
        return self._lattice.ways_from_bottom[-1]

    def spectrum(self, vertex: int) -> list[int]:
        lattice = self._lattice
        counts = [0] * self.size
        for mask, ways, covers in zip(lattice.masks, lattice.ways_from_bottom, lattice.covers):
            for added, target in covers:
                if added == vertex:
                    counts[mask.bit_count()] += ways * lattice.ways_to_top[target]
        return counts

    def random_extension(self, rng: Random) -> list[int]:
        lattice = self._lattice
        ideal = 0
        extension = []
        while covers := lattice.covers[ideal]:
            weights = (lattice.ways_to_top[target] for _, target in covers)
            vertex, ideal = covers[weighted_index(weights, rng)]
            extension.append(vertex)
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        masks = self._lattice.masks
        memory = costs.lattice_maps_bytes(self.size, len(masks), m)
        steps = costs.DRAWING_PASSES * self.direct_steps(m)
        require_work(f"drawing a map of {self.size} elements", steps, memory)
        tables = [table.copy() for table in self._tables(m - 1, False)]
        values = [m - 1] * self.size
        ideal = masks[-1]
        for table in reversed(tables):
            weights = (0 if mask & ~ideal else count for mask, count in zip(masks, table))
            ideal = masks[weighted_index(weights, rng)]
            values = [value - (ideal >> vertex & 1) for vertex, value in enumerate(values)]
        return values
