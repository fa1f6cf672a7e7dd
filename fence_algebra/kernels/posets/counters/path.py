"""Fences: posets whose Hasse diagram is a path."""

from __future__ import annotations

from operator import mul
from random import Random

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.sampling import weighted_index
from ..closed_forms import zigzag_polynomial
from ..signs import is_alternating, reflect
from ..vectors import choose_previous, merge_ranks, pull_ranks, pull_values, push_ranks, push_values
from .by_signs import CounterBySigns

# The progress bar moves after this many signs.
_SIGNS_PER_UPDATE = 64


def weigh_path_ideals(signs: str, outside: int, inside: int, shift: int) -> tuple[int, int]:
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


class PathCounter(CounterBySigns):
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
        return costs.path_maps(self.size, m)

    def _is_alternating(self) -> bool:
        return is_alternating(self.signs)

    def _alternating_polynomial(self) -> list[int]:
        return zigzag_polynomial(self.size)

    def weigh_ideals(self, shift: int) -> int:
        return sum(weigh_path_ideals(self.signs, 1, 1 << shift, shift))

    def _last_ranks(self, signs: str) -> list[int]:
        require_work(
            f"counting the linear extensions of {self.size} elements", costs.path_ranks(self.size)
        )
        counts = [1]
        for start in track(range(0, len(signs), _SIGNS_PER_UPDATE), "linear extensions"):
            counts = push_ranks(signs[start : start + _SIGNS_PER_UPDATE], counts)
        return counts

    def count_extensions(self) -> int:
        return 1 if self.is_chain() else sum(self._last_ranks(self.signs))

    def spectrum(self, vertex: int) -> list[int]:
        require_work(f"a spectrum of {self.size} elements", costs.path_spectrum(self.size, vertex))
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
        steps = costs.PATH_DRAWING_PASSES * self.direct_steps(m)
        require_work(f"drawing a map of {self.size} elements", steps)
        counts = push_values(self.signs, [1] * m)
        return sample_values(self.signs, counts, weighted_index(counts, rng), rng)
