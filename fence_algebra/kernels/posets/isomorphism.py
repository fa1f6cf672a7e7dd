"""Isomorphism of Hasse diagrams."""

from __future__ import annotations

from collections import Counter

from ...runtime.limits import require_work
from .counters import Cycle, Union, Worded, recognize
from .hasse import Hasse
from .signs import reflect, rotate


def least_rotation(word: str) -> str:
    """Return the lexicographically first rotation of a word, by Duval's method."""
    doubled, start, best = word * 2, 0, 0
    while start < len(word):
        best, ahead, behind = start, start + 1, start
        while ahead < len(doubled) and doubled[behind] <= doubled[ahead]:
            behind = start if doubled[behind] < doubled[ahead] else behind + 1
            ahead += 1
        while start <= behind:
            start += ahead - behind
    return rotate(word, best)


def _words(union: Union) -> Counter[tuple[bool, str]]:
    """Return the components that are paths or cycles, each by a canonical word."""
    words: Counter[tuple[bool, str]] = Counter()
    for shape in union.shapes:
        if isinstance(shape, Worded):
            closed, readings = isinstance(shape, Cycle), (shape.word, reflect(shape.word))
            words[closed, min(map(least_rotation, readings) if closed else readings)] += 1
    return words


def _branching_part(hasse: Hasse, union: Union) -> Hasse:
    kept = (vertices for vertices, shape in union.parts if not isinstance(shape, Worded))
    return hasse.induced([vertex for vertices in kept for vertex in vertices])


def _stable_colours(left: Hasse, right: Hasse) -> list[list[int]] | None:
    """Refine vertex colours by their neighbours'; return ``None`` if the two sides part."""
    colours, count, steps = [left.heights, right.heights], 0, 0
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
        count, steps = len(names), steps + 400 * left.size
        require_work("testing isomorphism", steps)


def are_isomorphic(left: Hasse, right: Hasse) -> bool:
    """Return whether two Hasse diagrams are isomorphic."""
    require_work("testing isomorphism", 600 * (left.size + left.edge_count))
    unions = recognize(left), recognize(right)
    if left.size != right.size or _words(unions[0]) != _words(unions[1]):
        return False
    left, right = _branching_part(left, unions[0]), _branching_part(right, unions[1])
    colours = _stable_colours(left, right)
    if colours is None:
        return False
    # Stable colours tell a forest from every other graph.
    if sum(map(len, left.up)) + len(left.components()) == left.size:
        return True
    import networkx

    graphs = []
    for hasse, colouring in zip((left, right), colours):
        graph: networkx.DiGraph[int] = networkx.DiGraph(list(hasse.edges()))
        graph.add_nodes_from((vertex, {"colour": c}) for vertex, c in enumerate(colouring))
        graphs.append(graph)
    return bool(networkx.vf2pp_is_isomorphic(graphs[0], graphs[1], node_label="colour"))
