"""Posets with a narrow cover graph, by eliminating one element at a time."""

from __future__ import annotations

from random import Random
from types import ModuleType

from ....runtime.costs import general_posets as costs
from ....runtime.progress import track
from ...arithmetic.polynomials import forward_differences
from ..elimination_plans import Plan
from .maps import MapCounter


def _tables() -> ModuleType:
    # NumPy takes a tenth of a second to load, and nothing else needs it.
    from .. import elimination

    return elimination


class NarrowCounter(MapCounter):
    """A connected poset with a plan of elimination. It draws no linear extensions."""

    def __init__(self, plan: Plan, graded_height: int | None) -> None:
        self.plan = plan
        self.size = len(plan.stages)
        self.graded_height = graded_height

    def count_directly(self, m: int, strict: bool) -> int:
        return sum(_tables().counts_by_last_value(self.plan, m, strict))

    def direct_steps(self, m: int) -> int:
        return costs.elimination(self.size, self.plan.entries(m), m**self.plan.width, m)

    def run_steps(self, last: int) -> int:
        # The cost grows like a power of m, so the last runs are most of it.
        return self.direct_steps(last) * (last // (self.plan.width + 1) + 1)

    def weighing_steps(self, bits: int) -> int:
        return self.weighted_steps(2, bits)

    def weighted_steps(self, m: int, bits: int) -> int:
        """Estimate :meth:`weigh_maps`, on integers of this mean length."""
        plan = self.plan
        return costs.weighted_elimination(
            self.size, plan.entries(m), m**plan.width, plan.joins, bits
        )

    def weigh_maps(self, m: int, shift: int) -> int:
        """Add up, over the maps to ``0..m - 1``, ``2**shift`` to the sum of the values."""
        return sum(_tables().counts_by_last_value(self.plan, m, shifts=range(0, m * shift, shift)))

    def weigh_ideals(self, shift: int) -> int:
        return sum(_tables().counts_by_last_value(self.plan, 2, shifts=(shift, 0)))

    def extension_steps(self) -> int:
        return self.polynomial_steps()

    def count_extensions(self) -> int:
        return self.polynomial[-1]

    def last_spectrum(self) -> list[int]:
        """Count the linear extensions by the place of the plan's last vertex.

        The maps that leave ``a`` values below that vertex and ``b`` above it are a polynomial in
        ``a`` and ``b``. Its differences of orders ``k`` and ``size - 1 - k`` count the place ``k``.
        """
        size = self.size
        by_total = [
            _tables().counts_by_last_value(self.plan, m) for m in track(range(1, size + 1), "maps")
        ]
        in_b = [forward_differences([row[a] for row in by_total[a:]]) for a in range(size)]
        return [
            forward_differences([row[size - 1 - k] for row in in_b[: k + 1]])[-1]
            for k in range(size)
        ]

    def sampling_steps(self, m: int) -> int:
        """Estimate the cost of :meth:`sample_directly`, which keeps every table."""
        return costs.elimination(self.size, self.plan.entries(m), self.plan.entries(m), m)

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        """Return a uniform map to ``0..m - 1``."""
        values: list[int] = _tables().sample_map(self.plan, m, rng)
        return values
