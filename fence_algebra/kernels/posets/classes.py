"""One poset from each isomorphism class.

A poset is the tuple of the sets strictly below its vertices, each as a bit mask.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from ...runtime.progress import track
from .closure import members

Order = tuple[int, ...]


@cache
def _vertices(mask: int) -> tuple[int, ...]:
    return tuple(members(mask))


def _refine(below: Order, above: Sequence[int], colours: list[int]) -> list[int]:
    """Split the colours by those of the related vertices, in their order, until none splits."""
    while True:
        # A sum of these tells how often each colour occurs in it.
        weights = [len(below) ** colour for colour in colours]
        keys = [
            (colour, *(sum(map(weights.__getitem__, _vertices(mask))) for mask in masks))
            for colour, *masks in zip(colours, below, above)
        ]
        ranks = {key: rank for rank, key in enumerate(sorted(set(keys)))}
        is_stable = len(ranks) in (len(set(colours)), len(below))
        colours = [ranks[key] for key in keys]
        if is_stable:
            return colours


def _least_form(below: Order, above: Sequence[int], colours: list[int]) -> Order:
    colours = _refine(below, above, colours)
    # Twins have the same relations, so it does not matter which of them comes first.
    twins: dict[int, dict[tuple[int, int], int]] = defaultdict(dict)
    for vertex, colour in enumerate(colours):
        twins[colour][below[vertex], above[vertex]] = vertex
    undecided = [colour for colour, kinds in twins.items() if len(kinds) > 1]
    if undecided:
        choices = (
            [2 * colour + (vertex != first) for vertex, colour in enumerate(colours)]
            for first in twins[min(undecided)].values()
        )
        return min(_least_form(below, above, choice) for choice in choices)
    order = sorted(range(len(below)), key=colours.__getitem__)
    bits = {vertex: 1 << place for place, vertex in enumerate(order)}
    return tuple(sum(map(bits.__getitem__, _vertices(below[vertex]))) for vertex in order)


def canonical_form(below: Order) -> Order:
    """Return the same order for all isomorphic posets. Its lower vertices come first."""
    above = [0] * len(below)
    for vertex, mask in enumerate(below):
        for lower in _vertices(mask):
            above[lower] |= 1 << vertex
    return _least_form(below, above, [mask.bit_count() for mask in below])


def _extensions(below: Order) -> Iterator[Order]:
    """Add a maximal vertex, in each way that puts at least as much below it as below any other."""
    ideals = [0]
    for vertex, mask in enumerate(below):
        ideals += [ideal | 1 << vertex for ideal in ideals if ideal & mask == mask]
    least = max(map(int.bit_count, below), default=0)
    return ((*below, ideal) for ideal in ideals if ideal.bit_count() >= least)


@cache
def poset_classes(size: int) -> tuple[Order, ...]:
    """Return the canonical forms of one size, in increasing order."""
    if not size:
        return ((),)
    smaller = track(poset_classes(size - 1), "posets")
    return tuple(sorted({canonical_form(new) for old in smaller for new in _extensions(old)}))
