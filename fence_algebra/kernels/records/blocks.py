"""Kahane's blocks, from their own definition. Elements count from 1.

``signs[j - 2]`` is the sign of the step into ``j``.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

Blocks = Sequence[Sequence[int]]


def _fits(signs: str, labels: Sequence[int], root: int, element: int) -> bool:
    """An element reached upward lies under its root's label, one reached downward over it."""
    upward = signs[element - 2] == "-"
    return (labels[element - 1] < labels[root - 1]) == upward


def greedy_blocks(signs: str, labels: Sequence[int], cyclic: bool) -> tuple[tuple[int, ...], ...]:
    """Extend each block for as long as its elements fit. A cycle is cut at its largest ascent."""
    size = len(labels)
    first = 1
    if cyclic:
        ascents = (element for element in range(1, size + 1) if signs[element - 2] == "-")
        first = max(ascents, key=lambda element: labels[element - 1])
    blocks = [[first]]
    for element in (*range(first + 1, size + 1), *range(1, first)):
        if _fits(signs, labels, blocks[-1][0], element):
            blocks[-1].append(element)
        else:
            blocks.append([element])
    return tuple(map(tuple, blocks))


def is_valid(signs: str, labels: Sequence[int], blocks: Blocks, cyclic: bool) -> bool:
    """Return whether these runs, each with its root first, are a valid partition."""
    size = len(labels)
    if not all(blocks) or sorted(e for block in blocks for e in block) != list(range(1, size + 1)):
        return False
    if any(b != (a % size if cyclic else a) + 1 for block in blocks for a, b in pairwise(block)):
        return False
    if not all(_fits(signs, labels, block[0], e) for block in blocks for e in block[1:]):
        return False
    roots = sorted(block[0] for block in blocks)
    if cyclic and len(roots) == 1:
        return signs[roots[0] - 2] == "-"
    neighbours = pairwise([*roots, roots[0]] if cyclic else roots)
    return all((signs[b - 2] == "-") == (labels[a - 1] < labels[b - 1]) for a, b in neighbours)
