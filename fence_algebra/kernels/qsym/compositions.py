"""Compositions, their descent sets as bit masks, and sums over refinements and coarsenings."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, pairwise

from ...runtime.costs.arithmetic import STEPS_PER_FACTOR, capped_power
from ...runtime.limits import require_work
from ...runtime.progress import track

Composition = tuple[int, ...]
Combination = Mapping[Composition, int]


def descent_mask(composition: Composition) -> int:
    """Return the mask in which bit ``i - 1`` marks the partial sum ``i``."""
    return sum(1 << (total - 1) for total in accumulate(composition[:-1]))


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length()
        mask &= mask - 1


def from_descents(descents: Iterable[int], size: int) -> Composition:
    """Return the composition of ``size`` with these increasing partial sums."""
    return tuple(b - a for a, b in pairwise((0, *descents, size))) if size else ()


def from_mask(mask: int, size: int) -> Composition:
    """Invert :func:`descent_mask`."""
    return from_descents(_bits(mask), size)


def complement(composition: Composition) -> Composition:
    """Return the composition with the complementary descent set."""
    size, descents = sum(composition), set(accumulate(composition))
    require_work("the complement of a composition", 10 * size, 10 * size)
    return from_descents((i for i in range(1, size) if i not in descents), size)


def spread_terms(compositions: Iterable[Composition], refine: bool) -> int:
    """Bound the number of terms in a sum over refinements, or over coarsenings."""
    totals: Counter[int] = Counter()
    for parts in compositions:
        totals[sum(parts)] += capped_power(2, sum(parts) - len(parts) if refine else len(parts) - 1)
    return sum(min(total, capped_power(2, size - 1)) for size, total in totals.items())


def spread(terms: Combination, refine: bool, sign: int = 1) -> dict[Composition, int]:
    """Replace each composition by the sum of its refinements, or of its coarsenings.

    Each added or removed descent brings a factor ``sign``. Descents are treated one at a time,
    so that all ``2**(n - 1)`` compositions together take ``n`` passes.
    """
    longest = max(map(sum, terms), default=0)
    each = 3 * STEPS_PER_FACTOR + 20 * longest
    require_work("a change of basis", spread_terms(terms, refine) * each)
    by_size: dict[int, dict[int, int]] = defaultdict(dict)
    for composition, coefficient in terms.items():
        by_size[sum(composition)][descent_mask(composition)] = coefficient
    result = {}
    for size, masks in by_size.items():
        everywhere, movable = (1 << max(size - 1, 0)) - 1, 0
        for mask in masks:
            movable |= everywhere ^ mask if refine else mask
        for descent in track(list(_bits(movable)), "change of basis"):
            bit = 1 << (descent - 1)
            for mask, c in [item for item in masks.items() if bool(item[0] & bit) != refine]:
                masks[mask ^ bit] = masks.get(mask ^ bit, 0) + sign * c
        result.update({from_mask(mask, size): c for mask, c in masks.items() if c})
    return result
