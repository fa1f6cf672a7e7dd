"""The ranks of a poset, and its width."""

from __future__ import annotations

from ...runtime.costs import structure as costs
from ...runtime.limits import require_work
from .hasse import Hasse


def tentative_ranks(hasse: Hasse) -> list[int]:
    """Number the vertices so that the edges of a spanning forest rise by one.

    Each component starts at 0. If the poset has a rank function, this is it.
    """
    ranks = [0] * hasse.size
    for component in hasse.components():
        found = {component[0]: 0}
        for vertex in component:
            for step, neighbours in ((1, hasse.up[vertex]), (-1, hasse.down[vertex])):
                for neighbour in neighbours:
                    found.setdefault(neighbour, found[vertex] + step)
        lowest = min(found.values())
        for vertex, rank in found.items():
            ranks[vertex] = rank - lowest
    return ranks


def unranked_edge(hasse: Hasse, ranks: list[int]) -> tuple[int, int] | None:
    """Return a cover along which the ranks do not rise by one."""
    return next(((a, b) for a, b in hasse.edges() if ranks[b] != ranks[a] + 1), None)


def width(hasse: Hasse) -> int:
    """Return the size of a largest antichain, by Dilworth's theorem.

    The fewest chains that cover the poset come from a largest matching of vertices to successors.
    As a flow, a match may pass through other vertices, so the covers are all that is needed.
    """
    if not hasse.edge_count:
        return hasse.size
    require_work(f"the width of {hasse.size} elements", costs.width(hasse.size, hasse.edge_count))
    import networkx

    network: networkx.DiGraph[object] = networkx.DiGraph()
    for vertex in range(hasse.size):
        network.add_edge("source", (vertex, "leaving"), capacity=1)
        network.add_edge((vertex, "entering"), "sink", capacity=1)
        network.add_edge((vertex, "entering"), (vertex, "leaving"))
    network.add_edges_from(((a, "leaving"), (b, "entering")) for a, b in hasse.edges())
    return hasse.size - int(networkx.maximum_flow_value(network, "source", "sink"))
