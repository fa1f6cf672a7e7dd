"""Linear extensions by descent set, without listing them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import prod

from ...runtime.costs import (
    MOST_FACTORS,
    STEPS_PER_FACTOR,
    capped_factorial,
    capped_power,
)
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, slot_bits, unpack
from ..qsym.compositions import Composition, from_mask
from .hasse import Hasse
from .ideals import IdealLattice

Masks = dict[int, int]
_JOB = "the P-partition enumerator"
_LARGEST_PACKED = 24
_STEPS_PER_TERM = 3 * STEPS_PER_FACTOR


def _add(total: Masks, more: Masks) -> None:
    for mask, count in more.items():
        total[mask] = total.get(mask, 0) + count


def _most_descent_sets(size: int, extensions: int) -> int:
    return min(extensions, capped_power(2, size - 1))


def _require_reach(lattice: IdealLattice) -> None:
    """Refuse the job if too many descent sets must be carried along the covers of the lattice."""
    bounds = [
        _most_descent_sets(mask.bit_count(), ways)
        for mask, ways in zip(lattice.masks, lattice.ways_from_bottom)
    ]
    carried = sum(bound * len(covers) for bound, covers in zip(bounds, lattice.covers))
    require_work(_JOB, 10 * carried + bounds[-1] * _STEPS_PER_TERM)


def descent_counts(
    hasse: Hasse, labels: Sequence[int], pinned: tuple[int, int] | None = None
) -> dict[Composition, int]:
    """Count the linear extensions by the descents of their labels.

    ``pinned`` is a vertex and the place, counted from 0, that it must take.
    """
    # Each level can be ordered freely, which may refuse the job before the ideals are listed.
    levels = sorted(Counter(hasse.heights).values())[-MOST_FACTORS:]
    least_extensions = prod(map(capped_factorial, levels))
    require_work(_JOB, _most_descent_sets(hasse.size, least_extensions) * _STEPS_PER_TERM)
    lattice = IdealLattice(hasse)
    _require_reach(lattice)
    extensions = lattice.ways_from_bottom[-1]
    # If most descent sets can occur, all their counts share one integer, under the mask 0.
    width = bytes_for(extensions) if capped_power(2, hasse.size - 1) <= extensions else 0
    width = width if hasse.size <= _LARGEST_PACKED else 0
    # For each ideal and each label that can come last in it: the counts by descent mask.
    states: dict[int, dict[int, Masks]] = {0: {-1: {0: 1}}}
    for ideal in track(range(len(lattice.masks) - 1), "descents"):
        endings = states.pop(ideal, {})
        place = lattice.masks[ideal].bit_count()
        targets = {
            labels[vertex]: target
            for vertex, target in lattice.covers[ideal]
            if pinned is None or (vertex == pinned[0]) == (place == pinned[1])
        }
        for descending in (False, True):
            passed: Masks = {}
            bit = 1 << place >> 1 if descending else 0
            for label in sorted([*endings, *targets], reverse=descending):
                if label in endings:
                    _add(passed, endings[label])
                elif passed:
                    counts = states.setdefault(targets[label], {}).setdefault(label, {})
                    if width:
                        counts[0] = counts.get(0, 0) + (passed[0] << slot_bits(width) * bit)
                    else:
                        counts.update({mask | bit: count for mask, count in passed.items()})
    total: Masks = {}
    for counts in states.get(len(lattice.masks) - 1, {}).values():
        _add(total, counts)
    if width and total:
        total = dict(enumerate(unpack(total[0], width, 1 << max(hasse.size - 1, 0))))
    return {from_mask(mask, hasse.size): count for mask, count in total.items() if count}
