"""The lattice of lower ideals of a poset."""

from __future__ import annotations

from array import array
from collections import defaultdict, deque
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import chain
from math import prod

from ...runtime.costs import posets as costs
from ...runtime.costs.arithmetic import capped_power
from ...runtime.limits import require_work, within_limit
from ...runtime.progress import track
from ...runtime.settings import current
from .hasse import Hasse

_LARGEST_UNCOUNTED = 20
# Beyond this size, a mask of all the vertices above each one costs more than it saves.
_LARGEST_CLOSED = 10_000


def _depth_first_extension(hasse: Hasse) -> list[int]:
    """Return a linear extension that follows chains, so that it goes through a shape by rows."""
    waiting = [len(lowers) for lowers in hasse.down]
    ready = [vertex for vertex, count in enumerate(waiting) if not count]
    order = []
    while ready:
        order.append(ready.pop())
        for upper in hasse.up[order[-1]]:
            waiting[upper] -= 1
            if not waiting[upper]:
                ready.append(upper)
    return order


def _blocked_places(hasse: Hasse, order: Sequence[int]) -> Iterator[int]:
    """Yield what leaving out each vertex forbids. Bit ``k`` is the one ``k + 1`` places later."""
    place = {vertex: index for index, vertex in enumerate(order)}
    gaps = [[place[upper] - index for upper in hasse.up[v]] for index, v in enumerate(order)]
    if hasse.size > _LARGEST_CLOSED:
        return (sum(1 << gap - 1 for gap in row) for row in gaps)
    # Forbidding all that lies above, and not just the covers, makes equivalent states equal.
    blocked = [0] * hasse.size
    for index in reversed(range(hasse.size)):
        for gap in gaps[index]:
            blocked[index] |= (2 * blocked[index + gap] + 1) << gap - 1
    return iter(blocked)


def _running_weights(
    hasse: Hasse, shift: int, order: Sequence[int] | None = None
) -> Iterator[Collection[int]]:
    """Yield the weights of the ideals of each start of a linear extension.

    Vertices are decided from the bottom up, and partial ideals that forbid the same later
    vertices are merged.
    """
    states = {0: 1}
    steps = 0
    masks = _blocked_places(hasse, order or _depth_first_extension(hasse))
    for index, blocked in enumerate(track(masks, "ideals", hasse.size)):
        # Bit k of a state forbids the vertex k places further on.
        following: dict[int, int] = defaultdict(int)
        for forbidden, weight in states.items():
            following[forbidden >> 1 | blocked] += weight
            if not forbidden & 1:
                following[forbidden >> 1] += weight << shift
        states = following
        steps += costs.partial_ideals(len(states), index * shift)
        memory = costs.partial_ideals_bytes(len(states), index * shift)
        require_work("counting the ideals", steps, memory)
        yield states.values()


def weigh_ideals(hasse: Hasse, shift: int) -> int:
    """Return the rank polynomial at ``2**shift``, without listing the ideals."""
    last = deque(_running_weights(hasse, shift), maxlen=1)
    return sum(last[0]) if last else 1


def weigh_ideals_within(
    hasse: Hasse, shift: int, most_steps: int, order: Sequence[int] | None = None
) -> int | None:
    """Return :func:`weigh_ideals`, or ``None`` once that has taken more than so many steps."""
    steps = 0
    weights: Collection[int] = (1,)
    for decided, weights in enumerate(_running_weights(hasse, shift, order)):
        steps += costs.partial_ideals(len(weights), decided * shift)
        # The next vertex may double the partial ideals.
        if 2 * steps > most_steps:
            return None
    return sum(weights)


def count_maps_within(hasse: Hasse, m: int, most_steps: int) -> int | None:
    """Count the maps to ``1..m`` as the ideals of the product with a chain, or give up."""
    layers = m - 1
    across = [(a * layers + k, b * layers + k) for a, b in hasse.edges() for k in range(layers)]
    along = [(v, v + 1) for v in range(hasse.size * layers) if (v + 1) % layers]
    order = [v * layers + k for v in _depth_first_extension(hasse) for k in range(layers)]
    return weigh_ideals_within(Hasse(len(order), across + along), 0, most_steps, order)


def least_ideals(hasse: Hasse) -> int:
    """Return a lower bound for the number of ideals: the subsets of one level."""
    return max(capped_power(2, hasse.widest_level), hasse.size + 1)


def most_ideals(hasse: Hasse) -> int:
    """Return an upper bound for the number of ideals: each meets a chain in one of its starts."""
    lengths: dict[int, int] = {}
    for vertex in hasse.order:
        top = max(hasse.down[vertex], key=lambda lower: lengths.get(lower, 0), default=vertex)
        lengths[vertex] = lengths.pop(top, 0) + 1
    return prod(length + 1 for length in lengths.values())


def count_ideals_up_to(hasse: Hasse, most: int | None) -> tuple[int, bool]:
    """Return the number of ideals or a lower bound above ``most``, and whether it is the number."""
    count = least_ideals(hasse)
    if most is not None and count > most:
        return count, False
    for count in map(sum, _running_weights(hasse, 0)):
        if most is not None and count > most:
            return count, False
    return count, True


def _require_ideals(count: int, steps_per_ideal: int) -> None:
    if not within_limit(count * steps_per_ideal):
        job = f"going through 2^{count.bit_length() - 1} or more lower ideals"
        require_work(job, count * steps_per_ideal)


class IdealLattice:
    """The ideals as bit masks, numbered by increasing size, with the covers between them."""

    def __init__(self, hasse: Hasse) -> None:
        self.hasse = hasse
        cost = costs.listed_ideal(hasse.size, hasse.widest_level)
        count = None
        # A small poset is within the limit even if all its subsets are ideals.
        if hasse.size > _LARGEST_UNCOUNTED or not within_limit(cost << hasse.size):
            limit = current().max_work
            count, _ = count_ideals_up_to(hasse, None if limit is None else limit // cost)
            _require_ideals(count, cost)
        self.masks = [0]
        # covers[i] pairs each vertex that ideal i can take with the ideal that results.
        self.covers: list[list[tuple[int, int]]] = []
        numbers = {0: 0}
        addable = {0: [vertex for vertex in range(hasse.size) if not hasse.down[vertex]]}
        for number, mask in enumerate(track(iter(self.masks), "listing ideals", count)):
            choices = addable.pop(number)
            covers = []
            for vertex in choices:
                larger = mask | 1 << vertex
                target = numbers.get(larger)
                if target is None:
                    target = numbers[larger] = len(self.masks)
                    self.masks.append(larger)
                    addable[target] = [other for other in choices if other != vertex] + [
                        upper
                        for upper in hasse.up[vertex]
                        if all(larger >> lower & 1 for lower in hasse.down[upper])
                    ]
                covers.append((vertex, target))
            self.covers.append(covers)

    @cached_property
    def edges(self) -> tuple[array[int], array[int]]:
        """The sources and the targets of the covers, grouped by vertex along a linear extension.

        Summing along them in this order reaches each ideal once from each ideal inside it; in the
        reverse order, from each one that differs from it by an antichain. Flat arrays keep a
        large lattice in the processor's cache.
        """
        by_vertex = [array("q") for _ in range(self.hasse.size)]
        for source, covers in enumerate(self.covers):
            for vertex, target in covers:
                by_vertex[vertex].extend((source, target))
        pairs = array("q", chain.from_iterable(by_vertex[vertex] for vertex in self.hasse.order))
        return pairs[::2], pairs[1::2]

    @cached_property
    def ways_from_bottom(self) -> list[int]:
        """For each ideal, the number of its linear extensions."""
        ways = [1] + [0] * (len(self.masks) - 1)
        for source, covers in enumerate(self.covers):
            for _, target in covers:
                ways[target] += ways[source]
        return ways

    @cached_property
    def ways_to_top(self) -> list[int]:
        """For each ideal, the number of linear extensions of its complement."""
        ways = [1] * len(self.masks)
        for source in range(len(ways) - 2, -1, -1):
            ways[source] = sum(ways[target] for _, target in self.covers[source])
        return ways
