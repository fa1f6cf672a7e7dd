"""Disjoint unions and ordinal sums, counted from their parts.

The tree of parts may be as deep as the poset is large, so nothing here recurses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import accumulate
from math import comb, factorial, prod
from operator import mul, sub
from random import Random
from typing import NamedTuple, TypeVar

from ...runtime.costs import (
    addition_steps,
    factorial_bits,
    integer_bytes,
    multiplication_steps,
    product_steps,
    quadratic_steps,
)
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.polynomials import convolve
from ..arithmetic.sampling import weighted_index
from .counter import PASS_OVERHEAD, Part, PosetCounter, map_bits
from .trees import spectrum_steps
from .vectors import merge_ranks

T = TypeVar("T")

_STEPS_PER_JOIN = 200


def _shuffles(sizes: Sequence[int]) -> int:
    total = sum(sizes)
    require_work(f"the shuffles of {total} elements", multiplication_steps(factorial_bits(total)))
    return factorial(total) // prod(map(factorial, sizes))


def polynomial_of_union(sizes: Sequence[int], polynomials: Iterable[Sequence[int]]) -> list[int]:
    """Return the scaled polynomial from those of the components, or refuse before reading them."""
    require_work(f"the order polynomial of {sum(sizes)} elements", quadratic_steps(sum(sizes)))
    shuffles = _shuffles(sizes)
    return [shuffles * value for value in reduce(convolve, polynomials, [1])]


def _count_extensions(counters: Sequence[PosetCounter]) -> int:
    shuffles = 1 if len(counters) == 1 else _shuffles([counter.size for counter in counters])
    return shuffles * prod(counter.count_extensions() for counter in counters)


class UnionCounter(PosetCounter):
    """Any number of components, each with its own counter."""

    def __init__(self, parts: Iterable[Part]) -> None:
        self.parts = list(parts)
        self.counters = [counter for _, counter in self.parts]
        self.size = sum(counter.size for counter in self.counters)

    def count_directly(self, m: int, strict: bool) -> int:
        return prod(counter.count_directly(m, strict) for counter in self.counters)

    def direct_steps(self, m: int) -> int:
        return sum(counter.direct_steps(m) for counter in self.counters)

    def count_maps(self, m: int, strict: bool = False) -> int:
        if m and len(self.counters) > 1:
            steps = sum(counter.value_steps(abs(m)) for counter in self.counters)
            require_work(f"counting the maps of {self.size} elements", steps)
        return prod(counter.count_maps(m, strict) for counter in self.counters)

    def counts(self, last: int, strict: bool) -> list[int]:
        by_part = (counter.counts(last, strict) for counter in self.counters)
        return list(map(prod, zip([1] * (last + 1), *by_part)))

    def _choose_polynomial(self) -> list[int]:
        sizes = [counter.size for counter in self.counters]
        return polynomial_of_union(sizes, (counter.polynomial for counter in self.counters))

    def weighing_steps(self, bits: int) -> int:
        largest = max((counter.weighing_steps(bits) for counter in self.counters), default=0)
        products = multiplication_steps(bits) if len(self.counters) > 1 else 0
        return largest + products + super().weighing_steps(bits)

    def weigh_ideals(self, shift: int) -> int:
        return prod(counter.weigh_ideals(shift) for counter in self.counters)

    def count_extensions(self) -> int:
        return _count_extensions(self.counters)

    def spectrum(self, vertex: int) -> list[int]:
        vertices, own = next(part for part in self.parts if vertex in part[0])
        others = [counter for counter in self.counters if counter is not own]
        free = self.size - own.size
        if free:
            product = multiplication_steps(factorial_bits(self.size) // 2)
            require_work(f"a spectrum of {self.size} elements", (free + 1) * own.size * product)
        # The vertex may take any rank among the elements of the other components.
        unrelated = [_count_extensions(others)] * (free + 1)
        return merge_ranks(own.spectrum(vertices.index(vertex)), unrelated)

    def random_extension(self, rng: Random) -> list[int]:
        streams = [
            iter([vertices[vertex] for vertex in counter.random_extension(rng)])
            for vertices, counter in self.parts
        ]
        turns = [
            stream for stream, counter in zip(streams, self.counters) for _ in range(counter.size)
        ]
        rng.shuffle(turns)
        return [next(stream) for stream in turns]

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        values = [0] * self.size
        for vertices, counter in self.parts:
            for vertex, value in zip(vertices, counter.random_map(m, rng)):
                values[vertex] = value
        return values

    def random_map(self, m: int, rng: Random) -> list[int]:
        return self.sample_directly(m, rng)


class Join(NamedTuple):
    """Two later nodes: the first below the second, or the two side by side."""

    is_ordinal: bool
    first: int
    second: int


def _differences(series: Sequence[int]) -> list[int]:
    return list(map(sub, series, [0, *series]))


def _stack_series(long: list[int], short: list[int], short_size: int) -> list[int]:
    """Return ``1 - t`` times the product of two series of counts, which is an ordinal sum's.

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
    """Nested ordinal sums and disjoint unions, as a binary tree whose root is the first node."""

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

    # These estimates are of the joins alone. Each part checks its own job against the limit.
    def direct_steps(self, m: int) -> int:
        bits = map_bits(self.size, m) // 2
        return sum(
            _STEPS_PER_JOIN
            + (m + PASS_OVERHEAD) * min(smaller, m) * product_steps(bits, map_bits(smaller, m))
            for smaller in self._smaller_sizes
        )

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
        joins = len(self._parts) * _STEPS_PER_JOIN + multiplication_steps(bits)
        return super().weighing_steps(bits) + joins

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
        bits = factorial_bits(self.size)
        joins = len(self._parts) * (_STEPS_PER_JOIN + addition_steps(bits))
        job = f"counting the linear extensions of {self.size} elements"
        require_work(job, joins + 4 * multiplication_steps(bits))
        return self._fold(
            lambda part: part.counter.count_extensions(),
            lambda join, first, second: first * second * self._shuffles(join),
            keep=True,
        )

    def count_extensions(self) -> int:
        return self._extensions[0]

    def spectrum(self, vertex: int) -> list[int]:
        require_work(f"a spectrum of {self.size} elements", spectrum_steps(self.size))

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
        # The series of every node is kept, and most nodes are small.
        memory = len(self._nodes) * m * integer_bytes(map_bits(self.size, m) // 4)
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
