"""A poset as the disjoint union of its connected components."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import factorial, prod
from random import Random
from typing import Any

from ....runtime.costs import posets as costs
from ....runtime.costs.arithmetic import multiplication_steps, quadratic_steps
from ....runtime.limits import require_work
from ...arithmetic.polynomials import convolve
from ..vectors import merge_ranks
from .base import Part, PosetCounter


def _shuffles(sizes: Sequence[int]) -> int:
    total = sum(sizes)
    require_work(f"the shuffles of {total} elements", costs.shuffles(total))
    return factorial(total) // prod(map(factorial, sizes))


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

    def combine(self, polynomial_of: Callable[[Any], Sequence[int]]) -> list[int]:
        """Return the scaled polynomial from those of the components."""
        require_work(f"the order polynomial of {self.size} elements", quadratic_steps(self.size))
        shuffles = _shuffles([counter.size for counter in self.counters])
        product = reduce(convolve, map(polynomial_of, self.counters), [1])
        return [shuffles * value for value in product]

    def _choose_polynomial(self) -> list[int]:
        return self.combine(lambda counter: counter.polynomial)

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
        require_work(
            f"a spectrum of {self.size} elements", costs.union_spectrum(self.size, own.size)
        )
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
