"""Counting on any poset by its lower ideals: by merging partial ideals, or on their lattice."""

from __future__ import annotations

from array import array
from collections import defaultdict, deque
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from math import prod
from operator import lshift
from random import Random

from ...runtime.costs import addition_steps, capped_power, integer_bytes
from ...runtime.limits import require_work, within_limit
from ...runtime.progress import track
from ...runtime.settings import current
from ..arithmetic.sampling import weighted_index
from .counter import PosetCounter, map_bits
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


def _merging_steps(states: int, bits: int) -> int:
    """Estimate deciding one more vertex in so many partial ideals, with weights of this length."""
    return states * (14 + addition_steps(bits))


def _running_weights(
    hasse: Hasse, shift: int, order: Sequence[int] | None = None
) -> Iterator[Collection[int]]:
    """Yield the weights of the ideals of each initial segment of a linear extension.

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
        steps += _merging_steps(len(states), index * shift)
        memory = len(states) * (220 + 2 * integer_bytes(index * shift))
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
        steps += _merging_steps(len(weights), decided * shift)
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
    """Return an upper bound for the number of ideals: each meets a chain in an initial segment."""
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


def _listing_steps(hasse: Hasse) -> int:
    """Estimate listing one ideal with its covers, whose number grows with the widest level."""
    return 1000 + 250 * hasse.widest_level + hasse.size // 2


class IdealLattice:
    """The ideals as bit masks, numbered by increasing size, with the covers between them."""

    def __init__(self, hasse: Hasse) -> None:
        self.hasse = hasse
        cost = _listing_steps(hasse)
        count = None
        # A small poset is within the limit even if all its subsets are ideals.
        if hasse.size > _LARGEST_UNCOUNTED or not within_limit(cost << hasse.size):
            limit = current().max_work
            count, _ = count_ideals_up_to(hasse, None if limit is None else limit // cost)
            job = f"going through 2^{count.bit_length() - 1} or more lower ideals"
            require_work(job, count * cost)
        self.masks = [0]
        # covers[i] pairs each vertex that ideal i can take with the ideal that results.
        self.covers: list[list[tuple[int, int]]] = []
        numbers = {0: 0}
        addable = deque([[vertex for vertex in range(hasse.size) if not hasse.down[vertex]]])
        # Each upper cover of each vertex, with the mask of all that it covers.
        lowers = [sum(1 << lower for lower in covered) for covered in hasse.down]
        uppers = [[(upper, lowers[upper]) for upper in covering] for covering in hasse.up]
        for mask in track(iter(self.masks), "listing ideals", count):
            choices = addable.popleft()
            covers = []
            for vertex in choices:
                larger = mask | 1 << vertex
                target = numbers.get(larger)
                if target is None:
                    target = numbers[larger] = len(self.masks)
                    self.masks.append(larger)
                    following = choices.copy()
                    following.remove(vertex)
                    for upper, needed in uppers[vertex]:
                        if larger & needed == needed:
                            following.append(upper)
                    addable.append(following)
                covers.append((vertex, target))
            self.covers.append(covers)

    @cached_property
    def edges(self) -> tuple[array[int], array[int]]:
        """The sources and the targets of the covers, grouped by vertex along a linear extension.

        Summing along them in this order reaches each ideal once from each ideal inside it; in the
        reverse order, from each one that differs from it by an antichain. Flat arrays keep a
        large lattice in the processor's cache.
        """
        return self.edges_by(self.hasse.order)

    def edges_by(self, order: Sequence[int]) -> tuple[array[int], array[int]]:
        """Return the sources and the targets of the covers, grouped by vertex in any order."""
        sources: list[list[int]] = [[] for _ in order]
        targets: list[list[int]] = [[] for _ in order]
        for source, covers in enumerate(self.covers):
            for vertex, target in covers:
                sources[vertex].append(source)
                targets[vertex].append(target)
        flat_sources, flat_targets = array("q"), array("q")
        for vertex in order:
            flat_sources.fromlist(sources[vertex])
            flat_targets.fromlist(targets[vertex])
        return flat_sources, flat_targets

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


class LatticeCounter(PosetCounter):
    """Any poset. A map to ``1..m`` is a chain of ``m`` ideals."""

    def __init__(self, hasse: Hasse) -> None:
        self.hasse = hasse
        self.size = hasse.size

    @cached_property
    def _lattice(self) -> IdealLattice:
        return IdealLattice(self.hasse)

    @cached_property
    def _edges(self) -> tuple[array[int], array[int]]:
        return self._lattice.edges

    def _tables(self, last: int, strict: bool) -> Iterator[list[int]]:
        """For ``m = 1..last``, yield the numbers of maps from each ideal; the list is reused."""
        sources, targets = (ends[::-1] if strict else ends for ends in self._edges)
        counts = [1] + [0] * (len(self._lattice.masks) - 1)
        for _ in range(last):
            for source, target in zip(sources, targets):
                counts[target] += counts[source]
            yield counts

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        return (table[-1] for table in self._tables(last, strict))

    def count_directly(self, m: int, strict: bool) -> int:
        *_, count = self.direct_counts(m, strict)
        return count

    def _passing_steps(self, covers: int, passes: int) -> int:
        """Estimate passes over so many covers of the lattice, whose mean ideal is half full."""
        return 10 * passes * covers * addition_steps(map_bits(self.size // 2, passes + 1) // 2)

    def direct_steps(self, m: int) -> int:
        return self._passing_steps(len(self._edges[0]), m)

    def run_steps(self, last: int) -> int:
        return self.direct_steps(last)

    def steps_per_ideal(self, passes: int) -> int:
        """Estimate listing one ideal and sweeping over it, without listing any."""
        covers = self.hasse.widest_level // 2 + 1
        return _listing_steps(self.hasse) + self._passing_steps(covers, passes)

    def weigh_ideals(self, shift: int) -> int:
        return weigh_ideals(self.hasse, shift)

    def weigh_maps(self, m: int, shift: int) -> int:
        """Add up, over the maps to ``0..m - 1``, ``2**shift`` to the sum of the values."""
        sources, targets = self._lattice.edges
        # Each ideal in the chain of a map raises the values of the vertices outside it by one.
        shifts = [shift * (self.size - mask.bit_count()) for mask in self._lattice.masks]
        memory = 2 * len(shifts) * integer_bytes(m * shifts[0] // 2)
        require_work("the weights of the ideals", 0, memory)
        weights = [1] + [0] * (len(shifts) - 1)
        for _ in track(range(m), "weighted maps"):
            for source, target in zip(sources, targets):
                weights[target] += weights[source]
            weights = list(map(lshift, weights, shifts))
        return weights[-1]

    def count_extensions(self) -> int:
        return self._lattice.ways_from_bottom[-1]

    def spectrum(self, vertex: int) -> list[int]:
        lattice = self._lattice
        counts = [0] * self.size
        for mask, ways, covers in zip(lattice.masks, lattice.ways_from_bottom, lattice.covers):
            for added, target in covers:
                if added == vertex:
                    counts[mask.bit_count()] += ways * lattice.ways_to_top[target]
        return counts

    def random_extension(self, rng: Random) -> list[int]:
        lattice = self._lattice
        ideal = 0
        extension = []
        while covers := lattice.covers[ideal]:
            weights = (lattice.ways_to_top[target] for _, target in covers)
            vertex, ideal = covers[weighted_index(weights, rng)]
            extension.append(vertex)
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        masks = self._lattice.masks
        memory = m * len(masks) * integer_bytes(map_bits(self.size, m + 1) // 2)
        require_work(f"drawing a map of {self.size} elements", 2 * self.direct_steps(m), memory)
        tables = [table.copy() for table in self._tables(m - 1, False)]
        values = [m - 1] * self.size
        ideal = masks[-1]
        for table in reversed(tables):
            weights = (0 if mask & ~ideal else count for mask, count in zip(masks, table))
            ideal = masks[weighted_index(weights, rng)]
            values = [value - (ideal >> vertex & 1) for vertex, value in enumerate(values)]
        return values
