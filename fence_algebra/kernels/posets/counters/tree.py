"""Posets whose cover graph is a tree. Spectra follow Atkinson's recursion."""

from __future__ import annotations

from collections import defaultdict
from math import comb
from operator import mul
from random import Random

from ....runtime.costs import posets as costs
from ....runtime.limits import require_work
from ....runtime.progress import track
from ...arithmetic.sampling import random_subset, weighted_index
from ..hasse import Hasse
from ..vectors import choose_previous, merge_ranks, push_ranks, push_values
from .base import PosetCounter

# A child, its parent, and the sign of the edge from the child to the parent.
Link = tuple[int, int, str]


def _split(slots: list[int], count: int, rng: Random) -> tuple[list[int], list[int]]:
    """Return a uniform choice of ``count`` slots, and the others."""
    chosen = set(random_subset(len(slots), count, rng))
    return (
        [slot for place, slot in enumerate(slots) if place in chosen],
        [slot for place, slot in enumerate(slots) if place not in chosen],
    )


class TreeCounter(PosetCounter):
    """A poset with a connected, acyclic cover graph."""

    def __init__(self, hasse: Hasse) -> None:
        self.hasse = hasse
        self.size = hasse.size
        self._links = self._links_to(0)

    def _links_to(self, root: int) -> list[Link]:
        """Return the edges towards a root, each after all those of its child's subtree."""
        links = []
        stack = [(root, root, "")]
        while stack:
            links.append(stack.pop())
            vertex, parent, _ = links[-1]
            for sign, children in (("-", self.hasse.down[vertex]), ("+", self.hasse.up[vertex])):
                stack.extend((child, vertex, sign) for child in children if child != parent)
        return links[:0:-1]

    def _value_counts(self, m: int, strict: bool, keep: bool) -> dict[int, list[int]]:
        counts: dict[int, list[int]] = defaultdict(lambda: [1] * m)
        for child, parent, sign in self._links:
            pushed = push_values(sign, counts[child], strict)
            counts[parent] = list(map(mul, counts[parent], pushed)) if parent in counts else pushed
            if not keep:
                del counts[child]
        return counts

    def count_directly(self, m: int, strict: bool) -> int:
        return sum(self._value_counts(m, strict, keep=False)[0])

    def direct_steps(self, m: int) -> int:
        return costs.tree_maps(self.size, m)

    def weighing_steps(self, bits: int) -> int:
        return costs.tree_ideals(self.size, bits)

    def weigh_ideals(self, shift: int) -> int:
        # The weights of a subtree's ideals without and with its root, the root not yet counted.
        weights: dict[int, tuple[int, int]] = {}
        for child, parent, sign in track(self._links, "ideals"):
            outside, inside = weights.pop(child, (1, 1))
            inside <<= shift
            factors = (outside + inside, inside) if sign == "-" else (outside, outside + inside)
            known = weights.get(parent, (1, 1))
            weights[parent] = known[0] * factors[0], known[1] * factors[1]
        outside, inside = weights.get(0, (1, 1))
        return outside + (inside << shift)

    def _rank_counts(
        self, root: int, history: list[tuple[list[int], list[int]]] | None = None
    ) -> list[int]:
        memory = 0 if history is None else costs.tree_ranks_bytes(self.size)
        job = f"counting the linear extensions of {self.size} elements"
        require_work(job, costs.tree_ranks(self.size), memory)
        counts: dict[int, list[int]] = {}
        for child, parent, sign in track(self._links_to(root), "linear extensions"):
            of_child, of_parent = counts.pop(child, [1]), counts.get(parent, [1])
            counts[parent] = merge_ranks(of_parent, push_ranks(sign, of_child))
            if history is not None:
                history.append((of_child, of_parent))
        return counts.get(root, [1])

    def count_extensions(self) -> int:
        return sum(self._rank_counts(0))

    def spectrum(self, vertex: int) -> list[int]:
        return self._rank_counts(vertex)

    def random_extension(self, rng: Random, pinned: tuple[int, int] | None = None) -> list[int]:
        """Return a uniform linear extension; ``pinned`` is a vertex and a place it can take."""
        history: list[tuple[list[int], list[int]]] = []
        root = 0 if pinned is None else pinned[0]
        counts = self._rank_counts(root, history)
        links = self._links_to(root)
        rank = weighted_index(counts, rng) if pinned is None else pinned[1]
        extension = [root] * self.size
        # The places before and after each vertex that its remaining subtrees have to share.
        free = {root: (list(range(rank)), list(range(rank + 1, self.size)))}
        for (child, parent, sign), (of_child, of_parent) in zip(links[::-1], history[::-1]):
            before, after = free[parent]
            size = len(of_child)
            pushed = push_ranks(sign, of_child)
            choices = range(max(0, size - len(after)), min(size, len(before)) + 1)
            weights = (
                pushed[k]
                * of_parent[len(before) - k]
                * comb(len(before), k)
                * comb(len(after), size - k)
                for k in choices
            )
            count = choices[weighted_index(weights, rng)]
            low, before = _split(before, count, rng)
            high, after = _split(after, size - count, rng)
            free[parent] = before, after
            slots = low + high
            rank = choose_previous(sign, of_child, count, rng)
            extension[slots[rank]] = child
            free[child] = slots[:rank], slots[rank + 1 :]
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        memory = costs.tree_maps_bytes(self.size, m)
        steps = costs.DRAWING_PASSES * self.direct_steps(m)
        require_work(f"drawing a map of {self.size} elements", steps, memory)
        counts = self._value_counts(m, strict=False, keep=True)
        values = [weighted_index(counts[0], rng)] * self.size
        for child, parent, sign in reversed(self._links):
            values[child] = choose_previous(
                sign, counts[child], values[parent] + (sign == "-"), rng
            )
        return values
