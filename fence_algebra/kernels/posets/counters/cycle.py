"""Circular fences: posets that come from an orientation of a cycle."""

from __future__ import annotations

from functools import cached_property
from operator import add, mul
from random import Random

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.packing import bytes_for, slot_bits, unpack
from ...arithmetic.sampling import weighted_index
from ..closed_forms import crown_polynomial
from ..signs import is_alternating, reflect, rotate
from ..vectors import push_values
from .by_signs import CounterBySigns
from .path import PathCounter, sample_values, weigh_path_ideals


def _packed_rows(signs: str, m: int, strict: bool) -> tuple[list[int], int]:
    """Return the transfer matrix of a path with each row in one integer, and an entry's bytes."""
    # The sums of the rows bound their entries.
    width = bytes_for(max(push_values(signs, [1] * m, strict)))
    identity = [1 << (slot_bits(width) * column) for column in range(m)]
    return push_values(signs, identity, strict), width


class CycleCounter(CounterBySigns):
    """The circular fence with a given orientation, in which both signs occur."""

    cyclic = True

    def __init__(self, signs: str) -> None:
        self.signs = signs
        self.size = len(signs)

    def is_chain(self) -> bool:
        return self.signs.count("+") in (1, self.size - 1)

    def _diagonal(self, m: int, strict: bool) -> list[int]:
        """Count the maps by the value of the middle vertex; the sum is the trace."""
        half = self.size // 2
        left, left_width = _packed_rows(self.signs[:half], m, strict)
        right, right_width = _packed_rows(reflect(self.signs[half:]), m, strict)
        return [
            sum(map(mul, unpack(a, left_width, m), unpack(b, right_width, m))) if a and b else 0
            for a, b in zip(left, right)
        ]

    def count_directly(self, m: int, strict: bool) -> int:
        return sum(self._diagonal(m, strict))

    def direct_steps(self, m: int) -> int:
        return costs.cycle_maps(self.size, m)

    def _is_alternating(self) -> bool:
        return is_alternating(self.signs + self.signs[0])

    def _alternating_polynomial(self) -> list[int]:
        return crown_polynomial(self.size)

    def weigh_ideals(self, shift: int) -> int:
        without_first, _ = weigh_path_ideals(self.signs, 1, 0, shift)
        _, with_first = weigh_path_ideals(self.signs, 0, 1, shift)
        return without_first + with_first

    def _peaks(self) -> list[int]:
        """Return the maximal vertices. Every linear extension ends in one of them."""
        return [v for v in range(self.size) if self.signs[v - 1] + self.signs[v] == "-+"]

    def _without(self, peak: int) -> PathCounter:
        """Return the fence that is left, with its vertices counted from the peak's successor."""
        return PathCounter(rotate(self.signs, peak + 1)[:-2])

    @cached_property
    def _extensions_by_peak(self) -> dict[int, int]:
        period = (self.signs * 2).find(self.signs, 1)
        peaks = self._peaks()
        distinct = [peak for peak in peaks if peak < period]
        if not self.is_chain():
            job = f"counting the linear extensions of {self.size} elements"
            require_work(job, len(distinct) * costs.path_ranks(self.size))
        counts = {
            peak: self._without(peak).count_extensions()
            for peak in track(distinct, "linear extensions")
        }
        return {peak: counts[peak % period] for peak in peaks}

    def count_extensions(self) -> int:
        return sum(self._extensions_by_peak.values())

    def spectrum(self, vertex: int) -> list[int]:
        peaks = self._peaks()
        steps = costs.cycle_spectrum(self.size, len(peaks))
        require_work(f"a spectrum of {self.size} elements", steps)
        earlier = [0] * (self.size - 1)
        last = 0
        for peak in track(peaks, "spectrum"):
            rest = self._without(peak)
            if peak == vertex:
                last = rest.count_extensions()
            else:
                earlier = list(map(add, earlier, rest.spectrum((vertex - peak - 1) % self.size)))
        return [*earlier, last]

    def random_extension(self, rng: Random) -> list[int]:
        counts = self._extensions_by_peak
        peak = list(counts)[weighted_index(counts.values(), rng)]
        rest = self._without(peak).random_extension(rng)
        return [*((vertex + peak + 1) % self.size for vertex in rest), peak]

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        steps = costs.DRAWING_PASSES * self.direct_steps(m)
        require_work(f"drawing a map of {self.size} elements", steps)
        half = self.size // 2
        middle = weighted_index(self._diagonal(m, False), rng)
        signs = rotate(self.signs, half)
        counts = push_values(signs, [int(value == middle) for value in range(m)])
        values = sample_values(signs, counts, middle, rng)[:-1]
        return values[-half:] + values[:-half]
