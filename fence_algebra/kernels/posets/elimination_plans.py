"""Orders in which to sum over the elements of a poset, so that the tables in between stay small.

Summing over the value of one vertex multiplies the tables that mention it, and leaves one table
in their other vertices and in its remaining neighbours. With ``m`` values, a table in ``w``
vertices has ``m**w`` entries.
"""

from __future__ import annotations

from collections import Counter
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from .hasse import Hasse

# Even with two values, a wider table would not fit in memory.
WIDEST_TABLE = 30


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
