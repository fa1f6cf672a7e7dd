"""Compositions and their descent sets; sums over refinements, coarsenings and shuffles.

The *size* of a composition is the sum of its parts, and its *descents* are the partial sums below
the size.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import accumulate, combinations, combinations_with_replacement, pairwise
from math import comb

from ...runtime.costs import STEPS_PER_FACTOR, capped_binomial, capped_power
from ...runtime.limits import require_work
from ...runtime.progress import track

Composition = tuple[int, ...]

# Python hashes integers modulo 2**61 - 1, so longer masks with few bits collide.
_LONGEST_MASK = 61


def descent_mask(composition: Composition) -> int:
    """Return the mask in which bit ``i - 1`` marks the partial sum ``i``."""
    return sum(1 << (total - 1) for total in accumulate(composition[:-1]))


def _descents(mask: int) -> Iterator[int]:
    """Yield the positions of the set bits, counted from 1, in increasing order."""
    while mask:
        yield (mask & -mask).bit_length()
        mask &= mask - 1


def from_descents(descents: Iterable[int], size: int) -> Composition:
    """Return the composition of ``size`` with these increasing partial sums."""
    return tuple(b - a for a, b in pairwise((0, *descents, size))) if size else ()


def from_mask(mask: int, size: int) -> Composition:
    """Invert :func:`descent_mask`."""
    return from_descents(_descents(mask), size)


def all_compositions(size: int) -> list[Composition]:
    """Return the compositions of a size, in lexicographic order."""
    steps = STEPS_PER_FACTOR * capped_power(2, size - 1)
    require_work(f"listing the compositions of {size}", steps)
    return sorted(from_mask(mask, size) for mask in range(1 << max(size - 1, 0)))


def complement(composition: Composition) -> Composition:
    """Return the composition with the complementary descent set."""
    size = sum(composition)
    descents = set(accumulate(composition))
    require_work("the complement of a composition", 10 * size, memory=10 * size)
    return from_descents((i for i in range(1, size) if i not in descents), size)


def count_spread(compositions: Iterable[Composition], refine: bool) -> int:
    """Bound the number of terms in a sum over refinements, or over coarsenings."""
    totals: Counter[int] = Counter()
    for parts in compositions:
        totals[sum(parts)] += capped_power(2, sum(parts) - len(parts) if refine else len(parts) - 1)
    return sum(min(total, capped_power(2, size - 1)) for size, total in totals.items())


def spread(terms: Mapping[Composition, int], refine: bool, sign: int = 1) -> dict[Composition, int]:
    """Replace each composition by the sum of its refinements, or of its coarsenings.

    Each added or removed descent brings a factor ``sign``. Descents are treated one at a time,
    so that all ``2**(n - 1)`` compositions together take ``n`` passes.
    """
    steps_per_term = 3 * STEPS_PER_FACTOR + 20 * max(map(sum, terms), default=0)
    require_work("a change of basis", count_spread(terms, refine) * steps_per_term)
    by_size: dict[int, dict[int, int]] = defaultdict(dict)
    for composition, coefficient in terms.items():
        by_size[sum(composition)][descent_mask(composition)] = coefficient
    result = {}
    for size, masks in by_size.items():
        everywhere = (1 << max(size - 1, 0)) - 1
        movable = 0  # the descents that some term can gain, or lose
        for mask in masks:
            movable |= everywhere ^ mask if refine else mask
        for descent in track(list(_descents(movable)), "change of basis"):
            bit = 1 << (descent - 1)
            for mask, c in [item for item in masks.items() if bool(item[0] & bit) != refine]:
                masks[mask ^ bit] = masks.get(mask ^ bit, 0) + sign * c
        result.update({from_mask(mask, size): c for mask, c in masks.items() if c})
    return result


def short_refinements(composition: Composition, length: int) -> Iterator[Composition]:
    """Yield the refinements that have at most ``length`` parts."""
    size = sum(composition)
    descents = set(accumulate(composition[:-1]))
    most_added = min(length, size) - len(composition)
    free = [i for i in range(1, size) if i not in descents] if most_added > 0 else []
    for count in range(most_added + 1):
        for added in combinations(free, count):
            yield from_descents(sorted([*descents, *added]), size)


def weighted_coarsenings(
    composition: Composition, weigh: Callable[[Composition], int]
) -> dict[Composition, int]:
    """Return each coarsening, with the product of the weights of the blocks that it merges."""
    require_work("a sum over coarsenings", 400 * capped_power(2, len(composition) - 1))
    by_prefix: list[dict[Composition, int]] = [{(): 1}]
    for end in range(1, len(composition) + 1):
        longer = {}
        for start, known in enumerate(by_prefix):
            block = composition[start:end]
            part = sum(block)
            weight = weigh(block)
            longer.update({(*parts, part): value * weight for parts, value in known.items()})
        by_prefix.append(longer)
    return by_prefix[-1]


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


def _absorb(target: dict[int, int], source: dict[int, int], bit: int) -> None:
    """Add the counts of ``source`` to ``target``, with ``bit`` set in each mask."""
    for mask, count in source.items():
        target[mask | bit] = target.get(mask | bit, 0) + count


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
    """Estimate :func:`shuffle`, for two compositions with ``parts`` parts in all."""
    if not left_size or not right_size:
        return 10
    size = left_size + right_size
    shuffles = capped_binomial(size, left_size)
    if size > _LONGEST_MASK:
        return shuffles * (200 + 20 * (parts + min(left_size, right_size)))
    return min(shuffles, 2 ** (size - 1)) * (100 + 20 * size) + 30 * left_size * right_size


def quasi_shuffle(left: Composition, right: Composition, merge: int = 1) -> dict[Composition, int]:
    """Return the product of two M, as multiplicities by composition.

    Each part of a term is the next part of ``left``, the next of ``right``, or the sum of both.
    Each sum brings a factor ``merge``: -1 gives the product of two E, and 0 the shuffles of parts.
    """
    previous: list[dict[Composition, int]] = [{right[:j]: 1} for j in range(len(right) + 1)]
    for i, a in enumerate(left, 1):
        row = [{left[:i]: 1}]
        for j, b in enumerate(right):
            counts: dict[Composition, int] = {}
            moves = (previous[j + 1], a, 1), (row[j], b, 1), (previous[j], a + b, merge)
            for starts, part, weight in moves if merge else moves[:2]:
                for start, count in starts.items():
                    longer = (*start, part)
                    counts[longer] = counts.get(longer, 0) + weight * count
            row.append(counts)
        previous = row
    return previous[-1]


def part_shuffle_steps(left_parts: int, right_parts: int, distinct_parts: int) -> int:
    """Estimate :func:`quasi_shuffle` where no parts merge."""
    parts = left_parts + right_parts
    shuffles = min(capped_binomial(parts, left_parts), capped_power(distinct_parts, parts))
    return (shuffles + left_parts * right_parts // 10) * (100 + 20 * parts) + parts**2


def quasi_shuffle_steps(left_parts: int, right_parts: int, size: int) -> int:
    """Estimate :func:`quasi_shuffle`. A Delannoy number counts the quasi-shuffles."""
    # With 200 terms the sum is already over any limit.
    delannoy = sum(
        capped_binomial(left_parts, k) * capped_binomial(right_parts, k) << k
        for k in range(min(left_parts, right_parts, 200) + 1)
    )
    parts = left_parts + right_parts
    return min(delannoy, capped_power(2, size - 1)) * (100 + 20 * parts) + parts**2
