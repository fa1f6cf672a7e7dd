"""Shifted skew shapes: recognising them in Hasse diagrams, and counting by Pfaffians.

Row ``i`` of a shape has its cells on the diagonals ``inner[i]`` to ``outer[i] - 1``. Add ``i`` to
the values of a map in row ``i``, and read them as the heights of the level steps of a lattice path.
The maps become the families of paths that do not meet. A row that reaches diagonal 0 starts at any
height, so Stembridge's Pfaffian counts the families.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, zip_longest
from math import comb, factorial, lcm, prod
from typing import NamedTuple

from ...runtime.costs import division_steps, factorial_bits, multiplication_steps
from ..arithmetic.linear_algebra import pfaffian
from .counter import MapCounter
from .hasse import Hasse
from .skew import Cell, Edge, Matrix, as_skew_shape, binomial, has_covers_of_cells, place_cells


class Shifted(NamedTuple):
    """Two partitions into distinct parts, without zeros."""

    outer: list[int]
    inner: list[int]

    @property
    def order(self) -> int:
        """The number of rows of its Pfaffians."""
        parts = len(self.outer) + len(self.inner)
        return parts + parts % 2

    @property
    def is_straight(self) -> bool:
        """Whether it lacks at most the two cells with which every standard tableau starts."""
        return sum(self.inner) <= 2


def _corner_leaves(inward: list[list[int]], outward: list[list[int]]) -> dict[int, int]:
    """Return the leaves that are all that lies behind a fork, each with its fork.

    No unshifted shape has one. In a shifted shape it is the first or the last cell of diagonal 0.
    """
    return {
        leaf: ahead[0]
        for leaf, ahead in enumerate(inward)
        if len(ahead) == 1
        and not outward[leaf]
        and (len(outward[ahead[0]]), len(inward[ahead[0]])) == (1, 2)
    }


def _neighbouring_edges(hasse: Hasse, edge: Edge) -> Iterator[tuple[Edge, bool]]:
    """Yield the touching edges whose angle with this one is certain, and whether it is right."""
    lower, upper = edge
    yield from (((lower, other), True) for other in hasse.up[lower] if other != upper)
    yield from (((other, upper), True) for other in hasse.down[upper] if other != lower)
    chains = [((upper, top), lower, upper, top) for top in hasse.up[upper]]
    chains += [((bottom, lower), bottom, lower, upper) for bottom in hasse.down[lower]]
    for other, bottom, middle, top in chains:
        # Along diagonal 0 a chain turns without closing a square, but only beside a fork.
        if sum(top in hasse.up[between] for between in hasse.up[bottom]) > 1:
            yield other, True
        elif len(hasse.neighbours(middle)) == 2:
            yield other, False


def _shape_of_cells(cells: Iterable[Cell]) -> Shifted | None:
    """Return the shape that connected cells form, with the lowest diagonal as diagonal 0."""
    rows = defaultdict(list)
    for row, column in sorted(cells):
        rows[row].append(column - row)
    lowest = min(run[0] for run in rows.values())
    outer = [run[-1] - lowest + 1 for run in rows.values()]
    inner = [run[0] - lowest for run in rows.values()]
    are_strict = all(a > b or a == b == 0 for parts in (outer, inner) for a, b in pairwise(parts))
    if not are_strict or sum(outer) - sum(inner) != sum(map(len, rows.values())):
        return None
    return Shifted(outer, [part for part in inner if part])


def recognize_shifted(hasse: Hasse) -> tuple[Shifted, Shifted] | None:
    """Return the shapes of a connected diagram and of its dual, or ``None``."""
    if max(map(len, (*hasse.up, *hasse.down))) > 2:
        return None
    firsts, lasts = _corner_leaves(hasse.up, hasse.down), _corner_leaves(hasse.down, hasse.up)
    edges = ((a, b) for a, b in hasse.edges() if a not in firsts and b not in lasts)
    placed = place_cells(hasse, next(edges, None), _neighbouring_edges)
    if len(placed) + len(firsts) + len(lasts) != hasse.size:
        return None
    if not placed.keys() >= {*firsts.values(), *lasts.values()}:
        return None
    for cells in (placed, {vertex: (column, row) for vertex, (row, column) in placed.items()}):
        cells |= {leaf: (cells[fork][0], cells[fork][1] - 1) for leaf, fork in firsts.items()}
        cells |= {leaf: (cells[fork][0] + 1, cells[fork][1]) for leaf, fork in lasts.items()}
        if len(cells) == hasse.size and has_covers_of_cells(hasse, cells):
            shape = _shape_of_cells(cells.values())
            dual = _shape_of_cells((-column, -row) for row, column in cells.values())
            if shape and dual:
                return shape, dual
    return None


def _bordered_pfaffian(pairs: Matrix, border: Matrix) -> int:
    """Return the absolute Pfaffian of the blocks ``pairs, border`` above ``-border^T, 0``.

    Row ``i`` of ``pairs`` holds the entries right of the diagonal.
    """
    zeros = [[0] * count for count in reversed(range(len(border[0])))]
    return abs(pfaffian([left + right for left, right in zip(pairs, border)] + zeros))


def _add_start(pairs: Matrix, before: list[int], after: list[int]) -> list[int]:
    """Update the pairs as the numbers of single paths change, and return the new numbers."""
    for i, row in enumerate(pairs):
        later = zip(row, before[i + 1 :], after[i + 1 :])
        row[:] = [total + after[i] * old - before[i] * new for total, old, new in later]
    return after


def count_shifted_maps(shape: Shifted, first: int, last: int, strict: bool) -> Iterator[int]:
    """Yield the numbers of maps for ``m = first..last``, where ``first >= 1``.

    Every entry is a polynomial in ``m``, so by reciprocity the strict maps are counted at ``-m``.
    """
    outer, inner = shape
    rows = len(outer)

    def from_free_starts(t: int) -> list[int]:
        return [binomial(end, t - 1 + i - len(inner)) for i, end in enumerate(outer)]

    # The signed numbers of pairs of paths with free starts. At the origin there is no start, and
    # each step of t adds one or takes one away.
    origin = len(inner) + 1 - rows
    pairs = [[0] * count for count in reversed(range(rows))]
    paths = from_free_starts(origin)
    for t in range(origin + 1, 1):
        paths = _add_start(pairs, paths, from_free_starts(t))
    for m in range(1, last + 1):
        t = -m if strict else m
        paths = _add_start(pairs, paths, from_free_starts(t))
        if m >= first:
            border = [
                [binomial(end - a, t - 1 + i - j) if end >= a else 0 for j, a in enumerate(inner)]
                for i, end in enumerate(outer)
            ]
            if (rows - len(inner)) % 2:
                border = [[*row, count] for row, count in zip(border, paths)]
            yield _bordered_pfaffian(pairs, border)


def count_shifted_tableaux(shape: Shifted) -> int:
    """Count the linear extensions, by Thrall's product or from the leading terms of the entries."""
    outer, inner = shape
    scale = prod(map(factorial, outer))
    if shape.is_straight:
        above = prod(prod(a - b for b in outer[i + 1 :]) for i, a in enumerate(outer))
        below = prod(prod(a + b for b in outer[i + 1 :]) for i, a in enumerate(outer))
        return factorial(sum(outer)) * above // (scale * below)
    starts = inner + [0] * ((len(outer) - len(inner)) % 2)
    common = lcm(*(a + b for a, b in combinations(outer, 2)))
    pairs = [[common * (a - b) // (a + b) for b in outer[i + 1 :]] for i, a in enumerate(outer)]
    value = _bordered_pfaffian(pairs, [[comb(end, start) for start in starts] for end in outer])
    scale *= int(common ** ((len(outer) - len(starts)) // 2))
    return factorial(sum(outer) - sum(inner)) * prod(map(factorial, inner)) * value // scale


def _pfaffian_steps(order: int, bits: int) -> int:
    """Estimate a Pfaffian of this length. Most entries are cleared at about half of it."""
    per_entry = 6 + 3 * multiplication_steps(bits // 2) + division_steps(bits // 2, bits // 2)
    return order**3 * per_entry // 12


def as_shifted_shape(hasse: Hasse) -> MapCounter | None:
    """Return the counter of a connected diagram, or ``None`` if it is no shifted skew shape.

    An unshifted shape is one with no free start, and its Pfaffian is Kreweras's determinant.
    """
    if unshifted := as_skew_shape(hasse):
        return unshifted
    shapes = recognize_shifted(hasse)
    return None if shapes is None else ShiftedCounter(*shapes, hasse)


class ShiftedCounter(MapCounter):
    """A connected shifted skew shape, counted by Stembridge's Pfaffian."""

    def __init__(self, shape: Shifted, dual: Shifted, hasse: Hasse) -> None:
        self._shape = shape
        # The dual has as many maps and linear extensions.
        self._easier = min(shape, dual, key=lambda one: (not one.is_straight, one.order))
        self.size = hasse.size
        self.graded_height = hasse.graded_height
        self._height = max(hasse.heights)

    def count_directly(self, m: int, strict: bool) -> int:
        return next(count_shifted_maps(self._easier, m, m, strict))

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        return count_shifted_maps(self._easier, 1, last, strict)

    def _bits(self, m: int) -> int:
        """Estimate the length of a count, in which a cell is about as free as in a long chain."""
        return 2 * self.size * (1 + 2 * m // (self._height + 1)).bit_length()

    def _summing_steps(self, m: int) -> int:
        rows = len(self._easier.outer)
        per_entry = 6 + multiplication_steps(2 * self._bits(m) // rows)
        return (m + rows) * rows * (rows + 10) * per_entry

    def direct_steps(self, m: int) -> int:
        return self._summing_steps(m) + _pfaffian_steps(self._easier.order, self._bits(m))

    def run_steps(self, last: int) -> int:
        each = _pfaffian_steps(self._easier.order, self._bits(last // 2 + 1))
        return self._summing_steps(last) + last * each

    def weighing_steps(self, bits: int) -> int:
        return 10 * self.size + super().weighing_steps(bits)

    def weigh_ideals(self, shift: int) -> int:
        # An ideal is a partition into distinct parts. These are the weights by its last part.
        outer, inner = self._shape
        weights = {outer[0] + 1: 1}
        for end, start in zip_longest(outer, inner, fillvalue=0):
            total = sum(weight for part, weight in weights.items() if part > end + 1)
            previous, weights = weights, {}
            for part in range(end, start - 1, -1):
                total += previous.get(part + 1, 0)
                weights[part] = total << shift * (part - start)
            if 0 in previous:
                weights[0] += previous[0]
        return sum(weights.values())

    def extension_steps(self) -> int:
        """Estimate the cost of :meth:`count_extensions`."""
        bits = factorial_bits(self.size) // 2
        dividing = self.size + division_steps(bits, bits)
        if self._easier.is_straight:
            return dividing
        # The common denominator has about three bits for each cell of the first row.
        outer = self._easier.outer
        return dividing + _pfaffian_steps(self._easier.order, 3 * outer[0] * len(outer) // 2)

    def count_extensions(self) -> int:
        """Count the linear extensions."""
        return count_shifted_tableaux(self._easier)
