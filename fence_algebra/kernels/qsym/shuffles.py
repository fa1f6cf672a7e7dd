"""Products of basis elements of the quasisymmetric functions, by dynamic programming."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from itertools import accumulate, combinations_with_replacement, pairwise
from math import comb

from ...runtime.costs.arithmetic import capped_binomial, capped_power
from ...runtime.progress import track
from .compositions import Composition, from_descents, from_mask

# Python hashes integers modulo 2**61 - 1, so longer masks with few bits collide.
_LONGEST_MASK = 61


def _absorb(target: dict[int, int], source: dict[int, int], bit: int) -> None:
    for mask, count in source.items():
        target[mask | bit] = target.get(mask | bit, 0) + count


def shuffle(left: Composition, right: Composition) -> dict[Composition, int]:
    """Count by descents the shuffles of two words, the second with the larger letters."""
    if not left or not right:
        return {left + right: 1}
    a, b = sum(left), sum(right)
    if a + b > _LONGEST_MASK:
        return _shuffle_by_gaps(left, right) if a >= b else _shuffle_by_gaps(right, left)
    left_descents, right_descents = set(accumulate(left)), set(accumulate(right))
    # For i and j letters used: the descent masks when the last letter is from either word.
    previous: list[tuple[dict[int, int], dict[int, int]]] = []
    for i in range(a + 1):
        row: list[tuple[dict[int, int], dict[int, int]]] = []
        for j in range(b + 1):
            ends_left = {0: 1} if i == j == 0 else {}
            ends_right: dict[int, int] = {}
            bit = 1 << (i + j) >> 2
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
    a, b = sum(long), sum(short)
    long_descents, short_descents = list(accumulate(long[:-1])), set(accumulate(short))
    counts: Counter[Composition] = Counter()
    for gaps in track(combinations_with_replacement(range(a + 1), b), "shuffles", comb(a + b, b)):
        descents = [d + bisect_left(gaps, d) for d in long_descents if d not in gaps]
        # A letter of the short word is a descent before any letter of the long one.
        for j, (gap, following) in enumerate(pairwise((*gaps, a)), 1):
            if gap < following or (j < b and j in short_descents):
                descents.append(gap + j)
        counts[from_descents(sorted(descents), a + b)] += 1
    return counts


def shuffle_steps(a: int, b: int, parts: int) -> int:
    """Estimate the cost of :func:`shuffle` for sums ``a`` and ``b``, and ``parts`` in all."""
    if not a or not b:
        return 10
    if a + b > _LONGEST_MASK:
        return capped_binomial(a + b, a) * (200 + 20 * (parts + min(a, b)))
    return min(capped_binomial(a + b, a), 2 ** (a + b - 1)) * (100 + 20 * (a + b)) + 30 * a * b


def quasi_shuffle(left: Composition, right: Composition) -> dict[Composition, int]:
    """Count the shuffles of the parts in which one part of each side may also be added."""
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


def quasi_shuffle_steps(a: int, b: int, size: int) -> int:
    """Estimate the cost of :func:`quasi_shuffle` for ``a`` and ``b`` parts with sum ``size``."""
    delannoy = sum(
        capped_binomial(a, k) * capped_binomial(b, k) << k for k in range(min(a, b, 200) + 1)
    )
    return min(delannoy, capped_power(2, size - 1)) * (100 + 20 * (a + b)) + (a + b) ** 2
