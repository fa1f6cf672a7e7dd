"""The ordinal summands of a poset."""

from __future__ import annotations

from .hasse import Hasse


def ordinal_summands(hasse: Hasse) -> list[list[int]]:
    """Return the finest split into groups that each lie wholly below the next.

    Every linear extension lists the groups in turn. It can be cut where each maximal vertex of
    what came before is covered by all the minimal vertices of what is left, and by no other.
    """
    waiting = [len(lowers) for lowers in hasse.down]
    minimal = {vertex for vertex, count in enumerate(waiting) if not count}
    maximal: set[int] = set()
    crossing_edges = 0
    summands: list[list[int]] = []
    current: list[int] = []
    for vertex in hasse.order:
        current.append(vertex)
        minimal.remove(vertex)
        maximal.difference_update(hasse.down[vertex])
        maximal.add(vertex)
        crossing_edges += len(hasse.up[vertex]) - len(hasse.down[vertex])
        for upper in hasse.up[vertex]:
            waiting[upper] -= 1
            if not waiting[upper]:
                minimal.add(upper)
        may_cut = crossing_edges == len(maximal) * len(minimal)
        if may_cut and all(minimal == set(hasse.up[top]) for top in maximal):
            summands.append(current)
            current = []
    return summands
