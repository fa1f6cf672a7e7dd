"""Skew shapes, by determinants."""

from __future__ import annotations

from bisect import bisect_right
from collections import deque
from collections.abc import Iterator
from operator import neg
from random import Random

from ....runtime.costs import general_posets as costs
from ....runtime.progress import track
from ...arithmetic.sampling import weighted_index
from .. import skew
from .maps import MapCounter


class SkewCounter(MapCounter):
    """A connected skew shape. It has no spectra, and draws no maps."""

    def __init__(self, shape: skew.Skew, graded_height: int | None) -> None:
        self._shape = shape
        self.size = sum(shape.outer) - sum(shape.inner)
        self.graded_height = graded_height
        # An entry of the matrix is zero unless its row ends right of where its column's row starts.
        ends = [end - i for i, end in enumerate(shape.outer)]
        starts = [start - j for j, start in enumerate(shape.inner)]
        self._row_operations = [
            bisect_right(ends, -start, key=neg) - j - 1 for j, start in enumerate(starts)
        ]

    def count_directly(self, m: int, strict: bool) -> int:
        return abs(skew.order_value(self._shape, -m if strict else m))

    def direct_steps(self, m: int) -> int:
        return costs.skew_determinant(self.size, self._row_operations, m)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        points = range(-1, -last - 1, -1) if strict else range(1, last + 1)
        return map(abs, skew.order_values(self._shape, points))

    def weighing_steps(self, bits: int) -> int:
        return costs.skew_ideals(self.size, bits)

    def weigh_ideals(self, shift: int) -> int:
        (weights,) = deque(skew.weigh_subshapes(self._shape, shift), maxlen=1)
        return sum(weights.values())

    def extension_steps(self) -> int:
        return self.direct_steps(self.size)

    def count_extensions(self) -> int:
        return skew.count_tableaux(self._shape.outer, self._shape.inner)

    def drawing_steps(self) -> int:
        """Estimate the cost of :meth:`random_extension`."""
        return self.size * len(self._shape.outer) * self.extension_steps() // 4

    def random_extension(self, rng: Random) -> list[int]:
        """Return a uniform linear extension, by taking off one corner at a time."""
        outer, inner, rows = list(self._shape.outer), self._shape.inner, self._shape.rows
        extension = []
        for _ in track(range(self.size), "sampling"):
            below = [*outer[1:], 0]
            corners = [i for i, end in enumerate(outer) if end > max(inner[i], below[i])]
            smaller = ([*outer[:i], outer[i] - 1, *outer[i + 1 :]] for i in corners)
            row = corners[weighted_index((skew.count_tableaux(s, inner) for s in smaller), rng)]
            outer[row] -= 1
            extension.append(rows[row][outer[row] - inner[row]])
        return extension[::-1]

    def random_ideal(self, rng: Random) -> list[int]:
        """Return a uniform map to 0 and 1, by choosing where each row ends, from the last one."""
        values, least = [1] * self.size, 0
        by_row = zip(self._shape.inner, self._shape.rows, skew.weigh_subshapes(self._shape, 0))
        for start, row, weights in reversed(list(by_row)):
            lengths = [length for length in weights if length >= least]
            least = lengths[weighted_index(map(weights.__getitem__, lengths), rng)]
            for vertex in row[: least - start]:
                values[vertex] = 0
        return values
