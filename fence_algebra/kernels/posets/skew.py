"""Skew shapes: recognising one in a Hasse diagram, and the determinants that count on it.

A shape is two partitions of one length, ``outer`` and ``inner``. A cell lies below its right and
its lower neighbour.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from math import comb, factorial, perm, prod
from typing import NamedTuple

from ..arithmetic.determinants import determinant, rank_and_determinant
from .hasse import Hasse

Cell = tuple[int, int]
Edge = tuple[int, int]
Matrix = list[list[int]]


class Skew(NamedTuple):
    """A connected skew shape, with the vertices of each row from left to right."""

    outer: list[int]
    inner: list[int]
    rows: list[list[int]]


def _neighbouring_edges(hasse: Hasse, edge: Edge) -> Iterator[tuple[Edge, bool]]:
    """Yield the edges that touch this one, each with whether it has to be at a right angle."""
    lower, upper = edge

    def closes_square(bottom: int, top: int) -> bool:
        return sum(top in hasse.up[middle] for middle in hasse.up[bottom]) > 1

    yield from (((lower, other), True) for other in hasse.up[lower] if other != upper)
    yield from (((other, upper), True) for other in hasse.down[upper] if other != lower)
    # A chain of three cells that turns has the fourth cell of its square in the shape.
    yield from (((upper, top), closes_square(lower, top)) for top in hasse.up[upper])
    yield from (((bottom, lower), closes_square(bottom, upper)) for bottom in hasse.down[lower])


def _place_cells(hasse: Hasse) -> dict[int, Cell]:
    """Give each vertex the only cell that it can have, if the diagram is that of a shape."""
    first = next(hasse.edges(), None)
    if first is None:
        return {0: (0, 0)}
    cells = {first[0]: (0, 0)}
    is_vertical = {first: False}
    waiting = [first]
    for edge in waiting:
        lower, upper = edge
        down, right = (1, 0) if is_vertical[edge] else (0, 1)
        if lower in cells:
            cells.setdefault(upper, (cells[lower][0] + down, cells[lower][1] + right))
        else:
            cells[lower] = cells[upper][0] - down, cells[upper][1] - right
        for other, turns in _neighbouring_edges(hasse, edge):
            if other not in is_vertical:
                is_vertical[other] = is_vertical[edge] != turns
                waiting.append(other)
    return cells


def recognize_skew(hasse: Hasse) -> Skew | None:
    """Return the shape of a connected diagram, with no more rows than columns, or ``None``."""
    if max(map(len, (*hasse.up, *hasse.down))) > 2:
        return None
    cells = _place_cells(hasse)
    if len({row for row, _ in cells.values()}) > len({column for _, column in cells.values()}):
        cells = {vertex: (column, row) for vertex, (row, column) in cells.items()}
    vertex_at = {cell: vertex for vertex, cell in cells.items()}
    # The placement was a guess. It is right if it gives the same covers, on a skew shape.
    for vertex, (row, column) in cells.items():
        neighbours = {vertex_at.get((row + 1, column)), vertex_at.get((row, column + 1))}
        if vertex_at[row, column] != vertex or neighbours - {None} != set(hasse.up[vertex]):
            return None
    columns = defaultdict(list)
    for row, column in sorted(vertex_at):
        columns[row].append(column)
    left = min(column for _, column in vertex_at)
    inner = [run[0] - left for run in columns.values()]
    outer = [run[-1] - left + 1 for run in columns.values()]
    are_partitions = all(a >= b for parts in (outer, inner) for a, b in pairwise(parts))
    if not are_partitions or sum(outer) - sum(inner) != hasse.size:
        return None
    rows = [[vertex_at[row, column] for column in run] for row, run in columns.items()]
    return Skew(outer, inner, rows)


def _lower_indices(outer: Sequence[int], inner: Sequence[int]) -> Matrix:
    """Return the matrix of ``outer[i] - inner[j] - i + j``, whose rows increase."""
    return [[end - i - start + j for j, start in enumerate(inner)] for i, end in enumerate(outer)]


def _binomial(index: int, offset: int) -> int:
    """Return ``index + offset`` choose ``index``, a polynomial in the offset."""
    if offset >= 0:
        return comb(index + offset, index)
    return -comb(-offset - 1, index) if index & 1 else comb(-offset - 1, index)


def _kreweras(indices: Matrix, t: int, binomial: Callable[[int, int], int]) -> Matrix:
    return [
        [binomial(index, t - 1 + i - j) if index >= 0 else 0 for j, index in enumerate(row)]
        for i, row in enumerate(indices)
    ]


def order_value(shape: Skew, t: int) -> int:
    """Return the order polynomial at any integer, by Kreweras's determinant."""
    return determinant(_kreweras(_lower_indices(shape.outer, shape.inner), t, _binomial))


def _matrices(shape: Skew, points: range) -> Iterator[Matrix]:
    """Yield Kreweras's matrix at consecutive integers, with the binomials from one table."""
    if not points:
        return
    indices = _lower_indices(shape.outer, shape.inner)
    first = min(points) - len(indices)
    last = max(points) + len(indices)
    table = [[1] * (last - first)]
    for index in range(1, indices[0][-1] + 1):
        table.append(list(accumulate(table[-1][1:], initial=_binomial(index, first))))
    for t in points:
        yield _kreweras(indices, t, lambda index, offset: table[index][offset - first])


def order_values(shape: Skew, points: range) -> Iterator[int]:
    """Yield the order polynomial at consecutive integers."""
    return map(determinant, _matrices(shape, points))


def known_roots(shape: Skew, points: range) -> list[int]:
    """Return roots of the order polynomial among the points, each up to its multiplicity.

    A determinant of polynomials vanishes at least as often as its matrix loses rank.
    """
    ranks = (rank_and_determinant(matrix)[0] for matrix in _matrices(shape, points))
    return [t for t, rank in zip(points, ranks) for _ in range(len(shape.outer) - rank)]


def count_tableaux(outer: Sequence[int], inner: Sequence[int]) -> int:
    """Count the linear extensions, by Aitken's determinant of reciprocal factorials."""
    indices = _lower_indices(outer, inner)
    scaled = [[perm(row[-1], row[-1] - d) if d >= 0 else 0 for d in row] for row in indices]
    scale = prod(factorial(row[-1]) for row in indices)
    return factorial(sum(outer) - sum(inner)) * determinant(scaled) // scale


def weigh_subshapes(shape: Skew, shift: int) -> Iterator[dict[int, int]]:
    """Yield for each row the weights of the ideals down to it, by where they end in it.

    A cell weighs ``2**shift``. An ideal is a partition between the inner and the outer one.
    """
    weights = {shape.outer[0]: 1}
    for start, end in zip(shape.inner, shape.outer):
        total = sum(weight for length, weight in weights.items() if length > end)
        previous, weights = weights, {}
        for length in range(end, start - 1, -1):
            total += previous.get(length, 0)
            weights[length] = total << shift * (length - start)
        yield weights
