"""Fences and circular fences: posets whose Hasse diagram is a path or a cycle.

The number of maps to ``1..m`` is a product of transfer matrices, each a prefix sum. The order
polynomial is interpolated from those numbers; :mod:`.fence_formulas` has two other ways to it.
"""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property
from operator import add, mul
from random import Random

from ...runtime.costs import (
    addition_steps,
    factorial_bits,
    multiplication_steps,
    quadratic_steps,
)
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, slot_bits, unpack
from ..arithmetic.sampling import weighted_index
from .counter import PASS_OVERHEAD, PosetCounter, map_bits
from .signs import reflect, rotate
from .vectors import choose_previous, merge_ranks, pull_ranks, pull_values, push_ranks, push_values

# The progress bar moves after this many signs.
_SIGNS_PER_UPDATE = 64


class CounterBySigns(PosetCounter):
    """A path, or a cycle, with a sign on each edge."""

    signs: str
    cyclic: bool
    # On a labelled poset: "-" where the labels rise along the word, and "+" where they fall.
    # An edge is strict if its two signs differ.
    label_signs: str | None = None

    @abstractmethod
    def is_chain(self) -> bool:
        """Return whether every two elements are comparable."""


def _extension_steps(size: int) -> int:
    """Estimate counting the linear extensions of a path."""
    return quadratic_steps(size) // 2


def _spectrum_steps(size: int, vertex: int) -> int:
    """Estimate the spectrum of a vertex of a path, which merges the ranks on its two sides."""
    product = multiplication_steps(factorial_bits(size) // 2)
    return _extension_steps(size) + vertex * (size - vertex) * product


def _weigh_path_ideals(signs: str, outside: int, inside: int, shift: int) -> tuple[int, int]:
    """Carry the weights of ideals without and with the first element to the last one."""
    for sign in track(signs, "ideals"):
        if sign == "-":
            outside, inside = outside + inside, inside << shift
        else:
            inside = (outside + inside) << shift
    return outside, inside


def sample_values(signs: str, last_counts: list[int], last: int, rng: Random) -> list[int]:
    """Draw the values of a path backwards from the last one.

    Prefix sums can be undone, so one vector of counts is stored and not one for each element.
    """
    counts = last_counts
    values = [last]
    for sign in track(signs[::-1], "sampling"):
        counts = pull_values(sign, counts)
        values.append(choose_previous(sign, counts, values[-1] + (sign == "-"), rng))
    return values[::-1]


class PathTransfer(CounterBySigns):
    """The fence with a given orientation."""

    cyclic = False

    def __init__(self, signs: str) -> None:
        self.signs = signs
        self.size = len(signs) + 1
        # Counting from both ends to the middle halves the length of the integers.
        self._halves = signs[: self.size // 2], reflect(signs[self.size // 2 :])

    def is_chain(self) -> bool:
        return "+" not in self.signs or "-" not in self.signs

    def count_directly(self, m: int, strict: bool) -> int:
        left, right = self._halves
        ones = [1] * m
        return sum(map(mul, push_values(left, ones, strict), push_values(right, ones, strict)))

    def direct_steps(self, m: int) -> int:
        half_bits = map_bits(self.size, m) // 2
        sums = self.size * (m + PASS_OVERHEAD) * addition_steps(half_bits // 2)
        return sums + m * multiplication_steps(half_bits)

    def weigh_ideals(self, shift: int) -> int:
        return sum(_weigh_path_ideals(self.signs, 1, 1 << shift, shift))

    def _last_ranks(self, signs: str) -> list[int]:
        require_work(
            f"counting the linear extensions of {self.size} elements", _extension_steps(self.size)
        )
        counts = [1]
        for start in track(range(0, len(signs), _SIGNS_PER_UPDATE), "linear extensions"):
            counts = push_ranks(signs[start : start + _SIGNS_PER_UPDATE], counts)
        return counts

    def count_extensions(self) -> int:
        return 1 if self.is_chain() else sum(self._last_ranks(self.signs))

    def spectrum(self, vertex: int) -> list[int]:
        require_work(f"a spectrum of {self.size} elements", _spectrum_steps(self.size, vertex))
        left, right = self.signs[:vertex], reflect(self.signs[vertex:])
        return merge_ranks(self._last_ranks(left), self._last_ranks(right))

    def random_extension(self, rng: Random) -> list[int]:
        counts = self._last_ranks(self.signs)
        # ranks[i] is the rank of a vertex among itself and the vertices before it.
        ranks = [weighted_index(counts, rng)]
        for sign in track(self.signs[::-1], "sampling"):
            counts = pull_ranks(sign, counts)
            ranks.append(choose_previous(sign, counts, ranks[-1], rng))
        extension: list[int] = []
        for vertex, rank in enumerate(reversed(ranks)):
            extension.insert(rank, vertex)
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        require_work(f"drawing a map of {self.size} elements", 4 * self.direct_steps(m))
        counts = push_values(self.signs, [1] * m)
        return sample_values(self.signs, counts, weighted_index(counts, rng), rng)


def _packed_rows(signs: str, m: int, strict: bool) -> tuple[list[int], int]:
    """Return the transfer matrix of a path with each row in one integer, and an entry's bytes."""
    # The sums of the rows bound their entries.
    width = bytes_for(max(push_values(signs, [1] * m, strict)))
    identity = [1 << (slot_bits(width) * column) for column in range(m)]
    return push_values(signs, identity, strict), width


class CycleTransfer(CounterBySigns):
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
        half_bits = map_bits(self.size, m) // 2
        sums = self.size * (m + PASS_OVERHEAD) * addition_steps(m * half_bits)
        # Each entry is unpacked, in about 20 steps, and multiplied.
        return sums + m * m * (20 + multiplication_steps(half_bits))

    def weigh_ideals(self, shift: int) -> int:
        without_first, _ = _weigh_path_ideals(self.signs, 1, 0, shift)
        _, with_first = _weigh_path_ideals(self.signs, 0, 1, shift)
        return without_first + with_first

    def _peaks(self) -> list[int]:
        """Return the maximal vertices. Every linear extension ends in one of them."""
        return [v for v in range(self.size) if self.signs[v - 1] + self.signs[v] == "-+"]

    def _without(self, peak: int) -> PathTransfer:
        """Return the fence that is left, with its vertices counted from the peak's successor."""
        return PathTransfer(rotate(self.signs, peak + 1)[:-2])

    @cached_property
    def _extensions_by_peak(self) -> dict[int, int]:
        period = (self.signs * 2).find(self.signs, 1)
        peaks = self._peaks()
        distinct = [peak for peak in peaks if peak < period]
        if not self.is_chain():
            job = f"counting the linear extensions of {self.size} elements"
            require_work(job, len(distinct) * _extension_steps(self.size))
        counts = {
            peak: self._without(peak).count_extensions()
            for peak in track(distinct, "linear extensions")
        }
        return {peak: counts[peak % period] for peak in peaks}

    def count_extensions(self) -> int:
        return sum(self._extensions_by_peak.values())

    def spectrum(self, vertex: int) -> list[int]:
        peaks = self._peaks()
        steps = len(peaks) * _spectrum_steps(self.size - 1, self.size // 4)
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
        require_work(f"drawing a map of {self.size} elements", 2 * self.direct_steps(m))
        half = self.size // 2
        middle = weighted_index(self._diagonal(m, False), rng)
        signs = rotate(self.signs, half)
        counts = push_values(signs, [int(value == middle) for value in range(m)])
        values = sample_values(signs, counts, middle, rng)[:-1]
        return values[-half:] + values[:-half]
