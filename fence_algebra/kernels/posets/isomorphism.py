"""Isomorphism of Hasse diagrams."""

from __future__ import annotations

from collections import Counter

from ...runtime.costs import posets as costs
from ...runtime.limits import Budget, require_work
from .counters import CounterBySigns, UnionCounter, recognize_components
from .hasse import Hasse
from .signs import least_rotation, reflect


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
    """Refine vertex colours by their neighbours'; return ``None`` if the two sides part."""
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
        budget.spend(costs.STEPS_PER_COLOURED_VERTEX * left.size)


def are_isomorphic(left: Hasse, right: Hasse) -> bool:
    """Return whether two Hasse diagrams are isomorphic."""
    require_work(
        "testing isomorphism", costs.STEPS_PER_RECOGNISED_ITEM * (left.size + left.edge_count)
    )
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
