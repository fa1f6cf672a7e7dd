"""Listing linear extensions, order-preserving maps and ideals; promotion and rowmotion.

The listings are lazy and do not recurse.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import TypeVar

from ...runtime.progress import track
from .closure import reachable
from .hasse import Hasse

Name = TypeVar("Name")
Ideal = TypeVar("Ideal")


class _Pin:
    """Tells which vertex may come next, if one vertex must take a given place.

    The places before it hold all its lower vertices, so only so many others fit there. Keeping
    to that count leaves no dead ends.
    """

    def __init__(self, hasse: Hasse, vertex: int, place: int) -> None:
        self._vertex, self._place = vertex, place
        self._lower = Hasse(hasse.size, ((b, a) for a, b in hasse.edges())).above(
            [vertex], hasse.size
        )
        self._spare = [place - len(self._lower)] * (hasse.size + 1)
        after = hasse.size - 1 - place
        self.is_possible = self._spare[0] >= 0 and after >= len(hasse.above([vertex], hasse.size))

    def take(self, vertex: int, place: int) -> bool:
        if place >= self._place or vertex == self._vertex:
            return (vertex == self._vertex) == (place == self._place)
        self._spare[place + 1] = self._spare[place] - (vertex not in self._lower)
        return self._spare[place + 1] >= 0


def linear_extensions(
    hasse: Hasse, pinned: tuple[int, int] | None = None
) -> Iterator[tuple[int, ...]]:
    """Yield the linear extensions in lexicographic order; ``pinned`` is a vertex and its place."""
    pin = None if pinned is None else _Pin(hasse, *pinned)
    if pin is not None and not pin.is_possible:
        return
    waiting = [len(lowers) for lowers in hasse.down]
    # Negated and sorted, so that the smallest vertex comes off the cheap end of the list.
    ready = sorted(-vertex for vertex, count in enumerate(waiting) if not count)
    chosen: list[int] = []
    candidate = len(ready) - 1
    while True:
        if not ready:
            yield tuple(chosen)
        if candidate < 0:
            if not chosen:
                return
            vertex = chosen.pop()
            for upper in hasse.up[vertex]:
                if not waiting[upper]:
                    del ready[bisect_left(ready, -upper)]
                waiting[upper] += 1
            insort(ready, -vertex)
            candidate = bisect_left(ready, -vertex) - 1
        elif pin is None or pin.take(-ready[candidate], len(chosen)):
            chosen.append(-ready.pop(candidate))
            for upper in hasse.up[chosen[-1]]:
                waiting[upper] -= 1
                if not waiting[upper]:
                    insort(ready, -upper)
            candidate = len(ready) - 1
        else:
            candidate -= 1


def order_preserving_maps(hasse: Hasse, m: int) -> Iterator[tuple[int, ...]]:
    """Yield the order-preserving maps to ``1..m``, as values by vertex."""
    if m == 0 and hasse.size:
        return
    order, values = hasse.order, [1] * hasse.size
    while True:
        yield tuple(values)
        place = hasse.size - 1
        while place >= 0 and values[order[place]] == m:
            place -= 1
        if place < 0:
            return
        values[order[place]] += 1
        for vertex in order[place + 1 :]:
            values[vertex] = max((values[lower] for lower in hasse.down[vertex]), default=1)


def list_ideals(
    hasse: Hasse, names: Sequence[Name], build: Callable[[list[Name]], Ideal]
) -> Iterator[Ideal]:
    """Yield what ``build`` makes of the names in each lower ideal, the empty one first.

    A vertex whose lower covers are all taken is first taken too, and later left out for good.
    """
    up = hasse.up
    waiting = [len(lowers) for lowers in hasse.down]
    ready = [vertex for vertex in reversed(range(hasse.size)) if not waiting[vertex]]
    taken: list[Name] = []
    # The decisions so far: a vertex that is taken, or the complement ~vertex of one left out.
    decisions: list[int] = []
    yield build(taken)
    while True:
        while ready:
            vertex = ready.pop()
            decisions.append(vertex)
            taken.append(names[vertex])
            for upper in up[vertex]:
                waiting[upper] -= 1
                if not waiting[upper]:
                    ready.append(upper)
            yield build(taken)
        while decisions and decisions[-1] < 0:
            ready.append(~decisions.pop())
        if not decisions:
            return
        vertex = decisions[-1]
        decisions[-1] = ~vertex
        taken.pop()
        for upper in up[vertex]:
            if not waiting[upper]:
                ready.pop()
            waiting[upper] += 1


def maximal_in(hasse: Hasse, ideal: Collection[int]) -> list[int]:
    """Return the antichain that generates an ideal."""
    covered = {lower for vertex in ideal for lower in hasse.down[vertex]}
    return [vertex for vertex in ideal if vertex not in covered]


def rowmotion(hasse: Hasse, ideal: set[int]) -> set[int]:
    """Return the ideal below the minimal vertices outside this one."""
    outside = (vertex for vertex in range(hasse.size) if vertex not in ideal)
    return reachable(hasse.down, [v for v in outside if ideal.issuperset(hasse.down[v])])


def rowmotion_orbits(hasse: Hasse, names: Sequence[Name]) -> list[tuple[frozenset[Name], ...]]:
    """Return each orbit of rowmotion in its order, from the first ideal of it that is listed."""
    bits = [1 << vertex for vertex in range(hasse.size)]
    principal = bits.copy()
    for vertex in hasse.order:
        for lower in hasse.down[vertex]:
            principal[vertex] |= principal[lower]
    # A vertex is minimal outside an ideal if it is all that the ideal lacks of its principal one.
    tests = list(zip(principal, bits))
    unvisited = dict(zip(list_ideals(hasse, bits, sum), list_ideals(hasse, names, frozenset)))
    orbits = []
    for mask in track(list(unvisited), "orbits"):
        orbit = []
        while mask in unvisited:
            orbit.append(unvisited.pop(mask))
            outside = ~mask
            mask = 0
            for below, bit in tests:
                if below & outside == bit:
                    mask |= below
        if orbit:
            orbits.append(tuple(orbit))
    return orbits


def promote(covers: Collection[tuple[int, int]], extension: list[int], length: int) -> None:
    """Swap, from left to right among the first places, each two neighbours that are unrelated."""
    for place in range(length - 1):
        first = extension[place]
        second = extension[place + 1]
        # Neighbours in a linear extension are related only by a cover.
        if (first, second) not in covers:
            extension[place] = second
            extension[place + 1] = first
