"""Posets whose cover graph is a tree. Spectra follow Atkinson's recursion."""

from __future__ import annotations

from collections import defaultdict
from math import comb
from operator import mul
from random import Random

from ...runtime.costs import (
    addition_steps,
    factorial_bits,
    integer_bytes,
    multiplication_steps,
    quadratic_steps,
)
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.sampling import random_subset, weighted_index
from .counter import PASS_OVERHEAD, PosetCounter, map_bits
from .hasse import Hasse
from .vectors import choose_previous, merge_ranks, push_ranks, push_values

# A child, its parent, and the sign of the edge from the child to the parent.
Link = tuple[int, int, str]


def _split(slots: list[int], count: int, rng: Random) -> tuple[list[int], list[int]]:
    """Return a uniform choice of ``count`` slots, and the others."""
    chosen = set(random_subset(len(slots), count, rng))
    return (
        [slot for place, slot in enumerate(slots) if place in chosen],
        [slot for place, slot in enumerate(slots) if place not in chosen],
    )


def spectrum_steps(size: int) -> int:
    """Estimate a spectrum that is merged from those of smaller and smaller parts."""
    # Two merged vectors have entries of about an eighth of the length of size!.
    return quadratic_steps(size) + size * size * multiplication_steps(factorial_bits(size) // 8)


def as_tree(hasse: Hasse) -> TreeCounter | None:
    """Return the counter of a connected diagram, or ``None`` if its cover graph has a cycle."""
    return TreeCounter(hasse) if hasse.edge_count == hasse.size - 1 else None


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
        bits = map_bits(self.size, m) // 2
        at_vertices = self.size * (1 + addition_steps(bits))
        return (m + PASS_OVERHEAD) * (at_vertices + 2 * multiplication_steps(bits))

    def weighing_steps(self, bits: int) -> int:
        # The long products near the root cost about four times the last one.
        return super().weighing_steps(bits) + 4 * multiplication_steps(bits)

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
        kept = 0 if history is None else self.size**2 // 2
        job = f"counting the linear extensions of {self.size} elements"
        require_work(
            job, spectrum_steps(self.size), kept * integer_bytes(factorial_bits(self.size) // 2)
        )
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
        # The counts of every subtree are kept, and most subtrees are small.
        memory = self.size * m * integer_bytes(map_bits(self.size, m) // 4)
        require_work(f"drawing a map of {self.size} elements", 2 * self.direct_steps(m), memory)
        counts = self._value_counts(m, strict=False, keep=True)
        values = [weighted_index(counts[0], rng)] * self.size
        for child, parent, sign in reversed(self._links):
            values[child] = choose_previous(
                sign, counts[child], values[parent] + (sign == "-"), rng
            )
        return values
