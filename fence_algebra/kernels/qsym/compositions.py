"""Compositions, their descent sets as bit masks, and sums over refinements and coarsenings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import accumulate, pairwise

from ...runtime.costs import qsym as costs
from ...runtime.costs.bases import basis_elements, coarsenings
from ...runtime.limits import require_work
from ...runtime.progress import track

Composition = tuple[int, ...]
Combination = Mapping[Composition, int]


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


def complement(composition: Composition) -> Composition:
    """Return the composition with the complementary descent set."""
    size = sum(composition)
    descents = set(accumulate(composition))
    require_work(
        "the complement of a composition", costs.complement(size), costs.complement_bytes(size)
    )
    return from_descents((i for i in range(1, size) if i not in descents), size)


def spread(terms: Combination, refine: bool, sign: int = 1) -> dict[Composition, int]:
    """Replace each composition by the sum of its refinements, or of its coarsenings.

    Each added or removed descent brings a factor ``sign``. Descents are treated one at a time,
    so that all ``2**(n - 1)`` compositions together take ``n`` passes.
    """
    require_work("a change of basis", costs.change_of_basis(terms, refine))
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


def all_compositions(size: int) -> list[Composition]:
    """Return the compositions of a size, in lexicographic order."""
    require_work(f"listing the compositions of {size}", basis_elements(size))
    return sorted(from_mask(mask, size) for mask in range(1 << max(size - 1, 0)))


def weighted_coarsenings(
    composition: Composition, weigh: Callable[[Composition], int]
) -> dict[Composition, int]:
    """Return each coarsening, with the product of the weights of the blocks that it merges."""
    require_work("a sum over coarsenings", coarsenings(len(composition)))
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
