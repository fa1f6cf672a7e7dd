"""The connected skew shapes with a given number of cells, and the ribbon of a fence.

From the top down, such a shape is a list of rows. Each row after the first is fixed by its length
and by the number of columns that it shares with the row above, which is at least one.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

Partition = tuple[int, ...]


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
