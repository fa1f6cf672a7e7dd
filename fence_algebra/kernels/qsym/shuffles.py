"""Products of basis elements of the quasisymmetric functions, by dynamic programming."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from itertools import accumulate, combinations_with_replacement, pairwise
from math import comb

from ...runtime.costs import qsym as costs
from ...runtime.progress import track
from .compositions import Composition, from_descents, from_mask

# Python hashes integers modulo 2**61 - 1, so longer masks with few bits collide.
_LONGEST_MASK = 61


def _absorb(target: dict[int, int], source: dict[int, int], bit: int) -> None:
    """Add the counts of ``source`` to ``target``, with ``bit`` set in each mask."""
    for mask, count in source.items():
        target[mask | bit] = target.get(mask | bit, 0) + count


def shuffle(left: Composition, right: Composition) -> dict[Composition, int]:
    """Return the product of two F, as multiplicities by composition.

    Take two words with these descent compositions, the second with the larger letters. Each of
    their shuffles contributes the F of its own descent composition.
    """
    if not left or not right:
        return {left + right: 1}
    a = sum(left)
    b = sum(right)
    if a + b > _LONGEST_MASK:
        return _shuffle_by_gaps(left, right) if a >= b else _shuffle_by_gaps(right, left)
    left_descents = set(accumulate(left))
    right_descents = set(accumulate(right))
    # Cell (i, j) counts by descent mask the shuffles of the first i and j letters: first those
    # that end in a letter of the left word, then those that end in one of the right word.
    previous: list[tuple[dict[int, int], dict[int, int]]] = []
    for i in range(a + 1):
        row: list[tuple[dict[int, int], dict[int, int]]] = []
        for j in range(b + 1):
            ends_left = {0: 1} if i == j == 0 else {}
            ends_right: dict[int, int] = {}
            bit = 1 << (i + j) >> 2  # a descent just before the last letter, if it is not first
            if i:
                _absorb(ends_left, previous[j][0], bit if i - 1 in left_descents else 0)
                _absorb(ends_left, previous[j][1], bit)
            if j:
                _absorb(ends_right, row[-1][0], 0)
                _absorb(ends_right, row[-1][1], bit if j - 1 in right_descents else 0)
            row.append((ends_left, ends_right))
        previous = row
    _absorb(*previous[-1], 0)
    return {from_mask(mask, a + b): count for mask, count in previous[-1][0].items()}


def _shuffle_by_gaps(long: Composition, short: Composition) -> dict[Composition, int]:
    """Go through the ways to put the letters of the short word into the gaps of the long one."""
    a = sum(long)
    b = sum(short)
    long_descents = list(accumulate(long[:-1]))
    short_descents = set(accumulate(short))
    counts: Counter[Composition] = Counter()
    for gaps in track(combinations_with_replacement(range(a + 1), b), "shuffles", comb(a + b, b)):
        descents = [d + bisect_left(gaps, d) for d in long_descents if d not in gaps]
        # A letter of the short word is a descent before any letter of the long one.
        for j, (gap, following) in enumerate(pairwise((*gaps, a)), 1):
            if gap < following or (j < b and j in short_descents):
                descents.append(gap + j)
        counts[from_descents(sorted(descents), a + b)] += 1
    return counts


def shuffle_steps(left_size: int, right_size: int, parts: int) -> int:
    """Return the estimate for the method that :func:`shuffle` takes, with ``parts`` in all."""
    if not left_size or not right_size:
        return costs.UNIT_PRODUCT_STEPS
    if left_size + right_size > _LONGEST_MASK:
        return costs.shuffle_by_gaps(left_size, right_size, parts)
    return costs.shuffle_by_masks(left_size, right_size)


def quasi_shuffle(left: Composition, right: Composition) -> dict[Composition, int]:
    """Return the product of two M, as multiplicities by composition.

    Each part of a term is the next part of ``left``, the next of ``right``, or the sum of both.
    """
    previous: list[dict[Composition, int]] = [{right[:j]: 1} for j in range(len(right) + 1)]
    for i, a in enumerate(left, 1):
        row = [{left[:i]: 1}]
        for j, b in enumerate(right):
            counts: dict[Composition, int] = {}
            for starts, part in ((previous[j + 1], a), (row[j], b), (previous[j], a + b)):
                for start, count in starts.items():
                    longer = (*start, part)
                    counts[longer] = counts.get(longer, 0) + count
            row.append(counts)
        previous = row
    return previous[-1]
