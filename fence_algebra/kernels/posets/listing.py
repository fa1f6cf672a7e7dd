"""Lazy, non-recursive listing of linear extensions and order-preserving maps."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterator

from .hasse import Hasse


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
