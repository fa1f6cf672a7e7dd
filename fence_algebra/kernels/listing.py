"""Lazy, non-recursive listing of linear extensions and order-preserving maps."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterator

from .hasse import Hasse


def linear_extensions(hasse: Hasse) -> Iterator[tuple[int, ...]]:
    """Yield the linear extensions in lexicographic order."""
    waiting = [len(lowers) for lowers in hasse.down]
    # Negated and sorted, so that the smallest vertex comes off the cheap end of the list.
    ready = sorted(-vertex for vertex, count in enumerate(waiting) if not count)
    chosen: list[int] = []
    place = len(ready) - 1
    while True:
        while ready:
            chosen.append(-ready.pop(place))
            for upper in hasse.up[chosen[-1]]:
                waiting[upper] -= 1
                if not waiting[upper]:
                    insort(ready, -upper)
            place = len(ready) - 1
        yield tuple(chosen)
        while place < 0:
            if not chosen:
                return
            vertex = chosen.pop()
            for upper in hasse.up[vertex]:
                if not waiting[upper]:
                    del ready[bisect_left(ready, -upper)]
                waiting[upper] += 1
            insort(ready, -vertex)
            place = bisect_left(ready, -vertex) - 1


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
