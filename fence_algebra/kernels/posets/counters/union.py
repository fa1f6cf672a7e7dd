"""A poset as the disjoint union of its connected components."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from math import factorial, prod
from random import Random
from typing import Any

from ....runtime.limits import factorial_bits, multiplication_steps, require_work
from ...arithmetic.polynomials import convolve
from ..vectors import merge_ranks
from .base import Shape, quadratic_steps

# The poset's vertices in the order in which the shape numbers them, and that shape.
Part = tuple[Sequence[int], Shape]


def _shuffles(sizes: Sequence[int]) -> int:
    total = sum(sizes)
    require_work(f"the shuffles of {total} elements", multiplication_steps(factorial_bits(total)))
    return factorial(total) // prod(map(factorial, sizes))


def _count_extensions(shapes: Sequence[Shape]) -> int:
    shuffles = 1 if len(shapes) == 1 else _shuffles([shape.size for shape in shapes])
    return shuffles * prod(shape.count_extensions() for shape in shapes)


class Union(Shape):
    """Any number of components, each with its own shape."""

    def __init__(self, parts: Iterable[Part]) -> None:
        self.parts = list(parts)
        self.shapes = [shape for _, shape in self.parts]
        self.size = sum(shape.size for shape in self.shapes)

    def count_directly(self, m: int, strict: bool) -> int:
        return prod(shape.count_directly(m, strict) for shape in self.shapes)

    def direct_steps(self, m: int) -> int:
        return sum(shape.direct_steps(m) for shape in self.shapes)

    def polynomial_steps(self) -> int:
        return quadratic_steps(self.size) + sum(shape.polynomial_steps() for shape in self.shapes)

    def combine(self, polynomial_of: Callable[[Any], Sequence[int]]) -> list[int]:
        """Return the scaled polynomial from those of the components."""
        require_work(f"the order polynomial of {self.size} elements", quadratic_steps(self.size))
        shuffles = _shuffles([shape.size for shape in self.shapes])
        product = reduce(convolve, map(polynomial_of, self.shapes), [1])
        return [shuffles * value for value in product]

    def _choose_polynomial(self) -> list[int]:
        return self.combine(lambda shape: shape.polynomial)

    def _weighing_steps(self, bits: int) -> int:
        largest = max((shape._weighing_steps(bits) for shape in self.shapes), default=0)
        products = multiplication_steps(bits) if len(self.shapes) > 1 else 0
        return largest + products + super()._weighing_steps(bits)

    def weigh_ideals(self, shift: int) -> int:
        return prod(shape.weigh_ideals(shift) for shape in self.shapes)

    def count_extensions(self) -> int:
        return _count_extensions(self.shapes)

    def spectrum(self, vertex: int) -> list[int]:
        vertices, own = next(part for part in self.parts if vertex in part[0])
        others = [shape for shape in self.shapes if shape is not own]
        free = self.size - own.size
        products = (free + 1) * own.size * multiplication_steps(factorial_bits(self.size) // 2)
        require_work(f"a spectrum of {self.size} elements", products if free else 0)
        # The vertex may take any rank among the elements of the other components.
        unrelated = [_count_extensions(others)] * (free + 1)
        return merge_ranks(own.spectrum(vertices.index(vertex)), unrelated)

    def random_extension(self, rng: Random) -> list[int]:
        streams = [
            iter([vertices[vertex] for vertex in shape.random_extension(rng)])
            for vertices, shape in self.parts
        ]
        turns = [stream for stream, shape in zip(streams, self.shapes) for _ in range(shape.size)]
        rng.shuffle(turns)
        return [next(stream) for stream in turns]

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        values = [0] * self.size
        for vertices, shape in self.parts:
            for vertex, value in zip(vertices, shape.random_map(m, rng)):
                values[vertex] = value
        return values

    def random_map(self, m: int, rng: Random) -> list[int]:
        return self.sample_directly(m, rng)
