"""Kahane's valid block partitions, found by a search that does not assume there is only one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, pairwise

from .records import Permutation, Records, negated

Blocks = tuple[tuple[int, ...], ...]


def reflected_signs(signs: str, *, cyclic: bool) -> str:
    """Return the word δ of Proposition 2.4, or of Proposition 4.5 for a cycle."""
    return negated(signs[:-1][::-1] + signs[-1] if cyclic else signs[::-1])


def reflected_roots(blocks: Blocks, size: int) -> Records:
    """Return the mirror images of the roots."""
    return tuple(size + 1 - block[0] for block in blocks)


def largest_ascent(signs: str, labels: Permutation) -> int:
    """Return the element of a cycle with the largest label among those reached upward."""
    ascents = [j for j in range(1, len(labels) + 1) if signs[j - 2] == "-"]
    return max(ascents, key=lambda j: labels[j - 1])


@lru_cache(maxsize=4096)
def _runs(roots: tuple[int, ...], size: int, first: int) -> Blocks:
    """Return the runs that start at these increasing roots, listed onward from ``first``."""
    ends = pairwise((*roots, roots[0] + size))
    runs = [tuple((j - 1) % size + 1 for j in range(root, end)) for root, end in ends]
    return tuple(sorted(runs, key=lambda run: (run[0] - first) % size))


def circular_partitions(signs: str, labels: Permutation) -> list[Blocks]:
    """Return every partition of a cycle into rooted runs, valid or not."""
    size = len(labels)
    first = largest_ascent(signs, labels)
    elements = range(1, size + 1)
    return [
        _runs(roots, size, first) for count in elements for roots in combinations(elements, count)
    ]


def _valid_roots(
    signs: str, labels: Permutation, least: int, cyclic: bool
) -> Iterator[tuple[int, ...]]:
    """Yield the roots of the valid partitions whose least root is given."""
    size = len(labels)
    partial: list[tuple[int, ...]] = [(least,)]
    for j in (*range(least + 1, size + 1), *range(1, least)):
        is_ascent = signs[j - 2] == "-"
        extended = []
        for roots in partial:
            # In a block, ascents have smaller labels than the root, and descents larger ones.
            if (labels[j - 1] < labels[roots[-1] - 1]) == is_ascent:
                extended.append(roots)
            # Of two blocks that a cover joins, the upper one has the larger root label.
            if j > least and (labels[j - 1] > labels[roots[-1] - 1]) == is_ascent:
                extended.append((*roots, j))
        partial = extended
    for roots in partial:
        # The cover that closes a cycle obeys the same rule; a lone block is rooted at an ascent.
        if not cyclic or (labels[least - 1] >= labels[roots[-1] - 1]) == (signs[least - 2] == "-"):
            yield roots


def valid_partitions(signs: str, labels: Permutation, *, cyclic: bool) -> list[Blocks]:
    """Return all valid partitions. Those of a cycle are listed onward from its largest ascent."""
    size = len(labels)
    if not cyclic:
        return [_runs(roots, size, 1) for roots in _valid_roots(signs, labels, 1, cyclic)]
    first = largest_ascent(signs, labels)
    return [
        _runs(roots, size, first)
        for least in range(1, size + 1)
        for roots in _valid_roots(signs, labels, least, cyclic)
    ]
