"""Fences: posets whose Hasse diagram is a path."""

from __future__ import annotations

from operator import mul
from random import Random

from ....runtime.limits import addition_steps, multiplication_steps, require_work
from ....runtime.progress import track
from ...arithmetic.sampling import weighted_index
from ..closed_forms import zigzag_polynomial
from ..signs import is_alternating, reflect
from ..vectors import choose_previous, merge_ranks, pull_ranks, pull_values, push_ranks, push_values
from .base import quadratic_steps
from .by_signs import Worded


def weigh_path_ideals(word: str, outside: int, inside: int, shift: int) -> tuple[int, int]:
    """Carry the weights of ideals without and with the first element to the last one."""
    for sign in track(word, "ideals"):
        if sign == "-":
            outside, inside = outside + inside, inside << shift
        else:
            inside = (outside + inside) << shift
    return outside, inside


def sample_values(word: str, last_counts: list[int], last: int, rng: Random) -> list[int]:
    """Draw the values of a path backwards from the last one.

    Prefix sums can be undone, so one vector of counts is stored and not one for each element.
    """
    counts, values = last_counts, [last]
    for sign in track(word[::-1], "sampling"):
        counts = pull_values(sign, counts)
        values.append(choose_previous(sign, counts, values[-1] + (sign == "-"), rng))
    return values[::-1]


class Path(Worded):
    """The fence with a given orientation."""

    def __init__(self, word: str) -> None:
        self.word = word
        self.size = len(word) + 1
        # Counting from both ends to the middle halves the length of the integers.
        self._halves = word[: self.size // 2], reflect(word[self.size // 2 :])

    def _is_chain(self) -> bool:
        return "+" not in self.word or "-" not in self.word

    def count_directly(self, m: int, strict: bool) -> int:
        left, right = self._halves
        ones = [1] * m
        return sum(map(mul, push_values(left, ones, strict), push_values(right, ones, strict)))

    def direct_steps(self, m: int) -> int:
        bits = self.size * (m - 1).bit_length() // 4
        return self.size * (m + 10) * addition_steps(bits) + m * multiplication_steps(2 * bits)

    def _is_alternating(self) -> bool:
        return is_alternating(self.word)

    def _alternating_polynomial(self) -> list[int]:
        return zigzag_polynomial(self.size)

    def weigh_ideals(self, shift: int) -> int:
        return sum(weigh_path_ideals(self.word, 1, 1 << shift, shift))

    def _last_ranks(self, word: str) -> list[int]:
        require_work(
            f"counting the linear extensions of {self.size} elements",
            quadratic_steps(self.size) // 2,
        )
        counts = [1]
        for start in track(range(0, len(word), 64), "linear extensions"):
            counts = push_ranks(word[start : start + 64], counts)
        return counts

    def count_extensions(self) -> int:
        return 1 if self._is_chain() else sum(self._last_ranks(self.word))

    def spectrum_steps(self, vertex: int) -> int:
        """Estimate the cost of :meth:`spectrum`."""
        products = vertex * (self.size - vertex)
        bits = self.size * self.size.bit_length() // 2
        return quadratic_steps(self.size) // 2 + products * multiplication_steps(bits)

    def spectrum(self, vertex: int) -> list[int]:
        require_work(f"a spectrum of {self.size} elements", self.spectrum_steps(vertex))
        left, right = self.word[:vertex], reflect(self.word[vertex:])
        return merge_ranks(self._last_ranks(left), self._last_ranks(right))

    def random_extension(self, rng: Random) -> list[int]:
        counts = self._last_ranks(self.word)
        # ranks[i] is the rank of a vertex among itself and the vertices before it.
        ranks = [weighted_index(counts, rng)]
        for sign in track(self.word[::-1], "sampling"):
            counts = pull_ranks(sign, counts)
            ranks.append(choose_previous(sign, counts, ranks[-1], rng))
        extension: list[int] = []
        for vertex, rank in enumerate(reversed(ranks)):
            extension.insert(rank, vertex)
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        require_work(f"drawing a map of {self.size} elements", 4 * self.direct_steps(m))
        counts = push_values(self.word, [1] * m)
        return sample_values(self.word, counts, weighted_index(counts, rng), rng)
