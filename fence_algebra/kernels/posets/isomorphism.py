"""Isomorphism of posets: a test for two Hasse diagrams, and one poset from each class."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from ...runtime.limits import Budget, require_work
from ...runtime.progress import track
from .algorithms import recognize_components
from .closure import members
from .fences import CounterBySigns
from .hasse import Hasse
from .signs import least_rotation, reflect
from .sums import UnionCounter

# A small poset, as the bit mask of the vertices strictly below each vertex.
Order = tuple[int, ...]


def _words(union: UnionCounter) -> Counter[tuple[bool, str]]:
    """Return the components that are paths or cycles, each by a canonical word."""
    words: Counter[tuple[bool, str]] = Counter()
    for counter in union.counters:
        if isinstance(counter, CounterBySigns):
            readings = counter.signs, reflect(counter.signs)
            least = min(map(least_rotation, readings) if counter.cyclic else readings)
            words[counter.cyclic, least] += 1
    return words


def _branching_part(hasse: Hasse, union: UnionCounter) -> Hasse:
    kept = (
        vertices for vertices, counter in union.parts if not isinstance(counter, CounterBySigns)
    )
    return hasse.induced([vertex for vertices in kept for vertex in vertices])


def _stable_colours(left: Hasse, right: Hasse) -> list[list[int]] | None:
    """Refine vertex colours by their neighbours'; return ``None`` if the two posets differ."""
    colours = [left.heights, right.heights]
    count = 0
    budget = Budget("testing isomorphism")
    while True:
        names: dict[object, int] = {}
        colours = [
            [
                names.setdefault(
                    (own, *(tuple(sorted(old[v] for v in side)) for side in sides)), len(names)
                )
                for own, *sides in zip(old, hasse.up, hasse.down)
            ]
            for hasse, old in zip((left, right), colours)
        ]
        if Counter(colours[0]) != Counter(colours[1]):
            return None
        if len(names) == count:
            return colours
        count = len(names)
        budget.spend(400 * left.size)


def are_isomorphic(left: Hasse, right: Hasse) -> bool:
    """Return whether two Hasse diagrams are isomorphic."""
    require_work("testing isomorphism", 600 * (left.size + left.edge_count))
    unions = recognize_components(left), recognize_components(right)
    if left.size != right.size or _words(unions[0]) != _words(unions[1]):
        return False
    left, right = _branching_part(left, unions[0]), _branching_part(right, unions[1])
    colours = _stable_colours(left, right)
    if colours is None:
        return False
    # Stable colours tell a forest from every other graph.
    if left.edge_count + len(left.components()) == left.size:
        return True
    import networkx

    graphs = []
    for hasse, colouring in zip((left, right), colours):
        graph: networkx.DiGraph[int] = networkx.DiGraph(list(hasse.edges()))
        graph.add_nodes_from((vertex, {"colour": c}) for vertex, c in enumerate(colouring))
        graphs.append(graph)
    return bool(networkx.vf2pp_is_isomorphic(graphs[0], graphs[1], node_label="colour"))


# Canonical forms of small posets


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
