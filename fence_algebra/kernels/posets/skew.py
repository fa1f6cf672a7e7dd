"""Skew shapes: recognising them in Hasse diagrams, counting by determinants, and ranking them.

A shape is two partitions of one length, ``outer`` and ``inner``. A cell lies below its right and
its lower neighbour.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from math import comb, factorial, perm, prod
from operator import neg
from random import Random
from typing import NamedTuple

from ...runtime.costs import division_steps, factorial_bits, multiplication_steps
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.linear_algebra import determinant, rank_and_determinant
from ..arithmetic.polynomials import interpolate_at, times_linear
from ..arithmetic.sampling import weighted_index
from .counter import MapCounter, map_bits
from .hasse import Hasse

Cell = tuple[int, int]
Edge = tuple[int, int]
Matrix = list[list[int]]
Partition = tuple[int, ...]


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


def place_cells(
    hasse: Hasse, first: Edge | None, angles: Callable[[Hasse, Edge], Iterator[tuple[Edge, bool]]]
) -> dict[int, Cell]:
    """Give the vertices the only cells that they can have in a shape, from one level edge on."""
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
        for other, turns in angles(hasse, edge):
            if other not in is_vertical:
                is_vertical[other] = is_vertical[edge] != turns
                waiting.append(other)
    return cells


def has_covers_of_cells(hasse: Hasse, cells: dict[int, Cell]) -> bool:
    """Return whether the cells differ, and each is covered by its right and its lower neighbour."""
    vertex_at = {cell: vertex for vertex, cell in cells.items()}
    for vertex, (row, column) in cells.items():
        neighbours = {vertex_at.get((row + 1, column)), vertex_at.get((row, column + 1))}
        if vertex_at[row, column] != vertex or neighbours - {None} != set(hasse.up[vertex]):
            return False
    return True


def recognize_skew(hasse: Hasse) -> Skew | None:
    """Return the shape of a connected diagram, with no more rows than columns, or ``None``."""
    if max(map(len, (*hasse.up, *hasse.down))) > 2:
        return None
    cells = place_cells(hasse, next(hasse.edges(), None), _neighbouring_edges)
    if len({row for row, _ in cells.values()}) > len({column for _, column in cells.values()}):
        cells = {vertex: (column, row) for vertex, (row, column) in cells.items()}
    vertex_at = {cell: vertex for vertex, cell in cells.items()}
    # The placement was a guess. It is right if it gives the same covers, on a skew shape.
    if not has_covers_of_cells(hasse, cells):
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


# Determinants


def _lower_indices(outer: Sequence[int], inner: Sequence[int]) -> Matrix:
    """Return the matrix of ``outer[i] - inner[j] - i + j``, whose rows increase."""
    return [[end - i - start + j for j, start in enumerate(inner)] for i, end in enumerate(outer)]


def binomial(index: int, offset: int) -> int:
    """Return ``index + offset`` choose ``index``, a polynomial in the offset."""
    if offset >= 0:
        return comb(index + offset, index)
    return -comb(-offset - 1, index) if index & 1 else comb(-offset - 1, index)


def _kreweras(indices: Matrix, t: int, entry: Callable[[int, int], int]) -> Matrix:
    return [
        [entry(index, t - 1 + i - j) if index >= 0 else 0 for j, index in enumerate(row)]
        for i, row in enumerate(indices)
    ]


def order_value(shape: Skew, t: int) -> int:
    """Return the order polynomial at any integer, by Kreweras's determinant."""
    return determinant(_kreweras(_lower_indices(shape.outer, shape.inner), t, binomial))


def _matrices(shape: Skew, points: range) -> Iterator[Matrix]:
    """Yield Kreweras's matrix at consecutive integers, with the binomials from one table."""
    if not points:
        return
    indices = _lower_indices(shape.outer, shape.inner)
    first = min(points) - len(indices)
    last = max(points) + len(indices)
    table = [[1] * (last - first)]
    for index in range(1, indices[0][-1] + 1):
        table.append(list(accumulate(table[-1][1:], initial=binomial(index, first))))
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


def _straightened(outer: Sequence[int], inner: Sequence[int]) -> list[int] | None:
    """Return the partition that a shape is, as it stands or after a half turn, or ``None``."""
    lengths = [end - start for end, start in zip(outer, inner)]
    if inner[0] == inner[-1]:
        return lengths
    return lengths[::-1] if outer[0] == outer[-1] else None


def _by_hook_lengths(parts: Sequence[int]) -> int:
    depths = [bisect_left(parts, -column, key=neg) for column in range(parts[0])]
    hooks = Counter(
        part - j + depths[j] - i - 1 for i, part in enumerate(parts) for j in range(part)
    )
    return factorial(sum(parts)) // prod(int(hook**count) for hook, count in hooks.items())


def count_tableaux(outer: Sequence[int], inner: Sequence[int]) -> int:
    """Count the linear extensions, by hook lengths or by Aitken's determinant."""
    if parts := _straightened(outer, inner):
        return _by_hook_lengths(parts)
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


def as_skew_shape(hasse: Hasse) -> SkewCounter | None:
    """Return the counter of a connected diagram, or ``None`` if it is not that of a skew shape."""
    shape = recognize_skew(hasse)
    return None if shape is None else SkewCounter(shape, hasse)


class SkewCounter(MapCounter):
    """A connected skew shape, counted by the determinants of Kreweras and Aitken."""

    def __init__(self, shape: Skew, hasse: Hasse) -> None:
        self._shape = shape
        self.size = sum(shape.outer) - sum(shape.inner)
        self.graded_height = hasse.graded_height
        self._height = max(hasse.heights)
        # An entry of the matrix is zero unless its row ends right of where its column's row starts.
        ends = [end - i for i, end in enumerate(shape.outer)]
        starts = [start - j for j, start in enumerate(shape.inner)]
        self._row_operations = [
            bisect_right(ends, -start, key=neg) - j - 1 for j, start in enumerate(starts)
        ]

    def count_directly(self, m: int, strict: bool) -> int:
        return abs(order_value(self._shape, -m if strict else m))

    def direct_steps(self, m: int) -> int:
        rows = len(self._row_operations)
        bits = map_bits(self.size, m + 1)
        building = 8 * rows * rows + rows * multiplication_steps(bits // rows)
        # An entry takes two products, a greatest common divisor and a division. Dividing the rows
        # by their contents keeps it at about a sixth of the length of the result.
        per_entry = 5 * multiplication_steps(bits // 6)
        reducing = sum(
            count * (60 + (rows - column) * per_entry)
            for column, count in enumerate(self._row_operations)
        )
        return building + reducing + multiplication_steps(bits)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        points = range(-1, -last - 1, -1) if strict else range(1, last + 1)
        return map(abs, order_values(self._shape, points))

    def interpolated_polynomial(self) -> list[int]:
        """Return the scaled polynomial, from its integer roots and as few values as the rest needs.

        It vanishes from 0 down to minus the height, where no strict map exists.
        """
        require_work(f"the order polynomial of {self.size} cells", self.interpolation_steps())
        roots = known_roots(self._shape, range(-self._height, 1))
        count = (self.size - len(roots)) // 2 + 1
        positive = range(1, count + 1)
        negative = range(-self._height - 1, -self._height - count - 1, -1)
        values = list(track(order_values(self._shape, positive), "weak maps", count))
        if self.graded_height is None:
            values += track(order_values(self._shape, negative), "strict maps", count)
        else:
            values += [-value if self.size & 1 else value for value in values]
        points = [*positive, *negative]
        scale = factorial(self.size)
        reduced = [v * scale // prod(t - root for root in roots) for t, v in zip(points, values)]
        needed = self.size - len(roots) + 1
        polynomial = interpolate_at(points[:needed], reduced[:needed])
        for root in roots:
            polynomial = times_linear(polynomial, -root)
        return polynomial

    def weighing_steps(self, bits: int) -> int:
        return 10 * self.size + super().weighing_steps(bits)

    def weigh_ideals(self, shift: int) -> int:
        (weights,) = deque(weigh_subshapes(self._shape, shift), maxlen=1)
        return sum(weights.values())

    def extension_steps(self) -> int:
        if _straightened(self._shape.outer, self._shape.inner):
            bits = factorial_bits(self.size) // 2
            return 5 * self.size + division_steps(bits, bits)
        return self.direct_steps(self.size)

    def count_extensions(self) -> int:
        return count_tableaux(self._shape.outer, self._shape.inner)

    def drawing_steps(self) -> int:
        """Estimate the cost of :meth:`random_extension`."""
        return self.size * len(self._shape.outer) * self.direct_steps(self.size) // 4

    def random_extension(self, rng: Random) -> list[int]:
        """Return a uniform linear extension, by taking off one corner at a time."""
        outer, inner, rows = list(self._shape.outer), self._shape.inner, self._shape.rows
        extension = []
        for _ in track(range(self.size), "sampling"):
            below = [*outer[1:], 0]
            corners = [i for i, end in enumerate(outer) if end > max(inner[i], below[i])]
            smaller = ([*outer[:i], outer[i] - 1, *outer[i + 1 :]] for i in corners)
            row = corners[weighted_index((count_tableaux(s, inner) for s in smaller), rng)]
            outer[row] -= 1
            extension.append(rows[row][outer[row] - inner[row]])
        return extension[::-1]

    def random_ideal(self, rng: Random) -> list[int]:
        """Return a uniform map to 0 and 1, by choosing where each row ends, from the last one."""
        values, least = [1] * self.size, 0
        by_row = zip(self._shape.inner, self._shape.rows, weigh_subshapes(self._shape, 0))
        for start, row, weights in reversed(list(by_row)):
            lengths = [length for length in weights if length >= least]
            least = lengths[weighted_index(map(weights.__getitem__, lengths), rng)]
            for vertex in row[: least - start]:
                values[vertex] = 0
        return values


# Ranking the connected shapes. From the top down, such a shape is a list of rows. Each row after
# the first is fixed by its length and by the number of columns that it shares with the row above,
# which is at least one.


def shape_of_rows(lengths: Sequence[int], overlaps: Sequence[int]) -> tuple[Partition, Partition]:
    """Return the outer and the inner partition, given each overlap with the next row."""
    steps = [length - overlap for length, overlap in zip(lengths[1:], overlaps)]
    inner = list(accumulate(reversed(steps), initial=0))[::-1]
    return tuple(start + length for start, length in zip(inner, lengths)), tuple(inner)


def ribbon(signs: str) -> tuple[Partition, Partition]:
    """Return the shape that a walk from the bottom left makes: right at ``-``, up at ``+``."""
    lengths = [len(run) + 1 for run in reversed(signs.split("+"))]
    return shape_of_rows(lengths, [1] * len(lengths))


class ConnectedShapes:
    """Ranks the shapes by the length and then the overlap of each row, from the top."""

    def __init__(self, size: int) -> None:
        self._size = size
        # _endings[n][a] counts the ways to put n more cells below a row of length a <= n.
        self._endings = [[1]]
        for cells in range(1, size + 1):
            by_length = [self._ways(cells - length, length) for length in range(cells, 0, -1)]
            # One more column above allows one more overlap to every row at least that long.
            at_least = list(accumulate(by_length))[::-1]
            self._endings.append(list(accumulate(at_least, initial=0)))

    def _ways(self, cells: int, above: int) -> int:
        return self._endings[cells][min(above, cells)]

    def count(self) -> int:
        """Return the number of shapes. The first row has one place, as below a single cell."""
        return self._ways(self._size, 1)

    def unrank(self, rank: int) -> tuple[Partition, Partition]:
        """Return the shape of this rank."""
        lengths = [1]
        overlaps = []
        cells = self._size
        while cells:
            length = 1
            while rank >= (block := min(length, lengths[-1]) * self._ways(cells - length, length)):
                rank -= block
                length += 1
            cells -= length
            skipped, rank = divmod(rank, self._ways(cells, length))
            lengths.append(length)
            overlaps.append(skipped + 1)
        return shape_of_rows(lengths[1:], overlaps[1:])

    def rank(self, outer: Sequence[int], inner: Sequence[int]) -> int:
        """Invert :meth:`unrank`, for an inner partition that is padded with zeros."""
        rank = 0
        above = 1
        cells = self._size
        for row, (end, start) in enumerate(zip(outer, inner)):
            length = end - start
            overlap = end - inner[row - 1] if row else 1
            rank += sum(min(k, above) * self._ways(cells - k, k) for k in range(1, length))
            cells -= length
            rank += (overlap - 1) * self._ways(cells, length)
            above = length
        return rank
