"""The relations of a poset, and what follows from them: subposets, chains, the Möbius function
and the width. Sets of vertices are bit masks.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import reduce
from operator import or_
from weakref import WeakKeyDictionary

from ...runtime.costs import addition_steps, integer_bytes
from ...runtime.limits import STEPS_PER_BYTE, Budget, require_work
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, mean_bits, slot_bits, unpack
from ..arithmetic.polynomials import convolve
from .hasse import Hasse, ordinal_summands

_STEPS_PER_RELATION = 20
_BYTES_PER_RELATION = 64
_LONGEST_KEPT_ROW = 25_000
_LATEST_ROWS: WeakKeyDictionary[Hasse, tuple[int, dict[int, int]]] = WeakKeyDictionary()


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
    """Return the Möbius function. The latest row is kept, as the next call often asks for it."""
    start, row = _LATEST_ROWS.get(hasse, (None, {}))
    if start != lower:
        above = reachable(hasse.up, [lower])
        if len(above) > _LONGEST_KEPT_ROW:
            return moebius_row(hasse, above & reachable(hasse.down, [upper])).get(upper, 0)
        row = moebius_row(hasse, above)
        _LATEST_ROWS[hasse] = lower, row
    return row.get(upper, 0)


def moebius_row(hasse: Hasse, vertices: Collection[int]) -> dict[int, int]:
    """Return the Möbius function from the least vertex of a convex set, where it is not 0."""
    budget = Budget(f"the Möbius function on {len(vertices)} elements")
    row: dict[int, int] = {}
    # Only the vertices in the row get a bit. Those of one value are added up by counting bits.
    below: dict[int, int] = {}
    by_value: dict[int, int] = {}
    for vertex in track(sorted(vertices, key=hasse.heights.__getitem__), "Möbius function"):
        lowers = hasse.down[vertex]
        mask = reduce(or_, (below.get(lower, 0) for lower in lowers), 0)
        steps = (len(lowers) + 3 * len(by_value)) * (3 + addition_steps(len(row)))
        budget.spend(steps + STEPS_PER_BYTE * integer_bytes(len(row)))
        value = -sum(v * (mask & bits).bit_count() for v, bits in by_value.items()) if row else 1
        if value:
            by_value[value] = by_value.get(value, 0) | 1 << len(row)
            mask |= 1 << len(row)
            row[vertex] = value
        below[vertex] = mask
    return row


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


def _summands(hasse: Hasse) -> tuple[int, list[Hasse]]:
    """Return how many ordinal summands are single vertices, and the other summands."""
    require_work(f"splitting {hasse.size} elements", 200 * (hasse.size + hasse.edge_count))
    # Where one summand meets the next, a whole level covers the whole level before it.
    sizes = Counter(hasse.heights)
    lacking = {h for h, lowers in zip(hasse.heights, hasse.down) if len(lowers) < sizes[h - 1]}
    if hasse.size > 1 and len(lacking) == len(sizes) - 1:
        return 0, [hasse]
    groups = ordinal_summands(hasse)
    others = [hasse.induced(group) for group in groups if len(group) > 1]
    return len(groups) - len(others), others


def chain_counts(hasse: Hasse, longest: int) -> list[int]:
    """Count the chains with ``1, 2, ...`` elements, up to the ``longest`` that there are."""
    if longest == 1:
        return [hasse.size]
    # A chain of an ordinal sum is a chain, maybe empty, of each summand.
    points, others = _summands(hasse)
    longest = min(longest, max(hasse.heights, default=-1) + 1)
    bits = min(hasse.size, longest * hasse.size.bit_length())
    steps = (longest + 1) * (1 + hasse.size - points) * addition_steps(bits)
    require_work("counting the chains", steps if points or others[1:] else 0, longest * bits // 8)
    counts = [1]
    for k in range(min(points, longest)):
        counts.append(counts[-1] * (points - k) // (k + 1))
    for summand in others:
        counts = convolve(counts, [1, *_all_chain_counts(summand)])[: longest + 1]
    return counts[1:]


def count_multichains(hasse: Hasse, length: int) -> int:
    """Return the zeta polynomial at ``length + 1``, for any integer."""
    total, repetitions = 0, 1
    for k, chains in enumerate(chain_counts(hasse, length if length > 0 else hasse.size), 1):
        total += chains * repetitions
        repetitions = repetitions * (length - k) // k
    return total


def _all_chain_counts(hasse: Hasse) -> list[int]:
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
    """Return the size of a largest antichain. It lies within one ordinal summand."""
    points, others = _summands(hasse)
    return max([min(points, 1), *map(_fewest_chains, others)])


def _fewest_chains(hasse: Hasse) -> int:
    """Return the width, by Dilworth's theorem.

    The fewest chains that cover the poset come from a largest matching of vertices to successors.
    As a flow, a match may pass through other vertices, so the covers are all that is needed.
    """
    matched: set[int] = set()
    for vertex in hasse.order:
        matched.update([upper for upper in hasse.up[vertex] if upper not in matched][:1])
    # A level is an antichain, so a greedy cover with as few chains is the best.
    if hasse.size - len(matched) == hasse.widest_level:
        return hasse.widest_level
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
