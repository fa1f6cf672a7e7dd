"""The relations of a poset, and what follows from them: subposets, chains, the Möbius function
and the width. Sets of vertices are bit masks.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...runtime.costs import addition_steps, integer_bytes
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, mean_bits, slot_bits, unpack
from .hasse import Hasse

_STEPS_PER_RELATION = 20
_BYTES_PER_RELATION = 64


def members(mask: int) -> Iterator[int]:
    """Yield the places of the set bits, in increasing order."""
    digits = bin(mask)[:1:-1]
    place = digits.find("1")
    while place >= 0:
        yield place
        place = digits.find("1", place + 1)


def _require_masks(hasse: Hasse, targets: int) -> None:
    steps = (hasse.size + hasse.edge_count) * (_STEPS_PER_RELATION + addition_steps(targets))
    memory = hasse.size * integer_bytes(targets)
    require_work(f"the relations of {hasse.size} elements", steps, memory)


def strictly_above(hasse: Hasse) -> list[list[int]]:
    """Return the vertices above each vertex."""
    # A search is faster than a mask where the chains are short, as in a fence.
    longest_chain = max(hasse.heights, default=0)
    if hasse.edge_count <= hasse.size and longest_chain * longest_chain < hasse.size:
        return _above_by_search(hasse)
    _require_masks(hasse, hasse.size)
    masks = [0] * hasse.size
    for vertex in reversed(hasse.order):
        for upper in hasse.up[vertex]:
            masks[vertex] |= masks[upper] | 1 << upper
    _require_relations(sum(map(int.bit_count, masks)))
    return [list(members(mask)) for mask in track(masks, "relations")]


def _require_relations(count: int) -> None:
    require_work("listing the relations", count * _STEPS_PER_RELATION, count * _BYTES_PER_RELATION)


def _above_by_search(hasse: Hasse) -> list[list[int]]:
    found = []
    count = 0
    for vertex in track(range(hasse.size), "relations"):
        found.append(sorted(hasse.above([vertex], hasse.size)))
        count += len(found[-1])
        _require_relations(count)
    return found


def induced_covers(hasse: Hasse, chosen: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Yield the covers of the order on some vertices, by their places among the chosen."""
    _require_masks(hasse, 2 * len(chosen))
    place = {vertex: index for index, vertex in enumerate(chosen)}
    above = [0] * hasse.size
    # The chosen vertices that are reached through another chosen one.
    hidden = [0] * hasse.size
    for vertex in reversed(hasse.order):
        for upper in hasse.up[vertex]:
            if upper in place:
                above[vertex] |= above[upper] | 1 << place[upper]
                hidden[vertex] |= above[upper]
            else:
                above[vertex] |= above[upper]
                hidden[vertex] |= hidden[upper]
    for lower, vertex in enumerate(chosen):
        yield from ((lower, upper) for upper in members(above[vertex] & ~hidden[vertex]))


def moebius(hasse: Hasse, lower: int, upper: int) -> int:
    """Return the Möbius function, from its recurrence on the interval."""
    between = reachable(hasse.up, [lower]) & reachable(hasse.down, [upper])
    if not between:
        return 0
    interval = hasse.induced(sorted(between))
    above = strictly_above(interval)
    values = [0] * interval.size
    for vertex in reversed(interval.order):
        values[vertex] = -sum(map(values.__getitem__, above[vertex])) if above[vertex] else 1
    return values[interval.order[0]]


def reachable(neighbours: Sequence[Sequence[int]], starts: Sequence[int]) -> set[int]:
    """Return the starts, and all that the lists of neighbours lead to from them."""
    found = set(starts)
    waiting = list(found)
    for vertex in waiting:
        for neighbour in neighbours[vertex]:
            if neighbour not in found:
                found.add(neighbour)
                waiting.append(neighbour)
    return found


def chain_counts(hasse: Hasse) -> list[int]:
    """Count the chains with ``1, 2, ...`` elements."""
    above = strictly_above(hasse)

    def weigh(shift: int) -> int:
        by_bottom = [0] * hasse.size
        for vertex in track(hasse.order[::-1], "chains"):
            by_bottom[vertex] = 1 + (sum(map(by_bottom.__getitem__, above[vertex])) << shift)
        return sum(by_bottom)

    height = max(hasse.heights, default=-1) + 1
    width = bytes_for(weigh(0))
    steps = sum(map(len, above)) * (_STEPS_PER_RELATION + addition_steps(mean_bits(width, height)))
    require_work("counting the chains", steps, hasse.size * height * width // 2)
    return unpack(weigh(slot_bits(width)), width, height)


def width(hasse: Hasse) -> int:
    """Return the size of a largest antichain, by Dilworth's theorem.

    The fewest chains that cover the poset come from a largest matching of vertices to successors.
    As a flow, a match may pass through other vertices, so the covers are all that is needed.
    """
    if not hasse.edge_count:
        return hasse.size
    # networkx spends about 400 steps on each vertex and edge, in each phase of the flow.
    steps = 400 * (hasse.size + hasse.edge_count) * hasse.size.bit_length()
    require_work(f"the width of {hasse.size} elements", steps)
    import networkx

    network: networkx.DiGraph[object] = networkx.DiGraph()
    for vertex in range(hasse.size):
        network.add_edge("source", (vertex, "leaving"), capacity=1)
        network.add_edge((vertex, "entering"), "sink", capacity=1)
        network.add_edge((vertex, "entering"), (vertex, "leaving"))
    network.add_edges_from(((a, "leaving"), (b, "entering")) for a, b in hasse.edges())
    return hasse.size - int(networkx.maximum_flow_value(network, "source", "sink"))
