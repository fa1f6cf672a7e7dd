"""A poset that ordinal sums and disjoint unions build from smaller parts.

The tree of parts may be as deep as the poset is large, so nothing here recurses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from math import comb
from operator import mul, sub
from random import Random
from typing import NamedTuple, TypeVar

from ....runtime.costs import general_posets as costs
from ....runtime.costs.posets import tree_ranks
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.polynomials import convolve
from ...arithmetic.sampling import weighted_index
from ..vectors import merge_ranks
from .base import Part, PosetCounter

T = TypeVar("T")


class Join(NamedTuple):
    """Two later nodes: the first below the second, or the two side by side."""

    is_ordinal: bool
    first: int
    second: int


def _differences(series: Sequence[int]) -> list[int]:
    return list(map(sub, series, [0, *series]))


def _stack_series(long: list[int], short: list[int], short_size: int) -> list[int]:
    """Return ``1 - t`` times the product of two series of counts, as an ordinal sum has it.

    The series of ``n`` elements is a polynomial of degree ``n`` over ``(1 - t)**(n + 1)``, so a
    small summand costs only ``n`` passes.
    """
    if short_size >= len(long) // 2:
        return convolve(long, _differences(short))[: len(long)]
    numerator = short[: short_size + 1]
    for _ in range(short_size + 1):
        numerator = _differences(numerator)
    series = convolve(long, numerator)[: len(long)]
    for _ in range(short_size):
        series = list(accumulate(series))
    return series


class CompositeCounter(PosetCounter):
    """The nodes are joins and indivisible parts. The first node is the whole poset."""

    def __init__(self, nodes: Sequence[Join | Part], graded_height: int | None) -> None:
        self.graded_height = graded_height
        self._nodes = nodes
        self._sizes = [0] * len(nodes)
        for number, node in reversed(list(enumerate(nodes))):
            if isinstance(node, Join):
                self._sizes[number] = sum(self._sizes_of(node))
            else:
                self._sizes[number] = node.counter.size
        self.size = self._sizes[0]
        self._parts = [node for node in nodes if isinstance(node, Part)]
        self._smaller_sizes = [min(self._sizes_of(n)) for n in nodes if isinstance(n, Join)]

    def _sizes_of(self, join: Join) -> tuple[int, int]:
        return self._sizes[join.first], self._sizes[join.second]

    def _fold(
        self, of_part: Callable[[Part], T], of_join: Callable[[Join, T, T], T], keep: bool = False
    ) -> dict[int, T]:
        """Return a value for the whole poset, under the key 0, or with ``keep`` for every node."""
        values: dict[int, T] = {}
        take = values.__getitem__ if keep else values.pop
        for number in track(range(len(self._nodes) - 1, -1, -1), "parts"):
            node = self._nodes[number]
            if isinstance(node, Join):
                values[number] = of_join(node, take(node.first), take(node.second))
            else:
                values[number] = of_part(node)
        return values

    def _series(self, last: int, strict: bool, keep: bool = False) -> dict[int, list[int]]:
        """Return the numbers of maps to ``1..m``, for ``m = 0..last``."""
        # Weak maps share the value at which the summands meet, so their series start at m = 1.
        start = 0 if strict else 1

        def of_join(join: Join, first: list[int], second: list[int]) -> list[int]:
            if not join.is_ordinal:
                return list(map(mul, first, second))
            first_size, second_size = self._sizes_of(join)
            long, short = (first, second) if first_size >= second_size else (second, first)
            stacked = _stack_series(long[start:], short[start:], min(first_size, second_size))
            return [0] * start + stacked

        require_work(f"counting the maps of {self.size} elements", self.run_steps(last))
        return self._fold(lambda part: part.counter.counts(last, strict), of_join, keep)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        return iter(self._series(last, strict)[0][1:] if last else ())

    def count_directly(self, m: int, strict: bool) -> int:
        return self._series(m, strict)[0][m]

    # The parts are not in these estimates: each refuses its own job, and says why it is hard.
    def direct_steps(self, m: int) -> int:
        return costs.joined_series(self.size, self._smaller_sizes, m)

    def run_steps(self, last: int) -> int:
        return self.direct_steps(last)

    def value_steps(self, m: int) -> int:
        return 0

    def count_maps(self, m: int, strict: bool = False) -> int:
        if m > 0 and strict and self.graded_height is not None:
            return self.count_maps(max(m - self.graded_height, 0))
        if 0 < m <= self.size // 2 and not self.has_polynomial:
            return self.count_directly(m, strict)
        return super().count_maps(m, strict)

    def weighing_steps(self, bits: int) -> int:
        return costs.joined_ideals(self.size, len(self._parts), bits)

    def weigh_ideals(self, shift: int) -> int:
        def of_join(join: Join, first: int, second: int) -> int:
            if join.is_ordinal:
                return first + (second - 1 << shift * self._sizes[join.first])
            return first * second

        return self._fold(lambda part: part.counter.weigh_ideals(shift), of_join)[0]

    def _shuffles(self, join: Join) -> int:
        first_size, second_size = self._sizes_of(join)
        return 1 if join.is_ordinal else comb(first_size + second_size, first_size)

    @cached_property
    def _extensions(self) -> dict[int, int]:
        job = f"counting the linear extensions of {self.size} elements"
        require_work(job, costs.joined_extensions(self.size, len(self._parts)))
        return self._fold(
            lambda part: part.counter.count_extensions(),
            lambda join, first, second: first * second * self._shuffles(join),
            keep=True,
        )

    def count_extensions(self) -> int:
        return self._extensions[0]

    def spectrum(self, vertex: int) -> list[int]:
        require_work(f"a spectrum of {self.size} elements", tree_ranks(self.size))

        def of_part(part: Part) -> list[int] | None:
            is_here = vertex in part.vertices
            return part.counter.spectrum(part.vertices.index(vertex)) if is_here else None

        def of_join(
            join: Join, first: list[int] | None, second: list[int] | None
        ) -> list[int] | None:
            own, other = (first, join.second) if first else (second, join.first)
            if own is None:
                return None
            ways, size = self._extensions[other], self._sizes[other]
            if not join.is_ordinal:
                return merge_ranks(own, [ways] * (size + 1))
            scaled = [count * ways for count in own]
            return scaled + [0] * size if first else [0] * size + scaled

        return self._fold(of_part, of_join)[0] or []

    def random_extension(self, rng: Random) -> list[int]:
        def of_join(join: Join, first: list[int], second: list[int]) -> list[int]:
            if join.is_ordinal:
                return first + second
            turns = [iter(first)] * len(first) + [iter(second)] * len(second)
            rng.shuffle(turns)
            return [next(stream) for stream in turns]

        def of_part(part: Part) -> list[int]:
            return [part.vertices[vertex] for vertex in part.counter.random_extension(rng)]

        return self._fold(of_part, of_join)[0]

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        memory = costs.kept_series_bytes(self.size, len(self._nodes), m)
        require_work(f"drawing a map of {self.size} elements", 0, memory)
        series, values = self._series(m, False, keep=True), [0] * self.size
        tasks = [_Task(0, 0, m, reaches_top=False)]
        for task in tasks:
            node = self._nodes[task.node]
            if isinstance(node, Join):
                tasks += _split(task, node, series[node.first], series[node.second], rng)
                continue
            drawn = node.counter.random_map(task.length, rng)
            # At least one map in `length` reaches the top, as raising a map shows.
            while task.reaches_top and max(drawn) < task.length - 1:
                drawn = node.counter.random_map(task.length, rng)
            for vertex, value in zip(node.vertices, drawn):
                values[vertex] = task.start + value
        return values


class _Task(NamedTuple):
    """A node to be mapped to ``length`` values from ``start``, and maybe onto the last of them."""

    node: int
    start: int
    length: int
    reaches_top: bool


def _split(
    task: _Task, join: Join, first: list[int], second: list[int], rng: Random
) -> list[_Task]:
    """Choose the tasks of the two halves, with the probabilities that a uniform map gives them."""
    _, start, length, reaches_top = task
    first_exact, second_exact = _differences(first), _differences(second)
    if join.is_ordinal:
        above = second_exact if reaches_top else second
        weights = (first_exact[top] * above[length - top + 1] for top in range(1, length + 1))
        top = 1 + weighted_index(weights, rng)
        return [
            _Task(join.first, start, top, True),
            _Task(join.second, start + top - 1, length - top + 1, reaches_top),
        ]
    by_first = first_exact[length] * second[length]
    by_second_alone = first[length - 1] * second_exact[length]
    if reaches_top and weighted_index((by_first, by_second_alone), rng):
        return [
            _Task(join.first, start, length - 1, False),
            _Task(join.second, start, length, True),
        ]
    return [_Task(join.first, start, length, reaches_top), _Task(join.second, start, length, False)]
