"""Skew shapes, by determinants."""

from __future__ import annotations

from bisect import bisect_right
from collections import deque
from collections.abc import Iterator
from math import factorial, prod
from operator import neg
from random import Random

from ....runtime.costs import general_posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.polynomials import interpolate_at, times_linear
from ...arithmetic.sampling import weighted_index
from .. import skew
from ..hasse import Hasse
from .maps import MapCounter


class SkewCounter(MapCounter):
    """A connected skew shape. It has no spectra, and draws no maps."""

    def __init__(self, shape: skew.Skew, hasse: Hasse) -> None:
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
        return abs(skew.order_value(self._shape, -m if strict else m))

    def direct_steps(self, m: int) -> int:
        return costs.skew_determinant(self.size, self._row_operations, m)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        points = range(-1, -last - 1, -1) if strict else range(1, last + 1)
        return map(abs, skew.order_values(self._shape, points))

    def interpolated_polynomial(self) -> list[int]:
        """Return the scaled polynomial, from its integer roots and as few values as the rest needs.

        It vanishes from 0 down to minus the height, where no strict map exists.
        """
        require_work(f"the order polynomial of {self.size} cells", self._interpolation_steps())
        roots = skew.known_roots(self._shape, range(-self._height, 1))
        count = (self.size - len(roots)) // 2 + 1
        positive = range(1, count + 1)
        negative = range(-self._height - 1, -self._height - count - 1, -1)
        values = list(track(skew.order_values(self._shape, positive), "weak maps", count))
        if self.graded_height is None:
            values += track(skew.order_values(self._shape, negative), "strict maps", count)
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
