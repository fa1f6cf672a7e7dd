"""Posets with a narrow cover graph, counted by summing over one element at a time.

Summing over the value of one vertex multiplies the tables that mention it, and leaves one table
in their other vertices and in its remaining neighbours. With ``m`` values, a table in ``w``
vertices has ``m**w`` entries. A *plan* is an order of the vertices that keeps the tables small.

Tables are NumPy arrays of Python integers, so the loops run in C and the arithmetic is exact. NumPy
takes a tenth of a second to load, so it is imported only when a table is made.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import reduce
from heapq import heapify, heappop, heappush
from random import Random
from typing import Any, NamedTuple

from ...runtime.costs import addition_steps, integer_bytes, product_steps
from ...runtime.limits import STEPS_PER_BYTE
from ...runtime.progress import track
from ..arithmetic.polynomials import forward_differences
from ..arithmetic.sampling import weighted_index
from .counter import MapCounter, map_bits
from .hasse import Hasse

# Even with two values, a wider table would not fit in memory.
WIDEST_TABLE = 30

# An array, and the vertex of each of its axes.
Table = tuple[Any, tuple[int, ...]]
# The least difference of the values along a cover (lower, upper).
Gap = Callable[[int, int], int]


class Stage(NamedTuple):
    """The sum over one vertex.

    ``tables`` are the numbers of the earlier stages whose results it multiplies. ``inside`` are the
    other vertices of those tables. ``lower`` and ``upper`` are its remaining neighbours.
    """

    vertex: int
    tables: tuple[int, ...]
    inside: tuple[int, ...]
    lower: tuple[int, ...]
    upper: tuple[int, ...]

    @property
    def axes(self) -> tuple[int, ...]:
        """The vertices of the resulting table."""
        return tuple(dict.fromkeys((*self.inside, *self.lower, *self.upper)))


class Plan:
    """All stages. ``passes`` counts the passes over a table, by the table's number of vertices."""

    def __init__(self, stages: list[Stage]) -> None:
        self.stages = stages
        self.passes: Counter[int] = Counter()
        for stage in stages:
            lower, upper = (
                set(side).difference(stage.inside) for side in (stage.lower, stage.upper)
            )
            masks = len(stage.lower) + len(stage.upper) - len(lower) - len(upper)
            self.passes[len(stage.inside) + 1] += max(len(stage.tables), 1) + masks
            self.passes[len(stage.axes)] += (
                3 if lower and upper else 0 if len(lower | upper) < 2 else 1
            )
        self.width = max(self.passes)
        # How often two tables are multiplied.
        self.joins = sum(len(stage.tables[1:]) for stage in stages)

    def entries(self, m: int) -> int:
        """Return how many entries all passes go through."""
        return int(sum(count * m**width for width, count in self.passes.items()))


class _Planner:
    """What is left of the diagram after some stages."""

    def __init__(self, hasse: Hasse) -> None:
        self._down = list(map(set, hasse.down))
        self._up = list(map(set, hasse.up))
        self._tables: list[set[int]] = [set() for _ in range(hasse.size)]
        self._axes: list[tuple[int, ...]] = []
        self.stages: list[Stage] = []

    def _inside(self, vertex: int) -> set[int]:
        return {other for table in self._tables[vertex] for other in self._axes[table]} - {vertex}

    def widths(self, vertex: int) -> tuple[int, int]:
        """Return the vertices in the widest table of a stage, and in its result."""
        degree = len(self._down[vertex]) + len(self._up[vertex])
        if max(degree, len(self._tables[vertex]) // WIDEST_TABLE**2) > WIDEST_TABLE:
            return WIDEST_TABLE + 1, degree
        inside = self._inside(vertex)
        result = len(inside | self._down[vertex] | self._up[vertex])
        return max(len(inside) + 1, result), result

    def eliminate(self, vertex: int) -> tuple[int, ...]:
        """Add the stage of a vertex, and return the vertices of its result."""
        parts = self._tables[vertex], self._inside(vertex), self._down[vertex], self._up[vertex]
        stage = Stage(vertex, *(tuple(sorted(part)) for part in parts))
        for other in stage.axes:
            self._tables[other].difference_update(stage.tables)
            self._tables[other].add(len(self.stages))
            self._down[other].discard(vertex)
            self._up[other].discard(vertex)
        self.stages.append(stage)
        self._axes.append(stage.axes)
        return stage.axes


def _narrowest_first(hasse: Hasse, last: int | None) -> Plan | None:
    """Take the narrowest stage anywhere. This suits diagrams that branch like a tree."""
    planner = _Planner(hasse)
    # Among equals, go on with the latest table: joining two tables costs one more vertex.
    keys = {v: (*planner.widths(v), 0, v) for v in range(hasse.size) if v != last}
    heap = list(keys.values())
    heapify(heap)
    while heap:
        key = heappop(heap)
        width, *_, vertex = key
        if keys.get(vertex) != key:
            continue
        if width > WIDEST_TABLE:
            return None
        del keys[vertex]
        for other in planner.eliminate(vertex):
            if other in keys:
                keys[other] = (*planner.widths(other), -len(planner.stages), other)
                heappush(heap, keys[other])
    if last is not None:
        planner.eliminate(last)
    return Plan(planner.stages)


def _distances(hasse: Hasse, start: int) -> dict[int, int]:
    """Return the distances in the cover graph, in increasing order."""
    distances, waiting = {start: 0}, [start]
    for vertex in waiting:
        for neighbour in hasse.neighbours(vertex):
            if neighbour not in distances:
                distances[neighbour] = distances[vertex] + 1
                waiting.append(neighbour)
    return distances


def _in_one_sweep(hasse: Hasse, distances: dict[int, int], last: int | None) -> Plan | None:
    """Move one table through the diagram, away from a start. This suits strips."""
    planner = _Planner(hasse)
    candidates = [vertex for vertex in distances if vertex != last][:1]
    remaining = dict.fromkeys(vertex for vertex in distances if vertex != last)
    while remaining:
        candidates = candidates or [next(iter(remaining))]
        vertex = min(candidates, key=lambda v: (planner.widths(v), distances[v]))
        if planner.widths(vertex)[0] > WIDEST_TABLE:
            return None
        del remaining[vertex]
        candidates = [other for other in planner.eliminate(vertex) if other != last]
    if last is not None:
        planner.eliminate(last)
    return Plan(planner.stages)


def find_plan(hasse: Hasse, last: int | None = None) -> Plan | None:
    """Return the best of a few plans for a connected diagram, or ``None`` if all are too wide."""
    plans = [_narrowest_first(hasse, last)]
    # A diagram with a cycle needs a table in two vertices.
    if plans[0] is None or plans[0].width > 2:
        distances = _distances(hasse, 0)
        for _ in range(2):
            distances = _distances(hasse, next(reversed(distances)))
            plans.append(_in_one_sweep(hasse, distances, last))
    found = (plan for plan in plans if plan is not None)
    return min(found, key=lambda plan: plan.entries(hasse.size), default=None)


# The tables


def _weak(lower: int, upper: int) -> int:
    return 0


def _strict(lower: int, upper: int) -> int:
    return 1


def _aligned(table: Table, axes: Sequence[int]) -> Any:
    """Return a view of a table that broadcasts against these axes."""
    array, own = table
    order = sorted(range(len(own)), key=lambda place: axes.index(own[place]))
    index = tuple(slice(None) if vertex in own else None for vertex in axes)
    return array.transpose(order)[index]


def _values(m: int, vertex: int, axes: Sequence[int]) -> Any:
    import numpy as np

    return _aligned((np.arange(m), (vertex,)), axes)


def _product(stage: Stage, tables: list[Table], m: int, gap: Gap) -> Any:
    """Multiply the tables, and clear what breaks a cover among their vertices.

    The last axis is that of the stage's vertex. Across a cover, values differ by at least ``gap``.
    """
    import numpy as np

    axes = (*stage.inside, stage.vertex)
    factors = [_aligned(table, axes) for table in tables] or [np.ones(m, dtype=object)]
    # Short factors first, so that the full table is gone through only once.
    product = reduce(np.multiply, sorted(factors, key=np.size))
    here = stage.vertex
    own = _values(m, here, axes)
    allowed = [_values(m, v, axes) + gap(v, here) <= own for v in stage.lower if v in stage.inside]
    allowed += [own + gap(here, v) <= _values(m, v, axes) for v in stage.upper if v in stage.inside]
    return np.where(reduce(np.logical_and, allowed), product, 0) if allowed else product


def _sum_between(stage: Stage, product: Any, m: int, gap: Gap) -> Any:
    """Sum over the values between those of the new lower and the new upper neighbours."""
    import numpy as np

    new = stage.axes[len(stage.inside) :]
    if not new:
        return np.asarray(product.sum(axis=-1), dtype=object)
    lows = [_values(m, v, new) + gap(v, stage.vertex) for v in stage.lower if v in new]
    stops = [_values(m, v, new) + (1 - gap(stage.vertex, v)) for v in stage.upper if v in new]
    # sums[..., k] has the values before k or, without an upper neighbour, those from k on.
    sums = np.zeros((*product.shape[:-1], m + 1), dtype=object)
    if not stops:
        np.cumsum(product[..., ::-1], axis=-1, out=sums[..., :m][..., ::-1])
        return sums[..., reduce(np.maximum, lows)]
    np.cumsum(product, axis=-1, out=sums[..., 1:])
    stop = reduce(np.minimum, stops)
    if not lows:
        return sums[..., stop]
    start = np.minimum(reduce(np.maximum, lows), stop)
    return sums[..., stop] - sums[..., start]


def _products(plan: Plan, m: int, gap: Gap, shifts: Sequence[int] | None, keep: bool) -> list[Any]:
    """Return the product of each stage, or only that of the last."""
    import numpy as np

    results: dict[int, Table] = {}
    products = []
    for number, stage in enumerate(plan.stages):
        tables = [results.pop(earlier) for earlier in stage.tables]
        product = _product(stage, tables, m, gap)
        if shifts is not None:
            product = product << np.array(shifts, dtype=object)
        results[number] = _sum_between(stage, product, m, gap), stage.axes
        if keep or number == len(plan.stages) - 1:
            products.append(product)
    return products


def counts_by_last_value(
    plan: Plan, m: int, gap: Gap = _weak, shifts: Sequence[int] | None = None
) -> list[int]:
    """Count the maps to ``m >= 1`` values, by the value of the plan's last vertex.

    With ``shifts``, each vertex of the value ``k`` doubles a map's weight ``shifts[k]`` times.
    """
    return list(_products(plan, m, gap, shifts, keep=False)[-1])


def sample_map(plan: Plan, m: int, rng: Random) -> list[int]:
    """Return a uniform map to ``0..m - 1``, by choosing the values in the reverse order."""
    values = [0] * len(plan.stages)
    products = _products(plan, m, _weak, None, keep=True)
    for stage, product in zip(reversed(plan.stages), reversed(products)):
        low = max((values[vertex] for vertex in stage.lower), default=0)
        high = min((values[vertex] for vertex in stage.upper), default=m - 1)
        weights = product[tuple(values[vertex] for vertex in stage.inside)]
        values[stage.vertex] = low + weighted_index(weights[low : high + 1], rng)
    return values


def as_narrow(hasse: Hasse, last: int | None = None) -> NarrowCounter | None:
    """Return the counter of a connected diagram, or ``None`` if its tables would be too wide.

    The counter gives the spectrum of the vertex ``last``.
    """
    plan = find_plan(hasse, last)
    return None if plan is None else NarrowCounter(plan, hasse.graded_height)


class NarrowCounter(MapCounter):
    """A connected poset with a plan of elimination."""

    def __init__(self, plan: Plan, graded_height: int | None) -> None:
        self.plan = plan
        self.size = len(plan.stages)
        self.graded_height = graded_height

    def count_directly(self, m: int, strict: bool) -> int:
        return sum(counts_by_last_value(self.plan, m, _strict if strict else _weak))

    def _table_steps(self, m: int, kept_entries: int, bits: int, per_entry: int) -> int:
        """Estimate the passes over all tables, or the memory of the kept entries if it is more."""
        # The calls into NumPy take about 1000 steps for each vertex.
        passes = 1000 * self.size + self.plan.entries(m) * per_entry
        # A product, its prefix sums and the result exist at one time.
        memory = 3 * kept_entries * integer_bytes(bits)
        return max(passes, STEPS_PER_BYTE * memory)

    def direct_steps(self, m: int) -> int:
        bits = map_bits(self.size, m) // 2
        return self._table_steps(m, m**self.plan.width, bits, 1 + addition_steps(bits))

    def run_steps(self, last: int) -> int:
        # The cost grows like a power of m, so the last runs are most of it.
        return self.direct_steps(last) * (last // (self.plan.width + 1) + 1)

    def weighing_steps(self, bits: int) -> int:
        return self.weighted_steps(2, bits)

    def weighted_steps(self, m: int, bits: int) -> int:
        """Estimate :meth:`weigh_maps`, on integers of this mean length."""
        plan = self.plan
        widest: int = m**plan.width
        # The more often tables are multiplied, the shorter one of the factors is on average.
        products = plan.joins * widest * product_steps(bits, bits // max(plan.joins, 1))
        return products + self._table_steps(m, widest, bits, addition_steps(bits))

    def weigh_maps(self, m: int, shift: int) -> int:
        """Add up, over the maps to ``0..m - 1``, ``2**shift`` to the sum of the values."""
        return sum(counts_by_last_value(self.plan, m, shifts=range(0, m * shift, shift)))

    def weigh_ideals(self, shift: int) -> int:
        return sum(counts_by_last_value(self.plan, 2, shifts=(shift, 0)))

    def extension_steps(self) -> int:
        return self.polynomial_steps()

    def count_extensions(self) -> int:
        return self.polynomial[-1]

    def spectrum_steps(self) -> int:
        """Estimate the cost of :meth:`spectrum`."""
        return self.run_steps(self.size)

    def spectrum(self, vertex: int) -> list[int]:
        """Count the linear extensions by the place of a vertex, which the plan must take last.

        The maps that leave ``a`` values below that vertex and ``b`` above it are a polynomial in
        ``a`` and ``b``. Its differences of orders ``k`` and ``size - 1 - k`` count the place ``k``.
        """
        assert vertex == self.plan.stages[-1].vertex
        size = self.size
        by_total = [counts_by_last_value(self.plan, m) for m in track(range(1, size + 1), "maps")]
        in_b = [forward_differences([row[a] for row in by_total[a:]]) for a in range(size)]
        return [
            forward_differences([row[size - 1 - k] for row in in_b[: k + 1]])[-1]
            for k in range(size)
        ]

    def sampling_steps(self, m: int) -> int:
        """Estimate the cost of :meth:`sample_directly`, which keeps every table."""
        bits = map_bits(self.size, m) // 2
        return self._table_steps(m, self.plan.entries(m), bits, 1 + addition_steps(bits))

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        """Return a uniform map to ``0..m - 1``."""
        return sample_map(self.plan, m, rng)
