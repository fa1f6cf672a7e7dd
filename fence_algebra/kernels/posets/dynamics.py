"""Listing the ideals, and the maps that permute ideals or linear extensions."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import TypeVar

from ...runtime.progress import track
from .closure import reachable
from .hasse import Hasse

Name = TypeVar("Name")
Ideal = TypeVar("Ideal")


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
